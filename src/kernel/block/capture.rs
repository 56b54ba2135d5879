//! Moving source code into a closed scope: if it is given a value for each one that it captures,
//! it is well typed there.

use super::*;
use crate::kernel::{env::*, scope::*, store::Store, *};
use crate::stack::deep;
use crate::types::{Erased, *};
use rustc_hash::FxHashMap;
use std::{marker::PhantomData, rc::Rc};

/// What has been worked out about a source program.
#[derive(Default)]
pub(crate) struct Summaries {
    /// What its `Halt` stands for.
    pub(super) halt: u32,
    free: FxHashMap<u32, Rc<[u32]>>,
    pub(super) mentions: Option<reload::Mentions>,
    /// If set, how many more free variables may be listed. When none may, the answers are empty.
    budget: Option<usize>,
}

impl Summaries {
    /// The values and labels that are free in the body at `at`, in rising order, other than top-level code.
    ///
    /// The answers for inner functions are kept, and with `arms` those for all inner bodies.
    fn free(&mut self, source: &Store, at: u32, arms: bool) -> Rc<[u32]> {
        if let Some(free) = self.free.get(&at) {
            return free.clone();
        }
        let (mut used, mut bound, mut work) = (Vec::new(), Vec::new(), vec![at]);
        while let Some(at) = work.pop() {
            for stmt in source.body(at) {
                source.operands(stmt, |arg| {
                    used.extend(if let Arg::Value(var) = arg { Some(var) } else { None })
                });
                bound.extend(source.binders(&stmt));
                for inner in source.inner_bodies(stmt) {
                    if arms || matches!(stmt, Stmt::Functions(_)) {
                        used.extend(deep(|| self.free(source, inner, arms)).iter());
                    } else {
                        work.push(inner);
                    }
                }
            }
        }
        used.sort_unstable();
        used.dedup();
        if self.budget.is_some() {
            self.add_needs_of_labels(source, &mut used);
        }
        bound.sort_unstable();
        used.retain(|&var| {
            !source.def(var).floats()
                && !source.var(var).facts.top_level
                && bound.binary_search(&var).is_err()
        });
        if let Some(left) = &mut self.budget {
            used.truncate(*left);
            *left -= used.len();
        }
        self.free.entry(at).or_insert(used.into()).clone()
    }
    /// A jump supplies its label's registers, so those are live too.
    fn add_needs_of_labels(&self, source: &Store, used: &mut Vec<u32>) {
        let label = |var| if let Def::Label(at) = source.def(var) { Some(at) } else { None };
        let needs = used.iter().filter_map(|&var| self.free.get(&label(var)?)).flat_map(|free| free.iter());
        let needs: Vec<_> = needs.copied().filter(|&var| label(var).is_none()).collect();
        used.extend(needs);
        used.sort_unstable();
        used.dedup();
    }
}

impl<L: BlockLanguage, T: Ty> Program<L, T> {
    /// Whether the free values of its functions number less than `most` in all, or once those are
    /// closed, the free values of its labels and arms. The next pass lists every one.
    pub(crate) fn captures_fewer(&self, most: usize) -> bool {
        let store = &self.data.store;
        store.stmts.len().saturating_pow(2) < most || {
            let mut summaries = Summaries { budget: Some(most), ..Summaries::default() };
            summaries.free(store, self.data.root, L::RULES.closed_functions);
            summaries.budget != Some(0)
        }
    }
}

/// The place of each captured target value in its list.
pub(super) type Captures = FxHashMap<u32, u32>;

