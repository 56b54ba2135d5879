//! Recursion as deep as the input, on any thread.

/// Runs `f`, on a new stack segment if this one is nearly full.
#[inline]
pub(crate) fn deep<R>(f: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(256 << 10, 16 << 20, f)
}
