//! Tables, kinds of handle and views of types.

use super::kernel::checked_result;
use ferrotal::storage::{Both, Classes, Either, Gather, Kept, Map, Maybe, Own, Owned};
use ferrotal::types::{Poly, Ret, Thunk, kind};
use ferrotal::view::{RowView, SignatureView};
use ferrotal::{Many, Marks, Reps, TypeView, prelude::*};

#[test]
fn an_entry_that_is_added_under_a_binder_stays_there() {
    let program = Program::<Sf, Int>::new(|b| {
        let int = b.rep::<Int>();
        let table = Table::<Reps, Terms<Expr>>::default().with(b, int, b.int(1));
        let inner = b.let_in(b.int(20), |b, x| {
            let inner = table.with(b, int, x);
            assert!(inner.get(b, b.rep::<Float>()).is_none());
            inner.get(b, int).unwrap()
        });
        b.op(prim::add(), hlist![inner, table.get(b, int).unwrap()])
    });
    assert_eq!(checked_result(program), "21");
}

#[test]
fn terms_are_keys_by_their_structure() {
    Scope::<Sf>::scratch(|b| {
        let sum = |n| b.op(prim::add(), hlist![b.int(1), b.int(n)]).class(b);
        let identity = || b.fun(b.rep::<Int>(), |_, x| x).class(b);
        let (mut map, function) = (Map::<Classes, Marks>::default(), identity());
        map.insert(b, sum(2), 0);
        map.insert(b, function, 1);
        map.insert(b, b.float(0.0).class(b), 2);
        map.insert(b, b.op(prim::array_empty(b.rep::<Int>()), HNil).class(b), 3);
        map.insert(b, b.bool(true).class(b), 4);
        assert_eq!([map.get(b, sum(2)), map.get(b, sum(3))], [Some(0), None]);
        assert_eq!([map.get(b, function), map.get(b, identity())], [Some(1), Some(1)]);
        assert_eq!([map.get(b, b.float(0.0).class(b)), map.get(b, b.float(-0.0).class(b))], [Some(2), None]);
        assert_eq!(map.get(b, b.op(prim::array_empty(b.rep::<Int>()), HNil).class(b)), Some(3));
        assert_eq!(map.get(b, b.op(prim::array_empty(b.rep::<Str>()), HNil).class(b)), None);
        assert_eq!([map.get(b, b.bool(true).class(b)), map.get(b, b.bool(false).class(b))], [Some(4), None]);
        assert_eq!(map.get(b, b.int(0).class(b)), None);
    });
}

#[test]
fn a_key_of_another_program_finds_nothing() {
    let mut map = Map::<Reps, Marks>::default();
    Scope::<Sf>::scratch(|b| map.insert(b, b.rep::<Ref<Int>>(), 1));
    Scope::<Sf>::scratch(|b| assert_eq!(map.get(b, b.rep::<Ref<Str>>()), None));
}

#[test]
fn pairs_choices_and_own_values_come_back_as_they_went_in() {
    type Kind = Both<Either<Terms<Expr>, Owned<String>>, Maybe<Reps>>;
    Scope::<Sf>::scratch(|b| {
        let first = (Ok(b.int(7)), Some(b.rep::<Int>()));
        let second = (Err(Own::new(b, "text".to_owned())), None);
        let (first, rest) = Many::<Kind, HList![Int, Str]>::two(first, second).split();
        assert_eq!(b.literal(first.0.ok().unwrap()), Some(Literal::Int(7)));
        assert!(b.same(first.1.unwrap(), b.rep::<Int>()).is_some());
        let (second, _) = rest.split();
        assert_eq!((&**second.0.err().unwrap().get(b), second.1.is_none()), ("text", true));
    });
}

#[test]
fn a_wide_value_is_kept_whole() {
    type Wide = ((u32, u32, u32), Result<(u32, u32), ()>, (Option<u32>, Term<'static, Expr, Int>));
    Scope::<Sf>::scratch(|b| {
        for middle in [Ok((4, 5)), Err(())] {
            let (first, second, (third, term)) =
                Kept::<Wide>::new(b, ((1, 2, 3), middle, (Some(6), b.int(7)))).get(b);
            assert_eq!(
                (first, second, third, b.literal(term)),
                ((1, 2, 3), middle, Some(6), Some(Literal::Int(7)))
            );
        }
    });
}

#[test]
fn each_of_ten_thousand_items_is_bound() {
    let program = Program::<Sf, Int>::new(|b| {
        fresh(b, |(n, ..)| {
            let mut items = Gather::<Terms<Expr>, _>::new(n);
            let positions: Vec<_> = (0..10_000).map(|n| items.push::<Int>(b.int(n))).collect();
            items.finish().bind_each::<Terms<Expr>, Expr, Int>(
                b,
                |b, item, rest| b.let_in(item, rest),
                |b, xs| b.op(prim::sub(), hlist![xs.get(positions[9_999]), xs.get(positions[1])]),
            )
        })
    });
    program.lint().unwrap();
    let outcome = program.interpret(&Options::default(), &mut std::io::sink()).unwrap();
    assert_eq!(outcome.value.to_string(), "9998");
}

/// A type in prefix form, from its views alone.
fn spell<'s, T: Ty>(b: &Scope<'s, Sf>, ty: Rep<'s, T>) -> String {
    ty.matching(b, |view| match view {
        TypeView::Int(_) => "int".into(),
        TypeView::Variable => "a".into(),
        TypeView::Fun(_, from, to) => format!("fun {} {}", spell(b, from), spell(b, to)),
        TypeView::Thunk(_, inside) => format!("thunk {}", spell(b, inside)),
        TypeView::Sum(_, row) => format!("sum {}", spell_row(b, row)),
        TypeView::Cont(_, signature) => format!("cont {}", spell_signature(b, signature)),
        TypeView::All(_, all) => {
            b.with_type_variable(|b, a| format!("all {}", spell(b, b.instantiate(all, a))))
        }
        _ => "other".into(),
    })
}

fn spell_row<'s, R: Ty>(b: &Scope<'s, Sf>, row: Rep<'s, R, kind::Row>) -> String {
    row.matching(b, |view| match view {
        RowView::HNil(_) => "end".into(),
        RowView::HCons(_, first, rest) => format!("{} {}", spell(b, first), spell_row(b, rest)),
    })
}

fn spell_signature<'s, S: Ty>(b: &Scope<'s, Sf>, signature: Rep<'s, S, kind::Signature>) -> String {
    signature.matching(b, |view| match view {
        SignatureView::HNil(_) => "end".into(),
        SignatureView::Ret(_, result) => format!("ret {}", spell(b, result)),
        SignatureView::HCons(_, first, rest) => format!("{} {}", spell(b, first), spell_signature(b, rest)),
        SignatureView::Poly(_, poly) => {
            b.with_type_variable(|b, a| format!("poly {}", spell_signature(b, b.instantiate(poly, a))))
        }
    })
}

#[test]
fn a_view_shows_each_part_of_a_type() {
    type Code = ferrotal::types::Cont<Poly<HCons<Var<U0>, Ret<Thunk<Str>>>>>;
    let spelt = Scope::<Sf>::scratch(|b| spell(b, b.rep::<All<Fun<Sum<HList![Int, Var<U0>]>, Code>>>()));
    assert_eq!(spelt, "all fun sum int a end cont poly a ret thunk other");
}
