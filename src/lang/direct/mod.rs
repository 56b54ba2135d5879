//! Call-by-name System F in direct style. Its terms are those of [`sf`](crate::sf).

pub(super) mod interp;
mod print;

pub use crate::kernel::direct::Direct;
