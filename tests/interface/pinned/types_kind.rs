//! Written by generate.py.

use crate::names::*;
use ferrotal::types::kind::{self as this, Body, Row, Signature, Value};
