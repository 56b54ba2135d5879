//! Using a known function: giving it arguments, taking its result, and wrapping it for code that
//! expects the uniform representation.

use super::boxes::{on_reference, rebox, receive, send};
use super::values::cast;
use super::workers::forward;
use super::{Call, Comp, Embedded, Here, Under, Value};
use crate::cbuv::Build;
use crate::cbuv::convention::{Callee, Convention, ConventionCases, Held, Layout, WithCallee, WithSuspended};
use crate::types::cbuv::{Embed, Uniform};
use crate::types::{kind, *};
use crate::{Is, Rep};

/// What follows once a computation of type `B` is ready to run, in any scope inside `'o`.
pub(super) type Then<'a, 'o, B, R> = &'a dyn for<'i> Fn(&Under<'i, 'o>, Callee<'i, B>) -> Comp<'i, R>;

/// A callee, and the scope in which it is being looked at.
struct Site<'s, B>(Here<'s>, Callee<'s, B>);

/// What a callee does next. A case that is not written takes it through its wrapper.
trait Cases<'s, B: Ty>: Sized {
    type Out;
    fn uniform(self, b: &Here<'s>, comp: Comp<'s, Embedded<B>>) -> Self::Out;
    fn wrapped(self, Site(b, callee): Site<'s, B>) -> Self::Out {
        self.uniform(&b, wrap(&b, callee))
    }
    fn parameter<A: Ty, C: Ty, P: Ty, Q: Ty>(
        self,
        site: Site<'s, B>,
        _: Is<Fun<A, C>, B>,
        _: Parameter<'s, A, C, P, Q>,
    ) -> Self::Out {
        self.wrapped(site)
    }
    fn generic<C: Ty, Q: Ty>(
        self,
        site: Site<'s, B>,
        _: Is<All<C>, B>,
        _: Call<'s, All<Q>>,
        _: Convention<'s, All<C>, All<Q>>,
    ) -> Self::Out {
        self.wrapped(site)
    }
    fn curried<C: Ty>(self, site: Site<'s, B>, _: Is<Returner<Thunk<C>>, B>, _: Callee<'s, C>) -> Self::Out {
        self.wrapped(site)
    }
    fn returns<A: Ty, P: Ty>(
        self,
        site: Site<'s, B>,
        _: Is<Returner<A>, B>,
        _: Comp<'s, Returner<P>>,
        _: Layout<'s, Uniform<A>, P>,
    ) -> Self::Out {
        self.wrapped(site)
    }
}

/// A call that takes an `A` as a `P`, and goes on to stand for a `C`.
struct Parameter<'s, A: Ty, C, P, Q> {
    call: Call<'s, Fun<P, Q>>,
    layout: Layout<'s, Uniform<A>, P>,
    rest: Convention<'s, C, Q>,
}

fn case<'s, B: Ty, C: Cases<'s, B>>(b: &Here<'s>, callee: Callee<'s, B>, cases: C) -> C::Out {
    callee.open(b, Opened { site: Site(*b, callee), cases, call: () })
}

struct Opened<'s, B, C, L> {
    site: Site<'s, B>,
    cases: C,
    call: L,
}

impl<'s, B: Ty, C: Cases<'s, B>> WithCallee<'s, B> for Opened<'s, B, C, ()> {
    type Out = C::Out;
    fn with<Q: Ty>(self, call: Call<'s, Q>, convention: Convention<'s, B, Q>) -> C::Out {
        let Opened { site, cases, .. } = self;
        convention.case(&site.0.scope(), Opened { site, cases, call })
    }
}

impl<'s, B: Ty, Q: Ty, X: Cases<'s, B>> ConventionCases<'s, B, Q> for Opened<'s, B, X, Call<'s, Q>> {
    type Out = X::Out;

    fn parameter<A: Ty, C: Ty, P: Ty, R: Ty>(
        self,
        source: Is<Fun<A, C>, B>,
        code: Is<Fun<P, R>, Q>,
        layout: Layout<'s, Uniform<A>, P>,
        rest: Convention<'s, C, R>,
    ) -> X::Out {
        self.cases.parameter(self.site, source, Parameter { call: self.call.cast(code.sym()), layout, rest })
    }
    fn generic<C: Ty, R: Ty>(
        self,
        source: Is<All<C>, B>,
        code: Is<All<R>, Q>,
        convention: Convention<'s, All<C>, All<R>>,
    ) -> X::Out {
        self.cases.generic(self.site, source, self.call.cast(code.sym()), convention)
    }
    fn curried<C: Ty>(self, source: Is<Returner<Thunk<C>>, B>, rest: Convention<'s, C, Q>) -> X::Out {
        self.cases.curried(self.site, source, Callee::new(self.call, rest))
    }
    fn returns<A: Ty, P: Ty>(
        self,
        source: Is<Returner<A>, B>,
        code: Is<Gives<P>, Q>,
        layout: Layout<'s, Uniform<A>, P>,
    ) -> X::Out {
        let comp = self.site.0.finish(self.call.cast(code.sym()));
        self.cases.returns(self.site, source, comp, layout)
    }
    fn runs(self, code: Is<Eval<Embedded<B>>, Q>) -> X::Out {
        let b = self.site.0;
        self.cases.uniform(&b, b.finish(self.call.cast(code.sym())))
    }
}

