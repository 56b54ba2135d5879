//! The operations that the prelude's `external` declarations name.

use super::declared::Known;
use super::typed::Needs;
use crate::Op;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Builtin {
    /// A row of the primitive table. One with no operands takes `()`.
    Prim(Op),
    /// A change of type that keeps the representation, such as `Char.code`.
    Identity,
    Ignore,
    Not,
    Negate,
    And,
    Or,
    /// `fst` or `snd`.
    Part(usize),
    /// `@@`
    Apply,
    /// `|>`
    Pipe,
    /// `incr` or `decr`.
    Count(i64),
    /// A structural comparison, named by its operation on integers.
    Relation(Op),
    /// `min` or `max`: the first operand if the relation holds, and else the second.
    Choose(Op),
    Compare,
    /// `compare a b = 0`, which unlike `=` holds of two NaNs.
    Equal,
    /// `==` or `!=`.
    Physical(Op),
    Raise,
    /// `failwith` or `invalid_arg`, which fail at the place of their call.
    Fail(Known),
    /// A value's outermost layer, as OCaml would represent it.
    Inspect,
}

/// Where a formatting function sends its text.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sink {
    Stdout,
    Stderr,
    String,
    Channel,
    Buffer,
    Continuation,
}

impl Sink {
    /// That of a function of `Printf`.
    pub fn of(name: &str) -> Option<Sink> {
        Some(match name {
            "printf" => Sink::Stdout,
            "eprintf" => Sink::Stderr,
            "sprintf" => Sink::String,
            "fprintf" => Sink::Channel,
            "bprintf" => Sink::Buffer,
            "ksprintf" => Sink::Continuation,
            _ => return None,
        })
    }
}

impl Builtin {
    pub fn from_name(name: &str) -> Option<Builtin> {
        let Some(special) = name.strip_prefix('%') else { return Op::from_name(name).map(Builtin::Prim) };
        Some(match special {
            "identity" => Builtin::Identity,
            "ignore" => Builtin::Ignore,
            "not" => Builtin::Not,
            "negate" => Builtin::Negate,
            "and" => Builtin::And,
            "or" => Builtin::Or,
            "fst" => Builtin::Part(0),
            "snd" => Builtin::Part(1),
            "apply" => Builtin::Apply,
            "pipe" => Builtin::Pipe,
            "incr" => Builtin::Count(1),
            "decr" => Builtin::Count(-1),
            "min" => Builtin::Choose(Op::Le),
            "max" => Builtin::Choose(Op::Ge),
            "compare" => Builtin::Compare,
            "equal" => Builtin::Equal,
            "same" => Builtin::Physical(Op::Eq),
            "distinct" => Builtin::Physical(Op::Ne),
            "raise" => Builtin::Raise,
            "failwith" => Builtin::Fail(Known::Failure),
            "invalid_arg" => Builtin::Fail(Known::InvalidArgument),
            "inspect" => Builtin::Inspect,
            relation => Builtin::Relation(Op::from_name(relation)?),
        })
    }

    pub fn arity(self) -> usize {
        use Builtin::*;
        match self {
            Prim(op) => op.arity().max(1),
            Identity | Ignore | Not | Negate | Part(_) | Count(_) | Raise | Fail(_) | Inspect => 1,
            And | Or | Apply | Pipe | Relation(_) | Choose(_) | Compare | Equal | Physical(_) => 2,
        }
    }

    /// What it does with the values of its type variable.
    pub fn needs(self) -> Needs {
        match self {
            Builtin::Relation(Op::Eq | Op::Ne) | Builtin::Equal => Needs::EQUALITY,
            Builtin::Relation(_) | Builtin::Choose(_) | Builtin::Compare => Needs::ORDER,
            Builtin::Prim(Op::ArrayMake | Op::ArrayGet | Op::ArraySet) => Needs::ARRAYS,
            Builtin::Physical(_) => Needs::IDENTITY,
            Builtin::Inspect => Needs::INSPECTION,
            _ => Needs::default(),
        }
    }

    /// Whether it neither prints nor touches mutable state. It may fail.
    pub fn is_quiet(self) -> bool {
        use Op::{Div, Fail, Mod, StringGet, StringMake, StringSub};
        match self {
            Builtin::Prim(op) => {
                op.is_pure() || matches!(op, Div | Mod | Fail | StringGet | StringSub | StringMake)
            }
            other => !matches!(other, Builtin::Count(_)),
        }
    }
}
