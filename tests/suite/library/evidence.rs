//! Odd uses of the kernel's inversions, detours, top level and conventions. As in `kernel`, each
//! must give a well-typed program, or none.

use super::kernel::checked_result;
use ferrotal::block::optimiser::{Append, Detour, Pattern, WithPattern};
use ferrotal::block::{Args, Block, Cps, End, Frame, Halt, Stacked, Val, Vals, WithPack};
use ferrotal::cbpv::{self, Cbpv};
use ferrotal::types::{Boxed, Cont, Eval, IntVal, Proc, RefVal, Ret, Returner, Thunk, TypeFn, kind};
use ferrotal::{Staged, passes, prelude::*};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

type Unary = HCons<Int, Ret<Int>>;

/// Every frame can go to `halt`, so only the frame tells the two calls apart.
#[test]
fn a_detour_to_a_label_is_not_taken_from_another_frame() {
    struct Divert<'a, 's, F>(&'a mut Block<'s, Cps, F>, Halt<'s, Int>);
    impl<'s, F: Stacked> WithPattern<'s, Unary, Int> for Divert<'_, 's, F> {
        type Out = End<'s>;
        fn with<L: Ty, W: Ty>(
            self,
            pattern: Pattern<'s, Unary, L, Int>,
            values: Vals<'s, L>,
            _: (Rep<'s, W, kind::Signature>, Append<L, Ret<Int>, W>),
        ) -> End<'s> {
            let (Divert(b, halt), f, args) = (self, pattern.function(), pattern.fill(values));
            let seven = b.int(7);
            let label = b.label(pattern.holes(), |b, _, _| b.goto(halt.label(), hlist![seven]));
            b.divert(&pattern, Detour::label(label, halt.label()), |b| {
                let none = b.rep_of_kind::<HNil, _>();
                let _ = b.lambda(none, |b, _| {
                    assert!(b.diverted_tail_call(f, &args, halt.label()).is_none());
                    b.tail_call(f, args.clone(), halt.label())
                });
                assert!(b.diverted_call(f, &args).is_none());
                b.diverted_tail_call(f, &args, halt.label()).unwrap()
            })
        }
    }
    let program = Program::<Cps, Int>::from_block(|site| {
        site.main::<Frame, _>(site.rep::<Int>(), |b, halt| {
            let signature = b.rep_of_kind::<Unary, _>();
            let identity = b.lambda(signature, |b, params| {
                let (x, params) = params.value(b);
                let k = params.returns(b).label();
                b.goto(k, hlist![x])
            });
            let (f, args) = (b.function(identity), Args::none().value(b.int(1)));
            b.scope().pattern(f, args, &[true], Divert(b, halt))
        })
    });
    assert_eq!(checked_result(program), "7");
}

/// `unpack_for` lets no hidden type out, but inversion finds it again in a package made inside.
#[test]
fn a_hidden_type_that_is_found_again_is_still_in_scope() {
    type Package = Exists<Var<U0>>;
    struct Capture<'a, 's, F>(&'a mut Block<'s, Cps, F>, Halt<'s, Int>);
    impl<'s, F: Stacked> WithPack<'s, Var<U0>> for Capture<'_, 's, F> {
        type Out = End<'s>;
        fn with<U: Ty>(self, hidden: Rep<'s, U>, contents: Val<'s, U>) -> End<'s> {
            let Capture(b, halt) = self;
            let signature = b.cons(hidden, b.rep_of_kind::<HNil, kind::Signature>());
            let lambda = b.lambda(signature, |b, params| {
                let (op, x) = (prim::compare(hidden), params.value(b).0);
                let order = b.prim(op, hlist![x, contents]);
                b.goto(halt.label(), hlist![order])
            });
            let f: Val<Cont<HList![U]>> = b.function(lambda);
            b.jump(f, Args::none().value(contents))
        }
    }
    let program = Program::<Cps, Int>::from_block(|site| {
        site.main::<Frame, _>(site.rep::<Int>(), |b, halt| {
            let (int, exists, five) = (b.rep::<Int>(), b.rep::<Package>(), b.int(5));
            let package = b.pack(int, exists, five);
            let again = b.unpack_for(package, |b, hidden, x| b.pack(hidden, exists, x));
            b.scope().known_pack(again, Capture(b, halt)).ok().unwrap()
        })
    });
    assert_eq!(checked_result(program), "0");
}

#[test]
fn a_top_level_definition_that_is_abandoned_gives_no_program() {
    use cbpv::Build;
    enum Constant {}
    impl TypeFn for Constant {
        type Of<A: Ty> = Thunk<Returner<Int>>;
    }
    let build = |interrupted: bool| {
        Program::<Cbpv, Int>::with_top_level::<Constant>(|top| {
            let b = top.scope();
            let define = || if interrupted { resume_unwind(Box::new(())) } else { b.delay(b.ret(b.int(3))) };
            let variable = || top.for_type(b.rep::<Int>(), b.rep(), define);
            _ = catch_unwind(AssertUnwindSafe(variable));
            b.force(variable())
        })
    };
    assert_eq!(checked_result(build(false)), "3");
    let refusal = catch_unwind(|| build(true)).unwrap_err();
    assert!(refusal.downcast_ref::<&str>().unwrap().contains("abandoned"));
}

/// A convention reads a source type back from its embedding, which these types resemble.
#[test]
fn unboxing_is_not_misled_by_a_type_that_looks_embedded() {
    fn check<A: ferrotal::types::Known>() {
        use cbpv::Build;
        let program = Program::<Cbpv, Int>::new(|b| {
            let identity = b.thunk(b.abs(b.bind(b.rep::<A>(), |b, x| b.ret(x))));
            let body = b.bind(b.type_of(identity), |b, f| {
                let never = b.prim(prim::fail(b.rep::<A>()), b.each(hlist![b.string([].into())]));
                let call = b.to(never, b.bind(b.rep(), |b, x| b.app(b.force(f), x)));
                b.if0(b.int(1), b.to(call, b.bind(b.rep(), |b, _| b.ret(b.int(0)))), b.ret(b.int(4)))
            });
            b.main(b.to(b.ret(identity), body))
        });
        for unboxed in [passes::cbuv::embed(&program), passes::cbuv::unbox(&program)] {
            unboxed.lint().unwrap();
            let outcome = Staged::from(unboxed).interpret(&Options::default(), &mut std::io::sink());
            assert_eq!(outcome.unwrap().value.to_string(), "4");
        }
    }
    check::<Boxed<IntVal<Int>>>();
    check::<Pair<Boxed<Pair<RefVal<Int>, Int>>, IntVal<Int>>>();
    check::<Thunk<Proc<Fun<RefVal<Int>, Eval<Returner<Int>>>>>>();
    check::<Thunk<Eval<Int>>>();
    check::<Sum<HNil>>();
}
