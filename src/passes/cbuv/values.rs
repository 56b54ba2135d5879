//! Values and procedures in the uniform representation, which both passes use.
//!
//! ```text
//! [n]          = box (val n)
//! [(V, W)]     = box (val [V], val [W])
//! [inj i V]    = box (inj i (val [V]))
//! [pack [T] V] = box (pack [[T]] (val [V]))
//! [thunk M]    = clos { .eval -> [M] }
//! [fun x -> M] = proc { (val ref x) .eval -> [M] }
//! [(M, N)]     = proc { .0 .eval -> [M] | .1 .eval -> [N] }
//! ```

use super::boxes::on_reference;
use super::{Comp, Embedded, Here, Match, Under, Value};
use crate::cbpv::{self, Cbpv, MainView, ValueView};
use crate::cbuv::{self, Build, Cbuv};
use crate::types::cbuv::{Embed, Uniform};
use crate::types::*;
use crate::{Bind, Each, Exp, Is, Lemmas, Program, Rep, Shared, Terms, TyBind, Unpack, Via, view::cancel};

/// What a pass does with the variables and the computations inside values.
pub(super) trait Translation: Copy {
    type Variables: Shared;
    fn hold<'s, A: Ty>(x: Value<'s, Uniform<A>>) -> Variable<'s, Self, A>;
    fn variable<'s, A: Ty>(self, b: &Here<'s>, x: Variable<'s, Self, A>) -> Value<'s, Uniform<A>>;
    fn computation<'s, B: Ty>(
        self,
        b: &Here<'s>,
        m: Source<'s, Self, cbpv::Comp, B>,
    ) -> Comp<'s, Embedded<B>>;
}

pub(super) type Source<'s, P, S, T> = Exp<'s, S, <P as Translation>::Variables, T>;
type Variable<'s, P, A> = <<P as Translation>::Variables as crate::Handle>::At<'s, A>;

/// The kind of handle that is an embedded value.
pub(super) type Uniforms = Via<Terms<cbuv::Value>, ItemOf<Embed>>;

pub(super) fn whole<P: Translation, T: Ty>(pass: P, program: &Program<Cbpv, T>) -> Program<Cbuv, Uniform<T>> {
    Program::new(|b| {
        b.read::<P::Variables, _, _>(program).matching(b, |MainView::Main(is, body)| {
            b.main(pass.computation(b, body)).cast(is.apply::<ItemOf<Embed>>())
        })
    })
}

pub(super) fn value<'s, P: Translation, A: Ty>(
    pass: P,
    b: &Here<'s>,
    v: Source<'s, P, cbpv::Value, A>,
) -> Value<'s, Uniform<A>> {
    Is::hide(|is| cast(translate(pass, b, v.cast(is)), is.sym()))
}

fn translate<'s, P: Translation, A: Ty>(
    pass: P,
    b: &Here<'s>,
    v: Source<'s, P, cbpv::Value, A>,
) -> Value<'s, Uniform<A>> {
    v.matching(b, |view| match view {
        ValueView::Var(x) => pass.variable::<A>(b, x),
        ValueView::Int(is, n) => cast(b.boxed(b.int(n)), is),
        ValueView::Float(is, x) => cast(b.boxed(b.float(x)), is),
        ValueView::String(is, s) => cast(b.string(s), is),
        ValueView::Tuple(is, fields) => cast(b.boxed(values(pass, b, fields)), is),
        ValueView::Inj(is, sum, index, v) => {
            cast(b.boxed(b.inj(b.first(Embed::ty(b, sum)), index.apply::<Embed>(), value(pass, b, v))), is)
        }
        ValueView::Fold(is, mu, v) => {
            let lemma = Embed::commutes(mu, mu).within::<RefVal<Hole>>();
            cast(b.fold(Embed::ty(b, mu), value(pass, b, v).cast(lemma)), is)
        }
        ValueView::Pack(is, hidden, exists, v) => {
            let contents = value(pass, b, v).cast(Embed::commutes(exists, hidden).within::<RefVal<Hole>>());
            cast(b.boxed(b.pack(Embed::ty(b, hidden), b.first(Embed::ty(b, exists)), contents)), is)
        }
        ValueView::Thunk(is, m) => cast(b.clos(b.on_eval(pass.computation(b, m))), is),
    })
}

