//! Programs whose types mention the formers of another language, or put one where it does not belong.

use ferrotal::asm::Module;
use ferrotal::{AnyProgram, Index, Options, Pipeline, Program, Route, Source, Stage, Staged, hlist, prim};
use ferrotal::{Failure, cbpv, cbuv, sf, types::*};

/// Parses what a program displays, if its stage has a reader.
fn read_back(program: &Staged) -> Option<Staged> {
    let text = program.to_string();
    let source = Source::new("printed", &text);
    let read: Result<Staged, String> = match program {
        Staged::Sf(_) => text.parse::<AnyProgram<sf::Sf>>().map(Into::into).map_err(|e| e.to_string()),
        Staged::Cbpv(_) => cbpv::parse(&source).map(Into::into).map_err(|e| e.to_string()),
        Staged::Cbuv(_) => cbuv::parse(&source).map(Into::into).map_err(|e| e.to_string()),
        Staged::Verified(_) => {
            text.parse::<Module>().map(|module| module.verify().unwrap().into()).map_err(|e| e.to_string())
        }
        _ => return None,
    };
    Some(read.unwrap_or_else(|error| panic!("{error}\nin\n{text}")))
}

fn result(program: &Staged) -> String {
    program.interpret(&Options::default(), &mut std::io::sink()).unwrap().value.to_string()
}

/// The type of a program of a tree language that has a reader.
fn type_of(program: &Staged) -> Option<String> {
    match program {
        Staged::Sf(program) => Some(program.show_type()),
        Staged::Cbpv(program) => Some(program.show_type()),
        Staged::Cbuv(program) => Some(program.show_type()),
        _ => None,
    }
}

/// By every route and at every stage, the program lints, prints, reads back and gives `expected`.
pub fn check(program: impl Into<Staged>, expected: &str) {
    let program = program.into();
    for (via, by_name) in [(Route::Cps, false), (Route::Cbpv, false), (Route::Cbpv, true)] {
        for optimise in [false, true] {
            let mut pipeline = Pipeline::default();
            (pipeline.via, pipeline.by_name, pipeline.optimise, pipeline.lint) =
                (via, by_name, optimise, true);
            for &stage in Stage::ALL.iter().filter(|&&stage| program.stage().leads_to(stage)) {
                let lowered = pipeline.lower(program.clone(), stage);
                let lowered = lowered.unwrap_or_else(|error| panic!("{error}\nat {stage}, for\n{program}"));
                assert_eq!(result(&lowered), expected, "{lowered}");
                if let Some(read) = read_back(&lowered) {
                    assert_eq!(
                        (result(&read), type_of(&read)),
                        (expected.into(), type_of(&lowered)),
                        "{lowered}"
                    );
                }
                #[cfg(feature = "native")]
                if let Staged::Verified(assembly) = &lowered {
                    let executable = ferrotal::native::Executable::new(assembly).unwrap();
                    let outcome = executable.run(&Options::default(), &mut std::io::sink());
                    assert_eq!(outcome.unwrap().to_string(), expected, "{lowered}");
                }
            }
        }
    }
}

/// `X` as a parameter, a summand, an element and a type argument.
fn in_system_f<X: Known>() {
    use sf::Build;
    let program = Program::<sf::Sf, _>::new(|b| {
        let x = b.rep::<X>();
        let sum = b.fill::<Sum<HList![Hole, Int]>, _, _>(x);
        let twice = b.fun(x, |b, x| b.pair(x, x));
        let read = b.fun(b.fill::<Ref<Hole>, _, _>(x), |b, cell| b.op(prim::ref_get(x), hlist![cell]));
        let constant = b.ty_abs(b.ty_bind::<_, Int>(|b, _| b.int(2)));
        let fields = hlist![
            b.inj(sum, Index::of(U1::new()), b.int(1)),
            b.ty_app(b.lambda(constant), x),
            b.op(prim::array_empty(x), hlist![]),
            twice,
            read,
        ];
        b.tuple(b.each(fields))
    });
    check(program, "(inj 1 1, 2, [||], <fun>, <fun>)");
}

