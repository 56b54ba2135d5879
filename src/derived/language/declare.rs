//! What `language!` writes for a language, once any base has been merged into it.

#[doc(hidden)]
#[macro_export]
macro_rules! __declare {
    (
        @items [$($base:tt)*] $root:tt $vis:vis $lang:ident $docs:tt $exported:tt $notation:tt
        $(type $former_docs:tt $former:ident $params:tt [] [] [])*
        $(sort $sort_docs:tt $sort:ident [] $cases:tt $removed:tt $rules:tt)*
    ) => {
        $($crate::__declare!(@former $former_docs $vis $former $params);)*
        $crate::__declare! { @formers $lang [$($base)*] $($former)* }
        $crate::__declare! {
            @base [$($base)*] $root [$vis $lang $docs $exported $notation] $({ $sort $sort_docs $cases $removed $rules })*
        }
    };
    (@base [] [$root:ident] $head:tt $({ $sort:ident $docs:tt $cases:tt [] $rules:tt })+) => {
        $crate::__declare! { @language ($) [$root] $head $({ $sort $docs $cases $rules })+ }
    };
    (@base [] $($rest:tt)*) => {
        ::core::compile_error!("a language that extends no other needs `programs are ..` and a sort, and has no `without`");
    };
    (@base [$($base:tt)+] $($rest:tt)*) => { $($base)+! { ($) [$($base)+] $($rest)* } };

    (@former [$(#[$doc:meta])*] $vis:vis $former:ident [$($a:ident $($b:ident)?)?]) => { $crate::__private::paste! {
        $(#[$doc])*
        $vis type $former$(<$a $(, $b)?>)? = $crate::types::Nominal<[<$former Former>] $(, $a $(, $b)?)?>;
        #[doc = concat!("The former of [`", stringify!($former), "`].")]
        $vis enum [<$former Former>] {}
        const _: () = {
            const __KEY: u64 = $crate::__private::key(concat!(module_path!(), "::", stringify!($former)));
            impl $crate::types::Former for [<$former Former>] {
                const NAME: &'static str = stringify!($former);
                const ARITY: usize = <[&str]>::len(&[$(stringify!($a) $(, stringify!($b))?)?]);
                type Key = $crate::__declare!(@key __KEY 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23);
            }
        };
    }};
    (@former $docs:tt $vis:vis $former:ident $params:tt) => {
        ::core::compile_error!(concat!("`", stringify!($former), "` has more than two parameters: put some in a `Tuple`"));
    };
    (@key $key:ident $($at:literal)*) => { $crate::types::HList![$($crate::__private::Bit<{ $key >> (40 + $at) & 1 == 1 }>),*] };
    (@formers $lang:ident [$($($base:tt)+)?] $($former:ident)*) => { $crate::__private::paste! {
        impl $crate::__private::HasFormers for $lang {
            const FORMERS: $crate::__private::Formers = $crate::__private::Formers {
                own: &[$($crate::__private::FormerInfo::of::<[<$former Former>]>()),*],
                base: &[$(<$($base)+ as $crate::__private::HasFormers>::FORMERS)?],
            };
        }
    }};

    // The language's name is also that of a macro, which gives its rules to an extension.
    (@language ($d:tt) $root:tt [$vis:vis $lang:ident $docs:tt $exported:tt $notation:tt] $($sort:tt)+) => {
        $crate::__declare! { @sorts $root $vis $lang $docs $($sort)+ }
        $crate::__describe! { $notation $lang $($sort)+ }
        $crate::__declare! { @export $exported $lang {
            ($d($d extension:tt)*) => { $crate::__extend! { @merge $root [$($sort)+] $d($d extension)* } };
        } }
    };
    (@export [] $lang:ident $arms:tt) => { $crate::__private::paste! {
        #[allow(unused_macros)]
        macro_rules! [<__rules_of_ $lang>] $arms
        #[allow(unused_imports, clippy::single_component_path_imports)]
        pub(crate) use [<__rules_of_ $lang>] as $lang;
    }};
    (@export [exported] $lang:ident $arms:tt) => { $crate::__private::paste! {
        #[doc(hidden)]
        #[macro_export]
        macro_rules! [<__rules_of_ $lang>] $arms
        #[doc(hidden)]
        pub use [<__rules_of_ $lang>] as $lang;
    }};

    (@sorts [$($root:ident)+] $vis:vis $lang:ident [$(#[$doc:meta])*] $({
        $sort:ident [$(#[$sort_doc:meta])*] [$($cases:ident)?] [$({
            [$(#[$rule_doc:meta])*] $rule:ident [$($g:ident [$($kind:ident)?])*] [$($arg:ident $class:ident [$($part:ty),*])*] $result:ty
        })*]
    })+) => {
        #[allow(unused_imports)]
        use $crate::{Arms, Bind, Each, Isolated, Rec, TyBind, Unpack};

        $(#[$doc])*
        $vis enum $lang {}
        impl $crate::Language for $lang {
            const LINTER: $crate::__private::Linter = $crate::__private::Linter::of_trees::<Self>();
        }
        impl $crate::Grammar for $lang {
            type Variables = $crate::__language!(@first $($sort)+);
            type Root = $crate::__language!(@first $($root)+);
        }

        $(
            $(#[$sort_doc])*
            $vis enum $sort {}
            impl $crate::Sort for $sort {
                type Language = $lang;
                type Rules = $crate::types::HList![$($rule),*];
            }
            impl $crate::__private::HasName<{ $crate::__private::key(concat!("sort ", stringify!($sort))) }> for $lang {
                type It = $sort;
            }
            $(impl $crate::__private::HasName<{ $crate::__private::key(stringify!($rule)) }> for $lang {
                type It = $rule;
            })*
            $($crate::__language! {
                @rule $vis $sort $rule [$($g [$($kind)?])*] [$($arg $class [$($part),*])*] $result
            })*
        )+

        /// The typing rules, as methods that build terms.
        $vis trait Build<'s>: $crate::__private::Builds<'s, $lang> {$($(
            $(#[$rule_doc])*
            fn $rule<$($g: $crate::types::Ty),*>(
                &self, $($arg: $crate::__language!(@premise 's [$crate::Term] [] $class $($part),*)),*
            ) -> $crate::Term<'s, $sort, $result> {
                let b = $crate::__private::Builds::<$lang>::__scope(self);
                $crate::__private::make::<$sort, $rule, _, ($($g,)*)>(b, ($($arg,)*))
            }
        )*)+}
        impl<'s> Build<'s> for $crate::Scope<'s, $lang> {}
        impl<'s> Build<'s> for $crate::view::Builder<'s, $lang> {}

        $crate::__language! { @sorts $vis $lang [Var] $({
            $sort [$($cases)?] $([$(#[$rule_doc])*] $rule [$($g)*] [$($arg $class [$($part),*])*] $result;)*
        })+ }
        $crate::__callbacks! { $vis $lang $($(
            [$(#[$rule_doc])*] $sort $rule [$($g)*] [$($arg $class [$($part),*])*] $result;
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
    (@schema Data $x:ty) => { $crate::__private::DataOf<$x, { $crate::__describe!(@probe $x, IS_LITERAL) }> };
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
