//! The prelude's `external` operations.

use super::Lower;
use super::compare::Question;
use crate::Op;
use crate::front::ast::{Expr, ExprId, Type};
use crate::front::ml::builtin::Builtin;
use crate::front::ml::declared::Known;
use crate::front::ml::typed::Term;
use crate::front::ml::types::Ty;

impl<'a> Lower<'_, 'a> {
    /// An operation as a value of type `ty`.
    pub(super) fn builtin_function(&mut self, builtin: Builtin, instance: &[Ty], mut ty: Ty) -> ExprId {
        let mut params = Vec::new();
        for hint in ["x", "y", "z"].into_iter().cycle().take(builtin.arity()) {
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
            // Only a handler can tell these failures from that of a bad index.
            Builtin::Prim(op @ (Op::ArrayMake | Op::StringMake | Op::StringSub))
                if self.reached.has_handlers =>
            {
                self.in_order(args, |this, args| this.with_length_checked(op, instance, args))
            }
            Builtin::Prim(op) => self.in_order(args, |this, args| this.primitive(op, instance, args)),
            Builtin::Identity => first,
            Builtin::Raise => self.raise(first, instance[0]),
            Builtin::Fail(known) => self.raise_new(known as usize, args, instance[0]),
            Builtin::Inspect => self.inspect(instance[0], first),
            Builtin::Ignore => {
                let unit = out.unit();
                self.statement(first, instance[0], unit)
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
            Builtin::Relation(op) | Builtin::Physical(op)
                if let Some(test) = self.against_constant(
                    op,
                    builtin != Builtin::Relation(op),
                    instance[0],
                    &args,
                    terms,
                ) =>
            {
                test
            }
            Builtin::Relation(op) => self.ask(Question::Relation(op), instance[0], args),
            Builtin::Equal => self.ask(Question::Equal, instance[0], args),
            Builtin::Compare => self.ask(Question::Order, instance[0], args),
            Builtin::Physical(op) => {
                let same = self.in_order(args, |this, args| this.same(instance[0], args[0], args[1]));
                if op == Op::Eq { same } else { self.out.not(same) }
            }
            Builtin::Choose(op) => {
                let (mut lets, out) = (Vec::new(), &mut self.out);
                let (b, a) = (out.share(args[1], &mut lets), out.share(first, &mut lets));
                let (x, y) = (out.again(a), out.again(b));
                let test = self.compare(Question::Relation(op), instance[0], x, y);
                let choice = self.out.if_(test, a, b);
                self.out.lets(lets, choice)
            }
        }
    }

    fn primitive(&mut self, op: Op, instance: &[Ty], args: Vec<ExprId>) -> ExprId {
        if op.is_polymorphic() { self.prim_at(op, instance[0], args) } else { self.out.prim(op, args) }
    }

    /// An operation whose length may be bad, after a test that raises what OCaml raises.
    fn with_length_checked(&mut self, op: Op, instance: &[Ty], args: Vec<ExprId>) -> ExprId {
        let (mut lets, out) = (Vec::new(), &mut self.out);
        let args: Vec<_> = args.into_iter().map(|arg| out.share(arg, &mut lets)).collect();
        let first = out.again(args[0]);
        // `signs` is negative if any of its parts is.
        let (signs, message) = match args[..] {
            [_, start, length] => {
                let (mut left, mut signs) = (first, Vec::new());
                for taken in [start, length] {
                    let whole =
                        if signs.is_empty() { out.prim(Op::StringLength, [left]) } else { out.again(left) };
                    let operands = [whole, out.again(taken)];
                    let rest = out.prim(Op::Sub, operands);
                    left = out.share(rest, &mut lets);
                    signs.extend([out.again(taken), left]);
                }
                (
                    signs[1..].iter().fold(signs[0], |all, &sign| out.prim(Op::Or, [all, sign])),
                    "String.sub / Bytes.sub",
                )
            }
            _ => (first, if op == Op::ArrayMake { "Array.make" } else { "Bytes.create" }),
        };
        let (is_bad, message, unit) = (out.with_int(Op::Lt, signs, 0), out.string(message), out.unit());
        let raise = self.raise_new(Known::InvalidArgument as usize, vec![message], self.unit);
        let (check, result) = (self.out.if_(is_bad, raise, unit), self.primitive(op, instance, args));
        let body = self.out.then(check, result);
        self.out.lets(lets, body)
    }

    fn ask(&mut self, question: Question, ty: Ty, args: Vec<ExprId>) -> ExprId {
        self.in_order(args, |this, args| this.compare(question, ty, args[0], args[1]))
    }
}
