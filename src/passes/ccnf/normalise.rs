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

use super::spine::{self, Frame, Spine};
use crate::cbpv::{self, Cbpv, CompView, DefView, MainView, ValueView};
use crate::ccnf::{Build, Ccnf, Closed, Comp, Config, Def, Joins, Value};
use crate::{types::*, view::Any, view::Under, *};

/// Performs every commuting conversion. A `let` that follows a branch becomes a join point.
pub fn normalise<T: Ty>(program: &Program<Cbpv, T>) -> Program<Ccnf, T> {
    Program::new(|b| {
        let main: M<T, _> = b.read(program);
        main.matching(b, |MainView::Main(is, m)| b.main(m.over(b, closed)).cast(is))
    })
}

type M<'s, T, Sort = cbpv::Comp> = Exp<'s, Sort, Terms<Value>, T>;
type Here<'s> = Scope<'s, Ccnf>;

/// `⟦v⟧`, which only normalises the computations inside.
fn value<'s, 'x>(b: &Here<'s>, v: M<'s, Any<'x>, cbpv::Value>) -> Term<'s, Value, Any<'x>> {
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

fn def<'s, 'x>(b: &Here<'s>, d: M<'s, Any<'x>, cbpv::Def>) -> Term<'s, Def, Any<'x>> {
    d.matching(b, |DefView::Delay(is, m)| b.delay(m.over(b, closed)).cast(is))
}

/// `⟦m⟧ □`
fn closed<'s, 'x>(b: &Here<'s>, m: M<'s, Any<'x>>) -> Term<'s, Closed, Any<'x>> {
    let ty = b.fill::<Joins<HNil, Hole>, _, _>(m.ty(b));
    b.closed(K::new(spine::empty(), &End::<_, Int, _, _>::Empty(Is::REFL), ty).fill(b, m))
}

/// What a continuation ends in. It takes a `Z`, which is `Returner<A>` if there is a `let`.
enum End<'a, 'p, Z, A, D, B> {
    /// `□`
    Empty(Is<Z, B>),
    /// `let x <- □ in m`. It is used once, in any scope inside `'p`, and `m` is normalised only then.
    Let(Is<Z, Returner<A>>, Rep<'p, A>, &'a dyn for<'i> Fn(&Under<'i, 'p, Ccnf>) -> Point<'i, A, D, B>),
    /// `let x <- □ in jump j x`
    Jump(Is<Z, Returner<A>>, Index<D, A>),
}
type Point<'s, A, D, B> = Term<'s, Config, Bind<A, Joins<D, B>>>;
type Out<'s, D, B> = Term<'s, Config, Joins<D, B>>;

/// `D ⊢ end :: k_1 :: .. :: k_i : T ⇒ B`
struct K<'a, 's, 'p, T, Z, A, D, B> {
    spine: Spine<'s, T, Z>,
    /// How many frames were pushed since the last branch, and so may be too big to copy.
    unshared: usize,
    end: &'a End<'a, 'p, Z, A, D, B>,
    ty: Rep<'s, Joins<D, B>>,
}

impl<'a, 's, 'p: 's, T: Ty, Z: Ty, A: Ty, D: Ty, B: Ty> K<'a, 's, 'p, T, Z, A, D, B> {
    fn new(spine: Spine<'s, T, Z>, end: &'a End<'a, 'p, Z, A, D, B>, ty: Rep<'s, Joins<D, B>>) -> Self {
        K { spine, unshared: 0, end, ty }
    }
    /// `⟦m⟧ K`
    fn fill(&self, b: &Here<'s>, m: M<'s, T>) -> Out<'s, D, B> {
        let &K { spine, unshared, end, ty } = self;
        Is::hide(|is| comp(b, m.cast(is), &K { spine: spine.cast(is), unshared, end, ty }))
    }
    /// `⟦n⟧ (K :: frame)`
    fn push<S: Ty, X: Ty, U: Ty>(
        &self,
        b: &Here<'s>,
        n: M<'s, S>,
        frame: Frame<'s, S, T, X, U>,
    ) -> Out<'s, D, B> {
        let &K { spine, unshared, end, ty } = self;
        K { spine: spine::push(b, frame, spine), unshared: unshared + 1, end, ty }.fill(b, n)
    }
    /// `K[n]`: figure 9.
    fn plug(&self, b: &Here<'s>, n: Term<'s, Comp, T>) -> Out<'s, D, B> {
        let n = spine::plug(b, self.spine, n);
        match *self.end {
            End::Empty(is) => b.tail(b.first(self.ty), n.cast(is)),
            End::Let(is, _, m) => b.to(n.cast(is), m(&b.inside())),
            End::Jump(is, j) => {
                let n = n.cast(is);
                b.to(n, b.bind(b.first(b.type_of(n)), |b, x| b.jump(self.ty, j, x)))
            }
        }
    }
    /// Whether each arm of a branch may have a copy.
    fn is_shared(&self) -> bool {
        self.unshared == 0 && !matches!(self.end, End::Let(..))
    }
    /// `⟦branch⟧ K'`, under names for what is too big to copy. Only this makes a join point.
    fn share(&self, b: &Here<'s>, branch: M<'s, T>) -> Out<'s, D, B> {
        spine::share(b, self.spine, self.unshared, &|b, spine| {
            let End::Let(is, param, m) = *self.end else {
                return K::new(spine, self.end, self.ty).fill(b, branch);
            };
            let (point, joins) = (m(&b.inside()), b.cons(param, b.first(b.first(self.ty))));
            Is::hide(|longer| {
                let ty =
                    b.fill2::<Joins<Hole, Hole<1>>, _, _, _, _, _>(joins.cast(longer), b.second(self.ty));
                let body =
                    K::new(spine, &End::Jump(is, Index::of(U0::new()).cast(longer)), ty).fill(b, branch);
                b.join(point, body.cast(longer.sym().both::<Joins<Hole, Hole<1>>, B, B>(Is::REFL)))
            })
        })
    }
}

