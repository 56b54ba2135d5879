//! Into call-by-push-value, by value or by name, and on through its closure conversion.

mod closure;
mod force;
mod hoist;
mod inline;
mod sequence;
mod strategy;
mod translate;

pub use closure::closure_convert;
pub use force::by_name_forced;
pub use hoist::hoist;
pub use inline::inline_values;
pub use strategy::{by_name, by_value};

/// Writes the methods of a cases trait as the lines of a figure: `rule(premises) -> conclusion => output`.
///
/// The implementing type holds the scope first, and `conclude` takes the output to the type at hand.
macro_rules! figure {
    ($b:ident; $($rule:ident$(<$($p:ident),*>)?($($arg:ident: $ty:ty),*) -> $conclusion:ty => $output:expr;)*) => {$(
        fn $rule$(<$($p: Ty),*>)?(self, is: Is<$conclusion, T>, $($arg: $ty),*) -> Self::Out {
            let $b = &self.0;
            Self::conclude(is, $output)
        }
    )*};
}
use figure;
