//! The meaning of the tree languages, with types erased. Each says what its rules do, as a
//! [`Meaning`], and terms are evaluated from left to right.

use super::code::{Builder, Instr, Name, Operand, Operands, Target};
use crate::kernel::program::ProgramData;
use crate::kernel::store::Store;
use crate::kernel::tree::Kind;
use crate::stack::deep;
use crate::{Failure, Options, Outcome};
use std::io::Write;

/// What a rule does with its premises, which are named here in order.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    /// `.., term`: that term or constant.
    Last,
    /// `term, ..`: that term.
    First,
    /// `value, binder`
    Let,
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
}

/// Runs a program, given the meaning of each rule by its name.
pub(super) fn interpret(
    program: &ProgramData,
    meaning: fn(&str) -> Option<Meaning>,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Outcome, Failure> {
    let store = &*program.store;
    let (b, names) = (Builder::new(&store.literals), vec![Name::Unit; store.vars.len()]);
    let mut reader = Reader { store, meaning, b, names };
    reader.finish(program.root, Then::Return);
    super::run::run(&reader.b.code, program, options, out)
}

/// What becomes of a term's value.
#[derive(Clone, Copy)]
enum Then {
    /// The code that follows uses it.
    Stay,
    Return,
    Goto(Target),
}

struct Reader<'p> {
    store: &'p Store,
    meaning: fn(&str) -> Option<Meaning>,
    b: Builder<'p>,
    names: Vec<Name>,
}

fn malformed() -> ! {
    panic!("a premise of a checked program has the wrong form")
}

impl<'p> Reader<'p> {
    fn kind(&self, node: u32) -> Kind {
        self.store.node(node).kind
    }

    /// The terms of an `Each`, or the arms of an `Arms`.
    fn items(&self, node: u32) -> &'p [u32] {
        let (Kind::Each(items) | Kind::Arms(items)) = self.kind(node) else { malformed() };
        self.store.slice(items)
    }

    fn index(&self, node: u32) -> u32 {
        if let Kind::Index(index) = self.kind(node) { index } else { malformed() }
    }

    /// Names the value that a binder binds, and gives the term under it.
    fn under(&mut self, binder: u32, value: Name) -> u32 {
        let (Kind::Bind { var, body } | Kind::Unpack { var, body, .. }) = self.kind(binder) else {
            malformed()
        };
        self.names[var as usize] = value;
        body
    }

    fn value(&mut self, node: u32) -> Name {
        self.term(node, Then::Stay).expect("the value stays")
    }

    fn operand(&mut self, node: u32) -> Operand {
        let name = self.value(node);
        self.b.operand(name)
    }

    fn operands(&mut self, nodes: &[u32]) -> Operands {
        nodes.iter().map(|&node| self.operand(node)).collect()
    }

    fn finish(&mut self, node: u32, then: Then) {
        if let Some(name) = self.term(node, then) {
            let value = self.b.operand(name);
            self.b.emit(match then {
                Then::Goto(target) => Instr::Goto(target, [value].into()),
                _ => Instr::Return(value),
            });
        }
    }

    /// Gives the term's value, unless it has been sent where `then` says.
    fn term(&mut self, mut node: u32, then: Then) -> Option<Name> {
        let store = self.store;
        deep(|| {
            loop {
                let (rule, premises) = match self.kind(node) {
                    Kind::Var(var) => return Some(self.names[var as usize]),
                    Kind::Literal(at) => return Some(Name::Literal(at)),
                    Kind::TyBind { body, .. } => {
                        node = body;
                        continue;
                    }
                    Kind::Rule(rule, premises) => ((self.meaning)(rule.name), store.slice(premises)),
                    _ => malformed(),
                };
                let Some(rule) = rule else { malformed() };
                node = match (rule, premises) {
                    (Meaning::Last, &[.., term]) | (Meaning::First, &[term, ..]) => term,
                    (Meaning::Sequence, &[first, rest]) => {
                        self.value(first);
                        rest
                    }
                    (Meaning::Let, &[value, binder]) => {
                        let value = self.value(value);
                        self.under(binder, value)
                    }
                    (Meaning::Rec, &[group]) => {
                        let Kind::Rec { vars, defs, body } = self.kind(group) else { malformed() };
                        let bodies: Vec<_> = self.items(defs).iter().map(|&def| self.body_of(def)).collect();
                        self.functions(store.slice(vars), &bodies);
                        store.slice(vars).iter().for_each(|&var| self.names[var as usize] = self.b.local());
                        body
                    }
                    _ => return self.operation(rule, premises, then),
                };
            }
        })
    }

    fn operation(&mut self, rule: Meaning, premises: &[u32], then: Then) -> Option<Name> {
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
                return self.call(chosen, &[], then);
            }
            (Meaning::Apply, &[function, argument]) => {
                let function = self.value(function);
                return self.call(function, &[argument], then);
            }
            (Meaning::Force, &[function, ..]) => {
                let function = self.value(function);
                return self.call(function, &[], then);
            }
            (Meaning::If0, &[test, zero, other]) => {
                let (test, target) = (self.operand(test), self.b.target());
                self.b.emit(Instr::Branch(test, target));
                return self.join(then, |this, then| {
                    this.finish(zero, then);
                    this.b.place(target);
                    this.finish(other, then);
                });
            }
            (Meaning::Case, &[sum, arms]) => {
                let (sum, arms) = (self.operand(sum), self.items(arms));
                let targets: Box<[_]> = arms.iter().map(|_| self.b.target()).collect();
                self.b.emit(Instr::Case(sum, targets.clone()));
                return self.join(then, |this, then| {
                    for (&arm, target) in arms.iter().zip(targets) {
                        this.b.place(target);
                        let payload = this.b.local();
                        let body = this.under(arm, payload);
                        this.finish(body, then);
                    }
                });
            }
            _ => malformed(),
        };
        Some(self.b.value(instr))
    }

    fn call(&mut self, function: Name, arguments: &[u32], then: Then) -> Option<Name> {
        let (function, arguments) = (self.b.operand(function), self.operands(arguments));
        if let Then::Return = then {
            self.b.emit(Instr::TailCall(function, arguments));
            return None;
        }
        Some(self.b.value(Instr::Call(function, arguments)))
    }

    /// Writes the arms of a branch, which meet again if its value is to stay.
    fn join(&mut self, then: Then, arms: impl FnOnce(&mut Self, Then)) -> Option<Name> {
        let join = matches!(then, Then::Stay).then(|| self.b.target());
        arms(self, join.map_or(then, Then::Goto));
        self.b.place(join?);
        Some(self.b.local())
    }

    /// The one premise of a definition.
    fn body_of(&self, def: u32) -> u32 {
        let Kind::Rule(_, premises) = self.kind(def) else { malformed() };
        self.store.slice(premises)[0]
    }

    fn function(&mut self, body: u32) -> Name {
        self.functions(&[], &[body]);
        self.b.local()
    }

    /// Writes functions that know one another as `vars`.
    fn functions(&mut self, vars: &[u32], bodies: &[u32]) {
        let names = self.b.open(bodies.len());
        vars.iter().zip(names).for_each(|(&var, name)| self.names[var as usize] = name);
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
