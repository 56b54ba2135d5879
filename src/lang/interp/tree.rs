//! The meaning of the tree languages, with types erased. Each says what its rules do, as a
//! [`Meaning`], and terms are evaluated from left to right.

use super::code::{Builder, Instr, Name, Operand, Operands, Target};
use crate::deep;
use crate::kernel::data::{Kind, NodeId, Store, VarId};
use crate::kernel::program::ProgramData;
use crate::runtime::{Located, Options, Outcome};
use std::io::Write;

/// What a rule does with its premises, which are named here in order.
#[derive(Clone, Copy)]
pub(in crate::lang) enum Meaning {
    /// `.., term`: that term or constant.
    Last,
    /// `term, ..`: that term.
    First,
    /// `value, binder`
    Let,
    /// As `Last`, but a closure is put together only when it is unpacked, so that recursive ones
    /// form no cycle.
    Pack,
    /// As `Let`, for what `Pack` makes.
    Unpack,
    /// `first, rest`
    Sequence,
    /// `group`, whose definitions are each a `Function`.
    Rec,
    /// `op, operands`
    Prim,
    /// `fields`
    Tuple,
    /// `tuple, index`
    Field,
    /// `type, index, payload`
    Inj,
    /// `body`: a function of the value that the body binds, or of nothing if it binds none.
    Function,
    /// `function, argument`
    Apply,
    /// `function, ..`: a call with no argument.
    Force,
    /// `body, body`: a function of nothing for each.
    Pair,
    /// `pair`: calls the function at this position.
    Project(u32),
    /// `test, zero, other`
    If0,
    /// `sum, arms`
    Case,
    /// `point, body`
    Join,
    /// `type, index, value`: goes to a `Join`, counted from the innermost.
    Jump,
}

/// Runs a program, given the meaning of each rule by its name.
pub(in crate::lang) fn interpret(
    program: &ProgramData,
    meaning: fn(&str) -> Option<Meaning>,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Outcome, Located> {
    let mut reader = Reader::new(&program.store, ByValue { meaning, joins: Vec::new() });
    reader.finish(program.store.root(), Then::Return);
    super::run::run(&reader.b.code, program, options, out)
}

/// What becomes of a term's value.
#[derive(Clone, Copy)]
pub(in crate::lang) enum Then {
    /// The code that follows uses it.
    Stay,
    Return,
    Goto(Target),
}

/// An order of evaluation.
pub(in crate::lang) trait Semantics: Sized {
    /// Gives the term's value, unless it has been sent where `then` says.
    fn term(reader: &mut Reader<Self>, node: NodeId, then: Then) -> Option<Name>;
}

pub(in crate::lang) struct Reader<'p, S> {
    pub store: &'p Store,
    pub semantics: S,
    pub b: Builder<'p>,
    pub names: Vec<Name>,
}

pub(in crate::lang) fn malformed() -> ! {
    panic!("a premise of a checked program has the wrong form")
}

impl<'p, S: Semantics> Reader<'p, S> {
    pub fn new(store: &'p Store, semantics: S) -> Self {
        let (b, names) = (Builder::new(&store.literals), vec![Name::Unit; store.vars.len()]);
        Reader { store, semantics, b, names }
    }

    pub fn kind(&self, node: NodeId) -> Kind {
        self.store.kind(node)
    }

