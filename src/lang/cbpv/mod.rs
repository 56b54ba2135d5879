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

use crate::types::{Returner, Ty, shape::Tag};
use crate::{Grouped, Rec, Scope, Term};

/// Whether the text form takes this former to make the type of a computation, and not of a value.
pub(crate) fn is_computation(tag: Tag) -> bool {
    matches!(tag, Tag::Returner | Tag::Fun | Tag::With | Tag::All)
}

impl Grouped for Cbpv {
    type Def = Def;
    type Body = Comp;
    fn alone<'s, T: Ty>(b: &Scope<'s, Self>, body: Term<'s, Comp, Returner<T>>) -> Term<'s, Main, T> {
        b.main(body)
    }
    fn grouped<'s, G: Ty, T: Ty>(
        b: &Scope<'s, Self>,
        group: Term<'s, Comp, Rec<Def, G, Returner<T>>>,
    ) -> Term<'s, Main, T> {
        b.main(b.define_rec(group))
    }
}
