//! The abstract machine: three register files, a stack of frames, and a heap of counted references.
//!
//! A function's registers are the top of each file. A `do` frame keeps them by leaving them where
//! they are, and a call frees all that no frame keeps, so a tail call takes no space.

use super::code::{Code, Instruction, Operand};
use super::handlers::Stacks;
use super::untyped::Untyped;
use super::{annotate::annotate, arithmetic, read_back::read_back, result, stuck};
use crate::deep;
use crate::kernel::program::ProgramData;
use crate::lang::cbuv::kinds::Representation;
use crate::lang::cbuv::primitive::Action;
use crate::runtime::{self, Handlers, Layer, Located, Memory, Shape, ValKind};
use crate::{Failure, Op, Options, Outcome};
use std::{io::Write, mem};

pub(super) type Word = runtime::Val<Closure>;
pub(super) type Runtime<'a> = runtime::Machine<'a, Closure>;

pub(super) struct Closure {
    pub switch: u32,
    /// A tuple, which a group's closures share.
    pub captured: Word,
}

/// A place in each register file.
pub(super) type Marks = [u32; 3];

#[derive(Clone, Copy)]
pub(super) enum Frame {
    /// `do □ as G`, with the `base` of the function that pushed it and the `floor` before it.
    Do { switch: u32, base: Marks, floor: Marks },
    /// `enter □ K`. The atoms of `K` are the last in `pushed`.
    Enter { tag: u32 },
}

#[derive(Clone, Copy)]
pub(super) enum Control {
    Run(u32),
    /// The program has returned the structure that has this tag, and the atoms in `moving`.
    Returned(u32),
}

pub(super) struct Machine<'a, 'r> {
    pub code: &'a Code,
    pub runtime: &'a mut Runtime<'r>,
    strings: Vec<Word>,
    pub stacks: Stacks,
    /// The atoms of the structure or stack that is on its way to a switch.
    pub moving: Vec<Word>,
    /// If states are being read back, every cell and array so far.
    pub cells: Option<Vec<Word>>,
    objects: u64,
    depth: usize,
}

pub(super) fn run(
    program: &ProgramData,
    options: &Options,
    out: &mut dyn Write,
    mut watch: Option<&mut dyn FnMut(Untyped)>,
) -> Result<Outcome, Located> {
    let (code, mut finished) = (annotate(program), None);
    // The result is a structure, which the runtime cannot read, so it is given a unit.
    let unit = Shape::of((), |()| Layer::Tuple(Vec::new()));
    let outcome = Runtime::run(options, out, &unit, |runtime| {
        let mut machine = Machine::new(&code, runtime, watch.is_some());
        let mut control = Control::Run(code.entry);
        loop {
            watch.iter_mut().for_each(|watch| watch(read_back(&machine, control)));
            control = match control {
                Control::Run(instruction) => {
                    machine.step(instruction).or_else(|failure| machine.unwind(failure, instruction))?
                }
                Control::Returned(tag) => {
                    finished = Some((result::read(program, &machine, tag), machine.objects, machine.depth));
                    return Ok(Word::Unit);
                }
            };
        }
    })?;
    let (value, objects, depth) = finished.unwrap_or_else(|| stuck());
    Ok(Outcome { value, objects: Some(objects), stack_depth: Some(depth as u64), ..outcome })
}

impl<'a, 'r> Machine<'a, 'r> {
    fn new(code: &'a Code, runtime: &'a mut Runtime<'r>, keeps_cells: bool) -> Self {
        Machine {
            code,
            runtime,
            strings: code.strings.iter().map(|bytes| Word::string(&**bytes)).collect(),
            stacks: Stacks::new(),
            moving: Vec::new(),
            cells: keeps_cells.then(Vec::new),
            objects: 0,
            depth: 0,
        }
    }

    /// Returns 1 from the newest `catch`, or gives the failure back.
    fn unwind(&mut self, failure: Failure, instruction: u32) -> Result<Control, Failure> {
        let position = self.code.positions[instruction as usize];
        self.runtime.unwind((failure, position), &mut self.stacks, Stacks::bytes)?;
        self.moving = vec![Word::Int(1)];
        self.stacks.caught().and_then(|tag| self.ret(tag)).ok_or_else(|| self.runtime.out_of_memory())
    }