impl State {
    pub(super) fn free_in(&mut self, at: u32, env: Env, arms: bool) -> Rc<[u32]> {
        let Reader { source, summaries, .. } = self.reader(env);
        summaries.free(source, at, arms)
    }
    /// The parts of a target value that is made again, or `None` if it has to be captured.
    fn parts(&self, value: u32) -> Option<Vec<u32>> {
        let (def, facts) = (self.store.def(value), self.store.var(value).facts);
        let mut parts = Vec::new();
        if facts.remade > 0 || matches!(def, Def::Bound(..)) {
            self.store.def_operands(def, |arg| {
                parts.extend(if let Arg::Value(var) = arg { Some(var) } else { None })
            });
        } else if !(def.floats() || facts.code || matches!(def, Def::Return | Def::Label(_))) {
            return None;
        }
        Some(parts)
    }
    /// Adds what it takes to make `value` again to `found`.
    fn atoms(&self, value: u32, captures: &mut Captures, found: &mut Vec<u32>) {
        match self.parts(value).filter(|_| !captures.contains_key(&value)) {
            Some(parts) => parts.into_iter().for_each(|part| self.atoms(part, captures, found)),
            None => {
                let place = captures.len() as u32;
                captures.entry(value).or_insert(place);
                found.push(value);
            }
        }
    }
    /// Records what the `bodies` capture, other than the variables in the sorted list `own`.
    fn capture(&mut self, bodies: &[u32], own: &[u32], env: Env, arms: bool) -> (u32, Vec<u32>) {
        let (mut captures, mut found) = (Captures::default(), Vec::new());
        for &at in bodies {
            for &var in self.free_in(at, env, arms).iter().filter(|var| own.binary_search(var).is_err()) {
                let Raw(value, _) = self.lookup(env, var);
                self.atoms(value, &mut captures, &mut found);
            }
        }
        let mut values = vec![0; captures.len()];
        captures.iter().for_each(|(&value, &place)| values[place as usize] = value);
        self.blocks.captures.push(captures);
        (self.blocks.captures.len() as u32 - 1, values)
    }
    /// `value` in the closed scope, where `moved` has each atom and whatever has been made again.
    fn moved(&mut self, value: u32, moved: &mut FxHashMap<u32, u32>) -> u32 {
        if let Some(&done) = moved.get(&value) {
            return done;
        }
        let store::Variable { def, ty, facts, .. } = *self.store.var(value);
        let mut part = |x| self.moved(x, moved);
        let again = match def {
            Def::Bound(label, live) => {
                let live: Vec<_> =
                    self.store.slice(live).to_vec().into_iter().map(|x| self.moved(x, moved)).collect();
                let def = Def::Bound(label, self.store.list(live));
                return self.declare(def, ty);
            }
            _ if facts.remade == 0 => return value,
            Def::Inj(index, x) => Def::Inj(index, part(x)),
            Def::Fold(x) => Def::Fold(part(x)),
            Def::Pack(hidden, x) => Def::Pack(hidden, part(x)),
            Def::Closure(code, env) => Def::Closure(part(code), part(env)),
            _ => ill_formed(),
        };
        let again = self.define(again, ty);
        self.store.var_mut(again).facts.remade = facts.remade;
        moved.insert(value, again);
        again
    }
}

/// Source code `X`, apart from the values of the row `E` that it captures.
pub struct Detached<X, E>(X, u32, Invariant<E>);

/// What to do with detached code, whatever it captures.
pub trait WithCaptures<'s, X> {
    /// What it gives.
    type Out;
    /// Takes the captured values, and the code apart from them.
    fn with<E: Ty>(self, captured: Vals<'s, E>, code: Detached<X, E>) -> Self::Out;
}

/// Supplies a function of a detached group with what it mentions, in its closed scope.
pub trait Supply<'c, L, F, R: TypeFn, G: Ty, E: Ty> {
    /// One of the captured values.
    fn captured<A: Ty>(&mut self, b: &mut Block<'c, L, F>, index: Index<E, A>) -> Val<'c, A>;
    /// One of the group's functions.
    fn sibling<S: Ty>(&mut self, b: &mut Block<'c, L, F>, index: Index<G, S>) -> Val<'c, R::Of<S>>;
}

fn detach<'s, L, X, W: WithCaptures<'s, X>>(
    b: Scope<'s, L>,
    code: X,
    capture: impl FnOnce(&mut State) -> (u32, Vec<u32>),
    with: W,
) -> W::Out {
    let (id, values) = capture(&mut b.state());
    with.with::<Erased>(Many::from_ids(values), Detached(code, id, PhantomData))
}

/// An environment for the body at `at` in which its free variables stand for values of the closed
/// scope. `own` gives those that the code itself binds, and `captured` the value at each place.
fn attach<'c, L, F>(
    b: &mut Block<'c, L, F>,
    (at, env, id, arms): (u32, Env, u32, bool),
    mut supply: impl FnMut(&mut Block<'c, L, F>, Wanted) -> Option<u32>,
) -> Env {
    let free = b.state().free_in(at, env, arms);
    let (mut inner, mut moved) = (b.state().chains.emptied(env), FxHashMap::default());
    for &var in free.iter() {
        let value = supply(b, Wanted::Own(var)).unwrap_or_else(|| {
            let mut state = b.state();
            let (Raw(outer, _), mut atoms) = (state.lookup(env, var), Vec::new());
            let mut captures = std::mem::take(&mut state.blocks.captures[id as usize]);
            state.atoms(outer, &mut captures, &mut atoms);
            let places: Vec<_> = atoms.into_iter().map(|atom| (atom, captures[&atom])).collect();
            state.blocks.captures[id as usize] = captures;
            drop(state);
            for (atom, place) in places {
                if !moved.contains_key(&atom)
                    && let Some(value) = supply(b, Wanted::Captured(place))
                {
                    let store = &mut b.state().store;
                    let name = store.var(atom).name.clone();
                    store.suggest_name(value, name.as_ref());
                    moved.insert(atom, value);
                }
            }
            b.state().moved(outer, &mut moved)
        });
        inner = b.state().bind_value(inner, var, value);
    }
    inner
}

enum Wanted {
    /// A source variable, if the detached code binds it itself.
    Own(u32),
    Captured(u32),
}

impl<'s, F, M: DataMap, G: Ty> Group<'s, F, Reading<Cps, M>, G> {
    /// Separates the functions from the values that any of them uses.
    ///
    /// Constants and closed code are not captured, and a closure marked by [`Block::remake`] gives
    /// way to its environment.
    pub fn detach<L, W: WithCaptures<'s, Self>>(self, b: Scope<'s, L>, with: W) -> W::Out {
        let capture = |state: &mut State| {
            let own = state.bound_at(self.0, self.1);
            let bodies: Vec<_> = own.iter().map(|&f| state.source(self.1).body_of(f)).collect();
            state.capture(&bodies, &own, self.1, false)
        };
        detach(b, self, capture, with)
    }
}

