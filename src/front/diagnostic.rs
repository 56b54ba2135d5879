//! Errors and warnings about a program.
//!
//! A front end reports a [`Problem`], which knows only its span. A [`Source`] turns that into a
//! [`Diagnostic`], which stands alone.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Source, Span};

/// The most errors that one run reports.
pub(crate) const MAX_ERRORS: usize = 20;

/// Whether a diagnostic stops compilation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The program is refused.
    Error,
    /// The program compiles, but may not do what was meant.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        })
    }
}

/// An error or a warning at a span. It is boxed to keep results small in recursive code.
#[derive(Clone, Debug)]
pub(crate) struct Problem(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    severity: Severity,
    span: Span,
    message: String,
    notes: Vec<String>,
}

impl Problem {
    pub(crate) fn error(span: Span, message: impl Into<String>) -> Problem {
        Problem::new(Severity::Error, span, message.into())
    }

    pub(crate) fn warning(span: Span, message: impl Into<String>) -> Problem {
        Problem::new(Severity::Warning, span, message.into())
    }

    fn new(severity: Severity, span: Span, message: String) -> Problem {
        Problem(Box::new(Details { severity, span, message, notes: Vec::new() }))
    }

    /// Adds a line below the source.
    pub(crate) fn note(mut self, note: impl Into<String>) -> Problem {
        self.0.notes.push(note.into());
        self
    }

    /// Suggests the candidate nearest to a misspelt name, if one is near enough.
    pub(crate) fn suggest<'a>(self, name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Problem {
        let length = name.chars().count();
        let reach = (length / 3).clamp(usize::from(length > 1), 3);
        let lower = name.to_lowercase();
        let nearest = candidates
            .into_iter()
            .filter(|&other| other != name && length <= 64 && other.chars().count().abs_diff(length) <= reach)
            .map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other))
            .min();
        match nearest {
            Some((distance, other)) if distance <= reach => self.note(format!("did you mean `{other}`?")),
            _ => self,
        }
    }

    pub(crate) fn span(&self) -> Span {
        self.0.span
    }
}

/// An error or a warning, at a place in a file.
///
/// It displays as `FILE:LINE:COLUMN: error: MESSAGE`, then the source line and any notes.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    problem: Problem,
    file: String,
    start: (usize, usize),
    end: (usize, usize),
    /// The part of the first line to show, and the part of that to mark.
    excerpt: String,
    marked: Range<usize>,
}

impl Source {
    /// An error at a byte offset, such as that of a [`Located`](crate::Located) failure.
    ///
    /// ```
    /// use ferrotal::{Options, Source, Staged, Syntax};
    ///
    /// let source = Source::new("ratio.sf", "let n = 0 in\n1 + 6 / n");
    /// let program = Staged::from(source.parse(Syntax::Sf)?.program);
    /// let failed = program.interpret_located(&Options::default(), &mut std::io::sink()).unwrap_err();
    /// let error = source.error_at(failed.offset.unwrap(), &failed);
    /// assert!(error.to_string().starts_with("ratio.sf:2:5: error: division by zero"));
    /// # Ok::<(), ferrotal::Rejected>(())
    /// ```
    pub fn error_at(&self, offset: usize, message: impl fmt::Display) -> Diagnostic {
        self.diagnose(Problem::error(Span::new(offset..offset.saturating_add(1)), message.to_string()))
    }

    pub(crate) fn diagnose(&self, problem: Problem) -> Diagnostic {
        /// The bytes of a long line that are shown on each side of the place.
        const CONTEXT: usize = 100;
        let text = self.text();
        let span = problem.span().range();
        // The end of the file is shown after its last word, not on an empty line.
        let start =
            text.floor_char_boundary(span.start).min(text.trim_end().len().max(self.file_at(span.start).1));
        let end = text.floor_char_boundary(span.end).max(start);
        let (_, line) = self.line_at(start);
        let from = text.floor_char_boundary(start.saturating_sub(CONTEXT)).max(line.start);
        let to = text.floor_char_boundary(start + CONTEXT).min(line.end);
        let before = if from > line.start { "..." } else { "" };
        let after = if to < line.end { "..." } else { "" };
        let shown = |offset: usize| offset.min(to) - from + before.len();
        Diagnostic {
            file: self.file_at(start).0.to_owned(),
            start: self.position(start),
            end: self.position(if span.start > start { start } else { end }),
            excerpt: format!("{before}{}{after}", &text[from..to]),
            marked: shown(start)..shown(end),
            problem,
        }
    }

    /// The refusal of this source, for one or more errors and any warnings.
    pub(crate) fn reject(&self, problems: impl IntoIterator<Item = Problem>) -> Rejected {
        Rejected(problems.into_iter().map(|problem| self.diagnose(problem)).collect())
    }
}

impl Diagnostic {
    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.problem.0.severity
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.problem.0.message
    }

    /// Further explanations and hints.
    pub fn notes(&self) -> &[String] {
        &self.problem.0.notes
    }

    /// The name of the source.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line and column of the first character. Both count from 1, and columns count characters.
    pub fn start(&self) -> (usize, usize) {
        self.start
    }

    /// The line and column just after the last character.
    pub fn end(&self) -> (usize, usize) {
        self.end
    }

    /// The text that `Display` writes, with a terminal's colours if `colour` is set.
    pub fn render(&self, colour: bool) -> String {
        let (level, hue) = match self.severity() {
            Severity::Error => (Level::ERROR, "\x1b[1;91m"),
            Severity::Warning => (Level::WARNING, "\x1b[1;93m"),
        };
        let (bold, hue, reset) = if colour { ("\x1b[1m", hue, "\x1b[0m") } else { ("", "", "") };
        let (file, (line, column), severity) = (&self.file, self.start, self.severity());
        let mut text =
            format!("{bold}{file}:{line}:{column}: {hue}{severity}{reset}{bold}: {}{reset}", self.message());
        let mut group = Group::with_level(level);
        if !self.excerpt.is_empty() {
            let mark = AnnotationKind::Primary.span(self.marked.clone());
            group = group.element(Snippet::source(&self.excerpt).line_start(line).annotation(mark));
        }
        group = group.elements(self.notes().iter().map(|note| Level::NOTE.message(note)));
        if !group.is_empty() {
            let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
            text.push('\n');
            text.push_str(renderer.render(&[group]).trim_end());
        }
        text
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl std::error::Error for Diagnostic {}

/// Why a program was refused: at least one error, and any warnings.
#[derive(Clone, Debug)]
pub struct Rejected(Vec<Diagnostic>);

impl Rejected {
    /// The errors and warnings, in the order in which they were found.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }
}

impl fmt::Display for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts: Vec<_> = self.0.iter().map(Diagnostic::to_string).collect();
        f.write_str(&texts.join("\n\n"))
    }
}

impl std::error::Error for Rejected {}
