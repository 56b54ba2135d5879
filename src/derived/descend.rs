//! The `_` arm of a pass: rebuild a term as it is, and run the pass on the terms inside it.

use super::{AnyTerm, attempt::attempt};
use crate::kernel::{rules::Judgement, *};
use crate::types::*;

/// A source term whose variables stand for terms of its own language, at the same types.
pub type Input<'s, S, J> = Exp<'s, S, Terms<Variables<S>>, J>;
pub(super) type Variables<S> = <<S as Sort>::Language as Grammar>::Variables;
/// The classes of [`Judgement`].
pub(super) type Type = ();
pub(super) type Form = [(); 0];
pub(super) type Here<'s, S> = Scope<'s, <S as Sort>::Language>;
/// The type of a term that a closure is generic in. A function at this type is compiled once.
pub type Any<'x> = Hidden<'x, 'T'>;

/// A kind of handle that a source variable of sort `S` can stand for in [`Exp::descend`].
pub trait StandsFor<S>: Shared + 'static {
    /// What a variable stands for when its binder is kept, and binds `x`.
    fn of_variable<'s, T: Ty>(x: Term<'s, S, T>) -> Self::At<'s, T>;
    /// The term to put where the variable is used.
    fn term<'s, T: Ty>(meaning: Self::At<'s, T>) -> Term<'s, S, T>;
}

impl<S: 'static> StandsFor<S> for Terms<S> {
    fn of_variable<'s, T: Ty>(x: Term<'s, S, T>) -> Term<'s, S, T> {
        x
    }
    fn term<'s, T: Ty>(meaning: Self::At<'s, T>) -> Term<'s, S, T> {
        meaning
    }
}

impl<'s, S: Traverse, M: StandsFor<Variables<S>>, T: Ty> Exp<'s, S, M, T> {
    /// Rebuilds this term by its own rule, with `pass` run on the nearest terms of its sort inside it.
    ///
    /// `pass` may use handles of `'s`, so it cannot enter an [`Isolated`] premise. That is copied.
    pub fn descend(
        self,
        b: &Here<'s, S>,
        pass: impl for<'i, 'x> FnMut(&Under<'i, 's, S::Language>, Exp<'i, S, M, Any<'x>>) -> Term<'i, S, Any<'x>>,
    ) -> Term<'s, S, T> {
        Is::hide(|is| S::rebuild(b, self.cast(is), &mut Inside(pass)).cast(is.sym()))
    }
    /// As [`descend`](Self::descend), for a pass that may fail. It is not called after it has.
    pub fn try_descend<E>(
        self,
        b: &Here<'s, S>,
        mut pass: impl for<'i, 'x> FnMut(
            &Under<'i, 's, S::Language>,
            Exp<'i, S, M, Any<'x>>,
        ) -> Result<Term<'i, S, Any<'x>>, E>,
    ) -> Result<Term<'s, S, T>, E> {
        attempt(|it| self.descend(b, |b, e| it.term(b, e.ty(b), || pass(b, e))))
    }
}

impl<'s, S: Traverse, M: StandsFor<Variables<S>>, J> Exp<'s, S, M, J> {
    /// Runs `pass` on each term of this premise, under binders that are kept as they are.
    pub fn through(
        self,
        b: &Here<'s, S>,
        pass: impl for<'i, 'x> FnMut(&Under<'i, 's, S::Language>, Exp<'i, S, M, Any<'x>>) -> Term<'i, S, Any<'x>>,
    ) -> Term<'s, S, J>
    where
        J: Descend<S>,
    {
        self.through_sort::<S>(b, pass)
    }
    /// As [`through`](Self::through), for a pass that may fail. It is not called after it has.
    pub fn try_through<E>(
        self,
        b: &Here<'s, S>,
        mut pass: impl for<'i, 'x> FnMut(
            &Under<'i, 's, S::Language>,
            Exp<'i, S, M, Any<'x>>,
        ) -> Result<Term<'i, S, Any<'x>>, E>,
    ) -> Result<Term<'s, S, J>, E>
    where
        J: Descend<S>,
    {
        attempt(|it| self.through(b, |b, e| it.term(b, e.ty(b), || pass(b, e))))
    }
    /// This term or premise as it is, with each variable replaced by what it stands for.
    pub fn to_term(self, b: &Here<'s, S>) -> Term<'s, S, J>
    where
        J: Descend<S>,
    {
        J::descend(b, self, &mut Everywhere::<S, M> { before: &mut |_, _| {}, after: &mut |_, term| term })
    }
    /// Runs `pass` on the outermost terms of the sort `Z` in this term or premise.
    pub fn through_sort<Z: Traverse<Language = S::Language>>(
        self,
        b: &Here<'s, S>,
        pass: impl for<'i, 'x> FnMut(&Under<'i, 's, S::Language>, Exp<'i, Z, M, Any<'x>>) -> Term<'i, Z, Any<'x>>,
    ) -> Term<'s, S, J>
    where
        J: Descend<S>,
    {
        J::descend(b, self, &mut Inside(pass))
    }
}

/// A pass over the terms of sort `Z`, in scopes inside `'s`.
#[allow(missing_docs, reason = "only the expansion of `language!` names it")]
pub trait Visit<'s, Z: Sort, M> {
    fn visit<'i, 'x>(
        &mut self,
        b: &Under<'i, 's, Z::Language>,
        exp: Exp<'i, Z, M, Any<'x>>,
    ) -> Term<'i, Z, Any<'x>>;
    /// The pass to run where these variables have just been bound, if that is not this one.
    fn under<'a, 'i: 'a>(
        &'a mut self,
        _: &Under<'i, 's, Z::Language>,
        _: &[AnyTerm<'i, Variables<Z>>],
    ) -> Option<Box<dyn Visit<'i, Z, M> + 'a>> {
        None
    }
    /// The pass to run in closed code, if there is one that holds no handle.
    fn closed(&mut self) -> Option<Box<dyn Visit<'static, Z, M> + '_>> {
        None
    }
}

