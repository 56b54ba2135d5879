//! Scopes are lifetimes.
//!
//! A handle is covariant in its scope, so weakening is subtyping. A [`Scope`] is invariant, and
//! each one comes from a `for<'i>` closure, so the only handles that it accepts are its own and
//! those of the scopes that [`Inner`] says are round it. Everything that looks behind a handle
//! takes a `Scope`.

use super::env::State;
use std::{
    cell::{RefCell, RefMut},
    marker::PhantomData,
    ops::{Deref, DerefMut},
};

pub(crate) type Invariant<T> = PhantomData<fn(T) -> T>;
/// Marks a handle: covariant in its scope, and invariant in everything else.
pub(crate) type Marker<'s, T> = PhantomData<(&'s (), fn(T) -> T)>;

/// A place in a program of the language `L` that is being built: it makes types and terms.
pub struct Scope<'s, L> {
    state: &'s RefCell<State>,
    brand: Invariant<(&'s (), L)>,
}

impl<L> Copy for Scope<'_, L> {}
impl<L> Clone for Scope<'_, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'s, L> Scope<'s, L> {
    /// The caller must hand the result only to code that is generic in `'s`.
    pub(super) fn new(state: &'s RefCell<State>) -> Self {
        Scope { state, brand: PhantomData }
    }
    /// No borrow is held while a caller's code runs.
    pub(super) fn state(&self) -> RefMut<'s, State> {
        self.state.borrow_mut()
    }
    pub(super) fn cell(&self) -> &'s RefCell<State> {
        self.state
    }
    pub(super) fn inner(&self) -> Inner<'s, 's, Self> {
        Inner::new(*self)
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
pub struct Key(pub(super) ());
pub(super) const KEY: Key = Key(());

pub trait Sealed {}

/// `Copy` whatever the parameters are, which `derive` would not give.
macro_rules! always_copy {
    ($name:ident<$($s:lifetime,)? $($p:ident),*>) => {
        impl<$($s,)? $($p),*> Copy for $name<$($s,)? $($p),*> {}
        impl<$($s,)? $($p),*> Clone for $name<$($s,)? $($p),*> {
            fn clone(&self) -> Self {
                *self
            }
        }
    };
}
pub(super) use always_copy;
