//! `.f`: the languages `fullsimple`, `fullisorec`, `fullpoly` and `fullomega` of *Types and Programming
//! Languages*.
//!
//! A file becomes one `.sf` program that prints a line for each command. Labels, abbreviations and
//! opaque types do not survive in System F, so [`check`] checks terms by the book's own rules as it
//! translates them, [`encode`] says how types are represented, and [`show`] generates the printers.

mod cells;
mod check;
mod encode;
mod kinds;
mod parser;
mod printers;
mod quantifiers;
mod show;
mod syntax;
mod types;
mod write;

use rustc_hash::{FxHashMap, FxHashSet};

use self::encode::Encoding;
use self::show::Group;
use self::syntax::{Command, File, Term, TermId};
use self::types::{Ty, Types};
use self::write::{Writer, kind_text};
use super::ast::{Ast, Expr, ExprId, KindId, Name, PatId, TypeId};
use super::{MAX_ERRORS, MAX_TYPES, Problem, Source, Span, too_many_types};
use crate::Op;

type Checked<T> = Result<T, Problem>;

/// The most bytes that a type takes in a program's output.
const MAX_TYPE_BYTES: usize = 1 << 20;

/// Applying type operators may take this many steps, and `STEPS_PER_BYTE` more for each byte of the file.
const BASE_STEPS: usize = 1 << 20;
const STEPS_PER_BYTE: usize = 64;

/// The program, and a line with each command's type.
pub(crate) fn translate(source: &Source, ast: &mut Ast) -> Result<(ExprId, String), Vec<Problem>> {
    let mut types = Types::new(BASE_STEPS + STEPS_PER_BYTE * source.text().len());
    let file = parser::parse(source, ast, &mut types).map_err(|problem| vec![problem])?;
    let mut encoding = Encoding { cells: file.has_cells, ..Encoding::default() };
    loop {
        let mut translator = Translator::new(&file, ast, &mut types, encoding);
        let program = translator.file()?;
        if translator.needed == encoding {
            return Ok((program, translator.signature));
        }
        encoding = translator.needed;
    }
}

/// How the value of a variable is reached.
#[derive(Clone, Copy, PartialEq)]
enum Access {
    Direct,
    /// By calling it.
    Delayed,
    /// It has only a type.
    Assumed,
}

/// The part of a command's translation that waits for the later commands.
enum Step {
    Run(ExprId),
    Let(Name, ExprId),
    Type(Name, TypeId),
    Unpack(Name, PatId, ExprId),
}

struct Translator<'a> {
    file: &'a File,
    ast: &'a mut Ast,
    types: &'a mut Types,
    encoding: Encoding,
    /// The encoding that the commands so far call for.
    needed: Encoding,
    /// The place of the term in hand, which generated code shares.
    span: Span,
    depth: usize,
    variables: FxHashMap<Name, (Ty, Access)>,
    /// The kinds of the type names that are not of kind `*`, and perhaps of others.
    kinds: FxHashMap<Name, KindId>,
    /// The type names that commands have bound.
    declared: FxHashSet<String>,
    lowered: FxHashMap<(Ty, Option<Name>), TypeId>,
    /// The variable that holds each type variable's printers.
    printers: FxHashMap<Name, Name>,
    /// The groups of printers being generated, each inside the last.
    groups: Vec<Group>,
    /// The variable that counts allocations.
    counter: Name,
    /// How each tag (or `fold`) of a canonical type was annotated, unless in several ways.
    annotations: FxHashMap<(Ty, Option<Name>), Option<Ty>>,
    steps: Vec<(Step, Span)>,
    signature: String,
}

impl<'a> Translator<'a> {
    fn new(file: &'a File, ast: &'a mut Ast, types: &'a mut Types, encoding: Encoding) -> Self {
        Translator {
            file,
            counter: ast.fresh("allocated"),
            ast,
            types,
            encoding,
            needed: encoding,
            span: Span::NONE,
            depth: 0,
            variables: FxHashMap::default(),
            kinds: file.opaque.iter().copied().collect(),
            groups: Vec::new(),
            declared: FxHashSet::default(),
            lowered: FxHashMap::default(),
            printers: FxHashMap::default(),
            annotations: FxHashMap::default(),
            steps: Vec::new(),
            signature: String::new(),
        }
    }

    fn file(&mut self) -> Result<ExprId, Vec<Problem>> {
        for &(name, kind) in &self.file.opaque {
            let void = self.opaque_type(kind);
            self.step(Step::Type(name, void));
        }
        if self.encoding.locations {
            let zero = self.at().int(0);
            let counter = self.count(Op::RefNew, Some(zero));
            self.step(Step::Let(self.counter, counter));
        }
        let mut problems = Vec::new();
        for (command, span) in &self.file.commands {
            self.span = *span;
            let result = self.command(command);
            if let Err(problem) = self.within_limits(result, *span) {
                problems.push(problem);
                // Later commands may depend on a binding that failed.
                if !matches!(command, Command::Eval(_))
                    || problems.len() == MAX_ERRORS
                    || self.types.is_exhausted()
                {
                    break;
                }
            }
        }
        if !problems.is_empty() {
            return Err(problems);
        }
        let end = self.at().unit();
        Ok(self.steps.drain(..).rfold(end, |rest, (step, span)| {
            let mut at = self.ast.at(span);
            match step {
                Step::Run(effect) => at.expr(Expr::Seq(effect, rest)),
                Step::Let(name, value) => at.let_(name, value, rest),
                Step::Type(name, ty) => at.expr(Expr::LetType(name, Vec::new(), ty, rest)),
                Step::Unpack(var, pattern, package) => at.expr(Expr::Unpack(var, pattern, package, rest)),
            }
        }))
    }

