//! Block programs as a pass sees them.
//!
//! A pass between block languages changes only the types of functions, so the kernel shows it the
//! source with that change already made to every type. This is sound because families commute with
//! substitution ([`Commutes`]): it leaves the rules for `fold`, `pack` and type arguments intact.

use super::*;
use crate::kernel::{env::*, is::rewritable, scope::*, table::TypeId, *};
use crate::types::{
    kind::{Row, Signature},
    *,
};
use std::marker::PhantomData;

/// Reading a program of the language `From` through the map `M`. As a [`TypeFn`], it gives the
/// target type of a source function from its translated signature.
pub struct Reading<From, M>(Invariant<(From, M)>);
impl<From: BlockLanguage, M: DataMap> TypeFn for Reading<From, M> {
    type Of<S: Ty> = From::Mapped<M, S>;
}

macro_rules! views {
    ($($(#[$doc:meta])* $name:ident<$($p:ident),*>;)*) => {$(
        $(#[$doc])*
        pub struct $name<'s, $($p,)* T>(pub(super) u32, pub(super) Env, Marker<'s, ($($p,)* T)>);
        always_copy!($name<'s, $($p,)* T>);
        rewritable!($name<'s $(, $p)*>(0, 1));
        impl<$($p,)* T> $name<'_, $($p,)* T> {
            pub(super) fn assume(id: u32, env: Env) -> Self {
                $name(id, env, PhantomData)
            }
        }
    )*};
}
views! {
    /// A source body that has yet to be given parameters of the signature `T`. Its variables stand
    /// for values in scope `'s`, and its labels for labels of the frame `F`.
    Body<F, R>;
    /// A source function with the signature `T`.
    Definition<R>;
    /// Source functions that may call one another, whose signatures are the items of `T`, and the
    /// rest of the block after them.
    Group<F, R>;
    /// A source label that takes the row `T`, and the rest of the block after it.
    Join<F, R>;
    /// The rest of a source block after a package with the body `T` is opened.
    Unpacked<F, R>;
}

impl State {
    pub(super) fn bind_value(&mut self, env: Env, var: u32, target: u32) -> Env {
        let uses = self.source(env).var(var).facts.uses;
        let expected = &mut self.store.var_mut(target).facts.expected;
        *expected = expected.saturating_add_unsigned(uses);
        match self.store.def(target) {
            Def::Bound(label, _) => self.pass_name(env, var, label),
            def if def.floats() => {}
            _ => self.pass_name(env, var, target),
        }
        self.bind(env, var, Raw(target, 0))
    }
    /// Binds the parameters at `at`, and gives the position after them.
    pub(super) fn bind_args(&mut self, at: u32, mut env: Env, args: &[u32]) -> (u32, Env) {
        for (&arg, at) in args.iter().zip(at..) {
            let Some(var) = self.source(env).stmt(at).param() else { ill_formed() };
            env = match Arg::of(arg) {
                Arg::Value(value) => self.bind_value(env, var, value),
                Arg::Type(ty) => self.bind_type(env, var, ty),
            };
        }
        (at + args.len() as u32, env)
    }
    pub(super) fn import_var(&mut self, env: Env, var: u32) -> TypeId {
        let ty = self.source(env).var(var).ty;
        self.import(env, ty)
    }
    /// The translated signature of a source function.
    pub(super) fn import_signature(&mut self, env: Env, function: u32) -> TypeId {
        let source = self.source(env);
        let signature = source.types.first(source.var(function).ty);
        self.import(env, signature)
    }
    /// The variables that the `Functions` or `Label` at `at` binds.
    pub(super) fn bound_at(&self, at: u32, env: Env) -> Vec<u32> {
        let source = self.source(env);
        source.binders(&source.stmt(at)).to_vec()
    }
    pub(super) fn bind_group(&mut self, at: u32, env: Env, targets: impl Iterator<Item = u32>) -> Env {
        self.bound_at(at, env)
            .into_iter()
            .zip(targets)
            .fold(env, |env, (var, target)| self.bind_value(env, var, target))
    }
}

impl<'s, F, R, S: Ty> Body<'s, F, R, S> {
    /// Gives it some arguments.
    pub fn apply<L, T: Ty>(self, b: &Scope<'s, L>, args: Args<'s, S, T>) -> Body<'s, F, R, T> {
        let (at, env) = b.state().bind_args(self.0, self.1, &args.0);
        Body::assume(at, env)
    }
    /// Gives it values for all its parameters.
    pub fn open<L, I: IntoMany<'s, Values, Row = S>>(
        self,
        b: &Scope<'s, L>,
        values: I,
    ) -> Body<'s, F, R, HNil> {
        self.apply(b, values.into_many().into())
    }
    /// Gives it the parameters of the function being built.
    pub fn bind<L>(self, b: &Scope<'s, L>, params: Params<'s, F, S>) -> Body<'s, F, R, HNil>
    where
        F: Stacked,
    {
        let mut state = b.state();
        let store = &state.store;
        let arg = |&var: &u32| {
            Some(store.var(var).ty)
                .filter(|&ty| store.as_ty_var(ty) == Some(var))
                .map_or(var, |ty| Arg::Type(ty).word())
        };
        let args: Vec<_> = store.slice(params.0).iter().map(arg).collect();
        let (at, env) = state.bind_args(self.0, self.1, &args);
        Body::assume(at, env)
    }
}

