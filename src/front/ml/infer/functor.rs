//! A functor's body is checked once for an unknown argument, and again, for its code, at each application.

use super::Checker;
use super::env::{Body, Entity, Functor, ModuleId, ModuleKind};
use crate::front::ml::Result;
use crate::front::ml::syntax::{ModExpr, ModExprKind};
use crate::front::ml::typed::Step;
use crate::front::ml::types::{Decl, DeclId};
use crate::front::{Problem, Span};

impl<'a> Checker<'a> {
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

    pub(super) fn application(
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
        let before = self.size();
        let result = self.nested(|this| {
            if let Some(argument) = argument {
                this.here.decl_level = this.modules[id.0].level.max(this.modules[argument.0].level);
            }
            let param = this.enter(&functor)?;
            if let Some((param, argument)) = param.zip(argument) {
                this.implement_openly(param, argument, span)?;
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
                    if this.modules[id.0].is_open && argument.is_some() {
                        return this.implement_openly(spec, actual, span).map(|()| spec);
                    }
                    this.implement(spec, actual, span).map(|()| spec)?
                }
            };
            if let Some(argument) = argument {
                this.share_types([id, argument], (result.0 >= first_module).then_some(result), start);
            }
            Ok(result)
        });
        if functor.env.library.is_some() {
            self.library_nodes += self.size() - before;
        }
        result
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
