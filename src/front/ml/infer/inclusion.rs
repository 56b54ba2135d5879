//! Checks that a module has what a signature asks for, and makes an instance of that a view of it.
//!
//! An abstract type of the instance remembers the type that it hides, and a value the variable that it
//! stands for. So sealing makes no code, and the translation sees through it.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Checker;
use super::env::{Body, Component, Entity, ModuleId, ModuleKind, SignatureId, Written};
use super::exception::Exception;
use super::signature::visible;
use crate::deep;
use crate::front::ml::Result;
use crate::front::ml::show::Namer;
use crate::front::ml::typed::{Var, VarId};
use crate::front::ml::types::{Access, Decl, DeclId, DeclKind, Field, Ty, Types, View};
use crate::front::{Problem, Span};

/// A component of a signature, and what implements it.
struct Pair<'a> {
    /// The modules inside the signature that hold it.
    path: &'a str,
    spec: Component<'a>,
    actual: Entity,
}

fn mismatch(span: Span, what: impl std::fmt::Display) -> Problem {
    Problem::error(span, format!("this module does not match its signature: {what}"))
}

impl<'a> Checker<'a> {
    pub(super) fn implement(&mut self, spec: ModuleId, actual: ModuleId, span: Span) -> Result<()> {
        self.match_with(spec, actual, span).map(drop)
    }

    /// The same, but `spec` hides only names, and no type.
    pub(super) fn implement_openly(&mut self, spec: ModuleId, actual: ModuleId, span: Span) -> Result<()> {
        let (pairs, decls) = self.match_with(spec, actual, span)?;
        for decl in decls {
            let entry = &mut self.types()[decl];
            (entry.manifest, entry.anonymous) = (entry.manifest.or(entry.hidden), true);
        }
        for Pair { spec, .. } in pairs {
            if let (Entity::Module(functor), Written::Plainly | Written::Named(_)) =
                (spec.entity, spec.written)
            {
                self.modules[functor.0].is_open = true;
            }
        }
        self.modules[spec.0].identity = self.modules[actual.0].identity;
        Ok(())
    }

    /// Gives what was compared, and the types of `spec`.
    fn match_with(
        &mut self,
        spec: ModuleId,
        actual: ModuleId,
        span: Span,
    ) -> Result<(Vec<Pair<'a>>, Vec<DeclId>)> {
        let (mut pairs, mut decls) = (Vec::new(), Vec::new());
        let whole = Component::new("", Entity::Module(spec));
        self.pair(Pair { path: "", spec: whole, actual: Entity::Module(actual) }, &mut pairs, span)?;
        for pair in &pairs {
            match (pair.spec.entity, pair.actual) {
                (Entity::Type(spec), Entity::Type(actual)) => {
                    self.identify(spec, actual, &mut decls, span)?
                }
                (Entity::Exception(spec), Entity::Exception(actual)) => {
                    let records = [spec, actual]
                        .map(|id| self.inline_record(self.exceptions[id.0].args.first().copied()));
                    if let [Some(spec), Some(actual)] = records {
                        self.identify(spec, actual, &mut decls, span)?;
                    }
                }
                _ => {}
            }
        }
        self.nested(|this| {
            this.expose(decls.iter().copied());
            this.here.level += 1;
            pairs.iter().try_for_each(|pair| this.compare(pair, span))
        })?;
        Ok((pairs, decls))
    }

    /// The same for one type.
    pub(super) fn implement_type(&mut self, spec: DeclId, actual: DeclId, span: Span) -> Result<()> {
        let mut decls = Vec::new();
        self.identify(spec, actual, &mut decls, span)?;
        self.nested(|this| {
            this.expose(decls);
            let name = this.program.types[spec].name;
            let differs = |why| {
                Problem::error(
                    span,
                    format!("this constraint on `{name}` does not fit the signature: it {why}"),
                )
            };
            this.difference(spec, actual).map_or(Ok(()), |why| Err(differs(why)))
        })
    }

