//! An online partial evaluator. It runs what is known, unfolds calls on values, and leaves the rest in order.

use super::super::traversals::{assert_is, parse};
use super::keeps_meaning;
use ferrotal::storage::{Classes, Either};
use ferrotal::{Exps, prelude::*, rewrite::Effect};
use std::cell::Cell;

type B<'s> = Scope<'s, Sf>;
type Old<'s, T> = Input<'s, Expr, T>;
type New<'s, T> = Term<'s, Expr, T>;
/// For a variable of the output, its value, or its recursive definition.
type Known<'s> = Table<'s, Classes, Either<Terms<Expr>, Exps<Function, Terms<Expr>>>>;

fn specialise(program: &AnyProgram<Sf>) -> AnyProgram<Sf> {
    let evaluator = Evaluator { fuel: Cell::new(500) };
    program.transform(|b, e| evaluator.eval(b, e, &Known::default())).fixed_point(10, sweep).program
}

struct Evaluator {
    /// How many more terms may be visited before calls are left as they are.
    fuel: Cell<u32>,
}

impl Evaluator {
    fn eval<'s, T: Ty>(&self, b: &B<'s>, e: Old<'s, T>, known: &Known<'s>) -> New<'s, T> {
        use {ExprView::*, FunctionView::*};
        self.fuel.set(self.fuel.get().saturating_sub(1));
        fresh(b, |(n0, n1, ..)| match e.view(n0) {
            Define(is, x, body) => self.bind(b, self.eval(b, x, known), body, known).cast(is),
            DefineRec(is, group) => b.define_rec(b.rec(group.params(b), |b, fs| {
                let ((defs, body), mut inner) = (group.open(b, fs.clone()), known.clone());
                defs.items(b).collect(|i, def| inner.insert(b, fs.get(i).class(b), Err(def)));
                let defs = defs.through_sort::<Expr>(b, |b, e| self.eval(b, e, known));
                (defs, self.eval(b, body, &inner).cast(is))
            })),
            App(is, f, x) => {
                let (f, x) = (self.eval(b, f, known), self.eval(b, x, known));
                match self.function(b, f, known).map(|f| f.view(n1)) {
                    Some(Abs(fun, body)) if x.is_value(b) => self.bind(b, x, body.cast(fun.body()), known),
                    _ => b.app(f, x),
                }
                .cast(is)
            }
            TyApp(is, f, ty) => {
                let f = self.eval(b, f, known);
                match self.function(b, f, known).map(|f| f.view(n1)) {
                    Some(TyAbs(all, body)) => self.eval(b, body.cast(all.body()).open(b, ty), known),
                    _ => b.ty_app(f, ty),
                }
                .cast(is)
            }
            If0(is, test, zero, other) => {
                let test = self.eval(b, test, known);
                match b.literal(test) {
                    Some(Literal::Int(n)) => self.eval(b, if n == 0 { zero } else { other }, known),
                    _ => b.if0(test, self.eval(b, zero, known), self.eval(b, other, known)),
                }
                .cast(is)
            }
            Case(is, sum, arms) => {
                let sum = self.eval(b, sum, known);
                match value(b, sum, known).view(n1) {
                    Inj(row, _, i, x) => self.bind(b, x, arms.items(b).get(i.cast(row.parts().0)), known),
                    _ => b.case(sum, arms.through(b, |b, e| self.eval(b, e, known))),
                }
                .cast(is)
            }
            _ => reduce(b, e.descend(b, |b, e| self.eval(b, e, known)), known),
        })
    }

    /// `let`. A small value is put in place, and a large one is remembered.
    fn bind<'s, A: Ty, R: Ty>(
        &self,
        b: &B<'s>,
        x: New<'s, A>,
        body: Old<'s, Bind<A, R>>,
        known: &Known<'s>,
    ) -> New<'s, R> {
        match x.is_value(b) {
            true if b.is_small(x) => self.eval(b, body.open(b, x), known),
            true => b.let_in(x, |b, y| self.eval(b, body.open(b, y), &known.with(b, y.class(b), Ok(x)))),
            false => b.let_in(x, |b, y| self.eval(b, body.open(b, y), known)),
        }
    }

    /// The code of `f`, if it is known and may be unfolded.
    fn function<'s, T: Ty>(
        &self,
        b: &B<'s>,
        f: New<'s, T>,
        known: &Known<'s>,
    ) -> Option<Input<'s, Function, T>> {
        match known.get(b, f.class(b)).unwrap_or(Ok(f)) {
            _ if self.fuel.get() == 0 => None,
            Err(definition) => Some(definition),
            Ok(f) => f.matching(b, |view| match view {
                ExprView::Lambda(is, f) => Some(f.cast(is).reread(b)),
                _ => None,
            }),
        }
    }
}

