//! The interpreter for verified TAL: the reference that native code is compared with.

use crate::backend::asm::Verified;
use crate::backend::asm::syntax::{Atom, Exit, Instr, Label, Operand, Reg};
use crate::lang::interp::push;
use crate::runtime::{Env, Failure, Machine, Options, Outcome};
use rustc_hash::FxHashMap;
use std::io::Write;

/// A closure is the pair of its code and its environment.
type Val = crate::runtime::Val<Label>;

impl Verified {
    /// Runs the program on the interpreter, with its output going to `out`. An instruction is a step.
    pub fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure> {
        Machine::run(options, out, &self.shape(), |machine| {
            let labels = vec![None; self.module().blocks.len()];
            State { program: self, registers: Registers::default(), labels, strings: FxHashMap::default() }
                .run(machine)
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

struct State<'p> {
    program: &'p Verified,
    registers: Registers,
    /// Constants, each made once. A string is found by its address in the module.
    labels: Vec<Option<Val>>,
    strings: FxHashMap<*const u8, Val>,
}

impl State<'_> {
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

    fn run(mut self, machine: &mut Machine<Label>) -> Result<Val, Failure> {
        let program = self.program;
        let blocks = &program.module().blocks;
        let (mut label, mut next) = (Label(0), 0);
        let mut values = Vec::new();
        loop {
            machine.step(self.registers.stack_bytes())?;
            let block = &blocks[label.0 as usize];
            next += 1;
            let (to, value) = match block.body.get(next - 1) {
                Some(Instr::Mov { to, from } | Instr::Fold { to, from, .. } | Instr::Unfold { to, from })
                | Some(Instr::Pack { to, from, .. } | Instr::Unpack { to, from, .. }) => {
                    (*to, self.value(from))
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
