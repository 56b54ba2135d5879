//! What the kernel checks at run time, because lifetimes cannot list a context. A pass that
//! chooses wrongly gets a clear panic or nothing at all, and never an ill-formed program.

use ferrotal::block::*;
use ferrotal::ccbpv::{Build as _, Ccbpv, CompView, MainView, ValueView};
use ferrotal::data::{Kind, Stmt, Store, VarId};
use ferrotal::types::{Cont, Id};
use ferrotal::{AnyExp, Many, Marks, Reps, Via, prelude::*};

/// The variables that the binders of a tree bind.
fn binders(store: &Store) -> Vec<VarId> {
    let bound = |node| if let Kind::Bind { var, .. } = store.kind(node) { Some(var) } else { None };
    store.walk(store.root()).filter_map(bound).collect()
}

#[test]
#[should_panic = "a placeholder was left in the program"]
fn a_placeholder_for_a_term_is_not_left_in() {
    Program::<Sf, _>::new(|b| b.fun(b.rep::<Int>(), |b, x| b.pair(x, Term::placeholder(b, b.rep::<Int>()))));
}

#[test]
#[should_panic = "a placeholder was left in the program"]
fn a_placeholder_for_a_value_is_not_left_in() {
    Program::<Cps, Int>::from_block(|site| {
        let (int, missing) = (site.rep(), Val::placeholder(site, site.rep::<Int>()));
        site.main::<Frame, _>(int, |b, halt| b.goto(halt.label(), hlist![missing]))
    });
}

#[test]
fn a_placeholder_that_is_dropped_does_no_harm() {
    let program = Program::<Sf, Int>::new(|b| {
        b.pair(b.int(0), Term::placeholder(b, b.rep::<Int>()));
        b.int(1)
    });
    program.lint().unwrap();
}

#[test]
#[should_panic = "a function or label is mentioned, but was never defined"]
fn a_declared_label_needs_a_body() {
    Program::<Cps, Int>::from_block(|site| {
        let (int, none) = (site.rep(), site.rep_of_kind::<HNil, _>());
        site.main::<Frame, _>(int, |b, _| b.declare_label(none, |b, to| b.rest(|b| b.goto(to, HNil))))
    });
}

#[test]
#[should_panic = "a function or label is mentioned, but was never defined"]
fn a_declared_function_needs_a_body() {
    Program::<Cps, Int>::from_block(|site| {
        let (int, types) = (site.rep(), Many::<Via<Reps, Id>, _>::one(site.rep::<Cont<HNil>>()));
        site.main::<Frame, _>(int, |b, _| {
            b.declare_functions(types, |b, fs| b.rest(|b| b.jump(fs.split().0, Args::none())))
        })
    });
}

/// Top-level code that makes an empty array of a type that is bound outside it.
fn hoisted(generalise: bool) -> Program<Hoisted, Int> {
    Program::from_block(|site| {
        let (int, exists, none) = (site.rep(), site.rep::<Exists<Var<U0>>>(), site.rep_of_kind::<HNil, _>());
        site.main::<Frame, _>(int, |b, halt| {
            let one = b.int(1);
            let package = b.pack(int, exists, one);
            b.unpack(package, |b, a, _| {
                let code = b.declare_code(none, generalise.then(|| AnyRep::new(a)));
                let lambda = b.closed_lambda(none, |outer, b, _| {
                    let empty = b.prim(prim::array_empty(outer.rep(a)), HNil);
                    let length = b.prim(prim::array_length(outer.rep(a)), hlist![empty]);
                    b.goto(outer.halt(halt).label(), hlist![length])
                });
                b.define_code(code, lambda);
                b.jump(code.here().value(), Args::none())
            })
        })
    })
}

#[test]
fn top_level_code_may_be_generalised() {
    assert_eq!(super::kernel::checked_result(hoisted(true)), "0");
}

#[test]
#[should_panic = "top-level code mentions a type variable that it was not generalised over"]
fn top_level_code_has_no_free_type_variable() {
    hoisted(false);
}

