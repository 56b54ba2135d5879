//! Native code, on every back end that this machine has, against the TAL interpreter.

mod compiled;
mod generate;

use crate::tal::{files, load};
use ferrotal::asm::Verified;
use ferrotal::native::{Backend, Executable};
use ferrotal::{Failure, Options, Value};
use std::fmt::Write;

fn executables(program: &Verified) -> impl Iterator<Item = Executable> {
    let backends = Backend::ALL.iter().filter(|backend| backend.is_available());
    backends.map(|&backend| Executable::with_backend(program, backend).unwrap())
}

fn options(max_heap: usize, gc_stress: bool) -> Options {
    let mut options = Options::default();
    (options.max_heap, options.gc_stress) = (max_heap, gc_stress);
    options
}

type Behaviour = (String, Result<Value, String>);

fn observe(run: impl FnOnce(&mut Vec<u8>) -> Result<Value, Failure>) -> Behaviour {
    let mut out = Vec::new();
    let result = run(&mut out).map_err(|failure| failure.to_string());
    // Which operand's sign a NaN takes depends on the order that a compiler gives them.
    (String::from_utf8_lossy(&out).replace("-nan", "nan"), result)
}

fn assert_agrees(name: &str, text: &str, max_heap: usize) {
    let program = load(text);
    let expected = observe(|out| Ok(program.interpret(&options(max_heap, false), out)?.value));
    for executable in executables(&program) {
        for stress in [false, true] {
            let found = observe(|out| executable.run(&options(max_heap, stress), out));
            assert!(found == expected, "{name}, {executable:?}, stress {stress}:\n{found:?}\n{expected:?}");
        }
    }
}

/// Runs a program that takes its size, in thousands, from the length of its argument.
fn assert_gives(text: &str, thousands: usize, mut options: Options, expected: i64) {
    options.args.push(vec![b'.'; thousands]);
    for executable in executables(&load(text)) {
        assert_eq!(
            executable.run(&options, &mut Vec::new()).unwrap().as_int(),
            Some(expected),
            "{executable:?}"
        );
    }
}

#[test]
fn files_behave_as_in_the_interpreter() {
    for (path, text) in files("run").into_iter().chain(files("fail")) {
        assert_agrees(&path.to_string_lossy(), &text, 1 << 20);
    }
}

/// `FERROTAL_SEEDS` sets how many programs to try.
#[test]
fn generated_programs_behave_as_in_the_interpreter() {
    for seed in 0..std::env::var("FERROTAL_SEEDS").map_or(60, |count| count.parse().unwrap()) {
        assert_agrees(&format!("seed {seed}"), &generate::program(seed), 64 << 20);
    }
}

#[test]
fn recursion_goes_ten_million_deep() {
    let text = include_str!("../../tal/native/deep-recursion.tal");
    assert_gives(text, 10_000, Options::default(), 50_000_005_000_000);
    assert_gives(text, 3, options(1 << 20, true), 4_501_500);
}

#[test]
fn garbage_does_not_count_against_the_limit() {
    let text = include_str!("../../tal/native/churn.tal");
    assert_gives(text, 2000, options(1 << 20, false), 12_502_500);
    assert_gives(text, 6, options(1 << 20, true), 12_502_500);
}

/// Thousands of values live across calls, then passed on at once and stored in one closure.
#[test]
fn frames_tuples_and_argument_lists_may_be_wide() {
    const WIDTH: usize = 1500;
    let list = |item: &dyn Fn(usize) -> String| (1..=WIDTH).map(item).collect::<Vec<_>>().join(", ");
    let (cells, regs) = (list(&|_| "ref(int)".into()), list(&|i| format!("r{i}")));
    let mut text = format!("tal 1\ntype wide = tuple({cells})\nresult unit + wide\nstart: code()\n");
    (1..=WIDTH).for_each(|i| writeln!(text, "call r{i}, cell, {i}").unwrap());
    writeln!(text, "call r0, gather, {}\nhalt r0", list(&|i| format!("r{}", WIDTH + 1 - i))).unwrap();
    text += "cell: code(r0: int) -> ref(int)\nref_new[int] r0, r0\nret r0\n";
    writeln!(text, "gather: code({}) -> unit + wide", list(&|i| format!("r{i}: ref(int)"))).unwrap();
    writeln!(text, "mktuple r0, <{regs}>\nmkclosure r0, cell, r0\nldenv r0, r0").unwrap();
    text += "inj r0, 1, r0 as unit + wide\nret r0";
    assert_agrees("wide", &text, 1 << 20);
}

#[test]
fn one_executable_runs_on_many_threads() {
    let program = load(&generate::program(1));
    for executable in executables(&program) {
        let run = || observe(|out| executable.run(&options(1 << 22, true), out));
        std::thread::scope(|scope| {
            let threads = [(); 3].map(|()| scope.spawn(run));
            threads.into_iter().for_each(|thread| assert_eq!(thread.join().unwrap(), run()));
        });
    }
}

#[test]
fn a_writer_s_error_or_panic_reaches_the_caller() {
    struct Panics;
    impl std::io::Write for Panics {
        fn write(&mut self, _: &[u8]) -> std::io::Result<usize> {
            std::panic::resume_unwind(Box::new(7u8))
        }
        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }
    for executable in executables(&load(include_str!("../../tal/native/endless-output.tal"))) {
        let full = executable.run(&Options::default(), &mut &mut [0u8; 0][..]);
        assert!(matches!(full, Err(Failure::Output(_))));
        let run = std::panic::AssertUnwindSafe(|| executable.run(&Options::default(), &mut Panics));
        assert_eq!(std::panic::catch_unwind(run).unwrap_err().downcast_ref(), Some(&7u8));
    }
}
