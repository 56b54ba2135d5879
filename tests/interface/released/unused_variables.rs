//! An analysis that gives plain data: how often each variable is used, and how many calls there are.
//!
//! Run it with `cargo run --example unused_variables`.

use ferrotal::prelude::*;

#[derive(Default)]
struct Census {
    /// For each variable, in the order of their binders.
    uses: Vec<u32>,
    calls: u32,
}

impl Inspect for Census {
    fn binder(&mut self) -> u32 {
        self.uses.push(0);
        self.uses.len() as u32 - 1
    }
    fn occurrence(&mut self, mark: u32) {
        self.uses[mark as usize] += 1;
    }
    fn app<'s, A: Ty, B: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        f: Seen<'s, Expr, Fun<A, B>>,
        x: Seen<'s, Expr, A>,
    ) {
        self.calls += 1;
        f.inspect(b, self);
        x.inspect(b, self);
    }
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program: AnyProgram<Sf> = "fun [a] (f : a -> a) (x : a) (spare : int) -> f (f x)".parse()?;
    let census = program.inspect(Census::default());
    let unused = census.uses.iter().filter(|&&uses| uses == 0).count();
    println!("{} variables, {unused} unused; {} calls", census.uses.len(), census.calls);
    assert_eq!((census.uses, census.calls), (vec![2, 1, 0], 2));
    Ok(())
}
