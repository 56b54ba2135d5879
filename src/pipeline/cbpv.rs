//! The passes into call-by-push-value, and through its closure conversion.

use super::*;
use crate::passes::cbpv::*;
use crate::types::cbpv::{ByName, ByValue, Closures};
use crate::{cbpv::Cbpv, sf::Sf};

impl Pipeline {
    pub(super) fn sf_to_cbpv<T: Ty>(&mut self, program: &Program<Sf, T>) -> Compiled<Staged> {
        if self.by_name {
            self.lemmas += self.check("cbpv", || program.lint_commutes::<ByName>())?.unwrap_or(0);
            let program = self.pass("cbpv", || by_name_forced(program))?;
            return self.inlined(program);
        }
        let program = self.translate::<ByValue, _, _, _>("cbpv", program, by_value)?;
        self.inlined(program)
    }

    fn inlined<T: Ty>(&mut self, program: Program<Cbpv, T>) -> Compiled<Staged> {
        Ok(if self.optimise { self.pass("inline", || inline_values(&program))? } else { program }.into())
    }

    pub(super) fn cbpv_to_ccbpv<T: Ty>(&mut self, program: &Program<Cbpv, T>) -> Compiled<Staged> {
        if !program.has_fewer_free(&["thunk", "delay"], super::bundle::MOST_CAPTURES) {
            return Err(PipelineError::TooManyLive);
        }
        let program = self.translate::<Closures, _, _, _>("ccbpv", program, closure_convert)?;
        Ok(self.pass("hoist", || hoist(&program))?.into())
    }
}
