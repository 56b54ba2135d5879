//! Comparisons, specialised where the type is known.

use super::Lower;
use crate::Op;
use crate::front::Problem;
use crate::front::ast::{ExprId, Type};
use crate::front::ml::show::Namer;
use crate::front::ml::typed::{Term, TermKind};
use crate::front::ml::types::{DeclId, DeclKind, Ty, View};

/// The most constructors for which a `case` is better than a call of `compare`.
const MAX_CASES: usize = 32;

/// A relation on integers, and its twins on floats and on strings.
const TWINS: [[Op; 3]; 6] = [
    [Op::Eq, Op::FEq, Op::SEq],
    [Op::Ne, Op::FNe, Op::SNe],
    [Op::Lt, Op::FLt, Op::SLt],
    [Op::Le, Op::FLe, Op::SLe],
    [Op::Gt, Op::FGt, Op::SGt],
    [Op::Ge, Op::FGe, Op::SGe],
];

/// The twin of a relation on integers at a built-in type.
pub(super) fn twin(op: Op, decl: DeclId) -> Option<Op> {
    let [int, float, string] = TWINS.into_iter().find(|row| row[0] == op)?;
    match decl {
        DeclId::INT | DeclId::CHAR => Some(int),
        DeclId::FLOAT => Some(float),
        DeclId::STRING => Some(string),
        _ => None,
    }
}

impl<'a> Lower<'_, 'a> {
    /// The type's declaration, if all its constructors are constant.
    fn enumeration(&mut self, ty: Ty) -> Option<DeclId> {
        let decl = self.types.decl_of(ty)?;
        let constant = self.types[decl].ctors.iter().all(|ctor| ctor.fields.is_empty());
        (self.types[decl].kind == DeclKind::Variant && constant).then_some(decl)
    }

    /// The position of a value's constructor.
    fn tag(&mut self, decl: DeclId, value: ExprId) -> ExprId {
        let branches: Vec<_> =
            (0..self.types[decl].ctors.len()).map(|at| (None, self.out.int(at as i64))).collect();
        if let [(_, only)] = branches[..] {
            return self.out.then(value, only);
        }
        let int = self.out.ty(Type::Int);
        self.case(decl, value, branches, int)
    }

    /// `x = C` or `x <> C` for a constant constructor, as a `case`.
    pub(super) fn against_constant(
        &mut self,
        op: Op,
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
        if !matches!(op, Op::Eq | Op::Ne) || !(2..=MAX_CASES).contains(&count) {
            return None;
        }
        let branches =
            (0..count).map(|at| (None, self.out.bool((at == constant) == (op == Op::Eq)))).collect();
        let bool = self.out.ast.at(self.out.span).bool_type();
        Some(self.case(decl, args[1 - side], branches, bool))
    }

    pub(super) fn relation(&mut self, op: Op, ty: Ty, a: ExprId, b: ExprId) -> ExprId {
        if let Some(op) = self.types.decl_of(ty).and_then(|decl| twin(op, decl)) {
            return self.out.prim(op, [a, b]);
        }
        if let Some(decl) = self.enumeration(ty).filter(|&decl| self.types[decl].ctors.len() <= MAX_CASES) {
            let (a, b) = (self.tag(decl, a), self.tag(decl, b));
            return self.out.prim(op, [a, b]);
        }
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

    /// `compare a b = 0`
    pub(super) fn equal(&mut self, ty: Ty, a: ExprId, b: ExprId) -> ExprId {
        let flat = matches!(self.types.decl_of(ty), Some(DeclId::INT | DeclId::CHAR | DeclId::STRING));
        if flat || self.enumeration(ty).is_some() {
            return self.relation(Op::Eq, ty, a, b);
        }
        let order = self.prim_at(Op::Compare, ty, [a, b]);
        self.out.with_int(Op::Eq, order, 0)
    }

    /// `compare`, on shared operands.
    pub(super) fn three_way(&mut self, ty: Ty, a: ExprId, b: ExprId) -> ExprId {
        let (mut result, tests) = match self.types.decl_of(ty) {
            Some(DeclId::INT | DeclId::CHAR) => (self.out.int(0), &[(Op::Gt, 1), (Op::Lt, -1)][..]),
            Some(DeclId::FLOAT) => {
                (self.prim_at(Op::Compare, ty, [a, b]), &[(Op::FEq, 0), (Op::FGt, 1), (Op::FLt, -1)][..])
            }
            _ => return self.prim_at(Op::Compare, ty, [a, b]),
        };
        for &(op, order) in tests {
            let operands = [self.out.again(a), self.out.again(b)];
            let (test, order) = (self.out.prim(op, operands), self.out.int(order));
            result = self.out.if_(test, order, result);
        }
        result
    }

    /// `==` or `!=`, at the types where OCaml defines the answer.
    pub(super) fn physical(&mut self, op: Op, ty: Ty, a: ExprId, b: ExprId) -> ExprId {
        if matches!(self.types.decl_of(ty), Some(DeclId::INT | DeclId::CHAR))
            || self.enumeration(ty).is_some()
        {
            return self.relation(op, ty, a, b);
        }
        let Some(same) = self.same(ty, a, b) else {
            let ty = Namer::new(&mut self.types).line(ty);
            let problem = Problem::error(
                self.out.span,
                format!("physical equality at the type `{ty}` is not supported"),
            );
            self.errors.push(
                problem.note("its answer depends on how values are shared; `=` and `<>` compare contents"),
            );
            return a;
        };
        if op == Op::Eq { same } else { self.out.not(same) }
    }

    /// Whether two arrays, or two records with a mutable field, are one.
    fn same(&mut self, ty: Ty, a: ExprId, b: ExprId) -> Option<ExprId> {
        let (decl, View::App(_, args)) = (self.types.decl_of(ty)?, self.types.view(ty)) else { return None };
        if decl == DeclId::ARRAY {
            return Some(self.prim_at(Op::ArraySame, args[0], [a, b]));
        }
        let (params, fields) = (self.types[decl].params, self.types[decl].ctors.first()?.fields);
        let position = fields.iter().position(|field| field.mutable)?;
        let field_ty = self.types.substitute(fields[position].ty, params, args);
        let cells = [a, b].map(|record| self.slot(record, decl, position, field_ty));
        Some(self.prim_at(Op::RefSame, field_ty, cells))
    }
}
