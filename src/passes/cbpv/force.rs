//! Forces a call-by-name result, so that it can be printed: depth first, from left to right.
//!
//! The code follows the result's type. Each data type in it gets one function, however often it
//! occurs, and a recursive type's function calls itself.

use super::{sequence::*, translate::*};
use crate::cbpv::{Build, Cbpv, Comp, Def};
use crate::sf::Sf;
use crate::types::{cbpv::*, kind::Row, *};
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
fn after<'s, 't: 's, A: Ty>(top: &Top<'t>, b: &Builder<'s>, ty: Rep<'t, A>, m: M<'s, N<A>>) -> Done<'s, A> {
    top.scope().type_case(ty, Force(*b, top, m, ty))
}

struct Force<'s, 'p, 't, T: Ty>(Builder<'s>, &'p Top<'t>, M<'s, N<T>>, Rep<'t, T>);

impl<'s, 't: 's, T: Ty> Force<'s, '_, 't, T> {
    /// For a type that has no components.
    fn flat<A: Ty>(
        self,
        is: Is<A, T>,
        finish: impl FnOnce(&Builder<'s>, M<'s, N<A>>) -> Done<'s, A>,
    ) -> Done<'s, T> {
        let m = self.2.cast(is.sym().apply::<ByName>().within::<Returner<Hole>>());
        finish(&self.0, m).cast(is.apply::<Forced>().within::<Returner<Hole>>())
    }
    /// For one that has: calls its function, of which `body` is the body.
    fn call<A: Ty>(
        self,
        is: Is<A, T>,
        ty: Rep<'t, A>,
        body: impl for<'i> FnOnce(&Under<'i, 't, Comp>, V<'i, N<A>>) -> Done<'i, A>,
    ) -> Done<'s, T> {
        let t = self.1.scope();
        let (from, to) = (t.apply::<ByName, _, _>(ty), t.apply::<Forced, _, _>(ty));
        let signature = t.fill2::<Thunk<Fun<Hole, Returner<Hole<1>>>>, _, _, _, _, _>(from, to);
        let f = self.1.for_type(ty, signature, || -> Term<'t, Def, _> { t.delay(t.abs(t.bind(from, body))) });
        let f = t.name(f, "deep");
        self.flat(is, |b, m| then(b, m, |b, x| b.app(b.force(f), x)))
    }
}

fn token<'s, A: Ty>(b: &Builder<'s>, m: M<'s, A>) -> M<'s, Lazy<Unit>> {
    then(b, m, |b, _| b.ret(b.thunk(b.ret(b.tuple(b.each(HNil))))))
}

impl<'s, 't: 's, T: Ty> TypeCases<'t, T> for Force<'s, '_, 't, T> {
    type Out = Done<'s, T>;

    fn int(self, is: Is<Int, T>) -> Self::Out {
        self.flat(is, |_, m| m)
    }
    fn float(self, is: Is<Float, T>) -> Self::Out {
        self.flat(is, |_, m| m)
    }
    fn string(self, is: Is<Str, T>) -> Self::Out {
        self.flat(is, |_, m| m)
    }
    fn unit(self, is: Is<Unit, T>, _: Rep<'t, Unit>) -> Self::Out {
        self.flat(is, |_, m| m)
    }
    fn fun<A: Ty, B: Ty>(self, is: Is<Fun<A, B>, T>, _: Rep<'t, Fun<A, B>>) -> Self::Out {
        self.flat(is, token)
    }
    fn all<B: Ty>(self, is: Is<All<B>, T>, _: Rep<'t, All<B>>) -> Self::Out {
        self.flat(is, token)
    }
    fn exists<B: Ty>(self, is: Is<Exists<B>, T>, _: Rep<'t, Exists<B>>) -> Self::Out {
        self.flat(is, |b, m| {
            then(b, m, |b, _| b.ret(b.pack(b.rep::<Unit>(), b.rep::<Exists<Unit>>(), b.tuple(b.each(HNil)))))
        })
    }

    fn tuple<L: Ty>(self, is: Is<Tuple<L>, T>, ty: Rep<'t, Tuple<L>>) -> Self::Out {
        let (top, row) = (self.1, self.1.scope().first(ty));
        self.call(is, ty, |b, x| {
            let fields = b.items(row).map(Parts(**b, top, row, x));
            all::<Comp, ItemOf<Forced>, L, _>(b, fields, |b, xs| b.ret(b.tuple(b.each(xs.wrapped()))))
        })
    }
    fn sum<L: Ty>(self, is: Is<Sum<L>, T>, ty: Rep<'t, Sum<L>>) -> Self::Out {
        let (top, row) = (self.1, self.1.scope().first(ty));
        self.call(is, ty, |b, x| {
            let sum = b.apply::<Forced, _, _>(ty);
            let arms = b.items(row).map::<Via<Binds<Comp, _>, ItemOf<ByName>>>(Parts(**b, top, row, sum));
            b.case(x, b.arms(b.fill::<Returner<Hole>, _, _>(sum), arms.wrapped()))
        })
    }
    fn mu<B: Ty>(self, is: Is<Mu<B>, T>, ty: Rep<'t, Mu<B>>) -> Self::Out {
        let top = self.1;
        self.call(is, ty, |b, x| {
            let inside = b.unfold(x).by::<In<Returner<Hole>, Sym<Commutes<ByName, B, Mu<B>>>>>();
            then(b, after(top, b, top.scope().instantiate(ty, ty), inside), |b, x| {
                b.ret(b.fold(b.apply::<Forced, _, _>(ty), x.by::<Commutes<Forced, B, Mu<B>>>()))
            })
        })
    }
    fn reference<A: Ty>(self, is: Is<Ref<A>, T>, ty: Rep<'t, Ref<A>>) -> Self::Out {
        let (top, item) = (self.1, self.1.scope().first(ty));
        self.call(is, ty, |b, cell| {
            let content = b.prim(prim::ref_get(b.apply::<ByName, _, _>(item)), b.each(hlist![cell]));
            then(b, after(top, b, item, content), |b, x| {
                b.prim(prim::ref_new(b.type_of(x)), b.each(hlist![x]))
            })
        })
    }
    fn array<A: Ty>(self, is: Is<Array<A>, T>, ty: Rep<'t, Array<A>>) -> Self::Out {
        let (top, item) = (self.1, self.1.scope().first(ty));
        self.call(is, ty, |b, array| elements(top, b, item, array))
    }

    /// A closed program of System F returns no value of any other type.
    fn other(self) -> Self::Out {
        let (b, message) = (&self.0, b"this result cannot be printed");
        let ty = b.apply::<Forced, _, _>(self.3);
        then(b, self.2, |b, _| b.prim(prim::fail(ty), b.each(hlist![b.string(message[..].into())])))
    }
}

