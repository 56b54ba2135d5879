//! The typing rules of the cube. [`cps`] has those of the CPS language, on the same context.
//!
//! ```text
//!                x : A ∈ Γ      A : s₁    x : A ⊢ B : s₂    (s₁, s₂) is in the corner
//!   * : □        ---------      -----------------------------------------------------
//!                  x : A                        ∀(x : A) → B : s₂
//!
//!   x : A ⊢ b : B    ∀(x : A) → B : s           f : ∀(x : A) → B    a : A'    A =β A'
//!   ---------------------------------           -------------------------------------
//!      λ(x : A) → b : ∀(x : A) → B                         f a : B{x := a}
//! ```

pub(super) mod cps;
mod message;

use super::Corner;
use super::env::Env;
use super::error::Checked;
use super::machine::{Machine, Thunk, Value};
use super::program::Data;
use super::store::{Binder, Class, Id, Level, Levels, Meaning, Node, Store};
use crate::deep;
use crate::front::Span;

/// `*` or `□`.
#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Star,
    Box,
}

pub(crate) struct Checker {
    pub machine: Machine,
    allowed: Corner,
    needed: Corner,
    sorts: [Thunk; 2],
    /// The types of the declarations that have been checked.
    globals: Vec<Thunk>,
    locals: Levels<Thunk>,
    /// The binders round the term in hand, outermost first.
    binders: Vec<Binder>,
}

impl Checker {
    pub(crate) fn new(store: Store, allowed: Corner, max_steps: u64) -> Checker {
        let mut machine = Machine::new(store, max_steps);
        let sorts = [Node::Star, Node::Box].map(|sort| {
            let sort = machine.store.add(Span::NONE, sort);
            machine.thunk(sort)
        });
        let (globals, locals, binders) = Default::default();
        Checker { machine, allowed, needed: Corner::Simple, sorts, globals, locals, binders }
    }

    /// Checks the declarations that have been added to the store since the last call.
    pub(crate) fn declarations(&mut self) -> Checked<()> {
        while let Some(declaration) = self.machine.store.declarations.get(self.globals.len()) {
            let ty = match declaration.meaning {
                Meaning::Assumed(ty) => self.sort_of(ty).map(|_| self.machine.thunk(ty))?,
                Meaning::Defined(value) => self.infer(value)?,
            };
            self.admit(ty);
        }
        Ok(())
    }

    /// Checks the rest of the declarations and then `main`, against a type if one is claimed.
    pub(crate) fn finish(mut self, main: Id, claim: Option<Id>) -> Checked<Data> {
        self.declarations()?;
        let (found, span) = (self.infer(main)?, self.machine.store.span(main));
        let ty = match claim {
            Some(claim) => {
                self.sort_of(claim)?;
                let expected = self.machine.thunk(claim);
                self.expect(expected, found, span).map(|()| claim)?
            }
            None => self.written(found, span)?,
        };
        let Machine { store, max_steps, .. } = self.machine;
        Ok(Data { store, main, ty, corner: self.needed, max_steps })
    }

    fn infer(&mut self, term: Id) -> Checked<Thunk> {
        self.machine.allow(1);
        let span = self.machine.store.span(term);
        deep(|| match self.machine.store[term] {
            Node::Star => Ok(self.sorts[Sort::Box as usize]),
            Node::Var(level, _) => Ok(*self.locals.at(level)),
            Node::Global(global) => Ok(self.globals[global.index()]),
            Node::Pi(binder) => {
                let from = self.sort_of(binder.domain)?;
                let to = self.under(binder, |this| this.sort_of(binder.body))?;
                self.product(from, to, span)
            }
            Node::Lam(binder) => {
                let from = self.sort_of(binder.domain)?;
                let body = self.under(binder, |this| {
                    let ty = this.infer(binder.body)?;
                    this.written(ty, span)
                })?;
                self.abstraction(from, Binder { body, ..binder }, span)
            }
            Node::App(function, argument) => {
                let ty = self.infer(function)?;
                let (binder, env) = self.expect_product(ty, self.machine.store.span(function))?;
                let (found, expected) = (self.infer(argument)?, self.machine.delay(binder.domain, env));
                self.expect(expected, found, self.machine.store.span(argument))?;
                let argument = self.machine.thunk(argument);
                Ok(self.machine.instantiate(binder, env, argument, binder.body))
            }
            Node::Box | Node::Give(..) | Node::Run(..) | Node::K | Node::Push(..) => {
                unreachable!("no parser or builder of the cube makes this")
            }
        })
    }

