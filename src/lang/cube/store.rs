//! The terms of the cube and of its CPS language, as plain data.
//!
//! A variable is a [`Level`], and a binder says which level it binds. The one invariant is that a
//! binder's level is above all that is free in it. So a term means the same under any further
//! binders, and is shared and never shifted.

use std::ops::{Index, Range};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::deep;
use crate::front::Span;

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) struct $name(u32);

        impl $name {
            pub(crate) fn new(index: usize) -> Self {
                Self(u32::try_from(index).expect("the limits on size bound every index"))
            }

            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}
pub(super) use ids;

ids! {
    /// A term in a [`Store`].
    Id
    /// An interned name. It is only a hint to the printer.
    Name
    /// A variable that a `λ` or a `∀` binds.
    Level
    /// An assumption, a definition or an imported file.
    Global
}

impl Level {
    pub(crate) const OUTERMOST: Level = Level(0);

    pub(crate) fn next(self) -> Level {
        Level(self.0 + 1)
    }
}

/// The three layers of the cube. The syntax of a well-typed term decides which it is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    /// A term whose type has the type `*`.
    Object,
    /// A type or a type operator: a term whose type is a kind.
    Constructor,
    /// A term of type `□`.
    Kind,
}

impl Class {
    /// The class of the terms whose types are of this class.
    pub(crate) fn inhabitant(self) -> Class {
        if self == Class::Kind { Class::Constructor } else { Class::Object }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Binder {
    pub name: Name,
    pub level: Level,
    pub domain: Id,
    pub body: Id,
}

/// In the CPS language, negations and each `λk` are left out: the place of a term implies them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Node {
    Star,
    Box,
    Var(Level, Class),
    Global(Global),
    Lam(Binder),
    Pi(Binder),
    App(Id, Id),
    /// `K V`. Only the CPS language has this and the next three.
    Give(Id, Id),
    /// `M K`
    Run(Id, Id),
    /// `k`
    K,
    /// `λy. y N K`
    Push(Id, Id),
}

#[derive(Clone, Copy)]
struct Facts {
    span: Span,
    size: u32,
    reach: Level,
    class: Class,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// With its type.
    Assumed(Id),
    Defined(Id),
}

#[derive(Clone, Copy)]
pub(crate) struct Declaration {
    pub name: Name,
    pub meaning: Meaning,
    /// Whether it is, or is part of, an imported file. A whole file is named by its path.
    pub is_imported: bool,
}

impl Declaration {
    /// Its type or its value.
    pub(crate) fn term(self) -> Id {
        let (Meaning::Assumed(term) | Meaning::Defined(term)) = self.meaning;
        term
    }

