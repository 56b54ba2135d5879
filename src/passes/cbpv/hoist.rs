//! Hoisting, which *Compiling by Push-Value* leaves as future work.
//!
//! ```text
//! fun [a] -> .. close m ..   =>   let rec code = close (fun [a] -> m) in
//!                                 fun [a] -> .. code [a] ..
//! ```

use crate::ccbpv::{Ccbpv, Comp, Global, MainCases, Rewrite, Value};
use crate::types::{cbpv::ClosedThunk, *};
use crate::*;

/// Moves all code to the top level, closing it over its type variables.
///
/// A program that has code at its top level already is left as it is.
pub fn hoist<T: Ty>(program: &Program<Ccbpv, T>) -> Program<Ccbpv, T> {
    let hoisted = Program::try_with_top_level(|top: &TopLevel<_, Id>| {
        let b = top.scope();
        b.read(program).case(*b, Body).map(|body| body.rewrite(b, &mut Hoist)).ok_or(())
    });
    hoisted.unwrap_or_else(|()| program.clone())
}

struct Hoist;

impl Rewrite for Hoist {
    fn close<'s, B: Ty>(
        &mut self,
        b: &Scope<'s, Ccbpv>,
        body: Input<'s, Comp, Isolated<B>>,
    ) -> Term<'s, Value, ClosedThunk<B>> {
        b.hoist(body, |b, body| body.rewrite(b, self))
    }
}

/// The body of a program that is not hoisted yet.
struct Body;

impl<'s, T: Ty> MainCases<'s, Terms<Value>, T> for Body {
    type Out = Option<Input<'s, Comp, Returner<T>>>;

    fn main<A: Ty>(self, is: Is<A, T>, body: Input<'s, Comp, Returner<A>>) -> Self::Out {
        Some(body.cast(is.within::<Returner<Hole>>()))
    }
    fn hoisted<L: Ty, A: Ty>(
        self,
        _: Is<A, T>,
        _: Input<'s, Comp, Rec<Global, L, Returner<A>>>,
    ) -> Self::Out {
        None
    }
}
