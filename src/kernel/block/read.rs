//! Block programs as a pass sees them.
//!
//! A pass between block languages changes only the types of functions, so the kernel shows it the
//! source with that change already made to every type. This is sound because families commute with
//! substitution ([`Commutes`]): it leaves the rules for `fold`, `pack` and type arguments intact.

use super::*;
use crate::kernel::{data::*, env::*, handle::*, many::Items, scope::*, *};
use crate::types::{
    kind::{Row, Signature},
    *,
};

/// Reading a program of the language `From` through the map `M`. As a [`TypeFn`], it gives the
/// target type of a source function from its translated signature.
pub struct Reading<From, M>(Invariant<(From, M)>);
impl<From: BlockLanguage, M: DataMap> TypeFn for Reading<From, M> {
    type Of<S: Ty> = From::Mapped<M, S>;
}

/// A source statement, and what its variables stand for.
pub(super) type Cursor = (StmtId, Env);

handles! {
    /// A source body that has yet to be given parameters of the signature `T`. Its variables stand
    /// for values in scope `'s`, and its labels for labels of the frame `F`.
    Body<F, R>(Cursor) shared;
    /// A source function with the signature `T`.
    Definition<R>((VarId, Env)) shared;
    /// Source functions that may call one another, whose signatures are the items of `T`, and the
    /// rest of the block after them.
    Group<F, R>(Cursor) shared;
    /// A source label that takes the row `T`, and the rest of the block after it.
    Join<F, R>(Cursor) shared;
    /// The rest of a source block after a package with the body `T` is opened.
    Unpacked<F, R>(Cursor) shared;
}
kinds! {
    /// The kind of handle that is a [`Definition`].
    Definitions<R>: Definition<R, T>((VarId, Env)) shared;
    /// The kind of handle that is a source arm: a [`Body`] with one parameter.
    Bodies<F, R>: Body<F, R, HList![T]>(Cursor) shared;
}

impl State {
    pub(super) fn bind_value(&mut self, env: Env, var: VarId, target: VarId) -> Env {
        let uses = self.source(env).uses(var);
        let pending = &mut self.store.vars[target].pending;
        *pending = pending.saturating_add_unsigned(uses);
        if let Some(named) = VarId::variable(target.raw(), &self.store) {
            self.pass_name(env, var, named);
        }
        self.bind(env, var, target.raw())
    }
    /// Binds the parameters at a cursor, or its one `Let`, and moves past them.
    fn bind_args(&mut self, (mut at, mut env): Cursor, args: &[Arg]) -> Cursor {
        for &arg in args {
            let var = self.bound_at((at, env), 0);
            env = match arg {
                Arg::Value(value) => self.bind_value(env, var, value),
                Arg::Type(ty) => self.bind_type(env, var, ty),
            };
            at = at + 1;
        }
        (at, env)
    }
    /// One of the variables that a statement binds.
    pub(super) fn bound_at(&self, (at, env): Cursor, position: usize) -> VarId {
        let source = self.source(env);
        source.binders(&source.stmt(at))[position]
    }
    pub(super) fn all_bound_at(&self, (at, env): Cursor) -> Vec<VarId> {
        let source = self.source(env);
        source.binders(&source.stmt(at)).to_vec()
    }
    pub(super) fn import_var(&mut self, env: Env, var: VarId) -> TypeId {
        self.import(env, self.source(env).type_of(var))
    }
    /// The translated signature of a source function.
    fn import_signature(&mut self, env: Env, function: VarId) -> TypeId {
        let source = self.source(env);
        self.import(env, source.types.first(source.type_of(function)))
    }
    fn import_all(&mut self, group: Cursor, import: fn(&mut State, Env, VarId) -> TypeId) -> Items {
        self.all_bound_at(group).into_iter().map(|var| import(self, group.1, var)).collect()
    }
    /// Gives the definitions, and the rest of the block.
    fn open_group(&mut self, group: Cursor, targets: &Items) -> (Items, Cursor) {
        let vars = self.all_bound_at(group);
        let env =
            vars.iter().zip(targets.iter()).fold(group.1, |env, (&var, it)| self.bind_value(env, var, it));
        (vars.into_iter().map(|var| (var, env)).collect(), (group.0 + 1, env))
    }
}

impl<From: BlockLanguage, T: Ty> Program<From, T> {
    /// Builds a program from this one's main body, read through the map `M`.
    pub fn with_main<To: BlockLanguage, M: DataMap>(
        &self,
        build: impl for<'s> FnOnce(
            &mut Block<'s, To, Frame<'s>>,
            Body<'s, Frame<'s>, Reading<From, M>, HNil>,
        ) -> End<'s>,
    ) -> Program<To, M::Of<T>> {
        Program::from_block(|site| {
            let env = site.state().read(Some(&self.data.store), M::images());
            let result = site.state().import(env, self.data.ty);
            site.main_in_frame(Rep::assume(result), |b, halt| {
                b.state().reader(env).halt = halt;
                build(b, Body::assume((self.data.store.main, env)))
            })
        })
    }
}

impl<'s, F, R, S: Ty> Body<'s, F, R, S> {
    /// Gives it some arguments.
    pub fn apply<L, T: Ty>(self, b: &Scope<'s, L>, args: Args<'s, S, T>) -> Body<'s, F, R, T> {
        Body::assume(b.state().bind_args(self.0, &args.0))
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
        let args = b.state().store.forwarded(params.0);
        Body::assume(b.state().bind_args(self.0, &args))
    }
}