    pub(crate) fn with_term(self, term: Id) -> Declaration {
        let meaning = match self.meaning {
            Meaning::Assumed(_) => Meaning::Assumed(term),
            Meaning::Defined(_) => Meaning::Defined(term),
        };
        Declaration { meaning, ..self }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Store {
    nodes: Vec<Node>,
    facts: Vec<Facts>,
    names: Vec<Arc<str>>,
    interned: FxHashMap<Arc<str>, Name>,
    /// Each mentions only those before it.
    pub declarations: Vec<Declaration>,
}

impl Store {
    /// An empty store in which this one's names mean the same.
    pub(crate) fn with_same_names(&self) -> Store {
        Store { names: self.names.clone(), interned: self.interned.clone(), ..Store::default() }
    }

    pub(crate) fn name(&mut self, text: &str) -> Name {
        if let Some(&name) = self.interned.get(text) {
            return name;
        }
        let (name, text) = (Name::new(self.names.len()), Arc::<str>::from(text));
        self.names.push(text.clone());
        self.interned.insert(text, name);
        name
    }

    pub(crate) fn has_name(&self, text: &str) -> bool {
        self.interned.contains_key(text)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|name| &**name)
    }

    pub(crate) fn add(&mut self, span: Span, node: Node) -> Id {
        let leaf = |class, reach| Facts { span, size: 1, reach, class };
        let pair = |first: Id, second: Id, class, bound: Option<Level>| Facts {
            span,
            size: self.facts[first.index()].size.saturating_add(self.size(second) as u32).saturating_add(1),
            reach: self.reach(first).max(self.reach(second).min(bound.unwrap_or(Level(u32::MAX)))),
            class,
        };
        let facts = match node {
            Node::Star | Node::Box => leaf(Class::Kind, Level::OUTERMOST),
            Node::K => leaf(Class::Object, Level::OUTERMOST),
            Node::Var(level, class) => leaf(class, level.next()),
            Node::Global(global) => match self[global].meaning {
                Meaning::Assumed(ty) => leaf(self.class(ty).inhabitant(), Level::OUTERMOST),
                Meaning::Defined(value) => leaf(self.class(value), Level::OUTERMOST),
            },
            Node::Lam(it) | Node::Pi(it) => pair(it.domain, it.body, self.class(it.body), Some(it.level)),
            Node::App(function, argument) => pair(function, argument, self.class(function), None),
            Node::Give(a, b) | Node::Run(a, b) | Node::Push(a, b) => pair(a, b, Class::Object, None),
        };
        self.facts.push(facts);
        self.nodes.push(node);
        Id::new(self.nodes.len() - 1)
    }

    /// The variable of a binder that has this level and domain.
    pub(crate) fn variable(&mut self, span: Span, level: Level, domain: Id) -> Id {
        self.add(span, Node::Var(level, self.class(domain).inhabitant()))
    }

    pub(crate) fn arrow(&mut self, span: Span, domain: Id, body: Id) -> Id {
        let (name, level) = (self.name("_"), self.reach(domain).max(self.reach(body)));
        self.add(span, Node::Pi(Binder { name, level, domain, body }))
    }

    pub(crate) fn declare(&mut self, declaration: Declaration) -> Global {
        self.declarations.push(declaration);
        Global::new(self.declarations.len() - 1)
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn span(&self, id: Id) -> Span {
        self.facts[id.index()].span
    }

    /// Says that some terms, by the order in which they were made, all come from one place.
    pub(crate) fn relocate(&mut self, terms: Range<usize>, span: Span) {
        self.facts[terms].iter_mut().for_each(|facts| facts.span = span);
    }

    pub(crate) fn class(&self, id: Id) -> Class {
        self.facts[id.index()].class
    }

    /// Its parts, with what is shared counted at each use. It saturates.
    pub(crate) fn size(&self, id: Id) -> usize {
        self.facts[id.index()].size as usize
    }

    /// A level above all of its free variables.
    pub(crate) fn reach(&self, id: Id) -> Level {
        self.facts[id.index()].reach
    }

    /// Notes how often each binder in a term has its variable mentioned.
    pub(crate) fn count_uses(&self, id: Id, counts: &mut Levels<usize>, uses: &mut FxHashMap<Id, usize>) {
        deep(|| match self[id] {
            Node::Star | Node::Box | Node::K | Node::Global(_) => {}
            Node::Var(level, _) => *counts.at(level) += 1,
            Node::Lam(binder) | Node::Pi(binder) => {
                self.count_uses(binder.domain, counts, uses);
                let outer = counts.replace(binder.level, 0);
                self.count_uses(binder.body, counts, uses);
                uses.insert(id, counts.replace(binder.level, outer));
            }
            Node::App(a, b) | Node::Give(a, b) | Node::Run(a, b) | Node::Push(a, b) => {
                self.count_uses(a, counts, uses);
                self.count_uses(b, counts, uses);
            }
        })
    }

    /// The declarations that a term mentions, directly or through others.
    pub(crate) fn needed_by(&self, root: Id) -> Vec<bool> {
        let (mut needed, mut seen) = (vec![false; self.declarations.len()], vec![false; self.len()]);
        let mut work = vec![root];
        while let Some(id) = work.pop() {
            match self[id] {
                _ if std::mem::replace(&mut seen[id.index()], true) => {}
                Node::Star | Node::Box | Node::K | Node::Var(..) => {}
                Node::Global(global) => {
                    needed[global.index()] = true;
                    work.push(self[global].term());
                }
                Node::Lam(binder) | Node::Pi(binder) => work.extend([binder.domain, binder.body]),
                Node::App(a, b) | Node::Give(a, b) | Node::Run(a, b) | Node::Push(a, b) => {
                    work.extend([a, b])
                }
            }
        }
        needed
    }
}

impl Index<Id> for Store {
    type Output = Node;
    fn index(&self, id: Id) -> &Node {
        &self.nodes[id.index()]
    }
}

impl Index<Global> for Store {
    type Output = Declaration;
    fn index(&self, global: Global) -> &Declaration {
        &self.declarations[global.index()]
    }
}

impl Index<Name> for Store {
    type Output = str;
    fn index(&self, name: Name) -> &str {
        &self.names[name.index()]
    }
}

/// What a traversal knows of each variable in scope. A binder replaces an entry, and puts it back.
#[derive(Default)]
pub(crate) struct Levels<T>(Vec<T>);

impl<T: Default> Levels<T> {
    pub(crate) fn at(&mut self, level: Level) -> &mut T {
        if self.0.len() <= level.index() {
            self.0.resize_with(level.index() + 1, T::default);
        }
        &mut self.0[level.index()]
    }

    pub(crate) fn replace(&mut self, level: Level, entry: T) -> T {
        std::mem::replace(self.at(level), entry)
    }
}
