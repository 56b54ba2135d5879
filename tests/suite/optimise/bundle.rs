//! Programs in which very many values are live at once.

use super::{cases, parse, pipeline};
use ferrotal::passes::{bundle_captures, bundle_registers};
use ferrotal::testing::Behaviour;
use ferrotal::{Pipeline, PipelineError, Stage, types::Int};

/// `n` results of branches, in polymorphic code, all used at the end.
fn all_live(n: usize) -> String {
    let lets: String =
        (0..n).map(|i| format!("let x{i} = if0 f {i} mod 3 then (v, f {i}) else (v, {i}) in\n")).collect();
    let sum: Vec<_> = (0..n).map(|i| format!("{i} * size x{i}")).collect();
    format!(
        "let f = ref_new [int -> int] (fun (x : int) -> x * x + x) in let f = ref_get [int -> int] f in
         let all [a] (v : a) (size : a * int -> int) = {lets}{} in
         all [string] \"v\" (fun (p : string * int) -> p.1)",
        sum.join(" + ")
    )
}

#[test]
fn assembly_grows_in_step_with_the_number_of_live_values() {
    for optimise in [false, true] {
        let [small, large] = [800, 1600].map(|n| {
            let mut pipeline = pipeline(optimise);
            pipeline.lint = n == 800;
            let program = pipeline.lower(parse(&all_live(n)), Stage::Tal).unwrap();
            assert!(pipeline.timings.iter().any(|&(pass, _)| pass == "bundle"));
            assert_eq!(Behaviour::interpreted(&program), Behaviour::interpreted(&parse(&all_live(n))));
            program.to_string().len()
        });
        assert!(large < 3 * small, "{small} and then {large} bytes");
    }
}

#[test]
fn an_ordinary_program_is_not_bundled() {
    let mut pipeline = pipeline(false);
    assert!(!pipeline.lower(parse(&all_live(60)), Stage::Tal).unwrap().to_string().contains("bundle"));
    assert!(pipeline.timings.iter().all(|&(pass, _)| pass != "bundle"));
}

#[test]
fn bundling_keeps_the_behaviour() {
    cases(60).run(|it| pipeline(false).compile(bundle_captures::<Int>(it, 2, 0))).unwrap();
    cases(40).run(|it| pipeline(true).compile(bundle_registers::<Int>(it, 2, 0))).unwrap();
}

#[test]
fn values_that_wait_for_thousands_of_nested_branches_are_refused() {
    let text = format!(
        "fun (f : unit -> int) -> {}0{}",
        "f () + (if0 f () then 0 else ".repeat(3000),
        ")".repeat(3000)
    );
    assert!(matches!(Pipeline::default().compile(parse(&text)), Err(PipelineError::TooManyLive)));
}
