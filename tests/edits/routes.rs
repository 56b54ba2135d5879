//! The edited passes in the pipeline's order, keeping the program after each.

use crate::passes::*;
use ferrotal::{Staged, WithProgram, prelude::*};

/// The programs along each route. The last of each is the one to run.
pub fn all(program: AnyProgram<Sf>) -> Vec<Vec<Staged>> {
    program.open(Routes)
}

/// The optimiser's output.
pub fn optimised(program: AnyProgram<Sf>) -> Staged {
    all(program).swap_remove(1).swap_remove(1)
}

struct Routes;

impl WithProgram<Sf> for Routes {
    type Out = Vec<Vec<Staged>>;

    fn with<T: Ty>(self, program: Program<Sf, T>) -> Self::Out {
        let (plain, stacked) = (cps(&program), stack_cps(&program));
        let optimised = optimise(&stacked);
        vec![
            [vec![plain.clone().into()], back_end(closure_convert(&plain))].concat(),
            [vec![stacked.into(), optimised.clone().into()], back_end(closure_convert_direct(&optimised))]
                .concat(),
        ]
    }
}

fn back_end<T: Ty>(closed: Program<ferrotal::block::Closed, T>) -> Vec<Staged> {
    let hoisted = hoist(&closed);
    let assembly = codegen(&hoisted);
    vec![closed.into(), hoisted.into(), assembly.into()]
}
