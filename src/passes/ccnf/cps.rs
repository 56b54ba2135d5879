//! From the normal form into continuation-passing style, with continuations on the stack.
//!
//! ```text
//! C[return v] k = k (v)                     C[thunk m]   = fun (ret k) -> C[m] k
//! C[force v] k  = v (k)                     C[λx. m] k   = k (fun (x, ret k') -> C[m] k')
//! C[n v] k      = C[n] (f. f (v, k))        C[jump j v] k = j (v)
//! C[join j x = m in m'] k = label j (x) = C[m] k in C[m'] k
//! ```
//!
//! A jump is in tail position and outside every thunk, function and pair. So it is in the frame of
//! its join point, and has that point's continuation: it needs no closure, and is a `goto`.

use crate::block::*;
use crate::ccnf::{self, Ccnf, Comp, Config, Def, Joins, Value};
use crate::ccnf::{ClosedCases, CompCases, ConfigCases, DefCases, MainCases, ValueCases};
use crate::passes::dest::{Dest, Here, Kont, Rest};
use crate::{prim::Prim, types::ccnf::Terminals, types::*, *};
use std::sync::Arc;

/// Converts to continuation-passing style. A join point becomes a label, and a jump a `goto`.
pub fn cps<T: Ty>(program: &Program<Ccnf, T>) -> Program<Cps, Apply<Terminals, T>> {
    Program::from_block(|b| {
        let main: E<ccnf::Main, T> = b.read(program);
        let result = low(b, main.ty(b));
        b.main::<Frame, _>(result, |b, halt| main.case(b.scope(), Convert(b, halt.label())))
    })
}

type Low<T> = Apply<Terminals, T>;
type Vars = Via<Values, Terminals>;
type E<'s, Sort, T> = Exp<'s, Sort, Vars, T>;
type V<'s, T> = Val<'s, Low<T>>;
/// Where a terminal of type `B` goes.
type To<'s, F, B> = Label<'s, F, HList![Low<B>]>;

fn low<'s, T: Ty, K>(b: &Scope<'s, Cps>, ty: Rep<'s, T, K>) -> Rep<'s, Low<T>, K> {
    b.apply::<Terminals, _, _>(ty)
}

/// The cases of each sort, with where their result goes.
struct Convert<'b, 's, F, D>(&'b mut Here<'s, F>, D);

impl<'s, F: Stacked, T: Ty> MainCases<'s, Vars, T> for Convert<'_, 's, F, To<'s, F, T>> {
    type Out = End<'s>;

    fn main<A: Ty>(self, is: Is<A, T>, body: E<'s, ccnf::Closed, Returner<A>>) -> End<'s> {
        closed::<F, Returner<T>>(self.0, body.cast(is.within::<Returner<Hole>>()), self.1)
    }
}

fn closed<'s, F: Stacked, B: Ty>(
    b: &mut Here<'s, F>,
    m: E<'s, ccnf::Closed, B>,
    to: To<'s, F, B>,
) -> End<'s> {
    m.case(b.scope(), Convert(b, to))
}

impl<'s, F: Stacked, T: Ty> ClosedCases<'s, Vars, T> for Convert<'_, 's, F, To<'s, F, T>> {
    type Out = End<'s>;

    fn closed<B: Ty>(self, is: Is<B, T>, m: E<'s, Config, Joins<HNil, B>>) -> End<'s> {
        let exits = Exits::<F, HNil, T> { joins: Environment::empty(self.0), returns: self.1 };
        config(self.0, m.cast(is.within::<Joins<HNil, Hole>>()), exits)
    }
}

/// `fun (ret k) -> C[m] k`
fn suspended<'s, B: Ty>(b: &mut Site<'s, Cps>, m: E<'s, ccnf::Closed, B>) -> Lambda<'s, Low<Thunk<B>>> {
    let signature = b.first(b.fill::<Cont<Ret<Hole>>, _, _>(low(b, m.ty(b))));
    b.lambda(signature, |b, params| {
        let k = params.returns(b);
        closed(b, m, k.label())
    })
}

