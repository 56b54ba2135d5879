//! A family takes away `forall`, and would leave its variable unbound.
#![allow(unused)]

use ferrotal::prelude::*;

family! {
    Erase {
        // instead: All<B> => Fun<Unit, All<B>>;
        All<B> => Fun<Unit, B>;
    }
}

fn main() {}
