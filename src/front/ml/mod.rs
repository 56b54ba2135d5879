//! The `.ml` front end: OCaml, translated to System F.
//!
//! ```text
//! text ─lex, parse─► syntax ─infer─► typed ─prune, specialise─► typed ─lower─► the syntax of .sf
//! ```
//!
//! Inference also takes modules away: it checks a functor's body again at each application.
//! Nothing here is trusted: the kernel's checker sees the result. What cannot be given OCaml's
//! answer is refused by name.

mod builtin;
mod cells;
mod decision;
mod declared;
mod example;
mod files;
mod infer;
mod layout;
mod lex;
mod lower;
mod parse;
mod prelude;
mod prune;
mod shape;
mod show;
mod specialise;
mod syntax;
mod typed;
mod types;

use bumpalo::Bump;

use super::ast::{Ast, ExprId};
use super::{Problem, Source, Span};

type Result<T, E = Problem> = std::result::Result<T, E>;

/// A program of type `unit`, and what was learnt of its source.
pub(crate) struct Translation {
    pub ast: Ast,
    pub root: ExprId,
    /// In the order of the source.
    pub warnings: Vec<Problem>,
    /// What `ocamlc -i` prints, with a newline after each item.
    pub signature: String,
}

/// Translates a `.ml` file, or several, or gives its errors.
pub(crate) fn translate(source: &Source) -> Result<Translation, Vec<Problem>> {
    let bump = Bump::new();
    let items = files::items(source, &bump).map_err(|problem| vec![problem])?;
    let mut program = infer::program(items, source, &bump)?;
    // This comes first, since specialisation makes types less general.
    let signature = show::signature(&mut program);
    program.types.reveal();
    let reached = prune::prune(&mut program);
    let mut shapes = shape::Shapes::default();
    let demands = specialise::specialise(&mut program, &mut shapes).map_err(|problem| vec![problem])?;
    lower::program(program, shapes, reached, demands, source, signature)
}

/// The refusal of a feature of OCaml, which is named in the plural.
fn unsupported(span: Span, features: &str) -> Problem {
    Problem::error(span, format!("{features} are not supported"))
}

/// The file, the line and the byte within it, from 0, by which OCaml names a place.
fn place(source: &Source, span: Span) -> (&str, usize, usize) {
    let (line, range) = source.line_at(span.range().start);
    (source.file_at(span.range().start).0, line, span.range().start - range.start)
}
