//! The types of `.f`. They keep their abbreviations, names and field order, since those print.
//!
//! Types are hash-consed. A variable in scope is a unique name, and one under a binder is an index.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::deep;
use crate::front::ast::{Ast, Binder, Name};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Ty(usize);

pub(super) type Fields = Rc<[(Name, Ty)]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Base {
    Bool,
    Nat,
    Unit,
    Float,
    String,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Base(Base),
    /// A base type with no values.
    Opaque(Name),
    Var(Name),
    Bound(usize),
    /// An abbreviation, and what it stands for.
    Alias(Name, Ty),
    Arrow(Ty, Ty),
    Record(Fields),
    Variant(Fields),
    /// Only a canonical type has no name for its variable.
    Bind(Binder, Option<Name>, Ty),
}

struct Entry {
    node: Node,
    /// The type that all equal ones share.
    canonical: Ty,
    /// How many binders it needs around it.
    loose: usize,
    /// The last-made variable that it mentions outside abbreviations.
    newest: Option<Name>,
}

#[derive(Default)]
pub(super) struct Types {
    entries: Vec<Entry>,
    interned: FxHashMap<Node, Ty>,
}

/// The labels in the order in which a record's fields are stored.
pub(super) fn sorted<T: Copy>(fields: &[(Name, T)]) -> Vec<(Name, T)> {
    let mut fields = fields.to_vec();
    fields.sort_by_key(|field| field.0);
    fields
}

impl Node {
    /// The node with `f` applied to each child, which also learns if a binder is above it.
    fn map(&self, mut f: impl FnMut(Ty, usize) -> Ty) -> Node {
        let mut each = |fields: &Fields| fields.iter().map(|&(label, ty)| (label, f(ty, 0))).collect();
        match self {
            Node::Record(fields) => Node::Record(each(fields)),
            Node::Variant(fields) => Node::Variant(each(fields)),
            &Node::Arrow(from, to) => Node::Arrow(f(from, 0), f(to, 0)),
            &Node::Bind(binder, name, body) => Node::Bind(binder, name, f(body, 1)),
            leaf => leaf.clone(),
        }
    }
}

impl Types {
    pub(super) fn make(&mut self, node: Node) -> Ty {
        if let Some(&ty) = self.interned.get(&node) {
            return ty;
        }
        let (mut loose, mut newest) = match node {
            Node::Bound(index) => (index + 1, None),
            Node::Var(name) => (0, Some(name)),
            _ => (0, None),
        };
        let plain = node.map(|child, binders| {
            let child = &self.entries[child.0];
            loose = loose.max(child.loose.saturating_sub(binders));
            newest = newest.max(child.newest);
            child.canonical
        });
        let plain = match plain {
            Node::Alias(_, meaning) => self.node(self.canonical(meaning)),
            Node::Record(fields) => Node::Record(sorted(&fields).into()),
            Node::Bind(binder, _, body) => Node::Bind(binder, None, body),
            other => other,
        };
        let canonical = if plain == node { Ty(self.entries.len()) } else { self.make(plain) };
        let ty = Ty(self.entries.len());
        self.entries.push(Entry { node: node.clone(), canonical, loose, newest });
        self.interned.insert(node, ty);
        ty
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn node(&self, ty: Ty) -> Node {
        self.entries[ty.0].node.clone()
    }

    pub(super) fn canonical(&self, ty: Ty) -> Ty {
        self.entries[ty.0].canonical
    }

    pub(super) fn is_closed(&self, ty: Ty) -> bool {
        self.entries[ty.0].loose == 0
    }

    /// The node behind any abbreviations.
    pub(super) fn head(&self, mut ty: Ty) -> Node {
        while let Node::Alias(_, meaning) = self.entries[ty.0].node {
            ty = meaning;
        }
        self.node(ty)
    }

    /// A binder's body with `argument` for its variable.
    pub(super) fn open(&mut self, body: Ty, argument: Ty) -> Ty {
        let skip = |entry: &Entry, depth| entry.loose <= depth;
        self.rewrite(body, 0, &mut FxHashMap::default(), &skip, &|_, _| argument)
    }

    /// `ty` as the body of a binder of `var`.
    pub(super) fn close(&mut self, ty: Ty, var: Name) -> Ty {
        let skip =
            |entry: &Entry, _| entry.newest < Some(var) || matches!(entry.node, Node::Var(v) if v != var);
        self.rewrite(ty, 0, &mut FxHashMap::default(), &skip, &|types, depth| types.make(Node::Bound(depth)))
    }

    /// Replaces each variable that `skip` does not hide.
    fn rewrite(
        &mut self,
        ty: Ty,
        depth: usize,
        done: &mut FxHashMap<(Ty, usize), Ty>,
        skip: &dyn Fn(&Entry, usize) -> bool,
        replace: &dyn Fn(&mut Types, usize) -> Ty,
    ) -> Ty {
        if skip(&self.entries[ty.0], depth) {
            return ty;
        }
        if let Some(&result) = done.get(&(ty, depth)) {
            return result;
        }
        let result = match self.node(ty) {
            Node::Var(_) | Node::Bound(_) => replace(self, depth),
            node => {
                let node =
                    node.map(|child, more| deep(|| self.rewrite(child, depth + more, done, skip, replace)));
                self.make(node)
            }
        };
        done.insert((ty, depth), result);
        result
    }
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
                self.operand(from, false, matches!(self.types.node(from), Node::Arrow(..)));
                self.text.extend([space, "->", space]);
                self.operand(to, outer, false);
            }
            Node::Record(fields) => self.fields("{", &fields, space, "}"),
            Node::Variant(fields) => self.fields("<", &fields, space, ">"),
            Node::Bind(binder, hint, body) => {
                let mut name = hint.map_or("X", |hint| &self.ast[hint]).to_owned();
                while self.declared.contains(&name) || self.bound.contains(&name) {
                    name.push('\'');
                }
                self.text.extend(match binder {
                    Binder::Forall => ["All ", &name, ".", " "],
                    Binder::Lambda => ["lambda ", &name, ".", " "],
                    Binder::Mu => ["Rec ", &name, ".", " "],
                    Binder::Exists => ["{Some ", &name, ",", space],
                });
                self.bound.insert(name.clone());
                self.binders.push(name.clone());
                self.ty(body, outer && binder != Binder::Exists);
                self.binders.pop();
                self.bound.remove(&name);
                self.text.extend((binder == Binder::Exists).then_some('}'));
            }
        });
    }

    fn operand(&mut self, ty: Ty, outer: bool, loose: bool) {
        let wrap = loose || matches!(self.types.node(ty), Node::Bind(Binder::Forall | Binder::Mu, ..));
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
