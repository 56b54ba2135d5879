//! The rules that bind a value. Every block language has them.

use super::{handles::end, *};
use crate::kernel::{env::State, prim::Prim, table::TypeId, *};
use crate::runtime::scalar::{self, Scalar};
use crate::stack::deep;
use crate::types::{shape::Tag, *};
use std::sync::Arc;

impl State {
    pub(super) fn constant(&mut self, literal: Literal) -> u32 {
        let ty = literal.ty();
        let def = Def::Literal(self.store.add_literal(literal));
        self.declare(def, ty)
    }
    pub(super) fn define(&mut self, def: Def, ty: TypeId) -> u32 {
        let var = self.declare(def, ty);
        self.emit(Stmt::Let(var));
        // A wrapper round something that is not captured is not worth capturing either.
        let inner = match def {
            Def::Inj(_, x) if self.store.def(x).floats() => Some(0),
            Def::Fold(x) | Def::Pack(_, x) => {
                Some(self.store.var(x).facts.remade).filter(|depth| (1..4).contains(depth))
            }
            _ => None,
        };
        self.store.var_mut(var).facts.remade = inner.map_or(0, |depth| depth + 1);
        var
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

impl<'s, L: BlockLanguage, F> Block<'s, L, F> {
    fn bind<T>(&mut self, def: Def, ty: Rep<'s, T>) -> Val<'s, T> {
        Val::assume(self.state().define(def, ty.0))
    }

    /// From `op : L -> R` and `x_i : L_i`, `op(x_0, ..) : R`.
    pub fn prim<I: IntoMany<'s, Values>, R: Ty>(
        &mut self,
        op: Prim<'s, I::Row, R>,
        operands: I,
    ) -> Val<'s, R> {
        let operands = self.state().store.list(operands.into_many().ids());
        self.bind(Def::Prim(op.op, op.ty, operands), op.types(self).1)
    }
    /// The result of an operation on constants, unless it has an effect, fails, or is a long string.
    pub fn evaluate<O: Ty, R: Ty>(
        &mut self,
        op: Prim<'s, O, R>,
        operands: &Vals<'s, O>,
    ) -> Option<Val<'s, R>> {
        let literals: Vec<_> = self.known_literals(operands).into_iter().collect::<Option<_>>()?;
        let scalars = literals.iter().map(|literal| match literal {
            Literal::Int(n) => Scalar::Int(*n),
            Literal::Float(x) => Scalar::Float(*x),
            Literal::Str(s) => Scalar::Str(s[..].into()),
        });
        let (value, ty) = match scalar::eval(op.op, &scalars.collect::<Vec<_>>(), 256)?.ok()? {
            Scalar::Int(n) => (self.int(n).0, TypeId::INT),
            Scalar::Float(x) => (self.float(x).0, TypeId::FLOAT),
            Scalar::Str(s) => (self.string(s[..].into()).0, TypeId::STR),
            Scalar::Bool(is) => {
                let def = Def::Inj(is.into(), self.unit().0);
                (self.state().define(def, TypeId::BOOL), TypeId::BOOL)
            }
            _ => return None,
        };
        (op.types(self).1.0 == ty).then(|| Val::assume(value))
    }
    /// From `x_i : L_i`, `(x_0, ..) : Tuple<L>`.
    pub fn tuple<I: IntoMany<'s, Values>>(&mut self, fields: I) -> Val<'s, Tuple<I::Row>> {
        let fields = fields.into_many();
        if fields.is_empty() {
            return Val::assume(self.unit().0);
        }
        let (ty, list) =
            (self.fill::<Tuple<Hole>, _, _>(self.types_of(&fields)), self.state().store.list(fields.ids()));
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

    fn opened<A, X>(&mut self, package: u32) -> (Rep<'s, A>, Val<'s, X>) {
        let mut state = self.state();
        state.emit(Stmt::Unpack(package));
        let var = state.store.new_ty_var();
        state.emit(Stmt::TyParam(var));
        let (exists, hidden) = (state.store.var(package).ty, state.store.var(var).ty);
        let contents = state.store.types.instantiate(exists, hidden);
        (Rep::assume(hidden), Val::assume(state.param(contents)))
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
        let (hidden, contents) = self.opened(package.0);
        let _ = deep(|| rest(&mut self.builder(), hidden, contents));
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
        let (hidden, contents) = self.opened(package.0);
        Val::assume(deep(|| body(&mut self.builder(), hidden, contents)).0)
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
        let signature = self.state().store.signature_after(code.0, &[Arg::Type(ty.0).word()]);
        let instance = self.state().store.function_type(L::RULES.function, signature);
        self.bind(Def::Inst(code.0, ty.0), Rep::assume(instance))
    }
    /// Asks that code which needs this closure make it again from its parts, and not capture it.
    /// Its code is then known there too.
    pub fn remake<C: Ty, E: Ty>(&self, closure: Val<'s, Closure<C, E>>) {
        self.state().remake(closure.0);
    }
}

impl State {
    pub(super) fn remake(&mut self, closure: u32) {
        let var = self.store.var_mut(closure);
        if matches!(var.def, Def::Closure(..)) {
            var.facts.remade = 1;
        }
    }
    pub(super) fn function_of(&mut self, former: Tag, signature: TypeId) -> u32 {
        let ty = self.store.function_type(former, signature);
        self.declare(Def::Function(0), ty)
    }
}
