//! The crate as another crate sees it.

mod analyses;
mod checks;
mod conventions;
mod evidence;
mod examples;
mod extending;
mod foreign;
mod interpreting;
mod kernel;
mod languages;
mod manual;
mod names;
mod operators;
mod outside;
mod passes;
mod pinned;
mod plain_text;
mod properties;
mod random;
mod reentry;
mod shorthands;
mod storage;
mod traversals;
#[cfg(unix)]
mod ui;
mod using;
