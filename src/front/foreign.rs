//! The types that start with `%`, in `.sf`, `.cbpv` and `.cbuv`.
//!
//! All languages share one universe of types, so a program that a pass built may mention any former.
//! `%Name[..]` writes one that the language has no notation for. No name starts with `%`, so this
//! reserves no word.

use super::lexer::{Descent, Kind};
use super::{Problem, Span};
use crate::types::shape::Tag;

/// What stands in a former's brackets.
#[derive(Clone, Copy)]
enum Parts {
    Types(usize),
    Signature,
    /// `a. T`
    Body,
}

/// The formers that System F lacks, by their names in [`types`](crate::types).
const FORMERS: [(&str, Tag, Parts); 18] = [
    ("App", Tag::App, Parts::Types(2)),
    ("Boxed", Tag::Boxed, Parts::Types(1)),
    ("Closure", Tag::Closure, Parts::Types(2)),
    ("Code", Tag::Code, Parts::Signature),
    ("Cont", Tag::Cont, Parts::Signature),
    ("Eval", Tag::Eval, Parts::Types(1)),
    ("EvalRun", Tag::EvalRun, Parts::Types(1)),
    ("FloatVal", Tag::FloatVal, Parts::Types(1)),
    ("IntVal", Tag::IntVal, Parts::Types(1)),
    ("Lam", Tag::Lam, Parts::Body),
    ("Natural", Tag::Natural, Parts::Types(0)),
    ("Proc", Tag::Proc, Parts::Types(1)),
    ("RefVal", Tag::RefVal, Parts::Types(1)),
    ("Returner", Tag::Returner, Parts::Types(1)),
    ("Thunk", Tag::Thunk, Parts::Types(1)),
    ("Top", Tag::Top, Parts::Types(0)),
    ("Void", Tag::Void, Parts::Types(0)),
    ("With", Tag::With, Parts::Types(2)),
];

/// What follows `%` for this former, if System F lacks it.
pub(crate) fn name(tag: Tag) -> Option<&'static str> {
    FORMERS.iter().find(|former| former.1 == tag).map(|former| former.0)
}

/// A parser that reads `%Name[..]` into its own syntax of types.
pub(crate) trait ForeignTypes<'a>: Descent<'a> {
    type Type: Copy;
    type Variable;

    fn any_type(&mut self) -> Result<Self::Type, Problem>;
    fn type_variable(&mut self) -> Result<Self::Variable, Problem>;
    /// A former and its parts, or a link of a signature: `HNil`, `HCons` or `Ret`.
    fn former(&mut self, span: Span, tag: Tag, parts: &[Self::Type]) -> Self::Type;
    /// An operator, or a signature that takes a type: `Lam` or `Poly`.
    fn bound(&mut self, span: Span, tag: Tag, variable: Self::Variable, body: Self::Type) -> Self::Type;

    /// `Name[..]`, after the `%` at `start`.
    fn foreign_type(&mut self, start: Span) -> Result<Self::Type, Problem> {
        let word = self.tokens().next;
        let Some(&(name, tag, parts)) = FORMERS.iter().find(|former| former.0 == word.text) else {
            let problem = self.tokens().expected("the name of a type former, or `(`");
            let names = FORMERS.iter().map(|former| former.0);
            return Err(if word.kind == Kind::Name { problem.suggest(word.text, names) } else { problem });
        };
        self.tokens().advance();
        let parts = match parts {
            Parts::Types(0) => Vec::new(),
            Parts::Types(arity) => {
                let parts = self.between("[", "]", |this| this.separated(",", Self::any_type))?;
                if parts.len() != arity {
                    let takes = if arity == 1 { "1 argument" } else { "2 arguments" };
                    let message = format!("the type `%{name}` takes {takes}, and has {}", parts.len());
                    return Err(Problem::error(self.tokens().since(start), message));
                }
                parts
            }
            Parts::Signature => vec![self.between("[", "]", signature)?],
            Parts::Body => {
                let (variable, body) = self.between("[", "]", |this| {
                    let variable = this.type_variable()?;
                    this.tokens().expect(".")?;
                    Ok((variable, this.any_type()?))
                })?;
                let span = self.tokens().since(start);
                return Ok(self.bound(span, tag, variable, body));
            }
        };
        let span = self.tokens().since(start);
        Ok(self.former(span, tag, &parts))
    }
}

/// `A, [a], B, -> R`: any number of values and type parameters, and perhaps a return type.
fn signature<'a, P: ForeignTypes<'a>>(parser: &mut P) -> Result<P::Type, Problem> {
    let span = parser.tokens().next.span;
    let rest = |parser: &mut P| {
        if parser.tokens().peek() != "]" {
            parser.tokens().expect(",")?;
        }
        parser.nested(signature)
    };
    let (tag, parts) = match parser.tokens().peek() {
        "]" => (Tag::HNil, Vec::new()),
        "[" => {
            let (variable, rest) = (parser.between("[", "]", P::type_variable)?, rest(parser)?);
            return Ok(parser.bound(span, Tag::Poly, variable, rest));
        }
        _ if parser.tokens().eat("->") => (Tag::Ret, vec![parser.any_type()?]),
        _ => (Tag::HCons, vec![parser.any_type()?, rest(parser)?]),
    };
    Ok(parser.former(span, tag, &parts))
}
