//! Brings the types that a module writes into the verifier's own table, in normal form.

use super::Violation;
use super::types::{Head, Registers, Ty, Types};
use crate::backend::asm::syntax::{File, Module, Type, TypeNode};
use crate::deep;

type Checked<T> = Result<T, Violation>;

#[derive(Clone, Copy)]
enum State {
    Waiting,
    /// It holds a register file that is out of order.
    Disordered,
    Done(Ty),
}

/// A fault that a text can have is reported where the type is used, which has a place.
pub(super) struct Written<'m> {
    module: &'m Module,
    states: Vec<State>,
}

impl<'m> Written<'m> {
    pub fn new(module: &'m Module) -> Self {
        Written { module, states: vec![State::Waiting; module.types.len()] }
    }

    /// Brings in the types before the first application, none of which can pass a limit.
    pub fn prepare(&mut self, types: &mut Types) -> Checked<()> {
        let plain = self.module.types.iter().take_while(|node| !matches!(node, TypeNode::App(..)));
        (0..).zip(plain).try_for_each(|(index, _)| match self.ty(types, Type(index)) {
            Ok(_) | Err(Violation::RegisterOrder) => Ok(()),
            Err(violation) => Err(violation),
        })
    }

    pub fn known(&self, ty: Type) -> Option<Ty> {
        if let State::Done(ty) = self.states.get(ty.0 as usize)? { Some(*ty) } else { None }
    }

    pub fn ty(&mut self, types: &mut Types, ty: Type) -> Checked<Ty> {
        self.before(types, ty, self.states.len())
    }

    pub fn file(&mut self, types: &mut Types, file: &File) -> Checked<Registers> {
        registers(file, |ty| self.ty(types, ty))
    }

    /// A type must come before the one that holds it, so there is no cycle.
    fn before(&mut self, types: &mut Types, ty: Type, end: usize) -> Checked<Ty> {
        let index = ty.0 as usize;
        match self.states[..end].get(index).ok_or(Violation::Malformed("a type is used before it is made"))? {
            State::Done(ty) => return Ok(*ty),
            State::Disordered => return Err(Violation::RegisterOrder),
            State::Waiting => {}
        }
        let made = deep(|| self.head(types, index)).and_then(|head| types.normal(head));
        match made {
            Ok(ty) => self.states[index] = State::Done(ty),
            Err(Violation::RegisterOrder) => self.states[index] = State::Disordered,
            Err(_) => {}
        }
        made
    }

    fn head(&mut self, types: &mut Types, index: usize) -> Checked<Head> {
        let module = self.module;
        let mut part = |ty: Type| self.before(types, ty, index);
        Ok(match module.types[index] {
            TypeNode::Int => Head::Int,
            TypeNode::Float => Head::Float,
            TypeNode::Str => Head::Str,
            TypeNode::Bound(index) => Head::Bound(index),
            TypeNode::Free(var) if (var.0 as usize) < module.ty_vars.len() => Head::Free(var),
            TypeNode::Free(_) => return Err(Violation::Malformed("a type variable does not exist")),
            TypeNode::Tuple(ref fields) => {
                Head::Tuple(fields.iter().copied().map(part).collect::<Checked<_>>()?)
            }
            TypeNode::Sum(ref arms) => Head::Sum(arms.iter().copied().map(part).collect::<Checked<_>>()?),
            TypeNode::Exists(body) => Head::Exists(part(body)?),
            TypeNode::Mu(body) => Head::Mu(part(body)?),
            TypeNode::Lam(body) => Head::Lam(part(body)?),
            TypeNode::App(operator, argument) => Head::App(part(operator)?, part(argument)?),
            TypeNode::Ref(content) => Head::Ref(part(content)?),
            TypeNode::Array(element) => Head::Array(part(element)?),
            TypeNode::Closure(code, env) => Head::Closure(part(code)?, part(env)?),
            TypeNode::Code { binders, ref file } => Head::Code { binders, file: registers(file, part)? },
        })
    }
}

fn registers(file: &File, mut part: impl FnMut(Type) -> Checked<Ty>) -> Checked<Registers> {
    if !file.regs.is_sorted_by(|a, b| a.0 < b.0) {
        return Err(Violation::RegisterOrder);
    }
    let regs = file.regs.iter().map(|&(reg, ty)| Ok((reg, part(ty)?))).collect::<Checked<_>>()?;
    Ok(Registers { regs, returns: file.returns.map(part).transpose()? })
}