    pub(super) fn expose(&mut self, decls: impl IntoIterator<Item = DeclId>) {
        Rc::make_mut(&mut self.here.exposed).extend(decls);
    }

    /// Lists what must be compared for `whole`.
    fn pair(&mut self, whole: Pair<'a>, pairs: &mut Vec<Pair<'a>>, span: Span) -> Result<()> {
        let (Entity::Module(spec), Entity::Module(actual), Written::Plainly | Written::Named(_)) =
            (whole.spec.entity, whole.actual, whole.spec.written)
        else {
            pairs.push(whole);
            return Ok(());
        };
        self.modules[spec.0].hidden = Some(actual);
        let name = whole.spec.name;
        let subject = || if name.is_empty() { "it".to_owned() } else { format!("`{}{name}`", whole.path) };
        match [spec, actual].map(|module| matches!(self.modules[module.0].kind, ModuleKind::Functor(_))) {
            [true, false] => return Err(mismatch(span, subject() + " is not a functor")),
            [false, true] => return Err(mismatch(span, subject() + " is a functor")),
            [true, true] => pairs.push(whole),
            [false, false] => {
                let path =
                    if name.is_empty() { "" } else { self.text(format_args!("{:.200}{name}.", whole.path)) };
                for spec in visible(self.components(spec, span)?) {
                    let is_exception = matches!(spec.entity, Entity::Exception(_));
                    if spec.entity.owner().is_some() && !is_exception {
                        continue;
                    }
                    let wanted =
                        &mut |_: &mut Self, entity| matches!(entity, Entity::Exception(_)) == is_exception;
                    let noun = if is_exception { "exception" } else { spec.entity.space().noun() };
                    let missing =
                        || mismatch(span, format_args!("it lacks the {noun} `{path}{}`", spec.name));
                    let actual = self.find_in(actual, spec.key(), span, wanted)?.ok_or_else(missing)?;
                    deep(|| self.pair(Pair { path, spec, actual }, pairs, span))?;
                }
            }
        }
        Ok(())
    }

    fn identify(&mut self, spec: DeclId, actual: DeclId, decls: &mut Vec<DeclId>, span: Span) -> Result<()> {
        let Decl { name, params, .. } = self.types()[spec];
        let count = self.types()[actual].params.len();
        if params.len() != count {
            let plural = if count == 1 { "" } else { "s" };
            return Err(mismatch(
                span,
                format_args!("the type `{name}` has {count} parameter{plural}, and not {}", params.len()),
            ));
        }
        self.types()[spec].hidden = Some(self.types().named(actual, params));
        decls.push(spec);
        let actual = self.types().original(actual);
        for records in self.inline_records(spec).into_iter().zip(self.inline_records(actual)) {
            if let (Some(spec), Some(actual)) = records {
                self.identify(spec, actual, decls, span)?;
            }
        }
        Ok(())
    }

    /// Unifies two types, seeing through those that are exposed. It works on copies, since types that
    /// are unified come to share their parts.
    pub(super) fn are_equal(&mut self, a: Ty, b: Ty) -> bool {
        let (exposed, types) = (&self.here.exposed, &mut self.program.types);
        let replace = |types: &mut Types<'a>, decl: DeclId, args: &'a [Ty]| {
            let Decl { manifest, hidden, params, .. } = types[decl];
            Some(types.substitute(manifest.or(hidden.filter(|_| exposed.contains(&decl)))?, params, args))
        };
        let mut done = FxHashMap::default();
        let [a, b] = [a, b].map(|ty| types.rewrite(ty, &mut done, &replace));
        types.unify(a, b).is_ok()
    }

    pub(super) fn rigid_for(&mut self, vars: &[Ty]) -> Vec<Ty> {
        let (types, level) = (&mut self.program.types, self.here.level);
        let rigid = |&var| match types.written(var) {
            View::Var(name) => types.rigid(level, name),
            View::App(..) => var,
        };
        vars.iter().map(rigid).collect()
    }

