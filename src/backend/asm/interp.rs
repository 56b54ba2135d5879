//! The interpreter for verified TAL: the reference that native code is compared with.

use crate::Op;
use crate::backend::asm::Verified;
use crate::backend::asm::syntax::{Atom, Exit, Instr, Label, Operand, Reg};
use crate::lang::interp::push;
use crate::runtime::{Env, Failure, Handlers, Located, Machine, Options, Outcome, Position};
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
        Machine::run(options, out, &self.shape(), |machine| {
            let labels = vec![None; self.module().blocks.len()];
            let (registers, strings, handlers) = Default::default();
            let mut state = State {
                program: self,
                at: (Label(0), 0),
                registers,
                labels,
                strings,
                handlers,
                handler_bytes: 0,
            };
            loop {
                match state.run(machine) {
                    Ok(result) => return Ok(result),
                    Err(failure) => machine.unwind((failure, state.position()), &mut state, State::bytes)?,
                }
            }
        })
    }
}

/// Registers below this are in a vector, and the others in a map.
const NEAR: u32 = 1 << 18;

struct Slot {
    value: Val,
    /// The depth of the call that wrote it.
    depth: u32,
}

const UNSET: Slot = Slot { value: Val::Unit, depth: 0 };

/// The call to come back to, and how many registers had been saved when it was made.
struct Frame {
    block: Label,
    instr: u32,
    saved: usize,
}

/// One register file and the stack. A call saves nothing. Instead a register is saved when the
/// callee first overwrites it, so every instruction takes constant time however many are live.
#[derive(Default)]
struct Registers {
    near: Vec<Slot>,
    far: FxHashMap<Reg, Slot>,
    saved: Vec<(Val, u32, Reg)>,
    frames: Vec<Frame>,
}

impl Registers {
    fn get(&self, reg: Reg) -> &Val {
        &if reg.0 < NEAR { &self.near[reg.0 as usize] } else { &self.far[&reg] }.value
    }

    fn slot(&mut self, reg: Reg) -> &mut Slot {
        if reg.0 >= NEAR {
            return self.far.entry(reg).or_insert(UNSET);
        }
        if reg.0 as usize >= self.near.len() {
            self.near.resize_with(reg.0 as usize + 1, || UNSET);
        }
        &mut self.near[reg.0 as usize]
    }

    /// `None` means that the system has no memory left.
    fn set(&mut self, reg: Reg, value: Val) -> Option<()> {
        let depth = u32::try_from(self.frames.len()).ok()?;
        let old = std::mem::replace(self.slot(reg), Slot { value, depth });
        if old.depth == depth { Some(()) } else { push(&mut self.saved, (old.value, old.depth, reg)) }
    }

    fn pop(&mut self) -> Frame {
        let frame = self.frames.pop().expect("only code that was called returns");
        while self.saved.len() > frame.saved
            && let Some((value, depth, reg)) = self.saved.pop()
        {
            *self.slot(reg) = Slot { value, depth };
        }
        frame
    }

    fn stack_bytes(&self) -> usize {
        size_of_val(&*self.saved) + size_of_val(&*self.frames)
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

struct State<'p> {
    program: &'p Verified,
    /// The next instruction when `run` starts, and the last when it ends.
    at: (Label, usize),
    handlers: Vec<Handler>,
    handler_bytes: usize,
    registers: Registers,
    /// Constants, each made once. A string is found by its address in the module.
    labels: Vec<Option<Val>>,
    strings: FxHashMap<*const u8, Val>,
}

impl Handlers for State<'_> {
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
}

impl State<'_> {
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

    fn run(&mut self, machine: &mut Machine<Label>) -> Result<Val, Failure> {
        let program = self.program;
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
                        let frame = self.registers.pop();
                        (label, next) = (frame.block, frame.instr as usize + 1);
                        let call = &blocks[label.0 as usize].body[next - 1];
                        (call.destination().expect("a call has a destination"), value)
                    }
                    Exit::Halt(value) => return Ok(self.value(value)),
                },
            };
            self.registers.set(to, value).ok_or_else(|| machine.out_of_memory())?;
        }
    }
}
