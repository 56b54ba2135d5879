//! The family that leads from call-by-push-value's normal form to continuation-passing style.

use super::*;
use static_assertions::assert_type_eq_all;

crate::family! {
    /// A computation type becomes the type of its terminals: what a computation gives to its
    /// continuation once it is a `return`, a function or a pair.
    pub Terminals {
        Thunk<B> => Cont<Ret<B>>;
        Returner<A> => A;
        Fun<A, B> => Cont<HCons<A, Ret<B>>>;
        All<B> => Cont<Poly<Ret<B>>>;
        With<A, B> => Pair<Cont<Ret<A>>, Cont<Ret<B>>>;
    }
}

assert_type_eq_all!(Apply<Terminals, Thunk<Fun<Int, Returner<Str>>>>, Cont<Ret<Cont<HCons<Int, Ret<Str>>>>>);
assert_type_eq_all!(Apply<Terminals, All<Returner<Var<U0>>>>, Cont<Poly<Ret<Var<U0>>>>);