    fn compare(&mut self, pair: &Pair<'a>, span: Span) -> Result<()> {
        let Pair { path, spec: Component { name, entity, written, .. }, actual } = *pair;
        match (entity, actual) {
            (Entity::Value(spec), Entity::Value(actual)) if !self.view_as(spec, actual) => {
                let [spec, actual] = [spec, actual].map(|var| self.program.vars[var.0].ty);
                let [spec, actual] = [spec, actual].map(|ty| Namer::weakly(self.types()).line(ty));
                Err(mismatch(
                    span,
                    format_args!("`{path}{name}` has type `{actual}`, but `{spec}` was expected"),
                ))
            }
            (Entity::Type(spec), Entity::Type(actual)) if let Some(why) = self.difference(spec, actual) => {
                Err(mismatch(span, format_args!("the type `{path}{name}` {why}")))
            }
            (Entity::Exception(spec), Entity::Exception(actual)) => {
                let (args, actual) = (self.exceptions[spec.0].args, self.exceptions[actual.0]);
                self.exceptions[spec.0] = Exception { args, ..actual };
                if args.len() == actual.args.len()
                    && args.iter().zip(actual.args).all(|(&a, &b)| self.same_argument(a, b))
                {
                    return Ok(());
                }
                Err(mismatch(span, format_args!("the exception `{path}{name}` has other arguments")))
            }
            (Entity::Module(spec), Entity::Module(actual)) => match written {
                Written::Alias(_) if self.beneath(spec) == self.beneath(actual) => Ok(()),
                Written::Alias(other) => Err(mismatch(span, format_args!("`{path}{name}` is not `{other}`"))),
                _ => self.implement_functor(spec, actual, span),
            },
            (Entity::Signature(spec), Entity::Signature(actual)) if !self.here.trusted => {
                let differs = |_| mismatch(span, format_args!("the module type `{path}{name}` is another"));
                self.implies(spec, actual, span)
                    .and_then(|()| self.implies(actual, spec, span))
                    .map_err(differs)
            }
            _ => Ok(()),
        }
    }

    /// The module that is left when every signature is taken off.
    fn beneath(&self, module: ModuleId) -> ModuleId {
        let last = std::iter::successors(Some(module), |module| self.modules[module.0].hidden).last();
        self.modules[last.unwrap_or(module).0].identity
    }

    fn implies(&mut self, given: SignatureId, wanted: SignatureId, span: Span) -> Result<()> {
        self.on_trial("", |this, _| {
            let [given, wanted] = [given, wanted].map(|id| {
                let (ty, env) = this.signatures[id.0].clone();
                this.within(env, |this| this.instantiate(ty))
            });
            this.implement(wanted?, given?, span)
        })
    }

    /// Makes `spec` a view of `actual`, if its type is an instance of that one's. Says if it is. The
    /// level must be deeper than that of any variable that was not generalised.
    pub(super) fn view_as(&mut self, spec: VarId, actual: VarId) -> bool {
        let (Var { ty: wanted, generics, .. }, found) =
            (self.program.vars[spec.0], self.program.vars[actual.0]);
        let (rigid, instance) = (self.rigid_for(generics), self.fresh_many(found.generics.len()));
        let wanted = self.types().substitute(wanted, generics, &rigid);
        let found = self.types().substitute(found.ty, found.generics, instance);
        if !self.are_equal(found, wanted) {
            return false;
        }
        rigid.into_iter().zip(generics).for_each(|(rigid, &generic)| self.types().link(rigid, generic));
        instance
            .iter()
            .for_each(|&ty| self.program.types.generalise(ty, self.here.level - 1, &mut Vec::new()));
        self.program.vars[spec.0].original = Some((actual, instance));
        true
    }

