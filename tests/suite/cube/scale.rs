//! Files that share much, nest deeply or would take for ever.

use crate::cli::command::{Ended, command, piped};
use ferrotal::Source;
use ferrotal::cube::{self, ErrorKind, Observed, Options};
use ferrotal::passes::cube::{cps, direct_style, reduce};
use std::fs;

const NAT: &str = "(forall (a : *) -> (a -> a) -> a -> a)";
const TWO: &str = r"(\(a : *) -> \(s : a -> a) -> \(z : a) -> s (s z))";

/// In `next` and `main`, `#` is the path of the file before.
fn doubling(first: &str, next: &str, main: &str) {
    let folder = tempfile::tempdir().unwrap();
    let texts = [first].into_iter().chain([next; 30]).chain([main]);
    for (index, text) in texts.enumerate() {
        let text = text.replace('#', &format!("./{}.mt", index.saturating_sub(1)));
        fs::write(folder.path().join(format!("{index}.mt")), text).unwrap();
    }
    let run = |words: &str| Ended::of(command(words).arg(folder.path().join("31.mt")), "").success();
    assert_eq!(run("check"), "∀(a : *) → (a → a) → a → a\n");
    assert_eq!(run("run --at cube"), "λ(a : *) → λ(s : a → a) → λ(z : a) → s (s z)\n");
    for way in ["--lint", "-O0", "--at sf", "--at direct"] {
        assert_eq!(run(&format!("run {way}")), "2\n", "{way}");
    }
    for stage in ["cube", "cbn-cps -O0", "direct", "sf", "tal"] {
        assert!(run(&format!("emit {stage}")).len() < 1 << 20, "{stage}");
    }
    assert!(run("report -O1 -o -").len() < 8 << 20);
}

#[test]
fn an_object_imported_along_2_to_the_30_paths() {
    let next = r"\(a : *) -> \(x : a) -> # a (# a x)";
    doubling(r"\(a : *) -> \(x : a) -> x", next, &format!("# {NAT} {TWO}"));
}

#[test]
fn a_type_imported_along_2_to_the_30_paths() {
    doubling(NAT, "# -> #", &format!(r"(\(f : # -> #) -> \(n : {NAT}) -> n) (\(x : #) -> x) {TWO}"));
}

#[test]
fn an_operator_imported_along_2_to_the_30_paths() {
    doubling(r"\(a : *) -> a", r"\(a : *) -> # (# a)", &format!(r"(\(n : # {NAT}) -> n) {TWO}"));
}

/// Definitions of `Nat`, `two` and `tower`, which is 2 to the 2 to the 65,536.
fn tower() -> String {
    format!(
        r"let Nat = {NAT}; let two = {TWO}; let exp = \(n : Nat) -> \(a : *) -> n (a -> a) (two a);
        let tower = exp (exp (exp (exp (exp two))));"
    )
}

fn within(max_steps: u64, text: &str) -> Result<cube::Program<cube::Cube>, ferrotal::Rejected> {
    let mut options = Options::default();
    options.max_steps = max_steps;
    cube::parse(&Source::new("input", text), &options)
}

#[test]
fn a_conversion_that_would_take_for_ever_meets_the_stated_limit() {
    let text = tower() + "assume P : Nat -> *; assume p : P tower;\n(\\(q : P (exp tower)) -> q) p";
    let ended = piped("check --lang cube -", &text);
    let message = "<stdin>:3:29: error: evaluating this passes the limit of 30000000 steps";
    assert!(ended.status == 1 && ended.err.starts_with(message), "{ended:?}");
}

#[test]
fn so_does_a_normal_form_or_a_type() {
    let program = within(100_000, &(tower() + "tower")).unwrap();
    assert_eq!(program.normalise().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(program.observe().unwrap_err().kind(), ErrorKind::Limit);
    let doubled = "let T = T -> T;".repeat(60);
    let program = within(100_000, &format!(r"assume T : *; {doubled} \(x : T) -> x")).unwrap();
    assert_eq!(program.show_type().unwrap_err().kind(), ErrorKind::Limit);
    let refusal = within(100_000, &format!(r"assume T : *; {doubled} \(x : T) -> x *")).unwrap_err();
    assert!(refusal.to_string().contains("expected `T@1`, found `□`"), "{refusal}");
}

/// With no steps but those that each part brings, so the work is counted and not timed.
#[test]
fn the_steps_grow_in_step_with_the_definitions() {
    let mut text = format!(
        r"let Nat = {NAT};
        let n = \(a : *) -> \(s : a -> a) -> \(z : a) -> z;
        let succ = \(n : Nat) -> \(a : *) -> \(s : a -> a) -> \(z : a) -> s (n a s z);
        assume Vec : Nat -> *; assume v : Vec n; assume cons : forall (n : Nat) -> Vec n -> Vec (succ n);"
    );
    text += &"let v = cons n v; let n = succ n;".repeat(2000);
    let program = within(0, &(text + "v")).unwrap();
    let translated = reduce(&cps(&program).unwrap()).unwrap();
    assert!(translated.to_cube().unwrap().size() < 100 * program.size());
    assert!(direct_style(&translated).unwrap().same_up_to_renaming(&program));
}

#[test]
fn deep_terms_need_no_large_stack() {
    let depth = 20_000;
    let numeral =
        format!(r"\(a : *) -> \(s : a -> a) -> \(z : a) -> {}z{}", "s (".repeat(depth), ")".repeat(depth));
    let binders = format!(r"\(a : *) -> {}x@{}", r"\(x : a) -> ".repeat(depth), depth - 1);
    let work = move || {
        for (text, value) in [(numeral, Observed::Number(depth as u64)), (binders, Observed::Function)] {
            let program = within(0, &text).unwrap();
            assert_eq!(program.observe().unwrap(), value);
            let back = direct_style(&reduce(&cps(&program).unwrap()).unwrap()).unwrap().normalise().unwrap();
            assert!(within(0, &back.to_string()).unwrap().same_up_to_renaming(&program));
        }
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
    assert!(within(0, &"(".repeat(300_000)).unwrap_err().to_string().contains("limit of 250000 levels"));
}
