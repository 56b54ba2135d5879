//! Written by generate.py.

use crate::names::*;
use ferrotal::types::cbuv::{self as this, Embed, Uniform};
