//! The call-by-name CPS translation, with every administrative redex left in.
//!
//! ```text
//! ⟨x⟩     = λk. x k
//! ⟨λx. e⟩ = λk. k (λx. ⟨e⟩)        ⟨e e'⟩ = λk. ⟨e⟩ (λy. y ⟨e'⟩ k)
//! ⟨λα. e⟩ = λk. k (λα. ⟨e⟩)        ⟨e C⟩  = λk. ⟨e⟩ (λy. y ⟨C⟩ k)
//! ```
//!
//! The other introductions follow the left column, and the other eliminations the right.

use crate::cbn_cps::{Answer, Argument, Build, CbnCps, Computation, Continuation, Value};
use crate::direct::Direct;
use crate::passes::across::{Across, across, namesakes};
use crate::sf::{Cases, Expr, Function, FunctionCases};
use crate::{prim::Prim, types::*, *};
use std::sync::Arc;

/// Converts to call-by-name continuation-passing style.
pub fn cps<T: Ty>(program: &Program<Direct, T>) -> Program<CbnCps, T> {
    Program::new(|b| computation(b, b.read(&program.by_value())))
}

type Vars = Terms<Computation>;
type E<'s, T, Sort = Expr> = Exp<'s, Sort, Vars, T>;
type Here<'s> = Scope<'s, CbnCps>;

/// `⟨e⟩`
fn computation<'s, T: Ty>(b: &Here<'s>, e: E<'s, T>) -> Term<'s, Computation, T> {
    b.suspend(across(b, Cps, e))
}

#[derive(Clone, Copy)]
struct Cps;

impl Across<Expr, Answer> for Cps {
    fn term<'s, T: Ty>(self, b: &Here<'s>, e: E<'s, T>) -> Term<'s, Answer, T> {
        e.case(*b, Convert(*b, e))
    }
}
impl Across<Expr, Argument> for Cps {
    fn term<'s, T: Ty>(self, b: &Here<'s>, e: E<'s, T>) -> Term<'s, Argument, T> {
        b.delay(across(b, Cps, e))
    }
}
impl Across<Function, Value> for Cps {
    fn term<'s, T: Ty>(self, b: &Here<'s>, f: E<'s, T, Function>) -> Term<'s, Value, T> {
        f.case(*b, Abstraction(*b))
    }
}

struct Abstraction<'s>(Here<'s>);

impl<'s, T: Ty> FunctionCases<'s, Vars, T> for Abstraction<'s> {
    type Out = Term<'s, Value, T>;

    namesakes! {
        Cps;
        abs<A, B>(; body: E<'s, Bind<A, B>>) -> Fun<A, B>;
        ty_abs<B>(; body: E<'s, TyBind<B>>) -> All<B>;
    }
}

/// Gives the `A` of `⟨e⟩ = λk. A`.
struct Convert<'s, T>(Here<'s>, E<'s, T>);

impl<'s, T: Ty> Convert<'s, T> {
    fn with_k<A: Ty>(
        self,
        is: Is<A, T>,
        answer: impl FnOnce(&Here<'s>, Term<'s, Continuation, Fun<A, A>>) -> Term<'s, Answer, A>,
    ) -> Term<'s, Answer, T> {
        let b = &self.0;
        answer(b, b.k(self.1.ty(b).cast(is.sym()))).cast(is)
    }
}

