//! Using a known function: giving it arguments, taking its result, and wrapping it for code that
//! expects the uniform representation.

use super::boxes::{on_reference, rebox, receive, send};
use super::values::{cast, instance};
use super::{Call, Comp, Embedded, Here, Match, Under, Value, hide};
use crate::cbuv::Build;
use crate::cbuv::convention::{Callee, Convention, ConventionView::*, Held};
use crate::types::cbuv::{Embed, Uniform};
use crate::types::*;
use crate::{Is, Lemmas, Rep};

/// What follows once a computation of type `B` is ready to run, in any scope inside `'o`.
pub(super) type Then<'a, 'o, B, R> = &'a dyn for<'i> Fn(&Under<'i, 'o>, Callee<'i, B>) -> Comp<'i, R>;

/// A value in the uniform representation. A known function gets a closure round its wrapper.
pub(super) fn uniform<'s, A: Ty>(b: &Here<'s>, held: Held<'s, A>) -> Value<'s, Uniform<A>> {
    match held {
        Held::Value(value) => value,
        Held::Function(function) => function.with(|is, callee| cast(b.clos(b.on_eval(wrap(b, callee))), is)),
    }
}

/// The wrapper: takes boxed arguments one at a time, makes the call, and boxes its result.
pub(super) fn wrap<'s, B: Ty>(b: &Here<'s>, callee: Callee<'s, B>) -> Comp<'s, Embedded<B>> {
    Is::hide(|is| wrapper(b, callee.cast(is)).cast(Embed::of(is.sym())))
}

fn wrapper<'s, B: Ty>(b: &Here<'s>, callee: Callee<'s, B>) -> Comp<'s, Embedded<B>> {
    callee.matching(b, |call, view| match view {
        Parameter(is, code, layout, rest) => {
            let code = on_reference(b, layout.types().0, &|b, x| {
                send(b, layout, x, &|b, it| wrap(b, Callee::new(b.app(call.cast(code.sym()), it), rest)))
            });
            b.proc(code).cast(Embed::of(is))
        }
        Generic(is, code, convention) => {
            generic_wrapper(b, call.cast(code.sym()), convention).cast(Embed::of(is))
        }
        Curried(is, rest) => {
            b.ret(uniform(b, Held::Function(Callee::new(call, rest).suspend()))).cast(Embed::of(is))
        }
        Returns(is, code, layout) => {
            let comp = b.finish(call.cast(code.sym()));
            let comp = match layout.unchanged() {
                Some(same) => comp.cast(same.sym().within::<Returner<Hole>>()),
                None => b.to(comp, receive(b, layout, |b, result| b.on_eval(b.ret(result)))),
            };
            comp.cast(Embed::of(is))
        }
        Runs(code) => b.finish(call.cast(code.sym())),
    })
}

fn generic_wrapper<'s, B: Ty, Q: Ty>(
    b: &Here<'s>,
    call: Call<'s, All<Q>>,
    convention: Convention<'s, All<B>, All<Q>>,
) -> Comp<'s, Embedded<All<B>>> {
    b.proc(b.on_type::<Eval<Embedded<B>>>(b.ty_bind(|b, a| {
        let callee = Callee::new(b.ty_app(call, a), convention.instantiate(b, a));
        b.on_eval(wrap(b, callee).by::<Commutes<Embed, B, Free<'_>>>())
    })))
}

/// Gives a callee one argument. `then` is called once.
pub(super) fn apply<'s, 'o: 's, A: Ty, B: Ty, R: Ty>(
    b: &Here<'s>,
    callee: Callee<'s, Fun<A, B>>,
    argument: Value<'s, Uniform<A>>,
    then: Then<'_, 'o, B, R>,
) -> Comp<'s, R> {
    callee.matching(b, |call, view| {
        let Parameter(is, code, layout, rest) = view else {
            return then(&b.inside(), Callee::uniform(b, b.eval(b.app(b.enter(wrap(b, callee)), argument))));
        };
        let (parameter, result) = is.parts::<kind::Value>();
        let (call, argument, rest) =
            (call.cast(code.sym()), cast(argument, parameter.sym()), rest.cast(result));
        if layout.shapes(b) == 1 || b.is_box(argument) {
            return send(b, layout, argument, &|b, it| then(&b.inside(), Callee::new(b.app(call, it), rest)));
        }
        // To open a sum here would copy all that follows, so that waits for the other arguments.
        let choose = send(b, layout, argument, &|b, it| b.proc(forward(b, b.app(call, it), rest)));
        then(&b.inside(), Callee::new(b.enter(choose), rest))
    })
}

