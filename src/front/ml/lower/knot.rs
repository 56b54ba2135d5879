//! `let rec`. The group reaches a member that is not a function through a hole, which is a cell that is
//! empty at first. A deferred argument leaves a hole too, and joins the work that ends the group.

use rustc_hash::FxHashMap;

use super::Lower;
use crate::Op;
use crate::front::ast::{Expr, ExprId, Name, RecDef, Type, TypeId};
use crate::front::ml::syntax::Label;
use crate::front::ml::typed::{Group, Step, Term, TermKind, VarId};
use crate::front::ml::types::Ty;

pub(super) struct Knots {
    deferred: FxHashMap<usize, VarId>,
    /// For each member of the groups in hand: its hole, and the cell of its work if it has any.
    members: FxHashMap<VarId, (Name, Option<Name>)>,
}

impl Knots {
    pub fn new(deferred: FxHashMap<usize, VarId>) -> Self {
        Knots { deferred, members: FxHashMap::default() }
    }
}

impl<'a> Lower<'_, 'a> {
    pub(super) fn hole_content(&mut self, ty: TypeId) -> TypeId {
        let empty = self.ty(self.unit);
        self.out.ty(Type::Sum(vec![empty, ty]))
    }

    /// A primitive on a hole for a value of type `ty`. Its last operand is the content, if there is one.
    fn on_hole(&mut self, op: Op, ty: Ty, hole: Option<ExprId>, content: Option<(usize, ExprId)>) -> ExprId {
        let ty = self.ty(ty);
        let sum = self.hole_content(ty);
        let content = content.map(|(tag, value)| self.out.expr(Expr::Inj(tag, sum, value)));
        self.out.expr(Expr::Prim(op, Some(sum), hole.into_iter().chain(content).collect()))
    }

    pub(super) fn new_hole(&mut self, ty: Ty, value: Option<ExprId>) -> ExprId {
        let content = value.map_or_else(|| (0, self.out.unit()), |value| (1, value));
        self.on_hole(Op::RefNew, ty, None, Some(content))
    }

    pub(super) fn fill_hole(&mut self, ty: Ty, hole: ExprId, value: ExprId) -> ExprId {
        self.on_hole(Op::RefSet, ty, Some(hole), Some((1, value)))
    }

    pub(super) fn read_hole(&mut self, ty: Ty, hole: ExprId) -> ExprId {
        let (content, name) = (self.on_hole(Op::RefGet, ty, Some(hole), None), self.out.ast.fresh("value"));
        let empty = (self.out.pat(None), self.fail("a value of a `let rec` is used before it is made", ty));
        let full = (self.out.pat(Some(name)), self.out.var(name));
        self.out.expr(Expr::Case(content, vec![empty, full], None))
    }

    /// A variable's value, if it is in a hole here.
    pub(super) fn through_cell(&mut self, var: VarId) -> Option<ExprId> {
        let hole = self.out.var(self.knots.members.get(&var)?.0);
        Some(self.read_hole(self.vars[var.0].ty, hole))
    }

    fn work_type(&mut self) -> Ty {
        self.types.arrow(Label::None, self.unit, self.unit)
    }

    fn thunk(&mut self, body: ExprId) -> ExprId {
        let (pat, unit) = (self.out.pat(None), self.ty(self.unit));
        self.out.expr(Expr::Fun(pat, unit, body))
    }

    /// The empty hole of an argument, if it is deferred.
    pub(super) fn deferred(&mut self, arg: &Term<'a>) -> Option<ExprId> {
        let (_, work) = self.knots.members.get_mut(self.knots.deferred.get(&arg.address())?)?;
        let (work, ty) = (*work.get_or_insert_with(|| self.out.ast.fresh("work")), self.work_type());
        // The statements before its value do not wait.
        let (statements, arg) = match arg.kind {
            TermKind::Block(steps, last) if steps.iter().all(|step| matches!(step, Step::Do(_))) => {
                (steps, last)
            }
            _ => (&[][..], arg),
        };
        let [hole, earlier] = ["hole", "earlier"].map(|hint| self.out.ast.fresh(hint));
        let [target, first, cell, again, result] =
            [hole, earlier, work, work, hole].map(|name| self.out.var(name));
        let (value, unit) = (self.term(arg), self.out.unit());
        let (first, fill) = (self.out.call(first, vec![unit]), self.fill_hole(arg.ty, target, value));
        let both = self.out.then(first, fill);
        let both = self.thunk(both);
        let lets = vec![(hole, self.new_hole(arg.ty, None)), (earlier, self.prim_at(Op::RefGet, ty, [cell]))];
        let join = self.prim_at(Op::RefSet, ty, [again, both]);
        let body = self.out.then(join, result);
        let body = self.out.lets(lets, body);
        Some(statements.iter().flat_map(Step::terms).rev().fold(body, |rest, statement| {
            let first = self.term(statement);
            self.statement(first, statement.ty, rest)
        }))
    }

    pub(super) fn group(&mut self, group: &Group<'a>, mut rest: ExprId) -> ExprId {
        for &(var, _) in group.values {
            self.knots.members.insert(var, (self.out.ast.fresh("hole"), None));
        }
        let defs: Vec<_> = group.functions.iter().map(|(var, value)| self.recursive(*var, value)).collect();
        let values: Vec<_> = group.values.iter().map(|(_, value)| self.term(value)).collect();
        let (mut lets, mut made) = (Vec::new(), Vec::new());
        for (&(var, Term { ty, .. }), value) in group.values.iter().zip(values) {
            let Some((hole, work)) = self.knots.members.remove(&var) else { continue };
            lets.push((hole, self.new_hole(ty, None)));
            made.push((self.name(var), value, hole, ty));
            if let Some(work) = work {
                let (ty, [nothing, unit], cell) =
                    (self.work_type(), [(); 2].map(|()| self.out.unit()), self.out.var(work));
                let (nothing, all) = (self.thunk(nothing), self.prim_at(Op::RefGet, ty, [cell]));
                lets.push((work, self.prim_at(Op::RefNew, ty, [nothing])));
                let finish = self.out.call(all, vec![unit]);
                rest = self.out.then(finish, rest);
            }
        }
        for (name, value, hole, ty) in made.into_iter().rev() {
            let [hole, content] = [hole, name].map(|name| self.out.var(name));
            let fill = self.fill_hole(ty, hole, content);
            rest = self.out.then(fill, rest);
            rest = self.out.let_(name, value, rest);
        }
        if !defs.is_empty() {
            rest = self.out.expr(Expr::LetRec(defs, rest));
        }
        self.out.lets(lets, rest)
    }

    fn recursive(&mut self, var: VarId, value: &Term<'a>) -> RecDef {
        self.out.span = value.span;
        let generics = self.live(self.vars[var.0].generics);
        let ty = self.scheme(&generics, value.ty);
        let function = self.abstraction(&generics, |this| this.term(value));
        RecDef { name: self.name(var), span: value.span, ty, value: function }
    }
}
