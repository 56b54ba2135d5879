//! The rules that make functions.

use super::{handles::end, *};
use crate::kernel::{env::State, is::rewritable, scope::*, store::List, table::*, *};
use crate::stack::deep;
use crate::types::{kind::Signature, shape::Tag, *};
use std::marker::PhantomData;

/// The parameters, of signature `T`, that a function in the frame `F` has yet to take hold of.
pub struct Params<'s, F, T>(pub(super) List, Marker<'s, (F, T)>);
rewritable!(Params<'s, F>(0));

impl<'s, F, T> Params<'s, F, T> {
    pub(super) fn assume(list: List) -> Self {
        Params(list, PhantomData)
    }
    pub(super) fn take<L, Rest>(self, b: &Scope<'s, L>, count: u32) -> (Vec<u32>, Params<'s, F, Rest>) {
        let taken = b.state().store.slice(self.0)[..count as usize].to_vec();
        (taken, Params::assume(List { start: self.0.start + count, len: self.0.len - count }))
    }
}

impl<'s, F, A: Ty, T: Ty> Params<'s, F, HCons<A, T>> {
    /// The next parameter, which is a value.
    pub fn value<L>(self, b: &Scope<'s, L>) -> (Val<'s, A>, Params<'s, F, T>) {
        let (taken, rest) = self.take(b, 1);
        (Val::assume(taken[0]), rest)
    }
}

impl<'s, F, B: Ty> Params<'s, F, Poly<B>> {
    /// The next parameter, which is a type, for the rest of the block.
    pub fn ty<L>(
        self,
        b: &mut Block<'s, L, F>,
        rest: impl for<'i> FnOnce(
            &mut Inner<'i, 's, Block<'i, L, F>>,
            Rep<'i, Free<'i>>,
            Params<'i, F, Subst<B, Free<'i>>>,
        ) -> End<'i>,
    ) -> End<'s> {
        let (taken, params) = self.take(b, 1);
        let ty = b.state().store.var(taken[0]).ty;
        let _ = deep(|| rest(&mut b.builder(), Rep::assume(ty), params));
        end()
    }
}

impl<'s, F: Stacked, R: Ty> Params<'s, F, Ret<R>> {
    /// The continuation on the stack.
    pub fn returns<L>(self, b: &Scope<'s, L>) -> Return<'s, F, R> {
        Return::assume(self.take::<L, HNil>(b, 1).0[0])
    }
}

/// Lets closed code, of scope `'c`, mention the few things of `'s` that are not run-time values.
#[derive(Clone, Copy)]
pub struct Outer<'c, 's>(Invariant<(&'c (), &'s ())>);

impl<'c, 's> Outer<'c, 's> {
    pub(super) const ASSUMED: Self = Outer(PhantomData);

