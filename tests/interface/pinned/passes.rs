//! Written by generate.py.

use crate::names::*;
use ferrotal::passes::{self as this, bundle_captures, bundle_registers, closure_convert,
    closure_convert_direct, codegen, cps, hoist, optimise, stack_cps};

calls!(mod this {
    fn bundle_captures<T: Ty>(program: &Program<block::Cps, T>, width: usize, spare: usize)
        -> Program<block::Cps, T>;
    fn bundle_registers<T: Ty>(program: &Program<block::Hoisted, T>, width: usize, spare: usize)
        -> Program<block::Hoisted, T>;
    fn closure_convert<T: Ty>(program: &Program<block::Cps, T>) -> Program<block::Closed, Ctype<T>>;
    fn closure_convert_direct<T: Ty>(program: &Program<block::Cps, T>) -> Program<block::Closed, Ctype<T>>;
    fn codegen<A: Ty>(program: &Program<block::Hoisted, A>) -> Program<block::Tal, Ttype<A>>;
    fn cps<T: Ty>(program: &Program<sf::Sf, T>) -> Program<block::Cps, Ktype<T>>;
    fn hoist<T: Ty>(program: &Program<block::Closed, T>) -> Program<block::Hoisted, T>;
    fn optimise<T: Ty>(program: &Program<block::Cps, T>) -> Program<block::Cps, T>;
    fn stack_cps<T: Ty>(program: &Program<sf::Sf, T>) -> Program<block::Cps, Stype<T>>;
});
