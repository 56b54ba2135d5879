//! Terms, and the forms of premise that bind variables or hold lists.

use super::*;
use crate::kernel::{data::*, env::State, handle::*, many::Items, program::ProgramData, scope::*, *};
use crate::types::{Erased, kind::Row, *};
use std::{convert::Infallible, marker::PhantomData};

handles! {
    /// A term of sort `S` and type `T`, whose variables are in scope `'s`.
    ///
    /// In place of a type, `T` may be a form of premise: [`Bind`], [`TyBind`], [`Unpack`], [`Each`],
    /// [`Arms`] or [`Rec`]. A term that is used twice is there twice, effects and all.
    Term<S>(NodeId) shared;
}
kinds! {
    /// The kind of handle that is a [`Term`] of sort `S`.
    Terms<S>: Term<S, T>(NodeId) shared;
    /// The kind of handle that is an arm: a term of sort `S` and form `Bind<_, R>`.
    Binds<S, R>: Term<S, Bind<T, R>>(NodeId) shared;
}

/// The form `x : A ⊢ J`.
pub struct Bind<A, J>(PhantomData<(A, J)>);
/// The form `a ⊢ Subst<B, a>`.
pub struct TyBind<B>(PhantomData<B>);
/// The form `a, x : Subst<B, a> ⊢ R`, where `R` does not mention `a`.
pub struct Unpack<B, R>(PhantomData<(B, R)>);
/// The form of a term for each type in the row `L`.
pub struct Each<L>(PhantomData<L>);
/// The form of an `x : A ⊢ R` for each `A` in the row `L`.
pub struct Arms<L, R>(PhantomData<(L, R)>);
/// The form of variables of the row `L`, their definitions of sort `D`, and a body of type `R`,
/// with the variables in scope throughout.
pub struct Rec<D, L, R>(PhantomData<(D, L, R)>);

type Variable<'s, L, T> = Term<'s, <L as Grammar>::Variables, T>;

impl<L: Grammar, T: Ty> Program<L, T> {
    /// Builds a program.
    pub fn new(build: impl for<'s> FnOnce(&Scope<'s, L>) -> Term<'s, L::Root, T>) -> Self {
        let Ok(program) = Self::try_new::<Infallible>(|b| Ok(build(b)));
        program
    }
    /// Builds a program, by code that may fail.
    pub fn try_new<E>(
        build: impl for<'s> FnOnce(&Scope<'s, L>) -> Result<Term<'s, L::Root, T>, E>,
    ) -> Result<Self, E> {
        let cell = Cell::default();
        let root = build(&Scope::new(&cell, false))?.0;
        Ok(Program::assume(finish(cell, root)))
    }
}

impl<L: Grammar> AnyProgram<L> {
    /// Builds a program whose type is found meanwhile, as a type checker does.
    pub fn try_new<E>(
        build: impl for<'s> FnOnce(&Scope<'s, L>) -> Result<AnyOf<'s, Terms<L::Root>>, E>,
    ) -> Result<Self, E> {
        let cell = Cell::default();
        let root = build(&Scope::new(&cell, false))?.with(|root| root.0);
        Ok(Program::<L, Erased>::assume(finish(cell, root)).hide())
    }
}

fn finish(cell: Cell, root: NodeId) -> ProgramData {
    let mut missing = std::mem::take(&mut cell.state().trees.placeholders);
    let mut store = cell.into_store();
    if !missing.is_empty() {
        // A node comes after its parts.
        for node in (0..=root.index()).map(NodeId::new) {
            if store.parts(node).any(|part| missing.contains(&part)) {
                missing.insert(node);
            }
        }
        assert!(!missing.contains(&root), "a placeholder was left in the program");
    }
    store.root = root;
    let ty = store.node(root).ty;
    ProgramData::new(store, ty)
}

impl State {
    fn variable(&mut self, ty: TypeId) -> (VarId, NodeId) {
        let var = self.store.new_var(ty);
        (var, self.store.var_node(var))
    }
    fn ty_variable(&mut self) -> (VarId, TypeId) {
        let var = self.store.new_ty_var();
        (var, self.store.type_of(var))
    }
    fn variables(&mut self, row: TypeId) -> (Vec<VarId>, Items) {
        let (vars, nodes): (_, Vec<_>) = self.items(row).iter().map(|ty| self.variable(ty)).unzip();
        (vars, nodes.into_iter().collect())
    }
}

impl<'s, S, T: Ty> Term<'s, S, T> {
    /// Stands for a term that will not be needed, as when a type checker has found an error.
    ///
    /// # Panics
    ///
    /// Finishing a program that holds one panics, as may a view of one.
    pub fn placeholder<L>(b: &Scope<'s, L>, ty: Rep<'s, T>) -> Self {
        let state = &mut *b.state();
        let node = state.variable(ty.0).1;
        state.trees.placeholders.insert(node);
        Term::assume(node)
    }
}

impl<'s, S, B: Ty> Term<'s, S, TyBind<B>> {
    /// As [`Scope::ty_bind`], in a scope of any language.
    pub fn generic<L>(
        b: &Scope<'s, L>,
        body: impl for<'i> FnOnce(&Under<'i, 's, L>, Rep<'i, Free<'i>>) -> Term<'i, S, Subst<B, Free<'i>>>,
    ) -> Self {
        let (var, a) = b.state().ty_variable();
        let body = deep(|| body(&b.inside(), Rep::assume(a)));
        Term::assume(b.state().store.ty_bind_node(var, body.0))
    }
}

