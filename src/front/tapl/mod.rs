//! `.f`: the languages `fullpoly`, `fullsimple` and `fullisorec` of *Types and Programming Languages*.
//!
//! A file becomes one `.sf` program that prints a line for each command. Labels, abbreviations and
//! opaque types do not survive in System F, so [`check`] checks terms by the book's own rules as it
//! translates them, [`encode`] says how types are represented, and [`show`] generates the printers.

mod check;
mod encode;
mod parser;
mod show;
mod syntax;
mod types;

use rustc_hash::{FxHashMap, FxHashSet};

use self::encode::Encoding;
use self::syntax::{Command, File, Term, TermId};
use self::types::{Ty, Types, Writer};
use super::ast::{Ast, Expr, ExprId, Name, PatId, Type, TypeId};
use super::{MAX_ERRORS, Problem, Source, Span};
use crate::Op;

type Checked<T> = Result<T, Problem>;

/// The most bytes that a type takes in a program's output.
const MAX_TYPE_BYTES: usize = 1 << 20;

/// The program, and a line with each command's type.
pub(crate) fn translate(source: &Source, ast: &mut Ast) -> Result<(ExprId, String), Vec<Problem>> {
    let mut types = Types::default();
    let file = parser::parse(source, ast, &mut types).map_err(|problem| vec![problem])?;
    let mut encoding = Encoding::default();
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
    /// The type names that commands have bound.
    declared: FxHashSet<String>,
    lowered: FxHashMap<(Ty, Option<Name>), TypeId>,
    /// The variable that holds each type variable's printers.
    printers: FxHashMap<Name, Name>,
    /// How each tag (or `fold`) of a canonical type was annotated, unless in several ways.
    annotations: FxHashMap<(Ty, Option<Name>), Option<Ty>>,
    steps: Vec<(Step, Span)>,
    signature: String,
}

impl<'a> Translator<'a> {
    fn new(file: &'a File, ast: &'a mut Ast, types: &'a mut Types, encoding: Encoding) -> Self {
        Translator {
            file,
            ast,
            types,
            encoding,
            needed: encoding,
            span: Span::NONE,
            depth: 0,
            variables: FxHashMap::default(),
            declared: FxHashSet::default(),
            lowered: FxHashMap::default(),
            printers: FxHashMap::default(),
            annotations: FxHashMap::default(),
            steps: Vec::new(),
            signature: String::new(),
        }
    }

    fn file(&mut self) -> Result<ExprId, Vec<Problem>> {
        for &name in &self.file.opaque {
            let void = self.at().ty(Type::Sum(Vec::new()));
            self.step(Step::Type(name, void));
        }
        let mut problems = Vec::new();
        for (command, span) in &self.file.commands {
            self.span = *span;
            if let Err(problem) = self.command(command) {
                problems.push(problem);
                // Later commands may depend on a binding that failed.
                if !matches!(command, Command::Eval(_)) || problems.len() == MAX_ERRORS {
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
            Command::Assume(name, ty) => return self.bind(name, ty, Access::Assumed),
            Command::Alias(name, ty) => {
                let ty = self.lower(ty);
                self.step(Step::Type(name, ty));
                self.declare(name, " :: *");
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

    fn type_text(&self, ty: Ty, outer: bool) -> Checked<String> {
        Writer::new(self.types, self.ast, &self.declared, MAX_TYPE_BYTES).write(ty, outer).map_err(|_| {
            let limit = MAX_TYPE_BYTES >> 20;
            Problem::error(
                self.span,
                format!("this command would print a type longer than the limit of {limit} MiB"),
            )
        })
    }

    /// A type as a message shows it.
    fn brief(&self, ty: Ty) -> String {
        Writer::new(self.types, self.ast, &self.declared, 200).write(ty, true).unwrap_or_else(|start| start)
    }
}
