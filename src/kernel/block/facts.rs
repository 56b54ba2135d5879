//! Counts and outlines that guide an optimiser. They are plain data, so a fault here can make a
//! program slow or large, but not ill typed.

use super::*;
use crate::kernel::{env::*, store::Store, *};
use crate::types::{shape::Tag, *};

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

impl Store {
    fn is_projection(&self, stmt: Stmt) -> bool {
        matches!(stmt, Stmt::Let(x) if matches!(self.def(x), Def::Field(..) | Def::Unfold(_)))
    }
    fn outline(&self, at: u32) -> Outline {
        let work =
            |at| self.body(at).take(GLANCE).find(|&stmt| stmt.param().is_none() && !self.is_projection(stmt));
        let forwards = |&at: &u32| matches!(work(at), Some(Stmt::Goto(..)));
        match work(at) {
            Some(Stmt::Goto(..)) => Outline::Forwards,
            Some(Stmt::Case(_, arms))
                if arms.len as usize <= GLANCE && self.slice(arms).iter().all(forwards) =>
            {
                Outline::Dispatches(arms.len as usize)
            }
            _ => Outline::Other,
        }
    }
    fn param_facts(&self, var: u32) -> Vec<Param> {
        let param = |var| {
            let (facts, ty) = (self.var(var).facts, self.types.node(self.var(var).ty));
            let taken_apart = ty.tag == Tag::Tuple && facts.uses == facts.eliminations;
            let fields = taken_apart.then(|| self.types.items(ty.first).take(GLANCE + 1).count());
            Param { used: facts.uses > 0, varies: facts.varies, fields: fields.filter(|&n| n <= GLANCE) }
        };
        self.params(self.body_of(var))
            .filter(|&var| !matches!(self.def(var), Def::Return))
            .map(param)
            .collect()
    }
    /// As seen from its own body.
    fn callee(&self, function: u32) -> Callee {
        let Facts { size, awaited, recursive, wrapper, own: [uses, calls, tail_calls], .. } =
            self.var(function).facts;
        let other_type = |var| self.as_ty_var(self.var(var).ty) == Some(var) && self.var(var).facts.varies;
        let calls_itself = uses > 0 && uses == calls && !self.params(self.body_of(function)).any(other_type);
        Callee {
            size,
            last_use: false,
            within: true,
            awaited,
            recursive,
            mentions_itself: uses > 0,
            wrapper,
            calls_itself,
            loops: calls_itself && calls == tail_calls,
        }
    }
    fn layers(&self, function: u32, most: usize) -> Vec<Vec<Param>> {
        let functions = std::iter::successors(Some(function), |&function| self.returned(function));
        functions.take(most).map(|function| self.param_facts(function)).collect()
    }
    /// The function that `function` does nothing but return.
    fn returned(&self, function: u32) -> Option<u32> {
        let at = self.body_of(function);
        let mut rest = self.body(at).skip_while(|&stmt| stmt.param().is_some() || self.is_projection(stmt));
        let (Stmt::Functions(group), Stmt::Goto(to, args)) = (rest.next()?, rest.next()?) else {
            return None;
        };
        let &[inner] = self.slice(group) else { return None };
        let returns = self.params(at).last() == Some(to) && self.slice(args) == [inner];
        (returns && self.var(inner).facts.uses == 1).then_some(inner)
    }
}

impl State {
    pub(super) fn is_last_use(&self, var: u32, own: u32) -> bool {
        let facts = self.store.var(var).facts;
        facts.uses == 0 && facts.expected == own as i32
    }
    pub(super) fn callee(&self, function: u32, original: u32, env: Env) -> Callee {
        let source = self.source(env);
        Callee {
            last_use: self.is_last_use(function, source.var(original).facts.own[0]),
            within: self.blocks.demand.current == Some(function),
            ..source.callee(original)
        }
    }
}

