//! Shorthands for building terms and taking them apart, each made of the rules.

use crate::cbpv::{Cbpv, Comp, CompView, Value};
use crate::direct::Direct;
use crate::sf::{Build, Expr, ExprView, Sf};
use crate::{
    AnyExp, Exp, Index, IntoMany, Many, Program, Rep, Scope, Shared, Term, Terms, fresh, hlist, prim,
    prim::Prim, types::*,
};

type E<'s, T> = Term<'s, Expr, T>;
type Under<'i, 's> = crate::view::Under<'i, 's, Sf>;

/// Shorthands for System F. The rules themselves are the methods of [`Build`].
impl<'s> Scope<'s, Sf> {
    /// `fun (x : A) -> body`
    pub fn fun<A: Ty, B: Ty>(
        &self,
        param: Rep<'s, A>,
        body: impl for<'i> FnOnce(&Under<'i, 's>, E<'i, A>) -> E<'i, B>,
    ) -> E<'s, Fun<A, B>> {
        self.lambda(self.abs(self.bind(param, body)))
    }
    /// `fun [a] -> body`, of the type given. The body is given `a`, and the type that it must have.
    ///
    /// ```
    /// use ferrotal::prelude::*;
    ///
    /// type Swap = All<All<Fun<Pair<Var<U1>, Var<U0>>, Pair<Var<U0>, Var<U1>>>>>;
    /// let swap: Program<Sf, Swap> = Program::new(|b| {
    ///     b.ty_fun(b.rep::<Swap>(), |b, _, ty| {
    ///         b.ty_fun(ty, |b, _, ty| b.fun(b.first(ty), |b, p| b.pair(b.snd(p), b.fst(p))))
    ///     })
    /// });
    /// assert_eq!(swap.show_type(), "forall a b. a * b -> b * a");
    /// ```
    pub fn ty_fun<B: Ty>(
        &self,
        ty: Rep<'s, All<B>>,
        body: impl for<'i> FnOnce(
            &Under<'i, 's>,
            Rep<'i, Free<'i>>,
            Rep<'i, Subst<B, Free<'i>>>,
        ) -> E<'i, Subst<B, Free<'i>>>,
    ) -> E<'s, All<B>> {
        self.lambda(self.ty_abs(self.ty_bind::<_, B>(|b, a| body(b, a, b.instantiate(ty, a)))))
    }
    /// `let rec f (x : A) : B = body in f`. The body is given `f` and `x`.
    pub fn fix<A: Ty, B: Ty>(
        &self,
        param: Rep<'s, A>,
        result: Rep<'s, B>,
        body: impl for<'i> FnOnce(&Under<'i, 's>, E<'i, Fun<A, B>>, E<'i, A>) -> E<'i, B>,
    ) -> E<'s, Fun<A, B>> {
        let types = self.fill2::<HList![Fun<Hole, Hole<1>>], _, _, _, _, _>(param, result);
        self.define_rec(self.rec(types, |b, fs| {
            let f = fs.split().0;
            let function = b.abs(b.bind(param, |b, x| body(&b.inside(), f, x)));
            (b.each(hlist![function]), f)
        }))
    }
    /// `let x = value in body`
    pub fn let_in<A: Ty, B: Ty>(
        &self,
        value: E<'s, A>,
        body: impl for<'i> FnOnce(&Under<'i, 's>, E<'i, A>) -> E<'i, B>,
    ) -> E<'s, B> {
        self.define(value, self.bind(self.type_of(value), body))
    }
    /// A primitive operation, as in `b.op(prim::add(), hlist![x, y])`.
    pub fn op<I: IntoMany<'s, Terms<Expr>>, R: Ty>(&self, op: Prim<'s, I::Row, R>, operands: I) -> E<'s, R> {
        self.prim(op, self.each(operands))
    }
    /// `()`
    pub fn unit(&self) -> E<'s, Unit> {
        self.tuple(self.each(HNil))
    }
    /// `true` or `false`
    pub fn bool(&self, is: bool) -> E<'s, Bool> {
        self.inj(
            self.rep::<Bool>(),
            if is { Index::of(U1::new()) } else { Index::of(U0::new()) },
            self.unit(),
        )
    }
    /// `if test then yes else no`
    pub fn if_else<A: Ty>(&self, test: E<'s, Bool>, yes: E<'s, A>, no: E<'s, A>) -> E<'s, A> {
        let [no_arm, yes_arm] = [no, yes].map(|arm| self.bind(self.rep::<Unit>(), |_, _| arm));
        self.case(test, self.arms(self.type_of(yes), hlist![no_arm, yes_arm]))
    }
    /// `try { body } with (code, message) -> handler`
    ///
    /// ```
    /// use ferrotal::prelude::*;
    ///
    /// let program: Program<Sf, Int> = Program::new(|b| {
    ///     b.try_with(b.op(prim::div(), hlist![b.int(1), b.int(0)]), |_, code, _message| code)
    /// });
    /// let outcome = program.interpret(&Options::default(), &mut std::io::sink())?;
    /// assert_eq!(outcome.value.as_int(), Some(ferrotal::Failure::DIVISION_BY_ZERO));
    /// # Ok::<(), ferrotal::Failure>(())
    /// ```
    pub fn try_with<A: Ty>(
        &self,
        body: E<'s, A>,
        handler: impl for<'i> FnOnce(&Under<'i, 's>, E<'i, Int>, E<'i, Str>) -> E<'i, A>,
    ) -> E<'s, A> {
        let failure = self.pair(self.op(prim::failure_code(), HNil), self.op(prim::failure_message(), HNil));
        let handler = self.let_in(failure, |b, failure| handler(b, b.fst(failure), b.snd(failure)));
        self.if0(
            self.op(prim::catch(), HNil),
            self.op(prim::uncatch(self.type_of(body)), hlist![body]),
            self.sequence(self.op(prim::uncatch(self.rep::<Unit>()), hlist![self.unit()]), handler),
        )
    }
    /// `(first, second)`
    pub fn pair<A: Ty, B: Ty>(&self, first: E<'s, A>, second: E<'s, B>) -> E<'s, Pair<A, B>> {
        self.tuple(self.each(hlist![first, second]))
    }
    /// `fst pair`
    pub fn fst<A: Ty, B: Ty>(&self, pair: E<'s, Pair<A, B>>) -> E<'s, A> {
        self.field(pair, Index::of(U0::new()))
    }
    /// `snd pair`
    pub fn snd<A: Ty, B: Ty>(&self, pair: E<'s, Pair<A, B>>) -> E<'s, B> {
        self.field(pair, Index::of(U1::new()))
    }
    /// `tuple.0`, `tuple.1` and so on. Each has its own copy of `tuple`, which should be a variable.
    pub fn fields<L: Ty>(&self, tuple: E<'s, Tuple<L>>) -> Many<'s, Terms<Expr>, L> {
        self.items(self.first(self.type_of(tuple))).each(|index, _| self.field(tuple, index))
    }
}

impl<'s, M: Shared, T: Ty> Exp<'s, Expr, M, T> {
    /// The expressions directly inside this one that run whenever it does, and are under no binder, in order.
    pub fn operands<L>(self, b: &Scope<'s, L>) -> Vec<AnyExp<'s, Expr, M>> {
        use ExprView::*;
        fresh(b, |(n, ..)| match self.peek(n) {
            Var(_) | Int(..) | Float(..) | String(..) | Lambda(..) | DefineRec(..) => vec![],
            Prim(_, _, es) => es.items(b).collect(|_, e| AnyExp::new(e)),
            Tuple(_, es) => es.items(b).collect(|_, e| AnyExp::new(e)),
            App(_, f, x) => vec![AnyExp::new(f), AnyExp::new(x)],
            Sequence(_, first, rest) => vec![AnyExp::new(first), AnyExp::new(rest)],
            TyApp(_, e, _) => vec![AnyExp::new(e)],
            Define(_, e, _) => vec![AnyExp::new(e)],
            Field(_, e, _) => vec![AnyExp::new(e)],
            Inj(.., e) => vec![AnyExp::new(e)],
            Case(_, e, _) => vec![AnyExp::new(e)],
            If0(_, e, ..) => vec![AnyExp::new(e)],
            Fold(.., e) => vec![AnyExp::new(e)],
            Unfold(_, e) => vec![AnyExp::new(e)],
            Pack(.., e) => vec![AnyExp::new(e)],
            Unpack(_, e, _) => vec![AnyExp::new(e)],
        })
    }
    /// Whether it is a variable, a constant or a function, or a tuple, injection, `fold` or `pack` of values.
    /// A variable is one whatever it stands for. The time is that of a walk that enters no function.
    pub fn is_value<L>(self, b: &Scope<'s, L>) -> bool {
        use ExprView::*;
        fresh(b, |(n, ..)| match self.peek(n) {
            Var(_) | Int(..) | Float(..) | String(..) | Lambda(..) => true,
            Tuple(..) | Inj(..) | Fold(..) | Pack(..) => {
                self.operands(b).into_iter().all(|part| part.with(|part| part.is_value(b)))
            }
            _ => false,
        })
    }
}

impl<'s, T: Ty> Term<'s, Expr, T> {
    /// As [`Exp::is_value`].
    pub fn is_value<L>(self, b: &Scope<'s, L>) -> bool {
        self.reread(b).is_value(b)
    }
}

impl<'s> Scope<'s, Cbpv> {
    /// The `v` of a computation that is `return v`.
    pub fn returned<A: Ty>(&self, m: Term<'s, Comp, Returner<A>>) -> Option<Term<'s, Value, A>> {
        fresh(
            self,
            |(n, ..)| if let CompView::Ret(is, v) = m.view(n) { Some(v.cast(is.parts().0)) } else { None },
        )
    }
}

impl<T: Ty> Program<Sf, T> {
    /// The same term, to be evaluated by name.
    pub fn by_name(&self) -> Program<Direct, T> {
        Program::from_standard(self)
    }
}

impl<T: Ty> Program<Direct, T> {
    /// The same term, as System F. Run as that, it may loop, fail or print where this does not.
    pub fn by_value(&self) -> Program<Sf, T> {
        self.to_standard()
    }
}
