//! The printer and the reader that a user's language is given.

use super::extending::{as_plain, as_signals, behaviour, lowered};
use super::languages::{odd::Odd, plain::Plain, signals::Signals};
use super::outside::{files, root};
use ferrotal::testing::{Behaviour, Features, for_all};
use ferrotal::{PlainText, Rejected, Source, Staged, prelude::*};
use std::fs;

/// The program that its text reads back as, which differs from it only in names.
fn read_back<L: PlainText>(program: &AnyProgram<L>) -> AnyProgram<L> {
    let text = program.to_string();
    let copy: AnyProgram<L> = text.parse().unwrap_or_else(|error| panic!("{error}\nin\n{text}"));
    assert!(copy.alpha_eq(program), "{text}\nreads as\n{copy}");
    copy
}

#[test]
fn system_f_goes_to_an_extension_through_text_and_back() {
    let paths = ["cases/run", "cases/fail", "front/run"]
        .map(|it| files(&root().join("tests").join(it), "sf"))
        .concat();
    assert!(paths.len() > 20);
    for path in paths {
        let source = Source::from_bytes("case", &fs::read(&path).unwrap()).unwrap();
        let program = source.parse(ferrotal::Syntax::Sf).unwrap().program;
        lowered(&read_back(&as_signals(&program))).with(|back| back.lint().unwrap());
    }
}

#[test]
fn generated_programs_go_the_same_way() {
    for_all(60, Features::ALL, |it| {
        let back = Staged::from(lowered(&read_back(&as_signals(&it.program))));
        assert_eq!(Behaviour::interpreted(&back), it.behaviour);
    });
}

#[test]
fn text_is_printed_as_it_was_written() {
    for text in [
        "(both -4611686018427387904 (both -0.0 1e21))",
        "(both (real inf) (both (real -inf) (real NaN)))",
        r#"(both "é\n\"" (both (flag true) nothing))"#,
        r#"(host "10.0.0.1" 80 -3 " ")"#,
        "(split (both 1 2) x -> y -> (case y (closed (sealed 1 z -> 2))))",
    ] {
        assert_eq!(text.parse::<AnyProgram<Odd>>().unwrap().to_string(), format!("{text}\n"));
    }
    let program: AnyProgram<Signals> = include_str!("../../languages/signals.txt").parse().unwrap();
    assert_eq!(program.to_string(), include_str!("../../languages/signals.printed"));
    assert_eq!(read_back(&program).to_string(), program.to_string());
}

#[test]
fn names_hide_neither_rules_nor_one_another() {
    use super::languages::odd::Build;
    let program = Program::<Odd, _>::new(|b| {
        let body = b.bind(b.rep::<Int>(), |b, x| {
            b.bind(b.rep::<Int>(), |b, y| {
                b.both(b.nothing(), b.case(b.name(x, "nothing"), b.name(y, "nothing")))
            })
        });
        b.split(b.both(b.number(1), b.number(2)), body)
    });
    assert_eq!(
        read_back(&program.hide()).to_string(),
        "(split (both 1 2) nothing1 -> nothing2 -> (both nothing (case nothing1 nothing2)))\n"
    );
}

#[test]
fn data_tells_programs_apart() {
    let [a, same, other] =
        [r#""a""#, r#"(text "a")"#, r#""b""#].map(|text| text.parse::<AnyProgram<Odd>>().unwrap());
    assert!(a.alpha_eq(&same) && a.alpha_hash() == same.alpha_hash() && !a.alpha_eq(&other));
}

#[test]
fn data_with_no_text_form_is_still_shown() {
    use super::languages::odd::{Build, Point};
    assert_eq!(
        Program::<Odd, _>::new(|b| b.point(Point(1.0, 2.0))).to_string(),
        "(point \"Point(1.0, 2.0)\")\n"
    );
}

fn summary(refusal: Rejected) -> String {
    let [it] = refusal.diagnostics() else { panic!("{refusal}") };
    let head = format!("{}:{}: {}", it.start().0, it.start().1, it.message());
    [&[head], it.notes()].concat().join(" | ")
}

/// Each case is a language and its text, and then the place, the message and the notes.
#[test]
fn bad_text_is_refused_at_its_place() {
    let mut wrong = Vec::new();
    for case in include_str!("../../languages/refused.txt").trim_end().split("\n\n") {
        let (text, expected) = case.split_once('\n').unwrap();
        let refusal = match text.split_once(':').unwrap() {
            ("odd", text) => text.trim().parse::<AnyProgram<Odd>>().err(),
            (_, text) => text.trim().parse::<AnyProgram<Signals>>().err(),
        };
        let found = refusal.map_or("accepted".into(), summary);
        wrong.extend((found != expected).then(|| format!("{text}\n{found}")));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
    let refusal = " nothing ".parse::<Program<Odd, Int>>().unwrap_err();
    assert_eq!(summary(refusal), "1:2: expected `int`, found `unit`");
    let refusal = Source::new("a.odd", "(both 1\n  x)").read::<Odd>().unwrap_err();
    assert!(refusal.to_string().starts_with("a.odd:2:3: error: `x` is not defined"), "{refusal}");
}

/// Each prefix of a program, and the program without each word, is read or refused by the reader itself.
#[test]
fn damaged_text_never_reaches_the_kernel() {
    let text = include_str!("../../languages/signals.txt");
    let words = Vec::from_iter(text.split_inclusive([' ', '(', ')', '{', '}', '[', ']']));
    let without = |at: usize| [&words[..at], &words[at + 1..]].concat().concat();
    let swapped =
        |at: usize| [&words[..at], &[words[at * 7 % words.len()]], &words[at + 1..]].concat().concat();
    let mut refused = 0;
    for damaged in (0..words.len()).flat_map(|at| [words[..at].concat(), without(at), swapped(at)]) {
        if let Err(refusal) = damaged.parse::<AnyProgram<Signals>>() {
            assert!(!refusal.to_string().contains("internal error"), "{damaged}");
            refused += 1;
        }
    }
    assert!(refused > words.len() * 2);
}

#[test]
fn deep_terms_are_read_translated_and_printed() {
    const DEPTH: usize = 30_000;
    let text =
        format!("(define 0 x -> {}x{})", "(define (prim add {x 1}) x -> ".repeat(DEPTH), ")".repeat(DEPTH));
    let program = read_back(&text.parse::<AnyProgram<Signals>>().unwrap());
    assert!(program.to_string().len() < 200 * DEPTH);
    assert_eq!(behaviour(lowered(&program)), DEPTH.to_string());
    let refusal = "(closed ".repeat(250_001).parse::<AnyProgram<Odd>>().unwrap_err();
    assert!(refusal.to_string().contains("nested deeper than the limit"));
}

/// Written out, the type has 2^60 parts.
#[test]
fn shared_types_are_named() {
    let types: String = (0..60).map(|at| format!("type t{} = t{at} * t{at} in ", at + 1)).collect();
    let program = as_plain(&format!("type t0 = int in {types} fun (x : t60) -> 1").parse().unwrap());
    let text = program.to_string();
    assert!(text.len() < 3000, "{text}");
    text.parse::<AnyProgram<Plain>>().unwrap();
}

#[test]
fn type_operators_read_back_without_kinds() {
    let text = "(fun [f : * -> *] (x : f[int]) -> x) [fun a. a * a] (1, 2)";
    assert_eq!(read_back(&as_plain(&text.parse().unwrap())).show_type(), "int * int");
}
