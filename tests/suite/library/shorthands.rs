//! Shorthands for singletons and values.

use ferrotal::{prelude::*, types::kind::Row};

#[test]
fn singletons_are_made_from_their_parts() {
    Scope::<Sf>::scratch(|b| {
        let (int, string, row) = (b.rep::<Int>(), b.rep::<Str>(), b.rep_of_kind::<HList![Int, Str], Row>());
        assert_eq!(b.show(int.arrow(b, string)), "int -> string");
        assert_eq!(b.show(string.pair(b, int)), "string * int");
        assert_eq!(b.show(row.tuple(b)), "int * string");
        assert_eq!(b.show(row.sum(b)), "int + string");
    });
}

#[test]
fn a_position_is_an_index_only_at_its_own_type() {
    Scope::<Sf>::scratch(|b| {
        let row = b.rep_of_kind::<HList![Int, Str, Int], Row>();
        let found = [0, 1, 2, 3].map(|at| row.index(b, at, b.rep::<Int>()).map(Index::position));
        assert_eq!(found, [Some(0), None, Some(2), None]);
    });
}

#[test]
fn a_value_has_nothing_left_to_run() {
    let cases = [
        (r#"(1, 2.5, "a", true)"#, true),
        ("fun (x : int) -> x / 0", true),
        ("fun [a] -> 1 / 0", true),
        ("pack [int] [exists a. a] 1", true),
        ("fold [mu a. int] 1", true),
        ("fold [mu a. int] (1 + 1)", false),
        ("(1, (2, 3 + 4))", false),
        ("fst (1, 2)", false),
        ("let x = 1 in x", false),
    ];
    for (text, expected) in cases {
        text.parse::<AnyProgram<Sf>>().unwrap().transform(|b, e| {
            let built = e.to_term(b);
            assert_eq!([e.is_value(b), built.is_value(b)], [expected; 2], "{text}");
            built
        });
    }
}
