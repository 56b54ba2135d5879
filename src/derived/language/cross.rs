//! Takes the premises of a shared rule from a language to its base, or back.
//!
//! It follows the rule's schema, so that it has a [`Preserved`] lemma for each type that it meets.

#![allow(missing_docs, reason = "only the expansion of `language!` names these")]

use super::preserved::{Bare, Images, Preserved};
use crate::derived::over::{Carries, Retypes};
use crate::derived::view::Any;
use crate::kernel::{prim::Prim, rules::*, *};
use crate::types::*;

pub type Image<M, T> = <<M as Carries>::Types as TypeFn>::Of<T>;
type Mapping<M, V> = Images<<M as Carries>::Types, V>;
type Variables<D> = <<D as Direction>::Target as Grammar>::Variables;

/// What a source variable can stand for in `to_base` and `from_base`: `Terms<S>`, or `Via<Terms<S>, F>`
/// for a family that [keeps data](KeepsData).
pub trait Follows: Carries + 'static {
    /// The term to put where the variable is used.
    fn term<'s, T: Ty>(meaning: Self::At<'s, T>) -> Term<'s, Self::Variables, Image<Self, T>>;
    #[doc(hidden)]
    fn index<L: Ty, A: Ty>(index: Index<L, A>) -> Index<Image<Self, L>, Image<Self, A>>;
    #[doc(hidden)]
    fn prim<'s, Lang, L: Ty, R: Ty>(
        b: &Scope<'s, Lang>,
        op: Prim<'s, L, R>,
    ) -> Prim<'s, Image<Self, L>, Image<Self, R>>;
}
impl<V: 'static> Follows for Terms<V> {
    fn term<'s, T: Ty>(meaning: Self::At<'s, T>) -> Term<'s, V, T> {
        meaning
    }
    fn index<L: Ty, A: Ty>(index: Index<L, A>) -> Index<L, A> {
        index
    }
    fn prim<'s, Lang, L: Ty, R: Ty>(_: &Scope<'s, Lang>, op: Prim<'s, L, R>) -> Prim<'s, L, R> {
        op
    }
}
impl<V: 'static, F: KeepsData> Follows for Via<Terms<V>, F> {
    fn term<'s, T: Ty>(meaning: Self::At<'s, T>) -> Term<'s, V, Apply<F, T>> {
        meaning
    }
    fn index<L: Ty, A: Ty>(index: Index<L, A>) -> Index<Apply<F, L>, Apply<F, A>> {
        index.apply::<F>()
    }
    fn prim<'s, Lang, L: Ty, R: Ty>(
        b: &Scope<'s, Lang>,
        op: Prim<'s, L, R>,
    ) -> Prim<'s, Apply<F, L>, Apply<F, R>> {
        op.apply::<F, Lang>(b)
    }
}

/// To a language's base, or from it.
pub trait Direction: Sized + 'static {
    type Target: Grammar;
    /// A [`Pass`] for each inherited sort.
    type Passes<'a, 's: 'a, M: Follows>;
}

/// What is done with the terms of one sort.
pub enum Pass<'a, 's: 'a, D: Direction, From: 'static, To: 'static, M: Follows> {
    Given(
        &'a mut dyn for<'i, 'x> FnMut(
            &Under<'i, 's, D::Target>,
            Exp<'i, From, M, Any<'x>>,
        ) -> Term<'i, To, Image<M, Any<'x>>>,
    ),
    /// Every rule of the sort is shared. As a bound on this impl or that, it would be a cycle.
    Shared(
        for<'i, 'x> fn(
            &Under<'i, 's, D::Target>,
            Exp<'i, From, M, Any<'x>>,
            &mut D::Passes<'a, 's, M>,
        ) -> Term<'i, To, Image<M, Any<'x>>>,
    ),
}

/// The direction takes the sort `From` to the sort `To`.
pub trait Reaches<From: 'static, To: 'static>: Direction {
    /// The rules of `From` that `To` lacks.
    type Differing<'s, 'x, M: Follows, T: Ty, N>;
    fn pass<'p, 'a, 's: 'a, M: Follows>(
        passes: &'p mut Self::Passes<'a, 's, M>,
    ) -> &'p mut Pass<'a, 's, Self, From, To, M>;
}

/// What `M` does to types leaves each shared rule of the sort a rule.
pub trait Steps<From: 'static, To: 'static, M: Follows>: Reaches<From, To> {
    fn step<'i, 'a, 's: 'i + 'a, 'x, T: Ty, N>(
        b: &Scope<'i, Self::Target>,
        found: Found<'i, 'x, From, M, T, N>,
        passes: &mut Self::Passes<'a, 's, M>,
    ) -> Result<Term<'i, To, Image<M, T>>, Self::Differing<'i, 'x, M, T, N>>;
}

