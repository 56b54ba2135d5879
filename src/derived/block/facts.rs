//! Analyses of a finished block program: how each variable is used, and what is free in each body.
//!
//! They are plain data, so a fault here can make a pass choose badly, but not make it ill typed.

use crate::Scope;
use crate::block::Point;
use crate::data::{Arg, Def, List, Stmt, StmtId, Store, TypeId, VarId};
use crate::deep;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError};

/// How a variable is used. [`Store::uses`] counts its mentions.
#[derive(Clone, Copy, Default)]
pub(crate) struct Facts {
    /// It is a function that may reach itself, or a label that does.
    pub recursive: bool,
    /// It is a parameter for which some call of its function by itself passes something else.
    pub varies: bool,
    /// It is a function with a call whose result does not go straight to a label.
    pub awaited: bool,
    /// The uses that call a function, take a field of a tuple, or give a label something known.
    pub eliminations: u32,
    /// The uses of a function in its own body.
    pub own_uses: u32,
    /// Those that are calls.
    pub own_calls: u32,
    /// Those that are tail calls.
    pub own_tail_calls: u32,
    /// Where the calls of a function from outside its body go on to.
    pub returns_to: ReturnsTo,
    /// The statements in a function or label, other than those that cost nothing to run.
    pub size: u32,
}

/// Where some calls go on to.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum ReturnsTo {
    /// There are none.
    #[default]
    Nowhere,
    Only(VarId),
    Anywhere,
}

/// The [`Facts`] of each variable of a program.
pub(crate) struct Census(Vec<Facts>);

impl Census {
    /// It is taken the first time that it is asked for, in linear time.
    pub fn of(store: &Store) -> Arc<Census> {
        store.analysis(|store| {
            let count = store.variable_count();
            let (facts, group_of) = (vec![Facts::default(); count], vec![u32::MAX; count]);
            let mut walk = Walk { store, facts, group_of, groups: Vec::new(), size: 0 };
            walk.body(store.main());
            Census(walk.facts)
        })
    }
}

impl std::ops::Index<VarId> for Census {
    type Output = Facts;
    fn index(&self, var: VarId) -> &Facts {
        &self.0[var]
    }
}

struct Walk<'a> {
    store: &'a Store,
    facts: Vec<Facts>,
    /// The definitions that enclose the statement being read, outermost first.
    groups: Vec<Defining>,
    /// For a function or label whose group is being read, that group's place in `groups`.
    group_of: Vec<u32>,
    size: u32,
}

/// A group of functions, or a label, whose bodies are being read.
struct Defining {
    current: VarId,
    /// Which member mentions which.
    edges: Vec<(VarId, VarId)>,
}

impl Walk<'_> {
    fn body(&mut self, start: StmtId) {
        let store = self.store;
        for (stmt, later) in store.body(start).zip(0..) {
            self.count(stmt, start + later);
            match stmt {
                Stmt::Functions(_) | Stmt::Label(_) => self.group(store.binders(&stmt)),
                Stmt::If0(..) | Stmt::Case(..) => {
                    deep(|| store.inner_bodies(stmt).for_each(|at| self.body(at)))
                }
                _ => {}
            }
        }
    }

    fn group(&mut self, members: &[VarId]) {
        let place = self.groups.len();
        members.iter().for_each(|&member| self.group_of[member] = place as u32);
        self.groups.push(Defining { current: VarId::default(), edges: Vec::new() });
        for &member in members {
            let before = self.size;
            self.groups[place].current = member;
            deep(|| self.body(self.store.body_of(member)));
            self.facts[member].size = self.size - before;
        }
        members.iter().for_each(|&member| self.group_of[member] = u32::MAX);
        if let Some(group) = self.groups.pop().filter(|group| !group.edges.is_empty()) {
            self.mark_recursive(group.edges);
        }
    }

    /// Peels off the members that no remaining one mentions. What is left may be on a cycle.
    fn mark_recursive(&mut self, mut edges: Vec<(VarId, VarId)>) {
        edges.sort_unstable();
        let mut incoming = FxHashMap::<VarId, u32>::default();
        edges.iter().for_each(|&(_, to)| *incoming.entry(to).or_default() += 1);
        let mut free: Vec<_> =
            edges.iter().map(|edge| edge.0).filter(|f| !incoming.contains_key(f)).collect();
        free.dedup();
        while let Some(from) = free.pop() {
            let first = edges.partition_point(|edge| edge.0 < from);
            for &(_, to) in edges[first..].iter().take_while(|edge| edge.0 == from) {
                let count = incoming.entry(to).or_default();
                *count -= 1;
                free.extend((*count == 0).then_some(to));
            }
        }
        for (from, _) in edges {
            self.facts[from].recursive = incoming.get(&from).is_some_and(|&count| count > 0);
        }
    }

    fn count(&mut self, stmt: Stmt, at: StmtId) {
        let store = self.store;
        store.operands(stmt, |arg| {
            if let Arg::Value(var) = arg
                && let Some(group) = self.groups.get_mut(self.group_of[var] as usize)
            {
                group.edges.push((group.current, var));
                self.facts[var].own_uses += u32::from(group.current == var);
            }
        });
        match stmt {
            Stmt::Param(_) | Stmt::TyParam(_) | Stmt::Return(_) => return,
            Stmt::Let(var) => match store.def(var) {
                Def::Fold(_) | Def::Unfold(_) | Def::Pack(..) => return,
                Def::Field(tuple, _) => self.facts[tuple].eliminations += 1,
                _ => {}
            },
            Stmt::Goto(label, args) => {
                let is_known = |&x: &VarId| match store.def(x) {
                    Def::Prim(..) => store.type_of(x) == TypeId::BOOL,
                    def => matches!(def, Def::Inj(..) | Def::Tuple(_)),
                };
                self.facts[label].eliminations += u32::from(store.slice(args).iter().any(is_known));
            }
            Stmt::Call(f, args) | Stmt::Jump(f, args) | Stmt::TailCall(f, args, _) => {
                self.call(f, args, store.passes_on(at));
            }
            _ => {}
        }
        self.size += 1;
    }

    fn call(&mut self, function: VarId, args: List<Arg>, returns: Option<VarId>) {
        let (store, facts) = (self.store, &mut self.facts[function]);
        facts.eliminations += 1;
        facts.awaited |= returns.is_none();
        if self.groups.get(self.group_of[function] as usize).is_none_or(|group| group.current != function) {
            let to = returns.map_or(ReturnsTo::Anywhere, ReturnsTo::Only);
            let agrees = [ReturnsTo::Nowhere, to].contains(&facts.returns_to);
            facts.returns_to = if agrees { to } else { ReturnsTo::Anywhere };
            return;
        }
        let params = || store.params(store.body_of(function));
        facts.own_calls += 1;
        facts.own_tail_calls += u32::from(returns.is_some() && returns == params().last());
        for (param, arg) in params().zip(store.slice(args)) {
            self.facts[param].varies |= ![Arg::Value(param), Arg::Type(store.type_of(param))].contains(arg);
        }
    }
}

