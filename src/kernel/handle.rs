//! What a handle is made of, and the kinds of handle that lists, tables and variables can hold.

use super::{data::*, scope::*};
use crate::types::Ty;

/// A handle without its types.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Raw(pub(super) [u32; 4]);

/// The data of a handle, which fills the first `WIDTH` words of a [`Raw`].
pub trait Compact: Copy {
    const WIDTH: usize = 1;
    fn raw(self) -> Raw;
    fn from_raw(raw: Raw) -> Self;
    /// The variable that takes over the name of a source variable which stands for this.
    fn variable(_: Raw, _: &Store) -> Option<VarId> {
        None
    }
}

macro_rules! words {
    ($($word:ident $(|$it:ident, $store:ident| $variable:expr)?;)*) => {$(
        impl Compact for $word {
            #[inline]
            fn raw(self) -> Raw {
                Raw([self.0, 0, 0, 0])
            }
            #[inline]
            fn from_raw(raw: Raw) -> Self {
                $word(raw.0[0])
            }
            $(fn variable(raw: Raw, $store: &Store) -> Option<VarId> {
                let $it = Self::from_raw(raw);
                $variable
            })?
        }
    )*};
}
/// A number that means nothing to the kernel, or a position.
#[derive(Clone, Copy)]
pub struct Word(pub(super) u32);
words! {
    Word;
    TypeId;
    StmtId;
    VarId |var, store| match store.def(var) {
        Def::Bound(named, _) | Def::Instance(named, _) => Some(named),
        def => (!def.floats()).then_some(var),
    };
    // A box or a call passes the name on to what it holds.
    NodeId |node, store| {
        let inside = matches!(store.kind(node), Kind::Rule(..)) && store.size(node) == 2;
        let node = if inside { store.parts(node).next()? } else { node };
        if let Kind::Var(var) = store.kind(node) { Some(var) } else { None }
    };
}

impl<A: Compact, B: Compact> Compact for (A, B) {
    const WIDTH: usize = A::WIDTH + B::WIDTH;
    fn raw(self) -> Raw {
        let mut raw = self.0.raw();
        raw.0[A::WIDTH..Self::WIDTH].copy_from_slice(&self.1.raw().0[..B::WIDTH]);
        raw
    }
    fn from_raw(raw: Raw) -> Self {
        (A::from_raw(raw), B::from_raw(Raw::read(B::WIDTH, &mut &raw.0[A::WIDTH..])))
    }
}

/// A kind of handle, such as [`Terms`](crate::Terms) or [`Values`](crate::block::Values): one type
/// for each scope and object type. Declare your own by [`Stored`].
pub trait Handle: IsHandle {
    /// The handle for something of type `T` in scope `'s`.
    type At<'s, T: Ty>;
    #[doc(hidden)]
    const WIDTH: usize;
    #[doc(hidden)]
    fn raw<T: Ty>(handle: Self::At<'_, T>, key: Key) -> Raw;
    #[doc(hidden)]
    fn wrap<'s, T: Ty>(raw: Raw, key: Key) -> Self::At<'s, T>;
    #[doc(hidden)]
    fn variable(raw: Raw, store: &Store, key: Key) -> Option<VarId>;
}
pub trait IsHandle {}

/// A kind of handle that may be used more than once.
pub trait Shared: Handle {}

/// A handle of kind `H` that is usable in scope `'s`.
pub trait Member<'s, H: Handle> {
    /// Its object type.
    type Ty: Ty;
    /// Itself, weakened to `'s`.
    fn weaken(self) -> H::At<'s, Self::Ty>;
}

/// What can be stored and given back in any scope inside its own: a handle that may be copied,
/// evidence, a `u32`, or a tuple, `Option` or `Result` of such things.
///
/// Write it in the scope `'static`, as in `(Term<'static, Expr, A>, Is<A, B>)`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be stored",
    note = "store handles, evidence, and tuples, `Option`s and `Result`s of them; put a value of your own in an `Own`"
)]
pub trait Storable: IsStorable {
    /// The same, in the scope `'s`.
    type In<'s>;
    /// The most words that it takes.
    #[doc(hidden)]
    const WIDTH: usize;
    #[doc(hidden)]
    fn write(it: Self::In<'_>, words: &mut Words, key: Key);
    #[doc(hidden)]
    fn read<'s>(words: &mut &[u32], key: Key) -> Self::In<'s>;
    #[doc(hidden)]
    fn variable(_: &[u32], _: &Store, _: Key) -> Option<VarId> {
        None
    }
}
pub trait IsStorable {}
pub type Words = smallvec::SmallVec<[u32; 12]>;

/// The [`Storable`] `X`, in the scope `'s`.
pub type InScope<'s, X> = <X as Storable>::In<'s>;

impl Raw {
    #[inline]
    pub(super) fn write(self, width: usize, words: &mut Words) {
        self.0[..width].iter().for_each(|&word| words.push(word));
    }
    /// Takes `width` words from the front, or all that there are.
    #[inline]
    pub(super) fn read(width: usize, words: &mut &[u32]) -> Raw {
        let raw = Raw(std::array::from_fn(|at| words.get(at).filter(|_| at < width).copied().unwrap_or(0)));
        *words = words.get(width..).unwrap_or_default();
        raw
    }
    pub(super) fn store<X: Storable>(it: X::In<'_>) -> Raw {
        const { assert!(X::WIDTH <= 4, "this is too wide to store as it is: put a part of it in a `Kept`") };
        let mut words = Words::new();
        X::write(it, &mut words, KEY);
        Raw::read(4, &mut &words[..])
    }
    pub(super) fn load<'s, X: Storable>(self) -> X::In<'s> {
        X::read(&mut &self.0[..], KEY)
    }
}

/// A kind of handle of your own, which is kept as something [`Storable`].
///
/// Source variables can stand for it, and lists and tables can hold it.
/// [`Either`](crate::storage::Either) and [`Both`](crate::storage::Both) are examples.
pub trait Stored {
    /// The handle for something of type `T` in scope `'s`.
    type Handle<'s, T: Ty>;
    /// How it is kept, in up to four words: a term or value takes one, and a source term three.
    type As<T: Ty>: Storable;
    /// Takes it apart.
    fn store<'s, T: Ty>(handle: Self::Handle<'s, T>) -> InScope<'s, Self::As<T>>;
    /// Puts it together.
    fn load<'s, T: Ty>(parts: InScope<'s, Self::As<T>>) -> Self::Handle<'s, T>;
}