/// The wrapper: takes boxed arguments one at a time, makes the call, and boxes its result.
pub(super) fn wrap<'s, B: Ty>(b: &Here<'s>, callee: Callee<'s, B>) -> Comp<'s, Embedded<B>> {
    case(b, callee, Wrap)
}

/// A value in the uniform representation. A known function gets a closure round its wrapper.
pub(super) fn uniform<'s, A: Ty>(b: &Here<'s>, held: Held<'s, A>) -> Value<'s, Uniform<A>> {
    match held {
        Held::Value(value) => value,
        Held::Function(function) => function.open(Close(*b)),
    }
}

struct Close<'s>(Here<'s>);

impl<'s, A: Ty> WithSuspended<'s, A> for Close<'s> {
    type Out = Value<'s, Uniform<A>>;
    fn with<B: Ty>(self, is: Is<Thunk<B>, A>, callee: Callee<'s, B>) -> Self::Out {
        cast(self.0.clos(self.0.on_eval(wrap(&self.0, callee))), is)
    }
}

struct Wrap;

impl<'s, B: Ty> Cases<'s, B> for Wrap {
    type Out = Comp<'s, Embedded<B>>;

    fn uniform(self, _: &Here<'s>, comp: Self::Out) -> Self::Out {
        comp
    }
    fn parameter<A: Ty, C: Ty, P: Ty, Q: Ty>(
        self,
        Site(b, _): Site<'s, B>,
        is: Is<Fun<A, C>, B>,
        Parameter { call, layout, rest }: Parameter<'s, A, C, P, Q>,
    ) -> Self::Out {
        let code = on_reference(&b, layout.types().0, &|b, x| {
            send(b, layout, x, &|b, argument| wrap(b, Callee::new(b.app(call, argument), rest)))
        });
        b.proc(code).cast(is.apply::<Embed>())
    }
    fn generic<C: Ty, Q: Ty>(
        self,
        Site(b, _): Site<'s, B>,
        is: Is<All<C>, B>,
        call: Call<'s, All<Q>>,
        convention: Convention<'s, All<C>, All<Q>>,
    ) -> Self::Out {
        let code = b.ty_bind(|b, a| {
            let callee = Callee::new(b.ty_app(call, a), convention.instantiate(b, a));
            b.on_eval(wrap(b, callee).by::<Commutes<Embed, C, Free<'_>>>())
        });
        b.proc(b.on_type::<Eval<Embedded<C>>>(code)).cast(is.apply::<Embed>())
    }
    fn curried<C: Ty>(
        self,
        Site(b, _): Site<'s, B>,
        is: Is<Returner<Thunk<C>>, B>,
        rest: Callee<'s, C>,
    ) -> Self::Out {
        b.ret(uniform(&b, Held::Function(rest.suspend()))).cast(is.apply::<Embed>())
    }
    fn returns<A: Ty, P: Ty>(
        self,
        Site(b, _): Site<'s, B>,
        is: Is<Returner<A>, B>,
        comp: Comp<'s, Returner<P>>,
        layout: Layout<'s, Uniform<A>, P>,
    ) -> Self::Out {
        let comp = match layout.unchanged() {
            Some(is) => comp.cast(is.sym().within::<Returner<Hole>>()),
            None => b.to(comp, receive(&b, layout, |b, result| b.on_eval(b.ret(result)))),
        };
        comp.cast(is.apply::<Embed>())
    }
}

/// Gives a callee one argument. `then` is called once.
pub(super) fn apply<'s, 'o: 's, A: Ty, B: Ty, R: Ty>(
    b: &Here<'s>,
    callee: Callee<'s, Fun<A, B>>,
    argument: Value<'s, Uniform<A>>,
    then: Then<'_, 'o, B, R>,
) -> Comp<'s, R> {
    case(b, callee, Applying { argument, then })
}

struct Applying<'a, 's, 'o, A: Ty, B, R> {
    argument: Value<'s, Uniform<A>>,
    then: Then<'a, 'o, B, R>,
}

