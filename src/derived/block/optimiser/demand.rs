//! Functions and labels that are built last, and only if they turn out to be used. Until then a
//! pass can have the source of each, to put in place of a use.

use super::outline::{Callee, binder, callee_at, is_last_use};
use super::{JoinPoint, Same};
use crate::block::*;
use crate::data::VarId;
use crate::derived::{agenda::Agenda, block::facts::Census};
use crate::types::*;
use crate::{Inner, Scope, storage::Hides, storage::InScope, storage::Own, storage::Packed, storage::Stored};
use std::cell::{Cell, RefCell};
use std::{marker::PhantomData, ops::Range, rc::Rc};

/// For a copy of a source function, that function.
enum Originals {}
impl Note for Originals {
    type Key<F> = Conts;
    type Value<F> = Definitions<Same>;
}

/// For a label that does not loop, its source body.
enum LabelBodies {}
impl Note for LabelBodies {
    type Key<F> = Labels<F>;
    type Value<F> = RowBodies<F>;
}

/// The kind of handle that is a source body, typed by the row that it takes.
struct RowBodies<F>(PhantomData<F>);
impl<F> Stored for RowBodies<F> {
    type Handle<'s, T: Ty> = Body<'s, F, Same, T>;
    type As<T: Ty> = Body<'static, F, Same, T>;
    fn store<'s, T: Ty>(body: Self::Handle<'s, T>) -> InScope<'s, Self::As<T>> {
        body
    }
    fn load<'s, T: Ty>(body: InScope<'s, Self::As<T>>) -> Self::Handle<'s, T> {
        body
    }
}

/// A declared function and its source, whatever their signature.
enum Member {}
impl Hides for Member {
    type Parts<T: Ty, S: Ty, B: Ty, C: Ty> = (Val<'static, Cont<S>>, Definition<'static, Same, S>);
}

/// Which functions are being built on demand, as plain data.
#[derive(Default)]
pub(super) struct Demand {
    /// For each group in scope, outermost first: its variables, and the positions of those that wait.
    groups: RefCell<Vec<(Range<usize>, Agenda<usize>)>>,
    innermost: Cell<Option<VarId>>,
}

impl Demand {
    pub fn of<L>(b: &Scope<'_, L>) -> Rc<Demand> {
        Own::only(b)
    }
    pub fn is_building(&self, function: VarId) -> bool {
        self.innermost.get() == Some(function)
    }
    pub fn knows(&self, function: VarId) -> bool {
        self.group_of(function).is_some()
    }
    fn group_of(&self, function: VarId) -> Option<usize> {
        let groups = self.groups.borrow();
        let at = groups.partition_point(|(vars, _)| vars.end <= function.index());
        groups.get(at)?.0.contains(&function.index()).then_some(at)
    }
    /// The position of a function of the innermost group that is needed and has no body yet.
    fn next(&self, ledger: Ledger<'_>) -> Option<usize> {
        for function in ledger.newly_wanted() {
            if let Some(at) = self.group_of(function) {
                let (vars, agenda) = &mut self.groups.borrow_mut()[at];
                agenda.push(function.index() - vars.start);
            }
        }
        self.groups.borrow_mut().last_mut()?.1.pop()
    }
}

impl<'s, F: Stacked> Block<'s, Cps, F> {
    /// The source function that a value stands for, if [`Group::on_demand`] made it.
    pub fn known_function<S: Ty>(
        &self,
        function: Val<'s, Cont<S>>,
    ) -> Option<(Definition<'s, Same, S>, Callee)> {
        let (Ok(original) | Err(original)) = self.noted::<Originals, S>(function)?;
        Some((original, callee_at(self, function.id(), original)))
    }
    /// The source body of a label that is built on demand and does not loop, and whether nothing
    /// else mentions the label.
    pub fn known_label<T: Ty>(&self, label: Label<'s, F, T>) -> Option<(Body<'s, F, Same, T>, bool)> {
        let body = self.noted::<LabelBodies, T>(label)?.ok()?;
        Some((body, is_last_use(Ledger::of(self), label.id(), 0)))
    }
}

/// Gives a declared label its body, if anything goes to it.
fn define_if_used<'s, F: Stacked, T: Ty>(
    b: &mut Declared<'s, F>,
    pass: &mut impl Translator<From = Cps, To = Cps, Map = Id>,
    label: Label<'s, F, T>,
    body: Body<'s, F, Same, T>,
) {
    if Ledger::of(b).uses(label.id()) > 0 {
        b.define_label(label, |b, values| body.open(b, values).run_with(b, pass));
    }
}

