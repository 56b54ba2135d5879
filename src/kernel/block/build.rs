//! Builders. Only the innermost is usable, since it borrows the others, so what is in scope for
//! rustc is what encloses the statement being added.

use super::{handles::end, *};
use crate::kernel::{env::State, scope::*, store::Origin, table::TypeId, *};
use crate::stack::deep;
use crate::types::*;
use std::{
    convert::Infallible,
    marker::PhantomData,
    ops::{Deref, DerefMut},
};

/// A place where functions can be written, though not statements. It dereferences to its [`Scope`].
pub struct Site<'s, L>(Scope<'s, L>);

/// A body under construction, in the frame `F`. What it has bound is in scope for what it is
/// given next. It dereferences to its [`Site`].
pub struct Block<'s, L, F>(Site<'s, L>, Invariant<F>);

/// The main body of a program whose result has type `T`.
#[must_use]
pub struct Main<'s, T>(u32, TypeId, Invariant<(&'s (), T)>);

impl<'s, L> Deref for Site<'s, L> {
    type Target = Scope<'s, L>;
    fn deref(&self) -> &Scope<'s, L> {
        &self.0
    }
}
impl<'s, L, F> Deref for Block<'s, L, F> {
    type Target = Site<'s, L>;
    fn deref(&self) -> &Site<'s, L> {
        &self.0
    }
}
impl<L, F> DerefMut for Block<'_, L, F> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// The builders' working space.
#[derive(Default)]
pub(crate) struct Workshop {
    /// The statements of the bodies that are not finished, innermost last.
    pub(super) open: Vec<(Stmt, Origin)>,
    /// Where the body of a function or label starts that is the rest of an open one.
    pub(super) suspended: Vec<(usize, u32)>,
    pub(super) top_level: Vec<u32>,
    /// How many functions are open, which tells the current frame from those round it.
    pub(super) frame: u32,
    pub(super) captures: Vec<capture::Captures>,
    pub(super) demand: demand::Demand,
    pub(super) detours: detour::Detours,
    pub(super) reloads: reload::Reloads,
    /// How many calls of `Scope::to_completion` have not returned.
    unfinished: u32,
    scratch: Vec<u32>,
}

impl State {
    pub(super) fn emit(&mut self, stmt: Stmt) {
        let mut used = std::mem::take(&mut self.blocks.scratch);
        self.store
            .operands(stmt, |arg| used.extend(if let Arg::Value(var) = arg { Some(var) } else { None }));
        for var in used.drain(..) {
            let uses = &mut self.store.var_mut(var).facts.uses;
            *uses += 1;
            if *uses == 1 {
                self.blocks.demand.want(var);
            }
        }
        self.blocks.scratch = used;
        self.blocks.open.push((stmt, self.store.origin));
    }
    pub(super) fn declare(&mut self, def: Def, ty: TypeId) -> u32 {
        let var = self.store.new_var(ty);
        self.store.var_mut(var).def = def;
        var
    }
    pub(super) fn param(&mut self, ty: TypeId) -> u32 {
        let var = self.store.new_var(ty);
        self.emit(Stmt::Param(var));
        var
    }
    /// A parameter for each item of a row.
    pub(super) fn params(&mut self, row: TypeId) -> Vec<u32> {
        let types: Vec<_> = self.store.types.items(row).collect();
        types.into_iter().map(|ty| self.param(ty)).collect()
    }
    /// Finishes the suspended bodies that start at or after `start`.
    pub(super) fn resume(&mut self, start: usize) {
        while let Some((from, var)) = self.blocks.suspended.pop_if(|&mut (from, _)| from >= start) {
            let at = self.flush(from);
            self.set_body(var, at);
        }
    }
    fn flush(&mut self, start: usize) -> u32 {
        let at = self.store.stmts.len() as u32;
        self.store.stmts.extend(self.blocks.open.drain(start..));
        at
    }
    pub(super) fn set_body(&mut self, var: u32, at: u32) {
        let (Def::Function(body) | Def::Label(body)) = &mut self.store.var_mut(var).def else { ill_formed() };
        *body = at;
    }
}

