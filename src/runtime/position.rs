//! Where in its source a program failed.

use super::Failure;
use crate::kernel::data::Origin;

/// One more than a byte offset in the source, or 0 for code that has none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Position(pub u32);

impl Position {
    pub const NONE: Position = Position(0);
    /// A failure in code that has no position takes that of a caller, looking back this many calls.
    pub const CALLERS: usize = 64;

    pub fn at(offset: u32) -> Position {
        Position(offset.wrapping_add(1))
    }

    pub fn offset(self) -> Option<usize> {
        self.0.checked_sub(1).map(|offset| offset as usize)
    }

    /// The first of these that is in the source.
    pub fn first(all: impl IntoIterator<Item = Position>) -> Position {
        all.into_iter().find(|&position| position != Position::NONE).unwrap_or_default()
    }
}

impl From<Origin> for Position {
    fn from(origin: Origin) -> Position {
        if origin.start == origin.end { Position::NONE } else { Position::at(origin.start) }
    }
}

/// A [`Failure`], and where it happened.
#[derive(Debug, thiserror::Error)]
#[error("{failure}")]
#[non_exhaustive]
pub struct Located {
    /// Why the program stopped.
    pub failure: Failure,
    /// The byte offset in the program's [`Source`](crate::Source), unless the code at fault has none.
    pub offset: Option<usize>,
}

impl Located {
    pub(crate) fn new(failure: Failure, position: Position) -> Located {
        Located { failure, offset: position.offset() }
    }
}

impl From<Located> for Failure {
    fn from(located: Located) -> Failure {
        located.failure
    }
}

impl From<Failure> for Located {
    fn from(failure: Failure) -> Located {
        Located::new(failure, Position::NONE)
    }
}
