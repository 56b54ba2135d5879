//! Constant folding: a rule that looks into primitives. Run it with `cargo run --example fold`.

use ferrotal::prelude::*;

/// The constant that `e` gives, if it is arithmetic on two constants.
pub(crate) fn fold<'s, T: Ty>(b: &Scope<'s, Sf>, e: Term<'s, Expr, T>) -> Option<Term<'s, Expr, T>> {
    e.matching(b, |view| {
        let ExprView::Prim(is, op, operands) = view else { return None };
        // `takes` and `gives` are evidence of the primitive's types.
        let (takes, gives) = op.has_type::<HList![Int, Int], Int, _>(b)?;
        let (x, rest) = b.terms(operands).cast(takes).split();
        let n = match (op.op(), b.literal(x)?, b.literal(rest.split().0)?) {
            (Op::Add, Literal::Int(x), Literal::Int(y)) => x.wrapping_add(y),
            (Op::Sub, Literal::Int(x), Literal::Int(y)) => x.wrapping_sub(y),
            (Op::Mul, Literal::Int(x), Literal::Int(y)) => x.wrapping_mul(y),
            _ => return None,
        };
        Some(b.int(n).cast(gives).cast(is))
    })
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program: Program<Sf, Fun<Int, Int>> = "fun (x : int) -> x * (2 + 4 * 10) / (1 - 1)".parse()?;
    let folded = program.bottom_up(|b, e| fold(b, e).unwrap_or(e)).to_string();
    print!("{folded}");
    assert_eq!(folded, "fun (x : int) -> x * 42 / 0\n");
    Ok(())
}
