//! The `language!` macro. It expands to uses of the safe interface in `rule`, so it is not trusted.

/// Declares a language by its typing rules, and makes its builder and case analysis.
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
/// - `Build`, a trait of [`Scope`](crate::Scope) with a method for each rule;
/// - for each sort, the trait named after `analysed by`, for [`Exp::case`](crate::Exp::case);
/// - `Rewrite`, a trait for passes from the language to itself, in which each method has a
///   default that rebuilds its term;
/// - `Inspect`, a trait for analyses, in which each method has a default that inspects the parts.
#[macro_export]
macro_rules! language {
    (
        $(#[$doc:meta])* $vis:vis $lang:ident, programs are $root:ident;
        $($(#[$sort_doc:meta])* sort $sort:ident, analysed by $cases:ident {$(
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
            $(
                #[doc(hidden)]
                #[allow(non_camel_case_types)]
                $vis enum $rule {}
                #[allow(dead_code)]
                impl $rule {
                    pub(crate) const RULE: &'static $crate::__private::RuleInfo = $crate::__private::info::<$sort, $rule, _>();
                    pub(crate) const INDEX: u32 = $crate::__private::index(Self::RULE);
                }
                const _: () = {
                    #[allow(unused_imports)]
                    use $crate::__private::{Instance as Subst, Shifted as Shift};
                    $crate::__language!(@holes [0 1 2 3] $($($g)*)?);
                    impl $crate::__private::Rule for $rule {
                        const NAME: &'static str = stringify!($rule);
                        type Kinds = ($($($crate::__language!(@kind $($kind)?),)*)?);
                        type Premises = ($($crate::__language!(@schema $class $($part),*),)*);
                        type Conclusion = $result;
                    }
                    // `make` checks this too, but would report it far from here.
                    assert!(
                        $crate::__private::is_applicable::<$rule>(),
                        concat!(
                            "the premises of `", stringify!($rule), "` do not show each type parameter at its own kind, ",
                            "and each row before its Index: add a Rep premise",
                        ),
                    );
                };
            )*
        )+

        /// The typing rules, as methods that build terms.
        $vis trait Build<'s>: $crate::__private::Builder<'s, $lang> {$($(
            $(#[$rule_doc])*
            fn $rule$(<$($g: $crate::types::Ty),*>)?(
                &self, $($arg: $crate::__language!(@built 's $class $($part),*)),*
            ) -> $crate::Term<'s, $sort, $result> {
                $crate::__private::make::<$sort, $rule, _, ($($($g,)*)?)>(self.builder(), ($($arg,)*))
            }
        )*)+}
        impl<'s> Build<'s> for $crate::Scope<'s, $lang> {}

        /// A pass from this language to itself. Write the cases that you change; the others
        /// rewrite their parts and put them together again. Run it with `Program::rewrite`.
        $vis trait Rewrite: Sized {$($(
            $(#[$rule_doc])*
            fn $rule<'s, $($($g: $crate::types::Ty),*)?>(
                &mut self,
                b: &$crate::Scope<'s, $lang>,
                $($arg: $crate::__language!(@source 's $class $($part),*)),*
            ) -> $crate::Term<'s, $sort, $result> {
                $(let $arg = $crate::__language!(@rewrite $class $arg b self);)*
                <$crate::Scope<'s, $lang> as Build<'s>>::$rule$(::<$($g),*>)?(b, $($arg),*)
            }
        )*)+}

        /// An analysis. Write the cases that you care about; the others inspect their parts, from
        /// first to last. Run it with `Program::inspect`.
        #[allow(dead_code, unused_variables)]
        $vis trait Inspect: Sized {
            /// Meets the binder of a variable, and gives the mark by which its uses will be known.
            fn binder(&mut self) -> u32 {
                0
            }
            /// Meets a use of the variable that has this mark.
            fn occurrence(&mut self, mark: u32) {}
            $($(
                $(#[$rule_doc])*
                fn $rule<'s, $($($g: $crate::types::Ty),*)?>(
                    &mut self,
                    b: &$crate::Scope<'s, $lang>,
                    $($arg: $crate::__language!(@seen 's $class $($part),*)),*
                ) {
                    $($crate::__language!(@inspect $class $arg b self);)*
                }
            )*)+
        }

        $crate::__language! { @sorts $vis $lang [variables] $({
            $sort $cases $([$(#[$rule_doc])*] $rule [$($($g)*)?] [$($arg $class [$($part),*])*] $result;)*
        })+ }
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

    (@built $s:lifetime Rep $t:ty) => { $crate::Rep<$s, $t> };
    (@built $s:lifetime Index $l:ty, $a:ty) => { $crate::Index<$l, $a> };
    (@built $s:lifetime Prim $l:ty, $r:ty) => { $crate::prim::Prim<$s, $l, $r> };
    (@built $s:lifetime Data $x:ty) => { $x };
    (@built $s:lifetime $sort:ident $j:ty) => { $crate::Term<$s, $sort, $j> };

    (@read $s:lifetime $m:ident Rep $t:ty) => { $crate::Rep<$s, $t> };
    (@read $s:lifetime $m:ident Data $x:ty) => { $x };
    (@read $s:lifetime $m:ident $sort:ident $j:ty) => { $crate::Exp<$s, $sort, $m, $j> };
    (@read $s:lifetime $m:ident $class:ident $($part:ty),*) => { $crate::__language!(@built $s $class $($part),*) };

    (@source $s:lifetime Rep $t:ty) => { $crate::Rep<$s, $t> };
    (@source $s:lifetime Data $x:ty) => { $x };
    (@source $s:lifetime $sort:ident $j:ty) => { $crate::Input<$s, $sort, $j> };
    (@source $s:lifetime $class:ident $($part:ty),*) => { $crate::__language!(@built $s $class $($part),*) };

    (@seen $s:lifetime Rep $t:ty) => { $crate::Rep<$s, $t> };
    (@seen $s:lifetime Data $x:ty) => { $x };
    (@seen $s:lifetime $sort:ident $j:ty) => { $crate::Seen<$s, $sort, $j> };
    (@seen $s:lifetime $class:ident $($part:ty),*) => { $crate::__language!(@built $s $class $($part),*) };

    (@inspect Rep $($ignored:tt)*) => {};
    (@inspect Index $($ignored:tt)*) => {};
    (@inspect Prim $($ignored:tt)*) => {};
    (@inspect Data $($ignored:tt)*) => {};
    (@inspect $sort:ident $arg:ident $b:ident $pass:ident) => { $arg.inspect($b, $pass) };

    (@rewrite Rep $arg:ident $b:ident $pass:ident) => { $arg };
    (@rewrite Index $arg:ident $b:ident $pass:ident) => { $arg };
    (@rewrite Prim $arg:ident $b:ident $pass:ident) => { $arg };
    (@rewrite Data $arg:ident $b:ident $pass:ident) => { $arg };
    (@rewrite $sort:ident $arg:ident $b:ident $pass:ident) => { $arg.rewrite($b, $pass) };

    (@analyse $b:ident $exp:ident $via:expr, variables $x:ident $cases:ident $then:expr) => {
        $crate::__private::case($b, $exp, $via).unwrap_or_else(|($cases, $x)| $then)
    };
    (@analyse $b:ident $exp:ident $via:expr, $($ignored:tt)*) => { $crate::__private::case_of_rule($b, $exp, $via) };
    (@var $s:lifetime $m:ident $t:ident variables) => {
        /// A variable, and the handle that it stands for.
        fn var(self, x: $m::At<$s, $t>) -> Self::Out;
    };
    (@var $s:lifetime $m:ident $t:ident) => {};

    (@sorts $vis:vis $lang:ident [$($variables:ident)?]) => {};
    (@sorts $vis:vis $lang:ident [$($variables:ident)?] {
        $sort:ident $cases:ident
        $([$(#[$doc:meta])*] $rule:ident [$($g:ident)*] [$($arg:ident $class:ident [$($part:ty),*])*] $result:ty;)*
    } $($rest:tt)*) => {
        #[doc = concat!("The cases for a term of sort [`", stringify!($sort), "`] and type `Of`, whose variables stand for handles of kind `Vars`.")]
        ///
        /// Each is given evidence that its rule's conclusion is `Of`.
        $vis trait $cases<'s, Vars: $crate::Handle, Of: $crate::types::Ty> {
            /// What the analysis gives.
            type Out;
            $crate::__language!(@var 's Vars Of $($variables)?);
            $(
                $(#[$doc])*
                fn $rule<$($g: $crate::types::Ty),*>(
                    self,
                    is: $crate::Is<$result, Of>,
                    $($arg: $crate::__language!(@read 's Vars $class $($part),*)),*
                ) -> Self::Out;
            )*
        }

        const _: () = {
            use $crate::{Handle, Is, Scope, Shared, Term, __private as rules, types::Ty};

            struct ByCases<C>(C);
            struct ByRewrite<'s, 'p, P>(Scope<'s, $lang>, &'p mut P);
            struct ByInspect<'s, 'p, P>(Scope<'s, $lang>, &'p mut P);
            type Same = $crate::Terms<<$lang as $crate::Grammar>::Variables>;

            $(
                impl<'s, M: Handle, T: Ty, C: $cases<'s, M, T>> rules::Visit<'s, $rule, M, T, C::Out> for ByCases<C> {
                    fn visit<P0: Ty, P1: Ty, P2: Ty, P3: Ty>(
                        self,
                        is: Is<rules::Concludes<$rule, (P0, P1, P2, P3)>, T>,
                        ($($arg,)*): rules::Read<'s, $rule, M, (P0, P1, P2, P3)>,
                    ) -> C::Out {
                        self.0.$rule(is, $($arg),*)
                    }
                }
                impl<'s, T: Ty, P: Rewrite> rules::Visit<'s, $rule, Same, T, Term<'s, $sort, T>> for ByRewrite<'s, '_, P> {
                    fn visit<P0: Ty, P1: Ty, P2: Ty, P3: Ty>(
                        self,
                        is: Is<rules::Concludes<$rule, (P0, P1, P2, P3)>, T>,
                        ($($arg,)*): rules::Read<'s, $rule, Same, (P0, P1, P2, P3)>,
                    ) -> Term<'s, $sort, T> {
                        self.1.$rule(&self.0, $($arg),*).cast(is)
                    }
                }
                impl<'s, T: Ty, P: Inspect> rules::Visit<'s, $rule, $crate::Marks, T, ()> for ByInspect<'s, '_, P> {
                    fn visit<P0: Ty, P1: Ty, P2: Ty, P3: Ty>(
                        self,
                        _: Is<rules::Concludes<$rule, (P0, P1, P2, P3)>, T>,
                        ($($arg,)*): rules::Read<'s, $rule, $crate::Marks, (P0, P1, P2, P3)>,
                    ) {
                        self.1.$rule(&self.0, $($arg),*)
                    }
                }
            )*

            impl<'s, M: Shared, T: Ty, C: $cases<'s, M, T>> $crate::Analyse<'s, M, T, C> for $sort {
                type Out = C::Out;
                fn analyse<L>(b: Scope<'s, L>, exp: $crate::Exp<'s, $sort, M, T>, cases: C) -> C::Out {
                    $crate::__language!(@analyse b exp ByCases(cases), $($variables)? x cases cases.0.var(x))
                }
            }
            impl<P: Rewrite> $crate::Rewriter<P> for $sort {
                fn rewrite<'s, T: Ty>(b: &Scope<'s, $lang>, pass: &mut P, exp: $crate::Input<'s, $sort, T>) -> Term<'s, $sort, T> {
                    let b = *b;
                    $crate::__language!(@analyse b exp ByRewrite(b, pass), $($variables)? x _pass x)
                }
            }
            impl<P: Inspect> rules::Inspector<P> for $sort {
                fn binder(pass: &mut P) -> u32 {
                    pass.binder()
                }
                fn inspect<'s, T: Ty>(b: &Scope<'s, $lang>, pass: &mut P, exp: $crate::Seen<'s, $sort, T>) {
                    let b = *b;
                    $crate::__language!(@analyse b exp ByInspect(b, pass), $($variables)? x by by.1.occurrence(x))
                }
            }
        };

        $crate::__language!(@sorts $vis $lang [] $($rest)*);
    };
}
