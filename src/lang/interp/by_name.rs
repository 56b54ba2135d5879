//! What the call-by-name interpreters share. A variable or a component holds a function of nothing,
//! and a term runs until it is a constant, a function, or data with such components.

use super::code::{Instr, Name, Operand, Operands};
use super::tree::{Reader, Semantics, Then, malformed};
use crate::deep;
use crate::kernel::data::{Kind, NodeId, TypeId, VarId};
use crate::kernel::program::ProgramData;
use crate::{Op, Options, Outcome, runtime::Located};
use std::io::Write;

/// Writes the code for a rule, given its name and premises.
pub(in crate::lang) type Rules = fn(&mut Reader<ByName>, &str, &[NodeId], Then) -> Option<Name>;

pub(in crate::lang) struct ByName {
    rules: Rules,
    /// The operations that make a Boolean, which has to be given a lazy payload.
    tests: Vec<Op>,
}

/// Runs a program, and then every component of its result.
pub(in crate::lang) fn interpret(
    program: &ProgramData,
    rules: Rules,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Outcome, Located> {
    let mut types = program.store.types.thawed();
    let tests = Op::ALL.iter().copied().filter(|&op| types.prim(op, TypeId::INT).1 == TypeId::BOOL).collect();
    let mut reader = Reader::new(&program.store, ByName { rules, tests });
    let result = reader.value(program.store.root());
    super::force::finish(&mut reader.b, types, program.ty, result);
    super::run::run(&reader.b.code, program, options, out)
}

impl Semantics for ByName {
    fn term(reader: &mut Reader<Self>, node: NodeId, then: Then) -> Option<Name> {
        let store = reader.store;
        reader.at(node);
        deep(|| match reader.kind(node) {
            Kind::Var(var) => reader.enter(reader.names[var], [].into(), then),
            Kind::Literal(at) => Some(Name::Literal(at)),
            Kind::TyBind { body, .. } => Self::term(reader, body, then),
            Kind::Rule(rule, premises) => {
                (reader.semantics.rules)(reader, rule.name, store.slice(premises), then)
            }
            _ => malformed(),
        })
    }
}

impl Reader<'_, ByName> {
    /// A term, to be run later. Wrapping a variable again would make a loop that hands it on quadratic.
    pub(in crate::lang) fn delayed(&mut self, node: NodeId) -> Name {
        match self.variable(node) {
            Some(var) => self.names[var],
            None => self.function(node),
        }
    }

    /// The `x` of `x`, or of `λk. x k`.
    fn variable(&self, node: NodeId) -> Option<VarId> {
        let premises = |node, name| match self.kind(node) {
            Kind::Rule(rule, premises) if rule.name == name => Some(self.store.slice(premises)),
            _ => None,
        };
        let run = premises(node, "delay").and_then(|delay| premises(delay[0], "run"));
        let node = run.filter(|run| premises(run[1], "k").is_some()).map_or(node, |run| run[0]);
        if let Kind::Var(var) = self.kind(node) { Some(var) } else { None }
    }

    fn delayed_operands(&mut self, nodes: &[NodeId]) -> Operands {
        let operand = |&node| {
            let name = self.delayed(node);
            self.b.operand(name)
        };
        nodes.iter().map(operand).collect()
    }

    /// Makes the value that a rule introduces. Only its last premises are read.
    pub(in crate::lang) fn introduce(&mut self, rule: &str, premises: &[NodeId]) -> Name {
        let instr = match (rule, premises) {
            ("tuple", &[.., fields]) if self.items(fields).is_empty() => return Name::Unit,
            ("tuple", &[.., fields]) => Instr::Tuple(self.delayed_operands(self.items(fields))),
            ("inj", &[.., index, payload]) => {
                Instr::Inj(self.index(index), self.delayed_operands(&[payload])[0])
            }
            ("pack", &[.., contents]) => return self.delayed(contents),
            ("abs" | "ty_abs", &[body]) => return self.function(body),
            ("int" | "float" | "string" | "lambda" | "give", &[.., value]) => return self.value(value),
            _ => malformed(),
        };
        self.b.value(instr)
    }

    /// Takes `subject` apart as a rule says. Only the last of its other premises are read.
    pub(in crate::lang) fn eliminate(
        &mut self,
        rule: &str,
        subject: Name,
        others: &[NodeId],
        then: Then,
    ) -> Option<Name> {
        match (rule, others) {
            ("app" | "push", &[argument]) => {
                let arguments = self.delayed_operands(&[argument]);
                self.enter(subject, arguments, then)
            }
            ("ty_app" | "push_type", _) => self.enter(subject, [].into(), then),
            ("field", &[.., index]) => {
                let field = Instr::Field(self.b.operand(subject), self.index(index));
                let field = self.b.value(field);
                self.enter(field, [].into(), then)
            }
            ("case", &[arms]) => self.case(subject, arms, then),
            ("if0", &[zero, other]) => self.if0(subject, zero, other, then),
            ("fold" | "unfold", _) => Some(subject),
            ("unpack", &[binder]) => {
                let body = self.under(binder, subject);
                ByName::term(self, body, then)
            }
            ("sequence", &[rest]) => ByName::term(self, rest, then),
            _ => malformed(),
        }
    }

    /// Runs each operand, and then the operation.
    pub(in crate::lang) fn prim(&mut self, op: NodeId, operands: NodeId) -> Option<Name> {
        let Kind::Prim(op, _) = self.kind(op) else { malformed() };
        let operands = self.operands(self.items(operands));
        let result = self.b.value(Instr::Prim(op, operands));
        if !self.semantics.tests.contains(&op) {
            return Some(result);
        }
        self.b.open(1);
        self.b.begin(0);
        self.b.emit(Instr::Return(Operand::Unit));
        self.b.close();
        let unit = self.b.local();
        let (result, unit) = (self.b.operand(result), self.b.operand(unit));
        let (arms, end) = ([self.b.target(), self.b.target()], self.b.target());
        self.b.emit(Instr::Case(result, arms.into()));
        for (index, arm) in (0..).zip(arms) {
            self.b.place(arm);
            self.b.local();
            let lazy = self.b.value(Instr::Inj(index, unit));
            let lazy = self.b.operand(lazy);
            self.b.emit(Instr::Goto(end, [lazy].into()));
        }
        self.b.place(end);
        Some(self.b.local())
    }
}
