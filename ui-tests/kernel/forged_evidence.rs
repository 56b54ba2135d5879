//! Evidence about rows is made without the kernel.
#![allow(unused)]

use ferrotal::block::optimiser::Append;
use ferrotal::types::*;

fn forge(honest: Append<HList![Int], HNil, HList![Int]>) {
    // instead: let _ = honest;
    let _ = Append::<HList![Int], HNil, HList![Float]>::assume(1);
}

fn main() {}
