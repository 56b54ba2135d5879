//! Singletons: the run-time value that stands for a type.

use super::{data::*, handle::*, scope::*, *};
use crate::types::{
    family::Images,
    kind::{Row, Signature, Value},
    shape::{Binder, Parts, Pattern, Tag},
    *,
};
use std::marker::PhantomData;

/// The singleton of the type `T`, of kind `K`, whose variables are in scope `'s`.
pub struct Rep<'s, T, K = Value>(pub(super) TypeId, Marker<'s, (T, K)>);
handles!(@ shared Rep<T, K>(TypeId));

kinds! {
    /// The kind of handle that is a [`Rep`].
    Reps<>: Rep<T>(TypeId) shared;
    /// The kind of handle that is the singleton of a signature.
    Signatures<>: Rep<T, Signature>(TypeId) shared;
}

impl<T, K> Rep<'_, T, K> {
    pub(super) fn assume(ty: TypeId) -> Self {
        Rep(ty, PhantomData)
    }
    /// The type as plain data, which can be hashed. It means nothing in another program.
    pub fn id(self) -> TypeId {
        self.0
    }
}

impl<'s, T: Ty, K> Rep<'s, T, K> {
    /// The same, at an equal type.
    pub fn cast<U: Ty>(self, _: Is<T, U>) -> Rep<'s, U, K> {
        Rep::assume(self.0)
    }
    /// The same, with its type rewritten by a proof.
    pub fn by<P: Proof<L = T>>(self) -> Rep<'s, P::R, K> {
        Rep::assume(self.0)
    }
}

impl<'s, L: Ty> Rep<'s, L, Row> {
    /// The signature of code that takes these values and never returns.
    pub fn signature(self) -> Rep<'s, L, Signature> {
        Rep::assume(self.0)
    }
}

impl<'s, L> Scope<'s, L> {
    /// The singleton of a closed type, such as `Fun<Int, Bool>`.
    pub fn rep<T: Known>(&self) -> Rep<'s, T> {
        self.rep_of_kind()
    }
    /// The singleton of a closed row or signature.
    pub fn rep_of_kind<T: Known<K>, K>(&self) -> Rep<'s, T, K> {
        Rep::assume(self.state().store.types.fill(&T::SHAPE, &[]))
    }
    /// The value type that a template, such as `Ref<Hole>`, makes of one part.
    pub fn fill<Tpl, A: Ty, KA>(&self, a: Rep<'s, A, KA>) -> Rep<'s, Fill<Tpl, A>>
    where
        Tpl: Template<Z> + Pattern<Value, Z, (KA,)>,
    {
        // Singletons have no loose index, so the template's shifts do nothing.
        Rep::assume(self.state().store.types.fill(&Tpl::SHAPE, &[a.0]))
    }
    /// The type, row or signature that a template, such as `Fun<Hole, Hole<1>>`, makes of two parts.
    pub fn fill2<Tpl, A: Ty, B: Ty, KA, KB, K>(
        &self,
        a: Rep<'s, A, KA>,
        b: Rep<'s, B, KB>,
    ) -> Rep<'s, Fill<Tpl, A, B>, K>
    where
        Tpl: Template<Z> + Pattern<K, Z, (KA, KB)>,
    {
        Rep::assume(self.state().store.types.fill(&Tpl::SHAPE, &[a.0, b.0]))
    }
    /// The row or signature with `A` in front.
    pub fn cons<A: Ty, T: Ty, K>(&self, head: Rep<'s, A>, tail: Rep<'s, T, K>) -> Rep<'s, HCons<A, T>, K>
    where
        HCons<A, T>: Parts<K>,
    {
        Rep::assume(self.state().store.types.make(Tag::HCons, head.0, tail.0))
    }
    /// The first part of a type: `A` of `Fun<A, B>`, or `L` of `Tuple<L>`.
    pub fn first<T: Parts<K>, K>(&self, ty: Rep<'s, T, K>) -> Rep<'s, T::First, T::FirstKind> {
        Rep::assume(self.state().store.types.first(ty.0))
    }
    /// The second part of a type: `B` of `Fun<A, B>`.
    pub fn second<T: Parts<K>, K>(&self, ty: Rep<'s, T, K>) -> Rep<'s, T::Second, T::SecondKind> {
        Rep::assume(self.state().store.types.node(ty.0).second)
    }
    /// The body of `All`, `Exists`, `Mu` or `Poly`, with `U` put for its variable.
    pub fn instantiate<T: Binder, U: Ty>(
        &self,
        ty: Rep<'s, T, T::Kind>,
        with: Rep<'s, U>,
    ) -> Rep<'s, Subst<T::Body, U>, T::Kind> {
        Rep::assume(self.state().store.types.instantiate(ty.0, with.0))
    }
    /// The image of a type under a family.
    pub fn apply<F: Family, T: Ty, K>(&self, ty: Rep<'s, T, K>) -> Rep<'s, Apply<F, T>, K> {
        Rep::assume(self.state().store.types.apply(Images::new::<F>(), ty.0))
    }
    /// Compares two types in constant time.
    pub fn same<A: Ty, B: Ty, K>(&self, a: Rep<'s, A, K>, b: Rep<'s, B, K>) -> Option<Is<A, B>> {
        if a.0 == b.0 { Some(Is::ASSUMED) } else { None }
    }
    /// The items of a row.
    pub fn items<R: Ty>(&self, row: Rep<'s, R, Row>) -> Many<'s, Reps, R> {
        Many::assume(self.state().items(row.0))
    }
    /// One item of a row.
    pub fn item<R: Ty, A: Ty>(&self, row: Rep<'s, R, Row>, index: Index<R, A>) -> Rep<'s, A> {
        let Some(item) = self.state().store.types.item(row.0, index.0) else { ill_formed() };
        Rep::assume(item)
    }
    /// The row of some items.
    pub fn row<R: Ty>(&self, items: Many<'s, Reps, R>) -> Rep<'s, R, Row> {
        Rep::assume(self.state().store.types.row(&items.0.data()))
    }
}

impl env::State {
    pub(super) fn items(&self, row: TypeId) -> many::Items {
        self.store.types.items(row).collect()
    }
}
