//! Finds what the program reaches, so that the library costs only what is used.

use rustc_hash::FxHashMap;

use super::builtin::Builtin;
use super::typed::{Generic, Pat, PatKind, Program, Step, Term, TermKind, Var};
use super::types::Ty;
use crate::deep;

pub(super) struct Reached {
    /// Whether each variable is used.
    pub used: Vec<bool>,
    pub has_handlers: bool,
}

/// Also gives each generic variable the instances that are reached.
pub(super) fn prune(program: &mut Program<'_>) -> Reached {
    let Program { vars, generics, steps, .. } = program;
    let places = generics.iter().enumerate().map(|(at, generic)| (generic.var, at)).collect();
    let mut search = Search { used: vec![false; vars.len()], has_handlers: false, vars, generics, places };
    search.steps(steps);
    Reached { used: search.used, has_handlers: search.has_handlers }
}

struct Search<'p, 'a> {
    vars: &'p [Var<'a>],
    generics: &'p mut [Generic],
    places: FxHashMap<Ty, usize>,
    used: Vec<bool>,
    has_handlers: bool,
}

impl Search<'_, '_> {
    /// A step's uses all come after it.
    fn steps(&mut self, steps: &[Step<'_>]) {
        for step in steps.iter().rev() {
            if !step.is_idle(&self.used) {
                step.terms().into_iter().for_each(|term| self.term(term));
                if let Step::Let(binding) = step {
                    self.pattern(&binding.pat);
                }
            }
        }
    }

    fn term(&mut self, term: &Term<'_>) {
        let (mut terms, pats) = term.parts();
        // `x == []` needs no identity.
        if let TermKind::Apply(&Term { kind: TermKind::Var(var, _), .. }, args @ [_, _]) = term.kind
            && let Some(Builtin::Physical(_)) = self.vars[var.0].builtin
            && args.iter().any(|arg| matches!(arg.kind, TermKind::Construct(_, [])))
        {
            terms = args.iter().collect();
        }
        terms.into_iter().for_each(|term| deep(|| self.term(term)));
        pats.into_iter().for_each(|pat| self.pattern(pat));
        match term.kind {
            TermKind::Block(steps, _) => deep(|| self.steps(steps)),
            TermKind::Try(_) => self.has_handlers = true,
            TermKind::Var(var, instance) => {
                self.used[var.0] = true;
                for (generic, &ty) in self.vars[var.0].generics.iter().zip(instance) {
                    if let Some(&at) = self.places.get(generic) {
                        self.generics[at].instances.push((ty, term.span));
                    }
                }
            }
            _ => {}
        }
    }

    fn pattern(&mut self, pat: &Pat<'_>) {
        if let PatKind::View(function, _) = pat.kind {
            self.term(function);
        }
        pat.parts().iter().for_each(|part| deep(|| self.pattern(part)));
    }
}
