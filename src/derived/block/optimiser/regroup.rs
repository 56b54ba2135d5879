//! Evidence that one signature is another with curried layers merged and tuples spread out.
//!
//! It has to hold under a binder, for every instantiation. So it is a derivation in a small
//! language of its own, and reading that at a type does the substitution.

use crate::types::{kind::Row, kind::Signature, *};
use crate::{
    Exp, Is, Rep, Scope, storage::Append, storage::Hides, storage::Packed, view::Builder, view::Name,
    view::RowView, view::SignatureView,
};
use crate::{Term, Terms, TyBind, TypeView, fresh};
use rules::{Build, Derivation, DerivationView, Fields, FieldsView};
use std::marker::PhantomData;

/// The judgement that the signature `Q` is `P` regrouped.
type Regroups<P, Q> = Fun<Cont<P>, Cont<Q>>;
/// The judgement that the signature `Q` is the row `L` and then `R`.
type Joins<L, R, Q> = Fun<Tuple<L>, Regroups<R, Q>>;

#[allow(dead_code, reason = "no pass runs over this language")]
mod rules {
    use super::{Joins, Regroups};
    use crate::types::*;

    crate::language! {
        pub Regrouping, programs are Derivation;

        // Variables are of the first sort, so the others need no case for one.
        sort Unused {}
        sort Derivation {
            unchanged<P: Signature>(whole: Rep<Cont<P>>) -> Regroups<P, P>;
            value<A, P: Signature, Q: Signature>(ty: Rep<A>, next: Derivation<Regroups<P, Q>>)
                -> Regroups<HCons<A, P>, HCons<A, Q>>;
            poly<B: SignatureBody, C: SignatureBody>(next: Derivation<TyBind<Regroups<B, C>>>)
                -> Regroups<Poly<B>, Poly<C>>;
            spread<L: Row, P: Signature, R: Signature, Q: Signature>(
                fields: Fields<Joins<L, R, Q>>, next: Derivation<Regroups<P, R>>,
            ) -> Regroups<HCons<Tuple<L>, P>, Q>;
            merge<P: Signature, Q: Signature>(next: Derivation<Regroups<P, Q>>) -> Regroups<Ret<Cont<P>>, Q>;
        }
        sort Fields {
            no_field<R: Signature>(rest: Rep<Cont<R>>) -> Joins<HNil, R, R>;
            field<A, L: Row, R: Signature, Q: Signature>(ty: Rep<A>, others: Fields<Joins<L, R, Q>>)
                -> Joins<HCons<A, L>, R, HCons<A, Q>>;
        }
    }
}

type Read<'s, Sort, J> = Exp<'s, Sort, Terms<rules::Unused>, J>;

/// What to do with the next part of a signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Keep a parameter.
    Keep,
    /// Replace a tuple by its fields.
    Spread,
    /// Replace the returning of a function by that function's parameters.
    Merge,
}

/// The signature `W` is `S` regrouped.
pub struct Regroup<'s, S, W> {
    from: Rep<'s, S, Signature>,
    to: Rep<'s, W, Signature>,
    derivation: Read<'s, Derivation, Regroups<S, W>>,
}

impl<S, W> Copy for Regroup<'_, S, W> {}
impl<S, W> Clone for Regroup<'_, S, W> {
    fn clone(&self) -> Self {
        *self
    }
}

/// The same, under a binder: `Subst<C, U>` is `Subst<B, U>` regrouped, for every `U`.
pub struct RegroupUnder<'s, B, C>(Read<'s, Derivation, TyBind<Regroups<B, C>>>);

type A<'x, N> = Hidden<'x, 'A', N>;
type B<'x, N> = Hidden<'x, 'B', N>;
type C<'x, N> = Hidden<'x, 'C', N>;
type L<'x, N> = Hidden<'x, 'L', N>;
type P<'x, N> = Hidden<'x, 'P', N>;
type Q<'x, N> = Hidden<'x, 'Q', N>;
type R<'x, N> = Hidden<'x, 'R', N>;

