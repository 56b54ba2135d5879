//! Values that a body has yet to use, and reading them from a tuple that holds them.

use super::*;
use crate::kernel::{env::*, store::Store, *};
use crate::stack::deep;
use crate::types::{Erased, *};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// For a target value, a tuple in scope that holds it, and where.
pub(super) type Reloads = FxHashMap<u32, (u32, u32)>;

/// Where a source mentions each variable, with its statements numbered in the order of the text.
#[derive(Default)]
pub(super) struct Mentions {
    /// For each statement, the numbers from its own to the end of its body.
    rest: Vec<Range<u32>>,
    of: Vec<Vec<u32>>,
    /// The last answer for an environment, and for which statement, so that no link is walked twice.
    waiting: FxHashMap<Env, (u32, Vec<u32>)>,
}

impl Mentions {
    fn new(source: &Store, root: u32) -> Self {
        let (rest, of) = (vec![0..0; source.stmts.len()], vec![Vec::new(); source.vars.len()]);
        let mut mentions = Mentions { rest, of, ..Mentions::default() };
        mentions.number(source, root, &mut 0);
        mentions
    }
    fn number(&mut self, source: &Store, start: u32, next: &mut u32) {
        let mut at = start as usize;
        for stmt in source.body(start) {
            self.rest[at].start = *next;
            source.operands(stmt, |arg| {
                if let Arg::Value(var) = arg {
                    self.of[var as usize].push(*next);
                }
            });
            (at, *next) = (at + 1, *next + 1);
            source.inner_bodies(stmt).for_each(|inner| deep(|| self.number(source, inner, next)));
        }
        self.rest[start as usize..at].iter_mut().for_each(|rest| rest.end = *next);
    }
    fn from(&self, at: u32, var: u32) -> bool {
        let (rest, mentions) = (&self.rest[at as usize], &self.of[var as usize]);
        mentions.get(mentions.partition_point(|&it| it < rest.start)).is_some_and(|it| rest.contains(it))
    }
}

impl State {
    /// Whether it is a value that closed code could not mention.
    fn is_local(&self, var: u32) -> bool {
        let def = self.store.def(var);
        !(def.floats() || self.store.var(var).facts.code || matches!(def, Def::Return | Def::Label(_)))
    }

    /// The target values that the source mentions from `at` on and that are not reloaded, oldest first.
    fn waiting(&mut self, at: u32, env: Env) -> Vec<u32> {
        let Reader { source, summaries, root, .. } = self.reader(env);
        let mut mentions = summaries.mentions.take().unwrap_or_else(|| Mentions::new(source, *root));
        let mut vars = Vec::new();
        for (link, var) in self.chains.variables(env) {
            if let Some((_, older)) = mentions.waiting.get(&link) {
                vars.extend(older.iter().rev());
                break;
            }
            vars.extend(var);
        }
        vars.reverse();
        let mut values = Vec::new();
        vars.retain(|&var| {
            let value = mentions.from(at, var).then(|| self.lookup(env, var).0);
            let value =
                value.filter(|value| self.is_local(*value) && !self.blocks.reloads.contains_key(value));
            values.extend(value);
            value.is_some()
        });
        // Another statement with this environment lies inside the first, and may need less.
        if mentions.waiting.get(&env).is_none_or(|&(first, _)| first == at) {
            mentions.waiting.insert(env, (at, vars));
        }
        self.reader(env).summaries.mentions = Some(mentions);
        values
    }

    /// `value` itself, or a load of it.
    pub(super) fn reloaded(&mut self, value: u32) -> u32 {
        let Some(&(tuple, index)) = self.blocks.reloads.get(&value) else { return value };
        let loaded = self.define(Def::Field(tuple, index), self.store.var(value).ty);
        let name = self.store.var(value).name.clone();
        self.store.suggest_name(loaded, name.as_ref());
        loaded
    }
}

/// What to do with some values, whatever their types.
pub trait WithValues<'s> {
    /// What it gives.
    type Out;
    /// Takes the values.
    fn with<L: Ty>(self, values: Vals<'s, L>) -> Self::Out;
}

impl<'s, F, R> Body<'s, F, R, HNil> {
    /// The values that this body mentions and does not [`reload`](Block::reload), without the `spare`
    /// newest. It succeeds if that leaves at least `least`.
    pub fn waiting<L, W: WithValues<'s>>(
        self,
        b: Scope<'s, L>,
        spare: usize,
        least: usize,
        with: W,
    ) -> Option<W::Out> {
        let mut values = b.state().waiting(self.0, self.1);
        values.truncate(values.len().saturating_sub(spare));
        (values.len() >= least).then(|| with.with::<Erased>(Many::from_ids(values)))
    }
}

impl<'s, L, F> Block<'s, L, F> {
    /// Builds the `rest` of the block. If the tuple's making is in sight, each mention of one of its
    /// fields that is read from the source there becomes a load from the tuple.
    pub fn reload<R: Ty>(
        &mut self,
        tuple: Val<'s, Tuple<R>>,
        rest: impl FnOnce(&mut Self) -> End<'s>,
    ) -> End<'s> {
        let mut state = self.state();
        let mut fields = match state.store.def(tuple.0) {
            Def::Tuple(fields) => state.store.slice(fields).iter().copied().zip(0..).collect(),
            _ => Vec::new(),
        };
        fields.retain(|&(value, index)| {
            let is_new = state.is_local(value) && !state.blocks.reloads.contains_key(&value);
            state.blocks.reloads.extend(is_new.then_some((value, (tuple.0, index))));
            is_new
        });
        drop(state);
        let done = self.scope().to_completion(|| deep(|| rest(self)));
        let reloads = &mut self.state().blocks.reloads;
        fields.iter().for_each(|(value, _)| _ = reloads.remove(value));
        done
    }
}
