//! Call-by-push-value after closure conversion, in which every thunk is closed.
//!
//! The body of a `close` is built by [`Scope::isolate`](crate::Scope::isolate), where no outer variable can be used.
//!
//! ```
//! use ferrotal::{Program, ccbpv::*, types::Int};
//!
//! // open (close (fun (x : int) -> return x)) 7
//! let program: Program<Ccbpv, Int> = Program::new(|b| {
//!     let code = b.close(b.isolate(|b| b.abs(b.bind(b.rep(), |b, x| b.ret(x)))));
//!     b.main(b.app(b.open(code), b.int(7)))
//! });
//! assert!(program.lint().is_ok());
//! ```

pub(super) mod interp;
pub(crate) mod print;
pub(crate) mod rules;

pub use rules::{
    Build, Ccbpv, Comp, CompAdded, CompCases, CompRemoved, CompView, Def, DefAdded, DefCases, DefRemoved,
    DefView, Global, GlobalCases, GlobalView, Inspect, Main, MainAdded, MainCases, MainRemoved, MainView,
    Rewrite, Value, ValueAdded, ValueCases, ValueRemoved, ValueView,
};
