//! Makes a function's base case cost no call.
//!
//! Half the calls of a recursion over a tree only test an argument and return. A call keeps no
//! register, so the caller can run that test and that path itself, unchanged, and call the function
//! past its test otherwise.

use super::Emitter;
use crate::backend::native::alloc::Allocated;
use crate::backend::native::ir::{BlockId, Callee, Code, Cond, Inst, Loc};
use dynasmrt::DynasmLabelApi;

/// The most instructions to copy before the test, and after it.
const SHORT: usize = 3;

type Run = [Inst<Loc>];

struct Peek<'a> {
    /// The block that holds the test, and what comes before it there.
    block: BlockId,
    before: &'a Run,
    /// When the function returns at once, and what it does first.
    test: (Cond, Loc, Loc),
    quick: &'a Run,
    /// Where it goes on otherwise, unless that is straight after the test.
    next: Option<BlockId>,
}

/// Splits off the first few instructions, if they need no frame and no runtime.
fn split(insts: &Run) -> Option<(&Run, &Inst<Loc>, &Run)> {
    let is_plain = |inst: &&Inst<Loc>| {
        let needs_runtime = matches!(inst.code, Code::Box | Code::LoadAny(_) | Code::New(_) | Code::Math(_));
        inst.code.is_pure() && !needs_runtime && matches!(inst.to, Some(Loc::Reg(_)))
    };
    let (plain, rest) = insts.split_at(insts.iter().take(SHORT).take_while(is_plain).count());
    rest.split_first().map(|(next, rest)| (plain, next, rest))
}

fn before_return(insts: &Run) -> Option<&Run> {
    split(insts).and_then(|(plain, next, _)| (next.code == Code::Ret).then_some(plain))
}

fn peek(program: &Allocated, mut block: BlockId) -> Option<Peek<'_>> {
    let insts = |block: BlockId| &program.blocks[block.0 as usize].insts[..];
    if let [Inst { code: Code::Jump(Callee::Block(body)), .. }] = *insts(block) {
        block = body;
    }
    let (before, test, rest) = split(insts(block))?;
    let (Code::Branch(cond, arm), &[a, b]) = (test.code, &test.args[..]) else { return None };
    let jump =
        if let [Inst { code: Code::Jump(Callee::Block(next)), .. }] = *rest { Some(next) } else { None };
    Some(match before_return(insts(arm)) {
        Some(quick) => Peek { block, before, test: (cond, a, b), quick, next: jump },
        None => Peek { block, before, test: (!cond, a, b), quick: before_return(rest)?, next: Some(arm) },
    })
}

impl Emitter<'_> {
    pub(super) fn call(&mut self, callee: BlockId, map: u32) {
        let Some(Peek { block, before, test: (cond, a, b), quick, next }) = peek(self.program, callee) else {
            asm!(self; call =>self.label(callee));
            return self.safepoint(map);
        };
        let past_test = next.map_or(self.past_tests[block.0 as usize], |next| self.label(next));
        let [slow, done] = [(); 2].map(|()| self.ops.new_dynamic_label());
        before.iter().for_each(|inst| self.inst(inst));
        if quick.is_empty() {
            self.branch(cond, a, b, done);
        } else {
            self.branch(!cond, a, b, slow);
            quick.iter().for_each(|inst| self.inst(inst));
            asm!(self; jmp BYTE =>done; =>slow);
        }
        asm!(self; call =>past_test);
        self.safepoint(map);
        asm!(self; =>done);
    }
}
