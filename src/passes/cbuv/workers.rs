//! Workers: code that takes all its arguments at once, as a convention lays them out.

use super::boxes::{on_reference, receive, send};
use super::calls::{Taking, Then, take, uniform};
use super::unbox::{Dest, Source, Unboxer};
use super::values::{Translation, instance};
use super::{Comp, Embedded, Here, Match, hide};
use crate::cbuv::Build;
use crate::cbuv::convention::{Callee, Convention, ConventionView::*, Held};
use crate::types::{cbuv::Embed, *};
use crate::{Is, Lemmas};

/// What is left of a function once it has been given some of its arguments.
pub(super) enum Body<'s, B: Ty> {
    Source(Source<'s, B>),
    /// It was not written as an abstraction, so it is called in the uniform way.
    Built(Comp<'s, Embedded<B>>),
}

impl<B: Ty> Copy for Body<'_, B> {}
impl<B: Ty> Clone for Body<'_, B> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'s, B: Ty> Body<'s, B> {
    fn cast<C: Ty>(self, is: Is<B, C>) -> Body<'s, C> {
        match self {
            Body::Source(m) => Body::Source(m.cast(is)),
            Body::Built(m) => Body::Built(m.cast(Embed::of(is))),
        }
    }
    fn source(self) -> Option<Source<'s, B>> {
        if let Body::Source(m) = self { Some(m) } else { None }
    }
    fn built(self, pass: Unboxer<'_>, b: &Here<'s>) -> Comp<'s, Embedded<B>> {
        match self {
            Body::Source(m) => pass.computation(b, m),
            Body::Built(m) => m,
        }
    }
}

/// The code of a body, under a convention.
pub(super) fn worker<'s, B: Ty, Q: Ty>(
    pass: Unboxer<'_>,
    b: &Here<'s>,
    body: Body<'s, B>,
    convention: Convention<'s, B, Q>,
) -> Match<'s, Q> {
    hide(|source, is| code(pass, b, body.cast(source), convention.cast(source).cast_code(is)).cast(is.sym()))
}

fn code<'s, B: Ty, Q: Ty>(
    pass: Unboxer<'_>,
    b: &Here<'s>,
    body: Body<'s, B>,
    convention: Convention<'s, B, Q>,
) -> Match<'s, Q> {
    convention.matching(b, |view| match view {
        Parameter(is, code, layout, rest) => {
            let body = body.cast(is.sym());
            let abs = body.source().and_then(|m| m.as_abs(b));
            let arms = || {
                receive(b, layout, |b, x| match abs {
                    Some(m) => worker(pass, b, Body::Source(m.open(b, Held::Value(x))), rest),
                    None => {
                        worker(pass, b, Body::Built(b.eval(b.app(b.enter(body.built(pass, b)), x))), rest)
                    }
                })
            };
            pass.copied(layout.shapes(b), arms).cast(code)
        }
        Generic(is, code, convention) => generic(pass, b, body.cast(is.sym()), convention).cast(code),
        Curried(is, rest) => {
            let body = body.cast(is.sym());
            let function = body.source().and_then(|m| m.as_return(b)?.as_thunk(b)).map(Body::Source);
            let called = || {
                let m = body.built(pass, b);
                Body::Built(b.to(m, on_reference(b, b.first(b.type_of(m)), &|b, f| b.eval(b.call(f)))))
            };
            worker(pass, b, function.unwrap_or_else(called), rest)
        }
        Returns(is, code, layout) => {
            let answer = b.fill::<Returner<Hole>, _, _>(layout.types().1);
            let then: Then<'_, 's, _, _> = &|b, callee| {
                take(b, callee, (Taking::Forwarded, answer), &|b, result, _| {
                    send(b, layout, uniform(b, result), &|b, result| b.ret(result))
                })
            };
            let body = match body.cast(is.sym()) {
                Body::Source(m) => pass.comp(b, m, Dest::tail(answer, then)),
                Body::Built(m) => then(&b.inside(), Callee::uniform(b, m)),
            };
            b.on_eval(body).cast(code)
        }
        Runs(code) => b.on_eval(body.built(pass, b)).cast(code),
    })
}

fn generic<'s, B: Ty, Q: Ty>(
    pass: Unboxer<'_>,
    b: &Here<'s>,
    body: Body<'s, All<B>>,
    convention: Convention<'s, All<B>, All<Q>>,
) -> Match<'s, All<Q>> {
    b.on_type::<Q>(b.ty_bind(|b, a| {
        let rest = match body.source().and_then(|m: Source<_>| m.as_ty_abs(b, a)) {
            Some(m) => Body::Source(m),
            None => Body::Built(instance::<B, _>(b, body.built(pass, b), a)),
        };
        worker(pass, b, rest, convention.instantiate(b, a))
    }))
}
