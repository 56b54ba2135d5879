//! Three peephole rules, as three arms of a `match`. Run it with `cargo run --example peephole`.

use ferrotal::prelude::*;

/// Each view spends a name, which stands for the types that its rule hides.
pub(crate) fn peephole<'s, 'x>(b: &Scope<'s, Sf>, e: Term<'s, Expr, Any<'x>>) -> Term<'s, Expr, Any<'x>> {
    use ExprView::*;
    fresh(b, |(n0, n1, n2, n3, n4, ..)| match e.view(n0) {
        // (fun x -> body) v  ⇒  let x = v in body
        App(is, f, v)
            if let Lambda(_, f) = f.view(n1)
                && let FunctionView::Abs(fun, body) = f.view(n2) =>
        {
            b.define(v, body.cast(fun.body())).cast(is)
        }
        // case inj i v of arms  ⇒  let x = v in arm i
        Case(_, sum, arms) if let Inj(same, _, i, v) = sum.view(n3) => {
            b.define(v, arms.items(b).get(i.cast(same.parts().0)))
        }
        // if0 n then zero else other  ⇒  one of them
        If0(_, test, zero, other) if let Int(_, n) = test.view(n4) => [other, zero][usize::from(n == 0)],
        _ => e,
    })
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program: AnyProgram<Sf> =
        "(fun (x : int) -> if true then (if0 0 then x else 1) else 2) 42".parse()?;
    let simpler = program.bottom_up(peephole).to_string();
    print!("{simpler}");
    assert_eq!(simpler, "let x = 42 in\nlet () = () in\nx\n");
    Ok(())
}
