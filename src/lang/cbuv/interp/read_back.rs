//! Reads a state of the machine back as a term. The registers and the heap are substitutions that
//! have been put off, and the stack is an evaluation context.

use super::code::{Group, Instruction, Operand};
use super::machine::{Closure, Control, Frame, Machine, Marks, Word, contents};
use super::stuck;
use super::untyped::{Form, Tree, Untyped};
use crate::deep;
use crate::runtime::{Memory, ValKind};
use rustc_hash::FxHashMap;
use std::mem;

pub(super) fn read_back(machine: &Machine, control: Control) -> Untyped {
    let cells = machine.cells.as_deref().unwrap_or_default();
    let named =
        cells.iter().enumerate().map(|(at, cell)| (machine.runtime.address(cell), Form::Cell(at).of([])));
    let mut reader = Reader {
        machine,
        objects: named.collect(),
        closures: <_>::default(),
        scope: Scope::default(),
        depth: 0,
    };

    let mut term = match control {
        Control::Returned(tag) => Form::Ret.of([reader.filled(Some(tag), &machine.moving)]),
        Control::Run(instruction) => {
            reader.resume(machine.stacks.base, machine.top().unwrap_or_else(|| stuck()));
            reader.comp(instruction)
        }
    };
    let (mut top, mut pushed) = (machine.stacks.floor, &machine.stacks.pushed[..]);
    for &frame in machine.stacks.frames.iter().rev() {
        term = match frame {
            Frame::Do { switch, base, floor } => {
                reader.resume(base, mem::replace(&mut top, floor));
                Form::Do.of([term, reader.code(switch)])
            }
            Frame::Enter { tag } => {
                let atoms;
                (pushed, atoms) =
                    pushed.split_at(pushed.len() - machine.code.shapes[tag as usize].holes.len());
                Form::Enter.of([term, reader.filled(Some(tag), atoms)])
            }
        };
    }
    let mut held = |cell: &Word| match cell.kind() {
        ValKind::Ref => vec![reader.value(&machine.runtime.content(cell))],
        _ => machine.runtime.elements(cell).iter().map(|element| reader.value(element)).collect(),
    };
    Untyped { term, cells: cells.iter().map(&mut held).collect() }
}

/// What an operand stands for.
#[derive(Clone)]
enum Slot {
    /// A value that the machine holds, which is read back only if the code mentions it.
    Held(Word),
    /// A variable of the term being made, with this many binders outside its own.
    Bound(usize),
}

/// What the operands of one function stand for.
#[derive(Default)]
struct Scope {
    registers: [Vec<Slot>; 3],
    captured: Vec<Slot>,
    members: FxHashMap<u32, Slot>,
}

struct Reader<'m, 'a, 'r> {
    machine: &'m Machine<'a, 'r>,
    /// By address.
    objects: FxHashMap<Option<usize>, Tree>,
    /// By their code, and the address of what they capture.
    closures: FxHashMap<(u32, Option<usize>), Tree>,
    scope: Scope,
    depth: usize,
}

