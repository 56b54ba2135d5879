//! Families: translations of types, given by what each former becomes.

use super::{
    kind::{Body, Row, Signature, Value},
    nominal::{Lowering, Lowerings},
    shape::{Pattern, Shape, Tag},
    *,
};
use std::marker::PhantomData;

macro_rules! family_trait {
    ($($name:ident $tag:ident: $trait:path, ($($kind:ident),*) = $kept:ty;)*) => {
        /// A translation of types. Declare one with [`family!`](crate::family), which keeps every
        /// former that you do not mention; the trait's items are not for writing by hand.
        ///
        /// Every family commutes with substitution: see [`Commutes`].
        #[diagnostic::on_unimplemented(message = "`{Self}` is not a family", note = "declare one with `ferrotal::family!`")]
        pub trait Family: 'static {
            $(#[doc(hidden)] type $name: $trait + Pattern<Value, Z, ($($kind,)*)>;)*
            #[doc(hidden)]
            type Nominal: Lowerings;
        }

        /// The formers that a family can change.
        pub(crate) const CHANGEABLE: &[Tag] = &[$(Tag::$tag),*];

        /// The template that `F` gives for a former, or for the items of a row.
        pub(crate) fn image<F: Family>(tag: Tag) -> Option<&'static Shape> {
            match tag {
                $(Tag::$tag => Some(const { &<F::$name as Pattern<Value, Z, ($($kind,)*)>>::SHAPE }),)*
                Tag::Nominal(former) => {
                    let key = former.info().key;
                    lowerings::<F>().find(|it| it.key == key).map(|it| it.to)
                }
                _ => None,
            }
        }

        impl Family for Kept {
            $(type $name = $kept;)*
            type Nominal = HNil;
        }
    };
}
family_trait! {
    Int Int: Template<Z>, (Value) = Hole;
    Float Float: Template<Z>, (Value) = Hole;
    Item HCons: Template<Z>, (Value) = Hole;
    Tuple Tuple: Template<Z>, (Row) = Tuple<Hole>;
    Sum Sum: Template<Z>, (Row) = Sum<Hole>;
    Fun Fun: Template<Z>, (Value, Value) = Fun<Hole, Hole<1>>;
    All All: Rebinding, (Body) = All<Hole>;
    Exists Exists: Rebinding, (Body) = Exists<Hole>;
    Mu Mu: Rebinding, (Body) = Mu<Hole>;
    Cont Cont: Template<Z>, (Signature) = Cont<Hole>;
    Code Code: Template<Z>, (Signature) = Code<Hole>;
    Thunk Thunk: Template<Z>, (Value) = Thunk<Hole>;
    Returner Returner: Template<Z>, (Value) = Returner<Hole>;
    With With: Template<Z>, (Value, Value) = With<Hole, Hole<1>>;
}

/// What `F` makes of each declared former that it changes.
pub(crate) fn lowerings<F: Family>() -> impl Iterator<Item = &'static Lowering> {
    std::iter::successors(F::Nominal::FIRST, |it| it.rest)
}

/// Supplies `family!` with the templates of the formers that a family leaves alone.
pub enum Kept {}

/// Carries one rule of a `family!`, so that its parameters can be put as holes.
pub trait Rewrites<Former> {
    /// What the former becomes.
    type To;
}

/// In [`family!`](crate::family), each item of a row or signature: a field, a summand or a parameter.
pub struct Item<A>(PhantomData<A>);

