//! The handles of the block languages.

use crate::kernel::{data::*, handle::*, scope::*, *};
use crate::types::*;
use std::marker::PhantomData;

handles! {
    /// A variable or constant of type `T`, in scope `'s`.
    Val<>(VarId) shared;
    /// Closed code of type `T`. Other closed code may mention it, through [`Outer::code`](super::Outer::code).
    Static<>(VarId) shared;
    /// A place to go in the frame `F`, which takes values of the row `T`.
    Label<F>(VarId) shared;
    /// The continuation on top of the stack in the frame `F`, which takes a `T`.
    Return<F>(VarId) shared;
    /// The end of the program, whose result has type `T`.
    Halt<>(VarId) shared;
    /// A function of type `T` that no variable names yet.
    #[must_use]
    Lambda<>(VarId);
    /// One way out of a branch in the frame `F`, which takes values of the row `T`.
    #[must_use]
    Arm<F>(StmtId);
}

kinds! {
    /// The kind of handle that is a [`Val`].
    Values<>: Val<T>(VarId) shared;
    /// The kind of handle that is a function of [`Cps`](super::Cps), typed by its signature.
    Conts<>: Val<Cont<T>>(VarId) shared;
    /// The kind of handle that is a [`Static`].
    Statics<>: Static<T>(VarId) shared;
    /// The kind of handle that is a [`Label`] for a row.
    Labels<F>: Label<F, T>(VarId) shared;
    /// The kind of handle that is a [`Lambda`].
    Lambdas<>: Lambda<T>(VarId);
    /// The kind of handle that is an [`Arm`] with one parameter.
    CaseArms<F>: Arm<F, HList![T]>(StmtId);
}

/// A value for each type in the row `L`.
pub type Vals<'s, L> = Many<'s, Values, L>;

macro_rules! ids {
    ($($handle:ident<$($p:ident),*>),*) => {$(
        impl<$($p),*> $handle<'_, $($p),*> {
            /// Its variable, as plain data for a [`Ledger`](super::Ledger).
            pub fn id(&self) -> VarId {
                self.0
            }
        }
    )*};
}
ids!(Val<T>, Label<F, T>, Lambda<T>);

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

impl<'s, T: Ty> Val<'s, T> {
    /// The singleton of its type.
    pub fn ty<L>(self, b: &Scope<'s, L>) -> Rep<'s, T> {
        Rep::assume(b.state().store.type_of(self.0))
    }
    /// Stands for a value that will not be needed, so that a pass can look inside a source body.
    ///
    /// # Panics
    ///
    /// Finishing a program that mentions one panics.
    pub fn placeholder<L>(b: &Scope<'s, L>, ty: Rep<'s, T>) -> Self {
        Val::assume(b.state().declare(Def::Missing, ty.0))
    }
}
impl<'s, F, T: Ty> Label<'s, F, T> {
    /// The row that it takes.
    pub fn row<L>(self, b: &Scope<'s, L>) -> Rep<'s, T, kind::Row> {
        Rep::assume(b.state().store.type_of(self.0))
    }
    /// As [`Val::placeholder`].
    pub fn placeholder<L>(b: &Scope<'s, L>, row: Rep<'s, T, kind::Row>) -> Self {
        Label::assume(b.state().declare(Def::Missing, row.0))
    }
}

/// Evidence that the block of scope `'s` has been given its exit. Anything that is added to the
/// block after that never runs.
#[must_use]
pub struct End<'s>(Invariant<&'s ()>);
pub(super) const fn end<'s>() -> End<'s> {
    End(PhantomData)
}
