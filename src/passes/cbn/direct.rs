//! The direct-style translation. A continuation becomes an evaluation context, so it takes any term
//! of the language, and not only the image of the CPS translation.
//!
//! ```text
//! ⟩λk. A⟨ = ⟩A⟨        ⟩K V⟨ = ⟩K⟨[⟩V⟨]        ⟩k⟨         = [·]
//! ⟩V N⟨   = ⟩V⟨ ⟩N⟨    ⟩M K⟨ = ⟩K⟨[⟩M⟨]        ⟩λy. y N K⟨ = ⟩K⟨[[·] ⟩N⟨]
//! ```

use crate::cbn_cps::{Answer, Argument, CbnCps, Computation, Continuation, Value};
use crate::cbn_cps::{AnswerCases, ArgumentCases, ComputationCases, ContinuationCases, ValueCases};
use crate::direct::Direct;
use crate::passes::across::{Across, across, namesakes};
use crate::sf::{Build, Expr, Function, Sf};
use crate::{prim::Prim, types::*, *};
use std::sync::Arc;

/// Converts back to direct style.
pub fn direct_style<T: Ty>(program: &Program<CbnCps, T>) -> Program<Direct, T> {
    Program::<Sf, T>::new(|b| expr(b, b.read(program))).by_name()
}

type Vars = Terms<Expr>;
type E<'s, Sort, T> = Exp<'s, Sort, Vars, T>;
type K<'s, A, C> = E<'s, Continuation, Fun<A, C>>;
type Here<'s> = Scope<'s, Sf>;

#[derive(Clone, Copy)]
struct Ds;

macro_rules! sorts {
    ($($from:ident => $to:ident),*) => {$(
        impl Across<$from, $to> for Ds {
            fn term<'s, T: Ty>(self, b: &Here<'s>, e: E<'s, $from, T>) -> Term<'s, $to, T> {
                e.case(*b, Convert(*b))
            }
        }
    )*};
}
sorts!(Computation => Expr, Value => Function, Argument => Expr, Answer => Expr);

fn expr<'s, T: Ty>(b: &Here<'s>, m: E<'s, Computation, T>) -> Term<'s, Expr, T> {
    across(b, Ds, m)
}

/// `⟩K⟨[hole]`
fn plug<'s, A: Ty, C: Ty>(b: &Here<'s>, k: K<'s, A, C>, hole: Term<'s, Expr, A>) -> Term<'s, Expr, C> {
    k.case(*b, Plug(*b, hole))
}

struct Convert<'s>(Here<'s>);

impl<'s, T: Ty> ComputationCases<'s, Vars, T> for Convert<'s> {
    type Out = Term<'s, Expr, T>;

    fn var(self, x: Term<'s, Expr, T>) -> Self::Out {
        x
    }
    fn suspend<C: Ty>(self, is: Is<C, T>, body: E<'s, Answer, C>) -> Self::Out {
        across(&self.0, Ds, body.cast(is))
    }
    fn ty_app<B: Ty, U: Ty>(
        self,
        is: Is<Subst<B, U>, T>,
        f: E<'s, Value, All<B>>,
        u: Rep<'s, U>,
    ) -> Self::Out {
        let b = &self.0;
        b.ty_app(b.lambda(across(b, Ds, f)), u).cast(is)
    }
    fn app<A: Ty, B: Ty>(self, is: Is<B, T>, f: E<'s, Value, Fun<A, B>>, x: E<'s, Argument, A>) -> Self::Out {
        let b = &self.0;
        b.app(b.lambda(across(b, Ds, f)), across(b, Ds, x)).cast(is)
    }
    fn prim<L: Ty, R: Ty>(self, is: Is<R, T>, op: Prim<'s, L, R>, xs: E<'s, Argument, Each<L>>) -> Self::Out {
        self.0.prim(op, across(&self.0, Ds, xs)).cast(is)
    }
}

