//! The embedding and unboxing: they keep what a program does, and unboxing saves what it should.

use super::{load, lower, parse};
use ferrotal::cbuv::{Cbuv, Rewrite};
use ferrotal::testing::{Behaviour, Features, for_all};
use ferrotal::{AnyProgram, Options, Outcome, Staged};

#[test]
fn generated_programs_keep_their_behaviour_and_read_back() {
    for_all(48, Features::ALL, |sample| {
        for optimise in [false, true] {
            let program = Staged::from(lower(sample.program.clone(), optimise));
            assert_eq!(Behaviour::interpreted(&program), sample.behaviour);
            assert_eq!(Behaviour::interpreted(&parse(&program.to_string()).into()), sample.behaviour);
        }
    });
}

#[test]
fn a_rewrite_with_no_cases_copies_the_program() {
    struct Copy;
    impl Rewrite for Copy {}
    for path in super::paths("tests/cbuv/run", "cbuv") {
        let program = load(path, true);
        let copy = Staged::from(program.rewrite(&mut Copy));
        copy.lint().unwrap();
        assert_eq!(copy.to_string(), Staged::from(program).to_string());
    }
}

/// Runs a program that takes the number of times round its loop.
fn run(program: &AnyProgram<Cbuv>, rounds: u64) -> (String, Outcome) {
    let (mut options, mut out) = (Options::default(), Vec::new());
    options.args.push(rounds.to_string().into());
    let outcome = Staged::from(program.clone()).interpret(&options, &mut out).unwrap();
    (String::from_utf8(out).unwrap(), outcome)
}

#[test]
fn these_loops_allocate_only_when_boxed() {
    for (name, output) in [
        ("orbit", "false"),
        ("pair-and-option", "105525"),
        ("option-argument", "900"),
        ("used-once", "810900"),
    ] {
        let [boxed, unboxed] = [false, true].map(|optimise| {
            let program = load(format!("tests/cbuv/unboxing/{name}.ml"), optimise);
            let ((_, short), (printed, long)) = (run(&program, 100), run(&program, 900));
            assert_eq!((&*printed, long.stack_depth), (output, short.stack_depth), "{name}");
            long.objects.unwrap() - short.objects.unwrap()
        });
        assert!(boxed >= 800 && unboxed == 0, "{name}: {boxed} and {unboxed}");
    }
}

#[test]
fn a_tail_call_through_a_wrapper_takes_no_stack() {
    for name in ["tail-calls", "inlined-tail-call"] {
        let program = load(format!("tests/cbuv/unboxing/{name}.ml"), true);
        let ((_, short), (printed, long)) = (run(&program, 100), run(&program, 900));
        assert_eq!((&*printed, long.stack_depth), ("42", short.stack_depth), "{name}");
    }
}

#[test]
fn unboxing_stops_before_the_shapes_multiply() {
    let [boxed, unboxed] =
        [false, true].map(|it| Staged::from(load("tests/cbuv/unboxing/thirty-booleans.sf", it)));
    assert_eq!(Behaviour::interpreted(&unboxed).ending.unwrap(), "(210, 406)");
    let [boxed, unboxed] = [boxed, unboxed].map(|program| program.to_string());
    assert!(unboxed.len() < 4 * boxed.len(), "{} bytes against {}", unboxed.len(), boxed.len());
    assert!(unboxed.contains("| (inj 0 ()) (inj 0 ()) (val ref b2) "), "only the first two are unboxed");
}
