//! Hooks at every term, their state and errors, fixed points, and translations that wrap results.

use ferrotal::rewrite::{Monad, Scoped, TopDown, attempt};
use ferrotal::storage::Classes;
use ferrotal::testing::{Behaviour, Features, for_all};
use ferrotal::types::TypeFn;
use ferrotal::{Staged, ccbpv, prelude::*};
use std::cell::{Cell, RefCell};

pub(super) fn parse(text: &str) -> AnyProgram<Sf> {
    text.parse().unwrap()
}

#[track_caller]
pub(super) fn assert_is(program: &AnyProgram<Sf>, expected: &str) {
    Staged::from(program.clone()).lint().unwrap();
    assert!(program.alpha_eq(&parse(expected)), "{program}is not\n{expected}");
}

fn number<'s, T: Ty>(b: &Scope<'s, Sf>, e: Input<'s, Expr, T>) -> Option<i64> {
    e.matching(b, |view| if let ExprView::Int(_, n) = view { Some(n) } else { None })
}

#[test]
fn each_hook_sees_each_term_once_and_can_keep_it() {
    for_all(30, Features::ALL, |it| {
        let (mut looks, mut ups, downs) = (0, 0, Cell::new(0));
        it.program.for_each::<Expr>(|_, _| looks += 1);
        let up = it.program.bottom_up::<Expr>(|_, e| (ups += 1, e).1);
        let down =
            it.program.top_down::<Expr>(|b, e, pass| (downs.set(downs.get() + 1), pass.descend(b, e)).1);
        assert_eq!((ups, downs.get()), (looks, looks));
        for copy in [up, down, it.program.transform(|b, e| e.to_term(b))] {
            assert!(copy.alpha_eq(&it.program) && copy.alpha_hash() == it.program.alpha_hash());
        }
    });
}

#[test]
fn a_hook_from_the_top_chooses_what_is_visited() {
    let seen = RefCell::new(Vec::new());
    let program = parse("(1, (if0 2 then 3 else 4), fun (x : int) -> 5)").top_down::<Expr>(|b, e, pass| {
        seen.borrow_mut().extend(number(b, e));
        e.matching(b, |view| match view {
            ExprView::If0(_, _, _, other) => pass.on(b, other),
            ExprView::Lambda(_, function) => b.lambda(pass.on(b, function)),
            _ => pass.descend(b, e),
        })
    });
    assert_is(&program, "(1, 4, fun (x : int) -> 5)");
    assert_eq!(seen.into_inner(), [1, 4, 5]);
}

/// How many variables are in scope.
struct Variables(i64);
impl<L: ferrotal::Grammar> Scoped<L> for Variables {
    type In<'s> = i64;
    fn start<'s>(self) -> Self::In<'s> {
        self.0
    }
    fn inside<'i, 's: 'i>(count: &Self::In<'s>) -> Self::In<'i> {
        *count
    }
    fn closed(_: &i64) -> Self {
        Variables(0)
    }
    fn bind<'s>(count: &mut Self::In<'s>, _: &Scope<'s, L>, _: AnyTerm<'s, L::Variables>) {
        *count += 1;
    }
}

#[test]
fn state_is_told_of_every_binder_and_ends_with_it() {
    let text = |[a, b, c, d, e, f, g]: [i64; 7]| {
        format!(
            "((let x = {a} in {b}), {c}, (let rec f (x : int) : int = {d} and g (x : int) : int = x in {e}),
              (if true then {f} else {f}), (unpack [t] y = pack [int] [exists t. t] {a} in {g}))"
        )
    };
    let counted = parse(&text([9; 7])).top_down_with::<Expr, _>(Variables(0), |b, e, pass| {
        e.matching(b, |view| match view {
            ExprView::Int(is, _) => b.int(*pass.state()).cast(is),
            _ => pass.descend(b, e),
        })
    });
    assert_is(&counted, &text([0, 1, 0, 3, 2, 1, 1]));
}

#[test]
fn state_may_hold_handles() {
    type Named<'s> = Table<'s, Classes, Terms<Expr>>;
    let program = parse("fun (x : int) -> (let a = x * x in x * x) + x * x");
    let shared = program.top_down_with::<Expr, _>((Named::default(), ()), |b, e, pass| {
        let named = &pass.state().0;
        e.matching(b, |view| match view {
            _ if let Some(x) = named.get(b, e.class(b)) => x,
            ExprView::Define(_, value, body) => b.let_in(pass.on(b, value), |b, x| {
                pass.with((Named::with(named, b, value.class(b), x), ())).on(b, body.open(b, x))
            }),
            _ => pass.descend(b, e),
        })
    });
    assert_is(&shared, "fun (x : int) -> (let a = x * x in a) + x * x");
}

