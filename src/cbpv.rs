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

pub use crate::front::cbpv::parse;
pub use crate::kernel::cbpv::{
    Build, Cbpv, Comp, CompCases, Def, DefCases, Main, MainCases, Rewrite, Value, ValueCases,
};
