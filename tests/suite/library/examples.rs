//! The programs in examples/, each of which checks its own result, and their passes on any program.

use super::outside::{files, root};
use super::traversals::{assert_is, parse};
use ferrotal::testing::{Behaviour, Features, for_all};
use ferrotal::{Failure, Staged, prelude::*};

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
    count_calls "../../../examples/count_calls.rs"
    cse "../../../examples/cse.rs"
    embed "../../../examples/embed.rs"
    exception_monad "../../../examples/exception_monad.rs"
    fold "../../../examples/fold.rs"
    new_language "../../../examples/new_language.rs"
    peephole "../../../examples/peephole.rs"
    query_language "../../../examples/query_language.rs"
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
        assert_behaves(it.program.fixed_point(10, peephole::simplify).program, &it.behaviour);
    });
}

#[test]
fn peephole_rules_fire_unless_an_effect_would_go() {
    for (text, expected) in [
        ("fst (x / 0, x)", "x / 0"),
        ("snd (x / 0, x)", "snd (x / 0, x)"),
        ("(x / 0 + 0, 0 + x, x - 0)", "(x / 0, 0 + x, x - 0)"),
        ("(fun (y : int) -> x + y) 0", "x"),
        ("(fun (y : int) -> y * y) (x / 0)", "let y = x / 0 in y * y"),
        ("(fun (y : int) (z : int) -> fst (z, y)) 1 x", "x"),
    ] {
        let found = parse(&format!("fun (x : int) -> {text}")).fixed_point(10, peephole::simplify);
        assert_is(&found.program, &format!("fun (x : int) -> {expected}"));
        assert_eq!((found.is_reached, found.fired()), (true, text != expected));
    }
}

#[test]
fn sharing_keeps_behaviour() {
    for_all(60, Features::ALL, |it| assert_behaves(cse::eliminate(&it.program), &it.behaviour));
}

#[test]
fn pure_terms_in_scope_are_shared() {
    let cell = "let r = ref_new [int] x in let a = ref_get [int] r in ref_set [int] r 1; a + ref_get [int] r";
    for (text, expected) in [
        ("(x * x + 1) * (x * x + 1)", "let t = x * x + 1 in t * t"),
        (
            "let a = x * x + 1 in let b = x * x + 2 in a",
            "let t = x * x in let a = t + 1 in let b = t + 2 in a",
        ),
        ("let a = x * x in let b = x * x in let c = a + 1 in b + 1", "let a = x * x in let c = a + 1 in c"),
        ("((fun (y : int) -> x + y), (fun (z : int) -> x + z))", "let f (y : int) = x + y in (f, f)"),
        ("(if x < 0 then 0 else x) * (if x < 0 then 0 else x)", "let t = if x < 0 then 0 else x in t * t"),
        ("let p = (x, 1) in ((x, 1), (), (), true, true)", "let p = (x, 1) in (p, (), (), true, true)"),
        ("if0 x then x * x else x * x", "if0 x then x * x else x * x"),
        ("x / x + x / x", "x / x + x / x"),
        (cell, cell),
    ] {
        let shared = cse::eliminate(&parse(&format!("fun (x : int) -> {text}")));
        assert_is(&shared, &format!("fun (x : int) -> {expected}"));
    }
}

/// A program keeps every node that was made for it, so they count the work of building it.
#[test]
fn the_examples_build_in_step_with_their_input() {
    let each = |n, item: fn(usize) -> String| (0..n).map(item).collect::<String>();
    let shapes: [&dyn Fn(usize) -> String; 4] = [
        &|n| each(n, |i| format!("let a = x + {i} in let b = x + {i} in ")) + "b",
        &|n| format!("({0}x) * ({0}x)", each(n, |i| format!("{i} + "))),
        &|n| each(n, |_| "(fun (x : int) -> ".into()) + "x" + &each(n, |_| ") (fst (x, 1) + 0)".into()),
        &|n| format!("({}x)", each(n, |i| format!("x * {}, ", i / 2))),
    ];
    let passes: [fn(&AnyProgram<Sf>) -> AnyProgram<Sf>; 3] =
        [cse::eliminate, peephole::simplify, |it| it.with(|it| exception_monad::translate(&it).hide())];
    let nodes = |program: &AnyProgram<Sf>| program.with(|it| it.data().nodes_after(0).count());
    for shape in shapes {
        let program = parse(&format!("fun (x : int) -> {}", shape(500)));
        for pass in passes {
            let (read, built) = (nodes(&program), nodes(&pass(&program)));
            assert!(built <= 8 * read, "{built} nodes for {read}");
        }
    }
}

#[test]
fn exceptions_become_values_and_the_rest_is_kept() {
    let mut features = Features::ALL;
    features.handlers = false;
    for_all(100, features, |it| {
        let raised_again = it.program.with(|program| {
            let translated = exception_monad::translate(&program);
            Program::<Sf, _>::new(|b| {
                let outcome = b.read::<Terms<Expr>, _, _>(&translated).to_term(b);
                let ty = exception_monad::Raising::ty(b, program.ty(b));
                let raised = b.bind(b.rep::<Str>(), |b, _| b.op(prim::exit(ty), hlist![b.int(77)]));
                b.case(outcome, b.arms(ty, hlist![raised, b.bind(ty, |_, x| x)]))
            })
            .hide()
        });
        let staged = Staged::from(raised_again);
        staged.lint().unwrap();
        let run = |program: Staged| {
            let mut output = Vec::new();
            (program.interpret(&Options::default(), &mut output).map(|it| it.value.to_string()), output)
        };
        match (run(it.program.clone().into()), run(staged)) {
            ((Err(Failure::Fail(_) | Failure::DivisionByZero), before), (after, output)) => {
                assert!(matches!(after, Err(Failure::Exit(77))) && output == before, "{after:?}");
            }
            (before, after) => assert_eq!(format!("{before:?}"), format!("{after:?}")),
        }
    });
}

#[test]
fn the_examples_are_short_and_plain() {
    for (name, most) in [("cse", 90), ("exception_monad", 130), ("peephole", 50)] {
        let text = std::fs::read_to_string(root().join(format!("examples/{name}.rs"))).unwrap();
        assert!(text.lines().count() <= most, "{name} is too long");
        for word in
            ["macro_rules", "expect(", "unwrap()", "unreachable", "b.same(", "check_same", "has_type", ".at("]
        {
            assert!(!text.contains(word), "{name} has `{word}`");
        }
    }
}

#[test]
fn counting_calls_keeps_behaviour() {
    for_all(60, Features::ALL, |it| {
        let result = it.program.with(|program| {
            let counted = count_calls::count_calls(&program);
            Program::<Sf, _>::new(|b| b.fst(b.read::<Terms<Expr>, _, _>(&counted).to_term(b))).hide()
        });
        assert_behaves(result, &it.behaviour);
    });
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
