//! Use counts, effects, free variables, and equality up to renaming.

use super::traversals::parse;
use ferrotal::data::{Kind, NodeId, Store};
use ferrotal::rewrite::{Effect, Effects};
use ferrotal::testing::{Features, for_all};
use ferrotal::{passes, prelude::*};
use std::{cell::Cell, collections::HashMap};

#[test]
fn every_kind_of_binder_has_its_uses_counted() {
    let program = parse(
        "let rec even (n : int) : int = if0 n then 1 else odd (n - 1)
         and odd (n : int) : int = if0 n then 0 else even (n - 1) + odd 0
         and spare (n : int) : int = spare n in
         unpack [t] p = pack [int] [exists t. t] 1 in let q = (p, p) in even (even 2)",
    );
    let (uses, mut found) = (program.uses(), Vec::new());
    program.for_each::<Expr>(|b, e| {
        e.matching(b, |view| match view {
            ExprView::DefineRec(_, group) => {
                found.extend(uses.of_group(b, group).iter().flat_map(|it| [it.in_definitions, it.in_body]));
            }
            ExprView::Unpack(_, _, body) => found.push(uses.of_contents(b, body)),
            ExprView::Define(_, _, body) => found.push(uses.of(b, body)),
            _ => {}
        })
    });
    assert_eq!(found, [1, 2, 2, 0, 1, 0, 2, 0]);
}

#[test]
fn a_built_term_has_the_uses_effect_and_free_variables_of_its_source() {
    for_all(30, Features::ALL, |it| {
        let uses = it.program.uses();
        it.program.top_down::<Expr>(|b, e, pass| {
            let term = pass.descend(b, e);
            let mut captured: Vec<_> =
                e.captures(b).iter().flat_map(|x| x.with(|x| x.free_variables(b))).collect();
            captured.sort();
            assert_eq!(captured.len(), e.free_variables(b).len());
            assert_eq!((term.free_variables(b), term.effect(b)), (captured, e.effect(b)));
            fresh(b, |(n0, n1, ..)| {
                if let (ExprView::Define(_, _, old), ExprView::Define(_, _, new)) =
                    (e.view(n0), term.view(n1))
                {
                    assert_eq!(new.uses(b), uses.of(b, old));
                }
            });
            term
        });
    });
}

#[test]
fn effects_are_those_of_what_runs() {
    for (text, effect) in [
        ("let x = (1 + 2, \"a\" ^ \"b\") in if fst x < 2 then 1 else 2", Effect::Pure),
        ("fun (x : int) -> print_int x", Effect::Pure),
        ("fun [a] -> print_int 1", Effect::Pure),
        ("let rec f (x : int) : int = f x in f", Effect::Pure),
        ("ref_get [int] (ref_new [int] 1)", Effect::Reads),
        ("(1, print_int 2)", Effect::Acts),
        ("if true then 1 else 1 / 0", Effect::Acts),
        ("let rec f (x : int) : int = f x in f 1", Effect::Acts),
        ("(fun [a] -> 1) [int]", Effect::Acts),
    ] {
        assert_eq!(parse(text).effect(), effect, "{text}");
    }
    for (text, effect) in
        [("(1 + 2, fun (x : int) -> x / 0)", Effect::Pure), ("(1 + 2, 1 / 0)", Effect::Acts)]
    {
        parse(text).with(|program| {
            let cbpv = passes::cbpv::by_value(&program);
            let (closed, normal) = (passes::cbpv::closure_convert(&cbpv), passes::ccnf::normalise(&cbpv));
            assert_eq!([cbpv.effect(), closed.effect(), normal.effect()], [effect; 3], "{text}");
        });
    }
}

mod ticks {
    use ferrotal::types::*;

    ferrotal::language! {
        pub Ticks, programs are Action;
        sort Action {
            skip() -> Unit;
            tick() -> Unit;
            both(left: Action<Unit>, right: Action<Unit>) -> Unit;
        }
    }
}

thread_local!(static ASKED: Cell<usize> = const { Cell::new(0) });

impl Effects for ticks::Ticks {
    fn effect(rule: &str, premises: Effect) -> Effect {
        ASKED.set(ASKED.get() + 1);
        if rule == "tick" { Effect::Acts } else { premises }
    }
}

#[test]
fn a_language_is_asked_once_about_each_term() {
    use ticks::{Action, Build, Ticks};
    let chain =
        |skips| Program::<Ticks, Unit>::new(|b| (0..skips).fold(b.tick(), |all, _| b.both(all, b.skip())));
    let mut pure = 0;
    chain(1000).bottom_up::<Action>(|b, e| (pure += usize::from(e.is_pure(b)), e).1);
    assert_eq!((pure, ASKED.get()), (1000, 2001));
    assert!(chain(3).alpha_eq(&chain(3)) && !chain(3).alpha_eq(&chain(4)));
}

