//! The rules of the call-by-name CPS language, from Staps's notes on Barthe, Hatcliff and Sørensen.
//!
//! Every negation in the notes is fixed by the sort that it stands in, so a term is indexed by the
//! type under the negations. There is one continuation variable, so it needs no binder: the index
//! of an answer or a continuation says what `k` takes. Numbers are those of the notes' rules.

use crate::types::*;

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
    pub CbnCps, programs are Computation, exported, own notation;

    /// Terms `M` that wait for a continuation. A variable is one (rule 1).
    sort Computation, analysed by ComputationCases {
        /// From `k : ¬C ⊢ A`, `λk. A : ¬¬C` (rule 2).
        suspend<C>(body: Answer<C>) -> C;
        /// From `V : forall a. B`, `V U : ¬¬B[U/a]` (rule 3).
        ty_app<B: Body, U>(function: Value<All<B>>, argument: Rep<U>) -> Subst<B, U>;
        /// From `V : A -> B` and `N : ¬¬A`, `V N : ¬¬B` (rule 4).
        app<A, B>(function: Value<Fun<A, B>>, argument: Argument<A>) -> B;
        /// From `op : L -> R` and `N_i : ¬¬L_i`, `op N_0 .. : ¬¬R`. It runs each operand once, in order.
        prim<L: Row, R>(op: Prim<L, R>, operands: Argument<Each<L>>) -> R;
    }

    /// The source language's abstractions, `V`.
    sort Value, analysed by ValueCases {
        /// From `x : ¬¬A, k : ¬B ⊢ body`, `λx. λk. body : A -> B` (rule 7).
        abs<A, B>(body: Answer<Bind<A, B>>) -> Fun<A, B>;
        /// From `a, k : ¬B ⊢ A`, `λa. λk. A : forall a. B` (rule 8, corrected: the premise is about
        /// `A`, and not `⊥`).
        ty_abs<B: Body>(body: Answer<TyBind<B>>) -> All<B>;
    }

    /// What is passed or stored without being run, `N`. A type argument (rule 6) is a `Rep`.
    sort Argument, analysed by ArgumentCases {
        /// From `k : ¬C ⊢ A`, `λk. A : ¬¬C` (rule 5).
        delay<C>(body: Answer<C>) -> C;
    }

    /// Terms `A` of type `⊥`. Each uses `k` exactly once, and each rule concludes under `k : ¬C`.
    sort Answer, analysed by AnswerCases {
        /// From `K : ¬A` and `V : A`, `K V` (rule 9).
        give<A, C>(to: Continuation<Fun<A, C>>, value: Value<A>) -> C;
        /// From `M : ¬¬A` and `K : ¬A`, `M K` (rule 10, with the notes' correction).
        run<A, C>(computation: Computation<A>, to: Continuation<Fun<A, C>>) -> C;
        /// From `N : ¬¬A` and `x : ¬¬A ⊢ body`, `let x = N in body`.
        define<A, C>(value: Argument<A>, body: Answer<Bind<A, C>>) -> C;
        /// From `xs : ¬¬L ⊢ V_i : L_i` and `xs : ¬¬L ⊢ A`, `let rec xs = Vs in A`. Each `x` is `λk. k V`.
        define_rec<L: Row, C>(group: Answer<Rec<Value, L, C>>) -> C;
        /// From `K : ¬int`, `K n`.
        int<C>(to: Continuation<Fun<Int, C>>, n: Data<i64>) -> C;
        /// From `K : ¬float`, `K x`.
        float<C>(to: Continuation<Fun<Float, C>>, x: Data<f64>) -> C;
        /// From `K : ¬string`, `K s`.
        string<C>(to: Continuation<Fun<Str, C>>, s: Data<std::sync::Arc<[u8]>>) -> C;
        /// From `K : ¬Tuple<L>` and `N_i : ¬¬L_i`, `K (N_0, ..)`.
        tuple<L: Row, C>(to: Continuation<Fun<Tuple<L>, C>>, fields: Argument<Each<L>>) -> C;
        /// From `K : ¬Sum<L>` and `N : ¬¬L_i`, `K (inj i N)`.
        inj<L: Row, A, C>(to: Continuation<Fun<Sum<L>, C>>, index: Index<L, A>, payload: Argument<A>) -> C;
        /// From `K : ¬(exists a. B)` and `N : ¬¬B[U/a]`, `K (pack U N)`.
        pack<B: Body, U, C>(
            to: Continuation<Fun<Exists<B>, C>>,
            hidden: Rep<U>,
            value: Argument<Subst<B, U>>,
        ) -> C;
    }

    /// Terms `K` that wait for a value. Each eliminates it at once, so `y` is in no context.
    sort Continuation, analysed by ContinuationCases {
        /// `k : ¬C` (rule 11).
        k<C>(takes: Rep<C>) -> Fun<C, C>;
        /// From `N : ¬¬A` and `K : ¬B`, `λy. y N K : ¬(A -> B)` (rule 12).
        push<A, B, C>(argument: Argument<A>, then: Continuation<Fun<B, C>>) -> Fun<Fun<A, B>, C>;
        /// From `K : ¬B[U/a]`, `λy. y U K : ¬(forall a. B)` (rule 13).
        push_type<B: Body, U, C>(
            all: Rep<All<B>>,
            argument: Rep<U>,
            then: Continuation<Fun<Subst<B, U>, C>>,
        ) -> Fun<All<B>, C>;
        /// From `K : ¬L_i`, `λy. y.i K : ¬Tuple<L>`.
        field<L: Row, A, C>(
            tuple: Rep<Tuple<L>>,
            index: Index<L, A>,
            then: Continuation<Fun<A, C>>,
        ) -> Fun<Tuple<L>, C>;
        /// From `x : ¬¬L_i ⊢ N_i : ¬¬R` and `K : ¬R`, `λy. (case y of x -> N_i) K : ¬Sum<L>`.
        case<L: Row, R, C>(arms: Argument<Arms<L, R>>, then: Continuation<Fun<R, C>>) -> Fun<Sum<L>, C>;
        /// From `N : ¬¬A`, `N' : ¬¬A` and `K : ¬A`, `λy. (if0 y then N else N') K : ¬int`.
        if0<A, C>(zero: Argument<A>, other: Argument<A>, then: Continuation<Fun<A, C>>) -> Fun<Int, C>;
        /// From `K : ¬(mu a. B)`, `λy. K (fold y) : ¬B[mu a. B/a]`.
        fold<B: Body, C>(then: Continuation<Fun<Mu<B>, C>>) -> Fun<Subst<B, Mu<B>>, C>;
        /// From `K : ¬B[mu a. B/a]`, `λy. K (unfold y) : ¬(mu a. B)`.
        unfold<B: Body, C>(mu: Rep<Mu<B>>, then: Continuation<Fun<Subst<B, Mu<B>>, C>>) -> Fun<Mu<B>, C>;
        /// From `a, x : ¬¬B ⊢ N : ¬¬R` and `K : ¬R`, `λy. (unpack [a] x = y in N) K : ¬(exists a. B)`.
        unpack<B: Body, R, C>(body: Argument<Unpack<B, R>>, then: Continuation<Fun<R, C>>) -> Fun<Exists<B>, C>;
        /// From `N : ¬¬A` and `K : ¬A`, `λ(). N K : ¬unit`.
        sequence<A, C>(rest: Argument<A>, then: Continuation<Fun<A, C>>) -> Fun<Unit, C>;
    }
}
