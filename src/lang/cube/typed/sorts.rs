//! The two calculi, and their sorts.

use std::marker::PhantomData;

use crate::lang::cube::check::{Checker, cps};
use crate::lang::cube::error::Checked;
use crate::lang::cube::store::{Id, Store};
use crate::lang::cube::{Corner, Program};

/// The lambda cube, in direct style. Its sorts are [`Object`], [`Constructor`] and [`Kind`].
pub enum Cube {}

/// The call-by-name CPS language of the cube. Its objects are of five sorts: [`Computation`],
/// [`Value`], [`Argument`], [`Answer`] and [`Continuation`].
///
/// Its constructors and kinds are built as the cube's are, with their negations left out: a type is
/// doubly negated where it is the domain of a binder or the result of a product. There is one
/// continuation variable, `k`, so it needs no binder.
pub enum Cps {}

/// `O ::= x | λx:C. O | λα:K. O | O O | O C`
pub enum Object {}

/// `C ::= α | λx:C. C | λα:K. C | C N | Πx:C. C | Πα:K. C`
pub enum Constructor {}

/// `K ::= * | Πx:C. K | Πα:K. K`
pub enum Kind {}

/// `x:C. S` or `α:K. S`: what follows a `λ` or a `Π`.
pub struct Abstraction<S>(PhantomData<S>);

/// `N ::= O | C` in the cube, and `N ::= λk. A | C` in CPS.
pub enum Argument {}

/// `M ::= x | λk. A | V N`
pub enum Computation {}

/// `V ::= λx. λk. A | λα. λk. A`
pub type Value = Abstraction<Answer>;

/// `A ::= K V | M K`
pub enum Answer {}

/// `K ::= k | λy. y N K`
pub enum Continuation {}

mod sealed {
    pub trait Sealed {
        const IS_CPS: bool;
    }
}

/// [`Cube`] or [`Cps`].
pub trait Calculus: sealed::Sealed + Sized + 'static {
    /// The sort of a variable `x`, and of a program that is an object.
    type Object: Main<Self>;
    /// The sort of an object that is passed or defined. In CPS it is the `A` of `λk. A`.
    type Operand;
}

impl sealed::Sealed for Cube {
    const IS_CPS: bool = false;
}

impl sealed::Sealed for Cps {
    const IS_CPS: bool = true;
}

impl Calculus for Cube {
    type Object = Object;
    type Operand = Object;
}

impl Calculus for Cps {
    type Object = Computation;
    type Operand = Answer;
}

/// A sort that the term of a program of `L` may have.
pub trait Main<L>: main::Sealed<L> {}
impl<L, S: main::Sealed<L>> Main<L> for S {}

mod main {
    use super::*;

    pub trait Sealed<L> {}
    impl Sealed<Cube> for Object {}
    impl Sealed<Cps> for Computation {}
    impl<L> Sealed<L> for Constructor {}
    impl<L> Sealed<L> for Kind {}
}

/// The witness that well-sorted terms are well typed, and that `main` has any type that is claimed.
pub(super) fn check<L: Calculus>(
    store: Store,
    main: Id,
    claim: Option<Id>,
    max_steps: u64,
) -> Checked<Program<L>> {
    Ok(Program::new(match L::IS_CPS {
        true => cps::check(store, main, claim, max_steps)?,
        false => Checker::new(store, Corner::CoC, max_steps).finish(main, claim)?,
    }))
}
