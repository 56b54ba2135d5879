//! The machine's code. Types are gone, a variable is a register, and a shape is a tag.

use crate::lang::cbuv::kinds::Representation;
use crate::lang::cbuv::primitive::RULES;
use crate::runtime::{Position, quote};
use std::fmt::{self, Display, Formatter};
use std::ops::Range;
use std::sync::Arc;

/// Everything refers to everything else by its position in one of these lists.
#[derive(Default)]
pub(super) struct Code {
    pub entry: u32,
    pub instructions: Vec<Instruction>,
    /// Where each instruction came from.
    pub positions: Vec<Position>,
    pub structures: Vec<Structure>,
    pub switches: Vec<Switch>,
    pub groups: Vec<Group>,
    pub strings: Vec<Arc<[u8]>>,
    /// By tag, and sorted.
    pub shapes: Vec<Shape>,
}

/// All that is left of a shape. It does not depend on a type, so code that knows only one summand of
/// a sum agrees on its tag with code that knows them all.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Shape {
    /// The summands and projections, from left to right.
    pub choices: Arc<[u32]>,
    pub holes: Arc<[Representation]>,
}

/// An atomic computation.
#[derive(Clone, Copy)]
pub(super) enum Instruction {
    Ret {
        result: u32,
    },
    Proc {
        switch: u32,
    },
    Do {
        first: u32,
        switch: u32,
    },
    /// `match S as G`, and equally a call of `fun F`.
    Match {
        structure: u32,
        switch: u32,
    },
    Unbox {
        value: Operand,
        switch: u32,
    },
    Call {
        closure: Operand,
        stack: u32,
    },
    Enter {
        procedure: u32,
        stack: u32,
    },
    /// The tag of the result is the second if that is `true`, and otherwise the first.
    Primitive {
        primitive: u32,
        stack: u32,
        tags: [u32; 2],
    },
    Rec {
        group: u32,
        body: u32,
    },
}

/// An atomic value.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Int(i64),
    Float(f64),
    Str(u32),
    /// Counted from the start of the running function's, where `ref` 0 holds its closure.
    Register(Representation, u32),
    /// A value in the running function's closure.
    Captured(u32),
    /// The function of the running one's group that has this switch.
    Member(u32),
    Boxed(u32),
    Clos(u32),
}

/// A structure or a stack.
pub(super) struct Structure {
    pub tag: u32,
    pub atoms: Vec<Operand>,
}

/// Code that matches. The arm for a tag puts the atoms in the next free registers.
#[derive(Default)]
pub(super) struct Switch {
    /// Each tag, in order, and its instruction.
    pub arms: Vec<(u32, u32)>,
    /// Set if it is a closure's code.
    pub group: Option<u32>,
}

/// Closures that are made together, and share what they capture.
pub(super) struct Group {
    pub switches: Range<u32>,
    pub captures: Vec<Operand>,
    pub is_recursive: bool,
}

impl Code {
    fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Int(n) => n.to_string(),
            Operand::Float(x) => format!("{x:?}"),
            Operand::Str(at) => {
                let mut text = String::new();
                quote(&self.strings[at as usize], &mut text);
                text
            }
            Operand::Register(representation, n) => format!("{}{n}", representation.name()),
            Operand::Captured(n) => format!("captured{n}"),
            Operand::Member(switch) => format!("member S{switch}"),
            Operand::Boxed(structure) => format!("box {}", self.structure(structure)),
            Operand::Clos(group) => format!("clos {}", self.group(group)),
        }
    }
    fn operands(&self, operands: &[Operand]) -> String {
        let texts: Vec<_> = operands.iter().map(|&it| crate::deep(|| self.operand(it))).collect();
        texts.join(", ")
    }
    fn structure(&self, at: u32) -> String {
        let Structure { tag, atoms } = &self.structures[at as usize];
        format!("#{tag}({})", self.operands(atoms))
    }
    fn group(&self, at: u32) -> String {
        let Group { switches, captures, .. } = &self.groups[at as usize];
        let switches: Vec<_> = switches.clone().map(|switch| format!("S{switch}")).collect();
        format!("{} [{}]", switches.join(" "), self.operands(captures))
    }
}

impl Display for Code {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        writeln!(f, "entry I{}", self.entry)?;
        for (tag, shape) in self.shapes.iter().enumerate() {
            let holes: Vec<_> = shape.holes.iter().map(|hole| hole.name()).collect();
            writeln!(f, "#{tag}: ({})", holes.join(", "))?;
        }
        for (at, switch) in self.switches.iter().enumerate() {
            let arms: Vec<_> = switch.arms.iter().map(|(tag, body)| format!("#{tag} -> I{body}")).collect();
            writeln!(f, "S{at}: {{{}}}", arms.join(" | "))?;
        }
        for (at, &instruction) in self.instructions.iter().enumerate() {
            let text = match instruction {
                Instruction::Ret { result } => format!("ret {}", self.structure(result)),
                Instruction::Proc { switch } => format!("proc S{switch}"),
                Instruction::Do { first, switch } => format!("do I{first} as S{switch}"),
                Instruction::Match { structure, switch } => {
                    format!("match {} as S{switch}", self.structure(structure))
                }
                Instruction::Unbox { value, switch } => format!("unbox {} as S{switch}", self.operand(value)),
                Instruction::Call { closure, stack } => {
                    format!("call {} {}", self.operand(closure), self.structure(stack))
                }
                Instruction::Enter { procedure, stack } => {
                    format!("enter I{procedure} {}", self.structure(stack))
                }
                Instruction::Primitive { primitive, stack, .. } => {
                    format!("{}# {}", RULES[primitive as usize].name, self.structure(stack))
                }
                Instruction::Rec { group, body } => format!("rec {} in I{body}", self.group(group)),
            };
            writeln!(f, "I{at}: {text}")?;
        }
        Ok(())
    }
}
