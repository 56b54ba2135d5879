//! Types as they are written, locally abstract types, and coercions.

use rustc_hash::FxHashMap;

use super::Checker;
use super::env::Entity;
use super::expr::check_arity;
use crate::deep;
use crate::front::ml::syntax::{Expr, Type, TypeKind};
use crate::front::ml::typed::{TermKind, VarId};
use crate::front::ml::types::{Clash, Decl, DeclId, GENERIC, Head, Ty, View};
use crate::front::ml::{Result, unsupported};
use crate::front::{Problem, Span};

/// The variables that a declaration or a `'a.` binds.
#[derive(Default)]
pub(super) struct Variables<'a> {
    bound: FxHashMap<&'a str, Ty>,
    /// Whether there may be no others. An annotation may name any.
    closed: bool,
}

impl<'a> Variables<'a> {
    pub fn closed(params: impl IntoIterator<Item = (&'a str, Ty)>) -> Self {
        Variables { bound: params.into_iter().collect(), closed: true }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn annotation(&mut self, ty: &Type<'a>) -> Result<Ty> {
        // Belonging to no item, it keeps its spelling.
        let item = std::mem::take(&mut self.types().item);
        let result = self.convert(ty, &mut Variables::default());
        self.types().item = item;
        result
    }

    /// A variable that has no code, and whose type is generalised. Gives it no name in scope.
    pub(super) fn declare_value(&mut self, name: &'a str, ty: &Type<'a>) -> Result<VarId> {
        self.here.level += 1;
        let ty = self.annotation(ty)?;
        self.here.level -= 1;
        self.program.types.generalise(ty, self.here.level, &mut Vec::new());
        let var = self.new_var(name, ty);
        self.program.vars[var.0].generics = self.types().generics(ty);
        Ok(var)
    }

    pub(super) fn convert(&mut self, ty: &Type<'a>, vars: &mut Variables<'a>) -> Result<Ty> {
        let unbound =
            |name| Problem::error(ty.span, format!("`{name}` is not a parameter of this declaration"));
        let (head, args) = match ty.kind {
            TypeKind::Any if vars.closed => return Err(unbound("_".to_owned())),
            TypeKind::Any => return Ok(self.fresh()),
            TypeKind::Var(name) if let Some(&var) = vars.bound.get(name) => return Ok(var),
            TypeKind::Var(name) if vars.closed => return Err(unbound(format!("'{name}"))),
            TypeKind::Var(name) => {
                // Only an item of a structure generalises it.
                let make = || self.program.types.var(self.here.item_level + 1, Some(name));
                return Ok(*self.here.type_vars.entry(name).or_insert_with(make));
            }
            TypeKind::Alias(inner, name) => return deep(|| self.alias(inner, name, ty.span, vars)),
            TypeKind::Poly(names, body) | TypeKind::Abstracted(names, body) => {
                let mut args: Vec<_> =
                    names.iter().map(|&name| self.types().var(GENERIC, Some(name))).collect();
                let mut inner = Variables { bound: vars.bound.clone(), closed: vars.closed };
                let body = self.scoped(|this| {
                    for (&name, &var) in names.iter().zip(&args) {
                        match ty.kind {
                            TypeKind::Poly(..) => _ = inner.bound.insert(name, var),
                            _ => this.name_type(name, var),
                        }
                    }
                    this.convert(body, &mut inner)
                })?;
                args.push(body);
                return Ok(self.types().app(Head::Poly, &args));
            }
            TypeKind::Tuple(parts) => (Head::Tuple, parts),
            TypeKind::Arrow(label, from, to) => {
                let (mut from, to) = deep(|| Ok((self.convert(from, vars)?, self.convert(to, vars)?)))?;
                if label.is_optional() {
                    from = self.types().named(DeclId::OPTION, &[from]);
                }
                return Ok(self.types().arrow(label, from, to));
            }
            TypeKind::Named(path, args) => {
                let decl = self.type_name(path)?;
                let Decl { params, manifest, anonymous, .. } = self.types()[decl];
                if let ([Type { kind: TypeKind::Any, .. }], false, 2..) = (args, vars.closed, params.len()) {
                    let args = self.fresh_many(params.len());
                    return Ok(self.types().named(decl, args));
                }
                check_arity(path, params.len(), args.len(), ty.span)?;
                if let (Some(manifest), true, []) = (manifest, anonymous, params) {
                    return Ok(manifest);
                }
                (Head::Named(decl), args)
            }
        };
        let args: Vec<_> = args.iter().map(|arg| deep(|| self.convert(arg, vars))).collect::<Result<_>>()?;
        Ok(self.types().app(head, &args))
    }

    /// `inner as 'name`
    fn alias(&mut self, inner: &Type<'a>, name: &'a str, span: Span, vars: &mut Variables<'a>) -> Result<Ty> {
        if vars.closed {
            return Err(unsupported(span, "aliases (`as 'a`) in declarations of types"));
        }
        let (ty, var) =
            (self.convert(inner, vars)?, self.convert(&Type { kind: TypeKind::Var(name), span }, vars)?);
        self.agree("type", span, ty, var).map(|()| ty)
    }

    /// Makes `name` stand for a type variable.
    fn name_type(&mut self, name: &'a str, var: Ty) {
        let decl = self.add_decl(Decl { name, manifest: Some(var), anonymous: true, ..Decl::default() });
        self.bind(name, Entity::Type(decl));
    }

    pub(super) fn new_type(
        &mut self,
        name: &'a str,
        body: &Expr<'a>,
        span: Span,
        ty: Ty,
    ) -> Result<TermKind<'a>> {
        self.here.level += 1;
        let var = self.program.types.rigid(self.here.level, Some(name));
        let body = self.scoped(|this| {
            this.name_type(name, var);
            this.infer(body)
        })?;
        self.here.level -= 1;
        self.types().release(var);
        self.program.types.weaken(body.ty, self.here.level);
        self.has_type(span, body.ty, ty).map(|()| body.kind)
    }

    pub(super) fn coerced(
        &mut self,
        inner: &Expr<'a>,
        target: &Type<'a>,
        span: Span,
        ty: Ty,
    ) -> Result<TermKind<'a>> {
        let (term, target) = (self.infer(inner)?, self.annotation(target)?);
        if self.subtype(term.ty, target).is_err() {
            self.has_type(span, term.ty, target)?;
        }
        self.has_type(span, target, ty).map(|()| term.kind)
    }

    /// Only a private abbreviation has a supertype, since there are no objects or polymorphic variants.
    fn subtype(&mut self, a: Ty, b: Ty) -> Result<(), Clash> {
        self.work += 1;
        match (self.types().view(a), self.types().view(b)) {
            (View::App(f, xs), View::App(g, ys))
                if f == g && xs.len() == ys.len() && self.check_size(Span::NONE).is_ok() =>
            {
                xs.iter().zip(ys).enumerate().try_for_each(|(at, (&x, &y))| match f {
                    Head::Arrow(_) if at == 0 => deep(|| self.subtype(y, x)),
                    _ if self.types().is_invariant(f, at) => self.types().unify(x, y),
                    _ => deep(|| self.subtype(x, y)),
                })
            }
            (_, View::App(..)) if let Some(beneath) = self.underlying(a) => deep(|| self.subtype(beneath, b)),
            _ => self.types().unify(a, b),
        }
    }
}
