//! Call-by-name System F in direct style. Its terms are those of [`sf`](crate::sf).

pub use crate::kernel::direct::Direct;
