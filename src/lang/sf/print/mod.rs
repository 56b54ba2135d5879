//! Prints System F as a `.sf` file that reads back to the same program. Call-by-push-value and its
//! descendants add a few constructs to the same notation.

mod binding;
mod form;
mod handler;
mod kinds;

use std::borrow::Cow;
use std::fmt;
use std::rc::Rc;

use pretty::{Arena, DocAllocator, DocBuilder};
use rustc_hash::FxHashMap;

use self::form::{Form, Survey, arm, form};
use crate::kernel::data::{Literal, NodeId, Store, TypeId, VarId};
use crate::kernel::program::ProgramData;
use crate::kernel::{AnyProgram, Program};
use crate::lang::print::names::Suffixes;
use crate::lang::print::{Listing, Notation, Note, Place, TypePrinter};
use crate::runtime::quote;
use crate::sf::Sf;
use crate::types::Ty;
use crate::{Op, Source, Syntax, deep};

/// Beyond this many levels nothing is indented further, so that the text is linear in the program.
pub(in crate::lang) const MAX_INDENT_LEVELS: usize = 20;

type Doc<'a> = DocBuilder<'a, Arena<'a, Note>, Note>;

impl<T: Ty> fmt::Display for Program<Sf, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        listing(&self.data).fmt(f)
    }
}

impl fmt::Display for AnyProgram<Sf> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        listing(self.data()).fmt(f)
    }
}

pub(crate) fn listing(program: &ProgramData) -> Listing<'_> {
    readable(program, Notation::Sf, &[], |source| source.parse(Syntax::Sf).is_ok())
}

/// A listing that `reads` accepts. The kernel's types need not be well kinded, and the kinds that are
/// inferred for them need not fit, so one with operators is tried, and if need be written without kinds.
pub(in crate::lang) fn readable<'p>(
    program: &'p ProgramData,
    notation: Notation,
    keywords: &[&'static str],
    reads: fn(&Source) -> bool,
) -> Listing<'p> {
    let printer = || TypePrinter::new(&program.store).in_notation(notation);
    let mut types = printer();
    if types.has_kinds() {
        kinds::survey(&program.store, &mut types);
        let listing = write(program, types, keywords);
        if reads(&Source::new("", &listing.to_string())) {
            return listing;
        }
        types = printer();
        types.omit_kinds();
    }
    write(program, types, keywords)
}

/// For a language in which no name may be one of `keywords`.
pub(in crate::lang) fn listing_with<'p>(
    program: &'p ProgramData,
    notation: Notation,
    keywords: &[&'static str],
) -> Listing<'p> {
    write(program, TypePrinter::new(&program.store).in_notation(notation), keywords)
}

fn write<'p>(program: &'p ProgramData, mut types: TypePrinter<'p>, keywords: &[&'static str]) -> Listing<'p> {
    let (store, root) = (&*program.store, program.store.root());
    let arena = Arena::new();
    types.reserve(keywords);
    let mut survey = Survey::of(store, root, &mut types);
    survey.built_ins.extend(keywords);
    let (holders, trail, suffixes) = Default::default();
    let names = vec![None; store.vars.len()];
    let mut printer = Printer {
        store,
        arena: &arena,
        types: &mut types,
        survey,
        names,
        holders,
        trail,
        suffixes,
        depth: 0,
        joins: 0,
    };
    let listing = Listing::of(&(printer.expr(root, Level::Block) + arena.hardline()));
    listing.finish(types.definitions().iter().map(|line| format!("type {line} in\n")).collect(), types)
}

/// How tightly a phrase binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(in crate::lang) enum Level {
    Block,
    If,
    Or,
    And,
    Compare,
    Concat,
    Sum,
    Product,
    Unary,
    App,
    Atom,
}

