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
use super::{Comp, Embedded, Here, Match, Value};
use crate::cbpv::{self, ValueCases};
use crate::cbuv::{self, Build};
use crate::types::cbuv::{Embed, Uniform};
use crate::types::*;
use crate::{Bind, Each, EachItem, Exp, Exps, Index, Is, Many, Rep, Shared, Terms, TyBind, Via};
use std::sync::Arc;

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

pub(super) fn value<'s, P: Translation, A: Ty>(
    pass: P,
    b: &Here<'s>,
    v: Source<'s, P, cbpv::Value, A>,
) -> Value<'s, Uniform<A>> {
    v.case(*b, Values(pass, *b))
}

/// The values as one structure, with no box round it.
pub(super) fn values<'s, P: Translation, L: Ty>(
    pass: P,
    b: &Here<'s>,
    vs: Source<'s, P, cbpv::Value, Each<L>>,
) -> Value<'s, Tuple<Embedded<L>>> {
    let fields: Many<Uniforms, L> = vs.items(b).map(Values(pass, *b));
    b.tuple(b.each(fields.wrapped()))
}

/// `{ val ref x -> [M] }`
pub(super) fn binder<'s, P: Translation, A: Ty, B: Ty>(
    pass: P,
    b: &Here<'s>,
    m: Source<'s, P, cbpv::Comp, Bind<A, B>>,
) -> Match<'s, Fun<Uniform<A>, Eval<Embedded<B>>>> {
    let ty = b.fill::<RefVal<Hole>, _, _>(b.apply::<Embed, _, _>(m.param(b)));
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

/// `ret val (unfold [V])`
pub(super) fn unfolded<'s, P: Translation, A: Ty>(
    pass: P,
    b: &Here<'s>,
    v: Source<'s, P, cbpv::Value, Mu<A>>,
) -> Comp<'s, Embedded<Returner<Unfolded<A>>>> {
    b.ret(b.unfold(value(pass, b, v)).by::<Sym<Instance<A, Mu<A>>>>())
}

/// A value at an equal type.
pub(super) fn cast<'s, A: Ty, B: Ty>(value: Value<'s, Uniform<A>>, is: Is<A, B>) -> Value<'s, Uniform<B>> {
    value.cast(is.apply::<ItemOf<Embed>>())
}

/// `Uniform<Subst<A, T>> = RefVal<Subst<Embedded<A>, Embedded<T>>>`.
pub(super) type Instance<A, T> = In<RefVal<Hole>, Commutes<Embed, A, T>>;

struct Values<'s, P>(P, Here<'s>);

impl<'s, P: Translation, L: Ty> EachItem<'s, Exps<cbpv::Value, P::Variables>, Uniforms, L> for Values<'s, P> {
    fn item<A: Ty>(&mut self, _: Index<L, A>, v: Source<'s, P, cbpv::Value, A>) -> Value<'s, Uniform<A>> {
        value(self.0, &self.1, v)
    }
}

impl<'s, P: Translation, T: Ty> ValueCases<'s, P::Variables, T> for Values<'s, P> {
    type Out = Value<'s, Uniform<T>>;

    fn var(self, x: Variable<'s, P, T>) -> Self::Out {
        self.0.variable::<T>(&self.1, x)
    }
    fn int(self, is: Is<Int, T>, n: i64) -> Self::Out {
        cast(self.1.boxed(self.1.int(n)), is)
    }
    fn float(self, is: Is<Float, T>, x: f64) -> Self::Out {
        cast(self.1.boxed(self.1.float(x)), is)
    }
    fn string(self, is: Is<Str, T>, s: Arc<[u8]>) -> Self::Out {
        cast(self.1.string(s), is)
    }
    fn tuple<L: Ty>(self, is: Is<Tuple<L>, T>, fields: Source<'s, P, cbpv::Value, Each<L>>) -> Self::Out {
        let Values(pass, b) = self;
        cast(b.boxed(values(pass, &b, fields)), is)
    }
    fn inj<L: Ty, A: Ty>(
        self,
        is: Is<Sum<L>, T>,
        sum: Rep<'s, Sum<L>>,
        index: Index<L, A>,
        payload: Source<'s, P, cbpv::Value, A>,
    ) -> Self::Out {
        let Values(pass, b) = self;
        let sum = b.first(b.apply::<Embed, _, _>(sum));
        cast(b.boxed(b.inj(sum, index.apply::<Embed>(), value(pass, &b, payload))), is)
    }
    fn fold<A: Ty>(
        self,
        is: Is<Mu<A>, T>,
        mu: Rep<'s, Mu<A>>,
        v: Source<'s, P, cbpv::Value, Unfolded<A>>,
    ) -> Self::Out {
        let Values(pass, b) = self;
        cast(b.fold(b.apply::<Embed, _, _>(mu), value(pass, &b, v).by::<Instance<A, Mu<A>>>()), is)
    }
    fn pack<A: Ty, U: Ty>(
        self,
        is: Is<Exists<A>, T>,
        hidden: Rep<'s, U>,
        exists: Rep<'s, Exists<A>>,
        v: Source<'s, P, cbpv::Value, Subst<A, U>>,
    ) -> Self::Out {
        let Values(pass, b) = self;
        let (hidden, exists) = (b.apply::<Embed, _, _>(hidden), b.first(b.apply::<Embed, _, _>(exists)));
        cast(b.boxed(b.pack(hidden, exists, value(pass, &b, v).by::<Instance<A, U>>())), is)
    }
    fn thunk<B: Ty>(self, is: Is<Thunk<B>, T>, body: Source<'s, P, cbpv::Comp, B>) -> Self::Out {
        let Values(pass, b) = self;
        cast(b.clos(b.on_eval(pass.computation(&b, body))), is)
    }
}
