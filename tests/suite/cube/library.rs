//! The cube from Rust: builders, a pass that is wrong, and the CPS language as text.

use ferrotal::cube::*;
use ferrotal::passes::cube::{cps, direct_style, reduce, reducts};
use ferrotal::{Source, Syntax};

static_assertions::assert_impl_all!(Program<Cube>: Send, Sync);
static_assertions::assert_impl_all!(Error: Send, Sync);

fn read(text: &str) -> Program<Cube> {
    text.parse().unwrap()
}

#[test]
fn text_reads_no_file_unless_it_is_given_a_place() {
    let source = Source::new("text", "./tests/cube/imports/lib/Nat/three.cube");
    let refusals =
        [parse(&source, &Options::default()).unwrap_err(), source.parse(Syntax::Cube).unwrap_err()];
    assert!(refusals.iter().all(|refusal| refusal.to_string().contains("may read none")), "{refusals:?}");
    let mut options = Options::default();
    options.path = Some(concat!(env!("CARGO_MANIFEST_DIR"), "/not-there.cube").into());
    assert_eq!(parse(&source, &options).unwrap().observe().unwrap(), Observed::Number(3));
}

#[test]
fn a_source_gives_the_executable_and_the_cubes_type() {
    let parsed =
        Source::new("text", r"\(a : *) -> \(let : a) -> \(f : a) -> let").parse(Syntax::Morte).unwrap();
    assert_eq!(parsed.signature(), "∀(a : *) → ∀(let_ : a) → ∀(f : a) → a\n");
    assert_eq!(parsed.program.show_type(), "bool");
}

#[test]
fn a_name_given_to_a_builder_captures_nothing() {
    let program = Program::<Cube>::build(|b| {
        let a = b.assume_constructor("not a name", b.star());
        let body =
            b.over_object("_", a, |b, outer| b.lambda(b.over_object("_", b.arrow(a, a), |_, _| outer)));
        b.lambda(body)
    });
    let program = program.unwrap();
    assert_eq!(program.show_term(), "λ(_ : not_a_name) → λ(_ : not_a_name → not_a_name) → _@1");
    assert!(read(&program.to_string()).same_up_to_renaming(&program));
}

/// `f N`, where `f : A -> A` and `N` is chosen.
fn call(argument: usize) -> Result<Program<Cps>, Error> {
    Program::build(|b: &Top<Cps>| {
        let [a, other] = ["A", "B"].map(|name| b.assume_constructor(name, b.star()));
        let [f, x, y] =
            [("f", b.arrow(a, a)), ("x", a), ("y", other)].map(|(name, ty)| b.assume_object(name, ty));
        let [x, y] = [x, y].map(|it| b.object_argument(b.run(it, b.k())));
        let last = if argument == 3 { b.push(x, b.k()) } else { b.k() };
        b.suspend(b.run(f, b.push([x, y, b.constructor_argument(a), x][argument], last)))
    })
}

#[test]
fn the_cps_checker_refuses_what_is_well_sorted_and_ill_typed() {
    assert_eq!(direct_style(&call(0).unwrap()).unwrap().show_term(), "f x");
    let messages = [
        "expected `A`, found `B`",
        "expected `A`, found `*`",
        "expected a function, found a term of type `A`",
    ];
    for (argument, message) in (1..).zip(messages) {
        let error = call(argument).unwrap_err();
        assert_eq!((error.kind(), &*error.to_string()), (ErrorKind::IllTyped, message));
    }
}

/// Takes a function for its result, which is well sorted, well scoped and even well typed.
struct DropArguments;

impl Translate for DropArguments {
    type From = Cube;
    type To = Cube;

    fn operand<'s>(&self, b: &Scope<'s, Cube>, o: Input<'s, Object, Cube, Cube>) -> Piece<'s, Object> {
        match o.view() {
            ObjectView::App(f, _) => self.operand(b, f),
            ObjectView::Lambda(f) => b.lambda(self.abstraction(b, f, Self::operand)),
            ObjectView::Var(x) => x,
        }
    }

    fn object<'s>(&self, b: &Scope<'s, Cube>, o: Input<'s, Object, Cube, Cube>) -> Piece<'s, Object> {
        self.operand(b, o)
    }
}

#[test]
fn a_pass_that_changes_the_type_gives_no_program() {
    let program = read("assume A : *; assume f : A -> A; assume x : A; f x");
    assert_eq!(program.translate(&DropArguments).unwrap_err().to_string(), "expected `A`, found `A → A`");
}

const CONTEXT: &str = "assume R : *; assume A : *; assume z : (A -> R) -> R;";

#[test]
fn the_notes_example_reduces_to_a_computation() {
    let start = cps(&read(r"assume A : *; assume z : A; (\(x : A) -> x) z")).unwrap();
    let steps: Vec<_> =
        std::iter::successors(Some(start), |it| reducts(it).next().map(Result::unwrap)).collect();
    let normal = Program::<Cps>::from_cube(&read(&format!(r"{CONTEXT} \(k : A -> R) -> z k"))).unwrap();
    assert_eq!(steps.len(), 6);
    assert!(steps[5].same_up_to_renaming(&normal) && reduce(&steps[0]).unwrap().same_up_to_renaming(&normal));
}

#[test]
fn a_term_outside_the_grammar_is_not_cps() {
    let control = r"\(k : A -> R) -> (\(j : A -> R) -> z k) k";
    let bare_argument = r"(\(x : (A -> R) -> R) -> \(k : A -> R) -> x k) z";
    for term in [control, bare_argument, r"\(x : A) -> x", "A -> A", "R"] {
        let error = Program::<Cps>::from_cube(&read(&format!("{CONTEXT} {term}"))).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NotCps, "{term}");
    }
}