/// The free variables of the bodies of one program, as far as they have been asked for.
#[derive(Default)]
pub(crate) struct Summaries {
    free: FxHashMap<StmtId, Arc<[VarId]>>,
    /// If set, how many more free variables may be listed. When none may, the answers are empty.
    budget: Option<usize>,
}

impl Summaries {
    /// Whether the free values of all functions number less than `most`, or with `arms` those of all
    /// bodies, where a jump needs what its label does. It stops listing them at that number.
    pub fn are_fewer(source: &Store, most: usize, arms: bool) -> bool {
        source.statement_count().saturating_pow(2) < most || {
            let mut summaries = Summaries { budget: Some(most), ..Summaries::default() };
            summaries.free(source, source.main(), arms);
            summaries.budget != Some(0)
        }
    }

    /// The values and labels that are free in the body at `at`, in rising order, other than top-level code.
    ///
    /// The answers for inner functions are kept, and with `arms` those for all inner bodies.
    pub fn free(&mut self, source: &Store, at: StmtId, arms: bool) -> Arc<[VarId]> {
        if let Some(free) = self.free.get(&at) {
            return free.clone();
        }
        let (mut used, mut bound, mut work) = (Vec::new(), Vec::<VarId>::new(), vec![at]);
        while let Some(at) = work.pop() {
            for stmt in source.body(at) {
                source.mentions(stmt, &mut used);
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
            !source.def(var).floats() && !source.is_top_level(var) && bound.binary_search(&var).is_err()
        });
        if let Some(left) = &mut self.budget {
            used.truncate(*left);
            *left -= used.len();
        }
        self.free.entry(at).or_insert(used.into()).clone()
    }

    /// A jump supplies its label's registers, so those are live too.
    fn add_needs_of_labels(&self, source: &Store, used: &mut Vec<VarId>) {
        let label = |var| if let Def::Label(at) = source.def(var) { Some(at) } else { None };
        let needs = used.iter().filter_map(|&var| self.free.get(&label(var)?)).flat_map(|free| free.iter());
        let needs: Vec<_> = needs.copied().filter(|&var| label(var).is_none()).collect();
        used.extend(needs);
        used.sort_unstable();
        used.dedup();
    }
}

/// [`Summaries::free`], with the answers kept by the program.
pub(crate) fn free(source: &Store, at: StmtId, arms: bool) -> Arc<[VarId]> {
    let summaries = source.analysis(|_| Mutex::<Summaries>::default());
    summaries.lock().unwrap_or_else(PoisonError::into_inner).free(source, at, arms)
}

/// What is [`free`] in the source from a point to the end of its body.
pub(crate) fn free_in<'s, L>(b: &Scope<'s, L>, point: Point<'s>, arms: bool) -> Arc<[VarId]> {
    free(&point.source(b), point.at(), arms)
}
