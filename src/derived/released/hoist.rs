//! Hoisting in `ccbpv`, as a method of its scope.

use crate::ccbpv::{Ccbpv, Comp, Value};
use crate::kernel::*;
use crate::types::{cbpv::ClosedThunk, *};

impl<'s> Scope<'s, Ccbpv> {
    /// Generalises closed code over the type variables that it mentions, names it at the top level,
    /// and uses it here at those same variables.
    ///
    /// `build` makes the code from `source`. Outside [`Program::with_top_level`], or inside a
    /// `close`, no top level is in sight, and the result is a `close` here.
    pub fn hoist<S, M, J, B: Ty>(
        &self,
        source: Exp<'s, S, M, Isolated<J>>,
        build: impl for<'c> FnOnce(&Scope<'c, Ccbpv>, Exp<'c, S, M, J>) -> Term<'c, Comp, B>,
    ) -> Term<'s, Value, ClosedThunk<B>> {
        crate::passes::cbpv::hoist::close(self, source, build)
    }
}
