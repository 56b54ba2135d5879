//! The annotation pass: finds what each closure captures, and gives out registers and tags.
//!
//! It reads only the representations that the program's own syntax states.

use super::code::*;
use super::stuck;
use crate::deep;
use crate::kernel::data::{Literal, NodeId, Store, VarId};
use crate::kernel::program::ProgramData;
use crate::lang::cbuv::kinds::Representation;
use crate::lang::cbuv::primitive::RULES;
use crate::lang::cbuv::spine::{self, Comp, Flat, Head, Value};
use crate::types::shape::{Shape as TypeShape, Tag};
use rustc_hash::FxHashMap;

pub(super) fn annotate(program: &ProgramData) -> Code {
    let store = &*program.store;
    let mut pass = Annotate {
        store,
        code: Code::default(),
        tags: FxHashMap::default(),
        places: vec![(0, Operand::Int(0)); store.vars.len()],
        closures: vec![Closure::default()],
        registers: FIRST_REGISTERS,
    };
    pass.code.entry = pass.comp(spine::body(store, store.root()));
    pass.sort_tags()
}

/// `ref` 0 is taken, by the running closure.
const FIRST_REGISTERS: [u32; 3] = [1, 0, 0];

struct Annotate<'a> {
    store: &'a Store,
    code: Code,
    /// Numbered as they are met, until `sort_tags`.
    tags: FxHashMap<Shape, u32>,
    /// For each variable in scope, the closure that binds it and its place there.
    places: Vec<(usize, Operand)>,
    /// The closures round the code at hand, outermost first.
    closures: Vec<Closure>,
    /// The next free one of each representation.
    registers: [u32; 3],
}

#[derive(Default)]
struct Closure {
    captures: Vec<Operand>,
    positions: FxHashMap<VarId, u32>,
}

fn add<T>(list: &mut Vec<T>, item: T) -> u32 {
    list.push(item);
    list.len() as u32 - 1
}

