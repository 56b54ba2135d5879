//! Reads a term of the cube as one of the CPS language, if it is in that grammar. `⊥` is the first
//! assumption.

use super::error::{Checked, Error, ErrorKind};
use super::store::{Binder, Class, Global, Id, Level, Levels, Meaning, Node, Store};
use crate::deep;

#[derive(Clone, Copy, Default, PartialEq)]
enum Role {
    #[default]
    Ordinary,
    K,
    Y,
}

struct Reader<'a> {
    source: &'a Store,
    target: &'a mut Store,
    roles: Levels<Role>,
}

/// The `C` of `¬¬C`.
pub(super) fn under_negations(store: &Store, ty: Id) -> Option<Id> {
    let under_one = |ty: Id| match store[ty] {
        Node::Pi(binder) if store[binder.body] == Node::Global(Global::new(0)) => Some(binder.domain),
        _ => None,
    };
    under_one(ty).and_then(under_one)
}

/// A whole program, and its main term.
pub(super) fn program(source: &Store, main: Id) -> Checked<(Store, Id)> {
    let mut target = source.with_same_names();
    let mut reader = Reader { source, target: &mut target, roles: Levels::default() };
    let rest = match source.declarations.split_first() {
        Some((first, rest)) if matches!(first.meaning, Meaning::Assumed(ty) if source[ty] == Node::Star) => {
            rest
        }
        _ => return Err(reader.expected("a file that starts by assuming a type of answers", main)),
    };
    for &declaration in rest {
        let term = match declaration.meaning {
            Meaning::Assumed(ty) => reader.negated(ty)?,
            Meaning::Defined(value) => reader.argument(value)?,
        };
        reader.target.declare(declaration.with_term(term));
    }
    let main =
        if source.class(main) == Class::Object { reader.computation(main)? } else { reader.ty(main)? };
    Ok((target, main))
}

/// A closed type or kind, for a store that has the declarations already.
pub(super) fn classifier(source: &Store, ty: Id, target: &mut Store) -> Checked<Id> {
    Reader { source, target, roles: Levels::default() }.ty(ty)
}

impl Reader<'_> {
    fn expected(&self, what: &str, term: Id) -> Error {
        Error::new(ErrorKind::NotCps, self.source.span(term), format!("the CPS language needs {what} here"))
    }

    fn add(&mut self, term: Id, node: Node) -> Checked<Id> {
        Ok(self.target.add(self.source.span(term), node))
    }

    fn under<R>(&mut self, level: Level, role: Role, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.roles.replace(level, role);
        let result = deep(|| work(self));
        self.roles.replace(level, outer);
        result
    }

    fn variable(&mut self, term: Id, what: &str) -> Checked<Id> {
        match self.source[term] {
            node @ Node::Var(level, _) if *self.roles.at(level) == Role::Ordinary => self.add(term, node),
            Node::Global(global) if global.index() > 0 => {
                self.add(term, Node::Global(Global::new(global.index() - 1)))
            }
            _ => Err(self.expected(what, term)),
        }
    }

    fn binder(&mut self, binder: Binder, body: fn(&mut Self, Id) -> Checked<Id>) -> Checked<Binder> {
        let (domain, name) = (self.negated(binder.domain)?, self.target.name(&self.source[binder.name]));
        let body = self.under(binder.level, Role::Ordinary, |this| body(this, binder.body))?;
        Ok(Binder { name, level: binder.level, domain, body })
    }

    /// `¬¬C` or a kind.
    fn negated(&mut self, term: Id) -> Checked<Id> {
        match under_negations(self.source, term) {
            Some(ty) if self.source.class(ty) == Class::Constructor => self.ty(ty),
            _ if self.source.class(term) == Class::Kind => self.ty(term),
            _ => Err(self.expected("a doubly negated type", term)),
        }
    }

    /// A constructor or a kind.
    fn ty(&mut self, term: Id) -> Checked<Id> {
        let node = match self.source[term] {
            node @ (Node::Star | Node::Box) => node,
            Node::Pi(binder) => Node::Pi(deep(|| self.binder(binder, Self::negated))?),
            Node::Lam(binder) => Node::Lam(deep(|| self.binder(binder, Self::ty))?),
            Node::App(function, argument) => {
                Node::App(deep(|| self.ty(function))?, deep(|| self.argument(argument))?)
            }
            _ => return self.variable(term, "a type other than that of answers"),
        };
        self.add(term, node)
    }

    /// `N ::= λk. A | C`
    fn argument(&mut self, term: Id) -> Checked<Id> {
        if self.source.class(term) == Class::Object { self.suspension(term) } else { self.ty(term) }
    }

    /// `M ::= x | λk. A | V N`
    fn computation(&mut self, term: Id) -> Checked<Id> {
        match self.source[term] {
            Node::Lam(_) => self.suspension(term),
            Node::App(function, argument) => {
                let node = Node::App(self.value(function)?, self.argument(argument)?);
                self.add(term, node)
            }
            _ => self.variable(term, "a computation"),
        }
    }

    /// `V ::= λx. λk. A | λα. λk. A`
    fn value(&mut self, term: Id) -> Checked<Id> {
        let Node::Lam(binder) = self.source[term] else { return Err(self.expected("a value", term)) };
        let node = Node::Lam(self.binder(binder, Self::suspension)?);
        self.add(term, node)
    }

    /// `λk. A`, where `A ::= K V | M K`.
    fn suspension(&mut self, term: Id) -> Checked<Id> {
        let Node::Lam(Binder { level: k, body, .. }) = self.source[term] else {
            return Err(self.expected("`λk. A`", term));
        };
        let Node::App(left, right) = self.source[body] else { return Err(self.expected("an answer", body)) };
        let node = self.under(k, Role::K, |this| {
            Checked::Ok(match this.is_variable(left, k) || this.frame(left).is_some() {
                true => Node::Give(this.continuation(left, k)?, this.value(right)?),
                false => Node::Run(this.computation(left)?, this.continuation(right, k)?),
            })
        })?;
        self.add(term, node)
    }

    fn is_variable(&self, term: Id, level: Level) -> bool {
        self.source[term] == Node::Var(level, Class::Object)
    }

    /// The `y`, `N` and `K` of `λy. y N K`.
    fn frame(&self, term: Id) -> Option<(Level, Id, Id)> {
        let Node::Lam(binder) = self.source[term] else { return None };
        let Node::App(call, rest) = self.source[binder.body] else { return None };
        let Node::App(y, argument) = self.source[call] else { return None };
        self.is_variable(y, binder.level).then_some((binder.level, argument, rest))
    }

    /// `K ::= k | λy. y N K`
    fn continuation(&mut self, term: Id, k: Level) -> Checked<Id> {
        let node = match self.frame(term) {
            Some((y, argument, rest)) => self.under(y, Role::Y, |this| {
                Checked::Ok(Node::Push(this.argument(argument)?, this.continuation(rest, k)?))
            })?,
            None if self.is_variable(term, k) && *self.roles.at(k) == Role::K => Node::K,
            None => return Err(self.expected("the nearest `k`, or `λy. y N K`,", term)),
        };
        self.add(term, node)
    }
}