impl<'m> Reader<'m, '_, '_> {
    fn group_of(&self, closure: &Closure) -> &'m Group {
        let code = self.machine.code;
        &code.groups[code.switches[closure.switch as usize].group.unwrap_or_else(|| stuck()) as usize]
    }

    /// Enters the function whose registers lie between two marks.
    fn resume(&mut self, base: Marks, top: Marks) {
        let ([refs, ints, floats], machine) =
            ([0, 1, 2].map(|at| base[at] as usize..top[at] as usize), self.machine);
        let registers = [
            machine.stacks.refs[refs].iter().cloned().map(Slot::Held).collect(),
            machine.stacks.ints[ints].iter().map(|&n| Slot::Held(Word::Int(n))).collect(),
            machine.stacks.floats[floats].iter().map(|&x| Slot::Held(Word::Float(x))).collect(),
        ];
        self.scope = Scope { registers, ..Scope::default() };
        let running = &machine.stacks.refs[base[0] as usize];
        if running.kind() == ValKind::Fun {
            let closure = running.as_fun().0;
            self.scope.captured = closure.captured.fields().iter().cloned().map(Slot::Held).collect();
            for switch in self.group_of(closure).switches.clone() {
                let member =
                    Word::fun(Closure { switch, captured: closure.captured.clone() }, <_>::default());
                self.scope.members.insert(switch, Slot::Held(member));
            }
        }
    }

    fn value(&mut self, word: &Word) -> Tree {
        let runtime = &self.machine.runtime;
        let address = runtime.address(word);
        if let Some(known) = self.objects.get(&address) {
            return known.clone();
        }
        let tree = match word.kind() {
            ValKind::Int => return Form::Int(word.as_int()).of([]),
            ValKind::Float => return Form::Float(runtime.float(word).to_bits()).of([]),
            ValKind::Str => Form::Str(runtime.string(word).into()).of([]),
            ValKind::Tuple | ValKind::Inj => {
                let mut atoms = Vec::new();
                let tag = contents(self.machine.code, word, &mut atoms);
                Form::Boxed.of([deep(|| self.filled(tag, &atoms))])
            }
            ValKind::Fun => return deep(|| self.closure(word.as_fun().0)),
            ValKind::Ref | ValKind::Array => stuck(),
        };
        self.objects.extend(address.map(|_| (address, tree.clone())));
        tree
    }

    fn closure(&mut self, closure: &Closure) -> Tree {
        let (group, shared) = (self.group_of(closure), self.machine.runtime.address(&closure.captured));
        let key = (closure.switch, shared);
        if let Some(known) = self.closures.get(&key) {
            return known.clone();
        }
        let codes = self.group(group, closure.captured.fields().iter().cloned().map(Slot::Held).collect());
        let member = Form::Member((closure.switch - group.switches.start) as usize);
        let tree = if group.is_recursive { member } else { Form::Clos }.of(codes);
        self.closures.entry(key).or_insert(tree).clone()
    }

    fn filled(&mut self, tag: Option<u32>, atoms: &[Word]) -> Tree {
        let choices = tag.map(|tag| self.machine.code.shapes[tag as usize].choices.clone());
        Form::Structure(choices.unwrap_or_default())
            .of(Vec::from_iter(atoms.iter().map(|atom| self.value(atom))))
    }

    /// The code of each closure in a group.
    fn group(&mut self, group: &Group, captured: Vec<Slot>) -> Vec<Tree> {
        let members =
            group.switches.clone().filter(|_| group.is_recursive).zip((self.depth..).map(Slot::Bound));
        let registers = [vec![Slot::Held(Word::Unit)], Vec::new(), Vec::new()];
        let inner = Scope { registers, captured, members: members.collect() };
        let outer = (self.depth, mem::replace(&mut self.scope, inner));
        self.depth += self.scope.members.len();
        let codes = group.switches.clone().map(|switch| self.code(switch)).collect();
        (self.depth, self.scope) = outer;
        codes
    }

    /// As `group`, for one that has not been made yet.
    fn written(&mut self, group: u32) -> Vec<Tree> {
        let group = &self.machine.code.groups[group as usize];
        self.group(group, group.captures.iter().map(|&operand| self.slot(operand).clone()).collect())
    }

    /// Reads an instruction, with variables in the next free registers of these files.
    fn under(&mut self, files: impl Iterator<Item = usize> + Clone, instruction: u32) -> Tree {
        for file in files.clone() {
            self.scope.registers[file].push(Slot::Bound(self.depth));
            self.depth += 1;
        }
        let body = self.comp(instruction);
        for file in files {
            self.scope.registers[file].pop();
            self.depth -= 1;
        }
        body
    }

    fn code(&mut self, switch: u32) -> Tree {
        let code = self.machine.code;
        let arm = |&(tag, body): &(u32, u32)| {
            let shape = &code.shapes[tag as usize];
            Form::Arm(shape.clone()).of([self.under(shape.holes.iter().map(|&hole| hole as usize), body)])
        };
        Form::Code.of(Vec::from_iter(code.switches[switch as usize].arms.iter().map(arm)))
    }

    fn comp(&mut self, instruction: u32) -> Tree {
        deep(|| match self.machine.code.instructions[instruction as usize] {
            Instruction::Ret { result } => Form::Ret.of([self.structure(result)]),
            Instruction::Proc { switch } => Form::Proc.of([self.code(switch)]),
            Instruction::Do { first, switch } => Form::Do.of([self.comp(first), self.code(switch)]),
            Instruction::Match { structure, switch } => {
                Form::Match.of([self.structure(structure), self.code(switch)])
            }
            Instruction::Unbox { value, switch } => Form::Unbox.of([self.atom(value), self.code(switch)]),
            Instruction::Call { closure, stack } => {
                Form::Call.of([self.atom(closure), self.structure(stack)])
            }
            Instruction::Enter { procedure, stack } => {
                Form::Enter.of([self.comp(procedure), self.structure(stack)])
            }
            Instruction::Primitive { primitive, stack, .. } => {
                Form::Primitive(primitive).of([self.structure(stack)])
            }
            Instruction::Rec { group, body } => {
                let mut parts = self.written(group);
                parts.push(self.under(std::iter::repeat_n(0, parts.len()), body));
                Form::Rec.of(parts)
            }
        })
    }

    fn structure(&mut self, structure: u32) -> Tree {
        let code = self.machine.code;
        let structure = &code.structures[structure as usize];
        let atoms = Vec::from_iter(structure.atoms.iter().map(|&operand| self.atom(operand)));
        Form::Structure(code.shapes[structure.tag as usize].choices.clone()).of(atoms)
    }

    fn slot(&self, operand: Operand) -> &Slot {
        match operand {
            Operand::Register(file, n) => &self.scope.registers[file as usize][n as usize],
            Operand::Captured(n) => &self.scope.captured[n as usize],
            Operand::Member(switch) => &self.scope.members[&switch],
            _ => stuck(),
        }
    }

    fn atom(&mut self, operand: Operand) -> Tree {
        match operand {
            Operand::Int(n) => Form::Int(n).of([]),
            Operand::Float(x) => Form::Float(x.to_bits()).of([]),
            Operand::Str(at) => Form::Str(self.machine.code.strings[at as usize].clone()).of([]),
            Operand::Boxed(structure) => Form::Boxed.of([deep(|| self.structure(structure))]),
            Operand::Clos(group) => Form::Clos.of(self.written(group)),
            _ => match self.slot(operand).clone() {
                Slot::Held(word) => self.value(&word),
                Slot::Bound(level) => Form::Variable(self.depth - 1 - level).of([]),
            },
        }
    }
}
