//! Call-by-push-value in commuting conversion normal form, with join points.
//! [`passes::ccnf`](crate::passes::ccnf) leads in and out.
//!
//! ```
//! use ferrotal::{Index, Program, ccnf::*, types::{HList, Int, Returner, U0}};
//!
//! // join j x = return x in jump j 7
//! let program: Program<Ccnf, Int> = Program::new(|b| {
//!     let point = b.bind(b.rep::<Int>(), |b, x| b.tail(b.rep(), b.ret(x)));
//!     let jump = b.jump(b.rep::<Joins<HList![Int], Returner<Int>>>(), Index::of(U0::new()), b.int(7));
//!     b.main(b.closed(b.join(point, jump)))
//! });
//! assert!(program.lint().is_ok());
//! ```

mod interp;
pub(crate) mod print;
pub(crate) mod rules;

pub use rules::{
    Build, Ccnf, Closed, ClosedCases, ClosedView, Comp, CompAdded, CompCases, CompRemoved, CompView, Config,
    ConfigCases, ConfigView, Def, DefAdded, DefCases, DefRemoved, DefView, Inspect, Joins, Main, MainAdded,
    MainCases, MainRemoved, MainView, Rewrite, Value, ValueAdded, ValueCases, ValueRemoved, ValueView,
};
