//! The rules of System F, with tuples, sums, recursive and existential types, and primitives.

use crate::types::*;

crate::language! {
    /// System F. Evaluation is call-by-value, from left to right.
    pub Sf, programs are Expr, exported, own notation;

    /// Expressions.
    sort Expr, analysed by Cases {
        /// `n : int`
        int(n: Data<i64>) -> Int;
        /// `x : float`
        float(x: Data<f64>) -> Float;
        /// `s : string`
        string(s: Data<std::sync::Arc<[u8]>>) -> Str;
        /// From `op : L -> R` and `e_i : L_i`, `op(e_0, ..) : R`.
        prim<L: Row, R>(op: Prim<L, R>, operands: Expr<Each<L>>) -> R;
        /// A function or type abstraction is an expression.
        lambda<A>(function: Function<A>) -> A;
        /// From `f : A -> B` and `x : A`, `f x : B`.
        app<A, B>(function: Expr<Fun<A, B>>, argument: Expr<A>) -> B;
        /// From `e : forall a. B`, `e [U] : B[U/a]`.
        ty_app<B: Body, U>(function: Expr<All<B>>, argument: Rep<U>) -> Subst<B, U>;
        /// From `e : A` and `x : A ⊢ body : B`, `let x = e in body : B`.
        define<A, B>(value: Expr<A>, body: Expr<Bind<A, B>>) -> B;
        /// From `first : unit` and `rest : A`, `first; rest : A`. Unlike `let`, it runs `first` even by name.
        sequence<A>(first: Expr<Unit>, rest: Expr<A>) -> A;
        /// From `fs : L ⊢ v_i : L_i` and `fs : L ⊢ body : R`, `let rec fs = vs in body : R`.
        define_rec<L: Row, R>(group: Expr<Rec<Function, L, R>>) -> R;
        /// From `e_i : L_i`, `(e_0, ..) : Tuple<L>`.
        tuple<L: Row>(fields: Expr<Each<L>>) -> Tuple<L>;
        /// From `e : Tuple<L>`, `e.i : L_i`.
        field<L: Row, A>(tuple: Expr<Tuple<L>>, index: Index<L, A>) -> A;
        /// From `e : L_i`, `inj i e : Sum<L>`.
        inj<L: Row, A>(sum: Rep<Sum<L>>, index: Index<L, A>, payload: Expr<A>) -> Sum<L>;
        /// From `e : Sum<L>` and `x : L_i ⊢ arm_i : R`, `case e of arms : R`.
        case<L: Row, R>(sum: Expr<Sum<L>>, arms: Expr<Arms<L, R>>) -> R;
        /// From `n : int`, `zero : A` and `other : A`, `if0 n then zero else other : A`.
        if0<A>(test: Expr<Int>, zero: Expr<A>, other: Expr<A>) -> A;
        /// From `e : B[mu a. B/a]`, `fold e : mu a. B`.
        fold<B: Body>(mu: Rep<Mu<B>>, value: Expr<Subst<B, Mu<B>>>) -> Mu<B>;
        /// From `e : mu a. B`, `unfold e : B[mu a. B/a]`.
        unfold<B: Body>(value: Expr<Mu<B>>) -> Subst<B, Mu<B>>;
        /// From `e : B[U/a]`, `pack [U] e : exists a. B`.
        pack<B: Body, U>(hidden: Rep<U>, exists: Rep<Exists<B>>, value: Expr<Subst<B, U>>) -> Exists<B>;
        /// From `e : exists a. B` and `a, x : B ⊢ body : R`, `unpack [a] x = e in body : R`.
        unpack<B: Body, R>(package: Expr<Exists<B>>, body: Expr<Unpack<B, R>>) -> R;
    }

    /// The values that `let rec` can define.
    sort Function, analysed by FunctionCases {
        /// From `x : A ⊢ e : B`, `fun (x : A) -> e : A -> B`.
        abs<A, B>(body: Expr<Bind<A, B>>) -> Fun<A, B>;
        /// From `a ⊢ e : B`, `fun [a] -> e : forall a. B`. The body runs at each instantiation.
        ty_abs<B: Body>(body: Expr<TyBind<B>>) -> All<B>;
    }
}
