//! A failure as a handler sees it, and the search for that handler.

use super::{Failure, Position, Scalar};
use crate::Op;
use std::io::Write;

/// The codes that handlers see. Those from 0 up are the program's own, and 0 is also that of `fail`.
impl Failure {
    /// The code of [`Failure::DivisionByZero`].
    pub const DIVISION_BY_ZERO: i64 = -1;
    /// The code of [`Failure::OutOfBounds`].
    pub const OUT_OF_BOUNDS: i64 = -2;
    /// The code of [`Failure::CompareFunction`].
    pub const COMPARE_FUNCTION: i64 = -3;
    /// The code of [`Failure::OutOfMemory`].
    pub const OUT_OF_MEMORY: i64 = -4;

    /// `None` if no handler may catch it.
    fn code(&self) -> Option<i64> {
        match self {
            Failure::Fail(_) => Some(0),
            Failure::DivisionByZero => Some(Failure::DIVISION_BY_ZERO),
            Failure::OutOfBounds => Some(Failure::OUT_OF_BOUNDS),
            Failure::CompareFunction => Some(Failure::COMPARE_FUNCTION),
            Failure::OutOfMemory { .. } => Some(Failure::OUT_OF_MEMORY),
            _ => None,
        }
    }

    fn of_code(code: i64, message: &[u8], limit: usize) -> Failure {
        match code {
            Failure::DIVISION_BY_ZERO => Failure::DivisionByZero,
            Failure::OUT_OF_BOUNDS => Failure::OutOfBounds,
            Failure::COMPARE_FUNCTION => Failure::CompareFunction,
            Failure::OUT_OF_MEMORY => Failure::OutOfMemory { limit },
            _ => Failure::Fail(String::from_utf8_lossy(message).into()),
        }
    }
}

/// The last failure of a run.
#[derive(Default)]
pub(crate) struct Exception {
    pub code: i64,
    pub message: Vec<u8>,
    pub position: Position,
    /// The operation that has just set the code and the message, until its failure is noted.
    raised_by: Option<Op>,
}

impl Exception {
    /// Applies an operation that raises or reads it, and gives `None` for any other.
    pub fn apply(
        &mut self,
        op: Op,
        args: &[Scalar],
        limit: usize,
    ) -> Option<Result<Scalar<'static>, Failure>> {
        let (code, message) = match (op, args) {
            (Op::FailureCode, []) => return Some(Ok(Scalar::Int(self.code))),
            (Op::FailureMessage, []) => return Some(Ok(Scalar::Str(self.message.clone().into()))),
            (Op::Fail, [Scalar::Str(message)]) => (0, message),
            (Op::Raise | Op::Reraise, [Scalar::Int(code), Scalar::Str(message)]) => (*code, message),
            _ => return None,
        };
        (self.code, self.message, self.raised_by) = (code, message.to_vec(), Some(op));
        Some(Err(Failure::of_code(code, message, limit)))
    }

    /// Makes `failure` the last, and says how to look for its handler.
    pub fn note(&mut self, failure: &Failure, position: Position) -> Search {
        let raised_by = self.raised_by.take();
        if raised_by != Some(Op::Reraise) {
            self.position = position;
        }
        match failure.code() {
            None => Search::Never,
            Some(_) if raised_by.is_some() => Search::Newest,
            Some(code) => {
                self.code = code;
                self.message.clear();
                _ = write!(self.message, "{failure}");
                if code == Failure::OUT_OF_MEMORY { Search::WithRoom } else { Search::Newest }
            }
        }
    }
}

/// Which handler gets a failure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Search {
    Never,
    Newest,
    /// One that has the memory to run.
    WithRoom,
}

/// The handlers of a running program.
pub(crate) trait Handlers {
    /// Puts the program back where its newest handler was installed. `false` if there is none.
    fn rewind(&mut self) -> bool;
    /// Removes the newest handler, if there is one.
    fn uncatch(&mut self);
    /// After `rewind`, lets go of any dead values that it left, since memory is short.
    fn shed(&mut self) {}
}

impl Search {
    /// Rewinds to the handler, and gives `false` if there is none.
    pub fn unwind<H: Handlers>(self, handlers: &mut H, mut has_room: impl FnMut(&mut H) -> bool) -> bool {
        let mut passed = 0;
        while self != Search::Never && handlers.rewind() {
            if self == Search::Newest {
                return true;
            }
            handlers.shed();
            if has_room(handlers) {
                return true;
            }
            // Asking for room may take a collection, so the strides grow.
            let stride = 1 + passed / 8;
            (0..stride).for_each(|_| handlers.uncatch());
            passed += stride;
        }
        false
    }
}
