//! Hoisting in `ccbpv`, as a method of its scope.

use crate::ccbpv::{Build, Ccbpv, Comp, Value};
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
        source.lift(self, build).map_or_else(|code| self.close(code), |code| define(self, code))
    }
}

fn define<'s, B: Ty>(b: &Scope<'s, Ccbpv>, code: Lifted<'s, Comp, B>) -> Term<'s, Value, ClosedThunk<B>> {
    fresh(b, |(n, ..)| match code.generalise(n) {
        Ok((is, general, a)) => b
            .inst(define(b, general.map(b, |b, body| b.ty_abs(body))), a)
            .cast(is.within::<ClosedThunk<Hole>>()),
        Err(code) => code.map(b, |b, body| b.code(body)).define(b),
    })
}
