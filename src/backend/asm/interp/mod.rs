//! The interpreter for verified TAL: the reference that native code is compared with.

#[cfg(feature = "embed")]
mod instance;
mod registers;

#[cfg(feature = "embed")]
pub(crate) use instance::Instance;

use crate::Op;
use crate::backend::asm::Verified;
use crate::backend::asm::syntax::{Atom, Exit, Instr, Label, Operand, Reg};
use crate::lang::interp::push;
use crate::runtime::port::Passing;
use crate::runtime::{Env, Failure, Handlers, Host, Located, Machine, Options, Outcome, Position};
use registers::{Frame, Registers};
use rustc_hash::FxHashMap;
use std::io::Write;

/// A closure is the pair of its code and its environment.
type Val = crate::runtime::Val<Label>;

impl Verified {
    /// Runs the program on the interpreter, with its output going to `out`. An instruction is a step.
    pub fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure> {
        Ok(self.interpret_located(options, out)?)
    }

    /// As [`interpret`](Self::interpret), and says where a failure happened.
    pub fn interpret_located(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Located> {
        self.interpret_on(Host::new(options, out))
    }

    pub(crate) fn interpret_on(&self, host: Host) -> Result<Outcome, Located> {
        Machine::run_on(host, &self.shape(), |machine| State::new(self).main(machine))
    }
}

/// Where to go on after a `catch`, at what depth of calls, and with which registers.
struct Handler {
    at: (Label, usize),
    depth: usize,
    registers: Vec<(Reg, Val)>,
}

impl Handler {
    fn bytes(&self) -> usize {
        size_of::<Handler>() + size_of_val(&*self.registers)
    }
}

/// How the block that Rust entered has ended.
enum End {
    Halted(Val),
    Returned(Val),
}

struct State {
    program: Verified,
    /// The next instruction when `run` starts, and the last when it ends.
    at: (Label, usize),
    handlers: Vec<Handler>,
    handler_bytes: usize,
    registers: Registers,
    /// Constants, each made once. A string is found by its address in the module.
    labels: Vec<Option<Val>>,
    strings: FxHashMap<*const u8, Val>,
}

impl Handlers for State {
    fn rewind(&mut self) -> bool {
        let Some(handler) = self.handlers.last() else { return false };
        while self.registers.frames.len() > handler.depth {
            self.registers.pop();
        }
        self.at = handler.at;
        handler.registers.iter().all(|(reg, value)| self.registers.set(*reg, value.clone()).is_some())
    }

    fn uncatch(&mut self) {
        self.handler_bytes -= self.handlers.pop().map_or(0, |handler| handler.bytes());
    }

    fn shed(&mut self) {
        self.registers.clear_own();
        self.rewind();
    }
}

impl State {
    fn new(program: &Verified) -> State {
        let labels = vec![None; program.module().blocks.len()];
        let (registers, strings, handlers) = Default::default();
        State {
            program: program.clone(),
            at: (Label(0), 0),
            registers,
            labels,
            strings,
            handlers,
            handler_bytes: 0,
        }
    }

    fn main(&mut self, machine: &mut Machine<Label>) -> Result<Val, Failure> {
        let (End::Halted(result) | End::Returned(result)) = self.enter(machine, Label(0))?;
        Ok(result)
    }

    /// Runs from the start of a block, and through any failures that are caught.
    fn enter(&mut self, machine: &mut Machine<Label>, label: Label) -> Result<End, Failure> {
        self.at = (label, 0);
        loop {
            match self.run(machine) {
                Ok(end) => return Ok(end),
                Err(failure) => machine.unwind((failure, self.position()), self, State::bytes)?,
            }
        }
    }

    fn bytes(&self) -> usize {
        self.registers.stack_bytes() + self.handler_bytes
    }

    /// That of the last instruction, or else of one of the newest calls.
    fn position(&self) -> Position {
        let calls = self.registers.frames.iter().rev().take(Position::CALLERS);
        let all = [self.at].into_iter().chain(calls.map(|frame| (frame.block, frame.instr as usize)));
        Position::first(all.map(|(label, at)| self.program.module().blocks[label.0 as usize].position(at)))
    }

    /// Installs a handler for the `catch` at hand, which writes `to`.
    fn catch(&mut self, to: Reg) {
        let (label, at) = self.at;
        let reads =
            self.program.handler(label, at).reads.iter().map(|&reg| (reg, self.registers.get(reg).clone()));
        let registers = reads.chain([(to, Val::Int(1))]).collect();
        let handler = Handler { at: (label, at + 1), depth: self.registers.frames.len(), registers };
        self.handler_bytes += handler.bytes();
        self.handlers.push(handler);
    }

