//! Types at run time: hash-consed, locally nameless and in beta-normal form, so that equality is a
//! comparison of ids.

use super::{TypeId, VarId, budget::Budget};
use crate::kernel::deep;
use crate::types::{
    family::Images,
    shape::{Shape, Tag},
};
use rustc_hash::FxHashMap;
use std::sync::Arc;

impl TypeId {
    pub(crate) const NIL: Self = Self(0);
    pub(crate) const INT: Self = Self(1);
    pub(crate) const FLOAT: Self = Self(2);
    pub(crate) const STR: Self = Self(3);
    pub(crate) const UNIT: Self = Self(4);
    /// The type [`Bool`](crate::types::Bool), in every program.
    pub const BOOL: Self = Self(7);
}

/// A former and its two parts, of which the second is `NIL` if there is only one. `Bound` keeps
/// its index in `first`, and `Free` its variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TypeNode {
    pub tag: Tag,
    pub first: TypeId,
    pub second: TypeId,
}

/// Names for printing. They play no part in equality, and the first that a type is given stays.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hint {
    pub binder: Option<Arc<str>>,
    pub alias: Option<Arc<str>>,
}

#[derive(Clone)]
struct Entry {
    node: TypeNode,
    /// How many binders it needs round it.
    loose: u32,
    /// One more than its newest free variable.
    free: u32,
    hint: Option<Arc<Hint>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Job {
    Shift { by: u32 },
    Subst(TypeId),
    Abstract(VarId),
    Apply(std::any::TypeId),
}

#[derive(Clone)]
pub(crate) struct Types {
    entries: Vec<Entry>,
    ids: FxHashMap<TypeNode, TypeId>,
    done: FxHashMap<(Job, TypeId, u32), TypeId>,
    long_rows: FxHashMap<TypeId, Arc<[TypeId]>>,
    budget: Budget,
    /// While a program is linted, each body and argument given to `subst`.
    pub substitutions: Option<rustc_hash::FxHashSet<(TypeId, TypeId)>>,
}

impl Default for Types {
    fn default() -> Self {
        let mut types = Types {
            entries: Vec::new(),
            ids: <_>::default(),
            done: <_>::default(),
            long_rows: <_>::default(),
            budget: <_>::default(),
            substitutions: None,
        };
        for tag in [Tag::HNil, Tag::Int, Tag::Float, Tag::Str, Tag::Tuple] {
            types.unary(tag, TypeId::NIL);
        }
        let both = types.row(&[TypeId::UNIT; 2]);
        types.unary(Tag::Sum, both);
        types
    }
}

impl Types {
    pub fn len(&self) -> usize {
        self.entries.len()
    }
    pub fn node(&self, ty: TypeId) -> TypeNode {
        self.entries[ty].node
    }
    pub fn first(&self, ty: TypeId) -> TypeId {
        self.node(ty).first
    }
    pub fn loose(&self, ty: TypeId) -> u32 {
        self.entries[ty].loose
    }
    pub fn newest_free(&self, ty: TypeId) -> Option<VarId> {
        self.entries[ty].free.checked_sub(1).map(VarId)
    }
    pub fn hint(&self, ty: TypeId) -> Option<&Arc<Hint>> {
        self.entries[ty].hint.as_ref()
    }
    pub fn inherit(&mut self, ty: TypeId, hint: Option<&Arc<Hint>>) {
        if let (slot @ None, Some(hint)) = (&mut self.entries[ty].hint, hint) {
            *slot = Some(hint.clone());
        }
    }
    pub fn hint_mut(&mut self, ty: TypeId) -> &mut Hint {
        Arc::make_mut(self.entries[ty].hint.get_or_insert_default())
    }

    /// Frees what only building needs. `thawed` gives it back.
    pub fn freeze(&mut self) {
        (self.ids, self.done, self.long_rows, self.budget) = Default::default();
    }
    pub fn thawed(&self) -> Types {
        let ids = self.entries.iter().zip(0..).map(|(entry, id)| (entry.node, TypeId(id))).collect();
        Types { ids, ..self.clone() }
    }

