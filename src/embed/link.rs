//! Checks the types that Rust expects of a program's result against the verifier's. The safety of
//! native code rests on this, and not on the `Program`'s type.

use super::Error;
use super::data::Form;
use super::library::Shared;
use crate::asm::Verified;
use crate::backend::verify::{Head, Ty};
use crate::runtime::port::Access;
use std::rc::Rc;

/// A part of a program's result.
#[derive(Clone)]
pub struct Place<'a, 'h> {
    module: &'a Verified,
    pub(super) instance: &'a Shared<'h>,
    ty: Ty,
    path: Vec<Access>,
}

impl<'a, 'h> Place<'a, 'h> {
    pub(super) fn result(module: &'a Verified, instance: &'a Shared<'h>) -> Self {
        Place { module, instance, ty: module.result(), path: Vec::new() }
    }

    pub(super) fn field(&self, index: usize, width: usize) -> Result<Self, Error> {
        match self.module.head(self.ty) {
            Head::Tuple(fields) if fields.len() == width => {
                Ok(self.clone().then(Access::Field(index), fields[index]))
            }
            _ => Err(Error::MistypedResult { expected: format!("a tuple of {width}") }),
        }
    }

    /// The way to the result of a curried function of this type.
    pub(super) fn function(self, params: &[Form], result: &Form) -> Result<Rc<[Access]>, Error> {
        let end = params.iter().try_fold(self, Place::apply);
        let end = end.filter(|end| end.module.shape_of(end.ty) == result.shape());
        end.map(|end| end.path.into()).ok_or_else(|| {
            let types: Vec<_> = params.iter().chain([result]).map(|form| form.shape().to_string()).collect();
            Error::MistypedResult {
                expected: format!("a function of type `{}` that returns", types.join(" -> ")),
            }
        })
    }

    fn then(mut self, access: Access, ty: Ty) -> Self {
        self.path.push(access);
        Place { ty, ..self }
    }

    fn apply(mut self, param: &Form) -> Option<Self> {
        // By way of call-by-push-value, a function is inside a thunk.
        if let (None, result) = self.closure()? {
            self = self.then(Access::Force, result);
        }
        let (found, result) = self.closure()?;
        (self.module.shape_of(found?) == param.shape()).then(|| self.then(Access::Apply, result))
    }

    /// The `A`, if there is one, and the `B` of `exists e. closure(code(e, A) -> B, e)`.
    fn closure(&self) -> Option<(Option<Ty>, Ty)> {
        let head = |ty: &Ty| self.module.head(*ty);
        let Head::Exists(closure) = head(&self.ty) else { return None };
        let Head::Closure(code, env) = head(closure) else { return None };
        let (Head::Code { binders: 0, file }, Head::Bound(0)) = (head(code), head(env)) else { return None };
        match file.regs[..] {
            [(_, first)] if first == *env => Some((None, file.returns?)),
            [(_, first), (_, param)] if first == *env => Some((Some(param), file.returns?)),
            _ => None,
        }
    }
}
