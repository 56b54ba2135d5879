//! From call-by-push-value to call-by-unboxed-value: with every value boxed, or with known
//! functions unboxed. Both passes have one type, so either can stand for the other.

mod boxes;
mod calls;
mod embed;
mod survey;
mod unbox;
mod values;
mod workers;

pub use embed::embed;
pub use unbox::unbox;

use crate::cbuv::{self, Cbuv};
use crate::types::{Apply, Hidden, Ty, cbuv::Embed};
use crate::{Is, Scope, Term};

type Here<'s> = Scope<'s, Cbuv>;
type Under<'i, 's> = crate::view::Under<'i, 's, Cbuv>;

type Value<'s, P> = Term<'s, cbuv::Value, P>;
type Comp<'s, B> = Term<'s, cbuv::Comp, B>;
type Call<'s, Q> = Term<'s, cbuv::Call, Q>;
type Match<'s, Q> = Term<'s, cbuv::Match, Q>;

type Embedded<T> = Apply<Embed, T>;

/// What follows once a structure of type `P` is at hand, in any scope inside `'o`.
type Next<'a, 'o, P, R> = &'a dyn for<'i> Fn(&Under<'i, 'o>, Value<'i, P>) -> Comp<'i, R>;

/// Hides two types, so that a recursive function which is called from `with` has one instance.
fn hide<A: Ty, B: Ty, R>(
    with: impl for<'x, 'y> FnOnce(Is<A, Hidden<'x, 'T'>>, Is<B, Hidden<'y, 'T'>>) -> R,
) -> R {
    Is::hide(|first| Is::hide(|second| with(first, second)))
}
