//! Lowers blocks, with their jumps and branches.

use super::layout::Payload;
use super::values::{Known, Val};
use super::{Door, Lowering, Registers};
use crate::Op;
use crate::backend::asm::syntax::{Atom, Exit, Instr, Label, Operand, Reg};
use crate::backend::native::ir::{Arg, BlockId, Class, Code, Cond, Role, Service, Test};
use crate::backend::native::word::{self, Kind, MARK};
use crate::backend::verify::{Head, Ty};
use crate::deep;
use smallvec::SmallVec;

/// A `case` compares its way through up to this many summands, and uses a table for more.
const CHAIN: usize = 4;

/// A block to lower in place, with its arguments.
pub(super) type Next = Option<(Label, Vec<Val>)>;

/// The block that a jump leaves, and its registers.
#[derive(Clone, Copy)]
struct Site<'a> {
    label: Label,
    regs: &'a Registers,
}

#[derive(Clone, Copy)]
struct Case<'a> {
    site: Site<'a>,
    to: Reg,
    value: Val,
    sum: Ty,
    targets: &'a [Operand],
    target_types: &'a [Ty],
}

impl Lowering<'_> {
    /// Lowers blocks in place until the current low block has ended.
    pub(super) fn run(&mut self, mut next: Next) {
        while let Some((label, args)) = next {
            next = self.body(label, args).and_then(|regs| self.exit(label, &regs));
        }
    }

    /// Lowers a block up to its exit, and gives its registers if control gets there.
    pub(super) fn body(&mut self, label: Label, args: Vec<Val>) -> Option<Registers> {
        self.instrs(label, 0, self.file(label).iter().map(|&(reg, _)| reg).zip(args).collect())
    }

    /// As `body`, from the instruction at `start`.
    pub(super) fn instrs(&mut self, label: Label, start: usize, mut regs: Registers) -> Option<Registers> {
        let (block, types) = (&self.module.module().blocks[label.0 as usize], self.module.block(label));
        for (at, (instr, types)) in block.body.iter().zip(&types.body).enumerate().skip(start) {
            self.position = block.position(at);
            let args: SmallVec<[_; 4]> =
                instr.operands().map(|operand| self.operand(&regs, operand)).collect();
            let result = match instr {
                Instr::Prim { op: Op::Catch, .. } => self.catch(label, at, &regs),
                _ => self.instr((label, at), instr, types, &args)?,
            };
            regs.extend(instr.destination().map(|to| (to, result)));
            if let Instr::Bnz { target, .. } = instr {
                let site = Site { label, regs: &regs };
                let leave = |this: &mut Self| this.goto(site, target, types.operands[1], None);
                match self.known(result) {
                    Known::Caught(false) => {}
                    Known::Caught(true) => {
                        let next = leave(self);
                        deep(|| self.run(next));
                        return None;
                    }
                    _ => {
                        let (is_zero, a, b) = self.zero_test(result);
                        self.branch(!is_zero, [a, b], leave);
                    }
                }
            }
        }
        Some(regs)
    }

    pub(super) fn exit(&mut self, label: Label, regs: &Registers) -> Next {
        let (block, types) = (&self.module.module().blocks[label.0 as usize], self.module.block(label));
        let site = Site { label, regs };
        self.position = block.position(block.body.len());
        match &block.exit {
            Exit::Jmp(target) => return self.goto(site, target, types.exit[0], None),
            Exit::Case { to, sum, targets } => {
                let (value, target_types) = (self.operand(regs, sum), &types.exit[1..]);
                return self.case(Case { site, to: *to, value, sum: types.exit[0], targets, target_types });
            }
            Exit::Ret(value) => {
                let value = self.operand(regs, value);
                let result = if self.facts(label).returns_float {
                    let float = self.float(value);
                    self.variable(float, Class::Float)
                } else {
                    self.word(value)
                };
                self.push(Code::Ret, None, &[result]);
            }
            Exit::Halt(value) => {
                let value = self.operand(regs, value);
                let word = self.word(value);
                self.push(Code::Serve(Service::Halt), None, &[word]);
            }
        }
        None
    }

    /// Jumps to `target`, of type `ty`, with one register perhaps changed.
    fn goto(&mut self, site: Site, target: &Operand, ty: Ty, changed: Option<(Reg, Val)>) -> Next {
        let Head::Code { file, .. } = self.module.head(ty) else { unreachable!("a verified target is code") };
        let read = |&(reg, _): &(Reg, Ty)| match changed {
            Some((to, value)) if to == reg => value,
            _ => site.regs[&reg],
        };
        let args: Vec<_> = file.regs.iter().map(read).collect();
        let code = self.operand(site.regs, target);
        let Known::Label(label) = self.known(code) else {
            let (callee, args) = self.indirect(code, &args);
            self.push(Code::Jump(callee), None, &args);
            return None;
        };
        let (from, to) = (self.facts(site.label), self.facts(label));
        let door = match to.is_entry {
            false if to.is_inline() => return Some((label, args)),
            false => Door::Join,
            // Only a label that came through a register can return in another way.
            true if to.returns_float && !from.returns_float => Door::Uniform,
            true if to.loops && from.owner == label.0 => Door::Join,
            true => Door::Direct,
        };
        self.jump_through(label, door, &args);
        None
    }

    /// Lowers a path that leaves the current block, and then comes back to that block.
    fn arm(&mut self, path: impl FnOnce(&mut Self) -> Next) -> BlockId {
        let (current, epoch, trail) = (self.current, self.epoch, self.trail.len());
        let position = self.position;
        let arm = self.new_block(Role::Arm, Vec::new());
        self.current = arm;
        deep(|| {
            let next = path(self);
            self.run(next);
        });
        self.backtrack(trail);
        (self.current, self.epoch, self.position) = (current, epoch, position);
        arm
    }

    pub(super) fn branch(&mut self, cond: Cond, args: [Arg; 2], path: impl FnOnce(&mut Self) -> Next) {
        let arm = self.arm(path);
        self.push(Code::Branch(cond, arm), None, &args);
    }

    fn take(&mut self, case: Case, index: usize) -> Next {
        let payload = self.payload(case.value, case.sum, index);
        self.goto(case.site, &case.targets[index], case.target_types[index], Some((case.to, payload)))
    }

    /// How much the hottest of these summands deserves to fall through.
    fn heat(&self, case: Case, indices: &[usize]) -> i32 {
        let heat = |&index: &usize| match case.targets[index].atom {
            Atom::Label(label) => self.facts(label).heat,
            _ => 0,
        };
        indices.iter().map(heat).max().unwrap_or(0)
    }

    /// Whether a target does nothing but branch on an integer's being some constant.
    fn only_compares(&self, target: &Operand) -> bool {
        let Atom::Label(label) = target.atom else { return false };
        match &self.module.module().blocks[label.0 as usize].body[..] {
            [test @ Instr::Prim { op: Op::Eq, .. }] => {
                test.operands().any(|it| matches!(it.atom, Atom::Int(_)))
            }
            _ => false,
        }
    }

    fn case(&mut self, case: Case) -> Next {
        match self.known(case.value) {
            Known::Inj(index, _) => self.take(case, index as usize),
            Known::Flag(cond, a, b) => {
                // A chain of comparisons stays in one block, where it may become a table.
                let is_link = cond == Test::Eq.holds() && self.only_compares(&case.targets[0]);
                let stay = usize::from(!is_link && self.heat(case, &[1]) >= self.heat(case, &[0]));
                self.branch(if stay == 0 { cond } else { !cond }, [a, b], |this| this.take(case, 1 - stay));
                self.take(case, stay)
            }
            _ if case.targets.is_empty() => {
                // No value has the empty sum's type, so this never runs.
                self.push(Code::Serve(Service::OutOfBounds(self.position)), None, &[]);
                None
            }
            _ => {
                let is_constant = |&index: &usize| self.layout.payload(case.sum, index) == Payload::None;
                let (mut stay, mut leave): (Vec<_>, Vec<_>) = (0..case.targets.len()).partition(is_constant);
                let mut cond = Test::Disjoint.holds();
                if stay.is_empty() || !leave.is_empty() && self.heat(case, &leave) >= self.heat(case, &stay) {
                    (stay, leave, cond) = (leave, stay, !cond);
                }
                if !leave.is_empty() {
                    let word = self.word(case.value);
                    self.branch(cond, [word, Arg::Imm(1)], |this| this.dispatch(case, &leave));
                }
                self.dispatch(case, &stay)
            }
        }
    }

    /// Tells apart summands that are all constants, or all objects.
    fn dispatch(&mut self, case: Case, indices: &[usize]) -> Next {
        if let [index] = *indices {
            return self.take(case, index);
        }
        let mut key = self.word(case.value);
        let mut shift = 1;
        if self.layout.payload(case.sum, indices[0]) != Payload::None {
            let object = self.variable(key, Class::Word);
            key = self.emit(Code::LoadHalf(word::TAG - MARK), Class::Int, &[object]);
            shift = 3;
        }
        if indices.len() <= CHAIN {
            let last = indices.iter().copied().max_by_key(|&index| self.heat(case, &[index]))?;
            for &index in indices.iter().filter(|&&index| index != last) {
                let low_bits = match self.layout.payload(case.sum, index) {
                    Payload::None => 1,
                    Payload::Flat => Kind::Tuple as i64,
                    Payload::Wrapped => Kind::Wrapper as i64,
                };
                let expected = Arg::Imm((index as i64) << shift | low_bits);
                self.branch(Test::Eq.holds(), [key, expected], |this| this.take(case, index));
            }
            return self.take(case, last);
        }
        let mut table = Vec::new();
        for &index in indices {
            let arm = self.arm(|this| this.take(case, index));
            table.resize(index + 1, arm);
        }
        self.program.tables.push(table);
        let index = self.emit(Code::Shr, Class::Int, &[key, Arg::Imm(shift)]);
        self.push(Code::Switch(self.program.tables.len() as u32 - 1), None, &[index]);
        None
    }
}
