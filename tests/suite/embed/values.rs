//! What crosses, and that it survives the collector.

use super::{by_every_route, libraries, options, start};
use ferrotal::embed::{Data, Exports, Function, Imports, Sum3};
use ferrotal::{Failure, prelude::*, types::Known};
use std::fmt::Debug;

/// Each value goes in, out to an import, back in, and out again. The program must also find it equal to
/// the one that it makes from the text beside it, so the two sides agree on its form.
fn assert_crosses<A: Data + Clone + Debug>(prelude: &str, ty: &str, cases: &[(A, &str)])
where
    Fun<Int, Fun<A::Ty, Pair<A::Ty, Pair<A::Ty, Int>>>>: Known + Exports,
    for<'h> <Fun<Int, Fun<A::Ty, Pair<A::Ty, Pair<A::Ty, Int>>>> as Exports>::Functions<'h>:
        Into<Function<'h, fn(i64, A) -> (A, (A, i64))>>,
{
    let own: String =
        cases.iter().zip(0..).map(|((_, text), i)| format!("if i = {i} then {text} else ")).collect();
    let text = format!(
        "{prelude} type t = {ty} in import echo : t -> t in
         fun (i : int) (x : t) -> let own = {own} fail [t] \"\" in (echo x, (own, compare [t] own (echo x)))"
    );
    for library in libraries::<Fun<Int, Fun<A::Ty, Pair<A::Ty, Pair<A::Ty, Int>>>>>(&text) {
        for stress in [false, true] {
            let function =
                start(&library, Imports::new().define("echo", |x: A| x), &options(1 << 24, stress)).into();
            for ((value, _), i) in cases.iter().zip(0..) {
                let found = function.call(i, value.clone()).unwrap();
                assert_eq!(format!("{found:?}"), format!("{:?}", (value, (value, 0))), "{ty}");
            }
        }
    }
}

