//! The primitives, at their unboxed types: one function for each [`Op`], and a few more.
//!
//! Operands come one at a time, and integers, floats and Booleans are unboxed:
//! `eq# : Val Int -> Val Int -> Eval (Ret (1 + 1))`.

use super::{Cbuv, Value};
use crate::__private::{Constant, Constants, RuleInfo, Traverse, Visit};
use crate::types::{cbuv::Uniform, *};
use crate::{Exp, Op, Scope, Sort, Term, view::StandsFor};

pub use super::convention::{Operation, WithOperation};

/// The sort of the primitives. The functions of [`primitive`](crate::cbuv::primitive) make its terms.
pub enum Primitive {}
impl Sort for Primitive {
    type Language = Cbuv;
    type Rules = HNil;
}
impl Constants for Primitive {
    type Owner = private::Owner;
}
impl Traverse for Primitive {
    fn rebuild<'i, 's: 'i, 'x, Z, M>(
        b: &Scope<'i, Cbuv>,
        exp: Exp<'i, Self, M, Hidden<'x, 'T'>>,
        _: &mut dyn Visit<'s, Z, M>,
    ) -> Term<'i, Self, Hidden<'x, 'T'>>
    where
        Z: Traverse<Language = Cbuv>,
        M: StandsFor<Value>,
    {
        exp.constant(b)
    }
}

mod private {
    #[derive(Clone, Copy)]
    pub struct Owner(pub(super) ());

    /// How a primitive takes or gives a type of its row in the table of operations.
    pub trait Held {
        type As;
    }
}
use private::{Held, Owner};

/// The type argument of a polymorphic primitive.
type A = Var<U0>;
/// Those of one that has two.
type P = Var<U1>;
type R = Var<U0>;

macro_rules! held {
    ($($ty:ty => $held:ty;)*) => {$(
        impl Held for $ty {
            type As = $held;
        }
    )*};
}
held! {
    Int => IntVal<Int>;
    Float => FloatVal<Float>;
    Unit => Unit;
    Bool => Bool;
    Str => Uniform<Str>;
    Bound<Z> => Uniform<A>;
    Bound<S<Z>> => Uniform<P>;
    Ref<Bound<Z>> => Uniform<Ref<A>>;
    Array<Bound<Z>> => Uniform<Array<A>>;
    Array<Int> => Uniform<Array<Int>>;
}

macro_rules! signature {
    (<$a:ident, $b:ident> $($rest:tt)*) => { All<signature!(<$b> $($rest)*)> };
    (<$a:ident> $($rest:tt)*) => { All<signature!($($rest)*)> };
    (() -> $result:ty) => { Gives<<$result as Held>::As> };
    (($first:ty $(, $arg:ty)*) -> $result:ty) => { Fun<<$first as Held>::As, signature!(($($arg),*) -> $result)> };
}

/// Each primitive is a constant of a closed type, which lint checks like any rule's conclusion.
macro_rules! primitives {
    ($($(#[$doc:meta])* $make:ident $name:literal: $ty:ty;)*) => {
        #[allow(non_camel_case_types)]
        enum Number { $($make),* }

        pub(crate) static RULES: &[RuleInfo] = &[$(constant::<$ty>($name, Number::$make).info()),*];

        const fn constant<T: Known>(name: &'static str, number: Number) -> Constant<Primitive, T> {
            Constant::new(Owner(()), name, number as u32)
        }

        $(
            $(#[$doc])*
            pub fn $make<'s>(b: &Scope<'s, Cbuv>) -> Term<'s, Primitive, $ty> {
                const { &constant($name, Number::$make) }.term(b)
            }
        )*
    };
}

macro_rules! operations {
    ($($(#[$doc:meta])* $op:ident $make:ident $name:literal $purity:ident
       $(<$($a:ident),+>)? ($($arg:ty),*) -> $result:ty;)*) => {
        primitives! {
            $($(#[$doc])* $make $name: signature!($(<$($a),+>)? ($($arg),*) -> $result);)*
            /// The quotient, truncated, and the remainder. Fails on zero.
            divmod "divmod": Fun<IntVal<Int>, Fun<IntVal<Int>, Gives<Pair<IntVal<Int>, IntVal<Int>>>>>;
            /// Negates, wrapping at 63 bits.
            negate "negate": Fun<IntVal<Int>, Gives<IntVal<Int>>>;
            /// Adds natural numbers, modulo 2^62.
            add_nat "add_nat": Fun<IntVal<Natural>, Fun<IntVal<Natural>, Gives<IntVal<Natural>>>>;
            /// The same number, as an integer.
            int_of_nat "int_of_nat": Fun<IntVal<Natural>, Gives<IntVal<Int>>>;
            /// Fails with an error code, in place of a computation of any complex type.
            error "error": Fun<IntVal<Int>, All<A>>;
            /// Ends the program with an exit status.
            end "end": Fun<IntVal<Int>, EvalRun<Void>>;
        }
    };
}
crate::__for_each_op!(operations);

/// What a primitive does, for an interpreter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    Op(Op),
    DivMod,
    Negate,
    AddNat,
    IntOfNat,
    Error,
    End,
}

impl Action {
    /// The action of `RULES[index]`.
    pub(crate) fn of(index: u32) -> Action {
        use Action::*;
        match (index as usize).checked_sub(crate::Op::ALL.len()) {
            None => Op(crate::Op::ALL[index as usize]),
            Some(extra) => [DivMod, Negate, AddNat, IntOfNat, Error, End][extra],
        }
    }
}
