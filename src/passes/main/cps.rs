//! One-pass CPS conversion: figure 4.4 of Guillemette's thesis.
//!
//! ```text
//! K[fun x -> e]  = fun (x, k) -> K[e] k        K[e1 e2] k = K[e1] (f. K[e2] (x. f (x, k)))
//! K[fun [a] -> e] = fun [a] (k) -> K[e] k      K[e [t]] k = K[e] (f. f [Ktype t] (k))
//! ```
//!
//! The figure's meta-level continuation is the [`Rest`] of the block being built, so no
//! administrative redex is made. Where it must become a value it is named once, so none is copied.

use super::{convention::Convention, dest::*};
use crate::block::*;
use crate::sf::{Expr, ExprView, Function, Sf};
use crate::{types::*, *};

/// Converts to continuation-passing style, with every continuation on the stack.
pub fn stack_cps<T: Ty>(program: &Program<Sf, T>) -> Program<Cps, Stype<T>> {
    convert_program::<Stack, Frame, T>(program)
}

/// Converts to continuation-passing style, with every continuation a value.
pub fn cps<T: Ty>(program: &Program<Sf, T>) -> Program<Cps, Ktype<T>> {
    convert_program::<K, Heap, T>(program)
}

fn convert_program<K: KeepsData, F: Convention<K>, T: Ty>(
    program: &Program<Sf, T>,
) -> Program<Cps, Apply<K, T>> {
    Program::from_block(|b| {
        let result = K::ty(b, program.ty(b));
        b.main::<F, _>(result, |b, halt| tail::<K, F, T>(b.read(program), b, Kont::Label(halt.label())))
    })
}

/// A source term whose variables stand for values of their translated types.
pub(super) type E<'s, K, T, Sort = Expr> = Exp<'s, Sort, Via<Values, K>, T>;
type V<'s, K, T> = Val<'s, Apply<K, T>>;

/// `K[e] (x. the rest of the block)`. Gives `x`.
pub(super) fn value<'s, K: KeepsData, F: Convention<K>, T: Ty>(
    e: E<'s, K, T>,
    b: &mut Here<'s, F>,
) -> V<'s, K, T> {
    Is::hide(|is| convert(e.cast(is), b, Rest).cast(K::of(is.sym())))
}

/// `K[e] k`
pub(super) fn tail<'s, K: KeepsData, F: Convention<K>, T: Ty>(
    e: E<'s, K, T>,
    b: &mut Here<'s, F>,
    k: Kont<'s, F, Apply<K, T>>,
) -> End<'s> {
    Is::hide(|is| convert(e.cast(is), b, k.cast(K::of(is))))
}

