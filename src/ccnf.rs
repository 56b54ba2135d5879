//! Call-by-push-value in commuting conversion normal form, with join points.
//! [`passes::ccnf`](crate::passes::ccnf) leads in and out.

pub use crate::kernel::ccnf::{
    Build, Ccnf, Closed, ClosedCases, Comp, CompCases, Config, ConfigCases, Def, DefCases, Inspect, Joins,
    Main, MainCases, Rewrite, Value, ValueCases,
};
