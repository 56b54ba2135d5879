//! Prints direct style as the `.sf` file that means the same under `--by-name`.

use crate::{Program, direct::Direct, types::Ty};
use std::fmt;

impl<T: Ty> fmt::Display for Program<Direct, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.by_value().fmt(f)
    }
}