#[test]
fn a_hook_enters_closed_code_with_what_is_left_of_its_state() {
    use ccbpv::{Build, Ccbpv, Value, ValueView};
    let program = |outside, inside| {
        Program::<Ccbpv, Int>::new(|b| {
            let rest = b.bind(b.rep::<Int>(), |b, _| {
                let code = b.close(b.isolate(|b| b.ret(b.int(inside))));
                b.to(b.ret(b.int(outside)), b.bind(b.rep::<Int>(), |b, _| b.open(code)))
            });
            b.main(b.to(b.prim(prim::arg_count(), b.each(HNil)), rest))
        })
    };
    let counted = program(9, 9).top_down_with::<Value, _>(Variables(0), |b, v, pass| {
        v.matching(b, |view| match view {
            ValueView::Int(is, _) => b.int(*pass.state()).cast(is),
            _ => pass.descend(b, v),
        })
    });
    assert!(counted.alpha_eq(&program(1, 0)) && !counted.alpha_eq(&program(1, 2)));
}

#[test]
fn the_first_error_ends_a_pass() {
    fn check(seen: &RefCell<Vec<i64>>, n: Option<i64>) -> Result<(), i64> {
        seen.borrow_mut().extend(n);
        n.filter(|&n| n > 100).map_or(Ok(()), Err)
    }
    fn by_hand<'s, T: Ty>(
        b: &Scope<'s, Sf>,
        e: Input<'s, Expr, T>,
        seen: &RefCell<Vec<i64>>,
    ) -> Result<Term<'s, Expr, T>, i64> {
        check(seen, number(b, e))?;
        e.matching(b, |view| match view {
            ExprView::Define(_, value, body) => {
                Ok(b.define(by_hand(b, value, seen)?, body.try_through(b, |b, e| by_hand(b, e, seen))?))
            }
            _ => e.try_descend(b, |b, e| by_hand(b, e, seen)),
        })
    }
    for (middle, error, expected) in [(2, None, vec![1, 2, 3]), (200, Some(200), vec![1, 200])] {
        let text = format!("let x = 1 in (fun [a] (y : a) -> if true then {middle} else x, 3)");
        let (program, seen) = (parse(&text), RefCell::new(Vec::new()));
        let outcomes = [
            program.try_transform(|b, e| by_hand(b, e, &seen)),
            program.try_bottom_up::<Expr, _>(|b, e| check(&seen, number(b, e.reread(b))).map(|()| e)),
            program.try_top_down::<Expr, _, _>((), |b, e, pass| {
                check(&seen, number(b, e))?;
                pass.try_descend(b, e)
            }),
        ];
        assert_eq!(seen.into_inner(), expected.repeat(3));
        for outcome in outcomes {
            assert_eq!(outcome.map(|it| it.alpha_eq(&program)), error.map_or(Ok(true), Err));
        }
    }
}

#[test]
fn a_hook_can_recover_from_an_error_inside_it() {
    let program = parse("(fun (x : int) -> x + 13, fun (x : int) -> x + 1)");
    let outcome = program.try_top_down::<Expr, _, ()>((), |b, e, pass| {
        e.matching(b, |view| match view {
            ExprView::Int(_, 13) => Err(()),
            ExprView::Int(is, n) => Ok(b.int(n * 2).cast(is)),
            ExprView::Lambda(..) => Ok(pass.try_descend(b, e).unwrap_or_else(|()| e.to_term(b))),
            _ => pass.try_descend(b, e),
        })
    });
    assert_is(&outcome.unwrap(), "(fun (x : int) -> x + 13, fun (x : int) -> x + 2)");
}

#[test]
fn an_error_can_leave_any_binder() {
    let constant = |text: &str| {
        Program::<Sf, Fun<Int, Int>>::try_new(|b| {
            attempt(|it| b.fun(b.rep(), |b, _| it.term(b, b.rep(), || text.parse().map(|n| b.int(n)))))
        })
    };
    assert_is(&constant("7").unwrap().hide(), "fun (x : int) -> 7");
    assert!(constant("seven").is_err());
}

#[test]
fn a_fixed_point_says_what_fired() {
    let halve = |program: &AnyProgram<Sf>| {
        program.bottom_up::<Expr>(|b, e| {
            e.matching(b, |view| if let ExprView::Int(is, n) = view { b.int(n / 2).cast(is) } else { e })
        })
    };
    for (start, most, end, changes, is_reached) in
        [(5, 9, 0, 3, true), (0, 9, 0, 0, true), (5, 2, 1, 2, false), (5, 0, 5, 0, false)]
    {
        let found = parse(&format!("fun (x : int) -> x + {start}")).fixed_point(most, halve);
        assert_is(&found.program, &format!("fun (y : int) -> y + {end}"));
        assert_eq!((found.changes, found.is_reached, found.fired()), (changes, is_reached, changes > 0));
    }
    let program: Program<Sf, Int> = "1".parse().unwrap();
    assert!(!program.fixed_point(9, |it| it.transform(|b, e| e.to_term(b))).fired());
    assert_eq!(program.try_fixed_point(9, |_| Err("stop")).err(), Some("stop"));
}

