//! A type checker for text, as a function that returns an `AnyTerm`. It cannot accept an ill-typed
//! program, since only the rules make terms. Run it with `cargo run --example type_checker`.
//!
//! ```text
//! e ::= n | x | fun x t e | app e e | generic a e | instance e t        t ::= int | a | -> t t
//! ```

use ferrotal::prelude::*;

type Words<'t> = dyn Iterator<Item = &'t str> + 't;

/// The variables in scope, innermost first.
enum Context<'c, 's> {
    Empty,
    Term(&'c str, AnyTerm<'s, Expr>, &'c Self),
    Type(&'c str, AnyRep<'s>, &'c Self),
}

impl<'s> Context<'_, 's> {
    fn term(&self, name: &str) -> Result<AnyTerm<'s, Expr>, String> {
        match *self {
            Context::Empty => Err(format!("`{name}` is not bound")),
            Context::Term(bound, x, _) if bound == name => Ok(x),
            Context::Term(.., outer) | Context::Type(.., outer) => outer.term(name),
        }
    }
    fn ty(&self, name: &str) -> Result<AnyRep<'s>, String> {
        match *self {
            Context::Empty => Err(format!("the type `{name}` is not bound")),
            Context::Type(bound, a, _) if bound == name => Ok(a),
            Context::Term(.., outer) | Context::Type(.., outer) => outer.ty(name),
        }
    }
}

fn next<'t>(words: &mut Words<'t>) -> Result<&'t str, String> {
    words.next().ok_or("the text ends too soon".into())
}

fn ty<'s>(b: &Scope<'s, Sf>, context: &Context<'_, 's>, words: &mut Words) -> Result<AnyRep<'s>, String> {
    fresh(b, |(n0, n1, ..)| match next(words)? {
        "int" => Ok(AnyRep::new(b.rep::<Int>())),
        "->" => {
            let (from, to) = (ty(b, context, words)?.open(n0), ty(b, context, words)?.open(n1));
            Ok(AnyRep::new(b.fill2::<Fun<Hole, Hole<1>>, _, _, _, _, _>(from, to)))
        }
        name => context.ty(name),
    })
}

fn term<'s>(
    b: &Scope<'s, Sf>,
    context: &Context<'_, 's>,
    words: &mut Words,
) -> Result<AnyTerm<'s, Expr>, String> {
    fresh(b, |(n0, n1, n2, ..)| match next(words)? {
        "fun" => {
            let (name, param) = (next(words)?, ty(b, context, words)?.open(n0));
            let body = n1.bind(b, param, |b, x| {
                term(b, &Context::Term(name, AnyTerm::new(b.name(x, name)), context), words)
            })?;
            Ok(AnyTerm::new(b.lambda(b.abs(body))))
        }
        "generic" => {
            let name = next(words)?;
            let body = n0.ty_bind(b, |b, a| term(b, &Context::Type(name, AnyRep::new(a), context), words))?;
            Ok(AnyTerm::new(b.lambda(b.ty_abs(body))))
        }
        "app" => {
            let (f, x) = (term(b, context, words)?.open(n0), term(b, context, words)?);
            let TypeView::Fun(is, param, _) = b.type_of(f).view(n1) else {
                return Err(format!("`{}` is not a function type", b.show(b.type_of(f))));
            };
            let x =
                x.at(b, param).ok_or_else(|| format!("the argument should have type `{}`", b.show(param)))?;
            Ok(AnyTerm::new(b.app(f.cast(is.sym()), x)))
        }
        "instance" => {
            let (f, u) = (term(b, context, words)?.open(n0), ty(b, context, words)?.open(n1));
            let TypeView::All(is, _) = b.type_of(f).view(n2) else {
                return Err(format!("`{}` is not a generic type", b.show(b.type_of(f))));
            };
            Ok(AnyTerm::new(b.ty_app(f.cast(is.sym()), u)))
        }
        word => word.parse().map_or_else(|_| context.term(word), |n| Ok(AnyTerm::new(b.int(n)))),
    })
}

/// Brackets are only for the reader.
pub(crate) fn check(text: &str) -> Result<AnyProgram<Sf>, String> {
    let mut words = text.split([' ', '(', ')']).filter(|word| !word.is_empty());
    let program = AnyProgram::try_new(|b| term(b, &Context::Empty, &mut words))?;
    words.next().map_or(Ok(program), |word| Err(format!("`{word}` follows the program")))
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let twice = "generic a (fun f (-> a a) (fun x a (app f (app f x))))";
    let (ty, error) = (check(twice)?.show_type(), check(&format!("app (instance ({twice}) int) 1")).err());
    println!("{ty}\n{}", error.as_deref().unwrap_or_default());
    assert_eq!(ty, "forall a. (a -> a) -> a -> a");
    assert_eq!(error.as_deref(), Some("the argument should have type `int -> int`"));
    Ok(())
}
