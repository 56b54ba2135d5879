//! Into call-by-name continuation-passing style, and back.

use super::{Compiled, Pipeline, Staged};
use crate::passes::cbn::{cps, direct_style, reduce};
use crate::types::{Ty, cbn::Negated};
use crate::{Program, cbn_cps::CbnCps, sf::Sf};

impl Pipeline {
    pub(super) fn sf_to_cbn_cps<T: Ty>(&mut self, program: &Program<Sf, T>) -> Compiled<Staged> {
        // The language indexes terms by their types before translation, which needs this lemma.
        self.lemmas += self.check("cbn-cps", || program.lint_commutes::<Negated>())?.unwrap_or(0);
        let program = self.pass("cbn-cps", || cps(&program.by_name()))?;
        Ok(if self.optimise { self.pass("reduce", || reduce(&program))? } else { program }.into())
    }

    pub(super) fn cbn_cps_to_direct<T: Ty>(&mut self, program: &Program<CbnCps, T>) -> Compiled<Staged> {
        Ok(self.pass("direct", || direct_style(program))?.into())
    }
}