fn term<'i, 'a, 's: 'i + 'a, D: Reaches<From, To>, From: 'static, To: 'static, M: Follows, T: Ty>(
    b: &Scope<'i, D::Target>,
    exp: Exp<'i, From, M, T>,
    passes: &mut D::Passes<'a, 's, M>,
) -> Term<'i, To, Image<M, T>> {
    Is::hide(|is| {
        let term = match D::pass(passes) {
            Pass::Given(pass) => pass(&b.inside(), exp.cast(is)),
            &mut Pass::Shared(pass) => pass(&b.inside(), exp.cast(is), passes),
        };
        term.cast(is.sym().apply::<M::Types>())
    })
}

/// The schema of a premise, or a tuple of them.
pub trait Schemas {
    /// What a view gives, or with `Built` for `M` what the builder takes.
    type At<'s, M: Mode, V: Metavariables>;
}

/// These premises can be made into those of `To`.
pub trait Cross<To: Schemas, D: Direction, M: Follows>: Schemas {
    fn cross<'i, 'a, 's: 'i + 'a, V: Metavariables>(
        b: &Scope<'i, D::Target>,
        it: Self::At<'i, M, V>,
        passes: &mut D::Passes<'a, 's, M>,
    ) -> To::At<'i, Built, Mapping<M, V>>;
}

/// Each is `[parameters] the schema => its handle; [parameters] from => to, the translation`.
macro_rules! premises {
    (|$b:ident, $it:ident, $passes:ident| $(
        [$($p:tt)*] $schema:ty => $handle:ty; [$($q:tt)*] $from:ty => $to:ty, $body:expr;
    )*) => {$(
        impl<$($p)*> Schemas for $schema {
            type At<'s, M: Mode, V: Metavariables> = $handle;
        }
        #[allow(unused_variables, clippy::unused_unit, reason = "a rule may have no terms for premises")]
        impl<D: Direction, M: Follows, $($q)*> Cross<$to, D, M> for $from {
            fn cross<'i, 'a, 's: 'i + 'a, V: Metavariables>(
                $b: &Scope<'i, D::Target>,
                $it: Self::At<'i, M, V>,
                $passes: &mut D::Passes<'a, 's, M>,
            ) -> <$to as Schemas>::At<'i, Built, Mapping<M, V>> {
                $body
            }
        }
    )*};
    ($(($($p:ident $q:ident $n:tt)*))*) => { premises! { |b, it, passes| $(
        [$($p: Schemas),*] ($($p,)*) => ($($p::At<'s, M, V>,)*);
        [$($q: Schemas, $p: Cross<$q, D, M>),*] ($($p,)*) => ($($q,)*), ($($p::cross::<V>(b, it.$n, passes),)*);
    )* } };
}
premises! { |b, it, passes|
    [So, J: Form] Sub<So, J> => M::Part<'s, So, J::At<V>>;
    [From, To, K: Form, J: CrossForm<K, From, To, D, M, <J as Form>::Class>] Sub<From, J> => Sub<To, K>,
        J::cross::<V>(b, it, passes);

    [T: Schema] RepOf<T> => Rep<'s, At<T, V>>;
    [T: Preserved<M::Types>] RepOf<T> => RepOf<T>, M::Types::ty(b, it).cast(T::is::<V>());

    [L: Schema, A: Schema] IndexOf<L, A> => Index<At<L, V>, At<A, V>>;
    [L: Preserved<M::Types>, A: Preserved<M::Types>] IndexOf<L, A> => IndexOf<L, A>,
        M::index(it).cast(L::is::<V>()).holding(A::is::<V>());

    [L: Schema, R: Schema] PrimOf<L, R> => Prim<'s, At<L, V>, At<R, V>>;
    [L: Preserved<M::Types>, R: Preserved<M::Types>] PrimOf<L, R> => PrimOf<L, R>,
        M::prim(b, it).cast(L::is::<V>(), R::is::<V>());

    [X, const IS_LITERAL: bool] DataOf<X, IS_LITERAL> => X;
    [X, const IS_LITERAL: bool] DataOf<X, IS_LITERAL> => DataOf<X, IS_LITERAL>, it;
}
premises! {
    () (P0 Q0 0) (P0 Q0 0 P1 Q1 1) (P0 Q0 0 P1 Q1 1 P2 Q2 2) (P0 Q0 0 P1 Q1 1 P2 Q2 2 P3 Q3 3)
    (P0 Q0 0 P1 Q1 1 P2 Q2 2 P3 Q3 3 P4 Q4 4) (P0 Q0 0 P1 Q1 1 P2 Q2 2 P3 Q3 3 P4 Q4 4 P5 Q5 5)
}

/// A premise of this form and the sort `From` can be made into one of the form `K` and the sort `To`.
#[diagnostic::on_unimplemented(
    message = "a shared rule has a premise of the form `{Self}`, which cannot be translated unseen",
    note = "a closure cannot enter an `Isolated` premise: remove that rule and add it again, so that the pass is given it"
)]
pub trait CrossForm<K: Form, From, To, D: Direction, M: Follows, Class>: Form {
    fn cross<'i, 'a, 's: 'i + 'a, V: Metavariables>(
        b: &Scope<'i, D::Target>,
        exp: Exp<'i, From, M, Self::At<V>>,
        passes: &mut D::Passes<'a, 's, M>,
    ) -> Term<'i, To, K::At<Mapping<M, V>>>;
}

