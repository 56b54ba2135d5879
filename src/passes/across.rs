//! Takes a translation between tree languages that keeps types under binders and along lists, as
//! [`Rebuild`] does within one language.

use crate::{types::*, *};

type Here<'s, S> = Scope<'s, <S as Sort>::Language>;
type Variables<S> = <<S as Sort>::Language as Grammar>::Variables;

/// A kind of handle that can hold a term of sort `V`, so that one variable can stand for another.
pub(super) trait Holds<V>: Shared {
    fn hold<T: Ty>(term: Term<'_, V, T>) -> Self::At<'_, T>;
}
impl<V> Holds<V> for Terms<V> {
    fn hold<T: Ty>(term: Term<'_, V, T>) -> Term<'_, V, T> {
        term
    }
}
impl<S, V> Holds<V> for Substitutes<S, V> {
    fn hold<T: Ty>(term: Term<'_, V, T>) -> Substitute<'_, S, V, T> {
        Substitute::Built(term)
    }
}

/// A translation from the sort `From` to the sort `To`, whose variables stand for handles of kind `M`.
pub(super) trait Across<From, To: Sort, M = Terms<Variables<To>>>: Copy {
    fn term<'s, T: Ty>(self, b: &Here<'s, To>, e: Exp<'s, From, M, T>) -> Term<'s, To, T>;
}

/// Translates a term, or each term in a premise.
pub(super) fn across<'s, From, To: Sort, M, P, Class, J: Form<From, To, M, P, Class>>(
    b: &Here<'s, To>,
    pass: P,
    e: Exp<'s, From, M, J>,
) -> Term<'s, To, J> {
    J::translate(b, pass, e)
}

/// The variables of a recursive group, as what the source's variables stand for.
pub(super) fn held<V, M: Holds<V>, L: Ty>(variables: Many<'_, Terms<V>, L>) -> Many<'_, M, L> {
    variables.map(Hold)
}

struct Hold;
impl<'s, V, M: Holds<V>, L: Ty> EachItem<'s, Terms<V>, M, L> for Hold {
    fn item<A: Ty>(&mut self, _: Index<L, A>, x: Term<'s, V, A>) -> M::At<'s, A> {
        M::hold(x)
    }
}

pub(super) enum Type {}
pub(super) enum Premise {}

/// A [`Type`], or a form of [`Premise`]. Outside the library, only that keeps the impls apart.
pub(super) trait Form<From, To: Sort, M, P, Class>: Sized {
    fn translate<'s>(b: &Here<'s, To>, pass: P, e: Exp<'s, From, M, Self>) -> Term<'s, To, Self>;
}

impl<From, To: Sort, M, P: Across<From, To, M>, T: Ty> Form<From, To, M, P, Type> for T {
    fn translate<'s>(b: &Here<'s, To>, pass: P, e: Exp<'s, From, M, T>) -> Term<'s, To, T> {
        pass.term(b, e)
    }
}

macro_rules! forms {
    ($($form:ident<$($part:ident),*> |$b:ident, $pass:ident, $e:ident| $body:expr;)*) => {$(
        impl<From, To: Sort, M: Holds<Variables<To>>, P: Across<From, To, M>, $($part: Ty),*> Form<From, To, M, P, Premise>
            for $form<$($part),*>
        {
            fn translate<'s>($b: &Here<'s, To>, $pass: P, $e: Exp<'s, From, M, Self>) -> Term<'s, To, Self> {
                $body
            }
        }
    )*};
}
forms! {
    Bind<A, R> |b, pass, e| b.bind(e.param(b), |b, x| pass.term(b, e.open(b, M::hold(x))));
    TyBind<B> |b, pass, e| b.ty_bind(|b, a| pass.term(b, e.open(b, a)));
    Unpack<B, R> |b, pass, e| b.unpack_bind(e.package(b), |b, a, x| pass.term(b, e.open(b, a, M::hold(x))));
    Each<L> |b, pass, e| b.each(e.items(b).map::<Terms<To>>(Items::<To, P>(*b, pass)));
    Arms<L, R> |b, pass, e| b.arms(e.result(b), e.items(b).map::<Binds<To, R>>(Items::<To, P>(*b, pass)));
}

struct Items<'s, To: Sort, P>(Here<'s, To>, P);

impl<'s, From, To: Sort, M, P: Across<From, To, M>, L: Ty> EachItem<'s, Exps<From, M>, Terms<To>, L>
    for Items<'s, To, P>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, e: Exp<'s, From, M, A>) -> Term<'s, To, A> {
        self.1.term(&self.0, e)
    }
}
impl<'s, From, To: Sort, M: Holds<Variables<To>>, P: Across<From, To, M>, L: Ty, R: Ty>
    EachItem<'s, Branches<From, M, R>, Binds<To, R>, L> for Items<'s, To, P>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, arm: Exp<'s, From, M, Bind<A, R>>) -> Term<'s, To, Bind<A, R>> {
        across(&self.0, self.1, arm)
    }
}

/// Cases that apply the target's rule of the same name, for a struct whose first field is the scope.
/// The premises between the semicolons are terms, which `$pass` translates.
macro_rules! namesakes {
    ($pass:expr; $(
        $rule:ident<$($p:ident),*>(
            $($before:ident: $b:ty),*; $($term:ident: $t:ty),* $(; $after:ident: $a:ty)?
        ) -> $result:ty;
    )*) => {$(
        fn $rule<$($p: Ty),*>(self, is: Is<$result, T>, $($before: $b,)* $($term: $t,)* $($after: $a)?) -> Self::Out {
            self.0.$rule::<$($p),*>($($before,)* $(across(&self.0, $pass, $term),)* $($after)?).cast(is)
        }
    )*};
}
pub(super) use namesakes;