    /// How a type differs from its specification, if it does.
    pub(super) fn difference(&mut self, spec: DeclId, actual: DeclId) -> Option<String> {
        let Decl { params, manifest, underlying, kind, ctors, access, .. } = self.types()[spec];
        let args = self.rigid_for(params);
        let found = self.types().named(actual, &args);
        if let Some(wanted) = manifest.or(underlying) {
            let wanted = self.types().substitute(wanted, params, &args);
            let beneath = underlying.and_then(|_| self.underlying(found));
            if !self.are_equal(found, wanted) && !beneath.is_some_and(|found| self.are_equal(found, wanted)) {
                return Some(format!("is not `{}`", self.show(manifest.or(underlying)?)));
            }
        }
        if kind == DeclKind::Abstract {
            let (wanted, found) =
                (&self.program.types[spec].invariant, &self.program.types[actual].invariant);
            let breaks = manifest.or(underlying).is_none()
                && wanted.iter().zip(found).any(|(&wanted, &found)| found && !wanted);
            return (breaks && !self.here.trusted).then(|| "is not covariant".to_owned());
        }
        let is_abbreviation = self.types()[actual].kind == DeclKind::Abstract;
        let actual = if is_abbreviation { self.types().original(actual) } else { actual };
        let other = self.types()[actual].clone();
        if other.kind != kind || other.access == Access::Library && access != Access::Library {
            return Some(format!("is not a {}", if kind == DeclKind::Record { "record" } else { "variant" }));
        }
        if other.access == Access::Private && access == Access::Public {
            return Some("is private".to_owned());
        }
        let mut same_field = |a: &Field<'a>, b: &Field<'a>| {
            let types = [(a.ty, params), (b.ty, other.params)]
                .map(|(ty, own)| self.types().substitute(ty, own, &args));
            (a.name, a.mutable) == (b.name, b.mutable) && self.same_argument(types[0], types[1])
        };
        let same = params.len() == other.params.len()
            && ctors.len() == other.ctors.len()
            && ctors.iter().zip(other.ctors).all(|(a, b)| {
                (kind == DeclKind::Record || a.name == b.name)
                    && a.fields.len() == b.fields.len()
                    && a.fields.iter().zip(b.fields).all(|(a, b)| same_field(a, b))
            });
        (!same).then(|| {
            format!("has other {}", if kind == DeclKind::Record { "fields" } else { "constructors" })
        })
    }

    /// Whether two fields or arguments have one type.
    fn same_argument(&mut self, a: Ty, b: Ty) -> bool {
        if let (Some(a), Some(b)) = (self.inline_record(Some(a)), self.inline_record(Some(b))) {
            return self.difference(a, b).is_none();
        }
        let (Some((xs, a)), Some((ys, b))) = (self.types().as_poly(a), self.types().as_poly(b)) else {
            return self.are_equal(a, b);
        };
        let rigid = self.rigid_for(xs);
        let (a, b) = (self.types().substitute(a, xs, &rigid), self.types().substitute(b, ys, &rigid));
        xs.len() == ys.len() && self.are_equal(a, b)
    }

    /// What a private abbreviation stands for.
    pub(super) fn underlying(&mut self, ty: Ty) -> Option<Ty> {
        let (decl, View::App(_, args)) = (self.types().decl_of(ty)?, self.types().view(ty)) else {
            return None;
        };
        let Decl { underlying, params, .. } = self.types()[decl];
        Some(self.types().substitute(underlying?, params, args))
    }

    fn implement_functor(&mut self, spec: ModuleId, actual: ModuleId, span: Span) -> Result<()> {
        let mut functor = self.functor(spec, span)?;
        let Body::Specified(result, _) = functor.body else {
            // `module type of` took this from a module.
            self.modules[spec.0].kind = ModuleKind::Functor(self.functor(actual, span)?);
            return Ok(());
        };
        if !self.here.trusted {
            self.on_trial("", |this, steps| {
                let argument = this.enter(&functor)?;
                let (wanted, found) =
                    (this.instantiate(result)?, this.apply_functor(actual, argument, span, steps)?);
                this.implement(wanted, found, span)
            })?;
        }
        functor.body = Body::Specified(result, Some((actual, self.here.exposed.clone())));
        self.modules[spec.0].kind = ModuleKind::Functor(functor);
        Ok(())
    }
}
