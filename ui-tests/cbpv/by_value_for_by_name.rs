//! The by-value translation is given where the by-name one is promised.

use ferrotal::types::{Apply, Ty, cbpv::ByName};
use ferrotal::{Program, cbpv::Cbpv, passes, sf::Sf};

pub fn lazily<T: Ty>(program: &Program<Sf, T>) -> Program<Cbpv, Apply<ByName, T>> {
    // instead: passes::cbpv::by_name(program)
    passes::cbpv::by_value(program)
}

fn main() {}
