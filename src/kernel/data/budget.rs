//! The limit on beta-reduction. The kernel checks no kinds, so a type need not have a normal form.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

/// The steps that can be saved up. Rebuilding one part of a type is a step.
const MOST_STEPS: u32 = 1 << 20;
/// What an application earns, unless another made it. So the time is linear in the program.
const EARNED: u32 = 256;
/// What a reduction costs, which bounds how deep they nest.
const REDUCTION: u32 = 16;

/// A type has no normal form, or is too far from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a type does not reach its normal form within the limit of {MOST_STEPS} steps")]
#[non_exhaustive]
pub struct TypeLimit;

thread_local! {
    static IS_CAUGHT: Cell<bool> = const { Cell::new(false) };
}

impl TypeLimit {
    /// Runs `work`, and gives an error where a builder or a pass would panic at this limit.
    ///
    /// It unwinds, so under `panic = "abort"` the limit still ends the process.
    pub fn catch<R>(work: impl FnOnce() -> R) -> Result<R, TypeLimit> {
        let outer = IS_CAUGHT.replace(cfg!(panic = "unwind"));
        let result = panic::catch_unwind(AssertUnwindSafe(work));
        IS_CAUGHT.set(outer);
        result.map_err(|cause| *cause.downcast().unwrap_or_else(|other| panic::resume_unwind(other)))
    }
}

#[derive(Clone, Default)]
pub(super) struct Budget {
    spent: u32,
    /// How many reductions are under way.
    depth: u32,
}

impl Budget {
    pub fn enter(&mut self) {
        if self.depth == 0 {
            self.spent = self.spent.saturating_sub(EARNED);
        }
        self.depth += 1;
        self.spend(REDUCTION);
    }
    pub fn leave(&mut self) {
        self.depth -= 1;
    }
    /// Only the steps of a reduction count.
    #[inline]
    pub fn step(&mut self) {
        if self.depth > 0 {
            self.spend(1);
        }
    }
    fn spend(&mut self, steps: u32) {
        self.spent += steps;
        if self.spent > MOST_STEPS {
            *self = Budget::default();
            // Unlike `panic!`, this prints nothing.
            if IS_CAUGHT.get() { panic::resume_unwind(Box::new(TypeLimit)) } else { panic!("{TypeLimit}") }
        }
    }
}
