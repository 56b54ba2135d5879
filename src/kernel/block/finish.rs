//! Finishing a block program: leaves out what nothing uses, and counts the uses of the rest.

use super::*;
use crate::agenda::Agenda;
use crate::kernel::{ill_formed, store::*, table::TypeId};
use crate::stack::deep;
use rustc_hash::FxHashMap;

#[derive(Default)]
struct GroupState {
    /// Used, and not swept yet.
    wanted: Agenda,
    current: Option<u32>,
    /// Which member mentions which.
    edges: Vec<(u32, u32)>,
}

struct Sweep<'a> {
    store: &'a mut Store,
    kept: Vec<(Stmt, Origin)>,
    /// The kept statements of the bodies being swept, backwards.
    pending: Vec<(Stmt, Origin)>,
    groups: Vec<GroupState>,
    group_of: Vec<u32>,
    size: u32,
    used: Vec<u32>,
}

const NO_GROUP: u32 = u32::MAX;

/// Gives the new position of the main body, which starts by binding the `top_level` code.
pub(super) fn sweep(store: &mut Store, mut root: u32, mut top_level: Vec<u32>) -> u32 {
    for var in &mut store.vars {
        let Facts { code, top_level, remade, wrapper, .. } = var.facts;
        var.facts = Facts { code, top_level, remade, wrapper, ..Facts::default() };
    }
    if !top_level.is_empty() {
        top_level.sort_unstable();
        let (group, main) = (store.list(top_level), root as usize..root as usize + store.body(root).count());
        root = store.stmts.len() as u32;
        store.stmts.push((Stmt::Functions(group), Origin::default()));
        store.stmts.extend_from_within(main);
    }
    let group_of = vec![NO_GROUP; store.vars.len()];
    let mut sweep = Sweep {
        kept: Vec::with_capacity(store.stmts.len()),
        store,
        pending: Vec::new(),
        groups: Vec::new(),
        group_of,
        size: 0,
        used: Vec::new(),
    };
    let root = sweep.body(root);
    store.stmts = sweep.kept;
    root
}

