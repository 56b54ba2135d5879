//! Call-by-value and call-by-name, which differ only in when the term that a name stands for is run.
//!
//! ```text
//!             hold e              recall x
//! by value    |e|                 return x
//! by name     return thunk |e|    force x
//! ```

use super::{sequence::*, translate::*};
use crate::cbpv::{Build, Cbpv, Comp, Def};
use crate::sf::{Function, Sf};
use crate::types::{cbpv::*, *};
use crate::view::Shows;
use crate::*;

/// Translates by value, as the paper does.
pub fn by_value<T: Ty>(program: &Program<Sf, T>) -> Program<Cbpv, Apply<ByValue, T>> {
    Program::new(|b| b.main(translate::<ByValue, T>(b, b.read(program))))
}

/// Translates by name: an argument, a `let`-bound name or a component runs each time it is used.
///
/// The components of the result are thunks too. [`by_name_forced`](super::by_name_forced) runs them.
pub fn by_name<T: Ty>(program: &Program<Sf, T>) -> Program<Cbpv, Apply<ByName, T>> {
    Program::new(|b| b.main(translate::<ByName, T>(b, b.read(program))))
}

impl Strategy for ByValue {
    fn fun<A: Ty, B: Ty>(_: impl Shows<It = Fun<A, B>>) -> OnFun<Self, A, B> {
        Is::REFL
    }
    fn exists<B: Ty>(_: Rep<Exists<B>>) -> Is<Apply<Self, Exists<B>>, Exists<Held<Self, B>>> {
        Is::REFL
    }
    fn packed<B: Ty, U: Ty>(exists: Rep<Exists<B>>, u: Rep<U>) -> OnSubst<Self, B, U> {
        Self::commutes(exists, u)
    }

    fn hold<'s, A: Ty>(b: &Here<'s>, e: E<'s, Self, A>) -> M<'s, Held<Self, A>> {
        translate(b, e)
    }
    fn recall<'s, A: Ty>(b: &Here<'s>, x: V<'s, Held<Self, A>>) -> M<'s, Apply<Self, A>> {
        b.ret(x)
    }
    fn recall_from<'s, A: Ty>(_: &Here<'s>, m: M<'s, Held<Self, A>>) -> M<'s, Apply<Self, A>> {
        m
    }
    fn define<'s, A: Ty>(b: &Here<'s>, f: E<'s, Self, A, Function>) -> Term<'s, Def, Held<Self, A>> {
        function(b, f)
    }
    fn test<'s>(_: &Here<'s>, test: M<'s, Bool>) -> M<'s, Bool> {
        test
    }
}

impl Strategy for ByName {
    fn fun<A: Ty, B: Ty>(_: impl Shows<It = Fun<A, B>>) -> OnFun<Self, A, B> {
        Is::REFL
    }
    fn exists<B: Ty>(_: Rep<Exists<B>>) -> Is<Apply<Self, Exists<B>>, Exists<Held<Self, B>>> {
        Is::REFL
    }
    fn packed<B: Ty, U: Ty>(exists: Rep<Exists<B>>, u: Rep<U>) -> OnSubst<Self, B, U> {
        Self::commutes(exists, u).within::<Lazy<Hole>>()
    }

    fn hold<'s, A: Ty>(b: &Here<'s>, e: E<'s, Self, A>) -> M<'s, Held<Self, A>> {
        // A loop that hands a name on would otherwise build a chain of `thunk (force x)`.
        b.ret(e.variable(b).unwrap_or_else(|| b.thunk(translate(b, e))))
    }
    fn recall<'s, A: Ty>(b: &Here<'s>, x: V<'s, Held<Self, A>>) -> M<'s, Apply<Self, A>> {
        b.force(x)
    }
    fn recall_from<'s, A: Ty>(b: &Here<'s>, m: M<'s, Held<Self, A>>) -> M<'s, Apply<Self, A>> {
        then(b, m, |b, x| b.force(x))
    }
    fn define<'s, A: Ty>(b: &Here<'s>, f: E<'s, Self, A, Function>) -> Term<'s, Def, Held<Self, A>> {
        b.delay(b.ret(function(b, f)))
    }
    fn test<'s>(b: &Here<'s>, test: M<'s, Bool>) -> M<'s, Apply<Self, Bool>> {
        let bool = b.rep::<Apply<Self, Bool>>();
        let arm = |index: Index<_, Lazy<Unit>>| {
            b.bind::<Comp, Unit, _>(b.rep(), |b, unit| b.ret(b.inj(bool, index, b.thunk(b.ret(unit)))))
        };
        let arms = hlist![arm(Index::of(U0::new())), arm(Index::of(U1::new()))];
        then(b, test, |b, x| b.case(x, b.arms(b.rep(), arms)))
    }
}
