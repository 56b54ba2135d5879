//! Sorts every node of a program, finished or growing, into classes of terms that are equal up to renaming.
//!
//! A node's hash has two halves. Its *outline* takes free variables to be alike, and has the paths from
//! each binder to its uses. The other half is the sum, over the uses of free variables, of the variable's
//! hash times the weight of its path. A binder moves its uses from that half to the first. So each half
//! follows from those of the node's parts. Nodes with one hash are then compared, so no class rests on luck.

use super::compare::Comparison;
use super::occurrences::{Forest, Nesting, Occurrences, Weight};
use super::{Outlines, bound_by, hash, mentioned_by};
use crate::kernel::data::{NodeId, Store, TypeId, VarId};
use rustc_hash::FxHashMap;
use std::num::Wrapping;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

#[derive(Clone, Copy, Default)]
struct Summary {
    outline: u64,
    free: Weight,
    occurrences: Occurrences,
    /// How often the variables that it binds are used.
    uses: u32,
    /// No variable in it, bound or free, is newer.
    newest: Option<VarId>,
    /// The first node that is equal to it.
    first: NodeId,
}

/// The nodes that a program had when it was last asked.
#[derive(Default)]
struct Sorted {
    /// Keeps its classes apart from those of other programs.
    program: u64,
    summaries: Vec<Summary>,
    forest: Forest,
    outlines: Outlines,
    firsts: FxHashMap<(TypeId, u64, Weight), Vec<NodeId>>,
    /// How many pairs of nodes have been compared. Only tests read it.
    compared: usize,
}

pub(super) fn number(store: &Store, node: NodeId) -> u64 {
    sorted(store, |sorted| sorted.program << 32 | sorted.summaries[node].first.index() as u64)
}

pub(super) fn uses(store: &Store, binder: NodeId) -> usize {
    sorted(store, |sorted| sorted.summaries[binder].uses as usize)
}

fn sorted<R>(store: &Store, read: impl FnOnce(&Sorted) -> R) -> R {
    static PROGRAMS: AtomicU64 = AtomicU64::new(0);
    let known = store.analysis(|_| {
        Mutex::new(Sorted { program: PROGRAMS.fetch_add(1, Ordering::Relaxed), ..Sorted::default() })
    });
    let sorted = &mut *known.lock().unwrap_or_else(PoisonError::into_inner);
    for node in store.nodes_after(sorted.summaries.len()) {
        let summary = sorted.summarise(store, node);
        sorted.summaries.push(summary);
        sorted.summaries[node].first = sorted.first(store, node);
    }
    read(sorted)
}

impl Sorted {
    fn summarise(&mut self, store: &Store, node: NodeId) -> Summary {
        let (own, bound) = (self.outlines.of_node(store, node), bound_by(store, node));
        let newest = store.innermost_type_variable(store.node_type(node)).max(bound.last().copied());
        let mut it = Summary { outline: own, newest, first: node, ..Summary::default() };
        for (position, part) in store.parts(node).enumerate() {
            // An odd weight loses no bit. `own` covers the size, so no two steps of one path weigh the same.
            let (part, weight) = (self.summaries[part], Wrapping(hash((own, position)) | 1));
            it.outline = hash((it.outline, part.outline));
            it.free += part.free * weight;
            it.occurrences = self.forest.merge(it.occurrences, part.occurrences.scaled(weight));
            it.newest = it.newest.max(part.newest);
        }
        if let Some(&outermost) = bound.first() {
            let mut paths = Weight::default();
            it.occurrences = self.forest.split(it.occurrences, Nesting::of(store, outermost), |found| {
                let position = bound.binary_search(&found.of.var).ok();
                it.uses = it.uses.saturating_add(position.map_or(0, |_| found.count));
                it.free -= found.weight * Wrapping(hash(found.of.var));
                paths += found.weight * Wrapping(hash(position));
            });
            it.outline = hash((it.outline, paths));
        }
        if let Some(var) = mentioned_by(store, node) {
            let here = self.forest.one(Nesting::of(store, var));
            it.occurrences = self.forest.merge(it.occurrences, here);
            it.free += Wrapping(hash(var));
            it.newest = it.newest.max(Some(var));
        }
        it
    }

    fn first(&mut self, store: &Store, node: NodeId) -> NodeId {
        let (summaries, Summary { outline, free, .. }) = (&self.summaries, self.summaries[node]);
        let candidates = self.firsts.entry((store.node_type(node), outline, free)).or_default();
        // Parts of one class are equal if neither term binds their free variables. The earlier term was
        // finished first, so the later cannot mention what only the earlier binds.
        let mut is_known = |later: NodeId, earlier: NodeId, oldest_bound: Option<VarId>| {
            self.compared += 1;
            summaries[later].first == summaries[earlier].first
                && (oldest_bound.is_none() || summaries[earlier].newest < oldest_bound)
        };
        let is_equal = |&earlier: &NodeId| Comparison::new(store, store).terms(node, earlier, &mut is_known);
        candidates.iter().copied().find(is_equal).unwrap_or_else(|| {
            candidates.push(node);
            node
        })
    }
}

#[cfg(test)]
mod tests {
    use super::{Sorted, sorted};
    use crate::{AnyProgram, sf::Sf};

    /// The forks made and the nodes compared, for each node.
    fn work(text: String) -> f64 {
        let program: AnyProgram<Sf> = text.parse().unwrap();
        let work = |it: &Sorted| (it.forest.allocated() + it.compared) as f64 / it.summaries.len() as f64;
        program.with(|program| sorted(program.data(), work))
    }

    #[test]
    fn the_work_for_each_node_grows_at_most_as_a_logarithm() {
        let each = |n, item: &dyn Fn(usize) -> String| (0..n).map(item).collect::<String>();
        let twice = |term: String| format!("fun (x : int) -> (({term}), ({term}))");
        let lets = |n| each(n, &|i| format!("let a{i} = x in "));
        let shapes: [&dyn Fn(usize) -> String; 5] = [
            &|n| twice(lets(n) + &each(n, &|i| format!("a{i} + ")) + "0"),
            &|n| twice(lets(n) + &each(n, &|i| format!("a{} + ", i * 7919 % n)) + "0"),
            &|n| twice(each(n, &|i| format!("if x < {i} then x else ")) + "0"),
            &|n| twice(each(n, &|_| "let x = (fun (y : int) -> x + y) 1 in ".into()) + "x"),
            &|n| format!("let k [a] = 0 in {} 0", each(n, &|i| format!("let f [a] = k [a] + {i} in "))),
        ];
        for (at, shape) in shapes.iter().enumerate() {
            let (small, large) = (work(shape(128)), work(shape(2048)));
            assert!(large < 2.0 * small && large < 12.0, "shape {at}: {small}, then {large}");
        }
    }
}
