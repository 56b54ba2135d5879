//! Complex variables: code that matches every shape of a type made of atoms, tuples and sums.

use super::{Embedded, Here, Layout, Match, Under, Value, unrelated};
use crate::cbuv::{self, Build, Cbuv};
use crate::types::{cbuv::Embed, *};
use crate::{Bind, Is, Many, Rep, Scope, Term, Terms, TypeView, Via, deep, view::RowView};
use std::marker::PhantomData;

impl<'s> Scope<'s, Cbuv> {
    /// A complex variable: matches every shape of `P`, and calls `arm` with each in turn.
    ///
    /// The empty sum has no shape. There `arm` is called with a placeholder, only to learn its type.
    pub fn on_shapes<U: Ty, P: Ty, Q: Ty>(
        &self,
        layout: Layout<'s, U, P>,
        arm: impl for<'i> Fn(&Under<'i, 's>, Value<'i, P>) -> Match<'i, Q>,
    ) -> Match<'s, Fun<P, Q>> {
        shapes(self, layout.types().1, None, &arm)
    }
    /// As [`on_shapes`](Self::on_shapes), for the one shape in a box that stands for a tuple.
    pub fn on_fields<L: Ty, Q: Ty>(
        &self,
        tuple: Rep<'s, Tuple<L>>,
        arm: impl for<'i> Fn(&Under<'i, 's>, Value<'i, Tuple<Embedded<L>>>) -> Match<'i, Q>,
    ) -> Match<'s, Fun<Tuple<Embedded<L>>, Q>> {
        shapes(self, self.first(self.apply::<Embed, _, _>(tuple)), None, &arm)
    }
    /// As [`on_shapes`](Self::on_shapes), for a box that stands for a sum. That may have no
    /// summand, so the type of the arms is given.
    pub fn on_summands<L: Ty, Q: Ty>(
        &self,
        sum: Rep<'s, Sum<L>>,
        result: Rep<'s, Q>,
        arm: impl for<'i> Fn(&Under<'i, 's>, Value<'i, Sum<Embedded<L>>>) -> Match<'i, Q>,
    ) -> Match<'s, Fun<Sum<Embedded<L>>, Q>> {
        shapes(self, self.first(self.apply::<Embed, _, _>(sum)), Some(result), &arm)
    }
}

type Arm<'a, 's, P, Q> = &'a dyn for<'i> Fn(&Under<'i, 's>, Value<'i, P>) -> Match<'i, Q>;

/// The same code, for structures of an equal type.
fn taking<'s, P: Ty, U: Ty, Q: Ty>(code: Match<'s, Fun<P, Q>>, is: Is<P, U>) -> Match<'s, Fun<U, Q>> {
    code.cast(is.both::<Fun<Hole, Hole<1>>, Q, Q>(Is::REFL))
}

fn shapes<'s, P: Ty, Q: Ty>(
    b: &Here<'s>,
    ty: Rep<'s, P>,
    result: Option<Rep<'s, Q>>,
    arm: Arm<'_, 's, P, Q>,
) -> Match<'s, Fun<P, Q>> {
    Is::<P, P>::hide(|p| {
        Is::<Q, Q>::hide(|q| {
            let result = result.map(|result| result.cast(q));
            let code = by_former(b, ty.cast(p), result, &|b, it| arm(b, it.cast(p.sym())).cast(q));
            code.cast(p.both::<Fun<Hole, Hole<1>>, _, _>(q).sym())
        })
    })
}

fn by_former<'s, P: Ty, Q: Ty>(
    b: &Here<'s>,
    ty: Rep<'s, P>,
    mut result: Option<Rep<'s, Q>>,
    arm: Arm<'_, 's, P, Q>,
) -> Match<'s, Fun<P, Q>> {
    ty.matching(b, |view| match view {
        TypeView::RefVal(is, _) => taking(b.on_ref(b.bind(ty, arm).cast(atom(is))), is),
        TypeView::IntVal(is, _) => taking(b.on_int(b.bind(ty, arm).cast(atom(is))), is),
        TypeView::FloatVal(is, _) => taking(b.on_float(b.bind(ty, arm).cast(atom(is))), is),
        TypeView::Tuple(is, row) => taking(fields(b, row, &|b, it| arm(b, b.tuple(b.each(it)).cast(is))), is),
        TypeView::Sum(is, row) => {
            let arms = b.items(row).each::<Summands<Q>>(|index, summand| {
                let code =
                    shapes(b, summand, None, &|b, it| arm(b, b.inj(ty.cast(is.sym()), index, it).cast(is)));
                result = result.or(Some(b.second(b.type_of(code))));
                code
            });
            let result = result.unwrap_or_else(|| b.type_of(arm(&b.inside(), Term::placeholder(b, ty))));
            taking(summands(b, arms, result), is)
        }
        _ => unrelated(),
    })
}

/// The form of a binder, once its variable is known to be an atom.
fn atom<A: Ty, P: Ty, Q: Ty>(is: Is<A, P>) -> Is<Bind<P, Q>, Bind<A, Q>> {
    is.sym().both::<Fun<Hole, Hole<1>>, Q, Q>(Is::REFL).body()
}

fn fields<'s, L: Ty, Q: Ty>(
    b: &Here<'s>,
    row: Rep<'s, L, kind::Row>,
    arm: &dyn for<'i> Fn(&Under<'i, 's>, Many<'i, Terms<cbuv::Value>, L>) -> Match<'i, Q>,
) -> Match<'s, Fun<Tuple<L>, Q>> {
    row.matching(b, |view| match view {
        RowView::HNil(is) => {
            taking(b.on_unit(arm(&b.inside(), Many::none().cast(is))), is.within::<Tuple<Hole>>())
        }
        RowView::HCons(is, first, others) => {
            let code = shapes(b, first, None, &|b, first| {
                fields(b, others, &|b, others| deep(|| arm(&b.inside(), others.prepend(first).cast(is))))
            });
            taking(b.on_field(code), is.within::<Tuple<Hole>>())
        }
    })
}

/// The type of the code that goes on from a structure as `Q`.
struct GoesOn<Q>(PhantomData<Q>);
impl<Q: Ty> TypeFn for GoesOn<Q> {
    type Of<P: Ty> = Fun<P, Q>;
}
type Summands<Q> = Via<Terms<cbuv::Match>, GoesOn<Q>>;

fn summands<'s, L: Ty, Q: Ty>(
    b: &Here<'s>,
    arms: Many<'s, Summands<Q>, L>,
    result: Rep<'s, Q>,
) -> Match<'s, Fun<Sum<L>, Q>> {
    arms.matching(|row, arms| match row {
        Ok(is) => {
            let (first, others) = arms.cast(is).split();
            let others = deep(|| summands(b, others, result));
            taking(b.on_summand(first, others), is.sym().within::<Sum<Hole>>())
        }
        Err(is) => taking(b.on_void(result), is.sym().within::<Sum<Hole>>()),
    })
}