pub(in crate::lang) fn infix(op: Op) -> Option<(&'static str, Level)> {
    Some(match op {
        Op::Eq | Op::FEq | Op::SEq => ("=", Level::Compare),
        Op::Ne | Op::FNe | Op::SNe => ("<>", Level::Compare),
        Op::Lt | Op::FLt | Op::SLt => ("<", Level::Compare),
        Op::Le | Op::FLe | Op::SLe => ("<=", Level::Compare),
        Op::Gt | Op::FGt | Op::SGt => (">", Level::Compare),
        Op::Ge | Op::FGe | Op::SGe => (">=", Level::Compare),
        Op::Concat => ("^", Level::Concat),
        Op::Add => ("+", Level::Sum),
        Op::Sub => ("-", Level::Sum),
        Op::FAdd => ("+.", Level::Sum),
        Op::FSub => ("-.", Level::Sum),
        Op::Mul => ("*", Level::Product),
        Op::Div => ("/", Level::Product),
        Op::Mod => ("mod", Level::Product),
        Op::FMul => ("*.", Level::Product),
        Op::FDiv => ("/.", Level::Product),
        _ => return None,
    })
}

/// A node that reads best as an operator.
enum Sugar {
    Infix(NodeId, &'static str, Level, NodeId),
    Prefix(&'static str, NodeId),
    Not(NodeId),
    If(&'static str, NodeId, NodeId, NodeId),
    Try(handler::Try),
}

struct Printer<'a, 's> {
    store: &'a Store,
    arena: &'a Arena<'a, Note>,
    types: &'a mut TypePrinter<'s>,
    survey: Survey<'a>,
    names: Vec<Option<Rc<str>>>,
    /// The variable that each name means here.
    holders: FxHashMap<Rc<str>, VarId>,
    trail: Vec<binding::Bound>,
    suffixes: Suffixes,
    depth: usize,
    /// How many join points are round this place. Each is named by its number, from the outermost.
    joins: u32,
}

impl<'a> Printer<'a, '_> {
    fn text(&self, text: impl Into<Cow<'a, str>>) -> Doc<'a> {
        self.arena.text(text)
    }

    fn step(&self) -> isize {
        if self.depth < MAX_INDENT_LEVELS { 2 } else { 0 }
    }

    /// Indents the lines of `inside` by one level.
    fn nested(&mut self, inside: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        self.depth += 1;
        let doc = inside(self);
        self.depth -= 1;
        doc.nest(self.step())
    }

    fn indented(&mut self, node: NodeId, level: Level) -> Doc<'a> {
        self.nested(|this| this.expr(node, level))
    }

    /// Counts as a level, for the parentheses that indent it.
    fn nested_flush(&mut self, node: NodeId, level: Level) -> Doc<'a> {
        self.depth += 1;
        let doc = self.expr(node, level);
        self.depth -= 1;
        doc
    }

    /// After a space, or on an indented line of its own.
    fn hanging(&mut self, node: NodeId, level: Level) -> Doc<'a> {
        self.nested(|this| this.arena.line() + this.expr(node, level))
    }

