//! Call-by-push-value: values and computations as distinct sorts.
//!
//! ```
//! use ferrotal::{Program, cbpv::*, types::Int};
//!
//! // (fun (x : int) -> return x) 7
//! let program: Program<Cbpv, Int> =
//!     Program::new(|b| b.main(b.app(b.abs(b.bind(b.rep(), |b, x| b.ret(x))), b.int(7))));
//! assert!(program.lint().is_ok());
//! ```

pub(super) mod interp;
pub(crate) mod print;
mod read;
pub(crate) mod rules;

pub use read::parse;
pub use rules::{
    Build, Cbpv, Comp, CompCases, CompView, Def, DefCases, DefView, Inspect, Main, MainCases, MainView,
    Rewrite, Value, ValueCases, ValueView,
};

pub(crate) use print::is_computation;
