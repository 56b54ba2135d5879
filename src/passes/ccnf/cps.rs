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
use crate::ccnf::{
    self, Ccnf, ClosedView, Comp, CompView, Config, ConfigView, DefView, Joins, MainView, Value, ValueView,
};
use crate::passes::main::dest::{Dest, Here, Kont, Rest};
use crate::{types::ccnf::Terminals, types::*, view::Any, *};

/// Converts to continuation-passing style. A join point becomes a label, and a jump a `goto`.
pub fn cps<T: Ty>(program: &Program<Ccnf, T>) -> Program<Cps, Apply<Terminals, T>> {
    Program::from_block(|b| {
        let main: E<ccnf::Main, T> = b.read(program);
        let result = Terminals::ty(b, main.ty(b));
        b.main::<Frame, _>(result, |b, halt| {
            main.matching(&b.scope(), |MainView::Main(is, m)| {
                closed::<_, Returner<T>>(b, m.cast(is.within::<Returner<Hole>>()), halt.label())
            })
        })
    })
}

type Low<T> = Apply<Terminals, T>;
type Vars = Via<Values, Terminals>;
type E<'s, Sort, T> = Exp<'s, Sort, Vars, T>;
type V<'s, T> = Val<'s, Low<T>>;
/// Where a terminal of type `B` goes.
type To<'s, F, B> = Label<'s, F, HList![Low<B>]>;

/// The row that the label for a terminal or a join point takes.
enum Parameter {}
impl TypeFn for Parameter {
    type Of<A: Ty> = HList![Low<A>];
}

fn closed<'s, F: Stacked, B: Ty>(b: &mut Here<'s, F>, m: E<'s, ccnf::Closed, B>, k: To<'s, F, B>) -> End<'s> {
    m.matching(&b.scope(), |ClosedView::Closed(is, m)| {
        let joins = Environment::empty(b);
        config(b, m, joins, k.cast(is.sym().apply::<Parameter>()))
    })
}

/// `fun (ret k) -> C[m] k`
fn suspended<'s, B: Ty>(b: &mut Site<'s, Cps>, m: E<'s, ccnf::Closed, B>) -> Lambda<'s, Low<Thunk<B>>> {
    let signature = b.first(b.fill::<Cont<Ret<Hole>>, _, _>(Terminals::ty(b, m.ty(b))));
    b.lambda(signature, |b, params| {
        let k = params.returns(b);
        closed(b, m, k.label())
    })
}

fn thunk<'s, F, B: Ty>(b: &mut Here<'s, F>, m: E<'s, ccnf::Closed, B>) -> V<'s, Thunk<B>> {
    let f = suspended(b, m);
    b.function(f)
}

fn values<'s, F, L: Ty>(b: &mut Here<'s, F>, vs: E<'s, Value, Each<L>>) -> Vals<'s, Low<L>> {
    vs.items(b).each::<Vars>(|_, v| value(b, v)).applied()
}

fn value<'s, F, T: Ty>(b: &mut Here<'s, F>, v: E<'s, Value, T>) -> V<'s, T> {
    Is::hide(|is| any_value(b, v.cast(is)).cast(Terminals::of(is.sym())))
}

fn any_value<'s, 'x, F>(b: &mut Here<'s, F>, v: E<'s, Value, Any<'x>>) -> V<'s, Any<'x>> {
    v.matching(&b.scope(), |view| match view {
        ValueView::Var(x) => x,
        ValueView::Int(is, n) => b.int(n).cast(Terminals::of(is)),
        ValueView::Float(is, x) => b.float(x).cast(Terminals::of(is)),
        ValueView::String(is, s) => b.string(s).cast(Terminals::of(is)),
        ValueView::Tuple(is, vs) => {
            let xs = values(b, vs);
            b.tuple(xs).cast(Terminals::of(is))
        }
        ValueView::Inj(is, sum, i, v) => {
            let (sum, x) = (Terminals::ty(b, sum), value(b, v));
            b.inj(sum, i.apply::<Terminals>(), x).cast(Terminals::of(is))
        }
        ValueView::Fold(is, mu, v) => {
            let (low, x) = (Terminals::ty(b, mu), value(b, v));
            b.fold(low, x.cast(Terminals::commutes(mu, mu))).cast(Terminals::of(is))
        }
        ValueView::Pack(is, u, exists, v) => {
            let (hidden, low, x) = (Terminals::ty(b, u), Terminals::ty(b, exists), value(b, v));
            b.pack(hidden, low, x.cast(Terminals::commutes(exists, u))).cast(Terminals::of(is))
        }
        ValueView::Thunk(is, m) => thunk(b, m).cast(Terminals::of(is)),
    })
}

/// `C[n] k`, where `k` is the rest of the block.
fn terminal<'s, F, T: Ty>(b: &mut Here<'s, F>, n: E<'s, Comp, T>) -> V<'s, T> {
    Is::hide(|is| comp(b, n.cast(is), Rest).cast(Terminals::of(is.sym())))
}

