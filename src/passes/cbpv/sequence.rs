//! Runs computations one after another, and names what they return.

use crate::cbpv::{Build, Cbpv, Comp, Value};
use crate::{types::*, view::Under, *};

pub(super) type Here<'s> = Scope<'s, Cbpv>;
pub(super) type V<'s, A> = Term<'s, Value, A>;
/// A computation that returns an `A`.
pub(super) type M<'s, A> = Term<'s, Comp, Returner<A>>;

/// `let x <- first in rest(x)`
pub(super) fn then<'s, A: Ty, B: Ty>(
    b: &Here<'s>,
    first: M<'s, A>,
    rest: impl for<'i> FnOnce(&Under<'i, 's, Cbpv>, V<'i, A>) -> M<'i, B>,
) -> M<'s, B> {
    b.to(first, b.bind(b.first(b.type_of(first)), rest))
}

pub(super) enum Returning {}
impl TypeFn for Returning {
    type Of<T: Ty> = Returner<T>;
}

/// The kind of handle that is a computation of sort `S` which returns the image of each type under `F`.
pub(super) type Steps<F, S = Comp> = Via<Via<Terms<S>, Returning>, F>;

/// `let x_0 <- steps_0 in .. let x_n <- steps_n in rest(xs)`
pub(super) fn all<'s, F: TypeFn, L: Ty, B: Ty>(
    b: &Here<'s>,
    steps: Many<'s, Steps<F>, L>,
    rest: impl for<'i> FnOnce(&Under<'i, 's, Cbpv>, Many<'i, Via<Terms<Value>, F>, L>) -> M<'i, B>,
) -> M<'s, B> {
    steps.bind_each::<Via<Terms<Value>, F>, _, _>(b, |b, step, rest| then(b, step, rest), rest)
}

/// Computations that return equal types have equal types.
pub(super) fn returning<A: Ty, B: Ty>(is: Is<A, B>) -> Is<Returner<A>, Returner<B>> {
    is.within::<Returner<Hole>>()
}
