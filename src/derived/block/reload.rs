//! Values that a body has yet to use, and reading them from a tuple that holds them.

use crate::kernel::data::{Arg, StmtId, Store, VarId};
use crate::kernel::{block::*, *};
use crate::types::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::{cell::RefCell, ops::Range};

/// Where a source mentions each variable, with its statements numbered in the order of the text.
struct Mentions {
    /// For each statement, the numbers from its own to the end of its body.
    rest: Vec<Range<u32>>,
    of: Vec<Vec<u32>>,
}

impl Mentions {
    fn new(source: &Store) -> Self {
        let (rest, of) = (vec![0..0; source.statement_count()], vec![Vec::new(); source.variable_count()]);
        let mut mentions = Mentions { rest, of };
        mentions.number(source, source.main(), &mut 0);
        mentions
    }
    fn number(&mut self, source: &Store, start: StmtId, next: &mut u32) {
        let mut at = start.index();
        for stmt in source.body(start) {
            self.rest[at].start = *next;
            source.operands(stmt, |arg| {
                if let Arg::Value(var) = arg {
                    self.of[var].push(*next);
                }
            });
            (at, *next) = (at + 1, *next + 1);
            source.inner_bodies(stmt).for_each(|inner| deep(|| self.number(source, inner, next)));
        }
        self.rest[start.index()..at].iter_mut().for_each(|rest| rest.end = *next);
    }
    fn is_mentioned(&self, at: StmtId, var: VarId) -> bool {
        let (rest, mentions) = (&self.rest[at], &self.of[var]);
        mentions.get(mentions.partition_point(|&it| it < rest.start)).is_some_and(|it| rest.contains(it))
    }
}

/// What is known of the program being built, as plain data.
#[derive(Default)]
struct Progress {
    /// The values that are reloaded here.
    reloaded: FxHashSet<VarId>,
    /// The last answer for an environment, and for which statement, so that no variable is walked twice.
    waiting: FxHashMap<Option<(VarId, usize)>, (StmtId, Vec<VarId>)>,
}

/// For a value, a tuple in scope that holds it, and where.
enum Reloads {}
impl Note for Reloads {
    type Key<F> = Values;
    type Value<F> = Reloads;
}
impl Hides for Reloads {
    type Parts<T: Ty, L: Ty, B: Ty, C: Ty> = (Val<'static, Tuple<L>>, Index<L, T>);
}
impl Stored for Reloads {
    type Handle<'s, T: Ty> = Packed<'s, Reloads, T>;
    type As<T: Ty> = Packed<'static, Reloads, T>;
    fn store<'s, T: Ty>(field: Self::Handle<'s, T>) -> InScope<'s, Self::As<T>> {
        field
    }
    fn load<'s, T: Ty>(field: InScope<'s, Self::As<T>>) -> Self::Handle<'s, T> {
        field
    }
}

impl<'s, F, R> Body<'s, F, R, HNil> {
    /// The values that this body mentions and does not [`reload`](Block::reload), oldest first and
    /// without the `spare` newest. It succeeds if that leaves at least `least`.
    pub fn live<'x, N>(
        self,
        name: Name<'s, 'x, N>,
        spare: usize,
        least: usize,
    ) -> Option<Vals<'s, Hidden<'x, 'E', N>>> {
        let mut values = waiting(&name.scope(), self.point());
        values.truncate(values.len().saturating_sub(spare));
        (values.len() >= least).then(|| {
            let mut all = Gather::<Values, _>::new(name);
            values.into_iter().for_each(|value| value.with(|value| _ = all.push(value)));
            all.finish()
        })
    }
}

fn waiting<'s>(b: &Scope<'s, ()>, point: Point<'s>) -> Vec<AnyOf<'s, Values>> {
    let (source, ledger, progress) = (point.source(b), Ledger::of(b), Own::<RefCell<Progress>>::only(b));
    let (mentions, progress) = (source.analysis(Mentions::new), &mut *progress.borrow_mut());
    // Binding a type gives an environment a new number, so it goes by its newest variable and the rest.
    let key = |newest: Option<(VarId, Point)>| newest.map(|(var, older)| (var, older.environment()));
    let (mut vars, mut newest) = (Vec::new(), point.newest(b));
    while let Some((var, older)) = newest.filter(|&(var, _)| !source.is_top_level(var)) {
        if let Some((_, known)) = progress.waiting.get(&key(newest)) {
            vars.extend(known.iter().rev());
            break;
        }
        vars.push(var);
        newest = older.newest(b);
    }
    vars.reverse();
    let mut values = Vec::new();
    vars.retain(|&var| {
        let is_local = |value| !ledger.is_static(value) && !progress.reloaded.contains(&value);
        let before = values.len();
        if mentions.is_mentioned(point.at(), var) && point.target(b, var).is_some_and(is_local) {
            point.values(b, var, &mut values);
        }
        values.len() > before
    });
    // Another statement with this environment lies inside the first, and may need less.
    if progress.waiting.get(&key(point.newest(b))).is_none_or(|&(first, _)| first == point.at()) {
        progress.waiting.insert(key(point.newest(b)), (point.at(), vars));
    }
    values
}

impl<'s, L, F> Block<'s, L, F> {
    /// Builds the `rest` of the block. If the tuple's making is in sight, each of its fields that is
    /// an operand of a statement there becomes a load from the tuple: see [`Statement::reloading`].
    pub fn reload<R: Ty>(
        &mut self,
        tuple: Val<'s, Tuple<R>>,
        rest: impl FnOnce(&mut Self) -> End<'s>,
    ) -> End<'s> {
        let (ledger, progress) = (Ledger::of(self), Own::<RefCell<Progress>>::only(self));
        let fields = self.items(self.first(self.type_of(tuple))).collect(|index, _| {
            let value = self.known_field(tuple, index).filter(|value| !ledger.is_static(value.id()))?;
            progress.borrow_mut().reloaded.insert(value.id()).then(|| {
                self.note::<Reloads, _>(value, Some(Packed::new::<R, Int, Int>((tuple, index))));
                value.id()
            })
        });
        let end = deep(|| rest(self));
        fields.iter().flatten().for_each(|value| _ = progress.borrow_mut().reloaded.remove(value));
        end
    }
}

impl<'s, 'x, F, From: BlockLanguage, M: DataMap, N> Statement<'s, 'x, F, From, M, N> {
    /// The same statement, after a load of each operand that [`Block::reload`] has put in a tuple.
    pub fn reloading<L>(self, b: &mut Block<'s, L, F>) -> Self {
        if Own::<RefCell<Progress>>::only(b).borrow().reloaded.is_empty() {
            return self;
        }
        self.each_value(|value| {
            let Some(Ok(field) | Err(field)) = b.noted::<Reloads, _>(value) else { return value };
            let (loaded, ledger) = (field.with(|(tuple, index)| b.field(tuple, index)), Ledger::of(b));
            ledger.suggest_name(loaded.id(), ledger.name(value.id()));
            loaded
        })
    }
}
