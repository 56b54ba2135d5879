//! What a user of the library does first.

use super::kernel::checked_result;
use ferrotal::block::{Closed, CodePass, Cps, Hoisted, Pass, keep};
use ferrotal::testing::{Behaviour, Features, for_all};
use ferrotal::{Rejected, Stage, Staged, Unequal, prelude::*, types::Id};
use std::error::Error;

const POLYMORPHIC: &str = include_str!("../../cases/run/lists.sf");

fn result<T: Ty>(program: &Program<Sf, T>) -> ferrotal::Value {
    program.interpret(&Options::default(), &mut std::io::sink()).unwrap().value
}

#[test]
fn text_is_read_at_a_named_type() {
    let refusal: Rejected = "\n  fun (x : int) -> x\n".parse::<Program<Sf, Int>>().unwrap_err();
    let error = &refusal.diagnostics()[0];
    assert_eq!((error.start(), error.message()), ((2, 3), "expected `int`, found `int -> int`"));
    assert!("1 +".parse::<Program<Sf, Int>>().unwrap_err().to_string().starts_with("<text>:1:"));
    assert!("".parse::<AnyProgram<Sf>>().is_err());

    let identity: Program<Sf, All<Fun<Var<U0>, Var<U0>>>> = "fun [t] (x : t) -> x".parse().unwrap();
    assert_eq!(format!("{identity:?}"), r#"Program { type: "forall t. t -> t", .. }"#);
}

#[test]
fn results_are_rust_values() {
    let program: AnyProgram<Sf> = r#"(1, (2.5, "é", true), (), array_make [int] 2 7)"#.parse().unwrap();
    let value = Staged::from(program).interpret(&Options::default(), &mut std::io::sink()).unwrap().value;
    assert_eq!(value.to().ok(), Some((1, (2.5, "é".to_owned(), true), (), vec![7, 7])));
    assert_eq!(
        value.to::<(i64, i64)>().unwrap_err().to_string(),
        "the result cannot be read as `(i64, i64)`"
    );

    let bytes = result(&Program::new(|b| b.string([0xff].into())));
    assert!(bytes.to::<String>().is_err() && bytes.to::<ferrotal::Value>().unwrap() == bytes);
}

#[test]
fn shorthands_mean_what_they_say() {
    let program = Program::<Sf, _>::new(|b| {
        let factorial = b.fix(b.rep::<Int>(), b.rep::<Int>(), |b, f, n| {
            let rest = b.app(f, b.op(prim::sub(), hlist![n, b.int(1)]));
            b.if_else(b.op(prim::lt(), hlist![n, b.int(2)]), b.int(1), b.op(prim::mul(), hlist![n, rest]))
        });
        let [no, yes] = [false, true].map(|is| b.if_else(b.bool(is), b.int(1), b.int(0)));
        b.pair(b.app(factorial, b.int(5)), b.pair(no, yes))
    });
    assert_eq!(result(&program).to().ok(), Some((120, (0, 1))));
}

#[test]
fn an_unproved_equation_is_checked_at_run_time() {
    fn successor<T: Ty>(program: &Program<Sf, T>) -> Result<Program<Sf, Int>, Unequal> {
        Program::try_new(|b| {
            let term = b.read(program).rewrite(b, &mut Copy);
            let is = b.check_same(b.type_of(term), b.rep::<Int>())?;
            Ok(b.op(prim::add(), hlist![term.cast(is), b.int(1)]))
        })
    }
    assert_eq!(checked_result(successor(&Program::new(|b| b.int(41))).unwrap()), "42");
    let error: Box<dyn Error + Send + Sync> = successor(&Program::new(|b| b.unit())).unwrap_err().into();
    assert_eq!(error.to_string(), "the types `unit` and `int` differ");
}

struct Copy;
impl Rewrite for Copy {}

family! {
    Unchanged {}
}
impl Translate for Copy {
    type Family = Unchanged;
    type Carry = Unit;
    sf::keep!(abs, app, ty_abs, ty_app);
}

fn translated<T: Ty>(program: &Program<Sf, T>) -> Program<Sf, Apply<Unchanged, T>> {
    Program::new(|b| b.read(program).translate(b, &mut Copy, b.unit()))
}

#[derive(Debug, Default, PartialEq)]
struct Variables {
    bound: u32,
    used: Vec<u32>,
}
impl Inspect for Variables {
    fn binder(&mut self) -> u32 {
        self.bound += 1;
        self.bound
    }
    fn occurrence(&mut self, mark: u32) {
        self.used.push(mark);
    }
}

#[test]
fn an_analysis_sees_every_kind_of_binder() {
    let program: AnyProgram<Sf> = "
        fun (p : exists t. t) (s : int + int) ->
        let rec f (x : int) : int = g x and g (y : int) : int = f y in
        unpack [t] v = p in
        case s of { l -> f l | r -> let _ = (v, v) in r }"
        .parse()
        .unwrap();
    let used = vec![4, 5, 3, 6, 1, 2, 3, 8, 7, 7, 9];
    assert_eq!(program.inspect(Variables::default()), Variables { bound: 10, used });
}

#[test]
fn a_pass_with_no_cases_changes_nothing() {
    for_all(40, Features::ALL, |it| {
        let copy = it.program.rewrite(&mut Copy);
        assert_eq!(copy.inspect(Variables::default()), it.program.inspect(Variables::default()));
        assert_eq!(Behaviour::interpreted(&copy.into()), it.behaviour);
    });
}

#[test]
fn passes_take_deep_programs_on_a_small_stack() {
    const DEPTH: u32 = 10_000;
    let text = format!("let x = 0 in {} x", "let x = (x + 1, 0).0 in ".repeat(DEPTH as usize));
    let work = move || {
        let program = translated(&text.parse::<Program<Sf, Int>>().unwrap().rewrite(&mut Copy));
        (program.inspect(Variables::default()).bound, result(&program).as_int())
    };
    let thread = std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap();
    assert_eq!(thread.join().unwrap(), (DEPTH + 1, Some(DEPTH.into())));
}

macro_rules! copies {
    ($($pass:ident: $language:ident, $functions:ident;)*) => {$(
        struct $pass;
        impl Pass for $pass {
            type From = $language;
            type To = $language;
            type Map = Id;
            keep!($functions, if0, case, label, jump, call, tail_call);
        }
    )*};
}
copies!(CopyCps: Cps, functions; CopyClosed: Closed, code; CopyHoisted: Hoisted, code;);
impl CodePass for CopyClosed {
    keep!(closure, inst);
}
impl CodePass for CopyHoisted {
    keep!(closure, inst);
}

#[test]
fn a_user_s_pass_fits_in_at_every_stage() {
    for_all(20, Features::ALL, |it| {
        let mut pipeline = Pipeline::default();
        (pipeline.lint, pipeline.optimise) = (true, it.behaviour.output.len() % 2 == 0);
        let mut program = Staged::from(it.program.clone());
        for stage in [Stage::Sf, Stage::Cps, Stage::Closure, Stage::Hoisted] {
            program = match pipeline.lower(program, stage).unwrap() {
                Staged::Sf(p) => p.rewrite(&mut Copy).into(),
                Staged::Cps(p) => p.translate(&mut CopyCps).into(),
                Staged::Closure(p) => p.translate(&mut CopyClosed).into(),
                Staged::Hoisted(p) => p.translate(&mut CopyHoisted).into(),
                other => panic!("{other:?} is not at {stage}"),
            };
        }
        assert_eq!(Behaviour::at(Stage::Tal, &pipeline, program), it.behaviour);
    });
}

#[test]
fn no_lemma_runs_without_lint() {
    let [off, on] = [false, true].map(|lint| {
        let mut pipeline = Pipeline::default();
        pipeline.lint = lint;
        pipeline.compile(POLYMORPHIC.parse::<AnyProgram<Sf>>().unwrap()).unwrap();
        (pipeline.lemmas > 0, pipeline.timings.iter().any(|(name, _)| *name == "lint"))
    });
    assert_eq!((off, on), ((false, false), (true, true)));
}

#[test]
fn a_compiled_program_runs_many_times_and_on_other_threads() {
    let text =
        "let r = ref_new [int] 0 in ref_set [int] r (ref_get [int] r + 1); print_int (ref_get [int] r); 7";
    let program: Program<Sf, Int> = text.parse().unwrap();
    let assembly = std::thread::spawn(|| Pipeline::default().compile(program).unwrap()).join().unwrap();
    let run = || Behaviour::of(|out| Ok(assembly.interpret(&Options::default(), out)?.value));
    let runs =
        std::thread::scope(|scope| [(); 3].map(|()| scope.spawn(run)).map(|thread| thread.join().unwrap()));
    assert_eq!(runs.to_vec(), vec![Behaviour { output: "1".into(), ending: Ok("7".into()) }; 3]);
}