/// `C[n] k`
fn comp<'s, F, T: Ty, K: Dest<'s, F, Low<T>>>(b: &mut Here<'s, F>, n: E<'s, Comp, T>, k: K) -> K::Out {
    fn call<'s, F, B: Ty, T: Ty, S: Ty, K: Dest<'s, F, Low<T>>>(
        b: &mut Here<'s, F>,
        is: Is<B, T>,
        f: Val<'s, Cont<S>>,
        args: Args<'s, S, Ret<Low<B>>>,
        k: K,
    ) -> K::Out {
        k.call(b, f, args.cast(Terminals::of(is).within::<Ret<Hole>>()))
    }
    n.matching(&b.scope(), |view| {
        let x = match view {
            CompView::Force(is, v) => {
                let f = value(b, v);
                return call(b, is, f, Args::none(), k);
            }
            CompView::App(is, n, v) => {
                let (f, x) = (terminal(b, n), value(b, v));
                return call(b, is, f, Args::none().value(x), k);
            }
            CompView::TyApp(is, n, u) => {
                let (f, args) = (terminal(b, n), Args::none().ty(Terminals::ty(b, u)));
                return call(b, is, f, args.cast(Terminals::commutes(n, u).sym().within::<Ret<Hole>>()), k);
            }
            CompView::Fst(is, n) => {
                let pair = terminal(b, n);
                let f = b.field(pair, Index::of(U0::new()));
                return call(b, is, f, Args::none(), k);
            }
            CompView::Snd(is, n) => {
                let pair = terminal(b, n);
                let f = b.field(pair, Index::of(U1::new()));
                return call(b, is, f, Args::none(), k);
            }

            CompView::Ret(is, v) => value(b, v).cast(Terminals::of(is)),
            CompView::Abs(is, m) => {
                let signature = b.first(Terminals::ty(b, n.ty(b).cast(is.sym())));
                let f = b.lambda(signature, |b, params| {
                    let (x, params) = params.value(b);
                    let (k, m) = (params.returns(b), m.open(b, x));
                    closed(b, m, k.label())
                });
                b.function(f).cast(Terminals::of(is))
            }
            CompView::TyAbs(is, m) => {
                let signature = b.first(Terminals::ty(b, n.ty(b).cast(is.sym())));
                let f = b.lambda(signature, |b, params| {
                    params.ty(b, |b, a, params| {
                        let (k, m) = (params.returns(b).cast(Terminals::commutes(m, a).sym()), m.open(b, a));
                        closed(b, m, k.label())
                    })
                });
                b.function(f).cast(Terminals::of(is))
            }
            CompView::Pair(is, first, second) => {
                let thunks = hlist![thunk(b, first), thunk(b, second)];
                b.tuple(thunks).cast(Terminals::of(is))
            }
            CompView::Prim(is, op, vs) => {
                let (op, xs) = (op.apply::<Terminals, _>(b), values(b, vs));
                b.prim(op, xs).cast(Terminals::of(is))
            }
            CompView::Field(is, v, i) => {
                let x = value(b, v);
                b.field(x, i.apply::<Terminals>()).cast(Terminals::of(is))
            }
            CompView::Unfold(is, v) => {
                let x = value(b, v);
                b.unfold(x).cast(Terminals::commutes(v, v).sym()).cast(Terminals::of(is))
            }
        };
        k.value(b, x)
    })
}

/// `C[m] k`, where each join point in scope has its label in `joins`.
fn config<'s, F: Stacked, D: Ty, B: Ty>(
    b: &mut Here<'s, F>,
    m: E<'s, Config, Joins<D, B>>,
    joins: Environment<'s, Via<Labels<F>, Parameter>, D>,
    k: To<'s, F, B>,
) -> End<'s> {
    m.matching(&b.scope(), |view| match view {
        ConfigView::Tail(is, _, n) => comp(b, n.cast(is.parts().1), Kont::Label(k)),
        ConfigView::To(_, n, m) => {
            let x = terminal(b, n);
            let m = m.open(b, x);
            config(b, m, joins, k)
        }
        ConfigView::Case(_, v, arms) => {
            let x = value(b, v);
            let arms = arms.items(b).each::<Via<CaseArms<F>, Terminals>>(|_, arm| {
                let params = b.cons(Terminals::ty(b, arm.param(b)), b.rep_of_kind::<HNil, _>());
                b.arm(params, |b, xs| {
                    let m = arm.open(b, xs.split().0);
                    config(b, m, joins, k)
                })
            });
            b.case(x, arms.applied())
        }
        ConfigView::If0(_, v, zero, other) => {
            let (n, none) = (value(b, v), b.rep_of_kind::<HNil, _>());
            let [zero, other] = [zero, other].map(|m| b.arm(none, |b, _| config(b, m, joins, k)));
            b.if0(n, zero, other)
        }
        ConfigView::Unpack(_, v, m) => {
            let package = value(b, v);
            b.unpack(package, |b, a, x| {
                let m = m.open(b, a, x.cast(Terminals::commutes(m, a).sym()));
                config(b, m, joins, k)
            })
        }
        ConfigView::DefineRec(_, group) => {
            let row = group.params(b);
            let types = Many::from_applied(row, b.items(Terminals::ty(b, row)));
            let fs = b.functions::<Terminals, _>(types, |b, fs| {
                group.open(b, fs).0.items(b).each::<Via<Lambdas, Terminals>>(|_, def| {
                    def.matching(&b.scope(), |DefView::Delay(is, m)| suspended(b, m).cast(Terminals::of(is)))
                })
            });
            let m = group.open(b, fs).1;
            config(b, m, joins, k)
        }
        ConfigView::Join(is, point, m) => {
            let (ty, (row, result)) = (Terminals::ty(b, point.param(b)), is.sym().parts());
            let x = b.join(ty, |b, j| {
                let joins = Environment::prepend(joins.cast(row.parts().0), b, j);
                config(b, m, joins, k.cast(result.apply::<Parameter>()))
            });
            let m = point.open(b, x).cast(is);
            config(b, m, joins, k)
        }
        ConfigView::Jump(is, _, j, v) => {
            let (j, x) = (joins.get(b, j.cast(is.parts().0.parts().0)), value(b, v));
            b.goto(j, hlist![x])
        }
    })
}
