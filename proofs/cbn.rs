//! The types of call-by-name continuation-passing style.

use super::*;
use static_assertions::assert_type_eq_all;

/// `¬¬A`: a computation, which gives an `A` to its continuation.
pub type NotNot<A> = Cont<HList![Cont<HList![A]>]>;

crate::family! {
    /// What a type means in [`CbnCps`](crate::cbn_cps::CbnCps): each part of a value is a computation.
    ///
    /// That language indexes its terms by the types before translation. A family has no inverse,
    /// so only then can the way back to direct style have a type, for every term.
    pub Negated {
        Fun<A, B> => Fun<NotNot<A>, NotNot<B>>;
        All<B> => All<NotNot<B>>;
        Exists<B> => Exists<NotNot<B>>;
        Item<A> => NotNot<A>;
    }
}

type A = Var<U0>;
assert_type_eq_all!(Apply<Negated, All<Fun<A, A>>>, All<NotNot<Fun<NotNot<A>, NotNot<A>>>>);
assert_type_eq_all!(Apply<Negated, Pair<Int, Str>>, Pair<NotNot<Int>, NotNot<Str>>);
