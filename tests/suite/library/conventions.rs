//! Well-typed uses of `cbuv::convention` that no pass makes. None may panic.

use ferrotal::cbuv::convention::*;
use ferrotal::cbuv::{self, Build, Cbuv, Match};
use ferrotal::types::{cbuv::Uniform, *};
use ferrotal::{Failure, Is, Options, Program, Scope, Term};

type Number = IntVal<Int>;

/// Runs `look`, and then finishes and runs a program that has no part of what it built.
fn aside(look: impl for<'s> FnOnce(&Scope<'s, Cbuv>)) {
    let program = Program::new(|b| {
        look(b);
        b.main(b.ret(b.int(1)))
    });
    assert_eq!(result(program).unwrap(), 1);
}

fn result(program: Program<Cbuv, Number>) -> Result<i64, Failure> {
    program.lint().unwrap();
    Ok(program.interpret(&Options::default(), &mut std::io::sink())?.value.as_int().unwrap())
}

fn plan() -> Plan {
    let mut plan = Plan::default();
    (plan.arity, plan.argument_shapes, plan.result_shapes, plan.fields) = (4, 4, 4, 4);
    plan
}

#[test]
fn a_variable_of_a_complex_type_can_be_taken_apart() {
    type Choice = Sum<HList![Uniform<Int>, Uniform<Str>]>;
    aside(|b| {
        b.bind(b.rep::<Pair<Number, Number>>(), |b, x| {
            assert_eq!(b.fields(x).len(), 2);
            b.fields(x).split().0
        });
        b.bind(b.rep::<Choice>(), |b, x| {
            assert!(b.either(x).is_ok());
            assert_eq!(summand(b, b.rep::<Sum<HList![Int, Str]>>(), x, |index, _| index.position()), 0);
            b.widen(b.rep::<Number>(), x)
        });
    });
}

#[test]
fn an_operation_can_be_given_a_variable_for_its_operands() {
    aside(|b| {
        Operation::of(b, ferrotal::prim::add(), |layout, add| {
            b.bind(layout.types().1, |b, operands| {
                add.apply(b, operands);
                operands
            });
        });
    });
}

#[test]
fn the_shapes_of_an_empty_sum_can_be_matched() {
    /// Matches the others after each summand, and counts their shapes.
    fn others<'s, U: Ty, P: Ty>(b: &Scope<'s, Cbuv>, layout: Layout<'s, U, P>, found: &mut Vec<usize>) {
        layout.matching(b, |view| match view {
            LayoutView::Boxed(_, contents) => others(b, contents, found),
            LayoutView::Summands(.., rest) => {
                let code = b.on_shapes(rest, |b, _| b.on_top());
                assert!(b.same(b.second(b.type_of(code)), b.rep::<Top>()).is_some());
                found.push(rest.shapes(b));
                others(b, rest, found);
            }
            _ => {}
        });
    }
    aside(|b| {
        let mut found = Vec::new();
        Convention::planned(b, b.rep::<Returner<Bool>>(), plan(), |convention| {
            convention.matching(b, |view| {
                let ConventionView::Returns(_, _, layout) = view else { panic!("it returns") };
                others(b, layout, &mut found);
            });
        });
        assert_eq!(found, [1, 0]);
    });
}

#[test]
fn a_group_that_defines_something_other_than_a_thunk_fails_when_it_runs() {
    struct Never;
    impl Workers<Holds> for Never {
        fn worker<'s, B: Ty, Q: Ty>(
            &self,
            _: &Scope<'s, Cbuv>,
            _: Held<'s, Thunk<B>>,
            _: Convention<'s, B, Q>,
        ) -> Term<'s, Match, Q> {
            panic!("no worker is needed")
        }
    }
    let program = Program::new(|b| {
        let types = b.rep_of_kind::<HList![Thunk<Returner<Int>>, Int], _>();
        b.main(b.define_workers(
            types,
            |_| plan(),
            Never,
            |b, all| {
                let Held::Value(boxed) = all.clone().split().1.split().0 else { panic!("it is no function") };
                (all, b.unbox(boxed, b.on_int(b.bind(b.rep(), |b, n| b.on_eval(b.ret(n))))))
            },
        ))
    });
    assert!(result(program).is_err());
}

#[test]
fn an_embedded_computation_returns_only_if_its_source_does() {
    fn returns<B: Known>() -> bool {
        Scope::<Cbuv>::scratch(|b| {
            let comp =
                Term::<cbuv::Comp, _>::placeholder(b, b.apply::<ferrotal::types::cbuv::Embed, B, _>(b.rep()));
            Callee::<B>::uniform(b, comp).matching(b, |_, view| matches!(view, ConventionView::Returns(..)))
        })
    }
    assert!(returns::<Returner<Int>>());
    assert!(!returns::<Fun<Int, Returner<Int>>>());
    assert!(!returns::<Eval<Returner<Int>>>());
}

#[test]
fn a_family_is_not_inverted_where_two_formers_meet() {
    ferrotal::family! { Kept { Fun<A, B> => Fun<B, A>; } }
    ferrotal::family! { Merged { Thunk<B> => Ref<B>; } }
    ferrotal::family! { Dropped { Thunk<B> => B; } }
    fn is_inverted<F: Family, T: Known>() -> bool {
        Scope::<Cbuv>::scratch(|b| {
            let image = b.apply::<F, T, _>(b.rep());
            ferrotal::fresh(b, |(name, ..)| Is::<T, T>::from_image::<F, Ref<Hole>, _>(name, image).is_some())
        })
    }
    assert!(is_inverted::<Kept, Ref<Int>>());
    assert!(!is_inverted::<Kept, Array<Int>>());
    assert!(!is_inverted::<Merged, Thunk<Int>>());
    assert!(!is_inverted::<Dropped, Thunk<Ref<Int>>>());
}
