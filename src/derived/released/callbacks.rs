//! A trait for each closure that is generic in a type.

use crate::kernel::{prim::*, *};
use crate::types::{kind::Row, *};

/// A function on the items of a [`Many`]. [`Many::each`] takes a closure instead.
pub trait EachItem<'s, From: Handle, To: Handle, L: Ty> {
    /// Maps the item at `index`.
    fn item<A: Ty>(&mut self, index: Index<L, A>, item: From::At<'s, A>) -> To::At<'s, A>;
}

/// Makes a term of sort `S` that binds something of kind `To` for an item of kind `From`.
/// [`Many::bind_each`] takes a closure instead.
pub trait Nest<From: Handle, To: Handle, S: Sort> {
    /// Puts a binder for `item` round what `rest` makes.
    fn around<'s, A: Ty, R: Ty>(
        &self,
        b: &Scope<'s, S::Language>,
        item: From::At<'s, A>,
        rest: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, S::Language>>, To::At<'i, A>) -> Term<'i, S, R>,
    ) -> Term<'s, S, R>;
}

impl<'s, H: Handle, L: Ty> Many<'s, H, L> {
    /// As [`each`](Self::each).
    pub fn map<To: Handle>(self, mut f: impl EachItem<'s, H, To, L>) -> Many<'s, To, L> {
        self.each::<To>(|index, item| f.item(index, item))
    }
    /// As [`bind_each`](Self::bind_each).
    pub fn nest<To: Handle, S: Sort, R: Ty>(
        self,
        b: &Scope<'s, S::Language>,
        nest: impl Nest<H, To, S>,
        body: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, S::Language>>, Many<'i, To, L>) -> Term<'i, S, R>,
    ) -> Term<'s, S, R> {
        Is::hide(|is| {
            let term = self.bind_each::<To, S, _>(
                b,
                |b, item, rest| nest.around(b, item, rest),
                |b, xs| body(b, xs).cast(is),
            );
            term.cast(is.sym())
        })
    }
}

/// What [`Is::abbreviate`] calls. [`Is::hide`] takes a closure instead.
pub trait WithAbbreviation<A: Ty> {
    /// What it gives.
    type Out;
    /// `B` is the other name.
    fn with<B: Ty>(self, is: Is<A, B>) -> Self::Out;
}

impl<A: Ty> Is<A, A> {
    /// As [`hide`](Self::hide).
    pub fn abbreviate<W: WithAbbreviation<A>>(with: W) -> W::Out {
        Self::hide(|is| with.with(is))
    }
}

/// Something to do with a program of any type. [`AnyProgram::with`] takes a closure instead.
pub trait WithProgram<L> {
    /// What it gives.
    type Out;
    /// Does it.
    fn with<T: Ty>(self, program: Program<L, T>) -> Self::Out;
}

impl<L: Language> AnyProgram<L> {
    /// As [`with`](Self::with).
    pub fn open<W: WithProgram<L>>(self, with: W) -> W::Out {
        self.with(|program| with.with(program))
    }
}

/// What to do with a detached term, whatever it captures. [`Exp::detached`] needs no trait.
pub trait WithDetached<'s, S, M, J> {
    /// What it gives.
    type Out;
    /// Takes what the term's free variables stand for, outermost first, and the term without them.
    fn with<E: Ty>(self, captured: Many<'s, M, E>, term: Exp<'s, S, M, Isolated<Needs<E, J>>>) -> Self::Out;
}

impl<'s, S, M: Shared, T: Ty> Exp<'s, S, M, T> {
    /// As [`detached`](Self::detached).
    pub fn detach<L, W: WithDetached<'s, S, M, T>>(self, b: &Scope<'s, L>, with: W) -> W::Out {
        fresh(b, |(n, ..)| {
            let (captured, term) = self.detached(n);
            with.with(captured, term)
        })
    }
}

