//! The types of `.f`. They keep their abbreviations, names, field order and redexes, since those print.
//!
//! Types are hash-consed. A variable in scope is a unique name, and one under a binder is an index.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::deep;
use crate::front::ast::{Binder, KindId, Name};

/// The steps that a reduction costs besides its substitution, which bounds how deep they nest.
const REDUCTION: usize = 16;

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
    App(Ty, Ty),
    Ref(Ty),
    Record(Fields),
    Variant(Fields),
    /// Only a canonical type has no name for its variable.
    Bind(Binder, Option<Name>, KindId, Ty),
}

struct Entry {
    node: Node,
    /// The type that all equal ones share, once it has been needed.
    canonical: Option<Ty>,
    /// How many binders it needs around it.
    loose: usize,
    /// The last-made variable that it mentions outside abbreviations.
    newest: Option<Name>,
}

#[derive(Default)]
pub(super) struct Types {
    entries: Vec<Entry>,
    interned: FxHashMap<Node, Ty>,
    /// The steps of substitution so far, and those of them that applied operators.
    steps: usize,
    reduction_steps: usize,
    /// Past this many of the latter, nothing is reduced any more, and the caller must give up.
    pub limit: usize,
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
            &Node::App(operator, argument) => Node::App(f(operator, 0), f(argument, 0)),
            &Node::Ref(content) => Node::Ref(f(content, 0)),
            &Node::Bind(binder, name, kind, body) => Node::Bind(binder, name, kind, f(body, 1)),
            leaf => leaf.clone(),
        }
    }
}

impl Types {
    pub(super) fn new(limit: usize) -> Self {
        Types { limit, ..Types::default() }
    }

    pub(super) fn make(&mut self, node: Node) -> Ty {
        if let Some(&ty) = self.interned.get(&node) {
            return ty;
        }
        let (mut loose, mut newest) = match node {
            Node::Bound(index) => (index + 1, None),
            Node::Var(name) => (0, Some(name)),
            _ => (0, None),
        };
        node.map(|child, binders| {
            let entry = &self.entries[child.0];
            loose = loose.max(entry.loose.saturating_sub(binders));
            newest = newest.max(entry.newest);
            child
        });
        let ty = Ty(self.entries.len());
        self.entries.push(Entry { node: node.clone(), canonical: None, loose, newest });
        self.interned.insert(node, ty);
        ty
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn node(&self, ty: Ty) -> Node {
        self.entries[ty.0].node.clone()
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.reduction_steps > self.limit
    }

    /// The normal form, without abbreviations, names of bound variables or order of fields.
    pub(super) fn canonical(&mut self, ty: Ty) -> Ty {
        if let Some(known) = self.entries[ty.0].canonical {
            return known;
        }
        let canonical = deep(|| match self.node(ty).map(|child, _| self.canonical(child)) {
            Node::Alias(_, meaning) => self.canonical(meaning),
            Node::Record(fields) => self.make(Node::Record(sorted(&fields).into())),
            Node::Bind(binder, _, kind, body) => self.make(Node::Bind(binder, None, kind, body)),
            Node::App(operator, argument) if let Some(reduced) = self.reduce(operator, argument) => {
                self.canonical(reduced)
            }
            other => self.make(other),
        });
        self.entries[canonical.0].canonical = Some(canonical);
        *self.entries[ty.0].canonical.insert(canonical)
    }

    /// One step of beta-reduction, if `operator` is a `lambda`.
    fn reduce(&mut self, operator: Ty, argument: Ty) -> Option<Ty> {
        let Node::Bind(Binder::Lambda, _, _, body) = self.entries[operator.0].node else { return None };
        let before = self.steps;
        let reduced = (!self.is_exhausted()).then(|| self.open(body, argument));
        self.reduction_steps += REDUCTION + self.steps - before;
        reduced
    }

    pub(super) fn newest(&self, ty: Ty) -> Option<Name> {
        self.entries[ty.0].newest
    }

    pub(super) fn is_closed(&self, ty: Ty) -> bool {
        self.entries[ty.0].loose == 0
    }

    /// The outermost node, behind any abbreviations and redexes.
    pub(super) fn head(&mut self, ty: Ty) -> Node {
        let ty = self.simplify(ty);
        self.node(ty)
    }

    fn simplify(&mut self, mut ty: Ty) -> Ty {
        loop {
            ty = match self.entries[ty.0].node {
                Node::Alias(_, meaning) => meaning,
                Node::App(operator, argument) => {
                    let operator = deep(|| self.simplify(operator));
                    let Some(reduced) = self.reduce(operator, argument) else {
                        return self.make(Node::App(operator, argument));
                    };
                    reduced
                }
                _ => return ty,
            };
        }
    }

    /// What is applied in a type that reduces no further, and its arguments.
    pub(super) fn spine(&mut self, ty: Ty) -> (Node, Vec<Ty>) {
        let (mut node, mut arguments) = (self.head(ty), Vec::new());
        while let Node::App(operator, argument) = node {
            arguments.push(argument);
            node = self.node(operator);
        }
        arguments.reverse();
        (node, arguments)
    }

    /// A binder's body with `argument` for its variable.
    pub(super) fn open(&mut self, body: Ty, argument: Ty) -> Ty {
        self.renumber(body, &|types, index, depth| match index - depth {
            0 if depth == 0 => argument,
            0 => types.renumber(argument, &|types, index, _| types.make(Node::Bound(index + depth))),
            _ => types.make(Node::Bound(index - 1)),
        })
    }

    /// Replaces each index that `ty` does not bind, given that index and the binders above it.
    fn renumber(&mut self, ty: Ty, replace: &dyn Fn(&mut Types, usize, usize) -> Ty) -> Ty {
        let skip = |entry: &Entry, depth| entry.loose <= depth;
        self.rewrite(ty, 0, &mut FxHashMap::default(), &skip, &|types, ty, depth| match types.node(ty) {
            Node::Bound(index) => replace(types, index, depth),
            _ => ty,
        })
    }

    /// `ty` as the body of a binder of `var`.
    pub(super) fn close(&mut self, ty: Ty, var: Name) -> Ty {
        let skip =
            |entry: &Entry, _| entry.newest < Some(var) || matches!(entry.node, Node::Var(v) if v != var);
        self.rewrite(ty, 0, &mut FxHashMap::default(), &skip, &|types, _, depth| {
            types.make(Node::Bound(depth))
        })
    }

    /// Replaces each variable that `skip` does not hide.
    fn rewrite(
        &mut self,
        ty: Ty,
        depth: usize,
        done: &mut FxHashMap<(Ty, usize), Ty>,
        skip: &dyn Fn(&Entry, usize) -> bool,
        replace: &dyn Fn(&mut Types, Ty, usize) -> Ty,
    ) -> Ty {
        self.steps += 1;
        if skip(&self.entries[ty.0], depth) {
            return ty;
        }
        if let Some(&result) = done.get(&(ty, depth)) {
            return result;
        }
        let result = match self.node(ty) {
            Node::Var(_) | Node::Bound(_) => replace(self, ty, depth),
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
