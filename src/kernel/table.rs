//! Tables of typed keys and values, in which one key has one type.

use super::{data::*, env::State, handle::*, scope::*, *};
use crate::types::{Proof, Ty};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::marker::PhantomData;

/// A kind of handle that can be a table's key. Two keys that are equal have one type.
///
/// A term's key is its [`Class`].
pub trait Keyed: Typed {
    #[doc(hidden)]
    fn number(raw: Raw, _: &mut State, _: Key) -> u32 {
        raw.0[0]
    }
}

/// Each is `Name(its storage), how an entry is added`.
macro_rules! tables {
    ($($(#[$doc:meta])* $table:ident($entries:ty), $insert:ident;)*) => {$(
        $(#[$doc])*
        pub struct $table<'s, K, V> {
            entries: $entries,
            /// The program that the keys are from, or 0. Another's keys could have the same numbers.
            program: u64,
            marker: Marker<'s, (K, V)>,
        }

        impl<K, V> Default for $table<'_, K, V> {
            fn default() -> Self {
                $table { entries: <$entries>::default(), program: 0, marker: PhantomData }
            }
        }
        impl<K, V> Clone for $table<'_, K, V> {
            fn clone(&self) -> Self {
                $table { entries: self.entries.clone(), ..*self }
            }
        }

        impl<'s, K: Keyed, V: Shared> $table<'s, K, V> {
            /// The value for a key. `b` is the key's scope, which need not be the values'.
            pub fn get<'k, L, T: Ty>(&self, b: &Scope<'k, L>, key: impl Member<'k, K, Ty = T>) -> Option<V::At<'s, T>> {
                let (program, key) = number::<K>(b.plain(), K::raw::<T>(key.weaken(), KEY));
                let &value = self.entries.get(&key).filter(|_| program == self.program)?;
                Some(V::wrap::<T>(value, KEY))
            }
            /// Gives a key a value, in place of any that it had. A key of another program empties the table first.
            pub fn insert<'k, L, T: Ty>(&mut self, b: &Scope<'k, L>, key: impl Member<'k, K, Ty = T>, value: V::At<'s, T>) {
                let (program, key) = number::<K>(b.plain(), K::raw::<T>(key.weaken(), KEY));
                if program != self.program {
                    *self = $table { program, ..Self::default() };
                }
                self.entries.$insert(key, V::raw::<T>(value, KEY));
            }
        }
    )*};
}
tables! {
    /// A persistent table from keys of kind `K` to values of kind `V` in scope `'s`, each of its
    /// key's type. Cloning it takes constant time.
    ///
    /// It is covariant in `'s`: under a binder, a pass adds to a clone, which then cannot leave.
    Table(Persistent), insert_mut;
    /// As [`Table`], but faster, and cloning it copies it.
    Map(FxHashMap<u32, Raw>), insert;
}

/// `rpds` has no default for a map with a hasher of one's own.
#[derive(Clone)]
struct Persistent(rpds::HashTrieMap<u32, Raw, archery::RcK, FxBuildHasher>);

impl Default for Persistent {
    fn default() -> Self {
        Persistent(rpds::HashTrieMap::new_with_hasher_and_ptr_kind(FxBuildHasher))
    }
}
impl Persistent {
    fn get(&self, key: &u32) -> Option<&Raw> {
        self.0.get(key)
    }
    fn insert_mut(&mut self, key: u32, value: Raw) {
        self.0.insert_mut(key, value);
    }
}

impl<'s, K: Keyed, V: Shared> Table<'s, K, V> {
    /// A copy with one more entry.
    pub fn with<L, T: Ty>(
        &self,
        b: &Scope<'s, L>,
        key: impl Member<'s, K, Ty = T>,
        value: V::At<'s, T>,
    ) -> Self {
        let mut table = self.clone();
        table.insert(b, key, value);
        table
    }
}

fn number<K: Keyed>(b: Scope<'_, ()>, key: Raw) -> (u64, u32) {
    let state = &mut *b.state();
    (state.identity.0, K::number(key, state, KEY))
}

type Numbered = (TypeId, (Word, Word));
handles! {
    /// A key that stands for some terms of type `T`, such as those that are equal up to renaming.
    Class<>(Numbered) shared;
}
kinds! {
    /// The kind of handle that is a [`Class`].
    Classes<>: Class<T>(Numbered) shared;
}

impl<'s, T> Class<'s, T> {
    /// A key that is equal to those of the same type and number. The caller chooses what a number means.
    pub fn new(ty: Rep<'s, T>, number: u64) -> Self {
        Class::assume((ty.0, (Word(number as u32), Word((number >> 32) as u32))))
    }
    /// Its number, as plain data that can be hashed.
    pub fn number(self) -> u64 {
        let (_, (Word(low), Word(high))) = self.0;
        u64::from(high) << 32 | u64::from(low)
    }
}

/// A number for each class that has been a key.
pub(super) type Numbers = FxHashMap<[u32; 4], u32>;

impl Keyed for Classes {
    fn number(raw: Raw, state: &mut State, _: Key) -> u32 {
        let next = state.numbers.len() as u32;
        *state.numbers.entry(raw.0).or_insert(next)
    }
}

/// Marks kinds as [`Typed`], or as [`Keyed`] by their one word.
macro_rules! typed {
    ($($kind:ident<$($p:ident),*> $($keyed:ident)?;)*) => {$(
        impl<$($p),*> Sealed for $kind<$($p),*> {}
        impl<$($p),*> Typed for $kind<$($p),*> {}
        typed!(@ $($keyed)? $kind<$($p),*>);
    )*};
    (@ keyed $kind:ident<$($p:ident),*>) => { impl<$($p),*> Keyed for $kind<$($p),*> {} };
    (@ $($ignored:tt)*) => {};
}
use block::{Conts, Labels, Values};
typed! {
    Terms<S>;
    Exps<S, M>;
    Classes<>;
    Reps<> keyed;
    Signatures<> keyed;
    Values<> keyed;
    Conts<> keyed;
    Labels<F> keyed;
}
