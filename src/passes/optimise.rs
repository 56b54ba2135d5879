//! The optimiser: the order in which its passes run.

use super::{simplify::simplify, uncurry::uncurry};
use crate::{Program, block::Cps, types::Ty};

/// Each round can only expose what the last one hid, and most programs are done in three.
const ROUNDS: usize = 6;

/// Uncurries, inlines, specialises and folds. No effect, failure or loop is dropped, repeated or moved.
pub fn optimise<T: Ty>(program: &Program<Cps, T>) -> Program<Cps, T> {
    // Specialising makes known calls of functions that had none, so uncurrying has a second turn.
    let program = settle(uncurry(program).as_ref().unwrap_or(program));
    uncurry(&program).map_or(program, |uncurried| settle(&uncurried))
}

fn settle<T: Ty>(program: &Program<Cps, T>) -> Program<Cps, T> {
    let mut fuel = 2 * program.size() + 20_000;
    let (mut program, mut changed) = (program.clone(), true);
    for _ in 0..ROUNDS {
        if changed {
            (program, changed) = simplify(&program, &mut fuel);
        }
    }
    program
}