    /// A type.
    pub fn rep<T: Ty, K>(self, ty: Rep<'s, T, K>) -> Rep<'c, T, K> {
        Rep::assume(ty.0)
    }
    /// Other closed code.
    pub fn code<T: Ty>(self, code: Static<'s, T>) -> Static<'c, T> {
        Static::assume(code.0)
    }
    /// The end of the program.
    pub fn halt<T: Ty>(self, halt: Halt<'s, T>) -> Halt<'c, T> {
        Halt::assume(halt.0)
    }
    /// The continuation on the stack, which only a block of the same frame can use.
    pub fn returns<F, T: Ty>(self, returns: Return<'s, F, T>) -> Return<'c, F, T> {
        Return::assume(returns.0)
    }
}

impl State {
    /// Binds every parameter of a signature.
    fn signature_params(&mut self, mut signature: TypeId) -> List {
        let mut vars = Vec::new();
        loop {
            let TypeNode { tag, first, second } = self.store.types.node(signature);
            signature = match tag {
                Tag::HCons => {
                    vars.push(self.param(first));
                    second
                }
                Tag::Poly => {
                    let var = self.store.new_ty_var();
                    self.emit(Stmt::TyParam(var));
                    vars.push(var);
                    self.store.types.subst(first, self.store.var(var).ty)
                }
                Tag::Ret => {
                    let row = self.store.types.row(&[first]);
                    vars.push(self.declare(Def::Return, row));
                    self.emit(Stmt::Return(vars[vars.len() - 1]));
                    TypeId::NIL
                }
                _ => return self.store.list(vars),
            };
        }
    }
    /// Binds functions whose bodies are set.
    fn bind_functions(&mut self, rules: Rules, vars: Vec<u32>) {
        if rules.top_level {
            self.blocks.top_level.extend(vars);
        } else {
            let group = self.store.list(vars);
            self.emit(Stmt::Functions(group));
        }
    }
}

impl<'s, L: BlockLanguage> Site<'s, L> {
    pub(super) fn function_body<F, S>(
        &self,
        signature: TypeId,
        body: impl FnOnce(&mut Inner<'s, 's, Block<'s, L, F>>, Params<'s, F, S>) -> End<'s>,
    ) -> u32 {
        let frame = self.state().blocks.frame;
        self.state().blocks.frame = frame + 1;
        let at = self.body(|b| {
            let params = b.state().signature_params(signature);
            body(b, Params::assume(params))
        });
        self.state().blocks.frame = frame;
        at
    }
    /// Makes the function variable now, so that it carries the type.
    fn anonymous<T>(&self, signature: TypeId, at: u32) -> Lambda<'s, T> {
        let mut state = self.state();
        let var = state.function_of(L::RULES.function, signature);
        state.set_body(var, at);
        Lambda::assume(var)
    }
    /// Declares a function for each type, and defines them together.
    fn group<H, X, G>(
        &self,
        types: Many<'s, Via<Reps, X>, G>,
        define: impl FnOnce(Many<'s, H, G>) -> Vec<u32>,
    ) -> Many<'s, H, G> {
        let declare = |ty| {
            let mut state = self.state();
            let var = state.declare(Def::Function(0), TypeId(ty));
            let facts = &mut state.store.var_mut(var).facts;
            (facts.code, facts.top_level) = (L::RULES.closed_functions, L::RULES.top_level);
            var
        };
        let vars: Vec<_> = types.ids().map(declare).collect();
        let mut all = vars.clone();
        let lambdas = deep(|| define(Many::from_ids(vars.clone())));
        let mut state = self.state();
        for (&var, lambda) in vars.iter().zip(lambdas) {
            let (at, wrapper) = (state.store.body_of(lambda), state.store.var(lambda).facts.wrapper);
            state.set_body(var, at);
            state.store.var_mut(var).facts.wrapper = wrapper;
        }
        if let Some(&first) = vars.first() {
            let helpers = &mut state.blocks.demand.helpers;
            let from = helpers.partition_point(|&helper| helper < first);
            all.extend(helpers.drain(from..));
            state.bind_functions(L::RULES, all);
        }
        Many::from_ids(vars)
    }
}

impl<'s> Site<'s, Cps> {
    /// A function. Its body has a frame of its own, and may mention any value in scope.
    pub fn lambda<S: Ty>(
        &mut self,
        signature: Rep<'s, S, Signature>,
        body: impl for<'i> FnOnce(
            &mut Inner<'i, 's, Block<'i, Cps, Frame<'i>>>,
            Params<'i, Frame<'i>, S>,
        ) -> End<'i>,
    ) -> Lambda<'s, Cont<S>> {
        self.anonymous(signature.0, self.function_body(signature.0, body))
    }
    /// As [`lambda`](Self::lambda), for a body that has no labels and so may [`suspend`](Block::suspend).
    pub fn heap_lambda<S: Ty>(
        &mut self,
        signature: Rep<'s, S, Signature>,
        body: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, Cps, Heap>>, Params<'i, Heap, S>) -> End<'i>,
    ) -> Lambda<'s, Cont<S>> {
        self.anonymous(signature.0, self.function_body(signature.0, body))
    }
    /// Marks a function as one that only passes its arguments on, so that it is always inlined.
    pub fn wrapper<T: Ty>(&self, lambda: Lambda<'s, T>) -> Lambda<'s, T> {
        self.state().store.var_mut(lambda.0).facts.wrapper = true;
        lambda
    }
}

/// The site of a group of functions that may call one another. It dereferences to its [`Site`].
pub struct Together<'s>(Inner<'s, 's, Site<'s, Cps>>);

impl<'s> std::ops::Deref for Together<'s> {
    type Target = Site<'s, Cps>;
    fn deref(&self) -> &Site<'s, Cps> {
        &self.0
    }
}
impl std::ops::DerefMut for Together<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
impl<'s> Together<'s> {
    /// Adds one more function to the group, which only the group can mention.
    pub fn helper<T: Ty>(&mut self, lambda: Lambda<'s, T>) -> Val<'s, T> {
        let mut state = self.state();
        let (def, ty) = (state.store.def(lambda.0), state.store.var(lambda.0).ty);
        let var = state.declare(def, ty);
        state.blocks.demand.helpers.push(var);
        Val::assume(var)
    }
}

impl<'s, F> Block<'s, Cps, F> {
    /// Names a function.
    pub fn function<T: Ty>(&mut self, lambda: Lambda<'s, T>) -> Val<'s, T> {
        // A new variable, since the statements since the lambda was made must stay in scope.
        let ty = self.state().store.var(lambda.0).ty;
        let named: Many<'s, Values, HNil> =
            self.group::<_, Id, _>(Many::from_ids([ty.0]), |_| vec![lambda.0]);
        Val::assume(named.0[0].0)
    }
    /// Functions that may call one another. The one for item `A` of `G` has type `X::Of<A>`.
    pub fn functions<X: TypeFn, G: Ty>(
        &mut self,
        types: Many<'s, Via<Reps, X>, G>,
        define: impl for<'i> FnOnce(
            &mut Inner<'i, 's, Together<'i>>,
            Many<'i, Via<Values, X>, G>,
        ) -> Many<'i, Via<Lambdas, X>, G>,
    ) -> Many<'s, Via<Values, X>, G> {
        let helpers = self.state().blocks.demand.helpers.len();
        let group =
            self.group(types, |fs| define(&mut Inner::new(Together(self.site())), fs).ids().collect());
        self.state().blocks.demand.helpers.truncate(helpers);
        group
    }
}

