//! The rules of call-by-push-value: a value is, and a computation does.
//!
//! `A` ranges over the types of values and `B` over those of computations: `Returner`, `Fun`,
//! `With` and `All`. The sorts keep the terms apart, so the types need no second universe.

use crate::types::*;
use crate::{Grouped, Scope, Term};

crate::language! {
    /// Call-by-push-value. A program of type `A` is a computation that returns an `A`.
    pub Cbpv, programs are Main, exported, own notation;

    /// Values, which have no effects and take no steps.
    sort Value, analysed by ValueCases {
        /// `n : int`
        int(n: Data<i64>) -> Int;
        /// `x : float`
        float(x: Data<f64>) -> Float;
        /// `s : string`
        string(s: Data<std::sync::Arc<[u8]>>) -> Str;
        /// From `v_i : L_i`, `(v_0, ..) : Tuple<L>`.
        tuple<L: Row>(fields: Value<Each<L>>) -> Tuple<L>;
        /// From `v : L_i`, `inj i v : Sum<L>`.
        inj<L: Row, A>(sum: Rep<Sum<L>>, index: Index<L, A>, payload: Value<A>) -> Sum<L>;
        /// From `v : A[mu a. A/a]`, `fold v : mu a. A`.
        fold<A: Body>(mu: Rep<Mu<A>>, value: Value<Subst<A, Mu<A>>>) -> Mu<A>;
        /// From `v : A[U/a]`, `pack [U] v : exists a. A`.
        pack<A: Body, U>(hidden: Rep<U>, exists: Rep<Exists<A>>, value: Value<Subst<A, U>>) -> Exists<A>;
        /// From `m : B`, `thunk m : U B`.
        thunk<B>(body: Comp<B>) -> Thunk<B>;
    }

    /// Computations, which may have effects.
    sort Comp, analysed by CompCases {
        /// From `v : A`, `return v : F A`.
        ret<A>(value: Value<A>) -> Returner<A>;
        /// From `m : F A` and `x : A ⊢ n : B`, `let x <- m in n : B`.
        to<A, B>(first: Comp<Returner<A>>, rest: Comp<Bind<A, B>>) -> B;
        /// From `v : U B`, `force v : B`.
        force<B>(thunk: Value<Thunk<B>>) -> B;
        /// From `x : A ⊢ m : B`, `fun (x : A) -> m : A -> B`.
        abs<A, B>(body: Comp<Bind<A, B>>) -> Fun<A, B>;
        /// From `m : A -> B` and `v : A`, `m v : B`.
        app<A, B>(function: Comp<Fun<A, B>>, argument: Value<A>) -> B;
        /// From `a ⊢ m : B`, `fun [a] -> m : forall a. B`.
        ty_abs<B: Body>(body: Comp<TyBind<B>>) -> All<B>;
        /// From `m : forall a. B`, `m [U] : B[U/a]`.
        ty_app<B: Body, U>(function: Comp<All<B>>, argument: Rep<U>) -> Subst<B, U>;
        /// From `m : B` and `n : C`, `{m, n} : B & C`. Only the one that is projected runs.
        pair<B, C>(first: Comp<B>, second: Comp<C>) -> With<B, C>;
        /// From `m : B & C`, `fst m : B`.
        fst<B, C>(pair: Comp<With<B, C>>) -> B;
        /// From `m : B & C`, `snd m : C`.
        snd<B, C>(pair: Comp<With<B, C>>) -> C;
        /// From `op : L -> A` and `v_i : L_i`, `op v_0 .. : F A`.
        prim<L: Row, A>(op: Prim<L, A>, operands: Value<Each<L>>) -> Returner<A>;
        /// From `v : Tuple<L>`, `v.i : F L_i`. A `split` is one of these for each field.
        field<L: Row, A>(tuple: Value<Tuple<L>>, index: Index<L, A>) -> Returner<A>;
        /// From `v : mu a. A`, `unfold v : F A[mu a. A/a]`.
        unfold<A: Body>(value: Value<Mu<A>>) -> Returner<Subst<A, Mu<A>>>;
        /// From `v : Sum<L>` and `x : L_i ⊢ arm_i : B`, `case v of arms : B`.
        case<L: Row, B>(sum: Value<Sum<L>>, arms: Comp<Arms<L, B>>) -> B;
        /// From `v : int`, `zero : B` and `other : B`, `if0 v then zero else other : B`.
        if0<B>(test: Value<Int>, zero: Comp<B>, other: Comp<B>) -> B;
        /// From `v : exists a. A` and `a, x : A ⊢ m : B`, `unpack [a] x = v in m : B`.
        unpack<A: Body, B>(package: Value<Exists<A>>, body: Comp<Unpack<A, B>>) -> B;
        /// From `fs : L ⊢ d_i : L_i` and `fs : L ⊢ m : B`, `let rec fs = ds in m : B`.
        define_rec<L: Row, B>(group: Comp<Rec<Def, L, B>>) -> B;
    }

    /// The values that `let rec` can define.
    sort Def, analysed by DefCases {
        /// From `m : B`, `thunk m : U B`.
        delay<B>(body: Comp<B>) -> Thunk<B>;
    }

    /// Whole programs.
    sort Main, analysed by MainCases {
        /// From `m : F A`, a program whose result has type `A`.
        main<A>(body: Comp<Returner<A>>) -> A;
    }
}

impl Grouped for Cbpv {
    type Def = Def;
    type Body = Comp;
    fn alone<'s, T: Ty>(b: &Scope<'s, Self>, body: Term<'s, Comp, Returner<T>>) -> Term<'s, Main, T> {
        b.main(body)
    }
    fn grouped<'s, G: Ty, T: Ty>(
        b: &Scope<'s, Self>,
        group: Term<'s, Comp, Rec<Def, G, Returner<T>>>,
    ) -> Term<'s, Main, T> {
        b.main(b.define_rec(group))
    }
}