impl<'s, S, J> Term<'s, S, J> {
    /// The number of its nodes, which are its terms, premises and constants.
    pub fn size<L>(self, b: &Scope<'s, L>) -> usize {
        b.state().store.size(self.0)
    }
}

impl<'s, L: Grammar> Scope<'s, L> {
    /// The singleton of a term's type.
    pub fn type_of<S, T: Ty>(&self, term: Term<'s, S, T>) -> Rep<'s, T> {
        Rep::assume(self.state().store.node(term.0).ty)
    }
    /// Suggests a name for printing a variable. It does nothing to any other term.
    pub fn name<S, T: Ty>(&self, term: Term<'s, S, T>, name: &str) -> Term<'s, S, T> {
        let store = &mut self.state().store;
        if let Kind::Var(var) = store.kind(term.0) {
            store.suggest_name(var, Some(&name.into()));
        }
        term
    }
    /// The constant that a term holds, if its rule has that one premise.
    pub fn literal<S, T: Ty>(&self, term: Term<'s, S, T>) -> Option<Literal> {
        let store = &self.state().store;
        let Kind::Rule(_, premises) = store.kind(term.0) else { return None };
        let &[premise] = store.slice(premises) else { return None };
        let Kind::Literal(at) = store.kind(premise) else { return None };
        Some(store.literals[at].clone())
    }
    /// The terms in a list, which [`each`](Self::each) made.
    pub fn terms<S, R: Ty>(&self, list: Term<'s, S, Each<R>>) -> Many<'s, Terms<S>, R> {
        Many::assume(self.state().store.parts(list.0).collect())
    }
    /// Runs `body` with a new type variable, as an analysis must to go under a type binder.
    pub fn with_type_variable<R>(
        &self,
        body: impl for<'i> FnOnce(&Under<'i, 's, L>, Rep<'i, Free<'i>>) -> R,
    ) -> R {
        let a = self.state().ty_variable().1;
        body(&self.inside(), Rep::assume(a))
    }

    /// Binds a variable.
    pub fn bind<S, A: Ty, J>(
        &self,
        ty: Rep<'s, A>,
        body: impl for<'i> FnOnce(&Under<'i, 's, L>, Variable<'i, L, A>) -> Term<'i, S, J>,
    ) -> Term<'s, S, Bind<A, J>> {
        let (var, x) = self.state().variable(ty.0);
        let body = deep(|| body(&self.inside(), Term::assume(x)));
        Term::assume(self.state().store.bind_node(var, body.0))
    }
    /// Binds a type variable.
    pub fn ty_bind<S, B: Ty>(
        &self,
        body: impl for<'i> FnOnce(&Under<'i, 's, L>, Rep<'i, Free<'i>>) -> Term<'i, S, Subst<B, Free<'i>>>,
    ) -> Term<'s, S, TyBind<B>> {
        Term::generic(self, body)
    }
    /// Binds the hidden type and the contents of a package.
    pub fn unpack_bind<S, B: Ty, R: Ty>(
        &self,
        package: Rep<'s, Exists<B>>,
        body: impl for<'i> FnOnce(
            &Under<'i, 's, L>,
            Rep<'i, Free<'i>>,
            Variable<'i, L, Subst<B, Free<'i>>>,
        ) -> Term<'i, S, R>,
    ) -> Term<'s, S, Unpack<B, R>> {
        let (ty_var, a) = self.state().ty_variable();
        let contents = self.state().store.types.instantiate(package.0, a);
        let (var, x) = self.state().variable(contents);
        let body = deep(|| body(&self.inside(), Rep::assume(a), Term::assume(x)));
        Term::assume(self.state().store.unpack_node(ty_var, var, body.0))
    }
    /// A list of terms, as a premise.
    pub fn each<S, I: IntoMany<'s, Terms<S>>>(&self, items: I) -> Term<'s, S, Each<I::Row>> {
        let items = items.into_many().0.data();
        Term::assume(self.state().store.each_node(&items))
    }
    /// A list of arms, as a premise. There may be none, so their type is given.
    pub fn arms<S, R: Ty, I: IntoMany<'s, Binds<S, R>>>(
        &self,
        result: Rep<'s, R>,
        arms: I,
    ) -> Term<'s, S, Arms<I::Row, R>> {
        let arms = arms.into_many().0.data();
        Term::assume(self.state().store.arms_node(&arms, result.0))
    }
    /// Binds variables together with their definitions. `build` gives the definitions and the body.
    pub fn rec<S, D, G: Ty, R: Ty>(
        &self,
        types: Rep<'s, G, Row>,
        build: impl for<'i> FnOnce(
            &Under<'i, 's, L>,
            Many<'i, Terms<L::Variables>, G>,
        ) -> (Term<'i, D, Each<G>>, Term<'i, S, R>),
    ) -> Term<'s, S, Rec<D, G, R>> {
        let (vars, xs) = self.state().variables(types.0);
        let (defs, body) = deep(|| build(&self.inside(), Many::assume(xs)));
        Term::assume(self.state().store.rec_node(&vars, defs.0, body.0))
    }
}
