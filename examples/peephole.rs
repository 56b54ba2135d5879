//! Peephole rules that keep effects, run to a fixed point. Run it with `cargo run --example peephole`.

use ferrotal::{prelude::*, rewrite::Effect, view::PrimView};

/// Each view spends a name, which stands for the types that its rule hides.
fn rules<'s, 'x>(b: &Scope<'s, Sf>, e: Term<'s, Expr, Any<'x>>) -> Term<'s, Expr, Any<'x>> {
    use {ExprView::*, FunctionView::Abs};
    fresh(b, |(n0, n1, n2, n3, n4, ..)| match e.view(n0) {
        // fst (x, y)  ⇒  x, if y can be dropped; and so for any field
        Field(_, tuple, i) if let Tuple(is, xs) = tuple.view(n1) => {
            let (xs, i) = (b.terms(xs), i.cast(is.parts().0.sym()));
            let must_run = xs.clone().collect(|j, y| i.same(j).is_none() && y.effect(b) == Effect::Acts);
            if must_run.contains(&true) { e } else { xs.get(i) }
        }
        // x + 0  ⇒  x
        Prim(is, op, xs) if let PrimView::Add(takes, gives) = op.view(n2) => {
            let (x, rest) = b.terms(xs).cast(takes).split();
            if b.literal(rest.split().0) == Some(Literal::Int(0)) { x.cast(gives).cast(is) } else { e }
        }
        // (fun x -> body) v  ⇒  let x = v in body
        App(is, f, v) if let Lambda(_, f) = f.view(n3) => match f.view(n4) {
            Abs(fun, body) => b.define(v, body.cast(fun.body())).cast(is),
            _ => e,
        },
        _ => e,
    })
}

/// One round. It ends by putting each small pure value in place of its variable, which copies nothing else.
pub(crate) fn simplify(program: &AnyProgram<Sf>) -> AnyProgram<Sf> {
    program.bottom_up(rules).top_down::<Expr>(|b, e, pass| {
        e.matching(b, |view| match view {
            ExprView::Define(_, v, body) => match pass.on(b, v) {
                v if v.is_pure(b) && b.is_small(v) => pass.on(b, body.open(b, v)),
                v => b.define(v, pass.on(b, body)),
            },
            _ => pass.descend(b, e),
        })
    })
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = "fun (x : int) -> (fun (p : int * int) -> fst p + snd p) (x, 0) * fst (x, print_int x)";
    let simpler = text.parse::<AnyProgram<Sf>>()?.fixed_point(10, simplify);
    print!("after {} rounds: {}", simpler.changes, simpler.program);
    assert!(simpler.program.alpha_eq(&"fun (y : int) -> y * fst (y, print_int y)".parse()?));
    Ok(())
}
