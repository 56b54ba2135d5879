//! What names and paths mean.

use super::Checker;
use super::env::{Component, Entity, Env, Key, ModuleId, ModuleKind, SignatureId, Space};
use crate::deep;
use crate::front::ml::Result;
use crate::front::ml::prelude::{MODULES, OCAML_MODULES, OCAML_NAMES, STDLIB};
use crate::front::ml::syntax::{ModPath, Path};
use crate::front::ml::typed::VarId;
use crate::front::ml::types::{Access, DeclId, DeclKind, Ty};
use crate::front::{Problem, Span};

type Wanted<'w, 'a> = &'w mut dyn FnMut(&mut Checker<'a>, Entity) -> bool;

impl<'a> Checker<'a> {
    pub(super) fn bind(&mut self, name: &'a str, entity: Entity) {
        self.here.env.bind(name, entity, self.bump);
    }

    pub(super) fn bring_into_scope(&mut self, vars: &[VarId]) {
        vars.iter().for_each(|&var| self.bind(self.program.vars[var.0].name, Entity::Value(var)));
    }

    /// Runs `f` in another environment.
    pub(super) fn within<T>(&mut self, env: Env<'a>, f: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.here.env, env);
        let result = f(self);
        self.here.env = outer;
        result
    }

    /// Runs `f`, and forgets the names that it binds.
    pub(super) fn scoped<T>(&mut self, f: impl FnOnce(&mut Self) -> T) -> T {
        self.within(self.here.env.clone(), f)
    }

    pub(super) fn in_library(&self) -> bool {
        self.here.env.library.is_some()
    }

    pub(super) fn built_in_type(&self, name: &str) -> Option<DeclId> {
        DeclId::BUILT_IN.iter().position(|&known| known == name).map(DeclId)
    }

    /// A name in the library, which may be a helper's.
    pub(super) fn standard(&self, module: &'a str, name: &'a str, span: Span) -> &'a Path<'a> {
        self.one(Path { module: Some(self.one(ModPath::Standard(module))), name, span })
    }

    fn is_hidden(&self, module: ModuleId, name: &str) -> bool {
        let standard = match &self.modules[module.0].kind {
            ModuleKind::Structure(structure) => structure.standard,
            kind => matches!(kind, ModuleKind::Library(_)),
        };
        standard && name.starts_with('_') && !self.in_library()
    }

    /// The latest meaning of a name in a module that is `wanted`.
    pub(super) fn find_in(
        &mut self,
        module: ModuleId,
        key: Key<'a>,
        span: Span,
        wanted: Wanted<'_, 'a>,
    ) -> Result<Option<Entity>> {
        match &self.modules[module.0].kind {
            _ if self.is_hidden(module, key.1) => Ok(None),
            ModuleKind::Structure(structure) => {
                let all = structure.meanings.get(&key).cloned().unwrap_or_default();
                Ok(all.into_iter().rev().find(|&entity| wanted(self, entity)))
            }
            ModuleKind::Library(_) => self.find_in_library(module, usize::MAX, key, span, wanted),
            ModuleKind::Functor(_) => Ok(None),
        }
    }

    fn find_unqualified(
        &mut self,
        key: Key<'a>,
        span: Span,
        wanted: Wanted<'_, 'a>,
    ) -> Result<Option<Entity>> {
        let (mut bound, mut opened) = (self.here.env.names.get(&key).copied(), self.here.env.opened);
        loop {
            let found = match (bound, opened) {
                (Some(layer), _) if opened.is_none_or(|open| open.time < layer.time) => {
                    bound = layer.earlier;
                    wanted(self, layer.item).then_some(layer.item)
                }
                (_, Some(open)) => {
                    opened = open.earlier;
                    self.find_in(open.item, key, span, wanted)?
                }
                (_, None) => break,
            };
            if found.is_some() {
                return Ok(found);
            }
        }
        if let Some((home, limit)) = self.here.env.library {
            let found = self.find_in_library(home, limit, key, span, wanted)?;
            if found.is_some() || home.0 == STDLIB {
                return Ok(found);
            }
        }
        self.find_in(ModuleId(STDLIB), key, span, wanted)
    }

