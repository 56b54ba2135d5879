//! Equality and hashing up to the renaming of bound variables.

mod classes;
mod compare;
mod occurrences;

use crate::kernel::data::{Kind, NodeId, Store, TypeId, VarId};
use crate::kernel::*;
use crate::types::Ty;
use compare::Comparison;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::{BuildHasher, Hash};

impl<L: Grammar, T: Ty> Program<L, T> {
    /// Whether two programs differ only in the names of their variables and types, in linear time.
    pub fn alpha_eq<U: Ty>(&self, other: &Program<L, U>) -> bool {
        let (left, right) = (self.data(), other.data());
        Comparison::new(left, right).terms(left.root(), right.root(), |_, _, _| false)
    }
    /// A hash that is equal for programs that are [`alpha_eq`](Self::alpha_eq), in linear time. It may
    /// differ from one run to the next, so it is not for keeping in a file.
    pub fn alpha_hash(&self) -> u64 {
        let (store, mut outlines) = (self.data(), Outlines::default());
        let mut binders = vec![(0, 0); store.variable_count()];
        store.walk(store.root()).enumerate().fold(0, |before, (id, node)| {
            for (position, var) in bound_by(store, node).into_iter().enumerate() {
                binders[var] = (id, position);
            }
            let variable = mentioned_by(store, node).map(|var| binders[var]);
            hash((before, outlines.of_node(store, node), variable))
        })
    }
}

impl<L: Grammar> AnyProgram<L> {
    /// As [`Program::alpha_eq`].
    pub fn alpha_eq(&self, other: &Self) -> bool {
        self.with(|left| other.with(|right| left.alpha_eq(&right)))
    }
    /// As [`Program::alpha_hash`].
    pub fn alpha_hash(&self) -> u64 {
        self.with(|program| program.alpha_hash())
    }
}

impl<'s, S, M, T: Ty> Exp<'s, S, M, T> {
    /// As [`Term::class`], among the terms of its own program. Free variables are compared as they are
    /// there, and not by what they stand for.
    pub fn class<L>(self, b: &Scope<'s, L>) -> Class<'s, T> {
        Class::new(self.ty(b), self.read_data(b, classes::number))
    }
}

impl<'s, S: Sort, T: Ty> Term<'s, S, T> {
    /// Its key in a [`Table`]. Two terms have one class if they have the same free variables, and differ
    /// only in the names of the bound ones.
    ///
    /// To find the class of every term of a program takes time `n log n` in all.
    pub fn class<L>(self, b: &Scope<'s, L>) -> Class<'s, T> {
        self.reread(b).class(b)
    }
    /// If the two have one [`class`](Self::class), the evidence that they have one type.
    pub fn alpha_eq<L, U: Ty>(self, b: &Scope<'s, L>, other: Term<'s, S, U>) -> Option<Is<T, U>> {
        let is_same = self.class(b).number() == other.class(b).number();
        b.same(self.reread(b).ty(b), other.reread(b).ty(b)).filter(|_| is_same)
    }
}

impl<'s, S: Sort, A, J> Term<'s, S, Bind<A, J>> {
    /// How often the variable of a binder that has been built is used. It is found with the
    /// [classes](Term::class), at their cost. For a source, [`Uses`](crate::Uses) is cheaper.
    pub fn uses<L>(self, b: &Scope<'s, L>) -> usize {
        self.reread(b).read_data(b, classes::uses)
    }
}

/// The variables that a node binds, oldest first.
fn bound_by(store: &Store, node: NodeId) -> Vec<VarId> {
    match store.kind(node) {
        Kind::Bind { var, .. } | Kind::TyBind { var, .. } => vec![var],
        Kind::Unpack { ty_var, var, .. } => vec![ty_var, var],
        Kind::Rec { vars, .. } => store.slice(vars).to_vec(),
        _ => Vec::new(),
    }
}

/// The variable that a node's hash depends on. A type written out may be far larger than its program,
/// so only its innermost variable counts, and only where the type does not follow from the parts.
fn mentioned_by(store: &Store, node: NodeId) -> Option<VarId> {
    match store.kind(node) {
        Kind::Var(var) => Some(var),
        Kind::Rule(..) | Kind::Each(_) | Kind::Index(_) => None,
        _ => store.innermost_type_variable(store.node_type(node)),
    }
}

/// Hashes that take all variables to be alike.
#[derive(Default)]
struct Outlines(FxHashMap<TypeId, u64>);

impl Outlines {
    /// It leaves out the node's parts.
    fn of_node(&mut self, store: &Store, node: NodeId) -> u64 {
        hash((store.head(node), store.size(node), self.of_type(store, store.node_type(node))))
    }
    fn of_type(&mut self, store: &Store, ty: TypeId) -> u64 {
        if let Some(&known) = self.0.get(&ty) {
            return known;
        }
        let parts = deep(|| store.type_parts(ty).map(|parts| parts.map(|part| self.of_type(store, part))));
        *self.0.entry(ty).or_insert(hash((store.former(ty), parts)))
    }
}

/// Fx is nearly linear, and these hashes are added and multiplied, so a step of SplitMix64 follows it.
fn hash(it: impl Hash) -> u64 {
    let x = FxBuildHasher.hash_one(it).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ x >> 31
}
