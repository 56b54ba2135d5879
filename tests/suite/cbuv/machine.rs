//! The machine against the reduction semantics, and what it makes of shapes and memory.

use super::{load, lower, parse, paths};
use ferrotal::cbuv::{Cbuv, Reduction};
use ferrotal::testing::{Features, for_all};
use ferrotal::{Failure, Options, Program, Staged, WithProgram, types::Ty};
use std::io;

/// Steps both for a while, and requires them to be related as in the paper's lemma 6.4.
struct Bisimilar(u64);

impl WithProgram<Cbuv> for Bisimilar {
    type Out = ();
    fn with<T: Ty>(self, program: Program<Cbuv, T>) {
        let (mut options, mut machine_out, mut reduction_out) = (Options::default(), Vec::new(), Vec::new());
        options.max_steps = Some(self.0);
        let (mut reduction, mut allowed) = (Reduction::new(&program, &options, &mut reduction_out), 0);
        let ending = program.trace(&options, &mut machine_out, |state| {
            // The first state is the program itself, and each later one is a few reductions on.
            let mut left = std::mem::replace(&mut allowed, 3);
            while *reduction.term() != state {
                assert!(left > 0 && reduction.step().unwrap(), "the machine is at {state}");
                left -= 1;
            }
        });
        match ending {
            Ok(_) => assert!(!reduction.step().unwrap(), "only the machine has stopped"),
            Err(Failure::OutOfSteps { .. }) => {}
            Err(failure) => assert_eq!(reduction.step().unwrap_err().to_string(), failure.to_string()),
        }
        drop(reduction);
        assert_eq!(machine_out, reduction_out);
    }
}

#[test]
fn the_machine_and_the_semantics_step_together_on_generated_programs() {
    for_all(18, Features::ALL, |sample| {
        for optimise in [false, true] {
            lower(sample.program.clone(), optimise).open(Bisimilar(150));
        }
    });
}

#[test]
fn the_machine_and_the_semantics_step_together_on_written_programs() {
    for path in
        ["examples/cbuv", "tests/cbuv/run", "tests/cbuv/fail"].into_iter().flat_map(|it| paths(it, "cbuv"))
    {
        load(path, true).open(Bisimilar(1000));
    }
    load("tests/cbuv/unboxing/primitives.sf", true).open(Bisimilar(1000));
}

struct MachineCode;

impl WithProgram<Cbuv> for MachineCode {
    type Out = String;
    fn with<T: Ty>(self, program: Program<Cbuv, T>) -> String {
        program.machine_code()
    }
}

#[test]
fn types_with_the_same_shapes_give_the_same_machine_code() {
    let listings = ["and", "maybe-add"].map(|name| {
        let programs = Vec::from_iter(
            paths(&format!("tests/cbuv/same-code/{name}"), "cbuv").iter().map(|it| load(it, true)),
        );
        let listing = programs[0].clone().open(MachineCode);
        for other in &programs[1..] {
            assert_ne!(other.show_type(), programs[0].show_type());
            assert_eq!(other.clone().open(MachineCode), listing);
        }
        listing
    });
    assert_ne!(listings[0], listings[1]);
}

/// A type with each bound variable as the number of its binder, since a listing may rename them.
fn nameless(ty: &str) -> Vec<String> {
    let spaced = ty.replace('(', "( ").replace(')', " )").replace('.', " .");
    let (mut binders, mut previous) = (Vec::new(), "");
    let words = spaced.split(' ').map(|word| {
        if matches!(std::mem::replace(&mut previous, word), "exists" | "forall" | "mu") {
            binders.push(word);
        }
        binders.iter().rposition(|&name| name == word).map_or(word.to_owned(), |at| format!("#{at}"))
    });
    words.collect()
}

#[test]
fn a_listing_reads_back_as_the_same_type_and_machine_code() {
    for path in ["examples/cbuv", "tests/cbuv/run"].into_iter().flat_map(|it| paths(it, "cbuv")) {
        let program = load(&path, true);
        let again = parse(&Staged::from(program.clone()).to_string());
        assert_eq!(nameless(&again.show_type()), nameless(&program.show_type()), "{path:?}");
        assert_eq!(again.open(MachineCode), program.open(MachineCode), "{path:?}");
    }
}

#[test]
fn garbage_is_reclaimed_and_the_stack_counts_as_memory() {
    let mut options = Options::default();
    (options.max_heap, options.args) = (64 << 10, vec![b"main".into(), b"5000".into()]);
    let run = |program: Staged| program.interpret(&options, &mut io::sink());
    let outcome = run(load("tests/cbuv/unboxing/orbit.ml", false).into()).unwrap();
    assert!(outcome.allocated > 10 * options.max_heap as u64);
    let endless = parse("def rec f : Up 1 = { .eval -> do call f .eval as () in ret () } in call f .eval");
    assert!(matches!(run(endless.into()), Err(Failure::OutOfMemory { .. })));
}

#[test]
fn deep_programs_take_no_native_stack() {
    const DEPTH: usize = 20_000;
    let boxes = format!("let deep = {}1 in\n", "box val ".repeat(DEPTH));
    let program = parse(&format!(
        "{boxes}let n = 0 in\n{}ret val n",
        "do add# (val n) (val 1) .eval as val n in\n".repeat(DEPTH)
    ));
    let program = Staged::from(parse(&Staged::from(program).to_string()));
    let outcome = program.interpret(&Options::default(), &mut io::sink()).unwrap();
    assert_eq!((outcome.value.as_int(), outcome.objects), (Some(DEPTH as i64), Some(DEPTH as u64)));
}
