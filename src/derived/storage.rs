//! Kinds of handle, for what variables stand for and for what lists and tables hold.
//!
//! | To keep | Use |
//! |---|---|
//! | A number, or any value of your own | [`Marks`], [`Owned`] |
//! | Two handles, one of two, or perhaps one | [`Both`], [`Either`], [`Maybe`] |
//! | A handle whose type is forgotten | [`AnyOf`] |
//! | Handles under a key of their type | [`Table`], [`Map`]; for a term's key, [`Term::class`] |
//! | Handles that share hidden types | [`Packed`] |
//! | A struct or enum of handles | [`Stored`] |

use super::view::StandsFor;
use crate::kernel::*;
use crate::types::Ty;
use std::marker::PhantomData;

pub use crate::kernel::{
    AnyOf, Append, Class, Classes, Gather, Hides, InScope, Kept, Keyed, ListKind, Map, One, Own, Packed,
    Storable, Stored, Table, Typed,
};

type Invariant<T> = PhantomData<fn(T) -> T>;

/// Numbers of your choosing, whatever the type: what variables stand for in an analysis.
pub enum Marks {}
/// The kind of handle that is an [`Own`] value of type `V`, whatever the object type.
pub struct Owned<V>(Invariant<V>);
/// The kind of handle that is a pair of an `A` and a `B`.
pub struct Both<A, B>(Invariant<(A, B)>);
/// The kind of handle that is `Ok` of an `A`, or `Err` of a `B`.
pub struct Either<A, B>(Invariant<(A, B)>);
/// The kind of handle that is an `Option` of an `H`.
pub struct Maybe<H>(Invariant<H>);

/// Each is `[parameters] the kind: its handle, which is stored as it is`.
macro_rules! plain_kinds {
    ($([$($p:tt)*] $kind:ty: $stored:ty;)*) => {$(
        impl<$($p)*> Stored for $kind {
            type Handle<'s, T: Ty> = InScope<'s, $stored>;
            type As<T: Ty> = $stored;
            fn store<'s, T: Ty>(handle: Self::Handle<'s, T>) -> InScope<'s, Self::As<T>> {
                handle
            }
            fn load<'s, T: Ty>(parts: InScope<'s, Self::As<T>>) -> Self::Handle<'s, T> {
                parts
            }
        }
    )*};
}
plain_kinds! {
    [] Marks: u32;
    [V] Owned<V>: Own<'static, V>;
    [A: Shared, B: Shared] Both<A, B>: (One<A, T>, One<B, T>);
    [A: Shared, B: Shared] Either<A, B>: Result<One<A, T>, One<B, T>>;
    [H: Shared] Maybe<H>: Option<One<H, T>>;
}

/// A term, and what a pass knows of it. Of a variable whose binder is kept, it knows nothing.
impl<S: 'static, H: Shared + 'static> StandsFor<S> for Both<Terms<S>, Maybe<H>> {
    fn of_variable<'s, T: Ty>(x: Term<'s, S, T>) -> Self::At<'s, T> {
        (x, None)
    }
    fn term<'s, T: Ty>(meaning: Self::At<'s, T>) -> Term<'s, S, T> {
        meaning.0
    }
}

/// The kind of handle that is a [`Substitute`].
pub struct Substitutes<S, V>(Invariant<(S, V)>);

/// What a source variable stands for in a pass that inlines. There can be no third case, so a pass
/// needs no arm for one.
pub enum Substitute<'s, S, V, T> {
    /// A term of the program being built.
    Built(Term<'s, V, T>),
    /// A source term, to be translated where the variable is used.
    Source(Exp<'s, S, Substitutes<S, V>, T>),
}

impl<S, V> Stored for Substitutes<S, V> {
    type Handle<'s, T: Ty> = Substitute<'s, S, V, T>;
    type As<T: Ty> = Result<Term<'static, V, T>, Exp<'static, S, Self, T>>;
    fn store<'s, T: Ty>(handle: Self::Handle<'s, T>) -> InScope<'s, Self::As<T>> {
        match handle {
            Substitute::Built(term) => Ok(term),
            Substitute::Source(exp) => Err(exp),
        }
    }
    fn load<'s, T: Ty>(parts: InScope<'s, Self::As<T>>) -> Self::Handle<'s, T> {
        parts.map_or_else(Substitute::Source, Substitute::Built)
    }
}
