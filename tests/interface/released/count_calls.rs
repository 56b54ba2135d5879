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

struct Count;

impl Translate for Count {
    type Family = Counted;
    type Carry = Counter;

    sf::keep!(ty_abs, ty_app);

    fn abs<'s, A: Ty, B: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        _: Carried<'s, Self>,
        body: Before<'s, Self, Bind<A, B>>,
    ) -> After<'s, Self, Fun<A, B>, Function> {
        b.abs(b.bind(b.rep::<Counter>(), |b, counter| {
            let counter = b.name(counter, "calls");
            b.fun(b.apply::<Counted, _, _>(body.param(b)), |b, x| {
                let more = b.op(prim::add(), hlist![read(b, counter), b.int(1)]);
                let tick = b.op(prim::ref_set(b.rep::<Int>()), hlist![counter, more]);
                b.sequence(tick, body.open(b, x).translate(b, self, counter))
            })
        }))
    }

    fn app<'s, A: Ty, B: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        counter: Carried<'s, Self>,
        function: Before<'s, Self, Fun<A, B>>,
        argument: Before<'s, Self, A>,
    ) -> After<'s, Self, B> {
        b.app(b.app(function.translate(b, self, counter), counter), argument.translate(b, self, counter))
    }
}

fn read<'s>(b: &Scope<'s, Sf>, counter: Term<'s, Expr, Counter>) -> Term<'s, Expr, Int> {
    b.op(prim::ref_get(b.rep::<Int>()), hlist![counter])
}

/// The signature is the theorem: for any program, the output gives its result and a count.
pub(crate) fn count_calls<T: Ty>(program: &Program<Sf, T>) -> Program<Sf, Pair<Apply<Counted, T>, Int>> {
    Program::new(|b| {
        b.let_in(b.op(prim::ref_new(b.rep::<Int>()), hlist![b.int(0)]), |b, counter| {
            let counter = b.name(counter, "calls");
            b.pair(b.read(program).translate(b, &mut Count, counter), read(b, counter))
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