impl<K: Stored> IsHandle for K {}
impl<K: Stored> Shared for K {}
#[diagnostic::do_not_recommend]
impl<K: Stored> Handle for K {
    type At<'s, T: Ty> = K::Handle<'s, T>;
    const WIDTH: usize = K::As::<crate::types::Int>::WIDTH;
    fn raw<T: Ty>(handle: Self::At<'_, T>, _: Key) -> Raw {
        Raw::store::<K::As<T>>(K::store::<T>(handle))
    }
    fn wrap<'s, T: Ty>(raw: Raw, _: Key) -> Self::At<'s, T> {
        K::load::<T>(raw.load::<K::As<T>>())
    }
    fn variable(raw: Raw, store: &Store, key: Key) -> Option<VarId> {
        K::As::<crate::types::Int>::variable(&raw.0, store, key)
    }
}

/// Declares handles, whose last parameter `T` is their type. A `shared` one is `Copy` and [`Storable`].
macro_rules! handles {
    ($($(#[$doc:meta])* $name:ident<$($p:ident),*>($data:ty) $($shared:ident)?;)*) => {$(
        $(#[$doc])*
        pub struct $name<'s, $($p,)* T>(pub(in crate::kernel) $data, Marker<'s, ($($p,)* T,)>);

        impl<'s, $($p,)* T> $name<'s, $($p,)* T> {
            pub(in crate::kernel) fn assume(data: $data) -> Self {
                $name(data, std::marker::PhantomData)
            }
            /// The same, at an equal type.
            pub fn cast<U>(self, _: Is<T, U>) -> $name<'s, $($p,)* U> {
                $name(self.0, std::marker::PhantomData)
            }
            /// The same, with its type rewritten by a proof. Nothing runs.
            pub fn by<Pf: Proof<L = T>>(self) -> $name<'s, $($p,)* Pf::R> {
                $name(self.0, std::marker::PhantomData)
            }
        }
        handles!(@ $($shared)? $name<$($p,)* T>($data));
    )*};
    (@ shared $name:ident<$($p:ident),*>($data:ty)) => {
        always_copy!($name<'s, $($p),*>);
        impl<$($p),*> IsStorable for $name<'_, $($p),*> {}
        impl<$($p),*> Storable for $name<'_, $($p),*> {
            type In<'s> = $name<'s, $($p),*>;
            const WIDTH: usize = <$data>::WIDTH;
            fn write(it: Self::In<'_>, words: &mut Words, _: Key) {
                it.0.raw().write(<$data>::WIDTH, words);
            }
            fn read<'s>(words: &mut &[u32], _: Key) -> Self::In<'s> {
                $name(Compact::from_raw(Raw::read(<$data>::WIDTH, words)), std::marker::PhantomData)
            }
            fn variable(mut words: &[u32], store: &Store, _: Key) -> Option<VarId> {
                <$data as Compact>::variable(Raw::read(<$data>::WIDTH, &mut words), store)
            }
        }
    };
    (@ $name:ident $($ignored:tt)*) => {};
}

/// Declares kinds of handle: `Kind<parameters>: Handle<its parameters, at T>(its data)`.
macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident<$($p:ident),*>: $handle:ident<$($at:ty),*>($data:ty) $($shared:ident)?;)*) => {$(
        $(#[$doc])*
        pub struct $kind<$($p),*>(Invariant<($($p,)*)>);
        impl<$($p),*> IsHandle for $kind<$($p),*> {}
        impl<$($p),*> Handle for $kind<$($p),*> {
            type At<'s, T: Ty> = $handle<'s, $($at),*>;
            const WIDTH: usize = <$data>::WIDTH;
            fn raw<T: Ty>(handle: Self::At<'_, T>, _: Key) -> Raw {
                handle.0.raw()
            }
            fn wrap<'s, T: Ty>(raw: Raw, _: Key) -> Self::At<'s, T> {
                $handle::assume(Compact::from_raw(raw))
            }
            fn variable(raw: Raw, store: &Store, _: Key) -> Option<VarId> {
                <$data as Compact>::variable(raw, store)
            }
        }
        impl<'s, 'a: 's, $($p,)* T: Ty> Member<'s, $kind<$($p),*>> for $handle<'a, $($at),*> {
            type Ty = T;
            fn weaken(self) -> $handle<'s, $($at),*> {
                self
            }
        }
        kinds!(@ $($shared)? $kind<$($p),*>);
    )*};
    (@ shared $kind:ident<$($p:ident),*>) => { impl<$($p),*> Shared for $kind<$($p),*> {} };
    (@ $($ignored:tt)*) => {};
}
pub(super) use {handles, kinds};
