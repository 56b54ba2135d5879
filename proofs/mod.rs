//! Object types as Rust types, the families that translate them, and the lemmas about both.
//!
//! A type of the compiled language is a Rust type that implements [`Ty`]: `forall a. a -> a` is
//! `All<Fun<Var<U0>, Var<U0>>>`. [`Shift`], [`Subst`] and [`Apply`] compute on such types while
//! rustc checks your code. A [`Proof`] is a type too, and a lemma is an associated type whose
//! bound states it, so nothing here has a value and nothing runs.

pub mod cbn;
pub mod cbpv;
pub mod cbuv;
pub mod ccnf;
mod families;
pub(crate) mod family;
mod formers;
mod hidden;
mod index;
mod logic;
pub(crate) mod nominal;
pub(crate) mod shape;
mod template;
mod ty;

pub use families::{C, ClosureOf, Ctype, K, Ktype, Stack, Stype, T, Ttype};
pub use family::{DataMap, Family, Id, Item, ItemOf, KeepsData, TypeFn};
pub use formers::*;
pub use hidden::Hidden;
pub use index::{Bound, Nat, Nth, S, ToNat, Var, Z};
pub use logic::{Beta, Cancel, Commutes, Cong, Context, In, InShift, InSubst, Proof, Refl, Sym, Trans};
pub use nominal::{Former, Nominal};
pub use shape::{Known, kind};
pub use template::{Fill, Hole, Rebinding, Template};
pub(crate) use ty::Erased;
pub use ty::{Apply, Float, Free, Int, Natural, Shift, Str, Subst, Top, Ty, Void};

pub use frunk_core::HList;
pub use frunk_core::hlist::{HCons, HNil};
pub use typenum::{U0, U1, U2, U3, U4, U5, U6, U7};

mod sealed {
    /// Keeps the set of types, proofs and templates closed, which induction over them needs.
    pub trait Sealed {}
}
