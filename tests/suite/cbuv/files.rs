//! The programs in examples/cbuv and tests/cbuv, through the command.

use crate::cli::command::{ferrotal, files, piped, read};

#[test]
fn each_program_runs_and_so_does_its_listing() {
    for (folder, status) in [("examples/cbuv", 0), ("tests/cbuv/run", 0), ("tests/cbuv/fail", 3)] {
        for path in files(folder, "cbuv") {
            let listing = ferrotal(&format!("emit cbuv {}", path.display())).success();
            let runs = [
                ferrotal(&format!("run --at cbuv {}", path.display())),
                piped("run --at cbuv --lang cbuv -", &listing),
            ];
            for ended in runs {
                assert_eq!(
                    (ended.status, ended.out),
                    (status, read(path.with_extension("out"))),
                    "{path:?}: {}",
                    ended.err
                );
            }
            // Its bound type variables are renamed each time that it is printed.
            if !path.ends_with("packages.cbuv") {
                assert_eq!(piped("emit cbuv --lang cbuv -", &listing).success(), listing, "{path:?}");
            }
        }
    }
}

#[test]
fn each_refusal_has_its_message() {
    for path in files("tests/cbuv/reject", "cbuv") {
        let ended = ferrotal(&format!("check {}", path.display()));
        assert_eq!((ended.status, ended.err), (1, read(path.with_extension("err"))), "{path:?}");
    }
}

#[test]
fn timings_show_the_counts() {
    let timings = piped("run --at cbuv --timings --lang cbuv -", "do ret val box (val 1) as x in ret x").err;
    let counts: Vec<_> =
        timings.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert!(counts.windows(3).any(|it| it == ["steps 3", "allocations 1", "stack depth 1"]), "{timings}");
}
