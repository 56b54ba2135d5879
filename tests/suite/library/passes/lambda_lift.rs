//! Lambda lifting. Each function goes to the top level, and takes its type variables and free variables first.
//!
//! ```text
//! fun x -> e   ⇒   code [a..] (y..)      where   code [a..] (y..) x = e
//! ```
//!
//! System F has no top level to add to, so the pass goes through a language that has one.

use super::{super::traversals::assert_is, keeps_meaning};
use ferrotal::view::{Lifted, TopScope};
use ferrotal::{prelude::*, types::Returner};
use std::convert::Infallible;
use topped::{Build as _, Topped};

mod topped {
    use ferrotal::{Grouped, Scope, Term, sf::Sf, types::*};

    ferrotal::language! {
        pub Topped extends Sf, programs are Main;

        sort Expr {}
        sort Function {}
        sort Body {
            ret<A>(value: Expr<A>) -> Returner<A>;
        }
        sort Main {
            main<A>(body: Body<Returner<A>>) -> A;
            main_rec<L: Row, A>(group: Body<Rec<Function, L, Returner<A>>>) -> A;
        }
    }

    impl Grouped for Topped {
        type Def = Function;
        type Body = Body;
        fn alone<'s, T: Ty>(b: &Scope<'s, Self>, body: Term<'s, Body, Returner<T>>) -> Term<'s, Main, T> {
            b.main(body)
        }
        fn grouped<'s, G: Ty, T: Ty>(
            b: &Scope<'s, Self>,
            group: Term<'s, Body, ferrotal::Rec<Function, G, Returner<T>>>,
        ) -> Term<'s, Main, T> {
            b.main_rec(group)
        }
    }
}

type B<'s> = Scope<'s, Topped>;
type Old<'s, S, T> = Exp<'s, S, Terms<topped::Expr>, T>;
type New<'s, T> = Term<'s, topped::Expr, T>;

fn lift<T: Ty>(program: &Program<Sf, T>) -> Program<Sf, T> {
    let Ok(lifted) = TopScope::<Topped>::program::<T, Infallible>(|top| {
        Ok(top.scope().ret(expr(top.scope(), top.scope().read(program))))
    });
    Program::new(|b| lower_main(b, b.read(&lifted)))
}

fn expr<'s, T: Ty>(b: &B<'s>, e: Old<'s, Expr, T>) -> New<'s, T> {
    fresh(b, |(n, m, ..)| match e.view(n) {
        ExprView::Lambda(is, f) => closure(b, f).cast(is),
        _ => {
            let Ok(term) = topped::Expr::from_base(b, m, e, |b, e| expr(b, e), |b, f| recursive(b, f));
            term
        }
    })
}

fn function<'s, T: Ty>(b: &B<'s>, f: Old<'s, Function, T>) -> Term<'s, topped::Function, T> {
    fresh(b, |(n, ..)| {
        let Ok(f) = topped::Function::from_base(b, n, f, |b, e| expr(b, e), |b, f| recursive(b, f));
        f
    })
}

/// What `let rec` defines must be written as a function, so its closure is eta-expanded.
fn recursive<'s, T: Ty>(b: &B<'s>, f: Old<'s, Function, T>) -> Term<'s, topped::Function, T> {
    f.matching(b, |view| match view {
        FunctionView::Abs(is, body) => {
            let f = closure(b, f).cast(is.sym());
            b.abs(b.bind(body.param(b), |b, x| b.app(f, x))).cast(is)
        }
        FunctionView::TyAbs(is, _) => {
            let f = closure(b, f).cast(is.sym());
            b.ty_abs(b.ty_bind(|b, a| b.ty_app(f, a))).cast(is)
        }
    })
}

fn closure<'s, T: Ty>(b: &B<'s>, f: Old<'s, Function, T>) -> New<'s, T> {
    fresh(b, |(n, ..)| {
        let (captured, code) = f.detached(n);
        let code = code.lift(b, |b, code| {
            let row = code.params(b);
            b.abs(b.bind(row.tuple(b), |b, env| {
                b.lambda(function(b, code.open(b, b.items(row).each(|i, _| b.field(env, i)))))
            }))
        });
        let code = code.map_or_else(|here| b.lambda(here.reread(b).open().to_term(b)), |it| define(b, it));
        b.app(code, b.tuple(b.each(captured)))
    })
}

/// Names code at the top level, under a binder for each of its type variables.
fn define<'s, T: Ty>(b: &B<'s>, code: Lifted<'s, topped::Function, T>) -> New<'s, T> {
    fresh(b, |(n, ..)| match code.generalise(n) {
        Ok((is, general, a)) => {
            let general = general.map(b, |b, f| {
                b.ty_abs(f.reread(b).over::<topped::Expr, _>(b, |b, f| b.lambda(f.to_term(b))))
            });
            b.ty_app(define(b, general), a).cast(is)
        }
        Err(closed) => closed.define(b),
    })
}

type Source<'s, S, T> = Exp<'s, S, Terms<Expr>, T>;

fn lower_main<'s, T: Ty>(b: &Scope<'s, Sf>, main: Source<'s, topped::Main, T>) -> Term<'s, Expr, T> {
    main.matching(b, |view| match view {
        topped::MainView::Main(is, body) => lower_body(b, body).cast(is),
        topped::MainView::MainRec(is, group) => b.define_rec(b.rec(group.params(b), |b, fs| {
            let (codes, body) = group.open(b, fs);
            (codes.over(b, lower_function), lower_body(b, body).cast(is))
        })),
    })
}

fn lower_body<'s, T: Ty>(
    b: &Scope<'s, Sf>,
    body: Source<'s, topped::Body, Returner<T>>,
) -> Term<'s, Expr, T> {
    body.matching(b, |topped::BodyView::Ret(is, e)| lower(b, e).cast(is.parts().0))
}

fn lower<'s, T: Ty>(b: &Scope<'s, Sf>, e: Source<'s, topped::Expr, T>) -> Term<'s, Expr, T> {
    fresh(b, |(n, ..)| {
        let Ok(term) = topped::Expr::to_base(b, n, e, |b, e| lower(b, e), |b, f| lower_function(b, f));
        term
    })
}

fn lower_function<'s, 'x>(
    b: &Scope<'s, Sf>,
    f: Source<'s, topped::Function, Any<'x>>,
) -> Term<'s, Function, Any<'x>> {
    fresh(b, |(n, ..)| {
        let Ok(f) = topped::Function::to_base(b, n, f, |b, e| lower(b, e), |b, f| lower_function(b, f));
        f
    })
}

#[test]
fn it_keeps_meaning() {
    keeps_meaning(lift);
}

#[test]
fn code_takes_its_type_variables_and_free_variables() {
    let program: Program<Sf, Int> = "(fun [a] (x : a) (y : int) -> x) [int] 1 2".parse().unwrap();
    let lifted = "
        let rec inner [a] : tuple[a] -> int -> a = fun (env : tuple[a]) (y : int) -> env.0
        and middle [a] : unit -> a -> int -> a = fun (env : unit) (x : a) -> inner [a] (x,)
        and outer (env : unit) : forall a. a -> int -> a = fun [a] -> middle [a] () in
        outer () [int] 1 2";
    assert_is(&lift(&program).hide(), lifted);
}