    /// The terms of an `Each`, or the arms of an `Arms`.
    pub fn items(&self, node: NodeId) -> &'p [NodeId] {
        let (Kind::Each(items) | Kind::Arms(items)) = self.kind(node) else { malformed() };
        self.store.slice(items)
    }

    pub fn index(&self, node: NodeId) -> u32 {
        if let Kind::Index(index) = self.kind(node) { index } else { malformed() }
    }

    /// Names the value that a binder binds, and gives the term under it.
    pub fn under(&mut self, binder: NodeId, value: Name) -> NodeId {
        let (Kind::Bind { var, body } | Kind::Unpack { var, body, .. }) = self.kind(binder) else {
            malformed()
        };
        self.names[var] = value;
        body
    }

    pub fn value(&mut self, node: NodeId) -> Name {
        self.inner(node, Then::Stay).expect("the value stays")
    }

    /// Writes a part of the term at hand.
    fn inner(&mut self, node: NodeId, then: Then) -> Option<Name> {
        let outer = self.b.position;
        let name = S::term(self, node, then);
        self.b.position = outer;
        name
    }

    /// Says where the next instructions come from.
    pub fn at(&mut self, node: NodeId) {
        self.b.position = self.store.node(node).origin.into();
    }

    fn operand(&mut self, node: NodeId) -> Operand {
        let name = self.value(node);
        self.b.operand(name)
    }

    pub fn operands(&mut self, nodes: &[NodeId]) -> Operands {
        nodes.iter().map(|&node| self.operand(node)).collect()
    }

    fn finish(&mut self, node: NodeId, then: Then) {
        if let Some(name) = self.inner(node, then) {
            let value = self.b.operand(name);
            self.b.emit(match then {
                Then::Goto(target) => Instr::Goto(target, [value].into()),
                _ => Instr::Return(value),
            });
        }
    }

    pub fn enter(&mut self, function: Name, arguments: Operands, then: Then) -> Option<Name> {
        let function = self.b.operand(function);
        if let Then::Return = then {
            self.b.emit(Instr::TailCall(function, arguments));
            return None;
        }
        Some(self.b.value(Instr::Call(function, arguments)))
    }

    pub fn if0(&mut self, test: Name, zero: NodeId, other: NodeId, then: Then) -> Option<Name> {
        let (test, target) = (self.b.operand(test), self.b.target());
        self.b.emit(Instr::Branch(test, target));
        self.join(then, |this, then| {
            this.finish(zero, then);
            this.b.place(target);
            this.finish(other, then);
        })
    }

    pub fn case(&mut self, sum: Name, arms: NodeId, then: Then) -> Option<Name> {
        let (sum, arms) = (self.b.operand(sum), self.items(arms));
        let targets: Box<[_]> = arms.iter().map(|_| self.b.target()).collect();
        self.b.emit(Instr::Case(sum, targets.clone()));
        self.join(then, |this, then| {
            arms.iter().zip(targets).for_each(|(&arm, target)| this.arm(target, arm, then));
        })
    }

    /// Writes the term under a binder, whose value arrives at `target`.
    fn arm(&mut self, target: Target, binder: NodeId, then: Then) {
        self.b.place(target);
        let value = self.b.local();
        let body = self.under(binder, value);
        self.finish(body, then);
    }

    /// Writes the arms of a branch, which meet again if its value is to stay.
    fn join(&mut self, then: Then, arms: impl FnOnce(&mut Self, Then)) -> Option<Name> {
        let join = matches!(then, Then::Stay).then(|| self.b.target());
        arms(self, join.map_or(then, Then::Goto));
        self.b.place(join?);
        Some(self.b.local())
    }

    pub fn function(&mut self, body: NodeId) -> Name {
        self.functions(&[], &[body]);
        self.b.local()
    }

    /// Defines `vars` as functions that may call one another.
    pub fn group(&mut self, vars: &[VarId], bodies: &[NodeId]) {
        self.functions(vars, bodies);
        vars.iter().for_each(|&var| self.names[var] = self.b.local());
    }

    /// Writes functions that know one another as `vars`.
    fn functions(&mut self, vars: &[VarId], bodies: &[NodeId]) {
        let names = self.b.open(bodies.len());
        vars.iter().zip(names).for_each(|(&var, name)| self.names[var] = name);
        for (member, &(mut body)) in bodies.iter().enumerate() {
            self.b.begin(member);
            if let Kind::Bind { .. } = self.kind(body) {
                let parameter = self.b.local();
                body = self.under(body, parameter);
            }
            self.finish(body, Then::Return);
        }
        self.b.close();
    }
}

struct ByValue {
    meaning: fn(&str) -> Option<Meaning>,
    /// The join points in scope, innermost last.
    joins: Vec<Target>,
}

impl Semantics for ByValue {
    fn term(reader: &mut Reader<Self>, node: NodeId, then: Then) -> Option<Name> {
        reader.term(node, then)
    }
}

