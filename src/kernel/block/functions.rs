//! The rules that make functions.

use super::{build::Boundary, *};
use crate::kernel::{data::*, env::State, many::Items, *};
use crate::types::{kind::Signature, shape::Tag, *};

impl State {
    pub(super) fn function_of(&mut self, former: Tag, signature: TypeId, body: StmtId) -> VarId {
        let ty = self.store.types.unary(former, signature);
        self.declare(Def::Function(body), ty)
    }
    /// Binds every parameter of a signature.
    fn signature_params(&mut self, mut signature: TypeId) -> List<VarId> {
        let mut vars = Vec::new();
        loop {
            let TypeNode { tag, first, second } = self.store.types.node(signature);
            let var;
            (var, signature) = match tag {
                Tag::HCons => (self.param(first), second),
                Tag::Poly => {
                    let var = self.ty_param();
                    (var, self.store.types.subst(first, self.store.type_of(var)))
                }
                Tag::Ret => {
                    let row = self.store.types.row(&[first]);
                    let var = self.declare(Def::Return, row);
                    self.emit(Stmt::Return(var));
                    (var, TypeId::NIL)
                }
                _ => return self.store.list(vars),
            };
            vars.push(var);
        }
    }
    /// A variable for each type, whose body is yet to come.
    pub(super) fn declare_functions(&mut self, types: &Items, is_code: bool, body: StmtId) -> Items {
        let declare = |ty| {
            let var = self.declare(Def::Function(body), ty);
            self.store.vars[var].is_code = is_code;
            var
        };
        types.iter().map(declare).collect()
    }
    /// Gives a function the body of a [`Lambda`].
    pub(super) fn define_function(&mut self, var: VarId, lambda: VarId) {
        self.set_body(var, self.store.body_of(lambda));
        self.store.vars[var].marks = self.store.marks(lambda);
    }
    /// Binds a group, with the helpers that have been added since there were `helpers` of them.
    fn bind_group(&mut self, vars: &Items, lambdas: &Items, helpers: usize) {
        vars.iter().zip(lambdas.iter()).for_each(|(var, lambda)| self.define_function(var, lambda));
        let group = self.store.list(vars.iter().chain(self.blocks.helpers.drain(helpers..)));
        self.emit(Stmt::Functions(group));
    }
}

impl<'s, L: BlockLanguage> Site<'s, L> {
    pub(super) fn anonymous<F, S, T>(
        &self,
        signature: TypeId,
        body: impl FnOnce(&mut Inner<'s, 's, Block<'s, L, F>>, Params<'s, F, S>) -> End<'s>,
    ) -> Lambda<'s, T> {
        let boundary = if L::RULES.closed_functions { Boundary::ClosedFunction } else { Boundary::Function };
        let at = self.body(boundary, |b| {
            let params = b.state().signature_params(signature);
            body(b, Params::assume(params))
        });
        Lambda::assume(self.state().function_of(L::RULES.function, signature, at))
    }
    /// Declares a function for each type, and defines them together.
    pub(super) fn group(&self, types: &Items, define: impl FnOnce(Site<'s, L>, Items) -> Items) -> Items {
        let vars = self.state().declare_functions(types, L::RULES.closed_functions, StmtId::default());
        let helpers = self.state().blocks.helpers.len();
        let lambdas = self.within::<Heap, _>(|_| define(Site(self.0), vars.clone()));
        self.state().bind_group(&vars, &lambdas, helpers);
        vars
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
        self.anonymous(signature.0, body)
    }
    /// As [`lambda`](Self::lambda), for a body that has no labels and so may [`suspend`](Block::suspend).
    pub fn heap_lambda<S: Ty>(
        &mut self,
        signature: Rep<'s, S, Signature>,
        body: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, Cps, Heap>>, Params<'i, Heap, S>) -> End<'i>,
    ) -> Lambda<'s, Cont<S>> {
        self.anonymous(signature.0, body)
    }
}

/// The site of a group of functions that may call one another. It dereferences to its [`Site`].
pub struct Together<'s>(Site<'s, Cps>);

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
        let state = &mut *self.state();
        let var = state.declare(state.store.def(lambda.0), state.store.type_of(lambda.0));
        state.blocks.helpers.push(var);
        Val::assume(var)
    }
}

impl<'s, F> Block<'s, Cps, F> {
    /// Names a function.
    pub fn function<T: Ty>(&mut self, lambda: Lambda<'s, T>) -> Val<'s, T> {
        // A new variable, since the statements since the lambda was made must stay in scope.
        let state = &mut *self.state();
        let var = state.declare(state.store.def(lambda.0), state.store.type_of(lambda.0));
        state.define_function(var, lambda.0);
        let group = state.store.list([var]);
        state.emit(Stmt::Functions(group));
        Val::assume(var)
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
        Many::assume(
            self.group(&types.0, |site, fs| define(&mut Inner::new(Together(site)), Many::assume(fs)).0),
        )
    }
}
