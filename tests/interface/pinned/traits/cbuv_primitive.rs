//! Written by generate.py.

use crate::names::*;
use ferrotal::cbuv::primitive::{self as this, Operation, Primitive, WithOperation, acos, add, add_nat, and,
    arg, arg_count, array_empty, array_get, array_length, array_make, array_same, array_set, asin, atan,
    atan2, ceil, compare, compare_partial, concat, cos, cosh, div, divmod, end, eq, error, exit, exp, fabs,
    fadd, fail, fdiv, feq, fge, fgt, fle, float_of_int, float_of_string, floor, flt, fmod, fmul, fne, fneg,
    format_float, fsub, ge, gt, hypot, int_of_float, int_of_nat, le, log, log10, lt, mul, ne, negate, or, pow,
    print_error, print_float, print_int, print_string, ref_get, ref_new, ref_same, ref_set, rem, sar, seq,
    sge, sgt, shl, shr, sin, sinh, sle, slt, sne, sqrt, string_get, string_length, string_make,
    string_of_array, string_of_float, string_of_int, string_sub, sub, tan, tanh, xor};

has!(['s, M, R] Operation<'s, M, R>: Copy);

has!(['s, M, R] Operation<'s, M, R>: Clone);
