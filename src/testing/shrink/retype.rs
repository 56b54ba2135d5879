//! Puts a simpler type for another, throughout a program.

use super::copy::Copier;
use crate::kernel::data::{Kind, NodeId, RuleInfo, TypeId};

#[derive(Clone, Copy)]
pub(super) struct Retyping {
    pub old: TypeId,
    /// The field or summand that it loses. With none, it becomes `int`.
    pub without: Option<u32>,
}

impl Retyping {
    fn kept<T>(self, items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
        items.zip(0..).filter(move |&(_, position)| Some(position) != self.without).map(|(item, _)| item)
    }
}

impl Copier<'_> {
    pub fn simpler_type(&mut self, change: Retyping) -> TypeId {
        if change.without.is_none() {
            return TypeId::INT;
        }
        let (old, node) = (self.old, self.old.types.node(change.old));
        let items: Vec<_> = change.kept(old.types.items(node.first)).map(|item| self.ty(item)).collect();
        let row = self.new.types.row(&items);
        self.new.types.unary(node.tag, row)
    }

    /// Whether a term makes or takes apart a value of this type.
    pub fn has_to_do_with(&self, ty: TypeId, rule: &RuleInfo, term: NodeId) -> bool {
        let shaped = match rule.name {
            "float" | "string" | "prim" | "lambda" | "tuple" | "inj" | "fold" | "pack" => Some(term),
            "app" | "ty_app" | "field" | "case" | "unfold" | "unpack" => self.old.parts(term).next(),
            _ => None,
        };
        shaped.is_some_and(|node| self.old.node(node).ty == ty)
    }

    /// Such a term, for the narrower type. `None` if it needs what has gone.
    pub fn narrowed(&mut self, change: Retyping, rule: &'static RuleInfo, term: NodeId) -> Option<NodeId> {
        let (old, gone, ty) = (self.old, change.without?, self.ty(change.old));
        (rule.name != "prim").then_some(())?;
        let premise = |premise| match old.kind(premise) {
            Kind::Index(position) if position == gone => None,
            Kind::Index(position) => {
                self.new.index_node(self.new.types.first(ty), position - u32::from(position > gone))
            }
            Kind::Each(_) => {
                let fields = self.nodes(change.kept(old.parts(premise)))?;
                Some(self.new.each_node(&fields))
            }
            Kind::Arms(_) => {
                let (arms, result) = (self.nodes(change.kept(old.parts(premise)))?, self.type_of(term));
                Some(self.new.arms_node(&arms, result))
            }
            _ => self.node(premise),
        };
        let premises: Vec<_> = old.parts(term).map(premise).collect::<Option<_>>()?;
        Some(self.new.rule_node(rule, &premises))
    }
}
