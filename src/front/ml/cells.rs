//! Finds the local `ref`s that can be plain variables.
//!
//! A `ref` qualifies if it is only read and assigned, never inside a function that it is outside
//! of, and is assigned only by statements: never by an operand, a test or the right side of a `let`.
//! Each assignment then becomes a new binding, and loops and join points take it as a parameter.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::builtin::Builtin;
use super::typed::{Arm, Binding, PatKind, Step, Term, TermKind, Var, VarId};
use super::types::Ty;
use crate::Op;
use crate::deep;

/// A use of a variable as a `ref`.
pub(super) enum Access<'t, 'a> {
    Read,
    Write(&'t Term<'a>),
    Add(i64),
}

fn builtin_call<'a>(vars: &[Var<'_>], term: &Term<'a>) -> Option<(Builtin, &'a [Term<'a>])> {
    let TermKind::Apply(&Term { kind: TermKind::Var(function, _), .. }, args) = term.kind else {
        return None;
    };
    Some((vars[function.0].builtin?, args))
}

/// `!x`, `x := e`, `incr x` or `decr x`.
fn access<'a>(vars: &[Var<'_>], term: &Term<'a>) -> Option<(VarId, Access<'a, 'a>)> {
    let (builtin, args) = builtin_call(vars, term)?;
    let TermKind::Var(var, _) = args[0].kind else { return None };
    match (builtin, &args[1..]) {
        (Builtin::Prim(Op::RefGet), []) => Some((var, Access::Read)),
        (Builtin::Prim(Op::RefSet), [value]) => Some((var, Access::Write(value))),
        (Builtin::Count(step), []) => Some((var, Access::Add(step))),
        _ => None,
    }
}

/// `let x = ref e`
fn creation<'a>(vars: &[Var<'_>], binding: &Binding<'a>) -> Option<(VarId, &'a Term<'a>)> {
    match (binding.pat.kind, builtin_call(vars, &binding.value)?) {
        (PatKind::Var(var), (Builtin::Prim(Op::RefNew), [first])) => Some((var, first)),
        _ => None,
    }
}

/// A function's body, and within it a statement that is not part of a larger one, by their numbers.
#[derive(Clone, Copy, PartialEq)]
struct Region {
    function: usize,
    statement: usize,
}

struct Cell {
    contents: Ty,
    region: Region,
    /// Its place in `Cells::events`.
    born: usize,
}

/// The `ref`s that are plain variables.
#[derive(Default)]
pub(super) struct Cells {
    cells: FxHashMap<VarId, Cell>,
    /// Each creation and assignment, in the order of the source.
    events: Vec<VarId>,
    /// The events inside each term that has any, by its address.
    inside: FxHashMap<usize, Range<usize>>,
}

impl Cells {
    pub fn find(vars: &[Var<'_>], steps: &[Step<'_>]) -> Cells {
        let mut search = Search { vars, found: Cells::default(), regions: 0 };
        search.steps(steps, Region { function: 0, statement: 0 });
        search.found
    }

    pub fn access<'a>(&self, vars: &[Var<'_>], term: &Term<'a>) -> Option<(VarId, Access<'a, 'a>)> {
        access(vars, term).filter(|(var, _)| self.cells.contains_key(var))
    }

    /// The variable that a binding makes, and its first value.
    pub fn creation<'a>(&self, vars: &[Var<'_>], binding: &Binding<'a>) -> Option<(VarId, &'a Term<'a>)> {
        creation(vars, binding).filter(|(var, _)| self.cells.contains_key(var))
    }

    /// The variables from outside a term that it assigns, and their types.
    pub fn assigned(&self, term: &Term<'_>) -> impl Iterator<Item = (VarId, Ty)> {
        let range = self.inside.get(&term.address()).cloned().unwrap_or_default();
        let (start, mut seen) = (range.start, FxHashSet::default());
        let outer = move |var: &VarId| {
            let cell = self.cells.get(var).filter(|cell| cell.born < start && seen.insert(*var))?;
            Some((*var, cell.contents))
        };
        self.events[range].iter().filter_map(outer)
    }
}

struct Search<'v, 'a> {
    vars: &'v [Var<'a>],
    found: Cells,
    regions: usize,
}

impl Search<'_, '_> {
    /// Visits terms that are not statements of `region`.
    fn operands<'t, 'a: 't>(&mut self, terms: impl IntoIterator<Item = &'t Term<'a>>, region: Region) {
        for term in terms {
            self.regions += 1;
            self.term(term, Region { statement: self.regions, ..region });
        }
    }

    fn steps(&mut self, steps: &[Step<'_>], region: Region) {
        for step in steps {
            match step {
                Step::Do(term) => self.term(term, region),
                Step::Rec(_) => self.operands(step.terms(), region),
                Step::Let(binding) => {
                    self.operands([&binding.value], region);
                    if let Some((var, first)) = creation(self.vars, binding) {
                        let cell = Cell { contents: first.ty, region, born: self.found.events.len() };
                        self.found.cells.insert(var, cell);
                        self.found.events.push(var);
                    }
                }
            }
        }
    }

    fn arms(&mut self, arms: &[Arm<'_>], region: Region) {
        for arm in arms {
            self.operands(arm.guard, region);
            self.term(&arm.body, region);
        }
    }

    fn term(&mut self, term: &Term<'_>, region: Region) {
        let start = self.found.events.len();
        match access(self.vars, term) {
            Some((var, access)) => self.access(var, &access, region),
            None => deep(|| self.children(term, region)),
        }
        if self.found.events.len() > start {
            self.found.inside.insert(term.address(), start..self.found.events.len());
        }
    }

    fn access(&mut self, var: VarId, access: &Access<'_, '_>, region: Region) {
        if let Access::Write(value) = access {
            deep(|| self.operands([*value], region));
        }
        match (self.found.cells.get(&var).map(|cell| cell.region), access) {
            (Some(home), Access::Read) if home.function == region.function => {}
            (Some(home), _) if home == region => self.found.events.push(var),
            _ => _ = self.found.cells.remove(&var),
        }
    }

    fn children(&mut self, term: &Term<'_>, region: Region) {
        match term.kind {
            TermKind::Var(var, _) => _ = self.found.cells.remove(&var),
            TermKind::Function(arms) => {
                self.regions += 1;
                self.arms(arms, Region { function: self.regions, statement: self.regions });
            }
            TermKind::Block(steps, last) => {
                self.steps(steps, region);
                self.term(last, region);
            }
            TermKind::Match(subject, arms) => {
                self.operands([subject], region);
                self.arms(arms, region);
            }
            TermKind::If(test, yes, no) => {
                self.operands([test], region);
                [yes].into_iter().chain(no).for_each(|branch| self.term(branch, region));
            }
            TermKind::While(test, body) => {
                self.operands([test], region);
                self.term(body, region);
            }
            TermKind::For(header) => {
                self.operands([&header.first, &header.last], region);
                self.term(&header.body, region);
            }
            // A handler must see what the body has assigned, so that is no statement.
            TermKind::Try(whole) => {
                self.operands([&whole.body], region);
                self.arms(whole.returns, region);
                self.arms(whole.handlers, region);
            }
            _ => self.operands(term.parts().0, region),
        }
    }
}
