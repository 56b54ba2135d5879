//! The untyped data behind every handle: one set of arenas for each program.

use super::{block::Stmt, table::*, tree::Node};
use crate::types::shape::Tag;
use std::sync::Arc;

/// The bytes of the source text that something came from. Empty if it came from none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Origin {
    pub start: u32,
    pub end: u32,
}

/// A constant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Literal {
    /// An integer, within 63 bits.
    Int(i64),
    /// A float.
    Float(f64),
    /// A string of bytes.
    Str(Arc<[u8]>),
}

impl Literal {
    pub(crate) fn int(n: i64) -> Self {
        Literal::Int(n << 1 >> 1)
    }
    pub(crate) fn ty(&self) -> TypeId {
        match self {
            Literal::Int(_) => TypeId::INT,
            Literal::Float(_) => TypeId::FLOAT,
            Literal::Str(_) => TypeId::STR,
        }
    }
}

/// A run of `Store::pool`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct List {
    pub start: u32,
    pub len: u32,
}

/// A variable of any sort. A binder's number is above that of every outer variable used under it.
#[derive(Clone)]
pub(crate) struct Variable {
    /// For a type variable, the variable itself as a type.
    pub ty: TypeId,
    pub name: Option<Arc<str>>,
    pub origin: Origin,
    /// What a block language knows of it.
    pub def: super::block::Def,
    pub facts: super::block::Facts,
}

#[derive(Clone, Default)]
pub struct Store {
    pub(crate) types: Types,
    pub(crate) vars: Vec<Variable>,
    pub(crate) pool: Vec<u32>,
    pub(crate) literals: Vec<Literal>,
    /// The source program's `type` definitions, which only printing reads.
    pub(crate) abbreviations: Vec<crate::lang::print::Abbreviation>,
    /// The terms of a tree language.
    pub(crate) nodes: Vec<Node>,
    /// The statements of a block language.
    pub(crate) stmts: Vec<(Stmt, Origin)>,
    /// What new variables, nodes and statements are said to come from.
    pub(crate) origin: Origin,
}

impl Store {
    pub(crate) fn reserve_like(&mut self, other: &Store) {
        self.vars.reserve(other.vars.len());
        self.pool.reserve(other.pool.len());
        self.literals.reserve(other.literals.len());
        self.stmts.reserve(other.stmts.len());
    }
    pub(crate) fn list(&mut self, items: impl IntoIterator<Item = u32>) -> List {
        let start = self.pool.len();
        self.pool.extend(items);
        List { start: start as u32, len: (self.pool.len() - start) as u32 }
    }
    pub(crate) fn slice(&self, list: List) -> &[u32] {
        &self.pool[list.start as usize..][..list.len as usize]
    }
    pub(crate) fn var(&self, var: u32) -> &Variable {
        &self.vars[var as usize]
    }
    pub(crate) fn var_mut(&mut self, var: u32) -> &mut Variable {
        &mut self.vars[var as usize]
    }
    pub(crate) fn new_var(&mut self, ty: TypeId) -> u32 {
        let (def, facts) = Default::default();
        self.vars.push(Variable { ty, name: None, origin: self.origin, def, facts });
        self.vars.len() as u32 - 1
    }
    pub(crate) fn new_ty_var(&mut self) -> u32 {
        let ty = self.types.free(self.vars.len() as u32);
        self.new_var(ty)
    }
    /// The type variable that `ty` is, if it is one.
    pub(crate) fn as_ty_var(&self, ty: TypeId) -> Option<u32> {
        let node = self.types.node(ty);
        (node.tag == Tag::Free).then_some(node.first.0)
    }
    pub(crate) fn suggest_name(&mut self, var: u32, name: Option<&Arc<str>>) {
        if let slot @ None = &mut self.var_mut(var).name {
            *slot = name.cloned();
        }
    }
    pub(crate) fn add_literal(&mut self, literal: Literal) -> u32 {
        self.literals.push(literal);
        self.literals.len() as u32 - 1
    }
}
