//! Builders. Only the innermost is usable, since it borrows the others, so what is in scope for
//! rustc is what encloses the statement being added.

use super::{handles::end, *};
use crate::kernel::{data::*, env::State, many::Items, program::ProgramData, scope::*, *};
use crate::types::*;
use std::{
    marker::PhantomData,
    ops::{Deref, DerefMut},
};

/// A place where functions can be written, though not statements. It dereferences to its [`Scope`].
pub struct Site<'s, L>(pub(super) Scope<'s, L>);

/// A body under construction, in the frame `F`. What it has bound is in scope for what it is
/// given next. It dereferences to its [`Site`].
pub struct Block<'s, L, F>(Site<'s, L>, Invariant<F>);

/// The main body of a program whose result has type `T`.
#[must_use]
pub struct Main<'s, T>(StmtId, TypeId, Invariant<(&'s (), T)>);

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
pub(in crate::kernel) struct Workshop {
    /// The statements of the bodies that are not finished, innermost last.
    pub(super) open: Vec<(Stmt, Origin)>,
    /// Where the body of a function or label starts that is the rest of an open one.
    pub(super) suspended: Vec<(usize, VarId)>,
    pub(super) top_level: Vec<VarId>,
    /// The type variables in scope, outermost first.
    pub(super) type_variables: Vec<VarId>,
    pub(super) bounds: Bounds,
    /// Functions that have been added to the groups being defined.
    pub(super) helpers: Vec<VarId>,
    /// Functions that have been mentioned while they had no body, for a [`Ledger`].
    pub(super) wanted: Vec<VarId>,
    pub(super) notes: notes::Notes,
    pub(super) has_instances: bool,
    /// How many scopes have been entered and not left.
    depth: u32,
    scratch: Vec<VarId>,
}

/// The first variable of the innermost function, and that of the innermost closed scope.
#[derive(Clone, Copy, Default)]
pub(super) struct Bounds {
    pub frame: VarId,
    pub closed: VarId,
}

/// How a scope differs from the one round it.
#[derive(Clone, Copy)]
pub(super) enum Boundary {
    Open,
    Function,
    ClosedFunction,
    ClosedLabel,
}

/// What the workshop was like when a scope was entered.
pub(super) struct Entered {
    statements: usize,
    notes: usize,
    type_variables: usize,
    bounds: Bounds,
}

impl State {
    pub(super) fn enter(&mut self, boundary: Boundary) -> Entered {
        let (it, next) = (&mut self.blocks, VarId::new(self.store.vars.len()));
        let (statements, notes, type_variables) = (it.open.len(), it.notes.len(), it.type_variables.len());
        let entered = Entered { statements, notes, type_variables, bounds: it.bounds };
        if let Boundary::Function | Boundary::ClosedFunction = boundary {
            it.bounds.frame = next;
        }
        if let Boundary::ClosedFunction | Boundary::ClosedLabel = boundary {
            it.bounds.closed = next;
        }
        it.depth += 1;
        entered
    }
    /// If a panic is caught before this, what it left could be out of scope, so no program is made.
    pub(super) fn leave(&mut self, entered: &Entered) {
        self.blocks.notes.truncate(entered.notes);
        self.blocks.bounds = entered.bounds;
        self.blocks.depth -= 1;
    }
    /// Leaves a scope that ended its body, and finishes the bodies that were suspended in it.
    fn leave_ended(&mut self, entered: &Entered) {
        self.leave(entered);
        self.blocks.type_variables.truncate(entered.type_variables);
        while let Some((from, var)) = self.blocks.suspended.pop_if(|&mut (from, _)| from > entered.statements)
        {
            let at = self.flush(from);
            self.set_body(var, at);
        }
    }
    fn flush(&mut self, start: usize) -> StmtId {
        let at = StmtId::new(self.store.stmts.len());
        self.store.stmts.extend(self.blocks.open.drain(start..));
        at
    }

    pub(super) fn emit(&mut self, stmt: Stmt) {
        let stmt = if self.blocks.has_instances { self.spell_instances(stmt) } else { stmt };
        let mut mentioned = std::mem::take(&mut self.blocks.scratch);
        self.store.mentions(stmt, &mut mentioned);
        for var in mentioned.drain(..) {
            let variable = &mut self.store.vars[var];
            variable.uses += 1;
            if let (1, Def::Function(StmtId::UNDEFINED)) = (variable.uses, variable.def) {
                self.blocks.wanted.push(var);
            }
        }
        self.blocks.scratch = mentioned;
        self.blocks.open.push((stmt, self.store.origin));
    }
    pub(super) fn declare(&mut self, def: Def, ty: TypeId) -> VarId {
        let var = self.store.new_var(ty);
        self.store.vars[var].def = def;
        var
    }
    pub(super) fn define(&mut self, def: Def, ty: TypeId) -> VarId {
        let var = self.declare(def, ty);
        self.emit(Stmt::Let(var));
        var
    }
    pub(super) fn param(&mut self, ty: TypeId) -> VarId {
        let var = self.store.new_var(ty);
        self.emit(Stmt::Param(var));
        var
    }
    pub(super) fn ty_param(&mut self) -> VarId {
        let var = self.store.new_ty_var();
        self.emit(Stmt::TyParam(var));
        self.blocks.type_variables.push(var);
        var
    }
    /// A parameter for each item of a row.
    pub(super) fn params(&mut self, row: TypeId) -> Items {
        self.items(row).iter().map(|ty| self.param(ty)).collect()
    }
    pub(super) fn row_of(&mut self, values: &Items) -> TypeId {
        let types: Vec<_> = values.iter().map(|var| self.store.type_of(var)).collect();
        self.store.types.row(&types)
    }
    pub(super) fn set_body(&mut self, var: VarId, at: StmtId) {
        let (Def::Function(body) | Def::Label(body)) = &mut self.store.vars[var].def else { ill_formed() };
        *body = at;
    }
}

