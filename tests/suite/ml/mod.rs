//! The `.ml` front end. Each `.out` is what OCaml 4.13 prints, and each `.sig` what `ocamlc -i` does.
//!
//! `BLESS=1` rewrites the expected messages.

mod grants;

use std::fs;
use std::path::Path;

use ferrotal::{Failure, Options, Parsed, Pipeline, Source, Stage, Syntax};

use crate::front::{expect_file, load, parse, programs_in, run, sf};

fn ml(text: &str) -> Parsed {
    Source::new("test.ml", text).parse(Syntax::Ml).unwrap_or_else(|error| panic!("{error}"))
}

fn beside(path: &Path, extension: &str) -> String {
    fs::read_to_string(path.with_extension(extension)).unwrap()
}

#[test]
fn programs_print_what_ocaml_prints_and_read_back() {
    for (folder, fails) in [("tests/ml/run", false), ("tests/ml/fail", true)] {
        for path in programs_in(folder) {
            let parsed = load(&path);
            for (out, failure) in [run(&parsed), run(&sf(&parsed.program.to_string()))] {
                assert_eq!((out, failure.is_some()), (beside(&path, "out"), fails), "{path:?}");
            }
        }
    }
}

#[test]
fn compiled_programs_print_what_ocaml_prints() {
    for (folder, fails) in [("tests/ml/run", false), ("tests/ml/fail", true)] {
        for path in programs_in(folder) {
            let (program, mut out) = (Pipeline::default().compile(load(&path).program).unwrap(), Vec::new());
            #[cfg(feature = "native")]
            let result =
                ferrotal::native::Executable::new(&program).unwrap().run(&Options::default(), &mut out);
            #[cfg(not(feature = "native"))]
            let result = program.interpret(&Options::default(), &mut out);
            assert_eq!(
                (String::from_utf8(out).unwrap(), result.is_err()),
                (beside(&path, "out"), fails),
                "{path:?}"
            );
        }
    }
}

#[cfg(feature = "cli")]
#[test]
fn several_files_are_modules_in_order() {
    let run = |files: &str| {
        crate::cli::command::ferrotal(&format!("run {}", files.replace('@', "tests/ml/files/")))
    };
    let whole = run("@kinds.mli @tally.mli @tally.ml @main.ml");
    assert_eq!((whole.status, whole.out.as_str()), (3, "first 2 Main\n"));
    assert!(whole.err.starts_with("tests/ml/files/tally.ml:7:41: error: Tally.Full(3)"), "{}", whole.err);
    for (files, status, words) in [
        ("@kinds.mli @main.ml @tally.ml", 1, "main.ml:1:6: error: unbound module `Tally`"),
        (
            "@kinds.mli @tally.mli @main.ml",
            1,
            "tally.mli:1:1: error: the module `Tally` has an interface, but no",
        ),
        ("@main.ml @main.ml", 1, "`Main` is given twice"),
        ("@main.ml 12", 2, "own arguments follow `--`"),
    ] {
        let ended = run(files);
        assert!(ended.status == status && ended.err.contains(words), "{files}: {}", ended.err);
    }
}

#[test]
fn signatures_are_ocamls() {
    for path in programs_in("tests/ml/run").into_iter().filter(|path| path.with_extension("sig").exists()) {
        assert_eq!(load(&path).signature(), beside(&path, "sig"), "{path:?}");
    }
}

#[test]
fn refusals_and_warnings_have_their_messages() {
    for path in programs_in("tests/ml/reject") {
        let message = parse(&path, &fs::read(&path).unwrap()).unwrap_err().to_string();
        expect_file(&path.with_extension("err"), &(message + "\n"));
    }
    for path in programs_in("tests/ml/warn") {
        let messages: String = load(&path).warnings.iter().map(|warning| format!("{warning}\n")).collect();
        expect_file(&path.with_extension("err"), &messages);
    }
}

/// A definition is checked only when used, so this is what finds a fault in one that no test runs.
#[test]
fn every_value_of_the_prelude_compiles() {
    for path in programs_in("src/front/ml/prelude") {
        let mut module = path.file_stem().unwrap().to_str().unwrap().to_owned();
        module[..1].make_ascii_uppercase();
        let text = fs::read_to_string(&path).unwrap();
        let heads = text.lines().filter_map(|line| {
            ["let rec ", "let ", "external "].iter().find_map(|word| line.strip_prefix(word))
        });
        let names = heads.filter_map(|head| head.trim_start_matches("( ").split(' ').next());
        let uses: String = names
            .filter(|name| !name.starts_with('_'))
            .map(|name| match name.starts_with(char::is_alphabetic) && !INFIX_WORDS.contains(&name) {
                true => format!("let v = {module}.{name}\n"),
                false => format!("let v = {module}.( {name} )\n"),
            })
            .collect();
        let parsed = ml(&format!("{uses} module Whole = struct include {module} end"));
        assert!(parsed.warnings.is_empty(), "{module}: {:?}", parsed.warnings);
    }
}

const INFIX_WORDS: [&str; 8] = ["or", "mod", "land", "lor", "lxor", "lsl", "lsr", "asr"];

#[test]
fn listings_have_only_what_the_program_needs() {
    for path in programs_in("tests/ml/emit") {
        expect_file(&path.with_extension("listing"), &load(&path).program.to_string());
    }
}

