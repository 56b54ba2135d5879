//! The single-pass normaliser: figures 8 and 10.
//!
//! ```text
//! ⟦n v⟧ K   = ⟦n⟧ (K :: □ ⟦v⟧)       ⟦let x <- n in m⟧ K = ⟦n⟧ (let x <- □ in ⟦m⟧ K)
//! ⟦fst n⟧ K = ⟦n⟧ (K :: fst □)       ⟦λx. m⟧ K           = K[λx. ⟦m⟧ □]
//!
//! ⟦case v of y -> m_i⟧ K = join j x = m in case ⟦v⟧ of y -> ⟦m_i⟧ K'
//!     if K = (let x <- □ in m) :: ks and m is no jump, where K' = (let x <- □ in jump j x) :: ks
//! ⟦case v of y -> m_i⟧ K = case ⟦v⟧ of y -> ⟦m_i⟧ K    otherwise
//! ```

use super::end::{Empty, End, Let, Out};
use super::stack::{Bare, Copyable, Frame, Pushed, Spine, Stack, Then};
use crate::cbpv::{self, Cbpv, CompCases, DefCases, MainCases, ValueCases};
use crate::ccnf::{Build, Ccnf, Closed, Comp, Config, Def, Main, Value};
use crate::passes::across::{Across, across, namesakes};
use crate::{prim::Prim, types::*, *};
use std::{marker::PhantomData, sync::Arc};

/// Performs every commuting conversion. A `let` that follows a branch becomes a join point.
pub fn normalise<T: Ty>(program: &Program<Cbpv, T>) -> Program<Ccnf, T> {
    Program::new(|b| across(b, Normalise, b.read(program)))
}

type Vars = Terms<Value>;
pub(super) type M<'s, T, Sort = cbpv::Comp> = Exp<'s, Sort, Vars, T>;
type V<'s, T> = M<'s, T, cbpv::Value>;
pub(super) type Here<'s> = Scope<'s, Ccnf>;

#[derive(Clone, Copy)]
struct Normalise;

/// `⟦m⟧ □`
impl Across<cbpv::Comp, Closed> for Normalise {
    fn term<'s, T: Ty>(self, b: &Here<'s>, m: M<'s, T>) -> Term<'s, Closed, T> {
        b.closed(K::new(&Copyable(&Bare), &Empty(m.ty(b))).fill(b, m))
    }
}

macro_rules! sorts {
    ($($sort:ident),*) => {$(
        impl Across<cbpv::$sort, $sort> for Normalise {
            fn term<'s, T: Ty>(self, b: &Here<'s>, e: M<'s, T, cbpv::$sort>) -> Term<'s, $sort, T> {
                e.case(*b, Parts(*b))
            }
        }
    )*};
}
sorts!(Value, Def, Main);

fn value<'s, T: Ty>(b: &Here<'s>, v: V<'s, T>) -> Term<'s, Value, T> {
    across(b, Normalise, v)
}

/// `⟦v⟧`, which only normalises the computations inside.
struct Parts<'s>(Here<'s>);

