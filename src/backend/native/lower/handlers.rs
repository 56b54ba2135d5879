//! Lowers handlers and raising.
//!
//! The rest of a block after a `catch` is lowered twice: in place, with 0 for the result, and as an
//! entry of its own, with 1. That entry starts with an empty frame and takes its registers from the
//! handler's record, so the register allocator need not know of handlers.

use super::values::{Known, Val, imm};
use super::{Door, Lowering, Registers};
use crate::Op;
use crate::backend::asm::syntax::Label;
use crate::backend::native::ir::{Arg, Class, Code, Role, Service, Test};
use crate::backend::native::rt::{field, handlers};
use crate::backend::native::word::{self, Kind};
use crate::runtime::Position;

impl Lowering<'_> {
    fn get(&mut self, offset: i32) -> Arg {
        self.emit(Code::Get(offset), Class::Word, &[])
    }

    fn set(&mut self, offset: i32, word: Arg) {
        self.push(Code::Set(offset), None, &[word]);
    }

    fn caught(&mut self, is_caught: bool) -> Val {
        self.known_word(Known::Caught(is_caught), imm(word::int(is_caught.into())))
    }

    /// Installs a handler for the `catch` at this index.
    pub(super) fn catch(&mut self, label: Label, at: usize, regs: &Registers) -> Val {
        let (door, reads) = (Door::Handler(at as u32), &self.module.handler(label, at).reads);
        if !self.doors.contains_key(&(label, door)) {
            let block = self.new_block(Role::Entry, Vec::new());
            self.doors.insert((label, door), block);
            self.pending.push((label.0, door));
        }
        let kept: Vec<_> = reads.iter().map(|reg| self.word(regs[reg])).collect();
        let mut words = vec![
            imm(word::header(Kind::Tuple, 0, handlers::FIXED_FIELDS + kept.len())),
            self.get(field!(handler)),
            self.emit(Code::Base, Class::Int, &[]),
            self.emit(Code::Address(self.doors[&(label, door)]), Class::Int, &[]),
        ];
        words.extend(kept);
        let record = self.emit(Code::New(0), Class::Word, &words);
        self.set(field!(handler), record);
        self.caught(false)
    }

    /// Lowers what runs when a failure comes back to that `catch`.
    pub(super) fn handler(&mut self, label: Label, at: usize) {
        let (module, record) = (self.module, self.get(field!(handler)));
        let record = self.of_word(record);
        let reads = module.handler(label, at).reads.iter().zip(handlers::FIXED_FIELDS as u32..);
        let mut regs: Registers = reads.map(|(&reg, index)| (reg, self.field(record, index))).collect();
        let result = module.module().blocks[label.0 as usize].body[at].destination();
        regs.extend(result.map(|to| (to, self.caught(true))));
        let next = self.instrs(label, at + 1, regs).and_then(|regs| self.exit(label, &regs));
        self.run(next);
    }

    pub(super) fn uncatch(&mut self) {
        let record = self.get(field!(handler));
        let outer = self.emit(Code::Load(handlers::OUTER), Class::Word, &[record]);
        self.set(field!(handler), outer);
    }

    /// `failure_code` or `failure_message`.
    pub(super) fn last_failure(&mut self, op: Op) -> Arg {
        self.get(if op == Op::FailureCode { field!(code) } else { field!(message) })
    }

    /// `fail`, `raise` or `reraise`. The runtime is asked only when there is no handler.
    pub(super) fn raise(&mut self, op: Op, args: &[Arg]) {
        let stop = |this: &mut Self| {
            this.push(Code::Serve(Service::Prim { op, floats: 0 }), None, args);
            None
        };
        if !self.module.has_handlers() {
            stop(self);
            return;
        }
        let record = self.get(field!(handler));
        self.branch(Test::Eq.holds(), [record, imm(handlers::none())], stop);
        self.set(field!(code), if op == Op::Fail { imm(word::int(0)) } else { args[0] });
        self.set(field!(message), args[args.len() - 1]);
        if op != Op::Reraise {
            let site = if self.position == Position::NONE {
                let base = self.emit(Code::Base, Class::Int, &[]);
                self.emit(Code::Load(0), Class::Int, &[base])
            } else {
                imm(handlers::site(self.position))
            };
            self.set(field!(site), site);
        }
        self.push(Code::Unwind, None, &[]);
    }
}
