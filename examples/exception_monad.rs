//! The exception monad, on all of System F: `fail` and division by zero give a value and do not stop the
//! program. It takes the place of `try`, which does not see such a value.
//! Run it with `cargo run --example exception_monad`.
//!
//! ```text
//! (A -> B)*      = A* -> Outcome B*
//! (forall a. B)* = forall a. Outcome B*          e : T   ⇒   e* : Outcome T*
//! ```

use ferrotal::{Many, prelude::*, rewrite::Monad, types::TypeFn, view::PrimView};

/// A message, or a result.
pub(crate) type Outcome<T> = Sum<HList![Str, T]>;
type E<'s, T> = Term<'s, Expr, T>;

family! {
    /// What the pass does to the types of values.
    pub(crate) Raising {
        Fun<A, B> => Fun<A, Outcome<B>>;
        All<B> => All<Outcome<B>>;
    }
}

enum Exceptions {}
impl TypeFn for Exceptions {
    type Of<T: Ty> = Outcome<T>;
}

impl Monad for Exceptions {
    fn ty<'s, T: Ty>(b: &Scope<'s, Sf>, result: Rep<'s, T>) -> Rep<'s, Outcome<T>> {
        b.fill::<Outcome<Hole>, _, _>(result)
    }
    fn ret<'s, T: Ty>(b: &Scope<'s, Sf>, value: E<'s, T>) -> E<'s, Outcome<T>> {
        b.inj(Self::ty(b, b.type_of(value)), Index::of(U1::new()), value)
    }
    fn bind<'s, A: Ty, R: Ty>(
        b: &Scope<'s, Sf>,
        first: E<'s, Outcome<A>>,
        result: Rep<'s, R>,
        rest: impl for<'i> FnOnce(&Under<'i, 's, Sf>, E<'i, A>) -> E<'i, Outcome<R>>,
    ) -> E<'s, Outcome<R>> {
        let (summands, returned) = (b.first(b.type_of(first)), Index::of(U1::new()));
        fresh(b, |(n, ..)| match first.view(n) {
            // What is seen to return needs no test.
            ExprView::Inj(sum, _, i, v) if let Some(is) = i.cast(sum.parts().0).same(returned) => {
                if b.is_small(v) { rest(&b.inside(), v.cast(is)) } else { b.let_in(v.cast(is), rest) }
            }
            _ => {
                let failed = b.bind(b.rep::<Str>(), |b, message| raise(b, result, message));
                let arms = hlist![failed, b.bind(b.item(summands, returned), rest)];
                b.case(first, b.arms(Self::ty(b, result), arms))
            }
        })
    }
    fn prim<'s, L: Ty, R: Ty>(
        b: &Scope<'s, Sf>,
        op: Prim<'s, L, R>,
        operands: Many<'s, Terms<Expr>, L>,
    ) -> E<'s, Outcome<R>> {
        let (result, run) = (op.types(b).1, Self::lift(b, b.op(op, operands.clone())));
        op.matching(b, |view| match view {
            PrimView::Fail(takes, _) => raise(b, result, operands.cast(takes).split().0),
            PrimView::Div(takes, _) | PrimView::Mod(takes, _) => {
                let divisor = operands.cast(takes).get(Index::of(U1::new()));
                b.if0(divisor, raise(b, result, b.string(b"Division_by_zero".as_slice().into())), run)
            }
            _ => run,
        })
    }
}

fn raise<'s, T: Ty>(b: &Scope<'s, Sf>, result: Rep<'s, T>, message: E<'s, Str>) -> E<'s, Outcome<T>> {
    b.inj(Exceptions::ty(b, result), Index::of(U0::new()), message)
}

fn expr<'s, T: Ty>(b: &Scope<'s, Sf>, e: Original<'s, Raising, T>) -> E<'s, Outcome<Apply<Raising, T>>> {
    let ty = Raising::ty(b, e.ty(b));
    fresh(b, |(n, ..)| {
        match e.descend_monadic::<Exceptions, _>(b, n, |b, e| expr(b, e), |b, f| function(b, f)) {
            Step::App(is, f, x) => Exceptions::bind(b, expr(b, f), ty, |b, f| {
                let is = Raising::of(is).apply::<Exceptions>();
                Exceptions::bind(b, expr(b, x), ty, |b, x| b.app(f, x).cast(is))
            }),
            Step::TyApp(is, f, u) => Exceptions::bind(b, expr(b, f), ty, |b, generic| {
                let is = Raising::commutes(f, u).sym().then(Raising::of(is));
                b.ty_app(generic, Raising::ty(b, u)).cast(is.apply::<Exceptions>())
            }),
            Step::Done(term) => term,
        }
    })
}

fn function<'s, T: Ty>(
    b: &Scope<'s, Sf>,
    f: Original<'s, Raising, T, Function>,
) -> Image<'s, Raising, T, Function> {
    f.matching(b, |view| match view {
        FunctionView::Abs(is, body) => {
            let body = b.bind(Raising::ty(b, body.param(b)), |b, x| expr(b, body.open(b, x)));
            b.abs(body).cast(Raising::of(is))
        }
        FunctionView::TyAbs(is, body) => {
            let body = b.ty_bind(|b, a| {
                expr(b, body.open(b, a)).cast(Raising::commutes(body, a).apply::<Exceptions>())
            });
            b.ty_abs(body).cast(Raising::of(is))
        }
    })
}

/// The signature is the theorem.
pub(crate) fn translate<T: Ty>(program: &Program<Sf, T>) -> Program<Sf, Outcome<Apply<Raising, T>>> {
    Program::new(|b| expr(b, b.read(program)))
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let twice = "let twice [a] (f : a -> a) (x : a) = f (f x) in twice [int] (fun (n : int) -> 6 / n)";
    for (start, expected) in [(2, "inj 1 2"), (7, "inj 0 \"Division_by_zero\"")] {
        let program: Program<Sf, Int> = format!("{twice} {start}").parse()?;
        let outcome = translate(&program).interpret(&Options::default(), &mut std::io::stdout())?;
        println!("from {start}: {}", outcome.value);
        assert_eq!(outcome.value.to_string(), expected);
    }
    Ok(())
}
