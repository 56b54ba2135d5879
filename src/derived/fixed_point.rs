//! Running a pass until it changes nothing.

use crate::kernel::*;
use crate::types::Ty;
use std::convert::Infallible;

/// What [`Program::fixed_point`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FixedPoint<P> {
    /// The program after the last round that changed it.
    pub program: P,
    /// How many rounds changed it.
    pub changes: usize,
    /// Whether a round changed nothing. If not, the rounds ran out first.
    pub is_reached: bool,
}

impl<P> FixedPoint<P> {
    /// Whether any round changed the program.
    pub fn fired(&self) -> bool {
        self.changes > 0
    }

    fn find<E>(
        mut program: P,
        most_rounds: usize,
        mut pass: impl FnMut(&P) -> Result<P, E>,
        is_same: fn(&P, &P) -> bool,
    ) -> Result<Self, E> {
        for changes in 0..most_rounds {
            let next = pass(&program)?;
            if is_same(&program, &next) {
                return Ok(FixedPoint { program, changes, is_reached: true });
            }
            program = next;
        }
        Ok(FixedPoint { program, changes: most_rounds, is_reached: false })
    }
}

impl<L: Grammar, T: Ty> Program<L, T> {
    /// Runs `pass` until it gives a program that is [equal up to renaming](Self::alpha_eq) to the one
    /// that it was given, or has run `most_rounds` times.
    pub fn fixed_point(&self, most_rounds: usize, mut pass: impl FnMut(&Self) -> Self) -> FixedPoint<Self> {
        let Ok(found) = self.try_fixed_point::<Infallible>(most_rounds, |program| Ok(pass(program)));
        found
    }
    /// As [`fixed_point`](Self::fixed_point), for a pass that may fail.
    pub fn try_fixed_point<E>(
        &self,
        most_rounds: usize,
        pass: impl FnMut(&Self) -> Result<Self, E>,
    ) -> Result<FixedPoint<Self>, E> {
        FixedPoint::find(self.clone(), most_rounds, pass, |old, new| old.alpha_eq(new))
    }
}

impl<L: Grammar> AnyProgram<L> {
    /// As [`Program::fixed_point`].
    pub fn fixed_point(&self, most_rounds: usize, mut pass: impl FnMut(&Self) -> Self) -> FixedPoint<Self> {
        let Ok(found) = self.try_fixed_point::<Infallible>(most_rounds, |program| Ok(pass(program)));
        found
    }
    /// As [`Program::try_fixed_point`].
    pub fn try_fixed_point<E>(
        &self,
        most_rounds: usize,
        pass: impl FnMut(&Self) -> Result<Self, E>,
    ) -> Result<FixedPoint<Self>, E> {
        FixedPoint::find(self.clone(), most_rounds, pass, |old, new| old.alpha_eq(new))
    }
}
