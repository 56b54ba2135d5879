//! What a continuation ends in: `□`, `let x <- □ in m`, or `let x <- □ in jump j x`.

use super::normalise::{Continuation, Fork, Here, M};
use super::stack::Spine;
use crate::ccnf::{Build, Comp, Config, Joins};
use crate::{types::*, *};

/// The type of the configuration that an end makes.
pub(super) type Out<'p, E> = Joins<<E as End<'p>>::Joins, <E as End<'p>>::Result>;

/// `Δ ⊢ K : Hole ⇒ Result`, for a `K` with no frames. It may be used anywhere inside scope `'p`.
pub(super) trait End<'p>: Sized {
    type Hole: Ty;
    type Joins: Ty;
    type Result: Ty;

    fn ty<'s>(&self, b: &Here<'s>) -> Rep<'s, Out<'p, Self>>
    where
        'p: 's;

    fn plug<'s>(&self, b: &Here<'s>, n: Term<'s, Comp, Self::Hole>) -> Term<'s, Config, Out<'p, Self>>
    where
        'p: 's;

    /// Gives this to every arm of a branch. By default it is copied.
    fn share<'s, 'o: 's, L: Ty, B: Ty, T: Ty>(
        &self,
        b: &Here<'s>,
        spine: &dyn Spine<'o, T, Self::Hole>,
        fork: &Fork<'s, L, B, T>,
    ) -> Term<'s, Config, Out<'p, Self>>
    where
        'p: 's,
    {
        fork.under(b, spine, self)
    }
}

/// `□`
pub(super) struct Empty<'p, B>(pub Rep<'p, B>);

impl<'p, B: Ty> End<'p> for Empty<'p, B> {
    type Hole = B;
    type Joins = HNil;
    type Result = B;

    fn ty<'s>(&self, b: &Here<'s>) -> Rep<'s, Joins<HNil, B>>
    where
        'p: 's,
    {
        b.fill::<Joins<HNil, Hole>, _, _>(self.0)
    }
    fn plug<'s>(&self, b: &Here<'s>, n: Term<'s, Comp, B>) -> Term<'s, Config, Joins<HNil, B>>
    where
        'p: 's,
    {
        b.tail(b.rep(), n)
    }
}

/// `let x <- □ in ⟦body⟧ then`. It is used once, and the body is normalised only then.
pub(super) struct Let<'a, 'p, A, X, T: Ty, D: Ty, B: Ty> {
    pub body: M<'p, Bind<A, X>>,
    pub is: Is<X, T>,
    pub then: &'a dyn Continuation<'p, T, Joins<D, B>>,
    pub ty: Rep<'p, Joins<D, B>>,
}

impl<'p, A: Ty, X: Ty, T: Ty, D: Ty, B: Ty> Let<'_, 'p, A, X, T, D, B> {
    fn body<'s>(&self, b: &Here<'s>) -> Term<'s, Config, Bind<A, Joins<D, B>>>
    where
        'p: 's,
    {
        let (body, is, then): (M<'s, _>, _, _) = (self.body, self.is, self.then);
        b.bind(body.param(b), |b, x| then.fill(b, body.open(b, x).cast(is)))
    }
}

impl<'p, A: Ty, X: Ty, T: Ty, D: Ty, B: Ty> End<'p> for Let<'_, 'p, A, X, T, D, B> {
    type Hole = Returner<A>;
    type Joins = D;
    type Result = B;

    fn ty<'s>(&self, _: &Here<'s>) -> Rep<'s, Joins<D, B>>
    where
        'p: 's,
    {
        self.ty
    }
    fn plug<'s>(&self, b: &Here<'s>, n: Term<'s, Comp, Returner<A>>) -> Term<'s, Config, Joins<D, B>>
    where
        'p: 's,
    {
        b.to(n, self.body(b))
    }
    /// The one place where a join point is made.
    fn share<'s, 'o: 's, L: Ty, Y: Ty, U: Ty>(
        &self,
        b: &Here<'s>,
        spine: &dyn Spine<'o, U, Returner<A>>,
        fork: &Fork<'s, L, Y, U>,
    ) -> Term<'s, Config, Joins<D, B>>
    where
        'p: 's,
    {
        let joins = b.cons(self.body.param(b), b.first(b.first(self.ty)));
        let ty = b.fill2::<Joins<Hole, Hole<1>>, _, _, _, _, _>(joins, b.second(self.ty));
        b.join(self.body(b), Is::abbreviate(Joined { b: *b, spine, fork, ty }))
    }
}

/// A branch under a new join point.
struct Joined<'a, 's, 'o, L, Y, U: Ty, A: Ty, D, B> {
    b: Here<'s>,
    spine: &'a dyn Spine<'o, U, Returner<A>>,
    fork: &'a Fork<'s, L, Y, U>,
    ty: Rep<'s, Joins<HCons<A, D>, B>>,
}

impl<'s, 'o: 's, L: Ty, Y: Ty, U: Ty, A: Ty, D: Ty, B: Ty> WithAbbreviation<HCons<A, D>>
    for Joined<'_, 's, 'o, L, Y, U, A, D, B>
{
    type Out = Term<'s, Config, Joins<HCons<A, D>, B>>;

    fn with<Longer: Ty>(self, is: Is<HCons<A, D>, Longer>) -> Self::Out {
        let to = Index::of(U0::new()).cast(is);
        let is = is.both::<Joins<Hole, Hole<1>>, B, B>(Is::REFL);
        self.fork.under(&self.b, self.spine, &Jump { to, ty: self.ty.cast(is) }).cast(is.sym())
    }
}

/// `let x <- □ in jump j x`
struct Jump<'p, A, D, B> {
    to: Index<D, A>,
    ty: Rep<'p, Joins<D, B>>,
}

impl<'p, A: Ty, D: Ty, B: Ty> End<'p> for Jump<'p, A, D, B> {
    type Hole = Returner<A>;
    type Joins = D;
    type Result = B;

    fn ty<'s>(&self, _: &Here<'s>) -> Rep<'s, Joins<D, B>>
    where
        'p: 's,
    {
        self.ty
    }
    fn plug<'s>(&self, b: &Here<'s>, n: Term<'s, Comp, Returner<A>>) -> Term<'s, Config, Joins<D, B>>
    where
        'p: 's,
    {
        let (ty, to): (Rep<'s, _>, _) = (self.ty, self.to);
        b.to(n, b.bind(b.first(b.type_of(n)), |b, x| b.jump(ty, to, x)))
    }
}
