//! Loads the library's definitions when they are first named.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::env::{Component, Entity, Env, Key, ModuleId, ModuleKind, Space};
use super::{Checker, Context};
use crate::deep;
use crate::front::ml::builtin::Sink;
use crate::front::ml::prelude::{self, MODULES};
use crate::front::ml::syntax::{Item, ModExpr, ModExprKind, TypeBody};
use crate::front::ml::{Result, parse};
use crate::front::{Problem, Span};

/// A module of the library. Its id is its place in `MODULES`.
#[derive(Default)]
pub(super) struct Library<'a> {
    definitions: Vec<(&'static str, State<'a>)>,
    /// The definitions of each name, the latest last.
    places: FxHashMap<Key<'a>, SmallVec<[usize; 1]>>,
    includes: Vec<(usize, &'a ModExpr<'a>)>,
    /// The types whose names are not in `places` yet, the first last.
    unlisted: Vec<usize>,
}

#[derive(Clone, Copy)]
enum State<'a> {
    Unread,
    Loading,
    Loaded(&'a [Component<'a>]),
}

impl<'a> Checker<'a> {
    fn library(&mut self, module: ModuleId) -> &mut Library<'a> {
        match &mut self.modules[module.0].kind {
            ModuleKind::Library(library) => library,
            _ => unreachable!("the first modules are the library's"),
        }
    }

    pub(super) fn standard_module(&self, name: &str) -> Option<ModuleId> {
        let name = if name == "Pervasives" { "Stdlib" } else { name };
        MODULES.iter().position(|&(known, _)| known == name).map(ModuleId)
    }

    /// The span is made empty, so that a failure at run time is put at its own call and not at this use.
    fn parse_library(&self, text: &'a str, used_at: Span) -> Result<&'a [Item<'a>]> {
        parse::prelude(text, Span { end: used_at.start, ..used_at }, self.source, self.bump)
    }

    /// Lists a module's names, if this is its first use.
    fn index(&mut self, module: ModuleId, span: Span) -> Result<()> {
        if !self.library(module).definitions.is_empty() {
            return Ok(());
        }
        let (mut library, definitions) = (Library::default(), prelude::definitions(MODULES[module.0].1));
        library.places.reserve(2 * definitions.len());
        for (at, text) in definitions.into_iter().enumerate() {
            let mut add = |space, name| library.places.entry((space, name)).or_default().push(at);
            if text.starts_with("module type ") {
                prelude::names(text, &["module type "]).take(1).for_each(|name| add(Space::Signature, name));
            } else if text.starts_with("module ") {
                prelude::names(text, &["module "]).take(1).for_each(|name| add(Space::Module, name));
            } else if text.starts_with("let ") || text.starts_with("external ") {
                prelude::names(text, &["let rec ", "let ", "external "])
                    .for_each(|name| add(Space::Value, name));
            } else if text.starts_with("exception ") {
                prelude::names(text, &["exception "]).take(1).for_each(|name| add(Space::Constructor, name));
            } else if text.starts_with("include ") {
                if let [Item::Include(other)] = parse::prelude(text, span, self.source, self.bump)? {
                    library.includes.push((at, other));
                }
            } else {
                library.unlisted.push(at);
            }
            library.definitions.push((text, State::Unread));
        }
        library.unlisted.reverse();
        *self.library(module) = library;
        // Every program needs `Stdlib`, which declares no name twice, so its types wait for a search.
        while module.0 != prelude::STDLIB && self.list_next(module, span)? {}
        Ok(())
    }

    /// Lists the names of one more definition. Says whether there was one.
    fn list_next(&mut self, module: ModuleId, span: Span) -> Result<bool> {
        let Some(at) = self.library(module).unlisted.pop() else { return Ok(false) };
        let items = parse::prelude(self.library(module).definitions[at].0, span, self.source, self.bump)?;
        let library = self.library(module);
        let mut add = |space, name| library.places.entry((space, name)).or_default().push(at);
        let [Item::Types { defs, .. }] = items else { return Ok(true) };
        for def in *defs {
            add(Space::Type, def.name);
            match def.body {
                TypeBody::Abstract => {}
                TypeBody::Variant(all) => all.iter().for_each(|one| add(Space::Constructor, one.name)),
                TypeBody::Record(all) => all.iter().for_each(|one| add(Space::Field, one.name)),
            }
        }
        Ok(true)
    }

    /// Checks a definition, as if at the top level before the user's program.
    fn load(&mut self, module: ModuleId, at: usize, span: Span) -> Result<&'a [Component<'a>]> {
        let (name, (text, state)) = (MODULES[module.0].0, self.library(module).definitions[at]);
        let items = match state {
            State::Loaded(components) => return Ok(components),
            State::Loading => {
                let head = text.lines().next().unwrap_or(text);
                return Err(Problem::error(
                    span,
                    format!("in the library's `{name}`, `{head}` needs itself"),
                ));
            }
            State::Unread => self.parse_library(text, span)?,
        };
        self.library(module).definitions[at].1 = State::Loading;
        self.units += 1;
        let path = if module.0 == prelude::STDLIB { "" } else { self.text(format_args!("{name}.")) };
        let context =
            Context { path, unit: self.units, trusted: true, ..Context::new(Env::new(Some((module, at)))) };
        let outer = (std::mem::replace(&mut self.here, context), std::mem::take(&mut self.made), self.noise);
        let (item, mut steps) = (self.types().item, Vec::new());
        let result = deep(|| self.items(items, &mut steps));
        (self.here, self.made, self.noise) = outer;
        self.types().item = item;
        self.library(module).definitions[at].1 = state;
        let components =
            result.map_err(|problem| problem.note(format!("this is in the library's `{name}`")))?;
        for component in &components {
            if let Entity::Value(var) = component.entity {
                self.program.vars[var.0].sink = Sink::of(component.name).filter(|_| name == "Printf");
            }
        }
        self.program.steps.extend(steps);
        let components = self.many(&components);
        self.library(module).definitions[at].1 = State::Loaded(components);
        Ok(components)
    }

    fn included(&mut self, module: ModuleId, at: usize, other: &ModExpr<'a>, span: Span) -> Result<ModuleId> {
        let ModExprKind::Path(path) = other.kind else {
            return Err(Problem::error(span, "in the library, `include` takes a module's name"));
        };
        self.within(Env::new(Some((module, at))), |this| this.module(path, span))
    }

    /// The latest meaning of a name that is `wanted`, among the definitions before `limit`.
    pub(super) fn find_in_library(
        &mut self,
        module: ModuleId,
        limit: usize,
        key: Key<'a>,
        span: Span,
        wanted: &mut dyn FnMut(&mut Self, Entity) -> bool,
    ) -> Result<Option<Entity>> {
        self.index(module, span)?;
        if let (prelude::STDLIB, (Space::Type, name)) = (module.0, key)
            && let Some(decl) = self.built_in_type(name)
        {
            return Ok(Some(Entity::Type(decl)));
        }
        while matches!(key.0, Space::Type | Space::Constructor | Space::Field)
            && !self.library(module).places.contains_key(&key)
            && self.list_next(module, span)?
        {}
        let library = self.library(module);
        let own = library.places.get(&key).into_iter().flatten().map(|&at| (at, None));
        let includes = library.includes.iter().map(|&(at, other)| (at, Some(other)));
        let mut places: SmallVec<[_; 2]> = own.chain(includes).filter(|&(at, _)| at < limit).collect();
        // What `Stdlib` includes hides nothing of its own, so that is read only if it must be.
        places.sort_unstable_by_key(|&(at, include)| (module.0 == prelude::STDLIB && include.is_none(), at));
        for (at, include) in places.into_iter().rev() {
            let found = if let Some(other) = include {
                let other = self.included(module, at, other, span)?;
                self.find_in(other, key, span, wanted)?
            } else {
                let named = self.load(module, at, span)?.iter().rev().filter(|part| part.key() == key);
                named.map(|part| part.entity).find(|&entity| wanted(self, entity))
            };
            if found.is_some() {
                return Ok(found);
            }
        }
        let is_module = module.0 == prelude::STDLIB && key.0 == Space::Module;
        Ok(is_module.then(|| self.standard_module(key.1)).flatten().map(Entity::Module))
    }

    /// Loads the whole of a module.
    pub(super) fn library_components(&mut self, module: ModuleId, span: Span) -> Result<&'a [Component<'a>]> {
        self.index(module, span)?;
        let mut all = Vec::new();
        for at in 0..self.library(module).definitions.len() {
            all.extend(self.load(module, at, span)?);
        }
        Ok(self.many(&all))
    }

    pub(super) fn library_names(library: &Library<'a>) -> Vec<Key<'a>> {
        library.places.keys().copied().collect()
    }

    /// Whether a value of `Stdlib` has been named so far.
    pub(super) fn is_loaded(&mut self, name: &'a str) -> bool {
        let library = self.library(ModuleId(prelude::STDLIB));
        let places = library.places.get(&(Space::Value, name)).into_iter().flatten();
        places.into_iter().any(|&at| matches!(library.definitions[at].1, State::Loaded(_)))
    }
}
