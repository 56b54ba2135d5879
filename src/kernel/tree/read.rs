//! Terms as a pass sees them.

use super::*;
use crate::kernel::{env::*, scope::*, *};
use crate::types::{kind::Row, *};
use std::{cell::RefCell, marker::PhantomData};

/// A source term of sort `S` and type `T`, being read in scope `'s` of another program.
///
/// Each of its variables stands for a handle of kind `M` in that scope: a variable of type `A`
/// for an `M::At<'s, A>`. To go under a binder, `open` it with the handle that its variable is
/// to stand for.
pub struct Exp<'s, S, M, T>(pub(super) u32, pub(super) Env, Marker<'s, (S, M, T)>);
always_copy!(Exp<'s, S, M, T>);
is::rewritable!(Exp<'s, S, M>(0, 1));

impl<'s, S, M, J> Exp<'s, S, M, J> {
    pub(super) fn assume(node: u32, env: Env) -> Self {
        Exp(node, env, PhantomData)
    }
    fn kind<L>(self, b: &Scope<'s, L>) -> Kind {
        b.state().source(self.1).node(self.0).kind
    }
    /// Imports a part of the type that is recorded for this form.
    fn part<L, T, K>(self, b: &Scope<'s, L>, pick: fn(table::TypeNode) -> table::TypeId) -> Rep<'s, T, K> {
        let mut state = b.state();
        let source = state.source(self.1);
        let part = pick(source.types.node(source.node(self.0).ty));
        Rep::assume(state.import(self.1, part))
    }
    /// The first part of this form is a body: puts it under `binder`.
    fn under<L, T>(self, b: &Scope<'s, L>, binder: shape::Tag) -> Rep<'s, T> {
        let body = self.part::<L, T, ()>(b, |node| node.first);
        Rep::assume(b.state().store.types.unary(binder, body.0))
    }
    fn list<L, H, R>(self, b: &Scope<'s, L>) -> Many<'s, H, R> {
        let (Kind::Each(items) | Kind::Arms(items)) = self.kind(b) else { ill_formed() };
        Many::assume(b.state().source(self.1).slice(items).iter().map(|&item| Raw(item, self.1.0)).collect())
    }
}

pub(super) fn bind<M: Handle>(state: &mut State, env: Env, var: u32, value: Raw) -> Env {
    if let Some(target) = M::variable(value, &state.store, KEY) {
        state.pass_name(env, var, target);
    }
    state.bind(env, var, value)
}

/// A sort whose cases `C` supplies. [`language!`](crate::language) implements it.
#[diagnostic::on_unimplemented(
    message = "`{C}` does not have the cases for a `{Self}` of type `{T}`",
    note = "implement the sort's cases trait for every `T: Ty`, with `{M}` as what variables stand for"
)]
pub trait Analyse<'s, M, T, C>: Sized {
    /// What the cases give.
    type Out;
    /// See [`Exp::case`].
    fn analyse<L>(b: Scope<'s, L>, exp: Exp<'s, Self, M, T>, cases: C) -> Self::Out;
}

impl<'s, S, M, T: Ty> Exp<'s, S, M, T> {
    /// Case analysis: calls the method of `cases` for the rule that made this term.
    ///
    /// The method's type parameters are the rule's, and its [`Is`] says that the rule's
    /// conclusion is `T`.
    pub fn case<L, C>(self, b: Scope<'s, L>, cases: C) -> S::Out
    where
        S: Analyse<'s, M, T, C>,
    {
        S::analyse(b, self, cases)
    }
    /// The singleton of its type.
    pub fn ty<L>(self, b: &Scope<'s, L>) -> Rep<'s, T> {
        let mut state = b.state();
        let ty = state.source(self.1).node(self.0).ty;
        Rep::assume(state.import(self.1, ty))
    }
}

impl<'s, S, M: Shared, T: Ty> Exp<'s, S, M, T> {
    /// What it stands for, if it is a variable.
    pub fn variable<L>(self, b: &Scope<'s, L>) -> Option<M::At<'s, T>> {
        let Kind::Var(var) = self.kind(b) else { return None };
        Some(M::wrap::<T>(b.state().lookup(self.1, var), KEY))
    }
}

impl<'s, S, M: Handle, A: Ty, J> Exp<'s, S, M, Bind<A, J>> {
    /// The type of the variable.
    pub fn param<L>(self, b: &Scope<'s, L>) -> Rep<'s, A> {
        self.part(b, |node| node.first)
    }
    /// The body, with the variable standing for `x`.
    pub fn open<L>(self, b: &Scope<'s, L>, x: M::At<'s, A>) -> Exp<'s, S, M, J> {
        let Kind::Bind { var, body } = self.kind(b) else { ill_formed() };
        Exp::assume(body, bind::<M>(&mut b.state(), self.1, var, M::raw::<A>(x, KEY)))
    }
}

impl<'s, S, M: Handle, A: Ty, R: Ty> Exp<'s, S, M, Bind<A, R>> {
    /// The type of the body.
    pub fn result<L>(self, b: &Scope<'s, L>) -> Rep<'s, R> {
        self.part(b, |node| node.second)
    }
}

impl<'s, S, M: Handle, B: Ty> Exp<'s, S, M, TyBind<B>> {
    /// The type of the body, under its binder.
    pub fn generalised<L>(self, b: &Scope<'s, L>) -> Rep<'s, All<B>> {
        self.under(b, shape::Tag::All)
    }
    /// The body, with the type variable standing for `U`.
    pub fn open<L, U: Ty>(self, b: &Scope<'s, L>, ty: Rep<'s, U>) -> Exp<'s, S, M, Subst<B, U>> {
        let Kind::TyBind { var, body } = self.kind(b) else { ill_formed() };
        Exp::assume(body, b.state().bind_type(self.1, var, ty.0))
    }
}

impl<'s, S, M: Handle, B: Ty, R: Ty> Exp<'s, S, M, Unpack<B, R>> {
    /// The type of the package.
    pub fn package<L>(self, b: &Scope<'s, L>) -> Rep<'s, Exists<B>> {
        self.under(b, shape::Tag::Exists)
    }
    /// The type of the body.
    pub fn result<L>(self, b: &Scope<'s, L>) -> Rep<'s, R> {
        self.part(b, |node| node.second)
    }
    /// The body, with the hidden type standing for `U` and the contents for `x`.
    pub fn open<L, U: Ty>(
        self,
        b: &Scope<'s, L>,
        ty: Rep<'s, U>,
        x: M::At<'s, Subst<B, U>>,
    ) -> Exp<'s, S, M, R> {
        let Kind::Unpack { ty_var, var, body } = self.kind(b) else { ill_formed() };
        let mut state = b.state();
        let env = state.bind_type(self.1, ty_var, ty.0);
        Exp::assume(body, bind::<M>(&mut state, env, var, M::raw::<Subst<B, U>>(x, KEY)))
    }
}

impl<'s, S, M: Handle, R: Ty> Exp<'s, S, M, Each<R>> {
    /// The terms.
    pub fn items<L>(self, b: &Scope<'s, L>) -> Many<'s, Exps<S, M>, R> {
        self.list(b)
    }
}

impl<'s, S, M: Handle, G: Ty, R: Ty> Exp<'s, S, M, Arms<G, R>> {
    /// The arms.
    pub fn items<L>(self, b: &Scope<'s, L>) -> Many<'s, Branches<S, M, R>, G> {
        self.list(b)
    }
    /// The type of each arm.
    pub fn result<L>(self, b: &Scope<'s, L>) -> Rep<'s, R> {
        self.part(b, |node| node.second)
    }
}

impl<'s, S, M: Handle, D, G: Ty, R: Ty> Exp<'s, S, M, Rec<D, G, R>> {
    /// The types of the variables.
    pub fn params<L>(self, b: &Scope<'s, L>) -> Rep<'s, G, Row> {
        self.part(b, |node| node.first)
    }
    /// The definitions and the body, with the variables standing for `xs`.
    pub fn open<L>(self, b: &Scope<'s, L>, xs: Many<'s, M, G>) -> (Exp<'s, D, M, Each<G>>, Exp<'s, S, M, R>) {
        let Kind::Rec { vars, defs, body } = self.kind(b) else { ill_formed() };
        let mut state = b.state();
        let source = state.source(self.1).clone();
        let env = source
            .slice(vars)
            .iter()
            .zip(xs.0)
            .fold(self.1, |env, (&var, x)| bind::<M>(&mut state, env, var, x));
        (Exp::assume(defs, env), Exp::assume(body, env))
    }
}

/// The kind of handle that is an [`Exp`].
pub struct Exps<S, M>(Invariant<(S, M)>);
/// The kind of handle that is a source arm: an [`Exp`] of form `Bind<_, R>`.
pub struct Branches<S, M, R>(Invariant<(S, M, R)>);

macro_rules! handles {
    ($($kind:ident<$($p:ident),*>: $form:ty;)*) => {$(
        impl<$($p),*> Sealed for $kind<$($p),*> {}
        impl<$($p),*> Shared for $kind<$($p),*> {}
        impl<$($p),*> Handle for $kind<$($p),*> {
            type At<'s, T: Ty> = Exp<'s, S, M, $form>;
            fn raw<T: Ty>(exp: Self::At<'_, T>, _: Key) -> Raw {
                Raw(exp.0, exp.1.0)
            }
            fn wrap<'s, T: Ty>(raw: Raw, _: Key) -> Self::At<'s, T> {
                Exp::assume(raw.0, Env(raw.1))
            }
        }
    )*};
}
handles!(Exps<S, M>: T; Branches<S, M, R>: Bind<T, R>;);

impl<'s, L> Scope<'s, L> {
    /// Starts to read a program here. It is closed, so its variables may stand for any kind of handle.
    pub fn read<M: Shared, From: Grammar, T: Ty>(
        &self,
        program: &Program<From, T>,
    ) -> Exp<'s, From::Root, M, T> {
        let (mut state, root) = (self.state(), program.data.root);
        let env = state.read(&program.data.store, None);
        state.reader(env).root = root;
        Exp::assume(root, env)
    }
}

impl<L: Grammar, T: Ty> Program<L, T> {
    /// Runs an analysis that gives plain data. Its variables stand for [`Marks`].
    pub fn analyse<R>(
        &self,
        analysis: impl for<'s> FnOnce(&Scope<'s, L>, Exp<'s, L::Root, Marks, T>) -> R,
    ) -> R {
        let state = RefCell::new(State::default());
        let b = Scope::new(&state);
        analysis(&b, b.read(self))
    }
}
