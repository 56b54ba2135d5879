//! Puts long-lived values in tuples, so that closures and register files stay small.
//!
//! ```text
//! .. x_0 .. x_15 are live here ..; e   =>   let t = (x_0, .., x_15) in e[t.i/x_i]
//! ```
//!
//! A flat closure or a code type names every value that is live, so `n` definitions that are all
//! used at the end would give `n²/2` names. Running the pass again bundles the bundles.

use crate::block::*;
use crate::data::Stmt;
use crate::{types::*, *};
use std::ops::ControlFlow::Break;

/// Before closure conversion, bundles the live values `width` or more at a time, but for the `spare` newest.
pub fn bundle_captures<T: Ty>(program: &Program<Cps, T>, width: usize, spare: usize) -> Program<Cps, T> {
    bundle(program, width, spare)
}

/// As [`bundle_captures`], before code generation.
pub fn bundle_registers<T: Ty>(
    program: &Program<Hoisted, T>,
    width: usize,
    spare: usize,
) -> Program<Hoisted, T> {
    bundle(program, width, spare)
}

fn bundle<L: HasOpenLabels + Keeps<L, Id>, T: Ty>(
    program: &Program<L, T>,
    width: usize,
    spare: usize,
) -> Program<L, T> {
    program.convert::<L, Id>(|b, body, pass| {
        fresh(&b.scope(), |(n, m, ..)| {
            // Only a statement that has inner bodies will list what is live.
            if let Stmt::Functions(_) | Stmt::Label(_) | Stmt::If0(..) | Stmt::Case(..) = body.peek(b)
                && let Some(values) = body.live(m, spare, width.max(1))
            {
                let tuple = b.tuple(values);
                return Break(b.reload(b.name(tuple, "bundle"), |b| body.run_with(b, pass)));
            }
            body.view(n).reloading(b).keep(b, pass)
        })
    })
}