impl<'s, T: Ty> ValueCases<'s, Vars, T> for Convert<'s> {
    type Out = Term<'s, Function, T>;

    namesakes! {
        Ds;
        abs<A, B>(; body: E<'s, Answer, Bind<A, B>>) -> Fun<A, B>;
        ty_abs<B>(; body: E<'s, Answer, TyBind<B>>) -> All<B>;
    }
}

impl<'s, T: Ty> ArgumentCases<'s, Vars, T> for Convert<'s> {
    type Out = Term<'s, Expr, T>;

    fn delay<C: Ty>(self, is: Is<C, T>, body: E<'s, Answer, C>) -> Self::Out {
        across(&self.0, Ds, body.cast(is))
    }
}

impl<'s, T: Ty> AnswerCases<'s, Vars, T> for Convert<'s> {
    type Out = Term<'s, Expr, T>;

    fn give<A: Ty, C: Ty>(self, is: Is<C, T>, k: K<'s, A, C>, f: E<'s, Value, A>) -> Self::Out {
        let b = &self.0;
        plug(b, k, b.lambda(across(b, Ds, f))).cast(is)
    }
    fn run<A: Ty, C: Ty>(self, is: Is<C, T>, m: E<'s, Computation, A>, k: K<'s, A, C>) -> Self::Out {
        plug(&self.0, k, expr(&self.0, m)).cast(is)
    }
    fn define<A: Ty, C: Ty>(
        self,
        is: Is<C, T>,
        x: E<'s, Argument, A>,
        body: E<'s, Answer, Bind<A, C>>,
    ) -> Self::Out {
        let b = &self.0;
        b.define(across(b, Ds, x), across(b, Ds, body)).cast(is)
    }
    fn define_rec<L: Ty, C: Ty>(self, is: Is<C, T>, group: E<'s, Answer, Rec<Value, L, C>>) -> Self::Out {
        let group = self.0.rec(group.params(&self.0), |b, xs| {
            let (functions, body) = group.open(b, xs);
            (across(b, Ds, functions), across(b, Ds, body))
        });
        self.0.define_rec(group).cast(is)
    }
    fn int<C: Ty>(self, is: Is<C, T>, k: K<'s, Int, C>, n: i64) -> Self::Out {
        plug(&self.0, k, self.0.int(n)).cast(is)
    }
    fn float<C: Ty>(self, is: Is<C, T>, k: K<'s, Float, C>, x: f64) -> Self::Out {
        plug(&self.0, k, self.0.float(x)).cast(is)
    }
    fn string<C: Ty>(self, is: Is<C, T>, k: K<'s, Str, C>, s: Arc<[u8]>) -> Self::Out {
        plug(&self.0, k, self.0.string(s)).cast(is)
    }
    fn tuple<L: Ty, C: Ty>(
        self,
        is: Is<C, T>,
        k: K<'s, Tuple<L>, C>,
        xs: E<'s, Argument, Each<L>>,
    ) -> Self::Out {
        let b = &self.0;
        plug(b, k, b.tuple(across(b, Ds, xs))).cast(is)
    }
    fn inj<L: Ty, A: Ty, C: Ty>(
        self,
        is: Is<C, T>,
        k: K<'s, Sum<L>, C>,
        i: Index<L, A>,
        x: E<'s, Argument, A>,
    ) -> Self::Out {
        let b = &self.0;
        plug(b, k, b.inj(b.first(k.ty(b)), i, across(b, Ds, x))).cast(is)
    }
    fn pack<B: Ty, U: Ty, C: Ty>(
        self,
        is: Is<C, T>,
        k: K<'s, Exists<B>, C>,
        hidden: Rep<'s, U>,
        x: E<'s, Argument, Subst<B, U>>,
    ) -> Self::Out {
        let b = &self.0;
        plug(b, k, b.pack::<B, U>(hidden, b.first(k.ty(b)), across(b, Ds, x))).cast(is)
    }
}

/// Holds what goes in the hole, of type `H`.
struct Plug<'s, H>(Here<'s>, Term<'s, Expr, H>);

