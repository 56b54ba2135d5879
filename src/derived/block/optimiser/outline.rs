//! Counts and outlines that guide an optimiser. They are plain data, so a fault here can make a
//! program slow or large, but not ill typed.

use super::demand::Demand;
use crate::block::*;
use crate::data::{Arg, Def, Stmt, StmtId, Store, VarId};
use crate::derived::block::facts::{Census, free_in};
use crate::types::*;
use crate::{Index, Program, Scope};
use std::sync::Arc;

/// Facts about a source function, as seen from one of its uses.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Callee {
    /// The number of its statements.
    pub size: u32,
    /// Nothing else mentions it, but for its own body.
    pub last_use: bool,
    /// This use is in its own body.
    pub within: bool,
    /// Some call of it is followed by more than a jump.
    pub awaited: bool,
    /// It may reach itself.
    pub recursive: bool,
    /// Its own body mentions it.
    pub mentions_itself: bool,
    /// It was marked by [`Site::wrapper`].
    pub wrapper: bool,
    /// It mentions itself, and only to call itself at the same types.
    pub calls_itself: bool,
    /// Those calls are all tail calls.
    pub loops: bool,
}

/// Facts about a source label.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Target {
    /// How many jumps go to it.
    pub jumps: u32,
    /// Some jump gives it a new tuple, an injection or the result of a comparison.
    pub given_known: bool,
    /// What its body does.
    pub outline: Outline,
    /// Its parameters.
    pub params: Vec<Param>,
}

/// Facts about a parameter.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Param {
    /// Something mentions it.
    pub used: bool,
    /// Some call of its function by itself passes something else for it.
    pub varies: bool,
    /// Its width, if it is a tuple that is only taken apart.
    pub fields: Option<usize>,
}

/// What a source body does, leaving aside a few projections and `unfold`s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outline {
    /// It goes to a label.
    Forwards,
    /// It picks among this many labels, by a `case`.
    Dispatches(usize),
    /// Something else.
    Other,
}

/// What is in sight of the making of an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Made {
    /// Nothing, or it is a type.
    Unknown,
    /// It is a number, a string or a tuple.
    Data,
    /// It is an injection, or a folded one.
    Injection,
    /// It is a function that [`Block::known_function`] knows.
    Function,
}

/// An [`Outline`] looks no further, so that it takes constant time.
const GLANCE: usize = 64;

fn is_projection(store: &Store, stmt: Stmt) -> bool {
    matches!(stmt, Stmt::Let(x) if matches!(store.def(x), Def::Field(..) | Def::Unfold(_)))
}

fn outline(store: &Store, at: StmtId) -> Outline {
    let work = |at| store.body(at).take(GLANCE).find(|&it| it.param().is_none() && !is_projection(store, it));
    let forwards = |&at: &StmtId| matches!(work(at), Some(Stmt::Goto(..)));
    match work(at) {
        Some(Stmt::Goto(..)) => Outline::Forwards,
        Some(Stmt::Case(_, arms)) if arms.len() <= GLANCE && store.slice(arms).iter().all(forwards) => {
            Outline::Dispatches(arms.len())
        }
        _ => Outline::Other,
    }
}

fn params(store: &Store, census: &Census, function: VarId) -> Vec<Param> {
    let param = |var| {
        let (uses, facts) = (store.uses(var), census[var]);
        let fields = store.tuple_fields(store.type_of(var)).filter(|_| uses == facts.eliminations);
        let fields = fields.map(|fields| fields.take(GLANCE + 1).count()).filter(|&width| width <= GLANCE);
        Param { used: uses > 0, varies: facts.varies, fields }
    };
    let all = store.params(store.body_of(function));
    all.filter(|&var| !matches!(store.def(var), Def::Return)).map(param).collect()
}

/// As seen from its own body.
fn callee(store: &Store, census: &Census, function: VarId) -> Callee {
    let facts = census[function];
    let is_other_type = |var| census[var].varies && store.as_type_variable(store.type_of(var)) == Some(var);
    let calls_itself = facts.own_uses > 0
        && facts.own_uses == facts.own_calls
        && !store.params(store.body_of(function)).any(is_other_type);
    Callee {
        size: facts.size,
        last_use: false,
        within: true,
        awaited: facts.awaited,
        recursive: facts.recursive,
        mentions_itself: facts.own_uses > 0,
        wrapper: store.marks(function).is_wrapper,
        calls_itself,
        loops: calls_itself && facts.own_calls == facts.own_tail_calls,
    }
}

fn layers(store: &Store, census: &Census, function: VarId, most: usize) -> Vec<Vec<Param>> {
    let functions = std::iter::successors(Some(function), |&function| returned(store, function));
    functions.take(most).map(|function| params(store, census, function)).collect()
}

/// The function that `function` does nothing but return.
fn returned(store: &Store, function: VarId) -> Option<VarId> {
    let at = store.body_of(function);
    let mut rest = store.body(at).skip_while(|&stmt| stmt.param().is_some() || is_projection(store, stmt));
    let (Stmt::Functions(group), Stmt::Goto(to, args)) = (rest.next()?, rest.next()?) else {
        return None;
    };
    let &[inner] = store.slice(group) else { return None };
    let returns = store.params(at).last() == Some(to) && store.slice(args) == [inner];
    (returns && store.uses(inner) == 1).then_some(inner)
}

