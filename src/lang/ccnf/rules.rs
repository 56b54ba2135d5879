//! The rules of commuting conversion normal form: call-by-push-value in which no `let`, `case` or
//! other term with a tail stands where a computation is eliminated.
//!
//! The sorts are those of figure 7 in *Commuting Conversions and Join Points for Call-By-Push-Value*.
//! Only a configuration has join points in scope, and its type lists them, as `Δ` does there.

use crate::{cbpv::Cbpv, types::*};

/// The type of a [`Config`] that has the computation type `B`, where the join points in scope take
/// the types in the row `D`, innermost first: `Δ ⊢ m : B`.
pub type Joins<D, B> = Fun<Tuple<D>, B>;

crate::language! {
    /// Commuting conversion normal form, with join points. A program of type `A` returns an `A`.
    pub Ccnf extends Cbpv, exported, own notation;

    /// Values, `v`.
    sort Value, analysed by ValueCases, without thunk {
        /// From `· ⊢ m : B`, `thunk m : U B`.
        thunk<B>(body: Closed<B>) -> Thunk<B>;
    }

    /// Tail-free computations, `n`. None can jump.
    sort Comp, analysed by CompCases, without abs, ty_abs, pair, to, case, if0, unpack, define_rec {
        /// From `x : A | · ⊢ m : B`, `fun (x : A) -> m : A -> B`.
        abs<A, B>(body: Closed<Bind<A, B>>) -> Fun<A, B>;
        /// From `a | · ⊢ m : B`, `fun [a] -> m : forall a. B`.
        ty_abs<B: Body>(body: Closed<TyBind<B>>) -> All<B>;
        /// From `· ⊢ first : A` and `· ⊢ second : B`, `{first, second} : A & B`.
        pair<A, B>(first: Closed<A>, second: Closed<B>) -> With<A, B>;
    }

    /// Configurations, `m`. Each has a type of the form [`Joins`], which is `J` where a rule only
    /// hands it on to its tails.
    sort Config, analysed by ConfigCases {
        /// From `n : B`, `Δ ⊢ n : B`.
        tail<D: Row, B>(joins: Rep<Tuple<D>>, computation: Comp<B>) -> Joins<D, B>;
        /// From `n : F A` and `x : A | Δ ⊢ m : B`, `Δ ⊢ let x <- n in m : B`.
        to<A, J>(first: Comp<Returner<A>>, rest: Config<Bind<A, J>>) -> J;
        /// From `v : Sum<L>` and `x : L_i | Δ ⊢ arm_i : B`, `Δ ⊢ case v of arms : B`.
        case<L: Row, J>(sum: Value<Sum<L>>, arms: Config<Arms<L, J>>) -> J;
        /// From `v : int`, `Δ ⊢ zero : B` and `Δ ⊢ other : B`, `Δ ⊢ if0 v then zero else other : B`.
        if0<J>(test: Value<Int>, zero: Config<J>, other: Config<J>) -> J;
        /// From `v : exists a. A` and `a, x : A | Δ ⊢ m : B`, `Δ ⊢ unpack [a] x = v in m : B`.
        unpack<A: Body, J>(package: Value<Exists<A>>, body: Config<Unpack<A, J>>) -> J;
        /// From `fs : L ⊢ d_i : L_i` and `fs : L | Δ ⊢ m : B`, `Δ ⊢ let rec fs = ds in m : B`.
        define_rec<L: Row, J>(group: Config<Rec<Def, L, J>>) -> J;
        /// From `x : A | Δ ⊢ point : B` and `Δ, j : A ⊢ m : B`, `Δ ⊢ join j x = point in m : B`.
        join<D: Row, A, B>(
            point: Config<Bind<A, Joins<D, B>>>,
            body: Config<Joins<HCons<A, D>, B>>,
        ) -> Joins<D, B>;
        /// From `j : A` in `Δ` and `v : A`, `Δ ⊢ jump j v : B`.
        jump<D: Row, A, B>(ty: Rep<Joins<D, B>>, to: Index<D, A>, value: Value<A>) -> Joins<D, B>;
    }

    /// What a thunk, function, pair or program holds: a configuration with no join point in scope.
    sort Closed, analysed by ClosedCases {
        /// `· ⊢ m : B`
        closed<B>(config: Config<Joins<HNil, B>>) -> B;
    }

    /// The values that `let rec` can define.
    sort Def, analysed by DefCases, without delay {
        /// From `· ⊢ m : B`, `thunk m : U B`.
        delay<B>(body: Closed<B>) -> Thunk<B>;
    }

    /// Whole programs.
    sort Main, analysed by MainCases, without main {
        /// From `· ⊢ m : F A`, a program whose result has type `A`.
        main<A>(body: Closed<Returner<A>>) -> A;
    }
}
