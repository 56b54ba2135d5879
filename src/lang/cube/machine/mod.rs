//! Normalisation by evaluation: a lazy machine for open terms, with a limit on its steps.
//!
//! An environment is a substitution, so a variable that it lacks stands for itself. A thunk keeps
//! its term after it has been forced, so a type can always be shown as it was written.

mod convert;
mod read_back;
mod shorten;

use rustc_hash::FxHashSet;

use super::env::{Env, Envs};
use super::error::{Checked, Error, ErrorKind, FOR_EACH_PART, allowance};
use super::store::{Binder, Global, Id, Level, Meaning, Node, Store, ids};
use crate::deep;
use crate::front::Span;

ids! {
    /// A term in an environment, which is evaluated at most once.
    Thunk
    /// The arguments of a stuck application, last first.
    Spine
}

const NO_ARGUMENTS: Spine = Spine(0);

/// A weak head normal form.
#[derive(Clone, Copy)]
pub(super) enum Value {
    /// An abstraction, a product or a sort.
    Closure(Id, Env),
    /// A variable or an assumption, and its arguments.
    Stuck(Id, Spine),
}

#[derive(Clone, Copy)]
struct Suspension {
    term: Id,
    env: Env,
    value: Option<Value>,
}

#[derive(Clone, Copy)]
struct Definition {
    /// Stands for every mention, so that two are equal at a glance.
    mention: Thunk,
    value: Option<Thunk>,
    /// How often it has been unfolded for long questions, and whether shortening it has been tried.
    heat: usize,
    is_shortened: bool,
}

enum Frame {
    Argument(Thunk),
    Update(Thunk),
}

enum State {
    Evaluate(Id, Env),
    Enter(Thunk),
    Return(Value),
}

pub(crate) struct Machine {
    pub store: Store,
    /// What is blamed if a limit is met.
    pub(super) place: Span,
    envs: Envs<Thunk>,
    thunks: Vec<Suspension>,
    spines: Vec<(Spine, Thunk)>,
    definitions: Vec<Definition>,
    stack: Vec<Frame>,
    /// Pairs that are known to be convertible.
    equal: FxHashSet<(Thunk, Thunk)>,
    pub(super) max_steps: u64,
    steps: u64,
    last_step: u64,
    patient_until: u64,
    /// What is left for shortening definitions, beyond each one's own share.
    reserve: usize,
}

impl Machine {
    /// A machine that knows none of the store's declarations yet.
    pub(super) fn new(store: Store, max_steps: u64) -> Machine {
        let (envs, thunks, spines, definitions, stack, equal) = Default::default();
        Machine {
            store,
            place: Span::NONE,
            envs,
            thunks,
            spines,
            definitions,
            stack,
            equal,
            max_steps,
            steps: 0,
            last_step: max_steps,
            patient_until: 0,
            reserve: shorten::RESERVE,
        }
    }

    /// Takes in the store's next declaration, which has been checked.
    pub(super) fn admit(&mut self) {
        let global = Global::new(self.definitions.len());
        let mention = self.store.add(Span::NONE, Node::Global(global));
        let value = match self.store[global].meaning {
            Meaning::Assumed(_) => None,
            Meaning::Defined(value) => Some(self.thunk(value)),
        };
        let mention = self.suspend(mention, Env::EMPTY);
        self.definitions.push(Definition { mention, value, heat: 0, is_shortened: false });
    }

    /// Raises the limit on steps, for this many parts of a program.
    pub(super) fn allow(&mut self, parts: usize) {
        self.last_step = self.last_step.saturating_add((FOR_EACH_PART * parts) as u64);
    }

    fn step(&mut self) -> Checked<()> {
        self.steps += 1;
        if self.steps <= self.last_step { Ok(()) } else { Err(self.out_of_steps()) }
    }

    #[cold]
    fn out_of_steps(&self) -> Error {
        let message = format!("evaluating this passes the limit of {} steps", self.max_steps);
        Error::new(ErrorKind::Limit, self.place, message).note(allowance())
    }

    /// Tries some work that has its own limit on steps, and does not count against the program's.
    pub(super) fn attempt<R>(
        &mut self,
        steps: usize,
        work: impl FnOnce(&mut Self) -> Checked<R>,
    ) -> Option<R> {
        let (before, frames) = ((self.steps, self.last_step, self.patient_until), self.stack.len());
        self.last_step = self.steps + steps as u64;
        let result = deep(|| work(self));
        (self.steps, self.last_step, self.patient_until) = before;
        self.stack.truncate(frames);
        result.ok()
    }