    /// Every type is made here, from parts in normal form, so no redex is ever stored.
    pub fn make(&mut self, tag: Tag, first: TypeId, second: TypeId) -> TypeId {
        if tag == Tag::App && self.node(first).tag == Tag::Lam {
            return self.reduce(first, second);
        }
        let (node, entries) = (TypeNode { tag, first, second }, &mut self.entries);
        *self.ids.entry(node).or_insert_with(|| {
            let (loose, free) = match tag {
                Tag::Bound => (first.0 + 1, 0),
                Tag::Free => (0, first.0 + 1),
                _ if tag.is_leaf() => (0, 0),
                _ => {
                    let (a, b) = (&entries[first], &entries[second]);
                    (a.loose.saturating_sub(tag.binds().into()).max(b.loose), a.free.max(b.free))
                }
            };
            entries.push(Entry { node, loose, free, hint: None });
            TypeId(entries.len() as u32 - 1)
        })
    }
    fn reduce(&mut self, operator: TypeId, argument: TypeId) -> TypeId {
        self.budget.enter();
        let result = self.run(Job::Subst(argument), self.first(operator), 0);
        self.budget.leave();
        result
    }
    pub fn unary(&mut self, tag: Tag, part: TypeId) -> TypeId {
        self.make(tag, part, TypeId::NIL)
    }
    pub fn bound(&mut self, index: u32) -> TypeId {
        self.unary(Tag::Bound, TypeId(index))
    }
    pub fn free(&mut self, var: VarId) -> TypeId {
        self.unary(Tag::Free, TypeId(var.0))
    }
    pub fn row(&mut self, items: &[TypeId]) -> TypeId {
        self.prepend(items, TypeId::NIL)
    }
    pub fn prepend(&mut self, items: &[TypeId], rest: TypeId) -> TypeId {
        items.iter().rfold(rest, |rest, &item| self.make(Tag::HCons, item, rest))
    }
    pub fn items(&self, mut row: TypeId) -> impl Iterator<Item = TypeId> {
        std::iter::from_fn(move || {
            let node = self.node(row);
            (node.tag == Tag::HCons).then(|| {
                row = node.second;
                node.first
            })
        })
    }
    /// Takes constant time, after one walk along a long row.
    pub fn item(&mut self, row: TypeId, index: u32) -> Option<TypeId> {
        if index < 16 {
            return self.items(row).nth(index as usize);
        }
        if !self.long_rows.contains_key(&row) {
            self.long_rows.insert(row, self.items(row).collect());
        }
        self.long_rows[&row].get(index as usize).copied()
    }

    /// `Subst<body, argument>`.
    pub fn subst(&mut self, body: TypeId, argument: TypeId) -> TypeId {
        self.substitutions.iter_mut().for_each(|log| _ = log.insert((body, argument)));
        self.run(Job::Subst(argument), body, 0)
    }
    /// The body of `binder`, at `argument`.
    pub fn instantiate(&mut self, binder: TypeId, argument: TypeId) -> TypeId {
        self.subst(self.first(binder), argument)
    }
    /// The body that gives `ty` back when `var` is put for its index 0. `ty` has no loose index.
    pub fn abstracted(&mut self, ty: TypeId, var: VarId) -> TypeId {
        self.run(Job::Abstract(var), ty, 0)
    }
    pub fn shift(&mut self, ty: TypeId, by: u32, cutoff: u32) -> TypeId {
        if by == 0 { ty } else { self.run(Job::Shift { by }, ty, cutoff) }
    }

    fn run(&mut self, job: Job, ty: TypeId, depth: u32) -> TypeId {
        let untouched = match job {
            Job::Abstract(var) => self.newest_free(ty).is_none_or(|newest| newest < var),
            _ => self.loose(ty) <= depth,
        };
        let TypeNode { tag, first, second } = self.node(ty);
        match (job, tag) {
            _ if untouched => return ty,
            (Job::Shift { by }, Tag::Bound) => return self.bound(first.0 + by),
            (Job::Subst(with), Tag::Bound) if first.0 == depth => return self.shift(with, depth, 0),
            (Job::Subst(_), Tag::Bound) => return self.bound(first.0 - 1),
            (Job::Abstract(var), Tag::Free) if first.0 == var.0 => return self.bound(depth),
            _ if tag.is_leaf() => return ty,
            _ => {}
        }
        self.remember((job, ty, depth), |types| {
            let first = types.run(job, first, depth + u32::from(tag.binds()));
            let second = types.run(job, second, depth);
            types.make(tag, first, second)
        })
    }

    fn remember(&mut self, key: (Job, TypeId, u32), work: impl FnOnce(&mut Self) -> TypeId) -> TypeId {
        if let Some(&result) = self.done.get(&key) {
            return result;
        }
        self.budget.step();
        let result = deep(|| work(self));
        self.inherit(result, self.hint(key.1).cloned().as_ref());
        self.done.insert(key, result);
        result
    }

