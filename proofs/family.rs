//! Families: translations of types, given by what each former becomes.

use super::{
    kind::{Body, Row, Signature, Value},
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
        }

        /// The formers that a family can change.
        pub(crate) const CHANGEABLE: &[Tag] = &[$(Tag::$tag),*];

        /// The template that `F` gives for a former, or for the items of a row.
        pub(crate) fn image<F: Family>(tag: Tag) -> Option<&'static Shape> {
            match tag {
                $(Tag::$tag => Some(const { &<F::$name as Pattern<Value, Z, ($($kind,)*)>>::SHAPE }),)*
                _ => None,
            }
        }

        impl Family for Kept {
            $(type $name = $kept;)*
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
/// also `Int` and `Float`, which have no parameter.
#[macro_export]
macro_rules! family {
    ($(#[$doc:meta])* $vis:vis $family:ident { $($former:ident $(<$($part:ident),+>)? => $image:ty;)* }) => {
        $(#[$doc])*
        $vis enum $family {}
        $(impl $(<$($part),+>)? $crate::__private::Rewrites<$crate::types::$former $(<$($part),+>)?> for $family {
            type To = $image;
        })*
        impl $crate::types::Family for $family {
            $(type $former = <Self as $crate::__private::Rewrites<$crate::__keep!(@holes $former $($($part)+)?)>>::To;)*
            $crate::__keep!(@all [Int Float Item Tuple Sum Fun All Exists Mu Cont Code Thunk Returner With] [$($former)*]);
        }
    };
}

/// Keeps each former that a `family!` does not list.
#[doc(hidden)]
#[macro_export]
macro_rules! __keep {
    (@holes $former:ident) => { $crate::types::$former };
    (@holes $former:ident $a:ident) => { $crate::types::$former<$crate::types::Hole> };
    (@holes $former:ident $a:ident $b:ident) => { $crate::types::$former<$crate::types::Hole, $crate::types::Hole<1>> };
    (@all [$($former:ident)*] $listed:tt) => { $($crate::__keep!($former $listed);)* };
    (Int [Int $($rest:ident)*]) => {};
    (Float [Float $($rest:ident)*]) => {};
    (Item [Item $($rest:ident)*]) => {};
    (Tuple [Tuple $($rest:ident)*]) => {};
    (Sum [Sum $($rest:ident)*]) => {};
    (Fun [Fun $($rest:ident)*]) => {};
    (All [All $($rest:ident)*]) => {};
    (Exists [Exists $($rest:ident)*]) => {};
    (Mu [Mu $($rest:ident)*]) => {};
    (Cont [Cont $($rest:ident)*]) => {};
    (Code [Code $($rest:ident)*]) => {};
    (Thunk [Thunk $($rest:ident)*]) => {};
    (Returner [Returner $($rest:ident)*]) => {};
    (With [With $($rest:ident)*]) => {};
    ($former:ident []) => { type $former = <$crate::__private::Kept as $crate::types::Family>::$former; };
    ($former:ident [$other:ident $($rest:ident)*]) => { $crate::__keep!($former [$($rest)*]); };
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
