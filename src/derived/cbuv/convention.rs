//! Calling conventions: evidence that code of a complex type can stand for a computation of
//! call-by-push-value, taking several of its arguments at once and leaving out boxes.
//!
//! The evidence builds no code: a pass reads it by `match`, and rustc checks the wrappers that the
//! pass writes. It holds types and no derivation, since a derivation could not be instantiated.

use super::{Embedded, Here, Layout, Plan, unrelated};
use crate::types::cbuv::{Embed, Uniform};
use crate::types::*;
use crate::{AnyRep, Is, Rep, TypeView, fresh, storage::Hides, storage::Packed, view::Names};
use std::marker::PhantomData;

/// Evidence that code of type `Q` can stand for a computation of type `B`.
pub struct Convention<'s, B, Q> {
    source: Packed<'s, Sources<Q>, B>,
    code: Rep<'s, Q>,
}
crate::__always_copy!(Convention<'s, B, Q>);

/// The type of the computation, or else evidence that the code only runs its embedding.
pub(super) type Source<'s, B, Q> = Result<Rep<'s, B>, Is<Eval<Embedded<B>>, Q>>;

/// Holds a [`Source`], which a `Convention` cannot name as its parameters have no bounds.
struct Sources<Q>(PhantomData<Q>);
impl<Q: Ty> Hides for Sources<Q> {
    type Parts<T: Ty, A: Ty, B: Ty, C: Ty> = Source<'static, T, Q>;
}

type A<'x> = Hidden<'x, 'A'>;
type C<'x> = Hidden<'x, 'B'>;

/// What the code of a [`Convention`] does first. `'x` names the parts of `B`, and `'y` those of `Q`.
pub enum ConventionView<'s, 'x, 'y, B: Ty, Q> {
    /// Both take a value.
    Parameter(
        Is<Fun<A<'x>, C<'x>>, B>,
        Is<Fun<A<'y>, C<'y>>, Q>,
        Layout<'s, Uniform<A<'x>>, A<'y>>,
        Convention<'s, C<'x>, C<'y>>,
    ),
    /// Both take a type.
    Generic(Is<All<C<'x>>, B>, Is<All<C<'y>>, Q>, Convention<'s, All<C<'x>>, All<C<'y>>>),
    /// The computation returns a function, whose arguments the code goes on to take.
    Curried(Is<Returner<Thunk<C<'x>>>, B>, Convention<'s, C<'x>, Q>),
    /// Both return.
    Returns(Is<Returner<A<'x>>, B>, Is<Gives<A<'y>>, Q>, Layout<'s, Uniform<A<'x>>, A<'y>>),
    /// The code runs the embedded computation, which does not return a value.
    Runs(Is<Eval<Embedded<B>>, Q>),
}

impl<'s, B: Ty> Convention<'s, B, Hidden<'_, 'T'>> {
    /// Gives `with` the convention that `plan` makes for a computation of type `B`.
    pub fn planned<R>(
        b: &Here<'s>,
        ty: Rep<'s, B>,
        plan: Plan,
        with: impl for<'x> FnOnce(Convention<'s, B, Hidden<'x, 'T'>>) -> R,
    ) -> R {
        // A plan embeds only parts. Embedding the whole passes the names of its abbreviations on.
        b.apply::<Embed, _, _>(ty);
        plan.code(b, AnyRep::new(ty)).with(|code| with(Convention::new(Ok(ty), code)))
    }
}

impl<'s, B: Ty, Q: Ty> Convention<'s, B, Q> {
    pub(super) fn new(source: Source<'s, B, Q>, code: Rep<'s, Q>) -> Self {
        Convention { source: Packed::new::<B, B, B>(source), code }
    }
    pub(super) fn source(self) -> Source<'s, B, Q> {
        self.source.with(|source| source)
    }
    /// The same, for an equal type.
    pub fn cast<C: Ty>(self, is: Is<B, C>) -> Convention<'s, C, Q> {
        Convention { source: self.source.cast(is), code: self.code }
    }
    /// The same, with code of an equal type.
    pub fn cast_code<R: Ty>(self, is: Is<Q, R>) -> Convention<'s, B, R> {
        Convention::new(self.source().map_err(|runs| runs.then(is)), self.code.cast(is))
    }
    /// The type of the code.
    pub fn code(self) -> Rep<'s, Q> {
        self.code
    }
    /// Gives what the code does first to a `match`.
    pub fn matching<R>(
        self,
        b: &Here<'s>,
        with: impl for<'x, 'y> FnOnce(ConventionView<'s, 'x, 'y, B, Q>) -> R,
    ) -> R {
        fresh(b, |x| fresh(b, |y| with(self.view(b, x, y).unwrap_or_else(|| unrelated()))))
    }

    fn view<'x, 'y>(
        self,
        b: &Here<'s>,
        (x, outer_source, ..): Names<'s, 'x>,
        (y, outer_code, ..): Names<'s, 'y>,
    ) -> Option<ConventionView<'s, 'x, 'y, B, Q>> {
        if let TypeView::Eval(code, comp) = self.code.view(outer_code) {
            let embedded = match self.source() {
                Ok(source) => b.apply::<Embed, _, _>(source),
                Err(runs) => b.first(self.code.cast(runs.sym())),
            };
            let Some(source) = Is::<B, B>::from_image::<Embed, Returner<Hole>, _>(x, embedded) else {
                return Some(ConventionView::Runs(b.same(embedded, comp)?.within::<Eval<Hole>>().then(code)));
            };
            let TypeView::Returner(returns, result) = comp.view(y) else { return None };
            let layout = Layout::new(b, b.first(embedded.cast(source.sym().apply::<Embed>())), result);
            return Some(ConventionView::Returns(source, returns.within::<Eval<Hole>>().then(code), layout));
        }
        let source = self.source().ok()?;
        if let TypeView::Returner(returns, result) = source.view(outer_source) {
            let TypeView::Thunk(is, rest) = result.view(x) else { return None };
            let is = is.within::<Returner<Hole>>().then(returns);
            return Some(ConventionView::Curried(is, Convention::new(Ok(rest), self.code)));
        }
        match (source.view(x), self.code.view(y)) {
            (TypeView::Fun(source, a, c), TypeView::Fun(code, p, r)) => {
                let layout = Layout::new(b, b.fill::<RefVal<Hole>, _, _>(b.apply::<Embed, _, _>(a)), p);
                Some(ConventionView::Parameter(source, code, layout, Convention::new(Ok(c), r)))
            }
            (TypeView::All(source, c), TypeView::All(code, r)) => {
                Some(ConventionView::Generic(source, code, Convention::new(Ok(c), r)))
            }
            _ => None,
        }
    }
}

impl<'s, B: Ty, Q: Ty> Convention<'s, All<B>, All<Q>> {
    /// The convention at one type argument.
    pub fn instantiate<T: Ty>(
        self,
        b: &Here<'s>,
        argument: Rep<'s, T>,
    ) -> Convention<'s, Subst<B, T>, Subst<Q, Embedded<T>>> {
        let source = self.source().unwrap_or_else(|_| unrelated());
        let code = b.instantiate(self.code, b.apply::<Embed, _, _>(argument));
        Convention::new(Ok(b.instantiate(source, argument)), code)
    }
}