    fn find(&mut self, space: Space, path: &Path<'a>, wanted: Wanted<'_, 'a>) -> Result<Option<Entity>> {
        let key = (space, path.name);
        let Some(qualifier) = path.module else { return self.find_unqualified(key, path.span, wanted) };
        let module = self.structure(qualifier, path.span)?;
        match qualifier {
            ModPath::Standard(_) => self.find_in_library(module, usize::MAX, key, path.span, wanted),
            _ => self.find_in(module, key, path.span, wanted),
        }
    }

    fn entity(&mut self, space: Space, path: &Path<'a>) -> Result<Entity> {
        self.find(space, path, &mut |_, _| true)?.ok_or_else(|| self.unbound(space, path))
    }

    pub(super) fn value(&mut self, path: &Path<'a>) -> Result<VarId> {
        let Entity::Value(var) = self.entity(Space::Value, path)? else { unreachable!("spaces are apart") };
        Ok(var)
    }

    pub(super) fn type_name(&mut self, path: &Path<'a>) -> Result<DeclId> {
        let Entity::Type(decl) = self.entity(Space::Type, path)? else { unreachable!("spaces are apart") };
        Ok(decl)
    }

    pub(super) fn signature_name(&mut self, path: &Path<'a>) -> Result<SignatureId> {
        let Entity::Signature(id) = self.entity(Space::Signature, path)? else {
            unreachable!("spaces are apart")
        };
        Ok(id)
    }

    pub(super) fn module(&mut self, path: &'a ModPath<'a>, span: Span) -> Result<ModuleId> {
        let (module, name) = match *path {
            ModPath::Name(name) => (None, name),
            ModPath::Dot(outer, name) => (Some(outer), name),
            ModPath::Standard(name) => {
                let missing = || Problem::error(span, format!("the module `{name}` is not supported"));
                return self.standard_module(name).ok_or_else(missing);
            }
            ModPath::Apply(functor, argument) => {
                let (functor, argument) =
                    deep(|| Ok((self.module(functor, span)?, self.module(argument, span)?)))?;
                let name = self.text(format_args!("{path}."));
                return self
                    .on_trial(name, |this, steps| this.apply_functor(functor, Some(argument), span, steps));
            }
        };
        let found = deep(|| self.entity(Space::Module, &Path { module, name, span }))?;
        let Entity::Module(module) = found else { unreachable!("spaces are apart") };
        Ok(module)
    }

    /// A module that is not a functor.
    pub(super) fn structure(&mut self, path: &'a ModPath<'a>, span: Span) -> Result<ModuleId> {
        let module = self.module(path, span)?;
        if let ModuleKind::Functor(_) = self.modules[module.0].kind {
            return Err(Problem::error(span, format!("`{path}` is a functor, and has no components")));
        }
        Ok(module)
    }

