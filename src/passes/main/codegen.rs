//! Code generation: figures 8.2 and 8.3 of Guillemette's thesis.
//!
//! ```text
//! T[if0 v e1 e2] = bnz v, l2; jmp l1      where  l_i : code(the registers that e_i needs). T[e_i]
//! ```
//!
//! Every arm and join point becomes a code block whose type names its register file, and every
//! jump supplies one, as a parallel move. Numbering the registers and ordering those moves is left
//! to [`Program::assemble`].

use crate::block::{keep, *};
use crate::{types::*, *};

/// Generates typed assembly.
pub fn codegen<A: Ty>(program: &Program<Hoisted, A>) -> Program<Tal, Ttype<A>> {
    program.translate(&mut Generate)
}

struct Generate;
type R = Reads<Generate>;
type Here<'s, F> = Block<'s, Tal, F>;

impl Pass for Generate {
    type From = Hoisted;
    type To = Tal;
    type Map = T;

    keep!(code, jump, call, tail_call);

    fn if0<'s, F: Stacked>(
        &mut self,
        b: &mut Here<'s, F>,
        test: Val<'s, Int>,
        zero: Body<'s, F, R, HNil>,
        other: Body<'s, F, R, HNil>,
    ) -> Next<'s, F, Self> {
        let none = b.rep_of_kind();
        let (zero, other) = (arm(b, none, zero), arm(b, none, other));
        Next::End(b.if0(test, zero, other))
    }
    fn case<'s, F: Stacked, L: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        sum: Val<'s, Sum<L>>,
        arms: Many<'s, Bodies<F, R>, L>,
    ) -> Next<'s, F, Self> {
        let arms = arms.map(CodeBlock(b, ()));
        Next::End(b.case(sum, arms))
    }
    fn label<'s, F: Stacked, L: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        join: Join<'s, F, R, L>,
    ) -> Next<'s, F, Self> {
        let params = join.params(b);
        let label = join.detach(b.scope(), CodeBlock(b, params));
        Next::Body(join.open(b, label).1)
    }
}

impl CodePass for Generate {
    keep!(closure, inst);
}

type Row<'s, L> = Rep<'s, L, kind::Row>;

fn arm<'s, F: Stacked, L: Ty>(
    b: &mut Here<'s, F>,
    params: Row<'s, L>,
    body: Body<'s, F, R, L>,
) -> Arm<'s, F, L> {
    let label = body.detach(b.scope(), CodeBlock(b, params));
    b.arm_to(label)
}

/// Makes a code block, with these parameters beside the live registers.
struct CodeBlock<'a, 's, F, Params>(&'a mut Here<'s, F>, Params);

impl<'s, F: Stacked, L: Ty> WithCaptures<'s, Body<'s, F, R, L>> for CodeBlock<'_, 's, F, Row<'s, L>> {
    type Out = Label<'s, F, L>;
    fn with<E: Ty>(self, live: Vals<'s, E>, body: Detached<Body<'s, F, R, L>, E>) -> Self::Out {
        self.0.block(live, self.1, |outer, b, live, _, params| {
            body.attach(outer, b, live).open(b, params).translate(b, &mut Generate)
        })
    }
}

impl<'s, F: Stacked, L: Ty> WithCaptures<'s, Join<'s, F, R, L>> for CodeBlock<'_, 's, F, Row<'s, L>> {
    type Out = Label<'s, F, L>;
    fn with<E: Ty>(self, live: Vals<'s, E>, join: Detached<Join<'s, F, R, L>, E>) -> Self::Out {
        self.0.block(live, self.1, |outer, b, live, this, params| {
            join.attach(outer, b, live, this).open(b, params).translate(b, &mut Generate)
        })
    }
}

impl<'s, F: Stacked, L: Ty> EachItem<'s, Bodies<F, R>, CaseArms<F>, L> for CodeBlock<'_, 's, F, ()> {
    fn item<A: Ty>(&mut self, _: Index<L, A>, body: Body<'s, F, R, HList![A]>) -> Arm<'s, F, HList![A]> {
        let params = body.params(self.0);
        arm(self.0, params, body)
    }
}