fn thunk<'s, F, B: Ty>(b: &mut Here<'s, F>, m: E<'s, ccnf::Closed, B>) -> V<'s, Thunk<B>> {
    let f = suspended(b, m);
    b.function(f)
}

fn value<'s, F, T: Ty>(b: &mut Here<'s, F>, v: E<'s, Value, T>) -> V<'s, T> {
    v.case(b.scope(), Convert(b, ()))
}

fn values<'s, F, L: Ty>(b: &mut Here<'s, F>, vs: E<'s, Value, Each<L>>) -> Vals<'s, Low<L>> {
    vs.items(b).map::<Vars>(Convert(b, ())).applied()
}

impl<'s, F, L: Ty> EachItem<'s, Exps<Value, Vars>, Vars, L> for Convert<'_, 's, F, ()> {
    fn item<A: Ty>(&mut self, _: Index<L, A>, v: E<'s, Value, A>) -> V<'s, A> {
        value(self.0, v)
    }
}

impl<'s, F, T: Ty> ValueCases<'s, Vars, T> for Convert<'_, 's, F, ()> {
    type Out = V<'s, T>;

    fn var(self, x: V<'s, T>) -> Self::Out {
        x
    }
    fn int(self, is: Is<Int, T>, n: i64) -> Self::Out {
        self.0.int(n).cast(is.apply::<Terminals>())
    }
    fn float(self, is: Is<Float, T>, x: f64) -> Self::Out {
        self.0.float(x).cast(is.apply::<Terminals>())
    }
    fn string(self, is: Is<Str, T>, s: Arc<[u8]>) -> Self::Out {
        self.0.string(s).cast(is.apply::<Terminals>())
    }
    fn tuple<L: Ty>(self, is: Is<Tuple<L>, T>, fields: E<'s, Value, Each<L>>) -> Self::Out {
        let xs = values(self.0, fields);
        self.0.tuple(xs).cast(is.apply::<Terminals>())
    }
    fn inj<L: Ty, A: Ty>(
        self,
        is: Is<Sum<L>, T>,
        sum: Rep<'s, Sum<L>>,
        i: Index<L, A>,
        v: E<'s, Value, A>,
    ) -> Self::Out {
        let (sum, x) = (low(self.0, sum), value(self.0, v));
        self.0.inj(sum, i.apply::<Terminals>(), x).cast(is.apply::<Terminals>())
    }
    fn fold<A: Ty>(self, is: Is<Mu<A>, T>, mu: Rep<'s, Mu<A>>, v: E<'s, Value, Unfolded<A>>) -> Self::Out {
        let (mu, x) = (low(self.0, mu), value(self.0, v));
        self.0.fold(mu, x.by::<Commutes<Terminals, A, Mu<A>>>()).cast(is.apply::<Terminals>())
    }
    fn pack<A: Ty, U: Ty>(
        self,
        is: Is<Exists<A>, T>,
        hidden: Rep<'s, U>,
        exists: Rep<'s, Exists<A>>,
        v: E<'s, Value, Subst<A, U>>,
    ) -> Self::Out {
        let (hidden, exists, x) = (low(self.0, hidden), low(self.0, exists), value(self.0, v));
        self.0.pack(hidden, exists, x.by::<Commutes<Terminals, A, U>>()).cast(is.apply::<Terminals>())
    }
    fn thunk<B: Ty>(self, is: Is<Thunk<B>, T>, m: E<'s, ccnf::Closed, B>) -> Self::Out {
        thunk(self.0, m).cast(is.apply::<Terminals>())
    }
}

/// `C[n] k`, where `k` is a label or the rest of the block.
fn comp<'s, F, T: Ty, D: Dest<'s, F, Low<T>>>(b: &mut Here<'s, F>, n: E<'s, Comp, T>, to: D) -> D::Out {
    n.case(b.scope(), Convert(b, (to, n)))
}

impl<'s, F, T: Ty, D: Dest<'s, F, Low<T>>> Convert<'_, 's, F, (D, E<'s, Comp, T>)> {
    fn give<A: Ty>(self, is: Is<A, T>, terminal: impl FnOnce(&mut Here<'s, F>) -> V<'s, A>) -> D::Out {
        let x = terminal(self.0);
        self.1.0.value(self.0, x.cast(is.apply::<Terminals>()))
    }
    fn call<B: Ty, S: Ty>(self, is: Is<B, T>, f: Val<'s, Cont<S>>, args: Args<'s, S, Ret<Low<B>>>) -> D::Out {
        self.1.0.call(self.0, f, args.cast(is.apply::<Terminals>().within::<Ret<Hole>>()))
    }
    /// The type of this computation's terminal.
    fn ty<A: Ty>(&self, is: Is<A, T>) -> Rep<'s, Low<A>> {
        low(self.0, self.1.1.cast(is.sym()).ty(self.0))
    }
}

impl<'s, F, T: Ty, D: Dest<'s, F, Low<T>>> CompCases<'s, Vars, T>
    for Convert<'_, 's, F, (D, E<'s, Comp, T>)>
{
    type Out = D::Out;

    fn ret<A: Ty>(self, is: Is<Returner<A>, T>, v: E<'s, Value, A>) -> D::Out {
        self.give(is, |b| value(b, v))
    }
    fn force<B: Ty>(self, is: Is<B, T>, v: E<'s, Value, Thunk<B>>) -> D::Out {
        let f = value(self.0, v);
        self.call(is, f, Args::none())
    }
    fn abs<A: Ty, B: Ty>(self, is: Is<Fun<A, B>, T>, body: E<'s, ccnf::Closed, Bind<A, B>>) -> D::Out {
        let signature = self.0.first(self.ty(is));
        let f = self.0.lambda(signature, |b, params| {
            let (x, params) = params.value(b);
            let (k, m) = (params.returns(b), body.open(b, x));
            closed(b, m, k.label())
        });
        self.give(is, |b| b.function(f))
    }
    fn app<A: Ty, B: Ty>(self, is: Is<B, T>, n: E<'s, Comp, Fun<A, B>>, v: E<'s, Value, A>) -> D::Out {
        let (f, x) = (comp(self.0, n, Rest), value(self.0, v));
        self.call(is, f, Args::none().value(x))
    }
    fn ty_abs<B: Ty>(self, is: Is<All<B>, T>, body: E<'s, ccnf::Closed, TyBind<B>>) -> D::Out {
        let signature = self.0.first(self.ty(is));
        let f = self.0.lambda(signature, |b, params| {
            params.ty(b, |b, a, params| {
                let (k, m) = (params.returns(b), body.open(b, a));
                closed(b, m, k.by::<Sym<Commutes<Terminals, B, Free>>>().label())
            })
        });
        self.give(is, |b| b.function(f))
    }
    fn ty_app<B: Ty, U: Ty>(self, is: Is<Subst<B, U>, T>, n: E<'s, Comp, All<B>>, u: Rep<'s, U>) -> D::Out {
        let (f, args) = (comp(self.0, n, Rest), Args::none().ty(low(self.0, u)));
        self.call(is, f, args.by::<In<Ret<Hole>, Sym<Commutes<Terminals, B, U>>>>())
    }
    fn pair<A: Ty, B: Ty>(
        self,
        is: Is<With<A, B>, T>,
        first: E<'s, ccnf::Closed, A>,
        second: E<'s, ccnf::Closed, B>,
    ) -> D::Out {
        let thunks = hlist![thunk(self.0, first), thunk(self.0, second)];
        self.give(is, |b| b.tuple(thunks))
    }
    fn fst<A: Ty, B: Ty>(self, is: Is<A, T>, n: E<'s, Comp, With<A, B>>) -> D::Out {
        let pair = comp(self.0, n, Rest);
        let f = self.0.field(pair, Index::of(U0::new()));
        self.call(is, f, Args::none())
    }
    fn snd<A: Ty, B: Ty>(self, is: Is<B, T>, n: E<'s, Comp, With<A, B>>) -> D::Out {
        let pair = comp(self.0, n, Rest);
        let f = self.0.field(pair, Index::of(U1::new()));
        self.call(is, f, Args::none())
    }
    fn prim<L: Ty, A: Ty>(
        self,
        is: Is<Returner<A>, T>,
        op: Prim<'s, L, A>,
        vs: E<'s, Value, Each<L>>,
    ) -> D::Out {
        let (op, xs) = (op.apply::<Terminals, _>(self.0), values(self.0, vs));
        self.give(is, |b| b.prim(op, xs))
    }
    fn field<L: Ty, A: Ty>(
        self,
        is: Is<Returner<A>, T>,
        v: E<'s, Value, Tuple<L>>,
        i: Index<L, A>,
    ) -> D::Out {
        let x = value(self.0, v);
        self.give(is, |b| b.field(x, i.apply::<Terminals>()))
    }
    fn unfold<A: Ty>(self, is: Is<Returner<Unfolded<A>>, T>, v: E<'s, Value, Mu<A>>) -> D::Out {
        let x = value(self.0, v);
        self.give(is, |b| b.unfold(x).by::<Sym<Commutes<Terminals, A, Mu<A>>>>())
    }
}

/// The row that the label for a join point takes.
enum Parameter {}
impl TypeFn for Parameter {
    type Of<A: Ty> = HList![Low<A>];
}

/// The labels at which a configuration of type `Joins<D, B>` may end.
struct Exits<'s, F, D, B: Ty> {
    joins: Environment<'s, Via<Labels<F>, Parameter>, D>,
    returns: To<'s, F, B>,
}

impl<F, D, B: Ty> Copy for Exits<'_, F, D, B> {}
impl<F, D, B: Ty> Clone for Exits<'_, F, D, B> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'s, F, D: Ty, B: Ty> Exits<'s, F, D, B> {
    fn at<D2: Ty, B2: Ty>(self, is: Is<Joins<D2, B2>, Joins<D, B>>) -> Exits<'s, F, D2, B2> {
        let (joins, result) = is.sym().parts();
        Exits {
            joins: self.joins.cast(joins.parts().0),
            returns: self.returns.cast(result.apply::<Parameter>()),
        }
    }
}