/// `⟦m⟧ K`
fn comp<'s, 'p: 's, 'x, Z: Ty, A: Ty, D: Ty, B: Ty>(
    b: &Here<'s>,
    m: M<'s, Any<'x>>,
    k: &K<'_, 's, 'p, Any<'x>, Z, A, D, B>,
) -> Out<'s, D, B> {
    use CompView::*;
    m.matching(b, |view| match view {
        Ret(is, v) => k.plug(b, b.ret(v.over(b, value)).cast(is)),
        Force(is, v) => k.plug(b, b.force(v.over(b, value)).cast(is)),
        Abs(is, m) => k.plug(b, b.abs(m.over(b, closed)).cast(is)),
        TyAbs(is, m) => k.plug(b, b.ty_abs(m.over(b, closed)).cast(is)),
        Pair(is, m, n) => k.plug(b, b.pair(m.over(b, closed), n.over(b, closed)).cast(is)),
        Prim(is, op, vs) => k.plug(b, b.prim(op, vs.over(b, value)).cast(is)),
        Field(is, v, i) => k.plug(b, b.field(v.over(b, value), i).cast(is)),
        Unfold(is, v) => k.plug(b, b.unfold(v.over(b, value)).cast(is)),

        App(is, n, v) => {
            let is = Is::REFL.both::<Fun<Hole, Hole<1>>, _, _>(is);
            k.push::<_, _, Int>(b, n, Frame::App(is, v.over(b, value)))
        }
        TyApp(is, n, u) => k.push(b, n, Frame::TyApp(Is::REFL, u, is)),
        Fst(is, n) => k.push::<_, _, Int>(b, n, Frame::Fst(is.both::<With<Hole, Hole<1>>, _, _>(Is::REFL))),
        Snd(is, n) => k.push::<_, _, Int>(b, n, Frame::Snd(Is::REFL.both::<With<Hole, Hole<1>>, _, _>(is))),

        To(_, n, m) => {
            let end = End::Let(Is::REFL, m.param(b), &|b| b.bind(m.param(b), |b, x| k.fill(b, m.open(b, x))));
            K::new(spine::empty(), &end, k.ty).fill(b, n)
        }
        Unpack(_, v, m) => {
            b.unpack(v.over(b, value), b.unpack_bind(m.package(b), |b, a, x| k.fill(b, m.open(b, a, x))))
        }
        DefineRec(_, group) => b.define_rec(b.rec(group.params(b), |b, xs| {
            let (thunks, m) = group.open(b, xs);
            (thunks.over(b, def), k.fill(b, m))
        })),

        Case(..) | If0(..) if !k.is_shared() => k.share(b, m),
        If0(_, v, zero, other) => b.if0(v.over(b, value), k.fill(b, zero), k.fill(b, other)),
        Case(_, v, arms) => {
            let v = v.over(b, value);
            let arms = arms
                .items(b)
                .each::<Binds<Config, _>>(|_, m| b.bind(m.param(b), |b, x| k.fill(b, m.open(b, x))));
            b.case(v, b.arms(k.ty, arms))
        }
    })
}
