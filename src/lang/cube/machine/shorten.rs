//! Replaces definitions by their normal forms, where those are quick to find.
//!
//! Sharing does not reach under a `λ`, so `n` definitions that each call the last twice take `2ⁿ`
//! steps, even if each is the identity. Normalised in order, they take `n`.

use super::{Machine, Thunk};
use crate::deep;
use crate::lang::cube::error::FOR_EACH_PART;
use crate::lang::cube::store::{Class, Global, Id, Meaning, Node, Store};

/// The steps that one question takes before any definition is shortened.
pub(super) const PATIENCE: u64 = 50_000;
/// How often a definition is unfolded after that, before it is. One that is met once is not worth it.
const HOT: usize = 8;
/// The steps that all attempts may take beyond their own shares, and that one may.
pub(super) const RESERVE: usize = 2_000_000;
const FROM_RESERVE: usize = 4000;
/// How many parts a definition may gain by unfolding, beyond the whole program's, before it is
/// shortened for compiling.
const MAX_GROWTH: usize = 4096;
/// How many it may gain by that.
const MAX_GAIN: usize = 256;

impl Machine {
    /// The value of a definition.
    pub(super) fn unfold(&mut self, global: Global) -> Option<Thunk> {
        let definition = &mut self.definitions[global.index()];
        definition.heat += usize::from(self.steps >= self.patient_until);
        if definition.heat >= HOT { self.shorten(global) } else { definition.value }
    }

    fn shorten(&mut self, global: Global) -> Option<Thunk> {
        let definition = &mut self.definitions[global.index()];
        let value = definition.value?;
        if std::mem::replace(&mut definition.is_shortened, true) {
            return Some(value);
        }
        let (own, start) = (FOR_EACH_PART * self.store.size(self.store[global].term()), self.steps);
        let normal = self.attempt(own + self.reserve.min(FROM_RESERVE), |this| {
            let normal = this.quote_closed(value);
            this.reserve = this.reserve.saturating_sub(((this.steps - start) as usize).saturating_sub(own));
            normal
        });
        let value = Some(normal.map_or(value, |normal| self.thunk(normal)));
        self.definitions[global.index()].value = value;
        value
    }

    /// The store, in which each object that unfolds to far more than its size has been shortened.
    pub(in crate::lang::cube) fn into_shortened(mut self) -> Store {
        let (mut growths, most) = (Vec::new(), MAX_GROWTH + self.store.len());
        for global in (0..self.definitions.len()).map(Global::new) {
            let mut term = self.store[global].term();
            if growth(&self.store, term, &growths) > most
                && let Some(normal) = self.shorten(global).map(|value| self.thunks[value.index()].term)
                && self.store.size(normal) <= self.store.size(term) + MAX_GAIN
            {
                term = normal;
                self.store.declarations[global.index()].meaning = Meaning::Defined(term);
            }
            growths.push(growth(&self.store, term, &growths));
        }
        self.store
    }
}

/// The parts that an object gains when the objects that it mentions are unfolded, given what each gains.
fn growth(store: &Store, term: Id, growths: &[usize]) -> usize {
    deep(|| match store[term] {
        _ if store.class(term) != Class::Object => 0,
        Node::Global(global) => growths[global.index()].saturating_add(store.size(store[global].term())),
        Node::Lam(binder) => growth(store, binder.body, growths),
        Node::App(function, argument) => {
            growth(store, function, growths).saturating_add(growth(store, argument, growths))
        }
        _ => 0,
    })
}
