//! Call-by-name continuation-passing style. [`passes::cbn`](crate::passes::cbn) leads in and out.

pub use crate::kernel::cbn_cps::{
    Answer, AnswerCases, Argument, ArgumentCases, Build, CbnCps, Computation, ComputationCases, Continuation,
    ContinuationCases, Inspect, Rewrite, Value, ValueCases,
};
