//! The primitive operations, as typed data: one function here for each [`Op`].
//!
//! A pass handles them all in one case, so adding one changes no pass.

use super::{data::*, scope::*, *};
use crate::types::{
    kind::{Row, Value},
    shape::{Pattern, Shape, Tag},
    *,
};
use static_assertions::assert_impl_all;
use std::marker::PhantomData;

/// An operation from operands of the row `L` to a result of type `R`.
pub struct Prim<'s, L, R> {
    pub(super) op: Op,
    /// The type argument, or `NIL`.
    pub(super) ty: TypeId,
    marker: Marker<'s, (L, R)>,
}
always_copy!(Prim<'s, L, R>);

impl<L, R> Prim<'_, L, R> {
    pub(super) fn assume(op: Op, ty: TypeId) -> Self {
        Prim { op, ty, marker: PhantomData }
    }
    /// Which operation it is.
    pub fn op(self) -> Op {
        self.op
    }
}

impl<'s, L: Ty, R: Ty> Prim<'s, L, R> {
    /// The same operation on translated types.
    pub fn apply<F: KeepsData, Lang>(self, b: &Scope<'s, Lang>) -> Prim<'s, Apply<F, L>, Apply<F, R>> {
        Prim::assume(self.op, b.apply::<F, Int, Value>(Rep::assume(self.ty)).0)
    }
    /// The same, at equal types.
    pub fn cast<M: Ty, Q: Ty>(self, _: Is<L, M>, _: Is<R, Q>) -> Prim<'s, M, Q> {
        Prim::assume(self.op, self.ty)
    }
    /// The types of its operands and result.
    pub fn types<Lang>(self, b: &Scope<'s, Lang>) -> (Rep<'s, L, Row>, Rep<'s, R>) {
        let (operands, result) = b.state().store.types.prim(self.op, self.ty);
        (Rep::assume(operands), Rep::assume(result))
    }
}

/// An operation that gives an `R`, at its image under `F`, with its operands `L` of kind `H`.
pub enum Translated<'s, H, F: Family, L, R: Ty> {
    /// It gives the translated result as it is.
    Kept(Prim<'s, L, Apply<F, R>>, Many<'s, H, L>),
    /// It gives `()`, which the family may change.
    Unit(Is<Unit, R>, Prim<'s, L, Unit>, Many<'s, H, L>),
    /// It gives a Boolean, which the family may change.
    Bool(Is<Bool, R>, Prim<'s, L, Bool>, Many<'s, H, L>),
}

impl<'s, L: Ty, R: Ty> Prim<'s, L, R> {
    /// As [`apply`](Self::apply), for a family that may change tuples, sums and the items of rows.
    ///
    /// No operand's type mentions those, and no result's does but `Unit` and `Bool`.
    pub fn translate<'x, F: Family<Int = Hole, Float = Hole>, H, N>(
        self,
        name: Name<'s, 'x, N>,
        operands: Many<'s, Via<H, F>, L>,
    ) -> Translated<'s, H, F, Hidden<'x, 'L', N>, R> {
        let (op, ty) = (self.op, name.b.apply::<F, Int, Value>(Rep::assume(self.ty)).0);
        let operands = Many::assume(operands.0);
        match shapes(op).1 {
            Shape::Node(Tag::Tuple, ..) => Translated::Unit(Is::ASSUMED, Prim::assume(op, ty), operands),
            Shape::Node(Tag::Sum, ..) => Translated::Bool(Is::ASSUMED, Prim::assume(op, ty), operands),
            _ => Translated::Kept(Prim::assume(op, ty), operands),
        }
    }
    /// Its type argument, if it takes one, or the `Closure` of its two.
    pub fn argument(self) -> Option<AnyOf<'s, Reps>> {
        self.op.is_polymorphic().then(|| AnyOf::assume(self.ty))
    }
}

/// The types that `Prim::translate` allows an operand: every family that it takes keeps them.
trait Kept {}
impl Kept for Int {}
impl Kept for Float {}
impl Kept for Str {}
impl<const N: u8> Kept for Hole<N> {}
impl<A: Kept> Kept for Ref<A> {}
impl<A: Kept> Kept for Array<A> {}

/// The types that it allows a result.
trait Given {}
impl<A: Kept> Given for A {}
impl Given for Unit {}
impl Given for Bool {}

impl Types {
    /// The row of an operation's operands, and its result, at a type argument.
    pub(crate) fn prim(&mut self, op: Op, argument: TypeId) -> (TypeId, TypeId) {
        let (operands, result) = shapes(op);
        let arguments = self.type_arguments(op, argument);
        (self.fill(operands, &arguments), self.fill(result, &arguments))
    }
}

macro_rules! typed {
    ($($(#[$doc:meta])* $op:ident $make:ident $name:literal $purity:ident
       $(<$($a:ident),+>)? ($($arg:ty),*) -> $result:ty;)*) => {
        $(typed!(@make $(#[$doc])* $op $make [$($($a)+)?] HList![$($arg),*], $result);)*

        fn shapes(op: Op) -> (&'static Shape, &'static Shape) {
            type A = Hole;
            type P = Hole;
            type R = Hole<1>;
            match op {$(
                Op::$op => {
                    $(assert_impl_all!($arg: Kept);)*
                    assert_impl_all!($result: Given);
                    (&<HList![$($arg),*] as Pattern<Row, Z, (Value, Value)>>::SHAPE, &<$result as Pattern<Value, Z, (Value, Value)>>::SHAPE)
                }
            )*}
        }
    };
    // The unnamed functions make rustc check what `Prim::apply` claims, row by row.
    (@make $(#[$doc:meta])* $op:ident $make:ident [] $row:ty, $result:ty) => {
        $(#[$doc])*
        pub fn $make<'s>() -> Prim<'s, $row, $result> {
            fn _kept<'s, F: KeepsData>() -> Prim<'s, Apply<F, $row>, Apply<F, $result>> {
                $make()
            }
            Prim::assume(Op::$op, TypeId::NIL)
        }
    };
    (@make $(#[$doc:meta])* $op:ident $make:ident [$a:ident] $row:ty, $result:ty) => {
        $(#[$doc])*
        pub fn $make<$a: Ty>(at: Rep<'_, $a>) -> Prim<'_, $row, $result> {
            fn _kept<F: KeepsData, $a: Ty>(at: Rep<'_, Apply<F, $a>>) -> Prim<'_, Apply<F, $row>, Apply<F, $result>> {
                $make(at)
            }
            Prim::assume(Op::$op, at.0)
        }
    };
    (@make $(#[$doc:meta])* $op:ident $make:ident [$a:ident $b:ident] $row:ty, $result:ty) => {
        $(#[$doc])*
        pub fn $make<'s, $a: Ty, $b: Ty, L>(b: &Scope<'s, L>, takes: Rep<'s, $a>, gives: Rep<'s, $b>) -> Prim<'s, $row, $result> {
            Prim::assume(Op::$op, b.state().store.types.type_argument(&[takes.0, gives.0]))
        }
    };
}
crate::__for_each_op!(typed);
