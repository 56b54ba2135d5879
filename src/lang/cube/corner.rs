//! The eight corners, as the pairs of sorts that each allows.

use std::fmt;

/// A corner of the cube. Each has the pair of sorts `(*, *)`, and the others that are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Corner {
    /// The simply typed calculus.
    Simple = 0,
    /// `(□, *)`: objects that take types.
    F = 1,
    /// `(□, □)`: types that take types.
    WeakOmega = 2,
    /// `(□, *)` and `(□, □)`.
    FOmega = 3,
    /// `(*, □)`: types that take objects.
    P = 4,
    /// `(□, *)` and `(*, □)`.
    P2 = 5,
    /// `(□, □)` and `(*, □)`.
    WeakPOmega = 6,
    /// All three: the calculus of constructions.
    CoC = 7,
}

impl Corner {
    /// Every corner, each after those that it includes.
    pub const ALL: [Corner; 8] = {
        use Corner::*;
        [Simple, F, WeakOmega, FOmega, P, P2, WeakPOmega, CoC]
    };

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        ["simple", "F", "weak-omega", "F-omega", "P", "P2", "weak-P-omega", "CoC"][self as usize]
    }

    /// Whether it has every pair of sorts that `other` has.
    pub fn includes(self, other: Corner) -> bool {
        self.join(other) == self
    }

    /// The least corner that includes both.
    pub fn join(self, other: Corner) -> Corner {
        Corner::ALL[self as usize | other as usize]
    }
}

impl fmt::Display for Corner {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}
