//! The free variables of any term of a program, in time that grows with their number alone.
//!
//! One walk lists every binder and use of a variable, each use with the place of the entry before
//! it for the same variable. A term is a stretch of that list, and has one use whose predecessor
//! lies outside the stretch for each of its free variables. A tree of minima finds those.

use super::AnyTerm;
use crate::kernel::data::{Kind, NodeId, Store, VarId};
use crate::kernel::*;
use crate::types::Ty;
use rustc_hash::FxHashSet;
use std::ops::Range;

/// The predecessor of a binder, which is never free.
const NONE: u32 = u32::MAX;

pub(super) struct FreeVariables {
    variables: Vec<VarId>,
    /// A complete binary tree, whose root is 1 and whose leaves are the entries' predecessors.
    least: Vec<u32>,
    stretches: Vec<Range<u32>>,
}

struct Walk<'a> {
    store: &'a Store,
    entries: Vec<(VarId, u32)>,
    latest: Vec<u32>,
    stretches: Vec<Range<u32>>,
}

impl Walk<'_> {
    fn note(&mut self, var: VarId, is_binder: bool) {
        let before = std::mem::replace(&mut self.latest[var], self.entries.len() as u32);
        self.entries.push((var, if is_binder { NONE } else { before }));
    }

    fn node(&mut self, node: NodeId) {
        let (store, start) = (self.store, self.entries.len() as u32);
        match store.kind(node) {
            Kind::Var(var) => self.note(var, false),
            Kind::Bind { var, .. } | Kind::Unpack { var, .. } => self.note(var, true),
            Kind::Rec { vars, .. } => store.slice(vars).iter().for_each(|&var| self.note(var, true)),
            _ => {}
        }
        deep(|| store.parts(node).for_each(|part| self.node(part)));
        self.stretches[node] = start..self.entries.len() as u32;
    }
}

impl FreeVariables {
    pub(super) fn new(store: &Store) -> Self {
        let (latest, stretches) = (vec![0; store.variable_count()], vec![0..0; store.root().index() + 1]);
        let mut walk = Walk { store, entries: Vec::new(), latest, stretches };
        walk.node(store.root());
        let leaves = walk.entries.len().next_power_of_two();
        let mut least = vec![NONE; 2 * leaves];
        least[leaves..].iter_mut().zip(&walk.entries).for_each(|(leaf, entry)| *leaf = entry.1);
        (1..leaves).rev().for_each(|at| least[at] = least[2 * at].min(least[2 * at + 1]));
        let variables = walk.entries.iter().map(|entry| entry.0).collect();
        FreeVariables { variables, least, stretches: walk.stretches }
    }

    /// The variables for values that are free in `node`.
    pub(super) fn of(&self, node: NodeId) -> Vec<VarId> {
        let (stretch, mut found) = (&self.stretches[node], Vec::new());
        let mut work = vec![(1, 0..self.least.len() as u32 / 2)];
        while let Some((at, Range { start, end })) = work.pop() {
            if self.least[at] >= stretch.start || end <= stretch.start || start >= stretch.end {
                continue;
            }
            match start.midpoint(end) {
                middle if middle == start => found.push(self.variables[start as usize]),
                middle => work.extend([(2 * at, start..middle), (2 * at + 1, middle..end)]),
            }
        }
        found
    }
}

/// As [`FreeVariables::of`], by a walk of the term: a program that is still growing has no index.
fn by_walking(store: &Store, term: NodeId) -> Vec<VarId> {
    let (mut met, mut free) = (FxHashSet::default(), Vec::new());
    for node in store.walk(term) {
        match store.kind(node) {
            Kind::Var(var) if met.insert(var) => free.push(var),
            Kind::Bind { var, .. } | Kind::Unpack { var, .. } => _ = met.insert(var),
            Kind::Rec { vars, .. } => met.extend(store.slice(vars)),
            _ => {}
        }
    }
    free
}

impl<'s, S, M, J> Exp<'s, S, M, J> {
    /// The source variables for values that are free in this term or premise, as plain data, oldest first.
    ///
    /// After one walk of the program, the time grows with their number and not with the term's size.
    pub fn free_variables<L>(self, b: &Scope<'s, L>) -> Vec<VarId> {
        let mut free = match self.data(b) {
            Some((store, node)) => store.analysis(FreeVariables::new).of(node),
            None => self.read_data(b, by_walking),
        };
        free.sort_unstable();
        free
    }
}

impl<'s, S, V, T: Ty> Exp<'s, S, Terms<V>, T> {
    /// What each of its [free variables](Self::free_variables) stands for. To take them into closed code,
    /// use [`detached`](Self::detached).
    ///
    /// In a term that was [`reread`](Term::reread), those that stand for themselves are left out.
    pub fn captures<L>(self, b: &Scope<'s, L>) -> Vec<AnyTerm<'s, V>> {
        fresh(b, |(n, ..)| self.detach_from(n, &self.free_variables(b)).0.collect(|_, x| AnyOf::new(x)))
    }
}

impl<'s, S: Sort, J> Term<'s, S, J> {
    /// The variables for values that are free in it, as plain data, oldest first. It walks the term.
    pub fn free_variables<L>(self, b: &Scope<'s, L>) -> Vec<VarId> {
        self.reread(b).free_variables(b)
    }
}

impl<L: Grammar, T: Ty> Program<L, T> {
    /// Whether the terms that these rules make have fewer than `most` free variables in all.
    pub(crate) fn has_fewer_free(&self, rules: &[&str], most: usize) -> bool {
        let store = self.data();
        let (free, mut total) = (store.analysis(FreeVariables::new), 0);
        store.walk(store.root()).all(|node| {
            if matches!(store.kind(node), Kind::Rule(rule, _) if rules.contains(&rule.name())) {
                total += free.of(node).len();
            }
            total < most
        })
    }
}