    fn value(&mut self, operand: &Operand) -> Val {
        match &operand.atom {
            Atom::Reg(reg) => self.registers.get(*reg).clone(),
            Atom::Label(label) => {
                self.labels[label.0 as usize].get_or_insert_with(|| Val::fun(*label, Env::new())).clone()
            }
            Atom::Int(n) => Val::Int(*n),
            Atom::Float(x) => Val::Float(*x),
            Atom::Str(bytes) => {
                self.strings.entry(bytes.as_ptr()).or_insert_with(|| Val::string(&**bytes)).clone()
            }
            Atom::Unit => Val::Unit,
        }
    }

    fn target(&mut self, operand: &Operand) -> Label {
        if let Atom::Label(label) = operand.atom { label } else { *self.value(operand).as_fun().0 }
    }

    fn run(&mut self, machine: &mut Machine<Label>) -> Result<End, Failure> {
        let program = self.program.clone();
        let blocks = &program.module().blocks;
        let (mut label, mut next) = self.at;
        let mut values = Vec::new();
        loop {
            self.at = (label, next);
            machine.step(self.bytes())?;
            let block = &blocks[label.0 as usize];
            next += 1;
            let (to, value) = match block.body.get(next - 1) {
                Some(Instr::Mov { to, from } | Instr::Fold { to, from, .. } | Instr::Unfold { to, from })
                | Some(Instr::Pack { to, from, .. } | Instr::Unpack { to, from, .. }) => {
                    (*to, self.value(from))
                }
                Some(&Instr::Prim { to, op: Op::Catch, .. }) => {
                    self.catch(to);
                    (to, Val::Int(0))
                }
                Some(Instr::Prim { to, op: Op::Uncatch, args, .. }) => {
                    self.uncatch();
                    (*to, self.value(&args[0]))
                }
                Some(Instr::Prim { to, op: Op::CallImport, args, .. }) if machine.host.has_imports() => {
                    let limit = machine.host.options.max_heap;
                    let mut port = Passing { values: vec![self.value(&args[1])], limit };
                    machine.host.call(program.import_named(&args[0]), &mut port)?;
                    (*to, port.pop())
                }
                Some(Instr::Prim { to, op, args, .. }) => {
                    values.extend(args.iter().map(|arg| self.value(arg)));
                    let value = machine.apply(*op, &values)?;
                    values.clear();
                    (*to, value)
                }
                Some(Instr::MkTuple { to, fields }) => {
                    (*to, Val::tuple(fields.iter().map(|v| self.value(v))))
                }
                Some(Instr::Ld { to, tuple, index }) => {
                    (*to, self.value(tuple).fields()[*index as usize].clone())
                }
                Some(Instr::Inj { to, index, payload, .. }) => (*to, Val::inj(*index, self.value(payload))),
                Some(Instr::MkClosure { to, code, env }) => {
                    (*to, Val::tuple([self.value(code), self.value(env)]))
                }
                Some(Instr::LdCode { to, closure }) => (*to, self.value(closure).fields()[0].clone()),
                Some(Instr::LdEnv { to, closure }) => (*to, self.value(closure).fields()[1].clone()),
                Some(Instr::Bnz { test, target }) => {
                    if self.value(test).as_int() != 0 {
                        (label, next) = (self.target(target), 0);
                    }
                    continue;
                }
                Some(Instr::Call { target, args, .. }) => {
                    values.extend(args.iter().map(|arg| self.value(arg)));
                    let frame =
                        Frame { block: label, instr: next as u32 - 1, saved: self.registers.saved.len() };
                    (label, next) = (self.target(target), 0);
                    push(&mut self.registers.frames, frame).ok_or_else(|| machine.out_of_memory())?;
                    // Code types are equal only if their registers are, so the block's own will do.
                    for (&(reg, _), value) in blocks[label.0 as usize].file.regs.iter().zip(values.drain(..))
                    {
                        self.registers.set(reg, value).ok_or_else(|| machine.out_of_memory())?;
                    }
                    continue;
                }
                None => match &block.exit {
                    Exit::Jmp(target) => {
                        (label, next) = (self.target(target), 0);
                        continue;
                    }
                    Exit::Case { to, sum, targets } => {
                        let (index, payload) = self.value(sum).case();
                        (label, next) = (self.target(&targets[index as usize]), 0);
                        (*to, payload)
                    }
                    Exit::Ret(value) => {
                        let value = self.value(value);
                        let Some(frame) = self.registers.pop() else { return Ok(End::Returned(value)) };
                        (label, next) = (frame.block, frame.instr as usize + 1);
                        let call = &blocks[label.0 as usize].body[next - 1];
                        (call.destination().expect("a call has a destination"), value)
                    }
                    Exit::Halt(value) => return Ok(End::Halted(self.value(value))),
                },
            };
            self.registers.set(to, value).ok_or_else(|| machine.out_of_memory())?;
        }
    }
}
