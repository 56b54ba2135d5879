//! Passes from System F to itself that change types.

use crate::sf::{Build, Expr, ExprView, Function, FunctionView, Sf};
use crate::{prim::Prim, types::*, view::Any, *};

/// A source term of type `T`, as the pass `P` reads it: its variables stand for translated terms.
pub type Before<'s, P, T, S = Expr> = Exp<'s, S, Via<Terms<Expr>, <P as Translate>::Family>, T>;
/// What the pass `P` makes of a term of type `T`.
pub type After<'s, P, T, S = Expr> = Term<'s, S, Apply<<P as Translate>::Family, T>>;
/// The term that the pass `P` carries down: see [`Translate::Carry`].
pub type Carried<'s, P> = Term<'s, Expr, <P as Translate>::Carry>;

type Variables<F> = Via<Terms<Expr>, F>;

/// A pass from System F to itself that changes every type by a [family](crate::family).
/// [`Exp::descend_data`] needs no trait.
///
/// The cases for data have defaults, which use the family's commutation lemma where it is needed.
/// [`keep!`](crate::sf::keep!) writes those of the first four that you do not change. Start the pass
/// with `b.read(&program).translate(b, &mut pass, carried)`.
pub trait Translate: Sized {
    /// What happens to types.
    type Family: KeepsData;
    /// The type of a term that each case is given and hands on to its parts, such as a variable
    /// that the pass has added. If you need none, carry a [`Unit`].
    type Carry: Ty;

    /// `fun (x : A) -> body`
    fn abs<'s, A: Ty, B: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        body: Before<'s, Self, Bind<A, B>>,
    ) -> After<'s, Self, Fun<A, B>, Function>;
    /// `function argument`
    fn app<'s, A: Ty, B: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        function: Before<'s, Self, Fun<A, B>>,
        argument: Before<'s, Self, A>,
    ) -> After<'s, Self, B>;
    /// `fun [a] -> body`
    fn ty_abs<'s, B: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        body: Before<'s, Self, TyBind<B>>,
    ) -> After<'s, Self, All<B>, Function>;
    /// `function [argument]`
    fn ty_app<'s, B: Ty, U: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        function: Before<'s, Self, All<B>>,
        argument: Rep<'s, U>,
    ) -> After<'s, Self, Subst<B, U>>;

    /// A primitive operation.
    fn prim<'s, L: Ty, R: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        op: Prim<'s, L, R>,
        operands: Before<'s, Self, Each<L>>,
    ) -> After<'s, Self, R> {
        b.prim(op.apply::<Self::Family, _>(b), operands.translate(b, self, c))
    }
    /// `let x = value in body`
    fn define<'s, A: Ty, B: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        value: Before<'s, Self, A>,
        body: Before<'s, Self, Bind<A, B>>,
    ) -> After<'s, Self, B> {
        b.define(value.translate(b, self, c), body.translate(b, self, c))
    }
    /// `first; rest`
    fn sequence<'s, A: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        first: Before<'s, Self, Unit>,
        rest: Before<'s, Self, A>,
    ) -> After<'s, Self, A> {
        b.sequence(first.translate(b, self, c), rest.translate(b, self, c))
    }
    /// `let rec`
    fn define_rec<'s, L: Ty, R: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        group: Before<'s, Self, Rec<Function, L, R>>,
    ) -> After<'s, Self, R> {
        b.define_rec(b.rec(b.apply::<Self::Family, _, _>(group.params(b)), |b, fs| {
            let (functions, body) = group.open(b, Many::from_applied(group.params(b), fs));
            let functions =
                functions.items(b).each::<Via<Terms<Function>, Self::Family>>(|_, f| function(b, self, c, f));
            (b.each(functions.applied()), body.translate(b, self, c))
        }))
    }
    /// A tuple.
    fn tuple<'s, L: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        fields: Before<'s, Self, Each<L>>,
    ) -> After<'s, Self, Tuple<L>> {
        b.tuple(fields.translate(b, self, c))
    }
    /// A field of a tuple.
    fn field<'s, L: Ty, A: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        tuple: Before<'s, Self, Tuple<L>>,
        index: Index<L, A>,
    ) -> After<'s, Self, A> {
        b.field(tuple.translate(b, self, c), index.apply::<Self::Family>())
    }
    /// An injection.
    fn inj<'s, L: Ty, A: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        sum: Rep<'s, Sum<L>>,
        index: Index<L, A>,
        payload: Before<'s, Self, A>,
    ) -> After<'s, Self, Sum<L>> {
        b.inj(
            b.apply::<Self::Family, _, _>(sum),
            index.apply::<Self::Family>(),
            payload.translate(b, self, c),
        )
    }
    /// A branch on a sum.
    fn case<'s, L: Ty, R: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        sum: Before<'s, Self, Sum<L>>,
        arms: Before<'s, Self, Arms<L, R>>,
    ) -> After<'s, Self, R> {
        let (sum, result) = (sum.translate(b, self, c), b.apply::<Self::Family, _, _>(arms.result(b)));
        let arms = arms.items(b).each::<Via<Binds<Expr, Apply<Self::Family, R>>, Self::Family>>(|_, arm| {
            arm.translate(b, self, c)
        });
        b.case(sum, b.arms(result, arms.applied()))
    }
    /// A branch on zero.
    fn if0<'s, A: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        test: Before<'s, Self, Int>,
        zero: Before<'s, Self, A>,
        other: Before<'s, Self, A>,
    ) -> After<'s, Self, A> {
        b.if0(test.translate(b, self, c), zero.translate(b, self, c), other.translate(b, self, c))
    }
    /// A `fold`.
    fn fold<'s, B: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        mu: Rep<'s, Mu<B>>,
        value: Before<'s, Self, Unfolded<B>>,
    ) -> After<'s, Self, Mu<B>> {
        let value = value.translate(b, self, c).by::<Commutes<Self::Family, B, Mu<B>>>();
        b.fold(b.apply::<Self::Family, _, _>(mu), value)
    }
    /// An `unfold`.
    fn unfold<'s, B: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        value: Before<'s, Self, Mu<B>>,
    ) -> After<'s, Self, Unfolded<B>> {
        b.unfold(value.translate(b, self, c)).by::<Sym<Commutes<Self::Family, B, Mu<B>>>>()
    }
    /// A package.
    fn pack<'s, B: Ty, U: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        hidden: Rep<'s, U>,
        exists: Rep<'s, Exists<B>>,
        value: Before<'s, Self, Subst<B, U>>,
    ) -> After<'s, Self, Exists<B>> {
        let value = value.translate(b, self, c).by::<Commutes<Self::Family, B, U>>();
        b.pack(b.apply::<Self::Family, _, _>(hidden), b.apply::<Self::Family, _, _>(exists), value)
    }
    /// The opening of a package.
    fn unpack<'s, B: Ty, R: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        package: Before<'s, Self, Exists<B>>,
        body: Before<'s, Self, Unpack<B, R>>,
    ) -> After<'s, Self, R> {
        let package = package.translate(b, self, c);
        let body = b.unpack_bind(b.type_of(package), |b, a, x| {
            body.open(b, a, x.by::<Sym<Commutes<Self::Family, B, Free>>>()).translate(b, self, c)
        });
        b.unpack(package, body)
    }
}

