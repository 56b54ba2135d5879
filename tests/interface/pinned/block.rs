//! Written by generate.py.

use crate::names::*;
use ferrotal::block::{self as this, Args, Arm, Block, BlockLanguage, Bodies, Body, CaseArms, Closed, CodePass,
    Cps, Definition, Definitions, Detached, Drives, End, Frame, Group, Halt, HasCode, HasOpenLabels, Heap,
    Hoisted, Join, Label, Labels, Lambda, Lambdas, Main, Next, Outer, Params, Pass, Reading, Reads, Return,
    Signatures, Site, Source, Stacked, Static, Statics, Supply, Tal, Together, Unpacked, Val, Vals, Values,
    WithCaptures, WithPack};

calls!(impl ['s, S, T: Ty] Args<'s, S, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Args<'s, S, U>;
    fn by<P>(self) -> Args<'s, S, P::R> where [P: Proof<L = T>];
});

calls!(impl ['s, S: Ty, A: Ty, T: Ty] Args<'s, S, HCons<A, T>> {
    fn value(self, value: Val<'s, A>) -> Args<'s, S, T>;
});

calls!(impl ['s, S: Ty, B: Ty] Args<'s, S, Poly<B>> {
    fn ty<U: Ty>(self, ty: Rep<'s, U>) -> Args<'s, S, Subst<B, U>>;
});

calls!(impl ['s, S: Ty, T: Ty] Args<'s, S, T> {
    fn made<L>(&self, b: &Scope<'s, L>) -> Vec<block::optimiser::Made>;
    fn prepend<A: Ty>(self, value: Val<'s, A>) -> Args<'s, HCons<A, S>, T>;
});

calls!(impl ['x, S: Ty] Args<'x, S, S> {
    fn none() -> Args<'x, S, S>;
});

calls!(impl ['s, F, T: Ty] Arm<'s, F, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Arm<'s, F, U>;
    fn by<P>(self) -> Arm<'s, F, P::R> where [P: Proof<L = T>];
});

calls!(impl ['s, F: Stacked] Block<'s, Cps, F> {
    fn known_function<S: Ty>(&self, function: Val<'s, Cont<S>>)
        -> Option<(Definition<'s, Reading<Cps, Id>, S>, block::optimiser::Callee)>;
    fn known_label<T: Ty>(&self, label: Label<'s, F, T>) -> Option<(Body<'s, F, Reading<Cps, Id>, T>, bool)>;
    fn divert<S: Ty, L: Ty, T: Ty>(&mut self, pattern: &block::optimiser::Pattern<'s, S, L, T>,
        x2: block::optimiser::Detour<'s, F, L, T>, rest: impl FnOnce(&mut Block<'s, Cps, F>) -> End<'s>)
        -> End<'s>;
    fn is_diverted<S: Ty>(&self, function: Val<'s, Cont<S>>) -> bool;
    fn diverted_call<S: Ty, T: Ty>(&mut self, function: Val<'s, Cont<S>>, args: &Args<'s, S, Ret<T>>)
        -> Option<Val<'s, T>>;
    fn diverted_tail_call<S: Ty, T: Ty>(&mut self, function: Val<'s, Cont<S>>, args: &Args<'s, S, Ret<T>>,
        to: Label<'s, F, HCons<T, HNil>>) -> Option<End<'s>>;
});

calls!(impl ['s, F: Stacked] Block<'s, Tal, F> {
    fn block<E: Ty, R: Ty>(&mut self, live: Vals<'s, E>, params: Rep<'s, R, kind::Row>,
        body: impl for<'c> FnOnce(Outer<'c, 's>, &mut Block<'c, Tal, F>, Vals<'c, E>, Label<'c, F, R>, Vals<'c, R>) -> End<'c>)
        -> Label<'s, F, R>;
});

calls!(impl ['s, F] Block<'s, Cps, F> {
    fn function<T: Ty>(&mut self, lambda: Lambda<'s, T>) -> Val<'s, T>;
    fn functions<X: TypeFn, G: Ty>(&mut self, types: Many<'s, Via<Reps, X>, G>,
        define: impl for<'i> FnOnce(&mut Inner<'i, 's, Together<'i>>, Many<'i, Via<Values, X>, G>) -> Many<'i, Via<Lambdas, X>, G>)
        -> Many<'s, Via<Values, X>, G>;
});

calls!(impl ['s, L, F] Block<'s, L, F> {
    fn reload<R: Ty>(&mut self, tuple: Val<'s, Tuple<R>>, rest: impl FnOnce(&mut Block<'s, L, F>) -> End<'s>)
        -> End<'s>;
});

calls!(impl ['s, L: BlockLanguage, F: Stacked] Block<'s, L, F> {
    fn forward<S: Ty, T: Ty>(&mut self, function: Val<'s, L::Function<S>>, args: Args<'s, S, T>,
        params: Params<'s, F, T>) -> End<'s>;
});

calls!(impl ['s, L: BlockLanguage, F] Block<'s, L, F> {
    fn fields<R: Ty>(&mut self, tuple: Val<'s, Tuple<R>>) -> Vals<'s, R>;
    fn jump<S: Ty>(&mut self, function: Val<'s, L::Function<S>>, args: Args<'s, S, HNil>) -> End<'s>;
    fn call<S: Ty, R: Ty>(&mut self, function: Val<'s, L::Function<S>>, args: Args<'s, S, Ret<R>>)
        -> Val<'s, R>;
    fn tail_call<S: Ty, R: Ty>(&mut self, function: Val<'s, L::Function<S>>, args: Args<'s, S, Ret<R>>,
        to: Label<'s, F, HCons<R, HNil>>) -> End<'s>;
    fn enter(&mut self, rest: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, L, F>>) -> End<'i>) -> End<'s>;
    fn goto<I>(&mut self, to: Label<'s, F, I::Row>, args: I) -> End<'s> where [I: IntoMany<'s, Values>];
    fn if0(&mut self, test: Val<'s, Int>, zero: Arm<'s, F, HNil>, other: Arm<'s, F, HNil>) -> End<'s>;
    fn case<I>(&mut self, sum: Val<'s, Sum<I::Row>>, arms: I) -> End<'s> where [I: IntoMany<'s, CaseArms<F>>];
    fn arm_to<R: Ty>(&mut self, to: Label<'s, F, R>) -> Arm<'s, F, R>;
    fn prim<I, R: Ty>(&mut self, op: prim::Prim<'s, I::Row, R>, operands: I) -> Val<'s, R>
        where [I: IntoMany<'s, Values>];
    fn evaluate<O: Ty, R: Ty>(&mut self, op: prim::Prim<'s, O, R>, operands: &Vals<'s, O>)
        -> Option<Val<'s, R>>;
    fn tuple<I>(&mut self, fields: I) -> Val<'s, Tuple<I::Row>> where [I: IntoMany<'s, Values>];
    fn field<R: Ty, A: Ty>(&mut self, tuple: Val<'s, Tuple<R>>, index: Index<R, A>) -> Val<'s, A>;
    fn inj<R: Ty, A: Ty>(&mut self, sum: Rep<'s, Sum<R>>, index: Index<R, A>, payload: Val<'s, A>)
        -> Val<'s, Sum<R>>;
    fn fold<B: Ty>(&mut self, mu: Rep<'s, Mu<B>>, value: Val<'s, Unfolded<B>>) -> Val<'s, Mu<B>>;
    fn unfold<B: Ty>(&mut self, value: Val<'s, Mu<B>>) -> Val<'s, Unfolded<B>>;
    fn pack<B: Ty, U: Ty>(&mut self, hidden: Rep<'s, U>, exists: Rep<'s, Exists<B>>,
        value: Val<'s, Subst<B, U>>) -> Val<'s, Exists<B>>;
    fn code_of<C: Ty, E: Ty>(&mut self, closure: Val<'s, Closure<C, E>>) -> Val<'s, C>;
    fn env_of<C: Ty, E: Ty>(&mut self, closure: Val<'s, Closure<C, E>>) -> Val<'s, E>;
    fn unpack<B: Ty>(&mut self, package: Val<'s, Exists<B>>,
        rest: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, L, F>>, Rep<'i, Free<'i>>, Val<'i, Subst<B, Free<'i>>>) -> End<'i>)
        -> End<'s>;
    fn unpack_for<B: Ty, R: Ty>(&mut self, package: Val<'s, Exists<B>>,
        body: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, L, F>>, Rep<'i, Free<'i>>, Val<'i, Subst<B, Free<'i>>>) -> Val<'i, R>)
        -> Val<'s, R>;
});

calls!(impl ['s, L: HasCode, F] Block<'s, L, F> {
    fn code<X: TypeFn, G: Ty>(&mut self, types: Many<'s, Via<Reps, X>, G>,
        define: impl for<'i> FnOnce(&mut Inner<'i, 's, Site<'i, L>>, Many<'i, Via<Statics, X>, G>) -> Many<'i, Via<Lambdas, X>, G>)
        -> Many<'s, Via<Statics, X>, G>;
    fn closure<S: Ty, E: Ty>(&mut self, code: Val<'s, L::Function<S>>, env: Val<'s, Tuple<E>>)
        -> Val<'s, Closure<L::Function<S>, Tuple<E>>>;
    fn inst<B: Ty, U: Ty>(&mut self, code: Val<'s, L::Function<Poly<B>>>, ty: Rep<'s, U>)
        -> Val<'s, L::Function<Subst<B, U>>>;
    fn remake<C: Ty, E: Ty>(&self, closure: Val<'s, Closure<C, E>>);
});

calls!(impl ['s, L: HasOpenLabels, F: Stacked] Block<'s, L, F> {
    fn label<R: Ty>(&mut self, params: Rep<'s, R, kind::Row>,
        body: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, L, F>>, Label<'i, F, R>, Vals<'i, R>) -> End<'i>)
        -> Label<'s, F, R>;
    fn join<T: Ty>(&mut self, ty: Rep<'s, T>,
        head: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, L, F>>, Label<'i, F, HCons<T, HNil>>) -> End<'i>)
        -> Val<'s, T>;
});

calls!(impl ['s, L: HasOpenLabels, F] Block<'s, L, F> {
    fn arm<R: Ty>(&mut self, params: Rep<'s, R, kind::Row>,
        body: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, L, F>>, Vals<'i, R>) -> End<'i>)
        -> Arm<'s, F, R>;
});

calls!(impl ['s] Block<'s, Cps, Heap> {
    fn suspend<T: Ty>(&mut self, ty: Rep<'s, T>,
        head: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, Cps, Heap>>, Val<'i, Cont<HCons<T, HNil>>>) -> End<'i>)
        -> Val<'s, T>;
});

calls!(impl ['s, F, From: HasCode, M, S: Ty] Body<'s, F, Reading<From, M>, S> {
    fn detach<W>(self, b: Scope<'s, Tal>, with: W) -> W::Out
        where [W: WithCaptures<'s, Body<'s, F, Reading<From, M>, S>>];
});

calls!(impl ['s, F, R, A: Ty] Body<'s, F, R, HCons<A, HNil>> {
    fn params<L>(self, b: &Scope<'s, L>) -> Rep<'s, HCons<A, HNil>, kind::Row>;
});

calls!(impl ['s, F, R, S: Ty] Body<'s, F, R, S> {
    fn outline<L>(self, b: &Scope<'s, L>) -> block::optimiser::Outline;
    fn copied<L>(self, b: &Scope<'s, L>) -> Body<'s, F, R, S>;
    fn apply<L, T: Ty>(self, b: &Scope<'s, L>, args: Args<'s, S, T>) -> Body<'s, F, R, T>;
    fn open<L, I>(self, b: &Scope<'s, L>, values: I) -> Body<'s, F, R, HNil>
        where [I: IntoMany<'s, Values, Row = S>];
    fn bind<L>(self, b: &Scope<'s, L>, params: Params<'s, F, S>) -> Body<'s, F, R, HNil> where [F: Stacked];
});

calls!(impl ['s, F, R, T: Ty] Body<'s, F, R, Ret<T>> {
    fn returning<L>(self, b: &Scope<'s, L>, to: Label<'s, F, HCons<T, HNil>>) -> Body<'s, F, R, HNil>;
});

calls!(impl ['s, F, R, T: Ty] Body<'s, F, R, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Body<'s, F, R, U>;
    fn by<P>(self) -> Body<'s, F, R, P::R> where [P: Proof<L = T>];
});

calls!(impl ['s, F, R] Body<'s, F, R, HNil> {
    fn waiting<L, W>(self, b: Scope<'s, L>, spare: usize, least: usize, with: W) -> Option<W::Out>
        where [W: block::optimiser::WithValues<'s>];
});

calls!(impl ['s, F: Stacked, From, M] Body<'s, F, Reading<From, M>, HNil> {
    fn translate<P>(self, b: &mut Block<'s, P::To, F>, pass: &mut P) -> End<'s>
        where [P: Pass<From = From, Map = M>];
});

calls!(impl ['s, F: Stacked, T: Ty] Body<'s, F, Reading<Cps, Id>, HCons<T, HNil>> {
    fn as_label<P>(self, b: &mut Block<'s, Cps, F>, pass: &mut P,
        head: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, Cps, F>>, &mut P, Label<'i, F, HCons<T, HNil>>) -> End<'i>)
        -> End<'s> where [P: Pass<From = Cps, To = Cps, Map = Id>];
});

calls!(trait [This] CodePass {
    fn closure<'s, F: Stacked, S: Ty, L: Ty>(&mut self, b: &mut Block<'s, This::To, F>,
        code: Val<'s, Source<This, S>>, env: Val<'s, Tuple<L>>)
        -> Val<'s, Closure<Source<This, S>, Tuple<L>>>;
    fn inst<'s, F: Stacked, B: Ty, U: Ty>(&mut self, b: &mut Block<'s, This::To, F>,
        code: Val<'s, Source<This, Poly<B>>>, ty: Rep<'s, U>) -> Val<'s, Source<This, Subst<B, U>>>;
});

calls!(impl ['s, R, S: Ty] Definition<'s, R, S> {
    fn params<L>(self, b: &Scope<'s, L>) -> Vec<block::optimiser::Param>;
    fn layers<L>(self, b: &Scope<'s, L>, most: usize) -> Vec<Vec<block::optimiser::Param>>;
    fn signature<L>(self, b: &Scope<'s, L>) -> Rep<'s, S, kind::Signature>;
    fn enter<F, L>(self, b: &Scope<'s, L>) -> Body<'s, F, R, S>;
});

calls!(impl ['s, R, T: Ty] Definition<'s, R, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Definition<'s, R, U>;
    fn by<P>(self) -> Definition<'s, R, P::R> where [P: Proof<L = T>];
});

calls!(impl ['s, F, M: DataMap, G: Ty, E: Ty] Detached<Group<'s, F, Reading<Cps, M>, G>, E> {
    fn attach<'c, L, F2, S: Ty>(&self, x1: Outer<'c, 's>, b: &mut Block<'c, L, F2>, index: Index<G, S>,
        supply: impl Supply<'c, L, F2, Reading<Cps, M>, G, E>) -> Body<'c, F2, Reading<Cps, M>, S>;
});

calls!(impl ['s, F, R, S: Ty, E: Ty] Detached<Body<'s, F, R, S>, E> {
    fn attach<'c>(&self, x1: Outer<'c, 's>, b: &mut Block<'c, Tal, F>, values: Vals<'c, E>)
        -> Body<'c, F, R, S>;
});

calls!(impl ['s, F, R, T: Ty, E: Ty] Detached<Join<'s, F, R, T>, E> {
    fn attach<'c>(&self, x1: Outer<'c, 's>, b: &mut Block<'c, Tal, F>, values: Vals<'c, E>,
        this: Label<'c, F, T>) -> Body<'c, F, R, T>;
});

calls!(impl ['s, F, From: HasCode, M: DataMap, G: Ty] Group<'s, F, Reading<From, M>, G> {
    fn open_code<L>(self, b: &Scope<'s, L>, codes: Many<'s, Via<Statics, Reading<From, M>>, G>)
        -> (Many<'s, Definitions<Reading<From, M>>, G>, Body<'s, F, Reading<From, M>, HNil>);
});

calls!(impl ['s, F, M: DataMap, G: Ty] Group<'s, F, Reading<Cps, M>, G> {
    fn detach<L, W>(self, b: Scope<'s, L>, with: W) -> W::Out
        where [W: WithCaptures<'s, Group<'s, F, Reading<Cps, M>, G>>];
    fn open<L>(self, b: &Scope<'s, L>, values: Many<'s, Via<Values, Reading<Cps, M>>, G>)
        -> (Many<'s, Definitions<Reading<Cps, M>>, G>, Body<'s, F, Reading<Cps, M>, HNil>);
});

calls!(impl ['s, F, R, G: Ty] Group<'s, F, R, G> {
    fn name<L, S: Ty, T: Ty>(self, b: &Scope<'s, L>, index: Index<G, S>, value: Val<'s, T>) -> Val<'s, T>;
    fn is_called<L, S: Ty>(self, b: &Scope<'s, L>, index: Index<G, S>) -> bool;
});

calls!(impl ['s, F, R, T: Ty] Group<'s, F, R, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Group<'s, F, R, U>;
    fn by<P>(self) -> Group<'s, F, R, P::R> where [P: Proof<L = T>];
});

calls!(impl ['s, F, R: TypeFn, G: Ty] Group<'s, F, R, G> {
    fn signatures<L>(self, b: &Scope<'s, L>) -> Many<'s, Signatures, G>;
    fn types<L>(self, b: &Scope<'s, L>) -> Many<'s, Via<Reps, R>, G>;
});

calls!(impl ['s, F: Stacked, G: Ty] Group<'s, F, Reading<Cps, Id>, G> {
    fn on_demand<P>(self, b: &mut Block<'s, Cps, F>, pass: &mut P,
        rest: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, Cps, F>>, &mut P, block::optimiser::Defined<'i, F>) -> End<'i>)
        -> End<'s> where [P: Pass<From = Cps, To = Cps, Map = Id>];
});

calls!(impl ['s, T: Ty] Halt<'s, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Halt<'s, U>;
    fn by<P>(self) -> Halt<'s, P::R> where [P: Proof<L = T>];
    fn label<F>(self) -> Label<'s, F, HCons<T, HNil>>;
});

calls!(impl ['s, F, From: HasCode, M, T: Ty] Join<'s, F, Reading<From, M>, T> {
    fn detach<W>(self, b: Scope<'s, Tal>, with: W) -> W::Out
        where [W: WithCaptures<'s, Join<'s, F, Reading<From, M>, T>>];
});

calls!(impl ['s, F, R, T: Ty] Join<'s, F, R, T> {
    fn name<L, U: Ty>(self, b: &Scope<'s, L>, label: Label<'s, F, U>) -> Label<'s, F, U>;
    fn facts<L>(self, b: &Scope<'s, L>) -> block::optimiser::Target;
    fn known_switch<L, W>(self, b: Scope<'s, L>, with: W) -> Result<W::Out, W>
        where [W: block::optimiser::WithSwitch<'s, F, R, T>];
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Join<'s, F, R, U>;
    fn by<P>(self) -> Join<'s, F, R, P::R> where [P: Proof<L = T>];
    fn params<L>(self, b: &Scope<'s, L>) -> Rep<'s, T, kind::Row>;
    fn open<L>(self, b: &Scope<'s, L>, label: Label<'s, F, T>) -> (Body<'s, F, R, T>, Body<'s, F, R, HNil>);
});

calls!(impl ['s, F: Stacked, T: Ty] Join<'s, F, Reading<Cps, Id>, T> {
    fn on_demand<P>(self, b: &mut Block<'s, Cps, F>, pass: &mut P) -> End<'s>
        where [P: Pass<From = Cps, To = Cps, Map = Id>];
});

calls!(impl ['s, F, T: Ty] Label<'s, F, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Label<'s, F, U>;
    fn by<P>(self) -> Label<'s, F, P::R> where [P: Proof<L = T>];
});

calls!(impl ['s, T: Ty] Lambda<'s, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Lambda<'s, U>;
    fn by<P>(self) -> Lambda<'s, P::R> where [P: Proof<L = T>];
});

const _: () = { use Next::{Body, End}; };

calls!(impl ['s, F: Stacked, P: Pass] Next<'s, F, P> {
    fn finish(self, b: &mut Block<'s, P::To, F>, pass: &mut P) -> End<'s>;
});

calls!(impl ['c, 's] Outer<'c, 's> {
    fn rep<T: Ty, K>(self, ty: Rep<'s, T, K>) -> Rep<'c, T, K>;
    fn code<T: Ty>(self, code: Static<'s, T>) -> Static<'c, T>;
    fn halt<T: Ty>(self, halt: Halt<'s, T>) -> Halt<'c, T>;
    fn returns<F, T: Ty>(self, returns: Return<'s, F, T>) -> Return<'c, F, T>;
    fn definition<From: HasCode, M, S: Ty>(self, code: Definition<'s, Reading<From, M>, S>)
        -> Definition<'c, Reading<From, M>, S>;
});

calls!(impl ['s, F, A: Ty, T: Ty] Params<'s, F, HCons<A, T>> {
    fn value<L>(self, b: &Scope<'s, L>) -> (Val<'s, A>, Params<'s, F, T>);
});

calls!(impl ['s, F, B: Ty] Params<'s, F, Poly<B>> {
    fn ty<L>(self, b: &mut Block<'s, L, F>,
        rest: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, L, F>>, Rep<'i, Free<'i>>, Params<'i, F, Subst<B, Free<'i>>>) -> End<'i>)
        -> End<'s>;
});

calls!(impl ['s, F, T: Ty] Params<'s, F, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Params<'s, F, U>;
    fn by<P>(self) -> Params<'s, F, P::R> where [P: Proof<L = T>];
});

calls!(impl ['s, F: Stacked, R: Ty] Params<'s, F, Ret<R>> {
    fn returns<L>(self, b: &Scope<'s, L>) -> Return<'s, F, R>;
});

calls!(trait [This] Pass {
    fn prim<'s, F: Stacked, L: Ty, R: Ty>(&mut self, b: &mut Block<'s, This::To, F>, op: prim::Prim<'s, L, R>,
        operands: Vals<'s, L>) -> Val<'s, R>;
    fn tuple<'s, F: Stacked, L: Ty>(&mut self, b: &mut Block<'s, This::To, F>, fields: Vals<'s, L>)
        -> Val<'s, Tuple<L>>;
    fn field<'s, F: Stacked, L: Ty, A: Ty>(&mut self, b: &mut Block<'s, This::To, F>,
        tuple: Val<'s, Tuple<L>>, index: Index<L, A>) -> Val<'s, A>;
    fn inj<'s, F: Stacked, L: Ty, A: Ty>(&mut self, b: &mut Block<'s, This::To, F>, sum: Rep<'s, Sum<L>>,
        index: Index<L, A>, payload: Val<'s, A>) -> Val<'s, Sum<L>>;
    fn fold<'s, F: Stacked, B: Ty>(&mut self, b: &mut Block<'s, This::To, F>, mu: Rep<'s, Mu<B>>,
        value: Val<'s, Unfolded<B>>) -> Val<'s, Mu<B>>;
    fn unfold<'s, F: Stacked, B: Ty>(&mut self, b: &mut Block<'s, This::To, F>, value: Val<'s, Mu<B>>)
        -> Val<'s, Unfolded<B>>;
    fn pack<'s, F: Stacked, B: Ty, U: Ty>(&mut self, b: &mut Block<'s, This::To, F>, hidden: Rep<'s, U>,
        exists: Rep<'s, Exists<B>>, value: Val<'s, Subst<B, U>>) -> Val<'s, Exists<B>>;
    fn unpack<'s, F: Stacked, B: Ty>(&mut self, b: &mut Block<'s, This::To, F>, package: Val<'s, Exists<B>>,
        rest: Unpacked<'s, F, Reads<This>, B>) -> Next<'s, F, This>;
    fn goto<'s, F: Stacked, L: Ty>(&mut self, b: &mut Block<'s, This::To, F>, to: Label<'s, F, L>,
        args: Vals<'s, L>) -> Next<'s, F, This>;
    fn intercept<'s, F: Stacked>(&mut self, x1: &mut Block<'s, This::To, F>,
        x2: Body<'s, F, Reads<This>, HNil>) -> Option<End<'s>>;
    fn if0<'s, F: Stacked>(&mut self, b: &mut Block<'s, This::To, F>, test: Val<'s, Int>,
        zero: Body<'s, F, Reads<This>, HNil>, other: Body<'s, F, Reads<This>, HNil>) -> Next<'s, F, This>;
    fn case<'s, F: Stacked, L: Ty>(&mut self, b: &mut Block<'s, This::To, F>, sum: Val<'s, Sum<L>>,
        arms: Many<'s, Bodies<F, Reads<This>>, L>) -> Next<'s, F, This>;
    fn label<'s, F: Stacked, L: Ty>(&mut self, b: &mut Block<'s, This::To, F>,
        join: Join<'s, F, Reads<This>, L>) -> Next<'s, F, This>;
    fn functions<'s, F: Stacked, G: Ty>(&mut self, b: &mut Block<'s, This::To, F>,
        group: Group<'s, F, Reads<This>, G>) -> Next<'s, F, This>;
    fn jump<'s, F: Stacked, S: Ty>(&mut self, b: &mut Block<'s, This::To, F>,
        function: Val<'s, Source<This, S>>, args: Args<'s, S, HNil>) -> Next<'s, F, This>;
    fn call<'s, F: Stacked, S: Ty, T: Ty>(&mut self, b: &mut Block<'s, This::To, F>,
        function: Val<'s, Source<This, S>>, args: Args<'s, S, Ret<T>>,
        rest: Body<'s, F, Reads<This>, HCons<T, HNil>>) -> Next<'s, F, This>;
    fn tail_call<'s, F: Stacked, S: Ty, T: Ty>(&mut self, b: &mut Block<'s, This::To, F>,
        function: Val<'s, Source<This, S>>, args: Args<'s, S, Ret<T>>, to: Label<'s, F, HCons<T, HNil>>)
        -> Next<'s, F, This>;
});

calls!(impl ['s, F, T: Ty] Return<'s, F, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Return<'s, F, U>;
    fn by<P>(self) -> Return<'s, F, P::R> where [P: Proof<L = T>];
    fn label(self) -> Label<'s, F, HCons<T, HNil>>;
});

calls!(impl ['s, L: HasCode] Site<'s, L> {
    fn closed_lambda<S: Ty>(&mut self, signature: Rep<'s, S, kind::Signature>,
        body: impl for<'c> FnOnce(Outer<'c, 's>, &mut Block<'c, L, Frame<'c>>, Params<'c, Frame<'c>, S>) -> End<'c>)
        -> Lambda<'s, L::Function<S>>;
});

calls!(impl ['s, L] Site<'s, L> {
    fn main<F, T: Ty>(&mut self, result: Rep<'s, T>,
        body: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, L, F>>, Halt<'i, T>) -> End<'i>)
        -> Main<'s, T>;
    fn type_of<T: Ty>(&self, value: Val<'s, T>) -> Rep<'s, T>;
    fn types_of<R: Ty>(&self, values: &Vals<'s, R>) -> Rep<'s, R, kind::Row>;
    fn row_of<F, R: Ty>(&self, label: Label<'s, F, R>) -> Rep<'s, R, kind::Row>;
    fn name<T: Ty>(&self, value: Val<'s, T>, name: &str) -> Val<'s, T>;
    fn known_literal<T: Ty>(&self, value: Val<'s, T>) -> Option<Literal>;
    fn known_field<R: Ty, A: Ty>(&self, tuple: Val<'s, Tuple<R>>, index: Index<R, A>) -> Option<Val<'s, A>>;
    fn known_fold<B: Ty>(&self, value: Val<'s, Mu<B>>) -> Option<Val<'s, Unfolded<B>>>;
    fn known_closure<C: Ty, E: Ty>(&self, value: Val<'s, Closure<C, E>>) -> Option<(Val<'s, C>, Val<'s, E>)>;
    fn known_arm<F, R, G: Ty>(&self, sum: Val<'s, Sum<G>>, arms: &Many<'s, Bodies<F, R>, G>)
        -> Option<Body<'s, F, R, HNil>>;
    fn int(&self, n: i64) -> Val<'s, Int>;
    fn float(&self, x: f64) -> Val<'s, Float>;
    fn string(&self, s: Arc<[u8]>) -> Val<'s, Str>;
    fn unit(&self) -> Val<'s, Unit>;
});

calls!(impl ['s] Site<'s, Cps> {
    fn lambda<S: Ty>(&mut self, signature: Rep<'s, S, kind::Signature>,
        body: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, Cps, Frame<'i>>>, Params<'i, Frame<'i>, S>) -> End<'i>)
        -> Lambda<'s, Cont<S>>;
    fn heap_lambda<S: Ty>(&mut self, signature: Rep<'s, S, kind::Signature>,
        body: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, Cps, Heap>>, Params<'i, Heap, S>) -> End<'i>)
        -> Lambda<'s, Cont<S>>;
    fn wrapper<T: Ty>(&self, lambda: Lambda<'s, T>) -> Lambda<'s, T>;
});

calls!(impl ['s, T: Ty] Static<'s, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Static<'s, U>;
    fn by<P>(self) -> Static<'s, P::R> where [P: Proof<L = T>];
    fn value(self) -> Val<'s, T>;
});

implements!(trait ['c, L, F, R: TypeFn, G: Ty, E: Ty] Supply<'c, L, F, R, G, E> {
    fn captured<A: Ty>(&mut self, b: &mut Block<'c, L, F>, index: Index<E, A>) -> Val<'c, A>;
    fn sibling<S: Ty>(&mut self, b: &mut Block<'c, L, F>, index: Index<G, S>) -> Val<'c, R::Of<S>>;
});

calls!(impl ['s] Together<'s> {
    fn helper<T: Ty>(&mut self, lambda: Lambda<'s, T>) -> Val<'s, T>;
});

calls!(impl ['s, F, R, B: Ty] Unpacked<'s, F, R, B> {
    fn open<L, U: Ty>(self, b: &Scope<'s, L>, ty: Rep<'s, U>, value: Val<'s, Subst<B, U>>)
        -> Body<'s, F, R, HNil>;
});

calls!(impl ['s, F, R, T: Ty] Unpacked<'s, F, R, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Unpacked<'s, F, R, U>;
    fn by<P>(self) -> Unpacked<'s, F, R, P::R> where [P: Proof<L = T>];
});

calls!(impl ['s, T: Ty] Val<'s, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Val<'s, U>;
    fn by<P>(self) -> Val<'s, P::R> where [P: Proof<L = T>];
});

implements!(trait ['s, X] WithCaptures<'s, X> {
    type Out;
    fn with<E: Ty>(self, captured: Vals<'s, E>, code: Detached<X, E>) -> Self::Out;
});

implements!(trait ['s, B: Ty] WithPack<'s, B> {
    type Out;
    fn with<U: Ty>(self, hidden: Rep<'s, U>, contents: Val<'s, Subst<B, U>>) -> Self::Out;
});