impl<T: Ty> Program<Cps, T> {
    /// Each function's facts, as seen from its own body, and at `most` that many of its
    /// [`layers`](Definition::layers). From these a pass can tell that it has nothing to do.
    pub fn functions(&self, most: usize) -> impl Iterator<Item = (Callee, Vec<Vec<Param>>)> {
        let store = &self.data.store;
        let groups = store.stmts.iter().filter(|(stmt, _)| matches!(stmt, Stmt::Functions(_)));
        groups
            .flat_map(|(stmt, _)| store.binders(stmt))
            .map(move |&f| (store.callee(f), store.layers(f, most)))
    }
}

impl<'s, F, R, S: Ty> Body<'s, F, R, S> {
    /// What it does.
    pub fn outline<L>(self, b: &Scope<'s, L>) -> Outline {
        b.state().source(self.1).outline(self.0)
    }
    /// Itself, to be used more than once: no use of what it mentions is then thought to be the last.
    pub fn copied<L>(self, b: &Scope<'s, L>) -> Self {
        let mut state = b.state();
        for &var in state.free_in(self.0, self.1, false).iter() {
            let Raw(target, _) = state.lookup(self.1, var);
            state.store.var_mut(target).facts.expected = i32::MAX / 2;
        }
        self
    }
}

impl<'s, R, S: Ty> Definition<'s, R, S> {
    /// Its parameters, but for the continuation on the stack.
    pub fn params<L>(self, b: &Scope<'s, L>) -> Vec<Param> {
        b.state().source(self.1).param_facts(self.0)
    }
    /// Its parameters, then those of the function that it does nothing but return, and so on.
    pub fn layers<L>(self, b: &Scope<'s, L>, most: usize) -> Vec<Vec<Param>> {
        b.state().source(self.1).layers(self.0, most)
    }
}

impl<'s, F, R, T: Ty> Join<'s, F, R, T> {
    /// Suggests that a label be printed with this one's name.
    pub fn name<L, U: Ty>(self, b: &Scope<'s, L>, label: Label<'s, F, U>) -> Label<'s, F, U> {
        let mut state = b.state();
        let var = self.var(&state);
        state.pass_name(self.1, var, label.0);
        label
    }
    /// How the label is used, and what it does.
    pub fn facts<L>(self, b: &Scope<'s, L>) -> Target {
        let state = b.state();
        let (source, var) = (state.source(self.1), self.var(&state));
        let Facts { uses, eliminations, .. } = source.var(var).facts;
        let (outline, params) = (source.outline(source.body_of(var)), source.param_facts(var));
        Target { jumps: uses, given_known: eliminations > 0, outline, params }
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
        let mut state = b.state();
        let source = state.source(self.1);
        let var = source.binders(&source.stmt(self.0))[index.position()];
        state.pass_name(self.1, var, value.0);
        value
    }
    /// Whether some use of one of the functions calls it.
    pub fn is_called<L, S: Ty>(self, b: &Scope<'s, L>, index: Index<G, S>) -> bool {
        let state = b.state();
        let source = state.source(self.1);
        source.var(source.binders(&source.stmt(self.0))[index.position()]).facts.eliminations > 0
    }
}

impl<'s, S: Ty, T: Ty> Args<'s, S, T> {
    /// How each argument was made.
    pub fn made<L>(&self, b: &Scope<'s, L>) -> Vec<Made> {
        let state = b.state();
        let made = |&word: &u32| {
            let Arg::Value(var) = Arg::of(word) else { return Made::Unknown };
            let var = if let Def::Fold(inner) = state.store.def(var) { inner } else { var };
            match state.store.def(var) {
                Def::Literal(_) | Def::Tuple(_) => Made::Data,
                Def::Inj(..) => Made::Injection,
                Def::Function(_) if state.blocks.demand.original(var).is_some() => Made::Function,
                _ => Made::Unknown,
            }
        };
        self.0.iter().map(made).collect()
    }
}
