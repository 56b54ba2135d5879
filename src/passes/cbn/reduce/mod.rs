//! β-reduction within the language, in one pass.
//!
//! ```text
//! (λk. A) K          →  A{k := K}           (λy. y N K) V  →  V N K
//! (λx. λk. A) N      →  λk. A{x := N}       (λy. y C K) V  →  V C K
//! (λα. λk. A) C      →  λk. A{α := C}
//! ```
//!
//! Nothing is copied: `k` has one use, and an `x` that has more is bound by `let`. So each part of
//! the input is visited at most once, and the pass ends even on a term that has no normal form.

mod stack;

use self::stack::{Frames, Stack, Top};
use crate::cbn_cps::{Answer, Argument, Build, CbnCps, Computation, Continuation, Value};
use crate::cbn_cps::{AnswerCases, ArgumentCases, ComputationCases, ValueCases};
use crate::passes::across::{Across, across, held};
use crate::{prim::Prim, types::*, *};
use std::sync::Arc;

/// Contracts every administrative redex, and every other β-redex that copies no term.
pub fn reduce<T: Ty>(program: &Program<CbnCps, T>) -> Program<CbnCps, T> {
    let uses = program.uses();
    Program::new(|b| {
        let m: E<Computation, T> = b.read(program);
        b.suspend(m.case(*b, Under(*b, Reduce(&uses), &Top(m.ty(b)))))
    })
}

type Vars = Substitutes<Argument, Computation>;
type E<'s, Sort, T> = Exp<'s, Sort, Vars, T>;
type K<'s, A, C> = E<'s, Continuation, Fun<A, C>>;
type Here<'s> = Scope<'s, CbnCps>;

#[derive(Clone, Copy)]
struct Reduce<'u>(&'u Uses);

impl Across<Answer, Answer, Vars> for Reduce<'_> {
    fn term<'s, T: Ty>(self, b: &Here<'s>, a: E<'s, Answer, T>) -> Term<'s, Answer, T> {
        a.case(*b, Under(*b, self, &Top(a.ty(b))))
    }
}
impl Across<Argument, Argument, Vars> for Reduce<'_> {
    fn term<'s, T: Ty>(self, b: &Here<'s>, n: E<'s, Argument, T>) -> Term<'s, Argument, T> {
        b.delay(n.case(*b, Under(*b, self, &Top(n.ty(b)))))
    }
}
impl Across<Value, Value, Vars> for Reduce<'_> {
    fn term<'s, T: Ty>(self, b: &Here<'s>, v: E<'s, Value, T>) -> Term<'s, Value, T> {
        v.case(*b, Abstraction(*b, self))
    }
}

struct Abstraction<'a, 's>(Here<'s>, Reduce<'a>);

impl<'s, T: Ty> ValueCases<'s, Vars, T> for Abstraction<'_, 's> {
    type Out = Term<'s, Value, T>;

    fn abs<A: Ty, B: Ty>(self, is: Is<Fun<A, B>, T>, body: E<'s, Answer, Bind<A, B>>) -> Self::Out {
        self.0.abs(across(&self.0, self.1, body)).cast(is)
    }
    fn ty_abs<B: Ty>(self, is: Is<All<B>, T>, body: E<'s, Answer, TyBind<B>>) -> Self::Out {
        self.0.ty_abs(across(&self.0, self.1, body)).cast(is)
    }
}

/// Reduces a term of type `T` with a stack, from the outer scope `'o`, put for its `k`.
struct Under<'a, 's, 'o, T: Ty, C: Ty>(Here<'s>, Reduce<'a>, &'a dyn Stack<'o, T, C>);