impl Sweep<'_> {
    fn facts(&mut self, var: u32) -> &mut Facts {
        &mut self.store.var_mut(var).facts
    }

    fn body(&mut self, at: u32) -> u32 {
        deep(|| self.backwards(at))
    }

    /// A variable's uses are all known when its binder is reached.
    fn backwards(&mut self, at: u32) -> u32 {
        let (start, groups, mut end) = (self.pending.len(), self.groups.len(), at);
        for stmt in self.store.body(at) {
            if let Stmt::Functions(group) = stmt {
                self.store
                    .slice(group)
                    .iter()
                    .for_each(|&f| self.group_of[f as usize] = self.groups.len() as u32);
                self.groups.push(GroupState::default());
            }
            end += 1;
        }
        for at in (at..end).rev() {
            let (stmt, origin) = self.store.stmts[at as usize];
            if let Some(stmt) = self.stmt(stmt) {
                self.count(stmt);
                self.pending.push((stmt, origin));
            }
        }
        debug_assert_eq!(self.groups.len(), groups);
        let at = self.kept.len() as u32;
        self.kept.extend(self.pending.drain(start..).rev());
        at
    }

    fn stmt(&mut self, stmt: Stmt) -> Option<Stmt> {
        match stmt {
            Stmt::Let(var) => {
                let effect = matches!(self.store.def(var), Def::Prim(op, ..) if op.has_effect());
                (effect || self.facts(var).uses > 0).then_some(stmt)
            }
            Stmt::Label(label) => {
                let outside = self.facts(label).uses;
                (outside > 0).then(|| {
                    self.store.var_mut(label).def = Def::Label(self.definition(label));
                    self.facts(label).recursive = self.facts(label).uses > outside;
                    stmt
                })
            }
            Stmt::Functions(group) => self.group(group).map(Stmt::Functions),
            Stmt::If0(test, zero, other) => Some(Stmt::If0(test, self.body(zero), self.body(other))),
            Stmt::Case(sum, arms) => {
                for slot in arms.start..arms.start + arms.len {
                    self.store.pool[slot as usize] = self.body(self.store.pool[slot as usize]);
                }
                Some(Stmt::Case(sum, arms))
            }
            _ => Some(stmt),
        }
    }

    fn definition(&mut self, var: u32) -> u32 {
        let before = self.size;
        let at = self.body(self.store.body_of(var));
        self.facts(var).size = self.size - before;
        at
    }

    fn group(&mut self, group: List) -> Option<List> {
        let this = self.groups.len() - 1;
        while let Some(function) = self.groups[this].wanted.pop() {
            self.groups[this].current = Some(function);
            self.store.var_mut(function).def = Def::Function(self.definition(function));
        }
        let edges = self.groups.pop()?.edges;
        self.mark_recursive(edges);
        let used: Vec<_> =
            self.store.slice(group).iter().copied().filter(|&f| self.store.var(f).facts.uses > 0).collect();
        (!used.is_empty()).then(|| self.store.list(used))
    }

    /// Peels off the members that no remaining one mentions. What is left may be on a cycle.
    fn mark_recursive(&mut self, mut edges: Vec<(u32, u32)>) {
        edges.sort_unstable();
        let mut incoming = FxHashMap::<u32, u32>::default();
        edges.iter().for_each(|&(_, to)| *incoming.entry(to).or_default() += 1);
        let mut free: Vec<_> =
            edges.iter().map(|&(from, _)| from).filter(|f| !incoming.contains_key(f)).collect();
        free.dedup();
        while let Some(from) = free.pop() {
            for &(_, to) in
                edges[edges.partition_point(|edge| edge.0 < from)..].iter().take_while(|edge| edge.0 == from)
            {
                let count = incoming.entry(to).or_default();
                *count -= 1;
                free.extend((*count == 0).then_some(to));
            }
        }
        for (from, _) in edges {
            self.facts(from).recursive = incoming.get(&from).is_some_and(|&count| count > 0);
        }
    }

    fn count(&mut self, stmt: Stmt) {
        let free = |def| matches!(def, Def::Fold(_) | Def::Unfold(_) | Def::Pack(..));
        self.size +=
            u32::from(stmt.param().is_none() && !matches!(stmt, Stmt::Let(var) if free(self.store.def(var))));
        let mut used = std::mem::take(&mut self.used);
        self.store
            .operands(stmt, |arg| used.extend(if let Arg::Value(var) = arg { Some(var) } else { None }));
        for var in used.drain(..) {
            self.facts(var).uses += 1;
            let Some(group) = self.groups.get_mut(self.group_of[var as usize] as usize) else { continue };
            let facts = &mut self.store.vars[var as usize].facts;
            if facts.uses == 1 {
                group.wanted.push(var);
            }
            group.edges.extend(group.current.map(|from| (from, var)));
            facts.own[0] += u32::from(group.current == Some(var));
        }
        self.used = used;
        match stmt {
            Stmt::Let(var) => {
                if let Def::Field(tuple, _) = self.store.def(var) {
                    self.facts(tuple).eliminations += 1;
                }
            }
            Stmt::Goto(label, args) => {
                let known = self.store.slice(args).iter().any(|&x| match self.store.def(x) {
                    Def::Prim(..) => self.store.var(x).ty == TypeId::BOOL,
                    def => matches!(def, Def::Inj(..) | Def::Tuple(_)),
                });
                self.facts(label).eliminations += u32::from(known);
            }
            Stmt::Call(f, args) => {
                let [.., (next, _), (result, _)] = self.pending[..] else { ill_formed() };
                self.call(f, args, self.store.passes_on(result, next));
            }
            Stmt::Jump(f, args) => self.call(f, args, None),
            Stmt::TailCall(f, args, k) => self.call(f, args, Some(k)),
            _ => {}
        }
    }

    fn call(&mut self, function: u32, args: List, returns: Option<u32>) {
        self.facts(function).eliminations += 1;
        self.facts(function).awaited |= returns.is_none();
        if self
            .groups
            .get(self.group_of[function as usize] as usize)
            .is_none_or(|group| group.current != Some(function))
        {
            let (to, sole) = (returns.map_or(u32::MAX, |k| k + 1), &mut self.facts(function).returns_to);
            *sole = if *sole == 0 || *sole == to { to } else { u32::MAX };
            return;
        }
        let params: Vec<_> = self.store.params(self.store.body_of(function)).collect();
        for (&param, arg) in params.iter().zip(self.store.args(args).collect::<Vec<_>>()) {
            let same = arg == Arg::Value(param) || arg == Arg::Type(self.store.var(param).ty);
            self.facts(param).varies |= !same;
        }
        let own = &mut self.facts(function).own;
        own[1] += 1;
        own[2] += u32::from(returns.is_some() && returns == params.last().copied());
    }
}
