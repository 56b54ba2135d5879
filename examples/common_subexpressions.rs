//! Common subexpressions, in linear time: a pure term that a `let` has named is not computed again.
//!
//! Run it with `cargo run --example common_subexpressions`.

use ferrotal::prelude::*;

/// The variable for each pure term that has one. A key and its value have the same type, and rustc
/// lets no entry leave the scope of its variables.
type Named<'s> = Table<'s, ferrotal::storage::Classes, Terms<Expr>>;

pub(crate) fn eliminate<T: Ty>(program: &Program<Sf, T>) -> Program<Sf, T> {
    program.transform(|b, e| share(b, e, &Named::default()))
}

fn share<'s, T: Ty>(b: &Scope<'s, Sf>, e: Input<'s, Expr, T>, named: &Named<'s>) -> Term<'s, Expr, T> {
    e.matching(b, |view| match view {
        ExprView::Define(_, value, body) => {
            let value = share(b, value, named);
            if value.matching(b, |view| matches!(view, ExprView::Var(_))) {
                return share(b, body.open(b, value), named);
            }
            b.let_in(value, |b, x| {
                let mut named = named.clone();
                if is_pure(b, value) {
                    named = Named::with(&named, b, value.class(b), x);
                }
                share(b, body.open(b, x), &named)
            })
        }
        _ => {
            let term = e.descend(b, |b, e| share(b, e, named));
            named.get(b, term.class(b)).unwrap_or(term)
        }
    })
}

/// It stops at a `let`, so it sees no term twice.
fn is_pure<'s, T: Ty>(b: &Scope<'s, Sf>, e: Term<'s, Expr, T>) -> bool {
    e.matching(b, |view| match view {
        ExprView::Var(_) | ExprView::Int(..) | ExprView::Float(..) => true,
        ExprView::Field(_, tuple, _) => AnyTerm::new(tuple).with(|tuple| is_pure(b, tuple)),
        ExprView::Prim(_, op, operands) => {
            op.op().is_pure() && b.terms(operands).collect(|_, e| is_pure(b, e)).into_iter().all(|it| it)
        }
        _ => false,
    })
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program: Program<Sf, Fun<Int, Int>> =
        "fun (x : int) -> let a = x * x in let b = x * x in let c = a + 1 in (b + 1) * (x * x + 1)"
            .parse()?;
    let shared = eliminate(&program).to_string();
    print!("{shared}");
    assert_eq!(shared, "fun (x : int) ->\n  let a = x * x in\n  let c = a + 1 in\n  c * c\n");
    Ok(())
}
