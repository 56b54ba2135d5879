//! Environments: what the variables of a program being read stand for in the one being built.
//!
//! They are persistent, so a body may be opened twice, or late. Keys fall along a chain, and each
//! link has a skew-binary jump, so a search is logarithmic.

use super::{store::Store, table::*};
use crate::stack::deep;
use crate::types::{family::Images, shape::Tag};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A handle without its types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Raw(pub(crate) u32, pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Env(pub u32);

#[derive(Clone, Copy)]
struct Link {
    /// Zero at a root.
    key: u32,
    value: Raw,
    parent: u32,
    jump: u32,
    depth: u32,
    reader: u32,
    /// Type variables have a chain of their own, which closed code keeps.
    types: u32,
}

#[derive(Default)]
pub(crate) struct Chains(Vec<Link>);

/// Top-level code is bound first whatever its number, so it sorts below everything else.
pub(crate) fn key(store: &Store, var: u32) -> u32 {
    (var + 1) | u32::from(!store.var(var).facts.top_level) << 31
}

impl Chains {
    pub fn root(&mut self, reader: u32) -> Env {
        let at = self.0.len() as u32;
        self.0.push(Link { key: 0, value: Raw(0, 0), parent: at, jump: at, depth: 0, reader, types: at });
        Env(at)
    }
    fn link(&self, at: u32) -> &Link {
        &self.0[at as usize]
    }
    /// The longest part of `env` with no key above `key`.
    fn upto(&self, Env(mut at): Env, key: u32) -> Env {
        while self.link(at).key > key {
            let link = self.link(at);
            at = if self.link(link.jump).key > key { link.jump } else { link.parent };
        }
        Env(at)
    }
    pub fn find(&self, env: Env, key: u32) -> Option<Env> {
        Some(self.upto(env, key)).filter(|found| self.link(found.0).key == key)
    }
    pub fn get(&self, env: Env, key: u32) -> Option<Raw> {
        self.find(env, key).map(|found| self.link(found.0).value)
    }
    /// The links of `env`, newest first, each with the variable that it binds. The root binds none.
    pub fn variables(&self, env: Env) -> impl Iterator<Item = (Env, Option<u32>)> {
        let parent = |&at: &u32| Some(self.link(at).parent).filter(|_| self.link(at).key != 0);
        let variable = |at| (self.link(at).key & u32::MAX >> 1).checked_sub(1);
        std::iter::successors(Some(env.0), parent).map(move |at| (Env(at), variable(at)))
    }
    /// Drops the higher keys: nothing under this binder can mention them.
    pub fn bind(&mut self, env: Env, key: u32, value: Raw) -> Env {
        let Env(parent) = self.upto(env, key - 1);
        let up = self.link(parent);
        let far = self.link(up.jump);
        let level = up.depth - far.depth == far.depth - self.link(far.jump).depth;
        let jump = if level { far.jump } else { parent };
        let (depth, reader, types) = (up.depth + 1, up.reader, self.link(env.0).types);
        self.push(Link { key, value, parent, jump, depth, reader, types })
    }
    fn push(&mut self, link: Link) -> Env {
        self.0.push(link);
        Env(self.0.len() as u32 - 1)
    }
    /// `env` without its values, other than top-level code.
    pub fn emptied(&mut self, env: Env) -> Env {
        let base = *self.link(self.upto(env, u32::MAX >> 1).0);
        self.push(Link { types: self.link(env.0).types, ..base })
    }
}

const UNBOUND: u32 = 0;
const MANY: u32 = u32::MAX;

pub(crate) struct Reader {
    pub source: Arc<Store>,
    /// Applied to each type as it is imported.
    family: Option<Images>,
    /// The link of each variable that has been bound just once, which spares the search.
    only: Vec<u32>,
    closed: Vec<Option<TypeId>>,
    open: FxHashMap<(TypeId, Env), TypeId>,
    pub summaries: super::block::Summaries,
    pub root: u32,
    /// Of a tree, once they are asked for.
    pub free: Option<super::tree::free::FreeVariables>,
}

/// A program under construction, with the programs that it is being made from.
#[derive(Default)]
pub struct State {
    pub(crate) store: Store,
    pub(crate) chains: Chains,
    pub(crate) readers: Vec<Reader>,
    pub(crate) top: super::tree::top::Definitions,
    pub(crate) blocks: super::block::Workshop,
}

impl State {
    pub(crate) fn read(&mut self, source: &Arc<Store>, family: Option<Images>) -> Env {
        if self.readers.is_empty() {
            // The target is about as large as its first source, and growing to that would copy it.
            self.chains.0.reserve(source.vars.len());
            self.store.reserve_like(source);
        }
        self.readers.push(Reader {
            source: source.clone(),
            family,
            only: vec![UNBOUND; source.vars.len()],
            closed: vec![None; source.types.len()],
            open: FxHashMap::default(),
            summaries: Default::default(),
            root: 0,
            free: None,
        });
        self.chains.root(self.readers.len() as u32 - 1)
    }
    pub(crate) fn reader(&mut self, env: Env) -> &mut Reader {
        &mut self.readers[self.chains.link(env.0).reader as usize]
    }
    pub(crate) fn source(&self, env: Env) -> &Arc<Store> {
        &self.readers[self.chains.link(env.0).reader as usize].source
    }
    pub(crate) fn bind(&mut self, env: Env, var: u32, value: Raw) -> Env {
        let env = self.chains.bind(env, key(self.source(env), var), value);
        self.note_binding(env, var);
        env
    }
    fn note_binding(&mut self, link: Env, var: u32) {
        let only = &mut self.reader(link).only[var as usize];
        *only = if *only == UNBOUND { link.0 } else { MANY };
    }
    pub(crate) fn bind_type(&mut self, env: Env, var: u32, ty: TypeId) -> Env {
        if let Some(target) = self.store.as_ty_var(ty) {
            self.pass_name(env, var, target);
        }
        let outer = *self.chains.link(env.0);
        let types = self.chains.bind(Env(outer.types), key(self.source(env), var), Raw(ty.0, 0));
        self.chains.0[types.0 as usize].types = types.0;
        self.note_binding(types, var);
        self.chains.push(Link { types: types.0, ..outer })
    }
    /// Gives the source variable's name to the target variable, if that has none.
    pub(crate) fn pass_name(&mut self, env: Env, var: u32, target: u32) {
        let source = &self.readers[self.chains.link(env.0).reader as usize].source;
        self.store.suggest_name(target, source.var(var).name.as_ref());
    }
    fn binding(&mut self, env: Env, var: u32) -> Env {
        match self.reader(env).only[var as usize] {
            MANY => self.chains.upto(env, key(self.source(env), var)),
            link => Env(link),
        }
    }
    pub(crate) fn lookup(&mut self, env: Env, var: u32) -> Raw {
        let link = self.binding(env, var);
        self.chains.link(link.0).value
    }

    /// A source type in the target's table, with the environment's types put for its variables.
    pub(crate) fn import(&mut self, env: Env, ty: TypeId) -> TypeId {
        let reader = self.reader(env);
        if let Some(done) = reader.closed[ty.0 as usize] {
            return done;
        }
        let (node, newest) = (reader.source.types.node(ty), reader.source.types.newest_free(ty));
        // The binding of the newest variable fixes those of all the older ones.
        let env = newest.map_or(env, |var| self.binding(Env(self.chains.link(env.0).types), var));
        if node.tag == Tag::Free {
            return TypeId(self.chains.link(env.0).value.0);
        }
        if let Some(&done) = self.reader(env).open.get(&(ty, env)) {
            return done;
        }
        let result = if node.tag.is_leaf() {
            let leaf = self.store.types.make(node.tag, node.first, node.second);
            self.reader(env).family.map_or(leaf, |family| self.store.types.leaf_image(family, leaf))
        } else {
            let parts = deep(|| [self.import(env, node.first), self.import(env, node.second)]);
            match self.reader(env).family {
                Some(family) => self.store.types.image(family, node.tag, parts),
                None => self.store.types.make(node.tag, parts[0], parts[1]),
            }
        };
        let reader = &mut self.readers[self.chains.link(env.0).reader as usize];
        self.store.types.inherit(result, reader.source.types.hint(ty));
        match newest {
            None => reader.closed[ty.0 as usize] = Some(result),
            Some(_) => _ = reader.open.insert((ty, env), result),
        }
        result
    }
}
