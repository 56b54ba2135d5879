//! Whole programs.

use super::{env::State, scope::*, store::Store, table::TypeId, *};
use crate::types::{Erased, *};
use std::{cell::RefCell, fmt, marker::PhantomData, sync::Arc};

/// One of the languages that a [`Program`] can be in.
pub trait Language: 'static {
    #[doc(hidden)]
    const LINTER: super::lint::Linter;
}

/// A closed program in the language `L`, whose result has type `T`. Cloning is cheap.
pub struct Program<L, T> {
    pub(crate) data: ProgramData,
    marker: Invariant<(L, T)>,
}

#[derive(Clone)]
pub(crate) struct ProgramData {
    pub store: Arc<Store>,
    /// A node, or the position of a statement.
    pub root: u32,
    pub ty: TypeId,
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
    /// Runs `build`, which must be generic in the scope, and keeps what it made.
    pub(super) fn make<E>(build: impl FnOnce(Scope<'_, L>) -> Result<(u32, TypeId), E>) -> Result<Self, E> {
        let state = RefCell::new(State::default());
        let (root, ty) = build(Scope::new(&state))?;
        let mut store = state.into_inner().store;
        store.types.freeze();
        Ok(Program::assume(ProgramData { store: Arc::new(store), root, ty }))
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
    /// Its type, as text.
    pub fn show_type(&self) -> String {
        crate::lang::print::show_type::<L>(&self.data.store, self.data.ty)
    }
}

/// A program whose type is known only at run time, such as one read from a file.
pub struct AnyProgram<L>(pub(super) Program<L, Erased>);

impl<L> Clone for AnyProgram<L> {
    fn clone(&self) -> Self {
        AnyProgram(self.0.clone())
    }
}

impl<L: Language, T: Ty> fmt::Debug for Program<L, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Program").field("type", &self.show_type()).finish_non_exhaustive()
    }
}
impl<L: Language> fmt::Debug for AnyProgram<L> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Something to do with a program of any type.
pub trait WithProgram<L> {
    /// What it gives.
    type Out;
    /// Does it.
    fn with<T: Ty>(self, program: Program<L, T>) -> Self::Out;
}

impl<L: Language> AnyProgram<L> {
    /// Case analysis: names the hidden type.
    pub fn open<W: WithProgram<L>>(self, with: W) -> W::Out {
        with.with(self.0)
    }
    /// The program at the type that the caller expects.
    pub fn at<T: Known>(self) -> Result<Program<L, T>, Unequal> {
        let state = RefCell::new(State::default());
        let b = Scope::<L>::new(&state);
        let is = b.check_same(b.type_of_program(&self.0), b.rep())?;
        Ok(self.0.cast(is))
    }
    /// Its type, as text.
    pub fn show_type(&self) -> String {
        self.0.show_type()
    }
    /// The program, at a type about which nothing is known.
    pub(crate) fn typed(&self) -> &Program<L, Erased> {
        &self.0
    }
    pub(crate) fn data(&self) -> &ProgramData {
        &self.0.data
    }
}

impl<'s, L> Scope<'s, L> {
    /// The singleton of a program's type.
    fn type_of_program<From: Language, T: Ty>(&self, program: &Program<From, T>) -> Rep<'s, T> {
        let mut state = self.state();
        let env = state.read(&program.data.store, None);
        Rep::assume(state.import(env, program.data.ty))
    }
}

/// A typing rule or lemma that failed when it was checked again at run time.
///
/// No pass can cause one: it shows a fault in the kernel.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct LintError(pub(super) String);
