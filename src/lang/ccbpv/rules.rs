//! The rules of call-by-push-value after closure conversion: the only thunks are closed ones.
//!
//! `close` and `open` take the place of `thunk` and `force`, as in section 2.3.2 of *Compiling by
//! Push-Value*. Hoisting needs `inst` and `hoisted` too.

use crate::types::{cbpv::ClosedThunk, *};
use crate::{Grouped, Scope, Term, cbpv::Cbpv};

crate::language! {
    /// Closure-converted call-by-push-value.
    pub Ccbpv extends Cbpv, exported, own notation;

    /// Values, which have no effects and take no steps.
    sort Value, analysed by ValueCases, without thunk {
        /// From `· ⊢ m : B`, `close m : code(B)`.
        close<B>(body: Comp<Isolated<B>>) -> ClosedThunk<B>;
        /// From `v : code(forall a. B)`, `v [U] : code(B[U/a])`. It is the same code at run time.
        inst<B: Body, U>(code: Value<ClosedThunk<All<B>>>, argument: Rep<U>) -> ClosedThunk<Subst<B, U>>;
    }

    /// Computations, which may have effects.
    sort Comp, analysed by CompCases, without force {
        /// From `v : code(B)`, `open v : B`.
        open<B>(code: Value<ClosedThunk<B>>) -> B;
    }

    /// The values that `let rec` can define.
    sort Def, analysed by DefCases, without delay {
        /// From `v : E * code(E -> B)`, `pack [E] v : exists t. t * code(t -> B)`. The environment
        /// may hold the closures of its own group.
        closure<B: Body, E>(
            env: Rep<E>,
            exists: Rep<Exists<Pair<Var<U0>, ClosedThunk<Fun<Var<U0>, B>>>>>,
            value: Value<Pair<E, ClosedThunk<Fun<E, Subst<B, E>>>>>,
        ) -> Exists<Pair<Var<U0>, ClosedThunk<Fun<Var<U0>, B>>>>;
    }

    /// Code at the top level, where the only variables are those that name other such code.
    sort Global, analysed by GlobalCases {
        /// From `m : B`, `close m : code(B)`.
        code<B>(body: Comp<B>) -> ClosedThunk<B>;
    }

    /// Whole programs.
    sort Main, analysed by MainCases {
        /// From `cs : L ⊢ d_i : L_i` and `cs : L ⊢ m : F A`, the program `let rec cs = ds in m`.
        hoisted<L: Row, A>(group: Comp<Rec<Global, L, Returner<A>>>) -> A;
    }
}

impl Grouped for Ccbpv {
    type Def = Global;
    type Body = Comp;
    fn alone<'s, T: Ty>(b: &Scope<'s, Self>, body: Term<'s, Comp, Returner<T>>) -> Term<'s, Main, T> {
        b.main(body)
    }
    fn grouped<'s, G: Ty, T: Ty>(
        b: &Scope<'s, Self>,
        group: Term<'s, Comp, Rec<Global, G, Returner<T>>>,
    ) -> Term<'s, Main, T> {
        b.hoisted(group)
    }
}
