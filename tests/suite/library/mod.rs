//! The crate as another crate sees it.

mod outside;
#[cfg(unix)]
mod ui;
