//! Forces a call-by-name result, so that it can be printed: depth first, from left to right.
//!
//! The code follows the result's type. Each data type in it gets one function, however often it
//! occurs, and a recursive type's function calls itself.

use super::{sequence::*, translate::*};
use crate::cbpv::{Build, Cbpv, Comp};
use crate::sf::Sf;
use crate::types::{cbpv::*, *};
use crate::view::{Any, RowView, Under};
use crate::*;

/// As [`by_name`](super::by_name), and then runs each component of the result once.
pub fn by_name_forced<T: Ty>(program: &Program<Sf, T>) -> Program<Cbpv, Apply<Forced, T>> {
    Program::with_top_level(|top: &Top| {
        let (b, e) = (top.scope(), top.scope().read(program));
        after(top, b, e.ty(b), translate::<ByName, T>(b, e))
    })
}

type N<A> = Apply<ByName, A>;
type Done<'s, A> = M<'s, Apply<Forced, A>>;
type Top<'t> = TopLevel<'t, Cbpv, Forcers>;

enum Forcers {}
impl TypeFn for Forcers {
    type Of<A: Ty> = Thunk<Fun<N<A>, Returner<Apply<Forced, A>>>>;
}

/// Runs `m`, and forces what it returns.
fn after<'s, 't: 's, A: Ty>(top: &Top<'t>, b: &Here<'s>, ty: Rep<'t, A>, m: M<'s, N<A>>) -> Done<'s, A> {
    Is::hide(|is| at(is.sym(), m, |m| force(top, b, ty.cast(is), m)))
}

fn force<'s, 't: 's, 'x>(
    top: &Top<'t>,
    b: &Here<'s>,
    ty: Rep<'t, Any<'x>>,
    m: M<'s, N<Any<'x>>>,
) -> Done<'s, Any<'x>> {
    let unit = || b.tuple(b.each(HNil));
    let token = || b.ret(b.thunk(b.ret(unit())));
    fresh(top.scope(), |(n, fields, ..)| match ty.view(n) {
        TypeView::Int(is) => at(is, m, |m| m),
        TypeView::Float(is) => at(is, m, |m| m),
        TypeView::Str(is) => at(is, m, |m| m),
        TypeView::Fun(is, ..) => at(is, m, |m| then(b, m, |_, _| token())),
        TypeView::All(is, _) => at(is, m, |m| then(b, m, |_, _| token())),
        TypeView::Exists(is, _) => {
            at(is, m, |m| then(b, m, |b, _| b.ret(b.pack(b.rep::<Unit>(), b.rep::<Exists<Unit>>(), unit()))))
        }

        TypeView::Tuple(is, row) => match row.view(fields) {
            RowView::HNil(empty) => at(empty.within::<Tuple<Hole>>().then(is), m, |m| m),
            RowView::HCons(..) => call(top, b, is, ty, m, |b, x| {
                let fields = b.items(row).each::<Steps<ItemOf<Forced>>>(|i, _| {
                    after(top, b, top.scope().item(row, i), field::<ByName, _, _>(b, x, i))
                });
                all(b, fields, |b, xs| b.ret(b.tuple(b.each(xs.wrapped()))))
            }),
        },
        TypeView::Sum(is, row) => call(top, b, is, ty, m, |b, x| {
            let sum = Forced::ty(b, ty.cast(is.sym()));
            let arms = b.items(row).each::<Via<Binds<Comp, _>, ItemOf<ByName>>>(|i, item| {
                b.bind(held::<ByName, _>(b, item), |b, payload| {
                    let payload = after(top, b, top.scope().item(row, i), b.force(payload));
                    then(b, payload, |b, x| b.ret(b.inj(sum, i.apply::<Forced>(), x)))
                })
            });
            b.case(x, b.arms(b.fill::<Returner<Hole>, _, _>(sum), arms.wrapped()))
        }),
        TypeView::Mu(is, mu) => call(top, b, is, ty, m, |b, x| {
            let inside = b.unfold(x).cast(returning(ByName::commutes(mu, mu).sym()));
            then(b, after(top, b, top.scope().instantiate(mu, mu), inside), |b, x| {
                b.ret(b.fold(Forced::ty(b, mu), x.cast(Forced::commutes(mu, mu))))
            })
        }),
        TypeView::Ref(is, item) => call(top, b, is, ty, m, |b, cell| {
            let content = b.prim(prim::ref_get(ByName::ty(b, item)), b.each(hlist![cell]));
            then(b, after(top, b, item, content), |b, x| {
                b.prim(prim::ref_new(b.type_of(x)), b.each(hlist![x]))
            })
        }),
        TypeView::Array(is, item) => call(top, b, is, ty, m, |b, array| elements(top, b, item, array)),

        // A closed program of System F returns no value of any other type.
        _ => then(b, m, |b, _| {
            let message = b.string(b"this result cannot be printed"[..].into());
            b.prim(prim::fail(Forced::ty(b, ty)), b.each(hlist![message]))
        }),
    })
}

