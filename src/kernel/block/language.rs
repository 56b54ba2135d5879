//! The four block languages, and which rules each has.

use crate::kernel::{scope::*, *};
use crate::types::{shape::Tag, *};

/// Continuation-passing style. Functions are nested and may mention outer variables.
pub enum Cps {}
/// After closure conversion. Code is nested, but mentions no outer value except other code.
pub enum Closed {}
/// After hoisting. All code is at the top level, and closed over type variables too.
pub enum Hoisted {}
/// Typed assembly. Each join point and each arm of a branch names the registers that it needs.
pub enum Tal {}

/// [`Cps`], [`Closed`], [`Hoisted`] or [`Tal`].
pub trait BlockLanguage: Language + Sealed {
    /// The type of its functions with the signature `S`.
    type Function<S: Ty>: Ty;
    /// What such a function becomes under `M`, given its translated signature.
    type Mapped<M: DataMap, S: Ty>: Ty;
    /// `()` if it has closed code, and otherwise a type with no values.
    type IfCode: Copy;
    #[doc(hidden)]
    const IF_CODE: Option<Self::IfCode>;
    #[doc(hidden)]
    const RULES: Rules;
}

/// Which rules a language has, as data.
#[derive(Clone, Copy)]
pub struct Rules {
    /// `Cont` or `Code`.
    pub(crate) function: Tag,
    pub(crate) closed_functions: bool,
    pub(crate) top_level: bool,
    pub(crate) closed_labels: bool,
}

/// A language whose functions are closed code.
#[diagnostic::on_unimplemented(message = "`{Self}` has no closed code: its functions are made by `lambda`")]
pub trait HasCode: BlockLanguage {}
/// A language whose labels and arms may mention outer variables.
#[diagnostic::on_unimplemented(message = "in `{Self}`, a label or arm must name its registers: use `block`")]
pub trait HasOpenLabels: BlockLanguage {}

macro_rules! languages {
    ($($name:ident: $former:ident, $closed:literal, $top:literal, $labels:literal, $code:ty = $if_code:expr, $($has:ident)*;)*) => {$(
        impl Sealed for $name {}
        impl Language for $name {
            const LINTER: lint::Linter = lint::Linter(lint::Checker::Blocks(Self::RULES));
        }
        impl BlockLanguage for $name {
            type Function<S: Ty> = $former<S>;
            type Mapped<M: DataMap, S: Ty> = M::$former<S>;
            type IfCode = $code;
            const IF_CODE: Option<$code> = $if_code;
            const RULES: Rules =
                Rules { function: Tag::$former, closed_functions: $closed, top_level: $top, closed_labels: $labels };
        }
        $(impl $has for $name {})*
    )*};
}
languages! {
    Cps: Cont, false, false, false, std::convert::Infallible = None, HasOpenLabels;
    Closed: Cont, true, false, false, () = Some(()), HasOpenLabels HasCode;
    Hoisted: Cont, true, true, false, () = Some(()), HasOpenLabels HasCode;
    Tal: Code, true, true, true, () = Some(()), HasCode;
}

/// The stack frame of one function. Its labels carry it, so no other function can jump to them.
pub struct Frame<'f>(Invariant<&'f ()>);
/// In place of a frame, in code whose continuations are all values. It can have no labels.
pub enum Heap {}

/// A [`Frame`].
#[diagnostic::on_unimplemented(message = "code in `{Self}` has no stack frame, so it cannot have labels")]
pub trait Stacked: Sealed {}
impl Sealed for Frame<'_> {}
impl Stacked for Frame<'_> {}