/// `C[m] k`
fn config<'s, F: Stacked, D: Ty, B: Ty>(
    b: &mut Here<'s, F>,
    m: E<'s, Config, Joins<D, B>>,
    exits: Exits<'s, F, D, B>,
) -> End<'s> {
    m.case(b.scope(), Convert(b, exits))
}

impl<'s, F: Stacked, D: Ty, B: Ty> ConfigCases<'s, Vars, Joins<D, B>>
    for Convert<'_, 's, F, Exits<'s, F, D, B>>
{
    type Out = End<'s>;

    fn tail<D2: Ty, B2: Ty>(
        self,
        is: Is<Joins<D2, B2>, Joins<D, B>>,
        _: Rep<'s, Tuple<D2>>,
        n: E<'s, Comp, B2>,
    ) -> End<'s> {
        comp(self.0, n, Kont::Label(self.1.at(is).returns))
    }
    fn to<A: Ty, J: Ty>(
        self,
        is: Is<J, Joins<D, B>>,
        n: E<'s, Comp, Returner<A>>,
        m: E<'s, Config, Bind<A, J>>,
    ) -> End<'s> {
        let x = comp(self.0, n, Rest);
        m.open(self.0, x).cast(is).case(self.0.scope(), self)
    }
    fn case<L: Ty, J: Ty>(
        self,
        is: Is<J, Joins<D, B>>,
        v: E<'s, Value, Sum<L>>,
        arms: E<'s, Config, Arms<L, J>>,
    ) -> End<'s> {
        let Convert(b, exits) = self;
        let x = value(b, v);
        let arms = arms.items(b).map::<Via<CaseArms<F>, Terminals>>(Convert(b, (exits, is))).applied();
        b.case(x, arms)
    }
    fn if0<J: Ty>(
        self,
        is: Is<J, Joins<D, B>>,
        v: E<'s, Value, Int>,
        zero: E<'s, Config, J>,
        other: E<'s, Config, J>,
    ) -> End<'s> {
        let Convert(b, exits) = self;
        let (n, none) = (value(b, v), b.rep_of_kind::<HNil, _>());
        let [zero, other] = [zero, other].map(|m| b.arm(none, |b, _| config(b, m.cast(is), exits)));
        b.if0(n, zero, other)
    }
    fn unpack<A: Ty, J: Ty>(
        self,
        is: Is<J, Joins<D, B>>,
        v: E<'s, Value, Exists<A>>,
        body: E<'s, Config, Unpack<A, J>>,
    ) -> End<'s> {
        let Convert(b, exits) = self;
        let package = value(b, v);
        b.unpack(package, |b, a, x| {
            let m = body.open(b, a, x.by::<Sym<Commutes<Terminals, A, Free>>>());
            config(b, m.cast(is), exits)
        })
    }
    fn define_rec<L: Ty, J: Ty>(
        self,
        is: Is<J, Joins<D, B>>,
        group: E<'s, Config, Rec<Def, L, J>>,
    ) -> End<'s> {
        let row = group.params(self.0);
        let types = Many::from_applied(row, self.0.items(low(self.0, row)));
        let fs = self.0.functions::<Terminals, L>(types, |b, fs| group.open(b, fs).0.items(b).map(Thunks(b)));
        group.open(self.0, fs).1.cast(is).case(self.0.scope(), self)
    }
    fn join<D2: Ty, A: Ty, B2: Ty>(
        self,
        is: Is<Joins<D2, B2>, Joins<D, B>>,
        point: E<'s, Config, Bind<A, Joins<D2, B2>>>,
        body: E<'s, Config, Joins<HCons<A, D2>, B2>>,
    ) -> End<'s> {
        let (b, exits) = (self.0, self.1.at(is));
        let ty = low(b, point.param(b));
        let x = b.join(ty, |b, j| {
            let joins = exits.joins.prepend::<A, _>(b, j);
            config(b, body, Exits { joins, returns: exits.returns })
        });
        let m = point.open(b, x);
        config(b, m, exits)
    }
    fn jump<D2: Ty, A: Ty, B2: Ty>(
        self,
        is: Is<Joins<D2, B2>, Joins<D, B>>,
        _: Rep<'s, Joins<D2, B2>>,
        to: Index<D2, A>,
        v: E<'s, Value, A>,
    ) -> End<'s> {
        let (j, x) = (self.1.at(is).joins.get(self.0, to), value(self.0, v));
        self.0.goto(j, hlist![x])
    }
}

