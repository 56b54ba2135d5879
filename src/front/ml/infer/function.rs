//! The arms of functions and matches, and optional parameters.

use super::Checker;
use super::pattern::Bound;
use crate::deep;
use crate::front::Span;
use crate::front::ml::Result;
use crate::front::ml::syntax::{self, Expr, Label};
use crate::front::ml::typed::{Arm, Pat, PatKind, Step, Term, TermKind};
use crate::front::ml::types::{DeclId, Head, Ty};

impl<'a> Checker<'a> {
    pub(super) fn arms(&mut self, arms: &[syntax::Arm<'a>], from: Ty, to: Ty) -> Result<&'a [Arm<'a>]> {
        let mut pats = Vec::with_capacity(arms.len());
        for arm in arms {
            let mut bound = Bound::of_arm();
            pats.push((self.pattern(&arm.pat, from, &mut bound)?, bound.vars));
        }
        let mut typed = Vec::with_capacity(arms.len());
        for (arm, (pat, vars)) in arms.iter().zip(pats) {
            typed.push(self.scoped(|this| {
                this.bring_into_scope(&vars);
                let guard =
                    arm.guard.map(|guard| this.check_one(guard, this.constant(DeclId::BOOL))).transpose()?;
                this.check(&arm.body, to).map(|body| Arm { pat, guard, body })
            })?);
        }
        Ok(self.many(&typed))
    }

    /// A new type for a parameter with this label.
    pub(super) fn fresh_domain(&mut self, label: Label<'a>) -> Ty {
        let ty = self.fresh();
        if label.is_optional() { self.types().named(DeclId::OPTION, &[ty]) } else { ty }
    }

    /// What an optional parameter of type `ty` holds.
    pub(super) fn content(&mut self, ty: Ty, span: Span) -> Result<Ty> {
        Ok(self.split("parameter", span, ty, Head::Named(DeclId::OPTION), 1)?[0])
    }

    pub(super) fn labelled_function(
        &mut self,
        label: Label<'a>,
        default: Option<&Expr<'a>>,
        arm: &syntax::Arm<'a>,
        span: Span,
        ty: Ty,
    ) -> Result<TermKind<'a>> {
        let (head, arms) = (self.types().arrow_head(label), std::slice::from_ref(arm));
        let sides = self.split("function", span, ty, head, 2)?;
        let content = if label.is_optional() { self.content(sides[0], span)? } else { sides[0] };
        let Some(default) = default else {
            return self.arms(arms, sides[0], sides[1]).map(TermKind::Function);
        };
        let (default, arm) = (self.check(default, content)?, self.arms(arms, content, sides[1])?[0]);
        let ((param, option), (inside, given)) =
            (self.temporary("option", sides[0], span), self.temporary("given", content, span));
        let case = |ctor, args, body| Arm {
            pat: Pat { kind: PatKind::Construct(DeclId::OPTION, ctor, args), ..param },
            guard: None,
            body,
        };
        let cases = self.many(&[case(0, &[], default), case(1, self.many(&[inside]), given)]);
        let value = Term { kind: TermKind::Match(self.one(option), cases), ty: content, span };
        let body = self.after_parameters(self.plain_let(arm.pat, value), arm.body);
        Ok(TermKind::Function(self.many(&[Arm { pat: param, guard: None, body }])))
    }

    /// As in OCaml, a default is computed only when the function has all its parameters.
    fn after_parameters(&mut self, step: Step<'a>, body: Term<'a>) -> Term<'a> {
        let (pat, inner) = match body.kind {
            TermKind::Function(&[Arm { pat, guard: None, body }]) => (pat, body),
            TermKind::Function(arms) => {
                let (pat, param) = self.temporary("arg", arms[0].pat.ty, body.span);
                (pat, Term { kind: TermKind::Match(self.one(param), arms), ty: arms[0].body.ty, ..body })
            }
            _ => return Term { kind: TermKind::Block(self.many(&[step]), self.one(body)), ..body },
        };
        let inner = deep(|| self.after_parameters(step, inner));
        Term { kind: TermKind::Function(self.many(&[Arm { pat, guard: None, body: inner }])), ..body }
    }
}
