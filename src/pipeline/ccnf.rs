//! From call-by-push-value to continuation-passing style, by way of the normal form.

use super::{Compiled, Pipeline, Staged};
use crate::types::{Ty, ccnf::Terminals};
use crate::{Program, cbpv::Cbpv, ccnf::Ccnf, passes};

impl Pipeline {
    pub(super) fn cbpv_to_ccnf<T: Ty>(&mut self, program: &Program<Cbpv, T>) -> Compiled<Staged> {
        Ok(self.pass("ccnf", || passes::ccnf::normalise(program))?.into())
    }

    pub(super) fn ccnf_to_cps<T: Ty>(&mut self, program: &Program<Ccnf, T>) -> Compiled<Staged> {
        let program = self.translate::<Terminals, _, _, _>("cps", program, passes::ccnf::cps)?;
        Ok(if self.optimise { self.pass("optimise", || passes::optimise(&program))? } else { program }.into())
    }
}
