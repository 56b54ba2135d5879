//! From the normal form back to plain call-by-push-value: equation 7 to equation 6.
//!
//! ```text
//! join j x = m in m'  ⇒  let j <- return {λx. m} in m'        jump j v  ⇒  j! v
//! ```

use crate::cbpv::{Build, Cbpv, Comp, Def, Main, Value};
use crate::ccnf::{self, Ccnf, Closed, Config, Joins};
use crate::ccnf::{ClosedCases, CompCases, ConfigCases, DefCases, MainCases, ValueCases};
use crate::passes::across::{Across, across, namesakes};
use crate::{prim::Prim, types::*, *};
use std::{marker::PhantomData, sync::Arc};

/// Turns each join point into a thunk. The result is still normal, so
/// [`normalise`](super::normalise) finds nothing to do in it.
pub fn erase_joins<T: Ty>(program: &Program<Ccnf, T>) -> Program<Cbpv, T> {
    Program::new(|b| across(b, Erase, b.read(program)))
}

type Vars = Terms<Value>;
type E<'s, Sort, T> = Exp<'s, Sort, Vars, T>;
type V<'s, T> = E<'s, ccnf::Value, T>;
type N<'s, T> = E<'s, ccnf::Comp, T>;
type Here<'s> = Scope<'s, Cbpv>;

#[derive(Clone, Copy)]
struct Erase;
struct Copied<'s>(Here<'s>);

macro_rules! sorts {
    ($($from:ty => $to:ty),*) => {$(
        impl Across<$from, $to> for Erase {
            fn term<'s, T: Ty>(self, b: &Here<'s>, e: E<'s, $from, T>) -> Term<'s, $to, T> {
                e.case(*b, Copied(*b))
            }
        }
    )*};
}
sorts!(ccnf::Value => Value, ccnf::Comp => Comp, Closed => Comp, ccnf::Def => Def, ccnf::Main => Main);

