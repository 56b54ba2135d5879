//! `ferrotal compare`.

use super::command::{Ended, command, ferrotal, piped};
use ferrotal::Stage;
use serde_json::Value;

fn rows(flags: &str, program: &str) -> Vec<Value> {
    let mut report: Value = piped(&format!("compare --json - {flags}"), program).success().parse().unwrap();
    assert_eq!(report["agree"], true);
    serde_json::from_value(report["rows"].take()).unwrap()
}

fn find<'a>(rows: &'a [Value], route: &str, stage: &str, optimised: bool) -> &'a Value {
    let is_it =
        |row: &&Value| row["route"] == route && row["stage"] == stage && row["optimised"] == optimised;
    rows.iter().find(is_it).unwrap_or_else(|| panic!("no row for {route} {stage}"))
}

#[test]
fn every_stage_has_rows_that_agree() {
    let rows = rows("--lang sf --budget 60", include_str!("../../../examples/factorial.sf"));
    for stage in Stage::ALL.iter().map(|stage| stage.name()).chain(["native"]) {
        assert_eq!(rows.iter().filter(|row| row["stage"] == stage).count() > 1, stage != "sf", "{stage}");
    }
    for row in &rows {
        assert!(
            row["agrees"] == true && row["answer"] == "3628800" && row["size"].as_u64() > Some(0),
            "{row}"
        );
        assert!(row["compile_seconds"].is_f64() && row["run_seconds"].is_f64(), "{row}");
        assert_eq!(row["steps"].as_u64() > Some(0), row["stage"] != "native", "{row}");
    }
    let [plain, optimised] = [false, true].map(|level| find(&rows, "cps", "native", level));
    assert!(plain["closures"].as_u64() > Some(0) && optimised["closures"] == 0);
    assert!(plain["allocated_bytes"].as_u64() > optimised["allocated_bytes"].as_u64());
}

#[test]
fn by_name_is_judged_by_itself() {
    let rows = rows("--lang sf --budget 60 -O0", "let x = 1 / 0 in 7");
    assert_eq!(find(&rows, "cbpv", "native", false)["answer"], "failure: division by zero");
    assert_eq!(find(&rows, "by-name", "native", false)["answer"], "7");
}

#[test]
fn join_points_are_counted() {
    let program = "fun (f : int -> int) (x : int) -> f (f (f (if0 x then f 1 else f x)))";
    let rows = rows("--lang sf --budget 60 --via cbpv -O0", program);
    assert_eq!(
        [0, 1],
        ["cbpv", "ccnf"].map(|it| find(&rows, "cbpv", it, false)["join_points"].as_u64().unwrap())
    );
}

#[test]
fn what_does_not_finish_is_marked() {
    for (program, flags, mark) in [
        ("let rec f (n : int) : int = f n in f 0", "--budget 0.05", "cut off"),
        ("let rec f (n : int) : int = 1 + f n in f 0", "--budget 60 --max-heap 1M", "out of memory"),
    ] {
        let ended = piped(&format!("compare - --lang sf --via cps -O1 {flags}"), program);
        assert_eq!(ended.out.lines().filter(|line| line.ends_with(mark)).count(), 6, "{ended:?}");
        assert!(ended.status == 0 && ended.err.contains("warning: no row finished"), "{ended:?}");
    }
}

#[test]
fn arguments_and_later_stages_are_taken() {
    let table = ferrotal("compare examples/primes.ml --via cps -O1 --budget 60 -- 1000").success();
    assert!(table.contains(&format!("after {} bytes of output", "168 primes below 1000\n".len())), "{table}");
    let rows = rows("--lang tal --budget 60", &ferrotal("emit tal examples/factorial.sf").success());
    assert_eq!(rows.iter().map(|row| &row["stage"]).collect::<Vec<_>>(), ["tal", "native"]);
}

#[test]
fn each_row_has_the_same_input_and_writes_no_file() {
    let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("written-by-a-row");
    _ = std::fs::remove_file(&file);
    let call = |words| Ended::of(command(words).arg(&file), "typed").success();
    let report = call("compare --json --budget 60 --via cps -O0 tests/ml/world/copy.sf --");
    let report: Value = report.parse().unwrap();
    for row in report["rows"].as_array().unwrap() {
        assert_eq!(row["answer"], r#"("+typed", "-")"#, "{row}");
    }
    assert!(!file.exists());
    assert_eq!(call("run tests/ml/world/copy.sf --"), "(\"+typed\", \"+\")\n");
    assert_eq!(std::fs::read(&file).unwrap(), b"+typed");
}