#[test]
fn a_program_sees_its_arguments_and_chooses_its_status() {
    let program = ml("let () = Array.iter print_string Sys.argv; exit (Array.length Sys.argv)").program;
    let (mut options, mut out) = (Options::default(), Vec::new());
    options.args = vec!["main ".into(), "one".into()];
    let result = Pipeline::default().lower(program, Stage::Sf).unwrap().interpret(&options, &mut out);
    assert!(matches!(result, Err(Failure::Exit(2))) && out == b"main one", "{result:?}");
}

#[test]
fn output_is_flushed_where_the_program_or_the_options_ask() {
    /// Shows each flush as `|`.
    struct Flushes(Vec<u8>);
    impl std::io::Write for Flushes {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.0.write(bytes)
        }
        fn flush(&mut self) -> std::io::Result<()> {
            self.0.write_all(b"|")
        }
    }
    let program =
        ml(r#"let () = Printf.printf "a%!b"; flush stdout; print_endline "c"; print_int 1"#).program;
    let program = Pipeline::default().lower(program, Stage::Sf).unwrap();
    for (flush_lines, expected) in [(false, "a|b|c\n1|"), (true, "a|b|c\n|1|")] {
        let (mut options, mut out) = (Options::default(), Flushes(Vec::new()));
        options.flush_lines = flush_lines;
        program.interpret(&options, &mut out).unwrap();
        assert_eq!(String::from_utf8(out.0).unwrap(), expected);
    }
}

#[test]
fn long_and_wide_programs_compile_to_code_in_step_with_them() {
    const N: usize = 2_000;
    let each = |form: &str, between| {
        (1..=N).map(|n| form.replace('#', &n.to_string())).collect::<Vec<_>>().join(between)
    };
    for text in [
        format!("let x = 0 {} ;; print_int x", each("let x = x + 1", "\n")),
        format!("let r = ref 0 in {}; print_int !r", each("if !r >= 0 then incr r", "; ")),
        format!("print_int (List.length [{}])", each("#", "; ")),
        format!("print_int (List.length ({} :: []))", each("#", " :: ")),
        format!("print_int (Array.length [|{}|])", each("#", "; ")),
        format!("print_int (match {N} with {} | _ -> 0)", each("# -> #", " | ")),
        format!("print_int (match \"{N}\" with {} | _ -> 0)", each("\"#\" -> #", " | ")),
        format!(
            "type t = {} ;; print_int (match C{N}, C{N} with {} | _ -> 0)",
            each("C#", " | "),
            each("C#, C# -> #", " | ")
        ),
        format!("let f ({}) = x{N} ;; print_int (f ({}))", each("x#", ", "), each("#", ", ")),
        format!("let f = {} x{N} ;; print_int (f {})", each("fun x# ->", " "), each("#", " ")),
        format!("let x = 0 in {} ignore x; print_int {N}", "let x = (x, x) in ".repeat(200)),
    ] {
        let parsed = ml(&text);
        assert_eq!(run(&parsed).0, N.to_string(), "{text:.100}");
        assert!(parsed.program.to_string().len() < 500 * N, "{text:.100}");
    }
}

/// Each paragraph is a program, whose last line gives the line and the column that OCaml blames.
#[test]
fn broken_abstractions_are_refused_where_ocaml_refuses_them() {
    for text in include_str!("../../ml/abstraction.txt").split("\n\n") {
        let (program, verdict) = text.trim_end().rsplit_once("\n=> ").unwrap();
        let (place, words) = verdict.split_once(' ').unwrap();
        let message = Source::new("test.ml", program).parse(Syntax::Ml).expect_err(program).to_string();
        assert!(message.starts_with(&format!("test.ml:{place}:")) && message.contains(words), "{message}");
    }
}

#[test]
fn messages_stay_brief() {
    let doubled = format!("let x = 0 in {} x + 1", "let x = (x, x) in ".repeat(200));
    let error = Source::new("test.ml", &doubled).parse(Syntax::Ml).unwrap_err();
    assert!(error.diagnostics()[0].message().len() < 300, "{error}");
    assert!(ml(&format!("let x = 0 {}", "let x = (x, x) ".repeat(200))).signature().len() < 4 << 20);
    assert_eq!(ml(&"let f (Some x) = x ".repeat(500)).warnings.len(), 100);
}

#[test]
fn syntax_errors_name_the_feature_or_the_slip() {
    for (text, place, words) in [
        ("module rec A : sig end = struct end", "1:1", "recursive modules"),
        ("let f (module M : S) = 1", "1:8", "first-class modules"),
        ("let m = (module List : S)", "1:10", "first-class modules"),
        ("module type S = sig module type T end", "1:21", "abstract module types"),
        ("type t = ..", "1:10", "extensible variants"),
        ("let x = match%lwt y with _ -> 1", "1:14", "extension nodes"),
        ("external now : unit -> int = \"c_now\"", "1:30", "external primitive `c_now`"),
        ("external cast : 'a -> 'b = \"%identity\"", "1:28", "not supported at this type"),
        ("let x = Obj.magic 1", "1:9", "`Obj` is not supported"),
        ("let f (x : '_a) = x", "1:13", "may not start with `_`"),
        ("let f x = x <- 1", "1:13", "`:=` assigns a `ref`"),
        ("let s = 'ab'", "1:9", "a string has double quotes"),
        ("let () = if true then (); () else ()", "1:30", "`begin .. end`"),
        ("let x = (1 +\n2", "1:9", "this `(` has no `)`"),
        ("let () = while true do\n()", "1:21", "this `do` has no `done`"),
    ] {
        let message = Source::new("test.ml", text).parse(Syntax::Ml).unwrap_err().to_string();
        assert!(message.starts_with(&format!("test.ml:{place}:")) && message.contains(words), "{message}");
    }
}
