//! The rules that bind a value. Every block language has them.

use super::{handles::end, *};
use crate::kernel::{data::*, env::State, prim::Prim, *};
use crate::types::*;
use std::sync::Arc;

impl State {
    pub(super) fn constant(&mut self, literal: Literal) -> VarId {
        let ty = literal.ty();
        let def = Def::Literal(self.store.add_literal(literal));
        self.declare(def, ty)
    }
    /// Opens a package, and gives its hidden type and its contents.
    fn unpack(&mut self, package: VarId) -> (TypeId, VarId) {
        self.emit(Stmt::Unpack(package));
        let var = self.ty_param();
        let hidden = self.store.type_of(var);
        let contents = self.store.types.instantiate(self.store.type_of(package), hidden);
        (hidden, self.param(contents))
    }
}

impl<'s, L> Site<'s, L> {
    /// `n : int`, wrapped to 63 bits.
    pub fn int(&self, n: i64) -> Val<'s, Int> {
        Val::assume(self.state().constant(Literal::int(n)))
    }
    /// `x : float`
    pub fn float(&self, x: f64) -> Val<'s, Float> {
        Val::assume(self.state().constant(Literal::Float(x)))
    }
    /// `s : string`
    pub fn string(&self, s: Arc<[u8]>) -> Val<'s, Str> {
        Val::assume(self.state().constant(Literal::Str(s)))
    }
    /// `() : unit`
    pub fn unit(&self) -> Val<'s, Unit> {
        Val::assume(self.state().declare(Def::Unit, TypeId::UNIT))
    }
}

impl<'s, L, F> Block<'s, L, F> {
    fn bind<T>(&mut self, def: Def, ty: Rep<'s, T>) -> Val<'s, T> {
        Val::assume(self.state().define(def, ty.0))
    }

    /// From `op : L -> R` and `x_i : L_i`, `op(x_0, ..) : R`.
    pub fn prim<I: IntoMany<'s, Values>, R: Ty>(
        &mut self,
        op: Prim<'s, I::Row, R>,
        operands: I,
    ) -> Val<'s, R> {
        let operands = operands.into_many();
        let operands = self.state().store.list(operands.0.iter());
        self.bind(Def::Prim(op.op, op.ty, operands), op.types(self).1)
    }
    /// From `x_i : L_i`, `(x_0, ..) : Tuple<L>`.
    pub fn tuple<I: IntoMany<'s, Values>>(&mut self, fields: I) -> Val<'s, Tuple<I::Row>> {
        let fields = fields.into_many();
        if fields.is_empty() {
            return Val::assume(self.unit().0);
        }
        let (ty, list) = (
            self.fill::<Tuple<Hole>, _, _>(self.types_of(&fields)),
            self.state().store.list(fields.0.iter()),
        );
        self.bind(Def::Tuple(list), ty)
    }
    /// From `x : Tuple<L>`, `x.i : L_i`.
    pub fn field<R: Ty, A: Ty>(&mut self, tuple: Val<'s, Tuple<R>>, index: Index<R, A>) -> Val<'s, A> {
        let ty = self.item(self.first(self.type_of(tuple)), index);
        self.bind(Def::Field(tuple.0, index.0), ty)
    }
    /// From `x : L_i`, `inj i x : Sum<L>`.
    pub fn inj<R: Ty, A: Ty>(
        &mut self,
        sum: Rep<'s, Sum<R>>,
        index: Index<R, A>,
        payload: Val<'s, A>,
    ) -> Val<'s, Sum<R>> {
        self.bind(Def::Inj(index.0, payload.0), sum)
    }
    /// From `x : B[mu a. B/a]`, `fold x : mu a. B`.
    pub fn fold<B: Ty>(&mut self, mu: Rep<'s, Mu<B>>, value: Val<'s, Unfolded<B>>) -> Val<'s, Mu<B>> {
        self.bind(Def::Fold(value.0), mu)
    }
    /// From `x : mu a. B`, `unfold x : B[mu a. B/a]`.
    pub fn unfold<B: Ty>(&mut self, value: Val<'s, Mu<B>>) -> Val<'s, Unfolded<B>> {
        let mu = self.type_of(value);
        self.bind(Def::Unfold(value.0), self.instantiate(mu, mu))
    }
    /// From `x : B[U/a]`, `pack [U] x : exists a. B`.
    pub fn pack<B: Ty, U: Ty>(
        &mut self,
        hidden: Rep<'s, U>,
        exists: Rep<'s, Exists<B>>,
        value: Val<'s, Subst<B, U>>,
    ) -> Val<'s, Exists<B>> {
        self.bind(Def::Pack(hidden.0, value.0), exists)
    }
    /// The code of a closure.
    pub fn code_of<C: Ty, E: Ty>(&mut self, closure: Val<'s, Closure<C, E>>) -> Val<'s, C> {
        self.bind(Def::CodeOf(closure.0), self.first(self.type_of(closure)))
    }
    /// The environment of a closure.
    pub fn env_of<C: Ty, E: Ty>(&mut self, closure: Val<'s, Closure<C, E>>) -> Val<'s, E> {
        self.bind(Def::EnvOf(closure.0), self.second(self.type_of(closure)))
    }

    /// From `x : exists a. B`, a new type `a` and a `y : B` for the rest of the block.
    pub fn unpack<B: Ty>(
        &mut self,
        package: Val<'s, Exists<B>>,
        rest: impl for<'i> FnOnce(
            &mut Inner<'i, 's, Block<'i, L, F>>,
            Rep<'i, Free<'i>>,
            Val<'i, Subst<B, Free<'i>>>,
        ) -> End<'i>,
    ) -> End<'s> {
        let (hidden, contents) = self.state().unpack(package.0);
        let _ = self.within(|b| rest(b, Rep::assume(hidden), Val::assume(contents)));
        end()
    }
    /// As [`unpack`](Self::unpack), for some statements whose result does not mention the new type.
    pub fn unpack_for<B: Ty, R: Ty>(
        &mut self,
        package: Val<'s, Exists<B>>,
        body: impl for<'i> FnOnce(
            &mut Inner<'i, 's, Block<'i, L, F>>,
            Rep<'i, Free<'i>>,
            Val<'i, Subst<B, Free<'i>>>,
        ) -> Val<'i, R>,
    ) -> Val<'s, R> {
        // The statements join this block, so their variables really do stay in scope.
        let (hidden, contents) = self.state().unpack(package.0);
        self.within(|b| body(b, Rep::assume(hidden), Val::assume(contents)))
    }
}

impl<'s, L: HasCode, F> Block<'s, L, F> {
    /// From code and a tuple, a closure that holds both.
    pub fn closure<S: Ty, E: Ty>(
        &mut self,
        code: Val<'s, L::Function<S>>,
        env: Val<'s, Tuple<E>>,
    ) -> Val<'s, Closure<L::Function<S>, Tuple<E>>> {
        let ty = self.fill2::<Closure<Hole, Hole<1>>, _, _, _, _, _>(self.type_of(code), self.type_of(env));
        self.bind(Def::Closure(code.0, env.0), ty)
    }
    /// From `code : forall a. B`, `code [U] : B[U/a]`. Nothing runs.
    pub fn inst<B: Ty, U: Ty>(
        &mut self,
        code: Val<'s, L::Function<Poly<B>>>,
        ty: Rep<'s, U>,
    ) -> Val<'s, L::Function<Subst<B, U>>> {
        Val::assume(self.state().inst(code.0, ty.0))
    }
}