/// The ways in which `W` can be `S` regrouped. Each ends in the evidence for what is left of them.
pub enum RegroupView<'s, 'x, S, W, N = ()> {
    /// They are the same.
    Same(Is<S, W>),
    /// Both start with the same value.
    Value(
        Is<S, HCons<A<'x, N>, P<'x, N>>>,
        Is<W, HCons<A<'x, N>, Q<'x, N>>>,
        Regroup<'s, P<'x, N>, Q<'x, N>>,
    ),
    /// Both start with a type.
    Poly(Is<S, Poly<B<'x, N>>>, Is<W, Poly<C<'x, N>>>, RegroupUnder<'s, B<'x, N>, C<'x, N>>),
    /// `S` starts with a tuple, and `W` with its fields.
    Spread(
        Is<S, HCons<Tuple<L<'x, N>>, P<'x, N>>>,
        Append<L<'x, N>, R<'x, N>, W>,
        Regroup<'s, P<'x, N>, R<'x, N>>,
    ),
    /// `S` returns a function, whose parameters `W` takes at once.
    Merge(Is<S, Ret<Cont<P<'x, N>>>>, Regroup<'s, P<'x, N>, W>),
}

impl<'s, S: Ty> Rep<'s, S, Signature> {
    /// Regroups this signature by the steps, stopping at the first that does not fit.
    pub fn regrouped<Lang, Out>(
        self,
        b: &Scope<'s, Lang>,
        steps: &[Step],
        with: impl for<'x> FnOnce(Regroup<'s, S, Hidden<'x, 'A'>>) -> Out,
    ) -> Out {
        let derived = fresh(b, |(n, ..)| derive(&n.scope(), self, steps));
        derived.with(|derivation| with(Regroup::of(b, derivation.reread(b))))
    }
}

impl<'s, S: Ty, W: Ty> Regroup<'s, S, W> {
    fn of<Lang>(b: &Scope<'s, Lang>, derivation: Read<'s, Derivation, Regroups<S, W>>) -> Self {
        let judgement = derivation.ty(b);
        Regroup { from: b.first(b.first(judgement)), to: b.first(b.second(judgement)), derivation }
    }
    /// The singleton of `S`.
    pub fn from(self) -> Rep<'s, S, Signature> {
        self.from
    }
    /// The singleton of `W`.
    pub fn to(self) -> Rep<'s, W, Signature> {
        self.to
    }
    /// Its first step. [`fresh`] gives the name.
    pub fn view<'x, N>(self, name: Name<'s, 'x, N>) -> RegroupView<'s, 'x, S, W, N> {
        let b = &name.scope();
        match self.derivation.view(name) {
            DerivationView::Unchanged(is, _) => RegroupView::Same(sides(is).0.then(sides(is).1.sym())),
            DerivationView::Value(is, _, next) => {
                RegroupView::Value(sides(is).0, sides(is).1, Regroup::of(b, next))
            }
            DerivationView::Poly(is, next) => RegroupView::Poly(sides(is).0, sides(is).1, RegroupUnder(next)),
            DerivationView::Spread(is, fields, next) => {
                let append = append(b, fields).cast(Is::REFL, Is::REFL, sides(is).1.sym());
                RegroupView::Spread(sides(is).0, append, Regroup::of(b, next))
            }
            DerivationView::Merge(is, next) => {
                RegroupView::Merge(sides(is).0, Regroup::of(b, next.cast(towards(sides(is).1.sym()))))
            }
        }
    }
}

impl<'s, B: Ty, C: Ty> RegroupUnder<'s, B, C> {
    /// The evidence at one type.
    pub fn at<L, U: Ty>(self, b: &Scope<'s, L>, ty: Rep<'s, U>) -> Regroup<'s, Subst<B, U>, Subst<C, U>> {
        Regroup::of(b, self.0.open(b, ty))
    }
}

fn sides<P: Ty, Q: Ty, S: Ty, W: Ty>(is: Is<Regroups<P, Q>, Regroups<S, W>>) -> (Is<S, P>, Is<W, Q>) {
    let (from, to) = is.sym().parts();
    (from.parts().0, to.parts().0)
}

fn towards<S: Ty, Q: Ty, W: Ty>(is: Is<Q, W>) -> Is<Regroups<S, Q>, Regroups<S, W>> {
    Is::<S, S>::REFL.both::<Regroups<Hole, Hole<1>>, Q, W>(is)
}

/// Induction on the derivation.
fn append<'s, L: Ty, R: Ty, W: Ty>(
    b: &Scope<'s, ()>,
    fields: Read<'s, Fields, Joins<L, R, W>>,
) -> Append<L, R, W> {
    fn at<M: Ty, P: Ty, Q: Ty, L: Ty, R: Ty, W: Ty>(
        is: Is<Joins<M, P, Q>, Joins<L, R, W>>,
        append: Append<M, P, Q>,
    ) -> Append<L, R, W> {
        let (rest, whole) = sides(is.parts().1);
        append.cast(is.parts().0.parts().0, rest.sym(), whole.sym())
    }
    fields.matching(b, |view| match view {
        FieldsView::NoField(is, _) => at(is, Append::NONE),
        FieldsView::Field(is, _, others) => at(is, append(b, others).prepend()),
    })
}