impl<'s, F: KeepsData, T: Ty> Exp<'s, Expr, Variables<F>, T> {
    /// Runs a [`Translate`] on this term.
    pub fn translate<P: Translate<Family = F>>(
        self,
        b: &Scope<'s, Sf>,
        pass: &mut P,
        carried: Carried<'s, P>,
    ) -> Term<'s, Expr, Apply<F, T>> {
        Is::hide(|is| expr(b, pass, carried, self.cast(is)).cast(F::of(is.sym())))
    }
}

impl<'s, F: KeepsData, L: Ty> Exp<'s, Expr, Variables<F>, Each<L>> {
    /// Runs a [`Translate`] on each term.
    pub fn translate<P: Translate<Family = F>>(
        self,
        b: &Scope<'s, Sf>,
        pass: &mut P,
        carried: Carried<'s, P>,
    ) -> Term<'s, Expr, Each<Apply<F, L>>> {
        b.each(self.items(b).each::<Variables<F>>(|_, e| e.translate(b, pass, carried)).applied())
    }
}

impl<'s, F: KeepsData, A: Ty, B: Ty> Exp<'s, Expr, Variables<F>, Bind<A, B>> {
    /// Runs a [`Translate`] on the body, under a variable of the translated type.
    pub fn translate<P: Translate<Family = F>>(
        self,
        b: &Scope<'s, Sf>,
        pass: &mut P,
        carried: Carried<'s, P>,
    ) -> Term<'s, Expr, Bind<Apply<F, A>, Apply<F, B>>> {
        b.bind(b.apply::<F, _, _>(self.param(b)), |b, x| self.open(b, x).translate(b, pass, carried))
    }
}

impl<'s, F: KeepsData, B: Ty> Exp<'s, Expr, Variables<F>, TyBind<B>> {
    /// Runs a [`Translate`] on the body, under a type variable.
    pub fn translate<P: Translate<Family = F>>(
        self,
        b: &Scope<'s, Sf>,
        pass: &mut P,
        carried: Carried<'s, P>,
    ) -> Term<'s, Expr, TyBind<Apply<F, B>>> {
        b.ty_bind(|b, a| self.open(b, a).translate(b, pass, carried).by::<Commutes<F, B, Free>>())
    }
}

