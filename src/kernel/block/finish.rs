//! Finishing a block program: keeps the statements that its effects and its exits can reach.

use crate::kernel::{data::*, deep};

struct Sweep<'a> {
    store: &'a mut Store,
    kept: Vec<(Stmt, Origin)>,
    /// The kept statements of the bodies being swept, backwards.
    pending: Vec<(Stmt, Origin)>,
    /// For each group in scope, its functions that have been reached and not yet swept.
    reached: Vec<Vec<VarId>>,
    /// For each function in scope, its group's place in `reached`.
    group_of: Vec<u32>,
    scratch: Vec<VarId>,
}

/// Sets the main body, which starts by binding the `top_level` code, and counts each variable's uses.
pub(super) fn sweep(store: &mut Store, mut main: StmtId, top_level: Vec<VarId>) {
    store.vars.iter_mut().for_each(|var| var.uses = 0);
    if !top_level.is_empty() {
        let (group, body) = (store.list(top_level), main.index()..main.index() + store.body(main).count());
        main = StmtId::new(store.stmts.len());
        store.stmts.push((Stmt::Functions(group), Origin::default()));
        store.stmts.extend_from_within(body);
    }
    let (kept, group_of) = (Vec::with_capacity(store.stmts.len()), vec![u32::MAX; store.vars.len()]);
    let (pending, reached, scratch) = Default::default();
    let mut sweep = Sweep { store, kept, pending, reached, group_of, scratch };
    let main = sweep.body(main);
    (store.stmts, store.main) = (sweep.kept, main);
}

impl Sweep<'_> {
    /// Goes backwards, so that every mention of a variable is met before its binder.
    fn body(&mut self, at: StmtId) -> StmtId {
        assert!(at != StmtId::UNDEFINED, "a function or label is mentioned, but was never defined");
        let (start, mut length) = (self.pending.len(), 0);
        for stmt in self.store.body(at) {
            if let Stmt::Functions(group) = stmt {
                self.store.slice(group).iter().for_each(|&f| self.group_of[f] = self.reached.len() as u32);
                self.reached.push(Vec::new());
            }
            length += 1;
        }
        deep(|| {
            for later in (0..length).rev() {
                let (stmt, origin) = self.store.stmts[at + later];
                if let Some(stmt) = self.stmt(stmt) {
                    self.reach(stmt);
                    self.pending.push((stmt, origin));
                }
            }
        });
        let at = StmtId::new(self.kept.len());
        self.kept.extend(self.pending.drain(start..).rev());
        at
    }

    /// The statement with its bodies swept, unless nothing needs it.
    fn stmt(&mut self, stmt: Stmt) -> Option<Stmt> {
        match stmt {
            Stmt::Let(var) => {
                let has_effect = matches!(self.store.def(var), Def::Prim(op, ..) if op.has_effect());
                (has_effect || self.store.uses(var) > 0).then_some(stmt)
            }
            Stmt::Label(label) => (self.store.uses(label) > 0).then(|| {
                self.store.vars[label].def = Def::Label(self.body(self.store.body_of(label)));
                stmt
            }),
            Stmt::Functions(group) => self.group(group).map(Stmt::Functions),
            Stmt::If0(test, zero, other) => Some(Stmt::If0(test, self.body(zero), self.body(other))),
            Stmt::Case(_, arms) => {
                (0..arms.len())
                    .for_each(|at| self.store.slice_mut(arms)[at] = self.body(self.store.slice(arms)[at]));
                Some(stmt)
            }
            _ => Some(stmt),
        }
    }

    fn group(&mut self, group: List<VarId>) -> Option<List<VarId>> {
        while let Some(mut round) = self.reached.last_mut().map(std::mem::take).filter(|it| !it.is_empty()) {
            // That is their order in memory, as the call graph's would not be.
            round.sort_unstable();
            for function in round {
                self.store.vars[function].def = Def::Function(self.body(self.store.body_of(function)));
            }
        }
        self.reached.pop();
        let used: Vec<_> =
            self.store.slice(group).iter().copied().filter(|&f| self.store.uses(f) > 0).collect();
        (!used.is_empty()).then(|| self.store.list(used))
    }

    fn reach(&mut self, stmt: Stmt) {
        self.store.mentions(stmt, &mut self.scratch);
        for var in self.scratch.drain(..) {
            let variable = &mut self.store.vars[var];
            assert!(!matches!(variable.def, Def::Missing), "a placeholder was left in the program");
            variable.uses += 1;
            if let (1, Some(group)) = (variable.uses, self.reached.get_mut(self.group_of[var] as usize)) {
                group.push(var);
            }
        }
    }
}
