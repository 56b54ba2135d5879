//! Singletons: the run-time value that stands for a type.

use super::{scope::*, table::TypeId, *};
use crate::types::{
    Erased,
    family::Images,
    kind::{Row, Signature, Value},
    shape::{Binder, Parts, Pattern, Tag},
    *,
};
use std::marker::PhantomData;

/// The singleton of the type `T`, of kind `K`, whose variables are in scope `'s`.
pub struct Rep<'s, T, K = Value>(pub(super) TypeId, Marker<'s, (T, K)>);
always_copy!(Rep<'s, T, K>);

impl<T, K> Rep<'_, T, K> {
    pub(super) fn assume(ty: TypeId) -> Self {
        Rep(ty, PhantomData)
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

/// Two singletons that [`Scope::check_same`] found to differ.
#[derive(Clone, Debug, thiserror::Error)]
#[error("the types `{left}` and `{right}` differ")]
pub struct Unequal {
    left: String,
    right: String,
}

impl Unequal {
    /// The two types, as text.
    pub fn types(&self) -> (&str, &str) {
        (&self.left, &self.right)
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
    /// The value type that the template `Tpl` makes of one part.
    pub fn fill<Tpl, A: Ty, KA>(&self, a: Rep<'s, A, KA>) -> Rep<'s, Fill<Tpl, A>>
    where
        Tpl: Template<Z> + Pattern<Value, Z, (KA,)>,
    {
        // Singletons have no loose index, so the template's shifts do nothing.
        Rep::assume(self.state().store.types.fill(&Tpl::SHAPE, &[a.0]))
    }
    /// The type, row or signature that the template `Tpl` makes of two parts.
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
        (a.0 == b.0).then_some(Is::ASSUMED)
    }
    /// As [`same`](Self::same), for an equation that ought to hold but is too much work to prove.
    pub fn check_same<A: Ty, B: Ty, K>(
        &self,
        a: Rep<'s, A, K>,
        b: Rep<'s, B, K>,
    ) -> Result<Is<A, B>, Unequal> {
        self.same(a, b).ok_or_else(|| Unequal { left: self.show(a), right: self.show(b) })
    }
    /// A type as text.
    pub fn show<T: Ty, K>(&self, ty: Rep<'s, T, K>) -> String {
        crate::lang::print::show_type::<()>(&self.state().store, ty.0)
    }

    /// Case analysis on a type.
    pub fn type_case<T: Ty, C: TypeCases<'s, T>>(&self, ty: Rep<'s, T>, cases: C) -> C::Out {
        type E = Erased;
        let (tag, ty) = (self.state().store.types.node(ty.0).tag, ty.0);
        match tag {
            Tag::Int => cases.int(Is::ASSUMED),
            Tag::Float => cases.float(Is::ASSUMED),
            Tag::Str => cases.string(Is::ASSUMED),
            Tag::Tuple if ty == self.rep::<Unit>().0 => cases.unit(Is::ASSUMED, Rep::assume(ty)),
            Tag::Tuple => cases.tuple::<E>(Is::ASSUMED, Rep::assume(ty)),
            Tag::Sum => cases.sum::<E>(Is::ASSUMED, Rep::assume(ty)),
            Tag::Fun => cases.fun::<E, E>(Is::ASSUMED, Rep::assume(ty)),
            Tag::All => cases.all::<E>(Is::ASSUMED, Rep::assume(ty)),
            Tag::Exists => cases.exists::<E>(Is::ASSUMED, Rep::assume(ty)),
            Tag::Mu => cases.mu::<E>(Is::ASSUMED, Rep::assume(ty)),
            Tag::Ref => cases.reference::<E>(Is::ASSUMED, Rep::assume(ty)),
            Tag::Array => cases.array::<E>(Is::ASSUMED, Rep::assume(ty)),
            _ => cases.other(),
        }
    }
}

macro_rules! type_cases {
    ($($leaf:ident $base:ident)*; $($case:ident $former:ident<$($p:ident),*>)*) => {
        /// The cases of [`Scope::type_case`]. Each falls back on [`other`](Self::other).
        pub trait TypeCases<'s, T: Ty>: Sized {
            /// What the analysis gives.
            type Out;
            /// A type variable, or a former whose case is not written.
            fn other(self) -> Self::Out;
            /// `T` is [`Unit`]. This one falls back on [`tuple`](Self::tuple).
            fn unit(self, is: Is<Unit, T>, ty: Rep<'s, Unit>) -> Self::Out {
                self.tuple(is, ty)
            }
            $(#[doc = concat!("`T` is [`", stringify!($base), "`].")]
            fn $leaf(self, _: Is<$base, T>) -> Self::Out {
                self.other()
            })*
            $(#[doc = concat!("`T` is made by [`", stringify!($former), "`].")]
            fn $case<$($p: Ty),*>(self, _: Is<$former<$($p),*>, T>, _: Rep<'s, $former<$($p),*>>) -> Self::Out {
                self.other()
            })*
        }
    };
}
type_cases! {
    int Int float Float string Str;
    tuple Tuple<L> sum Sum<L> fun Fun<A, B> all All<B> exists Exists<B> mu Mu<B> reference Ref<A> array Array<A>
}

/// The kind of handle that is a [`Rep`].
pub enum Reps {}
impl Sealed for Reps {}
impl Shared for Reps {}
impl Handle for Reps {
    type At<'s, T: Ty> = Rep<'s, T>;
    fn raw<T: Ty>(rep: Rep<'_, T>, _: Key) -> Raw {
        Raw(rep.0.0, 0)
    }
    fn wrap<'s, T: Ty>(raw: Raw, _: Key) -> Rep<'s, T> {
        Rep::assume(TypeId(raw.0))
    }
}

impl<'s, L> Scope<'s, L> {
    /// The items of a row.
    pub fn items<R: Ty>(&self, row: Rep<'s, R, Row>) -> Many<'s, Reps, R> {
        Many::assume(self.state().store.types.items(row.0).map(|ty| Raw(ty.0, 0)).collect())
    }
    /// One item of a row.
    pub fn item<R: Ty, A: Ty>(&self, row: Rep<'s, R, Row>, index: Index<R, A>) -> Rep<'s, A> {
        Rep::assume(self.state().store.types.item(row.0, index.0).unwrap_or_else(|| ill_formed()))
    }
    /// The row of some items.
    pub fn row<R: Ty>(&self, items: Many<'s, Reps, R>) -> Rep<'s, R, Row> {
        let items: Vec<_> = items.ids().map(TypeId).collect();
        Rep::assume(self.state().store.types.row(&items))
    }
}
