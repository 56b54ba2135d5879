//! The command line, and the manual's examples of it.

pub mod command;
mod compare;
#[cfg(unix)]
mod manners;
#[cfg(unix)]
mod manual;
mod report;
