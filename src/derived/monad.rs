//! Monads in System F, for a translation that wraps every result.

use crate::kernel::{prim::Prim, *};
use crate::sf::{Build, Expr, Sf};
use crate::types::*;

type E<'s, T> = Term<'s, Expr, T>;

/// A monad for [`Exp::descend_monadic`]: `Of<T>` is the type of a computation that gives a `T`.
///
/// System F's own effects stay in order if [`bind`](Self::bind) evaluates `first` only as it runs it.
pub trait Monad: TypeFn + 'static {
    /// The singleton of a computation's type.
    fn ty<'s, T: Ty>(b: &Scope<'s, Sf>, result: Rep<'s, T>) -> Rep<'s, Self::Of<T>>;
    /// The computation that gives `value`, which is pure.
    fn ret<'s, T: Ty>(b: &Scope<'s, Sf>, value: E<'s, T>) -> E<'s, Self::Of<T>>;
    /// Runs `first`, and then `rest`. That may use its term any number of times, so give it a variable, or
    /// a small pure term.
    fn bind<'s, A: Ty, R: Ty>(
        b: &Scope<'s, Sf>,
        first: E<'s, Self::Of<A>>,
        result: Rep<'s, R>,
        rest: impl for<'i> FnOnce(&Under<'i, 's, Sf>, E<'i, A>) -> E<'i, Self::Of<R>>,
    ) -> E<'s, Self::Of<R>>;

    /// As [`ret`](Self::ret), for a term that may have effects.
    fn lift<'s, T: Ty>(b: &Scope<'s, Sf>, term: E<'s, T>) -> E<'s, Self::Of<T>> {
        if term.is_pure(b) { Self::ret(b, term) } else { b.let_in(term, |b, x| Self::ret(b, x)) }
    }
    /// What a primitive operation becomes, once its operands have run. By default it is [lifted](Self::lift).
    fn prim<'s, L: Ty, R: Ty>(
        b: &Scope<'s, Sf>,
        op: Prim<'s, L, R>,
        operands: Many<'s, Terms<Expr>, L>,
    ) -> E<'s, Self::Of<R>> {
        Self::lift(b, b.op(op, operands))
    }
    /// What `let` becomes. By default it is [`bind`](Self::bind).
    fn define<'s, A: Ty, R: Ty>(
        b: &Scope<'s, Sf>,
        first: E<'s, Self::Of<A>>,
        result: Rep<'s, R>,
        rest: impl for<'i> FnOnce(&Under<'i, 's, Sf>, E<'i, A>) -> E<'i, Self::Of<R>>,
    ) -> E<'s, Self::Of<R>> {
        Self::bind::<A, R>(b, first, result, rest)
    }
    /// What `first; rest` becomes. By default it is [`bind`](Self::bind).
    fn sequence<'s, R: Ty>(
        b: &Scope<'s, Sf>,
        first: E<'s, Self::Of<Unit>>,
        result: Rep<'s, R>,
        rest: E<'s, Self::Of<R>>,
    ) -> E<'s, Self::Of<R>> {
        Self::bind::<Unit, R>(b, first, result, |_, _| rest)
    }
}

/// Wraps nothing. Its `bind` names nothing either: every rule but `let` and `;` uses each operand once, in order.
pub(super) enum Unwrapped {}
impl TypeFn for Unwrapped {
    type Of<T: Ty> = T;
}
impl Monad for Unwrapped {
    fn ty<'s, T: Ty>(_: &Scope<'s, Sf>, result: Rep<'s, T>) -> Rep<'s, T> {
        result
    }
    fn ret<'s, T: Ty>(_: &Scope<'s, Sf>, value: E<'s, T>) -> E<'s, T> {
        value
    }
    fn bind<'s, A: Ty, R: Ty>(
        b: &Scope<'s, Sf>,
        first: E<'s, A>,
        _: Rep<'s, R>,
        rest: impl for<'i> FnOnce(&Under<'i, 's, Sf>, E<'i, A>) -> E<'i, R>,
    ) -> E<'s, R> {
        rest(&b.inside(), first)
    }
    fn lift<'s, T: Ty>(_: &Scope<'s, Sf>, term: E<'s, T>) -> E<'s, T> {
        term
    }
    fn define<'s, A: Ty, R: Ty>(
        b: &Scope<'s, Sf>,
        first: E<'s, A>,
        _: Rep<'s, R>,
        rest: impl for<'i> FnOnce(&Under<'i, 's, Sf>, E<'i, A>) -> E<'i, R>,
    ) -> E<'s, R> {
        b.let_in(first, rest)
    }
    fn sequence<'s, R: Ty>(b: &Scope<'s, Sf>, first: E<'s, Unit>, _: Rep<'s, R>, rest: E<'s, R>) -> E<'s, R> {
        b.sequence(first, rest)
    }
}