impl Reader<'_, ByValue> {
    fn term(&mut self, mut node: NodeId, then: Then) -> Option<Name> {
        let store = self.store;
        deep(|| {
            loop {
                self.at(node);
                let (rule, premises) = match self.kind(node) {
                    Kind::Var(var) => return Some(self.names[var]),
                    Kind::Literal(at) => return Some(Name::Literal(at)),
                    Kind::TyBind { body, .. } => {
                        node = body;
                        continue;
                    }
                    Kind::Rule(rule, premises) => {
                        ((self.semantics.meaning)(rule.name), store.slice(premises))
                    }
                    _ => malformed(),
                };
                let Some(rule) = rule else { malformed() };
                node = match (rule, premises) {
                    (Meaning::Pack, &[.., value]) if self.is_closure(node) => {
                        return Some(self.function(value));
                    }
                    (Meaning::Unpack, &[package, binder]) if self.is_closure(package) => {
                        let package = self.value(package);
                        let contents = self.enter(package, [].into(), Then::Stay)?;
                        self.under(binder, contents)
                    }
                    (Meaning::Last | Meaning::Pack, &[.., term]) | (Meaning::First, &[term, ..]) => term,
                    (Meaning::Sequence, &[first, rest]) => {
                        self.value(first);
                        rest
                    }
                    (Meaning::Let | Meaning::Unpack, &[value, binder]) => {
                        let value = self.value(value);
                        self.under(binder, value)
                    }
                    (Meaning::Rec, &[group]) => {
                        let Kind::Rec { vars, defs, body } = self.kind(group) else { malformed() };
                        let bodies: Vec<_> = self.items(defs).iter().map(|&def| self.body_of(def)).collect();
                        self.group(store.slice(vars), &bodies);
                        body
                    }
                    _ => return self.operation(rule, premises, then),
                };
            }
        })
    }

    fn operation(&mut self, rule: Meaning, premises: &[NodeId], then: Then) -> Option<Name> {
        let instr = match (rule, premises) {
            (Meaning::Prim, &[op, operands]) => {
                let Kind::Prim(op, _) = self.kind(op) else { malformed() };
                Instr::Prim(op, self.operands(self.items(operands)))
            }
            (Meaning::Tuple, &[fields]) if self.items(fields).is_empty() => return Some(Name::Unit),
            (Meaning::Tuple, &[fields]) => Instr::Tuple(self.operands(self.items(fields))),
            (Meaning::Field, &[tuple, index]) => Instr::Field(self.operand(tuple), self.index(index)),
            (Meaning::Inj, &[_, index, payload]) => Instr::Inj(self.index(index), self.operand(payload)),
            (Meaning::Function, &[body]) => return Some(self.function(body)),
            (Meaning::Pair, &[first, second]) => {
                let both = [self.function(first), self.function(second)];
                Instr::Tuple(both.map(|function| self.b.operand(function)).into())
            }
            (Meaning::Project(index), &[pair]) => {
                let pair = self.operand(pair);
                let chosen = self.b.value(Instr::Field(pair, index));
                return self.enter(chosen, [].into(), then);
            }
            (Meaning::Apply, &[function, argument]) => {
                let function = self.value(function);
                let arguments = self.operands(&[argument]);
                return self.enter(function, arguments, then);
            }
            (Meaning::Force, &[function, ..]) => {
                let function = self.value(function);
                return self.enter(function, [].into(), then);
            }
            (Meaning::If0, &[test, zero, other]) => {
                let test = self.value(test);
                return self.if0(test, zero, other, then);
            }
            (Meaning::Case, &[sum, arms]) => {
                let sum = self.value(sum);
                return self.case(sum, arms, then);
            }
            (Meaning::Join, &[point, body]) => {
                let target = self.b.target();
                return self.join(then, |this, then| {
                    this.semantics.joins.push(target);
                    this.finish(body, then);
                    this.semantics.joins.pop();
                    this.arm(target, point, then);
                });
            }
            (Meaning::Jump, &[_, index, value]) => {
                let joins = &self.semantics.joins;
                self.finish(value, Then::Goto(joins[joins.len() - 1 - self.index(index) as usize]));
                return None;
            }
            _ => malformed(),
        };
        Some(self.b.value(instr))
    }

    fn is_closure(&self, node: NodeId) -> bool {
        crate::lang::ccbpv::interp::is_closure(&self.store.types, self.store.node(node).ty)
    }

    /// The last premise of a definition.
    fn body_of(&self, def: NodeId) -> NodeId {
        let Kind::Rule(_, premises) = self.kind(def) else { malformed() };
        self.store.slice(premises)[premises.len() - 1]
    }
}