impl Annotate<'_> {
    fn comp(&mut self, node: NodeId) -> u32 {
        let instruction = deep(|| match spine::comp(self.store, node) {
            Comp::Ret(result) => Instruction::Ret { result: self.structure(result) },
            Comp::Proc(code) => Instruction::Proc { switch: self.switch(code) },
            Comp::Do(first, rest) => Instruction::Do { first: self.comp(first), switch: self.switch(rest) },
            Comp::Match(it, rest) => {
                Instruction::Match { structure: self.structure(it), switch: self.switch(rest) }
            }
            Comp::Unbox(it, rest) => Instruction::Unbox { value: self.atom(it), switch: self.switch(rest) },
            Comp::Call(head, frames) => {
                let stack = self.flat(Flat::of_stack(self.store, &frames));
                match head {
                    Head::Code(code) => Instruction::Match { structure: stack, switch: self.switch(code) },
                    Head::Closure(closure) => Instruction::Call { closure: self.atom(closure), stack },
                    Head::Procedure(body) => Instruction::Enter { procedure: self.comp(body), stack },
                    Head::Primitive(primitive) => {
                        Instruction::Primitive { primitive, stack, tags: self.results(primitive) }
                    }
                }
            }
            Comp::Rec(vars, codes, body) => {
                let (group, outer) = (self.group(vars, &codes), self.registers);
                vars.iter().for_each(|&var| self.bind(var, Representation::Ref));
                let body = self.comp(body);
                self.registers = outer;
                Instruction::Rec { group, body }
            }
        });
        self.code.positions.push(self.store.node(node).origin.into());
        add(&mut self.code.instructions, instruction)
    }

    fn bind(&mut self, var: VarId, representation: Representation) {
        let register = &mut self.registers[representation as usize];
        self.places[var] = (self.closures.len() - 1, Operand::Register(representation, *register));
        *register += 1;
    }

    fn switch(&mut self, code: NodeId) -> u32 {
        let arms = self.arms(code);
        add(&mut self.code.switches, Switch { arms, group: None })
    }

    fn arms(&mut self, code: NodeId) -> Vec<(u32, u32)> {
        let (outer, arms) = (self.registers, spine::arms(self.store, code).arms);
        let arm = |arm: spine::Arm| {
            arm.atoms().for_each(|(var, representation)| self.bind(var, representation));
            let tag = self.tag(spine::choices(&arm.steps), arm.atoms().map(|(_, it)| it).collect());
            let body = self.comp(arm.body);
            self.registers = outer;
            (tag, body)
        };
        arms.into_iter().map(arm).collect()
    }

    /// Closures with the given code, in which `vars` name them.
    fn group(&mut self, vars: &[VarId], codes: &[NodeId]) -> u32 {
        let first = self.code.switches.len() as u32;
        let switches = first..first + codes.len() as u32;
        self.code.switches.resize_with(switches.end as usize, Switch::default);
        for (&var, switch) in vars.iter().zip(switches.clone()) {
            self.places[var] = (self.closures.len(), Operand::Member(switch));
        }
        self.closures.push(Closure::default());
        let outer = std::mem::replace(&mut self.registers, FIRST_REGISTERS);
        let arms: Vec<_> = codes.iter().map(|&code| self.arms(code)).collect();
        self.registers = outer;
        let captures = self.closures.pop().unwrap_or_default().captures;
        let group = add(&mut self.code.groups, Group { switches, captures, is_recursive: !vars.is_empty() });
        for (switch, arms) in self.code.switches[first as usize..].iter_mut().zip(arms) {
            *switch = Switch { arms, group: Some(group) };
        }
        group
    }

    fn structure(&mut self, node: NodeId) -> u32 {
        self.flat(Flat::of_structure(self.store, node))
    }

    fn flat(&mut self, Flat { choices, atoms }: Flat) -> u32 {
        let store = self.store;
        let hole =
            |&atom: &NodeId| Representation::of(&store.types, store.node(atom).ty).unwrap_or_else(|| stuck());
        let tag = self.tag(choices, atoms.iter().map(hole).collect());
        let atoms = atoms.into_iter().map(|atom| self.atom(atom)).collect();
        add(&mut self.code.structures, Structure { tag, atoms })
    }

    fn atom(&mut self, node: NodeId) -> Operand {
        deep(|| match spine::value(self.store, node) {
            Value::Variable(var) => self.variable(var),
            Value::Literal(&Literal::Int(n)) | Value::Natural(n) => Operand::Int(n),
            Value::Literal(&Literal::Float(x)) => Operand::Float(x),
            Value::Literal(Literal::Str(bytes)) => Operand::Str(add(&mut self.code.strings, bytes.clone())),
            Value::Boxed(contents) => Operand::Boxed(self.structure(contents)),
            Value::Clos(code) => Operand::Clos(self.group(&[], &[code])),
            Value::Fold(inside) | Value::Unfold(inside) => self.atom(inside),
            Value::Tuple(_) | Value::Inj(..) | Value::Pack(..) => stuck(),
        })
    }

    /// Has each closure between a variable's binder and here capture it.
    fn variable(&mut self, var: VarId) -> Operand {
        let (binder, mut place) = self.places[var];
        let inside = &mut self.closures[binder + 1..];
        let holder = inside.iter().rposition(|closure| closure.positions.contains_key(&var));
        for closure in &mut inside[holder.unwrap_or(0)..] {
            let position = closure.positions.entry(var).or_insert_with(|| add(&mut closure.captures, place));
            place = Operand::Captured(*position);
        }
        place
    }

    /// The tags of what a primitive returns.
    fn results(&mut self, primitive: u32) -> [u32; 2] {
        fn holes(shape: &TypeShape, found: &mut Vec<Representation>) {
            let TypeShape::Node(tag, first, second) = *shape else { return };
            match Representation::ALL.into_iter().find(|it| it.tag() == tag) {
                Some(representation) => found.push(representation),
                None => [first, second].into_iter().for_each(|part| holes(part, found)),
            }
        }
        let mut result = RULES[primitive as usize].conclusion;
        while let TypeShape::Node(Tag::All | Tag::Eval | Tag::Returner, rest, _)
        | TypeShape::Node(Tag::Fun, _, rest) = result
        {
            result = rest;
        }
        if let TypeShape::Node(Tag::Sum, ..) = result {
            return [0, 1].map(|choice| self.tag(vec![choice], Vec::new()));
        }
        let mut found = Vec::new();
        holes(result, &mut found);
        [self.tag(Vec::new(), found); 2]
    }

    fn tag(&mut self, choices: Vec<u32>, holes: Vec<Representation>) -> u32 {
        let fresh = self.tags.len() as u32;
        *self.tags.entry(Shape { choices: choices.into(), holes: holes.into() }).or_insert(fresh)
    }

    /// Renumbers the tags in the order of their shapes, which is that of a switch's arms, and the
    /// one that `compare#` needs.
    fn sort_tags(self) -> Code {
        let (mut code, mut shapes) = (self.code, Vec::from_iter(self.tags));
        shapes.sort_unstable();
        let mut ranks = vec![0; shapes.len()];
        shapes.iter().zip(0..).for_each(|(&(_, tag), rank)| ranks[tag as usize] = rank);
        let results = code.instructions.iter_mut().flat_map(|instruction| match instruction {
            Instruction::Primitive { tags, .. } => &mut tags[..],
            _ => &mut [],
        });
        let arms = code.switches.iter_mut().flat_map(|switch| &mut switch.arms).map(|(tag, _)| tag);
        let structures = code.structures.iter_mut().map(|structure| &mut structure.tag);
        results.chain(arms).chain(structures).for_each(|tag| *tag = ranks[*tag as usize]);
        Code { shapes: shapes.into_iter().map(|(shape, _)| shape).collect(), ..code }
    }
}
