//! Two programs' brands are mixed in code that never returns, where no destructor would keep them apart.
#![allow(unused)]

use ferrotal::prelude::*;

fn main() {
    Program::<Sf, Int>::new(|first| {
        let one = first.int(1);
        Program::<Sf, Int>::new(|second| {
            // instead: second.type_of(second.int(1));
            second.type_of(one);
            loop {}
        });
        loop {}
    });
}
