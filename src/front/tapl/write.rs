//! Types and kinds as text.

use rustc_hash::FxHashSet;

use super::types::{Fields, Node, Ty, Types};
use crate::deep;
use crate::front::ast::{Ast, Binder, KindId, Name};

/// A kind, cut short after about `limit` bytes.
pub(super) fn kind_text(ast: &Ast, kind: KindId, outer: bool, limit: usize) -> String {
    let mut text = String::new();
    write_kind(ast, kind, if outer { " => " } else { "=>" }, limit, &mut text);
    text
}

fn write_kind(ast: &Ast, mut kind: KindId, arrow: &str, limit: usize, text: &mut String) {
    while let Some((from, to)) = ast.kind(kind) {
        if text.len() > limit {
            return text.push_str("...");
        }
        let [open, close] = if from == KindId::STAR { ["", ""] } else { ["(", ")"] };
        *text += open;
        deep(|| write_kind(ast, from, "=>", limit, text));
        text.extend([close, arrow]);
        kind = to;
    }
    text.push('*');
}

/// How tightly a type binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Binder,
    Arrow,
    App,
    Atom,
}

/// Writes types as the book's checkers do: with spaces only in the `outer` part.
pub(super) struct Writer<'a> {
    types: &'a Types,
    ast: &'a Ast,
    /// A binder takes primes until its name is none of these, nor an enclosing binder's.
    declared: &'a FxHashSet<String>,
    binders: Vec<String>,
    bound: FxHashSet<String>,
    text: String,
    limit: usize,
}

impl<'a> Writer<'a> {
    pub(super) fn new(types: &'a Types, ast: &'a Ast, declared: &'a FxHashSet<String>, limit: usize) -> Self {
        Writer {
            types,
            ast,
            declared,
            binders: Vec::new(),
            bound: FxHashSet::default(),
            text: String::new(),
            limit,
        }
    }

    /// For a type inside binders of these names, outermost first.
    pub(super) fn under(mut self, names: impl Iterator<Item = Option<Name>>) -> Self {
        self.binders.extend(names.map(|name| name.map_or("X", |name| &self.ast[name]).to_owned()));
        self
    }

    /// The text, or its beginning if it passes the limit.
    pub(super) fn write(mut self, ty: Ty, outer: bool) -> Result<String, String> {
        self.ty(ty, outer);
        if self.text.len() > self.limit {
            return Err(format!("{} ...", &self.text[..self.text.floor_char_boundary(self.limit)]));
        }
        Ok(self.text)
    }

    fn ty(&mut self, ty: Ty, outer: bool) {
        if self.text.len() > self.limit {
            return;
        }
        let space = if outer { " " } else { "" };
        deep(|| match self.types.node(ty) {
            Node::Base(base) => self.text += &format!("{base:?}"),
            Node::Opaque(name) | Node::Var(name) | Node::Alias(name, _) => self.text += &self.ast[name],
            Node::Bound(index) => self.text += &self.binders[self.binders.len() - 1 - index],
            Node::Arrow(from, to) => {
                self.operand(from, false, Level::App);
                self.text.extend([space, "->", space]);
                self.operand(to, outer, Level::Arrow);
            }
            Node::App(operator, argument) => {
                self.operand(operator, false, Level::App);
                self.text.push(' ');
                self.operand(argument, false, Level::Atom);
            }
            Node::Ref(content) => {
                self.text += "Ref ";
                self.operand(content, false, Level::Atom);
            }
            Node::Record(fields) => self.fields("{", &fields, space, "}"),
            Node::Variant(fields) => self.fields("<", &fields, space, ">"),
            Node::Bind(binder, hint, kind, body) => {
                let mut name = hint.map_or("X", |hint| &self.ast[hint]).to_owned();
                while self.declared.contains(&name) || self.bound.contains(&name) {
                    name.push('\'');
                }
                let [word, end, gap] = match binder {
                    Binder::Forall => ["All ", ".", " "],
                    Binder::Mu => ["Rec ", ".", " "],
                    Binder::Lambda => ["lambda ", ".", space],
                    Binder::Exists => ["{Some ", ",", space],
                };
                self.text.extend([word, &name]);
                if kind != KindId::STAR {
                    self.text.extend(["::", &kind_text(self.ast, kind, false, self.limit)]);
                }
                self.text.extend([end, gap]);
                self.bound.insert(name.clone());
                self.binders.push(name.clone());
                self.ty(body, outer && binder != Binder::Exists);
                self.binders.pop();
                self.bound.remove(&name);
                self.text.extend((binder == Binder::Exists).then_some('}'));
            }
        });
    }

    fn operand(&mut self, ty: Ty, outer: bool, least: Level) {
        let level = match self.types.node(ty) {
            Node::Bind(Binder::Forall | Binder::Mu | Binder::Lambda, ..) | Node::Ref(_) => Level::Binder,
            Node::Arrow(..) => Level::Arrow,
            Node::App(..) => Level::App,
            _ => Level::Atom,
        };
        let wrap = level < least;
        self.text.extend(wrap.then_some('('));
        self.ty(ty, outer);
        self.text.extend(wrap.then_some(')'));
    }

    fn fields(&mut self, open: &str, fields: &Fields, space: &str, close: &str) {
        self.text += open;
        for (index, &(label, ty)) in fields.iter().enumerate() {
            self.text += &field_prefix(index, &self.ast[label], space, ':');
            self.ty(ty, false);
        }
        self.text += close;
    }
}

/// What comes before a field: a comma, and its label unless that is its position.
pub(super) fn field_prefix(index: usize, label: &str, space: &str, sign: char) -> String {
    let comma = if index == 0 { String::new() } else { format!(",{space}") };
    if label.parse() == Ok(index + 1) { comma } else { format!("{comma}{label}{sign}") }
}