/// Forces what `m` returns as an `A`.
fn at<'s, A: Ty, T: Ty>(
    is: Is<A, T>,
    m: M<'s, N<T>>,
    force: impl FnOnce(M<'s, N<A>>) -> Done<'s, A>,
) -> Done<'s, T> {
    force(m.cast(returning(ByName::of(is.sym())))).cast(returning(Forced::of(is)))
}

/// As [`at`], by a call of the type's function, of which `body` is the body.
fn call<'s, 't: 's, A: Ty, T: Ty>(
    top: &Top<'t>,
    b: &Here<'s>,
    is: Is<A, T>,
    ty: Rep<'t, T>,
    m: M<'s, N<T>>,
    body: impl for<'i> FnOnce(&Under<'i, 't, Cbpv>, V<'i, N<A>>) -> Done<'i, A>,
) -> Done<'s, T> {
    let (t, ty) = (top.scope(), ty.cast(is.sym()));
    let (from, to) = (ByName::ty(t, ty), Forced::ty(t, ty));
    let signature = t.fill2::<Thunk<Fun<Hole, Returner<Hole<1>>>>, _, _, _, _, _>(from, to);
    let f = t.name(top.for_type(ty, signature, || t.delay(t.abs(t.bind(from, body)))), "deep");
    at(is, m, |m| then(b, m, |b, x| b.app(b.force(f), x)))
}

/// A new array of the forced elements. The first one fills it, and a loop writes the others.
fn elements<'s, 't: 's, A: Ty>(
    top: &Top<'t>,
    b: &Here<'s>,
    item: Rep<'t, A>,
    array: V<'s, Array<N<A>>>,
) -> Done<'s, Array<A>> {
    let (from, to) = (ByName::ty(b, item), Forced::ty(b, item));
    let get = prim::array_get(from);
    then(b, b.prim(prim::array_length(from), b.each(hlist![array])), |b, length| {
        let filled =
            then(b, after(top, b, item, b.prim(get, b.each(hlist![array, b.int(0)]))), |b, first| {
                then(b, b.prim(prim::array_make(to), b.each(hlist![length, first])), |b, copy| {
                    let rest = count(b, length, |b, i| {
                        then(b, after(top, b, item, b.prim(get, b.each(hlist![array, i]))), |b, x| {
                            b.prim(prim::array_set(to), b.each(hlist![copy, i, x]))
                        })
                    });
                    then(b, rest, |b, _| b.ret(copy))
                })
            });
        b.if0(length, b.prim(prim::array_empty(to), b.each(HNil)), filled)
    })
}

/// Runs `body` for each number from 1 up to `end`, which is left out.
fn count<'s>(
    b: &Here<'s>,
    end: V<'s, Int>,
    body: impl for<'i> FnOnce(&Under<'i, 's, Cbpv>, V<'i, Int>) -> M<'i, Unit>,
) -> M<'s, Unit> {
    b.define_rec(b.rec(b.rep_of_kind::<HList![Thunk<Fun<Int, Returner<Unit>>>], _>(), |b, fs| {
        let from = b.name(fs.split().0, "from");
        let step = b.abs(b.bind(b.rep(), |b, i| {
            let more = then(b, body(&b.inside(), i), |b, _| {
                then(b, b.prim(prim::add(), b.each(hlist![i, b.int(1)])), |b, i| b.app(b.force(from), i))
            });
            let left = b.prim(prim::sub(), b.each(hlist![end, i]));
            then(b, left, |b, left| b.if0(left, b.ret(b.tuple(b.each(HNil))), more))
        }));
        (b.each(hlist![b.delay(step)]), b.app(b.force(from), b.int(1)))
    }))
}
