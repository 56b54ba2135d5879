//! Compares two terms node by node, pairing their binders as it goes.

use super::bound_by;
use crate::kernel::data::{Kind, NodeId, Store, TypeId, VarId};
use crate::kernel::deep;
use rustc_hash::{FxHashMap, FxHashSet};

/// Tells one pair of binders from the others that a comparison has met.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Pairing(u32);

struct Side<'a> {
    store: &'a Store,
    /// No variable is used outside its binder, so an entry need not be taken out.
    bound: FxHashMap<VarId, Pairing>,
}

pub(super) struct Comparison<'a> {
    left: Side<'a>,
    right: Side<'a>,
    latest: Pairing,
    /// The oldest variable that the left term has bound so far.
    oldest: Option<VarId>,
    /// Equal types, with the pairings of their innermost variables, which fix those of the others.
    equal_types: FxHashSet<[(TypeId, Option<Pairing>); 2]>,
}

impl Side<'_> {
    fn pairing(&self, var: VarId) -> Option<Pairing> {
        self.bound.get(&var).copied()
    }
    fn key(&self, ty: TypeId) -> (TypeId, Option<Pairing>) {
        (ty, self.store.innermost_type_variable(ty).and_then(|var| self.pairing(var)))
    }
}

impl<'a> Comparison<'a> {
    pub fn new(left: &'a Store, right: &'a Store) -> Self {
        let [left, right] = [left, right].map(|store| Side { store, bound: FxHashMap::default() });
        Comparison {
            left,
            right,
            latest: Pairing::default(),
            oldest: None,
            equal_types: FxHashSet::default(),
        }
    }

    /// Whether the terms are equal up to renaming. `is_known` may vouch for a pair of their parts, given
    /// the oldest variable that the left term has bound so far.
    pub fn terms(
        mut self,
        left: NodeId,
        right: NodeId,
        mut is_known: impl FnMut(NodeId, NodeId, Option<VarId>) -> bool,
    ) -> bool {
        let mut work = vec![(left, right)];
        while let Some((left, right)) = work.pop() {
            if is_known(left, right, self.oldest) {
                continue;
            }
            if !self.nodes(left, right) {
                return false;
            }
            work.extend(self.left.store.parts(left).rev().zip(self.right.store.parts(right).rev()));
        }
        true
    }

    /// Equal heads and types mean as many parts and as many variables.
    fn nodes(&mut self, left: NodeId, right: NodeId) -> bool {
        let (here, there) = (self.left.store, self.right.store);
        let is_alike = here.size(left) == there.size(right)
            && here.head(left) == there.head(right)
            && self.types(here.node_type(left), there.node_type(right));
        for (left, right) in bound_by(here, left).into_iter().zip(bound_by(there, right)) {
            self.latest.0 += 1;
            self.left.bound.insert(left, self.latest);
            self.right.bound.insert(right, self.latest);
            self.oldest = Some(self.oldest.map_or(left, |oldest| oldest.min(left)));
        }
        is_alike
            && match (here.kind(left), there.kind(right)) {
                (Kind::Var(left), Kind::Var(right)) => self.variables(left, right),
                (Kind::Prim(_, left), Kind::Prim(_, right)) => self.types(left, right),
                _ => true,
            }
    }

    fn variables(&self, left: VarId, right: VarId) -> bool {
        match (self.left.pairing(left), self.right.pairing(right)) {
            (None, None) => left == right,
            (left, right) => left == right,
        }
    }

    fn types(&mut self, left: TypeId, right: TypeId) -> bool {
        let (here, there) = (self.left.store, self.right.store);
        if let (Some(left), Some(right)) = (here.as_type_variable(left), there.as_type_variable(right)) {
            return self.variables(left, right);
        }
        // Within one program, a type that mentions no paired variable has one id however large it is.
        let key = [self.left.key(left), self.right.key(right)];
        if std::ptr::eq(here, there) && key.iter().all(|(_, pairing)| pairing.is_none()) {
            return left == right;
        }
        // A difference ends the comparison, so a pair can be noted before it is compared.
        if !self.equal_types.insert(key) {
            return true;
        }
        let mut parts = here.type_parts(left).into_iter().zip(there.type_parts(right));
        here.former(left) == there.former(right)
            && deep(|| {
                parts.all(|(left, right)| self.types(left[0], right[0]) && self.types(left[1], right[1]))
            })
    }
}