#[test]
fn scalars_cross() {
    let (least, most) = (-1 << 62, (1 << 62) - 1);
    assert_crosses::<i64>(
        "",
        "int",
        &[(0, "0"), (least, "-4611686018427387904"), (most, "4611686018427387903")],
    );
    let floats = [(1.5, "1.5"), (-0.0, "-0."), (1e300, "1e300"), (5e-324, "5e-324"), (f64::NAN, "nan")];
    assert_crosses::<f64>("", "float", &floats);
    let strings =
        [("".into(), r#""""#), ("8 bytes.".into(), r#""8 bytes.""#), ("né\0".into(), r#""né\000""#)];
    assert_crosses::<String>("", "string", &strings);
    assert_crosses("", "unit * bool * bool", &[(((), true, false), "((), true, false)")]);
}

#[test]
fn sums_cross_in_either_form() {
    // Code that sees a summand as a variable changes the form of every sum of that width.
    let generic = "let left [a] (x : a) = inj 0 [a + a] x in let right [a] (x : a) = inj 1 [a + a] x in
                   let keep = ref_new [(forall a. a -> a + a) * (forall a. a -> a + a)] (left, right) in
                   ref_set [(forall a. a -> a + a) * (forall a. a -> a + a)] keep (right, left);";
    for prelude in ["", generic] {
        assert_crosses(prelude, "bool", &[(false, "false"), (true, "i > 0")]);
        assert_crosses::<Option<(i64, f64)>>(
            prelude,
            "unit + int * float",
            &[(None, "inj 0 [t] ()"), (Some((1, 1e300)), "inj 1 [t] (i, 1e300)")],
        );
        let nested = [(Ok(0), "inj 0 [t] i"), (Err(Some(true)), "inj 1 [t] (inj 1 [unit + bool] true)")];
        assert_crosses::<Result<i64, Option<bool>>>(prelude, "int + (unit + bool)", &nested);
    }
    let wide = [
        (Sum3::Inj0((2,)), "inj 0 [t] (2,)"),
        (Sum3::Inj1(()), "inj 1 [t] ()"),
        (Sum3::Inj2(0.5), "inj 2 [t] 0.5"),
    ];
    assert_crosses::<Sum3<(i64,), (), f64>>("", "tuple[int] + unit + float", &wide);
}

#[test]
fn arrays_cross_in_either_form() {
    // A package that hides a float keeps arrays from holding them bare.
    let hidden = "let keep = ref_new [exists a. a] (pack [float] [exists a. a] 1.) in
                  ref_set [exists a. a] keep (pack [int] [exists a. a] 1);";
    for prelude in ["", hidden] {
        let floats = [(vec![], "array_empty [float] ()"), (vec![1e300; 2], "array_make [float] 2 1e300")];
        assert_crosses::<Vec<f64>>(prelude, "array[float]", &floats);
    }
    assert_crosses::<Vec<i64>>("", "array[int]", &[(vec![7; 5000], "array_make [int] 5000 7")]);
    let nested =
        [(vec![vec!["a".into(); 3]; 1100], r#"array_make [array[string]] 1100 (array_make [string] 3 "a")"#)];
    assert_crosses::<Vec<Vec<String>>>("", "array[array[string]]", &nested);
}

#[test]
fn a_large_array_keeps_its_young_elements() {
    let text = "fun (words : array[string]) -> let junk = array_make [int] 100 0 in
                array_set [string] words 0 (string_of_array junk); words";
    let mut words: Vec<_> = (0..50_000).map(|n| n.to_string()).collect();
    for library in libraries::<Fun<Array<Str>, Array<Str>>>(text) {
        let function = start(&library, Imports::new(), &options(1 << 24, false));
        for _ in 0..3 {
            let found = function.call(words.clone()).unwrap();
            words[0] = "\0".repeat(100);
            assert!(found == words);
        }
    }
}

#[test]
fn what_does_not_fit_the_other_side_is_a_failure() {
    let text = "import big : unit -> int in
        (fun (n : int) -> n + big (), fun (s : string) -> s ^ \"\\255\",
         fun (n : int) -> array_make [array[int]] n (array_make [int] n 0))";
    for library in libraries::<Tuple<HList![Fun<Int, Int>, Fun<Str, Str>, Fun<Int, Array<Array<Int>>>]>>(text)
    {
        let (add, extend, square) =
            start(&library, Imports::new().define("big", || i64::MIN), &options(1 << 20, false));
        assert!(matches!(add.call(1 << 62), Err(Failure::IntegerRange(0x4000_0000_0000_0000))));
        assert!(matches!(add.call(0), Err(Failure::IntegerRange(i64::MIN))));
        assert!(matches!(extend.call("a".into()), Err(Failure::NotUtf8)));
        assert!(matches!(extend.call("a".repeat(2 << 20)), Err(Failure::OutOfMemory { .. })));
        assert_eq!(extend.retype::<fn(Vec<u8>) -> Vec<u8>>().call(vec![200]).unwrap(), [200, 255]);
        assert!(matches!(square.call(10_000), Err(Failure::OutOfMemory { .. })));
        assert_eq!(square.call(2).unwrap(), [[0; 2]; 2]);
    }
}

type Item = Tuple<HList![Str, Array<Float>, Sum<HList![Unit, Pair<Int, Str>]>]>;

#[test]
fn values_survive_between_calls_under_stress() {
    let item = |n: i64| {
        (
            format!("item {n}"),
            vec![n as f64 * 1e200; n as usize % 4],
            (n % 3 > 0).then(|| (n, "x".repeat(n as usize))),
        )
    };
    for library in by_every_route::<Pair<Fun<Int, Fun<Item, Unit>>, Fun<Int, Item>>>(include_str!(
        "../../embed/store.sf"
    )) {
        let echo = |text: String, floats: Vec<f64>, pair: Option<(i64, String)>| (text, floats, pair);
        let (put, get) = start(&library, Imports::new().define("echo", echo), &options(1 << 20, true));
        for n in 0..80 {
            put.call(n % 16, item(n)).unwrap();
            let earlier = (n - 15).max(0);
            let (text, floats, pair) = item(earlier);
            assert_eq!(get.call(earlier % 16).unwrap(), (format!("{text}#{}", earlier % 16), floats, pair));
        }
    }
}

#[test]
fn instances_have_their_own_heaps_and_limits() {
    let text = "let kept = ref_new [string] \"\" in
                fun (n : int) -> let old = ref_get [string] kept in ref_set [string] kept (string_make n 0); string_length old";
    for library in libraries::<Fun<Int, Int>>(text) {
        let fill = || {
            let all =
                Vec::from_iter((0..8).map(|_| start(&library, Imports::new(), &options(1 << 20, false))));
            all.iter().zip(300_000..).for_each(|(keep, n)| assert_eq!(keep.call(n).unwrap(), 0));
            all.iter().zip(300_000..).for_each(|(keep, n)| assert_eq!(keep.call(1).unwrap(), n));
        };
        std::thread::scope(|scope| _ = [scope.spawn(fill), scope.spawn(fill)]);
    }
}
