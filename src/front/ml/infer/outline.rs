//! The signature of a program, to be printed.

use super::Checker;
use super::env::{Body, Component, Entity, ModuleId, ModuleKind, Written};
use crate::deep;
use crate::front::Span;
use crate::front::ml::Result;
use crate::front::ml::syntax::ModExprKind;
use crate::front::ml::typed::{Export, Outline};

impl<'a> Checker<'a> {
    /// All but the values that later ones hide, and the items that `include` brought and later ones hide.
    pub(super) fn exports(&mut self, components: &[Component<'a>]) -> Result<&'a [Export<'a>]> {
        let (mut exports, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
        for part in components.iter().rev().filter(|part| seen.insert(part.key()) || part.span.is_some()) {
            let (Component { name, written, .. }, path) = (*part, self.path_of(part.name));
            exports.push(match (part.entity, written) {
                (Entity::Constructor(..) | Entity::Field(..), _) => continue,
                (Entity::Value(var), Written::External(operation)) => Export::Value(var, Some(operation)),
                (Entity::Value(var), _) => Export::Value(var, None),
                (Entity::Type(decl), Written::After(words)) => Export::Type(decl, words),
                (Entity::Type(decl), _) => Export::Type(decl, "type "),
                (Entity::Exception(id), _) => Export::Exception(name, self.exceptions[id.0].args),
                (Entity::Module(module), _) => Export::Module(name, self.outline(module, written, path)?),
                (Entity::Signature(_), Written::Named(other)) => {
                    Export::ModuleType(name, Outline::Named(other))
                }
                (Entity::Signature(id), _) => {
                    let (ty, env) = self.signatures[id.0].clone();
                    let instance =
                        self.on_trial(path, |this, _| this.within(env, |this| this.instantiate(ty)))?;
                    Export::ModuleType(name, self.outline(instance, written, path)?)
                }
            });
        }
        exports.reverse();
        Ok(self.many(&exports))
    }

    fn outline(&mut self, module: ModuleId, written: Written<'a>, path: &'a str) -> Result<Outline<'a>> {
        let functor = match (written, &self.modules[module.0].kind) {
            (Written::Alias(other), _) => return Ok(Outline::Alias(other)),
            (Written::Named(name), _) => return Ok(Outline::Named(name)),
            (_, ModuleKind::Functor(functor)) => functor.clone(),
            _ => {
                let components = self.include(module, Span::NONE)?;
                return self.on_trial(path, |this, _| this.exports(&components)).map(Outline::Signature);
            }
        };
        let (argument, result) = self.check_functor(module, path, Span::NONE)?;
        let mut param = None;
        if let Some(((name, ty), argument)) = functor.param.zip(argument) {
            let outline =
                deep(|| self.outline(argument, self.written(ty), self.text(format_args!("{name}."))))?;
            param = Some((name, self.one(outline)));
        }
        let written = match functor.body {
            Body::Specified(ty, _) => self.written(ty),
            Body::Code(body) if let ModExprKind::Sealed(_, ty) = body.kind => self.written(ty),
            Body::Code(_) => Written::Plainly,
        };
        let result = deep(|| self.outline(result, written, path))?;
        Ok(Outline::Functor(param, self.one(result)))
    }
}