/// Each is `<schemas> [other parameters] from => to: its class, [other bounds] the translation`.
macro_rules! forms {
    (|$b:ident, $exp:ident, $passes:ident| $(
        <$($p:ident),*> [$($q:tt)*] $from:ty => $to:ty: $class:ty, [$($bound:tt)*] $body:expr;
    )*) => {$(
        impl<From: 'static, To: 'static, D, M, $($p: Preserved<M::Types>,)* $($q)*> CrossForm<$to, From, To, D, M, $class> for $from
        where
            D: Reaches<From, To>,
            M: Follows<Variables = Variables<D>>,
            $($bound)*
        {
            fn cross<'i, 'a, 's: 'i + 'a, V: Metavariables>(
                $b: &Scope<'i, D::Target>,
                $exp: Exp<'i, From, M, <Self as Form>::At<V>>,
                $passes: &mut D::Passes<'a, 's, M>,
            ) -> Term<'i, To, <$to as Form>::At<Mapping<M, V>>> {
                $body
            }
        }
    )*};
}
type Premise = [(); 0];
forms! { |b, exp, passes|
    <T> [] T => T: (), [] term::<D, From, To, M, _>(b, exp, passes).cast(T::is::<V>());

    <A> [K: Form, J: CrossForm<K, From, To, D, M, <J as Form>::Class>] Bind<A, J> => Bind<A, K>: Premise, []
        b.bind(M::Types::ty(b, exp.param(b)).cast(A::is::<V>()), |b, x| {
            J::cross::<V>(b, exp.open(b, M::carry::<At<A, V>>(x.cast(A::is::<V>().sym()))), passes)
        });

    <B> [] TyBind<B> => TyBind<B>: Premise, [] b.ty_bind::<To, At<B, Mapping<M, V>>>(|b, a| {
        let body = term::<D, From, To, M, _>(b, exp.open(b, a), passes);
        body.cast(M::Types::opened::<At<B, V>>().then(B::is::<V>().at(a)))
    });

    <B, R> [] Unpack<B, R> => Unpack<B, R>: Premise, [] {
        let package = M::Types::exists::<At<B, V>>().then(B::is::<V>().apply::<Bare<Exists<()>>>());
        b.unpack_bind(M::Types::ty(b, exp.package(b)).cast(package), |b, a, x| {
            let x = M::carry(x.cast(M::Types::opened::<At<B, V>>().then(B::is::<V>().at(a)).sym()));
            term::<D, From, To, M, _>(b, exp.open(b, a, x), passes).cast(R::is::<V>())
        })
    };

    <L> [] Each<L> => Each<L>: Premise, [] {
        let items = exp.items(b).each::<Via<Terms<To>, M::Types>>(|_, item| term::<D, From, To, M, _>(b, item, passes));
        b.each(M::Types::applied(items).cast(L::is::<V>()))
    };

    <L, R> [] Arms<L, R> => Arms<L, R>: Premise, [] {
        let arms = exp.items(b).each::<Via<Binds<To, At<R, Mapping<M, V>>>, M::Types>>(|_, arm| {
            b.bind(M::Types::ty(b, arm.param(b)), |b, x| {
                term::<D, From, To, M, _>(b, arm.open(b, M::carry(x)), passes).cast(R::is::<V>())
            })
        });
        b.arms(M::Types::ty(b, exp.result(b)).cast(R::is::<V>()), M::Types::applied(arms).cast(L::is::<V>()))
    };

    <L, R> [Def: Sort, ToDef: Sort] Rec<Def, L, R> => Rec<ToDef, L, R>: Premise, [D: Reaches<Def, ToDef>] {
        let row = exp.params(b);
        b.rec(M::Types::ty(b, row).cast(L::is::<V>()), |b, xs| {
            let xs = M::Types::unapplied(row, xs.cast(L::is::<V>().sym())).each::<M>(|_, x| M::carry(x));
            let (defs, body) = exp.open(b, xs);
            let defs = <Each<L> as CrossForm<Each<L>, Def, ToDef, D, M, Premise>>::cross::<V>(b, defs, passes);
            (defs, term::<D, From, To, M, _>(b, body, passes).cast(R::is::<V>()))
        })
    };
}