impl<'s, F: Stacked, L: Ty, J: Ty, D: Ty, B: Ty>
    EachItem<'s, Branches<Config, Vars, J>, Via<CaseArms<F>, Terminals>, L>
    for Convert<'_, 's, F, (Exits<'s, F, D, B>, Is<J, Joins<D, B>>)>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, arm: E<'s, Config, Bind<A, J>>) -> Arm<'s, F, HList![Low<A>]> {
        let (b, (exits, is)) = (&mut *self.0, self.1);
        let params = b.cons(low(b, arm.param(b)), b.rep_of_kind::<HNil, _>());
        b.arm(params, |b, xs| {
            let m = arm.open(b, xs.split().0);
            config(b, m.cast(is), exits)
        })
    }
}

/// The definitions of a `let rec`.
struct Thunks<'b, 's>(&'b mut Site<'s, Cps>);

impl<'s, L: Ty> EachItem<'s, Exps<Def, Vars>, Via<Lambdas, Terminals>, L> for Thunks<'_, 's> {
    fn item<A: Ty>(&mut self, _: Index<L, A>, def: E<'s, Def, A>) -> Lambda<'s, Low<A>> {
        def.case(self.0.scope(), Thunks(self.0))
    }
}

impl<'s, T: Ty> DefCases<'s, Vars, T> for Thunks<'_, 's> {
    type Out = Lambda<'s, Low<T>>;

    fn delay<B: Ty>(self, is: Is<Thunk<B>, T>, m: E<'s, ccnf::Closed, B>) -> Self::Out {
        suspended(self.0, m).cast(is.apply::<Terminals>())
    }
}