impl<'s, T: Ty> ValueCases<'s, Vars, T> for Parts<'s> {
    type Out = Term<'s, Value, T>;

    fn var(self, x: Term<'s, Value, T>) -> Self::Out {
        x
    }
    namesakes! {
        Normalise;
        int<>(n: i64;) -> Int;
        float<>(x: f64;) -> Float;
        string<>(s: Arc<[u8]>;) -> Str;
        tuple<L>(; fields: V<'s, Each<L>>) -> Tuple<L>;
        inj<L, A>(sum: Rep<'s, Sum<L>>, i: Index<L, A>; v: V<'s, A>) -> Sum<L>;
        fold<A>(mu: Rep<'s, Mu<A>>; v: V<'s, Unfolded<A>>) -> Mu<A>;
        pack<A, U>(hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>; v: V<'s, Subst<A, U>>) -> Exists<A>;
        thunk<B>(; m: M<'s, B>) -> Thunk<B>;
    }
}

impl<'s, T: Ty> DefCases<'s, Vars, T> for Parts<'s> {
    type Out = Term<'s, Def, T>;
    namesakes!(Normalise; delay<B>(; m: M<'s, B>) -> Thunk<B>;);
}

impl<'s, T: Ty> MainCases<'s, Vars, T> for Parts<'s> {
    type Out = Term<'s, Main, T>;
    namesakes!(Normalise; main<A>(; m: M<'s, Returner<A>>) -> A;);
}

/// A continuation for a `T`, which may be used anywhere inside scope `'o`.
pub(super) trait Continuation<'o, T: Ty, J: Ty> {
    /// `⟦m⟧ K`
    fn fill<'s>(&self, b: &Here<'s>, m: M<'s, T>) -> Term<'s, Config, J>
    where
        'o: 's;
}

/// `end :: k_1 :: .. :: k_i`, in scope `'s`. The frames come from scope `'o`, and the end from `'p`.
struct K<'a, 's, 'o, 'p, T: Ty, E: End<'p>> {
    stack: &'a dyn Stack<'o, T, E::Hole, Out<'p, E>>,
    end: &'a E,
    scope: PhantomData<&'s ()>,
}

impl<'a, 'o, 'p, T: Ty, E: End<'p>> K<'a, '_, 'o, 'p, T, E> {
    fn new(stack: &'a dyn Stack<'o, T, E::Hole, Out<'p, E>>, end: &'a E) -> Self {
        K { stack, end, scope: PhantomData }
    }
}

impl<'i, 'o: 'i, 'p: 'i, T: Ty, E: End<'p>> Continuation<'i, T, Out<'p, E>> for K<'_, 'i, 'o, 'p, T, E> {
    fn fill<'s>(&self, b: &Here<'s>, m: M<'s, T>) -> Term<'s, Config, Out<'p, E>>
    where
        'i: 's,
    {
        m.case(*b, Under(*b, K::new(self.stack, self.end)))
    }
}

struct Under<'a, 's, 'o, 'p, T: Ty, E: End<'p>>(Here<'s>, K<'a, 's, 'o, 'p, T, E>);

impl<'s, 'o: 's, 'p: 's, T: Ty, E: End<'p>> Under<'_, 's, 'o, 'p, T, E> {
    /// `K[n]`: figure 9.
    fn plug<A: Ty>(&self, is: Is<A, T>, n: Term<'s, Comp, A>) -> Term<'s, Config, Out<'p, E>> {
        self.1.end.plug(&self.0, self.1.stack.plug(&self.0, n.cast(is)))
    }
    /// `⟦n⟧ (K :: frame)`
    fn push<A: Ty, X: Ty, U: Ty>(
        &self,
        n: M<'s, A>,
        frame: Frame<'s, A, T, X, U>,
    ) -> Term<'s, Config, Out<'p, E>> {
        K::new(&Pushed(frame, self.1.stack), self.1.end).fill(&self.0, n)
    }
    fn fork<L: Ty, B: Ty>(&self, is: Is<B, T>, branch: Branch<'s, L, B>) -> Term<'s, Config, Out<'p, E>> {
        self.1.stack.share(&self.0, &(Fork(is, branch), self.1.end))
    }
}

impl<'s, 'o: 's, 'p: 's, T: Ty, E: End<'p>> CompCases<'s, Vars, T> for Under<'_, 's, 'o, 'p, T, E> {
    type Out = Term<'s, Config, Out<'p, E>>;

    fn ret<A: Ty>(self, is: Is<Returner<A>, T>, v: V<'s, A>) -> Self::Out {
        self.plug(is, self.0.ret(value(&self.0, v)))
    }
    fn force<B: Ty>(self, is: Is<B, T>, v: V<'s, Thunk<B>>) -> Self::Out {
        self.plug(is, self.0.force(value(&self.0, v)))
    }
    fn abs<A: Ty, B: Ty>(self, is: Is<Fun<A, B>, T>, m: M<'s, Bind<A, B>>) -> Self::Out {
        self.plug(is, self.0.abs(across(&self.0, Normalise, m)))
    }
    fn ty_abs<B: Ty>(self, is: Is<All<B>, T>, m: M<'s, TyBind<B>>) -> Self::Out {
        self.plug(is, self.0.ty_abs(across(&self.0, Normalise, m)))
    }
    fn pair<A: Ty, B: Ty>(self, is: Is<With<A, B>, T>, first: M<'s, A>, second: M<'s, B>) -> Self::Out {
        let b = &self.0;
        self.plug(is, b.pair(across(b, Normalise, first), across(b, Normalise, second)))
    }
    fn prim<L: Ty, A: Ty>(self, is: Is<Returner<A>, T>, op: Prim<'s, L, A>, vs: V<'s, Each<L>>) -> Self::Out {
        self.plug(is, self.0.prim(op, across(&self.0, Normalise, vs)))
    }
    fn field<L: Ty, A: Ty>(self, is: Is<Returner<A>, T>, v: V<'s, Tuple<L>>, i: Index<L, A>) -> Self::Out {
        self.plug(is, self.0.field(value(&self.0, v), i))
    }
    fn unfold<A: Ty>(self, is: Is<Returner<Unfolded<A>>, T>, v: V<'s, Mu<A>>) -> Self::Out {
        self.plug(is, self.0.unfold(value(&self.0, v)))
    }

    fn app<A: Ty, B: Ty>(self, is: Is<B, T>, n: M<'s, Fun<A, B>>, v: V<'s, A>) -> Self::Out {
        let is = Is::REFL.both::<Fun<Hole, Hole<1>>, _, _>(is);
        self.push::<_, A, B>(n, Frame::App(is, value(&self.0, v)))
    }
    fn ty_app<B: Ty, U: Ty>(self, is: Is<Subst<B, U>, T>, n: M<'s, All<B>>, u: Rep<'s, U>) -> Self::Out {
        self.push::<_, B, U>(n, Frame::TyApp(Is::REFL, u, is))
    }
    fn fst<A: Ty, B: Ty>(self, is: Is<A, T>, n: M<'s, With<A, B>>) -> Self::Out {
        self.push::<_, B, A>(n, Frame::Fst(is.both::<With<Hole, Hole<1>>, B, B>(Is::REFL)))
    }
    fn snd<A: Ty, B: Ty>(self, is: Is<B, T>, n: M<'s, With<A, B>>) -> Self::Out {
        self.push::<_, A, B>(n, Frame::Snd(Is::REFL.both::<With<Hole, Hole<1>>, _, _>(is)))
    }

    fn to<A: Ty, B: Ty>(self, is: Is<B, T>, n: M<'s, Returner<A>>, m: M<'s, Bind<A, B>>) -> Self::Out {
        let Under(b, k) = self;
        let end = Let { body: m, is, then: &k, ty: k.end.ty(&b) };
        K::new(&Copyable(&Bare), &end).fill(&b, n)
    }
    fn unpack<A: Ty, B: Ty>(self, is: Is<B, T>, v: V<'s, Exists<A>>, m: M<'s, Unpack<A, B>>) -> Self::Out {
        let Under(b, k) = self;
        b.unpack(value(&b, v), b.unpack_bind(m.package(&b), |b, a, x| k.fill(b, m.open(b, a, x).cast(is))))
    }
    fn define_rec<L: Ty, B: Ty>(self, is: Is<B, T>, group: M<'s, Rec<cbpv::Def, L, B>>) -> Self::Out {
        let Under(b, k) = self;
        b.define_rec(b.rec(group.params(&b), |b, xs| {
            let (thunks, m) = group.open(b, xs);
            (across(b, Normalise, thunks), k.fill(b, m.cast(is)))
        }))
    }
    fn case<L: Ty, B: Ty>(self, is: Is<B, T>, v: V<'s, Sum<L>>, arms: M<'s, Arms<L, B>>) -> Self::Out {
        self.fork(is, Branch::Case(value(&self.0, v), arms))
    }
    fn if0<B: Ty>(self, is: Is<B, T>, v: V<'s, Int>, zero: M<'s, B>, other: M<'s, B>) -> Self::Out {
        self.fork::<B, B>(is, Branch::If0(value(&self.0, v), zero, other))
    }
}

