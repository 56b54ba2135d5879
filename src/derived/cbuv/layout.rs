//! Evidence that one type of structures is another with some of its boxes left out.

use super::{Here, unrelated};
use crate::types::*;
use crate::{AnyRep, Is, Rep, TypeView, fresh, view::Names, view::RowView};

/// Evidence that `P` is `U` less some boxes, and that the shapes of both are known.
pub struct Layout<'s, U, P> {
    boxed: Rep<'s, U>,
    unboxed: Rep<'s, P>,
    same: Option<Is<U, P>>,
}
crate::__always_copy!(Layout<'s, U, P>);

type First<'x> = Hidden<'x, 'A'>;
type Others<'x> = Hidden<'x, 'L'>;
type Row<'x> = HCons<First<'x>, Others<'x>>;

/// The outermost step of a [`Layout`]. `'x` names the parts of `U`, and `'y` those of `P`.
pub enum LayoutView<'s, 'x, 'y, U, P> {
    /// No box is left out.
    Same(Is<U, P>),
    /// The outermost box is left out, and its contents have this layout.
    Boxed(Is<RefVal<Boxed<First<'x>>>, U>, Layout<'s, First<'x>, P>),
    /// Both are tuples, whose first fields and other fields have these layouts.
    Fields(
        Is<Tuple<Row<'x>>, U>,
        Is<Tuple<Row<'y>>, P>,
        Layout<'s, First<'x>, First<'y>>,
        Layout<'s, Tuple<Others<'x>>, Tuple<Others<'y>>>,
    ),
    /// Both are sums, whose first summands and other summands have these layouts.
    Summands(
        Is<Sum<Row<'x>>, U>,
        Is<Sum<Row<'y>>, P>,
        Layout<'s, First<'x>, First<'y>>,
        Layout<'s, Sum<Others<'x>>, Sum<Others<'y>>>,
    ),
}

impl<'s, U: Ty, P: Ty> Layout<'s, U, P> {
    pub(super) fn new(b: &Here<'s>, boxed: Rep<'s, U>, unboxed: Rep<'s, P>) -> Self {
        Layout { boxed, unboxed, same: b.same(boxed, unboxed) }
    }
    /// The same, between equal types.
    pub fn cast<V: Ty, Q: Ty>(self, boxed: Is<U, V>, unboxed: Is<P, Q>) -> Layout<'s, V, Q> {
        let same = self.same.map(|same| boxed.sym().then(same).then(unboxed));
        Layout { boxed: self.boxed.cast(boxed), unboxed: self.unboxed.cast(unboxed), same }
    }
    /// The two types.
    pub fn types(self) -> (Rep<'s, U>, Rep<'s, P>) {
        (self.boxed, self.unboxed)
    }
    /// The layout that keeps every box of `U`.
    pub fn kept(self) -> Layout<'s, U, U> {
        Layout { boxed: self.boxed, unboxed: self.boxed, same: Some(Is::REFL) }
    }
    /// Evidence that no box is left out, if none is.
    pub fn unchanged(self) -> Option<Is<U, P>> {
        self.same
    }
    /// The number of shapes of `P`.
    pub fn shapes(self, b: &Here<'s>) -> usize {
        count_shapes(b, AnyRep::new(self.unboxed))
    }
    /// Gives its outermost step to a `match`.
    pub fn matching<R>(
        self,
        b: &Here<'s>,
        with: impl for<'x, 'y> FnOnce(LayoutView<'s, 'x, 'y, U, P>) -> R,
    ) -> R {
        fresh(b, |x| fresh(b, |y| with(self.view(b, x, y).unwrap_or_else(|| unrelated()))))
    }

    fn view<'x, 'y>(
        self,
        b: &Here<'s>,
        (x, boxed, ..): Names<'s, 'x>,
        (y, unboxed, ..): Names<'s, 'y>,
    ) -> Option<LayoutView<'s, 'x, 'y, U, P>> {
        if let Some(is) = self.same {
            return Some(LayoutView::Same(is));
        }
        macro_rules! rows {
            ($step:ident, $former:ident, $u:ident: $us:ident, $p:ident: $ps:ident) => {{
                let (RowView::HCons(u_row, u, us), RowView::HCons(p_row, p, ps)) = ($us.view(x), $ps.view(y))
                else {
                    return None;
                };
                LayoutView::$step(
                    u_row.within::<$former<Hole>>().then($u),
                    p_row.within::<$former<Hole>>().then($p),
                    Layout::new(b, u, p),
                    Layout::new(b, b.fill::<$former<Hole>, _, _>(us), b.fill::<$former<Hole>, _, _>(ps)),
                )
            }};
        }
        Some(match (self.boxed.view(boxed), self.unboxed.view(unboxed)) {
            (TypeView::RefVal(reference, atom), _) => {
                let TypeView::Boxed(is, contents) = atom.view(x) else { return None };
                LayoutView::Boxed(
                    is.within::<RefVal<Hole>>().then(reference),
                    Layout::new(b, contents, self.unboxed),
                )
            }
            (TypeView::Tuple(u, us), TypeView::Tuple(p, ps)) => rows!(Fields, Tuple, u: us, p: ps),
            (TypeView::Sum(u, us), TypeView::Sum(p, ps)) => rows!(Summands, Sum, u: us, p: ps),
            _ => return None,
        })
    }
}

pub(super) fn count_shapes<'s>(b: &Here<'s>, ty: AnyRep<'s>) -> usize {
    fresh(b, |(name, former, ..)| {
        let counts = |row| b.items(row).collect(|_, part| count_shapes(b, AnyRep::new(part))).into_iter();
        match ty.open(name).view(former) {
            TypeView::Tuple(_, row) => counts(row).product(),
            TypeView::Sum(_, row) => counts(row).sum(),
            _ => 1,
        }
    })
}
