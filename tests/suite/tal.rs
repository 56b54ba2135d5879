//! TAL as a file: reading, writing, verifying and interpreting it.

use ferrotal::asm::{Module, Verified, Violation};
use ferrotal::{Failure, Options, Outcome, Source, ValueKind};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

pub fn files(folder: &str) -> Vec<(PathBuf, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/tal").join(folder);
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths.filter(|path| path.extension().is_some_and(|e| e == "tal")).collect();
    assert!(!paths.is_empty());
    paths.sort();
    paths.into_iter().map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

pub fn load(text: &str) -> Verified {
    Verified::from_source(&Source::new("test.tal", text)).unwrap_or_else(|error| panic!("{error}"))
}

/// What the printer makes of `text`, which must be what it makes of that in turn.
fn reprint(text: &str) -> String {
    let printed = text.parse::<Module>().unwrap().to_string();
    let again = printed.parse::<Module>().unwrap_or_else(|e| panic!("{e} in\n{printed:.2000}")).to_string();
    assert!(printed == again, "{printed:.2000}\nbecame\n{again:.2000}");
    printed
}

fn run(program: &Verified, max_heap: usize, max_steps: Option<u64>) -> (String, Result<Outcome, Failure>) {
    let mut options = Options::default();
    (options.max_heap, options.max_steps) = (max_heap, max_steps);
    let mut out = Vec::new();
    let result = program.interpret(&options, &mut out);
    (String::from_utf8_lossy(&out).into(), result)
}

/// The index of the line with a comment `; key: value`, and the value.
fn comment<'t>(text: &'t str, key: &str) -> (usize, &'t str) {
    let prefix = format!("; {key}: ");
    text.lines().enumerate().find_map(|(i, line)| Some((i, line.trim().strip_prefix(&prefix)?))).unwrap()
}

#[test]
fn programs_give_their_results_however_they_are_saved() {
    for (path, text) in files("run") {
        let expected = fs::read_to_string(path.with_extension("out")).unwrap();
        for text in [reprint(&text), format!("\u{feff}{}", text.trim_end().replace('\n', "\r\n")), text] {
            let (out, result) = run(&load(&text), 1 << 20, None);
            assert_eq!(format!("{out}{}\n", result.unwrap().value), expected, "{path:?}");
        }
    }
}

#[test]
fn failures_come_after_the_output_so_far() {
    for (path, text) in files("fail") {
        let (out, result) = run(&load(&text), 1 << 20, None);
        assert_eq!(
            (&*out, &*result.unwrap_err().to_string()),
            ("before", comment(&text, "failure").1),
            "{path:?}"
        );
    }
}

/// The line after `; instead: ..` is refused, and the file passes with that text in its place.
#[test]
fn each_file_breaks_one_rule() {
    for (path, text) in files("reject").into_iter().chain(files("syntax")) {
        let (index, instead) = comment(&text, "instead");
        let Err(rejected) = Verified::from_source(&Source::new("test.tal", &text)) else {
            panic!("{path:?} passed")
        };
        let error = &rejected.diagnostics()[0];
        assert_eq!((error.start().0, error.message()), (index + 2, comment(&text, "error").1), "{path:?}");
        let mut lines: Vec<_> = text.lines().collect();
        lines[index + 1] = instead;
        load(&lines.join("\n"));
    }
}

#[test]
fn printing_does_not_mend_a_module() {
    for (path, text) in files("reject") {
        assert!(reprint(&text).parse::<Module>().unwrap().verify().is_err(), "{path:?}");
    }
}

#[test]
fn the_manual_s_listing_runs() {
    let manual = include_str!("../../docs/tal.md");
    let listing = manual.split("```tal\n").nth(1).unwrap().split("```").next().unwrap();
    assert_eq!(run(&load(listing), 1 << 20, None).1.unwrap().value.as_int(), Some(42));
}

