//! Inversion on terms that have been built.
//!
//! In a program, a structure is never a variable, so its shape is in view. [`Scope::bind`] can make
//! such a variable, but no rule takes its binder. So its parts are placeholders.

use super::{Call, Comp, Embedded, Here, Value};
use crate::cbuv::{self, Build, CallView, Cbuv, CompView, MatchView, ValueView};
use crate::types::cbuv::{Embed, Uniform};
use crate::types::*;
use crate::{AnyTerm, Index, Many, Rep, Scope, Term, Terms, fresh, view::RowView};

impl<'s> Scope<'s, Cbuv> {
    /// The fields of a tuple. Those of a variable, which can be in no program, are placeholders.
    pub fn fields<L: Ty>(&self, tuple: Value<'s, Tuple<L>>) -> Many<'s, Terms<cbuv::Value>, L> {
        tuple.matching(self, |view| match view {
            ValueView::Tuple(is, fields) => self.terms(fields.cast(is.fields())),
            _ => self.items(self.first(self.type_of(tuple))).each(|_, ty| Term::placeholder(self, ty)),
        })
    }
    /// The payload of the first summand, or else the same structure among the others.
    pub fn either<P: Ty, L: Ty>(
        &self,
        structure: Value<'s, Sum<HCons<P, L>>>,
    ) -> Result<Value<'s, P>, Value<'s, Sum<L>>> {
        let row = self.first(self.type_of(structure));
        structure.matching(self, |view| match view {
            ValueView::Inj(is, _, index, payload) => match index.cast(is.parts::<kind::Value>().0).split() {
                Ok(is) => Ok(payload.cast(is)),
                Err(index) => Err(self.inj(self.fill::<Sum<Hole>, _, _>(self.second(row)), index, payload)),
            },
            _ => Ok(Term::placeholder(self, self.first(row))),
        })
    }
    /// The same structure, in a sum that has one more summand in front.
    pub fn widen<P: Ty, L: Ty>(
        &self,
        first: Rep<'s, P>,
        structure: Value<'s, Sum<L>>,
    ) -> Value<'s, Sum<HCons<P, L>>> {
        let sum = self.fill::<Sum<Hole>, _, _>(self.cons(first, self.first(self.type_of(structure))));
        structure.matching(self, |view| match view {
            ValueView::Inj(is, _, index, payload) => {
                self.inj(sum, index.cast(is.parts::<kind::Value>().0).after(), payload)
            }
            _ => Term::placeholder(self, sum),
        })
    }
    /// `S`, if the value is written `box S`.
    pub fn contents<P: Ty>(&self, value: Value<'s, RefVal<Boxed<P>>>) -> Option<Value<'s, P>> {
        value.matching(self, |view| {
            let ValueView::Boxed(is, contents) = view else { return None };
            Some(contents.cast(is.parts::<kind::Value>().0.parts::<kind::Value>().0))
        })
    }
    /// Whether a value of any type is written `box S`.
    pub fn is_box<P: Ty>(&self, value: Value<'s, P>) -> bool {
        value.matching(self, |view| matches!(view, ValueView::Boxed(..)))
    }
    /// `S`, if the computation is written `ret S`.
    pub fn returned<P: Ty>(&self, comp: Comp<'s, Returner<P>>) -> Option<Value<'s, P>> {
        comp.matching(self, |view| {
            let CompView::Ret(is, result) = view else { return None };
            Some(result.cast(is.parts::<kind::Value>().0))
        })
    }
    /// `L .eval`, or `M` itself if `L` is `fun { .eval -> M }`.
    pub fn finish<B: Ty>(&self, call: Call<'s, Eval<B>>) -> Comp<'s, B> {
        fresh(self, |(outer, inner, ..)| {
            if let CallView::Lambda(is, code) = call.view(outer)
                && let MatchView::OnEval(is, body) = code.cast(is).view(inner)
            {
                return body.cast(is.parts::<kind::Value>().0);
            }
            self.eval(call)
        })
    }
    /// Whether a value is made of at most `limit` variables, constants, boxes, tuples and injections,
    /// and of nothing else. A string counts once more for each four bytes.
    pub fn is_light<P: Ty>(&self, value: Value<'s, P>, limit: usize) -> bool {
        weighs_at_most(self, AnyTerm::new(value), limit)
    }
}

fn weighs_at_most<'s>(b: &Here<'s>, value: AnyTerm<'s, cbuv::Value>, limit: usize) -> bool {
    let (mut work, mut left) = (vec![value], Some(limit));
    while let (Some(value), Some(limit)) = (work.pop(), left) {
        let weight = fresh(b, |(ty, rule, ..)| {
            match value.open(ty).view(rule) {
                ValueView::Var(_) | ValueView::Int(..) | ValueView::Natural(..) | ValueView::Float(..) => {}
                ValueView::String(_, bytes) => return Some(2 + bytes.len() / 4),
                ValueView::Boxed(_, inside) => work.push(AnyTerm::new(inside)),
                ValueView::Unfold(_, inside) => work.push(AnyTerm::new(inside)),
                ValueView::Inj(.., inside) => work.push(AnyTerm::new(inside)),
                ValueView::Tuple(_, fields) => work.extend(b.terms(fields).collect(|_, it| AnyTerm::new(it))),
                _ => return None,
            }
            Some(1)
        });
        left = weight.and_then(|weight| limit.checked_sub(weight));
    }
    left.is_some()
}

/// Gives `with` the summand of `sum` that a structure stands for, and its payload.
///
/// # Panics
///
/// If `sum` is empty, so that there is no position to give. No structure in a program has that type.
pub fn summand<'s, L: Ty, R>(
    b: &Here<'s>,
    sum: Rep<'s, Sum<L>>,
    structure: Value<'s, Sum<Embedded<L>>>,
    with: impl for<'x> FnOnce(Index<L, Hidden<'x, 'I'>>, Value<'s, Uniform<Hidden<'x, 'I'>>>) -> R,
) -> R {
    let row = b.first(sum);
    fresh(b, |(rule, first, ..)| {
        if let ValueView::Inj(is, _, index, payload) = structure.view(rule) {
            let index = index.cast(is.parts::<kind::Value>().0);
            return row.preimage::<Embed, _, _>(index, |index, is| with(index, payload.cast(is)));
        }
        let RowView::HCons(is, ty, _) = b.first(b.type_of(structure)).view(first) else {
            panic!("the empty sum has no summand")
        };
        let index = Index::<HCons<_, _>, _>::of(U0::new()).cast(is);
        row.preimage::<Embed, _, _>(index, |index, is| with(index, Term::placeholder(b, ty).cast(is)))
    })
}
