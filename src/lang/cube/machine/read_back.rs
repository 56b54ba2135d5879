//! From a thunk back to a term: as it was written, or in normal form.

use rustc_hash::FxHashMap;

use super::{Machine, Suspension, Thunk, Value};
use crate::deep;
use crate::front::Span;
use crate::lang::cube::env::Env;
use crate::lang::cube::error::{Checked, Error, ErrorKind, MAX_DEPTH, check_size};
use crate::lang::cube::store::{Binder, Class, Id, Level, Levels, Node};

/// What one normalisation keeps.
#[derive(Default)]
struct Quoting {
    /// Whether objects are η-reduced.
    eta: bool,
    uses: Levels<usize>,
    nesting: usize,
    parts_before: usize,
}

impl Machine {
    /// The term with its substitution carried out, and its definitions and redexes left in. No
    /// variable from `depth` up is free in it.
    pub(in crate::lang::cube) fn written(&mut self, thunk: Thunk, depth: Level) -> Checked<Id> {
        self.substituted(thunk, depth, &mut FxHashMap::default())
    }

    fn substituted(
        &mut self,
        thunk: Thunk,
        depth: Level,
        done: &mut FxHashMap<(Id, Env), Id>,
    ) -> Checked<Id> {
        let Suspension { term, env, value } = self.thunks[thunk.index()];
        let term = self.substitute(term, env, depth, done)?;
        self.thunks[thunk.index()] = Suspension { term, env: Env::EMPTY, value };
        Ok(term)
    }

    fn substitute(
        &mut self,
        term: Id,
        env: Env,
        depth: Level,
        done: &mut FxHashMap<(Id, Env), Id>,
    ) -> Checked<Id> {
        let env = self.envs.below(env, self.store.reach(term));
        if env == Env::EMPTY {
            return Ok(term);
        }
        if let Some(&known) = done.get(&(term, env)) {
            return Ok(known);
        }
        self.step()?;
        deep(|| {
            if let Some(thunk) = self.alias(term, env) {
                return self.substituted(thunk, depth, done);
            }
            let mut under = |this: &mut Self, binder: Binder| {
                let (domain, x) =
                    (this.substitute(binder.domain, env, depth, done)?, this.fresh(binder, depth));
                let env = this.envs.bind(env, binder.level, x);
                let body = this.substitute(binder.body, env, depth.next(), done)?;
                Checked::Ok(Binder { name: binder.name, level: depth, domain, body })
            };
            let node = match self.store[term] {
                Node::Lam(binder) => Node::Lam(under(self, binder)?),
                Node::Pi(binder) => Node::Pi(under(self, binder)?),
                Node::App(f, x) => {
                    Node::App(self.substitute(f, env, depth, done)?, self.substitute(x, env, depth, done)?)
                }
                _ => return Ok(term),
            };
            let result = self.store.add(self.store.span(term), node);
            done.insert((term, env), result);
            Ok(result)
        })
    }

    /// The β-normal form, in which objects are also η-reduced if `eta` is set.
    pub(in crate::lang::cube) fn normal(&mut self, thunk: Thunk, depth: Level, eta: bool) -> Checked<Id> {
        self.start_question();
        self.quote(thunk, depth, &mut Quoting { eta, parts_before: self.store.len(), ..Quoting::default() })
    }

    /// The β-normal form of a definition, as part of the question in hand.
    pub(super) fn quote_closed(&mut self, thunk: Thunk) -> Checked<Id> {
        self.quote(
            thunk,
            Level::OUTERMOST,
            &mut Quoting { parts_before: self.store.len(), ..Quoting::default() },
        )
    }

    fn quote(&mut self, thunk: Thunk, depth: Level, quoting: &mut Quoting) -> Checked<Id> {
        self.step()?;
        if quoting.nesting == MAX_DEPTH {
            let message = format!("the normal form is deeper than the limit of {MAX_DEPTH} levels");
            return Err(Error::new(ErrorKind::Limit, self.place, message));
        }
        quoting.nesting += 1;
        let term = match self.force(thunk)? {
            Value::Closure(term, env) => deep(|| self.quote_closure(term, env, depth, quoting))?,
            Value::Stuck(mut term, mut spine) => {
                if let Node::Var(level, _) = self.store[term] {
                    *quoting.uses.at(level) += 1;
                }
                let mut arguments = Vec::new();
                while let Some((rest, last)) = self.split(spine) {
                    arguments.push(deep(|| self.quote(last, depth, quoting))?);
                    spine = rest;
                }
                while let Some(argument) = arguments.pop() {
                    term = self.store.add(Span::NONE, Node::App(term, argument));
                }
                term
            }
        };
        quoting.nesting -= 1;
        check_size("the normal form", self.store.size(term), quoting.parts_before, self.place).map(|()| term)
    }

    fn quote_closure(&mut self, term: Id, env: Env, depth: Level, quoting: &mut Quoting) -> Checked<Id> {
        let (binder, former): (_, fn(Binder) -> Node) = match self.store[term] {
            Node::Lam(binder) => (binder, Node::Lam),
            Node::Pi(binder) => (binder, Node::Pi),
            _ => return Ok(term),
        };
        let x = self.fresh(binder, depth);
        let body = self.instantiate(binder, env, x, binder.body);
        *quoting.uses.at(depth) = 0;
        // The body comes first, so that a domain that η drops adds to no count.
        let body = self.quote(body, depth.next(), quoting)?;
        if let Node::App(function, argument) = self.store[body]
            && quoting.eta
            && self.store.class(body) == Class::Object
            && matches!(self.store[argument], Node::Var(level, _) if level == depth)
            && *quoting.uses.at(depth) == 1
        {
            return Ok(function);
        }
        let domain = self.delay(binder.domain, env);
        let domain = self.quote(domain, depth, quoting)?;
        Ok(self.store.add(Span::NONE, former(Binder { name: binder.name, level: depth, domain, body })))
    }
}
