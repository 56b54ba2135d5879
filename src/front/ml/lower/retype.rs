//! Builds a value again where `as` gives it another type, as in `Error _ as e -> e`.

use super::Lower;
use super::build::Effect;
use super::data::Storage;
use crate::deep;
use crate::front::ast::{Expr, ExprId};
use crate::front::ml::typed::{Pat, PatKind, VarId};
use crate::front::ml::types::{DeclId, Head, Ty, View};

impl<'a> Lower<'_, 'a> {
    /// A matched value of type `from`, at the type of the variable that names it.
    pub(super) fn retype(&mut self, var: VarId, value: ExprId, from: Ty) -> ExprId {
        let Some(mut pats) = self.retyped.get(&var).cloned() else { return value };
        pats.retain(|pat| self.same_type(pat.ty, from));
        self.rebuild(value, pats, self.vars[var.0].ty)
    }

    /// `value` matches one of `pats`. Wherever they do not take it apart, its type stays the same.
    fn rebuild(&mut self, value: ExprId, mut pats: Vec<&'a Pat<'a>>, to: Ty) -> ExprId {
        if pats.first().is_none_or(|pat| self.same_type(pat.ty, to)) {
            return value;
        }
        let mut forms = Vec::new();
        while let Some(pat) = pats.pop() {
            match pat.kind {
                PatKind::Alias(inner, _) => pats.push(inner),
                PatKind::Or(sides) => pats.extend(sides),
                PatKind::Tuple(parts) => forms.push((0, parts)),
                PatKind::Construct(_, ctor, parts) => forms.push((ctor, parts)),
                _ => {}
            }
        }
        match self.types.view(to) {
            View::App(Head::Named(decl), _) if self.types[decl].is_numbered() => value,
            View::App(Head::Named(decl), _) if self.types[decl].ctors.len() > 1 => {
                self.rebuild_variant(value, &forms, decl, to)
            }
            View::App(Head::Named(decl), _) => {
                let (types, from) = (self.types.fields(to, 0), forms[0].1);
                // A mutable field keeps its type, and its cell.
                let fields = self.types[decl].ctors[0].fields;
                let storage = |this: &mut Self, at: usize| {
                    if fields[at].mutable { Storage::Plain } else { this.storage(decl, 0, at) }
                };
                let part = |this: &mut Self, whole, at: usize| {
                    let (storage, slot) = (storage(this, at), this.slot(whole, decl, at, from[at].ty));
                    this.fetch(storage, from[at].ty, slot)
                };
                self.rebuild_parts(value, &forms, &types, &part, |this, mut parts| {
                    for (at, part) in parts.iter_mut().enumerate() {
                        let storage = storage(this, at);
                        *part = this.store(storage, types[at], *part);
                    }
                    this.inject(decl, to, 0, parts)
                })
            }
            View::App(_, types) => self.rebuild_parts(
                value,
                &forms,
                types,
                &|this, tuple, at| this.out.expr(Expr::Proj(tuple, at)),
                Self::tuple,
            ),
            View::Var(_) => value,
        }
    }

    fn rebuild_variant(&mut self, value: ExprId, forms: &[Form<'a>], decl: DeclId, to: Ty) -> ExprId {
        let count = self.types[decl].ctors.len();
        let branch = |ctor: usize| {
            let own: Vec<_> = forms.iter().copied().filter(|form| form.0 == ctor).collect();
            if own.is_empty() {
                let never = self.fail("a constructor that did not match", to);
                self.out.set_effect(never, Effect::None);
                return (None, never);
            }
            let (name, types) = (self.out.ast.fresh("args"), self.types.fields(to, ctor));
            let part =
                |this: &mut Self, payload, at: usize| this.part(payload, decl, ctor, at, own[0].1[at].ty);
            let payload = self.out.var(name);
            (
                Some(name),
                self.rebuild_parts(payload, &own, &types, &part, |this, parts| this.build(to, ctor, parts)),
            )
        };
        let branches = (0..count).map(branch).collect();
        let result = self.ty(to);
        self.case(decl, value, branches, result)
    }

    fn rebuild_parts(
        &mut self,
        value: ExprId,
        forms: &[Form<'a>],
        types: &[Ty],
        part: &dyn Fn(&mut Self, ExprId, usize) -> ExprId,
        assemble: impl FnOnce(&mut Self, Vec<ExprId>) -> ExprId,
    ) -> ExprId {
        let mut lets = Vec::new();
        let name = self.out.name(value, &mut lets);
        let rebuilt = |(at, &ty): (usize, &Ty)| {
            let whole = self.out.var(name);
            let value = part(self, whole, at);
            deep(|| self.rebuild(value, forms.iter().map(|form| &form.1[at]).collect(), ty))
        };
        let parts = types.iter().enumerate().map(rebuilt).collect();
        let whole = assemble(self, parts);
        self.out.lets(lets, whole)
    }
}

/// A constructor, or 0 for a tuple, and the patterns of its parts.
type Form<'a> = (usize, &'a [Pat<'a>]);