impl<'s, T: Ty> ValueCases<'s, Vars, T> for Copied<'s> {
    type Out = Term<'s, Value, T>;

    fn var(self, x: Term<'s, Value, T>) -> Self::Out {
        x
    }
    namesakes! {
        Erase;
        int<>(n: i64;) -> Int;
        float<>(x: f64;) -> Float;
        string<>(s: Arc<[u8]>;) -> Str;
        tuple<L>(; fields: V<'s, Each<L>>) -> Tuple<L>;
        inj<L, A>(sum: Rep<'s, Sum<L>>, i: Index<L, A>; v: V<'s, A>) -> Sum<L>;
        fold<A>(mu: Rep<'s, Mu<A>>; v: V<'s, Unfolded<A>>) -> Mu<A>;
        pack<A, U>(hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>; v: V<'s, Subst<A, U>>) -> Exists<A>;
        thunk<B>(; m: E<'s, Closed, B>) -> Thunk<B>;
    }
}

impl<'s, T: Ty> CompCases<'s, Vars, T> for Copied<'s> {
    type Out = Term<'s, Comp, T>;

    namesakes! {
        Erase;
        ret<A>(; v: V<'s, A>) -> Returner<A>;
        force<B>(; v: V<'s, Thunk<B>>) -> B;
        abs<A, B>(; m: E<'s, Closed, Bind<A, B>>) -> Fun<A, B>;
        app<A, B>(; n: N<'s, Fun<A, B>>, v: V<'s, A>) -> B;
        ty_abs<B>(; m: E<'s, Closed, TyBind<B>>) -> All<B>;
        ty_app<B, U>(; n: N<'s, All<B>>; u: Rep<'s, U>) -> Subst<B, U>;
        pair<A, B>(; first: E<'s, Closed, A>, second: E<'s, Closed, B>) -> With<A, B>;
        fst<A, B>(; n: N<'s, With<A, B>>) -> A;
        snd<A, B>(; n: N<'s, With<A, B>>) -> B;
        prim<L, A>(op: Prim<'s, L, A>; vs: V<'s, Each<L>>) -> Returner<A>;
        field<L, A>(; v: V<'s, Tuple<L>>; i: Index<L, A>) -> Returner<A>;
        unfold<A>(; v: V<'s, Mu<A>>) -> Returner<Unfolded<A>>;
    }
}

impl<'s, T: Ty> DefCases<'s, Vars, T> for Copied<'s> {
    type Out = Term<'s, Def, T>;
    namesakes!(Erase; delay<B>(; m: E<'s, Closed, B>) -> Thunk<B>;);
}

impl<'s, T: Ty> MainCases<'s, Vars, T> for Copied<'s> {
    type Out = Term<'s, Main, T>;
    namesakes!(Erase; main<A>(; m: E<'s, Closed, Returner<A>>) -> A;);
}

impl<'s, T: Ty> ClosedCases<'s, Vars, T> for Copied<'s> {
    type Out = Term<'s, Comp, T>;

    fn closed<B: Ty>(self, is: Is<B, T>, m: E<'s, Config, Joins<HNil, B>>) -> Self::Out {
        config(&self.0, m, Environment::empty(&self.0)).cast(is)
    }
}

/// The type of the thunk for a join point, in a configuration of type `B`.
struct Point<B>(PhantomData<B>);
impl<B: Ty> TypeFn for Point<B> {
    type Of<A: Ty> = Thunk<Fun<A, B>>;
}
type Points<'s, D, B> = Environment<'s, Via<Terms<Value>, Point<B>>, D>;

fn config<'s, D: Ty, B: Ty>(
    b: &Here<'s>,
    m: E<'s, Config, Joins<D, B>>,
    points: Points<'s, D, B>,
) -> Term<'s, Comp, B> {
    m.case(*b, Under(*b, points))
}

struct Under<'s, D, B>(Here<'s>, Points<'s, D, B>);

impl<'s, D: Ty, B: Ty> ConfigCases<'s, Vars, Joins<D, B>> for Under<'s, D, B> {
    type Out = Term<'s, Comp, B>;

    fn tail<D2: Ty, B2: Ty>(
        self,
        is: Is<Joins<D2, B2>, Joins<D, B>>,
        _: Rep<'s, Tuple<D2>>,
        n: N<'s, B2>,
    ) -> Self::Out {
        across(&self.0, Erase, n.cast(is.parts().1))
    }
    fn to<A: Ty, J: Ty>(
        self,
        is: Is<J, Joins<D, B>>,
        n: N<'s, Returner<A>>,
        m: E<'s, Config, Bind<A, J>>,
    ) -> Self::Out {
        self.0.to(across(&self.0, Erase, n), self.arm(is, m))
    }
    fn case<L: Ty, J: Ty>(
        self,
        is: Is<J, Joins<D, B>>,
        v: V<'s, Sum<L>>,
        arms: E<'s, Config, Arms<L, J>>,
    ) -> Self::Out {
        let b = self.0;
        let result = b.second(arms.result(&b).cast(is));
        b.case(across(&b, Erase, v), b.arms(result, arms.items(&b).map::<Binds<Comp, B>>(Arm(self, is))))
    }
    fn if0<J: Ty>(
        self,
        is: Is<J, Joins<D, B>>,
        v: V<'s, Int>,
        zero: E<'s, Config, J>,
        other: E<'s, Config, J>,
    ) -> Self::Out {
        let Under(b, points) = self;
        b.if0(across(&b, Erase, v), config(&b, zero.cast(is), points), config(&b, other.cast(is), points))
    }
    fn unpack<A: Ty, J: Ty>(
        self,
        is: Is<J, Joins<D, B>>,
        v: V<'s, Exists<A>>,
        m: E<'s, Config, Unpack<A, J>>,
    ) -> Self::Out {
        let Under(b, points) = self;
        let body = b.unpack_bind(m.package(&b), |b, a, x| config(b, m.open(b, a, x).cast(is), points));
        b.unpack(across(&b, Erase, v), body)
    }
    fn define_rec<L: Ty, J: Ty>(
        self,
        is: Is<J, Joins<D, B>>,
        group: E<'s, Config, Rec<ccnf::Def, L, J>>,
    ) -> Self::Out {
        let Under(b, points) = self;
        b.define_rec(b.rec(group.params(&b), |b, xs| {
            let (thunks, m) = group.open(b, xs);
            (across(b, Erase, thunks), config(b, m.cast(is), points))
        }))
    }
    fn join<D2: Ty, A: Ty, B2: Ty>(
        self,
        is: Is<Joins<D2, B2>, Joins<D, B>>,
        point: E<'s, Config, Bind<A, Joins<D2, B2>>>,
        m: E<'s, Config, Joins<HCons<A, D2>, B2>>,
    ) -> Self::Out {
        let (b, (joins, result)) = (self.0, is.parts());
        let points = self.1.cast(joins.parts().0.sym());
        let m = m.cast(Is::<HCons<A, D2>, _>::REFL.both::<Joins<Hole, Hole<1>>, _, _>(result));
        let thunk = b.thunk(b.abs(self.arm(is, point)));
        b.to(
            b.ret(thunk),
            b.bind(b.type_of(thunk), |b, j| {
                let points: Points<D2, B> = points;
                config(b, m, points.prepend::<A, _>(b, b.name(j, "j")))
            }),
        )
    }
    fn jump<D2: Ty, A: Ty, B2: Ty>(
        self,
        is: Is<Joins<D2, B2>, Joins<D, B>>,
        _: Rep<'s, Joins<D2, B2>>,
        j: Index<D2, A>,
        v: V<'s, A>,
    ) -> Self::Out {
        let Under(b, points) = self;
        b.app(b.force(points.get(&b, j.cast(is.parts().0.parts().0))), across(&b, Erase, v))
    }
}

impl<'s, D: Ty, B: Ty> Under<'s, D, B> {
    fn arm<A: Ty, J: Ty>(
        &self,
        is: Is<J, Joins<D, B>>,
        m: E<'s, Config, Bind<A, J>>,
    ) -> Term<'s, Comp, Bind<A, B>> {
        let Under(b, points) = *self;
        b.bind(m.param(&b), |b, x| config(b, m.open(b, x).cast(is), points))
    }
}

struct Arm<'s, D, B, J>(Under<'s, D, B>, Is<J, Joins<D, B>>);

impl<'s, L: Ty, J: Ty, D: Ty, B: Ty> EachItem<'s, Branches<Config, Vars, J>, Binds<Comp, B>, L>
    for Arm<'s, D, B, J>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, arm: E<'s, Config, Bind<A, J>>) -> Term<'s, Comp, Bind<A, B>> {
        self.0.arm(self.1, arm)
    }
}
