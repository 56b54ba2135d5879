//! A pass moves a source term into a `close` without parting it from its free variables.

use ferrotal::ccbpv::{Build, Ccbpv, Comp, Rewrite, Value};
use ferrotal::types::{Ty, cbpv::ClosedThunk};
use ferrotal::{Input, Isolated, Scope, Term};

struct Same;
impl Rewrite for Same {}

pub fn close<'s, B: Ty>(
    b: &Scope<'s, Ccbpv>,
    _open: Input<'s, Comp, B>,
    _closed: Input<'s, Comp, Isolated<B>>,
) -> Term<'s, Value, ClosedThunk<B>> {
    // instead: b.close(_closed.isolate(b, |b, body| body.rewrite(b, &mut Same)))
    b.close(b.isolate(|b| _open.rewrite(b, &mut Same)))
}

fn main() {}