/// `X` as the type of a value and as that of a computation.
fn in_cbpv<X: Known>() {
    use cbpv::Build;
    let program = Program::<cbpv::Cbpv, _>::new(|b| {
        let x = b.rep::<X>();
        let as_value = b.abs(b.bind(x, |b, x| b.ret(x)));
        let as_computation = b.abs(b.bind(b.fill::<Thunk<Hole>, _, _>(x), |b, thunk| b.force(thunk)));
        let absurd = b.abs(b.bind(b.rep::<Sum<HNil>>(), |b, none| b.case(none, b.arms(x, hlist![]))));
        let fields = hlist![b.thunk(as_value), b.thunk(as_computation), b.thunk(absurd)];
        b.main(b.ret(b.tuple(b.each(fields))))
    });
    check(program, "(<fun>, <fun>, <fun>)");
}

/// `X` at a place of each kind.
fn in_cbuv<X: Known>() {
    use cbuv::Build;
    type Atoms = Sum<HList![Unit, RefVal<Hole>, IntVal<Hole>, FloatVal<Hole>, Hole]>;
    type Calls = With<With<Eval<Hole>, EvalRun<Hole>>, Hole>;
    let program = Program::<cbuv::Cbuv, _>::new(|b| {
        let x = b.rep::<X>();
        let atoms = b.inj(b.fill::<Atoms, _, _>(x), Index::of(U0::new()), b.tuple(b.each(hlist![])));
        let calls = b.clos(b.on_void(b.fill::<Calls, _, _>(x)));
        let held = b.clos(b.on_int(b.bind(b.fill::<IntVal<Hole>, _, _>(x), |b, n| b.on_eval(b.ret(n)))));
        b.main(b.ret(b.tuple(b.each(hlist![atoms, calls, held]))))
    });
    check(program, "(inj 0 (), <fun>, <fun>)");
}

/// No translation leaves `Fun` or `All` in a block language, but a pass may put them there.
fn in_cps<X: Known>() {
    use ferrotal::block::{Cps, Frame};
    let program = Program::<Cps, _>::from_block(|site| {
        site.main::<Frame, _>(site.fill::<Array<Hole>, _, _>(site.rep::<X>()), |b, halt| {
            let empty = prim::array_empty(b.rep::<X>());
            let array = b.prim(empty, hlist![]);
            b.goto(halt.label(), hlist![array])
        })
    });
    check(program, "[||]");
}

macro_rules! formers {
    ($($name:ident: $ty:ty;)*) => {$(
        mod $name {
            use super::*;

            #[test]
            fn system_f() {
                in_system_f::<$ty>();
            }
            #[test]
            fn call_by_push_value() {
                in_cbpv::<$ty>();
            }
            #[test]
            fn call_by_unboxed_value() {
                in_cbuv::<$ty>();
            }
            #[test]
            fn continuation_passing_style() {
                in_cps::<$ty>();
            }
        }
    )*};
}
type A = Var<U0>;
formers! {
    int: Int;
    float: Float;
    string: Str;
    natural: Natural;
    top: Top;
    void: Void;
    tuple: Pair<Void, Int>;
    sum: Sum<HList![Top]>;
    function: Fun<Fun<Int, Int>, Int>;
    forall: All<Fun<IntVal<A>, Fun<RefVal<A>, A>>>;
    exists: Exists<Pair<RefVal<A>, Thunk<A>>>;
    mu: Mu<Sum<HList![A, Eval<A>]>>;
    empty_mu: Mu<A>;
    cell: Ref<Returner<Int>>;
    array: Array<Top>;
    cont: Cont<HList![]>;
    generic_cont: Cont<HCons<Int, Poly<HCons<A, Ret<Fun<A, A>>>>>>;
    code: Code<Poly<Ret<A>>>;
    closed_thunk: Code<HList![Returner<Int>]>;
    closure: Closure<Int, Str>;
    packed_closure: ClosureOf<HList![Int]>;
    packed_non_closure: Exists<Closure<A, A>>;
    thunk: Thunk<Int>;
    returner: Returner<Returner<Int>>;
    with: With<Int, Returner<Int>>;
    ref_val: RefVal<Int>;
    int_val: IntVal<Str>;
    float_val: FloatVal<Float>;
    boxed: Boxed<Int>;
    boxed_structure: Boxed<Pair<Int, Natural>>;
    boxed_atom: Boxed<IntVal<Int>>;
    eval: Eval<Void>;
    eval_run: EvalRun<Returner<Int>>;
    procedure: Proc<Int>;
}

