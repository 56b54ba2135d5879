//! Whole passes over System F, as a user would write them.

mod defunctionalise;
mod lambda_lift;
mod partial_evaluation;

use ferrotal::testing::{PassCheck, Runnable, Subject};

#[track_caller]
fn keeps_meaning<P: Subject, Q: Runnable>(pass: impl Fn(&P) -> Q + Send + Sync + 'static) {
    let mut check = PassCheck::default();
    check.cases = 30;
    check.run(pass).unwrap();
}