    fn command(&mut self, command: &Command) -> Checked<()> {
        match *command {
            Command::Eval(term) => return self.evaluate(term),
            Command::Define(name, term) => {
                let (value, ty) = self.term(term)?;
                self.step(Step::Let(name, value));
                return self.bind(name, ty, Access::Direct);
            }
            Command::Assume(name, ty) => {
                self.of_kind(ty, KindId::STAR)?;
                return self.bind(name, ty, Access::Assumed);
            }
            Command::Alias(name, ty) => {
                let (kind, ty) = (self.kind_of(ty)?, self.lower(ty));
                self.kinds.insert(name, kind);
                self.step(Step::Type(name, ty));
                self.declare(name, &format!(" :: {}", self.kind_text(name)?));
            }
            // Only the checker of `fullomega` prints a kind.
            Command::Declare(name) if self.file.has_operators || self.encoding.cells => {
                self.declare(name, &format!(" : {}", self.kind_text(name)?));
            }
            Command::Declare(name) => self.declare(name, " "),
            Command::Unpack(var, name, term) => {
                let (package, pattern, ty) = self.open_package(var, name, term)?;
                self.step(Step::Unpack(var, pattern, package));
                self.declare(var, "");
                return self.bind(name, ty, Access::Direct);
            }
        }
        Ok(())
    }

    /// Past the limit types are left unreduced, so any other verdict is void.
    fn within_limits<T>(&self, result: Checked<T>, span: Span) -> Checked<T> {
        if self.types.is_exhausted() {
            let limit = self.types.limit;
            Err(Problem::error(
                span,
                format!("a type does not reach its normal form within the limit of {limit} steps"),
            ))
        } else if result.is_ok() && self.types.len() > MAX_TYPES {
            Err(too_many_types(span))
        } else {
            result
        }
    }

    fn evaluate(&mut self, term: TermId) -> Checked<()> {
        let (value, ty) = self.term(term)?;
        let text = self.type_text(ty, true)?;
        self.signature.extend([&text, "\n"]);
        // A constant with no value stands for itself.
        let shown = match self.file.terms[term.0].0 {
            Term::Var(name) if self.variables[&name].1 == Access::Assumed => {
                let name = self.ast[name].to_owned();
                self.print(&name)
            }
            Term::Inert(ty) => self.print(&format!("inert[{}]", self.type_text(ty, false)?)),
            _ => self.show(ty, value)?,
        };
        self.step(Step::Run(shown));
        let rest = self.print(&format!(" : {text}\n"));
        self.step(Step::Run(rest));
        Ok(())
    }

    fn bind(&mut self, name: Name, ty: Ty, access: Access) -> Checked<()> {
        self.announce(format!("{} : {}\n", &self.ast[name], self.type_text(ty, true)?));
        self.variables.insert(name, (ty, access));
        Ok(())
    }

    fn declare(&mut self, name: Name, suffix: &str) {
        self.declared.insert(self.ast[name].to_owned());
        self.announce(format!("{}{suffix}\n", &self.ast[name]));
    }

    fn announce(&mut self, line: String) {
        let print = self.print(&line);
        self.step(Step::Run(print));
        self.signature += &line;
    }

    fn step(&mut self, step: Step) {
        self.steps.push((step, self.span));
    }

    fn print(&mut self, text: &str) -> ExprId {
        let text = self.at().string(text);
        self.at().prim(Op::PrintString, [text])
    }

    fn writer(&self, limit: usize) -> Writer<'_> {
        Writer::new(self.types, self.ast, &self.declared, limit)
    }

    fn too_long(&self) -> Problem {
        let limit = MAX_TYPE_BYTES >> 20;
        Problem::error(
            self.span,
            format!("this command would print a type longer than the limit of {limit} MiB"),
        )
    }

    fn type_text(&self, ty: Ty, outer: bool) -> Checked<String> {
        self.writer(MAX_TYPE_BYTES).write(ty, outer).map_err(|_| self.too_long())
    }

    fn kind_text(&self, name: Name) -> Checked<String> {
        let text = kind_text(self.ast, self.kind_of_name(name), true, MAX_TYPE_BYTES);
        if text.len() > MAX_TYPE_BYTES { Err(self.too_long()) } else { Ok(text) }
    }

    /// A type as a message shows it.
    fn brief(&self, ty: Ty) -> String {
        self.writer(200).write(ty, true).unwrap_or_else(|start| start)
    }
}
