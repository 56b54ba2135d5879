//! Patterns and copatterns, for listings and for the checker's messages.

use crate::deep;
use crate::kernel::data::{TypeId, VarId};
use crate::lang::cbuv::spine::Step;

/// Where the text goes, and how variables are named.
pub(crate) trait Binders {
    fn text(&mut self, text: &str);
    fn variable(&mut self, var: VarId);
    fn type_variable(&mut self, var: VarId, quantifier: TypeId);
}

/// Writes a copattern. Without its last step, that of a structure is its pattern in parentheses.
pub(crate) fn copattern<B: Binders>(out: &mut B, steps: &[Step]) {
    let (mut steps, mut joint) = (steps.iter().copied(), "");
    while let Some(step) = steps.next() {
        out.text(std::mem::replace(&mut joint, " "));
        match step {
            Step::Type(var, quantifier) => {
                out.text("[");
                out.type_variable(var, quantifier);
                out.text("]");
            }
            Step::Choice(choice) => out.text(&format!(".{choice}")),
            Step::Eval(observation) => out.text(super::eval(observation)),
            _ => enclosed(out, step, &mut steps),
        }
    }
}

/// Writes the pattern that `steps` start with.
pub(super) fn pattern(out: &mut impl Binders, steps: &mut impl Iterator<Item = Step>) {
    if let Some(first) = steps.next() {
        starting(out, first, steps);
    }
}

fn enclosed(out: &mut impl Binders, first: Step, steps: &mut impl Iterator<Item = Step>) {
    let is_tuple = matches!(first, Step::Field | Step::Unit);
    out.text(if is_tuple { "" } else { "(" });
    starting(out, first, steps);
    out.text(if is_tuple { "" } else { ")" });
}

fn starting(out: &mut impl Binders, first: Step, steps: &mut impl Iterator<Item = Step>) {
    match first {
        Step::Atom(var, representation) => {
            out.text(&format!("val {} ", representation.name()));
            return out.variable(var);
        }
        Step::Inj(index, _) => out.text(&format!("inj {index} ")),
        Step::Pack(var, quantifier) => {
            out.text("pack [");
            out.type_variable(var, quantifier);
            out.text("] ");
        }
        _ => {
            let (mut next, mut fields) = (Some(first), 0);
            out.text("(");
            while let Some(Step::Field) = next {
                out.text(if fields > 0 { ", " } else { "" });
                deep(|| pattern(out, steps));
                (next, fields) = (steps.next(), fields + 1);
            }
            return out.text(if fields == 1 { ",)" } else { ")" });
        }
    }
    if let Some(payload) = steps.next() {
        deep(|| enclosed(out, payload, steps));
    }
}