impl<'s, F, M: DataMap, G: Ty, E: Ty> Detached<Group<'s, F, Reading<Cps, M>, G>, E> {
    /// One of the functions, in a closed scope. `supply` is asked only for what that function uses.
    pub fn attach<'c, L, F2, S: Ty>(
        &self,
        _: Outer<'c, 's>,
        b: &mut Block<'c, L, F2>,
        index: Index<G, S>,
        mut supply: impl Supply<'c, L, F2, Reading<Cps, M>, G, E>,
    ) -> Body<'c, F2, Reading<Cps, M>, S> {
        let (group, env, id) = (self.0.0, self.0.1, self.1);
        let source = b.state().source(env).clone();
        let Stmt::Functions(own) = source.stmt(group) else { ill_formed() };
        let own = source.slice(own);
        let at = source.body_of(own[index.position()]);
        let env = attach(b, (at, env, id, false), |b, wanted| match wanted {
            Wanted::Own(var) => {
                own.binary_search(&var).ok().map(|at| supply.sibling::<Erased>(b, Index::assume(at as u32)).0)
            }
            Wanted::Captured(place) => Some(supply.captured::<Erased>(b, Index::assume(place)).0),
        });
        Body::assume(at, env)
    }
}

impl<'s, F, From: HasCode, M, S: Ty> Body<'s, F, Reading<From, M>, S> {
    /// Separates the body from the values that it needs, including those that its labels need.
    pub fn detach<W: WithCaptures<'s, Self>>(self, b: Scope<'s, Tal>, with: W) -> W::Out {
        detach(b, self, |state| state.capture(&[self.0], &[], self.1, true), with)
    }
}

impl<'s, F, R, S: Ty, E: Ty> Detached<Body<'s, F, R, S>, E> {
    /// The body, in a closed scope of the same frame.
    pub fn attach<'c>(
        &self,
        _: Outer<'c, 's>,
        b: &mut Block<'c, Tal, F>,
        values: Vals<'c, E>,
    ) -> Body<'c, F, R, S> {
        let (at, env, id) = (self.0.0, self.0.1, self.1);
        let env = attach(b, (at, env, id, true), |_, wanted| match wanted {
            Wanted::Own(_) => None,
            Wanted::Captured(place) => Some(values.0[place as usize].0),
        });
        Body::assume(at, env)
    }
}

impl<'s, F, From: HasCode, M, T: Ty> Join<'s, F, Reading<From, M>, T> {
    /// Separates the label's body from the values that it needs.
    pub fn detach<W: WithCaptures<'s, Self>>(self, b: Scope<'s, Tal>, with: W) -> W::Out {
        let capture = |state: &mut State| {
            let own = self.var(state);
            state.capture(&[state.source(self.1).body_of(own)], &[own], self.1, true)
        };
        detach(b, self, capture, with)
    }
}

impl<'s, F, R, T: Ty, E: Ty> Detached<Join<'s, F, R, T>, E> {
    /// The label's body, in a closed scope of the same frame, where the label stands for `this`.
    pub fn attach<'c>(
        &self,
        _: Outer<'c, 's>,
        b: &mut Block<'c, Tal, F>,
        values: Vals<'c, E>,
        this: Label<'c, F, T>,
    ) -> Body<'c, F, R, T> {
        let Detached(join, id, _) = *self;
        let own = join.var(&b.state());
        let at = b.state().source(join.1).body_of(own);
        let env = attach(b, (at, join.1, id, true), |_, wanted| match wanted {
            Wanted::Own(var) => (var == own).then_some(this.0),
            Wanted::Captured(place) => Some(values.0[place as usize].0),
        });
        Body::assume(at, env)
    }
}
