//! Environments: what the variables of a program being read stand for in the one being built.
//!
//! They are persistent, so a body may be opened twice, or late. Keys fall along a chain, and each
//! link has a skew-binary jump, so a search is logarithmic.

use super::{data::*, handle::*, *};
use crate::types::{family::Images, shape::Tag};
use rustc_hash::FxHashMap;
use std::sync::{Arc, atomic};
use std::{any::Any, rc::Rc};

/// A link of a chain, and with it all the older links.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Env(pub(crate) u32);

impl Compact for Env {
    #[inline]
    fn raw(self) -> Raw {
        Word(self.0).raw()
    }
    #[inline]
    fn from_raw(raw: Raw) -> Self {
        Env(raw.0[0])
    }
}

#[derive(Clone, Copy)]
struct Link {
    /// Zero at a root.
    key: u32,
    value: Raw,
    parent: Env,
    jump: Env,
    depth: u32,
    reader: u32,
    /// Type variables have a chain of their own, which closed code keeps.
    types: Env,
    /// The link at which the innermost closed scope starts. What is bound outside it is out of reach.
    closed: Env,
    /// The call that this code replaces. What has no origin of its own takes this.
    call: Origin,
}

#[derive(Default)]
pub(crate) struct Chains(Vec<Link>);

const LOCAL: u32 = 1 << 31;

/// Top-level code is bound first whatever its number, so it sorts below everything else.
pub(crate) fn key(store: &Store, var: VarId) -> u32 {
    (var.0 + 1) | if store.is_top_level(var) { 0 } else { LOCAL }
}

impl Chains {
    pub fn root(&mut self, reader: u32) -> Env {
        let (at, value) = (Env(self.0.len() as u32), Raw::default());
        let call = Origin::default();
        self.push(Link { key: 0, value, parent: at, jump: at, depth: 0, reader, types: at, closed: at, call })
    }
    pub(super) fn call(&mut self, env: Env) -> &mut Origin {
        &mut self.0[env.0 as usize].call
    }
    fn link(&self, env: Env) -> &Link {
        &self.0[env.0 as usize]
    }
    fn push(&mut self, link: Link) -> Env {
        self.0.push(link);
        Env(self.0.len() as u32 - 1)
    }
    /// The longest part of `env` with no key above `key`.
    fn upto(&self, mut env: Env, key: u32) -> Env {
        while self.link(env).key > key {
            let link = self.link(env);
            env = if self.link(link.jump).key > key { link.jump } else { link.parent };
        }
        env
    }
    pub fn find(&self, env: Env, key: u32) -> Option<Env> {
        Some(self.upto(env, key)).filter(|&found| self.link(found).key == key)
    }
    pub fn get(&self, env: Env, key: u32) -> Option<Raw> {
        self.find(env, key).map(|found| self.link(found).value)
    }
    /// The newest variable of `env`, and `env` without it.
    pub(super) fn newest(&self, env: Env) -> Option<(VarId, Env)> {
        let link = self.link(env);
        (link.key & !LOCAL).checked_sub(1).map(|var| (VarId(var), link.parent))
    }
    /// Drops the higher keys: nothing under this binder can mention them.
    pub fn bind(&mut self, env: Env, key: u32, value: Raw) -> Env {
        let parent = self.upto(env, key - 1);
        let up = self.link(parent);
        let far = self.link(up.jump);
        let is_level = up.depth - far.depth == far.depth - self.link(far.jump).depth;
        let jump = if is_level { far.jump } else { parent };
        self.push(Link { key, value, parent, jump, depth: up.depth + 1, ..*self.link(env) })
    }
    /// A closed scope, which has the types of `env` and its keys up to `kept`.
    fn closed(&mut self, env: Env, kept: u32) -> Env {
        let (base, closed) = (*self.link(self.upto(env, kept)), Env(self.0.len() as u32));
        self.push(Link { types: self.link(env).types, closed, ..base })
    }
    /// A closed scope of a block program. Top-level code stands for closed code, so it stays.
    pub(super) fn for_code(&mut self, env: Env) -> Env {
        self.closed(env, !LOCAL)
    }
    /// A closed scope in which, of the variables of `env`, only code can be found.
    pub(super) fn sealed(&mut self, env: Env) -> Env {
        self.closed(env, u32::MAX)
    }
    pub(super) fn are_in_one_scope(&self, a: Env, b: Env) -> bool {
        self.link(a).closed == self.link(b).closed
    }
    /// A closed scope of a tree, which is yet to be given these variables.
    pub(super) fn needing(&mut self, env: Env, needs: Raw) -> Env {
        let closed = self.closed(env, 0);
        self.0[closed.0 as usize].value = needs;
        closed
    }
    /// A closed scope of a tree, with no variable. It still needs those that `env` did.
    pub(super) fn emptied(&mut self, env: Env) -> Env {
        self.closed(env, 0)
    }
    pub(super) fn value(&self, env: Env) -> Raw {
        self.link(env).value
    }
}

