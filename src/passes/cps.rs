//! One-pass CPS conversion: figure 4.4 of Guillemette's thesis.
//!
//! ```text
//! K[fun x -> e]  = fun (x, k) -> K[e] k        K[e1 e2] k = K[e1] (f. K[e2] (x. f (x, k)))
//! K[fun [a] -> e] = fun [a] (k) -> K[e] k      K[e [t]] k = K[e] (f. f [Ktype t] (k))
//! ```
//!
//! The figure's meta-level continuation is the rest of the block being built, so no administrative
//! redex is made. Where it must become a value, `suspend` names it once, so none is copied.

use crate::block::*;
use crate::sf::{Cases, Expr, Function, FunctionCases, Sf};
use crate::{prim::Prim, types::*, *};
use std::sync::Arc;

/// Converts to continuation-passing style, with every continuation a value.
pub fn cps<T: Ty>(program: &Program<Sf, T>) -> Program<Cps, Ktype<T>> {
    convert::<K, Heap, T>(program)
}

pub(super) fn convert<K: KeepsData, F: Convention<K>, T: Ty>(
    program: &Program<Sf, T>,
) -> Program<Cps, Apply<K, T>> {
    Program::from_block(|b| {
        let e: E<K, T> = b.read(program);
        let result = b.apply::<K, _, _>(e.ty(b));
        b.main::<F, _>(result, |b, halt| tail(b, e, Kont::Label(halt.label())))
    })
}

/// A source term whose variables stand for values of their translated types.
pub(super) type E<'s, K, T, Sort = Expr> = Exp<'s, Sort, Via<Values, K>, T>;
pub(super) type Here<'s, F> = Block<'s, Cps, F>;
type V<'s, K, T> = Val<'s, Apply<K, T>>;

/// A continuation that has a name.
pub(super) enum Kont<'s, F, T> {
    Value(Val<'s, Cont<HList![T]>>),
    Label(Label<'s, F, HList![T]>),
}
impl<F, T> Copy for Kont<'_, F, T> {}
impl<F, T> Clone for Kont<'_, F, T> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<'s, F, T: Ty> Kont<'s, F, T> {
    pub fn throw(self, b: &mut Here<'s, F>, x: Val<'s, T>) -> End<'s> {
        match self {
            Kont::Value(k) => b.jump(k, Args::none().value(x)),
            Kont::Label(k) => b.goto(k, hlist![x]),
        }
    }
}

/// `K[e] (x. the rest of the block)`
pub(super) fn named<'s, K: KeepsData, F: Convention<K>, T: Ty>(
    b: &mut Here<'s, F>,
    e: E<'s, K, T>,
) -> V<'s, K, T> {
    e.case(b.scope(), Convert(b, Named(e)))
}

/// `K[e] k`
pub(super) fn tail<'s, K: KeepsData, F: Convention<K>, T: Ty>(
    b: &mut Here<'s, F>,
    e: E<'s, K, T>,
    k: Kont<'s, F, Apply<K, T>>,
) -> End<'s> {
    e.case(b.scope(), Convert(b, k))
}

/// How functions take their continuations, in frames of this type and under the family `K`.
pub(super) trait Convention<K: KeepsData>: Sized {
    fn function<'s, T: Ty>(b: &mut Site<'s, Cps>, f: E<'s, K, T, Function>) -> Lambda<'s, Apply<K, T>>;
    fn app<'s, A: Ty, B: Ty, T: Ty, D: Dest<'s, K, Self, T>>(
        b: &mut Here<'s, Self>,
        f: V<'s, K, Fun<A, B>>,
        x: V<'s, K, A>,
        is: Is<B, T>,
        to: D,
    ) -> D::Out;
    fn ty_app<'s, B: Ty, U: Ty, T: Ty, D: Dest<'s, K, Self, T>>(
        b: &mut Here<'s, Self>,
        f: V<'s, K, All<B>>,
        u: Rep<'s, U>,
        is: Is<Subst<B, U>, T>,
        to: D,
    ) -> D::Out;
    /// Names the rest of the block, for `head`.
    fn reify<'s, T: Ty>(
        b: &mut Here<'s, Self>,
        ty: Rep<'s, T>,
        head: impl for<'i> FnOnce(&mut Inner<'i, 's, Here<'i, Self>>, Kont<'i, Self, T>) -> End<'i>,
    ) -> Val<'s, T>;
}

