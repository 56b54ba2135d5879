//! The passes into call-by-push-value, and through its closure conversion.

use super::*;
use crate::passes::cbpv::*;
use crate::types::cbpv::{ByName, ByValue};
use crate::{cbpv::Cbpv, sf::Sf};

impl Pipeline {
    pub(super) fn sf_to_cbpv<T: Ty>(&mut self, program: &Program<Sf, T>) -> Compiled<Staged> {
        if !self.by_name {
            return Ok(self.translate::<ByValue, _, _, _>("cbpv", program, by_value)?.into());
        }
        self.lemmas += self.check("cbpv", || program.lint_commutes::<ByName>())?.unwrap_or(0);
        Ok(self.pass("cbpv", || by_name_forced(program))?.into())
    }

    pub(super) fn cbpv_to_ccbpv<T: Ty>(&mut self, _: &Program<Cbpv, T>) -> Compiled<Staged> {
        todo!()
    }
}
