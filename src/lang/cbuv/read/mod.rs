//! `.cbuv`: call-by-unboxed-value as text.
//!
//! `parser` makes the `syntax`. `types`, `terms` and `arms` check it and make the kernel's nodes,
//! which the kernel then checks again.

mod arms;
mod checker;
mod parser;
mod shapes;
mod syntax;
mod terms;
mod types;

pub(crate) use parser::is_keyword;

use crate::cbuv::Cbuv;
use crate::front::{Problem, Rejected, Source, Span, source, within_type_limit};
use crate::kernel::AnyProgram;

type Checked<T> = Result<T, Problem>;

/// Parses and checks a `.cbuv` program.
///
/// ```
/// use ferrotal::{Source, cbuv};
///
/// let program = cbuv::parse(&Source::new("pair.cbuv", "divmod# (val 17) (val 5) .eval"))?;
/// assert_eq!(program.show_type(), "Val Int * Val Int");
/// # Ok::<(), ferrotal::Rejected>(())
/// ```
///
/// # Errors
///
/// If the program has a syntax, kind or type error, or passes a limit on size.
pub fn parse(source: &Source) -> Result<AnyProgram<Cbuv>, Rejected> {
    let (arena, length) = (bumpalo::Bump::new(), source.text().len());
    let program = source::check_size(length).and_then(|()| parser::parse(source, &arena));
    program
        .and_then(|program| within_type_limit(Span::NONE, || checker::check(program, length)))
        .map_err(|problem| source.reject([problem]))
}