impl Convention<K> for Heap {
    fn function<'s, T: Ty>(b: &mut Site<'s, Cps>, f: E<'s, K, T, Function>) -> Lambda<'s, Ktype<T>> {
        let ty = b.apply::<K, _, _>(f.ty(b));
        f.case(b.scope(), Abstraction(b, ty))
    }
    fn app<'s, A: Ty, B: Ty, T: Ty, D: Dest<'s, K, Heap, T>>(
        b: &mut Here<'s, Heap>,
        f: V<'s, K, Fun<A, B>>,
        x: V<'s, K, A>,
        is: Is<B, T>,
        to: D,
    ) -> D::Out {
        let is = is.sym().apply::<K>().within::<Cont<HList![Hole]>>();
        to.control(b, |b, k| with_value(b, k, |b, k| b.jump(f, Args::none().value(x).value(k.cast(is)))))
    }
    fn ty_app<'s, B: Ty, U: Ty, T: Ty, D: Dest<'s, K, Heap, T>>(
        b: &mut Here<'s, Heap>,
        f: V<'s, K, All<B>>,
        u: Rep<'s, U>,
        is: Is<Subst<B, U>, T>,
        to: D,
    ) -> D::Out {
        let is = is.sym().apply::<K>().then(Is::by::<Commutes<K, B, U>>()).within::<Cont<HList![Hole]>>();
        let args = Args::none().ty(b.apply::<K, _, _>(u));
        to.control(b, |b, k| with_value(b, k, |b, k| b.jump(f, args.value(k.cast(is)))))
    }
    fn reify<'s, T: Ty>(
        b: &mut Here<'s, Heap>,
        ty: Rep<'s, T>,
        head: impl for<'i> FnOnce(&mut Inner<'i, 's, Here<'i, Heap>>, Kont<'i, Heap, T>) -> End<'i>,
    ) -> Val<'s, T> {
        b.suspend(ty, |b, k| head(b, Kont::Value(k)))
    }
}

/// The only label here is `halt`, which becomes `fun x -> halt x`.
fn with_value<'s, T: Ty>(
    b: &mut Here<'s, Heap>,
    k: Kont<'s, Heap, T>,
    head: impl for<'i> FnOnce(&mut Inner<'i, 's, Here<'i, Heap>>, Val<'i, Cont<HList![T]>>) -> End<'i>,
) -> End<'s> {
    match k {
        Kont::Value(k) => b.enter(|b| head(b, k)),
        Kont::Label(label) => {
            let ty = b.first(b.row_of(label));
            let x = b.suspend(ty, head);
            k.throw(b, x)
        }
    }
}

struct Abstraction<'b, 's, T: Ty>(&'b mut Site<'s, Cps>, Rep<'s, Ktype<T>>);

impl<'s, T: Ty> FunctionCases<'s, Via<Values, K>, T> for Abstraction<'_, 's, T> {
    type Out = Lambda<'s, Ktype<T>>;

    fn abs<A: Ty, B: Ty>(self, is: Is<Fun<A, B>, T>, body: E<'s, K, Bind<A, B>>) -> Self::Out {
        let signature = self.0.first(self.1.cast(is.sym().apply::<K>()));
        let f = self.0.heap_lambda(signature, |b, params| {
            let (x, params) = params.value(b);
            let (k, e) = (b.name(params.value(b).0, "k"), body.open(b, x));
            tail(b, e, Kont::Value(k))
        });
        f.cast(is.apply::<K>())
    }
    fn ty_abs<B: Ty>(self, is: Is<All<B>, T>, body: E<'s, K, TyBind<B>>) -> Self::Out {
        let signature = self.0.first(self.1.cast(is.sym().apply::<K>()));
        let f = self.0.heap_lambda(signature, |b, params| {
            params.ty(b, |b, a, params| {
                let (k, e) = (b.name(params.value(b).0, "k"), body.open(b, a));
                tail(b, e, Kont::Value(k.by::<In<Cont<HList![Hole]>, Sym<Commutes<K, B, Free>>>>()))
            })
        });
        f.cast(is.apply::<K>())
    }
}

/// Where the value of a term of type `T` goes: to the rest of the block, or to a [`Kont`].
pub(super) trait Dest<'s, K: KeepsData, F, T: Ty> {
    type Out;
    fn value(self, b: &mut Here<'s, F>, x: V<'s, K, T>) -> Self::Out;
    /// For a term that needs a continuation with a name.
    fn control(
        self,
        b: &mut Here<'s, F>,
        head: impl for<'i> FnOnce(&mut Inner<'i, 's, Here<'i, F>>, Kont<'i, F, Apply<K, T>>) -> End<'i>,
    ) -> Self::Out;
    /// For a call whose continuation goes on the stack.
    fn call<S: Ty>(
        self,
        b: &mut Here<'s, F>,
        f: Val<'s, Cont<S>>,
        args: Args<'s, S, Ret<Apply<K, T>>>,
    ) -> Self::Out;
    fn unpack<B: Ty, R: Ty>(
        self,
        b: &mut Here<'s, F>,
        package: V<'s, K, Exists<B>>,
        body: E<'s, K, Unpack<B, R>>,
        is: Is<R, T>,
    ) -> Self::Out;
}