enum Branch<'s, L, B> {
    Case(Term<'s, Value, Sum<L>>, M<'s, Arms<L, B>>),
    If0(Term<'s, Value, Int>, M<'s, B>, M<'s, B>),
}

/// A branch of type `T`, whose arms wait for a continuation that is cheap to copy.
pub(super) struct Fork<'s, L, B, T>(Is<B, T>, Branch<'s, L, B>);

impl<'s, L: Ty, B: Ty, T: Ty> Fork<'s, L, B, T> {
    /// The branch, with a copy of `end :: spine` in each arm.
    pub(super) fn under<'o: 's, 'p: 's, E: End<'p>>(
        &self,
        b: &Here<'s>,
        spine: &dyn Spine<'o, T, E::Hole>,
        end: &E,
    ) -> Term<'s, Config, Out<'p, E>> {
        let (is, stack) = (self.0, Copyable(spine));
        let k = K::new(&stack, end);
        match self.1 {
            Branch::If0(v, zero, other) => b.if0(v, k.fill(b, zero.cast(is)), k.fill(b, other.cast(is))),
            Branch::Case(v, arms) => {
                let arms = arms.items(b).map::<Binds<Config, Out<'p, E>>>(Arm(*b, is, &k));
                b.case(v, b.arms(end.ty(b), arms))
            }
        }
    }
}

impl<'i, 'p: 'i, L: Ty, B: Ty, T: Ty, E: End<'p>> Then<'i, T, E::Hole, Out<'p, E>>
    for (Fork<'i, L, B, T>, &E)
{
    fn with<'s, 'o: 's>(
        &self,
        b: &Here<'s>,
        spine: &dyn Spine<'o, T, E::Hole>,
    ) -> Term<'s, Config, Out<'p, E>>
    where
        'i: 's,
    {
        self.1.share(b, spine, &self.0)
    }
}

struct Arm<'a, 's, B, T: Ty, J: Ty>(Here<'s>, Is<B, T>, &'a dyn Continuation<'s, T, J>);

impl<'s, L: Ty, B: Ty, T: Ty, J: Ty> EachItem<'s, Branches<cbpv::Comp, Vars, B>, Binds<Config, J>, L>
    for Arm<'_, 's, B, T, J>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, arm: M<'s, Bind<A, B>>) -> Term<'s, Config, Bind<A, J>> {
        let Arm(b, is, k) = *self;
        b.bind(arm.param(&b), |b, x| k.fill(b, arm.open(b, x).cast(is)))
    }
}
