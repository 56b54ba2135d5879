//! One-pass CPS conversion: figure 4.4 of Guillemette's thesis.
//!
//! ```text
//! K[fun x -> e]  = fun (x, k) -> K[e] k        K[e1 e2] k = K[e1] (f. K[e2] (x. f (x, k)))
//! K[fun [a] -> e] = fun [a] (k) -> K[e] k      K[e [t]] k = K[e] (f. f [Ktype t] (k))
//! ```
//!
//! The figure's meta-level continuation is the [`Rest`] of the block being built, so no
//! administrative redex is made. Where it must become a value it is named once, so none is copied.

use super::dest::*;
use crate::block::*;
use crate::sf::{Cases, Expr, Function, FunctionCases, Sf};
use crate::{prim::Prim, types::*, *};
use std::{marker::PhantomData, sync::Arc};

/// Converts to continuation-passing style, with every continuation a value.
pub fn cps<T: Ty>(program: &Program<Sf, T>) -> Program<Cps, Ktype<T>> {
    convert_program::<K, Heap, T>(program)
}

pub(super) fn convert_program<K: KeepsData, F: Convention<K>, T: Ty>(
    program: &Program<Sf, T>,
) -> Program<Cps, Apply<K, T>> {
    Program::from_block(|b| {
        let e: E<K, T> = b.read(program);
        let result = b.apply::<K, _, _>(e.ty(b));
        b.main::<F, _>(result, |b, halt| convert(e, b, Kont::Label(halt.label())))
    })
}

/// A source term whose variables stand for values of their translated types.
pub(super) type E<'s, K, T, Sort = Expr> = Exp<'s, Sort, Via<Values, K>, T>;
type V<'s, K, T> = Val<'s, Apply<K, T>>;

/// `K[e] to`
pub(super) fn convert<'s, K: KeepsData, F: Convention<K>, T: Ty, D: Dest<'s, F, Apply<K, T>>>(
    e: E<'s, K, T>,
    b: &mut Here<'s, F>,
    to: D,
) -> D::Out {
    e.case(b.scope(), Convert { b, e, to })
}

pub(super) struct Convert<'b, 's, K, F, T, D> {
    pub b: &'b mut Here<'s, F>,
    e: E<'s, K, T>,
    pub to: D,
}