impl<'s, F: Stacked, R, S: Ty> Body<'s, F, R, S> {
    /// Gives `with` this body and a builder, with their frame spelt out, as a closure needs it.
    pub fn in_frame<L, O>(
        self,
        b: &mut Block<'s, L, F>,
        with: impl for<'f> FnOnce(&mut Block<'s, L, Frame<'f>>, Body<'s, Frame<'f>, R, S>) -> O,
    ) -> O {
        with(&mut Block::at(b.scope()), Body::assume(self.0))
    }
}

impl<'s, F, R, A: Ty> Body<'s, F, R, HList![A]> {
    /// The row of its one parameter.
    pub fn params<L>(self, b: &Scope<'s, L>) -> Rep<'s, HList![A], Row> {
        let state = &mut *b.state();
        let ty = state.import_var(self.0.1, state.bound_at(self.0, 0));
        Rep::assume(state.store.types.row(&[ty]))
    }
    /// Gives it a value for its one parameter.
    pub fn given<L>(self, b: &Scope<'s, L>, value: Val<'s, A>) -> Body<'s, F, R, HNil> {
        Body::assume(b.state().bind_args(self.0, &[Arg::Value(value.0)]))
    }
}

impl<'s, F, R, T: Ty> Body<'s, F, R, Ret<T>> {
    /// Gives it a label to return to.
    pub fn returning<L>(self, b: &Scope<'s, L>, to: Label<'s, F, HList![T]>) -> Body<'s, F, R, HNil> {
        let state = &mut *b.state();
        let (at, env) = state.bind_args(self.0, &[Arg::Value(to.0)]);
        *state.chains.call(env) = state.store.origin;
        Body::assume((at, env))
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
        Body::assume(b.state().bind_args(self.0, &[Arg::Type(ty.0), Arg::Value(value.0)]))
    }
}

impl<'s, F, R, T: Ty> Join<'s, F, R, T> {
    /// The row that it takes.
    pub fn params<L>(self, b: &Scope<'s, L>) -> Rep<'s, T, Row> {
        let state = &mut *b.state();
        Rep::assume(state.import_var(self.0.1, state.bound_at(self.0, 0)))
    }
    /// Its body and the rest of the block, with the label standing for `label`.
    pub fn open<L>(
        self,
        b: &Scope<'s, L>,
        label: Label<'s, F, T>,
    ) -> (Body<'s, F, R, T>, Body<'s, F, R, HNil>) {
        let state = &mut *b.state();
        let (var, rest) = (state.bound_at(self.0, 0), state.bind_args(self.0, &[Arg::Value(label.0)]));
        (Body::assume((state.source(rest.1).body_of(var), rest.1)), Body::assume(rest))
    }
}

impl<'s, R, S: Ty> Definition<'s, R, S> {
    /// The singleton of its signature.
    pub fn signature<L>(self, b: &Scope<'s, L>) -> Rep<'s, S, Signature> {
        Rep::assume(b.state().import_signature(self.0.1, self.0.0))
    }
    /// Its body. A function mentions no outer label, so the body can go in any frame.
    pub fn enter<F, L>(self, b: &Scope<'s, L>) -> Body<'s, F, R, S> {
        let (function, env) = self.0;
        Body::assume((b.state().source(env).body_of(function), env))
    }
    /// Its variable in the source, as plain data.
    pub fn id(self) -> VarId {
        self.0.0
    }
}

type Opened<'s, F, R, G> = (Many<'s, Definitions<R>, G>, Body<'s, F, R, HNil>);

impl<'s, F, R: TypeFn, G: Ty> Group<'s, F, R, G> {
    /// The signature of each function.
    pub fn signatures<L>(self, b: &Scope<'s, L>) -> Many<'s, Signatures, G> {
        Many::assume(b.state().import_all(self.0, State::import_signature))
    }
    /// The type that each function has in the target.
    pub fn types<L>(self, b: &Scope<'s, L>) -> Many<'s, Via<Reps, R>, G> {
        Many::assume(b.state().import_all(self.0, State::import_var))
    }
    fn opened<L>(self, b: &Scope<'s, L>, targets: &Items) -> Opened<'s, F, R, G> {
        let (definitions, rest) = b.state().open_group(self.0, targets);
        (Many::assume(definitions), Body::assume(rest))
    }
}

impl<'s, F, M: DataMap, G: Ty> Group<'s, F, Reading<Cps, M>, G> {
    /// The functions and the rest of the block, with the functions' names standing for `values`.
    pub fn open<L>(
        self,
        b: &Scope<'s, L>,
        values: Many<'s, Via<Values, Reading<Cps, M>>, G>,
    ) -> Opened<'s, F, Reading<Cps, M>, G> {
        self.opened(b, &values.0)
    }
}

impl<'s, F, From: HasCode, M: DataMap, G: Ty> Group<'s, F, Reading<From, M>, G> {
    /// The code and the rest of the block, with the code's names standing for `codes`.
    pub fn open_code<L>(
        self,
        b: &Scope<'s, L>,
        codes: Many<'s, Via<Statics, Reading<From, M>>, G>,
    ) -> Opened<'s, F, Reading<From, M>, G> {
        self.opened(b, &codes.0)
    }
}

impl<'c, 's> Outer<'c, 's> {
    /// Source code, which is closed and stands for closed code.
    pub fn definition<From: HasCode, M, S: Ty>(
        self,
        code: Definition<'s, Reading<From, M>, S>,
    ) -> Definition<'c, Reading<From, M>, S> {
        Definition::assume((code.0.0, self.scope().state().chains.sealed(code.0.1)))
    }
}
