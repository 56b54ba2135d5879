//! `retype` changes the Rust types, and never the program's.
#![allow(unused)]

use ferrotal::embed::Function;

fn bytes(length: &Function<fn(String) -> i64>) {
    // instead: length.retype::<fn(Vec<u8>) -> i64>();
    length.retype::<fn(i64) -> i64>();
}

fn main() {}
