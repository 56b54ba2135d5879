//! Prints terms of the cube in Morte's notation. A variable that another hides is `x@1`.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::store::{Binder, Global, Id, Levels, Meaning, Name, Node, Store};
use crate::deep;
use crate::front::Span;
use crate::front::cube::legal_name;
use crate::lang::print::names::Suffixes;

const WIDTH: usize = 100;
/// Deeper terms are indented no further, so that the text stays linear.
const MAX_INDENT: usize = 40;
/// The bytes of a type that a message shows.
const BRIEF: usize = 200;

/// What a term can be without parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Any,
    Function,
    Argument,
}

/// A variable's text, and how many others of that text were in scope when it was bound.
type Bound = (Rc<str>, usize);

struct Printer<'a> {
    store: &'a Store,
    text: String,
    /// Where the line in hand starts.
    line: usize,
    /// The text stops soon after this many bytes.
    room: usize,
    /// The text of each term and its place in the source, if they are wanted.
    parts: Option<Vec<(Range<usize>, Span)>>,
    names: Vec<Rc<str>>,
    in_scope: FxHashMap<Rc<str>, usize>,
    globals: Vec<Bound>,
    locals: Levels<Bound>,
    uses: FxHashMap<Id, usize>,
}

/// A term in a message, under some declarations and binders. An import shows as its path.
pub(super) fn brief(store: &Store, declarations: usize, binders: &[Binder], term: Id) -> String {
    let mut printer = Printer::new(store, store.names().map(Rc::from).collect());
    printer.room = BRIEF;
    store.declarations[..declarations].iter().for_each(|it| printer.declare(printer.name(it.name)));
    binders.iter().for_each(|&binder| _ = printer.enter(binder));
    if store.size(term) < 100 * BRIEF {
        printer.count_uses(term);
    }
    printer.term(term, Place::Any, None);
    if printer.text.len() > BRIEF {
        printer.text.replace_range(printer.text.floor_char_boundary(BRIEF).., "...");
    }
    printer.text
}

/// A term on one line, as it would read after the declarations.
pub(super) fn line(store: &Store, term: Id) -> String {
    let mut printer = Printer::legal(store);
    printer.declared_names().into_iter().for_each(|name| printer.declare(name));
    printer.count_uses(term);
    printer.term(term, Place::Any, None);
    printer.text
}

/// A `.cube` file, and if `has_parts` the text of each term with its place in the source.
pub(super) fn file(store: &Store, main: Id, has_parts: bool) -> (String, Vec<(Range<usize>, Span)>) {
    let mut printer = Printer::legal(store);
    printer.parts = has_parts.then(Vec::new);
    for (declaration, name) in store.declarations.iter().zip(printer.declared_names()) {
        match declaration.meaning {
            Meaning::Assumed(_) => printer.text.extend(["assume ", &name, " :"]),
            Meaning::Defined(_) => printer.text.extend(["let ", &name, " ="]),
        }
        printer.count_uses(declaration.term());
        printer.next(declaration.term(), Place::Any, Some(2), false);
        printer.text.push(';');
        printer.new_line(0);
        printer.declare(name);
    }
    printer.count_uses(main);
    printer.term(main, Place::Any, Some(0));
    (printer.text + "\n", printer.parts.unwrap_or_default())
}

impl<'a> Printer<'a> {
    fn new(store: &'a Store, names: Vec<Rc<str>>) -> Self {
        let (text, in_scope, globals, locals, uses) = Default::default();
        Printer {
            store,
            text,
            line: 0,
            room: usize::MAX,
            parts: None,
            names,
            in_scope,
            globals,
            locals,
            uses,
        }
    }

    fn legal(store: &'a Store) -> Self {
        Printer::new(store, store.names().map(|name| legal_name(name).into()).collect())
    }

    fn name(&self, name: Name) -> Rc<str> {
        self.names[name.index()].clone()
    }

    /// What each declaration is called. Imports are numbered apart, since nobody chose their names.
    fn declared_names(&self) -> Vec<Rc<str>> {
        let own = self.store.declarations.iter().filter(|it| !it.is_imported).map(|it| self.name(it.name));
        let (mut taken, mut suffixes) = (own.collect::<FxHashSet<_>>(), Suffixes::default());
        let names = self.store.declarations.iter().map(|declaration| match self.name(declaration.name) {
            name if !declaration.is_imported || taken.insert(name.clone()) => name,
            name => {
                let base = if name.starts_with('(') { "operator" } else { &name };
                suffixes.pick(base, |name| taken.insert(name.into()))
            }
        });
        names.collect()
    }

    fn count_uses(&mut self, term: Id) {
        self.uses = FxHashMap::default();
        self.store.count_uses(term, &mut Levels::default(), &mut self.uses);
    }

    fn bind(&mut self, name: Rc<str>) -> Bound {
        let count = self.in_scope.entry(name.clone()).or_default();
        *count += 1;
        (name, *count - 1)
    }

    fn declare(&mut self, name: Rc<str>) {
        let bound = self.bind(name);
        self.globals.push(bound);
    }

    fn enter(&mut self, binder: Binder) -> Bound {
        let bound = self.bind(self.name(binder.name));
        self.locals.replace(binder.level, bound)
    }

