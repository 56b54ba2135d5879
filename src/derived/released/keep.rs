//! The cases of a [`Pass`] that rebuild a construct as it was. [`keep!`](crate::block::keep!)
//! writes methods that call these, and a case of your own can fall back on one.

use super::pass::*;
use crate::derived::block::keeping;
use crate::kernel::{Many, block::*};
use crate::types::*;

pub use keeping::KeepsFunctions;

/// A source arm or label body, as an arm of the target.
pub fn arm<'s, P: Pass<To: HasOpenLabels>, F: Stacked, L: Ty>(
    pass: &mut P,
    b: &mut Block<'s, P::To, F>,
    params: crate::Rep<'s, L, kind::Row>,
    body: Body<'s, F, Reads<P>, L>,
) -> Arm<'s, F, L> {
    body.keep_arm(b, params, pass)
}

/// See [`Pass::if0`].
pub fn if0<'s, P: Pass<To: HasOpenLabels>, F: Stacked>(
    pass: &mut P,
    b: &mut Block<'s, P::To, F>,
    test: Val<'s, Int>,
    zero: Body<'s, F, Reads<P>, HNil>,
    other: Body<'s, F, Reads<P>, HNil>,
) -> Next<'s, F, P> {
    Next::End(keeping::if0(b, pass, test, [zero, other]))
}

/// See [`Pass::case`].
pub fn case<'s, P: Pass<To: HasOpenLabels>, F: Stacked, L: Ty>(
    pass: &mut P,
    b: &mut Block<'s, P::To, F>,
    sum: Val<'s, Sum<L>>,
    arms: Many<'s, Bodies<F, Reads<P>>, L>,
) -> Next<'s, F, P> {
    Next::End(keeping::case(b, pass, sum, arms))
}

/// See [`Pass::label`].
pub fn label<'s, P: Pass<To: HasOpenLabels>, F: Stacked, L: Ty>(
    pass: &mut P,
    b: &mut Block<'s, P::To, F>,
    join: Join<'s, F, Reads<P>, L>,
) -> Next<'s, F, P> {
    Next::Body(join.keep(b, pass))
}

/// A source function, as a function of the target.
pub fn lambda<'s, P: Pass<From = Cps, To = Cps, Map = Id>, S: Ty>(
    pass: &mut P,
    b: &mut Site<'s, Cps>,
    function: Definition<'s, Reads<P>, S>,
) -> Lambda<'s, Cont<S>> {
    function.keep(b, pass)
}

/// See [`Pass::functions`], for a source with no closed code.
pub fn functions<'s, P: Pass<From = Cps, To = Cps, Map = Id>, F: Stacked, G: Ty>(
    pass: &mut P,
    b: &mut Block<'s, Cps, F>,
    group: Group<'s, F, Reads<P>, G>,
) -> Next<'s, F, P> {
    Next::Body(group.keep(b, pass))
}

/// See [`Pass::functions`], for a source with closed code.
pub fn code<'s, P: Pass<From: HasCode, To: HasCode>, F: Stacked, G: Ty>(
    pass: &mut P,
    b: &mut Block<'s, P::To, F>,
    group: Group<'s, F, Reads<P>, G>,
) -> Next<'s, F, P>
where
    Reads<P>: KeepsFunctions<P::To>,
{
    Next::Body(keeping::code(b, pass, group))
}