/// Where a source variable has been bound.
#[derive(Clone, Copy)]
enum Bound {
    Nowhere,
    /// This link is its only one, which spares the search.
    Once(Env),
    Often,
}

pub(super) struct Reader {
    /// `None` if it is the program being built.
    pub source: Option<Arc<Store>>,
    /// Applied to each type as it is imported.
    family: Option<Images>,
    bound: Vec<Bound>,
    closed_types: Vec<Option<TypeId>>,
    open_types: FxHashMap<(TypeId, Env), TypeId>,
    /// What the end of a block program stands for.
    pub halt: VarId,
}

/// Tells a program being built from every other.
pub(super) struct Identity(pub u64);

impl Default for Identity {
    fn default() -> Self {
        static NEXT: atomic::AtomicU64 = atomic::AtomicU64::new(1);
        Identity(NEXT.fetch_add(1, atomic::Ordering::Relaxed))
    }
}

/// A program under construction, with the programs that it is being made from.
#[derive(Default)]
pub struct State {
    pub(super) store: Store,
    pub(super) chains: Chains,
    pub(super) readers: Vec<Reader>,
    /// The environment in which the program's own terms are read.
    own_terms: Option<Env>,
    pub(super) identity: Identity,
    pub(super) numbers: table::Numbers,
    /// Each [`Kept`], after its length.
    pub(super) kept: Vec<u32>,
    pub(super) owned: Vec<Rc<dyn Any>>,
    pub(super) singles: Vec<Rc<dyn Any>>,
    pub(super) trees: tree::Workshop,
    pub(super) blocks: block::Workshop,
}

impl State {
    pub(super) fn read(&mut self, source: Option<&Arc<Store>>, family: Option<Images>) -> Env {
        let (vars, types) = source.map_or((0, 0), |source| (source.vars.len(), source.types.len()));
        if let (Some(source), true) = (source, self.readers.is_empty()) {
            // The target is about as large as its first source, and growing to that would copy it.
            self.chains.0.reserve(vars);
            self.store.reserve_like(source);
        }
        self.readers.push(Reader {
            source: source.cloned(),
            family,
            bound: vec![Bound::Nowhere; vars],
            closed_types: vec![None; types],
            open_types: FxHashMap::default(),
            halt: VarId::default(),
        });
        self.chains.root(self.readers.len() as u32 - 1)
    }
    /// In this environment, the program's own variables stand for themselves.
    pub(super) fn own_terms(&mut self) -> Env {
        let env = self.own_terms.unwrap_or_else(|| self.read(None, None));
        *self.own_terms.insert(env)
    }
    pub(super) fn reader(&mut self, env: Env) -> &mut Reader {
        &mut self.readers[self.chains.link(env).reader as usize]
    }
    pub(super) fn source(&self, env: Env) -> &Store {
        self.readers[self.chains.link(env).reader as usize].source.as_deref().unwrap_or(&self.store)
    }

