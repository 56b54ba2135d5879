//! The families of the main pipeline, each declared as a user's would be.

use super::*;
use static_assertions::assert_type_eq_all;

crate::family! {
    /// Call-by-value CPS: see [`Ktype`].
    pub K {
        Fun<A, B> => Cont<HList![A, Cont<HList![B]>]>;
        All<B> => Cont<Poly<HList![Cont<HList![B]>]>>;
    }
}
crate::family! {
    /// Call-by-value CPS with continuations on the stack: see [`Stype`].
    pub Stack {
        Fun<A, B> => Cont<HCons<A, Ret<B>>>;
        All<B> => Cont<Poly<Ret<B>>>;
    }
}
crate::family! {
    /// Closure conversion: see [`Ctype`].
    pub C {
        Cont<S> => Exists<Closure<Cont<HCons<Var<U0>, S>>, Var<U0>>>;
    }
}
crate::family! {
    /// Code generation: see [`Ttype`].
    pub T {
        Cont<S> => Code<S>;
    }
}

/// The type that CPS conversion gives to a term of type `A`.
pub type Ktype<A> = Apply<K, A>;
/// As [`Ktype`], where a function's continuation is the top of the stack and not a value.
pub type Stype<A> = Apply<Stack, A>;
/// The type that closure conversion gives to a value of type `A`.
pub type Ctype<A> = Apply<C, A>;
/// The type that code generation gives to a value of type `A`.
pub type Ttype<A> = Apply<T, A>;
/// A closure with the signature `S`, and an environment of a hidden type.
pub type ClosureOf<S> = Exists<Closure<Cont<HCons<Var<U0>, Shift<S>>>, Var<U0>>>;

type A = Var<U0>;
type B = Var<U1>;
assert_type_eq_all!(Ktype<Fun<Int, Str>>, Cont<HList![Int, Cont<HList![Str]>]>);
assert_type_eq_all!(Ktype<All<A>>, Cont<Poly<HList![Cont<HList![A]>]>>);
assert_type_eq_all!(Ktype<Mu<Pair<A, Ref<Int>>>>, Mu<Pair<A, Ref<Int>>>);
assert_type_eq_all!(Stype<All<Fun<A, A>>>, Cont<Poly<Ret<Cont<HCons<A, Ret<A>>>>>>);
assert_type_eq_all!(Ctype<Cont<HList![A]>>, Exists<Closure<Cont<HList![A, B]>, A>>);
assert_type_eq_all!(Ctype<Cont<Poly<HList![A]>>>, Exists<Closure<Cont<HCons<A, Poly<HList![A]>>>, A>>);
assert_type_eq_all!(Ttype<Exists<Cont<HList![A, Int]>>>, Exists<Code<HList![A, Int]>>);
assert_type_eq_all!(Subst<All<Fun<A, B>>, A>, All<Fun<A, B>>);
assert_type_eq_all!(Subst<Fun<A, B>, Int>, Fun<Int, A>);