/// A derivation that some signature is `S` regrouped.
enum Regrouped {}
impl Hides for Regrouped {
    type Parts<S: Ty, W: Ty, X: Ty, Y: Ty> = Term<'static, Derivation, Regroups<S, W>>;
}

fn regrouped<'s, S: Ty, W: Ty>(derivation: Term<'s, Derivation, Regroups<S, W>>) -> Packed<'s, Regrouped, S> {
    Packed::new::<W, W, W>(derivation)
}

fn derive<'s, S: Ty>(
    b: &Scope<'s, ()>,
    signature: Rep<'s, S, Signature>,
    steps: &[Step],
) -> Packed<'s, Regrouped, S> {
    let (rules, later) = (Builder::within(b), steps.get(1..).unwrap_or_default());
    let changed = fresh(b, |(_, n, m, ..)| match (steps.first()?, signature.view(n)) {
        (Step::Keep, SignatureView::HCons(is, ty, rest)) => {
            Some(derive(b, rest, later).with(|next| regrouped(rules.value(ty, next)).cast(is)))
        }
        (Step::Keep, SignatureView::Poly(is, poly)) => {
            Some(regrouped(rules.poly(under(m, poly, later))).cast(is))
        }
        (Step::Spread, SignatureView::HCons(is, ty, rest)) => {
            let TypeView::Tuple(is_tuple, row) = ty.view(m) else { return None };
            let is = is_tuple.both::<HCons<Hole, Hole<1>>, _, _>(Is::REFL).then(is);
            Some(derive(b, rest, later).with(|next| {
                let fields = join(b, row, Regroup::of(b, next.reread(b)).to);
                fields.with(|fields| regrouped(rules.spread(fields, next)).cast(is))
            }))
        }
        (Step::Merge, SignatureView::Ret(is, ty)) => {
            let TypeView::Cont(is_function, inner) = ty.view(m) else { return None };
            let is = is_function.within::<Ret<Hole>>().then(is);
            Some(derive(b, inner, later).with(|next| regrouped(rules.merge(next)).cast(is)))
        }
        _ => None,
    });
    changed.unwrap_or_else(|| regrouped(rules.unchanged(b.fill::<Cont<Hole>, _, _>(signature))))
}

fn under<'s, 'x, N, Body: Ty>(
    name: Name<'s, 'x, N>,
    poly: Rep<'s, Poly<Body>, Signature>,
    steps: &[Step],
) -> Term<'s, Derivation, TyBind<Regroups<Body, B<'x, N>>>> {
    Term::generic(&name.scope(), |b, a| {
        derive(b, b.instantiate(poly, a), steps).with(|next| {
            let is = name.for_body(b, a, Regroup::of(b, next.reread(b)).to);
            next.cast(towards(is.expect("regrouping adds no type variable")))
        })
    })
}

/// A derivation that some signature is the row `L` and then `R`.
struct Joined<L>(PhantomData<L>);
impl<L: Ty> Hides for Joined<L> {
    type Parts<R: Ty, W: Ty, X: Ty, Y: Ty> = Term<'static, Fields, Joins<L, R, W>>;
}

fn joined<'s, M: Ty, L: Ty, R: Ty, W: Ty>(
    is: Is<M, L>,
    fields: Term<'s, Fields, Joins<M, R, W>>,
) -> Packed<'s, Joined<L>, R> {
    let is = is.both::<Fun<Tuple<Hole>, Hole<1>>, _, _>(Is::<Regroups<R, W>, _>::REFL);
    Packed::new::<W, W, W>(fields.cast(is))
}

/// Induction on the row.
fn join<'s, L: Ty, R: Ty>(
    b: &Scope<'s, ()>,
    row: Rep<'s, L, Row>,
    rest: Rep<'s, R, Signature>,
) -> Packed<'s, Joined<L>, R> {
    let rules = Builder::within(b);
    row.matching(b, |view| match view {
        RowView::HNil(is) => joined(is, rules.no_field(b.fill::<Cont<Hole>, _, _>(rest))),
        RowView::HCons(is, ty, others) => {
            join(b, others, rest).with(|others| joined(is, rules.field(ty, others)))
        }
    })
}
