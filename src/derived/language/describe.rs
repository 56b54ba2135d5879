//! A language's rules as plain data, from which its text is printed and read.

#![allow(missing_docs, reason = "only the expansion of `language!` names these")]

use crate::kernel::data::{Datum, RuleInfo};
use crate::kernel::{Grammar, rules::FormerInfo};
use std::{fmt, marker::PhantomData, str::FromStr, sync::Arc};

/// A language that [`language!`](crate::language) has declared outside this library. Its programs
/// implement `Display` and `FromStr`, and the reader checks their types.
///
/// | Phrase | Text |
/// |---|---|
/// | A term | `x`, or `(rule premise ..)`. A rule with no premise needs no parentheses. |
/// | A constant | `6`, `2.5` or `"a"`, for the sort's first rule that makes an `Int`, a `Float` or a `Str` of one |
/// | `Bind` | `(x : type) -> body`, or `x -> body` if another premise shows the type |
/// | `TyBind`, `Unpack` | `[a] -> body`, `[a] x -> body` |
/// | `Each`, `Arms` | `{term ..}`, `{x -> arm ..}`, and with no arm `{} [type]` |
/// | `Rec` | `{(f : type) ..} -> {definition ..} body` |
/// | `Rep`, `Index`, `Prim` | `[type]`, `0`, and `add` or `ref_new [type]` |
/// | `Data` | A word, a number or a string, which goes to the type's `FromStr` |
///
/// Types and comments are as in `.sf`, and the language's own formers are written `Signal[int]`.
pub trait PlainText: HasFormers + Notated<By = Plain> + Grammar {
    #[doc(hidden)]
    const SORTS: &'static [SortText];
}

/// A language that is displayed by a printer which serves many. It keeps their impls of `Display` apart.
pub trait Notated {
    type By;
}
pub enum Plain {}

pub trait HasFormers {
    const FORMERS: Formers;
}
/// The formers that a language declares.
pub struct Formers {
    pub own: &'static [&'static FormerInfo],
    pub base: &'static [Formers],
}

pub struct SortText {
    pub name: &'static str,
    pub id: std::any::TypeId,
    pub rules: &'static [RuleText],
}

pub struct RuleText {
    pub info: &'static RuleInfo,
    pub premises: &'static [PremiseText],
}

/// A premise, as its rule declares it.
pub struct PremiseText {
    pub name: &'static str,
    /// A sort, or `Rep`, `Index`, `Prim` or `Data`.
    pub class: &'static str,
    /// What follows that in angle brackets.
    pub form: &'static str,
    pub codec: Option<Codec>,
}

/// How a [`Datum`] is written and read.
#[derive(Clone, Copy)]
pub struct Codec {
    pub write: fn(&Datum) -> Option<String>,
    pub read: fn(&str) -> Option<Datum>,
    pub is_string: fn() -> bool,
}

/// Asks what traits the data `X` has. An inherent constant is found before one of [`Lacks`].
pub struct Probe<X>(PhantomData<X>);
pub trait Lacks {
    const IS_LITERAL: bool = false;
    const CODEC: Option<Codec> = None;
}
impl<X> Lacks for Probe<X> {}

pub trait IsLiteral {}
impl IsLiteral for i64 {}
impl IsLiteral for f64 {}
impl IsLiteral for Arc<[u8]> {}
impl<X: IsLiteral> Probe<X> {
    pub const IS_LITERAL: bool = true;
}

impl<X: fmt::Display + FromStr + fmt::Debug + PartialEq + Send + Sync + 'static> Probe<X> {
    pub const CODEC: Option<Codec> = Some(Codec {
        write: |datum| datum.get().map(X::to_string),
        read: |text| X::from_str(text).ok().map(Datum::new),
        is_string: || std::any::TypeId::of::<X>() == std::any::TypeId::of::<String>(),
    });
}

#[doc(hidden)]
#[macro_export]
macro_rules! __describe {
    (@probe $x:ty, $constant:ident) => {{
        #[allow(unused_imports)]
        use $crate::__private::Lacks as _;
        $crate::__private::Probe::<$x>::$constant
    }};
    (@codec Data $x:ty) => { $crate::__describe!(@probe $x, CODEC) };
    (@codec $($other:tt)*) => { ::core::option::Option::None };
    ([own] $($ignored:tt)*) => {};
    ([] $lang:ident $({ $sort:ident $docs:tt $cases:tt [$({
        $rule_docs:tt $rule:ident $params:tt [$($arg:ident $class:ident [$($part:ty),*])*] $result:ty
    })*] })+) => {
        impl $crate::__private::Notated for $lang {
            type By = $crate::__private::Plain;
        }
        impl $crate::__private::PlainText for $lang {
            const SORTS: &'static [$crate::__private::SortText] = &[$($crate::__private::SortText {
                name: stringify!($sort),
                id: ::core::any::TypeId::of::<$sort>(),
                rules: &[$($crate::__private::RuleText {
                    info: $rule::RULE,
                    premises: &[$($crate::__private::PremiseText {
                        name: stringify!($arg),
                        class: stringify!($class),
                        form: stringify!($($part),*),
                        codec: $crate::__describe!(@codec $class $($part),*),
                    }),*],
                }),*],
            }),+];
        }
    };
}
