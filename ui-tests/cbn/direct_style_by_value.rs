//! What comes back from call-by-name CPS is given to a call-by-value pass.

use ferrotal::{Program, cbn_cps::CbnCps, passes, types::Ty};

fn compile<T: Ty>(program: &Program<CbnCps, T>) {
    let direct = passes::cbn::direct_style(program);
    // instead: passes::cbn::cps(&direct);
    passes::cps(&direct);
}

fn main() {}
