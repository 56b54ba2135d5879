//! Takes a translation into another language under binders and along lists, as
//! [`Exp::through`] does within one language.

use super::{Lemmas, Substitute, Substitutes, view::Any};
use crate::kernel::*;
use crate::types::{kind::Row, *};
use std::marker::PhantomData;

type Here<'s, S> = Scope<'s, <S as Sort>::Language>;
type Image<M, T> = <<M as Carries>::Types as TypeFn>::Of<T>;
type Pass<'a, From, M, To> = &'a mut dyn for<'i, 'x> FnMut(
    &Here<'i, To>,
    Exp<'i, From, M, Any<'x>>,
) -> Term<'i, To, Image<M, Any<'x>>>;

impl<'s, S, M: Carries, J> Exp<'s, S, M, J> {
    /// Runs `pass` on this term, or on each term of this premise, under binders of the target language.
    ///
    /// `pass` is only ever called at a hidden type, so it can be a function that has one instance.
    /// Types are kept, unless variables stand for `Via<Terms<_>, F>`: then the family `F` maps them.
    pub fn over<To: Sort<Language: Grammar<Variables = M::Variables>>, Class>(
        self,
        b: &Here<'s, To>,
        mut pass: impl for<'i, 'x> FnMut(&Here<'i, To>, Exp<'i, S, M, Any<'x>>) -> Term<'i, To, Image<M, Any<'x>>>,
    ) -> Term<'s, To, J::Image>
    where
        J: Form<M, Class>,
    {
        J::over(b, self, &mut pass)
    }
}

impl<'s, S, M: Carries, D, G: Ty, R: Ty> Exp<'s, S, M, Rec<D, G, R>> {
    /// As [`over`](Self::over), with one pass for the definitions and one for the body.
    pub fn over_group<Def, To: Sort<Language: Grammar<Variables = M::Variables>>>(
        self,
        b: &Here<'s, To>,
        def: impl for<'i, 'x> FnMut(&Here<'i, To>, Exp<'i, D, M, Any<'x>>) -> Term<'i, Def, Image<M, Any<'x>>>,
        body: impl for<'i, 'x> FnMut(&Here<'i, To>, Exp<'i, S, M, Any<'x>>) -> Term<'i, To, Image<M, Any<'x>>>,
    ) -> Term<'s, To, Rec<Def, Image<M, G>, Image<M, R>>>
    where
        Def: Sort<Language = To::Language>,
    {
        let row = self.params(b);
        b.rec(M::Types::ty(b, row), |b, xs| {
            let (defs, rest) = self.open(b, M::Types::unapplied(row, xs).each::<M>(|_, x| M::carry(x)));
            (defs.over::<Def, Premise>(b, def), rest.over::<To, Type>(b, body))
        })
    }
}

/// A kind of handle that a source variable can stand for in [`Exp::over`].
pub trait Carries: Shared {
    /// The sort of the target's variables.
    type Variables;
    /// What becomes of types.
    type Types: Retypes;
    /// What a source variable stands for, when the binder in the target binds `x`.
    fn carry<'s, T: Ty>(x: Term<'s, Self::Variables, Image<Self, T>>) -> Self::At<'s, T>;
}
impl<V> Carries for Terms<V> {
    type Variables = V;
    type Types = Id;
    fn carry<'s, T: Ty>(x: Term<'s, V, T>) -> Term<'s, V, T> {
        x
    }
}
impl<S, V> Carries for Substitutes<S, V> {
    type Variables = V;
    type Types = Id;
    fn carry<'s, T: Ty>(x: Term<'s, V, T>) -> Self::At<'s, T> {
        Substitute::Built(x)
    }
}
impl<V, F: KeepsData> Carries for Via<Terms<V>, F> {
    type Variables = V;
    type Types = Mapped<F>;
    fn carry<'s, T: Ty>(x: Term<'s, V, Apply<F, T>>) -> Self::At<'s, T> {
        x
    }
}

/// A function on types that commutes with rows and binders.
pub trait Retypes: TypeFn + Sized {
    fn ty<'s, L, T: Ty, K>(b: &Scope<'s, L>, ty: Rep<'s, T, K>) -> Rep<'s, Self::Of<T>, K>;
    fn exists<B: Ty>() -> Is<Self::Of<Exists<B>>, Exists<Self::Of<B>>>;
    fn opened<'i, B: Ty>() -> Is<Self::Of<Subst<B, Free<'i>>>, Subst<Self::Of<B>, Free<'i>>>;
    fn applied<H: Handle, L: Ty>(items: Many<'_, Via<H, Self>, L>) -> Many<'_, H, Self::Of<L>>;
    fn unapplied<'s, H: Handle, L: Ty>(
        row: Rep<'s, L, Row>,
        items: Many<'s, H, Self::Of<L>>,
    ) -> Many<'s, Via<H, Self>, L>;
}

