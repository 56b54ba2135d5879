//! Finds the functions, loops and join points among a module's blocks.

use crate::Op;
use crate::backend::asm::syntax::{Atom, Block, Exit, Instr, Label, Operand};
use crate::backend::verify::{Ty, Verified};

#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    /// It is called, or its address is taken.
    pub is_entry: bool,
    jumps: u32,
    /// The entry from which jumps first reach it.
    pub owner: u32,
    /// It is an entry, and blocks that it owns jump back to it.
    pub loops: bool,
    /// It returns a float in a float register.
    pub returns_float: bool,
    /// Higher for a block that goes on to repeat a more deeply nested loop, and least for failure.
    pub heat: i32,
    /// It does so little that every jump to it may have a copy.
    is_tiny: bool,
}

impl Facts {
    /// Whether its code goes in place of a jump to it.
    pub fn is_inline(&self) -> bool {
        !self.is_entry && (self.jumps == 1 || self.is_tiny)
    }
}

pub(super) fn label(operand: &Operand) -> Option<usize> {
    if let Atom::Label(Label(label)) = operand.atom { Some(label as usize) } else { None }
}

/// What a block jumps to.
fn targets(block: &Block) -> impl Iterator<Item = &Operand> {
    let sides = block.body.iter().filter_map(|instr| match instr {
        Instr::Bnz { target, .. } => Some(target),
        _ => None,
    });
    sides.chain(block.exit.operands().skip(block.exit.values()))
}

pub(super) fn plan(module: &Verified) -> Vec<Facts> {
    let blocks = &module.module().blocks;
    let mut facts = vec![Facts::default(); blocks.len()];
    facts[0].is_entry = true;
    for (index, block) in blocks.iter().enumerate() {
        block.values().filter_map(label).for_each(|label| facts[label].is_entry = true);
        // What follows a `catch` is lowered twice, and only a test of its result parts the two.
        let is_copied = block.body.iter().enumerate().any(|(at, instr)| {
            matches!(instr, Instr::Prim { op: Op::Catch, .. })
                && !module.handler(Label(index as u32), at).is_tested
        });
        targets(block).filter_map(label).for_each(|label| facts[label].jumps += 1 + u32::from(is_copied));
        let is_cheap = |instr: &Instr| match instr {
            Instr::Prim { op, .. } => matches!(op, Op::Add | Op::Sub | Op::FAdd),
            _ => matches!(instr, Instr::Mov { .. } | Instr::Fold { .. }),
        };
        facts[index].is_tiny =
            matches!(block.exit, Exit::Ret(_)) && block.body.len() <= 3 && block.body.iter().all(is_cheap);
    }
    share_tests(module, &mut facts);
    find_loops(blocks, &mut facts);
    find_float_returns(module, &mut facts);
    facts
}

/// Copies each join that only branches on a Boolean, since the jumps to it mostly know the answer.
fn share_tests(module: &Verified, facts: &mut [Facts]) {
    let blocks = &module.module().blocks;
    let is_test = |index: usize| {
        let Block { body, exit, .. } = &blocks[index];
        let is_shared = !facts[index].is_entry && facts[index].jumps > 1;
        let is_empty = body.len() <= 3 && body.iter().all(|instr| matches!(instr, Instr::Mov { .. }));
        let is_case = matches!(exit, Exit::Case { .. });
        is_shared && is_empty && is_case && module.block(Label(index as u32)).exit[0] == Ty::BOOL
    };
    let arms = |index: usize| targets(&blocks[index]).filter_map(label);
    // A copy must not lead to more copies. Its arms become joins.
    let tests: Vec<_> =
        (0..blocks.len()).filter(|&index| is_test(index) && !arms(index).any(is_test)).collect();
    for index in tests {
        facts[index].is_tiny = true;
        arms(index).for_each(|arm| facts[arm].jumps += 1);
    }
}

fn find_loops(blocks: &[Block], facts: &mut [Facts]) {
    const UNSEEN: i32 = 0;
    const FINISHED: i32 = -1;
    // A block's depth while the search is inside it.
    let mut depths = vec![UNSEEN; blocks.len()];
    for entry in 0..blocks.len() {
        if !facts[entry].is_entry {
            continue;
        }
        let mut path = vec![(entry, targets(&blocks[entry]).filter_map(label))];
        (depths[entry], facts[entry].owner) = (1, entry as u32);
        while let Some((block, rest)) = path.last_mut() {
            let block = *block;
            match rest.next() {
                Some(next) if facts[next].is_entry => facts[entry].loops |= next == entry,
                Some(next) if depths[next] == UNSEEN => {
                    path.push((next, targets(&blocks[next]).filter_map(label)));
                    (depths[next], facts[next].owner) = (path.len() as i32, entry as u32);
                }
                Some(_) => {}
                None => {
                    path.pop();
                    let heat = |next: usize| match depths[next] {
                        depth if depth > 0 => depth,
                        _ if facts[next].is_entry => 0,
                        // A loop that starts further on says little about those round this block.
                        _ if facts[next].heat > depths[block] => 1,
                        _ => facts[next].heat,
                    };
                    let fails = |instr: &Instr| {
                        matches!(instr, Instr::Prim { op: Op::Fail | Op::Raise | Op::Reraise | Op::Exit, .. })
                    };
                    let best = targets(&blocks[block]).filter_map(label).map(heat).max().unwrap_or(0);
                    facts[block].heat = if blocks[block].body.iter().any(fails) { -1 } else { best };
                    depths[block] = FINISHED;
                }
            }
        }
    }
}

/// Blocks that jump to one another must return in the same way. They return a bare float if all
/// are declared to return one, and none jumps to unknown code.
fn find_float_returns(module: &Verified, facts: &mut [Facts]) {
    let returns = |index: usize| module.block(Label(index as u32)).entry.returns;
    if (0..facts.len()).all(|index| returns(index) != Some(Ty::FLOAT)) {
        return;
    }
    let mut neighbours = vec![Vec::new(); facts.len()];
    let mut uniform = Vec::new();
    for (index, block) in module.module().blocks.iter().enumerate() {
        facts[index].returns_float = returns(index).is_some();
        for target in targets(block).filter_map(label).filter(|&target| returns(target).is_some()) {
            neighbours[index].push(target);
            neighbours[target].push(index);
        }
        if returns(index) != Some(Ty::FLOAT) || targets(block).any(|target| label(target).is_none()) {
            uniform.push(index);
        }
    }
    while let Some(index) = uniform.pop() {
        facts[index].returns_float = false;
        uniform.append(&mut neighbours[index]);
    }
}
