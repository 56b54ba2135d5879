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

use super::boxes::{case, field, if_zero, operate};
use super::calls::wrap;
use super::values::{Translation, Uniforms, binder, choice, generic, unfolded, unpack, value, values, whole};
use super::{Comp, Embedded, Here, Value};
use crate::cbpv::{self, Cbpv, CompView};
use crate::cbuv::{self, Build, Cbuv};
use crate::types::cbuv::{Embed, Uniform};
use crate::types::*;
use crate::{Exp, Is, Lemmas, Many, Program, Term, Terms, Via};

/// Embeds a program in call-by-unboxed-value, with one representation for all values.
pub fn embed<T: Ty>(program: &Program<Cbpv, T>) -> Program<Cbuv, Uniform<T>> {
    whole(Plain, program)
}

type Source<'s, T, S = cbpv::Comp> = Exp<'s, S, Uniforms, T>;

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
    Is::hide(|is| translate(b, m.cast(is)).cast(Embed::of(is.sym())))
}

fn translate<'s, B: Ty>(b: &Here<'s>, m: Source<'s, B>) -> Comp<'s, Embedded<B>> {
    use CompView::*;
    m.matching(b, |view| match view {
        Ret(is, v) => b.ret(value(Plain, b, v)).cast(Embed::of(is)),
        To(_, first, rest) => b.to(comp(b, first), binder(Plain, b, rest)),
        Force(is, thunk) => b.eval(b.call(value(Plain, b, thunk))).cast(Embed::of(is)),
        Abs(is, body) => b.proc(binder(Plain, b, body)).cast(Embed::of(is)),
        App(is, f, v) => b.eval(b.app(b.enter(comp(b, f)), value(Plain, b, v))).cast(Embed::of(is)),
        TyAbs(is, body) => generic(Plain, b, body).cast(Embed::of(is)),
        TyApp(is, f, at) => {
            let call = b.ty_app(b.enter(comp(b, f)), Embed::ty(b, at));
            b.eval(call).cast(Embed::commutes(f, at).sym().then(Embed::of(is)))
        }
        Pair(is, first, second) => choice(Plain, b, first, second).cast(Embed::of(is)),
        Fst(is, pair) => b.eval(b.fst(b.enter(comp(b, pair)))).cast(Embed::of(is)),
        Snd(is, pair) => b.eval(b.snd(b.enter(comp(b, pair)))).cast(Embed::of(is)),
        Prim(is, op, vs) => operate(b, op, values(Plain, b, vs), &|b, call| wrap(b, call.cast(is))),
        Field(is, v, index) => {
            field(b, v.ty(b), value(Plain, b, v), index, &|b, x| b.ret(x).cast(Embed::of(is)))
        }
        Unfold(is, v) => unfolded(Plain, b, v).cast(Embed::of(is)),
        Case(_, v, arms) => {
            let (result, arms) = (Embed::ty(b, arms.result(b)), arms.items(b));
            case(b, v.ty(b), value(Plain, b, v), result, |b, index, x| comp(b, arms.get(index).open(b, x)))
        }
        If0(_, v, zero, other) => {
            if_zero(b, value(Plain, b, v), &|b, is_zero| comp(b, if is_zero { zero } else { other }))
        }
        Unpack(_, v, body) => {
            unpack(Plain, b, v, body, Embed::ty(b, body.result(b)), |b, body| comp(b, body))
        }
        DefineRec(_, group) => {
            let types = group.params(b);
            b.define_rec(b.rec(Embed::ty(b, types), |b, functions| {
                let (defs, body) = group.open(b, Many::from_wrapped(types, functions));
                let defs = defs.items(b).each::<Via<Terms<cbuv::Def>, ItemOf<Embed>>>(|_, it| def(b, it));
                (b.each(defs.wrapped()), comp(b, body))
            }))
        }
    })
}

fn def<'s, A: Ty>(b: &Here<'s>, def: Source<'s, A, cbpv::Def>) -> Term<'s, cbuv::Def, Uniform<A>> {
    def.matching(b, |cbpv::DefView::Delay(is, m)| {
        b.def(b.on_eval(comp(b, m))).cast(is.apply::<ItemOf<Embed>>())
    })
}