impl<'s, H: Ty> Plug<'s, H> {
    /// `⟩then⟨[frame(hole)]`
    fn frame<A: Ty, B: Ty, C: Ty, T: Ty>(
        self,
        is: Is<Fun<A, C>, Fun<H, T>>,
        then: K<'s, B, C>,
        frame: impl FnOnce(&Here<'s>, Term<'s, Expr, A>) -> Term<'s, Expr, B>,
    ) -> Term<'s, Expr, T> {
        let (hole, result) = is.parts();
        plug(&self.0, then, frame(&self.0, self.1.cast(hole.sym()))).cast(result)
    }
}

impl<'s, H: Ty, T: Ty> ContinuationCases<'s, Vars, Fun<H, T>> for Plug<'s, H> {
    type Out = Term<'s, Expr, T>;

    fn k<C: Ty>(self, is: Is<Fun<C, C>, Fun<H, T>>, _: Rep<'s, C>) -> Self::Out {
        let (hole, result) = is.parts();
        self.1.cast(hole.sym().then(result))
    }
    fn push<A: Ty, B: Ty, C: Ty>(
        self,
        is: Is<Fun<Fun<A, B>, C>, Fun<H, T>>,
        x: E<'s, Argument, A>,
        then: K<'s, B, C>,
    ) -> Self::Out {
        self.frame(is, then, |b, y| b.app(y, across(b, Ds, x)))
    }
    fn push_type<B: Ty, U: Ty, C: Ty>(
        self,
        is: Is<Fun<All<B>, C>, Fun<H, T>>,
        _: Rep<'s, All<B>>,
        u: Rep<'s, U>,
        then: K<'s, Subst<B, U>, C>,
    ) -> Self::Out {
        self.frame(is, then, |b, y| b.ty_app(y, u))
    }
    fn field<L: Ty, A: Ty, C: Ty>(
        self,
        is: Is<Fun<Tuple<L>, C>, Fun<H, T>>,
        _: Rep<'s, Tuple<L>>,
        i: Index<L, A>,
        then: K<'s, A, C>,
    ) -> Self::Out {
        self.frame(is, then, |b, y| b.field(y, i))
    }
    fn case<L: Ty, R: Ty, C: Ty>(
        self,
        is: Is<Fun<Sum<L>, C>, Fun<H, T>>,
        arms: E<'s, Argument, Arms<L, R>>,
        then: K<'s, R, C>,
    ) -> Self::Out {
        self.frame(is, then, |b, y| b.case(y, across(b, Ds, arms)))
    }
    fn if0<A: Ty, C: Ty>(
        self,
        is: Is<Fun<Int, C>, Fun<H, T>>,
        zero: E<'s, Argument, A>,
        other: E<'s, Argument, A>,
        then: K<'s, A, C>,
    ) -> Self::Out {
        self.frame(is, then, |b, y| b.if0(y, across(b, Ds, zero), across(b, Ds, other)))
    }
    fn fold<B: Ty, C: Ty>(self, is: Is<Fun<Unfolded<B>, C>, Fun<H, T>>, then: K<'s, Mu<B>, C>) -> Self::Out {
        self.frame(is, then, |b, y| b.fold::<B>(b.first(then.ty(b)), y))
    }
    fn unfold<B: Ty, C: Ty>(
        self,
        is: Is<Fun<Mu<B>, C>, Fun<H, T>>,
        _: Rep<'s, Mu<B>>,
        then: K<'s, Unfolded<B>, C>,
    ) -> Self::Out {
        self.frame(is, then, |b, y| b.unfold(y))
    }
    fn unpack<B: Ty, R: Ty, C: Ty>(
        self,
        is: Is<Fun<Exists<B>, C>, Fun<H, T>>,
        body: E<'s, Argument, Unpack<B, R>>,
        then: K<'s, R, C>,
    ) -> Self::Out {
        self.frame(is, then, |b, y| b.unpack(y, across(b, Ds, body)))
    }
    fn sequence<A: Ty, C: Ty>(
        self,
        is: Is<Fun<Unit, C>, Fun<H, T>>,
        rest: E<'s, Argument, A>,
        then: K<'s, A, C>,
    ) -> Self::Out {
        self.frame(is, then, |b, y| b.sequence(y, across(b, Ds, rest)))
    }
}