fn value<'s, T: Ty>(b: &B<'s>, e: New<'s, T>, known: &Known<'s>) -> New<'s, T> {
    known.get(b, e.class(b)).and_then(Result::ok).unwrap_or(e)
}

/// The rules that bind nothing, on a term whose parts have been evaluated.
fn reduce<'s, T: Ty>(b: &B<'s>, e: New<'s, T>, known: &Known<'s>) -> New<'s, T> {
    use ExprView::*;
    fresh(b, |(n0, n1, n2, ..)| match e.view(n0) {
        Field(is, x, i)
            if x.is_value(b)
                && let Tuple(row, xs) = value(b, x, known).view(n1) =>
        {
            b.terms(xs).cast(row.parts().0).get(i).cast(is)
        }
        Unfold(is, x) if let Fold(mu, _, x) = value(b, x, known).view(n2) => x.cast(mu.unfolded()).cast(is),
        Prim(is, op, xs) if let Some(constant) = b.evaluate(op, &b.terms(xs)) => constant.cast(is),
        _ => e,
    })
}

/// Drops the definitions that are no longer used.
fn sweep(program: &AnyProgram<Sf>) -> AnyProgram<Sf> {
    let uses = program.uses();
    program.top_down::<Expr>(|b, e, pass| {
        e.matching(b, |view| match view {
            ExprView::Define(_, x, body) if uses.of(b, body) == 0 && x.effect(b) != Effect::Acts => {
                pass.on(b, body.open_blank(b))
            }
            ExprView::DefineRec(_, group) if uses.of_group(b, group).iter().all(|f| f.in_body == 0) => {
                pass.on(b, group.open_blank(b).1)
            }
            _ => pass.descend(b, e),
        })
    })
}

#[test]
fn it_keeps_meaning() {
    keeps_meaning(specialise);
}

#[test]
fn recursion_on_what_is_known_is_unfolded() {
    let power = "
        let rec power (n : int) (x : int) : int = if n = 0 then 1 else x * power (n - 1) x in
        fun (y : int) -> power 3 y";
    assert_is(&specialise(&parse(power)), "fun (y : int) -> y * (y * (y * 1))");
    let sum = "
        type list = mu l. unit + int * l in
        let cons (x : int) (xs : list) = fold [list] (inj 1 [unit + int * list] (x, xs)) in
        let rec sum (xs : list) : int = case unfold xs of { () -> 0 | (x, rest) -> x + sum rest } in
        fun (y : int) -> sum (cons y (fold [list] (inj 0 [unit + int * list] ())))";
    assert_is(&specialise(&parse(sum)), "fun (y : int) -> y + 0");
}

#[test]
fn primitives_are_folded_as_they_would_run() {
    let folded = r#"(4611686018427387903 + 1 < 0, 1.5 *. 2.0, "a" ^ string_of_int 1)"#;
    assert_is(&specialise(&parse(folded)), r#"(true, 3.0, "a1")"#);
    let kept = "fun (x : int) -> (1 / 0, x + 1, print_int 1, ref_new [int] 1, string_make 257 97)";
    assert_is(&specialise(&parse(kept)), kept);
}