    fn leave(&mut self, binder: Binder, outer: Bound) {
        let (name, count) = self.locals.replace(binder.level, outer);
        self.in_scope.insert(name, count);
    }

    fn mention(&mut self, (name, before): Bound) {
        self.text += &name;
        match self.in_scope[&name] - 1 - before {
            0 => {}
            hiding => self.text += &format!("@{hiding}"),
        }
    }

    fn is_arrow(&self, term: Id) -> bool {
        matches!(self.store[term], Node::Pi(binder) if &*self.names[binder.name.index()] == "_")
            && self.uses.get(&term).is_none_or(|&uses| uses == 0)
    }

    fn needs_parentheses(&self, term: Id, place: Place) -> bool {
        match self.store[term] {
            Node::Lam(_) | Node::Pi(_) => place > Place::Any,
            Node::App(..) => place > Place::Function,
            _ => false,
        }
    }

    /// About what is left of `room` after the term is written on one line.
    fn spare(&mut self, term: Id, place: Place, room: usize) -> Option<usize> {
        let width = |name: &str| name.chars().count();
        let room = room.checked_sub(2 * usize::from(self.needs_parentheses(term, place)))?;
        let (own, first, second) = match self.store[term] {
            Node::Var(level, _) => return room.checked_sub(width(&self.locals.at(level).0).max(1)),
            Node::Global(global) => return room.checked_sub(width(&self.global(global).0)),
            Node::Pi(it) if self.is_arrow(term) => (3, (it.domain, Place::Function), (it.body, Place::Any)),
            Node::Lam(it) | Node::Pi(it) => {
                (9 + width(&self.names[it.name.index()]), (it.domain, Place::Any), (it.body, Place::Any))
            }
            Node::App(function, argument) => (1, (function, Place::Function), (argument, Place::Argument)),
            _ => return room.checked_sub(1),
        };
        let room = self.spare(first.0, first.1, room.checked_sub(own)?)?;
        self.spare(second.0, second.1, room)
    }

    fn fits(&mut self, term: Id, place: Place) -> bool {
        let line = &self.text[self.line..];
        let used = if line.len() < 3 * WIDTH { line.chars().count() + 2 } else { WIDTH };
        self.store.size(term) < WIDTH && self.spare(term, place, WIDTH.saturating_sub(used)).is_some()
    }

    fn global(&self, global: Global) -> &Bound {
        &self.globals[global.index()]
    }

    fn new_line(&mut self, indent: usize) {
        self.text.push('\n');
        self.line = self.text.len();
        self.text.extend(std::iter::repeat_n(' ', indent.min(MAX_INDENT)));
    }

    /// A term after a space, or on a line of its own if it must be or does not fit.
    fn next(&mut self, term: Id, place: Place, indent: Option<usize>, must_break: bool) {
        let indent = indent.filter(|_| must_break || !self.fits(term, place));
        match indent {
            Some(indent) => self.new_line(indent),
            None => self.text.push(' '),
        }
        self.term(term, place, indent);
    }

    /// A term whose further lines start at `indent` or deeper. With none it has one line.
    fn term(&mut self, term: Id, place: Place, indent: Option<usize>) {
        if self.text.len() > self.room {
            return;
        }
        let indent = indent.filter(|_| !self.fits(term, place));
        let (deeper, is_wrapped) = (indent.map(|indent| indent + 2), self.needs_parentheses(term, place));
        self.text.extend(is_wrapped.then_some('('));
        let (start, line) = (self.text.len(), self.line);
        let part = self.parts.as_mut().map(|parts| {
            parts.push((start..start, self.store.span(term)));
            parts.len() - 1
        });
        deep(|| match self.store[term] {
            Node::Var(level, _) => {
                let bound = self.locals.at(level).clone();
                self.mention(bound);
            }
            Node::Global(global) => self.mention(self.global(global).clone()),
            Node::App(function, argument) => {
                self.term(function, Place::Function, indent);
                self.next(argument, Place::Argument, deeper, self.line != line);
            }
            node @ (Node::Lam(binder) | Node::Pi(binder)) => {
                if self.is_arrow(term) {
                    self.term(binder.domain, Place::Function, indent);
                } else {
                    let sign = if let Node::Lam(_) = node { "λ(" } else { "∀(" };
                    self.text.extend([sign, &self.names[binder.name.index()], " : "]);
                    self.term(binder.domain, Place::Any, deeper.map(|indent| indent + 2));
                    self.text.push(')');
                }
                self.text += " →";
                let outer = self.enter(binder);
                // A run of binders stays at one depth.
                let is_run = matches!(self.store[binder.body], Node::Lam(_) | Node::Pi(_)) && !is_wrapped;
                self.next(binder.body, Place::Any, if is_run { indent } else { deeper }, self.line != line);
                self.leave(binder, outer);
            }
            Node::Star => self.text.push('*'),
            Node::Box => self.text.push('□'),
            Node::Give(..) | Node::Run(..) | Node::K | Node::Push(..) => {
                unreachable!("CPS is spelt out first")
            }
        });
        if let (Some(parts), Some(part)) = (&mut self.parts, part) {
            parts[part].0.end = self.text.len();
        }
        self.text.extend(is_wrapped.then_some(')'));
    }
}
