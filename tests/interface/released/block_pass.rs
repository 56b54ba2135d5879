//! A pass in the middle of the pipeline: after closure conversion, `x * 8` becomes a shift.
//!
//! Run it with `cargo run --example block_pass`.

use ferrotal::block::{Block, Closed, CodePass, Pass, Stacked, Val, Vals, keep};
use ferrotal::{Stage, Staged, prelude::*, types::Id};

struct Shifts;

impl Pass for Shifts {
    type From = Closed;
    type To = Closed;
    type Map = Id;

    keep!(code, if0, case, label, jump, call, tail_call);

    fn prim<'s, F: Stacked, L: Ty, R: Ty>(
        &mut self,
        b: &mut Block<'s, Closed, F>,
        op: Prim<'s, L, R>,
        operands: Vals<'s, L>,
    ) -> Val<'s, R> {
        if op.op() == Op::Mul
            && let Some((takes, gives)) = op.has_type::<HList![Int, Int], Int, _>(b)
            && let (x, rest) = operands.clone().cast(takes).split()
            && let Some(Literal::Int(n)) = b.known_literal(rest.split().0)
            && n.count_ones() == 1
        {
            let places = b.int(n.trailing_zeros().into());
            return b.prim(prim::shl(), hlist![x, places]).cast(gives);
        }
        b.prim(op, operands)
    }
}

impl CodePass for Shifts {
    keep!(closure, inst);
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program: Program<Sf, Int> =
        "let rec sum (n : int) : int = if0 n then 0 else n * 8 + sum (n - 1) in sum 100".parse()?;
    let mut pipeline = Pipeline::default();
    let Staged::Closure(closed) = pipeline.lower(program, Stage::Closure)? else {
        return Err("the pipeline stopped at another stage".into());
    };
    let assembly = pipeline.compile(closed.translate(&mut Shifts))?;
    let (listing, outcome) =
        (assembly.to_string(), assembly.interpret(&Options::default(), &mut std::io::stdout())?);
    println!("{listing}gives {}", outcome.value);
    assert!(listing.contains("lsl ") && !listing.contains("mul "));
    assert_eq!(outcome.value.to::<i64>()?, 40_400);
    Ok(())
}
