//! Code generation: figures 8.2 and 8.3 of Guillemette's thesis.
//!
//! ```text
//! T[if0 v e1 e2] = bnz v, l2; jmp l1      where  l_i : code(the registers that e_i needs). T[e_i]
//! ```
//!
//! Every arm and join point becomes a code block whose type names its register file, and every
//! jump supplies one, as a parallel move. Numbering the registers and ordering those moves is left
//! to [`Program::assemble`].

use crate::block::*;
use crate::{types::*, *};
use std::ops::ControlFlow::{Break, Continue};

/// Generates typed assembly.
pub fn codegen<A: Ty>(program: &Program<Hoisted, A>) -> Program<Tal, Ttype<A>> {
    program.convert::<Tal, T>(|b, body, pass| statement(b, body, pass))
}

type Generate<'p> = Steps<'p, Hoisted, Tal, T>;
type Source<'s, F, L> = Body<'s, F, Reading<Hoisted, T>, L>;

fn statement<'s, 'p, F: Stacked>(
    b: &mut Block<'s, Tal, F>,
    body: Source<'s, F, HNil>,
    pass: &mut Generate<'p>,
) -> Flow<'s, F, Generate<'p>> {
    fresh(&b.scope(), |(n, m, ..)| match body.view(n) {
        Statement::Branch(BranchView::If0(test, zero, other)) => {
            let [zero, other] = [zero, other].map(|body| arm(b, b.rep_of_kind(), body, pass));
            Break(b.if0(test, zero, other))
        }
        Statement::Branch(BranchView::Case(sum, arms)) => {
            let arms = arms.each::<CaseArms<F>>(|_, body| arm(b, body.params(b), body, pass));
            Break(b.case(sum, arms))
        }
        Statement::Branch(BranchView::Label(join)) => {
            let (params, (live, code)) = (join.params(b), join.captures(m));
            let label = b.block(live, params, |outer, b, live, this, params| {
                code.attach(outer, b, live, this).open(b, params).run_with(b, pass)
            });
            Continue(join.open(b, label).1)
        }
        Statement::Data(other) => other.keep(b, pass),
        Statement::Function(other) => other.keep(b, pass),
    })
}

/// A jump to a new code block, which has these parameters beside the live registers.
fn arm<'s, F: Stacked, L: Ty>(
    b: &mut Block<'s, Tal, F>,
    params: Rep<'s, L, kind::Row>,
    body: Source<'s, F, L>,
    pass: &mut Generate,
) -> Arm<'s, F, L> {
    fresh(&b.scope(), |(n, ..)| {
        let (live, code) = body.captures(n);
        let label = b.block(live, params, |outer, b, live, _, params| {
            code.attach(outer, b, live).open(b, params).run_with(b, pass)
        });
        b.arm_to(label)
    })
}
