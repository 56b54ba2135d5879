//! The crate as another crate sees it.

mod examples;
mod outside;
#[cfg(unix)]
mod ui;
