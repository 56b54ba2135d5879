//! Structures and functors.
//!
//! A module exists only during inference: its definitions become steps of the enclosing block. A
//! functor's body is checked once for an unknown argument, and again, for its code, at each application.

use rustc_hash::FxHashSet;

use super::env::{
    Body, Component, Entity, Functor, Module, ModuleId, ModuleKind, SignatureId, Structure, Written,
};
use super::{Checker, Context};
use crate::deep;
use crate::front::ml::Result;
use crate::front::ml::syntax::{Item, ModExpr, ModExprKind, ModType, ModTypeKind, Placed};
use crate::front::ml::typed::Step;
use crate::front::ml::types::{Decl, DeclId};
use crate::front::{Problem, Span};

impl<'a> Checker<'a> {
    pub(super) fn new_module(&mut self, kind: ModuleKind<'a>) -> ModuleId {
        let identity = ModuleId(self.modules.len());
        self.modules.push(Module { kind, level: self.here.decl_level, identity });
        identity
    }

    pub(super) fn new_structure(&mut self, components: &[Component<'a>]) -> ModuleId {
        self.work += components.len() + 1;
        self.new_module(ModuleKind::Structure(Structure::new(self.many(components), self.in_library())))
    }

    /// Runs `f`, which may change the context, and then puts that back.
    pub(super) fn nested<T>(&mut self, f: impl FnOnce(&mut Self) -> T) -> T {
        let Context { env, type_vars, defining, exposed, .. } = &mut self.here;
        let (env, exposed) = (env.clone(), exposed.clone());
        let outer = Context {
            env,
            exposed,
            type_vars: std::mem::take(type_vars),
            defining: std::mem::take(defining),
            ..self.here
        };
        let item = self.types().item;
        let result = deep(|| f(self));
        (self.here, self.program.types.item) = (outer, item);
        result
    }

    /// Runs `f` for the types alone, which it declares under `path`.
    pub(super) fn on_trial<T>(
        &mut self,
        path: &'a str,
        f: impl FnOnce(&mut Self, &mut Vec<Step<'a>>) -> T,
    ) -> T {
        let outer = (std::mem::take(&mut self.made), self.noise);
        let result = self.nested(|this| {
            (this.here.path, this.here.on_trial) = (path, true);
            f(this, &mut Vec::new())
        });
        (self.made, self.noise) = outer;
        result
    }

    pub(super) fn path_of(&self, name: &str) -> &'a str {
        self.text(format_args!("{:.200}{name}.", self.here.path))
    }

    /// Checks the items of a structure, and leaves their names in scope.
    pub(super) fn items(
        &mut self,
        items: &[Item<'a>],
        steps: &mut Vec<Step<'a>>,
    ) -> Result<Vec<Component<'a>>> {
        let mut components = Vec::new();
        self.here.item_level = self.here.level;
        for item in items {
            self.begin_item();
            components.extend(self.item(item, steps)?);
        }
        Ok(components)
    }

    /// Checks an item, leaves its names in scope, and gives them.
    pub(super) fn item(&mut self, item: &Item<'a>, steps: &mut Vec<Step<'a>>) -> Result<Vec<Component<'a>>> {
        let mut components = Vec::new();
        match *item {
            Item::Let { recursive, bindings } => {
                let vars = self.let_(recursive, bindings, steps)?;
                components.extend(
                    vars.into_iter()
                        .map(|var| Component::new(self.program.vars[var.0].name, Entity::Value(var))),
                );
            }
            Item::External(name, ty, operation) => {
                let entity = Entity::Value(self.external(name, ty, operation)?);
                let written =
                    if self.in_library() { Written::Plainly } else { Written::External(operation.kind) };
                components.push(Component { written, ..Component::new(name, entity) });
            }
            Item::Do(expr) => steps.push(Step::Do(self.infer(&expr)?)),
            Item::Types { recursive, defs } => components = self.declare_types(recursive, defs)?,
            Item::Exceptions(defs) => {
                for def in defs {
                    let entity = Entity::Exception(self.declare_exception(def, steps)?);
                    components.push(Component { span: Some(def.span), ..Component::new(def.name, entity) });
                }
            }
            Item::Open(expr) => {
                let module = self.module_expr(expr, steps)?;
                if let ModuleKind::Functor(_) = self.modules[module.0].kind {
                    self.components(module, expr.span)?;
                }
                self.here.env.open(module, self.bump);
            }
            Item::Include(expr) => {
                let module = self.module_expr(expr, steps)?;
                components = self.include(module, expr.span)?;
            }
            Item::Module(name, expr) => {
                let module = self.nested(|this| {
                    this.here.path = this.path_of(name.kind);
                    this.module_expr(expr, steps)
                })?;
                let written = match expr.kind {
                    ModExprKind::Path(path) => Written::Alias(self.text(format_args!("{path}"))),
                    ModExprKind::Sealed(_, ty) => self.written(ty),
                    _ => Written::Plainly,
                };
                components.extend(Self::defined(name, Entity::Module(module), written));
            }
            Item::ModuleType(name, ty) => {
                let id = SignatureId(self.signatures.len());
                self.signatures.push((ty, self.here.env.clone()));
                if !self.here.trusted {
                    self.on_trial(self.path_of(name.kind), |this, _| this.instantiate(ty))?;
                }
                components.extend(Self::defined(name, Entity::Signature(id), self.written(ty)));
            }
        }
        components.iter().for_each(|part| self.bind(part.name, part.entity));
        Ok(components)
    }

