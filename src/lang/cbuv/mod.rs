//! Call-by-unboxed-value: call-by-push-value with a second division, into atomic and complex.
//!
//! An atomic value fits in one register, and its type says which: [`RefVal`](crate::types::RefVal) for a
//! reference, [`IntVal`](crate::types::IntVal) or [`FloatVal`](crate::types::FloatVal). A complex
//! value has no name, and is taken apart at once by a [`Match`], which covers all its shapes.
//!
//! ```
//! use ferrotal::cbuv::{Build, Cbuv, primitive};
//! use ferrotal::{Options, Program, types::*};
//!
//! // do divmod# (val 17) (val 5) .eval as (val q, val r) in ret val r
//! let program: Program<Cbuv, IntVal<Int>> = Program::new(|b| {
//!     let division = b.eval(b.app(b.app(b.prim(primitive::divmod(b)), b.int(17)), b.int(5)));
//!     let both = b.on_int(b.bind(b.rep(), |b, _| {
//!         b.on_field(b.on_int(b.bind(b.rep(), |b, r| b.on_unit(b.on_eval(b.ret(r))))))
//!     }));
//!     b.main(b.to(division, b.on_field(both)))
//! });
//! let outcome = program.interpret(&Options::default(), &mut std::io::sink())?;
//! assert_eq!((outcome.value.as_int(), outcome.objects), (Some(2), Some(0)));
//! # Ok::<(), ferrotal::Failure>(())
//! ```

mod interp;
pub(crate) mod kinds;
pub mod primitive;
pub(crate) mod print;
pub(super) mod read;
pub(crate) mod rules;
pub(crate) mod spine;

pub use interp::{Reduction, Untyped};
pub use primitive::Primitive;
pub use read::parse;
pub use rules::{
    Build, Call, CallCases, CallView, Cbuv, Comp, CompCases, CompView, Def, DefCases, DefView, Inspect, Main,
    MainCases, MainView, Match, MatchCases, MatchView, Rewrite, Value, ValueCases, ValueView,
};

/// Evidence that relates unboxed types to embedded ones, for a pass that chooses representations, as
/// [`unbox`](crate::passes::cbuv::unbox) does. Writing or reading a program needs none of it.
///
/// A function's unboxed type depends on choices made at run time, so no family gives it. A
/// [`Layout`](convention::Layout) or a [`Convention`](convention::Convention) stands for the relation
/// instead, and a pass takes it apart case by case.
pub mod convention {
    pub use crate::derived::cbuv::{
        Callee, Convention, ConventionView, Held, Holds, Layout, LayoutView, Operation, Plan, Suspended,
        recursive_workers, summand,
    };
    pub use crate::derived::released::cbuv::{
        ConventionCases, LayoutCases, WithCallee, WithConvention, WithOperation, WithSummand, WithSuspended,
        Workers,
    };
}
