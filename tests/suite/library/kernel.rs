//! Odd uses of the kernel that rustc accepts. Each must give a well-typed program, or none.

use ferrotal::block::{Args, Cps, Frame};
use ferrotal::types::{Closure, Cont, Ret};
use ferrotal::{Staged, prelude::*};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// The result, once lint has passed at every stage and the verifier at the end.
pub fn checked_result(program: impl Into<Staged>) -> String {
    let program = program.into();
    let [plain, optimised] = [false, true].map(|optimise| {
        let mut pipeline = Pipeline::default();
        (pipeline.lint, pipeline.optimise) = (true, optimise);
        let assembly = pipeline.compile(program.clone()).unwrap();
        assembly.interpret(&Options::default(), &mut std::io::sink()).unwrap().value.to_string()
    });
    assert_eq!(plain, optimised);
    plain
}

#[test]
fn a_body_may_be_opened_twice_and_read_late() {
    /// `let x = e in body` becomes `let x = e in let y = x in if0 0 then body else body[y/x]`.
    struct Twice;
    impl Rewrite for Twice {
        fn define<'s, A: Ty, B: Ty>(
            &mut self,
            b: &Scope<'s, Sf>,
            value: Input<'s, Expr, A>,
            body: Input<'s, Expr, Bind<A, B>>,
        ) -> Term<'s, Expr, B> {
            b.let_in(value.rewrite(b, self), |b, first| {
                let early = body.open(b, first);
                b.let_in(first, |b, second| {
                    // Both are opened before either is read, and the first is read under a later binder.
                    let late = body.open(b, second).rewrite(b, self);
                    b.if0(b.int(0), early.rewrite(b, self), late)
                })
            })
        }
    }
    let program: Program<Sf, Int> = "
        let id [a] (x : a) = let y = x in y in
        let n = id [int] 6 in
        let p = pack [int] [exists t. t * (t -> int)] (n, fun (m : int) -> let k = m + 1 in k * n) in
        unpack [t] q = p in let v = id [t] q.0 in q.1 v"
        .parse()
        .unwrap();
    assert_eq!(checked_result(program.rewrite(&mut Twice)), "42");
}

#[test]
fn a_term_with_binders_may_be_used_twice_and_under_later_ones() {
    let program = Program::<Sf, _>::new(|b| {
        let id = b.ty_fun(b.rep::<All<Fun<Var<U0>, Var<U0>>>>(), |b, a, _| b.fun(a, |_, x| x));
        let at_itself = b.app(b.ty_app(id, b.type_of(id)), id);
        b.let_in(b.int(1), |b, x| {
            b.pair(
                b.app(b.ty_app(at_itself, b.rep::<Int>()), x),
                b.app(b.ty_app(id, b.rep::<Bool>()), b.bool(true)),
            )
        })
    });
    assert_eq!(checked_result(program), "(1, true)");
}

#[test]
fn what_follows_an_exit_is_left_out() {
    let program = Program::<Cps, Int>::from_block(|site| {
        site.main::<Frame, _>(site.rep::<Int>(), |b, halt| {
            let (one, int) = (b.int(1), b.rep::<Int>());
            let end = b.goto(halt.label(), hlist![one]);
            let joined = b.join(int, |b, k| b.goto(k, hlist![one]));
            b.prim(prim::print_int(), hlist![joined]);
            end
        })
    });
    assert_eq!((program.size(), &*checked_result(program)), (1, "1"));
}

#[test]
fn a_caught_panic_gives_no_program() {
    let build = |interrupted: bool| {
        Program::<Cps, Int>::from_block(|site| {
            site.main::<Frame, _>(site.rep::<Int>(), |b, halt| {
                let (one, signature) = (b.int(1), b.rep_of_kind::<HCons<Int, Ret<Int>>, _>());
                _ = catch_unwind(AssertUnwindSafe(|| {
                    b.lambda(signature, |b, params| {
                        let (x, params) = params.value(b);
                        if interrupted {
                            resume_unwind(Box::new(()));
                        }
                        let k = params.returns(b).label();
                        b.goto(k, hlist![x])
                    })
                }));
                b.goto(halt.label(), hlist![one])
            })
        })
    };
    assert_eq!(checked_result(build(false)), "1");
    let refusal = catch_unwind(|| build(true)).unwrap_err();
    assert!(refusal.downcast_ref::<&str>().unwrap().contains("a panic was caught"));
}

/// `fail` has every type, so a language can have values that none of its rules makes.
#[test]
fn a_value_of_another_language_s_type_does_no_harm() {
    type Foreign = Closure<Cont<HCons<Fun<Int, All<Var<U0>>>, Ret<Int>>>, Fun<Int, All<Var<U0>>>>;
    let program = Program::<Cps, Int>::from_block(|site| {
        site.main::<Frame, _>(site.rep::<Int>(), |b, halt| {
            let (test, none) = (b.prim(prim::arg_count(), HNil), b.rep_of_kind::<HNil, _>());
            let zero = b.arm(none, |b, _| {
                let (op, message) = (prim::fail(b.rep::<Foreign>()), b.string([].into()));
                let closure = b.prim(op, hlist![message]);
                let (code, env) = (b.code_of(closure), b.env_of(closure));
                b.tail_call(code, Args::none().value(env), halt.label())
            });
            let other = b.arm(none, |b, _| b.goto(halt.label(), hlist![test]));
            b.if0(test, zero, other)
        })
    });
    assert_eq!(checked_result(program), "1");

    let program = Program::<Sf, Int>::new(|b| b.snd(b.pair(b.fun(b.rep::<Foreign>(), |_, x| x), b.int(2))));
    assert_eq!(checked_result(program), "2");
}