/// Whether nothing mentions a target variable, and the source has only `own` mentions of it to come.
pub(super) fn is_last_use(ledger: Ledger<'_>, var: VarId, own: u32) -> bool {
    ledger.uses(var) == 0 && ledger.pending(var) == own as i32
}

/// The source at a point, and one of the variables that the statement there binds.
pub(super) fn binder<'s, L>(b: &Scope<'s, L>, point: Point<'s>, position: usize) -> (Arc<Store>, VarId) {
    let source = point.source(b);
    let var = source.binders(&source.stmt(point.at()))[position];
    (source, var)
}

fn source_of<'s, L, R, S: Ty>(b: &Scope<'s, L>, function: Definition<'s, R, S>) -> Arc<Store> {
    function.enter::<Heap, L>(b).point().source(b)
}

/// A source function, as seen from a use of `copy`, which stands for it.
pub(super) fn callee_at<'s, R, S: Ty>(
    b: &Scope<'s, Cps>,
    copy: VarId,
    function: Definition<'s, R, S>,
) -> Callee {
    let source = source_of(b, function);
    let census = Census::of(&source);
    Callee {
        last_use: is_last_use(Ledger::of(b), copy, census[function.id()].own_uses),
        within: Demand::of(b).is_building(copy),
        ..callee(&source, &census, function.id())
    }
}

impl<T: Ty> Program<Cps, T> {
    /// Each function's facts, as seen from its own body, and at `most` that many of its
    /// [`layers`](Definition::layers). From these a pass can tell that it has nothing to do.
    pub fn functions(&self, most: usize) -> impl Iterator<Item = (Callee, Vec<Vec<Param>>)> {
        let (store, census) = (self.data(), Census::of(self.data()));
        let group = |at| match store.stmt(StmtId::default() + at) {
            Stmt::Functions(group) => store.slice(group),
            _ => &[],
        };
        let functions = (0..store.statement_count() as u32).flat_map(group);
        functions.map(move |&f| (callee(store, &census, f), layers(store, &census, f, most)))
    }
}

impl<'s, F, R, S: Ty> Body<'s, F, R, S> {
    /// What it does.
    pub fn outline<L>(self, b: &Scope<'s, L>) -> Outline {
        outline(&self.point().source(b), self.point().at())
    }
    /// Itself, to be used more than once: no use of what it mentions is then thought to be the last.
    pub fn copied<L>(self, b: &Scope<'s, L>) -> Self {
        for target in free_in(b, self.point(), false).iter().filter_map(|&var| self.point().target(b, var)) {
            Ledger::of(b).set_pending(target, i32::MAX / 2);
        }
        self
    }
}

impl<'s, R, S: Ty> Definition<'s, R, S> {
    /// Its parameters, but for the continuation on the stack.
    pub fn params<L>(self, b: &Scope<'s, L>) -> Vec<Param> {
        let source = source_of(b, self);
        params(&source, &Census::of(&source), self.id())
    }
    /// Its parameters, then those of the function that it does nothing but return, and so on.
    pub fn layers<L>(self, b: &Scope<'s, L>, most: usize) -> Vec<Vec<Param>> {
        let source = source_of(b, self);
        layers(&source, &Census::of(&source), self.id(), most)
    }
}

impl<'s, F, R, T: Ty> Join<'s, F, R, T> {
    /// Suggests that a label be printed with this one's name.
    pub fn name<L, U: Ty>(self, b: &Scope<'s, L>, label: Label<'s, F, U>) -> Label<'s, F, U> {
        let (source, var) = binder(b, self.point(), 0);
        Ledger::of(b).suggest_name(label.id(), source.name(var).cloned());
        label
    }
    /// How the label is used, and what it does.
    pub fn facts<L>(self, b: &Scope<'s, L>) -> Target {
        let (source, var) = binder(b, self.point(), 0);
        let census = Census::of(&source);
        Target {
            jumps: source.uses(var),
            given_known: census[var].eliminations > 0,
            outline: outline(&source, source.body_of(var)),
            params: params(&source, &census, var),
        }
    }
}

impl<'s, F, R, G: Ty> Group<'s, F, R, G> {
    /// Suggests that a value be printed with the name of one of the functions.
    pub fn name<L, S: Ty, T: Ty>(
        self,
        b: &Scope<'s, L>,
        index: Index<G, S>,
        value: Val<'s, T>,
    ) -> Val<'s, T> {
        let (source, var) = binder(b, self.point(), index.position());
        Ledger::of(b).suggest_name(value.id(), source.name(var).cloned());
        value
    }
    /// Whether some use of one of the functions calls it.
    pub fn is_called<L, S: Ty>(self, b: &Scope<'s, L>, index: Index<G, S>) -> bool {
        let (source, var) = binder(b, self.point(), index.position());
        Census::of(&source)[var].eliminations > 0
    }
}

impl<'s, S: Ty, T: Ty> Args<'s, S, T> {
    /// How each argument was made.
    pub fn made<L>(&self, b: &Scope<'s, L>) -> Vec<Made> {
        let ledger = Ledger::of(b);
        let made = |&arg: &Arg| {
            let Arg::Value(var) = arg else { return Made::Unknown };
            let var = if let Def::Fold(inner) = ledger.def(var) { inner } else { var };
            match ledger.def(var) {
                Def::Literal(_) | Def::Tuple(_) => Made::Data,
                Def::Inj(..) => Made::Injection,
                Def::Function(_) if Demand::of(b).knows(var) => Made::Function,
                _ => Made::Unknown,
            }
        };
        self.ids().iter().map(made).collect()
    }
}
