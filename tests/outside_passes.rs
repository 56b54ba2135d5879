//! Compiles every file of src/passes as part of another crate, where nothing private is in reach.
//!
//! It is a crate of its own so that `crate::` can mean the public interface, and no line changes.

#![allow(missing_docs, reason = "rustdoc is checked where the passes are the library's")]

pub use ferrotal::*;

#[path = "../src/passes/mod.rs"]
pub mod passes;

#[test]
fn the_passes_work_from_outside() {
    use passes::*;

    let program: Program<sf::Sf, types::Int> = include_str!("cases/run/factorial.sf").parse().unwrap();
    let plain = closure_convert(&cps(&program));
    let optimised = closure_convert_direct(&optimise(&stack_cps(&program)));
    for closed in [plain, optimised] {
        let assembly = codegen(&hoist(&closed)).assemble().verify().unwrap();
        let outcome = assembly.interpret(&Options::default(), &mut std::io::sink()).unwrap();
        assert_eq!(outcome.value.to_string(), include_str!("cases/run/factorial.out").trim_end());
    }
}
