//! The ways to make a term smaller.

use super::copy::{Copier, Meaning};
use super::retype::Retyping;
use crate::Op;
use crate::kernel::data::{Kind, Literal, NodeId, RuleInfo, TypeId, VarId};
use crate::lang::sf::rules as sf;

/// What to put in a term's place. A variable that loses its binder becomes a constant, or the type `int`.
pub(super) enum Edit {
    /// The simplest value of its type, or if `true` the next simplest.
    Constant(bool),
    Literal(Literal),
    /// A term inside it.
    Part(NodeId),
    /// A term inside it, for its effects, and then a constant.
    Run(NodeId),
    /// The test of an `if0` or a `case` inside it, with constants for the arms.
    Branch(NodeId),
    /// A statement that prints this letter, and then a constant.
    Print(u8),
    /// Its reduct, if it is a `let` or a redex. A `try` becomes a plain `if0`.
    Reduce,
    /// The `let rec` without this function.
    Undefine(VarId),
    /// A change to the whole program. A term that it breaks becomes a constant.
    Retype(Retyping),
}

impl<'a> Copier<'a> {
    pub fn apply(&mut self, edit: &Edit, term: NodeId) -> Option<NodeId> {
        let ty = self.type_of(term);
        match *edit {
            Edit::Constant(is_second) => self.constant(ty, is_second),
            Edit::Literal(ref literal) => Some(self.literal(literal.clone())),
            Edit::Part(part) => self.node(part),
            Edit::Run(part) => {
                let first = self.node(part)?;
                self.then_constant(first, ty)
            }
            Edit::Branch(part) => self.branch(part, ty),
            Edit::Print(letter) => {
                let text = self.literal(Literal::Str([letter].into()));
                let (rule, premises) = self.primitive(Op::PrintString, TypeId::NIL, &[text]);
                let print = self.new.rule_node(rule, &premises);
                self.then_constant(print, ty)
            }
            Edit::Retype(_) => self.copy(term),
            Edit::Reduce => self.reduce(term),
            Edit::Undefine(var) => {
                let group = self.group(self.old.parts(term).next()?, Some(var))?;
                Some(self.new.rule_node(sf::define_rec::RULE, &[group]))
            }
        }
    }

    fn branch(&mut self, part: NodeId, ty: TypeId) -> Option<NodeId> {
        if let Some(&[test, ..]) = self.premises(part, sf::if0::RULE) {
            let test = if self.is_catch(test) { self.literal(Literal::Int(0)) } else { self.node(test)? };
            let premises = [test, self.constant(ty, false)?, self.constant(ty, true)?];
            return Some(self.new.rule_node(sf::if0::RULE, &premises));
        }
        let sum = self.node(self.premises(part, sf::case::RULE)?[0])?;
        let summands: Vec<_> = self.new.types.items(self.new.types.first(self.new.node(sum).ty)).collect();
        let arm = |(index, summand)| {
            let (var, body) = (self.new.new_var(summand), self.constant(ty, index > 0)?);
            Some(self.new.bind_node(var, body))
        };
        let arms: Vec<_> = summands.into_iter().enumerate().map(arm).collect::<Option<_>>()?;
        let arms = self.new.arms_node(&arms, ty);
        Some(self.new.rule_node(sf::case::RULE, &[sum, arms]))
    }

    fn is_catch(&self, term: NodeId) -> bool {
        self.premises(term, sf::prim::RULE)
            .is_some_and(|prim| matches!(self.old.kind(prim[0]), Kind::Prim(Op::Catch, _)))
    }

    fn then_constant(&mut self, first: NodeId, ty: TypeId) -> Option<NodeId> {
        let (unused, rest) = (self.new.new_var(self.new.node(first).ty), self.constant(ty, false)?);
        Some(match self.new.node(first).ty {
            TypeId::UNIT => self.new.rule_node(sf::sequence::RULE, &[first, rest]),
            _ => self.define(unused, first, rest),
        })
    }

    fn define(&mut self, var: VarId, value: NodeId, body: NodeId) -> NodeId {
        let body = self.new.bind_node(var, body);
        self.new.rule_node(sf::define::RULE, &[value, body])
    }

    /// `let var = value in body`, of old parts.
    fn bound(&mut self, var: VarId, value: NodeId, body: NodeId) -> Option<NodeId> {
        let (value, var, body) = (self.node(value)?, self.bind(var), self.node(body)?);
        Some(self.define(var, value, body))
    }

    /// The premises of an old term, if it is made by this rule.
    fn premises(&self, term: NodeId, by: &RuleInfo) -> Option<&'a [NodeId]> {
        let Kind::Rule(rule, premises) = self.old.kind(term) else { return None };
        (rule.name == by.name).then(|| self.old.slice(premises))
    }

    fn reduce(&mut self, term: NodeId) -> Option<NodeId> {
        let old = self.old;
        let Kind::Rule(rule, premises) = old.kind(term) else { return None };
        let function =
            |term, by| Some(old.kind(self.premises(self.premises(term, sf::lambda::RULE)?[0], by)?[0]));
        match (rule.name, old.slice(premises)) {
            ("if0", &[test, ..]) if self.is_catch(test) => {
                let ty = self.type_of(term);
                self.branch(term, ty)
            }
            ("define", &[value, binder]) if let Kind::Bind { var, body } = old.kind(binder) => {
                self.values.insert(var, Meaning::Inlined(value));
                self.node(body)
            }
            ("app", &[f, argument]) if let Some(Kind::Bind { var, body }) = function(f, sf::abs::RULE) => {
                self.bound(var, argument, body)
            }
            ("ty_app", &[f, argument])
                if let Some(Kind::TyBind { var, body }) = function(f, sf::ty_abs::RULE) =>
            {
                let argument = self.type_of(argument);
                self.types.insert(var, argument);
                self.node(body)
            }
            ("case", &[sum, arms])
                if let Some(&[_, index, payload]) = self.premises(sum, sf::inj::RULE)
                    && let Kind::Index(index) = old.kind(index)
                    && let Kind::Bind { var, body } = old.kind(old.parts(arms).nth(index as usize)?) =>
            {
                self.bound(var, payload, body)
            }
            ("unpack", &[package, binder])
                if let Some(&[hidden, _, contents]) = self.premises(package, sf::pack::RULE)
                    && let Kind::Unpack { ty_var, var, body } = old.kind(binder) =>
            {
                let hidden = self.type_of(hidden);
                self.types.insert(ty_var, hidden);
                self.bound(var, contents, body)
            }
            ("define_rec", &[group])
                if let Kind::Rec { vars, defs, body } = old.kind(group)
                    && let &[var] = old.slice(vars) =>
            {
                let function = self.node(old.parts(defs).next()?)?;
                let value = self.new.rule_node(sf::lambda::RULE, &[function]);
                let (var, body) = (self.bind(var), self.node(body)?);
                Some(self.define(var, value, body))
            }
            _ => None,
        }
    }
}
