use ferrotal::prelude::*;

type Swap = All<All<Fun<Pair<Var<U1>, Var<U0>>, Pair<Var<U0>, Var<U1>>>>>;

fn swap<'s>(b: &Scope<'s, Sf>) -> Term<'s, Expr, Swap> {
    b.ty_fun(b.rep::<Swap>(), |b, _, ty| {
        b.ty_fun(ty, |b, _, ty| b.fun(b.first(ty), |b, p| b.pair(b.snd(p), b.fst(p))))
    })
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program: Program<Sf, Pair<Float, Int>> = Program::new(|b| {
        let swap = b.ty_app(b.ty_app(swap(b), b.rep::<Int>()), b.rep::<Float>());
        b.app(swap, b.pair(b.int(1), b.float(2.5)))
    });
    println!("{}", Program::new(swap).show_type());
    println!("{}", program.interpret(&Options::default(), &mut std::io::stdout())?.value);
    Ok(())
}