struct Inside<F>(F);
impl<'s, Z: Sort, M, F> Visit<'s, Z, M> for Inside<F>
where
    F: for<'i, 'x> FnMut(&Under<'i, 's, Z::Language>, Exp<'i, Z, M, Any<'x>>) -> Term<'i, Z, Any<'x>>,
{
    fn visit<'i, 'x>(
        &mut self,
        b: &Under<'i, 's, Z::Language>,
        exp: Exp<'i, Z, M, Any<'x>>,
    ) -> Term<'i, Z, Any<'x>> {
        self.0(b, exp)
    }
}

pub(super) struct Everywhere<'a, Z: Sort, M> {
    pub before: &'a mut dyn for<'s, 'x> FnMut(&Here<'s, Z>, Exp<'s, Z, M, Any<'x>>),
    pub after: &'a mut dyn for<'s, 'x> FnMut(&Here<'s, Z>, Term<'s, Z, Any<'x>>) -> Term<'s, Z, Any<'x>>,
}
impl<Z: Traverse, M: StandsFor<Variables<Z>>> Visit<'static, Z, M> for Everywhere<'_, Z, M> {
    fn visit<'i, 'x>(
        &mut self,
        b: &Under<'i, 'static, Z::Language>,
        exp: Exp<'i, Z, M, Any<'x>>,
    ) -> Term<'i, Z, Any<'x>> {
        (self.before)(b, exp);
        let term = Z::rebuild(b, exp, self);
        (self.after)(b, term)
    }
    fn closed(&mut self) -> Option<Box<dyn Visit<'static, Z, M> + '_>> {
        Some(Box::new(Everywhere::<Z, M> { before: &mut *self.before, after: &mut *self.after }))
    }
}

/// A sort whose terms can be rebuilt rule by rule. [`language!`](crate::language) implements it.
#[allow(missing_docs, reason = "only the expansion of `language!` names it")]
pub trait Traverse: Sort + Sized {
    fn rebuild<'i, 's: 'i, 'x, Z: Traverse<Language = Self::Language>, M: StandsFor<Variables<Self>>>(
        b: &Here<'i, Self>,
        exp: Exp<'i, Self, M, Any<'x>>,
        pass: &mut dyn Visit<'s, Z, M>,
    ) -> Term<'i, Self, Any<'x>>;
}

/// Converts terms between two names for one sort.
struct SameSort<S, Z, M> {
    there: for<'s, 'x> fn(Exp<'s, S, M, Any<'x>>) -> Exp<'s, Z, M, Any<'x>>,
    back: for<'s, 'x> fn(Term<'s, Z, Any<'x>>) -> Term<'s, S, Any<'x>>,
}

/// Rust cannot choose an impl by whether two sorts differ, so this asks `Any`, at no cost at run time.
fn same_sort<S: Sort, Z: Sort, M: 'static>() -> Option<&'static SameSort<S, Z, M>> {
    let same: &dyn std::any::Any = &const { SameSort::<S, S, M> { there: |exp| exp, back: |term| term } };
    same.downcast_ref()
}