impl<'s, F, R, A: Ty> Body<'s, F, R, HList![A]> {
    /// The row of its one parameter.
    pub fn params<L>(self, b: &Scope<'s, L>) -> Rep<'s, HList![A], Row> {
        let mut state = b.state();
        let Some(var) = state.source(self.1).stmt(self.0).param() else { ill_formed() };
        let ty = state.import_var(self.1, var);
        Rep::assume(state.store.types.row(&[ty]))
    }
}

impl<'s, F, R, T: Ty> Body<'s, F, R, Ret<T>> {
    /// Gives it a label to return to.
    pub fn returning<L>(self, b: &Scope<'s, L>, to: Label<'s, F, HList![T]>) -> Body<'s, F, R, HNil> {
        let (at, env) = b.state().bind_args(self.0, self.1, &[to.0]);
        Body::assume(at, env)
    }
}

impl<'s, F, R, B: Ty> Unpacked<'s, F, R, B> {
    /// The rest, with the hidden type standing for `U` and the contents for `value`.
    pub fn open<L, U: Ty>(
        self,
        b: &Scope<'s, L>,
        ty: Rep<'s, U>,
        value: Val<'s, Subst<B, U>>,
    ) -> Body<'s, F, R, HNil> {
        let (at, env) = b.state().bind_args(self.0, self.1, &[Arg::Type(ty.0).word(), value.0]);
        Body::assume(at, env)
    }
}

