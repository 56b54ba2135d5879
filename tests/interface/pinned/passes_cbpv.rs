//! Written by generate.py.

use crate::names::*;
use ferrotal::passes::cbpv::{self as this, by_name, by_name_forced, by_value, closure_convert, hoist,
    inline_values};

calls!(mod this {
    fn by_name<T: Ty>(program: &Program<sf::Sf, T>) -> Program<cbpv::Cbpv, Apply<types::cbpv::ByName, T>>;
    fn by_name_forced<T: Ty>(program: &Program<sf::Sf, T>)
        -> Program<cbpv::Cbpv, Apply<types::cbpv::Forced, T>>;
    fn by_value<T: Ty>(program: &Program<sf::Sf, T>) -> Program<cbpv::Cbpv, Apply<types::cbpv::ByValue, T>>;
    fn closure_convert<T: Ty>(program: &Program<cbpv::Cbpv, T>)
        -> Program<ccbpv::Ccbpv, Apply<types::cbpv::Closures, T>>;
    fn hoist<T: Ty>(program: &Program<ccbpv::Ccbpv, T>) -> Program<ccbpv::Ccbpv, T>;
    fn inline_values<T: Ty>(program: &Program<cbpv::Cbpv, T>) -> Program<cbpv::Cbpv, T>;
});
