//! A user's type is given as a type of the language, with lemmas that no one has proved.
#![allow(unused)]

use ferrotal::types::*;

struct Mine;

trait Marker {}

// instead: impl Marker for Mine {}
impl Ty for Mine {}

fn main() {}