impl<'s, F, R, T: Ty> Join<'s, F, R, T> {
    pub(super) fn var(self, state: &State) -> u32 {
        let Stmt::Label(var) = state.source(self.1).stmt(self.0) else { ill_formed() };
        var
    }
    /// The row that it takes.
    pub fn params<L>(self, b: &Scope<'s, L>) -> Rep<'s, T, Row> {
        let mut state = b.state();
        let var = self.var(&state);
        Rep::assume(state.import_var(self.1, var))
    }
    /// Its body and the rest of the block, with the label standing for `label`.
    pub fn open<L>(
        self,
        b: &Scope<'s, L>,
        label: Label<'s, F, T>,
    ) -> (Body<'s, F, R, T>, Body<'s, F, R, HNil>) {
        let mut state = b.state();
        let var = self.var(&state);
        let env = state.bind_value(self.1, var, label.0);
        (Body::assume(state.source(env).body_of(var), env), Body::assume(self.0 + 1, env))
    }
}

impl<'s, R, S: Ty> Definition<'s, R, S> {
    /// The singleton of its signature.
    pub fn signature<L>(self, b: &Scope<'s, L>) -> Rep<'s, S, Signature> {
        Rep::assume(b.state().import_signature(self.1, self.0))
    }
    /// Its body. A function mentions no outer label, so the body can go in any frame.
    pub fn enter<F, L>(self, b: &Scope<'s, L>) -> Body<'s, F, R, S> {
        Body::assume(b.state().source(self.1).body_of(self.0), self.1)
    }
}

type Opened<'s, F, R, G> = (Many<'s, Definitions<R>, G>, Body<'s, F, R, HNil>);

impl<'s, F, R: TypeFn, G: Ty> Group<'s, F, R, G> {
    fn each<L, H>(self, b: &Scope<'s, L>, import: fn(&mut State, Env, u32) -> TypeId) -> Many<'s, H, G> {
        let mut state = b.state();
        Many::from_ids(
            state.bound_at(self.0, self.1).into_iter().map(|var| import(&mut state, self.1, var).0),
        )
    }
    /// The signature of each function.
    pub fn signatures<L>(self, b: &Scope<'s, L>) -> Many<'s, Signatures, G> {
        self.each(b, State::import_signature)
    }
    /// The type that each function has in the target.
    pub fn types<L>(self, b: &Scope<'s, L>) -> Many<'s, Via<Reps, R>, G> {
        self.each(b, State::import_var)
    }
    fn opened<L>(self, b: &Scope<'s, L>, targets: impl Iterator<Item = u32>) -> Opened<'s, F, R, G> {
        let mut state = b.state();
        let env = state.bind_group(self.0, self.1, targets);
        let definitions = state.bound_at(self.0, env).into_iter().map(|var| Raw(var, env.0)).collect();
        (Many::assume(definitions), Body::assume(self.0 + 1, env))
    }
}

impl<'s, F, M: DataMap, G: Ty> Group<'s, F, Reading<Cps, M>, G> {
    /// The functions and the rest of the block, with the functions' names standing for `values`.
    pub fn open<L>(
        self,
        b: &Scope<'s, L>,
        values: Many<'s, Via<Values, Reading<Cps, M>>, G>,
    ) -> Opened<'s, F, Reading<Cps, M>, G> {
        self.opened(b, values.ids())
    }
}

impl<'s, F, From: HasCode, M: DataMap, G: Ty> Group<'s, F, Reading<From, M>, G> {
    /// The code and the rest of the block, with the code's names standing for `codes`.
    pub fn open_code<L>(
        self,
        b: &Scope<'s, L>,
        codes: Many<'s, Via<Statics, Reading<From, M>>, G>,
    ) -> Opened<'s, F, Reading<From, M>, G> {
        self.opened(b, codes.ids())
    }
}

impl<'c, 's> Outer<'c, 's> {
    /// Source code, which is closed and stands for closed code.
    pub fn definition<From: HasCode, M, S: Ty>(
        self,
        code: Definition<'s, Reading<From, M>, S>,
    ) -> Definition<'c, Reading<From, M>, S> {
        Definition::assume(code.0, code.1)
    }
}

/// The kind of handle that is a [`Definition`].
pub struct Definitions<R>(Invariant<R>);
/// The kind of handle that is a source arm: a [`Body`] with one parameter.
pub struct Bodies<F, R>(Invariant<(F, R)>);

macro_rules! kinds {
    ($($kind:ident<$($p:ident),*>: $view:ident<$t:ty>;)*) => {$(
        impl<$($p),*> Sealed for $kind<$($p),*> {}
        impl<$($p),*> Shared for $kind<$($p),*> {}
        impl<$($p),*> Handle for $kind<$($p),*> {
            type At<'s, T: Ty> = $view<'s, $($p,)* $t>;
            fn raw<T: Ty>(view: Self::At<'_, T>, _: Key) -> Raw {
                Raw(view.0, view.1.0)
            }
            fn wrap<'s, T: Ty>(raw: Raw, _: Key) -> Self::At<'s, T> {
                $view::assume(raw.0, Env(raw.1))
            }
        }
    )*};
}
kinds!(Definitions<R>: Definition<T>; Bodies<F, R>: Body<HList![T]>;);