fn convert<'s, K: KeepsData, F: Convention<K>, T: Ty, D: Dest<'s, F, Apply<K, T>>>(
    e: E<'s, K, T>,
    b: &mut Here<'s, F>,
    to: D,
) -> D::Out {
    use ExprView::*;
    let here = &b.scope();
    let ty = || K::ty(here, e.ty(here));
    e.matching(here, |view| {
        let x = match view {
            Var(x) => x,
            Int(is, n) => b.int(n).cast(K::of(is)),
            Float(is, x) => b.float(x).cast(K::of(is)),
            String(is, s) => b.string(s).cast(K::of(is)),
            Prim(is, op, es) => values(es, b, |b, xs| b.prim(op.apply::<K, _>(here), xs)).cast(K::of(is)),
            Tuple(is, es) => values(es, b, |b, xs| b.tuple(xs)).cast(K::of(is)),
            Field(is, e, i) => after(e, b, |b, x| b.field(x, i.apply::<K>())).cast(K::of(is)),
            Inj(is, sum, i, e) => {
                after(e, b, |b, x| b.inj(K::ty(here, sum), i.apply::<K>(), x)).cast(K::of(is))
            }
            Fold(is, mu, e) => {
                after(e, b, |b, x| b.fold(K::ty(here, mu), x.cast(K::commutes(mu, mu)))).cast(K::of(is))
            }
            Unfold(is, e) => after(e, b, |b, x| b.unfold(x)).cast(K::commutes(e, e).sym().then(K::of(is))),
            Pack(is, u, exists, e) => {
                let x = value(e, b).cast(K::commutes(exists, u));
                b.pack(K::ty(here, u), K::ty(here, exists), x).cast(K::of(is))
            }
            Lambda(_, f) => {
                let f = F::function(b, f);
                b.function(f)
            }
            App(is, f, x) => return F::app(is, f, x, b, to),
            TyApp(is, f, u) => {
                let is = K::commutes(f, u).sym().then(K::of(is));
                return F::ty_app(is, f, K::ty(here, u), b, to);
            }
            Define(_, e, body) => return convert(body.open(here, value(e, b)), b, to),
            Sequence(_, first, rest) => return after(first, b, |b, _| convert(rest, b, to)),
            DefineRec(_, group) if F::JOINS_FIRST => {
                return to.control(b, ty(), |b, k| convert(define_rec(group, b), b, k));
            }
            DefineRec(_, group) => return convert(define_rec(group, b), b, to),
            Case(_, e, arms) => {
                let x = value(e, b);
                return to.control(b, ty(), |b, k| {
                    let arms = arms.items(b).each::<Via<CaseArms<F>, K>>(|_, arm| {
                        let params = b.row(Many::one(K::ty(b, arm.param(b))));
                        b.arm(params, |b, xs| convert(arm.open(b, xs.split().0), b, k))
                    });
                    b.case(x, arms.applied())
                });
            }
            If0(_, e, zero, other) => {
                let (n, none) = (value(e, b), b.rep_of_kind::<HNil, _>());
                return to.control(b, ty(), |b, k| {
                    let [zero, other] = [zero, other].map(|e| b.arm(none, |b, _| convert(e, b, k)));
                    b.if0(n, zero, other)
                });
            }
            Unpack(_, e, body) => {
                let x = value(e, b);
                return to.either(
                    b,
                    x,
                    |b, x| {
                        b.unpack_for(x, |b, a, y| value(body.open(b, a, y.cast(K::commutes(e, a).sym())), b))
                    },
                    |b, x, k| {
                        b.unpack(x, |b, a, y| tail(body.open(b, a, y.cast(K::commutes(e, a).sym())), b, k))
                    },
                );
            }
        };
        to.value(b, x)
    })
}

/// `K[e] (x. then x)`
fn after<'s, K: KeepsData, F: Convention<K>, T: Ty, R>(
    e: E<'s, K, T>,
    b: &mut Here<'s, F>,
    then: impl FnOnce(&mut Here<'s, F>, V<'s, K, T>) -> R,
) -> R {
    let x = value(e, b);
    then(b, x)
}

/// `K[e_0] (x_0. .. then (x_0, ..))`
fn values<'s, K: KeepsData, F: Convention<K>, L: Ty, R>(
    es: E<'s, K, Each<L>>,
    b: &mut Here<'s, F>,
    then: impl FnOnce(&mut Here<'s, F>, Vals<'s, Apply<K, L>>) -> R,
) -> R {
    let xs = es.items(b).each::<Via<Values, K>>(|_, e| value(e, b));
    then(b, xs.applied())
}

/// Defines the functions, and gives the body.
fn define_rec<'s, K: KeepsData, F: Convention<K>, L: Ty, R: Ty>(
    group: E<'s, K, Rec<Function, L, R>>,
    b: &mut Here<'s, F>,
) -> E<'s, K, R> {
    let types = b.items(group.params(b)).each(|_, ty| K::ty(b, ty));
    let fs = b.functions::<K, L>(types, |b, fs| group.open(b, fs).0.items(b).each(|_, f| F::function(b, f)));
    group.open(b, fs).1
}