#[test]
#[should_panic = "code goes to the end of another main body"]
fn top_level_code_does_not_end_another_main_body() {
    Program::<Hoisted, Int>::from_block(|site| {
        let (int, text, none) = (site.rep(), site.rep::<Str>(), site.rep_of_kind::<HNil, _>());
        let code = site.declare_code(none, None);
        let _ = site.main::<Frame, _>(text, |b, halt| {
            let lambda = b.closed_lambda(none, |outer, b, _| {
                let empty = b.string([].into());
                b.goto(outer.halt(halt).label(), hlist![empty])
            });
            b.define_code(code, lambda);
            b.jump(code.here().value(), Args::none())
        });
        site.main::<Frame, _>(int, |b, _| b.jump(code.here().value(), Args::none()))
    });
}

#[test]
#[should_panic = "closed code mentions a variable that it was not given"]
fn a_detached_term_is_given_its_variables() {
    let source = Program::<Sf, Int>::new(|b| b.let_in(b.int(1), |_, x| x));
    source.analyse(|b, e| {
        fresh(b, |(n, m, ..)| {
            let ExprView::Define(_, _, body) = e.view(n) else { return };
            let (none, closed) = body.open(b, 7).detach_from(m, &[]);
            closed.open().open(b, none).variable(b);
        })
    });
}

#[test]
#[should_panic = "closed code mentions a variable that it was not given"]
fn a_moved_body_is_given_its_variables() {
    let source = Program::<Hoisted, Int>::from_block(|site| {
        site.main::<Frame, _>(site.rep::<Int>(), |b, halt| {
            let count = b.prim(prim::arg_count(), HNil);
            b.goto(halt.label(), hlist![count])
        })
    });
    source.with_main::<Tal, Id>(|b, body| {
        fresh(&b.scope(), |(n, ..)| {
            let Statement::Data(DataView::Prim(op, operands, rest)) = body.view(n) else { panic!("no prim") };
            let (count, none) = (b.prim(op, operands), b.rep_of_kind::<HNil, _>());
            let rest = rest.given(b, count);
            let label = b.block(Vals::none(), none, |outer, b, _, again, _| {
                let rest = rest.moved(outer, b, &[], &mut |_, _| None);
                fresh(b, |(n, ..)| _ = rest.view(n));
                b.goto(again, HNil)
            });
            b.goto(label, HNil)
        })
    });
}

#[test]
fn an_isolated_term_has_no_outer_variable_to_detach() {
    let source = Program::<Ccbpv, Int>::new(|b| {
        let rest = b.bind(b.rep::<Int>(), |b, _| b.open(b.close(b.isolate(|c| c.ret(c.int(2))))));
        b.main(b.to(b.ret(b.int(1)), rest))
    });
    let variables = binders(source.data());
    let found = source.analyse(|b, root| {
        fresh(b, |(n0, n1, n2, n3, ..)| {
            let MainView::Main(_, m) = root.view(n0) else { return None };
            let CompView::To(_, _, rest) = m.view(n1) else { return None };
            let CompView::Open(_, code) = rest.open(b, 7).view(n2) else { return None };
            let ValueView::Close(_, body) = code.view(n3) else { return None };
            let mut found = vec![fresh(b, |(n, ..)| body.open().detach_from(n, &variables).0.len())];
            body.isolate(b, |c, body| {
                found.push(fresh(c, |(n, ..)| body.detach_from(n, &variables).0.len()));
                c.int(0)
            });
            let _ = body.lift(b, |c, body| {
                found.push(fresh(c, |(n, ..)| body.detach_from(n, &variables).0.len()));
                c.int(0)
            });
            Some(found)
        })
    });
    assert_eq!(found.unwrap(), [1, 0, 0]);
}

