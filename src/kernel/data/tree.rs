//! The nodes of a tree language. Each has a type, or for a form of premise the types in that form.

use super::*;
use crate::kernel::{Op, tree::rule::RuleInfo};
use crate::types::shape::Tag;
use std::hash::Hash;

#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub kind: Kind,
    pub ty: TypeId,
    /// The nodes in it, itself too, each as often as it is there. It stops at `u32::MAX`.
    pub size: u32,
    pub origin: Origin,
}

/// What a node is: a term, or one of the forms that a rule's premise can take.
#[derive(Clone, Copy)]
#[non_exhaustive]
#[allow(missing_docs, reason = "a form's fields are named for its parts")]
pub enum Kind {
    /// A use of a variable.
    Var(VarId),
    /// A rule, and a node for each of its premises.
    Rule(&'static RuleInfo, List<NodeId>),
    /// A [`Bind`](crate::Bind).
    Bind { var: VarId, body: NodeId },
    /// A [`TyBind`](crate::TyBind).
    TyBind { var: VarId, body: NodeId },
    /// An [`Unpack`](crate::Unpack).
    Unpack { ty_var: VarId, var: VarId, body: NodeId },
    /// An [`Each`](crate::Each).
    Each(List<NodeId>),
    /// An [`Arms`](crate::Arms): a `Bind` for each summand.
    Arms(List<NodeId>),
    /// A [`Rec`](crate::Rec), whose `defs` is an `Each`.
    Rec { vars: List<VarId>, defs: NodeId, body: NodeId },
    /// A type argument, which is the node's type.
    Rep,
    /// A position in a row.
    Index(u32),
    /// A primitive operation, with its type argument if it takes one.
    Prim(Op, TypeId),
    /// A constant.
    Literal(LiteralId),
    /// A value of a user's own type, which [`Store::datum`] gives.
    Datum(DatumId),
}

/// What a node says for itself, beside its type, its parts and its variables.
#[derive(PartialEq, Eq, Hash)]
enum Head<'a> {
    Rule(std::any::TypeId, u32),
    Prim(Op),
    Bits(u64),
    Bytes(&'a [u8]),
    Datum(&'a Datum),
    Form(std::mem::Discriminant<Kind>),
}

impl Store {
    /// The whole program, in a tree language.
    pub fn root(&self) -> NodeId {
        self.root
    }
    /// What a node is.
    pub fn kind(&self, node: NodeId) -> Kind {
        self.nodes[node].kind
    }
    /// The value that a [`Kind::Datum`] holds.
    pub fn datum(&self, datum: DatumId) -> &Datum {
        &self.data[datum]
    }
    /// The nodes directly inside one, from first to last.
    pub fn parts(&self, node: NodeId) -> impl DoubleEndedIterator<Item = NodeId> {
        let (first, last) = self.parts_of(&self.nodes[node].kind);
        first.iter().copied().chain(last)
    }
    #[inline]
    fn parts_of<'a>(&'a self, kind: &'a Kind) -> (&'a [NodeId], Option<NodeId>) {
        match kind {
            &Kind::Rule(_, list) | &Kind::Each(list) | &Kind::Arms(list) => (self.slice(list), None),
            &Kind::Bind { body, .. } | &Kind::TyBind { body, .. } | &Kind::Unpack { body, .. } => {
                (&[], Some(body))
            }
            Kind::Rec { defs, body, .. } => (std::slice::from_ref(defs), Some(*body)),
            _ => (&[], None),
        }
    }
    /// Every node of a term, as often as it is there, each before its parts. In a walk from the
    /// [`root`](Self::root), a node's position is its [`id`](crate::Exp::id).
    pub fn walk(&self, term: NodeId) -> impl Iterator<Item = NodeId> {
        let mut work = vec![term];
        std::iter::from_fn(move || {
            let node = work.pop()?;
            let (first, last) = self.parts_of(&self.nodes[node].kind);
            last.iter().chain(first.iter().rev()).for_each(|&part| work.push(part));
            Some(node)
        })
    }
    /// The length of a term's [`walk`](Self::walk), up to `u32::MAX`.
    pub fn size(&self, term: NodeId) -> usize {
        self.nodes[term].size as usize
    }
    /// The nodes that were made after the first `count`, each after its parts. Some may be in no term.
    pub fn nodes_after(&self, count: usize) -> impl Iterator<Item = NodeId> + use<> {
        (count..self.nodes.len()).map(NodeId::new)
    }
    /// A node's rule, form, operation, position or constant, to hash or to compare with any program's.
    pub fn head(&self, node: NodeId) -> impl Eq + Hash {
        match self.kind(node) {
            Kind::Rule(rule, _) => Head::Rule((rule.sort)(), rule.index),
            Kind::Prim(op, _) => Head::Prim(op),
            Kind::Index(position) => Head::Bits(position.into()),
            Kind::Literal(at) => match &self.literals[at] {
                Literal::Int(n) => Head::Bits(*n as u64),
                Literal::Float(x) => Head::Bits(x.to_bits()),
                Literal::Str(bytes) => Head::Bytes(bytes),
            },
            Kind::Datum(at) => Head::Datum(self.datum(at)),
            other => Head::Form(std::mem::discriminant(&other)),
        }
    }
    /// The type of a term, or for a form of premise the types in that form.
    pub fn node_type(&self, node: NodeId) -> TypeId {
        self.nodes[node].ty
    }
    /// A type's former, to hash or to compare with any program's. All type variables have the same.
    pub fn former(&self, ty: TypeId) -> impl Eq + Hash {
        let TypeNode { tag, first, .. } = self.types.node(ty);
        (tag, (tag.is_leaf() && tag != Tag::Free).then_some(first))
    }
    /// The two parts of a type, unless it has none. A former of one part has the empty row for its second.
    pub fn type_parts(&self, ty: TypeId) -> Option<[TypeId; 2]> {
        let TypeNode { tag, first, second } = self.types.node(ty);
        (!tag.is_leaf()).then_some([first, second])
    }
    /// The innermost type variable that a type mentions.
    pub fn innermost_type_variable(&self, ty: TypeId) -> Option<VarId> {
        self.types.newest_free(ty)
    }

    pub(crate) fn node(&self, node: NodeId) -> Node {
        self.nodes[node]
    }
    #[inline(always)]
    fn add(&mut self, kind: Kind, ty: TypeId) -> NodeId {
        let (first, last) = self.parts_of(&kind);
        let size =
            first.iter().chain(&last).fold(1, |size, &part| self.nodes[part].size.saturating_add(size));
        self.nodes.push(Node { kind, ty, size, origin: self.origin });
        NodeId::new(self.nodes.len() - 1)
    }
    #[inline(always)]
    fn form(&mut self, kind: Kind, tag: Tag, first: TypeId, second: TypeId) -> NodeId {
        let ty = self.types.make(tag, first, second);
        self.add(kind, ty)
    }

    pub(crate) fn var_node(&mut self, var: VarId) -> NodeId {
        self.add(Kind::Var(var), self.type_of(var))
    }
    pub(crate) fn bind_node(&mut self, var: VarId, body: NodeId) -> NodeId {
        self.form(Kind::Bind { var, body }, Tag::Bind, self.type_of(var), self.node(body).ty)
    }
    pub(crate) fn ty_bind_node(&mut self, var: VarId, body: NodeId) -> NodeId {
        let under = self.types.abstracted(self.node(body).ty, var);
        self.form(Kind::TyBind { var, body }, Tag::TyBind, under, TypeId::NIL)
    }
    pub(crate) fn unpack_node(&mut self, ty_var: VarId, var: VarId, body: NodeId) -> NodeId {
        let under = self.types.abstracted(self.type_of(var), ty_var);
        self.form(Kind::Unpack { ty_var, var, body }, Tag::Unpack, under, self.node(body).ty)
    }
    pub(crate) fn each_node(&mut self, items: &[NodeId]) -> NodeId {
        let types: Vec<_> = items.iter().map(|&item| self.node(item).ty).collect();
        let (row, items) = (self.types.row(&types), self.list(items.iter().copied()));
        self.form(Kind::Each(items), Tag::Each, row, TypeId::NIL)
    }
    pub(crate) fn arms_node(&mut self, arms: &[NodeId], result: TypeId) -> NodeId {
        let types: Vec<_> = arms.iter().map(|&arm| self.types.first(self.node(arm).ty)).collect();
        let (row, arms) = (self.types.row(&types), self.list(arms.iter().copied()));
        self.form(Kind::Arms(arms), Tag::Arms, row, result)
    }
    pub(crate) fn rec_node(&mut self, vars: &[VarId], defs: NodeId, body: NodeId) -> NodeId {
        let (row, vars) = (self.types.first(self.node(defs).ty), self.list(vars.iter().copied()));
        self.form(Kind::Rec { vars, defs, body }, Tag::Rec, row, self.node(body).ty)
    }
    pub(crate) fn rep_node(&mut self, ty: TypeId) -> NodeId {
        self.add(Kind::Rep, ty)
    }
    /// `None` if the row is too short.
    pub(crate) fn index_node(&mut self, row: TypeId, position: u32) -> Option<NodeId> {
        let item = self.types.item(row, position)?;
        Some(self.form(Kind::Index(position), Tag::Index, row, item))
    }
    pub(crate) fn prim_node(&mut self, op: Op, argument: TypeId) -> NodeId {
        let (operands, result) = self.types.prim(op, argument);
        self.form(Kind::Prim(op, argument), Tag::Prim, operands, result)
    }
    pub(crate) fn literal_node(&mut self, literal: Literal) -> NodeId {
        let ty = literal.ty();
        let kind = Kind::Literal(self.add_literal(literal));
        self.add(kind, ty)
    }
    pub(crate) fn datum_node(&mut self, datum: Datum) -> NodeId {
        self.data.push(datum);
        self.add(Kind::Datum(DatumId::new(self.data.len() - 1)), TypeId::NIL)
    }
    /// Applies a rule, trusting that the premises fit it.
    pub(crate) fn rule_node(&mut self, rule: &'static RuleInfo, premises: &[NodeId]) -> NodeId {
        let holes = self.holes(rule, premises);
        let (ty, premises) = (self.types.fill(rule.conclusion, &holes), self.list(premises.iter().copied()));
        self.add(Kind::Rule(rule, premises), ty)
    }
    /// What these premises, which may be only the first few, say a rule's metavariables stand for.
    pub(in crate::kernel) fn holes(&self, rule: &RuleInfo, premises: &[NodeId]) -> [TypeId; 4] {
        let mut holes = [TypeId::NIL; 4];
        for (premise, &node) in rule.premises.iter().zip(premises) {
            self.types.guess(premise.shape, self.node(node).ty, &mut holes);
        }
        holes
    }
}
