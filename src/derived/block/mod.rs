//! What passes over the block languages share.

mod capture;
pub(crate) mod facts;
pub(crate) mod keeping;
pub mod optimiser;
mod pass;
mod reload;
mod values;

pub use super::released::capture::{Supply, WithCaptures};
pub use super::released::keep;
pub use super::released::optimiser::WithPack;
pub use super::released::pass::{CodePass, Drives, Next, Pass, Reads, Source};
#[doc(inline)]
pub use crate::__keep_cases as keep;
pub use capture::Detached;
pub use keeping::Keeps;
pub use pass::{Flow, Reader, StepFn, Steps, Translator, finish};