struct Named<'s, K, T>(E<'s, K, T>);

impl<'s, K: KeepsData, F: Convention<K>, T: Ty> Dest<'s, K, F, T> for Named<'s, K, T> {
    type Out = V<'s, K, T>;
    fn value(self, _: &mut Here<'s, F>, x: V<'s, K, T>) -> Self::Out {
        x
    }
    fn control(
        self,
        b: &mut Here<'s, F>,
        head: impl for<'i> FnOnce(&mut Inner<'i, 's, Here<'i, F>>, Kont<'i, F, Apply<K, T>>) -> End<'i>,
    ) -> Self::Out {
        let ty = b.apply::<K, _, _>(self.0.ty(b));
        F::reify(b, ty, head)
    }
    fn call<S: Ty>(
        self,
        b: &mut Here<'s, F>,
        f: Val<'s, Cont<S>>,
        args: Args<'s, S, Ret<Apply<K, T>>>,
    ) -> Self::Out {
        b.call(f, args)
    }
    fn unpack<B: Ty, R: Ty>(
        self,
        b: &mut Here<'s, F>,
        package: V<'s, K, Exists<B>>,
        body: E<'s, K, Unpack<B, R>>,
        is: Is<R, T>,
    ) -> Self::Out {
        b.unpack_for(package, |b, a, x| {
            let e = body.open(b, a, x.by::<Sym<Commutes<K, B, Free>>>());
            named(b, e.cast(is))
        })
    }
}

impl<'s, K: KeepsData, F: Convention<K>, T: Ty> Dest<'s, K, F, T> for Kont<'s, F, Apply<K, T>> {
    type Out = End<'s>;
    fn value(self, b: &mut Here<'s, F>, x: V<'s, K, T>) -> End<'s> {
        self.throw(b, x)
    }
    fn control(
        self,
        b: &mut Here<'s, F>,
        head: impl for<'i> FnOnce(&mut Inner<'i, 's, Here<'i, F>>, Kont<'i, F, Apply<K, T>>) -> End<'i>,
    ) -> End<'s> {
        b.enter(|b| head(b, self))
    }
    fn call<S: Ty>(
        self,
        b: &mut Here<'s, F>,
        f: Val<'s, Cont<S>>,
        args: Args<'s, S, Ret<Apply<K, T>>>,
    ) -> End<'s> {
        if let Kont::Label(k) = self {
            return b.tail_call(f, args, k);
        }
        let x = b.call(f, args);
        self.throw(b, x)
    }
    fn unpack<B: Ty, R: Ty>(
        self,
        b: &mut Here<'s, F>,
        package: V<'s, K, Exists<B>>,
        body: E<'s, K, Unpack<B, R>>,
        is: Is<R, T>,
    ) -> End<'s> {
        b.unpack(package, |b, a, x| {
            let e = body.open(b, a, x.by::<Sym<Commutes<K, B, Free>>>());
            tail(b, e.cast(is), self)
        })
    }
}

