//! Written by generate.py.

use crate::names::*;
use ferrotal::block::optimiser::{self as this, Append, Callee, Defined, Detour, Made, Outline, Param, Pattern,
    Regroup, RegroupCases, RegroupUnder, Splice, Step, Target, WithJoin, WithPattern, WithRegroup, WithSplice,
    WithSwitch, WithValues};

has!([L, Rest, W] Append<L, Rest, W>: Copy);

has!([L, Rest, W] Append<L, Rest, W>: Clone);

has!(['s, S, W] Regroup<'s, S, W>: Copy);

has!(['s, S, W] Regroup<'s, S, W>: Clone);

has!(['s, L, M, W] Splice<'s, L, M, W>: Copy);

has!(['s, L, M, W] Splice<'s, L, M, W>: Clone);
