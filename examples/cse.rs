//! Computes each common pure subexpression once. Run it with `cargo run --example cse`.
//!
//! One walk counts the terms, up to renaming. Another names the repeated ones, and builds no term twice.

use ferrotal::{AnyExp, deep, prelude::*, storage::Classes};
use std::collections::{HashMap, HashSet};

/// The variable for each term that has one. rustc lets no entry leave the scope of its variables.
type Named<'s> = Table<'s, Classes, Terms<Expr>>;
type Part<'s> = AnyExp<'s, Expr, Terms<Expr>>;
type Old<'s, T> = Input<'s, Expr, T>;
type New<'s, T> = Term<'s, Expr, T>;
type B<'s> = Scope<'s, Sf>;

struct Cse {
    /// How often each class occurs, or 0 if it is impure or not worth a name.
    counts: HashMap<u64, usize>,
    searched: HashSet<usize>,
}

pub(crate) fn eliminate(program: &AnyProgram<Sf>) -> AnyProgram<Sf> {
    let mut cse = Cse { counts: HashMap::new(), searched: HashSet::new() };
    program.for_each::<Expr>(|b, e| {
        let is_work = e.matching(b, |view| match view {
            ExprView::Var(_) | ExprView::Int(..) | ExprView::Float(..) | ExprView::String(..) => false,
            ExprView::Tuple(_, fields) => !fields.items(b).is_empty(),
            // `true` is an injection. What one holds is still shared.
            ExprView::Inj(..) => false,
            _ => true,
        });
        *cse.counts.entry(e.class(b).number()).or_default() += usize::from(is_work && e.is_pure(b));
    });
    program.transform(|b, e| cse.share(b, e, &Named::default()))
}

impl Cse {
    fn share<'s, T: Ty>(&mut self, b: &B<'s>, e: Old<'s, T>, named: &Named<'s>) -> New<'s, T> {
        let mut repeated = Vec::new();
        self.search(b, Part::new(e), usize::MAX, &mut repeated);
        named.get(b, e.class(b)).unwrap_or_else(|| self.build(b, e, &repeated, named))
    }
    /// Finds the operands that are more common than the term round them, innermost first.
    fn search<'s>(&mut self, b: &B<'s>, part: Part<'s>, outer: usize, found: &mut Vec<Part<'s>>) {
        if part.with(|e| self.searched.insert(e.id())) {
            let (count, operands) = part.with(|e| (self.counts[&e.class(b).number()], e.operands(b)));
            deep(|| operands.into_iter().for_each(|operand| self.search(b, operand, count.max(1), found)));
            found.extend((count > outer).then_some(part));
        }
    }
    /// Builds `e` under a `let` for each of `xs`.
    fn build<'s, T: Ty>(&mut self, b: &B<'s>, e: Old<'s, T>, xs: &[Part<'s>], at: &Named<'s>) -> New<'s, T> {
        e.matching(b, |view| match (xs, view) {
            ([x, xs @ ..], _) => x.with(|x| self.define(b, x, at, |cse, b, _, at| cse.build(b, e, xs, at))),
            (_, ExprView::Define(_, value, body)) => {
                self.define(b, value, at, |cse, b, x, at| cse.share(b, body.open(b, x), at))
            }
            _ => {
                let term = e.descend(b, |b, e| self.share(b, e, at));
                at.get(b, term.class(b)).unwrap_or(term)
            }
        })
    }
    /// Names a term. It is noted as built too, since it may equal another only once its parts are shared.
    fn define<'s, A: Ty, R: Ty>(
        &mut self,
        b: &B<'s>,
        old: Old<'s, A>,
        named: &Named<'s>,
        body: impl for<'i> FnOnce(&mut Self, &Under<'i, 's, Sf>, New<'i, A>, &Named<'i>) -> New<'i, R>,
    ) -> New<'s, R> {
        match self.share(b, old, named) {
            variable if variable.size(b) == 1 => body(self, &b.inside(), variable, named),
            new if self.counts[&old.class(b).number()] == 0 => b.let_in(new, |b, x| body(self, b, x, named)),
            new => b.let_in(new, |b, x| {
                body(self, b, x, &Named::with(named, b, old.class(b), x).with(b, new.class(b), x))
            }),
        }
    }
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = "fun (x : int) -> let a = x * x + 1 in let b = x * x + 1 in (a - b) * (x * x)";
    let shared = eliminate(&text.parse()?);
    print!("{shared}");
    assert!(shared.alpha_eq(&"fun (x : int) -> let t = x * x in let a = t + 1 in (a - a) * t".parse()?));
    Ok(())
}
