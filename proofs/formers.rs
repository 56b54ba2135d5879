//! The type formers, and the inductive step of every lemma for each.
//!
//! There are three [kinds](kind). A *value* type is what a term has. A *row* is an `HList` of
//! value types. A *signature* is what code takes: an `HList` too, which may also hold [`Poly`]
//! and may end in [`Ret`].

use super::{
    index::Sum as Plus,
    kind::{Row, Signature, Value},
    sealed::Sealed,
    shape::{Parts, Pattern, Schema, Shape, Tag},
    template::{Filled, Rebound},
    *,
};
use std::marker::PhantomData;

macro_rules! declare {
    ($($(#[$doc:meta])* $name:ident<$($p:ident),*>;)*) => {$(
        $(#[$doc])*
        pub struct $name<$($p),*>(PhantomData<($($p,)*)>);
    )*};
}
declare! {
    /// Tuples whose fields have the types in the row `L`.
    Tuple<L>;
    /// Sums whose summands are the row `L`.
    Sum<L>;
    /// Functions, `A -> B`.
    Fun<A, B>;
    /// `forall a. T`, where `a` is `Var<U0>`.
    All<T>;
    /// `exists a. T`, where `a` is `Var<U0>`.
    Exists<T>;
    /// The iso-recursive type `mu a. T`, where `a` is `Var<U0>`.
    Mu<T>;
    /// Mutable cells.
    Ref<A>;
    /// Mutable arrays.
    Array<A>;
    /// Continuations, and functions in CPS: `Cont<HList![A, B]>` is `(A, B) -> 0`.
    Cont<S>;
    /// Pointers to assembly code, which takes the signature `S` in `r0`, `r1` and so on.
    Code<S>;
    /// Code `C` and its environment `E`, in one object.
    Closure<C, E>;
    /// A signature that takes a type, as `Var<U0>`, and then `S`.
    Poly<S>;
    /// The end of a signature that takes a continuation for `A` on the stack.
    Ret<A>;
    /// Suspended computations of type `B`: call-by-push-value's `U B`.
    Thunk<B>;
    /// Computations that return an `A`: call-by-push-value's `F A`.
    Returner<A>;
    /// Pairs of computations, of which one is chosen to run: call-by-push-value's `A & B`.
    With<A, B>;
    /// Call-by-unboxed-value's structures of one atomic value of type `A`, held as a reference.
    RefVal<A>;
    /// As [`RefVal`], held as an integer.
    IntVal<A>;
    /// As [`RefVal`], held as a float.
    FloatVal<A>;
    /// References to a structure of type `P`.
    Boxed<P>;
    /// The end of a stack: it runs the computation `B` as a subroutine.
    Eval<B>;
    /// As [`Eval`], for a computation that runs with nothing to return to.
    EvalRun<B>;
    /// Subroutines that pop a stack of type `Q`.
    Proc<Q>;
    /// The type operator `fun a. B`, where `a` is `Var<U0>`.
    Lam<B>;
    /// The type operator `F` at `A`. If `F` is a [`Lam`], [`Beta`] says what it equals.
    App<F, A>;
}

/// Closures round code of the complex type `Q`.
pub type Clos<Q> = Thunk<Q>;
/// The end of a call that returns the structure `P`: `Eval (Ret P)`, or `↑P`.
pub type Gives<P> = Eval<Returner<P>>;
/// The empty tuple.
pub type Unit = Tuple<HNil>;
/// `unit + unit`, with `false` first.
pub type Bool = Sum<HList![Unit, Unit]>;
/// A tuple of two.
pub type Pair<A, B> = Tuple<HList![A, B]>;
/// The body of `Mu<B>`, unrolled once.
pub type Unfolded<B> = Subst<B, Mu<B>>;

macro_rules! second {
    ($default:ty;) => {
        $default
    };
    ($default:ty; $given:ty) => {
        $given
    };
}

/// A former that binds nothing. `$image` is its template under the family `F`.
macro_rules! former {
    ($name:ident<$([$n:ident],)? $x:ident $(, $y:ident / $second:ident)?> => $image:ty) => {
        impl<$($n: Former,)? $x $(, $y)?> Sealed for $name<$($n,)? $x $(, $y)?> {}
        impl<$($n: Former)?> Context for $name<$($n,)? () $(, second!($y; ()))?> {
            type Of<A: Ty, B: Ty> = $name<$($n,)? A $(, $second)?>;
        }
        const _: () = {
            type This<$($n)?> = $name<$($n,)? () $(, second!($y; ()))?>;
            impl<$($n: Former,)? $x: Ty $(, $y: Ty)?> Ty for $name<$($n,)? $x $(, $y)?> {
                type Shift<C: Nat> = $name<$($n,)? Shift<$x, C> $(, Shift<$y, C>)?>;
                type Subst<U: Ty, I: Nat> = $name<$($n,)? Subst<$x, U, I> $(, Subst<$y, U, I>)?>;
                type Apply<F: Family> = Fill<$image, Apply<F, $x> $(, Apply<F, $y>)?>;
                type ShiftCancel<U: Ty, K: Nat> = Cong<This<$($n)?>, $x::ShiftCancel<U, K> $(, $y::ShiftCancel<U, K>)?>;
                type ShiftShift<K: Nat, C: Nat> = Cong<This<$($n)?>, $x::ShiftShift<K, C> $(, $y::ShiftShift<K, C>)?>;
                type ShiftSubst<U: Ty, K: Nat, I: Nat> =
                    Cong<This<$($n)?>, $x::ShiftSubst<U, K, I> $(, $y::ShiftSubst<U, K, I>)?>;
                type ApplyShift<F: Family, C: Nat> = Trans<
                    In<$image, $x::ApplyShift<F, C> $(, $y::ApplyShift<F, C>)?>,
                    <$image as Template<Z>>::Shifts<Apply<F, $x>, second!(Int; $(Apply<F, $y>)?), C>,
                >;
                type ApplySubst<F: Family, U: Ty, I: Nat> = Trans<
                    In<$image, $x::ApplySubst<F, U, I> $(, $y::ApplySubst<F, U, I>)?>,
                    <$image as Template<Z>>::Substs<Apply<F, $x>, second!(Int; $(Apply<F, $y>)?), Apply<F, U>, I>,
                >;
            }
            impl<D: Nat, $($n: Former,)? $x: Template<D> $(, $y: Template<D>)?> Template<D> for $name<$($n,)? $x $(, $y)?> {
                type Fill<A: Ty, B: Ty> = $name<$($n,)? $x::Fill<A, B> $(, $y::Fill<A, B>)?>;
                type Shifts<A: Ty, B: Ty, C: Nat> = Cong<This<$($n)?>, $x::Shifts<A, B, C> $(, $y::Shifts<A, B, C>)?>;
                type Substs<A: Ty, B: Ty, U: Ty, I: Nat> =
                    Cong<This<$($n)?>, $x::Substs<A, B, U, I> $(, $y::Substs<A, B, U, I>)?>;
            }
            impl<$($n: Former,)? $x: Rebinding $(, $y: Rebinding)?> Rebinding for $name<$($n,)? $x $(, $y)?> {
                type Fill<T: Ty> = $name<$($n,)? $x::Fill<T> $(, $y::Fill<T>)?>;
                type Shifts<T: Ty, C: Nat> = Cong<This<$($n)?>, $x::Shifts<T, C> $(, $y::Shifts<T, C>)?>;
                type Substs<T: Ty, U: Ty, I: Nat> = Cong<This<$($n)?>, $x::Substs<T, U, I> $(, $y::Substs<T, U, I>)?>;
            }
        };
        impl<$($n: Former,)? $x: Schema $(, $y: Schema)?> Schema for $name<$($n,)? $x $(, $y)?> {
            type At<A: Ty, B: Ty, C: Ty, E: Ty> = $name<$($n,)? $x::At<A, B, C, E> $(, $y::At<A, B, C, E>)?>;
        }
    };
}

former!(Nominal<[N], X, Y / B> => <F::Nominal as nominal::Lowerings>::Of<N>);

// It is not injective, so it has no `Parts`.
former!(App<X, Y / B> => App<Hole, Hole<1>>);
impl<D: Nat, H, X: Pattern<Value, D, H>, Y: Pattern<Value, D, H>> Pattern<Value, D, H> for App<X, Y> {
    const SHAPE: Shape = Shape::App(&X::SHAPE, &Y::SHAPE);
}

/// Formers that bind nothing and can be taken apart, with the kinds of their parts.
macro_rules! nodes {
    ($($name:ident<$x:ident: $xk:ident $(, $y:ident: $yk:ident / $second:ident)?>: $kind:ident => $image:ty;)*) => {$(
        former!($name<$x $(, $y / $second)?> => $image);
        impl<D: Nat, H, $x: Pattern<$xk, D, H> $(, $y: Pattern<$yk, D, H>)?> Pattern<$kind, D, H> for $name<$x $(, $y)?> {
            const SHAPE: Shape = Shape::Node(Tag::$name, &$x::SHAPE, &<second!(NoPart; $($y)?) as Pattern<second!(Value; $($yk)?), D, H>>::SHAPE);
        }
        impl<$x: Ty $(, $y: Ty)?> Parts<$kind> for $name<$x $(, $y)?> {
            type First = $x;
            type FirstKind = $xk;
            type Second = second!(HNil; $($y)?);
            type SecondKind = second!(Row; $($yk)?);
        }
    )*};
}

/// Fills the second place of a former that has one part.
enum NoPart {}
impl<D, H> Pattern<Value, D, H> for NoPart {
    const SHAPE: Shape = Shape::Leaf(Tag::HNil);
}

nodes! {
    Tuple<X: Row>: Value => F::Tuple;
    Sum<X: Row>: Value => F::Sum;
    Fun<X: Value, Y: Value / B>: Value => F::Fun;
    Cont<X: Signature>: Value => F::Cont;
    Code<X: Signature>: Value => F::Code;
    Thunk<X: Value>: Value => F::Thunk;
    Returner<X: Value>: Value => F::Returner;
    With<X: Value, Y: Value / B>: Value => F::With;
    HCons<X: Value, Y: Row / B>: Row => HCons<F::Item, Hole<1>>;
    // Every family keeps these.
    Ref<X: Value>: Value => Ref<Hole>;
    Array<X: Value>: Value => Array<Hole>;
    Closure<X: Value, Y: Value / B>: Value => Closure<Hole, Hole<1>>;
    Ret<X: Value>: Signature => Ret<Hole>;
    RefVal<X: Value>: Value => RefVal<Hole>;
    IntVal<X: Value>: Value => IntVal<Hole>;
    FloatVal<X: Value>: Value => FloatVal<Hole>;
    Boxed<X: Value>: Value => Boxed<Hole>;
    Eval<X: Value>: Value => Eval<Hole>;
    EvalRun<X: Value>: Value => EvalRun<Hole>;
    Proc<X: Value>: Value => Proc<Hole>;
}

impl<D: Nat, H, X: Pattern<Value, D, H>, Y: Pattern<Signature, D, H>> Pattern<Signature, D, H>
    for HCons<X, Y>
{
    const SHAPE: Shape = Shape::Node(Tag::HCons, &X::SHAPE, &Y::SHAPE);
}
impl<X: Ty, Y: Ty> Parts<Signature> for HCons<X, Y> {
    type First = X;
    type FirstKind = Value;
    type Second = Y;
    type SecondKind = Signature;
}

/// A former that binds `Var<U0>` in its one part.
macro_rules! binders {
    ($($name:ident: $kind:ident => $image:ty;)*) => {$(
        impl<X> Sealed for $name<X> {}
        impl Context for $name<()> {
            type Of<A: Ty, B: Ty> = $name<A>;
        }
        impl<X: Ty> Ty for $name<X> {
            type Shift<C: Nat> = $name<Shift<X, S<C>>>;
            type Subst<U: Ty, I: Nat> = $name<Subst<X, U, S<I>>>;
            type Apply<F: Family> = <$image as Rebinding>::Fill<Apply<F, X>>;
            type ShiftCancel<U: Ty, K: Nat> = Cong<$name<()>, X::ShiftCancel<U, S<K>>>;
            type ShiftShift<K: Nat, C: Nat> = Cong<$name<()>, X::ShiftShift<S<K>, C>>;
            type ShiftSubst<U: Ty, K: Nat, I: Nat> = Cong<$name<()>, X::ShiftSubst<U, S<K>, I>>;
            type ApplyShift<F: Family, C: Nat> = Trans<
                Cong<Rebound<$image>, X::ApplyShift<F, S<C>>>,
                <$image as Rebinding>::Shifts<Apply<F, X>, C>,
            >;
            type ApplySubst<F: Family, U: Ty, I: Nat> = Trans<
                Cong<Rebound<$image>, X::ApplySubst<F, U, S<I>>>,
                <$image as Rebinding>::Substs<Apply<F, X>, Apply<F, U>, I>,
            >;
        }
        // The arguments are shifted past the new binder, and that shift exchanges with the other operation.
        impl<D: Nat, X: Template<S<D>>> Template<D> for $name<X> {
            type Fill<A: Ty, B: Ty> = $name<X::Fill<Shift<A>, Shift<B>>>;
            type Shifts<A: Ty, B: Ty, C: Nat> = Cong<$name<()>, Trans<
                Cong<Filled<X, S<D>>, A::ShiftShift<Z, Plus<D, C>>, B::ShiftShift<Z, Plus<D, C>>>,
                X::Shifts<Shift<A>, Shift<B>, C>,
            >>;
            type Substs<A: Ty, B: Ty, U: Ty, I: Nat> = Cong<$name<()>, Trans<
                Cong<Filled<X, S<D>>, A::ShiftSubst<U, Z, Plus<D, I>>, B::ShiftSubst<U, Z, Plus<D, I>>>,
                X::Substs<Shift<A>, Shift<B>, U, I>,
            >>;
        }
        impl<X: Template<S<Z>>> Rebinding for $name<X> {
            type Fill<T: Ty> = $name<X::Fill<T, Int>>;
            type Shifts<T: Ty, C: Nat> = Cong<$name<()>, X::Shifts<T, Int, C>>;
            type Substs<T: Ty, U: Ty, I: Nat> = Cong<$name<()>, X::Substs<T, Int, U, I>>;
        }
        impl<X: Schema> Schema for $name<X> {
            type At<A: Ty, B: Ty, C: Ty, E: Ty> = $name<X::At<A, B, C, E>>;
        }
        impl<D: Nat, H, X: Pattern<$kind, S<D>, H>> Pattern<$kind, D, H> for $name<X> {
            const SHAPE: Shape = Shape::Node(Tag::$name, &X::SHAPE, &Shape::Leaf(Tag::HNil));
        }
        impl<X: Ty> shape::Binder for $name<X> {
            type Body = X;
            type Kind = $kind;
        }
    )*};
}
binders! {
    All: Value => F::All;
    Exists: Value => F::Exists;
    Mu: Value => F::Mu;
    Poly: Signature => Poly<Hole>;
    Lam: Value => Lam<Hole>;
}
