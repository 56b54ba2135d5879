//! What is different about checking `.cbpv`.
//!
//! Most rules of call-by-push-value have the premises of a rule of System F, so the rest of the
//! elaborator serves for both. Each rule is swapped for its counterpart here, where it is also seen
//! that values and computations stand where they should.

use std::any;

use super::{Checked, Elaborator, Reported};
use crate::cbpv::Cbpv;
use crate::front::ast::{self, Ast, ExprId};
use crate::front::{Problem, Span};
use crate::kernel::AnyProgram;
use crate::kernel::data::{Kind, NodeId, Origin, RuleInfo, TypeId};
use crate::lang::cbpv::is_computation;
use crate::lang::cbpv::rules as cbpv;
use crate::types::shape::Tag;

const RUN: &str = "`let x <- .. in` runs a computation and names its result";
const RETURN: &str = "`return` makes a computation of a value";
const FORCE: &str = "`force` runs a thunk, as in `force f x`";
const THUNK: &str = "`thunk` makes a value of a computation";

pub(crate) fn elaborate(ast: &Ast, root: ExprId) -> Result<AnyProgram<Cbpv>, Vec<Problem>> {
    let mut this = Elaborator { is_cbpv: true, ..Elaborator::new(ast) };
    let root = this.infer(root).and_then(|body| {
        if this.problems.is_empty() {
            this.result_of(body, ast.expr_span(root))?;
        }
        if this.problems.is_empty() { Ok(this.rule(cbpv::main::RULE, &[body])) } else { Err(Reported) }
    });
    this.finish(root)
}

