//! Workers: code that takes all its arguments at once, as a convention lays them out.

use super::boxes::{on_reference, receive, send};
use super::calls::{Taking, Then, uniform};
use super::unbox::{Dest, Source, Unboxer};
use super::values::Translation;
use super::{Call, Comp, Embedded, Here, Match};
use crate::Is;
use crate::cbuv::Build;
use crate::cbuv::convention::{Callee, Convention, ConventionCases, Held, Layout};
use crate::types::cbuv::{Embed, Uniform};
use crate::types::*;

/// The code of `m`, under a convention.
pub(super) fn worker<'s, B: Ty, Q: Ty>(
    pass: Unboxer<'_>,
    b: &Here<'s>,
    m: Source<'s, B>,
    convention: Convention<'s, B, Q>,
) -> Match<'s, Q> {
    Body::Source(m).code(pass, b, convention)
}

/// What is left of a function once it has been given some of its arguments.
enum Body<'s, B: Ty> {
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
    fn code<Q: Ty>(self, pass: Unboxer<'_>, b: &Here<'s>, convention: Convention<'s, B, Q>) -> Match<'s, Q> {
        convention.case(b, Working { pass, b: *b, body: self })
    }
    fn cast<C: Ty>(self, is: Is<B, C>) -> Body<'s, C> {
        match self {
            Body::Source(m) => Body::Source(m.cast(is)),
            Body::Built(m) => Body::Built(m.cast(is.apply::<Embed>())),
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

struct Working<'a, 's, B: Ty> {
    pass: Unboxer<'a>,
    b: Here<'s>,
    body: Body<'s, B>,
}

impl<'s, B: Ty, Q: Ty> ConventionCases<'s, B, Q> for Working<'_, 's, B> {
    type Out = Match<'s, Q>;

    fn parameter<A: Ty, C: Ty, P: Ty, R: Ty>(
        self,
        source: Is<Fun<A, C>, B>,
        code: Is<Fun<P, R>, Q>,
        layout: Layout<'s, Uniform<A>, P>,
        rest: Convention<'s, C, R>,
    ) -> Self::Out {
        let (pass, body) = (self.pass, self.body.cast(source.sym()));
        let abs = body.source().and_then(|m| m.as_abs(&self.b));
        let arms = || {
            receive(&self.b, layout, |b, x| match abs {
                Some(m) => Body::Source(m.open(b, Held::Value(x))).code(pass, b, rest),
                None => Body::Built(b.eval(b.app(b.enter(body.built(pass, b)), x))).code(pass, b, rest),
            })
        };
        pass.copied(layout.shapes(&self.b), arms).cast(code)
    }
    fn generic<C: Ty, R: Ty>(
        self,
        source: Is<All<C>, B>,
        code: Is<All<R>, Q>,
        convention: Convention<'s, All<C>, All<R>>,
    ) -> Self::Out {
        let (pass, body) = (self.pass, self.body.cast(source.sym()));
        let rest = self.b.ty_bind(|b, a| {
            let called = || b.eval(b.ty_app(b.enter(body.built(pass, b)), a));
            let instance = match body.source().and_then(|m: Source<_>| m.as_ty_abs(b, a)) {
                Some(m) => Body::Source(m),
                None => Body::Built(called().by::<Sym<Commutes<Embed, C, Free<'_>>>>()),
            };
            instance.code(pass, b, convention.instantiate(b, a))
        });
        self.b.on_type::<R>(rest).cast(code)
    }
    fn curried<C: Ty>(self, source: Is<Returner<Thunk<C>>, B>, rest: Convention<'s, C, Q>) -> Self::Out {
        let (pass, b, body) = (self.pass, &self.b, self.body.cast(source.sym()));
        let function = match body.source().and_then(|m| m.as_return(b)?.as_thunk(b)) {
            Some(m) => Body::Source(m),
            None => {
                let m = body.built(pass, b);
                Body::Built(b.to(m, on_reference(b, b.first(b.type_of(m)), &|b, f| b.eval(b.call(f)))))
            }
        };
        function.code(pass, b, rest)
    }
    fn returns<A: Ty, P: Ty>(
        self,
        source: Is<Returner<A>, B>,
        code: Is<Gives<P>, Q>,
        layout: Layout<'s, Uniform<A>, P>,
    ) -> Self::Out {
        let (b, answer) = (&self.b, self.b.fill::<Returner<Hole>, _, _>(layout.types().1));
        let then: Then<'_, 's, Returner<A>, Returner<P>> = &|b, callee| {
            let taking = Taking {
                splits: true,
                forwards: Some(answer),
                then: &|b, result, _| send(b, layout, uniform(b, result), &|b, result| b.ret(result)),
            };
            taking.from(b, callee)
        };
        let body = match self.body.cast(source.sym()) {
            Body::Source(m) => self.pass.comp(b, m, Dest { is_tail: true, is_small: true, answer, then }),
            Body::Built(m) => then(&b.inside(), Callee::uniform(b, m)),
        };
        b.on_eval(body).cast(code)
    }
    fn runs(self, code: Is<Eval<Embedded<B>>, Q>) -> Self::Out {
        self.b.on_eval(self.body.built(self.pass, &self.b)).cast(code)
    }
}

/// `{ q -> L q }`, for every copattern `q`.
pub(super) fn forward<'s, B: Ty, Q: Ty>(
    b: &Here<'s>,
    call: Call<'s, Q>,
    convention: Convention<'s, B, Q>,
) -> Match<'s, Q> {
    convention.case(b, Forwarding(*b, call))
}

struct Forwarding<'s, Q>(Here<'s>, Call<'s, Q>);

impl<'s, B: Ty, Q: Ty> ConventionCases<'s, B, Q> for Forwarding<'s, Q> {
    type Out = Match<'s, Q>;

    fn parameter<A: Ty, C: Ty, P: Ty, R: Ty>(
        self,
        _: Is<Fun<A, C>, B>,
        code: Is<Fun<P, R>, Q>,
        layout: Layout<'s, Uniform<A>, P>,
        rest: Convention<'s, C, R>,
    ) -> Self::Out {
        let call = self.1.cast(code.sym());
        self.0.on_shapes(layout, |b, argument| forward(b, b.app(call, argument), rest)).cast(code)
    }
    fn generic<C: Ty, R: Ty>(
        self,
        _: Is<All<C>, B>,
        code: Is<All<R>, Q>,
        convention: Convention<'s, All<C>, All<R>>,
    ) -> Self::Out {
        let call = self.1.cast(code.sym());
        let rest = self.0.ty_bind(|b, a| forward(b, b.ty_app(call, a), convention.instantiate(b, a)));
        self.0.on_type::<R>(rest).cast(code)
    }
    fn curried<C: Ty>(self, _: Is<Returner<Thunk<C>>, B>, rest: Convention<'s, C, Q>) -> Self::Out {
        forward(&self.0, self.1, rest)
    }
    fn returns<A: Ty, P: Ty>(
        self,
        _: Is<Returner<A>, B>,
        code: Is<Gives<P>, Q>,
        _: Layout<'s, Uniform<A>, P>,
    ) -> Self::Out {
        self.0.on_eval(self.0.finish(self.1.cast(code.sym()))).cast(code)
    }
    fn runs(self, code: Is<Eval<Embedded<B>>, Q>) -> Self::Out {
        self.0.on_eval(self.0.finish(self.1.cast(code.sym()))).cast(code)
    }
}
