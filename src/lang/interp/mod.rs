//! What the interpreters share.
//!
//! A language says what each construct does in the terms of a small machine: `code` resolves its
//! variables and `run` runs the result. `tree` reads the tree languages, and `by_name` the lazy ones.

pub(super) mod by_name;
pub(super) mod code;
mod force;
pub(super) mod rewind;
pub(super) mod run;
pub(super) mod tree;

use crate::kernel::data::{TypeId, TypeNode, Types};
use crate::kernel::program::ProgramData;
use crate::runtime::{Layer, Shape};
use crate::types::shape::Tag;

/// How to read a program's result.
pub(crate) fn shape(program: &ProgramData) -> Shape {
    Shape::of(program.ty, |ty| layer(&program.store.types, ty))
}

/// The outermost former of a result's type.
pub(super) fn layer(types: &Types, ty: TypeId) -> Layer<TypeId> {
    let TypeNode { tag, first, .. } = types.node(ty);
    match tag {
        Tag::Int => Layer::Int,
        Tag::Float => Layer::Float,
        Tag::Str => Layer::Str,
        Tag::Bound => Layer::Bound(first.0),
        Tag::Tuple => Layer::Tuple(types.items(first).collect()),
        Tag::Sum => Layer::Sum(types.items(first).collect()),
        Tag::Ref => Layer::Ref(first),
        Tag::Array => Layer::Array(first),
        Tag::Mu => Layer::Mu(first),
        Tag::Exists if super::ccbpv::interp::is_closure(types, ty) => Layer::Fun,
        Tag::Exists if types.node(first).tag != Tag::Closure => Layer::Pack,
        _ => Layer::Fun,
    }
}

/// Grows a stack by a quarter, since doubling would reserve far more than the heap's limit.
/// `None` means that the system has no memory left.
#[inline]
pub(crate) fn push<T>(stack: &mut Vec<T>, item: T) -> Option<()> {
    if stack.len() == stack.capacity() {
        stack.try_reserve_exact(64 + stack.len() / 4).ok()?;
    }
    stack.push(item);
    Some(())
}
