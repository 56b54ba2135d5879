//! The embedding of call-by-push-value, with every value behind a reference.
//!
//! ```text
//! [return V]          = ret val [V]
//! [let x <- M in N]   = do [M] as val ref x in [N]
//! [force V]           = call [V] .eval
//! [M V]               = enter [M] (val [V]) .eval
//! [case V of x -> M]  = unbox [V] as { inj i (val ref x) -> [M] }
//! ```
//!
//! Values and procedures are in `values`. A primitive opens the boxes of its operands, and boxes
//! its result.

use super::boxes::{field, if_zero, operate, summands, unpack};
use super::calls::wrap;
use super::values::{Translation, Uniforms, binder, choice, generic, unfolded, value, values};
use super::{Comp, Embedded, Here, Value};
use crate::cbpv::{self, Cbpv, CompCases, MainCases};
use crate::cbuv::convention::WithSummand;
use crate::cbuv::{self, Build, Cbuv};
use crate::prim::Prim;
use crate::types::cbuv::{Embed, Uniform};
use crate::types::*;
use crate::{Arms, Bind, Branches, Each, EachItem, Exp, Exps, Index, Is, Many, Program, Rec, Rep};
use crate::{Term, Terms, TyBind, Unpack, Via};

/// Embeds a program in call-by-unboxed-value, with one representation for all values.
pub fn embed<T: Ty>(program: &Program<Cbpv, T>) -> Program<Cbuv, Uniform<T>> {
    Program::new(|b| b.read::<Uniforms, _, _>(program).case(*b, Embedding(*b)))
}

type Source<'s, T, S = cbpv::Comp> = Exp<'s, S, Uniforms, T>;
type SourceValue<'s, A> = Source<'s, A, cbpv::Value>;

#[derive(Clone, Copy)]
struct Plain;

impl Translation for Plain {
    type Variables = Uniforms;
    fn hold<'s, A: Ty>(x: Value<'s, Uniform<A>>) -> Value<'s, Uniform<A>> {
        x
    }
    fn variable<'s, A: Ty>(self, _: &Here<'s>, x: Value<'s, Uniform<A>>) -> Value<'s, Uniform<A>> {
        x
    }
    fn computation<'s, B: Ty>(self, b: &Here<'s>, m: Source<'s, B>) -> Comp<'s, Embedded<B>> {
        comp(b, m)
    }
}

fn comp<'s, B: Ty>(b: &Here<'s>, m: Source<'s, B>) -> Comp<'s, Embedded<B>> {
    m.case(*b, Embedding(*b))
}

fn cast<'s, B: Ty, T: Ty>(comp: Comp<'s, Embedded<B>>, is: Is<B, T>) -> Comp<'s, Embedded<T>> {
    comp.cast(is.apply::<Embed>())
}

struct Embedding<'s>(Here<'s>);

impl<'s, T: Ty> MainCases<'s, Uniforms, T> for Embedding<'s> {
    type Out = Term<'s, cbuv::Main, Uniform<T>>;
    fn main<A: Ty>(self, is: Is<A, T>, body: Source<'s, Returner<A>>) -> Self::Out {
        self.0.main(comp(&self.0, body)).cast(is.apply::<ItemOf<Embed>>())
    }
}

