//! Written by generate.py.

use crate::names::*;
use ferrotal::types::cbpv::{self as this, ByName, ByValue, ClosedThunk, Closures, Forced, Lazy};
