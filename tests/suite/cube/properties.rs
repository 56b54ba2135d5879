//! The checker against a model, and the notes' theorems, on generated files of each corner.

use super::generate::{self, File};
use super::model::Term;
use ferrotal::Source;
use ferrotal::cube::*;
use ferrotal::passes::cube::{cps, direct_style, reduce, reducts};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use std::cell::Cell;

fn for_each_file(cases: u32, property: impl Fn(&File, &Program<Cube>, Corner)) {
    for corner in Corner::ALL {
        let config = Config { cases, failure_persistence: None, max_shrink_iters: 200, ..Config::default() };
        let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
        let result = runner.run(&proptest::collection::vec(any::<u8>(), 40..200), |choices| {
            let file = generate::file(corner, &choices);
            property(&file, &read(&file.with(&file.term), corner), corner);
            Ok(())
        });
        result.unwrap_or_else(|failure| panic!("in the corner {corner}: {failure}"));
    }
}

#[track_caller]
fn read(text: &str, corner: Corner) -> Program<Cube> {
    let mut options = Options::default();
    options.corner = corner;
    parse(&Source::new("generated", text), &options).unwrap_or_else(|error| panic!("{error}\nin\n{text}"))
}

#[track_caller]
fn assert_same(a: &Program<Cube>, b: &Program<Cube>) {
    assert!(a.same_up_to_renaming(b), "{a}\nis not\n{b}");
}

/// The same declarations before another term.
fn with_term(program: &Program<Cube>, term: &str) -> String {
    let text = program.to_string();
    format!("{}{term}", &text[..text.rfind(";\n").map_or(0, |at| at + 2)])
}

/// A term that checks just if `term` has the type `ty`.
fn annotated(term: &str, ty: &str) -> String {
    format!(r"(\(it : {ty}) -> it) ({term})")
}

#[test]
fn types_and_normal_forms_are_those_of_the_model() {
    let dependent = Cell::new(0);
    for_each_file(40, |file, program, corner| {
        assert_eq!(program.corner(), corner);
        assert_same(&read(&program.to_string(), corner), program);
        assert_same(
            &program.normalise().unwrap(),
            &read(&file.with(&file.context.normal(&file.term)), corner),
        );
        let (found, ty) = (program.show_type().unwrap(), file.context.type_of(&file.term));
        if ty == Term::Box {
            return assert_eq!(found, "□");
        }
        assert_same(&read(&(file.declarations.clone() + &found), corner), &read(&file.with(&ty), corner));
        let is_object = |term: &Term| !file.context.type_of(term).is_kind();
        dependent.set(dependent.get() + usize::from(ty.arguments().iter().any(is_object)));

        let short = program.normalise_with_eta().unwrap().show_term();
        read(&(file.declarations.clone() + &annotated(&short, &found)), Corner::CoC);
    });
    assert!(
        dependent.get() >= 10,
        "only {} of the terms have a type that mentions an object",
        dependent.get()
    );
}

/// Theorems 1 and 2: `⟨O⟩ : ¬¬⟨C⟩` and `⟨C⟩ : ⟨K⟩`, and legal CPS terms are legal in the same corner.
#[test]
fn the_translation_has_the_translated_type_in_the_same_corner() {
    for_each_file(20, |file, program, corner| {
        let spelt = cps(program).unwrap().to_cube().unwrap();
        assert_same(&read(&spelt.to_string(), corner), &spelt);
        let ty = file.context.type_of(&file.term);
        if ty != Term::Box {
            let text = spelt.to_string();
            let answer = text.split(' ').nth(1).unwrap();
            let translated = cps(&read(&file.with(&ty), corner)).unwrap().to_cube().unwrap().show_term();
            let ty =
                if ty.is_kind() { translated } else { format!("(({translated}) -> {answer}) -> {answer}") };
            read(&with_term(&spelt, &annotated(&spelt.show_term(), &ty)), Corner::CoC);
        }
    });
}