/// The cases of [`Prim::apply_any`]. In each, `L` is the row of the translated operands.
pub trait PrimCases<'s, H, F: Family, R: Ty> {
    /// What the analysis gives.
    type Out;
    /// The operation gives the translated result as it is.
    fn kept<L: Ty>(self, op: Prim<'s, L, Apply<F, R>>, operands: Many<'s, H, L>) -> Self::Out;
    /// It gives `()`, which the family may change.
    fn unit<L: Ty>(self, is: Is<Unit, R>, op: Prim<'s, L, Unit>, operands: Many<'s, H, L>) -> Self::Out;
    /// It gives a Boolean, which the family may change.
    fn bool<L: Ty>(self, is: Is<Bool, R>, op: Prim<'s, L, Bool>, operands: Many<'s, H, L>) -> Self::Out;
}

impl<'s, L: Ty, R: Ty> Prim<'s, L, R> {
    /// Whether it has the type named, as every operation on two integers does `Prim<HList![Int, Int], Int>`.
    pub fn has_type<L2: Known<Row>, R2: Known, Lang>(
        self,
        b: &Scope<'s, Lang>,
    ) -> Option<(Is<L, L2>, Is<R2, R>)> {
        let (operands, result) = self.types(b);
        b.same(operands, b.rep_of_kind()).zip(b.same(b.rep(), result))
    }
    /// As [`translate`](Self::translate).
    pub fn apply_any<F: Family<Int = Hole, Float = Hole>, H, Lang, C: PrimCases<'s, H, F, R>>(
        self,
        b: &Scope<'s, Lang>,
        operands: Many<'s, Via<H, F>, L>,
        cases: C,
    ) -> C::Out {
        fresh(b, |(n, ..)| match self.translate(n, operands) {
            Translated::Kept(op, operands) => cases.kept(op, operands),
            Translated::Unit(is, op, operands) => cases.unit(is, op, operands),
            Translated::Bool(is, op, operands) => cases.bool(is, op, operands),
        })
    }
}

impl<'s, L> Scope<'s, L> {
    /// As [`Rep::view`].
    pub fn type_case<T: Ty, C: TypeCases<'s, T>>(&self, ty: Rep<'s, T>, cases: C) -> C::Out {
        if let Some(is) = self.same(self.rep::<Unit>(), ty) {
            return cases.unit(is, self.rep());
        }
        ty.matching(self, |view| match view {
            TypeView::Int(is) => cases.int(is),
            TypeView::Float(is) => cases.float(is),
            TypeView::Str(is) => cases.string(is),
            TypeView::Tuple(is, _) => cases.tuple(is, ty.cast(is.sym())),
            TypeView::Sum(is, _) => cases.sum(is, ty.cast(is.sym())),
            TypeView::Fun(is, ..) => cases.fun(is, ty.cast(is.sym())),
            TypeView::All(is, all) => cases.all(is, all),
            TypeView::Exists(is, exists) => cases.exists(is, exists),
            TypeView::Mu(is, mu) => cases.mu(is, mu),
            TypeView::Ref(is, _) => cases.reference(is, ty.cast(is.sym())),
            TypeView::Array(is, _) => cases.array(is, ty.cast(is.sym())),
            _ => cases.other(),
        })
    }
}

macro_rules! type_cases {
    ($($leaf:ident $base:ident)*; $($case:ident $former:ident<$($p:ident),*>)*) => {
        /// The cases of [`Scope::type_case`]. Each falls back on [`other`](Self::other).
        pub trait TypeCases<'s, T: Ty>: Sized {
            /// What the analysis gives.
            type Out;
            /// A type variable, or a former whose case is not written.
            fn other(self) -> Self::Out;
            /// `T` is [`Unit`]. This one falls back on [`tuple`](Self::tuple).
            fn unit(self, is: Is<Unit, T>, ty: Rep<'s, Unit>) -> Self::Out {
                self.tuple(is, ty)
            }
            $(#[doc = concat!("`T` is [`", stringify!($base), "`].")]
            fn $leaf(self, _: Is<$base, T>) -> Self::Out {
                self.other()
            })*
            $(#[doc = concat!("`T` is made by [`", stringify!($former), "`].")]
            fn $case<$($p: Ty),*>(self, _: Is<$former<$($p),*>, T>, _: Rep<'s, $former<$($p),*>>) -> Self::Out {
                self.other()
            })*
        }
    };
}
type_cases! {
    int Int float Float string Str;
    tuple Tuple<L> sum Sum<L> fun Fun<A, B> all All<B> exists Exists<B> mu Mu<B> reference Ref<A> array Array<A>
}
