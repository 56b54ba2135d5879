//! Blocks, branches and loops. A `ref` that is a plain variable is bound again by each assignment,
//! so what follows an assignment is put inside it:
//!
//! ```text
//! let n = ref 0 in                  let n = 0 in
//! while !n < 9 do incr n done;      let rec loop n = if n < 9 then let n = n + 1 in loop n else f n in
//! f !n                              loop n
//! ```

use super::Lower;
use super::build::{Lets, Params};
use super::matching::Clause;
use crate::Op;
use crate::deep;
use crate::front::ast::{ExprId, Name, Type};
use crate::front::ml::cells::Access;
use crate::front::ml::typed::{Arm, For, Step, Term, TermKind, VarId};
use crate::front::ml::types::Ty;

/// What comes after a term.
#[derive(Clone)]
pub(super) enum Next {
    /// Nothing: its value is the result.
    Return,
    /// This code, which may be used only once.
    Then(ExprId),
    /// A call of a loop or a join point.
    Jump(Name, Vec<Name>),
}

impl<'a> Lower<'_, 'a> {
    /// A term and then `next`, which together have the type `ty`.
    pub(super) fn flow(&mut self, term: &Term<'a>, next: Next, ty: Ty) -> ExprId {
        let outer = std::mem::replace(&mut self.out.span, term.span);
        let expr = deep(|| self.flow_here(term, next, ty));
        self.out.span = outer;
        expr
    }

    fn flow_here(&mut self, term: &Term<'a>, next: Next, ty: Ty) -> ExprId {
        if !matches!(next, Next::Return) && self.cells.assigned(term).next().is_none() {
            let (first, rest) = (self.term(term), self.resume(next));
            return self.statement(first, term.ty, rest);
        }
        let mut lets = Vec::new();
        let body = match term.kind {
            TermKind::Block(steps, last) => {
                let body = self.flow(last, next, ty);
                self.steps(steps, body, ty)
            }
            TermKind::If(test, yes, no) => {
                let next = self.join(term, next, ty, &mut lets);
                let (test, yes) = (self.term(test), self.flow(yes, next.clone(), ty));
                let no = if let Some(no) = no { self.flow(no, next, ty) } else { self.resume(next) };
                self.out.if_(test, yes, no)
            }
            TermKind::Match(subject, arms) => {
                let next = self.join(term, next, ty, &mut lets);
                let (subject, clauses) = (self.subject(subject, true), self.clauses(arms, &next, ty));
                self.matching(subject, &clauses, ty, Some(term.span))
            }
            TermKind::Try(whole) => {
                let next = self.join(term, next, ty, &mut lets);
                self.try_(whole, next, ty)
            }
            TermKind::While(test, body) => self.while_(term, test, body, next, ty),
            TermKind::For(header) => {
                let next = self.join(term, next, ty, &mut lets);
                self.for_(term, header, &next, ty)
            }
            _ => match self.cells.access(&self.vars, term) {
                Some((var, access)) => self.access(var, access, next),
                None => self.operation(term),
            },
        };
        self.out.lets(lets, body)
    }

    /// Runs `first`, of type `ty`, for its effect.
    pub(super) fn statement(&mut self, first: ExprId, ty: Ty, rest: ExprId) -> ExprId {
        if self.same_type(ty, self.unit) { self.out.then(first, rest) } else { self.out.discard(first, rest) }
    }

    /// Defines a join point whose body has the type `ty`.
    pub(super) fn join_point(
        &mut self,
        hint: &str,
        params: &Params,
        body: ExprId,
        ty: Ty,
        lets: &mut Lets,
    ) -> Name {
        let (name, result) = (self.out.ast.fresh(hint), self.ty(ty));
        self.out.join(name, params, body, result, lets);
        name
    }

    fn access(&mut self, var: VarId, access: Access<'_, 'a>, next: Next) -> ExprId {
        let name = self.name(var);
        let value = match access {
            Access::Read => return self.out.var(name),
            Access::Write(value) => self.term(value),
            Access::Add(step) => {
                let old = self.out.var(name);
                self.out.with_int(Op::Add, old, step)
            }
        };
        let rest = self.resume(next);
        self.out.let_(name, value, rest)
    }

    /// What follows a term of type `unit`.
    pub(super) fn resume(&mut self, next: Next) -> ExprId {
        match next {
            Next::Return => self.out.unit(),
            Next::Then(rest) => rest,
            Next::Jump(function, args) => self.out.jump(function, None, args),
        }
    }

    /// The variables that a term assigns, as parameters.
    fn state(&mut self, term: &Term<'a>) -> Params {
        let assigned: Vec<_> = self.cells.assigned(term).collect();
        assigned.into_iter().map(|(var, ty)| (self.name(var), self.ty(ty))).collect()
    }

    /// Makes what follows a term fit to be used more than once.
    fn join(&mut self, term: &Term<'a>, next: Next, ty: Ty, lets: &mut Lets) -> Next {
        let Next::Then(rest) = next else { return next };
        let state = self.state(term);
        Next::Jump(self.join_point("next", &state, rest, ty, lets), names(&state))
    }

    pub(super) fn clauses<'p>(&mut self, arms: &'p [Arm<'a>], next: &Next, ty: Ty) -> Vec<Clause<'p, 'a>> {
        let clause = |arm: &'p Arm<'a>| Clause {
            pat: &arm.pat,
            guard: arm.guard.map(|guard| self.term(guard)),
            body: self.flow(&arm.body, next.clone(), ty),
        };
        arms.iter().map(clause).collect()
    }

    pub(super) fn steps(&mut self, steps: &[Step<'a>], body: ExprId, ty: Ty) -> ExprId {
        let outer = self.out.span;
        let whole = steps.iter().rev().fold(body, |rest, step| match step {
            _ if step.is_idle(&self.reached.used) => rest,
            Step::Do(term) => self.flow(term, Next::Then(rest), ty),
            Step::Let(binding) => {
                self.out.span = binding.pat.span.to(binding.value.span);
                match self.cells.creation(&self.vars, binding) {
                    Some((var, first)) => self.access(var, Access::Write(first), Next::Then(rest)),
                    None => self.binding(binding, rest, ty),
                }
            }
            Step::Rec(group) => self.group(group, rest),
        });
        self.out.span = outer;
        whole
    }

    /// `let rec name params : ty = body in start`
    fn loop_(&mut self, name: Name, params: &Params, ty: Ty, body: ExprId, start: ExprId) -> ExprId {
        let (result, mut lets) = (self.ty(ty), Vec::new());
        self.out.join(name, params, body, result, &mut lets);
        self.out.lets(lets, start)
    }

    fn while_(&mut self, whole: &Term<'a>, test: &Term<'a>, body: &Term<'a>, next: Next, ty: Ty) -> ExprId {
        let (name, state) = (self.out.ast.fresh("loop"), self.state(whole));
        let again = Next::Jump(name, names(&state));
        let (test, turn, done) = (self.term(test), self.flow(body, again.clone(), ty), self.resume(next));
        let (body, start) = (self.out.if_(test, turn, done), self.resume(again));
        self.loop_(name, &state, ty, body, start)
    }

    /// The test for the end comes before the step, which could otherwise wrap round.
    fn for_(&mut self, whole: &Term<'a>, header: &For<'a>, next: &Next, ty: Ty) -> ExprId {
        let (index, name, last) =
            (self.name(header.index), self.out.ast.fresh("loop"), self.out.ast.fresh("last"));
        let (lets, state) =
            (vec![(index, self.term(&header.first)), (last, self.term(&header.last))], self.state(whole));
        let (step, reaches) = if header.upward { (1, Op::Le) } else { (-1, Op::Ge) };
        let [again, start] = [(Op::Ne, Some(step)), (reaches, None)].map(|(relation, step)| {
            let (done, out) = (self.resume(next.clone()), &mut self.out);
            let (operands, now) = ([out.var(index), out.var(last)], out.var(index));
            let argument = step.map_or(now, |step| out.with_int(Op::Add, now, step));
            let (test, turn) = (out.prim(relation, operands), out.jump(name, Some(argument), names(&state)));
            out.if_(test, turn, done)
        });
        let body = self.flow(&header.body, Next::Then(again), ty);
        let params = [(index, self.out.ty(Type::Int))].into_iter().chain(state).collect();
        let whole = self.loop_(name, &params, ty, body, start);
        self.out.lets(lets, whole)
    }
}

fn names(params: &Params) -> Vec<Name> {
    params.iter().map(|&(name, _)| name).collect()
}
