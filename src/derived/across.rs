//! Takes a translation into another language, at the same types, under binders and along lists.

use super::{Any, StandsFor};
use crate::kernel::*;
use crate::types::*;

impl<'s, S, M, T: Ty> Exp<'s, S, M, T> {
    /// Runs `pass`, which keeps types, on this term. Each form of premise has a method of this name.
    ///
    /// `pass` sees the type as [`Any`], so it need not be generic, and is compiled once.
    pub fn across<L, To>(self, b: &Scope<'s, L>, pass: impl Across<'s, L, S, M, To>) -> Term<'s, To, T> {
        run(b, self, &mut { pass })
    }
}

impl<'s, S, M: Handle, A: Ty, R: Ty> Exp<'s, S, M, Bind<A, R>> {
    /// Runs `pass` on the body.
    pub fn across<L: Grammar, To>(
        self,
        b: &Scope<'s, L>,
        mut pass: impl Across<'s, L, S, M, To>,
    ) -> Term<'s, To, Bind<A, R>>
    where
        M: StandsFor<L::Variables>,
    {
        b.bind(self.param(b), |b, x| run(b, self.open(b, M::of_variable(x)), &mut pass))
    }
}

impl<'s, S, M: Handle, B: Ty> Exp<'s, S, M, TyBind<B>> {
    /// Runs `pass` on the body.
    pub fn across<L: Grammar, To>(
        self,
        b: &Scope<'s, L>,
        mut pass: impl Across<'s, L, S, M, To>,
    ) -> Term<'s, To, TyBind<B>> {
        b.ty_bind(|b, a| run(b, self.open(b, a), &mut pass))
    }
}

impl<'s, S, M: Handle, R: Ty> Exp<'s, S, M, Each<R>> {
    /// Runs `pass` on each term.
    pub fn across<L: Grammar, To>(
        self,
        b: &Scope<'s, L>,
        mut pass: impl Across<'s, L, S, M, To>,
    ) -> Term<'s, To, Each<R>> {
        b.each(self.items(b).each::<Terms<To>>(|_, item| run(b, item, &mut pass)))
    }
}

/// A function from source terms of sort `S` to terms of sort `To` and the same type, in any scope inside `'s`.
pub trait Across<'s, L, S, M, To>:
    for<'i, 'x> FnMut(&Under<'i, 's, L>, Exp<'i, S, M, Any<'x>>) -> Term<'i, To, Any<'x>>
{
}
impl<'s, L, S, M, To, F> Across<'s, L, S, M, To> for F where
    F: for<'i, 'x> FnMut(&Under<'i, 's, L>, Exp<'i, S, M, Any<'x>>) -> Term<'i, To, Any<'x>>
{
}

fn run<'i, 's: 'i, L, S, M, To, T: Ty>(
    b: &Scope<'i, L>,
    exp: Exp<'i, S, M, T>,
    pass: &mut impl Across<'s, L, S, M, To>,
) -> Term<'i, To, T> {
    Is::hide(|is| pass(&b.inside(), exp.cast(is)).cast(is.sym()))
}