impl<L> Scope<'_, L> {
    /// Runs a caller's code that the workshop must be tidied after. If it panics and the panic is
    /// caught, what it left behind could be out of scope, so no program is made.
    pub(super) fn to_completion<R>(self, work: impl FnOnce() -> R) -> R {
        self.state().blocks.unfinished += 1;
        let result = work();
        self.state().blocks.unfinished -= 1;
        result
    }
}

impl<'s, L> Site<'s, L> {
    /// A builder at any brand. The caller must hand it only to code that is generic in the scope.
    pub(super) fn builder<F>(&self) -> Inner<'s, 's, Block<'s, L, F>> {
        Inner::new(Block(Site(self.0), PhantomData))
    }
    pub(super) fn site(&self) -> Inner<'s, 's, Self> {
        Inner::new(Site(self.0))
    }
    /// Builds the rest of the current body in place, so that nothing can follow it.
    pub(super) fn rest<F>(
        &self,
        fill: impl FnOnce(&mut Inner<'s, 's, Block<'s, L, F>>) -> End<'s>,
    ) -> End<'s> {
        let start = self.state().blocks.open.len();
        let _ = self.to_completion(|| deep(|| fill(&mut self.builder())));
        self.state().resume(start + 1);
        end()
    }
    /// Builds a body of its own, and gives its position.
    pub(super) fn body<F>(&self, fill: impl FnOnce(&mut Inner<'s, 's, Block<'s, L, F>>) -> End<'s>) -> u32 {
        let start = self.state().blocks.open.len();
        let _ = self.rest(fill);
        self.state().flush(start)
    }

    /// The main body. It ends the program by going to the [`Halt`] label.
    ///
    /// `F` is [`Heap`] or [`Frame`], as the body needs.
    pub fn main<F, T: Ty>(
        &mut self,
        result: Rep<'s, T>,
        body: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, L, F>>, Halt<'i, T>) -> End<'i>,
    ) -> Main<'s, T> {
        let row = self.state().store.types.row(&[result.0]);
        let halt = self.state().declare(Def::Halt, row);
        Main(self.body(|b| body(b, Halt::assume(halt))), result.0, PhantomData)
    }

    /// The singleton of a value's type.
    pub fn type_of<T: Ty>(&self, value: Val<'s, T>) -> Rep<'s, T> {
        Rep::assume(self.state().store.var(value.0).ty)
    }
    /// The row of some values' types.
    pub fn types_of<R: Ty>(&self, values: &Vals<'s, R>) -> Rep<'s, R, kind::Row> {
        let store = &mut self.state().store;
        let types: Vec<_> = values.ids().map(|var| store.var(var).ty).collect();
        Rep::assume(store.types.row(&types))
    }
    /// The row that a label takes.
    pub fn row_of<F, R: Ty>(&self, label: Label<'s, F, R>) -> Rep<'s, R, kind::Row> {
        Rep::assume(self.state().store.var(label.0).ty)
    }
    /// Suggests a name for printing a variable.
    pub fn name<T: Ty>(&self, value: Val<'s, T>, name: &str) -> Val<'s, T> {
        self.state().store.suggest_name(value.0, Some(&name.into()));
        value
    }
}

impl<L: BlockLanguage, T: Ty> Program<L, T> {
    /// Builds a program, by [`Site::main`]. What it does not use is left out.
    ///
    /// # Panics
    ///
    /// If `build` catches a panic that left an inner body half built.
    pub fn from_block(build: impl for<'s> FnOnce(&mut Site<'s, L>) -> Main<'s, T>) -> Self {
        let Ok(program) = Self::make::<Infallible>(|scope| {
            let Main(root, ty, _) = build(&mut Site(scope));
            let State { store, blocks, readers, chains, .. } = &mut *scope.state();
            assert!(blocks.unfinished == 0, "a panic was caught while part of this program was being built");
            (*readers, *chains) = Default::default();
            let root = finish::sweep(store, root, std::mem::take(&mut blocks.top_level));
            if L::RULES.top_level && store.types.has_free() {
                generalise::close_over_types(store, root, L::RULES.function);
            }
            Ok((root, ty))
        });
        program
    }
    /// The number of its statements.
    pub fn size(&self) -> usize {
        self.data.store.stmts.len()
    }
}
