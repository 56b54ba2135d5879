//! Comparisons, specialised where the type is known.

use super::Lower;
use crate::Op;
use crate::front::ast::{Expr, ExprId};
use crate::front::ml::typed::{Term, TermKind};
use crate::front::ml::types::{DeclId, DeclKind, Head, Ty, View};

/// The most constructors for which a `case` is better than a call of `compare`.
const MAX_CASES: usize = 32;

/// The most parts of a tuple or a record that are compared in line.
const MAX_PARTS: usize = 6;

/// What is asked of two values.
#[derive(Clone, Copy)]
pub(super) enum Question {
    /// Named by its operation on integers. Of a NaN, only `<>` holds.
    Relation(Op),
    /// `compare a b = 0`
    Equal,
    /// `compare a b`
    Order,
}

/// The twin of a relation on integers at `int`, `float` or `string`.
pub(super) fn twin(op: Op, decl: DeclId) -> Op {
    match (decl, op.twins()) {
        (DeclId::FLOAT, Some([_, float, _])) => float,
        (DeclId::STRING, Some([_, _, string])) => string,
        _ => op,
    }
}

impl<'a> Lower<'_, 'a> {
    /// The built-in type at which `ty` has primitive comparisons, if any.
    pub(super) fn primitive_type(&mut self, ty: Ty) -> Option<DeclId> {
        match self.types.decl_of(ty)? {
            decl @ (DeclId::INT | DeclId::FLOAT | DeclId::STRING) => Some(decl),
            decl => (decl == DeclId::CHAR || self.types[decl].is_numbered()).then_some(DeclId::INT),
        }
    }

    pub(super) fn is_enumeration(&mut self, ty: Ty) -> bool {
        self.types.decl_of(ty).is_some_and(|decl| self.types[decl].enumeration)
    }

    /// `x = C` or `x <> C` for a constant constructor, as a `case`.
    pub(super) fn against_constant(
        &mut self,
        op: Op,
        is_physical: bool,
        ty: Ty,
        args: &[ExprId],
        terms: &[Term<'a>],
    ) -> Option<ExprId> {
        let (side, constant) = terms.iter().enumerate().rev().find_map(|(side, term)| match term.kind {
            TermKind::Construct(ctor, []) => Some((side, ctor)),
            _ => None,
        })?;
        let decl = self.types.decl_of(ty)?;
        let count = self.types[decl].ctors.len();
        // The values of an enumeration are compared in one instruction.
        let most = if self.types[decl].enumeration {
            3
        } else if is_physical {
            usize::MAX
        } else {
            MAX_CASES
        };
        if !matches!(op, Op::Eq | Op::Ne) || !(2..=most).contains(&count) {
            return None;
        }
        let branches =
            (0..count).map(|at| (None, self.out.bool((at == constant) == (op == Op::Eq)))).collect();
        let bool = self.out.ast.at(self.out.span).bool_type();
        Some(self.case(decl, args[1 - side], branches, bool))
    }

    /// Compares two operands, which run from the left.
    pub(super) fn compare(&mut self, question: Question, ty: Ty, a: ExprId, b: ExprId) -> ExprId {
        if let Some(parts) = self.scalar_parts(ty) {
            return self.by_parts(question, ty, &parts, [a, b]);
        }
        match (question, self.primitive_type(ty)) {
            (Question::Relation(op), Some(decl)) => self.out.prim(twin(op, decl), [a, b]),
            (Question::Equal, Some(decl)) if decl != DeclId::FLOAT => {
                self.out.prim(twin(Op::Eq, decl), [a, b])
            }
            (Question::Order, Some(DeclId::FLOAT)) => self.order_of_floats(ty, [a, b]),
            (Question::Order, _) => self.prim_at(Op::Compare, ty, [a, b]),
            (Question::Equal, _) => {
                let order = self.compare(Question::Order, ty, a, b);
                self.out.with_int(Op::Eq, order, 0)
            }
            (Question::Relation(op), None) => {
                // The order is -1, 0 or 1, or else 2 for a NaN, of which only `<>` holds.
                let order = self.prim_at(Op::ComparePartial, ty, [a, b]);
                match op {
                    Op::Gt => self.out.with_int(Op::Eq, order, 1),
                    Op::Ge => {
                        let half = self.out.with_int(Op::Sar, order, 1);
                        self.out.with_int(Op::Eq, half, 0)
                    }
                    _ => self.out.with_int(op, order, 0),
                }
            }
        }
    }

    fn order_of_floats(&mut self, ty: Ty, operands: [ExprId; 2]) -> ExprId {
        let mut lets = Vec::new();
        let [a, b] = operands.map(|operand| self.out.share(operand, &mut lets));
        let mut result = self.prim_at(Op::Compare, ty, [a, b]);
        for (op, order) in [(Op::FEq, 0), (Op::FGt, 1), (Op::FLt, -1)] {
            let operands = [self.out.again(a), self.out.again(b)];
            let (test, order) = (self.out.prim(op, operands), self.out.int(order));
            result = self.out.if_(test, order, result);
        }
        self.out.lets(lets, result)
    }

    /// The parts of a narrow tuple or record, if none has parts of its own.
    fn scalar_parts(&mut self, ty: Ty) -> Option<Vec<Ty>> {
        let parts = match self.types.view(ty) {
            View::App(Head::Tuple, parts) if parts.len() <= MAX_PARTS => parts.to_vec(),
            View::App(Head::Named(decl), _)
                if self.types[decl].kind == DeclKind::Record
                    && self.types[decl].ctors[0].fields.len() <= MAX_PARTS =>
            {
                self.types.fields(ty, 0)
            }
            _ => return None,
        };
        parts
            .iter()
            .all(|&part| self.primitive_type(part).is_some() || self.is_enumeration(part))
            .then_some(parts)
    }

    /// The first parts that differ give the answer, or else the last.
    fn by_parts(&mut self, question: Question, ty: Ty, parts: &[Ty], operands: [ExprId; 2]) -> ExprId {
        let mut lets = Vec::new();
        let names = operands.map(|operand| self.out.name(operand, &mut lets));
        let ask = |this: &mut Self, question, at: usize| {
            let [a, b] = names.map(|name| {
                let whole = this.out.var(name);
                match this.types.decl_of(ty) {
                    Some(_) => this.field(whole, ty, at, parts[at]),
                    None => this.out.expr(Expr::Proj(whole, at)),
                }
            });
            this.compare(question, parts[at], a, b)
        };
        let mut result = ask(self, question, parts.len() - 1);
        for at in (0..parts.len() - 1).rev() {
            let (tie, otherwise) = match question {
                Question::Relation(op @ (Op::Eq | Op::Ne)) => {
                    (Question::Relation(Op::Eq), self.out.bool(op == Op::Ne))
                }
                Question::Relation(_) => (Question::Relation(Op::Eq), ask(self, question, at)),
                Question::Equal => (question, self.out.bool(false)),
                Question::Order => (Question::Equal, ask(self, question, at)),
            };
            let tie = ask(self, tie, at);
            result = self.out.if_(tie, result, otherwise);
        }
        self.out.lets(lets, result)
    }
}
