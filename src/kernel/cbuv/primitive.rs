//! The primitives, at their unboxed types: one function for each [`Op`], and a few more.
//!
//! Operands come one at a time, and integers, floats and Booleans are unboxed:
//! `eq# : Val Int -> Val Int -> Eval (Ret (1 + 1))`.

use super::structure::{assume, id};
use super::{Build, Call, Callee, Cbuv, Inspect, Layout, Rewrite, Value};
use crate::Op;
use crate::kernel::tree::{Kind, inspect::Inspector, rule::RuleInfo};
use crate::kernel::{prim::Prim, scope::*, table::TypeId, *};
use crate::types::cbuv::{Embed, Uniform};
use crate::types::{Erased, shape::Pattern, shape::Tag, *};
use std::{any, marker::PhantomData};

/// The sort of the primitives. The functions of [`primitive`](crate::cbuv::primitive) make its terms.
pub enum Primitive {}
impl Sort for Primitive {
    type Language = Cbuv;
    type Rules = HNil;
}

impl<'s, M, Q: Ty> Exp<'s, Primitive, M, Q> {
    /// The same primitive, in the program being built.
    pub fn copy(self, b: &Scope<'s, Cbuv>) -> Term<'s, Primitive, Q>
    where
        M: Handle,
    {
        let Raw(node, env) = Exps::<Primitive, M>::raw::<Q>(self, KEY);
        let Kind::Rule(rule, _) = b.state().source(env::Env(env)).node(node).kind else { ill_formed() };
        make(b, rule.index as usize)
    }
}
impl<P: Rewrite> Rewriter<P> for Primitive {
    fn rewrite<'s, Q: Ty>(b: &Scope<'s, Cbuv>, _: &mut P, exp: Input<'s, Self, Q>) -> Term<'s, Self, Q> {
        exp.copy(b)
    }
}
impl<P: Inspect> Inspector<P> for Primitive {
    fn binder(pass: &mut P) -> u32 {
        pass.binder()
    }
    fn inspect<'s, Q: Ty>(_: &Scope<'s, Cbuv>, _: &mut P, _: Seen<'s, Self, Q>) {}
}

fn make<'s, Q: Ty>(b: &Scope<'s, Cbuv>, index: usize) -> Term<'s, Primitive, Q> {
    assume(b.state().store.rule_node(&RULES[index], &[]))
}

mod held {
    /// How a primitive takes or gives a type of its row in the table of operations.
    pub trait Held {
        type As;
    }
}
use held::Held;

/// The type argument of a polymorphic primitive.
type A = Var<U0>;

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
    Ref<Bound<Z>> => Uniform<Ref<A>>;
    Array<Bound<Z>> => Uniform<Array<A>>;
    Array<Int> => Uniform<Array<Int>>;
}

macro_rules! signature {
    (<$a:ident> $($rest:tt)*) => { All<signature!($($rest)*)> };
    (() -> $result:ty) => { Gives<<$result as Held>::As> };
    (($first:ty $(, $arg:ty)*) -> $result:ty) => { Fun<<$first as Held>::As, signature!(($($arg),*) -> $result)> };
}

/// Each primitive is a rule with no premise, so lint checks its type like any other's.
macro_rules! primitives {
    ($($(#[$doc:meta])* $make:ident $name:literal: $ty:ty;)*) => {
        #[allow(non_camel_case_types)]
        enum Number { $($make),* }

        pub(crate) static RULES: &[RuleInfo] = &[$(RuleInfo {
            name: $name,
            sort: any::TypeId::of::<Primitive>,
            index: Number::$make as u32,
            premises: &[],
            conclusion: &<$ty as Pattern<kind::Value, Z, ()>>::SHAPE,
        }),*];

        $(
            $(#[$doc])*
            pub fn $make<'s>(b: &Scope<'s, Cbuv>) -> Term<'s, Primitive, $ty> {
                make(b, Number::$make as usize)
            }
        )*
    };
}

macro_rules! operations {
    ($($(#[$doc:meta])* $op:ident $make:ident $name:literal $purity:ident
       $(<$a:ident>)? ($($arg:ty),*) -> $result:ty;)*) => {
        primitives! {
            $($(#[$doc])* $make $name: signature!($(<$a>)? ($($arg),*) -> $result);)*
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
crate::op::for_each_op!(operations);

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

/// A primitive that takes the unboxed operands `M`, and stands for one that gives an `R`.
pub struct Operation<'s, M, R>(u32, TypeId, Marker<'s, (M, R)>);
always_copy!(Operation<'s, M, R>);

/// What to do with the unboxed form of a primitive from the row `L` to `R`.
pub trait WithOperation<'s, L: Ty, R: Ty> {
    /// What it gives.
    type Out;
    /// `operands` says how the operation takes its operands.
    fn with<M: Ty>(
        self,
        operands: Layout<'s, Tuple<Apply<Embed, L>>, M>,
        operation: Operation<'s, M, R>,
    ) -> Self::Out;
}

impl<'s, L: Ty, R: Ty> Prim<'s, L, R> {
    /// The same operation in call-by-unboxed-value.
    pub fn unboxed<W: WithOperation<'s, L, R>>(self, b: &Scope<'s, Cbuv>, with: W) -> W::Out {
        let mut call = id(b.prim(make::<Erased>(b, self.op as usize)));
        if self.op.is_polymorphic() {
            let argument = b.apply::<Embed, Erased, _>(Rep::assume(self.ty));
            call = id(b.ty_app::<Erased, Erased>(assume(call), argument));
        }
        let (operands, result) = self.types(b);
        let (boxed, result) = (b.apply::<Embed, _, _>(operands).0, b.apply::<Embed, _, _>(result).0);

        let mut state = b.state();
        let (mut rest, mut unboxed) = (state.store.node(call).ty, Vec::new());
        let types = &mut state.store.types;
        while types.node(rest).tag == Tag::Fun {
            unboxed.push(types.first(rest));
            rest = types.node(rest).second;
        }
        let [boxed, unboxed] = [boxed, types.row(&unboxed)].map(|row| types.unary(Tag::Tuple, row));
        let result = types.unary(Tag::RefVal, result);
        let returns = types.unary(Tag::Returner, result);
        drop(state);
        with.with::<Erased>(Layout::assume(boxed, unboxed), Operation(call, returns, PhantomData))
    }
}

impl<'s, M: Ty, R: Ty> Operation<'s, M, R> {
    /// Gives it all its operands.
    pub fn apply(self, b: &Scope<'s, Cbuv>, operands: Term<'s, Value, M>) -> Callee<'s, Returner<R>> {
        let give = |call: u32, operand| id::<Call, _>(b.app::<Erased, Erased>(assume(call), assume(operand)));
        Callee::assume(b.fields::<Erased>(assume(id(operands))).ids().fold(self.0, give), self.1)
    }
}