    /// `Apply<F, ty>`.
    pub fn apply(&mut self, family: Images, ty: TypeId) -> TypeId {
        let TypeNode { tag, first, second } = self.node(ty);
        if tag.is_leaf() {
            return self.leaf_image(family, ty);
        }
        self.remember((Job::Apply(family.id), ty, 0), |types| {
            let parts = [types.apply(family, first), types.apply(family, second)];
            types.image(family, tag, parts)
        })
    }

    /// What `family` makes of a type that has no parts.
    pub fn leaf_image(&mut self, family: Images, leaf: TypeId) -> TypeId {
        (family.of)(self.node(leaf).tag).map_or(leaf, |shape| self.fill_under(shape, &[leaf], 0, false))
    }

    /// What `family` makes of a former whose parts it has translated.
    pub fn image(&mut self, family: Images, tag: Tag, parts: [TypeId; 2]) -> TypeId {
        match (family.of)(tag) {
            None => self.make(tag, parts[0], parts[1]),
            Some(item) if tag == Tag::HCons => {
                let item = self.fill_under(item, &parts, 0, false);
                self.make(tag, item, parts[1])
            }
            Some(shape) => self.fill_under(shape, &parts, 0, tag.binds()),
        }
    }

    /// `Template::Fill`, or `Rebinding::Fill`, whose first binder shifts nothing.
    fn fill_under(&mut self, shape: &Shape, parts: &[TypeId], depth: u32, rebinds: bool) -> TypeId {
        match *shape {
            Shape::Hole(n, _) => self.shift(parts[n as usize], depth - u32::from(rebinds), 0),
            Shape::Node(tag, first, second) => {
                let first = self.fill_under(first, parts, depth + u32::from(tag.binds()), rebinds);
                let second = self.fill_under(second, parts, depth, rebinds);
                self.make(tag, first, second)
            }
            Shape::Nominal(former, first, second) => {
                self.fill_under(&Shape::Node(former.tag(), first, second), parts, depth, rebinds)
            }
            Shape::App(operator, argument) => {
                let [f, a] = [operator, argument].map(|part| self.fill_under(part, parts, depth, rebinds));
                self.make(Tag::App, f, a)
            }
            _ => self.fill(shape, parts),
        }
    }

    /// `Schema::At`: puts `parts` in the holes as they are.
    pub fn fill(&mut self, shape: &Shape, parts: &[TypeId]) -> TypeId {
        match *shape {
            Shape::Leaf(Tag::HNil) => TypeId::NIL,
            Shape::Leaf(tag) => self.unary(tag, TypeId::NIL),
            Shape::Bound(index) => self.bound(index),
            Shape::Hole(n, _) => parts[n as usize],
            Shape::Node(tag, first, second) => {
                let (first, second) = (self.fill(first, parts), self.fill(second, parts));
                self.make(tag, first, second)
            }
            Shape::Nominal(former, first, second) => {
                self.fill(&Shape::Node(former.tag(), first, second), parts)
            }
            Shape::Subst(body, argument) => {
                let (body, argument) = (self.fill(body, parts), self.fill(argument, parts));
                self.subst(body, argument)
            }
            Shape::App(operator, argument) => {
                let (operator, argument) = (self.fill(operator, parts), self.fill(argument, parts));
                self.make(Tag::App, operator, argument)
            }
        }
    }

    /// Reads off what the holes must be if `ty` is to have this shape. Whether it has is for `fill` to say.
    pub fn guess(&self, shape: &Shape, ty: TypeId, parts: &mut [TypeId]) {
        match (*shape, self.node(ty)) {
            (Shape::Hole(n, _), _) => parts[n as usize] = ty,
            (Shape::Nominal(former, a, b), _) => self.guess(&Shape::Node(former.tag(), a, b), ty, parts),
            (Shape::Node(tag, first, second), node) if node.tag == tag => {
                self.guess(first, node.first, parts);
                self.guess(second, node.second, parts);
            }
            _ => {}
        }
    }

    /// Adds the free variables of `ty` to `found`, skipping the types in `seen`.
    pub fn free_vars(&self, ty: TypeId, seen: &mut rustc_hash::FxHashSet<TypeId>, found: &mut Vec<VarId>) {
        if self.newest_free(ty).is_none() || !seen.insert(ty) {
            return;
        }
        match self.node(ty) {
            TypeNode { tag: Tag::Free, first, .. } => found.push(VarId(first.0)),
            node => deep(|| {
                self.free_vars(node.first, seen, found);
                self.free_vars(node.second, seen, found);
            }),
        }
    }
}