    fn expr(&mut self, node: NodeId, least: Level) -> Doc<'a> {
        let (doc, level) = deep(|| match self.sugar(node) {
            Some(sugar) => self.sugared(node, sugar),
            None => self.plain(node),
        });
        let doc = doc.annotate(Note::node(self.store, node));
        if level < least { self.text("(") + doc.nest(self.step() / 2) + ")" } else { doc }
    }

    fn sugar(&self, node: NodeId) -> Option<Sugar> {
        let form = |node| form(self.store, node);
        Some(match form(node) {
            Form::Prim(Op::FNeg, _, &[operand]) => Sugar::Prefix("-. ", operand),
            Form::Prim(op, _, &[left, right]) => match (op, form(left), form(right)) {
                (Op::Sub, Form::Literal(Literal::Int(0)), other) if !matches!(other, Form::Literal(_)) => {
                    Sugar::Prefix("-", right)
                }
                _ => infix(op).map(|(symbol, level)| Sugar::Infix(left, symbol, level, right))?,
            },
            Form::If0(test, zero, other) => handler::Try::of(self.store, [test, zero, other])
                .map_or(Sugar::If("if0 ", test, zero, other), Sugar::Try),
            Form::Case(test, &[no, yes]) if self.store.node(test).ty == TypeId::BOOL => {
                let ((first, no), (second, yes)) = (arm(self.store, no), arm(self.store, yes));
                match (form(yes), form(no)) {
                    _ if !self.is_idle(first) || !self.is_idle(second) => return None,
                    (Form::Bool(false), Form::Bool(true)) if !self.holders.contains_key("not") => {
                        Sugar::Not(test)
                    }
                    (_, Form::Bool(false)) if self.is_operand(yes) => {
                        Sugar::Infix(test, "&&", Level::And, yes)
                    }
                    (Form::Bool(true), _) if self.is_operand(no) => Sugar::Infix(test, "||", Level::Or, no),
                    _ => Sugar::If("if ", test, yes, no),
                }
            }
            _ => return None,
        })
    }

    fn is_operand(&self, node: NodeId) -> bool {
        let form = form(self.store, node);
        !form.is_block() && !matches!(form, Form::Bool(_))
    }

    fn sugared(&mut self, node: NodeId, sugar: Sugar) -> (Doc<'a>, Level) {
        match sugar {
            Sugar::Infix(_, _, level, _) => (self.operators(node, level), level),
            Sugar::Prefix(sign, operand) => (self.text(sign) + self.expr(operand, Level::App), Level::Unary),
            Sugar::Not(operand) => (self.text("not ") + self.expr(operand, Level::Atom), Level::App),
            Sugar::If(..) => (self.conditional(node), Level::If),
            Sugar::Try(it) => (self.try_with(it), Level::Block),
        }
    }

    /// A chain of operators of one level.
    fn operators(&mut self, mut node: NodeId, level: Level) -> Doc<'a> {
        let (leftwards, tighter) = match level {
            Level::Or => (false, Level::And),
            Level::And => (false, Level::Compare),
            Level::Compare => (false, Level::Concat),
            Level::Concat => (false, Level::Sum),
            Level::Sum => (true, Level::Product),
            _ => (true, Level::Unary),
        };
        let (mut symbols, mut operands) = (Vec::new(), Vec::new());
        while let Some(Sugar::Infix(left, symbol, found, right)) = self.sugar(node)
            && found == level
        {
            symbols.push(symbol);
            operands.push(if leftwards { right } else { left });
            node = if leftwards { left } else { right };
        }
        operands.push(node);
        if leftwards {
            symbols.reverse();
            operands.reverse();
        }
        let mut doc = self.indented(operands[0], tighter);
        for (symbol, &operand) in symbols.into_iter().zip(&operands[1..]) {
            doc += self.arena.line() + symbol + " " + self.indented(operand, tighter);
        }
        doc.group()
    }

    /// A chain of `else if`s.
    fn conditional(&mut self, mut node: NodeId) -> Doc<'a> {
        let mut doc = self.arena.nil();
        let mut joint = "";
        while let Some(Sugar::If(word, test, yes, no)) = self.sugar(node) {
            let head = self.text(joint) + word + self.indented(test, Level::Or) + " then";
            doc += head + self.branch(yes) + self.arena.line();
            (joint, node) = ("else ", no);
        }
        (doc + "else" + self.branch(node)).group()
    }

    fn branch(&mut self, node: NodeId) -> Doc<'a> {
        if !form(self.store, node).is_block() {
            return self.hanging(node, Level::If).group();
        }
        let block = self.nested(|this| this.arena.line_() + this.expr(node, Level::Block));
        (self.text(" (") + block + ")").group()
    }

    fn plain(&mut self, node: NodeId) -> (Doc<'a>, Level) {
        let (form, table) = (form(self.store, node), &self.store.types);
        let mut typed = |word: &str, types: &[TypeId], operands: &[NodeId]| {
            let types: String =
                types.iter().map(|&ty| format!(" [{}]", self.types.ty_at(ty, Place::Value))).collect();
            let operands = operands.iter().map(|&operand| self.argument(operand)).collect::<Vec<_>>();
            let unit = if operands.is_empty() { " ()" } else { "" };
            (self.text(format!("{word}{types}{unit}")) + self.arena.concat(operands).group(), Level::App)
        };
        match form {
            Form::Prim(op, ty, operands) => {
                typed(op.name(), &table.type_arguments(op, ty)[..op.type_arity()], operands)
            }
            Form::Inj(index, sum, payload) => typed(&format!("inj {index}"), &[sum], &[payload]),
            Form::Fold(mu, value) => typed("fold", &[mu], &[value]),
            Form::Unfold(value) => typed("unfold", &[], &[value]),
            Form::Pack(hidden, exists, value) => typed("pack", &[hidden, exists], &[value]),
            Form::Var(var) => (self.text(self.names[var].as_deref().unwrap_or("_").to_owned()), Level::Atom),
            Form::Bool(value) => (self.text(value.to_string()), Level::Atom),
            Form::Literal(constant) => {
                let text = literal(constant);
                let level = if text.starts_with('-') { Level::Unary } else { Level::Atom };
                (self.text(text), level)
            }
            Form::Fun(..) | Form::TyFun(..) => (self.lambda(node), Level::Block),
            Form::Let(..)
            | Form::To(..)
            | Form::Seq(..)
            | Form::Rec(..)
            | Form::Unpack(..)
            | Form::Join(..) => (self.block(node), Level::Block),
            Form::App(..) | Form::TyApp(..) => (self.application(node), Level::App),
            Form::Tuple(fields) => (self.tuple(fields), Level::Atom),
            Form::Field(tuple, index) => {
                (self.expr(tuple, Level::Atom) + self.text(format!(".{index}")), Level::Atom)
            }
            Form::Case(sum, arms) => (self.case(node, sum, arms), Level::If),
            Form::If0(..) => (self.conditional(node), Level::If),
            Form::Word(word, operand) => {
                let least = if word == "return" { Level::Unary } else { Level::Atom };
                (self.text(word) + " " + self.nested_flush(operand, least), Level::App)
            }
            Form::Jump(index, value) => (
                self.text(format!("jump j{}", self.joins - index)) + self.argument(value).group(),
                Level::App,
            ),
            Form::Pair(first, second) => {
                let sides = self.indented(first, Level::If) + "," + self.hanging(second, Level::If);
                ((self.text("{ ") + sides + " }").group(), Level::Atom)
            }
        }
    }

    fn argument(&mut self, node: NodeId) -> Doc<'a> {
        match form(self.store, node) {
            Form::Var(_) | Form::Bool(_) | Form::Tuple([]) => self.text(" ") + self.expr(node, Level::Atom),
            _ => self.hanging(node, Level::Atom),
        }
    }

    fn application(&mut self, mut head: NodeId) -> Doc<'a> {
        let mut spine = Vec::new();
        while let applied @ (Form::App(function, _) | Form::TyApp(function, _)) = form(self.store, head) {
            spine.push(applied);
            head = function;
        }
        let mut doc = self.indented(head, Level::App);
        while let Some(applied) = spine.pop() {
            doc += match applied {
                Form::App(_, argument) => self.argument(argument).group(),
                _ => {
                    spine.push(applied);
                    let mut types = Vec::new();
                    while let Some(&Form::TyApp(_, ty)) = spine.last() {
                        types.push(self.types.ty_at(ty, Place::Value));
                        spine.pop();
                    }
                    self.text(format!(" [{}]", types.join(", ")))
                }
            };
        }
        doc
    }

    fn tuple(&mut self, fields: &[NodeId]) -> Doc<'a> {
        let mut doc = self.text("(");
        for (position, &field) in fields.iter().enumerate() {
            doc += self.nested(|this| {
                let joint = if position == 0 { this.arena.nil() } else { this.text(",") + this.arena.line() };
                joint + this.expr(field, Level::If)
            });
        }
        (doc.nest(-self.step() / 2) + if fields.len() == 1 { ",)" } else { ")" }).group()
    }
}

pub(in crate::lang) fn literal(literal: &Literal) -> String {
    match *literal {
        Literal::Int(n) => n.to_string(),
        Literal::Float(x) if x.is_finite() => format!("{x:?}"),
        // Unlike `-. infinity`, this is a value.
        Literal::Float(f64::NEG_INFINITY) => "-1e999".into(),
        Literal::Float(x) => {
            let sign = if x.is_sign_negative() { "-. " } else { "" };
            format!("{sign}{}", if x.is_nan() { "nan" } else { "infinity" })
        }
        Literal::Str(ref bytes) => {
            let mut text = String::new();
            quote(bytes, &mut text);
            text
        }
    }
}