    fn step(&mut self, instruction: u32) -> Result<Control, Failure> {
        self.runtime.step(self.stacks.bytes())?;
        let next = match self.code.instructions[instruction as usize] {
            Instruction::Ret { result } => {
                let tag = self.load(result);
                self.ret(tag)
            }
            Instruction::Do { first, switch } => self.top().and_then(|top| {
                let floor = mem::replace(&mut self.stacks.floor, top);
                self.push_frame(Frame::Do { switch, base: self.stacks.base, floor }, first)
            }),
            Instruction::Enter { procedure, stack } => {
                let tag = self.load(stack);
                let saved = self.moving.drain(..).try_for_each(|atom| self.stacks.pushed.push(atom));
                saved.and_then(|()| self.push_frame(Frame::Enter { tag }, procedure))
            }
            Instruction::Proc { switch } => {
                let Some(Frame::Enter { tag }) = self.stacks.frames.pop() else { stuck() };
                let start = self.stacks.pushed.len() - self.code.shapes[tag as usize].holes.len();
                self.moving.extend_from_slice(&self.stacks.pushed[start..]);
                self.stacks.pushed.truncate(start);
                self.select(switch, tag)
            }
            Instruction::Match { structure, switch } => {
                let tag = self.load(structure);
                self.select(switch, tag)
            }
            Instruction::Unbox { value, switch } => {
                let object = self.atom(value);
                let tag = contents(self.code, &object, &mut self.moving);
                self.select(switch, tag.unwrap_or(0))
            }
            Instruction::Call { closure, stack } => {
                // Any closure of a group can stand in for another, since they capture the same values.
                let (closure, switch) = match closure {
                    Operand::Member(switch) => (self.running().clone(), switch),
                    _ => {
                        let closure = self.atom(closure);
                        let switch = closure.as_fun().0.switch;
                        (closure, switch)
                    }
                };
                let tag = self.load(stack);
                self.free_registers();
                self.stacks.base = self.stacks.floor;
                self.stacks.refs.push(closure).and_then(|()| self.select(switch, tag))
            }
            Instruction::Primitive { primitive, stack, tags } => {
                self.load(stack);
                let tag = self.primitive(Action::of(primitive), tags)?;
                self.ret(tag)
            }
            Instruction::Rec { group, body } => {
                let (switches, captured) =
                    (self.code.groups[group as usize].switches.clone(), self.capture(group));
                let defined = switches.into_iter().try_for_each(|switch| {
                    let closure = self.closure(switch, captured.clone());
                    self.stacks.refs.push(closure)
                });
                defined.map(|()| Control::Run(body))
            }
        };
        next.ok_or_else(|| self.runtime.out_of_memory())
    }

    /// The ends of the register files, unless one has outgrown its numbers.
    pub fn top(&self) -> Option<Marks> {
        let [refs, ints, floats] =
            [self.stacks.refs.len(), self.stacks.ints.len(), self.stacks.floats.len()].map(u32::try_from);
        Some([refs.ok()?, ints.ok()?, floats.ok()?])
    }

    fn push_frame(&mut self, frame: Frame, next: u32) -> Option<Control> {
        self.stacks.frames.push(frame)?;
        self.depth = self.depth.max(self.stacks.frames.len());
        Some(Control::Run(next))
    }

    fn free_registers(&mut self) {
        self.stacks.refs.truncate(self.stacks.floor[0] as usize);
        self.stacks.ints.truncate(self.stacks.floor[1] as usize);
        self.stacks.floats.truncate(self.stacks.floor[2] as usize);
    }

    fn ret(&mut self, tag: u32) -> Option<Control> {
        let Some(frame) = self.stacks.frames.pop() else { return Some(Control::Returned(tag)) };
        let Frame::Do { switch, base, floor } = frame else { stuck() };
        self.free_registers();
        (self.stacks.base, self.stacks.floor) = (base, floor);
        self.select(switch, tag)
    }

    /// Picks an arm, and moves the atoms into registers. With one arm, the tag is not looked at.
    fn select(&mut self, switch: u32, tag: u32) -> Option<Control> {
        let (tag, body) = match &self.code.switches[switch as usize].arms[..] {
            &[only] => only,
            arms => arms[arms.binary_search_by_key(&tag, |&(tag, _)| tag).unwrap_or_else(|_| stuck())],
        };
        for (hole, atom) in self.code.shapes[tag as usize].holes.iter().zip(self.moving.drain(..)) {
            match hole {
                Representation::Ref => self.stacks.refs.push(atom),
                Representation::Int => self.stacks.ints.push(atom.as_int()),
                Representation::Float => self.stacks.floats.push(self.runtime.float(&atom)),
            }?;
        }
        Some(Control::Run(body))
    }

    /// Adds a structure's atoms to `moving`, and gives its tag.
    fn load(&mut self, structure: u32) -> u32 {
        let structure = &self.code.structures[structure as usize];
        for &operand in &structure.atoms {
            let atom = self.atom(operand);
            self.moving.push(atom);
        }
        structure.tag
    }

