//! Written by generate.py.

use crate::names::*;
use ferrotal::direct::{self as this, Direct};
