//! The programs in examples/, each of which checks its own result, and their passes on any program.

use super::outside::{files, root};
use ferrotal::testing::{Behaviour, Features, for_all};
use ferrotal::{Staged, prelude::*};

macro_rules! examples {
    ($($name:ident $path:literal)*) => {
        $(
            #[path = $path]
            mod $name;

            #[test]
            fn $name() {
                $name::main().unwrap();
            }
        )*

        #[test]
        fn every_example_is_run() {
            let found = files(&root().join("examples"), "rs");
            let found: Vec<_> = found.iter().map(|path| path.file_stem().unwrap()).collect();
            assert_eq!(found, [$(stringify!($name)),*]);
        }
    };
}
examples! {
    block_pass "../../../examples/block_pass.rs"
    check_pass "../../../examples/check_pass.rs"
    common_subexpressions "../../../examples/common_subexpressions.rs"
    count_calls "../../../examples/count_calls.rs"
    fold "../../../examples/fold.rs"
    new_language "../../../examples/new_language.rs"
    peephole "../../../examples/peephole.rs"
    type_checker "../../../examples/type_checker.rs"
    unused_variables "../../../examples/unused_variables.rs"
}

fn assert_behaves(program: impl Into<Staged>, expected: &Behaviour) {
    let program = program.into();
    program.lint().unwrap();
    assert_eq!(&Behaviour::interpreted(&program), expected);
}

#[test]
fn local_rules_keep_behaviour() {
    for_all(60, Features::ALL, |it| {
        assert_behaves(it.program.bottom_up(|b, e| fold::fold(b, e).unwrap_or(e)), &it.behaviour);
        assert_behaves(it.program.bottom_up(peephole::peephole), &it.behaviour);
    });
}

#[test]
fn sharing_keeps_behaviour() {
    for_all(60, Features::ALL, |it| {
        let shared = it.program.with(|program| common_subexpressions::eliminate(&program).hide());
        assert_behaves(shared, &it.behaviour);
    });
}

#[test]
fn effects_and_terms_out_of_scope_are_not_shared() {
    for text in [
        "let r = ref_new [int] 0 in let a = ref_get [int] r in ref_set [int] r 1; a + ref_get [int] r",
        "let f (x : int) = (let a = x * x in a) + x * x in f 2",
    ] {
        let program: Program<Sf, Int> = text.parse().unwrap();
        assert_eq!(common_subexpressions::eliminate(&program).to_string(), program.to_string());
    }
}

/// It would not end if the table were copied at each `let`, or a key compared with each other one.
#[test]
fn a_long_chain_is_shared() {
    let lets: String = (0..20_000).map(|i| format!("let a = x + {i} in let b = x + {i} in ")).collect();
    let program: Program<Sf, Fun<Int, Int>> = format!("fun (x : int) -> {lets}b").parse().unwrap();
    let mut left = 0;
    common_subexpressions::eliminate(&program).for_each::<Expr>(|b, e| {
        left += e.matching(b, |view| u32::from(matches!(view, ExprView::Define(..))))
    });
    assert_eq!(left, 20_000);
}

#[test]
fn counting_calls_keeps_behaviour() {
    for_all(60, Features::ALL, |it| {
        let result = it.program.with(|program| {
            let counted = count_calls::count_calls(&program);
            Program::<Sf, _>::new(|b| b.fst(copy(b, b.read(&counted)))).hide()
        });
        assert_behaves(result, &it.behaviour);
    });
}

fn copy<'s, T: Ty>(b: &Scope<'s, Sf>, e: Input<'s, Expr, T>) -> Term<'s, Expr, T> {
    e.descend(b, |b, e| copy(b, e))
}

#[test]
fn the_type_checker_reports_errors_under_binders() {
    for (text, error) in [
        ("fun x int y", "`y` is not bound"),
        ("generic a (fun x b x)", "the type `b` is not bound"),
        ("generic a (fun x int (app x x))", "`int` is not a function type"),
        ("instance 1 int", "`int` is not a generic type"),
        ("fun x int", "the text ends too soon"),
        ("1 2", "`2` follows the program"),
    ] {
        assert_eq!(type_checker::check(text).err().as_deref(), Some(error));
    }
    let program = Staged::from(type_checker::check("app (instance (generic a (fun x a x)) int) 42").unwrap());
    program.lint().unwrap();
    let outcome = program.interpret(&Options::default(), &mut std::io::sink()).unwrap();
    assert_eq!(outcome.value.to::<i64>().unwrap(), 42);
}

#[test]
fn a_hidden_type_cannot_escape_from_a_body_whose_type_is_found() {
    let unpack = |body: &str| {
        AnyProgram::<Sf>::try_new(|b| {
            let package = b.pack(b.rep::<Int>(), b.rep::<Exists<Var<U0>>>(), b.int(1));
            fresh(b, |(n, ..)| {
                let body = n.unpack_bind(b, b.type_of(package), |b, _, x| match body {
                    "contents" => Ok(AnyTerm::new(x)),
                    "number" => Ok(AnyTerm::new(b.int(2))),
                    _ => Err("fails"),
                })?;
                Ok(AnyTerm::new(b.unpack(package, body.ok_or("escapes")?)))
            })
        })
    };
    let types = ["number", "contents", "other"].map(|body| unpack(body).map(|program| program.show_type()));
    assert_eq!(types, [Ok("int".into()), Err("escapes"), Err("fails")]);
}
