//! Native code on the compiler's own output, with and without the optimiser.

use super::{executables, options};
use ferrotal::asm::Verified;
use ferrotal::{Failure, Options, Pipeline, Source, Syntax};
use std::fs;
use std::path::{Path, PathBuf};

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/native").join(name)
}

fn compile(name: &str) -> [Verified; 2] {
    let syntax = Syntax::from_extension(name.rsplit_once('.').unwrap().1).unwrap();
    let parsed = Source::new(name, &fs::read_to_string(path(name)).unwrap()).parse(syntax).unwrap();
    [false, true].map(|optimise| {
        let mut pipeline = Pipeline::default();
        pipeline.optimise = optimise;
        pipeline.compile(parsed.program.clone()).unwrap()
    })
}

/// Each `.out` is what OCaml prints.
#[test]
fn programs_print_what_ocaml_does() {
    for name in ["run/curried.ml", "run/primitives.ml"] {
        let expected = fs::read_to_string(path(name).with_extension("out")).unwrap();
        for executable in compile(name).iter().flat_map(executables) {
            for stress in [false, true] {
                let mut out = Vec::new();
                executable.run(&options(1 << 22, stress), &mut out).unwrap();
                assert_eq!(
                    String::from_utf8_lossy(&out),
                    expected,
                    "{name}, {executable:?}, stress {stress}"
                );
            }
        }
    }
}

#[test]
fn an_unknown_curried_call_makes_no_closure() {
    let [_, optimised] = compile("big/unknown-calls.ml");
    for executable in executables(&optimised) {
        let mut out = Vec::new();
        let outcome = executable.measure(&Options::default(), &mut out).unwrap();
        assert_eq!(out, b"250000");
        assert!(outcome.allocated < 1000, "{executable:?} allocated {} bytes", outcome.allocated);
    }
}

#[test]
fn allocating_tail_calls_take_constant_memory() {
    let mut options = options(1 << 20, false);
    options.args = vec![Vec::new(); 1 + 2];
    for executable in compile("big/churn.sf").iter().flat_map(executables) {
        let outcome = executable.measure(&options, &mut Vec::new()).unwrap();
        assert_eq!(outcome.value.as_int(), Some(2_000_001_000_000));
        assert!(outcome.allocated > 16 << 20);
    }
}

#[test]
fn endless_growth_fails_after_the_output_so_far() {
    for name in ["big/endless.sf", "big/doubling.sf", "big/hoarding.ml"] {
        for executable in compile(name).iter().flat_map(executables) {
            let mut out = Vec::new();
            let result = executable.run(&options(1 << 22, false), &mut out);
            assert!(matches!(result, Err(Failure::OutOfMemory { limit: 0x40_0000 })), "{name}: {result:?}");
            assert_eq!(out, b"before");
        }
    }
}

/// The default limit is more than the system will then map.
#[cfg(all(feature = "cli", target_os = "linux"))]
#[test]
fn the_command_works_in_a_small_address_space() {
    let run = |name| {
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", r#"ulimit -v 600000 && exec "$0" run "$1""#, env!("CARGO_BIN_EXE_ferrotal")]);
        let output = shell.arg(path(name)).output().unwrap();
        let [out, error] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        (output.status.code(), out, error.contains("out of memory"))
    };
    assert_eq!(run("big/deep.sf"), (Some(0), "50000005000000\n".into(), false));
    assert_eq!(run("big/endless.sf"), (Some(3), "before".into(), true));
    assert_eq!(run("big/doubling.sf"), (Some(3), "before".into(), true));
}

/// A run's heap is 2 GiB, so pages that are mapped before it and after it lie further apart than that.
#[test]
fn cranelift_compiles_while_other_threads_map_their_heaps() {
    use ferrotal::native::{Backend, Executable};
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    let compile = |text: &str| {
        Pipeline::default().compile(Source::new("test.sf", text).parse(Syntax::Sf).unwrap().program).unwrap()
    };
    let define =
        |i| format!("let rec f{i} (x : int) : int = if x < 2 then x else f{i} (x - 1) + f{i} (x - 2) in ");
    let calls: Vec<_> = (0..30).map(|i| format!("f{i} 9")).collect();
    let program = compile(&((0..30).map(define).collect::<String>() + &calls.join(" + ")));
    let (busy, is_done) = (Executable::new(&compile("0")).unwrap(), AtomicBool::new(false));
    std::thread::scope(|scope| {
        scope.spawn(|| {
            while !is_done.load(Relaxed) {
                busy.run(&Options::default(), &mut Vec::new()).unwrap();
            }
        });
        let compiling =
            scope.spawn(|| [(); 4].map(|()| Executable::with_backend(&program, Backend::Cranelift))).join();
        is_done.store(true, Relaxed);
        for executable in compiling.unwrap() {
            assert_eq!(
                executable.unwrap().run(&Options::default(), &mut Vec::new()).unwrap().as_int(),
                Some(30 * 34)
            );
        }
    });
}