#[test]
fn a_deep_program_is_visited_once_from_the_top() {
    fn count<'s, 'x>(
        b: &Scope<'s, Sf>,
        e: Input<'s, Expr, Any<'x>>,
        pass: &TopDown<'_, 's, Expr, usize>,
        deepest: &Cell<usize>,
    ) -> Term<'s, Expr, Any<'x>> {
        deepest.set(deepest.get().max(*pass.state()));
        pass.with(pass.state() + 1).descend(b, e)
    }
    let (program, deepest) = (parse(&("let x = 1 in ".repeat(20_000) + "x")), Cell::new(0));
    let copy = program.top_down_with::<Expr, _>(0, |b, e, pass| count(b, e, pass, &deepest));
    assert!(copy.alpha_eq(&program));
    assert_eq!(deepest.get(), 20_000);
}

/// A monad whose computations wait to be run, so that an effect in the wrong place would show.
enum Suspended {}
impl TypeFn for Suspended {
    type Of<T: Ty> = Fun<Unit, T>;
}
impl Monad for Suspended {
    fn ty<'s, T: Ty>(b: &Scope<'s, Sf>, result: Rep<'s, T>) -> Rep<'s, Fun<Unit, T>> {
        b.fill::<Fun<Unit, Hole>, _, _>(result)
    }
    fn ret<'s, T: Ty>(b: &Scope<'s, Sf>, value: Term<'s, Expr, T>) -> Term<'s, Expr, Fun<Unit, T>> {
        assert!(value.is_pure(b));
        b.fun(b.rep(), |_, _| value)
    }
    fn bind<'s, A: Ty, R: Ty>(
        b: &Scope<'s, Sf>,
        first: Term<'s, Expr, Fun<Unit, A>>,
        _: Rep<'s, R>,
        rest: impl for<'i> FnOnce(&Under<'i, 's, Sf>, Term<'i, Expr, A>) -> Term<'i, Expr, Fun<Unit, R>>,
    ) -> Term<'s, Expr, Fun<Unit, R>> {
        let next = b.let_in(b.app(first, b.unit()), rest);
        b.fun(b.rep(), |b, unit| b.app(next, unit))
    }
}

family! {
    Suspending {
        Fun<A, B> => Fun<A, Fun<Unit, B>>;
        All<B> => All<Fun<Unit, B>>;
    }
}

fn suspend<'s, T: Ty>(
    b: &Scope<'s, Sf>,
    e: Original<'s, Suspending, T>,
) -> Term<'s, Expr, Fun<Unit, Apply<Suspending, T>>> {
    let ty = Suspending::ty(b, e.ty(b));
    fresh(b, |(n, ..)| {
        match e.descend_monadic::<Suspended, _>(b, n, |b, e| suspend(b, e), |b, f| function(b, f)) {
            Step::App(is, f, x) => Suspended::bind(b, suspend(b, f), ty, |b, f| {
                Suspended::bind(b, suspend(b, x), ty, |b, x| {
                    b.app(f, x).cast(Suspending::of(is).apply::<Suspended>())
                })
            }),
            Step::TyApp(is, f, u) => Suspended::bind(b, suspend(b, f), ty, |b, generic| {
                let is = Suspending::commutes(f, u).sym().then(Suspending::of(is));
                b.ty_app(generic, Suspending::ty(b, u)).cast(is.apply::<Suspended>())
            }),
            Step::Done(term) => term,
        }
    })
}

fn function<'s, T: Ty>(
    b: &Scope<'s, Sf>,
    f: Original<'s, Suspending, T, Function>,
) -> Image<'s, Suspending, T, Function> {
    f.matching(b, |view| match view {
        FunctionView::Abs(is, body) => {
            let body = b.bind(Suspending::ty(b, body.param(b)), |b, x| suspend(b, body.open(b, x)));
            b.abs(body).cast(Suspending::of(is))
        }
        FunctionView::TyAbs(is, body) => {
            let body = b.ty_bind(|b, a| {
                suspend(b, body.open(b, a)).cast(Suspending::commutes(body, a).apply::<Suspended>())
            });
            b.ty_abs(body).cast(Suspending::of(is))
        }
    })
}

#[test]
fn a_monad_keeps_effects_in_order() {
    for_all(60, Features::ALL, |it| {
        let run =
            it.program.with(|it| Program::<Sf, _>::new(|b| b.app(suspend(b, b.read(&it)), b.unit())).hide());
        let run = Staged::from(run);
        run.lint().unwrap();
        assert_eq!(Behaviour::interpreted(&run), it.behaviour);
    });
}