    fn start_question(&mut self) {
        self.patient_until = self.steps + shorten::PATIENCE;
    }

    fn suspend(&mut self, term: Id, env: Env) -> Thunk {
        self.thunks.push(Suspension { term, env, value: None });
        Thunk::new(self.thunks.len() - 1)
    }

    pub(super) fn thunk(&mut self, term: Id) -> Thunk {
        self.delay(term, Env::EMPTY)
    }

    pub(super) fn delay(&mut self, term: Id, env: Env) -> Thunk {
        self.alias(term, env).unwrap_or_else(|| self.suspend(term, env))
    }

    /// The thunk that a term only passes on. That includes `λk. x k` when `x` is an abstraction,
    /// which is how the CPS language mentions a variable.
    fn alias(&self, term: Id, env: Env) -> Option<Thunk> {
        match self.store[term] {
            Node::Var(level, _) => self.envs.get(env, level),
            Node::Global(global) => Some(self.definitions[global.index()].mention),
            Node::Lam(binder)
                if let Node::App(function, argument) = self.store[binder.body]
                    && let (Node::Var(x, _), Node::Var(k, _)) =
                        (self.store[function], self.store[argument])
                    && k == binder.level
                    && x != k =>
            {
                self.envs
                    .get(env, x)
                    .filter(|x| matches!(self.store[self.thunks[x.index()].term], Node::Lam(_)))
            }
            _ => None,
        }
    }

    /// `part`, which is inside the binder, with `argument` for the binder's variable.
    pub(super) fn instantiate(&mut self, binder: Binder, env: Env, argument: Thunk, part: Id) -> Thunk {
        let env = self.envs.bind(env, binder.level, argument);
        self.delay(part, env)
    }

    /// A variable for going under a binder, when none from `depth` up is free.
    fn fresh(&mut self, binder: Binder, depth: Level) -> Thunk {
        let variable = self.store.variable(Span::NONE, depth, binder.domain);
        self.suspend(variable, Env::EMPTY)
    }

    /// The last argument of a spine, and the others.
    pub(super) fn split(&self, spine: Spine) -> Option<(Spine, Thunk)> {
        spine.index().checked_sub(1).map(|index| self.spines[index])
    }

    /// The weak head normal form.
    pub(super) fn head(&mut self, thunk: Thunk) -> Checked<Value> {
        self.start_question();
        self.force(thunk)
    }

    /// The same, as part of the question in hand.
    pub(super) fn force(&mut self, thunk: Thunk) -> Checked<Value> {
        let (base, mut state) = (self.stack.len(), State::Enter(thunk));
        loop {
            state = match state {
                State::Enter(thunk) => match self.thunks[thunk.index()] {
                    Suspension { value: Some(value), .. } => State::Return(value),
                    Suspension { term, env, .. } => {
                        // A mention keeps no value, since its definition may be shortened.
                        if !matches!(self.store[term], Node::Global(_)) {
                            self.stack.push(Frame::Update(thunk));
                        }
                        State::Evaluate(term, env)
                    }
                },
                State::Evaluate(term, env) => {
                    self.step()?;
                    self.evaluate(term, env)
                }
                State::Return(value) => match (self.stack.len() > base).then(|| self.stack.pop()).flatten() {
                    None => return Ok(value),
                    Some(Frame::Update(thunk)) => {
                        self.thunks[thunk.index()].value = Some(value);
                        State::Return(value)
                    }
                    Some(Frame::Argument(argument)) => self.apply(value, argument),
                },
            }
        }
    }

    fn evaluate(&mut self, term: Id, env: Env) -> State {
        let stuck = State::Return(Value::Stuck(term, NO_ARGUMENTS));
        match self.store[term] {
            Node::Var(level, _) => self.envs.get(env, level).map_or(stuck, State::Enter),
            Node::Global(global) => self.unfold(global).map_or(stuck, State::Enter),
            Node::App(function, argument) => {
                let argument = self.delay(argument, env);
                self.stack.push(Frame::Argument(argument));
                State::Evaluate(function, env)
            }
            _ => State::Return(Value::Closure(term, env)),
        }
    }

    fn apply(&mut self, function: Value, argument: Thunk) -> State {
        match function {
            Value::Closure(term, env) => match self.store[term] {
                Node::Lam(binder) => {
                    State::Evaluate(binder.body, self.envs.bind(env, binder.level, argument))
                }
                _ => unreachable!("only terms that have been checked are evaluated"),
            },
            Value::Stuck(head, spine) => {
                self.spines.push((spine, argument));
                State::Return(Value::Stuck(head, Spine::new(self.spines.len())))
            }
        }
    }
}
