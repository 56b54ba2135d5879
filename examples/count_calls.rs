//! A pass that changes types: every function takes a counter, and adds one to it when it is called.
//!
//! Run it with `cargo run --example count_calls`.

use ferrotal::prelude::*;

type Counter = Ref<Int>;

family! {
    /// What the pass does to types. Its commutation lemma comes with it.
    pub(crate) Counted {
        Fun<A, B> => Fun<Counter, Fun<A, B>>;
    }
}

type Calls<'s> = Term<'s, Expr, Counter>;

fn expr<'s, T: Ty>(
    b: &Scope<'s, Sf>,
    e: Original<'s, Counted, T>,
    calls: Calls<'s>,
) -> Image<'s, Counted, T> {
    fresh(b, |(n, ..)| match e.descend_data(b, n, |b, e| expr(b, e, calls), |b, f| function(b, f, calls)) {
        Step::App(is, f, x) => {
            b.app(b.app(expr(b, f, calls), calls), expr(b, x, calls)).cast(Counted::of(is))
        }
        Step::TyApp(is, f, u) => {
            let instance = b.ty_app(expr(b, f, calls), Counted::ty(b, u));
            instance.cast(Counted::commutes(f, u).sym()).cast(Counted::of(is))
        }
        Step::Done(term) => term,
    })
}

fn function<'s, T: Ty>(
    b: &Scope<'s, Sf>,
    f: Original<'s, Counted, T, Function>,
    calls: Calls<'s>,
) -> Image<'s, Counted, T, Function> {
    f.matching(b, |view| match view {
        FunctionView::Abs(is, body) => {
            let counted = b.bind(b.rep::<Counter>(), |b, calls| {
                let calls = b.name(calls, "calls");
                b.fun(Counted::ty(b, body.param(b)), |b, x| {
                    b.sequence(tick(b, calls), expr(b, body.open(b, x), calls))
                })
            });
            b.abs(counted).cast(Counted::of(is))
        }
        FunctionView::TyAbs(is, body) => {
            let body = b.ty_bind(|b, a| expr(b, body.open(b, a), calls).cast(Counted::commutes(body, a)));
            b.ty_abs(body).cast(Counted::of(is))
        }
    })
}

fn tick<'s>(b: &Scope<'s, Sf>, calls: Calls<'s>) -> Term<'s, Expr, Unit> {
    let more = b.op(prim::add(), hlist![read(b, calls), b.int(1)]);
    b.op(prim::ref_set(b.rep::<Int>()), hlist![calls, more])
}

fn read<'s>(b: &Scope<'s, Sf>, calls: Calls<'s>) -> Term<'s, Expr, Int> {
    b.op(prim::ref_get(b.rep::<Int>()), hlist![calls])
}

/// The signature is the theorem: for any program, the output gives its result and a count.
pub(crate) fn count_calls<T: Ty>(program: &Program<Sf, T>) -> Program<Sf, Pair<Apply<Counted, T>, Int>> {
    Program::new(|b| {
        b.let_in(b.op(prim::ref_new(b.rep::<Int>()), hlist![b.int(0)]), |b, calls| {
            let calls = b.name(calls, "calls");
            b.pair(expr(b, b.read(program), calls), read(b, calls))
        })
    })
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program: Program<Sf, Int> = "
        let twice [a] (f : a -> a) (x : a) = f (f x) in
        let rec fib (n : int) : int = if n < 2 then n else fib (n - 1) + fib (n - 2) in
        twice [int] fib 6"
        .parse()?;
    let counted = count_calls(&program);
    let outcome = counted.interpret(&Options::default(), &mut std::io::stdout())?;
    let (result, calls) = outcome.value.to::<(i64, i64)>()?;
    println!("{counted}gives {result} in {calls} calls");
    // `twice` takes two calls, `fib 6` takes 25 and `fib 8` takes 67.
    assert_eq!((result, calls), (21, 94));
    Ok(())
}