    fn sort_of(&mut self, term: Id) -> Checked<Sort> {
        let ty = self.infer(term)?;
        self.expect_sort(ty, self.machine.store.span(term))
    }

    fn admit(&mut self, ty: Thunk) {
        self.globals.push(ty);
        self.machine.admit();
    }

    /// A level above every variable that the term in hand can mention.
    fn depth(&self) -> Level {
        self.binders.last().map_or(Level::OUTERMOST, |binder| binder.level.next())
    }

    fn written(&mut self, ty: Thunk, span: Span) -> Checked<Id> {
        self.machine.place = span;
        self.machine.written(ty, self.depth())
    }

    /// Does some work with the binder's variable in scope.
    fn under<R>(&mut self, binder: Binder, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.enter(binder);
        let result = work(self);
        self.leave(binder, outer);
        result
    }

    fn enter(&mut self, binder: Binder) -> Thunk {
        self.binders.push(binder);
        self.locals.replace(binder.level, self.machine.thunk(binder.domain))
    }

    fn leave(&mut self, binder: Binder, outer: Thunk) {
        self.binders.pop();
        self.locals.replace(binder.level, outer);
    }

    /// The type of a product from one sort to another, if the corner has it.
    fn product(&mut self, from: Sort, to: Sort, span: Span) -> Checked<Thunk> {
        let needed = match (from, to) {
            (Sort::Star, Sort::Star) => Corner::Simple,
            (Sort::Box, Sort::Star) => Corner::F,
            (Sort::Box, Sort::Box) => Corner::WeakOmega,
            (Sort::Star, Sort::Box) => Corner::P,
        };
        if !self.allowed.includes(needed) {
            return Err(message::outside_corner(self.allowed, needed, span));
        }
        self.needed = self.needed.join(needed);
        Ok(self.sorts[to as usize])
    }

    /// The type of an abstraction, given as a binder whose body is the type of the abstraction's.
    fn abstraction(&mut self, from: Sort, ty: Binder, span: Span) -> Checked<Thunk> {
        let store = &self.machine.store;
        let to = match store.class(ty.body) {
            _ if store[ty.body] == Node::Box => return Err(message::abstraction_of_a_kind(span)),
            Class::Kind => Sort::Box,
            _ => Sort::Star,
        };
        self.product(from, to, span)?;
        let ty = self.machine.store.add(span, Node::Pi(ty));
        Ok(self.machine.thunk(ty))
    }

    /// The closure that a type evaluates to, if it is not stuck.
    fn former(&mut self, ty: Thunk, span: Span) -> Checked<Option<(Node, Env)>> {
        self.machine.place = span;
        Ok(match self.machine.head(ty)? {
            Value::Closure(term, env) => Some((self.machine.store[term], env)),
            Value::Stuck(..) => None,
        })
    }

    fn expect_sort(&mut self, ty: Thunk, span: Span) -> Checked<Sort> {
        match self.former(ty, span)? {
            Some((Node::Star, _)) => Ok(Sort::Star),
            Some((Node::Box, _)) => Ok(Sort::Box),
            _ => Err(self.misfit("a type or a kind", ty, span)),
        }
    }

    fn expect_product(&mut self, ty: Thunk, span: Span) -> Checked<(Binder, Env)> {
        match self.former(ty, span)? {
            Some((Node::Pi(binder), env)) => Ok((binder, env)),
            _ => Err(self.misfit("a function", ty, span)),
        }
    }

    /// The rule of conversion.
    fn expect(&mut self, expected: Thunk, found: Thunk, span: Span) -> Checked<()> {
        self.machine.place = span;
        match self.machine.convertible(expected, found, self.depth())? {
            true => Ok(()),
            false => Err(self.mismatch(expected, found, span)),
        }
    }
}
