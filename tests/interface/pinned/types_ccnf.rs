//! Written by generate.py.

use crate::names::*;
use ferrotal::types::ccnf::{self as this, Terminals};