    /// Everything that a module defines, in order.
    pub(super) fn components(&mut self, module: ModuleId, span: Span) -> Result<Vec<Component<'a>>> {
        let all = match &self.modules[module.0].kind {
            ModuleKind::Structure(structure) => structure.components,
            ModuleKind::Library(_) => self.library_components(module, span)?,
            ModuleKind::Functor(_) => {
                return Err(Problem::error(span, "this is a functor, and not a structure"));
            }
        };
        Ok(all.iter().copied().filter(|part| !self.is_hidden(module, part.name)).collect())
    }

    /// The meaning of a constructor or field: that of the type `known` if it has one, or else the
    /// latest that `fits`, or else the latest.
    pub(super) fn member(
        &mut self,
        space: Space,
        path: &Path<'a>,
        known: Ty,
        fits: impl Fn(&mut Self, DeclId) -> bool,
    ) -> Result<Entity> {
        let privileged = self.in_library() || matches!(path.module, Some(ModPath::Standard(_)));
        let visible =
            |this: &Self, decl: DeclId| privileged || this.program.types[decl].access != Access::Library;
        let known = self.types().decl_of(known).filter(|&decl| visible(self, decl));
        // A known type brings its own members, even from a module that is not open.
        let own = known.and_then(|decl| self.member_of(decl, path.name)).filter(|own| own.space() == space);
        if let (Some(own), None) = (own, path.module) {
            return Ok(own);
        }
        let (mut latest, is_exception) = (None, known == Some(DeclId::EXN));
        let fitting = self.find(space, path, &mut |this, entity| {
            let Some(decl) = entity.owner().filter(|&decl| visible(this, decl)) else { return false };
            latest.get_or_insert(entity);
            if own.is_some() || is_exception {
                Some(this.types().original(decl)) == known
            } else {
                fits(this, decl)
            }
        })?;
        Ok(match fitting.or(latest).ok_or_else(|| self.unbound(space, path))? {
            // The library's functions are on `list`, and not on `List.t`.
            Entity::Constructor(decl, at) if self.in_library() => {
                Entity::Constructor(self.types().original(decl), at)
            }
            entity => entity,
        })
    }

    pub(super) fn member_of(&self, decl: DeclId, name: &'a str) -> Option<Entity> {
        let &position = self.members.get(&(decl, name))?;
        let is_record = self.program.types[decl].kind == DeclKind::Record;
        Some(if is_record { Entity::Field(decl, position) } else { Entity::Constructor(decl, position) })
    }

    fn names_in(&self, module: ModuleId) -> Vec<Key<'a>> {
        let mut names = match &self.modules[module.0].kind {
            ModuleKind::Structure(structure) => structure.meanings.keys().copied().collect(),
            ModuleKind::Library(library) => Self::library_names(library),
            ModuleKind::Functor(_) => Vec::new(),
        };
        names.retain(|&(_, name)| !self.is_hidden(module, name));
        names
    }

    fn unbound(&mut self, space: Space, path: &Path<'a>) -> Problem {
        let (Path { name, span, .. }, noun) = (*path, space.noun());
        let qualifier = path.module.and_then(|module| self.module(module, span).ok());
        let opened = std::iter::successors(self.here.env.opened, |open| open.earlier).map(|open| open.item);
        let searched: Vec<_> =
            qualifier.map_or_else(|| opened.chain([ModuleId(STDLIB)]).collect(), |only| vec![only]);
        let mut names: Vec<_> = searched.iter().flat_map(|&module| self.names_in(module)).collect();
        if qualifier.is_none() {
            names.extend(self.here.env.names.keys().copied());
            names.extend(MODULES.iter().map(|&(name, _)| (Space::Module, name)));
            names.extend(DeclId::BUILT_IN.map(|name| (Space::Type, name)));
        }
        let list = if space == Space::Module { OCAML_MODULES } else { OCAML_NAMES };
        let is_listed = searched.contains(&ModuleId(STDLIB)) && list.split(' ').any(|known| known == name);
        let partial =
            searched.iter().find(|module| (1..MODULES.len()).contains(&module.0) && !name.starts_with('_'));
        let is_defining = self.here.defining.iter().any(|var| self.program.vars[var.0].name == name);
        let unbound = Problem::error(span, format!("unbound {noun} `{path}`"));
        let problem = match (partial, qualifier) {
            (_, None) if is_defining && space == Space::Value => {
                return unbound.note("a definition that uses itself needs `let rec`");
            }
            _ if is_listed || partial.is_some() && qualifier.is_some() => {
                Problem::error(span, format!("the library {noun} `{path}` is not supported"))
            }
            (Some(module), _) if space != Space::Module => {
                let module = MODULES[module.0].0;
                Problem::error(
                    span,
                    format!(
                        "the {noun} `{path}` is unbound, or is a part of `{module}` that is not supported"
                    ),
                )
            }
            _ => unbound,
        };
        problem.suggest(name, names.into_iter().filter(|key| key.0 == space).map(|key| key.1))
    }
}