impl<'s, T: Ty> Cases<'s, Vars, T> for Convert<'s, T> {
    type Out = Term<'s, Answer, T>;

    fn var(self, x: Term<'s, Computation, T>) -> Self::Out {
        self.with_k(Is::REFL, |b, k| b.run(x, k))
    }
    fn int(self, is: Is<Int, T>, n: i64) -> Self::Out {
        self.with_k(is, |b, k| b.int(k, n))
    }
    fn float(self, is: Is<Float, T>, x: f64) -> Self::Out {
        self.with_k(is, |b, k| b.float(k, x))
    }
    fn string(self, is: Is<Str, T>, s: Arc<[u8]>) -> Self::Out {
        self.with_k(is, |b, k| b.string(k, s))
    }
    fn prim<L: Ty, R: Ty>(self, is: Is<R, T>, op: Prim<'s, L, R>, operands: E<'s, Each<L>>) -> Self::Out {
        self.with_k(is, |b, k| b.run(b.prim(op, across(b, Cps, operands)), k))
    }
    fn lambda<A: Ty>(self, is: Is<A, T>, f: E<'s, A, Function>) -> Self::Out {
        self.with_k(is, |b, k| b.give(k, across(b, Cps, f)))
    }
    fn app<A: Ty, B: Ty>(self, is: Is<B, T>, f: E<'s, Fun<A, B>>, x: E<'s, A>) -> Self::Out {
        self.with_k(is, |b, k| b.run(computation(b, f), b.push(across(b, Cps, x), k)))
    }
    fn ty_app<B: Ty, U: Ty>(self, is: Is<Subst<B, U>, T>, f: E<'s, All<B>>, u: Rep<'s, U>) -> Self::Out {
        self.with_k(is, |b, k| b.run(computation(b, f), b.push_type(f.ty(b), u, k)))
    }
    fn define<A: Ty, B: Ty>(self, is: Is<B, T>, value: E<'s, A>, body: E<'s, Bind<A, B>>) -> Self::Out {
        let b = &self.0;
        b.define(across(b, Cps, value), across(b, Cps, body)).cast(is)
    }
    fn define_rec<L: Ty, R: Ty>(self, is: Is<R, T>, group: E<'s, Rec<Function, L, R>>) -> Self::Out {
        let group = self.0.rec(group.params(&self.0), |b, xs| {
            let (functions, body) = group.open(b, xs);
            (across(b, Cps, functions), across(b, Cps, body))
        });
        self.0.define_rec(group).cast(is)
    }
    fn sequence<A: Ty>(self, is: Is<A, T>, first: E<'s, Unit>, rest: E<'s, A>) -> Self::Out {
        self.with_k(is, |b, k| b.run(computation(b, first), b.sequence(across(b, Cps, rest), k)))
    }
    fn tuple<L: Ty>(self, is: Is<Tuple<L>, T>, fields: E<'s, Each<L>>) -> Self::Out {
        self.with_k(is, |b, k| b.tuple(k, across(b, Cps, fields)))
    }
    fn field<L: Ty, A: Ty>(self, is: Is<A, T>, tuple: E<'s, Tuple<L>>, i: Index<L, A>) -> Self::Out {
        self.with_k(is, |b, k| b.run(computation(b, tuple), b.field(tuple.ty(b), i, k)))
    }
    fn inj<L: Ty, A: Ty>(
        self,
        is: Is<Sum<L>, T>,
        _: Rep<'s, Sum<L>>,
        i: Index<L, A>,
        x: E<'s, A>,
    ) -> Self::Out {
        self.with_k(is, |b, k| b.inj(k, i, across(b, Cps, x)))
    }
    fn case<L: Ty, R: Ty>(self, is: Is<R, T>, sum: E<'s, Sum<L>>, arms: E<'s, Arms<L, R>>) -> Self::Out {
        self.with_k(is, |b, k| b.run(computation(b, sum), b.case(across(b, Cps, arms), k)))
    }
    fn if0<A: Ty>(self, is: Is<A, T>, test: E<'s, Int>, zero: E<'s, A>, other: E<'s, A>) -> Self::Out {
        self.with_k(is, |b, k| {
            b.run(computation(b, test), b.if0(across(b, Cps, zero), across(b, Cps, other), k))
        })
    }
    fn fold<B: Ty>(self, is: Is<Mu<B>, T>, _: Rep<'s, Mu<B>>, x: E<'s, Unfolded<B>>) -> Self::Out {
        self.with_k(is, |b, k| b.run(computation(b, x), b.fold::<B, _>(k)))
    }
    fn unfold<B: Ty>(self, is: Is<Unfolded<B>, T>, x: E<'s, Mu<B>>) -> Self::Out {
        self.with_k(is, |b, k| b.run(computation(b, x), b.unfold(x.ty(b), k)))
    }
    fn pack<B: Ty, U: Ty>(
        self,
        is: Is<Exists<B>, T>,
        hidden: Rep<'s, U>,
        _: Rep<'s, Exists<B>>,
        x: E<'s, Subst<B, U>>,
    ) -> Self::Out {
        self.with_k(is, |b, k| b.pack::<B, U, _>(k, hidden, across(b, Cps, x)))
    }
    fn unpack<B: Ty, R: Ty>(
        self,
        is: Is<R, T>,
        package: E<'s, Exists<B>>,
        body: E<'s, Unpack<B, R>>,
    ) -> Self::Out {
        self.with_k(is, |b, k| b.run(computation(b, package), b.unpack(across(b, Cps, body), k)))
    }
}
