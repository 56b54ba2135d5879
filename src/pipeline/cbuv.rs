//! The way from call-by-push-value to call-by-unboxed-value.

use super::{Compiled, Pipeline, Staged};
use crate::Program;
use crate::cbpv::Cbpv;
use crate::passes::cbuv::{embed, unbox};
use crate::types::Ty;
use crate::types::cbuv::Embed;

impl Pipeline {
    pub(super) fn cbpv_to_cbuv<T: Ty>(&mut self, program: &Program<Cbpv, T>) -> Compiled<Staged> {
        let (name, pass): (_, fn(&_) -> _) = if self.optimise { ("unbox", unbox) } else { ("embed", embed) };
        self.lemmas += self.check(name, || program.lint_commutes::<Embed>())?.unwrap_or(0);
        Ok(self.pass(name, || pass(program))?.into())
    }
}
