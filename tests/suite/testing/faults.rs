//! Passes that panic, refuse, loop or hang, and properties that fail.

use ferrotal::prelude::*;
use ferrotal::testing::proptest::test_runner::{Config, TestError, TestRunner};
use ferrotal::testing::{Behaviour, Fault, Features, PassCheck, check_pass, for_all, programs};
use std::sync::{Mutex, mpsc};
use std::{panic::catch_unwind, time::Duration};

const SMALLEST_IF0: &str = "if0 0 then 0 else 0\n";

fn has_if0(program: &AnyProgram<Sf>) -> bool {
    let mut found = false;
    program.for_each::<Expr>(|b, e| found |= e.matching(b, |view| matches!(view, ExprView::If0(..))));
    found
}

#[test]
fn a_panic_is_shrunk_and_says_where_it_was() {
    let found = check_pass(|program: &AnyProgram<Sf>| {
        assert!(!has_if0(program), "no case for {}", "`if0`");
        program.clone()
    });
    let expected = format!(
        "{SMALLEST_IF0}before the pass, it gives 0\nthe pass panics: no case for `if0` (at {}:",
        file!()
    );
    assert!(found.as_ref().unwrap_err().to_string().starts_with(&expected), "{found:?}");
}

#[test]
fn an_error_is_shrunk() {
    let found = check_pass(|it: &AnyProgram<Sf>| if has_if0(it) { Err("no `if0`") } else { Ok(it.clone()) });
    let found = found.unwrap_err();
    assert_eq!((&*found.source.to_string(), found.fault), (SMALLEST_IF0, Fault::Refused("no `if0`".into())));
}

#[test]
fn a_pass_that_loops_is_stopped_and_shrunk() {
    fn recurse<'s, T: Ty>(b: &Scope<'s, Sf>, e: Input<'s, Expr, T>) -> Term<'s, Expr, T> {
        e.matching(b, |view| match view {
            ExprView::If0(..) => recurse(b, e),
            _ => e.descend(b, |b, e| recurse(b, e)),
        })
    }
    fn iterate(program: &AnyProgram<Sf>) -> AnyProgram<Sf> {
        while has_if0(program) {}
        program.clone()
    }
    let mut check = PassCheck::default();
    (check.max_steps, check.time_limit) = (50_000, Duration::from_secs(600));
    for found in [check.run(|program: &Program<Sf, Int>| program.transform(recurse)), check.run(iterate)] {
        let found = found.unwrap_err();
        assert_eq!((&*found.source.to_string(), found.fault), (SMALLEST_IF0, Fault::Loops));
    }
}

#[test]
fn a_pass_that_hangs_is_left_behind() {
    let (_release, wait) = mpsc::channel::<()>();
    let (mut check, wait) = (PassCheck::default(), Mutex::new(wait));
    check.time_limit = Duration::from_millis(20);
    let found = check.run(move |it: &AnyProgram<Sf>| wait.lock().unwrap().recv().map(|()| it.clone()));
    assert_eq!(found.unwrap_err().fault, Fault::TimedOut(check.time_limit));
}

#[test]
fn an_output_that_loops_is_a_difference() {
    let endless: AnyProgram<Sf> = "let rec f (n : int) : int = f n in f 0".parse().unwrap();
    let found = check_pass(move |_: &AnyProgram<Sf>| endless.clone()).unwrap_err().to_string();
    assert!(
        found.starts_with(
            "0\nbefore the pass, it gives 0\nafter the pass, it fails: the program did not finish"
        )
    );
}

#[test]
fn a_pass_may_run_its_output_itself() {
    let mut check = PassCheck::default();
    check.cases = 4;
    check.run(|it: &AnyProgram<Sf>| Behaviour::interpreted(&it.clone().into())).unwrap();
    let zero = Behaviour { output: String::new(), ending: Ok("0".into()) };
    assert_eq!(check.run(move |_: &AnyProgram<Sf>| zero.clone()).unwrap_err().source.to_string(), "1\n");
    #[cfg(feature = "native")]
    check.run(ferrotal::native::Executable::new).unwrap();
}

#[test]
fn a_property_that_fails_is_shrunk() {
    let panic = catch_unwind(|| for_all(256, Features::ALL, |it| assert!(!has_if0(&it.program), "found")));
    let message = panic.unwrap_err().downcast::<String>().unwrap();
    assert!(message.starts_with("found (at ") && message.lines().count() == 3, "{message}");
}

#[test]
fn proptest_s_own_runner_shrinks_too() {
    let config = Config { failure_persistence: None, ..Config::default() };
    let rng = TestRunner::deterministic().new_rng();
    let outcome =
        TestRunner::new_with_rng(config, rng).run(&programs::<Program<Sf, Int>>(Features::ALL), |it| {
            proptest::prop_assert!(!has_if0(&it.source));
            Ok(())
        });
    let Err(TestError::Fail(_, smallest)) = outcome else { panic!("{outcome:?}") };
    assert_eq!(format!("{smallest:?}"), format!("\n{SMALLEST_IF0}"));
}