impl<'s, T: Ty> CompCases<'s, Uniforms, T> for Embedding<'s> {
    type Out = Comp<'s, Embedded<T>>;

    fn ret<A: Ty>(self, is: Is<Returner<A>, T>, v: SourceValue<'s, A>) -> Self::Out {
        cast(self.0.ret(value(Plain, &self.0, v)), is)
    }
    fn to<A: Ty, B: Ty>(
        self,
        is: Is<B, T>,
        first: Source<'s, Returner<A>>,
        rest: Source<'s, Bind<A, B>>,
    ) -> Self::Out {
        let b = &self.0;
        cast(b.to(comp(b, first), binder(Plain, b, rest)), is)
    }
    fn force<B: Ty>(self, is: Is<B, T>, thunk: SourceValue<'s, Thunk<B>>) -> Self::Out {
        let b = &self.0;
        cast(b.eval(b.call(value(Plain, b, thunk))), is)
    }
    fn abs<A: Ty, B: Ty>(self, is: Is<Fun<A, B>, T>, body: Source<'s, Bind<A, B>>) -> Self::Out {
        cast(self.0.proc(binder(Plain, &self.0, body)), is)
    }
    fn app<A: Ty, B: Ty>(
        self,
        is: Is<B, T>,
        function: Source<'s, Fun<A, B>>,
        v: SourceValue<'s, A>,
    ) -> Self::Out {
        let b = &self.0;
        cast(b.eval(b.app(b.enter(comp(b, function)), value(Plain, b, v))), is)
    }
    fn ty_abs<B: Ty>(self, is: Is<All<B>, T>, body: Source<'s, TyBind<B>>) -> Self::Out {
        cast(generic(Plain, &self.0, body), is)
    }
    fn ty_app<B: Ty, U: Ty>(
        self,
        is: Is<Subst<B, U>, T>,
        function: Source<'s, All<B>>,
        at: Rep<'s, U>,
    ) -> Self::Out {
        let b = &self.0;
        let call = b.ty_app(b.enter(comp(b, function)), b.apply::<Embed, _, _>(at));
        cast(b.eval(call).by::<Sym<Commutes<Embed, B, U>>>(), is)
    }
    fn pair<B: Ty, C: Ty>(
        self,
        is: Is<With<B, C>, T>,
        first: Source<'s, B>,
        second: Source<'s, C>,
    ) -> Self::Out {
        cast(choice(Plain, &self.0, first, second), is)
    }
    fn fst<B: Ty, C: Ty>(self, is: Is<B, T>, pair: Source<'s, With<B, C>>) -> Self::Out {
        let b = &self.0;
        cast(b.eval(b.fst(b.enter(comp(b, pair)))), is)
    }
    fn snd<B: Ty, C: Ty>(self, is: Is<C, T>, pair: Source<'s, With<B, C>>) -> Self::Out {
        let b = &self.0;
        cast(b.eval(b.snd(b.enter(comp(b, pair)))), is)
    }
    fn prim<L: Ty, A: Ty>(
        self,
        is: Is<Returner<A>, T>,
        op: Prim<'s, L, A>,
        operands: SourceValue<'s, Each<L>>,
    ) -> Self::Out {
        let b = &self.0;
        cast(operate(b, op, values(Plain, b, operands), &|b, call| wrap(b, call)), is)
    }
    fn field<L: Ty, A: Ty>(
        self,
        is: Is<Returner<A>, T>,
        tuple: SourceValue<'s, Tuple<L>>,
        index: Index<L, A>,
    ) -> Self::Out {
        let b = &self.0;
        cast(field(b, tuple.ty(b), value(Plain, b, tuple), index, &|b, x| b.ret(x)), is)
    }
    fn unfold<A: Ty>(self, is: Is<Returner<Unfolded<A>>, T>, v: SourceValue<'s, Mu<A>>) -> Self::Out {
        cast(unfolded(Plain, &self.0, v), is)
    }
    fn case<L: Ty, B: Ty>(
        self,
        is: Is<B, T>,
        sum: SourceValue<'s, Sum<L>>,
        arms: Source<'s, Arms<L, B>>,
    ) -> Self::Out {
        let b = &self.0;
        let (ty, result, arms) = (sum.ty(b), b.apply::<Embed, _, _>(arms.result(b)), arms.items(b));
        cast(
            summands(b, ty, value(Plain, b, sum), result, &|b, it| b.summand(ty, it, Arm(b.scope(), &arms))),
            is,
        )
    }
    fn if0<B: Ty>(
        self,
        is: Is<B, T>,
        test: SourceValue<'s, Int>,
        zero: Source<'s, B>,
        other: Source<'s, B>,
    ) -> Self::Out {
        let b = &self.0;
        cast(if_zero(b, value(Plain, b, test), &|b, is_zero| comp(b, if is_zero { zero } else { other })), is)
    }
    fn unpack<A: Ty, B: Ty>(
        self,
        is: Is<B, T>,
        package: SourceValue<'s, Exists<A>>,
        body: Source<'s, Unpack<A, B>>,
    ) -> Self::Out {
        let b = &self.0;
        let result = b.apply::<Embed, _, _>(body.result(b));
        cast(unpack::<A, _>(b, value(Plain, b, package), result, |b, a, x| comp(b, body.open(b, a, x))), is)
    }
    fn define_rec<L: Ty, B: Ty>(self, is: Is<B, T>, group: Source<'s, Rec<cbpv::Def, L, B>>) -> Self::Out {
        let (b, types) = (&self.0, group.params(&self.0));
        let group = b.rec(b.apply::<Embed, _, _>(types), |b, functions| {
            let (defs, body) = group.open(b, Many::from_wrapped(types, functions));
            let defs: Many<Defs, L> = defs.items(b).map(Embedding(b.scope()));
            (b.each(defs.wrapped()), comp(b, body))
        });
        cast(b.define_rec(group), is)
    }
}

type Defs = Via<Terms<cbuv::Def>, ItemOf<Embed>>;

impl<'s, L: Ty> EachItem<'s, Exps<cbpv::Def, Uniforms>, Defs, L> for Embedding<'s> {
    fn item<A: Ty>(
        &mut self,
        _: Index<L, A>,
        def: Source<'s, A, cbpv::Def>,
    ) -> Term<'s, cbuv::Def, Uniform<A>> {
        def.case(self.0, Embedding(self.0))
    }
}

impl<'s, T: Ty> cbpv::DefCases<'s, Uniforms, T> for Embedding<'s> {
    type Out = Term<'s, cbuv::Def, Uniform<T>>;
    fn delay<B: Ty>(self, is: Is<Thunk<B>, T>, body: Source<'s, B>) -> Self::Out {
        let b = &self.0;
        b.def(b.on_eval(comp(b, body))).cast(is.apply::<ItemOf<Embed>>())
    }
}

/// Picks the arm of a summand.
struct Arm<'a, 's, L, B>(Here<'s>, &'a Many<'s, Branches<cbpv::Comp, Uniforms, B>, L>);

impl<'s, L: Ty, B: Ty> WithSummand<'s, L> for Arm<'_, 's, L, B> {
    type Out = Comp<'s, Embedded<B>>;
    fn with<A: Ty>(self, index: Index<L, A>, payload: Value<'s, Uniform<A>>) -> Self::Out {
        comp(&self.0, self.1.get(index).open(&self.0, payload))
    }
}