    fn running(&self) -> &Word {
        &self.stacks.refs[self.stacks.base[0] as usize]
    }

    fn atom(&mut self, operand: Operand) -> Word {
        match operand {
            Operand::Int(n) => Word::Int(n),
            Operand::Float(x) => Word::Float(x),
            Operand::Str(at) => self.strings[at as usize].clone(),
            Operand::Register(representation, n) => {
                let at = self.stacks.base[representation as usize] as usize + n as usize;
                match representation {
                    Representation::Ref => self.stacks.refs[at].clone(),
                    Representation::Int => Word::Int(self.stacks.ints[at]),
                    Representation::Float => Word::Float(self.stacks.floats[at]),
                }
            }
            Operand::Captured(n) => self.running().as_fun().0.captured.fields()[n as usize].clone(),
            Operand::Member(switch) => match self.running().as_fun().0 {
                running if running.switch == switch => self.running().clone(),
                running => self.closure(switch, running.captured.clone()),
            },
            Operand::Boxed(structure) => deep(|| self.boxed(structure)),
            Operand::Clos(group) => {
                let captured = self.capture(group);
                self.closure(self.code.groups[group as usize].switches.start, captured)
            }
        }
    }

    fn capture(&mut self, group: u32) -> Word {
        Word::tuple(self.code.groups[group as usize].captures.iter().map(|&operand| self.atom(operand)))
    }

    fn closure(&mut self, switch: u32, captured: Word) -> Word {
        self.objects += 1;
        Word::fun(Closure { switch, captured }, <_>::default())
    }

    /// A box holds its tag only if its shape involves a choice. One with nothing else in it but
    /// `box ()` fits in the reference itself.
    fn boxed(&mut self, structure: u32) -> Word {
        let start = self.moving.len();
        let tag = self.load(structure);
        let mut atoms = self.moving.drain(start..);
        let object = match (self.code.shapes[tag as usize].choices.is_empty(), atoms.len()) {
            (true, _) => Word::tuple(atoms),
            (false, 1) => Word::inj(tag, atoms.next().unwrap_or(Word::Unit)),
            (false, _) => Word::inj(tag, Word::tuple(atoms)),
        };
        self.objects += u64::from(matches!(object, Word::Object(_)));
        object
    }

    /// Replaces the operands in `moving` with the results, and gives their tag.
    fn primitive(&mut self, action: Action, tags: [u32; 2]) -> Result<u32, Failure> {
        let Action::Op(op) = action else {
            let operands = self.integers();
            self.moving.extend(arithmetic(action, &operands)?.into_iter().map(Word::Int));
            return Ok(tags[0]);
        };
        let result = match op {
            Op::Catch => {
                self.stacks.catch(tags[0]);
                Word::Int(0)
            }
            Op::Uncatch => {
                self.stacks.uncatch();
                return Ok(tags[0]);
            }
            Op::StringOfArray => {
                let elements = self.runtime.elements(&self.moving[0]);
                Word::string(Vec::from_iter(elements.iter().map(|byte| byte.fields()[0].as_int() as u8)))
            }
            _ => self.runtime.apply(op, &self.moving)?,
        };
        self.moving.clear();
        if matches!(result, Word::Object(_)) && !matches!(op, Op::RefGet | Op::ArrayGet) {
            self.objects += 1;
            let is_cell = matches!(result.kind(), ValKind::Ref | ValKind::Array);
            self.cells.iter_mut().filter(|_| is_cell).for_each(|cells| cells.push(result.clone()));
        }
        let is_true = tags[0] != tags[1] && result.case().0 == 1;
        let tag = tags[usize::from(is_true)];
        if !self.code.shapes[tag as usize].holes.is_empty() {
            self.moving.push(result);
        }
        Ok(tag)
    }

    /// The integers in `moving`. The stack of `error#` may go on after its code.
    fn integers(&mut self) -> Vec<i64> {
        self.moving.drain(..).map_while(|atom| if let Word::Int(n) = atom { Some(n) } else { None }).collect()
    }
}

/// Adds the atoms in a box to `atoms`, and gives its tag if it holds one.
pub(super) fn contents(code: &Code, object: &Word, atoms: &mut Vec<Word>) -> Option<u32> {
    if object.kind() != ValKind::Inj {
        atoms.extend_from_slice(object.fields());
        return None;
    }
    let (tag, payload) = object.case();
    match code.shapes[tag as usize].holes.len() {
        1 => atoms.push(payload),
        _ => atoms.extend_from_slice(payload.fields()),
    }
    Some(tag)
}
