//! Finds the cells that need no memory: the `ref`s of an imperative loop.
//!
//! Such a cell is only read, written, moved between registers, and passed on by jumps within a
//! function, never twice by one jump. No two names for it can then meet in a block unnoticed, so a
//! jump may pass its content instead. A handler is reached by no jump, so what it reads escapes.

use super::plan::{Facts, label};
use crate::Op;
use crate::backend::asm::syntax::{Atom, Exit, Instr, Label, Operand, Reg};
use crate::backend::verify::{Head, Ty, Verified};
use rustc_hash::{FxHashMap, FxHashSet};

/// Where a block gets a cell from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Origin {
    Param(Label, Reg),
    /// The `ref_new` at this index.
    New(Label, usize),
}

#[derive(Default)]
struct Flow {
    /// The origins that jumps connect each one to, in either direction.
    links: FxHashMap<Origin, Vec<Origin>>,
    escaping: Vec<Origin>,
    /// The current block's registers that hold cells of known origin.
    regs: FxHashMap<Reg, Origin>,
}

/// The origins of the cells that never escape.
pub(super) fn local_cells(module: &Verified, facts: &[Facts]) -> FxHashSet<Origin> {
    let is_cell = |ty| matches!(module.head(ty), Head::Ref(_));
    let mut flow = Flow::default();
    for (index, block) in module.module().blocks.iter().enumerate() {
        let here = Label(index as u32);
        let types = module.block(here);
        flow.regs = FxHashMap::default();
        for &(reg, _) in types.entry.regs.iter().filter(|&&(_, ty)| is_cell(ty)) {
            flow.define(reg, Origin::Param(here, reg));
            flow.escaping.extend(facts[index].is_entry.then_some(Origin::Param(here, reg)));
        }
        let jump = |flow: &mut Flow, target: &Operand, ty: Ty, payload: Option<Reg>| {
            let Head::Code { file, .. } = module.head(ty) else { return };
            let to = label(target).map(|label| Label(label as u32));
            let mut passed = FxHashSet::default();
            for (position, &(reg, _)) in file.regs.iter().enumerate().filter(|(_, (_, ty))| is_cell(*ty)) {
                // The target may declare a type variable where this jump has a cell.
                let to = to.filter(|&to| is_cell(module.block(to).entry.regs[position].1));
                let from = flow.regs.get(&reg).copied().filter(|_| payload != Some(reg));
                match (from, to.map(|to| Origin::Param(to, reg))) {
                    (Some(from), Some(to)) if passed.insert(from) => flow.link(from, to),
                    (from, to) => flow.escaping.extend(from.into_iter().chain(to)),
                }
            }
        };
        for (position, (instr, types)) in block.body.iter().zip(&types.body).enumerate() {
            let (harmless, result) = match instr {
                Instr::Prim { op: Op::RefNew, .. } => (0, Some(Origin::New(here, position))),
                Instr::Prim { op: Op::RefGet | Op::RefSet, .. } => (1, None),
                Instr::Mov { from, .. } => (1, flow.origin(from)),
                _ => (0, None),
            };
            if let Instr::Prim { op: Op::Catch, .. } = instr {
                let reads = &module.handler(here, position).reads;
                flow.escaping.extend(reads.iter().filter_map(|reg| flow.regs.get(reg)));
            }
            instr.operands().skip(harmless).for_each(|operand| flow.escape(operand));
            match (instr, instr.destination(), result) {
                (Instr::Bnz { target, .. }, ..) => jump(&mut flow, target, types.operands[1], None),
                (_, Some(to), Some(origin)) => flow.define(to, origin),
                (_, to, _) => to.into_iter().for_each(|to| _ = flow.regs.remove(&to)),
            }
        }
        match &block.exit {
            Exit::Jmp(target) => jump(&mut flow, target, types.exit[0], None),
            Exit::Case { to, targets, .. } => targets
                .iter()
                .zip(&types.exit[1..])
                .for_each(|(target, &ty)| jump(&mut flow, target, ty, Some(*to))),
            Exit::Ret(value) | Exit::Halt(value) => flow.escape(value),
        }
    }
    while let Some(origin) = flow.escaping.pop() {
        flow.escaping.extend(flow.links.remove(&origin).into_iter().flatten());
    }
    flow.links.into_keys().collect()
}

impl Flow {
    fn origin(&self, operand: &Operand) -> Option<Origin> {
        if let Atom::Reg(reg) = operand.atom { self.regs.get(&reg).copied() } else { None }
    }

    fn define(&mut self, reg: Reg, origin: Origin) {
        self.regs.insert(reg, origin);
        self.links.entry(origin).or_default();
    }

    fn escape(&mut self, operand: &Operand) {
        self.escaping.extend(self.origin(operand));
    }

    fn link(&mut self, a: Origin, b: Origin) {
        self.links.entry(a).or_default().push(b);
        self.links.entry(b).or_default().push(a);
    }
}
