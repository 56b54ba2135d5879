//! An analysis that gives plain data: how often each parameter is used, and how many calls there are.
//!
//! Run it with `cargo run --example unused_variables`.

use ferrotal::prelude::*;

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program: AnyProgram<Sf> = "fun [a] (f : a -> a) (x : a) (spare : int) -> f (f x)".parse()?;
    let (uses, mut counts, mut calls) = (program.with(|program| program.uses()), Vec::new(), 0);
    program.for_each::<Function>(|b, f| {
        f.matching(b, |view| {
            if let FunctionView::Abs(_, body) = view {
                counts.push(uses.of(b, body));
            }
        });
    });
    program
        .for_each::<Expr>(|b, e| calls += e.matching(b, |view| u32::from(matches!(view, ExprView::App(..)))));

    let unused = counts.iter().filter(|&&count| count == 0).count();
    println!("{} parameters, {unused} unused; {calls} calls", counts.len());
    assert_eq!((counts, calls), (vec![2, 1, 0], 2));
    Ok(())
}