impl Retypes for Id {
    fn ty<'s, L, T: Ty, K>(_: &Scope<'s, L>, ty: Rep<'s, T, K>) -> Rep<'s, T, K> {
        ty
    }
    fn exists<B: Ty>() -> Is<Exists<B>, Exists<B>> {
        Is::REFL
    }
    fn opened<'i, B: Ty>() -> Is<Subst<B, Free<'i>>, Subst<B, Free<'i>>> {
        Is::REFL
    }
    fn applied<H: Handle, L: Ty>(items: Many<'_, Via<H, Id>, L>) -> Many<'_, H, L> {
        items.each::<H>(|_, item| item)
    }
    fn unapplied<'s, H: Handle, L: Ty>(_: Rep<'s, L, Row>, items: Many<'s, H, L>) -> Many<'s, Via<H, Id>, L> {
        items.each::<Via<H, Id>>(|_, item| item)
    }
}

/// The family `F`, under a name that rustc can tell from [`Id`].
pub struct Mapped<F>(PhantomData<F>);
impl<F: Family> TypeFn for Mapped<F> {
    type Of<T: Ty> = Apply<F, T>;
}
impl<F: KeepsData> Retypes for Mapped<F> {
    fn ty<'s, L, T: Ty, K>(b: &Scope<'s, L>, ty: Rep<'s, T, K>) -> Rep<'s, Apply<F, T>, K> {
        F::ty(b, ty)
    }
    fn exists<B: Ty>() -> Is<Apply<F, Exists<B>>, Exists<Apply<F, B>>> {
        Is::REFL
    }
    fn opened<'i, B: Ty>() -> Is<Apply<F, Subst<B, Free<'i>>>, Subst<Apply<F, B>, Free<'i>>> {
        Is::by::<Commutes<F, B, Free<'i>>>()
    }
    fn applied<H: Handle, L: Ty>(items: Many<'_, Via<H, Self>, L>) -> Many<'_, H, Apply<F, L>> {
        items.each::<Via<H, F>>(|_, item| item).applied()
    }
    fn unapplied<'s, H: Handle, L: Ty>(
        row: Rep<'s, L, Row>,
        items: Many<'s, H, Apply<F, L>>,
    ) -> Many<'s, Via<H, Self>, L> {
        Many::<Via<H, F>, L>::from_applied(row, items).each::<Via<H, Self>>(|_, item| item)
    }
}

pub enum Type {}
pub enum Premise {}

/// Each is `[parameters] the form: its class => its image, its translation`.
macro_rules! forms {
    (|$b:ident, $exp:ident, $pass:ident| $([$($p:ident),*] $form:ty: $class:ty => $image:ty, $body:expr;)*) => {
        /// A [`Type`], or a form of [`Premise`]. Outside the kernel's crate, only that keeps the impls apart.
        pub trait Form<M: Carries, Class>: Sized {
            type Image;
            fn over<'s, From, To: Sort<Language: Grammar<Variables = M::Variables>>>(
                b: &Here<'s, To>,
                exp: Exp<'s, From, M, Self>,
                pass: Pass<From, M, To>,
            ) -> Term<'s, To, Self::Image>;
        }
        $(impl<M: Carries, $($p: Ty),*> Form<M, $class> for $form {
            type Image = $image;
            fn over<'s, From, To: Sort<Language: Grammar<Variables = M::Variables>>>(
                $b: &Here<'s, To>,
                $exp: Exp<'s, From, M, Self>,
                $pass: Pass<From, M, To>,
            ) -> Term<'s, To, $image> {
                $body
            }
        })*
    };
}
forms! { |b, exp, pass|
    [T] T: Type => Image<M, T>, term(b, exp, pass);
    [A, R] Bind<A, R>: Premise => Bind<Image<M, A>, Image<M, R>>,
        b.bind(M::Types::ty(b, exp.param(b)), |b, x| term(b, exp.open(b, M::carry::<A>(x)), pass));
    [B] TyBind<B>: Premise => TyBind<Image<M, B>>,
        b.ty_bind(|b, a| term(b, exp.open(b, a), pass).cast(M::Types::opened::<B>()));
    [B, R] Unpack<B, R>: Premise => Unpack<Image<M, B>, Image<M, R>>,
        b.unpack_bind(M::Types::ty(b, exp.package(b)).cast(M::Types::exists::<B>()), |b, a, x| {
            term(b, exp.open(b, a, M::carry(x.cast(M::Types::opened::<B>().sym()))), pass)
        });
    [L] Each<L>: Premise => Each<Image<M, L>>,
        b.each(M::Types::applied(exp.items(b).each::<Via<Terms<To>, M::Types>>(|_, item| term(b, item, pass))));
    [L, R] Arms<L, R>: Premise => Arms<Image<M, L>, Image<M, R>>, {
        let arms = exp.items(b).each::<Via<Binds<To, Image<M, R>>, M::Types>>(|_, arm| {
            Form::<M, Premise>::over(b, arm, pass)
        });
        b.arms(M::Types::ty(b, exp.result(b)), M::Types::applied(arms))
    };
}

fn term<'s, From, M: Carries, To: Sort, T: Ty>(
    b: &Here<'s, To>,
    exp: Exp<'s, From, M, T>,
    pass: Pass<From, M, To>,
) -> Term<'s, To, Image<M, T>> {
    Is::hide(|is| pass(b, exp.cast(is)).cast(is.sym().apply::<M::Types>()))
}
