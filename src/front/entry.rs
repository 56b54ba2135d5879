//! From a source file to a checked System F program.

use super::ast::Ast;
use super::{Diagnostic, Rejected, Source, elaborate::elaborate, fsml, ml, sf, source, tapl};
use crate::kernel::AnyProgram;
use crate::sf::Sf;

/// A language that is translated to System F.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// `.sf`: System F.
    Sf,
    /// `.ml`: OCaml. [`Source::join`] makes one program of several files.
    Ml,
    /// `.f`: the checkers of *Types and Programming Languages*.
    Tapl,
    /// `.fsml`: the source language of *Compiling by Push-Value*.
    Fsml,
    /// `.mt`: a closed object of Morte, with no imports. [`cube::parse`](crate::cube::parse) reads any file.
    #[cfg(feature = "cube")]
    Morte,
    /// `.cube`: the same, with declarations.
    #[cfg(feature = "cube")]
    Cube,
}

impl Syntax {
    /// Every language.
    pub const ALL: &[Syntax] = &[
        Syntax::Sf,
        Syntax::Ml,
        Syntax::Tapl,
        Syntax::Fsml,
        #[cfg(feature = "cube")]
        Syntax::Morte,
        #[cfg(feature = "cube")]
        Syntax::Cube,
    ];

    /// The extension of its files, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Syntax::Sf => "sf",
            Syntax::Ml => "ml",
            Syntax::Tapl => "f",
            Syntax::Fsml => "fsml",
            #[cfg(feature = "cube")]
            Syntax::Morte => "mt",
            #[cfg(feature = "cube")]
            Syntax::Cube => "cube",
        }
    }

    /// The language whose files have this extension, in either case.
    pub fn from_extension(extension: &str) -> Option<Syntax> {
        Syntax::ALL.iter().copied().find(|syntax| syntax.extension().eq_ignore_ascii_case(extension))
    }
}

/// A source file that has been parsed and checked.
#[derive(Clone)]
#[non_exhaustive]
pub struct Parsed {
    /// What it means in System F.
    pub program: AnyProgram<Sf>,
    /// What is doubtful in it.
    pub warnings: Vec<Diagnostic>,
    signature: Option<String>,
}

impl Parsed {
    /// Its types in its own language, one a line: of a whole `.sf`, `.fsml` or cube program, of each
    /// top-level binding of a `.ml` file, or of each command of a `.f` file.
    pub fn signature(&self) -> String {
        self.signature.clone().unwrap_or_else(|| self.program.show_type() + "\n")
    }
}

impl std::fmt::Debug for Parsed {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("Parsed");
        fields.field("signature", &self.signature()).field("warnings", &self.warnings).finish_non_exhaustive()
    }
}

impl Source {
    /// Parses and checks the text as a program in the given language.
    ///
    /// ```
    /// use ferrotal::{Source, Syntax};
    ///
    /// let parsed = Source::new("id.sf", "fun [a] (x : a) -> x").parse(Syntax::Sf)?;
    /// assert_eq!(parsed.signature(), "forall a. a -> a\n");
    /// # Ok::<(), ferrotal::Rejected>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the program has a syntax or type error, or passes a limit on size.
    pub fn parse(&self, syntax: Syntax) -> Result<Parsed, Rejected> {
        let (alone, several) = (|problem| self.reject([problem]), |problems| self.reject(problems));
        source::check_size(self.text().len()).map_err(alone)?;
        let mut ast = Ast::default();
        let (root, signature, warnings) = match syntax {
            Syntax::Sf => (sf::parse(self, &mut ast).map_err(alone)?, None, Vec::new()),
            Syntax::Fsml => (fsml::parse(self, &mut ast).map_err(alone)?, None, Vec::new()),
            Syntax::Ml => {
                let translation = ml::translate(self).map_err(several)?;
                ast = translation.ast;
                (translation.root, Some(translation.signature), translation.warnings)
            }
            Syntax::Tapl => {
                let (root, signature) = tapl::translate(self, &mut ast).map_err(several)?;
                (root, Some(signature), Vec::new())
            }
            #[cfg(feature = "cube")]
            Syntax::Morte | Syntax::Cube => {
                let (program, signature) = super::cube::translate(self, syntax == Syntax::Cube)?;
                return Ok(Parsed { program, warnings: Vec::new(), signature });
            }
        };
        let warnings = warnings.into_iter().map(|warning| self.diagnose(warning)).collect();
        Ok(Parsed { program: elaborate(&ast, root).map_err(several)?, warnings, signature })
    }
}
