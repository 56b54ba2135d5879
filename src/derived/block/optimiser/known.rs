//! The parts of a value or label whose definition is in sight.

use super::outline::binder;
use crate::block::*;
use crate::data::Stmt;
use crate::derived::block::facts::Census;
use crate::types::{kind::Row, *};
use crate::{Is, Literal, Many, fresh, view::Name};

impl<'s, L> Site<'s, L> {
    /// The constant that a value is.
    pub fn known_literal<T: Ty>(&self, value: Val<'s, T>) -> Option<Literal> {
        fresh(self, |(n, ..)| match value.view(n) {
            ValView::Int(_, n) => Some(Literal::Int(n)),
            ValView::Float(_, x) => Some(Literal::Float(x)),
            ValView::Str(_, bytes) => Some(Literal::Str(bytes)),
            _ => None,
        })
    }
    /// What was folded.
    pub fn known_fold<B: Ty>(&self, value: Val<'s, Mu<B>>) -> Option<Val<'s, Unfolded<B>>> {
        enum Unfolding {}
        impl TypeFn for Unfolding {
            type Of<B: Ty> = Unfolded<B>;
        }
        fresh(self, |(n, ..)| {
            let ValView::Fold(is, inner) = value.view(n) else { return None };
            Some(inner.cast(is.bodies().apply::<Unfolding>()))
        })
    }
    /// The code and environment of a closure.
    pub fn known_closure<C: Ty, E: Ty>(
        &self,
        value: Val<'s, Closure<C, E>>,
    ) -> Option<(Val<'s, C>, Val<'s, E>)> {
        fresh(self, |(n, ..)| {
            let ValView::Closure(is, code, env) = value.view(n) else { return None };
            Some((code.cast(is.parts().0), env.cast(is.parts().1)))
        })
    }
    /// The arm that an injection picks, given its payload.
    pub fn known_arm<F, R, G: Ty>(
        &self,
        sum: Val<'s, Sum<G>>,
        arms: &Many<'s, Bodies<F, R>, G>,
    ) -> Option<Body<'s, F, R, HNil>> {
        fresh(self, |(n, ..)| {
            let ValView::Inj(is, index, payload) = sum.view(n) else { return None };
            Some(arms.get(index.cast(is.parts().0)).given(self, payload))
        })
    }
}

/// That the row `T` is one sum, and an arm for each of its summands `L`.
type Switch<'s, F, R, T, L> = (Is<T, HList![Sum<L>]>, Many<'s, Bodies<F, R>, L>);

impl<'s, F, R, T: Ty> Join<'s, F, R, T> {
    /// The arms, if the label does nothing but a `case` on its parameter. They mention neither the
    /// label nor that parameter.
    pub fn switch<'x, N>(self, name: Name<'s, 'x, N>) -> Option<Switch<'s, F, R, T, Hidden<'x, 'L', N>>> {
        let b = &name.scope();
        let (source, label) = binder(b, self.point(), 0);
        let mut body = source.body(source.body_of(label));
        let (Stmt::Param(x), Stmt::Case(sum, _)) = (body.next()?, body.next()?) else { return None };
        if x != sum || source.uses(x) != 1 || Census::of(&source)[label].recursive {
            return None;
        }
        // If the counts were wrong, a placeholder would be left, and no program would be made.
        let row = self.params(b);
        let values = b.items(row).each::<Values>(|_, ty| Val::placeholder(b, ty));
        let body = self.open(b, Label::placeholder(b, row)).0.open(b, values);
        let BranchView::Case(sum, arms) = body.view_branch(name)? else { return None };
        Some((b.same(row, b.cons(sum.ty(b), b.rep_of_kind::<HNil, Row>()))?, arms))
    }
}