impl<'s, K: KeepsData, F: Convention<K>, T: Ty, D: Dest<'s, F, Apply<K, T>>> Cases<'s, Via<Values, K>, T>
    for Convert<'_, 's, K, F, T, D>
{
    type Out = D::Out;

    fn var(self, x: V<'s, K, T>) -> D::Out {
        self.to.value(self.b, x)
    }
    fn int(self, is: Is<Int, T>, n: i64) -> D::Out {
        self.give(is, |b| b.int(n))
    }
    fn float(self, is: Is<Float, T>, x: f64) -> D::Out {
        self.give(is, |b| b.float(x))
    }
    fn string(self, is: Is<Str, T>, s: Arc<[u8]>) -> D::Out {
        self.give(is, |b| b.string(s))
    }
    fn prim<L: Ty, R: Ty>(self, is: Is<R, T>, op: Prim<'s, L, R>, es: E<'s, K, Each<L>>) -> D::Out {
        let (op, xs) = (op.apply::<K, _>(self.b), es.items(self.b).map(Name(self.b)).applied());
        self.give(is, |b| b.prim(op, xs))
    }
    fn lambda<A: Ty>(self, is: Is<A, T>, f: E<'s, K, A, Function>) -> D::Out {
        let f = F::function(self.b, f);
        self.give(is, |b| b.function(f))
    }
    fn app<A: Ty, B: Ty>(self, is: Is<B, T>, f: E<'s, K, Fun<A, B>>, x: E<'s, K, A>) -> D::Out {
        let (f, x) = (convert(f, self.b, Rest), convert(x, self.b, Rest));
        F::app::<A, B, T, D>(self, is, f, x)
    }
    fn ty_app<B: Ty, U: Ty>(self, is: Is<Subst<B, U>, T>, f: E<'s, K, All<B>>, u: Rep<'s, U>) -> D::Out {
        let f = convert(f, self.b, Rest);
        F::ty_app::<B, U, T, D>(self, is, f, u)
    }
    fn define<A: Ty, B: Ty>(self, is: Is<B, T>, e: E<'s, K, A>, body: E<'s, K, Bind<A, B>>) -> D::Out {
        let x = convert(e, self.b, Rest);
        convert(body.open(self.b, x).cast(is), self.b, self.to)
    }
    fn sequence<A: Ty>(self, is: Is<A, T>, first: E<'s, K, Unit>, rest: E<'s, K, A>) -> D::Out {
        convert(first, self.b, Rest);
        convert(rest.cast(is), self.b, self.to)
    }
    fn define_rec<L: Ty, R: Ty>(self, is: Is<R, T>, group: E<'s, K, Rec<Function, L, R>>) -> D::Out {
        if F::JOINS_FIRST {
            return self.control(|b, k| define_rec(b, is, group, k));
        }
        define_rec(self.b, is, group, self.to)
    }
    fn tuple<L: Ty>(self, is: Is<Tuple<L>, T>, es: E<'s, K, Each<L>>) -> D::Out {
        let xs = es.items(self.b).map(Name(self.b)).applied();
        self.give(is, |b| b.tuple(xs))
    }
    fn field<L: Ty, A: Ty>(self, is: Is<A, T>, e: E<'s, K, Tuple<L>>, i: Index<L, A>) -> D::Out {
        self.after(e, is, |b, x| b.field(x, i.apply::<K>()))
    }
    fn inj<L: Ty, A: Ty>(
        self,
        is: Is<Sum<L>, T>,
        sum: Rep<'s, Sum<L>>,
        i: Index<L, A>,
        e: E<'s, K, A>,
    ) -> D::Out {
        self.after(e, is, |b, x| b.inj(b.apply::<K, _, _>(sum), i.apply::<K>(), x))
    }
    fn case<L: Ty, R: Ty>(self, is: Is<R, T>, e: E<'s, K, Sum<L>>, arms: E<'s, K, Arms<L, R>>) -> D::Out {
        let x = convert(e, self.b, Rest);
        self.control(|b, k| {
            let arms = arms.items(b).map::<Via<CaseArms<F>, K>>(Branch(b, k, is)).applied();
            b.case(x, arms)
        })
    }
    fn if0<A: Ty>(self, is: Is<A, T>, e: E<'s, K, Int>, zero: E<'s, K, A>, other: E<'s, K, A>) -> D::Out {
        let (n, none) = (convert(e, self.b, Rest), self.b.rep_of_kind::<HNil, _>());
        self.control(|b, k| {
            let [zero, other] = [zero, other].map(|e| b.arm(none, |b, _| convert(e.cast(is), b, k)));
            b.if0(n, zero, other)
        })
    }
    fn fold<B: Ty>(self, is: Is<Mu<B>, T>, mu: Rep<'s, Mu<B>>, e: E<'s, K, Unfolded<B>>) -> D::Out {
        self.after(e, is, |b, x| b.fold(b.apply::<K, _, _>(mu), x.by::<Commutes<K, B, Mu<B>>>()))
    }
    fn unfold<B: Ty>(self, is: Is<Unfolded<B>, T>, e: E<'s, K, Mu<B>>) -> D::Out {
        self.after(e, is, |b, x| b.unfold(x).by::<Sym<Commutes<K, B, Mu<B>>>>())
    }
    fn pack<B: Ty, U: Ty>(
        self,
        is: Is<Exists<B>, T>,
        u: Rep<'s, U>,
        exists: Rep<'s, Exists<B>>,
        e: E<'s, K, Subst<B, U>>,
    ) -> D::Out {
        let (u, exists) = (self.b.apply::<K, _, _>(u), self.b.apply::<K, _, _>(exists));
        self.after(e, is, |b, x| b.pack(u, exists, x.by::<Commutes<K, B, U>>()))
    }
    fn unpack<B: Ty, R: Ty>(
        self,
        is: Is<R, T>,
        e: E<'s, K, Exists<B>>,
        body: E<'s, K, Unpack<B, R>>,
    ) -> D::Out {
        type Opened<'i, K, B> = Sym<Commutes<K, B, Free<'i>>>;
        let x = convert(e, self.b, Rest);
        self.to.either(
            self.b,
            x,
            |b, x| {
                b.unpack_for(x, |b, a, y| convert(body.open(b, a, y.by::<Opened<K, B>>()).cast(is), b, Rest))
            },
            |b, x, k| b.unpack(x, |b, a, y| convert(body.open(b, a, y.by::<Opened<K, B>>()).cast(is), b, k)),
        )
    }
}

