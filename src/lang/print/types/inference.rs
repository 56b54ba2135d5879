//! Finds kinds for the variables of the kernel's types, which record none.
//!
//! It is unification, with one unknown for each variable and each binder. What nothing constrains is
//! `*`. No clash is reported: a listing that must read back is read, and written again if it is refused.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::deep;
use crate::kernel::data::{TypeId, TypeNode, Types, VarId};
use crate::types::shape::Tag;

/// How many times, on average, a type may be visited under different binders.
const VISITS: usize = 32;

/// A kind that may not be known yet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Unknown(usize);

impl Unknown {
    pub const STAR: Unknown = Unknown(0);
}

#[derive(Clone, Copy)]
enum Solution {
    Open,
    Same(Unknown),
    Arrow(Unknown, Unknown),
}

/// A list of binders, each inside the last. The default is the empty one.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Path(usize);

pub(super) struct Inference {
    solutions: Vec<Solution>,
    binders: FxHashMap<TypeId, Unknown>,
    free: FxHashMap<VarId, Unknown>,
    has_operators: FxHashMap<TypeId, bool>,
    paths: FxHashMap<(Path, TypeId), Path>,
    done: FxHashMap<(Path, TypeId), Unknown>,
    linked: FxHashSet<(TypeId, TypeId)>,
}

impl Inference {
    pub fn new() -> Self {
        let (binders, free, has_operators, paths, done, linked) = Default::default();
        Inference { solutions: vec![Solution::Open], binders, free, has_operators, paths, done, linked }
    }

    fn make(&mut self, solution: Solution) -> Unknown {
        self.solutions.push(solution);
        Unknown(self.solutions.len() - 1)
    }

    /// The kind of a binder's variable.
    pub fn bound_by(&mut self, binder: TypeId) -> Unknown {
        let kind = self.binders.get(&binder).copied().unwrap_or_else(|| self.make(Solution::Open));
        *self.binders.entry(binder).or_insert(kind)
    }

    pub fn of_variable(&mut self, var: VarId) -> Unknown {
        let kind = self.free.get(&var).copied().unwrap_or_else(|| self.make(Solution::Open));
        *self.free.entry(var).or_insert(kind)
    }

    fn find(&mut self, kind: Unknown) -> Unknown {
        let Solution::Same(next) = self.solutions[kind.0] else { return kind };
        let root = deep(|| self.find(next));
        self.solutions[kind.0] = Solution::Same(root);
        root
    }

    /// What an operator of this kind takes and gives.
    pub fn split(&mut self, kind: Unknown) -> Option<(Unknown, Unknown)> {
        let root = self.find(kind);
        if let Solution::Arrow(from, to) = self.solutions[root.0] { Some((from, to)) } else { None }
    }

    pub fn unify(&mut self, a: Unknown, b: Unknown) {
        let mut work = vec![(a, b)];
        while let Some((a, b)) = work.pop() {
            let (a, b) = (self.find(a), self.find(b));
            match (self.split(a), self.split(b)) {
                _ if a == b || a == Unknown::STAR || b == Unknown::STAR => {}
                (Some(_), None) => self.solutions[b.0] = Solution::Same(a),
                (ours, theirs) => {
                    self.solutions[a.0] = Solution::Same(b);
                    work.extend(ours.zip(theirs).into_iter().flat_map(|(a, b)| [(a.0, b.0), (a.1, b.1)]));
                }
            }
        }
    }

    fn has_operators(&mut self, types: &Types, ty: TypeId) -> bool {
        let TypeNode { tag, first, second } = types.node(ty);
        if tag.is_leaf() || matches!(tag, Tag::Lam | Tag::App) {
            return !tag.is_leaf();
        }
        self.has_operators.get(&ty).copied().unwrap_or_else(|| {
            let has = deep(|| self.has_operators(types, first) || self.has_operators(types, second));
            *self.has_operators.entry(ty).or_insert(has)
        })
    }

    /// The kind of `ty`, whose loose variables have the kinds in `outer`, innermost last.
    pub fn infer(&mut self, types: &Types, ty: TypeId, outer: &mut Vec<Unknown>) -> Unknown {
        // Nothing is known of how `outer` came about, so it is like no other path.
        let path = Path(usize::MAX - self.done.len());
        self.under(types, ty, outer, path)
    }

    fn under(&mut self, types: &Types, ty: TypeId, outer: &mut Vec<Unknown>, path: Path) -> Unknown {
        let TypeNode { tag, first, second } = types.node(ty);
        let path = if types.loose(ty) == 0 { Path::default() } else { path };
        match tag {
            Tag::Free => return self.of_variable(VarId(first.0)),
            Tag::Bound => return outer.iter().rev().nth(first.index()).copied().unwrap_or(Unknown::STAR),
            _ if !self.has_operators(types, ty) => return Unknown::STAR,
            _ if let Some(&known) = self.done.get(&(path, ty)) => return known,
            _ if self.done.len() > VISITS * types.len() => return Unknown::STAR,
            _ => {}
        }
        let kind = deep(|| {
            let variable = tag.binds().then(|| self.bound_by(ty));
            let next = Path(self.paths.len() + 1);
            let inside = if tag.binds() { *self.paths.entry((path, ty)).or_insert(next) } else { path };
            outer.extend(variable);
            let first = self.under(types, first, outer, inside);
            outer.truncate(outer.len() - usize::from(tag.binds()));
            let second = self.under(types, second, outer, path);
            match (tag, variable) {
                (Tag::Lam, Some(variable)) => self.make(Solution::Arrow(variable, first)),
                (Tag::App, _) => {
                    let result = self.make(Solution::Open);
                    let operator = self.make(Solution::Arrow(second, result));
                    self.unify(first, operator);
                    result
                }
                _ => Unknown::STAR,
            }
        });
        *self.done.entry((path, ty)).or_insert(kind)
    }

    /// `instance` came from `general` by substitution, which changes no binder's kind.
    pub fn link(&mut self, types: &Types, general: TypeId, instance: TypeId) {
        let mut work = vec![(general, instance)];
        while let Some((a, b)) = work.pop() {
            let (ours, theirs) = (types.node(a), types.node(b));
            // The operator of an application may have been replaced, and then the parts do not match.
            let is_alike = ours.tag == theirs.tag && !ours.tag.is_leaf() && ours.tag != Tag::App;
            if a == b || !is_alike || !self.linked.insert((a, b)) {
                continue;
            }
            if ours.tag.binds() {
                let (a, b) = (self.bound_by(a), self.bound_by(b));
                self.unify(a, b);
            }
            work.extend([(ours.first, theirs.first), (ours.second, theirs.second)]);
        }
    }
}