impl<'s, 'o: 's, T: Ty, C: Ty> Under<'_, 's, 'o, T, C> {
    /// The stack as a term.
    fn k(&self) -> Term<'s, Continuation, Fun<T, C>> {
        self.2.reify(&self.0, self.1)
    }
    /// The stack, with a continuation of the source on top.
    fn pushed<A: Ty, B: Ty>(&self, is: Is<B, T>, k: K<'s, A, B>) -> Frames<'_, 's, 'o, A, T, C> {
        Frames(k.cast(Is::REFL.both::<Fun<Hole, Hole<1>>, _, _>(is)), self.2)
    }
    /// `k{k := the stack}`, for data, which no β-redex takes apart.
    fn after<A: Ty, B: Ty>(&self, is: Is<B, T>, k: K<'s, A, B>) -> Term<'s, Continuation, Fun<A, C>> {
        self.pushed(is, k).reify(&self.0, self.1)
    }
    /// `body{x := n}`, or else `let x = n in body`.
    fn bind<A: Ty, B: Ty>(
        self,
        is: Is<B, T>,
        n: E<'s, Argument, A>,
        body: E<'s, Answer, Bind<A, B>>,
    ) -> Term<'s, Answer, C> {
        let Under(b, pass, k) = self;
        if pass.0.of(&b, body) <= 1 {
            return body.open(&b, Substitute::Source(n)).cast(is).case(b, self);
        }
        let n = across(&b, pass, n);
        let body = b.bind(body.param(&b), |b, x| {
            body.open(b, Substitute::Built(x)).cast(is).case(b.scope(), Under(b.scope(), pass, k))
        });
        b.define(n, body)
    }
}

impl<'s, 'o: 's, T: Ty, C: Ty> ComputationCases<'s, Vars, T> for Under<'_, 's, 'o, T, C> {
    type Out = Term<'s, Answer, C>;

    fn var(self, x: Substitute<'s, Argument, Computation, T>) -> Self::Out {
        match x {
            Substitute::Built(x) => self.0.run(x, self.k()),
            Substitute::Source(n) => n.case(self.0, self),
        }
    }
    fn suspend<A: Ty>(self, is: Is<A, T>, body: E<'s, Answer, A>) -> Self::Out {
        body.cast(is).case(self.0, self)
    }
    fn ty_app<B: Ty, U: Ty>(
        self,
        is: Is<Subst<B, U>, T>,
        v: E<'s, Value, All<B>>,
        u: Rep<'s, U>,
    ) -> Self::Out {
        v.case(self.0, Instantiate::<B, U, T, C> { under: self, is, v, u })
    }
    fn app<A: Ty, B: Ty>(self, is: Is<B, T>, v: E<'s, Value, Fun<A, B>>, n: E<'s, Argument, A>) -> Self::Out {
        let v = v.cast(Is::REFL.both::<Fun<Hole, Hole<1>>, _, _>(is));
        v.case(self.0, Beta { under: self, v, n })
    }
    fn prim<L: Ty, R: Ty>(self, is: Is<R, T>, op: Prim<'s, L, R>, ns: E<'s, Argument, Each<L>>) -> Self::Out {
        let b = &self.0;
        b.run(b.prim(op, across(b, self.1, ns)).cast(is), self.k())
    }
}

impl<'s, 'o: 's, T: Ty, C: Ty> ArgumentCases<'s, Vars, T> for Under<'_, 's, 'o, T, C> {
    type Out = Term<'s, Answer, C>;

    fn delay<A: Ty>(self, is: Is<A, T>, body: E<'s, Answer, A>) -> Self::Out {
        body.cast(is).case(self.0, self)
    }
}

