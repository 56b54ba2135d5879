//! Well-typed, terminating programs, as the text of `.sf` files, each made from a vector of choices.
//!
//! It shares no code with the compiler, and what it writes goes through the reader and the checker.

mod choices;
mod handlers;
mod operators;
mod primitives;
mod scope;
mod statements;
mod terms;
mod types;
mod uses;

/// What generated programs may use, besides integers, tuples, sums and functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Features {
    /// Floats, and the operations on them.
    pub floats: bool,
    /// Strings, and the operations on them.
    pub strings: bool,
    /// `forall`, at any rank.
    pub polymorphism: bool,
    /// `exists`.
    pub existentials: bool,
    /// Variables of the kind `* -> *`, and functions on types. They need `polymorphism` too.
    pub operators: bool,
    /// `mu`.
    pub recursive_types: bool,
    /// `let rec`: counted, mutual, polymorphic and structural.
    pub recursion: bool,
    /// Printing, and `arg_count`, which no optimiser can see through.
    pub effects: bool,
    /// `fail`, `exit`, division by zero, and indices out of bounds.
    pub failures: bool,
    /// `try`, `raise` and `reraise`. They need `failures` too.
    pub handlers: bool,
    /// Cells and arrays.
    pub mutation: bool,
}

impl Features {
    /// All of System F, with type operators. This is the default.
    pub const ALL: Features = Features {
        floats: true,
        strings: true,
        polymorphism: true,
        existentials: true,
        operators: true,
        recursive_types: true,
        recursion: true,
        effects: true,
        failures: true,
        handlers: true,
        mutation: true,
    };
    /// Programs whose result does not depend on the order of evaluation.
    pub const PURE: Features = Features { effects: false, failures: false, mutation: false, ..Features::ALL };
}

impl Default for Features {
    fn default() -> Self {
        Features::ALL
    }
}

/// The type of a program's result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Answer {
    /// An integer, which depends on all that the program defines.
    Int,
    /// A tuple of such integers, and of a value of any type.
    Any,
}

/// A program of about four bytes for each choice.
pub fn program(choices: &[u8], features: Features, answer: Answer) -> String {
    scope::Generator::new(choices::Choices::new(choices), features).program(answer)
}
