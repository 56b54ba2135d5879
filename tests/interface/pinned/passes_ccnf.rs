//! Written by generate.py.

use crate::names::*;
use ferrotal::passes::ccnf::{self as this, cps, erase_joins, normalise};

calls!(mod this {
    fn cps<T: Ty>(program: &Program<ccnf::Ccnf, T>) -> Program<block::Cps, Apply<types::ccnf::Terminals, T>>;
    fn erase_joins<T: Ty>(program: &Program<ccnf::Ccnf, T>) -> Program<cbpv::Cbpv, T>;
    fn normalise<T: Ty>(program: &Program<cbpv::Cbpv, T>) -> Program<ccnf::Ccnf, T>;
});
