//! From the normal form back to plain call-by-push-value: equation 7 to equation 6.
//!
//! ```text
//! join j x = m in m'  ⇒  let j <- return {λx. m} in m'        jump j v  ⇒  j! v
//! ```

use crate::cbpv::{Build, Cbpv, Comp, Def, Value};
use crate::ccnf::{
    self, Ccnf, Closed, ClosedView, CompView, Config, ConfigView, DefView, Joins, MainView, ValueView,
};
use crate::{types::*, view::Any, *};
use std::marker::PhantomData;

/// Turns each join point into a thunk. The result is still normal, so
/// [`normalise`](super::normalise) finds nothing to do in it.
pub fn erase_joins<T: Ty>(program: &Program<Ccnf, T>) -> Program<Cbpv, T> {
    Program::new(|b| {
        let main: E<_, T> = b.read(program);
        main.matching(b, |MainView::Main(is, m)| b.main(m.over(b, closed)).cast(is))
    })
}

type E<'s, Sort, T> = Exp<'s, Sort, Terms<Value>, T>;
type Here<'s> = Scope<'s, Cbpv>;

fn value<'s, 'x>(b: &Here<'s>, v: E<'s, ccnf::Value, Any<'x>>) -> Term<'s, Value, Any<'x>> {
    v.matching(b, |view| match view {
        ValueView::Var(x) => x,
        ValueView::Int(is, n) => b.int(n).cast(is),
        ValueView::Float(is, x) => b.float(x).cast(is),
        ValueView::String(is, s) => b.string(s).cast(is),
        ValueView::Tuple(is, vs) => b.tuple(vs.over(b, value)).cast(is),
        ValueView::Inj(is, sum, i, v) => b.inj(sum, i, v.over(b, value)).cast(is),
        ValueView::Fold(is, mu, v) => b.fold(mu, v.over(b, value)).cast(is),
        ValueView::Pack(is, u, exists, v) => b.pack(u, exists, v.over(b, value)).cast(is),
        ValueView::Thunk(is, m) => b.thunk(m.over(b, closed)).cast(is),
    })
}

fn def<'s, 'x>(b: &Here<'s>, d: E<'s, ccnf::Def, Any<'x>>) -> Term<'s, Def, Any<'x>> {
    d.matching(b, |DefView::Delay(is, m)| b.delay(m.over(b, closed)).cast(is))
}

fn comp<'s, 'x>(b: &Here<'s>, n: E<'s, ccnf::Comp, Any<'x>>) -> Term<'s, Comp, Any<'x>> {
    use CompView::*;
    n.matching(b, |view| match view {
        Ret(is, v) => b.ret(v.over(b, value)).cast(is),
        Force(is, v) => b.force(v.over(b, value)).cast(is),
        Abs(is, m) => b.abs(m.over(b, closed)).cast(is),
        App(is, n, v) => b.app(n.over(b, comp), v.over(b, value)).cast(is),
        TyAbs(is, m) => b.ty_abs(m.over(b, closed)).cast(is),
        TyApp(is, n, u) => b.ty_app(n.over(b, comp), u).cast(is),
        Pair(is, m, n) => b.pair(m.over(b, closed), n.over(b, closed)).cast(is),
        Fst(is, n) => b.fst(n.over(b, comp)).cast(is),
        Snd(is, n) => b.snd(n.over(b, comp)).cast(is),
        Prim(is, op, vs) => b.prim(op, vs.over(b, value)).cast(is),
        Field(is, v, i) => b.field(v.over(b, value), i).cast(is),
        Unfold(is, v) => b.unfold(v.over(b, value)).cast(is),
    })
}

fn closed<'s, 'x>(b: &Here<'s>, m: E<'s, Closed, Any<'x>>) -> Term<'s, Comp, Any<'x>> {
    m.matching(b, |ClosedView::Closed(is, m)| config(b, m, Environment::empty(b)).cast(is))
}

/// The type of the thunk for a join point, in a configuration of type `B`.
struct Point<B>(PhantomData<B>);
impl<B: Ty> TypeFn for Point<B> {
    type Of<A: Ty> = Thunk<Fun<A, B>>;
}

fn config<'s, D: Ty, B: Ty>(
    b: &Here<'s>,
    m: E<'s, Config, Joins<D, B>>,
    points: Environment<'s, Via<Terms<Value>, Point<B>>, D>,
) -> Term<'s, Comp, B> {
    use ConfigView::*;
    m.matching(b, |view| match view {
        Tail(is, _, n) => n.over(b, comp).cast(is.parts().1),
        To(_, n, m) => b.to(n.over(b, comp), b.bind(m.param(b), |b, x| config(b, m.open(b, x), points))),
        Case(_, v, arms) => {
            let (result, v) = (b.second(arms.result(b)), v.over(b, value));
            let arms = arms
                .items(b)
                .each::<Binds<Comp, B>>(|_, m| b.bind(m.param(b), |b, x| config(b, m.open(b, x), points)));
            b.case(v, b.arms(result, arms))
        }
        If0(_, v, zero, other) => b.if0(v.over(b, value), config(b, zero, points), config(b, other, points)),
        Unpack(_, v, m) => {
            let body = b.unpack_bind(m.package(b), |b, a, x| config(b, m.open(b, a, x), points));
            b.unpack(v.over(b, value), body)
        }
        DefineRec(_, group) => b.define_rec(b.rec(group.params(b), |b, xs| {
            let (thunks, m) = group.open(b, xs);
            (thunks.over(b, def), config(b, m, points))
        })),
        Join(is, point, m) => {
            let (joins, result) = is.parts();
            let thunk =
                b.thunk(b.abs(b.bind(point.param(b), |b, x| config(b, point.open(b, x).cast(is), points))));
            let (m, points) = (
                m.cast(Is::REFL.both::<Joins<Hole, Hole<1>>, _, _>(result)),
                points.cast(joins.parts().0.sym()),
            );
            let rest = b
                .bind(b.type_of(thunk), |b, j| config(b, m, Environment::prepend(points, b, b.name(j, "j"))));
            b.to(b.ret(thunk), rest)
        }
        Jump(is, _, j, v) => b.app(b.force(points.get(b, j.cast(is.parts().0.parts().0))), v.over(b, value)),
    })
}