#[test]
fn closed_code_has_no_outer_value_at_its_point() {
    let source = Program::<Closed, Int>::from_block(|site| {
        let (int, none) = (site.rep(), site.rep_of_kind::<HNil, _>());
        site.main::<Frame, _>(int, |b, halt| {
            let one = b.int(1);
            b.prim(prim::print_int(), hlist![one]);
            let types = Many::<Via<Reps, Id>, _>::one(b.rep::<Cont<HNil>>());
            let codes = b.code(types, |site, _| {
                Many::one(site.closed_lambda(none, |outer, b, _| {
                    let one = b.int(1);
                    b.goto(outer.halt(halt).label(), hlist![one])
                }))
            });
            b.jump(codes.split().0.value(), Args::none())
        })
    });
    let Stmt::Let(printed) = source.data().stmt(source.data().main()) else { panic!("no prim") };
    let mut found = Vec::new();
    source.with_main::<Closed, Id>(|b, body| {
        fresh(&b.scope(), |(n, m, ..)| {
            let Statement::Data(DataView::Prim(op, operands, rest)) = body.view(n) else { panic!("no prim") };
            let unit = b.prim(op, operands);
            let Statement::Function(FunView::Functions(group)) = rest.given(b, unit).view(m) else {
                panic!("no code")
            };
            found.push(group.point().target(b, printed).is_some());
            let types = group.types(b);
            b.code(types, |site, codes| {
                group.open_code(site, codes).0.each(|_, definition| {
                    let signature = definition.signature(site);
                    site.closed_lambda(signature, |outer, b, params| {
                        let body = outer.definition(definition).enter(b).bind(b, params);
                        let points = std::iter::successors(Some(body.point()), |it| Some(it.newest(b)?.1));
                        found.push(points.filter_map(|point| point.target(b, printed)).count() > 0);
                        spin(b)
                    })
                })
            });
            spin(b)
        })
    });
    assert_eq!(found, [true, false]);
}

fn spin<'s, F: Stacked>(b: &mut Block<'s, Closed, F>) -> End<'s> {
    let none = b.rep_of_kind::<HNil, _>();
    let again = b.label(none, |b, again, _| b.goto(again, HNil));
    b.goto(again, HNil)
}

/// A shared term's binder is older than those round it, and going under it forgets what they bind.
#[test]
fn a_value_is_forgotten_with_the_type_variable_that_it_mentions() {
    let source = Program::<Sf, All<Fun<Var<U0>, All<Int>>>>::new(|b| {
        let shared = b.ty_fun(b.rep::<All<Int>>(), |b, _, _| b.int(1));
        b.ty_fun(b.rep(), |b, a, _| b.fun(a, |_, _| shared))
    });
    let variables = binders(source.data());
    fn under<'s, T: Ty>(b: &Scope<'s, Sf>, e: Exp<'s, Expr, Marks, T>) -> AnyExp<'s, Expr, Marks> {
        fresh(b, |(n, m, ..)| {
            let ExprView::Lambda(_, function) = e.view(n) else { panic!("no function") };
            match function.view(m) {
                sf::FunctionView::Abs(_, body) => AnyExp::new(body.open(b, 0)),
                sf::FunctionView::TyAbs(_, body) => AnyExp::new(body.open(b, b.rep::<Float>())),
            }
        })
    }
    let found = source.analyse(|b, root| {
        let mut e = AnyExp::new(root);
        [(); 3].map(|()| {
            e = e.with(|e| under(b, e));
            fresh(b, |(n, m, ..)| e.open(m).detach_from(n, &variables).0.len())
        })
    });
    assert_eq!(found, [0, 1, 0]);
}

#[test]
fn a_name_refuses_a_type_that_would_escape() {
    Scope::<Sf>::scratch(|b| {
        fresh(b, |(n0, n1, n2, n3, ..)| {
            b.with_type_variable(|inner, a| {
                assert!(n0.for_inner(inner, inner.rep::<Int>()).is_some());
                assert!(n1.for_inner(inner, inner.fill::<Ref<Hole>, _, _>(a)).is_none());
                inner.with_type_variable(|inner, c| {
                    assert!(n2.for_body(&inner.inside(), c, inner.fill::<Ref<Hole>, _, _>(c)).is_some());
                    assert!(n3.for_body(&inner.inside(), c, a).is_none());
                })
            })
        })
    });
}
