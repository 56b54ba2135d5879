//! A pass in the middle of the pipeline: after closure conversion, `x * 8` becomes a shift.
//!
//! Run it with `cargo run --example block_pass`.

use ferrotal::block::{Closed, DataView, Statement};
use ferrotal::{Stage, Staged, prelude::*, types::Id};
use std::ops::ControlFlow::Continue;

fn shifts<T: Ty>(program: &Program<Closed, T>) -> Program<Closed, T> {
    program.convert::<Closed, Id>(|b, body, pass| {
        fresh(&b.scope(), |(n, ..)| match body.view(n) {
            Statement::Data(DataView::Prim(op, operands, rest))
                if op.op() == Op::Mul
                    && let Some((takes, gives)) = op.has_type::<HList![Int, Int], Int, _>(b)
                    && let (x, others) = operands.clone().cast(takes).split()
                    && let Some(Literal::Int(n)) = b.known_literal(others.split().0)
                    && n.count_ones() == 1 =>
            {
                let places = b.int(n.trailing_zeros().into());
                let product = b.prim(prim::shl(), hlist![x, places]).cast(gives);
                Continue(rest.given(b, product))
            }
            other => other.keep(b, pass),
        })
    })
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program: Program<Sf, Int> =
        "let rec sum (n : int) : int = if0 n then 0 else n * 8 + sum (n - 1) in sum 100".parse()?;
    let mut pipeline = Pipeline::default();
    let Staged::Closure(closed) = pipeline.lower(program, Stage::Closure)? else {
        return Err("the pipeline stopped at another stage".into());
    };
    let assembly = pipeline.compile(closed.with(|closed| shifts(&closed).hide()))?;
    let (listing, outcome) =
        (assembly.to_string(), assembly.interpret(&Options::default(), &mut std::io::stdout())?);
    println!("{listing}gives {}", outcome.value);
    assert!(listing.contains("lsl ") && !listing.contains("mul "));
    assert_eq!(outcome.value.to::<i64>()?, 40_400);
    Ok(())
}
