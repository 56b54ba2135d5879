//! Chooses representations. Types are erased and code is polymorphic, so a choice may depend on a
//! type only where no code in the module could see that type as abstract: as a variable, or
//! as an application of one.

use crate::Op;
use crate::backend::asm::syntax::{Exit, Instr, Label};
use crate::backend::verify::{Head, Ty, Verified};
use rustc_hash::FxHashSet;

/// How a constructor holds its payload.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Payload {
    /// It is `()`, and the constructor is its index.
    None,
    /// It is a tuple, whose fields are the constructor's.
    Flat,
    /// It is the constructor's one field.
    Wrapped,
}

/// What a cell or an array holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Elements {
    /// Never pointers.
    Ints,
    Words,
    Floats,
    /// Words or bare floats, as the header says.
    Either,
}

pub(super) struct Layout<'a> {
    module: &'a Verified,
    /// The widths and indices of summands that are somewhere abstract.
    pub variable: FxHashSet<(usize, usize)>,
    /// Whether cells of floats hold them bare, and whether arrays do.
    bare: [bool; 2],
}

/// The type of what an operation on cells or arrays reads or writes.
pub(super) fn element_type(op: Op, operands: &[Ty], result: Ty) -> Option<Ty> {
    match op {
        Op::RefGet | Op::ArrayGet => Some(result),
        Op::RefNew | Op::RefSet | Op::ArrayMake | Op::ArraySet => operands.last().copied(),
        _ => None,
    }
}

fn family(op: Op) -> usize {
    usize::from(!matches!(op, Op::RefNew | Op::RefGet | Op::RefSet))
}

impl<'a> Layout<'a> {
    pub fn new(module: &'a Verified) -> Self {
        let mut layout = Layout { module, variable: FxHashSet::default(), bare: [false; 2] };
        let mut sums = FxHashSet::default();
        let mut wrappers = FxHashSet::default();
        for (index, block) in module.module().blocks.iter().enumerate() {
            let types = module.block(Label(index as u32));
            for (instr, types) in block.body.iter().zip(&types.body) {
                match *instr {
                    Instr::Inj { .. } => drop(sums.insert(types.result)),
                    Instr::Pack { .. } | Instr::Fold { .. } => drop(wrappers.insert(types.result)),
                    Instr::Prim { op, .. } => {
                        layout.bare[family(op)] |=
                            element_type(op, &types.operands, types.result) == Some(Ty::FLOAT)
                    }
                    _ => {}
                }
            }
            if let Exit::Case { .. } = block.exit {
                sums.insert(types.exit[0]);
            }
        }
        for sum in sums {
            let summands = layout.parts(sum);
            let variables = summands.iter().enumerate().filter(|(_, ty)| module.head(**ty).is_abstract());
            layout.variable.extend(variables.map(|(index, _)| (summands.len(), index)));
        }
        // Polymorphic code makes an array bare when its element is a float, which must then be its
        // type. A float under `exists a. a` would break that. An inner wrapper that hides a float
        // was itself made by some instruction, so one level is enough to look at.
        let may_be_float = |ty: &Ty| match module.head(*ty) {
            Head::Exists(body) | Head::Mu(body) => *body == Ty::FLOAT || module.head(*body).is_abstract(),
            _ => false,
        };
        if wrappers.iter().any(may_be_float) {
            layout.bare = [false; 2];
        }
        layout
    }

    /// A tuple's fields, or a sum's summands.
    pub fn parts(&self, ty: Ty) -> &'a [Ty] {
        match self.module.head(ty) {
            Head::Tuple(parts) | Head::Sum(parts) => parts,
            _ => &[],
        }
    }

    pub fn payload(&self, sum: Ty, index: usize) -> Payload {
        let summands = self.parts(sum);
        match self.module.head(summands[index]) {
            _ if self.variable.contains(&(summands.len(), index)) => Payload::Wrapped,
            Head::Tuple(fields) if fields.is_empty() => Payload::None,
            Head::Tuple(_) => Payload::Flat,
            _ => Payload::Wrapped,
        }
    }

    /// Whether every value of the type is an integer word.
    pub fn is_immediate(&self, ty: Ty) -> bool {
        let is_constant = |index| self.payload(ty, index) == Payload::None;
        let is_enum = |width| width <= 64 && (0..width).all(is_constant);
        ty == Ty::INT || matches!(self.module.head(ty), Head::Sum(summands) if is_enum(summands.len()))
    }

    pub fn elements(&self, op: Op, ty: Ty) -> Elements {
        match self.module.head(ty) {
            Head::Float if self.bare[family(op)] => Elements::Floats,
            head if head.is_abstract() && self.bare[family(op)] => Elements::Either,
            _ if self.is_immediate(ty) => Elements::Ints,
            _ => Elements::Words,
        }
    }
}
