//! Copies the kernel's types into a module.

use crate::backend::asm::syntax::{File, Module, Reg, TyVar, Type, TypeNode};
use crate::deep;
use crate::kernel::data::{self, Store, TypeId, VarId};
use crate::types::shape::Tag;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(super) struct Types<'a> {
    store: &'a Store,
    /// The store's types, and shifted copies of some.
    table: data::Types,
    done: Vec<Option<Type>>,
    vars: FxHashMap<VarId, TyVar>,
    pub module: Module,
}

impl<'a> Types<'a> {
    pub fn new(store: &'a Store) -> Self {
        let (done, vars, module) = Default::default();
        Types { store, table: store.types.thawed(), done, vars, module }
    }

    pub fn var(&mut self, var: VarId) -> TyVar {
        *self.vars.entry(var).or_insert_with(|| {
            self.module.ty_vars.push(self.store.var(var).name.clone().unwrap_or_else(|| "a".into()));
            TyVar(self.module.ty_vars.len() as u32 - 1)
        })
    }

    pub fn of(&mut self, ty: TypeId) -> Type {
        if let Some(&Some(done)) = self.done.get(ty.index()) {
            return done;
        }
        let mut binders = Vec::new();
        let node = deep(|| self.node(ty, &mut binders));
        let made = Type(self.module.types.len() as u32);
        self.module.types.push(node);
        self.module.binder_names.extend(binders.into_iter().map(|name| (made, name)));
        self.module.type_names.extend(self.table.hint(ty).and_then(|hint| Some((made, hint.alias.clone()?))));
        self.done.resize(self.table.len(), None);
        *self.done[ty].insert(made)
    }

    /// No value in TAL has a type made by a former that TAL lacks, so a like former stands in.
    fn node(&mut self, ty: TypeId, binders: &mut Vec<Arc<str>>) -> TypeNode {
        let data::TypeNode { tag, first, second } = self.table.node(ty);
        if tag.binds() {
            binders.push(self.binder_name(ty));
        }
        match tag {
            Tag::Int => TypeNode::Int,
            Tag::Float => TypeNode::Float,
            Tag::Str => TypeNode::Str,
            Tag::Bound => TypeNode::Bound(first.0),
            Tag::Free => TypeNode::Free(self.var(VarId(first.0))),
            Tag::Tuple => TypeNode::Tuple(self.row(first)),
            Tag::Sum => TypeNode::Sum(self.row(first)),
            Tag::Exists | Tag::All => TypeNode::Exists(self.of(first)),
            Tag::Mu => TypeNode::Mu(self.of(first)),
            Tag::Lam => TypeNode::Lam(self.of(first)),
            Tag::App => TypeNode::App(self.of(first), self.of(second)),
            Tag::Void | Tag::Top | Tag::Natural => TypeNode::Sum(Vec::new()),
            Tag::Ref | Tag::Thunk | Tag::Returner | Tag::Boxed | Tag::Proc => TypeNode::Ref(self.of(first)),
            Tag::RefVal | Tag::IntVal | Tag::FloatVal | Tag::Eval | Tag::EvalRun => {
                TypeNode::Ref(self.of(first))
            }
            Tag::Array => TypeNode::Array(self.of(first)),
            Tag::Closure | Tag::Fun | Tag::With | Tag::Nominal(_) => {
                TypeNode::Closure(self.of(first), self.of(second))
            }
            Tag::Code | Tag::Cont => self.code(first, binders),
            // No wildcard, so that a new former cannot be forgotten.
            Tag::HNil | Tag::HCons | Tag::Poly | Tag::Ret => unreachable!("a row or a signature is no type"),
            Tag::Bind
            | Tag::TyBind
            | Tag::Unpack
            | Tag::Each
            | Tag::Arms
            | Tag::Rec
            | Tag::Index
            | Tag::Prim => unreachable!("the form of a premise is no type"),
        }
    }

    fn binder_name(&self, ty: TypeId) -> Arc<str> {
        self.table.hint(ty).and_then(|hint| hint.binder.clone()).unwrap_or_default()
    }

    fn row(&mut self, row: TypeId) -> Vec<Type> {
        let items: Vec<_> = self.table.items(row).collect();
        items.into_iter().map(|item| self.of(item)).collect()
    }

    /// Moves a signature's binders to the front, shifting the parameters that they pass.
    fn code(&mut self, mut signature: TypeId, binders: &mut Vec<Arc<str>>) -> TypeNode {
        let mut params = Vec::new();
        let returns = loop {
            let node = self.table.node(signature);
            signature = match node.tag {
                Tag::HCons => {
                    params.push((node.first, binders.len()));
                    node.second
                }
                Tag::Poly => {
                    binders.push(self.binder_name(signature));
                    node.first
                }
                tag => break (tag == Tag::Ret).then(|| self.of(node.first)),
            };
        };
        let params = params.into_iter().map(|(ty, under)| {
            let shifted = self.table.shift(ty, (binders.len() - under) as u32, 0);
            self.of(shifted)
        });
        let regs = (0..).map(Reg).zip(params).collect();
        TypeNode::Code { binders: binders.len() as u32, file: File { regs, returns } }
    }
}
