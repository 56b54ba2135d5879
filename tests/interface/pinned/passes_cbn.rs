//! Written by generate.py.

use crate::names::*;
use ferrotal::passes::cbn::{self as this, cps, direct_style, reduce};

calls!(mod this {
    fn cps<T: Ty>(program: &Program<direct::Direct, T>) -> Program<cbn_cps::CbnCps, T>;
    fn direct_style<T: Ty>(program: &Program<cbn_cps::CbnCps, T>) -> Program<direct::Direct, T>;
    fn reduce<T: Ty>(program: &Program<cbn_cps::CbnCps, T>) -> Program<cbn_cps::CbnCps, T>;
});
