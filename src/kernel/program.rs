//! Whole programs.

use super::{data::*, scope::*, *};
use crate::types::{Erased, *};
use std::{marker::PhantomData, sync::Arc};

/// One of the languages that a [`Program`] can be in.
pub trait Language: 'static {
    #[doc(hidden)]
    const LINTER: lint::Linter;
}

/// A closed program in the language `L`, whose result has type `T`. Cloning is cheap.
pub struct Program<L, T> {
    pub(crate) data: ProgramData,
    marker: Invariant<(L, T)>,
}

#[derive(Clone)]
pub(crate) struct ProgramData {
    pub store: Arc<Store>,
    pub ty: TypeId,
}

impl ProgramData {
    pub(super) fn new(mut store: Store, ty: TypeId) -> Self {
        store.types.freeze();
        ProgramData { store: Arc::new(store), ty }
    }
}

impl<L, T> Clone for Program<L, T> {
    fn clone(&self) -> Self {
        Program::assume(self.data.clone())
    }
}

impl<L, T> Program<L, T> {
    pub(super) fn assume(data: ProgramData) -> Self {
        Program { data, marker: PhantomData }
    }
}

impl<L: Language, T: Ty> Program<L, T> {
    /// The same program, at an equal type.
    pub fn cast<U: Ty>(self, _: Is<T, U>) -> Program<L, U> {
        Program::assume(self.data)
    }
    /// The same program, with its type known only at run time.
    pub fn hide(self) -> AnyProgram<L> {
        AnyProgram(Program::assume(self.data))
    }
    /// The singleton of its type, in any scope.
    pub fn ty<'s, Lang>(&self, b: &Scope<'s, Lang>) -> Rep<'s, T> {
        let state = &mut *b.state();
        let env = state.read(Some(&self.data.store), None);
        Rep::assume(state.import(env, self.data.ty))
    }
    /// The program as plain data.
    pub fn data(&self) -> &Store {
        &self.data.store
    }
}

/// A program whose type is known only at run time, such as one read from a file.
pub struct AnyProgram<L>(pub(super) Program<L, Erased>);

impl<L> Clone for AnyProgram<L> {
    fn clone(&self) -> Self {
        AnyProgram(self.0.clone())
    }
}

impl<L: Language> AnyProgram<L> {
    /// Gives the program to a closure that is generic in its type.
    pub fn with<R>(&self, with: impl for<'x> FnOnce(Program<L, Hidden<'x, 'T'>>) -> R) -> R {
        with(Program::assume(self.0.data.clone()))
    }
    /// The program, at a type about which nothing is known.
    pub(crate) fn typed(&self) -> &Program<L, Erased> {
        &self.0
    }
    pub(crate) fn data(&self) -> &ProgramData {
        &self.0.data
    }
}

/// The terms and rules of `L` under another name, `Tag`: a language that differs only in meaning.
pub struct Dialect<L, Tag>(Invariant<(L, Tag)>);

impl<L: Language, Tag: 'static> Language for Dialect<L, Tag> {
    const LINTER: lint::Linter = L::LINTER;
}

impl<L: Language, Tag: 'static, T: Ty> Program<Dialect<L, Tag>, T> {
    /// The same term, in the dialect.
    pub fn from_standard(program: &Program<L, T>) -> Self {
        Program::assume(program.data.clone())
    }
    /// The same term, in the language of which this is a dialect.
    pub fn to_standard(&self) -> Program<L, T> {
        Program::assume(self.data.clone())
    }
}
