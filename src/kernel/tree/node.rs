//! The nodes of a tree language. Each has a type, or for a form of premise the types in that form.

use super::rule::RuleInfo;
use crate::Op;
use crate::kernel::{store::*, table::TypeId};
use crate::types::shape::Tag;

#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub kind: Kind,
    pub ty: TypeId,
    pub origin: Origin,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Var(u32),
    /// A rule, and a node for each of its premises.
    Rule(&'static RuleInfo, List),
    /// `Bind(A, J)`
    Bind {
        var: u32,
        body: u32,
    },
    /// `TyBind(B)`
    TyBind {
        var: u32,
        body: u32,
    },
    /// `Unpack(B, R)`
    Unpack {
        ty_var: u32,
        var: u32,
        body: u32,
    },
    /// `Each(L)`
    Each(List),
    /// `Arms(L, R)`: a `Bind` for each summand.
    Arms(List),
    /// `Rec(L, R)`: `defs` is an `Each`.
    Rec {
        vars: List,
        defs: u32,
        body: u32,
    },
    /// A type argument, which is the node's type.
    Rep,
    /// `Index(L, A)`
    Index(u32),
    /// `Prim(L, R)`, with its type argument or `NIL`.
    Prim(Op, TypeId),
    /// An index into `Store::literals`.
    Literal(u32),
}

impl Store {
    pub(crate) fn node(&self, node: u32) -> Node {
        self.nodes[node as usize]
    }
    /// Every node of a term, as often as it is there.
    pub(crate) fn walk(&self, root: u32) -> impl Iterator<Item = u32> {
        let mut work = vec![root];
        std::iter::from_fn(move || {
            let node = work.pop()?;
            match self.node(node).kind {
                Kind::Rule(_, list) | Kind::Each(list) | Kind::Arms(list) => work.extend(self.slice(list)),
                Kind::Bind { body, .. } | Kind::TyBind { body, .. } | Kind::Unpack { body, .. } => {
                    work.push(body)
                }
                Kind::Rec { defs, body, .. } => work.extend([defs, body]),
                Kind::Var(_) | Kind::Rep | Kind::Index(_) | Kind::Prim(..) | Kind::Literal(_) => {}
            }
            Some(node)
        })
    }
    pub(in crate::kernel) fn add(&mut self, kind: Kind, ty: TypeId) -> u32 {
        self.nodes.push(Node { kind, ty, origin: self.origin });
        self.nodes.len() as u32 - 1
    }
    fn form(&mut self, kind: Kind, tag: Tag, first: TypeId, second: TypeId) -> u32 {
        let ty = self.types.make(tag, first, second);
        self.add(kind, ty)
    }

    pub(crate) fn var_node(&mut self, var: u32) -> u32 {
        self.add(Kind::Var(var), self.var(var).ty)
    }
    pub(crate) fn bind_node(&mut self, var: u32, body: u32) -> u32 {
        self.form(Kind::Bind { var, body }, Tag::Bind, self.var(var).ty, self.node(body).ty)
    }
    pub(crate) fn ty_bind_node(&mut self, var: u32, body: u32) -> u32 {
        let under = self.types.abstracted(self.node(body).ty, var);
        self.form(Kind::TyBind { var, body }, Tag::TyBind, under, TypeId::NIL)
    }
    pub(crate) fn unpack_node(&mut self, ty_var: u32, var: u32, body: u32) -> u32 {
        let under = self.types.abstracted(self.var(var).ty, ty_var);
        self.form(Kind::Unpack { ty_var, var, body }, Tag::Unpack, under, self.node(body).ty)
    }
    pub(crate) fn each_node(&mut self, items: &[u32]) -> u32 {
        let types: Vec<_> = items.iter().map(|&item| self.node(item).ty).collect();
        let (row, items) = (self.types.row(&types), self.list(items.iter().copied()));
        self.form(Kind::Each(items), Tag::Each, row, TypeId::NIL)
    }
    pub(crate) fn arms_node(&mut self, arms: &[u32], result: TypeId) -> u32 {
        let types: Vec<_> = arms.iter().map(|&arm| self.types.first(self.node(arm).ty)).collect();
        let (row, arms) = (self.types.row(&types), self.list(arms.iter().copied()));
        self.form(Kind::Arms(arms), Tag::Arms, row, result)
    }
    pub(crate) fn rec_node(&mut self, vars: &[u32], defs: u32, body: u32) -> u32 {
        let (row, vars) = (self.types.first(self.node(defs).ty), self.list(vars.iter().copied()));
        self.form(Kind::Rec { vars, defs, body }, Tag::Rec, row, self.node(body).ty)
    }
    pub(crate) fn rep_node(&mut self, ty: TypeId) -> u32 {
        self.add(Kind::Rep, ty)
    }
    /// `None` if the row is too short.
    pub(crate) fn index_node(&mut self, row: TypeId, position: u32) -> Option<u32> {
        let item = self.types.item(row, position)?;
        Some(self.form(Kind::Index(position), Tag::Index, row, item))
    }
    pub(crate) fn prim_node(&mut self, op: Op, argument: TypeId) -> u32 {
        let (operands, result) = self.types.prim(op, argument);
        self.form(Kind::Prim(op, argument), Tag::Prim, operands, result)
    }
    pub(crate) fn literal_node(&mut self, literal: Literal) -> u32 {
        let ty = literal.ty();
        let kind = Kind::Literal(self.add_literal(literal));
        self.add(kind, ty)
    }
    /// Applies a rule, trusting that the premises fit it.
    pub(crate) fn rule_node(&mut self, rule: &'static RuleInfo, premises: &[u32]) -> u32 {
        let holes = self.holes(rule, premises);
        let (ty, premises) = (self.types.fill(rule.conclusion, &holes), self.list(premises.iter().copied()));
        self.add(Kind::Rule(rule, premises), ty)
    }
    /// What a rule's metavariables stand for.
    pub(super) fn holes(&self, rule: &RuleInfo, premises: &[u32]) -> [TypeId; 4] {
        let mut holes = [TypeId::NIL; 4];
        for (premise, &node) in rule.premises.iter().zip(premises) {
            self.types.guess(premise.shape, self.node(node).ty, &mut holes);
        }
        holes
    }
}
