//! An interpreter for each stage.
//!
//! `tree` and `block` say what each construct does, in the terms of a small machine: `code` resolves
//! their variables and `run` runs the result. Verified TAL is run as it is written.

mod block;
mod by_name;
mod cbn_cps;
mod cbpv;
pub(crate) mod cbuv;
mod ccbpv;
mod ccnf;
mod code;
mod direct;
mod force;
mod run;
mod sf;
mod tal;
mod tree;

use crate::kernel::program::ProgramData;
use crate::kernel::table::{TypeId, TypeNode, Types};
use crate::runtime::{Layer, Shape};
use crate::types::shape::Tag;

/// How to read a program's result.
pub(crate) fn shape(program: &ProgramData) -> Shape {
    Shape::of(program.ty, |ty| layer(&program.store.types, ty))
}

fn layer(types: &Types, ty: TypeId) -> Layer<TypeId> {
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
        Tag::Exists if ccbpv::is_closure(types, ty) => Layer::Fun,
        Tag::Exists if types.node(first).tag != Tag::Closure => Layer::Pack,
        _ => Layer::Fun,
    }
}

/// Grows a stack by a quarter, since doubling would reserve far more than the heap's limit.
/// `None` means that the system has no memory left.
#[inline]
fn push<T>(stack: &mut Vec<T>, item: T) -> Option<()> {
    if stack.len() == stack.capacity() {
        stack.try_reserve_exact(64 + stack.len() / 4).ok()?;
    }
    stack.push(item);
    Some(())
}
