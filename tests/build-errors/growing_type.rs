//! A function calls itself at an ever larger type. `cargo check` accepts it, and `cargo build` does not.

use ferrotal::prelude::*;

fn nest<'s, T: Ty>(b: &Scope<'s, Sf>, e: Term<'s, Expr, T>, depth: u32) -> AnyTerm<'s, Expr> {
    if depth == 0 {
        return AnyTerm::new(e);
    }
    let pair = b.pair(e, b.int(0));
    // instead: AnyTerm::new(pair).with(|pair| nest(b, pair, depth - 1))
    nest(b, pair, depth - 1)
}

fn main() {
    let Ok(program) = AnyProgram::<Sf>::try_new::<std::convert::Infallible>(|b| Ok(nest(b, b.int(1), 2)));
    print!("{program}");
}
