//! What a pass needs to choose representations in call-by-unboxed-value.
//!
//! A [`Layout`] or a [`Convention`] is a pair of singletons that only this module pairs, and its
//! view finds the evidence by reading both again. None of it is trusted: a wrong pair could give a
//! panic, but no ill-typed term.

mod callee;
mod canonical;
mod convention;
mod group;
mod layout;
mod operation;
mod plan;
mod shapes;
mod structure;

pub use callee::{Callee, Held, Holds, Suspended};
pub use convention::{Convention, ConventionView};
pub use group::recursive_workers;
pub use layout::{Layout, LayoutView};
pub use operation::Operation;
pub use plan::Plan;
pub use structure::summand;

use crate::cbuv::{self, Cbuv};
use crate::types::{Apply, cbuv::Embed};
use crate::{Scope, Term};

type Here<'s> = Scope<'s, Cbuv>;
type Under<'i, 's> = crate::view::Under<'i, 's, Cbuv>;

type Value<'s, P> = Term<'s, cbuv::Value, P>;
type Comp<'s, B> = Term<'s, cbuv::Comp, B>;
type Call<'s, Q> = Term<'s, cbuv::Call, Q>;
type Match<'s, Q> = Term<'s, cbuv::Match, Q>;

type Embedded<T> = Apply<Embed, T>;

/// Two singletons were paired that are not related, which is a fault in this module.
#[cold]
#[track_caller]
fn unrelated() -> ! {
    panic!("an unboxed type does not fit the type that it stands for")
}