/// Each word of each program is in turn dropped, and replaced by others from the same program.
#[test]
fn damaged_programs_are_refused_or_run_safely() {
    let mut survivors = 0;
    for (_, text) in files("run") {
        let text = reprint(&text);
        let apart = |c: char| !c.is_alphanumeric();
        let words: Vec<_> = text.split(apart).filter(|word| !word.is_empty()).collect();
        for (index, word) in words.iter().enumerate() {
            let at = word.as_ptr().addr() - text.as_ptr().addr();
            for other in ["", "r1", words[(index + 2) % words.len()], words[(index * 7 + 3) % words.len()]] {
                let damaged = [&text[..at], other, &text[at + word.len()..]].concat();
                let Ok(module) = damaged.parse::<Module>() else { continue };
                let verdict = module.verify();
                assert_eq!(reprint(&damaged).parse::<Module>().unwrap().verify().is_ok(), verdict.is_ok());
                if let Ok(program) = verdict {
                    survivors += usize::from(run(&program, 1 << 20, Some(2000)).1.is_ok());
                }
            }
        }
    }
    assert!(survivors > 100, "only {survivors} damaged programs ran");
}

#[test]
fn shared_types_and_values_stay_shared() {
    let mut text = "tal 1\ntype t0[a] = a * a\n".to_owned();
    (1..200).for_each(|n| writeln!(text, "type t{n}[a] = t{0}[a] * t{0}[a]", n - 1).unwrap());
    text += "result t199[int]\nstart: code()\ncall r0, double[int], 1\nhalt r0\n";
    text += &format!("double: code[a](r0: a) -> t199[a]\n{}ret r0\n", "mktuple r0, <r0, r0>\n".repeat(200));
    let printed = reprint(&text);
    assert!(printed.len() < 3 * text.len());
    let [a, b] = [&text, &printed].map(|text| run(&load(text), 1 << 20, None).1.unwrap().value);
    assert!(a == b && matches!(a.kind(), ValueKind::Tuple(fields) if fields.len() == 2));

    let error =
        text.replace("ret r0", "add r0, r0, 1\nret r0").parse::<Module>().unwrap().verify().unwrap_err();
    assert!(error.to_string().len() < 2000);
}

#[test]
fn deep_types_need_no_deep_stack() {
    let ty = format!("{}a * b{}", "exists b. ref(".repeat(20_000), ")".repeat(20_000));
    let text =
        format!("tal 1\nresult int\nstart: code()\nmov r0, f[int]\nhalt 1\nf: code[a](r0: {ty})\nhalt 0");
    assert_eq!(run(&load(&reprint(&text)), 1 << 20, None).1.unwrap().value.as_int(), Some(1));
}

#[test]
fn types_that_explode_are_refused() {
    let mut text = "tal 1\ntype t0[a] = ref(a)\n".to_owned();
    (1..60).for_each(|n| writeln!(text, "type t{n}[a] = t{0}[t{0}[a]]", n - 1).unwrap());
    let error = (text + "result t59[int]").parse::<Module>().unwrap_err();
    assert!(error.message.contains("limit"), "{error}");

    // Each call makes a new type as wide as `f`'s.
    let header = format!("f: code[a](r0: a) -> a{}\nhalt 0", " * a".repeat(5000));
    let calls = "call r0, f[exists b. b], r1\n".to_owned();
    let calls: String =
        (0..2000).map(|n| format!("unpack [v{n}, r2], r1\n{calls}call r0, f[v{n}], r2\n")).collect();
    let text = format!(
        "tal 1\nresult int\nstart: code()\npack r1, [1, int] as exists b. b\n{calls}halt 0\n{header}"
    );
    let error = text.parse::<Module>().unwrap().verify().unwrap_err();
    assert!(matches!(error.violation, Violation::TooLarge { .. }), "{error}");
}

#[test]
fn a_loop_of_calls_runs_in_constant_memory_until_its_steps_run_out() {
    let program = load(include_str!("../tal/endless-loop.tal"));
    let (_, result) = run(&program, 4096, Some(100_000));
    assert!(matches!(result, Err(Failure::OutOfSteps { limit: 100_000 })));
}

#[test]
fn output_that_cannot_be_written_is_a_failure() {
    let program = load(include_str!("../tal/run/lists.tal"));
    assert!(matches!(
        program.interpret(&Options::default(), &mut &mut [0u8; 0][..]),
        Err(Failure::Output(_))
    ));
}
