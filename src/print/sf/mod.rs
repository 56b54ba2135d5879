//! Prints System F as a `.sf` file that reads back to the same program. Call-by-push-value and its
//! descendants add a few constructs to the same notation.

mod binding;
mod view;

use std::borrow::Cow;
use std::fmt;
use std::rc::Rc;

use pretty::{Arena, DocAllocator, DocBuilder};
use rustc_hash::FxHashMap;

use self::view::{Survey, View, arm, view};
use super::names::Suffixes;
use super::{Listing, Note, TypePrinter};
use crate::Op;
use crate::kernel::store::{Literal, Store};
use crate::kernel::table::TypeId;
use crate::kernel::{AnyProgram, Program, program::ProgramData, sf::Sf};
use crate::runtime::quote;
use crate::stack::deep;
use crate::types::Ty;

/// Beyond this many levels nothing is indented further, so that the text is linear in the program.
pub(super) const MAX_INDENT_LEVELS: usize = 20;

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
    listing_with(program, &[])
}

/// For a language in which no name may be one of `keywords`.
pub(super) fn listing_with<'p>(program: &'p ProgramData, keywords: &[&'static str]) -> Listing<'p> {
    let (store, root) = (&*program.store, program.root);
    let arena = Arena::new();
    let mut types = TypePrinter::new(store);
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
pub(super) enum Level {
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

pub(super) fn infix(op: Op) -> Option<(&'static str, Level)> {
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
    Infix(u32, &'static str, Level, u32),
    Prefix(&'static str, u32),
    Not(u32),
    If(&'static str, u32, u32, u32),
}

struct Printer<'a, 's> {
    store: &'a Store,
    arena: &'a Arena<'a, Note>,
    types: &'a mut TypePrinter<'s>,
    survey: Survey<'a>,
    names: Vec<Option<Rc<str>>>,
    /// The variable that each name means here.
    holders: FxHashMap<Rc<str>, u32>,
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

    fn indented(&mut self, node: u32, level: Level) -> Doc<'a> {
        self.nested(|this| this.expr(node, level))
    }

    /// Counts as a level, for the parentheses that indent it.
    fn nested_flush(&mut self, node: u32, level: Level) -> Doc<'a> {
        self.depth += 1;
        let doc = self.expr(node, level);
        self.depth -= 1;
        doc
    }

    /// After a space, or on an indented line of its own.
    fn hanging(&mut self, node: u32, level: Level) -> Doc<'a> {
        self.nested(|this| this.arena.line() + this.expr(node, level))
    }

    fn expr(&mut self, node: u32, least: Level) -> Doc<'a> {
        let (doc, level) = deep(|| match self.sugar(node) {
            Some(sugar) => self.sugared(node, sugar),
            None => self.plain(node),
        });
        let doc = doc.annotate(Note::node(self.store, node));
        if level < least { self.text("(") + doc.nest(self.step() / 2) + ")" } else { doc }
    }

    fn sugar(&self, node: u32) -> Option<Sugar> {
        let view = |node| view(self.store, node);
        Some(match view(node) {
            View::Prim(Op::FNeg, _, &[operand]) => Sugar::Prefix("-. ", operand),
            View::Prim(op, _, &[left, right]) => match (op, view(left), view(right)) {
                (Op::Sub, View::Literal(Literal::Int(0)), other) if !matches!(other, View::Literal(_)) => {
                    Sugar::Prefix("-", right)
                }
                _ => infix(op).map(|(symbol, level)| Sugar::Infix(left, symbol, level, right))?,
            },
            View::If0(test, zero, other) => Sugar::If("if0 ", test, zero, other),
            View::Case(test, &[no, yes]) if self.store.node(test).ty == TypeId::BOOL => {
                let ((first, no), (second, yes)) = (arm(self.store, no), arm(self.store, yes));
                match (view(yes), view(no)) {
                    _ if !self.is_idle(first) || !self.is_idle(second) => return None,
                    (View::Bool(false), View::Bool(true)) if !self.holders.contains_key("not") => {
                        Sugar::Not(test)
                    }
                    (_, View::Bool(false)) if self.is_operand(yes) => {
                        Sugar::Infix(test, "&&", Level::And, yes)
                    }
                    (View::Bool(true), _) if self.is_operand(no) => Sugar::Infix(test, "||", Level::Or, no),
                    _ => Sugar::If("if ", test, yes, no),
                }
            }
            _ => return None,
        })
    }

    fn is_operand(&self, node: u32) -> bool {
        let view = view(self.store, node);
        !view.is_block() && !matches!(view, View::Bool(_))
    }

    fn sugared(&mut self, node: u32, sugar: Sugar) -> (Doc<'a>, Level) {
        match sugar {
            Sugar::Infix(_, _, level, _) => (self.operators(node, level), level),
            Sugar::Prefix(sign, operand) => (self.text(sign) + self.expr(operand, Level::App), Level::Unary),
            Sugar::Not(operand) => (self.text("not ") + self.expr(operand, Level::Atom), Level::App),
            Sugar::If(..) => (self.conditional(node), Level::If),
        }
    }

    /// A chain of operators of one level.
    fn operators(&mut self, mut node: u32, level: Level) -> Doc<'a> {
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
    fn conditional(&mut self, mut node: u32) -> Doc<'a> {
        let mut doc = self.arena.nil();
        let mut joint = "";
        while let Some(Sugar::If(word, test, yes, no)) = self.sugar(node) {
            let head = self.text(joint) + word + self.indented(test, Level::Or) + " then";
            doc += head + self.branch(yes) + self.arena.line();
            (joint, node) = ("else ", no);
        }
        (doc + "else" + self.branch(node)).group()
    }

    fn branch(&mut self, node: u32) -> Doc<'a> {
        if !view(self.store, node).is_block() {
            return self.hanging(node, Level::If).group();
        }
        let block = self.nested(|this| this.arena.line_() + this.expr(node, Level::Block));
        (self.text(" (") + block + ")").group()
    }

    fn plain(&mut self, node: u32) -> (Doc<'a>, Level) {
        let view = view(self.store, node);
        let mut typed = |word: &str, types: &[TypeId], operands: &[u32]| {
            let types: String = types.iter().map(|&ty| format!(" [{}]", self.types.ty(ty))).collect();
            let operands = operands.iter().map(|&operand| self.argument(operand)).collect::<Vec<_>>();
            let unit = if operands.is_empty() { " ()" } else { "" };
            (self.text(format!("{word}{types}{unit}")) + self.arena.concat(operands).group(), Level::App)
        };
        match view {
            View::Prim(op, ty, operands) => typed(op.name(), &[ty][..op.is_polymorphic().into()], operands),
            View::Inj(index, sum, payload) => typed(&format!("inj {index}"), &[sum], &[payload]),
            View::Fold(mu, value) => typed("fold", &[mu], &[value]),
            View::Unfold(value) => typed("unfold", &[], &[value]),
            View::Pack(hidden, exists, value) => typed("pack", &[hidden, exists], &[value]),
            View::Var(var) => {
                (self.text(self.names[var as usize].as_deref().unwrap_or("_").to_owned()), Level::Atom)
            }
            View::Bool(value) => (self.text(value.to_string()), Level::Atom),
            View::Literal(constant) => {
                let text = literal(constant);
                let level = if text.starts_with('-') { Level::Unary } else { Level::Atom };
                (self.text(text), level)
            }
            View::Fun(..) | View::TyFun(..) => (self.lambda(node), Level::Block),
            View::Let(..)
            | View::To(..)
            | View::Seq(..)
            | View::Rec(..)
            | View::Unpack(..)
            | View::Join(..) => (self.block(node), Level::Block),
            View::App(..) | View::TyApp(..) => (self.application(node), Level::App),
            View::Tuple(fields) => (self.tuple(fields), Level::Atom),
            View::Field(tuple, index) => {
                (self.expr(tuple, Level::Atom) + self.text(format!(".{index}")), Level::Atom)
            }
            View::Case(sum, arms) => (self.case(node, sum, arms), Level::If),
            View::If0(..) => (self.conditional(node), Level::If),
            View::Word(word, operand) => {
                let least = if word == "return" { Level::Unary } else { Level::Atom };
                (self.text(word) + " " + self.nested_flush(operand, least), Level::App)
            }
            View::Jump(index, value) => (
                self.text(format!("jump j{}", self.joins - index)) + self.argument(value).group(),
                Level::App,
            ),
            View::Pair(first, second) => {
                let sides = self.indented(first, Level::If) + "," + self.hanging(second, Level::If);
                ((self.text("{ ") + sides + " }").group(), Level::Atom)
            }
        }
    }

    fn argument(&mut self, node: u32) -> Doc<'a> {
        match view(self.store, node) {
            View::Var(_) | View::Bool(_) | View::Tuple([]) => self.text(" ") + self.expr(node, Level::Atom),
            _ => self.hanging(node, Level::Atom),
        }
    }

    fn application(&mut self, mut head: u32) -> Doc<'a> {
        let mut spine = Vec::new();
        while let applied @ (View::App(function, _) | View::TyApp(function, _)) = view(self.store, head) {
            spine.push(applied);
            head = function;
        }
        let mut doc = self.indented(head, Level::App);
        while let Some(applied) = spine.pop() {
            doc += match applied {
                View::App(_, argument) => self.argument(argument).group(),
                _ => {
                    spine.push(applied);
                    let mut types = Vec::new();
                    while let Some(&View::TyApp(_, ty)) = spine.last() {
                        types.push(self.types.ty(ty));
                        spine.pop();
                    }
                    self.text(format!(" [{}]", types.join(", ")))
                }
            };
        }
        doc
    }

    fn tuple(&mut self, fields: &[u32]) -> Doc<'a> {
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

pub(super) fn literal(literal: &Literal) -> String {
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
