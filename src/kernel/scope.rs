//! Scopes are lifetimes.
//!
//! A handle is covariant in its scope, so weakening is subtyping. A [`Scope`] is invariant, and
//! each one comes from a `for<'i>` closure, so the only handles that it accepts are its own and
//! those of the scopes that [`Inner`] says are round it. Everything that looks behind a handle
//! takes a `Scope`, or a [`Name`](super::Name), which holds one.
//!
//! A method of every `Scope` hides any rule of that name in a user's language. So the set is
//! closed: what is new is a function, or a method of the handle.

use super::{data::Store, env::State};
use std::{
    cell::{RefCell, RefMut},
    marker::PhantomData,
    ops::{Deref, DerefMut},
};

pub(super) type Invariant<T> = PhantomData<fn(T) -> T>;
/// Marks a handle: covariant in its scope, and invariant in everything else.
pub(super) type Marker<'s, T> = PhantomData<(&'s (), fn(T) -> T)>;

/// A place in a program of the language `L` that is being built: it makes types and terms.
pub struct Scope<'s, L> {
    pub(super) cell: &'s Cell,
    /// Whether definitions at the top level are in sight. It is part of the scope and not of the
    /// state, since calls that share a scope need not end in the order opposite to their starts.
    pub(super) sees_top_level: bool,
    brand: Invariant<(&'s (), L)>,
}
always_copy!(Scope<'s, L>);

/// The state of a program being built. No borrow of it is held while a caller's code runs.
#[derive(Default)]
pub struct Cell(RefCell<State>);

impl Cell {
    #[inline]
    pub(super) fn state(&self) -> RefMut<'_, State> {
        self.0.borrow_mut()
    }
    pub(super) fn into_store(self) -> Store {
        self.0.into_inner().store
    }
}

impl<'s, L> Scope<'s, L> {
    /// The caller must hand the result only to code that is generic in `'s`.
    pub(super) fn new(cell: &'s Cell, sees_top_level: bool) -> Self {
        Scope { cell, sees_top_level, brand: PhantomData }
    }
    pub(super) fn state(&self) -> RefMut<'s, State> {
        self.cell.state()
    }
    /// The same place, in no language.
    pub(super) fn plain(&self) -> Scope<'s, ()> {
        Scope::new(self.cell, false)
    }
    /// For the printer of types.
    pub(crate) fn with_store<R>(b: &Self, read: impl FnOnce(&Store) -> R) -> R {
        read(&b.state().store)
    }
    /// Runs `work` in the scope of a program that is then thrown away, as an analysis does.
    pub fn scratch<R>(work: impl for<'i> FnOnce(&Scope<'i, L>) -> R) -> R {
        work(&Scope::new(&Cell::default(), false))
    }
    /// This scope, as one that lies inside `'o`: for a callback of your own that goes under two binders.
    pub fn inside<'o: 's>(&self) -> Inner<'s, 'o, Self> {
        Inner::new(*self)
    }
    /// This scope, without borrowing whatever builder holds it.
    pub fn scope(&self) -> Self {
        *self
    }
}

/// A builder `B` for the scope `'i`, with the evidence that `'i` lies inside `'s`.
///
/// A closure that is given one may use any handle of `'s`. It dereferences to the builder.
pub struct Inner<'i, 's: 'i, B>(B, Invariant<(&'i (), &'s ())>);

/// What the closure of a binder is given: the scope `'i`, inside `'s`.
pub type Under<'i, 's, L> = Inner<'i, 's, Scope<'i, L>>;

impl<B> Inner<'_, '_, B> {
    pub(super) fn new(builder: B) -> Self {
        Inner(builder, PhantomData)
    }
}
impl<B> Deref for Inner<'_, '_, B> {
    type Target = B;
    fn deref(&self) -> &B {
        &self.0
    }
}
impl<B> DerefMut for Inner<'_, '_, B> {
    fn deref_mut(&mut self) -> &mut B {
        &mut self.0
    }
}

/// Only the kernel can make one, so only it can call a trait method that takes one.
#[derive(Clone, Copy)]
pub struct Key(());
pub(super) const KEY: Key = Key(());

pub trait Sealed {}

/// `Copy` whatever the parameters are, which `derive` would not give.
#[doc(hidden)]
#[macro_export]
macro_rules! __always_copy {
    ($name:ident<$($s:lifetime,)* $($p:ident $(: $bound:path)?),*>) => {
        impl<$($s,)* $($p $(: $bound)?),*> Copy for $name<$($s,)* $($p),*> {}
        impl<$($s,)* $($p $(: $bound)?),*> Clone for $name<$($s,)* $($p),*> {
            fn clone(&self) -> Self {
                *self
            }
        }
    };
}
pub(super) use __always_copy as always_copy;
