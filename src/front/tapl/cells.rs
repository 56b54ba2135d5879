//! `ref t`, `!t` and `t := t`.
//!
//! The book prints a cell as its place in the order of allocation. If a file may print one, each cell
//! is a pair of that number and the cell itself.

use super::syntax::TermId;
use super::types::{Base, Node, Ty};
use super::{Checked, Translator};
use crate::Op;
use crate::front::ast::{Expr, ExprId, Pat, Type, TypeId};

impl Translator<'_> {
    pub(super) fn cell_type(&mut self, content: TypeId) -> Type {
        if !self.encoding.locations {
            return Type::Ref(content);
        }
        Type::Tuple(vec![self.at().ty(Type::Int), self.at().ty(Type::Ref(content))])
    }

    /// An operation on the cell that counts allocations.
    pub(super) fn count(&mut self, op: Op, value: Option<ExprId>) -> ExprId {
        let (counter, mut at) = (self.counter, self.at());
        let operands = (op != Op::RefNew).then(|| at.var(counter)).into_iter().chain(value).collect();
        let int = at.ty(Type::Int);
        at.expr(Expr::Prim(op, Some(int), operands))
    }

    pub(super) fn allocation(&mut self, content: TermId) -> Checked<(ExprId, Ty)> {
        self.needed.cells = true;
        let (value, ty) = self.term(content)?;
        let (ty, cell) =
            (self.types.make(Node::Ref(ty)), Expr::Prim(Op::RefNew, Some(self.lower(ty)), vec![value]));
        let cell = self.at().expr(cell);
        if !self.encoding.locations {
            return Ok((cell, ty));
        }
        let ([name, number], count) =
            (["cell", "n"].map(|hint| self.ast.fresh(hint)), self.count(Op::RefGet, None));
        let mut at = self.at();
        let (operands, pair) = ([at.var(number), at.int(1)], vec![at.var(number), at.var(name)]);
        let (next, pair) = (at.prim(Op::Add, operands), at.expr(Expr::Tuple(pair)));
        let (advance, mut at) = (self.count(Op::RefSet, Some(next)), self.at());
        let body = at.expr(Expr::Seq(advance, pair));
        let (pattern, body) = (at.pat(Pat::Var(name)), at.let_(number, count, body));
        Ok((at.expr(Expr::Let(pattern, cell, body)), ty))
    }

    /// A term that is a cell, and the type of its content.
    fn cell(&mut self, term: TermId) -> Checked<(ExprId, Ty)> {
        let (cell, ty) = self.term(term)?;
        let Node::Ref(content) = self.types.head(ty) else {
            return Err(self.misfit(self.place(term), "a reference", ty));
        };
        Ok((if self.encoding.locations { self.at().expr(Expr::Proj(cell, 1)) } else { cell }, content))
    }

    pub(super) fn dereference(&mut self, cell: TermId) -> Checked<(Expr, Ty)> {
        let (cell, content) = self.cell(cell)?;
        Ok((Expr::Prim(Op::RefGet, Some(self.lower(content)), vec![cell]), content))
    }

    pub(super) fn assignment(&mut self, cell: TermId, value: TermId) -> Checked<(Expr, Ty)> {
        let (cell, content) = self.cell(cell)?;
        let value = self.against(value, content)?;
        Ok((Expr::Prim(Op::RefSet, Some(self.lower(content)), vec![cell, value]), self.base(Base::Unit)))
    }
}
