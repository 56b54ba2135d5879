//! The rules for handlers, which keep each one inside the call that installed it.
//!
//! A handler is the rest of a block after a `catch`, so the other rules have typed it already. In
//! code that returns, `n` counts the handlers that the present call has installed:
//!
//! ```text
//! a block that is called, or whose label is a value, starts with n = 0
//! catch     n rises by 1
//! uncatch   n > 0, and it falls by 1
//! ret       n = 0
//! a jump    to a register: n = 0.  To a label: n is the same on every way into that block
//! ```
//!
//! Code that never returns pops no frame, so it, and a jump to it, need no count. In all code, a `catch`
//! that another follows in its block is tested by the next branch, which keeps the work linear.

use super::{BlockTypes, Head, Ty, VerifyError, Violation};
use crate::Op;
use crate::backend::asm::syntax::{Atom, Block, Exit, Instr, Label, Module, Operand, Reg};
use rustc_hash::{FxHashMap, FxHashSet};

/// What a `catch` must keep.
#[derive(Debug)]
pub(crate) struct Handler {
    /// The registers that are read once it has given 1, without its own.
    pub reads: Vec<Reg>,
    /// Whether the next branch is a `bnz` on its result, so that the two ways share no target.
    pub is_tested: bool,
}

/// By the block and the index of each `catch`.
pub(super) type Handlers = FxHashMap<(Label, usize), Handler>;

struct Counter<'m> {
    heads: &'m [Head],
    module: &'m Module,
    /// `n` at the start of each block that has been reached.
    counts: Vec<Option<usize>>,
    work: Vec<usize>,
}

pub(super) fn check(module: &Module, heads: &[Head], types: &[BlockTypes]) -> Result<Handlers, VerifyError> {
    let (mut handlers, mut is_needed) = (Handlers::default(), false);
    for ((block, types), label) in module.blocks.iter().zip(types).zip((0..).map(Label)) {
        for (at, instr) in block.body.iter().enumerate() {
            is_needed |= matches!(instr, Instr::Prim { op: Op::Catch | Op::Uncatch, .. });
            if let Instr::Prim { op: Op::Catch, to, .. } = *instr {
                let handler = handler(block, types, heads, (at, to));
                handlers.insert((label, at), handler.map_err(|violation| error(block, (1 + at, violation)))?);
            }
        }
    }
    if !is_needed {
        return Ok(handlers);
    }
    let mut counter = Counter { heads, module, counts: vec![None; types.len()], work: Vec::new() };
    // These come first, so their counts cannot clash.
    module.blocks.iter().flat_map(Block::values).for_each(|value| _ = counter.reach(value, 0));
    while let Some(index) = counter.work.pop() {
        counter.block(index, &types[index]).map_err(|fault| error(&module.blocks[index], fault))?;
    }
    Ok(handlers)
}

fn error(block: &Block, (line, violation): (usize, Violation)) -> VerifyError {
    let offset = block.places.get(line).map(|&offset| offset as usize);
    VerifyError { violation, block: Some(block.name.clone()), line, offset }
}

impl Counter<'_> {
    /// Notes that control comes to an operand with `count` handlers, if it is code that returns.
    fn reach(&mut self, operand: &Operand, count: usize) -> Result<(), Violation> {
        let Atom::Label(Label(index)) = operand.atom else { return Ok(()) };
        match &mut self.counts[index as usize] {
            _ if self.module.blocks[index as usize].file.returns.is_none() => {}
            &mut Some(expected) if expected != count => {
                return Err(Violation::HandlerCount { expected, found: count });
            }
            Some(_) => {}
            unreached => {
                *unreached = Some(count);
                self.work.push(index as usize);
            }
        }
        Ok(())
    }

    fn jump(&mut self, target: &Operand, ty: Ty, count: usize) -> Result<(), Violation> {
        let returns = matches!(&self.heads[ty.index()], Head::Code { file, .. } if file.returns.is_some());
        match target.atom {
            Atom::Reg(_) if returns && count > 0 => Err(Violation::HandlerLeft),
            _ => self.reach(target, count),
        }
    }

    /// An error comes with its line.
    fn block(&mut self, index: usize, types: &BlockTypes) -> Result<(), (usize, Violation)> {
        let (block, mut count) = (&self.module.blocks[index], self.counts[index].unwrap_or(0));
        for ((instr, types), line) in block.body.iter().zip(&types.body).zip(1..) {
            match instr {
                Instr::Prim { op: Op::Catch, .. } => count += 1,
                Instr::Prim { op: Op::Uncatch, .. } => {
                    count = count.checked_sub(1).ok_or((line, Violation::NoHandler))?
                }
                Instr::Bnz { target, .. } => {
                    self.jump(target, types.operands[1], count).map_err(|it| (line, it))?
                }
                _ => {}
            }
        }
        let mut operands = block.exit.operands().zip(&types.exit).skip(block.exit.values());
        let exit = match block.exit {
            Exit::Ret(_) if count > 0 => Err(Violation::HandlerLeft),
            _ => operands.try_for_each(|(target, &ty)| self.jump(target, ty, count)),
        };
        exit.map_err(|violation| (1 + block.body.len(), violation))
    }
}

/// Follows the block on from the `catch` at `at`, as it runs after a failure.
fn handler(
    block: &Block,
    types: &BlockTypes,
    heads: &[Head],
    (at, result): (usize, Reg),
) -> Result<Handler, Violation> {
    let register = |operand: &Operand| if let Atom::Reg(reg) = operand.atom { Some(reg) } else { None };
    let file = |ty: &Ty| {
        let regs = if let Head::Code { file, .. } = &heads[ty.index()] { &file.regs[..] } else { &[] };
        regs.iter().map(|&(reg, _)| reg)
    };
    // `seen` has what is written or listed, and `flag` the result for as long as a test of it ends the path.
    let (mut reads, mut seen, mut flag) = (Vec::new(), FxHashSet::from_iter([result]), Some(result));
    for (instr, types) in block.body.iter().zip(&types.body).skip(at + 1) {
        reads.extend(instr.operands().filter_map(register).filter(|&reg| seen.insert(reg)));
        if let Instr::Bnz { test, .. } = instr {
            reads.extend(file(&types.operands[1]).filter(|&reg| seen.insert(reg)));
            if flag.take().is_some_and(|flag| register(test) == Some(flag)) {
                return Ok(Handler { reads, is_tested: true });
            }
        }
        if let Instr::Prim { op: Op::Catch, .. } = instr {
            return Err(Violation::UntestedCatch);
        }
        flag.take_if(|flag| instr.destination() == Some(*flag));
        seen.extend(instr.destination());
    }
    reads.extend(block.exit.operands().filter_map(register).filter(|&reg| seen.insert(reg)));
    if let Exit::Case { to, .. } = block.exit {
        seen.insert(to);
    }
    reads.extend(types.exit[block.exit.values()..].iter().flat_map(file).filter(|&reg| seen.insert(reg)));
    Ok(Handler { reads, is_tested: false })
}
