//! The front ends for `.sf`, `.f` and `.fsml`, their messages, and the printer of System F.
//!
//! `BLESS=1` rewrites the expected messages and listings.

use std::fs;
use std::path::{Path, PathBuf};

use ferrotal::{Failure, Options, Outcome, Parsed, Program, Rejected, Severity, Source, Syntax, WithProgram};
use ferrotal::{sf::Sf, types::Ty};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn syntax(path: &Path) -> Option<Syntax> {
    Syntax::from_extension(path.extension()?.to_str()?)
}

/// The programs in a folder of the repository.
pub fn programs_in(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(root().join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| syntax(path).is_some());
    assert!(!paths.is_empty());
    paths.sort();
    paths
}

/// The programs in one folder of both the shared cases and this module's own.
fn programs(folder: &str) -> Vec<PathBuf> {
    ["tests/cases", "tests/front"].iter().flat_map(|base| programs_in(&format!("{base}/{folder}"))).collect()
}

pub fn parse(path: &Path, bytes: &[u8]) -> Result<Parsed, Rejected> {
    Source::from_bytes(path.file_name().unwrap().to_str().unwrap(), bytes)?.parse(syntax(path).unwrap())
}

pub fn load(path: &Path) -> Parsed {
    parse(path, &fs::read(path).unwrap()).unwrap_or_else(|error| panic!("{error}"))
}

pub fn sf(text: &str) -> Parsed {
    Source::new("test.sf", text).parse(Syntax::Sf).unwrap_or_else(|error| panic!("{error}\nin\n{text:.3000}"))
}

fn refusal(text: &str) -> String {
    Source::new("test.sf", text).parse(Syntax::Sf).unwrap_err().to_string()
}

struct Interpret<'a>(&'a mut Vec<u8>);

impl WithProgram<Sf> for Interpret<'_> {
    type Out = Result<Outcome, Failure>;
    fn with<T: Ty>(self, program: Program<Sf, T>) -> Self::Out {
        program.interpret(&Options::default(), self.0)
    }
}

/// What the command would print, and any failure.
pub fn run(parsed: &Parsed) -> (String, Option<Failure>) {
    let mut out = Vec::new();
    let result = parsed.program.clone().open(Interpret(&mut out));
    let value = result.as_ref().ok().map(|outcome| &outcome.value);
    let value = value.filter(|_| parsed.program.show_type() != "unit").map(|value| format!("{value}\n"));
    (String::from_utf8(out).unwrap() + &value.unwrap_or_default(), result.err())
}

pub fn expect_file(path: &Path, actual: &str) {
    if std::env::var_os("BLESS").is_some() {
        fs::write(path, actual).unwrap();
    }
    assert_eq!(actual, fs::read_to_string(path).unwrap(), "{path:?}");
}

#[test]
fn programs_give_their_results_and_read_back() {
    for (folder, fails) in [("run", false), ("fail", true)] {
        for path in programs(folder) {
            let expected = fs::read_to_string(path.with_extension("out")).unwrap();
            let parsed = load(&path);
            let listing = parsed.program.to_string();
            let reread = sf(&listing);
            let again = reread.program.to_string();
            assert_eq!(sf(&again).program.to_string(), again, "{path:?}");
            // Once read back, an abbreviation that the printer made up may fit more types.
            assert!(again == listing || path.ends_with("shared-types.sf"), "{listing}\nbecame\n{again}");
            for (out, failure) in [run(&parsed), run(&reread)] {
                assert_eq!((&out, failure.is_some()), (&expected, fails), "{path:?}");
            }
        }
    }
}

#[test]
fn refusals_have_their_messages() {
    for path in programs("reject") {
        let message = parse(&path, &fs::read(&path).unwrap()).unwrap_err().to_string() + "\n";
        let expected = root().join("tests/front/reject").join(path.file_name().unwrap());
        expect_file(&expected.with_extension("err"), &message);
    }
}

#[test]
fn listings_and_signatures_are_as_recorded() {
    for path in programs("run").iter().filter(|path| path.with_extension("listing").exists()) {
        let parsed = load(path);
        expect_file(&path.with_extension("listing"), &format!("{}\n{}", parsed.program, parsed.signature()));
    }
}

#[test]
fn a_file_means_the_same_however_it_is_saved() {
    for path in programs("run").into_iter().chain(programs_in("tests/ml/emit")) {
        let text = fs::read_to_string(&path).unwrap();
        let marked = format!("\u{feff}{text}");
        let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
        let comment: &[u8] =
            if syntax(&path) == Some(Syntax::Tapl) { b"/* \xe9\xa0 */" } else { b"(* \xe9\xa0 *)" };
        let saved: [Vec<u8>; 9] = [
            marked.clone().into(),
            utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            text.replace('\n', "\r").into(),
            text.replace('\n', "\u{a0}\n\t").into(),
            text.trim_end().into(),
            [comment, text.as_bytes()].concat(),
        ];
        let listing = load(&path).program.to_string();
        for bytes in saved {
            assert_eq!(parse(&path, &bytes).unwrap().program.to_string(), listing, "{path:?}");
        }
    }
}

#[test]
fn utf16_needs_no_mark_and_little_ascii() {
    let text = format!("(* {} *) 1", "一日　本語の註釈".repeat(20));
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        let bytes: Vec<_> = text.encode_utf16().flat_map(unit).collect();
        assert_eq!(Source::from_bytes("a.sf", &bytes).unwrap().text(), text);
    }
}