/// Declares a [`Family`] by the formers that it changes.
///
/// ```
/// use ferrotal::types::*;
///
/// ferrotal::family! {
///     /// Every function takes a counter first.
///     pub Counted {
///         Fun<A, B> => Fun<Ref<Int>, Fun<A, B>>;
///     }
/// }
/// static_assertions::assert_type_eq_all!(
///     Apply<Counted, Array<Fun<Int, Str>>>,
///     Array<Fun<Ref<Int>, Fun<Int, Str>>>,
/// );
/// ```
///
/// On the right, the parameters stand for the parts already translated. A rule may add binders:
/// the parts are shifted past them for you. The formers that can be changed are `Fun`, `All`,
/// `Exists`, `Mu`, `Tuple`, `Sum`, `Cont`, `Code`, `Thunk`, `Returner`, `With` and [`Item`], and
/// also `Int` and `Float`, which have no parameter, and any that [`language!`](crate::language) declares.
#[macro_export]
macro_rules! family {
    ($(#[$doc:meta])* $vis:vis $family:ident { $($former:ident $(<$($part:ident),+>)? => $image:ty;)* }) => {
        $(#[$doc])*
        $vis enum $family {}
        $crate::__family! { $family [] [] $($former [$($($part)+)?] $image;)* }
    };
}

/// Sorts the rules of a `family!` into those for built-in and for declared formers, and keeps the rest.
#[doc(hidden)]
#[macro_export]
macro_rules! __family {
    (@holes [$($former:tt)*] []) => { $($former)* };
    (@holes [$($former:tt)*] [$a:ident]) => { $($former)*<$crate::types::Hole> };
    (@holes [$($former:tt)*] [$a:ident $b:ident]) => { $($former)*<$crate::types::Hole, $crate::types::Hole<1>> };
    (@lowers) => { $crate::types::HNil };
    (@lowers $from:ty, $($rest:ty,)*) => {
        $crate::__private::Lowers<$from, <Self as $crate::__private::Rewrites<$from>>::To, $crate::__family!(@lowers $($rest,)*)>
    };
    (@keep [$($former:ident)*] $listed:tt) => {$($crate::__built_in!(@keep $former $listed);)*};
    ($family:ident [$($built_in:tt)*] [$($declared:tt)*] $former:ident [$($part:ident)*] $image:ty; $($rest:tt)*) => {
        $crate::__built_in! { $former {
            impl<$($part),*> $crate::__private::Rewrites<$crate::types::$former<$($part),*>> for $family {
                type To = $image;
            }
            $crate::__family!($family [$($built_in)* $former [$($part)*]] [$($declared)*] $($rest)*);
        } {
            impl<$($part),*> $crate::__private::Rewrites<$former<$($part),*>> for $family {
                type To = $image;
            }
            $crate::__family!($family [$($built_in)*] [$($declared)* $former [$($part)*]] $($rest)*);
        } }
    };
    ($family:ident [$($former:ident $parts:tt)*] [$($declared:ident $its:tt)*]) => {
        impl $crate::types::Family for $family {
            $(type $former = <Self as $crate::__private::Rewrites<$crate::__family!(@holes [$crate::types::$former] $parts)>>::To;)*
            $crate::__family!(@keep [Int Float Item Tuple Sum Fun All Exists Mu Cont Code Thunk Returner With] [$($former)*]);
            type Nominal = $crate::__family!(@lowers $($crate::__family!(@holes [$declared] $its),)*);
        }
    };
}

/// `Name {..} {..}` is the first if a family can change a built-in former of that name, or else the
/// second. `@keep Name [..]` keeps that former unless it is listed.
#[doc(hidden)]
#[macro_export]
macro_rules! __built_in {
    (Int {$($yes:tt)*} $no:tt) => { $($yes)* };
    (Float {$($yes:tt)*} $no:tt) => { $($yes)* };
    (Item {$($yes:tt)*} $no:tt) => { $($yes)* };
    (Tuple {$($yes:tt)*} $no:tt) => { $($yes)* };
    (Sum {$($yes:tt)*} $no:tt) => { $($yes)* };
    (Fun {$($yes:tt)*} $no:tt) => { $($yes)* };
    (All {$($yes:tt)*} $no:tt) => { $($yes)* };
    (Exists {$($yes:tt)*} $no:tt) => { $($yes)* };
    (Mu {$($yes:tt)*} $no:tt) => { $($yes)* };
    (Cont {$($yes:tt)*} $no:tt) => { $($yes)* };
    (Code {$($yes:tt)*} $no:tt) => { $($yes)* };
    (Thunk {$($yes:tt)*} $no:tt) => { $($yes)* };
    (Returner {$($yes:tt)*} $no:tt) => { $($yes)* };
    (With {$($yes:tt)*} $no:tt) => { $($yes)* };
    ($other:ident $yes:tt {$($no:tt)*}) => { $($no)* };
    (@keep Int [Int $($rest:ident)*]) => {};
    (@keep Float [Float $($rest:ident)*]) => {};
    (@keep Item [Item $($rest:ident)*]) => {};
    (@keep Tuple [Tuple $($rest:ident)*]) => {};
    (@keep Sum [Sum $($rest:ident)*]) => {};
    (@keep Fun [Fun $($rest:ident)*]) => {};
    (@keep All [All $($rest:ident)*]) => {};
    (@keep Exists [Exists $($rest:ident)*]) => {};
    (@keep Mu [Mu $($rest:ident)*]) => {};
    (@keep Cont [Cont $($rest:ident)*]) => {};
    (@keep Code [Code $($rest:ident)*]) => {};
    (@keep Thunk [Thunk $($rest:ident)*]) => {};
    (@keep Returner [Returner $($rest:ident)*]) => {};
    (@keep With [With $($rest:ident)*]) => {};
    (@keep $former:ident []) => { type $former = <$crate::__private::Kept as $crate::types::Family>::$former; };
    (@keep $former:ident [$other:ident $($rest:ident)*]) => { $crate::__built_in!(@keep $former [$($rest)*]); };
}

/// A family that changes no data type, so that data passes through its translation as it is.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a family that keeps numbers, tuples, sums, `Exists` and `Mu`"
)]
pub trait KeepsData:
    Family<
        Int = Hole,
        Float = Hole,
        Item = Hole,
        Tuple = Tuple<Hole>,
        Sum = Sum<Hole>,
        Exists = Exists<Hole>,
        Mu = Mu<Hole>,
    >
{
}
impl<F> KeepsData for F where
    F: Family<
            Int = Hole,
            Float = Hole,
            Item = Hole,
            Tuple = Tuple<Hole>,
            Sum = Sum<Hole>,
            Exists = Exists<Hole>,
            Mu = Mu<Hole>,
        >
{
}