impl<'s, F: Stacked, T: Ty> Join<'s, F, Same, T> {
    /// Runs the pass on the rest of the block, and then on the label's body if that is still needed.
    /// Meanwhile [`Block::known_label`] finds that body.
    pub fn on_demand<P: Translator<From = Cps, To = Cps, Map = Id>>(
        self,
        b: &mut Block<'s, Cps, F>,
        pass: &mut P,
    ) -> End<'s> {
        let (source, var) = binder(b, self.point(), 0);
        let (row, loops) = (self.params(b), Census::of(&source)[var].recursive);
        b.declare_label(row, |b, label| {
            let (body, rest) = self.open(b, label);
            if !loops {
                b.note::<LabelBodies, T>(label, Some(body));
            }
            let end = b.rest(|b| rest.run_with(b, pass));
            define_if_used(b, pass, label, body);
            end
        })
    }
}

impl<'s, F: Stacked, T: Ty> Body<'s, F, Same, HList![T]> {
    /// Makes this body a label for `head` to go to. The pass runs on it only if `head` does.
    /// Meanwhile [`Block::known_label`] finds it.
    pub fn as_label<P: Translator<From = Cps, To = Cps, Map = Id>>(
        self,
        b: &mut Block<'s, Cps, F>,
        pass: &mut P,
        head: impl for<'i> FnOnce(
            &mut Inner<'i, 's, Block<'i, Cps, F>>,
            &mut P,
            Label<'i, F, HList![T]>,
        ) -> End<'i>,
    ) -> End<'s> {
        let row = self.params(b);
        b.declare_label(row, |b, label| {
            b.note::<LabelBodies, HList![T]>(label, Some(self));
            let end = b.rest(|b| b.nested(|b| head(b, pass, label)));
            define_if_used(b, pass, label, self);
            end
        })
    }
}

/// The rest of a source block, just after functions that are built on demand.
pub struct Defined<'s, F> {
    /// The source of the rest.
    pub rest: Body<'s, F, Same, HNil>,
    join: Option<JoinPoint<'s, F>>,
}

impl<'s, F> Defined<'s, F> {
    /// The function, if just one was defined, it takes no type, and the rest mentions it more than
    /// once, each time in a call that goes on to one label that is in scope here.
    pub fn join_point(&self) -> Option<JoinPoint<'s, F>> {
        self.join
    }
}

impl<'s, F: Stacked, G: Ty> Group<'s, F, Same, G> {
    /// Builds the `rest` of the block, and then runs the pass on each function that is still needed.
    /// Meanwhile [`Block::known_function`] finds their definitions.
    ///
    /// It uses up what [`Ledger::newly_wanted`] would give.
    pub fn on_demand<P: Translator<From = Cps, To = Cps, Map = Id>>(
        self,
        b: &mut Block<'s, Cps, F>,
        pass: &mut P,
        rest: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, Cps, F>>, &mut P, Defined<'i, F>) -> End<'i>,
    ) -> End<'s> {
        let (types, demand) = (self.types(b), Demand::of(b));
        b.declare_functions(types, |b, copies| {
            let (originals, after) = self.open(b, copies.clone());
            let (mut members, mut last) = (Vec::with_capacity(copies.len()), 0);
            originals.each::<Definitions<Same>>(|index, original| {
                let copy = copies.get(index);
                members.push(member(b, copy, original));
                last = copy.id().index();
                original
            });
            demand.groups.borrow_mut().push((last + 1 - members.len()..last + 1, Agenda::default()));
            let end = b.rest(|b| {
                let only = if let [only] = members[..] { Some(only) } else { None };
                let join =
                    only.and_then(|only| only.with(|(copy, original)| JoinPoint::find(b, copy, original)));
                b.nested(|b| rest(b, pass, Defined { rest: after, join }))
            });
            let outer = demand.innermost.get();
            while let Some(position) = demand.next(Ledger::of(b)) {
                members[position].with(|(copy, original)| {
                    demand.innermost.set(Some(copy.id()));
                    let signature = original.signature(b);
                    let lambda =
                        b.lambda(signature, |b, params| original.enter(b).bind(b, params).run_with(b, pass));
                    b.define(copy, lambda);
                });
            }
            demand.innermost.set(outer);
            demand.groups.borrow_mut().pop();
            end
        })
    }
}

/// Notes that `copy` stands for `original`.
fn member<'s, F, S: Ty>(
    b: &mut Declared<'s, F>,
    copy: Val<'s, Cont<S>>,
    original: Definition<'s, Same, S>,
) -> Packed<'s, Member, Unit> {
    b.note::<Originals, S>(copy, Some(original));
    Packed::new::<S, S, S>((copy, original))
}