#[test]
fn every_truncated_program_is_read_or_refused_in_place() {
    for path in programs_in("tests/front/run").iter().chain(&programs_in("tests/ml/emit")) {
        let bytes = fs::read(path).unwrap();
        for error in (0..bytes.len()).filter_map(|end| parse(path, &bytes[..end]).err()) {
            let first = &error.diagnostics()[0];
            let (line, column) = first.start();
            assert!(first.start() <= first.end() && !first.message().contains("internal"), "{error}");
            assert!(error.to_string().starts_with(&format!("{}:{line}:{column}: error: ", first.file())));
        }
    }
}

#[test]
fn a_diagnostic_gives_its_parts() {
    let error = Source::new("a b.sf", "let 名前 = 1 in\r\n\t名前 + 名前々").parse(Syntax::Sf).unwrap_err();
    let [diagnostic] = error.diagnostics() else { panic!("{error}") };
    assert_eq!((diagnostic.file(), diagnostic.severity()), ("a b.sf", Severity::Error));
    assert_eq!((diagnostic.start(), diagnostic.end()), ((2, 7), (2, 10)));
    assert_eq!(diagnostic.notes(), ["did you mean `名前`?"]);
    assert!(diagnostic.render(true).contains('\x1b') && !diagnostic.to_string().contains('\x1b'));
}

#[test]
fn deep_and_wide_programs_run_and_print_in_linear_space() {
    const N: usize = 10_000;
    let count = format!("{N}\n");
    let fields: Vec<_> = (1..=N).map(|n| format!("x{n}")).collect();
    let numbers: Vec<_> = (1..=N).map(|n| n.to_string()).collect();
    for (text, expected) in [
        (format!("let x = 0 in {} x", "let x = x + 1 in ".repeat(N)), &*count),
        (format!("0{}", " + 1".repeat(N)), &count),
        (format!("{}0{}", "1 + (".repeat(N), ")".repeat(N)), &count),
        (format!("{}{N}", "(); ".repeat(N)), &count),
        (format!("{}{N}", "if false then 0 else ".repeat(N)), &count),
        (format!("{}{N}{}", "let x = ".repeat(N), " in x".repeat(N)), &count),
        (format!("let ({}) = ({}) in x{N}", fields.join(", "), numbers.join(", ")), &count),
        (format!("{}x", "fun [a] (x : a) -> ".repeat(N)), "<fun>\n"),
        (format!("fun (x : {}a) -> x", "forall a. ".repeat(N)), "<fun>\n"),
    ] {
        let listing = sf(&text).program.to_string();
        assert!(listing.len() < 150 * N, "{listing:.2000}");
        assert_eq!(run(&sf(&listing)).0, expected, "{text:.100}");
    }
}

#[test]
fn exponential_types_print_briefly() {
    let doubled = format!("fun [a] (x : a) -> {}", "let x = (x, x) in ".repeat(200));
    let parsed = sf(&format!("{doubled} let rec f (n : int) : int = n in x"));
    assert!(parsed.signature().len() < 20_000);
    assert!(refusal(&format!("{doubled} x + 1")).len() < 1000);

    let levels: String = (0..200).map(|n| format!("type t{}[a] = t{n}[a] * t{n}[a] in ", n + 1)).collect();
    let listing = sf(&format!("type t0[a] = a in {levels} fun (x : t200[int]) -> x")).program.to_string();
    assert!(listing.len() < 20_000 && listing.ends_with("fun (x : t200[int]) -> x\n"), "{listing}");
    assert_eq!(sf(&listing).program.to_string(), listing);
}

#[test]
fn limits_are_named() {
    assert!(refusal(&"(".repeat(1_000_000)).contains("limit of 250000 levels"));
    let far = |levels| format!("fun [a] -> {}fun (x : a) -> x", "fun () -> ".repeat(levels));
    assert!(
        refusal(&far(500)).contains("limit of 500 arrows") && sf(&far(499)).signature().ends_with("a -> a\n")
    );
    assert!(
        refusal(&format!("fun (x : forall a. {}a) -> x", "forall b. ".repeat(501))).contains("limit of 500")
    );
    let huge = Source::from_bytes("huge.sf", &vec![b' '; (64 << 20) + 1]);
    assert!(huge.unwrap_err().to_string().contains("limit of 64 MiB"));
    let doubled = format!("let x = 0 in {} x;", "let x = {x, x} in ".repeat(200));
    assert!(
        Source::new("test.f", &doubled)
            .parse(Syntax::Tapl)
            .unwrap_err()
            .to_string()
            .contains("limit of 1 MiB")
    );
    assert_eq!(refusal(&format!("{}()", "1; ".repeat(100))).matches("error:").count(), 20);
}

#[test]
fn the_manual_has_programs_that_run_and_every_built_in() {
    let manual = fs::read_to_string(root().join("docs/languages.md")).unwrap();
    let block =
        |language| manual.split_once(&format!("```{language}\n")).unwrap().1.split_once("```").unwrap();
    assert_eq!(run(&sf(block("sf").0)).0, "1\n");
    let (program, after) = block("f");
    let (out, _) = run(&Source::new("manual.f", program).parse(Syntax::Tapl).unwrap());
    assert!(after.contains(&format!("```text\n{out}```")), "{out}");

    let words: Vec<_> = manual.split([' ', '`']).collect();
    for op in ferrotal::Op::ALL.iter().filter(|op| op.name() != "mod") {
        assert!(words.contains(&op.name()), "{op:?}");
        let parsed = sf(op.name());
        assert_eq!(sf(&parsed.program.to_string()).signature(), parsed.signature());
    }
}
