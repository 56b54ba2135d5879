//! Applications. Labels leave no trace: the arguments are put in the order of the parameters.

use std::collections::VecDeque;

use super::Checker;
use crate::deep;
use crate::front::ml::Result;
use crate::front::ml::builtin::Builtin;
use crate::front::ml::syntax::{Argument, Expr, ExprKind, Item, Label};
use crate::front::ml::typed::{Arm, Term, TermKind, Var};
use crate::front::ml::types::{DeclId, Ty, View};
use crate::front::{Problem, Span};

/// What a parameter gets.
#[derive(Clone, Copy)]
enum Given<'a> {
    Argument(&'a Argument<'a>),
    /// It is optional, and a later argument has passed it by.
    Default,
    /// It stays a parameter of the result.
    Omitted,
}

/// A parameter's label and type, and what it gets.
type Slot<'a> = (Label<'a>, Ty, Given<'a>);

impl<'a> Checker<'a> {
    pub(super) fn apply(
        &mut self,
        function: &Expr<'a>,
        args: &'a [Argument<'a>],
        span: Span,
        ty: Ty,
    ) -> Result<TermKind<'a>> {
        if let ExprKind::Var(path) = function.kind {
            let var = self.value(path)?;
            let Var { builtin, sink, .. } = self.program.vars[var.0];
            match (builtin, args) {
                (Some(Builtin::Pipe), [arg @ (Label::None, _), (Label::None, function)])
                | (Some(Builtin::Apply), [(Label::None, function), arg @ (Label::None, _)])
                    if is_inferred(function) =>
                {
                    return deep(|| self.apply(function, std::slice::from_ref(arg), span, ty));
                }
                _ if let Some(expansion) = sink.and_then(|sink| self.expand_printf(sink, args, span)) => {
                    return self.check_kind(&expansion, ty);
                }
                _ => {}
            }
        }
        let function = self.infer(function)?;
        let (slots, mut result) = self.assign(&function, args)?;
        let mut terms = Vec::with_capacity(slots.len());
        for &(label, ty, given) in &slots {
            terms.push(match given {
                Given::Argument((written, expr)) if label.is_optional() && !written.is_optional() => {
                    let content = self.content(ty, span)?;
                    let inner = self.argument(expr, content)?;
                    Some(Term { kind: TermKind::Construct(1, self.many(&[inner])), ty, span: expr.span })
                }
                Given::Argument((_, expr)) => Some(self.argument(expr, ty)?),
                Given::Default => Some(Term { kind: TermKind::Construct(0, &[]), ty, span }),
                Given::Omitted => None,
            });
        }
        let call = self.call(function, &slots, terms, &mut result, span);
        self.has_type(span, result, ty).map(|()| call)
    }

    /// The parameters that the arguments reach, and the type of what is left.
    fn assign(&mut self, function: &Term<'a>, args: &'a [Argument<'a>]) -> Result<(Vec<Slot<'a>>, Ty)> {
        let (mut slots, mut rest, mut pending) =
            (Vec::new(), function.ty, args.iter().collect::<VecDeque<_>>());
        let in_order =
            args.iter().all(|(label, _)| *label == Label::None) && self.is_complete(rest, args.len());
        while let Some(&first) = pending.front() {
            let Some((label, from, to)) = self.types().as_arrow(rest) else {
                let (from, to) = (self.fresh_domain(first.0), self.fresh());
                let arrow = self.types().arrow(first.0, from, to);
                if self.types().unify(arrow, rest).is_err() {
                    return Err(self.misapplied(function, first, !slots.is_empty()));
                }
                // The function's type was not known, so labels must come in the order of the call.
                slots.push((first.0, from, Given::Argument(first)));
                (rest, _) = (to, pending.pop_front());
                continue;
            };
            let sought = if in_order && !label.is_optional() { None } else { label.name() };
            let given = match pending.iter().position(|(written, _)| written.name() == sought) {
                Some(at) => pending.remove(at).map_or(Given::Omitted, Given::Argument),
                None if label.is_optional() && pending.iter().any(|(label, _)| *label == Label::None) => {
                    Given::Default
                }
                None => Given::Omitted,
            };
            slots.push((label, from, given));
            rest = to;
        }
        Ok((slots, rest))
    }

    /// Whether this many arguments are all that a function of this type can need, so that they may
    /// leave their labels out.
    fn is_complete(&mut self, mut ty: Ty, count: usize) -> bool {
        let mut needed = 0;
        while let Some((label, _, to)) = self.types().as_arrow(ty).filter(|_| needed <= count) {
            (needed, ty) = (needed + usize::from(!label.is_optional()), to);
        }
        needed == count && !self.is_unknown(ty)
    }

    fn is_unknown(&mut self, ty: Ty) -> bool {
        let ty = self.types().expand(ty);
        matches!(self.types().view(ty), View::Var(_)) && !self.types().is_rigid(ty)
    }

    fn misapplied(&mut self, function: &Term<'a>, (label, arg): &Argument<'a>, is_function: bool) -> Problem {
        let ty = self.show(function.ty);
        match label.name() {
            _ if !is_function => Problem::error(
                function.span,
                format!("this expression has type `{ty}`, and is not a function"),
            ),
            Some(name) => Problem::error(
                arg.span,
                format!("the function has type `{ty}`, and takes no further `~{name}`"),
            ),
            None => Problem::error(
                function.span,
                format!("this function has type `{ty}`, and is given too many arguments"),
            )
            .note("a `;` may be missing"),
        }
    }

    /// A call, or if some arguments are omitted a function of those, which `result` then becomes.
    fn call(
        &mut self,
        mut function: Term<'a>,
        slots: &[Slot<'a>],
        terms: Vec<Option<Term<'a>>>,
        result: &mut Ty,
        span: Span,
    ) -> TermKind<'a> {
        let mut first: Vec<_> = terms.iter().map_while(|&term| term).collect();
        if first.len() == terms.len() {
            return TermKind::Apply(self.one(function), self.many(&first));
        }
        // The arguments before the first gap are passed now, unless they are all optional.
        if slots[..first.len()].iter().all(|(label, ..)| label.is_optional()) {
            first.clear();
        } else {
            let later = slots[first.len()..].iter().rev();
            let ty = later.fold(*result, |to, &(label, from, _)| self.types().arrow(label, from, to));
            function = Term { kind: TermKind::Apply(self.one(function), self.many(&first)), ty, span };
        }
        let (mut steps, mut params, mut args) = (Vec::new(), Vec::new(), Vec::new());
        let function = self.named("partial", function, &mut steps);
        for (&(label, ty, _), term) in slots.iter().zip(terms).skip(first.len()) {
            let name = label.name().unwrap_or("arg");
            args.push(if let Some(term) = term {
                self.named(name, term, &mut steps)
            } else {
                let (pat, param) = self.temporary(name, ty, span);
                params.push((label, pat));
                param
            });
        }
        let call = Term { kind: TermKind::Apply(self.one(function), self.many(&args)), ty: *result, span };
        let whole = params.into_iter().rev().fold(call, |body, (label, pat)| {
            let ty = self.types().arrow(label, pat.ty, body.ty);
            Term { kind: TermKind::Function(self.many(&[Arm { pat, guard: None, body }])), ty, span }
        });
        *result = whole.ty;
        TermKind::Block(self.many(&steps), self.one(whole))
    }

    /// As `check`, but a function loses its first optional parameters where a plain one is expected.
    pub(super) fn argument(&mut self, expr: &Expr<'a>, ty: Ty) -> Result<Term<'a>> {
        let Some((Label::None, from, to)) = self.types().as_arrow(ty).filter(|_| is_inferred(expr)) else {
            return self.check(expr, ty);
        };
        let (function, span) = (self.infer(expr)?, expr.span);
        let (mut args, mut rest) = (Vec::new(), function.ty);
        while let Some((Label::Optional(_), ty, to)) = self.types().as_arrow(rest) {
            args.push(Term { kind: TermKind::Construct(0, &[]), ty, span });
            rest = to;
        }
        let is_plain =
            self.is_unknown(rest) || matches!(self.types().as_arrow(rest), Some((Label::None, ..)));
        if args.is_empty() || !is_plain {
            return self.has_type(span, function.ty, ty).map(|()| Term { ty, ..function });
        }
        self.has_type(span, rest, ty)?;
        let mut steps = Vec::new();
        let (function, (pat, param)) =
            (self.named("function", function, &mut steps), self.temporary("arg", from, span));
        args.push(param);
        let body = Term { kind: TermKind::Apply(self.one(function), self.many(&args)), ty: to, span };
        let whole = Term { kind: TermKind::Function(self.many(&[Arm { pat, guard: None, body }])), ty, span };
        Ok(Term { kind: TermKind::Block(self.many(&steps), self.one(whole)), ..whole })
    }

    /// A function of `Stdlib`, on terms that have their types.
    pub(super) fn call_standard(&mut self, name: &'a str, args: &[Term<'a>], span: Span) -> Result<Term<'a>> {
        let function =
            self.infer(&Expr { kind: ExprKind::Var(self.standard("Stdlib", name, span)), span })?;
        let ty = self.fresh();
        let wanted = args.iter().rev().fold(ty, |to, arg| self.types().arrow(Label::None, arg.ty, to));
        self.has_type(span, function.ty, wanted)?;
        Ok(Term { kind: TermKind::Apply(self.one(function), self.many(args)), ty, span })
    }

    pub(super) fn unit(&self, span: Span) -> Term<'a> {
        Term { kind: TermKind::Construct(0, &[]), ty: self.constant(DeclId::UNIT), span }
    }
}

/// Whether OCaml finds an expression's type without looking at the one expected.
fn is_inferred(expr: &Expr<'_>) -> bool {
    match expr.kind {
        ExprKind::Var(_)
        | ExprKind::Apply(..)
        | ExprKind::Field(..)
        | ExprKind::Annotated(..)
        | ExprKind::Coerced(..) => true,
        ExprKind::Block(items, last) => {
            items.iter().all(|item| matches!(item, Item::Do(_) | Item::Open(_))) && deep(|| is_inferred(last))
        }
        ExprKind::If(_, yes, Some(no)) => deep(|| is_inferred(yes) && is_inferred(no)),
        _ => false,
    }
}
