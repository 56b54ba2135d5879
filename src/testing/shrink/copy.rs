//! A copy of a program, with one term changed.

use super::{edit::Edit, retype::Retyping};
use crate::kernel::data::{Kind, NodeId, Store, TypeId, VarId};
use crate::kernel::tree::admit;
use crate::types::shape::Tag;
use crate::{AnyProgram, deep, sf::Sf};
use rustc_hash::FxHashMap;

/// `None` if the edit does not apply to the term, or the result is unwanted or ill typed.
pub(super) fn edited(
    old: &Store,
    target: NodeId,
    edit: &Edit,
    is_wanted: impl Fn(&Store) -> bool,
) -> Option<AnyProgram<Sf>> {
    let (new, scope, values, types) = Default::default();
    let (edit, retyping) =
        if let Edit::Retype(change) = *edit { (None, Some(change)) } else { (Some((target, edit)), None) };
    let mut copier = Copier { old, edit, retyping, new, scope, values, types };
    let root = copier.node(old.root())?;
    copier.new.root = root;
    is_wanted(&copier.new).then_some(())?;
    // The kernel checks no kinds, and `int` may have been put for an operator.
    let types = &copier.new.types;
    let mut nodes = (0..types.len()).map(|ty| types.node(TypeId::new(ty)));
    nodes.all(|node| (node.tag, node.first) != (Tag::App, TypeId::INT)).then_some(())?;
    admit(copier.new, root).ok()
}

/// What an old variable stands for.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    New(VarId),
    Inlined(NodeId),
}

pub(super) struct Copier<'a> {
    pub old: &'a Store,
    edit: Option<(NodeId, &'a Edit)>,
    retyping: Option<Retyping>,
    pub new: Store,
    /// The new variables that are in scope.
    pub scope: Vec<VarId>,
    pub values: FxHashMap<VarId, Meaning>,
    pub types: FxHashMap<VarId, TypeId>,
}

impl<'a> Copier<'a> {
    pub fn ty(&mut self, ty: TypeId) -> TypeId {
        let node = self.old.types.node(ty);
        let [first, second] = match self.old.as_type_variable(ty) {
            Some(var) => return self.types.get(&var).copied().unwrap_or(TypeId::INT),
            None if let Some(change) = self.retyping
                && change.old == ty =>
            {
                return self.simpler_type(change);
            }
            None if node.tag.is_leaf() => [node.first, node.second],
            None => [node.first, node.second].map(|part| self.ty(part)),
        };
        self.new.types.make(node.tag, first, second)
    }

    pub fn type_of(&mut self, node: NodeId) -> TypeId {
        self.ty(self.old.node(node).ty)
    }

    pub fn bind(&mut self, var: VarId) -> VarId {
        let ty = self.ty(self.old.type_of(var));
        let new = self.new.new_var(ty);
        self.values.insert(var, Meaning::New(new));
        self.scope.push(new);
        new
    }

    fn bind_type(&mut self, var: VarId) -> VarId {
        let new = self.new.new_ty_var();
        self.types.insert(var, self.new.type_of(new));
        new
    }

    pub fn nodes(&mut self, nodes: impl Iterator<Item = NodeId>) -> Option<Vec<NodeId>> {
        nodes.map(|node| self.node(node)).collect()
    }

    pub fn node(&mut self, node: NodeId) -> Option<NodeId> {
        let outer = self.scope.len();
        let copy = deep(|| match self.edit.take_if(|(target, _)| *target == node) {
            Some((_, edit)) => self.apply(edit, node),
            None => self.copy(node),
        });
        self.scope.truncate(outer);
        copy
    }

    pub fn copy(&mut self, node: NodeId) -> Option<NodeId> {
        let (old, parts) = (self.old, self.old.parts(node));
        let form = old.types.node(old.node(node).ty);
        Some(match old.kind(node) {
            Kind::Var(var) => match self.values.get(&var) {
                Some(&Meaning::New(var)) => self.new.var_node(var),
                Some(&Meaning::Inlined(value)) => self.node(value)?,
                None => self.apply(&Edit::Constant(false), node)?,
            },
            Kind::Rule(rule, _)
                if let Some(change) = self.retyping
                    && self.has_to_do_with(change.old, rule, node) =>
            {
                self.narrowed(change, rule, node).or_else(|| self.apply(&Edit::Constant(false), node))?
            }
            Kind::Rule(rule, _) => {
                let premises = self.nodes(parts)?;
                self.new.rule_node(rule, &premises)
            }
            Kind::Bind { var, body } => {
                let (var, body) = (self.bind(var), self.node(body)?);
                self.new.bind_node(var, body)
            }
            Kind::TyBind { var, body } => {
                let (var, body) = (self.bind_type(var), self.node(body)?);
                self.new.ty_bind_node(var, body)
            }
            Kind::Unpack { ty_var, var, body } => {
                let (ty_var, var, body) = (self.bind_type(ty_var), self.bind(var), self.node(body)?);
                self.new.unpack_node(ty_var, var, body)
            }
            Kind::Each(_) => {
                let items = self.nodes(parts)?;
                self.new.each_node(&items)
            }
            Kind::Arms(_) => {
                let (arms, result) = (self.nodes(parts)?, self.ty(form.second));
                self.new.arms_node(&arms, result)
            }
            Kind::Rec { .. } => self.group(node, None)?,
            Kind::Rep => {
                let ty = self.type_of(node);
                self.new.rep_node(ty)
            }
            Kind::Index(position) => {
                let row = self.ty(form.first);
                self.new.index_node(row, position)?
            }
            Kind::Prim(op, argument) => {
                let argument = self.ty(argument);
                self.new.prim_node(op, argument)
            }
            Kind::Literal(at) => self.new.literal_node(old.literals[at].clone()),
            // No rule of System F takes one.
            Kind::Datum(_) => return None,
        })
    }

    pub fn group(&mut self, group: NodeId, without: Option<VarId>) -> Option<NodeId> {
        let old = self.old;
        let Kind::Rec { vars, defs, body } = old.kind(group) else { return None };
        let kept =
            || old.slice(vars).iter().copied().zip(old.parts(defs)).filter(|&(var, _)| Some(var) != without);
        let vars: Vec<_> = kept().map(|(var, _)| self.bind(var)).collect();
        let (defs, body) = (self.nodes(kept().map(|(_, def)| def))?, self.node(body)?);
        let defs = self.new.each_node(&defs);
        (!vars.is_empty()).then(|| self.new.rec_node(&vars, defs, body))
    }
}
