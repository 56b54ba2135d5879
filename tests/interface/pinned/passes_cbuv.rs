//! Written by generate.py.

use crate::names::*;
use ferrotal::passes::cbuv::{self as this, embed, unbox};

calls!(mod this {
    fn embed<T: Ty>(program: &Program<cbpv::Cbpv, T>) -> Program<cbuv::Cbuv, types::cbuv::Uniform<T>>;
    fn unbox<T: Ty>(program: &Program<cbpv::Cbpv, T>) -> Program<cbuv::Cbuv, types::cbuv::Uniform<T>>;
});
