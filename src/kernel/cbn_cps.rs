//! The rules of the call-by-name CPS language, from Staps's notes on Barthe, Hatcliff and Sørensen.
//!
//! Every negation in the notes is fixed by the sort that it stands in, so a term is indexed by the
//! type under the negations. There is one continuation variable, so it needs no binder: the index
//! of an answer or a continuation says what `k` takes. Numbers are those of the notes' rules.

use crate::types::*;
use std::sync::Arc;

crate::language! {
    /// Call-by-name continuation-passing style, with one continuation variable, `k`.
    ///
    /// | Term | Judgement |
    /// |---|---|
    /// | [`Computation`] or [`Argument`] of type `C` | `Γ ⊢ M : ¬¬C` |
    /// | [`Value`] of type `C` | `Γ ⊢ V : C` |
    /// | [`Answer`] of type `C` | `Γ, k : ¬C ⊢ A : ⊥` |
    /// | [`Continuation`] of type `Fun<A, C>` | `Γ, k : ¬C ⊢ K : ¬A` |
    ///
    /// On the right, a type stands for its image under [`Negated`](crate::types::cbn::Negated).
    pub CbnCps, programs are Computation;

    /// Terms `M` that wait for a continuation. A variable is one (rule 1).
    sort Computation, analysed by ComputationCases {
        /// `λk. A` (rule 2).
        suspend<C>(body: Answer<C>) -> C;
        /// `V C` (rule 3).
        ty_app<B: Body, U>(function: Value<All<B>>, argument: Rep<U>) -> Subst<B, U>;
        /// `V N` (rule 4).
        app<A, B>(function: Value<Fun<A, B>>, argument: Argument<A>) -> B;
        /// `op N_0 ..`, which runs each operand once, from left to right.
        prim<L: Row, R>(op: Prim<L, R>, operands: Argument<Each<L>>) -> R;
    }

    /// The source language's abstractions, `V`.
    sort Value, analysed by ValueCases {
        /// `λx. λk. A` (rule 7).
        abs<A, B>(body: Answer<Bind<A, B>>) -> Fun<A, B>;
        /// `λα. λk. A` (rule 8, corrected: the premise is about `A`, and not `⊥`).
        ty_abs<B: Body>(body: Answer<TyBind<B>>) -> All<B>;
    }

    /// What is passed or stored without being run, `N`. A type argument (rule 6) is a `Rep`.
    sort Argument, analysed by ArgumentCases {
        /// `λk. A` (rule 5).
        delay<C>(body: Answer<C>) -> C;
    }

    /// Terms `A` of type `⊥`. Each uses `k` exactly once.
    sort Answer, analysed by AnswerCases {
        /// `K V` (rule 9).
        give<A, C>(to: Continuation<Fun<A, C>>, value: Value<A>) -> C;
        /// `M K` (rule 10, corrected: `M : ¬¬A` and `K : ¬A`).
        run<A, C>(computation: Computation<A>, to: Continuation<Fun<A, C>>) -> C;
        /// `let x = N in A`
        define<A, C>(value: Argument<A>, body: Answer<Bind<A, C>>) -> C;
        /// `let rec xs = Vs in A`, where each variable is `λk. k V`.
        define_rec<L: Row, C>(group: Answer<Rec<Value, L, C>>) -> C;
        /// `K n`
        int<C>(to: Continuation<Fun<Int, C>>, n: Data<i64>) -> C;
        /// `K x`
        float<C>(to: Continuation<Fun<Float, C>>, x: Data<f64>) -> C;
        /// `K s`
        string<C>(to: Continuation<Fun<Str, C>>, s: Data<Arc<[u8]>>) -> C;
        /// `K (N_0, ..)`
        tuple<L: Row, C>(to: Continuation<Fun<Tuple<L>, C>>, fields: Argument<Each<L>>) -> C;
        /// `K (inj i N)`
        inj<L: Row, A, C>(to: Continuation<Fun<Sum<L>, C>>, index: Index<L, A>, payload: Argument<A>) -> C;
        /// `K (pack C N)`
        pack<B: Body, U, C>(
            to: Continuation<Fun<Exists<B>, C>>,
            hidden: Rep<U>,
            value: Argument<Subst<B, U>>,
        ) -> C;
    }

    /// Terms `K` that wait for a value. Each eliminates it at once, so `y` is in no context.
    sort Continuation, analysed by ContinuationCases {
        /// `k` (rule 11).
        k<C>(takes: Rep<C>) -> Fun<C, C>;
        /// `λy. y N K` (rule 12).
        push<A, B, C>(argument: Argument<A>, then: Continuation<Fun<B, C>>) -> Fun<Fun<A, B>, C>;
        /// `λy. y C K` (rule 13).
        push_type<B: Body, U, C>(
            all: Rep<All<B>>,
            argument: Rep<U>,
            then: Continuation<Fun<Subst<B, U>, C>>,
        ) -> Fun<All<B>, C>;
        /// `λy. y.i K`
        field<L: Row, A, C>(
            tuple: Rep<Tuple<L>>,
            index: Index<L, A>,
            then: Continuation<Fun<A, C>>,
        ) -> Fun<Tuple<L>, C>;
        /// `λy. (case y of x -> N_i) K`
        case<L: Row, R, C>(arms: Argument<Arms<L, R>>, then: Continuation<Fun<R, C>>) -> Fun<Sum<L>, C>;
        /// `λy. (if0 y then N else N') K`
        if0<A, C>(zero: Argument<A>, other: Argument<A>, then: Continuation<Fun<A, C>>) -> Fun<Int, C>;
        /// `λy. K (fold y)`
        fold<B: Body, C>(then: Continuation<Fun<Mu<B>, C>>) -> Fun<Subst<B, Mu<B>>, C>;
        /// `λy. K (unfold y)`
        unfold<B: Body, C>(mu: Rep<Mu<B>>, then: Continuation<Fun<Subst<B, Mu<B>>, C>>) -> Fun<Mu<B>, C>;
        /// `λy. (unpack [a] x = y in N) K`
        unpack<B: Body, R, C>(body: Argument<Unpack<B, R>>, then: Continuation<Fun<R, C>>) -> Fun<Exists<B>, C>;
        /// `λ(). N K`
        sequence<A, C>(rest: Argument<A>, then: Continuation<Fun<A, C>>) -> Fun<Unit, C>;
    }
}