/// Any function on types. [`Id`] and every [`Family`] is one.
pub trait TypeFn {
    /// The result at `T`.
    type Of<T: Ty>: Ty;
}

/// Changes nothing. Unlike with a family that keeps everything, rustc knows so for an unknown type.
pub enum Id {}
impl TypeFn for Id {
    type Of<T: Ty> = T;
}
impl<F: Family> TypeFn for F {
    type Of<T: Ty> = Apply<F, T>;
}

/// What a row's item becomes under `F`: translated, and then wrapped by the family's `Item` rule.
pub struct ItemOf<F>(PhantomData<F>);
impl<F: Family> TypeFn for ItemOf<F> {
    type Of<T: Ty> = Fill<F::Item, Apply<F, T>>;
}

/// [`Id`], or a family that [keeps data](KeepsData).
#[diagnostic::on_unimplemented(message = "`{Self}` is neither `Id` nor a family that keeps data types")]
pub trait DataMap: TypeFn + Reflect {
    /// What `Cont` becomes, given its translated signature.
    type Cont<S: Ty>: Ty;
    /// What `Code` becomes, given its translated signature.
    type Code<S: Ty>: Ty;
}
impl DataMap for Id {
    type Cont<S: Ty> = Cont<S>;
    type Code<S: Ty> = Code<S>;
}
impl<F: KeepsData> DataMap for F {
    type Cont<S: Ty> = Fill<F::Cont, S>;
    type Code<S: Ty> = Fill<F::Code, S>;
}

/// A family at run time.
#[derive(Clone, Copy)]
pub struct Images {
    pub(crate) id: std::any::TypeId,
    pub(crate) of: fn(Tag) -> Option<&'static Shape>,
}
impl Images {
    pub(crate) fn new<F: Family>() -> Self {
        Images { id: std::any::TypeId::of::<F>(), of: image::<F> }
    }
}

pub trait Reflect {
    fn images() -> Option<Images>;
}
impl Reflect for Id {
    fn images() -> Option<Images> {
        None
    }
}
impl<F: KeepsData> Reflect for F {
    fn images() -> Option<Images> {
        Some(Images::new::<F>())
    }
}
