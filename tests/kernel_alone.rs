//! Compiles src/kernel and proofs/ as a crate, so that nothing else can be trusted by accident.

#![allow(dead_code, unused_imports, missing_docs, reason = "the rest of the library is what uses them")]
#![allow(
    clippy::wrong_self_convention,
    clippy::extra_unused_type_parameters,
    reason = "these are public in the library, where clippy leaves them alone"
)]

#[path = "../src/kernel/mod.rs"]
mod kernel;
#[path = "../proofs/mod.rs"]
pub mod types;

use kernel::{block::*, rules as __private, *};

#[test]
fn the_kernel_builds_a_program_alone() {
    let program: Program<Cps, types::Int> = Program::from_block(|b| {
        let int = b.rep();
        b.main::<Heap, _>(int, |b, halt| {
            let operands = Vals::none().prepend(b.int(6)).prepend(b.int(7));
            let product = b.prim(prim::mul(), operands);
            b.goto(halt.label(), Vals::none().prepend(product))
        })
    });
    assert_eq!(program.size(), 2);
}
