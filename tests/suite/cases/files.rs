//! Each program in tests/cases and examples gives its result, however it is run.

use crate::cli::command::{Ended, ferrotal, files, piped, read};

/// A case that takes an interpreter long, so that it is interpreted only when optimised.
const HEAVY: &str = "collect-while-capturing";

/// Checks a way of running a file, with and without optimisation.
fn check(is_slow: bool, run: impl Fn(&str) -> Ended) {
    let folders = [
        ("tests/cases/run", "sf", 0),
        ("tests/cases/fail", "sf", 3),
        ("examples", "sf", 0),
        ("examples", "ml", 0),
    ];
    for (folder, extension, status) in folders {
        for path in files(folder, extension)
            .iter()
            .filter(|path| folder != "examples" || path.with_extension("out").exists())
        {
            let expected = read(path.with_extension("out"));
            for level in &["-O0", "-O1"][usize::from(is_slow && path.file_stem().unwrap() == HEAVY)..] {
                let ended = run(&format!("{level} {}", path.display()));
                let found = (ended.status, &ended.out, ended.err.is_empty());
                assert_eq!(found, (status, &expected, status == 0), "{level} {path:?}: {}", ended.err);
            }
        }
    }
}

#[test]
fn natively() {
    check(false, |file| ferrotal(&format!("run {file}")));
}

#[test]
fn with_lint() {
    check(false, |file| ferrotal(&format!("run --lint {file}")));
}

macro_rules! at_stages {
    ($($test:ident $stage:literal),*) => {$(
        #[test]
        fn $test() {
            check(true, |file| ferrotal(&format!("run --at {} {file}", $stage)));
        }
    )*};
}
at_stages!(at_sf "sf", at_cps "cps", at_closure "closure", at_hoisted "hoisted", at_tal "tal", at_cbuv "cbuv");

#[test]
fn read_back() {
    for stage in ["sf", "tal"] {
        check(false, |file| {
            piped(&format!("run --lang {stage} -"), &ferrotal(&format!("emit {stage} {file}")).success())
        });
    }
}

#[test]
fn read_back_from_cbuv() {
    check(true, |file| piped("run --lang cbuv -", &ferrotal(&format!("emit cbuv {file}")).success()));
}

#[test]
fn a_rejection_names_its_place() {
    for path in files("tests/cases/reject", "sf") {
        let ended = ferrotal(&format!("run {}", path.display()));
        assert_eq!((ended.status, &*ended.out), (1, ""), "{path:?}");
        let [file, line, column, " error", ..] = ended.err.split(':').collect::<Vec<_>>()[..] else {
            panic!("{}", ended.err)
        };
        let (text, line, column) =
            (read(&path), line.parse::<usize>().unwrap(), column.parse::<usize>().unwrap());
        assert!(
            path.as_os_str() == file && text.lines().nth(line - 1).unwrap().chars().nth(column - 1).is_some()
        );
    }
}

#[test]
fn lemmas_run_only_under_lint() {
    let lemmas = |flags: &str| {
        let timings = ferrotal(&format!("run --timings {flags} examples/lists.sf")).err;
        timings.split_once("lemmas checked").unwrap().1.trim().parse::<usize>().unwrap()
    };
    assert!(lemmas("") == 0 && lemmas("-O0") == 0 && lemmas("--lint") > 0 && lemmas("--lint -O0") > 0);
}