impl<'s, K: KeepsData, F: Convention<K>, T: Ty, D: Dest<'s, F, Apply<K, T>>> Convert<'_, 's, K, F, T, D> {
    fn give<A: Ty>(self, is: Is<A, T>, value: impl FnOnce(&mut Here<'s, F>) -> V<'s, K, A>) -> D::Out {
        let x = value(self.b);
        self.to.value(self.b, x.cast(is.apply::<K>()))
    }
    fn after<A: Ty, B: Ty>(
        self,
        e: E<'s, K, A>,
        is: Is<B, T>,
        value: impl FnOnce(&mut Here<'s, F>, V<'s, K, A>) -> V<'s, K, B>,
    ) -> D::Out {
        let x = convert(e, self.b, Rest);
        self.give(is, |b| value(b, x))
    }
    fn control(self, head: impl Head<'s, F, Apply<K, T>>) -> D::Out {
        self.to.control(self.b, self.b.apply::<K, _, _>(self.e.ty(self.b)), head)
    }
}

fn define_rec<'s, K: KeepsData, F: Convention<K>, L: Ty, R: Ty, T: Ty, D: Dest<'s, F, Apply<K, T>>>(
    b: &mut Here<'s, F>,
    is: Is<R, T>,
    group: E<'s, K, Rec<Function, L, R>>,
    to: D,
) -> D::Out {
    let types = Many::from_applied(group.params(b), b.items(b.apply::<K, _, _>(group.params(b))));
    let fs =
        b.functions::<K, L>(types, |b, fs| group.open(b, fs).0.items(b).map(Define::<F>(b, PhantomData)));
    convert(group.open(b, fs).1.cast(is), b, to)
}

/// How functions take their continuations, in frames of this type and under the family `K`.
pub(super) trait Convention<K: KeepsData>: Reify {
    /// Names the continuation before a `let rec`, so that its functions can become labels.
    const JOINS_FIRST: bool = false;
    fn function<'s, T: Ty>(b: &mut Site<'s, Cps>, f: E<'s, K, T, Function>) -> Lambda<'s, Apply<K, T>>;
    fn app<'s, A: Ty, B: Ty, T: Ty, D: Dest<'s, Self, Apply<K, T>>>(
        c: Convert<'_, 's, K, Self, T, D>,
        is: Is<B, T>,
        f: V<'s, K, Fun<A, B>>,
        x: V<'s, K, A>,
    ) -> D::Out;
    fn ty_app<'s, B: Ty, U: Ty, T: Ty, D: Dest<'s, Self, Apply<K, T>>>(
        c: Convert<'_, 's, K, Self, T, D>,
        is: Is<Subst<B, U>, T>,
        f: V<'s, K, All<B>>,
        u: Rep<'s, U>,
    ) -> D::Out;
}

type Takes = Cont<HList![Hole]>;

impl Convention<K> for Heap {
    fn function<'s, T: Ty>(b: &mut Site<'s, Cps>, f: E<'s, K, T, Function>) -> Lambda<'s, Ktype<T>> {
        let ty = b.apply::<K, _, _>(f.ty(b));
        f.case(b.scope(), Abstraction(b, ty))
    }
    fn app<'s, A: Ty, B: Ty, T: Ty, D: Dest<'s, Heap, Ktype<T>>>(
        c: Convert<'_, 's, K, Heap, T, D>,
        is: Is<B, T>,
        f: V<'s, K, Fun<A, B>>,
        x: V<'s, K, A>,
    ) -> D::Out {
        let is = is.sym().apply::<K>().within::<Takes>();
        c.control(|b, k| k.with_value(b, |b, k| b.jump(f, Args::none().value(x).value(k.cast(is)))))
    }
    fn ty_app<'s, B: Ty, U: Ty, T: Ty, D: Dest<'s, Heap, Ktype<T>>>(
        c: Convert<'_, 's, K, Heap, T, D>,
        is: Is<Subst<B, U>, T>,
        f: V<'s, K, All<B>>,
        u: Rep<'s, U>,
    ) -> D::Out {
        let is = is.sym().apply::<K>().then(Is::by::<Commutes<K, B, U>>()).within::<Takes>();
        let args = Args::none().ty(c.b.apply::<K, _, _>(u));
        c.control(|b, k| k.with_value(b, |b, k| b.jump(f, args.value(k.cast(is)))))
    }
}

struct Abstraction<'b, 's, T: Ty>(&'b mut Site<'s, Cps>, Rep<'s, Ktype<T>>);

impl<'s, T: Ty> FunctionCases<'s, Via<Values, K>, T> for Abstraction<'_, 's, T> {
    type Out = Lambda<'s, Ktype<T>>;

    fn abs<A: Ty, B: Ty>(self, is: Is<Fun<A, B>, T>, body: E<'s, K, Bind<A, B>>) -> Self::Out {
        let signature = self.0.first(self.1.cast(is.sym().apply::<K>()));
        let f = self.0.heap_lambda(signature, |b, params| {
            let (x, params) = params.value(b);
            let k = b.name(params.value(b).0, "k");
            convert(body.open(b, x), b, Kont::Value(k))
        });
        f.cast(is.apply::<K>())
    }
    fn ty_abs<B: Ty>(self, is: Is<All<B>, T>, body: E<'s, K, TyBind<B>>) -> Self::Out {
        let signature = self.0.first(self.1.cast(is.sym().apply::<K>()));
        let f = self.0.heap_lambda(signature, |b, params| {
            params.ty(b, |b, a, params| {
                let k = b.name(params.value(b).0, "k").by::<In<Takes, Sym<Commutes<K, B, Free>>>>();
                convert(body.open(b, a), b, Kont::Value(k))
            })
        });
        f.cast(is.apply::<K>())
    }
}

// The items of a list, of which a closure cannot take one at every type.

type Sources<K, Sort> = Exps<Sort, Via<Values, K>>;
struct Name<'b, 's, F>(&'b mut Here<'s, F>);
struct Define<'b, 's, F>(&'b mut Site<'s, Cps>, PhantomData<F>);
struct Branch<'b, 's, F, KT, R, T>(&'b mut Here<'s, F>, Kont<'s, F, KT>, Is<R, T>);

impl<'s, K: KeepsData, F: Convention<K>, L: Ty> EachItem<'s, Sources<K, Expr>, Via<Values, K>, L>
    for Name<'_, 's, F>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, e: E<'s, K, A>) -> V<'s, K, A> {
        convert(e, self.0, Rest)
    }
}
impl<'s, K: KeepsData, F: Convention<K>, L: Ty> EachItem<'s, Sources<K, Function>, Via<Lambdas, K>, L>
    for Define<'_, 's, F>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, f: E<'s, K, A, Function>) -> Lambda<'s, Apply<K, A>> {
        F::function(self.0, f)
    }
}
impl<'s, K: KeepsData, F: Convention<K>, L: Ty, R: Ty, T: Ty>
    EachItem<'s, Branches<Expr, Via<Values, K>, R>, Via<CaseArms<F>, K>, L>
    for Branch<'_, 's, F, Apply<K, T>, R, T>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, arm: E<'s, K, Bind<A, R>>) -> Arm<'s, F, HList![Apply<K, A>]> {
        let Branch(b, k, is) = self;
        let params = b.cons(b.apply::<K, _, _>(arm.param(b)), b.rep_of_kind::<HNil, _>());
        b.arm(params, |b, xs| convert(arm.open(b, xs.split().0).cast(*is), b, *k))
    }
}
