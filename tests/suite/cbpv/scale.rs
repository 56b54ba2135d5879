//! Long and deep programs.

use super::{pipeline, read_back};
use crate::front::sf;
use ferrotal::testing::Behaviour;
use ferrotal::{Pipeline, PipelineError, Stage};

/// Programs of `n` steps, each of which gives `n`.
const SHAPES: [fn(usize) -> String; 6] = [
    |n| format!("let x = 0 in {} x", "let x = x + 1 in ".repeat(n)),
    |n| format!("let f (x : int) = x + 1 in {}0{}", "f (".repeat(n), ")".repeat(n)),
    |n| format!("let x = {n} in {}x{}", "(fun () -> ".repeat(n), ") ()".repeat(n)),
    |n| format!("let f () = {n} in {} f ()", "let f () = f () in ".repeat(n)),
    |n| format!("let ({}x) = ({}{n}) in x", "_, ".repeat(n), "0, ".repeat(n)),
    |n| {
        let group: String =
            (0..n).map(|i| format!("f{i} (x : int) : int = f{} (x + 1) and ", i + 1)).collect();
        format!("let rec {group} f{n} (x : int) : int = x in f0 0")
    },
];

#[test]
fn listings_grow_in_step_with_the_program() {
    for (shape, by_name) in SHAPES.iter().flat_map(|shape| [(shape, false), (shape, true)]) {
        let [small, large] = [100, 400].map(|n| {
            let program = pipeline(by_name, true).lower(sf(&shape(n)).program, Stage::Ccbpv).unwrap();
            assert_eq!(Behaviour::interpreted(&program).ending.unwrap(), n.to_string());
            program.to_string().len()
        });
        assert!(large < 5 * small, "from {small} bytes to {large}, for {}", shape(2));
    }
}

#[test]
fn long_and_deep_programs_need_little_stack() {
    let check = || {
        for (shape, n) in SHAPES.iter().zip([100_000, 3000, 3000, 3000, 3000, 3000]) {
            let mut pipeline = Pipeline::default();
            let mut program = pipeline.lower(sf(&shape(n)).program, Stage::Cbpv).unwrap();
            if n < 100_000 {
                program = read_back(&program);
            }
            assert_eq!(Behaviour::at(Stage::Ccbpv, &pipeline, program).ending.unwrap(), n.to_string());
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_type_that_occurs_often_in_a_result_is_forced_by_one_function() {
    let types: String = (0..40).map(|i| format!("type t{} = t{i} + t{i} in ", i + 1)).collect();
    let program = sf(&format!("type t0 = int in {types} inj 0 [int + t40] 7")).program;
    assert_eq!(Behaviour::at(Stage::Cbpv, &pipeline(true, true), program).ending.unwrap(), "inj 0 7");
}

#[test]
fn environments_that_would_fill_the_memory_are_refused() {
    let each = |word: &dyn Fn(usize) -> String| (0..3000).map(word).collect::<String>();
    let (nest, all) = (each(&|i| format!("fun (x{i} : int) -> ")), each(&|i| format!("x{i}, ")));
    let refusal = Pipeline::default().lower(sf(&format!("{nest} ({all})")).program, Stage::Ccbpv);
    assert!(matches!(refusal, Err(PipelineError::TooManyLive)));
}
