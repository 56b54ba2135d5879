//! Typed tables that go with the builder, so that a pass need not carry them.
//!
//! A note lasts until the end of the scope in which it is made, and closed code sees none from
//! outside. So whatever handles it holds are in scope wherever it can be read.

use super::{build::Bounds, *};
use crate::kernel::{data::VarId, handle::*, scope::*, *};
use crate::types::Ty;
use rustc_hash::FxHashMap;
use std::any::TypeId;

/// Names a table of notes, and says what it holds in the frame `F`.
pub trait Note: 'static {
    /// The kind of its keys.
    type Key<F>: Keyed;
    /// The kind of its values, each of which has its key's type.
    type Value<F>: Shared;
}

/// The frame of a note that was made in an outer function. No block has it.
pub enum OtherFrame {}

type Slot = (TypeId, u32);

#[derive(Default)]
pub(super) struct Notes {
    current: FxHashMap<Slot, (Raw, Bounds)>,
    /// What each change replaced.
    history: Vec<(Slot, Option<(Raw, Bounds)>)>,
}

impl Notes {
    pub fn len(&self) -> usize {
        self.history.len()
    }
    pub fn truncate(&mut self, length: usize) {
        while self.history.len() > length
            && let Some((slot, old)) = self.history.pop()
        {
            self.set(slot, old);
        }
    }
    fn set(&mut self, slot: Slot, note: Option<(Raw, Bounds)>) -> Option<(Raw, Bounds)> {
        match note {
            Some(note) => self.current.insert(slot, note),
            None => self.current.remove(&slot),
        }
    }
}

impl env::State {
    fn note(&mut self, slot: Slot, value: Option<Raw>) {
        let Workshop { notes, bounds, .. } = &mut self.blocks;
        let old = notes.set(slot, value.map(|value| (value, *bounds)));
        notes.history.push((slot, old));
    }
    /// A note, and whether it is of this frame.
    fn noted(&self, slot: Slot) -> Option<(Raw, bool)> {
        let (&(value, then), now) = (self.blocks.notes.current.get(&slot)?, self.blocks.bounds);
        (then.closed == now.closed).then_some((value, then.frame == now.frame))
    }
    /// Whether a label that is in scope is of this frame.
    pub(super) fn is_in_frame(&self, label: VarId) -> bool {
        match self.store.def(label) {
            data::Def::Bound(label, _) => self.is_in_frame(label),
            def => label >= self.blocks.bounds.frame || matches!(def, data::Def::Halt),
        }
    }
}

type KeyOf<'s, N, F, T> = <<N as Note>::Key<F> as Handle>::At<'s, T>;
type ValueOf<'s, N, F, T> = <<N as Note>::Value<F> as Handle>::At<'s, T>;

fn slot<N: Note, F, T: Ty>(b: Scope<'_, ()>, key: KeyOf<'_, N, F, T>) -> Slot {
    let key = N::Key::<F>::raw::<T>(key, KEY);
    (TypeId::of::<N>(), N::Key::<F>::number(key, &mut b.state(), KEY))
}

macro_rules! noting {
    ($([$($p:ident)?] $builder:ty),*) => {$(
        impl<'s, $($p,)? F> $builder {
            /// Gives a key a note in the table `N`, or none, until the end of this scope.
            pub fn note<N: Note, T: Ty>(&mut self, key: KeyOf<'s, N, F, T>, value: Option<ValueOf<'s, N, F, T>>) {
                let value = value.map(|value| N::Value::<F>::raw::<T>(value, KEY));
                let slot = slot::<N, F, T>(self.plain(), key);
                self.state().note(slot, value);
            }
        }
    )*};
}
noting!([L] Block<'s, L, F>, [] Declared<'s, F>);

impl<'s, L, F> Block<'s, L, F> {
    /// A key's note in the table `N`: as an `Err` if it was made in an outer function.
    pub fn noted<N: Note, T: Ty>(
        &self,
        key: KeyOf<'s, N, F, T>,
    ) -> Option<Result<ValueOf<'s, N, F, T>, ValueOf<'s, N, OtherFrame, T>>> {
        let slot = slot::<N, F, T>(self.plain(), key);
        let (value, is_here) = self.state().noted(slot)?;
        Some(if is_here {
            Ok(N::Value::<F>::wrap::<T>(value, KEY))
        } else {
            Err(N::Value::<OtherFrame>::wrap::<T>(value, KEY))
        })
    }
}
