//! Constant folding: one case of a `Rewrite`. Run it with `cargo run --example fold`.

use ferrotal::prelude::*;

pub(crate) struct Fold;

impl Rewrite for Fold {
    fn prim<'s, L: Ty, R: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        op: Prim<'s, L, R>,
        operands: Input<'s, Expr, Each<L>>,
    ) -> Term<'s, Expr, R> {
        let operands = operands.rewrite(b, self);
        // `takes` and `gives` are evidence of what `L` and `R` are.
        let folded = op.has_type::<HList![Int, Int], Int, _>(b).and_then(|(takes, gives)| {
            let (x, rest) = b.terms(operands).cast(takes).split();
            let n = match (op.op(), b.literal(x)?, b.literal(rest.split().0)?) {
                (Op::Add, Literal::Int(x), Literal::Int(y)) => x.wrapping_add(y),
                (Op::Sub, Literal::Int(x), Literal::Int(y)) => x.wrapping_sub(y),
                (Op::Mul, Literal::Int(x), Literal::Int(y)) => x.wrapping_mul(y),
                _ => return None,
            };
            Some(b.int(n).cast(gives))
        });
        folded.unwrap_or_else(|| b.prim(op, operands))
    }
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program: Program<Sf, Fun<Int, Int>> = "fun (x : int) -> x * (2 + 4 * 10) / (1 - 1)".parse()?;
    let folded = program.rewrite(&mut Fold).to_string();
    print!("{folded}");
    assert_eq!(folded, "fun (x : int) -> x * 42 / 0\n");
    Ok(())
}
