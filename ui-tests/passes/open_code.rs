//! The code of a closure uses a value from outside, in place of the one in its environment.
#![allow(unused)]

use ferrotal::block::{Block, Closed, Lambda, Val};
use ferrotal::{prelude::*, types::*};

type Signature = HCons<Tuple<HList![Int]>, Ret<Int>>;

fn code<'s, F>(b: &mut Block<'s, Closed, F>, outside: Val<'s, Int>) -> Lambda<'s, Cont<Signature>> {
    let signature = b.rep_of_kind::<Signature, _>();
    b.closed_lambda(signature, |_, b, params| {
        let (env, params) = params.value(b);
        let (x, k) = (b.field(env, Index::of(U0::new())), params.returns(b).label());
        // instead: b.goto(k, hlist![x])
        b.goto(k, hlist![outside])
    })
}

fn main() {}