/// `let y <- x.i in force y`, or the arm `y -> inj i (force y)`, for each `i`.
struct Parts<'s, 'p, 't, L, Whole>(Builder<'s>, &'p Top<'t>, Rep<'t, L, Row>, Whole);

impl<'s, 't: 's, L: Ty<Apply<ByName> = NL>, NL: Ty> EachItem<'s, Reps, Steps<Comp, ItemOf<Forced>>, L>
    for Parts<'s, '_, 't, L, V<'s, Tuple<NL>>>
{
    fn item<A: Ty>(&mut self, i: Index<L, A>, _: Rep<'s, A>) -> Done<'s, A> {
        let Parts(ref b, top, row, tuple) = *self;
        after(
            top,
            b,
            top.scope().item(row, i),
            ByName::recall_from::<A>(b, b.field(tuple, i.apply::<ByName>())),
        )
    }
}
impl<'s, 't: 's, L: Ty<Apply<Forced> = FL>, FL: Ty>
    EachItem<'s, Reps, Via<Binds<Comp, Returner<Sum<FL>>>, ItemOf<ByName>>, L>
    for Parts<'s, '_, 't, L, Rep<'s, Sum<FL>>>
{
    fn item<A: Ty>(
        &mut self,
        i: Index<L, A>,
        ty: Rep<'s, A>,
    ) -> Term<'s, Comp, Bind<Lazy<N<A>>, Returner<Sum<FL>>>> {
        let Parts(ref b, top, row, sum) = *self;
        b.bind(ByName::held(b, ty), |b, payload| {
            let payload = after(top, b, top.scope().item(row, i), b.force(payload));
            then(b, payload, |b, x| b.ret(b.inj(sum, i.apply::<Forced>(), x)))
        })
    }
}

/// A new array of the forced elements. The first one fills it, and a loop writes the others.
fn elements<'s, 't: 's, A: Ty>(
    top: &Top<'t>,
    b: &Builder<'s>,
    item: Rep<'t, A>,
    array: V<'s, Array<N<A>>>,
) -> Done<'s, Array<A>> {
    let (from, to) = (b.apply::<ByName, _, _>(item), b.apply::<Forced, _, _>(item));
    then(b, b.prim(prim::array_length(from), b.each(hlist![array])), |b, length| {
        let filled = then(b, element(top, b, item, array, b.int(0)), |b, first| {
            then(b, b.prim(prim::array_make(to), b.each(hlist![length, first])), |b, copy| {
                let rest = count(b, length, |b, i| {
                    then(b, element(top, b, item, array, i), |b, x| {
                        b.prim(prim::array_set(to), b.each(hlist![copy, i, x]))
                    })
                });
                then(b, rest, |b, _| b.ret(copy))
            })
        });
        b.if0(length, b.prim(prim::array_empty(to), b.each(HNil)), filled)
    })
}

fn element<'s, 't: 's, A: Ty>(
    top: &Top<'t>,
    b: &Builder<'s>,
    item: Rep<'t, A>,
    array: V<'s, Array<N<A>>>,
    i: V<'s, Int>,
) -> Done<'s, A> {
    after(top, b, item, b.prim(prim::array_get(b.apply::<ByName, _, _>(item)), b.each(hlist![array, i])))
}

/// Runs `body` for each number from 1 up to `end`, which is left out.
fn count<'s>(
    b: &Builder<'s>,
    end: V<'s, Int>,
    body: impl for<'i> FnOnce(&Under<'i, 's, Comp>, V<'i, Int>) -> M<'i, Unit>,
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