struct Convert<'b, 's, F, D>(&'b mut Here<'s, F>, D);

impl<'s, K: KeepsData, F: Convention<K>, T: Ty, D: Dest<'s, K, F, T>> Cases<'s, Via<Values, K>, T>
    for Convert<'_, 's, F, D>
{
    type Out = D::Out;

    fn var(self, x: V<'s, K, T>) -> D::Out {
        self.1.value(self.0, x)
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
    fn prim<L: Ty, R: Ty>(self, is: Is<R, T>, op: Prim<'s, L, R>, operands: E<'s, K, Each<L>>) -> D::Out {
        let (op, xs) = (op.apply::<K, _>(self.0), all_named(self.0, operands));
        self.give(is, |b| b.prim(op, xs))
    }
    fn lambda<A: Ty>(self, is: Is<A, T>, f: E<'s, K, A, Function>) -> D::Out {
        let f = F::function(self.0, f);
        self.give(is, |b| b.function(f))
    }
    fn app<A: Ty, B: Ty>(self, is: Is<B, T>, f: E<'s, K, Fun<A, B>>, x: E<'s, K, A>) -> D::Out {
        let (f, x) = (named(self.0, f), named(self.0, x));
        F::app::<A, B, T, D>(self.0, f, x, is, self.1)
    }
    fn ty_app<B: Ty, U: Ty>(self, is: Is<Subst<B, U>, T>, f: E<'s, K, All<B>>, u: Rep<'s, U>) -> D::Out {
        let f = named(self.0, f);
        F::ty_app::<B, U, T, D>(self.0, f, u, is, self.1)
    }
    fn define<A: Ty, B: Ty>(self, is: Is<B, T>, value: E<'s, K, A>, body: E<'s, K, Bind<A, B>>) -> D::Out {
        let x = named(self.0, value);
        body.open(self.0, x).cast(is).case(self.0.scope(), self)
    }
    fn define_rec<L: Ty, R: Ty>(self, is: Is<R, T>, group: E<'s, K, Rec<Function, L, R>>) -> D::Out {
        let types = Many::from_applied(self.0.items(self.0.apply::<K, _, _>(group.params(self.0))));
        let fs = self.0.functions::<K, L>(types, |b, fs| {
            group.open(b, fs).0.items(b).map(Functions::<F>(b, Default::default()))
        });
        group.open(self.0, fs).1.cast(is).case(self.0.scope(), self)
    }
    fn tuple<L: Ty>(self, is: Is<Tuple<L>, T>, fields: E<'s, K, Each<L>>) -> D::Out {
        let xs = all_named(self.0, fields);
        self.give(is, |b| b.tuple(xs))
    }
    fn field<L: Ty, A: Ty>(self, is: Is<A, T>, tuple: E<'s, K, Tuple<L>>, i: Index<L, A>) -> D::Out {
        let x = named(self.0, tuple);
        self.give(is, |b| b.field(x, i.apply::<K>()))
    }
    fn inj<L: Ty, A: Ty>(
        self,
        is: Is<Sum<L>, T>,
        sum: Rep<'s, Sum<L>>,
        i: Index<L, A>,
        payload: E<'s, K, A>,
    ) -> D::Out {
        let (sum, x) = (self.0.apply::<K, _, _>(sum), named(self.0, payload));
        self.give(is, |b| b.inj(sum, i.apply::<K>(), x))
    }
    fn case<L: Ty, R: Ty>(self, is: Is<R, T>, sum: E<'s, K, Sum<L>>, arms: E<'s, K, Arms<L, R>>) -> D::Out {
        let x = named(self.0, sum);
        self.1.control(self.0, |b, k| {
            let arms = arms.items(b).map::<Via<CaseArms<F>, K>>(Branch(b, k, is)).applied();
            b.case(x, arms)
        })
    }
    fn if0<A: Ty>(self, is: Is<A, T>, test: E<'s, K, Int>, zero: E<'s, K, A>, other: E<'s, K, A>) -> D::Out {
        let (n, none) = (named(self.0, test), self.0.rep_of_kind::<HNil, _>());
        self.1.control(self.0, |b, k| {
            let [zero, other] = [zero, other].map(|e| b.arm(none, |b, _| tail(b, e.cast(is), k)));
            b.if0(n, zero, other)
        })
    }
    fn fold<B: Ty>(self, is: Is<Mu<B>, T>, mu: Rep<'s, Mu<B>>, value: E<'s, K, Unfolded<B>>) -> D::Out {
        let (mu, x) = (self.0.apply::<K, _, _>(mu), named(self.0, value));
        self.give(is, |b| b.fold(mu, x.by::<Commutes<K, B, Mu<B>>>()))
    }
    fn unfold<B: Ty>(self, is: Is<Unfolded<B>, T>, value: E<'s, K, Mu<B>>) -> D::Out {
        let x = named(self.0, value);
        self.give(is, |b| b.unfold(x).by::<Sym<Commutes<K, B, Mu<B>>>>())
    }
    fn pack<B: Ty, U: Ty>(
        self,
        is: Is<Exists<B>, T>,
        u: Rep<'s, U>,
        exists: Rep<'s, Exists<B>>,
        value: E<'s, K, Subst<B, U>>,
    ) -> D::Out {
        let (u, exists, x) =
            (self.0.apply::<K, _, _>(u), self.0.apply::<K, _, _>(exists), named(self.0, value));
        self.give(is, |b| b.pack(u, exists, x.by::<Commutes<K, B, U>>()))
    }
    fn unpack<B: Ty, R: Ty>(
        self,
        is: Is<R, T>,
        package: E<'s, K, Exists<B>>,
        body: E<'s, K, Unpack<B, R>>,
    ) -> D::Out {
        let x = named(self.0, package);
        self.1.unpack(self.0, x, body, is)
    }
}

impl<'s, F, D> Convert<'_, 's, F, D> {
    fn give<K: KeepsData, A: Ty, T: Ty>(
        self,
        is: Is<A, T>,
        value: impl FnOnce(&mut Here<'s, F>) -> V<'s, K, A>,
    ) -> D::Out
    where
        D: Dest<'s, K, F, T>,
    {
        let x = value(self.0);
        self.1.value(self.0, x.cast(is.apply::<K>()))
    }
}

fn all_named<'s, K: KeepsData, F: Convention<K>, L: Ty>(
    b: &mut Here<'s, F>,
    es: E<'s, K, Each<L>>,
) -> Vals<'s, Apply<K, L>> {
    es.items(b).map::<Via<Values, K>>(Convert(b, ())).applied()
}

