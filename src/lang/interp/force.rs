//! Runs every component of a call-by-name result, depth first, so that it can be read as any other.

use super::code::{Builder, Instr, Name, Operand};
use crate::Op;
use crate::kernel::data::{TypeId, TypeNode, Types};
use crate::types::shape::Tag;
use rustc_hash::FxHashMap;

/// Ends the program with a copy of `result` in which nothing is left to run.
///
/// There is a function for each type in it. A recursive type unfolds to finitely many.
pub(super) fn finish(b: &mut Builder, mut types: Types, ty: TypeId, result: Name) {
    let (mut found, mut parts) = (vec![ty], Vec::new());
    let mut positions = FxHashMap::from_iter([(ty, 0)]);
    while let Some(&ty) = found.get(parts.len()) {
        let TypeNode { tag, first, .. } = types.node(ty);
        let inside: Vec<_> = match tag {
            Tag::Tuple | Tag::Sum => types.items(first).collect(),
            Tag::Mu => vec![types.instantiate(ty, ty)],
            Tag::Ref | Tag::Array => vec![first],
            _ => Vec::new(),
        };
        let position = |ty| {
            *positions.entry(ty).or_insert_with(|| {
                found.push(ty);
                found.len() - 1
            })
        };
        parts.push((tag, inside.into_iter().map(position).collect::<Vec<_>>()));
    }

    let functions = b.open(parts.len());
    for (member, (tag, inside)) in parts.iter().enumerate() {
        b.begin(member);
        let inside: Vec<_> = inside.iter().map(|&at| b.operand(functions[at])).collect();
        let value = parameter(b);
        copy(b, *tag, &inside, value);
    }
    b.close();
    let functions: Vec<_> = parts.iter().map(|_| parameter(b)).collect();
    let result = b.operand(result);
    b.emit(Instr::TailCall(functions[0], [result].into()));
}

fn parameter(b: &mut Builder) -> Operand {
    let name = b.local();
    b.operand(name)
}

fn value(b: &mut Builder, instr: Instr) -> Operand {
    b.emit(instr);
    parameter(b)
}

fn prim<const N: usize>(b: &mut Builder, op: Op, operands: [Operand; N]) -> Operand {
    value(b, Instr::Prim(op, operands.into()))
}

fn call(b: &mut Builder, function: Operand, argument: Operand) -> Operand {
    value(b, Instr::Call(function, [argument].into()))
}

fn component(b: &mut Builder, function: Operand, lazy: Operand) -> Operand {
    let head = value(b, Instr::Call(lazy, [].into()));
    call(b, function, head)
}

/// The body of the function for one type, given those for its parts.
fn copy(b: &mut Builder, tag: Tag, parts: &[Operand], x: Operand) {
    let result = match (tag, parts) {
        (Tag::Tuple, [_, ..]) => {
            let field = |(index, &part)| {
                let lazy = value(b, Instr::Field(x, index));
                component(b, part, lazy)
            };
            let fields = (0..).zip(parts).map(field).collect();
            value(b, Instr::Tuple(fields))
        }
        (Tag::Sum, _) => {
            let arms: Box<[_]> = parts.iter().map(|_| b.target()).collect();
            b.emit(Instr::Case(x, arms.clone()));
            for ((index, &part), arm) in (0..).zip(parts).zip(arms) {
                b.place(arm);
                let lazy = parameter(b);
                let payload = component(b, part, lazy);
                let result = value(b, Instr::Inj(index, payload));
                b.emit(Instr::Return(result));
            }
            return;
        }
        (Tag::Mu, &[unfolded]) => call(b, unfolded, x),
        (Tag::Ref, &[part]) => {
            let head = prim(b, Op::RefGet, [x]);
            let contents = call(b, part, head);
            prim(b, Op::RefNew, [contents])
        }
        (Tag::Array, &[part]) => return array(b, part, x),
        _ => x,
    };
    b.emit(Instr::Return(result));
}

fn array(b: &mut Builder, part: Operand, x: Operand) {
    let length = prim(b, Op::ArrayLength, [x]);
    let result = prim(b, Op::ArrayMake, [length, Operand::Unit]);
    // The only constants are the program's own, so 0 and 1 are computed.
    let zero = prim(b, Op::Sub, [length, length]);
    let next = b.target();
    b.emit(Instr::Goto(next, [zero].into()));
    b.place(next);
    let index = parameter(b);
    let left = prim(b, Op::Sub, [length, index]);
    let more = b.target();
    b.emit(Instr::Branch(left, more));
    b.emit(Instr::Return(result));
    b.place(more);
    let head = prim(b, Op::ArrayGet, [x, index]);
    let element = call(b, part, head);
    prim(b, Op::ArraySet, [result, index, element]);
    let one = prim(b, Op::Div, [left, left]);
    let index = prim(b, Op::Add, [index, one]);
    b.emit(Instr::Goto(next, [index].into()));
}
