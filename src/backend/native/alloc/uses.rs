//! When each variable is next needed, and which register would suit it.

use super::destinations;
use crate::backend::native::ir::{Arg, Block, Callee, Code, Loc, Program, Role, Var};

const NEVER: u32 = u32::MAX;

#[derive(Clone, Copy)]
enum Hint {
    None,
    Reg(u8),
    /// Whatever suits this variable, which it flows into.
    Like(Var),
}

pub(super) struct Uses {
    hints: Vec<Hint>,
    /// In the current block: one more than the last position at which each variable is needed.
    ends: Vec<u32>,
    /// Each variable heads a list of the rising positions at which it is an operand, jumps apart.
    heads: Vec<u32>,
    links: Vec<(u32, u32)>,
    /// For each position, that of the call that control must come to next, if there is one.
    calls: Vec<Option<u32>>,
}

impl Uses {
    pub fn new(program: &Program) -> Uses {
        let count = program.classes.len();
        let mut hints = vec![Hint::None; count];
        // Backwards, so that the first use has the last word.
        for inst in program.blocks.iter().rev().flat_map(|block| block.insts.iter().rev()) {
            let mut hint =
                |arg: &Arg, hint| arg.var().into_iter().for_each(|var| hints[var.0 as usize] = hint);
            match inst.code {
                Code::Jump(Callee::Block(join)) if program.block(join).role == Role::Join => {
                    let pairs = inst.args.iter().zip(&program.block(join).params);
                    pairs.for_each(|(arg, &param)| hint(arg, Hint::Like(param)));
                }
                Code::Jump(_) | Code::Call(_) | Code::Math(_) | Code::Ret => {
                    for (arg, to) in inst.args.iter().zip(destinations(program, inst)) {
                        if let Loc::Reg(reg) = to {
                            hint(arg, Hint::Reg(reg));
                        }
                    }
                }
                _ => {}
            }
        }
        Uses { hints, ends: vec![0; count], heads: vec![NEVER; count], links: Vec::new(), calls: Vec::new() }
    }

    /// Makes `block` the current one.
    pub fn scan(&mut self, program: &Program, block: &Block) {
        self.links.clear();
        let results = block.insts.iter().filter_map(|inst| inst.to?.var());
        for var in block.params.iter().copied().chain(results) {
            (self.ends[var.0 as usize], self.heads[var.0 as usize]) = (0, NEVER);
        }
        self.calls.resize(block.insts.len(), None);
        let mut call = None;
        for (at, inst) in block.insts.iter().enumerate().rev() {
            match inst.code {
                Code::Call(_) | Code::Serve(_) | Code::Math(_) => call = Some(at as u32),
                Code::Branch(..) => call = None,
                _ => {}
            }
            self.calls[at] = call;
            let passed = program.arms(&inst.code).iter().flat_map(|&arm| &program.block(arm).params);
            let operands = inst.args.iter().filter_map(|arg| arg.var());
            for var in operands.clone().chain(passed.copied()) {
                let end = &mut self.ends[var.0 as usize];
                *end = (*end).max(at as u32 + 1);
            }
            if !matches!(inst.code, Code::Jump(_)) {
                for var in operands {
                    let next = std::mem::replace(&mut self.heads[var.0 as usize], self.links.len() as u32);
                    self.links.push((at as u32, next));
                }
            }
        }
    }

    pub fn is_used(&self, var: Var) -> bool {
        self.ends[var.0 as usize] > 0
    }

    pub fn outlives(&self, var: Var, at: u32) -> bool {
        self.ends[var.0 as usize] > at + 1
    }

    /// The next position after `at` that computes with `var`.
    pub fn next(&mut self, var: Var, at: u32) -> u32 {
        let head = &mut self.heads[var.0 as usize];
        while let Some(&(position, next)) = self.links.get(*head as usize) {
            if position > at {
                return position;
            }
            *head = next;
        }
        NEVER
    }

    /// Whether all that `var` has ahead of it for now is to be saved across a call.
    pub fn only_awaits_call(&mut self, var: Var, at: u32) -> bool {
        self.calls[at as usize].is_some_and(|call| self.outlives(var, call) && self.next(var, at) > call)
    }

    pub fn hint(&self, mut var: Var) -> Option<u8> {
        for _ in 0..4 {
            match self.hints[var.0 as usize] {
                Hint::None => break,
                Hint::Reg(reg) => return Some(reg),
                Hint::Like(other) => var = other,
            }
        }
        None
    }

    /// Steers whatever flows into a join's parameter to this register.
    pub fn settle(&mut self, param: Var, reg: u8) {
        self.hints[param.0 as usize] = Hint::Reg(reg);
    }
}