#[test]
fn direct_style_after_cps_is_the_identity() {
    for_each_file(40, |_, program, _| {
        let translated = cps(program).unwrap();
        assert_same(&direct_style(&translated).unwrap(), program);
        assert!(Program::from_cube(&translated.to_cube().unwrap()).unwrap().same_up_to_renaming(&translated));
    });
}

/// Theorem 3. Each reduct has been checked at the old type, and goes back to a term of the same meaning.
#[test]
fn each_single_step_stays_in_the_language() {
    let steps = Cell::new(0);
    for_each_file(8, |_, program, corner| {
        let (normal, mut current) = (program.normalise().unwrap().show_term(), cps(program).unwrap());
        let means_the_same = |reduct: &Program<Cps>| {
            assert!(corner.includes(reduct.corner()));
            assert_eq!(direct_style(reduct).unwrap().normalise().unwrap().show_term(), normal);
        };
        means_the_same(&reduce(&current).unwrap());
        // Later rounds start from terms that no translation gives.
        for _ in 0..3 {
            let mut all: Vec<_> = reducts(&current).map(Result::unwrap).collect();
            all.iter().for_each(means_the_same);
            assert!(all.iter().all(|reduct| !reduct.same_up_to_renaming(&current)));
            steps.set(steps.get() + all.len());
            current = if all.is_empty() { break } else { all.swap_remove(all.len() / 2) };
        }
    });
    assert!(steps.get() > 500, "only {} steps", steps.get());
}

/// Contracts one redex of objects in the cube, knowing nothing of CPS.
struct Contract(Cell<Option<usize>>);
type In<'s> = Input<'s, Object, Cube, Cube>;

impl Translate for Contract {
    type From = Cube;
    type To = Cube;

    fn operand<'s>(&self, b: &Scope<'s, Cube>, o: In<'s>) -> ferrotal::cube::Piece<'s, Object> {
        o.matching(|view| match view {
            ObjectView::App(f, n)
                if let ObjectView::Lambda(f) = f.view()
                    && self.0.replace(self.0.get().and_then(|left| left.checked_sub(1))) == Some(0) =>
            {
                self.operand(b, f.apply(n).unwrap())
            }
            ObjectView::App(f, n) => b.app(self.operand(b, f), self.argument(b, n)),
            ObjectView::Lambda(f) => b.lambda(self.abstraction(b, f, Self::operand)),
            ObjectView::Var(x) => x,
        })
    }

    fn object<'s>(&self, b: &Scope<'s, Cube>, o: In<'s>) -> ferrotal::cube::Piece<'s, Object> {
        self.operand(b, o)
    }
}

/// Theorem 3 again, with the cube's own β in place of the language's.
#[test]
fn the_cubes_steps_on_a_cps_term_give_cps_terms() {
    for_each_file(5, |_, program, _| {
        let (normal, mut current) =
            (program.normalise().unwrap().show_term(), cps(program).unwrap().to_cube().unwrap());
        for chosen in [5, 0, 2, 0, 1, 0] {
            current = current.translate(&Contract(Some(chosen).into())).unwrap();
            let back = direct_style(&Program::from_cube(&current).unwrap()).unwrap();
            assert_eq!(back.normalise().unwrap().show_term(), normal);
        }
        let back = direct_style(&Program::from_cube(&current.normalise().unwrap()).unwrap()).unwrap();
        assert_eq!(back.show_term(), normal);
    });
}

/// With its assumptions as parameters, an object is closed.
#[test]
fn erasure_reaches_verified_assembly() {
    for_each_file(6, |file, program, _| {
        if program.class() != Class::Object {
            return;
        }
        let declared = file.context.0.iter().rev();
        let closed = declared.fold(file.term.clone(), |body, (ty, value)| match value {
            Some(value) => body.with(value),
            None => super::model::bind(super::model::Former::Lam, ty.clone(), body),
        });
        let mut pipeline = ferrotal::Pipeline::default();
        pipeline.lint = true;
        let erased = read(&super::model::show(&closed, 0), Corner::CoC).erase().unwrap();
        let outcome = pipeline.compile(erased).unwrap().interpret(&Default::default(), &mut std::io::sink());
        assert_eq!(outcome.unwrap().value.to_string(), "<fun>");
    });
}