#[test]
fn programs_are_equal_if_only_names_differ() {
    let classes: [&[&str]; 12] = [
        &["fun (x : int) (y : int) -> x - y", "fun (y : int) (x : int) -> y - x"],
        &["fun (x : int) (y : int) -> y - x"],
        &["fun (x : int) (y : int) -> x - x"],
        &["fun (x : int) (y : int) -> x + y"],
        &["let f [a] [b] = array_empty [a] in 0", "let g [b] [a] = array_empty [b] in 0"],
        &["let f [a] [b] = array_empty [b] in 0"],
        &["let id [c] = 0 in fun [a] [b] -> id [a * b]"],
        &["let id [c] = 0 in fun [a] [b] -> id [b * a]"],
        &["let rec f (x : int) : int = g x and g (x : int) : int = x in f"],
        &["let rec f (x : int) : int = f x and g (x : int) : int = x in f"],
        &["(0.0, \"a\")"],
        &["(0.0, \"b\")"],
    ];
    let all: Vec<_> =
        (0..).zip(classes).flat_map(|(at, texts)| texts.iter().map(move |text| (at, *text))).collect();
    for (&(i, left), &(j, right)) in all.iter().flat_map(|left| all.iter().map(move |right| (left, right))) {
        let (one, other) = (parse(left), parse(right));
        assert_eq!(one.alpha_eq(&other), i == j, "{left} and {right}");
        // A hash sees only the innermost variable of a type.
        assert!((one.alpha_hash() == other.alpha_hash()) == (i == j) || i + j == 13, "{left} and {right}");
        Scope::<Sf>::scratch(|b| {
            let [one, other] = [&one, &other]
                .map(|it| it.with(|it| AnyTerm::new(b.read::<Terms<Expr>, _, _>(&it).to_term(b))));
            let is_same = one.with(|one| other.with(|other| one.alpha_eq(b, other).is_some()));
            assert_eq!(is_same, i == j, "{left} and {right}");
        });
    }
}

#[test]
fn a_term_that_is_there_twice_equals_two_copies() {
    let shared = Program::<Sf, _>::new(|b| {
        let generic = b.ty_fun(b.rep::<All<Fun<Var<U0>, Var<U0>>>>(), |b, a, _| b.fun(a, |_, x| x));
        b.pair(generic, generic)
    });
    let copies = parse("((fun [a] (x : a) -> x), (fun [b] (y : b) -> y))");
    let shared = shared.hide();
    assert!(
        shared.alpha_eq(&copies) && copies.alpha_eq(&shared) && shared.alpha_hash() == copies.alpha_hash()
    );
}

/// A term written out, with each bound variable as the number of its binder.
fn written(store: &Store, term: NodeId) -> Vec<String> {
    use std::hash::BuildHasher;
    fn ty(
        store: &Store,
        it: ferrotal::data::TypeId,
        name: &impl Fn(ferrotal::data::VarId) -> String,
    ) -> String {
        let parts = store.type_parts(it).map(|parts| parts.map(|part| ty(store, part, name)).concat());
        let former = rustc_hash::FxBuildHasher.hash_one(store.former(it));
        store.as_type_variable(it).map_or(format!("({former} {})", parts.unwrap_or_default()), name)
    }
    let mut bound = Vec::new();
    let words = store.walk(term).map(|node| {
        match store.kind(node) {
            Kind::Bind { var, .. } | Kind::TyBind { var, .. } => bound.push(var),
            Kind::Unpack { ty_var, var, .. } => bound.extend([ty_var, var]),
            Kind::Rec { vars, .. } => bound.extend(store.slice(vars)),
            _ => {}
        }
        let name = |var| format!("{:?}", bound.iter().rposition(|&it| it == var).ok_or(var));
        let variable = if let Kind::Var(var) = store.kind(node) { name(var) } else { String::new() };
        let head = rustc_hash::FxBuildHasher.hash_one(store.head(node));
        format!("{head} {variable} {}", ty(store, store.node_type(node), &name))
    });
    words.collect()
}

#[test]
fn terms_have_one_class_just_if_they_are_written_alike() {
    for_all(25, Features::ALL, |it| {
        let twice = it.program.with(|it| {
            Program::<Sf, _>::new(|b| {
                let e = b.read::<Terms<Expr>, _, _>(&it);
                b.pair(e.to_term(b), e.to_term(b))
            })
            .hide()
        });
        let (mut by_text, mut by_class) = (HashMap::new(), HashMap::new());
        twice.for_each::<Expr>(|b, e| {
            let (text, class) = (e.read_data(b, written), e.class(b).number());
            assert_eq!(by_text.entry(text).or_insert(e.id()), by_class.entry(class).or_insert(e.id()));
        });
    });
}
