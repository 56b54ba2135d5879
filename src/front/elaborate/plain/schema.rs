//! Matches the types that are found against a rule's schemas, and words the errors.

use super::super::{Checked, message::count};
use super::Checker;
use crate::front::sf::plain::PhraseId;
use crate::front::{Problem, Span};
use crate::kernel::data::{NodeId, TypeId};
use crate::lang::plain::{Rule, Shown};
use crate::types::shape::{Shape, Tag};

/// A rule whose premises are being checked.
pub(super) struct Application {
    rule: Rule,
    /// The premise in hand.
    pub premise: usize,
    pub shown: Shown,
    holes: [TypeId; 4],
    /// The claims that mention a metavariable which is not yet shown, each with its premise.
    waiting: Vec<(usize, Claim)>,
}

impl Application {
    pub fn new(rule: Rule) -> Self {
        Application {
            rule,
            premise: 0,
            shown: Shown::default(),
            holes: [TypeId::NIL; 4],
            waiting: Vec::new(),
        }
    }
}

/// That a type which was found is an instance of a schema.
pub(super) struct Claim {
    shape: &'static Shape,
    found: TypeId,
    span: Span,
    /// The binder that closes the type, if it is a body.
    binder: Option<Tag>,
    /// If it is a row, where its items are.
    items: Option<Vec<Span>>,
}

impl Claim {
    pub fn of(shape: &'static Shape, found: TypeId, span: Span) -> Self {
        Claim { shape, found, span, binder: None, items: None }
    }
    pub fn under(self, binder: Tag) -> Self {
        Claim { binder: Some(binder), ..self }
    }
}

impl Checker<'_> {
    /// The instance of a schema, if its metavariables have been shown.
    pub(super) fn known(&mut self, app: &Application, shape: &Shape, span: Span) -> Checked<Option<TypeId>> {
        app.shown
            .fix(shape)
            .then(|| self.sf.reducing(span, |sf| sf.store.types.fill(shape, &app.holes)))
            .transpose()
    }

    /// The type due for each of `found` things, where the row is known.
    pub(super) fn due_items(
        &mut self,
        app: &Application,
        row: &Shape,
        span: Span,
        found: usize,
        noun: &str,
    ) -> Checked<Vec<Option<TypeId>>> {
        let Some(row) = self.known(app, row, span)? else { return Ok(vec![None; found]) };
        let due = Vec::from_iter(self.sf.store.types.items(row).map(Some));
        if due.len() == found {
            return Ok(due);
        }
        Err(self.sf.error(span, format!("expected {}, found {found}", count(due.len(), noun))))
    }

    /// [`agree`](Self::agree), on the row that is the first part of a form.
    pub(super) fn agree_on_row(
        &mut self,
        app: &mut Application,
        shape: &'static Shape,
        form: NodeId,
        span: Span,
        items: &[PhraseId],
    ) -> Checked<()> {
        let (row, items) = (self.sf.store.types.first(self.sf.type_of(form)), items.iter());
        let items = Some(items.map(|&item| self.text.get(item).0).collect());
        self.agree(app, Claim { items, ..Claim::of(shape, row, span) })
    }

    /// Learns what the claim shows, and checks every claim that is then fixed.
    pub(super) fn agree(&mut self, app: &mut Application, claim: Claim) -> Checked<()> {
        const UNMATCHED: TypeId = TypeId(u32::MAX);
        let (before, mut guessed) = (app.shown, [UNMATCHED; 4]);
        self.sf.store.types.guess(claim.shape, claim.found, &mut guessed);
        app.shown.add(claim.shape);
        for hole in (0..4).filter(|&hole| app.shown.has(hole) && !before.has(hole)) {
            if guessed[hole] == UNMATCHED {
                let (text, found) =
                    (&app.rule.text.premises[app.premise], self.shown_as(&claim, claim.found));
                let message = format!(
                    "expected a type of the form `{}`, found `{}`",
                    text.written(),
                    self.sf.brief(found)
                );
                return Err(self
                    .sf
                    .report(Problem::error(claim.span, message).note(place(app, app.premise))));
            }
            app.holes[hole] = guessed[hole];
        }
        app.waiting.push((app.premise, claim));
        // Earlier claims need another look only if something was learnt.
        let from = if app.shown == before { app.waiting.len() - 1 } else { 0 };
        for (premise, claim) in app.waiting.split_off(from) {
            match self.known(app, claim.shape, claim.span)? {
                None => app.waiting.push((premise, claim)),
                Some(due) if due == claim.found => {}
                Some(due) => {
                    let problem = self.refute(&claim, due).note(place(app, premise));
                    return Err(self.sf.report(problem));
                }
            }
        }
        Ok(())
    }

    /// A body or a row, as a whole type.
    fn shown_as(&mut self, claim: &Claim, ty: TypeId) -> TypeId {
        let former = claim.binder.or(claim.items.as_ref().map(|_| Tag::Tuple));
        former.map_or(ty, |former| self.sf.store.types.unary(former, ty))
    }

    fn refute(&mut self, claim: &Claim, due: TypeId) -> Problem {
        let Some(spans) = &claim.items else {
            let (due, found) = (self.shown_as(claim, due), self.shown_as(claim, claim.found));
            return self.mismatch(claim.span, due, found);
        };
        let [due, found] = [due, claim.found].map(|row| Vec::from_iter(self.sf.store.types.items(row)));
        match due.iter().zip(&found).position(|(due, found)| due != found) {
            Some(at) if due.len() == found.len() => {
                self.mismatch(*spans.get(at).unwrap_or(&claim.span), due[at], found[at])
            }
            _ => Problem::error(
                claim.span,
                format!("expected {}, found {}", count(due.len(), "item"), found.len()),
            ),
        }
    }

    pub(super) fn mismatch(&self, span: Span, due: TypeId, found: TypeId) -> Problem {
        let mut printer = self.sf.printer(&[due, found]);
        Problem::error(span, format!("expected `{}`, found `{}`", printer.ty(due), printer.ty(found)))
    }
}

fn place(app: &Application, premise: usize) -> String {
    format!("in the premise `{}`; {}", app.rule.text.premises[premise].name, app.rule.signature())
}