/// Writes the cases of a [`Pass`] or [`CodePass`] that rebuild a construct as it was.
///
/// Name any of `if0`, `case`, `label`, `jump`, `call`, `tail_call`, and `functions` or, where they
/// are closed, `code`; or in a `CodePass`, `closure` and `inst`. rustc refuses a case that the
/// pass's change of types does not allow to be kept.
#[doc(hidden)]
#[macro_export]
macro_rules! __keep_cases {
    (@if0) => {
        fn if0<'s, F: $crate::block::Stacked>(
            &mut self,
            b: &mut $crate::block::Block<'s, Self::To, F>,
            test: $crate::block::Val<'s, $crate::types::Int>,
            zero: $crate::block::Body<'s, F, $crate::block::Reads<Self>, $crate::types::HNil>,
            other: $crate::block::Body<'s, F, $crate::block::Reads<Self>, $crate::types::HNil>,
        ) -> $crate::block::Next<'s, F, Self> {
            $crate::block::keep::if0(self, b, test, zero, other)
        }
    };
    (@case) => {
        fn case<'s, F: $crate::block::Stacked, L: $crate::types::Ty>(
            &mut self,
            b: &mut $crate::block::Block<'s, Self::To, F>,
            sum: $crate::block::Val<'s, $crate::types::Sum<L>>,
            arms: $crate::Many<'s, $crate::block::Bodies<F, $crate::block::Reads<Self>>, L>,
        ) -> $crate::block::Next<'s, F, Self> {
            $crate::block::keep::case(self, b, sum, arms)
        }
    };
    (@label) => { $crate::__keep_cases!(@binder label label Join); };
    (@functions) => { $crate::__keep_cases!(@binder functions functions Group); };
    (@code) => { $crate::__keep_cases!(@binder functions code Group); };
    (@binder $case:ident $keep:ident $view:ident) => {
        fn $case<'s, F: $crate::block::Stacked, L: $crate::types::Ty>(
            &mut self,
            b: &mut $crate::block::Block<'s, Self::To, F>,
            view: $crate::block::$view<'s, F, $crate::block::Reads<Self>, L>,
        ) -> $crate::block::Next<'s, F, Self> {
            $crate::block::keep::$keep(self, b, view)
        }
    };
    (@jump) => {
        fn jump<'s, F: $crate::block::Stacked, S: $crate::types::Ty>(
            &mut self,
            b: &mut $crate::block::Block<'s, Self::To, F>,
            function: $crate::block::Val<'s, $crate::block::Source<Self, S>>,
            args: $crate::block::Args<'s, S, $crate::types::HNil>,
        ) -> $crate::block::Next<'s, F, Self> {
            $crate::block::Next::End(b.jump(function, args))
        }
    };
    (@call) => {
        fn call<'s, F: $crate::block::Stacked, S: $crate::types::Ty, R: $crate::types::Ty>(
            &mut self,
            b: &mut $crate::block::Block<'s, Self::To, F>,
            function: $crate::block::Val<'s, $crate::block::Source<Self, S>>,
            args: $crate::block::Args<'s, S, $crate::types::Ret<R>>,
            rest: $crate::block::Body<'s, F, $crate::block::Reads<Self>, $crate::types::HList![R]>,
        ) -> $crate::block::Next<'s, F, Self> {
            let result = b.call(function, args);
            $crate::block::Next::Body(rest.open(b, $crate::hlist![result]))
        }
    };
    (@tail_call) => {
        fn tail_call<'s, F: $crate::block::Stacked, S: $crate::types::Ty, R: $crate::types::Ty>(
            &mut self,
            b: &mut $crate::block::Block<'s, Self::To, F>,
            function: $crate::block::Val<'s, $crate::block::Source<Self, S>>,
            args: $crate::block::Args<'s, S, $crate::types::Ret<R>>,
            to: $crate::block::Label<'s, F, $crate::types::HList![R]>,
        ) -> $crate::block::Next<'s, F, Self> {
            $crate::block::Next::End(b.tail_call(function, args, to))
        }
    };
    (@closure) => {
        fn closure<'s, F: $crate::block::Stacked, S: $crate::types::Ty, L: $crate::types::Ty>(
            &mut self,
            b: &mut $crate::block::Block<'s, Self::To, F>,
            code: $crate::block::Val<'s, $crate::block::Source<Self, S>>,
            env: $crate::block::Val<'s, $crate::types::Tuple<L>>,
        ) -> $crate::block::Val<'s, $crate::types::Closure<$crate::block::Source<Self, S>, $crate::types::Tuple<L>>> {
            b.closure::<S, L>(code, env)
        }
    };
    (@inst) => {
        fn inst<'s, F: $crate::block::Stacked, B: $crate::types::Ty, U: $crate::types::Ty>(
            &mut self,
            b: &mut $crate::block::Block<'s, Self::To, F>,
            code: $crate::block::Val<'s, $crate::block::Source<Self, $crate::types::Poly<B>>>,
            ty: $crate::Rep<'s, U>,
        ) -> $crate::block::Val<'s, $crate::block::Source<Self, $crate::types::Subst<B, U>>> {
            b.inst::<B, U>(code, ty)
        }
    };
    ($($case:ident),* $(,)?) => { $($crate::__keep_cases!(@$case);)* };
}
