//! CPS conversion with continuations on the stack.
//!
//! System F has no control operator, so a continuation is used once, newest first. Here a function
//! takes its continuation as a `Ret` label, the rest of a block after a call is pushed, and a join
//! point is a label. None of them is a value, so closure conversion allocates for none.

use super::{cps::*, dest::*};
use crate::block::*;
use crate::sf::{Function, FunctionCases, Sf};
use crate::{types::*, *};

/// Converts to continuation-passing style, with every continuation on the stack.
pub fn stack_cps<T: Ty>(program: &Program<Sf, T>) -> Program<Cps, Stype<T>> {
    convert_program::<Stack, Frame, T>(program)
}

impl Convention<Stack> for Frame<'_> {
    const JOINS_FIRST: bool = true;

    fn function<'s, T: Ty>(b: &mut Site<'s, Cps>, f: E<'s, Stack, T, Function>) -> Lambda<'s, Stype<T>> {
        let ty = b.apply::<Stack, _, _>(f.ty(b));
        f.case(b.scope(), Abstraction(b, ty))
    }
    fn app<'s, A: Ty, B: Ty, T: Ty, D: Dest<'s, Self, Stype<T>>>(
        c: Convert<'_, 's, Stack, Self, T, D>,
        is: Is<B, T>,
        f: Val<'s, Stype<Fun<A, B>>>,
        x: Val<'s, Stype<A>>,
    ) -> D::Out {
        c.to.call(c.b, f, Args::none().value(x).cast(is.apply::<Stack>().within::<Ret<Hole>>()))
    }
    fn ty_app<'s, B: Ty, U: Ty, T: Ty, D: Dest<'s, Self, Stype<T>>>(
        c: Convert<'_, 's, Stack, Self, T, D>,
        is: Is<Subst<B, U>, T>,
        f: Val<'s, Stype<All<B>>>,
        u: Rep<'s, U>,
    ) -> D::Out {
        let is = Is::by::<Sym<Commutes<Stack, B, U>>>().then(is.apply::<Stack>());
        let args = Args::none().ty(c.b.apply::<Stack, _, _>(u));
        c.to.call(c.b, f, args.cast(is.within::<Ret<Hole>>()))
    }
}

struct Abstraction<'b, 's, T: Ty>(&'b mut Site<'s, Cps>, Rep<'s, Stype<T>>);

impl<'s, T: Ty> FunctionCases<'s, Via<Values, Stack>, T> for Abstraction<'_, 's, T> {
    type Out = Lambda<'s, Stype<T>>;

    fn abs<A: Ty, B: Ty>(self, is: Is<Fun<A, B>, T>, body: E<'s, Stack, Bind<A, B>>) -> Self::Out {
        let signature = self.0.first(self.1.cast(is.sym().apply::<Stack>()));
        let f = self.0.lambda(signature, |b, params| {
            let (x, params) = params.value(b);
            let (k, e) = (params.returns(b), body.open(b, x));
            convert(e, b, Kont::Label(k.label()))
        });
        f.cast(is.apply::<Stack>())
    }
    fn ty_abs<B: Ty>(self, is: Is<All<B>, T>, body: E<'s, Stack, TyBind<B>>) -> Self::Out {
        let signature = self.0.first(self.1.cast(is.sym().apply::<Stack>()));
        let f = self.0.lambda(signature, |b, params| {
            params.ty(b, |b, a, params| {
                let (k, e) = (params.returns(b), body.open(b, a));
                convert(e, b, Kont::Label(k.by::<Sym<Commutes<Stack, B, Free>>>().label()))
            })
        });
        f.cast(is.apply::<Stack>())
    }
}
