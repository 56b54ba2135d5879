//! Types, rows and signatures, taken apart by `match`.

use super::{data::TypeNode, *};
use crate::types::{
    kind::{Row, Signature, Value},
    shape::{Pattern, Tag},
    *,
};

/// A variant is `Former<its parameters>(the singletons that it gives)`. A binder gives itself.
macro_rules! views {
    ($($(#[$doc:meta])* $view:ident: $kind:ident, else $other:expr, {$(
        $tag:ident $(<$($letter:literal),*>)? ($($field:ident: $part:ty),*);
    )*} $(+ $variable:ident $declared:ident)?)*) => {$(
        $(#[$doc])*
        pub enum $view<'s, 'x, T, N = ()> {
            $(
                #[doc = concat!("`T` is made by [`", stringify!($tag), "`].")]
                $tag(Is<$tag $(<$(Hidden<'x, $letter, N>),*>)?, T>, $($part),*),
            )*
            $(
                /// `T` is a type variable.
                $variable,
                /// `T` is made by a former that a language declares: see [`Rep::fits`].
                $declared,
            )?
        }

        impl<'s, T: Ty> Rep<'s, T, $kind> {
            /// The former that makes this type, and its parts.
            #[allow(unused_variables, reason = "no row is a binder")]
            pub fn view<'x, N>(self, name: Name<'s, 'x, N>) -> $view<'s, 'x, T, N> {
                let TypeNode { tag, first, second } = name.b.state().store.types.node(self.0);
                let parts = Parts { first, second, whole: self.0 };
                match tag {
                    $(Tag::$tag => $view::$tag(Is::ASSUMED, $(Rep::assume(parts.$field)),*),)*
                    $(Tag::Nominal(_) => $view::$declared,)?
                    _ => $other,
                }
            }
            /// Gives its [`view`](Self::view) to a `match`.
            pub fn matching<L, R>(self, b: &Scope<'s, L>, with: impl for<'x> FnOnce($view<'s, 'x, T>) -> R) -> R {
                fresh(b, |names| with(self.view(names.0)))
            }
        }
    )*};
}

impl<'s, T: Ty> Rep<'s, T> {
    /// What fills the holes of a template, such as `Signal<Hole>`, if this type has that shape.
    ///
    /// A hole that the template lacks gives `Int`. One that is only under a binder or an `App` never fits.
    pub fn fits<'x, Tpl: Template<Z> + Pattern<Value, Z, (Value, Value)>, N>(
        self,
        name: Name<'s, 'x, N>,
    ) -> Option<(Is<Fill<Tpl, Hidden<'x, 'A', N>, Hidden<'x, 'B', N>>, T>, A<'s, 'x, N>, B<'s, 'x, N>)> {
        let (types, mut parts) = (&mut name.b.state().store.types, [data::TypeId::INT; 2]);
        types.guess(&Tpl::SHAPE, self.0, &mut parts);
        let fits =
            Tpl::SHAPE.holes(false) == Tpl::SHAPE.holes(true) && types.fill(&Tpl::SHAPE, &parts) == self.0;
        fits.then_some((Is::ASSUMED, Rep::assume(parts[0]), Rep::assume(parts[1])))
    }
}

struct Parts {
    first: data::TypeId,
    second: data::TypeId,
    whole: data::TypeId,
}

type A<'s, 'x, N, K = Value> = Rep<'s, Hidden<'x, 'A', N>, K>;
type B<'s, 'x, N> = Rep<'s, Hidden<'x, 'B', N>>;
type L<'s, 'x, N, K = Row> = Rep<'s, Hidden<'x, 'L', N>, K>;

views! {
    /// A value type `T`, by its outermost former. Each variant has the evidence, and then the
    /// singletons of the parts, or for a binder its own. It shows the normal form, so the operator of
    /// an `App` is never a `Lam`.
    #[non_exhaustive]
    TypeView: Value, else TypeView::Variable, {
        Int();
        Float();
        Str();
        Natural();
        Top();
        Void();
        Tuple<'L'>(first: L<'s, 'x, N>);
        Sum<'L'>(first: L<'s, 'x, N>);
        Fun<'A', 'B'>(first: A<'s, 'x, N>, second: B<'s, 'x, N>);
        All<'B'>(whole: Rep<'s, All<Hidden<'x, 'B', N>>>);
        Exists<'B'>(whole: Rep<'s, Exists<Hidden<'x, 'B', N>>>);
        Mu<'B'>(whole: Rep<'s, Mu<Hidden<'x, 'B', N>>>);
        Ref<'A'>(first: A<'s, 'x, N>);
        Array<'A'>(first: A<'s, 'x, N>);
        Cont<'L'>(first: L<'s, 'x, N, Signature>);
        Code<'L'>(first: L<'s, 'x, N, Signature>);
        Closure<'A', 'B'>(first: A<'s, 'x, N>, second: B<'s, 'x, N>);
        Thunk<'B'>(first: B<'s, 'x, N>);
        Returner<'A'>(first: A<'s, 'x, N>);
        With<'A', 'B'>(first: A<'s, 'x, N>, second: B<'s, 'x, N>);
        RefVal<'A'>(first: A<'s, 'x, N>);
        IntVal<'A'>(first: A<'s, 'x, N>);
        FloatVal<'A'>(first: A<'s, 'x, N>);
        Boxed<'A'>(first: A<'s, 'x, N>);
        Eval<'B'>(first: B<'s, 'x, N>);
        EvalRun<'B'>(first: B<'s, 'x, N>);
        Proc<'B'>(first: B<'s, 'x, N>);
        Lam<'B'>(whole: Rep<'s, Lam<Hidden<'x, 'B', N>>>);
        App<'A', 'B'>(first: A<'s, 'x, N>, second: B<'s, 'x, N>);
    } + Variable Nominal

    /// A row `T`: empty, or an item and the rest.
    RowView: Row, else ill_formed(), {
        HNil();
        HCons<'A', 'L'>(first: A<'s, 'x, N>, second: L<'s, 'x, N>);
    }

    /// A signature `T`, by what it takes first.
    SignatureView: Signature, else ill_formed(), {
        HNil();
        HCons<'A', 'L'>(first: A<'s, 'x, N>, second: L<'s, 'x, N, Signature>);
        Poly<'B'>(whole: Rep<'s, Poly<Hidden<'x, 'B', N>>, Signature>);
        Ret<'A'>(first: A<'s, 'x, N>);
    }
}