    pub(super) fn bind(&mut self, env: Env, var: VarId, value: Raw) -> Env {
        let env = self.chains.bind(env, key(self.source(env), var), value);
        self.note_binding(env, var);
        env
    }
    fn note_binding(&mut self, link: Env, var: VarId) {
        if let Some(bound) = self.reader(link).bound.get_mut(var.index()) {
            *bound = if let Bound::Nowhere = bound { Bound::Once(link) } else { Bound::Often };
        }
    }
    pub(super) fn bind_type(&mut self, env: Env, var: VarId, ty: TypeId) -> Env {
        if let Some(target) = self.store.as_type_variable(ty) {
            self.pass_name(env, var, target);
        }
        let outer = *self.chains.link(env);
        let types = self.chains.bind(outer.types, key(self.source(env), var), ty.raw());
        self.chains.0[types.0 as usize].types = types;
        self.note_binding(types, var);
        self.chains.push(Link { types, ..outer })
    }
    /// Gives the source variable's name to the target variable, if that has none.
    pub(super) fn pass_name(&mut self, env: Env, var: VarId, target: VarId) {
        if self.store.name(target).is_none() {
            self.store.vars[target].name = self.source(env).name(var).cloned();
        }
    }
    /// The link of a variable that the source mentions here, or else the one before its place.
    fn binding(&mut self, env: Env, var: VarId) -> Env {
        match self.reader(env).bound.get(var.index()) {
            Some(&Bound::Once(link)) => link,
            _ => self.chains.upto(env, key(self.source(env), var)),
        }
    }
    /// What a variable that the source mentions here stands for. `None` if it stands for itself.
    ///
    /// A pass chooses what closed code takes with it, and this is where that choice is checked.
    pub(super) fn lookup(&mut self, env: Env, var: VarId) -> Option<Raw> {
        let (link, source) = (self.binding(env, var), self.source(env));
        let (link, closed) = (self.chains.link(link), self.chains.link(env).closed);
        if link.key == key(source, var) && (link.closed == closed || source.var(var).is_code) {
            return Some(link.value);
        }
        assert!(Some(closed) == self.own_terms, "closed code mentions a variable that it was not given");
        None
    }
    /// What any variable stands for here, if it is in scope.
    pub(super) fn search(&self, env: Env, var: VarId) -> Option<Raw> {
        let source = self.source(env);
        let (is_code, link) =
            (source.vars.get(var.index())?.is_code, self.chains.find(env, key(source, var))?);
        (is_code || self.chains.are_in_one_scope(env, link)).then(|| self.chains.value(link))
    }
    /// As `search`, for a type variable.
    pub(super) fn search_type(&self, env: Env, var: VarId) -> Option<TypeId> {
        self.search(self.chains.link(env).types, var).map(TypeId::from_raw)
    }

    /// A source type in the target's table, with the environment's types put for its variables.
    pub(super) fn import(&mut self, env: Env, ty: TypeId) -> TypeId {
        if let Some(&Some(done)) = self.reader(env).closed_types.get(ty.index()) {
            return done;
        }
        let (node, newest) = (self.source(env).types.node(ty), self.source(env).types.newest_free(ty));
        // The binding of the newest variable fixes those of all the older ones.
        let env = newest.map_or(env, |var| self.binding(self.chains.link(env).types, var));
        let bound = self.chains.newest(env).map(|(var, _)| var);
        if self.reader(env).source.is_none() && (newest.is_none() || bound.is_none()) {
            return ty;
        }
        if node.tag == Tag::Free {
            return if bound == newest { TypeId::from_raw(self.chains.value(env)) } else { ty };
        }
        if let Some(&done) = self.reader(env).open_types.get(&(ty, env)) {
            return done;
        }
        let family = self.reader(env).family;
        let result = if node.tag.is_leaf() {
            let leaf = self.store.types.make(node.tag, node.first, node.second);
            family.map_or(leaf, |family| self.store.types.leaf_image(family, leaf))
        } else {
            let parts = deep(|| [self.import(env, node.first), self.import(env, node.second)]);
            match family {
                Some(family) => self.store.types.image(family, node.tag, parts),
                None => self.store.types.make(node.tag, parts[0], parts[1]),
            }
        };
        let hint = self.source(env).types.hint(ty).cloned();
        self.store.types.inherit(result, hint.as_ref());
        match newest {
            None => self.reader(env).closed_types[ty] = Some(result),
            Some(_) => _ = self.reader(env).open_types.insert((ty, env), result),
        }
        result
    }
}
