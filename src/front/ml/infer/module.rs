//! Structures. A module exists only during inference: its definitions become steps of the enclosing block.

use rustc_hash::FxHashSet;

use super::env::{
    Body, Component, Entity, Functor, Module, ModuleId, ModuleKind, SignatureId, Structure, Written,
};
use super::{Checker, Context};
use crate::deep;
use crate::front::ml::Result;
use crate::front::ml::syntax::{Item, ModExpr, ModExprKind, ModType, ModTypeKind, Placed};
use crate::front::ml::typed::Step;
use crate::front::{Problem, Span};

impl<'a> Checker<'a> {
    pub(super) fn new_module(&mut self, kind: ModuleKind<'a>) -> ModuleId {
        let identity = ModuleId(self.modules.len());
        self.modules.push(Module {
            kind,
            level: self.here.decl_level,
            identity,
            hidden: None,
            is_open: false,
        });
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
                self.open(module, expr.span)?;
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

    /// A small module's names are copied, since every search passes through each module that is open.
    pub(super) fn open(&mut self, module: ModuleId, span: Span) -> Result<()> {
        match &self.modules[module.0].kind {
            ModuleKind::Library(_) => self.here.env.open(module, self.bump),
            ModuleKind::Structure(large) if large.components.len() > 32 => {
                self.here.env.open(module, self.bump)
            }
            _ => self.components(module, span)?.iter().for_each(|part| self.bind(part.name, part.entity)),
        }
        Ok(())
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
                self.implement(spec, actual, inner.span).map(|()| spec)
            }
        })
    }
}
