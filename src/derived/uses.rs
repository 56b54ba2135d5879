//! Analyses that give plain data. No type depends on what they find.

use super::{Marks, view::Any};
use crate::kernel::{data::Kind, *};
use crate::types::Ty;
use rustc_hash::FxHashMap;

/// How often each variable of one program is used. For another program's binder, a count means nothing.
pub struct Uses {
    /// By the [`id`](Exp::id) of the binder.
    single: Vec<u32>,
    groups: FxHashMap<usize, Vec<GroupUses>>,
}

/// How often one variable of a `let rec` is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GroupUses {
    /// In the definitions of its group, its own included.
    pub in_definitions: usize,
    /// In the term that follows them.
    pub in_body: usize,
}

/// Where a variable's uses are counted: at the [`id`](Exp::id) of its binder. That of a group's `body`
/// tells the uses there from those before it.
#[derive(Clone, Copy)]
enum Counter {
    Single(usize),
    Member { group: usize, position: usize, body: usize },
}

impl<L: Grammar, T: Ty> Program<L, T> {
    /// Counts the uses of every variable, in one walk.
    pub fn uses(&self) -> Uses {
        let store = self.data();
        let mut uses = Uses { single: vec![0; store.size(store.root())], groups: FxHashMap::default() };
        // A term that is there twice binds its variables twice, so the count goes to the latest binder.
        let mut counters = vec![None; store.variable_count()];
        for (id, node) in store.walk(store.root()).enumerate() {
            match store.kind(node) {
                Kind::Bind { var, .. } | Kind::Unpack { var, .. } => {
                    counters[var] = Some(Counter::Single(id))
                }
                Kind::Rec { vars, defs, .. } => {
                    uses.groups.insert(id, vec![GroupUses::default(); vars.len()]);
                    let body = id + 1 + store.size(defs);
                    for (position, &var) in store.slice(vars).iter().enumerate() {
                        counters[var] = Some(Counter::Member { group: id, position, body });
                    }
                }
                Kind::Var(var) => counters[var].into_iter().for_each(|counter| uses.count(counter, id)),
                _ => {}
            }
        }
        uses
    }
    /// Runs an analysis that gives plain data. Its variables stand for [`Marks`].
    pub fn analyse<R>(
        &self,
        analysis: impl for<'s> FnOnce(&Scope<'s, L>, Exp<'s, L::Root, Marks, T>) -> R,
    ) -> R {
        Scope::scratch(|b| analysis(b, b.read(self)))
    }
}

impl<L: Grammar> AnyProgram<L> {
    /// As [`Program::uses`].
    pub fn uses(&self) -> Uses {
        self.with(|program| program.uses())
    }
    /// As [`Program::analyse`].
    pub fn analyse<R>(
        &self,
        analysis: impl for<'s, 'x> FnOnce(&Scope<'s, L>, Exp<'s, L::Root, Marks, Any<'x>>) -> R,
    ) -> R {
        self.with(|program| program.analyse(|b, root| analysis(b, root)))
    }
}

impl Uses {
    /// The uses of the variable that `binder` binds.
    pub fn of<'s, L, S, M, A, J>(&self, _: &Scope<'s, L>, binder: Exp<'s, S, M, Bind<A, J>>) -> usize {
        self.at(binder.id())
    }
    /// The uses of the contents of a package.
    pub fn of_contents<'s, L, S, M, B, R>(
        &self,
        _: &Scope<'s, L>,
        binder: Exp<'s, S, M, Unpack<B, R>>,
    ) -> usize {
        self.at(binder.id())
    }
    /// The uses of each variable of a `let rec`, in order.
    pub fn of_group<'s, L, S, M, D, G, R>(
        &self,
        _: &Scope<'s, L>,
        group: Exp<'s, S, M, Rec<D, G, R>>,
    ) -> &[GroupUses] {
        self.groups.get(&group.id()).map_or(&[], Vec::as_slice)
    }

    fn at(&self, binder: usize) -> usize {
        self.single.get(binder).map_or(0, |&uses| uses as usize)
    }
    fn count(&mut self, counter: Counter, id: usize) {
        match counter {
            Counter::Single(binder) => self.single[binder] += 1,
            Counter::Member { group, position, body } => {
                let uses = &mut self.groups.entry(group).or_default()[position];
                *if id < body { &mut uses.in_definitions } else { &mut uses.in_body } += 1;
            }
        }
    }
}

impl<'s, L> Scope<'s, L> {
    /// Whether a term is a variable, a constant, or little more, and so is as cheap to copy as to name.
    pub fn is_small<S, T: Ty>(&self, term: Term<'s, S, T>) -> bool {
        const MOST_NODES: usize = 8;
        term.size(self) <= MOST_NODES
    }
}
