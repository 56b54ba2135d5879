//! The types and functions that the expansion of `language!` names.

use crate::kernel::{rules::*, *};
use std::marker::PhantomData;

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

/// A language's sort or rule, by the [`key`] of its name. An extension knows no path to its base's.
#[allow(missing_docs, reason = "only the expansion of `language!` names it")]
pub trait HasName<const KEY: u64> {
    type It;
}

/// A hash of a name, whose high bits are the best mixed.
pub const fn key(name: &str) -> u64 {
    let (mut hash, mut at) = (0u64, 0);
    while at < name.len() {
        hash = (hash.rotate_left(26) ^ name.as_bytes()[at] as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        at += 1;
    }
    hash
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
