//! Terms, and the forms of premise that bind variables or hold lists.

use super::*;
use crate::kernel::{is::rewritable, scope::*, *};
use crate::stack::deep;
use crate::types::{kind::Row, *};
use std::{convert::Infallible, marker::PhantomData};

/// A term of sort `S` and type `T`, whose variables are in scope `'s`.
///
/// In place of a type, `T` may be a form of premise: [`Bind`], [`TyBind`], [`Unpack`], [`Each`],
/// [`Arms`] or [`Rec`]. A term that is used twice is there twice, effects and all.
pub struct Term<'s, S, T>(pub(in crate::kernel) u32, Marker<'s, (S, T)>);
always_copy!(Term<'s, S, T>);
rewritable!(Term<'s, S>(0));

impl<S, T> Term<'_, S, T> {
    pub(in crate::kernel) fn assume(node: u32) -> Self {
        Term(node, PhantomData)
    }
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

/// The kind of handle that is a [`Term`] of sort `S`.
pub struct Terms<S>(Invariant<S>);
/// The kind of handle that is an arm: a term of sort `S` and form `Bind<_, R>`.
pub struct Binds<S, R>(Invariant<(S, R)>);

macro_rules! handles {
    ($($kind:ident<$($p:ident),*>: $form:ty;)*) => {$(
        impl<$($p),*> Sealed for $kind<$($p),*> {}
        impl<$($p),*> Shared for $kind<$($p),*> {}
        impl<$($p),*> Handle for $kind<$($p),*> {
            type At<'s, T: Ty> = Term<'s, S, $form>;
            fn raw<T: Ty>(term: Self::At<'_, T>, _: Key) -> Raw {
                Raw(term.0, 0)
            }
            fn wrap<'s, T: Ty>(raw: Raw, _: Key) -> Self::At<'s, T> {
                Term::assume(raw.0)
            }
            fn variable(raw: Raw, store: &store::Store, _: Key) -> Option<u32> {
                if let Kind::Var(var) = store.node(raw.0).kind { Some(var) } else { None }
            }
        }
        impl<'s, 'a: 's, T: Ty, $($p),*> Member<'s, $kind<$($p),*>> for Term<'a, S, $form> {
            type Ty = T;
            fn weaken(self) -> Term<'s, S, $form> {
                self
            }
        }
    )*};
}
handles!(Terms<S>: T; Binds<S, R>: Bind<T, R>;);

type Variable<'s, L, T> = Term<'s, <L as Grammar>::Variables, T>;
type Under<'i, 's, L> = Inner<'i, 's, Scope<'i, L>>;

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
        Self::make(|b| build(&b).map(|term| (term.0, b.type_of(term).0)))
    }
}

impl<'s, L: Grammar> Scope<'s, L> {
    fn variable<S, T>(&self, ty: table::TypeId) -> (u32, Term<'s, S, T>) {
        let store = &mut self.state().store;
        let var = store.new_var(ty);
        (var, Term::assume(store.var_node(var)))
    }
    fn ty_variable<T>(&self) -> (u32, Rep<'s, T>) {
        let store = &mut self.state().store;
        let var = store.new_ty_var();
        (var, Rep::assume(store.var(var).ty))
    }

    /// The singleton of a term's type.
    pub fn type_of<S, T: Ty>(&self, term: Term<'s, S, T>) -> Rep<'s, T> {
        Rep::assume(self.state().store.node(term.0).ty)
    }
    /// Suggests a name for printing a variable. It does nothing to any other term.
    pub fn name<S, T: Ty>(&self, term: Term<'s, S, T>, name: &str) -> Term<'s, S, T> {
        let store = &mut self.state().store;
        if let Kind::Var(var) = store.node(term.0).kind {
            store.suggest_name(var, Some(&name.into()));
        }
        term
    }
    /// The constant that a term holds, if its rule has that one premise.
    pub fn literal<S, T: Ty>(&self, term: Term<'s, S, T>) -> Option<Literal> {
        let store = &self.state().store;
        let Kind::Rule(_, premises) = store.node(term.0).kind else { return None };
        let &[premise] = store.slice(premises) else { return None };
        let Kind::Literal(at) = store.node(premise).kind else { return None };
        Some(store.literals[at as usize].clone())
    }

    /// The terms in a list, which [`each`](Self::each) made.
    pub fn terms<S, R: Ty>(&self, list: Term<'s, S, Each<R>>) -> Many<'s, Terms<S>, R> {
        let store = &self.state().store;
        let Kind::Each(items) = store.node(list.0).kind else { ill_formed() };
        Many::from_ids(store.slice(items).iter().copied())
    }
    /// Runs `body` with a new type variable, as an analysis must to go under a type binder.
    pub fn with_type_variable<R>(
        &self,
        body: impl for<'i> FnOnce(&Under<'i, 's, L>, Rep<'i, Free<'i>>) -> R,
    ) -> R {
        body(&self.inner(), self.ty_variable().1)
    }

    /// Binds a variable.
    pub fn bind<S, A: Ty, J>(
        &self,
        ty: Rep<'s, A>,
        body: impl for<'i> FnOnce(&Under<'i, 's, L>, Variable<'i, L, A>) -> Term<'i, S, J>,
    ) -> Term<'s, S, Bind<A, J>> {
        let (var, x) = self.variable(ty.0);
        let body = deep(|| body(&self.inner(), x));
        Term::assume(self.state().store.bind_node(var, body.0))
    }
    /// Binds a type variable.
    pub fn ty_bind<S, B: Ty>(
        &self,
        body: impl for<'i> FnOnce(&Under<'i, 's, L>, Rep<'i, Free<'i>>) -> Term<'i, S, Subst<B, Free<'i>>>,
    ) -> Term<'s, S, TyBind<B>> {
        let (var, a) = self.ty_variable();
        let body = deep(|| body(&self.inner(), a));
        Term::assume(self.state().store.ty_bind_node(var, body.0))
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
        let (ty_var, a) = self.ty_variable();
        let (var, x) = self.variable(self.instantiate(package, a).0);
        let body = deep(|| body(&self.inner(), a, x));
        Term::assume(self.state().store.unpack_node(ty_var, var, body.0))
    }
    /// A list of terms, as a premise.
    pub fn each<S, I: IntoMany<'s, Terms<S>>>(&self, items: I) -> Term<'s, S, Each<I::Row>> {
        let items: Vec<_> = items.into_many().ids().collect();
        Term::assume(self.state().store.each_node(&items))
    }
    /// A list of arms, as a premise. There may be none, so their type is given.
    pub fn arms<S, R: Ty, I: IntoMany<'s, Binds<S, R>>>(
        &self,
        result: Rep<'s, R>,
        arms: I,
    ) -> Term<'s, S, Arms<I::Row, R>> {
        let arms: Vec<_> = arms.into_many().ids().collect();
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
        let fresh = |ty| {
            let (var, term) = self.variable::<S, R>(table::TypeId(ty));
            (var, term.0)
        };
        let (vars, nodes): (Vec<_>, Vec<_>) = self.items(types).ids().map(fresh).unzip();
        let (defs, body) = deep(|| build(&self.inner(), Many::from_ids(nodes)));
        Term::assume(self.state().store.rec_node(&vars, defs.0, body.0))
    }
}