impl<'s, 'o: 's, T: Ty, C: Ty> AnswerCases<'s, Vars, T> for Under<'_, 's, 'o, T, C> {
    type Out = Term<'s, Answer, C>;

    fn give<A: Ty, B: Ty>(self, is: Is<B, T>, k: K<'s, A, B>, v: E<'s, Value, A>) -> Self::Out {
        self.pushed(is, k).give(&self.0, self.1, v)
    }
    fn run<A: Ty, B: Ty>(self, is: Is<B, T>, m: E<'s, Computation, A>, k: K<'s, A, B>) -> Self::Out {
        m.case(self.0, Under(self.0, self.1, &self.pushed(is, k)))
    }
    fn define<A: Ty, B: Ty>(
        self,
        is: Is<B, T>,
        n: E<'s, Argument, A>,
        body: E<'s, Answer, Bind<A, B>>,
    ) -> Self::Out {
        self.bind(is, n, body)
    }
    fn define_rec<L: Ty, B: Ty>(self, is: Is<B, T>, group: E<'s, Answer, Rec<Value, L, B>>) -> Self::Out {
        let Under(b, pass, k) = self;
        b.define_rec(b.rec(group.params(&b), |b, xs| {
            let (values, body) = group.open(b, held(xs));
            (across(b, pass, values), body.cast(is).case(b.scope(), Under(b.scope(), pass, k)))
        }))
    }
    fn int<B: Ty>(self, is: Is<B, T>, k: K<'s, Int, B>, n: i64) -> Self::Out {
        self.0.int(self.after(is, k), n)
    }
    fn float<B: Ty>(self, is: Is<B, T>, k: K<'s, Float, B>, x: f64) -> Self::Out {
        self.0.float(self.after(is, k), x)
    }
    fn string<B: Ty>(self, is: Is<B, T>, k: K<'s, Str, B>, s: Arc<[u8]>) -> Self::Out {
        self.0.string(self.after(is, k), s)
    }
    fn tuple<L: Ty, B: Ty>(
        self,
        is: Is<B, T>,
        k: K<'s, Tuple<L>, B>,
        ns: E<'s, Argument, Each<L>>,
    ) -> Self::Out {
        self.0.tuple(self.after(is, k), across(&self.0, self.1, ns))
    }
    fn inj<L: Ty, A: Ty, B: Ty>(
        self,
        is: Is<B, T>,
        k: K<'s, Sum<L>, B>,
        i: Index<L, A>,
        n: E<'s, Argument, A>,
    ) -> Self::Out {
        self.0.inj(self.after(is, k), i, across(&self.0, self.1, n))
    }
    fn pack<A: Ty, U: Ty, B: Ty>(
        self,
        is: Is<B, T>,
        k: K<'s, Exists<A>, B>,
        hidden: Rep<'s, U>,
        n: E<'s, Argument, Subst<A, U>>,
    ) -> Self::Out {
        self.0.pack::<A, U, C>(self.after(is, k), hidden, across(&self.0, self.1, n))
    }
}

/// `V N`, under a stack.
struct Beta<'a, 's, 'o, A: Ty, T: Ty, C: Ty> {
    under: Under<'a, 's, 'o, T, C>,
    v: E<'s, Value, Fun<A, T>>,
    n: E<'s, Argument, A>,
}

impl<'s, 'o: 's, A: Ty, T: Ty, C: Ty> ValueCases<'s, Vars, Fun<A, T>> for Beta<'_, 's, 'o, A, T, C> {
    type Out = Term<'s, Answer, C>;

    fn abs<X: Ty, B: Ty>(self, is: Is<Fun<X, B>, Fun<A, T>>, body: E<'s, Answer, Bind<X, B>>) -> Self::Out {
        let (param, result) = is.parts();
        self.under.bind(result, self.n.cast(param.sym()), body)
    }
    /// No term has this evidence, but rustc does not know that formers differ.
    fn ty_abs<B: Ty>(self, _: Is<All<B>, Fun<A, T>>, _: E<'s, Answer, TyBind<B>>) -> Self::Out {
        let Under(b, pass, _) = self.under;
        b.run(b.app(across(&b, pass, self.v), across(&b, pass, self.n)), self.under.k())
    }
}

/// `V C`, under a stack.
struct Instantiate<'a, 's, 'o, B: Ty, U: Ty, T: Ty, C: Ty> {
    under: Under<'a, 's, 'o, T, C>,
    is: Is<Subst<B, U>, T>,
    v: E<'s, Value, All<B>>,
    u: Rep<'s, U>,
}

impl<'s, 'o: 's, B: Ty, U: Ty, T: Ty, C: Ty> ValueCases<'s, Vars, All<B>>
    for Instantiate<'_, 's, 'o, B, U, T, C>
{
    type Out = Term<'s, Answer, C>;

    /// As in [`Beta`], the redex that cannot arise is left as it is.
    fn abs<X: Ty, Y: Ty>(self, _: Is<Fun<X, Y>, All<B>>, _: E<'s, Answer, Bind<X, Y>>) -> Self::Out {
        let Under(b, pass, _) = self.under;
        b.run(b.ty_app(across(&b, pass, self.v), self.u).cast(self.is), self.under.k())
    }
    fn ty_abs<X: Ty>(self, is: Is<All<X>, All<B>>, body: E<'s, Answer, TyBind<X>>) -> Self::Out {
        let b = self.under.0;
        body.open(&b, self.u).cast(is.instances::<U>().then(self.is)).case(b, self.under)
    }
}
