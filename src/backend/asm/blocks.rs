//! What the verifier and the ways of running ask of a block, and where its lines came from.

use super::syntax::{Block, Exit, Instr, Module, Operand};
use crate::kernel::data::Origin;
use crate::runtime::Position;

impl Module {
    /// For each instruction and exit in turn, the offset that a [`Located`](crate::Located) failure
    /// there would have. The text of a module does not hold them.
    pub fn source_offsets(&self) -> impl Iterator<Item = Option<usize>> {
        self.blocks.iter().flat_map(|block| (0..=block.body.len()).map(|at| block.position(at).offset()))
    }

    /// Replaces the [`source_offsets`](Self::source_offsets). Any that is missing, or over 4 GiB, becomes `None`.
    pub fn set_source_offsets(&mut self, offsets: impl IntoIterator<Item = Option<usize>>) {
        let origin = |offset: Option<usize>| {
            let start = u32::try_from(offset?).ok()?;
            Some(Origin { start, end: start.checked_add(1)? })
        };
        let mut origins = offsets.into_iter().map(origin);
        for block in &mut self.blocks {
            let lines = (0..=block.body.len()).map(|_| origins.next().flatten().unwrap_or_default());
            block.origins = [Origin::default()].into_iter().chain(lines).collect();
        }
    }
}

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
