//! The families that lead into call-by-push-value, and through its closure conversion.

use super::*;
use static_assertions::assert_type_eq_all;

crate::family! {
    /// Call-by-value: a term of type `A` becomes a computation that returns an `Apply<ByValue, A>`.
    pub ByValue {
        Fun<A, B> => Thunk<Fun<A, Returner<B>>>;
        All<B> => Thunk<All<Returner<B>>>;
    }
}
crate::family! {
    /// Call-by-name: as [`ByValue`], but whatever a name can stand for is [`Lazy`].
    pub ByName {
        Item<A> => Lazy<A>;
        Fun<A, B> => Thunk<Fun<Lazy<A>, Returner<B>>>;
        All<B> => Thunk<All<Returner<B>>>;
        Exists<A> => Exists<Lazy<A>>;
    }
}
crate::family! {
    /// What is left of a call-by-name result once it is forced: its data, with a token for each
    /// function and package, since those print as `<fun>` and `<pack>` whatever they hold.
    pub Forced {
        Fun<A, B> => Lazy<Unit>;
        All<B> => Lazy<Unit>;
        Exists<A> => Exists<Unit>;
    }
}
crate::family! {
    /// Closure conversion: a thunk becomes an environment of a hidden type, and closed code.
    pub Closures {
        Thunk<B> => Exists<Pair<Var<U0>, ClosedThunk<Fun<Var<U0>, B>>>>;
    }
}

/// A suspended computation that returns an `A`: `U (F A)`.
pub type Lazy<A> = Thunk<Returner<A>>;
/// A suspended computation of type `B` that has no free variable: the paper's `𝕌 B`.
pub type ClosedThunk<B> = Code<HList![B]>;

type A = Var<U0>;
assert_type_eq_all!(Apply<ByValue, Pair<Int, Fun<Int, Str>>>, Pair<Int, Thunk<Fun<Int, Returner<Str>>>>);
assert_type_eq_all!(Apply<ByValue, All<A>>, Thunk<All<Returner<A>>>);
assert_type_eq_all!(Apply<ByName, Fun<Int, Str>>, Thunk<Fun<Lazy<Int>, Returner<Str>>>);
assert_type_eq_all!(Apply<ByName, Mu<Pair<Int, A>>>, Mu<Pair<Lazy<Int>, Lazy<A>>>);
assert_type_eq_all!(Apply<Forced, Pair<Int, All<A>>>, Pair<Int, Lazy<Unit>>);
assert_type_eq_all!(Apply<Closures, Lazy<A>>, Exists<Pair<A, ClosedThunk<Fun<A, Returner<Var<U1>>>>>>);