impl<'s, K: KeepsData, F: Convention<K>, L: Ty> EachItem<'s, Exps<Expr, Via<Values, K>>, Via<Values, K>, L>
    for Convert<'_, 's, F, ()>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, e: E<'s, K, A>) -> V<'s, K, A> {
        named(self.0, e)
    }
}

struct Functions<'b, 's, F>(&'b mut Site<'s, Cps>, std::marker::PhantomData<F>);

impl<'s, K: KeepsData, F: Convention<K>, L: Ty>
    EachItem<'s, Exps<Function, Via<Values, K>>, Via<Lambdas, K>, L> for Functions<'_, 's, F>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, f: E<'s, K, A, Function>) -> Lambda<'s, Apply<K, A>> {
        F::function(self.0, f)
    }
}

struct Branch<'b, 's, F, KT, R, T>(&'b mut Here<'s, F>, Kont<'s, F, KT>, Is<R, T>);

impl<'s, K: KeepsData, F: Convention<K>, L: Ty, R: Ty, T: Ty>
    EachItem<'s, Branches<Expr, Via<Values, K>, R>, Via<CaseArms<F>, K>, L>
    for Branch<'_, 's, F, Apply<K, T>, R, T>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, arm: E<'s, K, Bind<A, R>>) -> Arm<'s, F, HList![Apply<K, A>]> {
        let Branch(b, k, is) = self;
        let params = b.cons(b.apply::<K, _, _>(arm.param(b)), b.rep_of_kind::<HNil, _>());
        b.arm(params, |b, xs| {
            let e = arm.open(b, xs.split().0);
            tail(b, e.cast(*is), *k)
        })
    }
}
