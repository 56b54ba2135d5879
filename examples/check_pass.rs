//! A wrong pass can have the right type, and testing finds it. Run it with `cargo run --example check_pass`.

use ferrotal::{prelude::*, testing::check_pass};

/// Both arms have one type, so rustc accepts this.
fn swap_arms<T: Ty>(program: &Program<Sf, T>) -> Program<Sf, T> {
    program.bottom_up::<Expr>(|b, e| {
        e.matching(b, |view| match view {
            ExprView::If0(_, test, zero, other) => b.if0(test, other, zero),
            _ => e,
        })
    })
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let counterexample = check_pass(swap_arms).err().ok_or("the fault was missed")?.to_string();
    println!("{counterexample}");
    assert!(counterexample.contains("if0") && counterexample.lines().count() <= 3);
    Ok(())
}
