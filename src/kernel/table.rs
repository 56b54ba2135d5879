//! Tables of typed keys and values, in which one key has one type.

use super::{data::*, env::State, handle::*, scope::*, *};
use crate::types::Ty;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::marker::PhantomData;

/// A kind of handle that can be a table's key. Two keys that are equal have one type.
///
/// Terms are equal if they apply the same rules to the same variables and constants, in constant
/// time once each has been met. A binder is equal only to itself.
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

impl<S> Keyed for Terms<S> {
    fn number(raw: Raw, state: &mut State, _: Key) -> u32 {
        state.numbers.of(&state.store, NodeId::from_raw(raw)).0
    }
}

/// For each node that has been a key, the first such node that is equal to it.
#[derive(Default)]
pub(super) struct Numbers {
    known: FxHashMap<NodeId, NodeId>,
    by_shape: FxHashMap<(TypeId, Head, Vec<NodeId>), NodeId>,
}

#[derive(PartialEq, Eq, Hash)]
enum Head {
    Var(VarId),
    Rule(std::any::TypeId, u32),
    Prim(Op, TypeId),
    Bits(u64),
    Str(std::sync::Arc<[u8]>),
    Datum(Datum),
    /// The type and the parts say it all.
    Other,
}

impl Numbers {
    fn of(&mut self, store: &Store, node: NodeId) -> NodeId {
        if let Some(&known) = self.known.get(&node) {
            return known;
        }
        let head = match store.kind(node) {
            Kind::Var(var) => Head::Var(var),
            Kind::Rule(rule, _) => Head::Rule((rule.sort)(), rule.index),
            Kind::Prim(op, ty) => Head::Prim(op, ty),
            Kind::Index(position) => Head::Bits(position.into()),
            Kind::Literal(at) => match &store.literals[at] {
                Literal::Int(n) => Head::Bits(*n as u64),
                Literal::Float(x) => Head::Bits(x.to_bits()),
                Literal::Str(bytes) => Head::Str(bytes.clone()),
            },
            Kind::Datum(at) => Head::Datum(store.datum(at).clone()),
            Kind::Each(_) | Kind::Arms(_) | Kind::Rep => Head::Other,
            Kind::Bind { .. } | Kind::TyBind { .. } | Kind::Unpack { .. } | Kind::Rec { .. } => return node,
        };
        let parts = deep(|| store.parts(node).map(|part| self.of(store, part)).collect());
        let first = *self.by_shape.entry((store.node(node).ty, head, parts)).or_insert(node);
        *self.known.entry(node).or_insert(first)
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
    Reps<> keyed;
    Signatures<> keyed;
    Values<> keyed;
    Conts<> keyed;
    Labels<F> keyed;
}
