//! What a reader expects at each place in a type.
//!
//! The kernel has one universe of types, but `.cbpv` tells values from computations and `.cbuv` has
//! kinds. A type that does not fit its place is written in `%( )`, which their readers let through.

use super::{Notation, Style, TypePrinter};
use crate::kernel::data::{TypeId, VarId};
use crate::lang::cbpv::is_computation;
use crate::lang::cbuv::kinds::Kind;
use crate::lang::print::sharing::Variable;
use crate::types::shape::Tag;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Any,
    /// In `.cbpv`, the type of a value. Other notations take any type here.
    Value,
    /// In `.cbpv`, the type of a computation. Other notations take any type here.
    Computation,
    /// In `.cbuv`, a type of this kind.
    Kinded(Kind),
}

impl TypePrinter<'_> {
    /// The places of a former's two parts, where it is written in the language's own notation.
    pub(super) fn places(&self, tag: Tag) -> [Place; 2] {
        match tag {
            _ if self.notation == Notation::Cbuv => Kind::of_parts(tag).map(Place::Kinded),
            Tag::Fun => [Place::Value, Place::Computation],
            Tag::Thunk | Tag::With | Tag::All => [Place::Computation; 2],
            _ => [Place::Value; 2],
        }
    }

    /// The place of an abbreviation's argument, if its parameter states no kind.
    pub(super) fn argument_place(&self) -> Place {
        if self.notation == Notation::Cbuv { Place::Kinded(Kind::DEFAULT) } else { Place::Value }
    }

    pub(super) fn fits(&mut self, ty: TypeId, place: Place) -> bool {
        match place {
            Place::Value | Place::Computation if self.notation == Notation::Cbpv => {
                is_computation(self.sharing.types.node(ty).tag) == (place == Place::Computation)
            }
            Place::Kinded(due) => self.kind(ty).is_none_or(|found| found == due),
            _ => true,
        }
    }

    /// The kind that the reader of `.cbuv` finds for a type. Only a listing knows its variables'.
    pub(crate) fn kind(&mut self, ty: TypeId) -> Option<Kind> {
        let node = self.sharing.types.node(ty);
        match node.tag {
            Tag::Free => self.variable_kind(Variable::Free(VarId(node.first.0))),
            Tag::Bound => self.variable_kind(Variable::Loose(node.first.0)),
            tag => Some(Kind::of_former(tag)),
        }
    }

    pub(super) fn variable_kind(&mut self, variable: Variable) -> Option<Kind> {
        (self.style == Style::Listing).then(|| {
            let name = self.variable_name(variable);
            self.names.kinds.get(&name).copied().unwrap_or(Kind::DEFAULT)
        })
    }

    /// Writes what `inside` does, marked as standing at `place`.
    pub(super) fn coerced(&mut self, place: Place, inside: impl FnOnce(&mut Self)) {
        self.text += "%(";
        inside(self);
        if let Place::Kinded(kind) = place {
            self.text += &format!(" : {kind}");
        }
        self.text.push(')');
    }
}