/// The values as one structure, with no box round it.
pub(super) fn values<'s, P: Translation, L: Ty>(
    pass: P,
    b: &Here<'s>,
    vs: Source<'s, P, cbpv::Value, Each<L>>,
) -> Value<'s, Tuple<Embedded<L>>> {
    b.tuple(b.each(vs.items(b).each::<Uniforms>(|_, v| value(pass, b, v)).wrapped()))
}

/// `{ val ref x -> [M] }`
pub(super) fn binder<'s, P: Translation, A: Ty, B: Ty>(
    pass: P,
    b: &Here<'s>,
    m: Source<'s, P, cbpv::Comp, Bind<A, B>>,
) -> Match<'s, Fun<Uniform<A>, Eval<Embedded<B>>>> {
    let ty = b.fill::<RefVal<Hole>, _, _>(Embed::ty(b, m.param(b)));
    on_reference(b, ty, &|b, x| pass.computation(b, m.open(b, P::hold::<A>(x))))
}

/// `proc { [a] .eval -> [M] }`
pub(super) fn generic<'s, P: Translation, B: Ty>(
    pass: P,
    b: &Here<'s>,
    m: Source<'s, P, cbpv::Comp, TyBind<B>>,
) -> Comp<'s, Embedded<All<B>>> {
    let code =
        b.ty_bind(|b, a| b.on_eval(pass.computation(b, m.open(b, a)).by::<Commutes<Embed, B, Free<'_>>>()));
    b.proc(b.on_type::<Eval<Embedded<B>>>(code))
}

/// `proc { .0 .eval -> [M] | .1 .eval -> [N] }`
pub(super) fn choice<'s, P: Translation, B: Ty, C: Ty>(
    pass: P,
    b: &Here<'s>,
    m: Source<'s, P, cbpv::Comp, B>,
    n: Source<'s, P, cbpv::Comp, C>,
) -> Comp<'s, Embedded<With<B, C>>> {
    b.proc(b.on_choice(b.on_eval(pass.computation(b, m)), b.on_eval(pass.computation(b, n))))
}

/// `enter M [[T]] .eval`
pub(super) fn instance<'s, B: Ty, T: Ty>(
    b: &Here<'s>,
    m: Comp<'s, Embedded<All<B>>>,
    at: Rep<'s, T>,
) -> Comp<'s, Embedded<Subst<B, T>>> {
    b.eval(b.ty_app(b.enter(m), Embed::ty(b, at))).by::<Sym<Commutes<Embed, B, T>>>()
}

/// `ret val (unfold [V])`
pub(super) fn unfolded<'s, P: Translation, A: Ty>(
    pass: P,
    b: &Here<'s>,
    v: Source<'s, P, cbpv::Value, Mu<A>>,
) -> Comp<'s, Embedded<Returner<Unfolded<A>>>> {
    b.ret(b.unfold(value(pass, b, v)).by::<Sym<In<RefVal<Hole>, Commutes<Embed, A, Mu<A>>>>>())
}

/// `unbox [V] as pack [a] (val ref x) in next M`, where `M` is the body.
pub(super) fn unpack<'s, P: Translation, A: Ty, B: Ty, R: Ty>(
    pass: P,
    b: &Here<'s>,
    v: Source<'s, P, cbpv::Value, Exists<A>>,
    body: Source<'s, P, cbpv::Comp, Unpack<A, B>>,
    result: Rep<'s, R>,
    next: impl for<'i> Fn(&Under<'i, 's>, Source<'i, P, cbpv::Comp, B>) -> Comp<'i, R>,
) -> Comp<'s, R> {
    let package = value(pass, b, v);
    let exists = b.first(b.first(b.type_of(package)));
    let contents = b.ty_bind(|b, a| {
        on_reference(b, b.instantiate(exists, a), &|b, x| {
            let x = x.cast(Embed::commutes(body, a).sym().within::<RefVal<Hole>>());
            next(&b.inside(), body.open(b, a, P::hold::<Subst<A, Free<'_>>>(x))).cast(cancel(result, a).sym())
        })
    });
    b.unbox(package, b.on_pack::<RefVal<Embedded<A>>, Eval<R>>(b.fill::<Eval<Hole>, _, _>(result), contents))
}

/// A value at an equal type.
pub(super) fn cast<'s, A: Ty, B: Ty>(value: Value<'s, Uniform<A>>, is: Is<A, B>) -> Value<'s, Uniform<B>> {
    value.cast(is.apply::<ItemOf<Embed>>())
}
