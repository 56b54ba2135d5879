//! Call-by-name continuation-passing style. [`passes::cbn`](crate::passes::cbn) leads in and out.
//!
//! ```
//! use ferrotal::{Program, cbn_cps::*, types::Int};
//!
//! let program: Program<CbnCps, Int> = Program::new(|b| b.suspend(b.int(b.k(b.rep()), 7)));
//! assert_eq!(program.to_string(), "λk. k 7\n");
//! ```

mod interp;
pub(crate) mod print;
pub(crate) mod rules;

pub use rules::{
    Answer, AnswerCases, AnswerView, Argument, ArgumentCases, ArgumentView, Build, CbnCps, Computation,
    ComputationCases, ComputationView, Continuation, ContinuationCases, ContinuationView, Inspect, Rewrite,
    Value, ValueCases, ValueView,
};