/// Each is `its class[parameters] the form, its method's body`.
macro_rules! descend {
    (@signature $name:ident $b:ident $exp:ident $pass:ident $($rest:tt)*) => {
        fn $name<'i, 's: 'i, Z: Traverse<Language = S::Language>, M: StandsFor<Variables<S>>>(
            $b: &Here<'i, S>,
            $exp: Exp<'i, S, M, Self>,
            $pass: &mut dyn Visit<'s, Z, M>,
        ) -> Term<'i, S, Self> $($rest)*
    };
    (|$b:ident, $exp:ident, $pass:ident| $($class:ident[$($p:tt)*] $form:ty => $body:expr;)*) => {
        /// A type, or a form of premise, whose terms of sort `S` a pass can be run on.
        #[allow(missing_docs, reason = "only the expansion of `language!` names it")]
        pub trait Descend<S: Traverse>: Sized {
            descend!(@signature descend $b $exp $pass;);
        }
        impl<S: Traverse, J: Judgement + DescendAs<S, J::Class>> Descend<S> for J {
            descend!(@signature descend $b $exp $pass { J::descend_as($b, $exp, $pass) });
        }
        pub trait DescendAs<S: Traverse, Class>: Sized {
            descend!(@signature descend_as $b $exp $pass;);
        }
        $(impl<S: Traverse, $($p)*> DescendAs<S, $class> for $form {
            descend!(@signature descend_as $b $exp $pass { $body });
        })*
    };
}
descend! { |b, exp, pass|
    Type[T: Ty] T => Is::hide(|is| term(b, exp.cast(is), pass).cast(is.sym()));
    Form[A: Ty, J: Descend<S>] Bind<A, J> =>
        b.bind(exp.param(b), |b, x| body(b, AnyOf::new(x), exp.open(b, M::of_variable(x)), pass));
    Form[B: Ty] TyBind<B> => b.ty_bind(|b, a| Descend::descend(b, exp.open(b, a), pass));
    Form[B: Ty, R: Ty] Unpack<B, R> =>
        b.unpack_bind(exp.package(b), |b, a, x| body(b, AnyOf::new(x), exp.open(b, a, M::of_variable(x)), pass));
    Form[L: Ty] Each<L> => b.each(exp.items(b).each::<Terms<S>>(|_, item| Descend::descend(b, item, pass)));
    Form[L: Ty, R: Ty] Arms<L, R> =>
        b.arms(exp.result(b), exp.items(b).each::<Binds<S, R>>(|_, arm| Descend::descend(b, arm, pass)));
    Form[D: Traverse<Language = S::Language>, L: Ty, R: Ty] Rec<D, L, R> => b.rec(exp.params(b), |b, xs| {
        let bound = xs.clone().collect(|_, x| AnyOf::new(x));
        let (defs, body) = exp.open(b, xs.each::<M>(|_, x| M::of_variable(x)));
        if let Some(mut pass) = pass.under(&b.inside(), &bound) {
            return (Descend::descend(b, defs, &mut *pass), R::descend(b, body, &mut *pass));
        }
        (Descend::descend(b, defs, pass), R::descend(b, body, pass))
    });
    Form[T: Ty] Isolated<T> => exp.isolate(b, |b, exp| match pass.closed() {
        Some(mut pass) => T::descend(b, exp, &mut *pass),
        None => exp.to_term(b),
    });
}

/// The body of a binder that has bound `x`.
fn body<'i, 's: 'i, S: Traverse, Z: Traverse<Language = S::Language>, M, J>(
    b: &Here<'i, S>,
    x: AnyTerm<'i, Variables<S>>,
    exp: Exp<'i, S, M, J>,
    pass: &mut dyn Visit<'s, Z, M>,
) -> Term<'i, S, J>
where
    M: StandsFor<Variables<S>>,
    J: Descend<S>,
{
    if let Some(mut pass) = pass.under(&b.inside(), &[x]) {
        return J::descend(b, exp, &mut *pass);
    }
    J::descend(b, exp, pass)
}

fn term<'i, 's: 'i, 'x, S: Traverse, Z: Traverse<Language = S::Language>, M: StandsFor<Variables<S>>>(
    b: &Here<'i, S>,
    exp: Exp<'i, S, M, Any<'x>>,
    pass: &mut dyn Visit<'s, Z, M>,
) -> Term<'i, S, Any<'x>> {
    match same_sort::<S, Z, M>() {
        Some(same) => (same.back)(pass.visit(&b.inside(), (same.there)(exp))),
        None => S::rebuild(b, exp, pass),
    }
}