/// The rule that stands for one of System F, or the rule itself if it is call-by-push-value's own.
fn counterpart(rule: &'static RuleInfo) -> &'static RuleInfo {
    macro_rules! namesakes {
        ($($name:ident)*) => {
            match rule.name {
                "define" => cbpv::to::RULE,
                $(stringify!($name) => cbpv::$name::RULE,)*
                _ => rule,
            }
        };
    }
    namesakes!(int float string prim tuple field inj case if0 fold unfold pack unpack abs app ty_abs ty_app define_rec)
}

/// Advice on a type that is one shift away from the one expected.
pub(super) fn advice(this: &Elaborator<'_>, expected: TypeId, found: TypeId) -> Option<&'static str> {
    let shifts = [
        (Tag::Returner, expected, found, RETURN),
        (Tag::Returner, found, expected, RUN),
        (Tag::Thunk, expected, found, THUNK),
        (Tag::Thunk, found, expected, FORCE),
    ];
    shifts.into_iter().find(|&(tag, outer, inner, _)| this.inside(tag, outer) == Some(inner)).map(|it| it.3)
}

/// Advice on a thunk or a returner that stands where something else should.
pub(super) fn use_of(found: Tag) -> &'static str {
    if found == Tag::Thunk { FORCE } else { RUN }
}

fn span(Origin { start, end }: Origin) -> Span {
    Span { start, end }
}

impl Elaborator<'_> {
    pub(super) fn cbpv_rule(&mut self, rule: &'static RuleInfo, premises: &[NodeId]) -> NodeId {
        let rule = counterpart(rule);
        for (due, &premise) in rule.premises.iter().zip(premises) {
            self.sorted(premise, due.sort.is_some_and(|sort| sort() == any::TypeId::of::<cbpv::Comp>()));
        }
        self.store.rule_node(rule, premises)
    }

    /// Reports each term of a premise that is of the wrong sort.
    fn sorted(&mut self, premise: NodeId, wants_computation: bool) {
        let node = self.store.node(premise);
        let is_computation = match node.kind {
            Kind::Var(_) => false,
            Kind::Rule(rule, _) => (rule.sort)() == any::TypeId::of::<cbpv::Comp>(),
            Kind::Each(items) | Kind::Arms(items) => {
                let items = self.store.slice(items).to_vec();
                return items.into_iter().for_each(|item| self.sorted(item, wants_computation));
            }
            Kind::Bind { body, .. }
            | Kind::TyBind { body, .. }
            | Kind::Unpack { body, .. }
            | Kind::Rec { body, .. } => return self.sorted(body, wants_computation),
            _ => return,
        };
        if is_computation == wants_computation {
            return;
        }
        let (expected, found, advice) = match (is_computation, self.store.types.node(node.ty).tag) {
            (true, Tag::Returner) => ("value", "computation", RUN),
            (true, _) => ("value", "computation", THUNK),
            (false, Tag::Thunk) => ("computation", "value", FORCE),
            (false, _) => ("computation", "value", RETURN),
        };
        let message = format!("expected a {expected}, found a {found} of type `{}`", self.brief(node.ty));
        self.report(Problem::error(span(node.origin), message).note(advice));
    }

    /// A written type, which in `.cbpv` must be that of a computation, or else that of a value.
    pub(super) fn polarised(&mut self, written: ast::TypeId, wants_computation: bool) -> Checked<TypeId> {
        self.resolve(written).and_then(|ty| self.polarity(written, ty, wants_computation))
    }

    /// As [`polarised`](Self::polarised), where `written` is known to mean `ty`.
    pub(super) fn polarity(
        &mut self,
        written: ast::TypeId,
        ty: TypeId,
        wants_computation: bool,
    ) -> Checked<TypeId> {
        let tag = self.store.types.node(ty).tag;
        if !self.is_cbpv
            || matches!(self.ast[written], ast::Type::Coerced(_))
            || is_computation(tag) == wants_computation
        {
            return Ok(ty);
        }
        let text = self.brief(ty);
        let (expected, advice) = match wants_computation {
            true => ("computation", "`F A` is the type of computations that return an `A`"),
            false => ("value", "`U B` is the type of thunks of a `B`"),
        };
        let message = format!("expected the type of a {expected}, found `{text}`");
        Err(self.report(Problem::error(self.ast.type_span(written), message).note(advice)))
    }

    /// The type of what a `let` names: in `.cbpv`, of what the computation returns.
    pub(super) fn result_of(&mut self, node: NodeId, span: Span) -> Checked<TypeId> {
        let ty = self.type_of(node);
        if !self.is_cbpv {
            return Ok(ty);
        }
        let known = self.problems.len();
        self.sorted(node, true);
        match self.inside(Tag::Returner, ty) {
            Some(result) => Ok(result),
            None if self.problems.len() > known => Err(Reported),
            None => {
                let message = format!("expected a computation that returns, found `{}`", self.brief(ty));
                let advice = "give it all its arguments, or make a value of it with `thunk`";
                Err(self.report(Problem::error(span, message).note(advice)))
            }
        }
    }

    /// A value where System F would have it as an expression.
    pub(super) fn returned(&mut self, value: NodeId) -> NodeId {
        if self.is_cbpv { self.rule(cbpv::ret::RULE, &[value]) } else { value }
    }

    /// `return`, `thunk`, or the thunk of a `let rec`, whose type is made by `former`.
    pub(super) fn shift(
        &mut self,
        (rule, former): (&'static RuleInfo, Tag),
        inner: ExprId,
        want: Option<TypeId>,
    ) -> Checked<NodeId> {
        let inner = self.expr(inner, want.and_then(|want| self.inside(former, want)))?;
        Ok(self.rule(rule, &[inner]))
    }

    pub(super) fn force(&mut self, thunk: ExprId) -> Checked<NodeId> {
        let node = self.infer(thunk)?;
        let ty = self.type_of(node);
        self.inside(Tag::Thunk, ty).ok_or_else(|| self.misfit(self.ast.expr_span(thunk), "a thunk", ty))?;
        Ok(self.rule(cbpv::force::RULE, &[node]))
    }

    pub(super) fn pair(&mut self, first: ExprId, second: ExprId) -> Checked<NodeId> {
        let (first, second) = (self.infer(first), self.infer(second));
        Ok(self.rule(cbpv::pair::RULE, &[first?, second?]))
    }

    /// One side of a pair of computations, or a field of a tuple.
    pub(super) fn projection(&mut self, whole: NodeId, index: usize, span: Span) -> Checked<NodeId> {
        match (self.inside(Tag::With, self.type_of(whole)).filter(|_| self.is_cbpv), index) {
            (None, _) => self.field(whole, index, span),
            (_, 0) => Ok(self.rule(cbpv::fst::RULE, &[whole])),
            (_, 1) => Ok(self.rule(cbpv::snd::RULE, &[whole])),
            _ => Err(self.error(span, format!("a pair of computations has no side {index}"))),
        }
    }
}
