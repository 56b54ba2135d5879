//! Equality up to the names of variables.

use super::program::Data;
use super::store::{Id, Levels, Node, Store};
use crate::deep;

pub(super) fn same(a: &Data, b: &Data) -> bool {
    let mut renaming = Renaming { stores: [&a.store, &b.store], depths: Default::default() };
    let (left, right) = (&a.store.declarations, &b.store.declarations);
    left.len() == right.len()
        && renaming.same(a.main, b.main, 0)
        && (left.iter().zip(right))
            .all(|(a, b)| a.with_term(b.term()).meaning == b.meaning && renaming.same(a.term(), b.term(), 0))
}

/// Compares terms by how many binders stand round the binder of each variable.
struct Renaming<'a> {
    stores: [&'a Store; 2],
    depths: [Levels<usize>; 2],
}

impl Renaming<'_> {
    fn same(&mut self, a: Id, b: Id, depth: usize) -> bool {
        use Node::*;
        deep(|| match (self.stores[0][a], self.stores[1][b]) {
            (Var(a, _), Var(b, _)) => *self.depths[0].at(a) == *self.depths[1].at(b),
            (Lam(a), Lam(b)) | (Pi(a), Pi(b)) => {
                let domains = self.same(a.domain, b.domain, depth);
                let outer = (self.depths[0].replace(a.level, depth), self.depths[1].replace(b.level, depth));
                let same = domains && self.same(a.body, b.body, depth + 1);
                (*self.depths[0].at(a.level), *self.depths[1].at(b.level)) = outer;
                same
            }
            (App(f, x), App(g, y))
            | (Give(f, x), Give(g, y))
            | (Run(f, x), Run(g, y))
            | (Push(f, x), Push(g, y)) => self.same(f, g, depth) && self.same(x, y, depth),
            (a, b) => a == b,
        })
    }
}
