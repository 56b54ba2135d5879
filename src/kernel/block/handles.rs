//! The handles of the block languages.

use super::*;
use crate::kernel::{is::rewritable, scope::*, *};
use crate::types::{kind::Signature, *};
use std::marker::PhantomData;

macro_rules! handles {
    ($($(#[$doc:meta])* $name:ident<$($p:ident),*>;)*) => {$(
        $(#[$doc])*
        pub struct $name<'s, $($p,)* T>(pub(super) u32, Marker<'s, ($($p,)* T,)>);
        rewritable!($name<'s $(, $p)*>(0));
        impl<$($p,)* T> $name<'_, $($p,)* T> {
            pub(super) fn assume(id: u32) -> Self {
                $name(id, PhantomData)
            }
        }
    )*};
}
handles! {
    /// A variable or constant of type `T`, in scope `'s`.
    Val<>;
    /// Closed code of type `T`. Other closed code may mention it, through [`Outer::code`].
    Static<>;
    /// A place to go in the frame `F`, which takes values of the row `T`.
    Label<F>;
    /// The continuation on top of the stack in the frame `F`, which takes a `T`.
    Return<F>;
    /// The end of the program, whose result has type `T`.
    Halt<>;
    /// A function of type `T` that no variable names yet.
    #[must_use]
    Lambda<>;
    /// One way out of a branch in the frame `F`, which takes values of the row `T`.
    #[must_use]
    Arm<F>;
}
always_copy!(Val<'s, T>);
always_copy!(Static<'s, T>);
always_copy!(Label<'s, F, T>);
always_copy!(Return<'s, F, T>);
always_copy!(Halt<'s, T>);

impl<'s, T: Ty> Static<'s, T> {
    /// The code, as a value.
    pub fn value(self) -> Val<'s, T> {
        Val::assume(self.0)
    }
}
impl<'s, F, T: Ty> Return<'s, F, T> {
    /// The label that returns.
    pub fn label(self) -> Label<'s, F, HList![T]> {
        Label::assume(self.0)
    }
}
impl<'s, T: Ty> Halt<'s, T> {
    /// The label that ends the program, from any frame.
    pub fn label<F>(self) -> Label<'s, F, HList![T]> {
        Label::assume(self.0)
    }
}

/// Evidence that the block of scope `'s` has been given its exit. Anything that is added to the
/// block after that never runs.
#[must_use]
pub struct End<'s>(pub(super) Invariant<&'s ()>);
pub(super) const fn end<'s>() -> End<'s> {
    End(PhantomData)
}

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident<$($p:ident),*>: $handle:ident<$t:ty>, $($shared:ident)?;)*) => {$(
        $(#[$doc])*
        pub struct $kind<$($p),*>(Invariant<($($p,)*)>);
        impl<$($p),*> Sealed for $kind<$($p),*> {}
        kinds!(@shared $kind<$($p),*> $($shared)?);
        impl<$($p),*> Handle for $kind<$($p),*> {
            type At<'s, T: Ty> = $handle<'s, $($p,)* $t>;
            fn raw<T: Ty>(handle: Self::At<'_, T>, _: Key) -> Raw {
                Raw(handle.0, 0)
            }
            fn wrap<'s, T: Ty>(raw: Raw, _: Key) -> Self::At<'s, T> {
                $handle::assume(raw.0)
            }
            kinds!(@variable $($shared)?);
        }
        impl<'s, 'a: 's, $($p,)* T: Ty> Member<'s, $kind<$($p),*>> for $handle<'a, $($p,)* $t> {
            type Ty = T;
            fn weaken(self) -> $handle<'s, $($p,)* $t> {
                self
            }
        }
    )*};
    (@shared $kind:ident<$($p:ident),*> shared) => { impl<$($p),*> Shared for $kind<$($p),*> {} };
    (@shared $kind:ident<$($p:ident),*>) => {};
    (@variable shared) => {
        fn variable(raw: Raw, store: &store::Store, _: Key) -> Option<u32> {
            (!store.def(raw.0).floats()).then_some(raw.0)
        }
    };
    (@variable) => {};
}
kinds! {
    /// The kind of handle that is a [`Val`].
    Values<>: Val<T>, shared;
    /// The kind of handle that is a [`Static`].
    Statics<>: Static<T>, shared;
    /// The kind of handle that is a [`Label`] for a row.
    Labels<F>: Label<T>, shared;
    /// The kind of handle that is a [`Lambda`].
    Lambdas<>: Lambda<T>, ;
    /// The kind of handle that is an [`Arm`] with one parameter.
    CaseArms<F>: Arm<HList![T]>, ;
}

/// The kind of handle that is the singleton of a signature.
pub enum Signatures {}
impl Sealed for Signatures {}
impl Shared for Signatures {}
impl Handle for Signatures {
    type At<'s, T: Ty> = Rep<'s, T, Signature>;
    fn raw<T: Ty>(rep: Self::At<'_, T>, _: Key) -> Raw {
        Raw(rep.0.0, 0)
    }
    fn wrap<'s, T: Ty>(raw: Raw, _: Key) -> Self::At<'s, T> {
        Rep::assume(table::TypeId(raw.0))
    }
}

/// A value for each type in the row `L`.
pub type Vals<'s, L> = Many<'s, Values, L>;

/// Arguments for the signature `S`, which leave the signature `T` still to be supplied.
pub struct Args<'s, S, T>(pub(super) Vec<u32>, Marker<'s, (S, T)>);
rewritable!(Args<'s, S>(0));

impl<S, T> Args<'_, S, T> {
    pub(super) fn assume(words: Vec<u32>) -> Self {
        Args(words, PhantomData)
    }
}
impl<S, T> Clone for Args<'_, S, T> {
    fn clone(&self) -> Self {
        Args::assume(self.0.clone())
    }
}
impl<S: Ty> Args<'_, S, S> {
    /// No arguments yet.
    pub fn none() -> Self {
        Args::assume(Vec::new())
    }
}
impl<'s, S: Ty, T: Ty> Args<'s, S, T> {
    /// With a value in front.
    pub fn prepend<A: Ty>(mut self, value: Val<'s, A>) -> Args<'s, HCons<A, S>, T> {
        self.0.insert(0, value.0);
        Args::assume(self.0)
    }
}
impl<'s, S: Ty, A: Ty, T: Ty> Args<'s, S, HCons<A, T>> {
    /// Supplies the next value.
    pub fn value(mut self, value: Val<'s, A>) -> Args<'s, S, T> {
        self.0.push(value.0);
        Args::assume(self.0)
    }
}
impl<'s, S: Ty, B: Ty> Args<'s, S, Poly<B>> {
    /// Supplies the next type.
    pub fn ty<U: Ty>(mut self, ty: Rep<'s, U>) -> Args<'s, S, Subst<B, U>> {
        self.0.push(Arg::Type(ty.0).word());
        Args::assume(self.0)
    }
}
impl<'s, L: Ty> From<Vals<'s, L>> for Args<'s, L, HNil> {
    fn from(values: Vals<'s, L>) -> Self {
        Args::assume(values.ids().collect())
    }
}
