//! Keeps the number of captured values in step with the size of the program.

use super::{Compiled, Pipeline, PipelineError};
use crate::derived::block::facts::Summaries;
use crate::{Program, block::BlockLanguage, types::Ty};

/// Each takes some 500 bytes.
pub(super) const MOST_CAPTURES: usize = 1 << 22;
/// Programs that people write are far below these, and are left as they are.
const USUAL_CAPTURES: usize = 1 << 17;
const USUAL_FOR_A_STATEMENT: usize = 16;
/// Each round divides the number of live values by this.
const WIDTH: usize = 16;
const ROUNDS: usize = 4;

impl Pipeline {
    /// Runs as many rounds of a bundling pass as the program needs, which is usually none.
    pub(super) fn bundle<L: BlockLanguage, T: Ty>(
        &mut self,
        program: &Program<L, T>,
        pass: fn(&Program<L, T>, usize, usize) -> Program<L, T>,
    ) -> Compiled<Program<L, T>> {
        let mut program = program.clone();
        for round in 1..=ROUNDS {
            let usual = USUAL_CAPTURES + USUAL_FOR_A_STATEMENT * program.size();
            if captures_fewer(&program, usual.min(MOST_CAPTURES)) {
                return Ok(program);
            }
            // Sparing what the earlier rounds have left loose, this one finds their bundles.
            program = self.pass("bundle", || pass(&program, WIDTH, round * WIDTH))?;
        }
        if captures_fewer(&program, MOST_CAPTURES) { Ok(program) } else { Err(PipelineError::TooManyLive) }
    }
}

/// Whether the free values of its functions number less than `most` in all, or once those are
/// closed, the free values of its labels and arms. The next pass lists every one.
fn captures_fewer<L: BlockLanguage, T: Ty>(program: &Program<L, T>, most: usize) -> bool {
    Summaries::are_fewer(program.data(), most, L::RULES.closed_functions)
}
