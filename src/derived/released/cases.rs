//! The traits `Rewrite`, `Inspect` and `Cases`, which [`language!`](crate::language) writes.

use crate::kernel::*;
use crate::types::*;

/// A sort whose terms the cases `C` can analyse. [`language!`](crate::language) implements it.
#[diagnostic::on_unimplemented(
    message = "`{C}` does not have the cases for a term of sort `{Self}`",
    note = "implement that sort's `Cases` trait, with the same scope, kind of handle and type as the term"
)]
pub trait Analyse<'s, M, T, C>: Sized {
    /// What the cases give.
    type Out;
    /// See [`Exp::case`].
    fn analyse<L>(b: Scope<'s, L>, exp: Exp<'s, Self, M, T>, cases: C) -> Self::Out;
}

impl<'s, S, M, T: Ty> Exp<'s, S, M, T> {
    /// As [`view`](Self::view): calls the method of `cases` for the rule that made this term.
    pub fn case<L, C>(self, b: Scope<'s, L>, cases: C) -> S::Out
    where
        S: Analyse<'s, M, T, C>,
    {
        S::analyse(b, self, cases)
    }
}

/// A handle of any kind, at an equal type.
pub fn recast<'s, H: Handle, A: Ty, B: Ty>(is: Is<A, B>, handle: H::At<'s, A>) -> H::At<'s, B> {
    Many::<H, HNil>::none().prepend::<A>(handle).cast(is.within::<HList![Hole]>()).split().0
}

#[doc(hidden)]
#[macro_export]
macro_rules! __callbacks {
    ($vis:vis $lang:ident $(
        [$(#[$doc:meta])*] $sort:ident $rule:ident [$($g:ident)*] [$($arg:ident $class:ident [$($part:ty),*])*] $result:ty;
    )*) => {
        /// A pass from this language to itself, as an impl. Write the cases that you change; the
        /// others rewrite their parts and put them together again. Run it with `Program::rewrite`.
        #[allow(dead_code)]
        $vis trait Rewrite: ::core::marker::Sized {$(
            $(#[$doc])*
            fn $rule<'s, $($g: $crate::types::Ty),*>(
                &mut self,
                b: &$crate::Scope<'s, $lang>,
                $($arg: $crate::__language!(@premise 's [$crate::Input] [] $class $($part),*)),*
            ) -> $crate::Term<'s, $sort, $result> {
                $(let $arg = $crate::__language!(@terms $class $crate::Rebuild::rebuild(b, self, $arg), $arg);)*
                Build::$rule::<$($g),*>(b, $($arg),*)
            }
        )*}

        /// An analysis, as an impl. Write the cases that you care about; the others inspect their
        /// parts, from first to last. Run it with `Program::inspect`.
        #[allow(dead_code, unused_variables)]
        $vis trait Inspect: ::core::marker::Sized {
            /// Meets the binder of a variable, and gives the mark by which its uses will be known.
            fn binder(&mut self) -> u32 {
                0
            }
            /// Meets a use of the variable that has this mark.
            fn occurrence(&mut self, mark: u32) {}
            $(
                $(#[$doc])*
                fn $rule<'s, $($g: $crate::types::Ty),*>(
                    &mut self,
                    b: &$crate::Scope<'s, $lang>,
                    $($arg: $crate::__language!(@premise 's [$crate::Seen] [] $class $($part),*)),*
                ) {
                    $($crate::__language!(@terms $class $crate::__private::Walk::walk(b, self, $arg), ());)*
                }
            )*
        }
    };
}

/// Each callback is called at hidden types alone, so that a pass has few instances.
#[doc(hidden)]
#[macro_export]
macro_rules! __cases {
    (@trait $vis:vis $sort:ident $view:ident [] $($ignored:tt)*) => {};
    (@trait $vis:vis $sort:ident $view:ident [$cases:ident] [$($var:ident)?] $(
        [$(#[$doc:meta])*] $rule:ident $variant:ident [$($g:ident)*] [$($arg:ident $class:ident [$($part:ty),*])*] $result:ty;
    )*) => {
        #[doc = concat!("The variants of [`", stringify!($view), "`], as the methods of an impl, for `Exp::case`.")]
        $vis trait $cases<'s, __Vars: $crate::Handle, __Of: $crate::types::Ty> {
            /// What the analysis gives.
            type Out;
            $(
                #[doc = concat!("`", stringify!($var), "`: a variable, and the handle that it stands for.")]
                fn var(self, x: __Vars::At<'s, __Of>) -> Self::Out;
            )?
            $(
                $(#[$doc])*
                fn $rule<$($g: $crate::types::Ty),*>(
                    self,
                    is: $crate::Is<$result, __Of>,
                    $($arg: $crate::__language!(@premise 's [$crate::Exp] [__Vars] $class $($part),*)),*
                ) -> Self::Out;
            )*
        }

        impl<'s, __M: $crate::Shared, __T: $crate::types::Ty, __C: $cases<'s, __M, __T>> $crate::Analyse<'s, __M, __T, __C> for $sort {
            type Out = __C::Out;
            #[allow(unused_variables)]
            fn analyse<__L>(b: $crate::Scope<'s, __L>, exp: $crate::Exp<'s, $sort, __M, __T>, cases: __C) -> __C::Out {
                $crate::Is::hide(|hidden| $crate::fresh(&b, |names| match exp.cast(hidden).view(names.0) {
                    $($view::$var(x) => __C::var(cases, $crate::__private::recast::<__M, _, __T>(hidden.sym(), x)),)?
                    $($view::$variant(is, $($arg),*) => __C::$rule(cases, is.then(hidden.sym()), $($arg),*),)*
                }))
            }
        }
    };
    ($vis:vis $lang:ident $sort:ident $view:ident $cases:tt [$($var:ident)?] $(
        $docs:tt $rule:ident $variant:ident $generics:tt [$($arg:ident $class:ident $parts:tt)*] $result:ty;
    )*) => {
        $crate::__cases! { @trait $vis $sort $view $cases [$($var)?] $(
            $docs $rule $variant $generics [$($arg $class $parts)*] $result;
        )* }
        #[allow(unused_variables)]
        impl<__P: Rewrite> $crate::Rewriter<__P> for $sort {
            fn rewrite<'s, __T: $crate::types::Ty>(
                b: &$crate::Scope<'s, $lang>,
                pass: &mut __P,
                exp: $crate::Input<'s, $sort, __T>,
            ) -> $crate::Term<'s, $sort, __T> {
                $crate::Is::hide(|hidden| {
                    let term: $crate::Term<$sort, _> = $crate::fresh(b, |names| match exp.cast(hidden).view(names.0) {
                        $($view::$var(x) => x,)?
                        $($view::$variant(is, $($arg),*) => Rewrite::$rule(pass, b, $($arg),*).cast(is),)*
                    });
                    term.cast(hidden.sym())
                })
            }
        }
        #[allow(unused_variables)]
        impl<__P: Inspect> $crate::__private::Inspector<__P> for $sort {
            fn binder(pass: &mut __P) -> u32 {
                Inspect::binder(pass)
            }
            fn inspect<'s, __T: $crate::types::Ty>(b: &$crate::Scope<'s, $lang>, pass: &mut __P, exp: $crate::Seen<'s, $sort, __T>) {
                $crate::Is::hide(|hidden| $crate::fresh(b, |names| match exp.cast(hidden).view(names.0) {
                    $($view::$var(mark) => Inspect::occurrence(pass, mark),)?
                    $($view::$variant(_, $($arg),*) => Inspect::$rule(pass, b, $($arg),*),)*
                }))
            }
        }
    };
}