/// A builder at any brand, which must be handed only to code that is generic in the scope.
type Builder<'s, L, F> = Inner<'s, 's, Block<'s, L, F>>;

impl<'s, L, F> Block<'s, L, F> {
    pub(super) fn at(scope: Scope<'s, L>) -> Self {
        Block(Site(scope), PhantomData)
    }
    /// This block, as one that lies inside `'o`: for a callback of your own that goes under two binders.
    pub fn nested<'o: 's, R>(&mut self, with: impl FnOnce(&mut Inner<'s, 'o, Self>) -> R) -> R {
        with(&mut Inner::new(Block::at(self.scope())))
    }
}

impl<'s, L> Site<'s, L> {
    /// Adds statements to the current body, in an inner scope.
    pub(super) fn within<F, R>(&self, work: impl FnOnce(&mut Builder<'s, L, F>) -> R) -> R {
        let entered = self.state().enter(Boundary::Open);
        let result = deep(|| work(&mut Inner::new(Block::at(self.0))));
        self.state().leave(&entered);
        result
    }
    fn ended<F>(&self, boundary: Boundary, fill: impl FnOnce(&mut Builder<'s, L, F>) -> End<'s>) -> usize {
        let entered = self.state().enter(boundary);
        let _ = deep(|| fill(&mut Inner::new(Block::at(self.0))));
        self.state().leave_ended(&entered);
        entered.statements
    }
    /// Builds the rest of the current body in place, so that nothing can follow it.
    pub(super) fn rest<F>(&self, fill: impl FnOnce(&mut Builder<'s, L, F>) -> End<'s>) -> End<'s> {
        self.ended(Boundary::Open, fill);
        end()
    }
    /// Builds a body of its own, and gives its position.
    pub(super) fn body<F>(
        &self,
        boundary: Boundary,
        fill: impl FnOnce(&mut Builder<'s, L, F>) -> End<'s>,
    ) -> StmtId {
        let start = self.ended(boundary, fill);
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
        self.main_in_frame(result, |b, halt| body(b, Halt::assume(halt)))
    }
    pub(super) fn main_in_frame<F, T>(
        &self,
        result: Rep<'s, T>,
        body: impl FnOnce(&mut Builder<'s, L, F>, VarId) -> End<'s>,
    ) -> Main<'s, T> {
        let row = self.state().store.types.row(&[result.0]);
        let halt = self.state().declare(Def::Halt, row);
        Main(self.body(Boundary::Function, |b| body(b, halt)), result.0, PhantomData)
    }

    /// The singleton of a value's type.
    pub fn type_of<T: Ty>(&self, value: Val<'s, T>) -> Rep<'s, T> {
        value.ty(self)
    }
    /// The row of some values' types.
    pub fn types_of<R: Ty>(&self, values: &Vals<'s, R>) -> Rep<'s, R, kind::Row> {
        Rep::assume(self.state().row_of(&values.0))
    }
    /// The row that a label takes.
    pub fn row_of<F, R: Ty>(&self, label: Label<'s, F, R>) -> Rep<'s, R, kind::Row> {
        label.row(self)
    }
    /// Suggests a name for printing a variable.
    pub fn name<T: Ty>(&self, value: Val<'s, T>, name: &str) -> Val<'s, T> {
        Ledger::of(self).suggest_name(value.0, Some(name.into()));
        value
    }
}

impl<L: BlockLanguage, T: Ty> Program<L, T> {
    /// Builds a program, by [`Site::main`]. What it does not use is left out.
    ///
    /// # Panics
    ///
    /// If `build` catches a panic that left an inner body half built, or if the program mentions a
    /// placeholder, or something that was declared and never defined.
    pub fn from_block(build: impl for<'s> FnOnce(&mut Site<'s, L>) -> Main<'s, T>) -> Self {
        let cell = Cell::default();
        let Main(main, ty, _) = build(&mut Site(Scope::new(&cell, false)));
        Program::assume(finish(cell, main, ty))
    }
    /// The number of its statements.
    pub fn size(&self) -> usize {
        self.data.store.stmts.len()
    }
}

fn finish(cell: Cell, main: StmtId, ty: TypeId) -> ProgramData {
    let Workshop { depth, top_level, .. } = std::mem::take(&mut cell.state().blocks);
    assert!(depth == 0, "a panic was caught while part of this program was being built");
    let mut store = cell.into_store();
    finish::sweep(&mut store, main, top_level);
    // Top-level code can be defined inside a main body that is then thrown away.
    let mut ends = store.vars.iter().filter(|var| var.uses > 0 && matches!(var.def, Def::Halt));
    assert!(ends.all(|end| store.types.first(end.ty) == ty), "code goes to the end of another main body");
    ProgramData::new(store, ty)
}
