//! Conversion: equality up to β and definitions, whatever the domains of abstractions.

use super::{Machine, Thunk, Value};
use crate::deep;
use crate::lang::cube::env::Env;
use crate::lang::cube::error::Checked;
use crate::lang::cube::store::{Id, Level, Node};

/// How many parts are compared as written before evaluating. Whole types get their own size too.
const FIRST_GLANCE: usize = 4096;
const GLANCE: usize = 48;

impl Machine {
    /// Whether two terms are convertible. No variable from `depth` up is free in them.
    pub(in crate::lang::cube) fn convertible(&mut self, a: Thunk, b: Thunk, depth: Level) -> Checked<bool> {
        self.start_question();
        let size = self.store.size(self.thunks[a.index()].term).min(self.store.len());
        let (mut work, mut first_glance) = (vec![(a, b, depth)], Some(FIRST_GLANCE + size));
        while let Some((a, b, depth)) = work.pop() {
            self.step()?;
            let [left, right] = [a, b].map(|it| (self.thunks[it.index()].term, self.thunks[it.index()].env));
            // Two binders are taken apart with no evaluation, so a glance would save nothing.
            let are_binders =
                [left, right].iter().all(|it| matches!(self.store[it.0], Node::Lam(_) | Node::Pi(_)));
            let mut parts = first_glance.take().unwrap_or(if are_binders { 0 } else { GLANCE });
            if a == b || self.alike(left, right, depth, &mut parts)? || !self.equal.insert((a, b)) {
                continue;
            }
            if !self.heads_agree(a, b, depth, &mut work)? {
                // Pairs were noted before their parts had been compared.
                self.equal.clear();
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the two start alike once evaluated. Their parts are added to `work`.
    fn heads_agree(
        &mut self,
        a: Thunk,
        b: Thunk,
        depth: Level,
        work: &mut Vec<(Thunk, Thunk, Level)>,
    ) -> Checked<bool> {
        Ok(match (self.force(a)?, self.force(b)?) {
            (Value::Stuck(a, mut left), Value::Stuck(b, mut right)) if self.store[a] == self.store[b] => {
                loop {
                    match (self.split(left), self.split(right)) {
                        (Some(a), Some(b)) => {
                            self.step()?;
                            work.push((a.1, b.1, depth));
                            (left, right) = (a.0, b.0);
                        }
                        (a, b) => break a.is_none() && b.is_none(),
                    }
                }
            }
            (Value::Closure(a, left), Value::Closure(b, right)) => match (self.store[a], self.store[b]) {
                (node @ Node::Lam(a), Node::Lam(b)) | (node @ Node::Pi(a), Node::Pi(b)) => {
                    let x = self.fresh(a, depth);
                    let bodies =
                        (self.instantiate(a, left, x, a.body), self.instantiate(b, right, x, b.body));
                    work.push((bodies.0, bodies.1, depth.next()));
                    if let Node::Pi(_) = node {
                        work.push((self.delay(a.domain, left), self.delay(b.domain, right), depth));
                    }
                    true
                }
                (a, b) => a == b,
            },
            _ => false,
        })
    }

    /// Whether the two are the same as written, within some number of parts. This evaluates nothing,
    /// so a term that has a huge normal form is still equal to itself.
    fn alike(&mut self, a: (Id, Env), b: (Id, Env), depth: Level, parts: &mut usize) -> Checked<bool> {
        let [(a, left), (b, right)] = [a, b].map(|(term, env)| {
            let alias = self.alias(term, env).map(|thunk| self.thunks[thunk.index()]);
            let (term, env) = alias.map_or((term, env), |it| (it.term, it.env));
            (term, self.envs.below(env, self.store.reach(term)))
        });
        if (a, left) == (b, right) || *parts == 0 {
            return Ok((a, left) == (b, right));
        }
        *parts -= 1;
        self.step()?;
        deep(|| {
            Ok(match (self.store[a], self.store[b]) {
                (Node::App(f, x), Node::App(g, y)) => {
                    self.alike((f, left), (g, right), depth, parts)?
                        && self.alike((x, left), (y, right), depth, parts)?
                }
                (Node::Pi(a), Node::Pi(b))
                    if !self.alike((a.domain, left), (b.domain, right), depth, parts)? =>
                {
                    false
                }
                (Node::Lam(a), Node::Lam(b)) | (Node::Pi(a), Node::Pi(b)) => {
                    let x = self.fresh(a, depth);
                    let (left, right) = (self.envs.bind(left, a.level, x), self.envs.bind(right, b.level, x));
                    self.alike((a.body, left), (b.body, right), depth.next(), parts)?
                }
                (a, b) => a == b,
            })
        })
    }
}