#[test]
fn a_type_variable_may_stand_for_a_computation() {
    let text = include_str!("../../foreign/computation-variable.cbpv");
    check(cbpv::parse(&Source::new("test", text)).unwrap(), "7");
}

#[test]
fn a_call_under_eval_run_may_return() {
    let text = include_str!("../../foreign/run-that-returns.cbuv");
    check(cbuv::parse(&Source::new("test", text)).unwrap(), "3");
}

#[test]
fn a_shared_type_may_use_its_variable_at_two_kinds() {
    let text = include_str!("../../foreign/two-kinds.cbuv");
    let program = cbuv::parse(&Source::new("test", text)).unwrap();
    assert!(Staged::from(program.clone()).to_string().starts_with("type "));
    check(program, "1");
}

#[test]
fn the_names_of_formers_are_not_reserved() {
    let text = include_str!("../../foreign/names.sf");
    check(text.parse::<AnyProgram<sf::Sf>>().unwrap(), "(4, <fun>)");
}

/// Nesting finds what one former cannot: brackets, and variables at places of several kinds.
#[test]
fn every_former_may_stand_inside_every_other() {
    let formers = Vec::from_iter(include_str!("../../foreign/formers.txt").lines());
    for outer in &formers {
        let parameters = formers
            .iter()
            .map(|inner| format!("(_ : {})", outer.replace('?', &format!("({})", inner.replace('?', "a")))));
        let text = format!("fun [a] {} -> 1", Vec::from_iter(parameters).join(" "));
        check(text.parse::<AnyProgram<sf::Sf>>().unwrap(), "<fun>");
    }
}

/// Their order depends on the machine, so only that they differ is fixed.
#[test]
fn packages_that_hide_different_types_are_unequal() {
    let program: AnyProgram<sf::Sf> = include_str!("../../foreign/packages.sf").parse().unwrap();
    for &stage in Stage::ALL {
        let lowered = Pipeline::default().lower(program.clone(), stage).unwrap();
        if matches!(stage, Stage::CbnCps | Stage::Direct) {
            let outcome = lowered.interpret(&Options::default(), &mut std::io::sink());
            assert!(matches!(outcome, Err(Failure::CompareFunction)), "at {stage}");
        } else {
            assert_eq!(result(&lowered), "true", "at {stage}");
        }
    }
}

#[test]
fn a_misused_escape_is_an_error() {
    let sf = |text: &str| text.parse::<AnyProgram<sf::Sf>>().map(drop).unwrap_err().to_string();
    let cbuv = |text: &str| cbuv::parse(&Source::new("test", text)).map(drop).unwrap_err().to_string();
    for (error, expected) in [
        (sf("fun (x : %Thunc[int]) -> x"), "`Thunk`"),
        (sf("fun (x : %With[int]) -> x"), "`%With` takes 2 arguments, and has 1"),
        (sf("fun (x : %Cont[-> int, int]) -> x"), "expected `]`"),
        (sf("fun (x : %Cont[a, [a]]) -> x"), "the type `a` is not defined"),
        (sf("fun (x : %With[int, int]) -> x.0"), "`%With[int, int]`"),
        (cbuv("ret val (1 : %(Int : ref val))"), "`Val %(Int : ref val)` is expected"),
        (
            cbuv(
                "ret val clos [Val %(Box 1 : int val) -> Up 1] { (val x) .eval -> unbox x as () in ret () }",
            ),
            "has the representation `int`, not `ref`",
        ),
    ] {
        assert!(error.contains(expected), "{error}");
    }
}
