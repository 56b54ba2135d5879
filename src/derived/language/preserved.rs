//! The lemma that lets a rule be translated as it is: a family commutes with filling in its schema.
//!
//! It is an induction on the schema, which holds wherever the family keeps the formers that it meets.

use crate::derived::over::Mapped;
use crate::kernel::Is;
use crate::kernel::rules::{At, Instance, Lowerings, Metavariables, Schema, Shifted};
use crate::types::*;
use std::marker::PhantomData;

/// The images under `F` of what the metavariables `V` stand for.
pub type Images<F, V> = (
    <F as TypeFn>::Of<<V as Metavariables>::A>,
    <F as TypeFn>::Of<<V as Metavariables>::B>,
    <F as TypeFn>::Of<<V as Metavariables>::C>,
    <F as TypeFn>::Of<<V as Metavariables>::E>,
);

/// A rule's type, whose formers `F` keeps.
pub trait Preserved<F: TypeFn>: Schema + Sized {
    /// The image of an instance is the instance at the images.
    fn is<V: Metavariables>() -> Is<F::Of<At<Self, V>>, At<Self, Images<F, V>>>;
}

impl<X: Schema> Preserved<Id> for X {
    fn is<V: Metavariables>() -> Is<At<X, V>, At<X, V>> {
        Is::REFL
    }
}

/// Puts a type under a binder, such as `All<()>`, and shifts nothing.
pub(super) struct Bare<Binder>(PhantomData<Binder>);
impl<Binder: Context> TypeFn for Bare<Binder> {
    type Of<T: Ty> = Binder::Of<T, Int>;
}
enum Shifting {}
impl TypeFn for Shifting {
    type Of<T: Ty> = Shift<T>;
}
struct Instances<B>(PhantomData<B>);
impl<B: Ty> TypeFn for Instances<B> {
    type Of<U: Ty> = Subst<B, U>;
}

/// Each is `[other parameters] the schema, <its parts> [what the family must do] => the proof`.
macro_rules! preserved {
    ($([$($p:tt)*] $schema:ty, <$($part:ident),*> [$($keeps:tt)*] => $proof:expr;)*) => {$(
        impl<F: KeepsData + Family<$($keeps)*>, $($part: Preserved<Mapped<F>>,)* $($p)*> Preserved<Mapped<F>> for $schema {
            fn is<V: Metavariables>() -> Is<Apply<F, At<Self, V>>, At<Self, Images<Mapped<F>, V>>> {
                $proof
            }
        }
    )*};
    (leaves $($leaf:ty),*) => { preserved! { $([] $leaf, <> [] => Is::REFL;)* } };
    (unary $($former:ident $keeps:tt)*) => {
        preserved! { $([] $former<X>, <X> $keeps => X::is::<V>().within::<$former<Hole>>();)* }
    };
    (binary $($former:ident $keeps:tt)*) => {
        preserved! { $([] $former<X, Y>, <X, Y> $keeps => X::is::<V>().both::<$former<Hole, Hole<1>>, _, _>(Y::is::<V>());)* }
    };
    (binders $($former:ident $keeps:tt)*) => {
        preserved! { $([] $former<X>, <X> $keeps => X::is::<V>().apply::<Bare<$former<()>>>();)* }
    };
}
preserved!(leaves Hole<0>, Hole<1>, Hole<2>, Hole<3>, Int, Float, Str, Natural, Top, Void, HNil);
preserved! { unary
    Tuple[] Sum[] Ref[] Array[] Ret[] RefVal[] IntVal[] FloatVal[] Boxed[] Eval[] EvalRun[] Proc[]
    Cont[Cont = Cont<Hole>] Code[Code = Code<Hole>] Thunk[Thunk = Thunk<Hole>] Returner[Returner = Returner<Hole>]
}
preserved!(binary HCons[] Closure[] App[] Fun[Fun = Fun<Hole, Hole<1>>] With[With = With<Hole, Hole<1>>]);
preserved!(binders Exists[] Mu[] Poly[] Lam[] All[All = All<Hole>]);
preserved! {
    [N: Nat] Bound<N>, <> [] => Is::REFL;
    [N: Former] Nominal<N, X, Y>, <X, Y> [Nominal: Lowerings<Of<N> = Nominal<N, Hole, Hole<1>>>] =>
        X::is::<V>().both::<Nominal<N, Hole, Hole<1>>, _, _>(Y::is::<V>());
    [] Shifted<X>, <X> [] => Is::by::<<At<X, V> as Ty>::ApplyShift<F, Z>>().then(X::is::<V>().apply::<Shifting>());
    [] Instance<X, U>, <X, U> [] => Is::by::<Commutes<F, At<X, V>, At<U, V>>>()
        .then(X::is::<V>().apply::<Bare<All<()>>>().instances::<Apply<F, At<U, V>>>())
        .then(U::is::<V>().apply::<Instances<At<X, Images<Mapped<F>, V>>>>());
}