impl<'s, 'o: 's, A: Ty, B: Ty, R: Ty> Cases<'s, Fun<A, B>> for Applying<'_, 's, 'o, A, B, R> {
    type Out = Comp<'s, R>;

    fn uniform(self, b: &Here<'s>, comp: Comp<'s, Embedded<Fun<A, B>>>) -> Self::Out {
        (self.then)(&b.inside(), Callee::uniform(b, b.eval(b.app(b.enter(comp), self.argument))))
    }
    fn parameter<D: Ty, C: Ty, P: Ty, Q: Ty>(
        self,
        Site(b, _): Site<'s, Fun<A, B>>,
        is: Is<Fun<D, C>, Fun<A, B>>,
        Parameter { call, layout, rest }: Parameter<'s, D, C, P, Q>,
    ) -> Self::Out {
        let (parameter, result) = is.parts::<kind::Value>();
        let (argument, rest, then) = (cast(self.argument, parameter.sym()), rest.cast(result), self.then);
        if layout.shapes(&b) == 1 || b.is_box(argument) {
            return send(&b, layout, argument, &|b, it| {
                then(&b.inside(), Callee::new(b.app(call, it), rest))
            });
        }
        // To open a sum here would copy all that follows, so that waits for the other arguments.
        let choose = send(&b, layout, argument, &|b, it| b.proc(forward(b, b.app(call, it), rest)));
        then(&b.inside(), Callee::new(b.enter(choose), rest))
    }
}

/// Gives a callee a type argument.
pub(super) fn instantiate<'s, B: Ty, T: Ty>(
    b: &Here<'s>,
    callee: Callee<'s, All<B>>,
    argument: Rep<'s, T>,
) -> Callee<'s, Subst<B, T>> {
    case(b, callee, Instantiating(argument))
}

struct Instantiating<'s, T>(Rep<'s, T>);

impl<'s, B: Ty, T: Ty> Cases<'s, All<B>> for Instantiating<'s, T> {
    type Out = Callee<'s, Subst<B, T>>;

    fn uniform(self, b: &Here<'s>, comp: Comp<'s, Embedded<All<B>>>) -> Self::Out {
        let call = b.ty_app(b.enter(comp), b.apply::<Embed, _, _>(self.0));
        Callee::uniform(b, b.eval(call).by::<Sym<Commutes<Embed, B, T>>>())
    }
    fn generic<C: Ty, Q: Ty>(
        self,
        Site(b, _): Site<'s, All<B>>,
        is: Is<All<C>, All<B>>,
        call: Call<'s, All<Q>>,
        convention: Convention<'s, All<C>, All<Q>>,
    ) -> Self::Out {
        Callee::new(
            b.ty_app(call, b.apply::<Embed, _, _>(self.0)),
            convention.cast(is).instantiate(&b, self.0),
        )
    }
}

/// How to take a callee's result.
pub(super) struct Taking<'a, 's, 'o, A: Ty, R> {
    /// Whether `then` may be called once for each shape of the result.
    pub splits: bool,
    /// Set if `then` only returns the result, so that a call which has this type can be a tail call.
    pub forwards: Option<Rep<'s, R>>,
    /// Is also told how many copies of it there are.
    pub then: &'a dyn for<'i> Fn(&Under<'i, 'o>, Held<'i, A>, usize) -> Comp<'i, R>,
}

impl<'s, 'o: 's, A: Ty, R: Ty> Taking<'_, 's, 'o, A, R> {
    pub fn from(self, b: &Here<'s>, callee: Callee<'s, Returner<A>>) -> Comp<'s, R> {
        case(b, callee, self)
    }
}

impl<'s, 'o: 's, A: Ty, R: Ty> Cases<'s, Returner<A>> for Taking<'_, 's, 'o, A, R> {
    type Out = Comp<'s, R>;

    fn uniform(self, b: &Here<'s>, comp: Comp<'s, Returner<Uniform<A>>>) -> Self::Out {
        b.to(comp, on_reference(b, b.first(b.type_of(comp)), &|b, x| (self.then)(b, Held::Value(x), 1)))
    }
    fn curried<C: Ty>(
        self,
        Site(b, _): Site<'s, Returner<A>>,
        is: Is<Returner<Thunk<C>>, Returner<A>>,
        rest: Callee<'s, C>,
    ) -> Self::Out {
        (self.then)(&b.inside(), Held::Function(rest.suspend().cast(is.parts::<kind::Value>().0)), 1)
    }
    fn returns<D: Ty, P: Ty>(
        self,
        site: Site<'s, Returner<A>>,
        is: Is<Returner<D>, Returner<A>>,
        comp: Comp<'s, Returner<P>>,
        layout: Layout<'s, Uniform<D>, P>,
    ) -> Self::Out {
        let (b, is, then) = (site.0, is.parts::<kind::Value>().0, self.then);
        // Two functions are planned apart, so whether their results are laid out alike is a fact of this input.
        if let Some(same) = self.forwards.and_then(|answer| b.same(b.type_of(comp), answer)) {
            return comp.cast(same);
        }
        if let Some(result) = b.returned(comp) {
            return then(&b.inside(), Held::Value(cast(rebox(&b, layout, result), is)), 1);
        }
        match layout.shapes(&b) {
            2.. if !self.splits => self.wrapped(site),
            copies => b.to(
                comp,
                receive(&b, layout, |b, it| b.on_eval(then(&b.inside(), Held::Value(cast(it, is)), copies))),
            ),
        }
    }
}
