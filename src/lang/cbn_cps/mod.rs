//! Call-by-name continuation-passing style. [`passes::cbn`](crate::passes::cbn) leads in and out.
//!
//! ```
//! use ferrotal::{Program, cbn_cps::*, types::Int};
//!
//! let program: Program<CbnCps, Int> = Program::new(|b| b.suspend(b.int(b.k(b.rep()), 7)));
//! assert_eq!(program.to_string(), "λk. k 7\n");
//! ```

pub(crate) mod rules;
mod interp;
pub(crate) mod print;

pub use rules::{ComputationView, ValueView, ArgumentView, AnswerView, ContinuationView, 
    Answer, AnswerCases, Argument, ArgumentCases, Build, CbnCps, Computation, ComputationCases, Continuation,
    ContinuationCases, Inspect, Rewrite, Value, ValueCases,
};
