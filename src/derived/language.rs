//! The `language!` macro. It expands to uses of the kernel's safe interface, so it is not trusted.
//!
//! Whatever it declares for itself starts with `__`, so that no name of the user's can collide.

use crate::kernel::{rules::*, *};
use std::marker::PhantomData;

/// Declares a language by its typing rules, and makes its builder and its views.
///
/// ```
/// mod calc {
///     use ferrotal::types::*;
///
///     ferrotal::language! {
///         /// Sums and conditionals.
///         pub Calc, programs are Expr;
///
///         /// Expressions.
///         sort Expr, analysed by Cases {
///             /// A number.
///             number(n: Data<i64>) -> Int;
///             /// A choice between two terms of one type.
///             choose<A>(test: Expr<Int>, yes: Expr<A>, no: Expr<A>) -> A;
///             /// A local definition.
///             define<A, B>(value: Expr<A>, body: Expr<Bind<A, B>>) -> B;
///         }
///     }
/// }
/// use calc::Build;
/// use ferrotal::{Program, types::Int};
///
/// let program: Program<calc::Calc, Int> =
///     Program::new(|b| b.define(b.number(1), b.bind(b.rep(), |b, x| b.choose(x, x, b.number(2)))));
/// assert!(program.lint().is_ok());
/// ```
///
/// A language has one or more *sorts*, and its variables are of the first. A rule has up to four
/// type parameters, each a value type unless it is marked `: Row` (a list of them) or `: Body`
/// (one under a binder), and up to six premises:
///
/// | Premise | Stands for |
/// |---|---|
/// | `Sort<T>` | A term of that sort and type. |
/// | `Sort<Bind<A, T>>`, `Sort<TyBind<B>>`, `Sort<Unpack<B, T>>` | A term under a binder. |
/// | `Sort<Each<L>>`, `Sort<Arms<L, T>>`, `Sort<Rec<Sort, L, T>>` | A list of terms, arms or definitions. |
/// | `Sort<Isolated<T>>` | A term in which no variable for a value is free. |
/// | `Rep<T>` | A type argument. Needed for a parameter that no other premise shows, or shows only under a binder that its kind does not allow for. |
/// | `Index<L, A>` | A position in a row that an earlier premise shows. |
/// | `Prim<L, R>` | A primitive operation. |
/// | `Data<i64>`, `Data<f64>`, `Data<Arc<[u8]>>` | A constant. Integers wrap at 63 bits. |
///
/// Use it once in a module. Besides the types that you name, it defines there:
///
/// - `Build`, a trait of [`Scope`](crate::Scope) with a method for each rule. A rule that shares its
///   name with a method of `Scope` draws a warning: call it through a [`Builder`](crate::view::Builder);
/// - for each sort, such as `Expr`, an enum `ExprView` for [`Exp::view`](crate::Exp::view). The rule
///   `ty_app` has the variant `TyApp`, which holds evidence that the rule's conclusion is the term's
///   type, and then the premises. The first sort has `Var` too;
/// - for passes that are written as impls: `Rewrite`, `Inspect`, and the trait named after
///   `analysed by`, which a sort may leave out.
#[macro_export]
macro_rules! language {
    (
        $(#[$doc:meta])* $vis:vis $lang:ident, programs are $root:ident;
        $($(#[$sort_doc:meta])* sort $sort:ident $(, analysed by $cases:ident)? {$(
            $(#[$rule_doc:meta])*
            $rule:ident $(<$($g:ident $(: $kind:ident)?),*>)? ($($arg:ident: $class:ident<$($part:ty),*>),* $(,)?) -> $result:ty;
        )*})+
    ) => {
        #[allow(unused_imports)]
        use $crate::{Arms, Bind, Each, Isolated, Rec, TyBind, Unpack};

        $(#[$doc])*
        $vis enum $lang {}
        impl $crate::Language for $lang {
            const LINTER: $crate::__private::Linter = $crate::__private::Linter::of_trees::<Self>();
        }
        impl $crate::Grammar for $lang {
            type Variables = $crate::__language!(@first $($sort)+);
            type Root = $root;
        }

        $(
            $(#[$sort_doc])*
            $vis enum $sort {}
            impl $crate::Sort for $sort {
                type Language = $lang;
                type Rules = $crate::types::HList![$($rule),*];
            }
            $($crate::__language! {
                @rule $vis $sort $rule [$($($g [$($kind)?])*)?] [$($arg $class [$($part),*])*] $result
            })*
        )+

        /// The typing rules, as methods that build terms.
        $vis trait Build<'s>: $crate::__private::Builds<'s, $lang> {$($(
            $(#[$rule_doc])*
            fn $rule$(<$($g: $crate::types::Ty),*>)?(
                &self, $($arg: $crate::__language!(@premise 's [$crate::Term] [] $class $($part),*)),*
            ) -> $crate::Term<'s, $sort, $result> {
                let b = $crate::__private::Builds::<$lang>::__scope(self);
                $crate::__private::make::<$sort, $rule, _, ($($($g,)*)?)>(b, ($($arg,)*))
            }
        )*)+}
        impl<'s> Build<'s> for $crate::Scope<'s, $lang> {}
        impl<'s> Build<'s> for $crate::view::Builder<'s, $lang> {}

        $crate::__language! { @sorts $vis $lang [Var] $({
            $sort [$($cases)?] $([$(#[$rule_doc])*] $rule [$($($g)*)?] [$($arg $class [$($part),*])*] $result;)*
        })+ }
        $crate::__callbacks! { $vis $lang $($(
            [$(#[$rule_doc])*] $sort $rule [$($($g)*)?] [$($arg $class [$($part),*])*] $result;
        )*)+ }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __language {
    (@first $first:ident $($rest:ident)*) => { $first };
    (@kind) => { $crate::types::kind::Value };
    (@kind $kind:ident) => { $crate::types::kind::$kind };
    (@holes [$($n:literal)*]) => {};
    (@holes [$n:literal $($more:literal)*] $g:ident $($rest:ident)*) => {
        type $g = $crate::types::Hole<$n>;
        $crate::__language!(@holes [$($more)*] $($rest)*);
    };

    (@schema Rep $t:ty) => { $crate::__private::RepOf<$t> };
    (@schema Index $l:ty, $a:ty) => { $crate::__private::IndexOf<$l, $a> };
    (@schema Prim $l:ty, $r:ty) => { $crate::__private::PrimOf<$l, $r> };
    (@schema Data $x:ty) => { $crate::__private::DataOf<$x> };
    (@schema $sort:ident $j:ty) => { $crate::__private::Sub<$sort, $j> };

    // The Rust type of a premise, given the type of a term and any parameter after its sort.
    (@premise $s:lifetime $term:tt $m:tt Rep $t:ty) => { $crate::Rep<$s, $t> };
    (@premise $s:lifetime $term:tt $m:tt Index $l:ty, $a:ty) => { $crate::Index<$l, $a> };
    (@premise $s:lifetime $term:tt $m:tt Prim $l:ty, $r:ty) => { $crate::prim::Prim<$s, $l, $r> };
    (@premise $s:lifetime $term:tt $m:tt Data $x:ty) => { $x };
    (@premise $s:lifetime [$($term:tt)*] [$($m:ty)?] $sort:ident $j:ty) => { $($term)*<$s, $sort, $($m,)? $j> };

    // The first expression for a premise that is made of terms, and the second for any other.
    (@terms Rep $yes:expr, $no:expr) => { $no };
    (@terms Index $yes:expr, $no:expr) => { $no };
    (@terms Prim $yes:expr, $no:expr) => { $no };
    (@terms Data $yes:expr, $no:expr) => { $no };
    (@terms $sort:ident $yes:expr, $no:expr) => { $yes };

    (@rule $vis:vis $sort:ident $rule:ident [$($g:ident [$($kind:ident)?])*] [$($arg:ident $class:ident [$($part:ty),*])*] $result:ty) => {
        #[doc(hidden)]
        #[allow(non_camel_case_types)]
        $vis enum $rule {}
        #[allow(dead_code)]
        impl $rule {
            pub(crate) const RULE: &'static $crate::__private::RuleInfo = $crate::__private::info::<$sort, $rule, _>();
            pub(crate) const INDEX: u32 = Self::RULE.index();
        }
        $crate::__private::paste! {
            /// The positions of the premises.
            #[allow(non_camel_case_types, dead_code, clippy::enum_variant_names)]
            enum [<__ $rule>] { $($arg),* }
        }
        const _: () = {
            #[allow(unused_imports)]
            use $crate::__private::{Instance as Subst, Shifted as Shift};
            $crate::__language!(@holes [0 1 2 3] $($g)*);
            const __NAMES: &[&str] = &[$(stringify!($g)),*];
            impl $crate::__private::Rule for $rule {
                const NAME: &'static str = stringify!($rule);
                type Kinds = ($($crate::__language!(@kind $($kind)?),)*);
                type Premises = ($($crate::__language!(@schema $class $($part),*),)*);
                type Conclusion = $result;
                type Letters = $crate::__private::Letters<
                    { $crate::__private::letter(__NAMES, 0) },
                    { $crate::__private::letter(__NAMES, 1) },
                    { $crate::__private::letter(__NAMES, 2) },
                    { $crate::__private::letter(__NAMES, 3) },
                    { $crate::__private::kept::<$rule>() },
                >;
            }
            // `make` checks this too, but would report it far from here.
            assert!(
                $crate::__private::is_applicable::<$rule>(),
                concat!(
                    "the premises of `", stringify!($rule), "` do not show each type parameter at its own kind, ",
                    "and each row before its Index: add a Rep premise",
                ),
            );
            // If `Scope` has a method of this name, the path finds a deprecated constant instead.
            #[allow(non_upper_case_globals, dead_code)]
            trait __Unused {
                const $rule: () = ();
            }
            impl __Unused for $crate::__private::ScopeMethods {}
            $crate::__private::ScopeMethods::$rule
        };
    };

    (@sorts $vis:vis $lang:ident [$($var:ident)?]) => {};
    (@sorts $vis:vis $lang:ident [$($var:ident)?] {
        $sort:ident $cases:tt
        $([$(#[$doc:meta])*] $rule:ident [$($g:ident)*] [$($arg:ident $class:ident [$($part:ty),*])*] $result:ty;)*
    } $($rest:tt)*) => {
        $crate::__private::paste! {
            #[doc = concat!("A term of sort [`", stringify!($sort), "`] and type `T`, by the rule that made it.")]
            #[allow(dead_code)]
            $vis enum [<$sort View>]<'s, 'x, __M: $crate::view::Mode, __T: $crate::types::Ty, __N = ()> {
                $(
                    /// A variable: what it stands for, or in a built term itself.
                    $var(__M::Variable<'s, $sort, __T>),
                )?
                $(
                    $(#[$doc])*
                    #[doc = concat!(
                        "\n\n`(is: Is<", stringify!($result), ", T>",
                        $(", ", stringify!($arg), ": ", stringify!($class<$($part),*>),)* ")`",
                    )]
                    [<$rule:camel>](
                        $crate::__private::Evidence<'x, $rule, __T, __N>,
                        $($crate::__private::Premise<'s, 'x, $rule, { [<__ $rule>]::$arg as usize }, __M, __T, __N>),*
                    ),
                )*
                /// Uses the parameters, which a sort with no rules would not.
                #[doc(hidden)]
                __Never(::core::convert::Infallible, ::core::marker::PhantomData<(&'s (), &'x (), __M, __T, __N)>),
            }

            impl $crate::view::Viewed for $sort {
                type View<'s, 'x, __M: $crate::view::Mode, __T: $crate::types::Ty, __N> = [<$sort View>]<'s, 'x, __M, __T, __N>;
                fn view<'s, 'x, __M: $crate::view::Mode, __T: $crate::types::Ty, __N>(
                    found: $crate::__private::Found<'s, 'x, Self, __M, __T, __N>,
                ) -> Self::View<'s, 'x, __M, __T, __N> {
                    match found.rule() {
                        $(::core::option::Option::Some($rule::INDEX) => {
                            let (is, ($($arg,)*)) = found.take::<$rule, _>();
                            [<$sort View>]::[<$rule:camel>](is, $($arg),*)
                        })*
                        _ => $crate::__language!(@else found [<$sort View>] $($var)?),
                    }
                }
            }

            impl $crate::__private::Traverse for $sort {
                #[allow(unused_variables)]
                fn rebuild<'i, 's: 'i, 'x, __Z, __M>(
                    b: &$crate::Scope<'i, $lang>,
                    exp: $crate::Exp<'i, Self, __M, $crate::types::Hidden<'x, 'T'>>,
                    pass: &mut dyn $crate::__private::Visit<'s, __Z, __M>,
                ) -> $crate::Term<'i, Self, $crate::types::Hidden<'x, 'T'>>
                where
                    __Z: $crate::__private::Traverse<Language = $lang>,
                    __M: $crate::view::StandsFor<<$lang as $crate::Grammar>::Variables>,
                {
                    $crate::fresh(b, |names| match exp.view(names.0) {
                        $([<$sort View>]::$var(x) => __M::term::<$crate::types::Hidden<'x, 'T'>>(x),)?
                        $([<$sort View>]::[<$rule:camel>](is, $($arg),*) => {
                            $(let $arg = $crate::__language!(
                                @terms $class $crate::__private::Descend::descend(b, $arg, pass), $arg
                            );)*
                            Build::$rule(b, $($arg),*).cast(is)
                        })*
                    })
                }
            }

            $crate::__cases! { $vis $lang $sort [<$sort View>] $cases [$($var)?] $(
                [$(#[$doc])*] $rule [<$rule:camel>] [$($g)*] [$($arg $class [$($part),*])*] $result;
            )* }
        }
        $crate::__language!(@sorts $vis $lang [] $($rest)*);
    };
    (@else $found:ident $view:ident $var:ident) => { $view::$var($found.variable()) };
    (@else $found:ident $view:ident) => { $found.no_rule() };
}

/// The rules of the language `L`, as methods that no method of [`Scope`] can hide.
///
/// `Builder::of(b).apply(f, x)` applies a rule named `apply`.
pub struct Builder<'s, L>(Scope<'s, ()>, PhantomData<fn(L) -> L>);
crate::__always_copy!(Builder<'s, L>);

impl<'s, L> Builder<'s, L> {
    /// The rules, in a scope of their language.
    pub fn of(b: &Scope<'s, L>) -> Self {
        Self::within(b)
    }
    /// The rules, in a scope of any language.
    pub fn within<Other>(b: &Scope<'s, Other>) -> Self {
        Builder(plain(b), PhantomData)
    }
}

#[allow(missing_docs, reason = "only the expansion of `language!` names it")]
pub trait Builds<'s, L> {
    fn __scope(&self) -> Scope<'s, ()>;
}
impl<'s, L> Builds<'s, L> for Scope<'s, L> {
    fn __scope(&self) -> Scope<'s, ()> {
        plain(self)
    }
}
impl<'s, L> Builds<'s, L> for Builder<'s, L> {
    fn __scope(&self) -> Scope<'s, ()> {
        self.0
    }
}

/// That the conclusion of the rule `R` is `T`.
pub type Evidence<'x, R, T, N> = Is<Concludes<R, Named<'x, R, N, T>>, T>;
/// The premise number `AT` of the rule `R`.
pub type Premise<'s, 'x, R, const AT: usize, M, T, N> =
    <PremisesOf<'s, R, M, Named<'x, R, N, T>> as Field<AT>>::It;

/// A tuple that has a field at `AT`.
pub trait Field<const AT: usize> {
    type It;
}
macro_rules! fields {
    ($($all:tt: $($at:literal $field:ident)*;)*) => {$($(fields!($all $at $field);)*)*};
    (($($p:ident)*) $at:literal $field:ident) => {
        impl<$($p),*> Field<$at> for ($($p,)*) {
            type It = $field;
        }
    };
}
fields! {
    (A): 0 A;
    (A B): 0 A 1 B;
    (A B C): 0 A 1 B 2 C;
    (A B C D): 0 A 1 B 2 C 3 D;
    (A B C D E): 0 A 1 B 2 C 3 D 4 E;
    (A B C D E F): 0 A 1 B 2 C 3 D 4 E 5 F;
}

/// What errors call a rule's parameter: its initial, unless an earlier one has that, or else its number.
pub const fn letter(names: &[&str], at: usize) -> char {
    let (number, mut earlier) = ((b'0' + at as u8) as char, 0);
    while at < names.len() && earlier < at && names[earlier].as_bytes()[0] != names[at].as_bytes()[0] {
        earlier += 1;
    }
    if at < names.len() && earlier == at { names[at].as_bytes()[0] as char } else { number }
}

/// It has a deprecated constant for each method of every [`Scope`].
pub struct ScopeMethods;

macro_rules! scope_methods {
    ($($name:ident)*) => {
        #[allow(non_upper_case_globals, missing_docs, reason = "each has the name of a method")]
        impl ScopeMethods {$(
            #[deprecated = "`Scope` has a method of this name, which hides the rule: rename it, or call it as `Builder::of(b).rule(..)`"]
            pub const $name: () = ();
        )*}
    };
}
scope_methods! {
    apply arms bind check_same cons each fill fill2 first inside instantiate is_small isolate item items
    known_pack literal name read rec regroup rep rep_of_kind row same scope second show splice terms ty_bind
    type_case type_of unpack_bind with_type_variable
}
