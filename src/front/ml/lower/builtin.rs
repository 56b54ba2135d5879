//! The prelude's `external` operations.

use super::Lower;
use crate::Op;
use crate::front::ast::{Expr, ExprId, Type};
use crate::front::ml::builtin::Builtin;
use crate::front::ml::typed::Term;
use crate::front::ml::types::Ty;

impl<'a> Lower<'_, 'a> {
    /// An operation as a value of type `ty`.
    pub(super) fn builtin_function(&mut self, builtin: Builtin, instance: &[Ty], mut ty: Ty) -> ExprId {
        let mut params = Vec::new();
        for hint in ["x", "y", "z"].into_iter().take(builtin.arity()) {
            let from;
            (from, ty) = self.sides(ty);
            params.push((self.out.ast.fresh(hint), self.ty(from)));
        }
        let operands = params.iter().map(|&(name, _)| self.out.var(name)).collect();
        let body = self.builtin(builtin, instance, operands, &[]);
        params.into_iter().rev().fold(body, |body, (name, ty)| self.out.fun(name, ty, body))
    }

    /// An operation on all its operands. `terms` are their sources, if they have any.
    pub(super) fn builtin(
        &mut self,
        builtin: Builtin,
        instance: &[Ty],
        args: Vec<ExprId>,
        terms: &[Term<'a>],
    ) -> ExprId {
        let (out, first) = (&mut self.out, args[0]);
        match builtin {
            Builtin::Prim(op) if op.arity() == 0 => {
                let result = self.primitive(op, instance, vec![]);
                self.out.then(first, result)
            }
            Builtin::Prim(op) => self.in_order(args, |this, args| this.primitive(op, instance, args)),
            // Inference has expanded every use of a format.
            Builtin::Identity | Builtin::Format(_) => first,
            Builtin::Ignore => {
                let unit = out.unit();
                out.then(first, unit)
            }
            Builtin::Not => out.not(first),
            Builtin::Negate => {
                let zero = out.int(0);
                out.prim(Op::Sub, [zero, first])
            }
            Builtin::And => {
                let no = out.bool(false);
                out.if_(first, args[1], no)
            }
            Builtin::Or => {
                let yes = out.bool(true);
                out.if_(first, yes, args[1])
            }
            Builtin::Part(position) => out.expr(Expr::Proj(first, position)),
            Builtin::Apply => out.call(first, vec![args[1]]),
            Builtin::Pipe => out.call(args[1], vec![first]),
            Builtin::Count(step) => {
                let (mut lets, int) = (Vec::new(), Some(out.ty(Type::Int)));
                let cell = out.share(first, &mut lets);
                let again = out.again(cell);
                let old = out.expr(Expr::Prim(Op::RefGet, int, vec![again]));
                let new = out.with_int(Op::Add, old, step);
                let store = out.expr(Expr::Prim(Op::RefSet, int, vec![cell, new]));
                out.lets(lets, store)
            }
            Builtin::Relation(op) | Builtin::Physical(op) => {
                let (ty, physical) = (instance[0], matches!(builtin, Builtin::Physical(_)));
                self.against_constant(op, ty, &args, terms).unwrap_or_else(|| {
                    let compare = if physical { Self::physical } else { Self::relation };
                    self.in_order(args, |this, args| compare(this, op, ty, args[0], args[1]))
                })
            }
            Builtin::Choose(op) => self.on_shared(&args, |this, a, b| {
                let (x, y) = (this.out.again(a), this.out.again(b));
                let test = this.relation(op, instance[0], x, y);
                this.out.if_(test, a, b)
            }),
            Builtin::Equal => self.in_order(args, |this, args| this.equal(instance[0], args[0], args[1])),
            Builtin::Compare => self.on_shared(&args, |this, a, b| this.three_way(instance[0], a, b)),
        }
    }

    fn primitive(&mut self, op: Op, instance: &[Ty], args: Vec<ExprId>) -> ExprId {
        if op.is_polymorphic() { self.prim_at(op, instance[0], args) } else { self.out.prim(op, args) }
    }

    /// Evaluates two operands from the right, for an operation that uses each more than once.
    fn on_shared(
        &mut self,
        args: &[ExprId],
        build: impl FnOnce(&mut Self, ExprId, ExprId) -> ExprId,
    ) -> ExprId {
        let mut lets = Vec::new();
        let (b, a) = (self.out.share(args[1], &mut lets), self.out.share(args[0], &mut lets));
        let body = build(self, a, b);
        self.out.lets(lets, body)
    }
}
