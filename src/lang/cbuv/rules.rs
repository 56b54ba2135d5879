//! The rules of call-by-unboxed-value.
//!
//! A type variable has no kind of its own here. Each use of an atomic type states its
//! representation, as in `RefVal<A>` or `IntVal<A>`, and a use at the wrong one has no values. Only
//! `on_ref`, `on_int` and `on_float` take a binder, so every variable is atomic; and a [`Match`]
//! follows its type former by former, so it covers every shape, and none exists for an unknown type.

use super::Primitive;
use crate::types::*;
use std::sync::Arc;

crate::language! {
    /// Call-by-unboxed-value. A program of type `P` is a computation that returns a structure `P`.
    pub Cbuv, programs are Main, own notation;

    /// Structures. One whose type is `RefVal`, `IntVal` or `FloatVal` is a single atomic value.
    sort Value, analysed by ValueCases {
        /// `n : Int`
        int(n: Data<i64>) -> IntVal<Int>;
        /// `n : Nat`, taken modulo 2^62.
        natural(n: Data<i64>) -> IntVal<Natural>;
        /// `x : Float`
        float(x: Data<f64>) -> FloatVal<Float>;
        /// `s : String`
        string(s: Data<Arc<[u8]>>) -> RefVal<Str>;
        /// From `S : P`, `box S : Box P`.
        boxed<P>(contents: Value<P>) -> RefVal<Boxed<P>>;
        /// From `F : Q`, `clos F : Clos Q`.
        clos<Q>(code: Match<Q>) -> RefVal<Clos<Q>>;
        /// From `V : A[mu a. A/a]`, `fold V : mu a. A`.
        fold<A: Body>(mu: Rep<Mu<A>>, value: Value<RefVal<Subst<A, Mu<A>>>>) -> RefVal<Mu<A>>;
        /// From `V : mu a. A`, `unfold V : A[mu a. A/a]`.
        unfold<A: Body>(value: Value<RefVal<Mu<A>>>) -> RefVal<Subst<A, Mu<A>>>;
        /// From `S_i : L_i`, `(S_0, ..) : Tuple<L>`.
        tuple<L: Row>(fields: Value<Each<L>>) -> Tuple<L>;
        /// From `S : L_i`, `inj i S : Sum<L>`.
        inj<L: Row, P>(sum: Rep<Sum<L>>, index: Index<L, P>, payload: Value<P>) -> Sum<L>;
        /// From `S : P[T/a]`, `pack [T] S : exists a. P`.
        pack<P: Body, T>(hidden: Rep<T>, exists: Rep<Exists<P>>, contents: Value<Subst<P, T>>) -> Exists<P>;
    }

    /// Atomic computations, which are ready to run.
    sort Comp, analysed by CompCases {
        /// From `S : P`, `ret S : Ret P`.
        ret<P>(result: Value<P>) -> Returner<P>;
        /// From `F : Q`, `proc F : Proc Q`, which pops its arguments off the stack.
        proc<Q>(code: Match<Q>) -> Proc<Q>;
        /// From `M : Ret P` and `G : P ⊢ B`, `do M as G : B`.
        to<P, B>(first: Comp<Returner<P>>, rest: Match<Fun<P, Eval<B>>>) -> B;
        /// From `S : P` and `G : P ⊢ B`, `match S as G : B`.
        cut<P, B>(structure: Value<P>, rest: Match<Fun<P, Eval<B>>>) -> B;
        /// From `V : Box P` and `G : P ⊢ B`, `unbox V as G : B`.
        unbox<P, B>(value: Value<RefVal<Boxed<P>>>, rest: Match<Fun<P, Eval<B>>>) -> B;
        /// From `L : Eval B`, `L .eval sub : B`.
        eval<B>(call: Call<Eval<B>>) -> B;
        /// From `L : Eval B`, `L .eval run : B`.
        eval_run<B>(call: Call<EvalRun<B>>) -> B;
        /// From `fs : L ⊢ d_i : L_i` and `fs : L ⊢ M : B`, `def rec fs = ds in M : B`.
        define_rec<L: Row, B>(group: Comp<Rec<Def, L, B>>) -> B;
    }

    /// Calls whose stack is not yet complete.
    sort Call, analysed by CallCases {
        /// From `F : Q`, `fun F : Q`.
        lambda<Q>(code: Match<Q>) -> Q;
        /// From `V : Clos Q`, `call V : Q`.
        call<Q>(closure: Value<RefVal<Clos<Q>>>) -> Q;
        /// From `M : Proc Q`, `enter M : Q`, which pushes its arguments and then runs `M`.
        enter<Q>(procedure: Comp<Proc<Q>>) -> Q;
        /// From `f : Q`, `f# : Q`.
        prim<Q>(operation: Primitive<Q>) -> Q;
        /// From `L : P -> Q` and `S : P`, `L S : Q`.
        app<P, Q>(call: Call<Fun<P, Q>>, argument: Value<P>) -> Q;
        /// From `L : forall a. Q`, `L [T] : Q[T/a]`.
        ty_app<Q: Body, T>(call: Call<All<Q>>, argument: Rep<T>) -> Subst<Q, T>;
        /// From `L : Q & R`, `L .0 : Q`.
        fst<Q, R>(call: Call<With<Q, R>>) -> Q;
        /// From `L : Q & R`, `L .1 : R`.
        snd<Q, R>(call: Call<With<Q, R>>) -> R;
    }

    /// Code that answers every stack of its type. The code `G : P ⊢ B` that takes a structure apart
    /// is that of type `Fun<P, Eval<B>>`.
    sort Match, analysed by MatchCases {
        /// The copattern `.eval sub`, and what then runs.
        on_eval<B>(body: Comp<B>) -> Eval<B>;
        /// The copattern `.eval run`, and what then runs.
        on_eval_run<B>(body: Comp<B>) -> EvalRun<B>;
        /// The copattern `[a]`.
        on_type<Q: Body>(rest: Match<TyBind<Q>>) -> All<Q>;
        /// The copatterns `.0` and `.1`.
        on_choice<Q, R>(first: Match<Q>, second: Match<R>) -> With<Q, R>;
        /// No copattern, since `Top` has no stack.
        on_top() -> Top;
        /// The pattern `val ref x`.
        on_ref<A, Q>(rest: Match<Bind<RefVal<A>, Q>>) -> Fun<RefVal<A>, Q>;
        /// The pattern `val int x`.
        on_int<A, Q>(rest: Match<Bind<IntVal<A>, Q>>) -> Fun<IntVal<A>, Q>;
        /// The pattern `val flt x`.
        on_float<A, Q>(rest: Match<Bind<FloatVal<A>, Q>>) -> Fun<FloatVal<A>, Q>;
        /// The pattern `()`, which also ends every other tuple.
        on_unit<Q>(rest: Match<Q>) -> Fun<Unit, Q>;
        /// Matches a tuple's first field, and then the others.
        on_field<P, L: Row, Q>(rest: Match<Fun<P, Fun<Tuple<L>, Q>>>) -> Fun<Tuple<HCons<P, L>>, Q>;
        /// No pattern, since `0` has no structure. It also ends every other sum.
        on_void<Q>(result: Rep<Q>) -> Fun<Sum<HNil>, Q>;
        /// Matches a sum's first summand, or one of the others.
        on_summand<P, L: Row, Q>(
            first: Match<Fun<P, Q>>,
            others: Match<Fun<Sum<L>, Q>>,
        ) -> Fun<Sum<HCons<P, L>>, Q>;
        /// The pattern `pack [a] p`. The hidden type does not escape into `Q`.
        on_pack<P: Body, Q>(result: Rep<Q>, rest: Match<TyBind<Fun<P, Shift<Q>>>>) -> Fun<Exists<P>, Q>;
    }

    /// The values that `def rec` can define.
    sort Def, analysed by DefCases {
        /// From `F : Q`, `clos F : Clos Q`.
        def<Q>(code: Match<Q>) -> RefVal<Clos<Q>>;
    }

    /// Whole programs.
    sort Main, analysed by MainCases {
        /// From `M : Ret P`, a program whose result has type `P`.
        main<P>(body: Comp<Returner<P>>) -> P;
        /// From `M : Void`, a program that stops only by a primitive such as `end#`.
        main_run(body: Comp<Void>) -> Void;
    }
}
