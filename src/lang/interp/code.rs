//! Untyped code with its variables resolved, and the builder that resolves them.
//!
//! Each instruction that makes a value pushes it, so a local's slot is known beforehand. A closure
//! copies just the variables that it uses, and so keeps nothing dead alive. One that uses very many
//! shares its parent's instead, since copying would make deep nests of functions quadratic.

use crate::kernel::data::LiteralId;
use crate::runtime::Position;
use crate::{Literal, Op};
use std::collections::BTreeSet;

/// The most variables that a closure copies.
const FLAT: usize = 64;

/// A value, as a translation refers to it.
#[derive(Clone, Copy, Default)]
pub(in crate::lang) enum Name {
    #[default]
    Unit,
    Literal(LiteralId),
    /// A binding. Those in scope have rising keys, from outer to inner.
    Key(u32),
}

/// A value, as the machine finds it.
#[derive(Clone, Copy)]
pub(in crate::lang) enum Operand {
    Unit,
    Literal(LiteralId),
    Local(u32),
    /// A function in the running one's group.
    Sibling(u32),
    /// What the running closure has for this key.
    Captured(u32),
}

pub(in crate::lang) type Operands = Box<[Operand]>;

/// An index into `Code::points`.
#[derive(Clone, Copy)]
pub(in crate::lang) struct Target(pub u32);

pub(in crate::lang) enum Instr {
    Prim(Op, Operands),
    Tuple(Operands),
    Field(Operand, u32),
    Inj(u32, Operand),
    /// Pushes a closure for each function in a group, and goes on after their bodies.
    Close(u32),
    Call(Operand, Operands),
    TailCall(Operand, Operands),
    Goto(Target, Operands),
    /// Goes to the target unless the integer is zero.
    Branch(Operand, Target),
    /// Goes to the summand's target with the payload.
    Case(Operand, Box<[Target]>),
    Return(Operand),
    Halt(Operand),
}

/// A place to go to, and how many locals it keeps.
#[derive(Clone, Copy)]
pub(in crate::lang) struct Point {
    pub pc: u32,
    pub depth: u32,
}

#[derive(Clone, Copy)]
pub(in crate::lang) struct Function {
    pub pc: u32,
    pub group: u32,
}

/// Functions that may call one another, and so capture the same variables.
#[derive(Default)]
pub(in crate::lang) struct Group {
    pub functions: std::ops::Range<u32>,
    /// By rising key. Unless `is_flat`, they are only those that the enclosing function binds.
    pub captures: Box<[(u32, Operand)]>,
    pub is_flat: bool,
    pub end: u32,
}

/// The program starts at the first instruction, as the one function of the first group.
pub(in crate::lang) struct Code<'p> {
    pub instrs: Vec<Instr>,
    /// Where each instruction came from.
    pub positions: Vec<Position>,
    pub points: Vec<Point>,
    pub functions: Vec<Function>,
    pub groups: Vec<Group>,
    pub literals: &'p [Literal],
}

/// A group whose bodies are being written.
#[derive(Default)]
struct Open {
    group: u32,
    /// The keys from here up are its own, and those below that it uses are `free`.
    first_key: u32,
    free: BTreeSet<u32>,
    /// The locals of the function being written.
    depth: u32,
}

pub(in crate::lang) struct Builder<'p> {
    pub code: Code<'p>,
    /// Where the next instructions come from.
    pub position: Position,
    /// Where the function that binds each key finds it.
    keys: Vec<Operand>,
    current: Open,
    outer: Vec<Open>,
}

impl<'p> Builder<'p> {
    pub fn new(literals: &'p [Literal]) -> Self {
        let functions = vec![Function { pc: 0, group: 0 }];
        let groups = vec![Group { is_flat: true, ..Group::default() }];
        let code = Code {
            instrs: Vec::new(),
            positions: Vec::new(),
            points: Vec::new(),
            functions,
            groups,
            literals,
        };
        Builder {
            code,
            position: Position::NONE,
            keys: Vec::new(),
            current: Open::default(),
            outer: Vec::new(),
        }
    }

    pub fn operand(&mut self, name: Name) -> Operand {
        match name {
            Name::Unit => Operand::Unit,
            Name::Literal(at) => Operand::Literal(at),
            Name::Key(key) if key >= self.current.first_key => self.keys[key as usize],
            Name::Key(key) => {
                self.current.free.insert(key);
                Operand::Captured(key)
            }
        }
    }

    fn key(&mut self, place: Operand) -> Name {
        self.keys.push(place);
        Name::Key(self.keys.len() as u32 - 1)
    }

    /// Names the next local: a parameter, or what the last instruction pushed.
    pub fn local(&mut self) -> Name {
        self.current.depth += 1;
        self.key(Operand::Local(self.current.depth - 1))
    }

    pub fn emit(&mut self, instr: Instr) {
        self.code.instrs.push(instr);
        self.code.positions.push(self.position);
    }

    /// Adds an instruction that pushes a value.
    pub fn value(&mut self, instr: Instr) -> Name {
        self.emit(instr);
        self.local()
    }

    /// A target at which the present locals are in scope.
    pub fn target(&mut self) -> Target {
        self.code.points.push(Point { pc: 0, depth: self.current.depth });
        Target(self.code.points.len() as u32 - 1)
    }

    /// Puts a target here. The next locals are its parameters.
    pub fn place(&mut self, Target(target): Target) {
        let point = &mut self.code.points[target as usize];
        (point.pc, self.current.depth) = (self.code.instrs.len() as u32, point.depth);
    }

    /// Starts a group of functions, and gives the names by which they know one another.
    pub fn open(&mut self, count: usize) -> Vec<Name> {
        let (group, first) = (self.code.groups.len() as u32, self.code.functions.len() as u32);
        let functions = first..first + count as u32;
        self.emit(Instr::Close(group));
        self.code.functions.extend(functions.clone().map(|_| Function { pc: 0, group }));
        self.code.groups.push(Group { functions: functions.clone(), ..Group::default() });
        let inner = Open { group, first_key: self.keys.len() as u32, ..Open::default() };
        self.outer.push(std::mem::replace(&mut self.current, inner));
        functions.map(|function| self.key(Operand::Sibling(function))).collect()
    }

    /// Starts the body of a function in the open group. The next locals are its parameters.
    pub fn begin(&mut self, member: usize) {
        let first = self.code.groups[self.current.group as usize].functions.start as usize;
        self.code.functions[first + member].pc = self.code.instrs.len() as u32;
        self.current.depth = 0;
    }

    /// Ends the open group. The next locals are its functions.
    pub fn close(&mut self) {
        let parent = self.outer.pop().expect("a group is open");
        let Open { group, mut free, .. } = std::mem::replace(&mut self.current, parent);
        let (is_flat, own) = (free.len() <= FLAT, self.current.first_key);
        let copied = free.range(if is_flat { 0 } else { own }..);
        let captures: Box<[_]> = copied.map(|&key| (key, self.operand(Name::Key(key)))).collect();
        if !is_flat {
            captures.iter().for_each(|(key, _)| _ = free.remove(key));
            // Adding the smaller set to the larger keeps the whole translation near linear.
            if free.len() > self.current.free.len() {
                std::mem::swap(&mut free, &mut self.current.free);
            }
            self.current.free.extend(free);
        }
        let group = &mut self.code.groups[group as usize];
        (group.captures, group.is_flat, group.end) = (captures, is_flat, self.code.instrs.len() as u32);
    }
}
