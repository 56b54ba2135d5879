//! The integer that a compiled function gives is taken for a float.
#![allow(unused)]

use ferrotal::embed::Instance;
use ferrotal::prelude::*;

// instead: fn length(instance: &Instance<Fun<Str, Int>>) -> Option<i64> {
fn length(instance: &Instance<Fun<Str, Int>>) -> Option<f64> {
    instance.functions().call("four".into()).ok()
}

fn main() {}
