//! Constant folding, by the operations that the interpreters use.

use crate::kernel::block::{Block, BlockLanguage, Val, ValView, Vals, Values};
use crate::runtime::{Scalar, scalar};
use crate::types::{Bool, Ty, U0, U1};
use crate::{Index, Literal, fresh, prim::Prim};

/// The longest string that folding makes, in bytes.
const MAX_STRING: usize = 256;

impl<'s, L: BlockLanguage, F> Block<'s, L, F> {
    /// The result of an operation on constants, unless it has an effect, fails, or is a long string.
    pub fn evaluate<O: Ty, R: Ty>(
        &mut self,
        op: Prim<'s, O, R>,
        operands: &Vals<'s, O>,
    ) -> Option<Val<'s, R>> {
        let (b, mut literals) = (self.scope(), Vec::new());
        operands.clone().each::<Values>(|_, operand| {
            literals.extend(fresh(&b, |(name, ..)| match operand.view(name) {
                ValView::Int(_, n) => Some(Literal::Int(n)),
                ValView::Float(_, x) => Some(Literal::Float(x)),
                ValView::Str(_, bytes) => Some(Literal::Str(bytes)),
                _ => None,
            }));
            operand
        });
        if literals.len() < operands.len() {
            return None;
        }
        let scalars = Vec::from_iter(literals.iter().map(|literal| match literal {
            Literal::Int(n) => Scalar::Int(*n),
            Literal::Float(x) => Scalar::Float(*x),
            Literal::Str(bytes) => Scalar::Str(bytes[..].into()),
        }));
        // The interpreter's operations are untyped, so each result is tested against the type due.
        let result = op.types(&b).1;
        match scalar::eval(op.op(), &scalars, MAX_STRING)?.ok()? {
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
