//! The crate as another crate sees it.

mod conventions;
mod evidence;
mod examples;
mod foreign;
mod kernel;
mod manual;
mod outside;
mod pinned;
mod properties;
#[cfg(unix)]
mod ui;
mod using;