impl<'s, L: HasCode> Site<'s, L> {
    /// Closed code. Its scope is not inside this one, so it cannot mention a value from here.
    pub fn closed_lambda<S: Ty>(
        &mut self,
        signature: Rep<'s, S, Signature>,
        body: impl for<'c> FnOnce(
            Outer<'c, 's>,
            &mut Block<'c, L, Frame<'c>>,
            Params<'c, Frame<'c>, S>,
        ) -> End<'c>,
    ) -> Lambda<'s, L::Function<S>> {
        self.anonymous(
            signature.0,
            self.function_body(signature.0, |b, params| body(Outer::ASSUMED, b, params)),
        )
    }
}

impl<'s, L: HasCode, F> Block<'s, L, F> {
    /// Pieces of code that may mention one another. The one for item `A` of `G` has type `X::Of<A>`.
    ///
    /// In [`Hoisted`] and [`Tal`] they go to the top level. Each is generalised there over the type
    /// variables that it mentions, and each use of it is instantiated at those same variables.
    pub fn code<X: TypeFn, G: Ty>(
        &mut self,
        types: Many<'s, Via<Reps, X>, G>,
        define: impl for<'i> FnOnce(
            &mut Inner<'i, 's, Site<'i, L>>,
            Many<'i, Via<Statics, X>, G>,
        ) -> Many<'i, Via<Lambdas, X>, G>,
    ) -> Many<'s, Via<Statics, X>, G> {
        self.group(types, |codes| define(&mut self.site(), codes).ids().collect())
    }
}

impl<'s, L: BlockLanguage, F: Stacked> Block<'s, L, F> {
    /// Enters a function with the arguments given, and then all the parameters that are left.
    pub fn forward<S: Ty, T: Ty>(
        &mut self,
        function: Val<'s, L::Function<S>>,
        args: Args<'s, S, T>,
        params: Params<'s, F, T>,
    ) -> End<'s> {
        let mut state = self.state();
        let (mut args, mut returns) = (args.0, None);
        for &var in state.store.slice(params.0) {
            match (state.store.def(var), state.store.var(var).ty) {
                (Def::Return, _) => returns = Some(var),
                (_, ty) if state.store.as_ty_var(ty) == Some(var) => args.push(Arg::Type(ty).word()),
                _ => args.push(var),
            }
        }
        let args = state.store.list(args);
        state.emit(returns.map_or(Stmt::Jump(function.0, args), |k| Stmt::TailCall(function.0, args, k)));
        end()
    }
}
