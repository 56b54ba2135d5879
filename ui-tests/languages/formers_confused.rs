//! A family that lowers one declared former is taken to lower another.
#![allow(unused)]

use ferrotal::prelude::*;

language! {
    Mine, programs are Phrase;
    type Signal<A>;
    type Event<A>;
    sort Phrase {}
}

family! {
    Lower {
        Signal<A> => Ref<A>;
    }
}

// instead: const LOWERED: Is<Apply<Lower, Signal<Int>>, Ref<Int>> = Is::REFL;
const LOWERED: Is<Apply<Lower, Event<Int>>, Ref<Int>> = Is::REFL;

fn main() {}
