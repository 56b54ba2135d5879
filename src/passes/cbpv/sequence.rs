//! Runs computations one after another, and names what they return.

use crate::{cbpv, types::*, *};

pub(super) type Here<'s, S> = Scope<'s, <S as Sort>::Language>;
pub(super) type Under<'i, 's, S> = Inner<'i, 's, Here<'i, S>>;
type Value<S> = <<S as Sort>::Language as Grammar>::Variables;

/// A sort of computations.
pub(super) trait Sequenced: Sort + Sized {
    /// The rule for `let x <- first in ..`.
    fn to<'s, A: Ty, B: Ty>(
        b: &Here<'s, Self>,
        first: Term<'s, Self, Returner<A>>,
        rest: Term<'s, Self, Bind<A, B>>,
    ) -> Term<'s, Self, B>;
}
macro_rules! sequenced {
    ($($language:ident),*) => {$(
        impl Sequenced for $language::Comp {
            fn to<'s, A: Ty, B: Ty>(
                b: &Here<'s, Self>,
                first: Term<'s, Self, Returner<A>>,
                rest: Term<'s, Self, Bind<A, B>>,
            ) -> Term<'s, Self, B> {
                $language::Build::to(b, first, rest)
            }
        }
    )*};
}
sequenced!(cbpv, ccbpv);

/// `let x <- first in rest(x)`
pub(super) fn then<'s, S: Sequenced, A: Ty, B: Ty>(
    b: &Here<'s, S>,
    first: Term<'s, S, Returner<A>>,
    rest: impl for<'i> FnOnce(&Under<'i, 's, S>, Term<'i, Value<S>, A>) -> Term<'i, S, B>,
) -> Term<'s, S, B> {
    S::to(b, first, b.bind(b.first(b.type_of(first)), rest))
}

pub(super) enum Returning {}
impl TypeFn for Returning {
    type Of<T: Ty> = Returner<T>;
}

/// The kind of handle that is a computation which returns the image of each type under `F`.
pub(super) type Steps<S, F> = Via<Via<Terms<S>, Returning>, F>;

/// `let x_0 <- steps_0 in .. let x_n <- steps_n in rest(xs)`
pub(super) fn all<'s, S: Sequenced, F: TypeFn, L: Ty, B: Ty>(
    b: &Here<'s, S>,
    steps: Many<'s, Steps<S, F>, L>,
    rest: impl for<'i> FnOnce(&Under<'i, 's, S>, Many<'i, Via<Terms<Value<S>>, F>, L>) -> Term<'i, S, B>,
) -> Term<'s, S, B> {
    steps.nest(b, Then, rest)
}

struct Then;
impl<S: Sequenced, F: TypeFn> Nest<Steps<S, F>, Via<Terms<Value<S>>, F>, S> for Then {
    fn around<'s, A: Ty, B: Ty>(
        &self,
        b: &Here<'s, S>,
        step: Term<'s, S, Returner<F::Of<A>>>,
        rest: impl for<'i> FnOnce(&Under<'i, 's, S>, Term<'i, Value<S>, F::Of<A>>) -> Term<'i, S, B>,
    ) -> Term<'s, S, B> {
        then(b, step, rest)
    }
}