    pub(super) fn defined(
        name: Placed<&'a str>,
        entity: Entity,
        written: Written<'a>,
    ) -> Option<Component<'a>> {
        (name.kind != "_").then_some(Component { name: name.kind, entity, written, span: Some(name.span) })
    }

    pub(super) fn written(&self, ty: &ModType<'a>) -> Written<'a> {
        match ty.kind {
            ModTypeKind::Path(path) => Written::Named(self.text(format_args!("{path}"))),
            _ => Written::Plainly,
        }
    }

    pub(super) fn include(&mut self, module: ModuleId, span: Span) -> Result<Vec<Component<'a>>> {
        let components = self.components(module, span)?;
        self.work += components.len();
        self.check_size(span)?;
        Ok(components.into_iter().map(|part| Component { span: None, ..part }).collect())
    }

    /// As in OCaml, only values, and what `include` brought, may be defined again.
    pub(super) fn check_names(components: &[Component<'a>]) -> Result<()> {
        let mut seen = FxHashSet::default();
        for (part, span) in components.iter().filter_map(|part| Some((part, part.span?))) {
            if !seen.insert(part.key()) {
                let noun = if let Entity::Exception(_) = part.entity {
                    "exception"
                } else {
                    part.entity.space().noun()
                };
                return Err(Problem::error(
                    span,
                    format!("the {noun} `{}` is declared twice in this module", part.name),
                ));
            }
        }
        Ok(())
    }

    pub(super) fn module_expr(
        &mut self,
        expr: &'a ModExpr<'a>,
        steps: &mut Vec<Step<'a>>,
    ) -> Result<ModuleId> {
        self.check_size(expr.span)?;
        deep(|| match expr.kind {
            ModExprKind::Path(path) => self.module(path, expr.span),
            ModExprKind::Structure(items) => {
                let components = self.nested(|this| this.items(items, steps))?;
                Self::check_names(&components)?;
                Ok(self.new_structure(&components))
            }
            ModExprKind::Functor(param, body) => self.new_functor(
                Functor { env: self.here.env.clone(), param, body: Body::Code(body), checked: None },
                expr.span,
            ),
            ModExprKind::Apply(functor, argument) => self.application(functor, argument, expr.span, steps),
            ModExprKind::Sealed(inner, ty) => {
                let (actual, spec) = (self.module_expr(inner, steps)?, self.instantiate(ty)?);
                self.implement(spec, actual, inner.span).map(|_| spec)
            }
        })
    }

    pub(super) fn new_functor(&mut self, functor: Functor<'a>, span: Span) -> Result<ModuleId> {
        let id = self.new_module(ModuleKind::Functor(functor));
        if !self.here.trusted {
            self.check_functor(id, self.here.path, span)?;
        }
        Ok(id)
    }

    pub(super) fn functor(&self, module: ModuleId, span: Span) -> Result<Functor<'a>> {
        match &self.modules[module.0].kind {
            ModuleKind::Functor(functor) => Ok(functor.clone()),
            _ => Err(Problem::error(span, "this module is a structure, and not a functor")),
        }
    }

    /// A new instance of a functor's parameter, if it has one, which is then in scope in its environment.
    pub(super) fn enter(&mut self, functor: &Functor<'a>) -> Result<Option<ModuleId>> {
        self.here.env = functor.env.clone();
        let Some((name, ty)) = functor.param else { return Ok(None) };
        let param = self.nested(|this| {
            this.here.path = this.text(format_args!("{name}."));
            this.instantiate(ty)
        })?;
        self.bind(name, Entity::Module(param));
        Ok(Some(param))
    }

    /// An unknown argument for a functor, and its result for that.
    pub(super) fn check_functor(
        &mut self,
        id: ModuleId,
        path: &'a str,
        span: Span,
    ) -> Result<(Option<ModuleId>, ModuleId)> {
        let functor = self.functor(id, span)?;
        if let Some(checked) = functor.checked {
            return Ok(checked);
        }
        let checked = self.on_trial(path, |this, steps| {
            let param = this.enter(&functor)?;
            match functor.body {
                Body::Code(body) => this.module_expr(body, steps),
                Body::Specified(result, _) => this.instantiate(result),
            }
            .map(|result| (param, result))
        })?;
        self.modules[id.0].kind = ModuleKind::Functor(Functor { checked: Some(checked), ..functor });
        Ok(checked)
    }

    fn application(
        &mut self,
        functor: &'a ModExpr<'a>,
        argument: Option<&'a ModExpr<'a>>,
        span: Span,
        steps: &mut Vec<Step<'a>>,
    ) -> Result<ModuleId> {
        let (mut later, start) = (Vec::new(), self.made.len());
        // As for a function, the argument runs first.
        let id = self.module_expr(functor, &mut later)?;
        let is_generative = self.functor(id, functor.span)?.param.is_none();
        let argument =
            argument.filter(|given| !is_generative || !matches!(given.kind, ModExprKind::Structure([])));
        let actual = match argument {
            Some(argument) => Some(self.module_expr(argument, steps)?),
            None => (!is_generative).then(|| self.new_structure(&[])),
        };
        steps.append(&mut later);
        self.made[start..].iter().for_each(|&decl| self.program.types[decl].anonymous = true);
        let (start, result) = (self.made.len(), self.apply_functor(id, actual, span, steps)?);
        if let (ModExprKind::Path(functor), Some(ModExprKind::Path(argument))) =
            (functor.kind, argument.map(|it| it.kind))
        {
            let path = self.text(format_args!("{functor}({argument})."));
            for &decl in &self.made[start..] {
                let entry = &mut self.program.types[decl];
                if entry.path == self.here.path {
                    entry.application = Some(path);
                    // The types of a local module may outlive its name.
                    entry.path = if self.here.in_expression { path } else { entry.path };
                }
            }
        }
        Ok(result)
    }

    pub(super) fn apply_functor(
        &mut self,
        id: ModuleId,
        argument: Option<ModuleId>,
        span: Span,
        steps: &mut Vec<Step<'a>>,
    ) -> Result<ModuleId> {
        let functor = self.functor(id, span)?;
        if functor.param.is_some() != argument.is_some() {
            return Err(Problem::error(
                span,
                "a generative functor takes `()`, and any other takes a module",
            ));
        }
        self.nested(|this| {
            if let Some(argument) = argument {
                this.here.decl_level = this.modules[id.0].level.max(this.modules[argument.0].level);
            }
            let param = this.enter(&functor)?;
            if let Some((param, argument)) = param.zip(argument) {
                for decl in this.implement(param, argument, span)? {
                    let entry = &mut this.types()[decl];
                    (entry.manifest, entry.anonymous) = (entry.manifest.or(entry.hidden), true);
                }
                this.modules[param.0].identity = this.modules[argument.0].identity;
            }
            let (start, first_module) = (this.made.len(), this.modules.len());
            this.here.trusted = true;
            let result = match &functor.body {
                Body::Code(body) => this.module_expr(body, steps)?,
                Body::Specified(ty, None) => this.instantiate(ty)?,
                Body::Specified(ty, Some((actual, exposed))) => {
                    let spec = this.instantiate(ty)?;
                    this.expose(exposed.iter().copied());
                    let actual = this.apply_functor(*actual, param, span, steps)?;
                    this.implement(spec, actual, span).map(|_| spec)?
                }
            };
            if let Some(argument) = argument {
                this.share_types([id, argument], (result.0 >= first_module).then_some(result), start);
            }
            Ok(result)
        })
    }

    /// Makes the types of an application, which were made from `start` on, those of an earlier one of
    /// the same functor to the same module. The body has made the same types in the same order.
    fn share_types(&mut self, applied: [ModuleId; 2], result: Option<ModuleId>, start: usize) {
        let (key, level) = (applied.map(|module| self.modules[module.0].identity), self.here.decl_level);
        let made: Vec<DeclId> = self.made[start..].to_vec();
        let earlier = self
            .applications
            .get(&key)
            .filter(|first| first.level <= level && first.made.len() == made.len());
        let Some(first) = earlier else {
            self.applications.insert(key, Application { result, made, level });
            return;
        };
        for (&new, &old) in made.iter().zip(&first.made) {
            let types = &mut self.program.types;
            if let Decl { manifest: None, params, level: own, .. } = types[new]
                && own <= level
            {
                (types[new].manifest, types[new].shared) = (Some(types.named(old, params)), true);
            }
        }
        if let Some((new, old)) = result.zip(first.result) {
            self.modules[new.0].identity = self.modules[old.0].identity;
        }
    }
}

/// The first application of a functor to some module.
pub(super) struct Application {
    /// Unless it is an older module.
    result: Option<ModuleId>,
    made: Vec<DeclId>,
    level: u32,
}
