//! The family that embeds call-by-push-value in call-by-unboxed-value.

use super::*;
use static_assertions::assert_type_eq_all;

crate::family! {
    /// The uniform representation: every value is one reference, and every computation a subroutine.
    pub Embed {
        Int => Boxed<IntVal<Int>>;
        Float => Boxed<FloatVal<Float>>;
        Item<A> => RefVal<A>;
        Tuple<L> => Boxed<Tuple<L>>;
        Sum<L> => Boxed<Sum<L>>;
        Exists<A> => Boxed<Exists<RefVal<A>>>;
        Thunk<B> => Clos<Eval<B>>;
        Returner<A> => Returner<RefVal<A>>;
        Fun<A, B> => Proc<Fun<RefVal<A>, Eval<B>>>;
        With<B, C> => Proc<With<Eval<B>, Eval<C>>>;
        All<B> => Proc<All<Eval<B>>>;
    }
}

/// The reference that stands for a call-by-push-value value of type `A`.
pub type Uniform<A> = RefVal<Apply<Embed, A>>;

type A = Var<U0>;
assert_type_eq_all!(Uniform<Int>, RefVal<Boxed<IntVal<Int>>>);
assert_type_eq_all!(Apply<Embed, Pair<A, Str>>, Boxed<Pair<RefVal<A>, RefVal<Str>>>);
assert_type_eq_all!(Apply<Embed, Ref<Unit>>, Ref<Boxed<Unit>>);
assert_type_eq_all!(Apply<Embed, Fun<A, Returner<A>>>, Proc<Fun<RefVal<A>, Gives<RefVal<A>>>>);
assert_type_eq_all!(Apply<Embed, Thunk<All<Returner<A>>>>, Clos<Eval<Proc<All<Gives<RefVal<A>>>>>>);
assert_type_eq_all!(Apply<Embed, Exists<A>>, Boxed<Exists<RefVal<A>>>);
