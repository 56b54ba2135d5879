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

pub(crate) mod rules;
pub(super) mod interp;
pub(crate) mod print;
mod read;

pub use rules::{ValueView, CompView, DefView, MainView, 
    Build, Cbpv, Comp, CompCases, Def, DefCases, Inspect, Main, MainCases, Rewrite, Value, ValueCases,
};
pub use read::parse;

pub(crate) use print::is_computation;
