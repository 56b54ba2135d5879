//! The printers of `cps`, `closure` and `hoisted`.

use ferrotal::{Pipeline, Source, Stage, Syntax};

const STAGES: [Stage; 3] = [Stage::Cps, Stage::Closure, Stage::Hoisted];

fn listing(text: &str, stage: Stage, optimise: bool) -> String {
    let mut pipeline = Pipeline::default();
    pipeline.optimise = optimise;
    let program = Source::new("test.sf", text).parse(Syntax::Sf).unwrap().program;
    pipeline.lower(program, stage).unwrap().to_string()
}

#[test]
fn factorial_is_as_recorded() {
    let text = include_str!("../../../examples/factorial.sf");
    for stage in STAGES {
        insta::assert_snapshot!(format!("factorial-{stage}"), listing(text, stage, false));
    }
}

#[test]
fn abbreviations_outlive_the_passes() {
    for stage in STAGES {
        let text = listing(include_str!("../../../examples/lists.sf"), stage, false);
        assert!(text.contains("type list[a] = mu l. unit + a * l\n") && text.contains("list[int]"), "{text}");
        assert_eq!(text.matches("mu ").count(), 1, "{text}");
    }
}

#[test]
fn size_grows_in_step_with_the_program() {
    let programs: [fn(usize) -> String; 5] = [
        |n| format!("fun (f : int -> int) -> {}0{}", "f (".repeat(n), ")".repeat(n)),
        |n| {
            format!("fun (f : int -> int) (x : int) -> {} x", "let x = if0 x then f 1 else f x in ".repeat(n))
        },
        |n| format!("fun (x : int) -> {}x", "if x < 0 then 0 else ".repeat(n)),
        |n| format!("{}x", "fun (x : int) -> ".repeat(n)),
        |n| format!("fun (x : int) -> {} fun () -> x", "let x = (x, x) in ".repeat(n)),
    ];
    for (program, stage) in programs.iter().flat_map(|program| STAGES.map(|stage| (program, stage))) {
        let [small, large] = [100, 400].map(|n| listing(&program(n), stage, false).len());
        assert!(large < 5 * small, "{stage}: from {small} bytes to {large}, for {}", program(2));
    }
}
