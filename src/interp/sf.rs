//! The meaning of System F: call-by-value, from left to right, with types erased.

use super::code::{Builder, Instr, Name, Operand, Operands, Target};
use crate::kernel::program::ProgramData;
use crate::kernel::sf::{self, Sf};
use crate::kernel::store::Store;
use crate::kernel::tree::Kind;
use crate::stack::deep;
use crate::types::Ty;
use crate::{Failure, Options, Outcome, Program};
use std::io::Write;

impl<T: Ty> Program<Sf, T> {
    /// Runs the program on the interpreter, with its output going to `out`.
    pub fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure> {
        interpret(&self.data, options, out)
    }
}

fn interpret(program: &ProgramData, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure> {
    let store = &*program.store;
    let mut reader =
        Reader { store, b: Builder::new(&store.literals), names: vec![Name::Unit; store.vars.len()] };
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
                    Kind::Rule(rule, premises) => (rule.index, store.slice(premises)),
                    _ => malformed(),
                };
                node = match (rule, premises) {
                    (sf::int::INDEX | sf::float::INDEX | sf::string::INDEX, &[literal]) => literal,
                    (sf::fold::INDEX | sf::unfold::INDEX | sf::pack::INDEX, &[.., value]) => value,
                    (sf::define::INDEX | sf::unpack::INDEX, &[value, binder]) => {
                        let value = self.value(value);
                        self.under(binder, value)
                    }
                    (sf::define_rec::INDEX, &[group]) => {
                        let Kind::Rec { vars, defs, body } = self.kind(group) else { malformed() };
                        self.functions(store.slice(vars), self.items(defs));
                        store.slice(vars).iter().for_each(|&var| self.names[var as usize] = self.b.local());
                        body
                    }
                    _ => return self.operation(rule, premises, then),
                };
            }
        })
    }

    fn operation(&mut self, rule: u32, premises: &[u32], then: Then) -> Option<Name> {
        let instr = match (rule, premises) {
            (sf::prim::INDEX, &[op, operands]) => {
                let Kind::Prim(op, _) = self.kind(op) else { malformed() };
                Instr::Prim(op, self.operands(self.items(operands)))
            }
            (sf::tuple::INDEX, &[fields]) if self.items(fields).is_empty() => return Some(Name::Unit),
            (sf::tuple::INDEX, &[fields]) => Instr::Tuple(self.operands(self.items(fields))),
            (sf::field::INDEX, &[tuple, index]) => Instr::Field(self.operand(tuple), self.index(index)),
            (sf::inj::INDEX, &[_, index, payload]) => Instr::Inj(self.index(index), self.operand(payload)),
            (sf::lambda::INDEX, function) => {
                self.functions(&[], function);
                return Some(self.b.local());
            }
            (sf::app::INDEX, &[function, argument]) => return self.call(function, &[argument], then),
            (sf::ty_app::INDEX, &[function, _]) => return self.call(function, &[], then),
            (sf::if0::INDEX, &[test, zero, other]) => {
                let (test, target) = (self.operand(test), self.b.target());
                self.b.emit(Instr::Branch(test, target));
                return self.join(then, |this, then| {
                    this.finish(zero, then);
                    this.b.place(target);
                    this.finish(other, then);
                });
            }
            (sf::case::INDEX, &[sum, arms]) => {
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

    fn call(&mut self, function: u32, arguments: &[u32], then: Then) -> Option<Name> {
        let (function, arguments) = (self.operand(function), self.operands(arguments));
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

    /// Writes functions that know one another as `vars`. A type abstraction has no parameter.
    fn functions(&mut self, vars: &[u32], functions: &[u32]) {
        let names = self.b.open(functions.len());
        vars.iter().zip(names).for_each(|(&var, name)| self.names[var as usize] = name);
        for (member, &function) in functions.iter().enumerate() {
            self.b.begin(member);
            let Kind::Rule(_, premises) = self.kind(function) else { malformed() };
            let binder = self.store.slice(premises)[0];
            let body = if let Kind::TyBind { body, .. } = self.kind(binder) {
                body
            } else {
                let parameter = self.b.local();
                self.under(binder, parameter)
            };
            self.finish(body, Then::Return);
        }
        self.b.close();
    }
}
