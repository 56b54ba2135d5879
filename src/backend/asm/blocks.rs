//! What the verifier and the ways of running ask of a block.

use super::syntax::{Block, Exit, Instr, Operand};
use crate::runtime::Position;

impl Exit {
    /// How many of its operands come before its targets.
    pub fn values(&self) -> usize {
        usize::from(!matches!(self, Exit::Jmp(_)))
    }
}

impl Block {
    /// Its operands, less the targets of jumps and branches.
    pub fn values(&self) -> impl Iterator<Item = &Operand> {
        let count = |instr: &Instr| if let Instr::Bnz { .. } = instr { 1 } else { usize::MAX };
        let inside = self.body.iter().flat_map(move |instr| instr.operands().take(count(instr)));
        inside.chain(self.exit.operands().take(self.exit.values()))
    }

    /// Where the instruction at this index, or after the last the exit, is in the program's source.
    pub fn position(&self, at: usize) -> Position {
        let written = || self.places.get(1 + at).map_or(Position::NONE, |&offset| Position::at(offset));
        self.origins.get(1 + at).map_or_else(written, |&origin| origin.into())
    }
}
