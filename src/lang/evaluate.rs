//! Constant folding, by the operations that the interpreters use.
//!
//! Those are untyped, so each result is tested against the type that is due.

use crate::kernel::block::{Block, BlockLanguage, Val, ValView, Vals};
use crate::runtime::{Scalar, scalar};
use crate::sf::{Build, Expr, Sf};
use crate::types::{Bool, Ty, U0, U1};
use crate::{Index, Literal, Many, Op, Scope, Term, Terms, fresh, prim::Prim};

/// The longest string that folding makes, in bytes.
const MAX_STRING: usize = 256;

/// An operand that is not a constant is `None`.
fn on_constants(op: Op, operands: &[Option<Literal>]) -> Option<Scalar<'static>> {
    let scalars = operands.iter().map(|operand| {
        Some(match operand.as_ref()? {
            Literal::Int(n) => Scalar::Int(*n),
            Literal::Float(x) => Scalar::Float(*x),
            Literal::Str(bytes) => Scalar::Str(bytes[..].into()),
        })
    });
    scalar::eval(op, &scalars.collect::<Option<Vec<_>>>()?, MAX_STRING)?.ok()
}

impl<'s> Scope<'s, Sf> {
    /// The result of an operation on numbers and strings that are constants, just as a run would give it.
    /// There is none if it has an effect, fails, is polymorphic, or makes a string of over 256 bytes.
    pub fn evaluate<O: Ty, R: Ty>(
        &self,
        op: Prim<'s, O, R>,
        operands: &Many<'s, Terms<Expr>, O>,
    ) -> Option<Term<'s, Expr, R>> {
        let literals = operands.clone().collect(|_, operand| self.literal(operand));
        let constant = on_constants(op.op(), &literals)?;
        let (b, result) = (self, op.types(self).1);
        match constant {
            Scalar::Int(n) => b.same(b.rep(), result).map(|is| b.int(n).cast(is)),
            Scalar::Float(x) => b.same(b.rep(), result).map(|is| b.float(x).cast(is)),
            Scalar::Str(bytes) => b.same(b.rep(), result).map(|is| b.string(bytes[..].into()).cast(is)),
            Scalar::Bool(holds) => b.same(b.rep(), result).map(|is| b.bool(holds).cast(is)),
            _ => None,
        }
    }
}

impl<'s, L: BlockLanguage, F> Block<'s, L, F> {
    /// The result of an operation on constants, unless it has an effect, fails, or is a long string.
    pub fn evaluate<O: Ty, R: Ty>(
        &mut self,
        op: Prim<'s, O, R>,
        operands: &Vals<'s, O>,
    ) -> Option<Val<'s, R>> {
        let b = self.scope();
        let literals = operands.clone().collect(|_, operand| {
            fresh(&b, |(name, ..)| match operand.view(name) {
                ValView::Int(_, n) => Some(Literal::Int(n)),
                ValView::Float(_, x) => Some(Literal::Float(x)),
                ValView::Str(_, bytes) => Some(Literal::Str(bytes)),
                _ => None,
            })
        });
        let constant = on_constants(op.op(), &literals)?;
        let result = op.types(&b).1;
        match constant {
            Scalar::Int(n) => b.same(b.rep(), result).map(|is| self.int(n).cast(is)),
            Scalar::Float(x) => b.same(b.rep(), result).map(|is| self.float(x).cast(is)),
            Scalar::Str(bytes) => b.same(b.rep(), result).map(|is| self.string(bytes[..].into()).cast(is)),
            Scalar::Bool(holds) => b.same(b.rep::<Bool>(), result).map(|is| {
                let index = if holds { Index::of(U1::new()) } else { Index::of(U0::new()) };
                self.inj(b.rep::<Bool>(), index, self.unit()).cast(is)
            }),
            _ => None,
        }
    }
}
