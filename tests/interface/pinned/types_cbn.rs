//! Written by generate.py.

use crate::names::*;
use ferrotal::types::cbn::{self as this, Negated, NotNot};