/// `{ q -> L q }`, for every copattern `q`.
fn forward<'s, B: Ty, Q: Ty>(
    b: &Here<'s>,
    call: Call<'s, Q>,
    convention: Convention<'s, B, Q>,
) -> Match<'s, Q> {
    hide(|source, code| expand(b, call.cast(code), convention.cast(source).cast_code(code)).cast(code.sym()))
}

fn expand<'s, B: Ty, Q: Ty>(
    b: &Here<'s>,
    call: Call<'s, Q>,
    convention: Convention<'s, B, Q>,
) -> Match<'s, Q> {
    convention.matching(b, |view| match view {
        Parameter(_, code, layout, rest) => {
            b.on_shapes(layout, |b, it| forward(b, b.app(call.cast(code.sym()), it), rest)).cast(code)
        }
        Generic(_, code, convention) => {
            let call = call.cast(code.sym());
            b.on_type(b.ty_bind(|b, a| forward(b, b.ty_app(call, a), convention.instantiate(b, a))))
                .cast(code)
        }
        Curried(_, rest) => forward(b, call, rest),
        Returns(_, code, _) => b.on_eval(b.finish(call.cast(code.sym()))).cast(code),
        Runs(code) => b.on_eval(b.finish(call.cast(code.sym()))).cast(code),
    })
}

/// Gives a callee a type argument.
pub(super) fn instantiate<'s, B: Ty, T: Ty>(
    b: &Here<'s>,
    callee: Callee<'s, All<B>>,
    at: Rep<'s, T>,
) -> Callee<'s, Subst<B, T>> {
    callee.matching(b, |call, view| match view {
        Generic(is, code, convention) => Callee::new(
            b.ty_app(call.cast(code.sym()), Embed::ty(b, at)),
            convention.cast(is).instantiate(b, at),
        ),
        _ => Callee::uniform(b, instance::<B, T>(b, wrap(b, callee), at)),
    })
}

/// How to take a callee's result.
#[derive(Clone, Copy)]
pub(super) enum Taking {
    /// What follows is written once.
    Once,
    /// It may be written once for each shape of the result.
    EachShape,
    /// It only returns the result, so a call that has the right type can be a tail call.
    Forwarded,
}

/// Runs a callee and gives `then` its result, and the number of copies that there are of `then`.
pub(super) fn take<'s, 'o: 's, A: Ty, R: Ty>(
    b: &Here<'s>,
    callee: Callee<'s, Returner<A>>,
    (how, answer): (Taking, Rep<'s, R>),
    then: &dyn for<'i> Fn(&Under<'i, 'o>, Held<'i, A>, usize) -> Comp<'i, R>,
) -> Comp<'s, R> {
    let boxed = || {
        let comp = wrap(b, callee);
        b.to(comp, on_reference(b, b.first(b.type_of(comp)), &|b, x| then(b, Held::Value(x), 1)))
    };
    callee.matching(b, |call, view| match view {
        Curried(is, rest) => {
            let function = Callee::new(call, rest).suspend().cast(is.parts::<kind::Value>().0);
            then(&b.inside(), Held::Function(function), 1)
        }
        Returns(is, code, layout) => {
            let (is, comp) = (is.parts::<kind::Value>().0, b.finish(call.cast(code.sym())));
            // Two functions are planned apart, so whether their results are laid out alike is a fact of this input.
            if let (Taking::Forwarded, Some(same)) = (how, b.same(b.type_of(comp), answer)) {
                return comp.cast(same);
            }
            match (b.returned(comp), layout.shapes(b), how) {
                (Some(result), ..) => then(&b.inside(), Held::Value(cast(rebox(b, layout, result), is)), 1),
                (None, 2.., Taking::Once) => boxed(),
                (None, copies, _) => b.to(
                    comp,
                    receive(b, layout, |b, it| {
                        b.on_eval(then(&b.inside(), Held::Value(cast(it, is)), copies))
                    }),
                ),
            }
        }
        _ => boxed(),
    })
}
