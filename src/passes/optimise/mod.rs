//! The optimiser: the order in which its passes run.

mod bundle;
mod joins;
mod simplify;
mod specialise;
mod uncurry;
mod unroll;

pub use bundle::{bundle_captures, bundle_registers};

use crate::block::{Block, Cps, Reading};
use crate::{Program, types::Id, types::Ty};
use {simplify::simplify, uncurry::uncurry, unroll::unroll};

/// Each of these passes reads `Cps` and keeps every type.
type R = Reading<Cps, Id>;
type Here<'s, F> = Block<'s, Cps, F>;

/// A round can only expose what the last one hid. The bound keeps the time linear.
const ROUNDS: usize = 10;

/// Uncurries, inlines, specialises and folds. No effect, failure or loop is dropped, repeated or moved.
pub fn optimise<T: Ty>(program: &Program<Cps, T>) -> Program<Cps, T> {
    // Specialising makes known calls of functions that had none, so uncurrying has a second turn.
    let program = settle(uncurry(program).unwrap_or_else(|| program.clone()));
    let program = uncurry(&program).map_or(program, settle);
    unroll(&program).map_or(program, settle)
}

fn settle<T: Ty>(mut program: Program<Cps, T>) -> Program<Cps, T> {
    let mut fuel = 2 * program.size() + 20_000;
    for _ in 0..ROUNDS {
        let changed;
        (program, changed) = simplify(&program, &mut fuel);
        if !changed {
            break;
        }
    }
    program
}
