//! The simplest values of a type.

use super::copy::Copier;
use crate::Op;
use crate::kernel::data::{Literal, NodeId, RuleInfo, TypeId};
use crate::lang::sf::rules as sf;
use crate::types::shape::Tag;

/// A recursive type may have no finite value.
const MOST_DEPTH: u32 = 12;

impl Copier<'_> {
    /// `0` or `1`, `false` or `true`, and so on. For an abstract type, it is a variable if there is one.
    pub fn constant(&mut self, ty: TypeId, is_second: bool) -> Option<NodeId> {
        self.value(ty, is_second, MOST_DEPTH)
    }

    pub fn literal(&mut self, literal: Literal) -> NodeId {
        let rule = match literal {
            Literal::Int(_) => sf::int::RULE,
            Literal::Float(_) => sf::float::RULE,
            Literal::Str(_) => sf::string::RULE,
        };
        let literal = self.new.literal_node(literal);
        self.new.rule_node(rule, &[literal])
    }

    fn value(&mut self, ty: TypeId, is_second: bool, depth: u32) -> Option<NodeId> {
        let (node, depth, n) = (self.new.types.node(ty), depth.checked_sub(1)?, u8::from(is_second));
        let part = |this: &mut Self, ty| this.value(ty, is_second, depth);
        let (rule, premises) = match node.tag {
            Tag::Int => return Some(self.literal(Literal::Int(n.into()))),
            Tag::Float => return Some(self.literal(Literal::Float(n.into()))),
            Tag::Str => return Some(self.literal(Literal::Str(b"a"[..n.into()].into()))),
            Tag::Tuple => {
                let fields: Vec<_> = self.new.types.items(node.first).collect();
                let fields: Vec<_> =
                    fields.into_iter().map(|field| part(self, field)).collect::<Option<_>>()?;
                (sf::tuple::RULE, vec![self.new.each_node(&fields)])
            }
            Tag::Sum => {
                let summand = self.new.types.item(node.first, n.into())?;
                let (index, payload) =
                    (self.new.index_node(node.first, n.into())?, self.value(summand, false, depth)?);
                (sf::inj::RULE, vec![self.new.rep_node(ty), index, payload])
            }
            Tag::Fun => {
                let var = self.new.new_var(node.first);
                self.scope.push(var);
                let body = part(self, node.second);
                self.scope.pop();
                let body = self.new.bind_node(var, body?);
                self.lambda(sf::abs::RULE, body)
            }
            Tag::All => {
                let var = self.new.new_ty_var();
                let body = self.instance(ty, self.new.type_of(var), is_second, depth)?;
                let body = self.new.ty_bind_node(var, body);
                self.lambda(sf::ty_abs::RULE, body)
            }
            Tag::Exists => {
                let contents = self.instance(ty, TypeId::INT, is_second, depth)?;
                (sf::pack::RULE, vec![self.new.rep_node(TypeId::INT), self.new.rep_node(ty), contents])
            }
            Tag::Mu => {
                (sf::fold::RULE, vec![self.new.rep_node(ty), self.instance(ty, ty, is_second, depth)?])
            }
            Tag::Ref => {
                let operands = [part(self, node.first)?];
                self.primitive(Op::RefNew, node.first, &operands)
            }
            Tag::Array => {
                let operands = [self.literal(Literal::Int(4)), part(self, node.first)?];
                self.primitive(Op::ArrayMake, node.first, &operands)
            }
            _ => {
                let witness = self.scope.iter().find(|&&var| self.new.type_of(var) == ty)?;
                return Some(self.new.var_node(*witness));
            }
        };
        Some(self.new.rule_node(rule, &premises))
    }

    fn instance(&mut self, binder: TypeId, at: TypeId, is_second: bool, depth: u32) -> Option<NodeId> {
        let ty = self.new.types.instantiate(binder, at);
        self.value(ty, is_second, depth)
    }

    fn lambda(&mut self, rule: &'static RuleInfo, body: NodeId) -> (&'static RuleInfo, Vec<NodeId>) {
        (sf::lambda::RULE, vec![self.new.rule_node(rule, &[body])])
    }

    pub fn primitive(&mut self, op: Op, at: TypeId, operands: &[NodeId]) -> (&'static RuleInfo, Vec<NodeId>) {
        (sf::prim::RULE, vec![self.new.prim_node(op, at), self.new.each_node(operands)])
    }
}