fn expr<'s, 'x, P: Translate>(
    b: &Scope<'s, Sf>,
    pass: &mut P,
    c: Carried<'s, P>,
    e: Before<'s, P, Any<'x>>,
) -> After<'s, P, Any<'x>> {
    macro_rules! forward {
        ($view:ident: $($variant:ident $case:ident($($premise:ident),*);)*) => {
            match $view {
                ExprView::Var(x) => x,
                ExprView::Int(is, n) => b.int(n).cast(P::Family::of(is)),
                ExprView::Float(is, x) => b.float(x).cast(P::Family::of(is)),
                ExprView::String(is, s) => b.string(s).cast(P::Family::of(is)),
                ExprView::Lambda(_, f) => b.lambda(function(b, pass, c, f)),
                $(ExprView::$variant(is, $($premise),*) => pass.$case(b, c, $($premise),*).cast(P::Family::of(is)),)*
            }
        };
    }
    e.matching(b, |view| {
        forward! {
            view:
            Prim prim(op, operands);
            App app(function, argument);
            TyApp ty_app(function, argument);
            Define define(value, body);
            Sequence sequence(first, rest);
            DefineRec define_rec(group);
            Tuple tuple(fields);
            Field field(tuple, index);
            Inj inj(sum, index, payload);
            Case case(sum, arms);
            If0 if0(test, zero, other);
            Fold fold(mu, value);
            Unfold unfold(value);
            Pack pack(hidden, exists, value);
            Unpack unpack(package, body);
        }
    })
}

fn function<'s, P: Translate, T: Ty>(
    b: &Scope<'s, Sf>,
    pass: &mut P,
    c: Carried<'s, P>,
    f: Before<'s, P, T, Function>,
) -> After<'s, P, T, Function> {
    f.matching(b, |view| match view {
        FunctionView::Abs(is, body) => pass.abs(b, c, body).cast(P::Family::of(is)),
        FunctionView::TyAbs(is, body) => pass.ty_abs(b, c, body).cast(P::Family::of(is)),
    })
}

/// Writes the cases of a [`Translate`] that rebuild a construct as it was.
///
/// Name any of `abs`, `app`, `ty_abs` and `ty_app`. rustc refuses a case whose type former the
/// pass's family changes.
#[doc(hidden)]
#[macro_export]
macro_rules! __keep_sf_cases {
    (@abs) => {
        $crate::__keep_sf_cases!(@fn abs<'s, A, B>(self, b, c, body: $crate::Bind<A, B>)
            -> $crate::types::Fun<A, B>, Function => $crate::sf::Build::abs(b, body.translate(b, self, c)));
    };
    (@app) => {
        $crate::__keep_sf_cases!(@fn app<'s, A, B>(self, b, c, f: $crate::types::Fun<A, B>, x: A)
            -> B, Expr => $crate::sf::Build::app(b, f.translate(b, self, c), x.translate(b, self, c)));
    };
    (@ty_abs) => {
        $crate::__keep_sf_cases!(@fn ty_abs<'s, B>(self, b, c, body: $crate::TyBind<B>)
            -> $crate::types::All<B>, Function => $crate::sf::Build::ty_abs(b, body.translate(b, self, c)));
    };
    (@ty_app) => {
        $crate::__keep_sf_cases!(@fn ty_app<'s, B, U>(self, b, c, f: $crate::types::All<B>; u: $crate::Rep<'s, U>)
            -> $crate::types::Subst<B, U>, Expr =>
            $crate::sf::Build::ty_app(b, f.translate(b, self, c), b.apply::<Self::Family, _, _>(u))
                .by::<$crate::types::Sym<$crate::types::Commutes<Self::Family, B, U>>>());
    };
    (@fn $case:ident<$s:lifetime, $($p:ident),*>
        ($pass:ident, $b:ident, $c:ident, $($arg:ident: $ty:ty),* $(; $rep:ident: $rep_ty:ty)?)
        -> $result:ty, $sort:ident => $body:expr
    ) => {
        fn $case<$s, $($p: $crate::types::Ty),*>(
            &mut $pass,
            $b: &$crate::Scope<$s, $crate::sf::Sf>,
            $c: $crate::sf::Carried<$s, Self>,
            $($arg: $crate::sf::Before<$s, Self, $ty>,)*
            $($rep: $rep_ty)?
        ) -> $crate::sf::After<$s, Self, $result, $crate::sf::$sort> {
            $body
        }
    };
    ($($case:ident),* $(,)?) => { $($crate::__keep_sf_cases!(@$case);)* };
}
