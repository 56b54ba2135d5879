//! The lambda cube. The cases are in tests/cube.

#[cfg(feature = "cli")]
mod commands;
mod generate;
mod library;
mod model;
mod properties;
#[cfg(feature = "cli")]
mod scale;
