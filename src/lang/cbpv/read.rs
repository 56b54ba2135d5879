//! `.cbpv`: call-by-push-value as text. It shares the parser and the elaborator of `.sf`, each of
//! which has a module `cbpv` for what is different.

use crate::front::{Rejected, Source, ast::Ast, elaborate, sf, source};
use crate::{AnyProgram, cbpv::Cbpv};

/// Parses and checks the text of a `.cbpv` file, such as a [`Program`](crate::Program) displays.
///
/// ```
/// let source = ferrotal::Source::new("one.cbpv", "let x <- 1 + 2 in return (x, thunk (return x))");
/// assert_eq!(ferrotal::cbpv::parse(&source)?.show_type(), "int * U (F int)");
/// # Ok::<(), ferrotal::Rejected>(())
/// ```
///
/// # Errors
///
/// If the program has a syntax or type error, or passes a limit on size.
pub fn parse(source: &Source) -> Result<AnyProgram<Cbpv>, Rejected> {
    let mut ast = Ast::default();
    let root = source::check_size(source.text().len()).and_then(|()| sf::cbpv::parse(source, &mut ast));
    let program =
        root.map_err(|problem| vec![problem]).and_then(|root| elaborate::cbpv::elaborate(&ast, root));
    program.map_err(|problems| source.reject(problems))
}
