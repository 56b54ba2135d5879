//! Lemmas at types that cannot be written, because a view has hidden them. A handle shows the type.

use crate::kernel::{block::Val, *};
use crate::types::*;

/// A handle that shows a type, or a form of premise, to a lemma.
pub trait Shows {
    /// What it shows.
    type It;
}
impl<T, K> Shows for Rep<'_, T, K> {
    type It = T;
}
impl<S, M, T> Shows for Exp<'_, S, M, T> {
    type It = T;
}
impl<S, T> Shows for Term<'_, S, T> {
    type It = T;
}
impl<T> Shows for Val<'_, T> {
    type It = T;
}

/// A type, or a form of premise, that binds a type variable.
#[diagnostic::on_unimplemented(message = "`{Self}` binds no type variable")]
pub trait Binding {
    /// What is under the binder.
    type Body: Ty;
}
macro_rules! bindings {
    ($($binder:ident<B $(, $other:ident)?>),*) => {$(
        impl<B: Ty $(, $other)?> Binding for $binder<B $(, $other)?> {
            type Body = B;
        }
    )*};
}
bindings!(All<B>, Exists<B>, Mu<B>, Poly<B>, Lam<B>, TyBind<B>, Unpack<B, R>);

/// What every [`Family`] offers.
pub trait Lemmas: Family + Sized {
    /// The image of a singleton.
    fn ty<'s, L, T: Ty, K>(b: &Scope<'s, L>, ty: Rep<'s, T, K>) -> Rep<'s, Apply<Self, T>, K> {
        b.apply::<Self, T, K>(ty)
    }
    /// Equal types have equal images.
    fn of<A: Ty, B: Ty>(is: Is<A, B>) -> Is<Apply<Self, A>, Apply<Self, B>> {
        is.apply::<Self>()
    }
    /// [`Commutes`], at the body of `binder` and at the type of `argument`.
    fn commutes<B: Ty, U: Ty>(
        _binder: impl Shows<It: Binding<Body = B>>,
        _argument: impl Shows<It = U>,
    ) -> Is<Apply<Self, Subst<B, U>>, Subst<Apply<Self, B>, Apply<Self, U>>> {
        Is::by::<Commutes<Self, B, U>>()
    }
}
impl<F: Family> Lemmas for F {}

/// [`Cancel`], at the types of two handles.
pub fn cancel<T: Ty, U: Ty>(
    _ty: impl Shows<It = T>,
    _argument: impl Shows<It = U>,
) -> Is<Subst<Shift<T>, U>, T> {
    Is::by::<Cancel<T, U>>()
}

/// From a body to the type that binds its variable.
enum Generalising {}
impl TypeFn for Generalising {
    type Of<B: Ty> = All<B>;
}

impl<A: Ty, B: Ty> Is<A, B> {
    /// Equal bodies are equal at the type of `argument`.
    pub fn at<U: Ty>(self, _argument: impl Shows<It = U>) -> Is<Subst<A, U>, Subst<B, U>> {
        self.apply::<Generalising>().instances::<U>()
    }
}

/// From a type to the body `B` at that type.
struct Instantiating<B>(std::marker::PhantomData<B>);
impl<B: Ty> TypeFn for Instantiating<B> {
    type Of<U: Ty> = Subst<B, U>;
}

impl<A: Ty, B: Ty> Is<Mu<A>, Mu<B>> {
    /// Equal recursive types are equal when unrolled, as a rule for `unfold (fold x)` needs.
    pub fn unfolded(self) -> Is<Unfolded<A>, Unfolded<B>> {
        let bodies = self.bodies().apply::<Generalising>().instances::<Mu<A>>();
        bodies.then(self.apply::<Instantiating<B>>())
    }
}
