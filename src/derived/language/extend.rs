//! `extends`: merges what an extension says with its base's rules, and writes `to_base` and `from_base`.
//!
//! A macro can compare two names only by having one in a pattern, so `@merge` writes a macro whose
//! patterns are the base's names. It takes all the rules in one step, so their number meets no limit.

#[doc(hidden)]
#[macro_export]
macro_rules! __extend {
    (
        @merge [$($base_root:ident)+] [$({ $sort:ident $docs:tt $cases:tt [$({ $rule_docs:tt $rule:ident $($rest:tt)* })*] })+]
        ($d:tt) $base:tt [$($root:ident)?] $head:tt $($mentioned:tt)*
    ) => { $crate::__extend! { @helper $head [$($mentioned)*] {
        // Tells the sorts that are changed from those that are new.
        $(($d this:ident [$d($d changed:tt)*] $d new:tt { $sort $d docs:tt $d cases:tt [$d($d removed:ident)*] $d added:tt } $d($d more:tt)*) => {
            $d this! { $d this [$d($d changed)* $sort [$d($d removed -;)*] { $d docs $d cases $d added };] $d new $d($d more)* }
        };)+
        ($d this:ident $d changed:tt [$d($d new:tt)*] { $d name:ident $d docs:tt $d cases:tt [] $d rules:tt } $d($d more:tt)*) => {
            $d this! { $d this $d changed [$d($d new)* { $d name $d docs $d cases $d rules }] $d($d more)* }
        };
        // Marks each sort of the base with its changes, and each rule with `-` if it is removed.
        ($d this:ident [$d($($d($sort [$d($($d($rule $d $rule:tt)?)*;)*] $d $sort:tt)?)+;)*] $d new:tt) => {
            $crate::__extend! { @merged $base [$($root)? $($base_root)+] $head $d new $({
                $sort [$d($d($d $sort)?)*] $docs $cases
                { $([$d($d($d($d($d $rule)?)*)?)*] { $rule_docs $rule $($rest)* };)* }
            })+ }
        };
    } } };
    (@helper [$vis:vis $lang:ident $($head:tt)*] [$($mentioned:tt)*] $arms:tt) => { $crate::__private::paste! {
        macro_rules! [<__merge_ $lang>] $arms
        [<__merge_ $lang>]! { [<__merge_ $lang>] [] [] $($mentioned)* }
    }};

    (@merged $base:tt $root:tt $head:tt [$($new:tt)*] $({
        $sort:ident $([] $base_docs:tt $base_cases:tt)? $([{ $docs:tt $cases:tt [$($added:tt)*] }] $old_docs:tt $old_cases:tt)?
        { $($([] $kept:tt)? $([-] $removed:tt)?;)* }
    })+) => {
        $crate::__declare! { @language ($) $root $head $({
            $sort $($base_docs $base_cases)? $($docs $cases)? [$($($kept)?)* $($($added)*)?]
        })+ $($new)* }
        $crate::__extend! { @both $base $head $({ $sort [$($docs)?] [$($($kept)?)*] [$($($added)*)?] [$($($removed)?)*] })+ }
    };

    // `$changed` is empty for a sort that the extension does not mention.
    (@both [$($base:tt)+] [$vis:vis $lang:ident $($head:tt)*] $({
        $sort:ident $changed:tt [$({ $kept_docs:tt $kept:ident $($kept_rest:tt)* })*]
        [$({ $added_docs:tt $added:ident $added_params:tt [$($added_arg:ident $added_class:ident $added_parts:tt)*] $added_result:ty })*]
        [$({ $gone_docs:tt $gone:ident $gone_params:tt [$($gone_arg:ident $gone_class:ident $gone_parts:tt)*] $gone_result:ty })*]
    })+) => { $crate::__private::paste! {
        type __Base = $($base)+;
        $(
            type [<__Base $sort>] = $crate::__extend!(@named concat!("sort ", stringify!($sort)));
            $(#[allow(non_camel_case_types)] type [<__base_ $kept>] = $crate::__extend!(@named stringify!($kept));)*
            $(
                #[allow(non_camel_case_types)]
                type [<__base_ $gone>] = $crate::__extend!(@named stringify!($gone));
                #[allow(non_camel_case_types, dead_code, clippy::enum_variant_names)]
                enum [<__removed_ $gone>] { $($gone_arg),* }
            )*
        )+
        $crate::__extend! { @direction [$vis __ToBase __ToBasePasses to_base __Base "to the base language"] $({
            $sort $changed [$sort [<__Base $sort>]] [<$sort Added>] [$($kept [<__base_ $kept>])*]
            [$($added_docs [<$added:camel>] $added [<__ $added>] [$($added_arg)*])*]
        })+ }
        $crate::__extend! { @direction [$vis __FromBase __FromBasePasses from_base $lang "from the base language"] $({
            $sort $changed [[<__Base $sort>] $sort] [<$sort Removed>] [$([<__base_ $kept>] $kept)*]
            [$($gone_docs [<$gone:camel>] [<__base_ $gone>] [<__removed_ $gone>] [$($gone_arg)*])*]
        })+ }
    }};
    (@named $name:expr) => { <__Base as $crate::__private::HasName<{ $crate::__private::key($name) }>>::It };

    (@direction $head:tt $first:tt $($rest:tt)*) => {
        $crate::__extend! { @passes $head $first $($rest)* }
        $crate::__extend! { @sort [variable] $head $first }
        $($crate::__extend! { @sort [] $head $rest })*
    };
    (@passes [$vis:vis $dir:ident $passes:ident $method:ident $target:ident $way:literal] $({
        $sort:ident $changed:tt [$from:ident $to:ident] $differing:ident $($rest:tt)*
    })+) => {
        #[doc(hidden)]
        $vis enum $dir {}
        #[doc(hidden)]
        #[allow(non_snake_case)]
        $vis struct $passes<'a, 's: 'a, __M: $crate::view::Follows> {
            $($sort: $crate::__private::Pass<'a, 's, $dir, $from, $to, __M>,)+
        }
        impl $crate::__private::Direction for $dir {
            type Target = $target;
            type Passes<'a, 's: 'a, __M: $crate::view::Follows> = $passes<'a, 's, __M>;
        }
        $(impl $crate::__private::Reaches<$from, $to> for $dir {
            type Differing<'s, 'x, __M: $crate::view::Follows, __T: $crate::types::Ty, __N> = $differing<'s, 'x, __M, __T, __N>;
            fn pass<'p, 'a, 's: 'a, __M: $crate::view::Follows>(
                passes: &'p mut $passes<'a, 's, __M>,
            ) -> &'p mut $crate::__private::Pass<'a, 's, Self, $from, $to, __M> {
                &mut passes.$sort
            }
        })+
        $crate::__extend! {
            @methods [$vis $dir $passes $method $target $way] [$($changed $sort $from $to;)+] $([$sort $from $to $differing])+
        }
    };

    (@methods $head:tt $all:tt $($sort:tt)+) => { $($crate::__extend! { @method $head $all $sort })+ };
    (
        @method [$vis:vis $dir:ident $passes:ident $method:ident $target:ident $way:literal]
        [$($([] $same:ident $same_from:ident $same_to:ident)? $([$docs:tt] $changed:ident $changed_from:ident $changed_to:ident)?;)+]
        [$sort:ident $from:ident $to:ident $differing:ident]
    ) => { $crate::__private::paste! {
        #[allow(dead_code, clippy::too_many_arguments)]
        impl $sort {
            #[doc = concat!(
                "Translates a term ", $way, ", if the two share its rule. If not, it gives the rule and its premises.\n\n",
                "The terms inside it go to the closures, of which there is one for each inherited sort that the extension ",
                "mentions. Types are kept, unless variables stand for `Via<Terms<_>, F>`: then the family `F` maps them.",
            )]
            $vis fn $method<'s, 'x, __M, __T: $crate::types::Ty, __N>(
                b: &$crate::Scope<'s, $target>,
                name: $crate::view::Name<'s, 'x, __N>,
                exp: $crate::Exp<'s, $from, __M, __T>,
                $($(mut [<on_ $changed:snake>]: impl for<'i, 'y> FnMut(
                    &$crate::view::Under<'i, 's, $target>,
                    $crate::Exp<'i, $changed_from, __M, $crate::view::Any<'y>>,
                ) -> $crate::Term<'i, $changed_to, $crate::__private::Image<__M, $crate::view::Any<'y>>>,)?)+
            ) -> ::core::result::Result<
                $crate::Term<'s, $to, $crate::__private::Image<__M, __T>>,
                $differing<'s, 'x, __M, __T, __N>,
            >
            where
                __M: $crate::view::Follows,
                $dir: $crate::__private::Steps<$from, $to, __M> $($(+ $crate::__private::Steps<$same_from, $same_to, __M>)?)+,
            {
                let mut passes = $passes::<'_, 's, __M> {$(
                    $($same: $crate::__private::Pass::Shared(|b, exp, passes| $crate::fresh(b, |names| {
                        let found = $crate::__private::found(exp, names.0);
                        let ::core::result::Result::Ok(term) =
                            <$dir as $crate::__private::Steps<$same_from, $same_to, __M>>::step(b, found, passes);
                        term
                    })),)?
                    $($changed: $crate::__private::Pass::Given(&mut [<on_ $changed:snake>]),)?
                )+};
                <$dir as $crate::__private::Steps<$from, $to, __M>>::step(b, $crate::__private::found(exp, name), &mut passes)
            }
        }
    }};

    (@sort [$($variable:ident)?] [$vis:vis $dir:ident $passes:ident $method:ident $target:ident $way:literal] {
        $sort:ident $changed:tt [$from:ident $to:ident] $differing:ident [$($from_rule:ident $to_rule:ident)*]
        [$([$(#[$doc:meta])*] $variant:ident $rule:ident $positions:ident [$($arg:ident)*])*]
    }) => {
        #[doc = concat!("The rules of [`", stringify!($sort), "`] that have no translation ", $way, ", as in a view.")]
        #[allow(dead_code)]
        $vis enum $differing<'s, 'x, __M: $crate::view::Mode, __T: $crate::types::Ty, __N = ()> {
            $(
                $(#[$doc])*
                $variant(
                    $crate::__private::Evidence<'x, $rule, __T, __N>,
                    $($crate::__private::Premise<'s, 'x, $rule, { $positions::$arg as usize }, __M, __T, __N>),*
                ),
            )*
            #[doc(hidden)]
            __Never(::core::convert::Infallible, ::core::marker::PhantomData<(&'s (), &'x (), __M, __T, __N)>),
        }

        impl<__M> $crate::__private::Steps<$from, $to, __M> for $dir
        where
            __M: $crate::view::Follows<Variables = <$target as $crate::Grammar>::Variables>,
            $(
                <$from_rule as $crate::__private::Rule>::Premises:
                    $crate::__private::Cross<<$to_rule as $crate::__private::Rule>::Premises, $dir, __M>,
                <$from_rule as $crate::__private::Rule>::Conclusion: $crate::__private::Preserved<__M::Types>,
            )*
        {
            #[allow(unused_variables)]
            fn step<'i, 'a, 's: 'i + 'a, 'x, __T: $crate::types::Ty, __N>(
                b: &$crate::Scope<'i, $target>,
                found: $crate::__private::Found<'i, 'x, $from, __M, __T, __N>,
                passes: &mut $passes<'a, 's, __M>,
            ) -> ::core::result::Result<
                $crate::Term<'i, $to, $crate::__private::Image<__M, __T>>,
                $differing<'i, 'x, __M, __T, __N>,
            > {
                #[allow(unused_imports)]
                use $crate::__private::{Cross as __Cross, Named as __Named, Rule as __Rule};
                $(if found.rule() == ::core::option::Option::Some($crate::__private::info::<$from, $from_rule, _>().index()) {
                    let (is, premises) = found.take::<$from_rule, _>();
                    let premises = <<$from_rule as __Rule>::Premises as __Cross<<$to_rule as __Rule>::Premises, $dir, __M>>
                        ::cross::<__Named<'x, $from_rule, __N, __T>>(b, premises, passes);
                    let term = $crate::__private::make::<$to, $to_rule, _, $crate::__private::Images<__M::Types, __Named<'x, $from_rule, __N, __T>>>(
                        $crate::__private::plain(b), premises,
                    );
                    let same = <<$from_rule as __Rule>::Conclusion as $crate::__private::Preserved<__M::Types>>
                        ::is::<__Named<'x, $from_rule, __N, __T>>();
                    return ::core::result::Result::Ok(term.cast(same.sym().then(is.apply::<__M::Types>())));
                })*
                $(if found.rule() == ::core::option::Option::Some($crate::__private::info::<$from, $rule, _>().index()) {
                    let (is, ($($arg,)*)) = found.take::<$rule, _>();
                    return ::core::result::Result::Err($differing::$variant(is, $($arg),*));
                })*
                $crate::__extend!(@else found $($variable)?)
            }
        }
    };
    (@else $found:ident variable) => { ::core::result::Result::Ok(__M::term::<__T>($found.variable())) };
    (@else $found:ident) => { $found.no_rule() };
}
