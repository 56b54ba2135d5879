//! The checker's state: scopes, the limit on work, and what its messages share.

use super::Checked;
use super::syntax::{Comp, Name};
use super::terms::Goal;
use crate::cbuv::Cbuv;
use crate::deep;
use crate::front::{MAX_TYPES, Problem, Span, too_many_types, within_type_limit};
use crate::kernel::AnyProgram;
use crate::kernel::data::{Abbreviation, NodeId, Origin, RuleInfo, Store, TypeId, VarId};
use crate::kernel::tree::admit;
use crate::lang::cbuv::kinds::Kind;
use crate::lang::cbuv::rules as rule;
use crate::lang::print::{Notation, TypePrinter};
use crate::types::shape::Tag;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The work allowed for any program, and for each byte of it. Only complex variables need more than
/// the text's length, since each copies its arm once for each shape.
const WORK: usize = 2_000_000;
const WORK_PER_BYTE: usize = 16;

/// What a name for a value stands for.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Atomic(VarId),
    /// The structure that it is in this copy of its arm.
    Complex(NodeId),
}

#[derive(Clone)]
pub(super) enum TypeMeaning {
    Variable(VarId),
    /// With the kinds of its parameters, and its own.
    Abbreviation(Rc<(Abbreviation, Vec<Kind>, Kind)>),
}

/// Names, each of which may hide earlier ones.
pub(super) struct Names<'a, T> {
    meanings: FxHashMap<&'a str, Vec<T>>,
    trail: Vec<&'a str>,
}

impl<'a, T: Clone> Names<'a, T> {
    fn new() -> Self {
        Names { meanings: FxHashMap::default(), trail: Vec::new() }
    }
    pub fn bind(&mut self, name: &'a str, meaning: T) {
        if name != "_" {
            self.meanings.entry(name).or_default().push(meaning);
            self.trail.push(name);
        }
    }
    pub fn get(&self, name: Name<'_>, what: &str) -> Checked<T> {
        self.meanings.get(name.it).and_then(|meanings| meanings.last().cloned()).ok_or_else(|| {
            let problem = Problem::error(name.span, format!("no {what} named `{}` is in scope", name.it));
            problem.suggest(name.it, self.trail.iter().copied())
        })
    }
    fn truncate(&mut self, length: usize) {
        for name in self.trail.drain(length..) {
            self.meanings.entry(name).or_default().pop();
        }
    }
}

pub(super) struct Checker<'a> {
    pub store: Store,
    pub values: Names<'a, Meaning>,
    pub types: Names<'a, TypeMeaning>,
    pub kinds: FxHashMap<VarId, Kind>,
    /// The variables of quantifiers whose bodies do not mention them.
    pub vacuous: FxHashSet<VarId>,
    work_left: usize,
}

pub(super) fn check(program: Comp<'_>, length: usize) -> Checked<AnyProgram<Cbuv>> {
    let ((store, kinds, vacuous), work_left) = (Default::default(), WORK + WORK_PER_BYTE * length);
    let mut checker = Checker { store, values: Names::new(), types: Names::new(), kinds, vacuous, work_left };
    let body = checker.comp(program, &mut Goal::default())?;
    let ty = checker.type_of(body);
    let root = match checker.tag(ty) {
        Tag::Returner => checker.rule(rule::main::RULE, &[body]),
        Tag::Void => checker.rule(rule::main_run::RULE, &[body]),
        _ => {
            let message =
                format!("a program has type `Ret P` or `Void`, but this has type `{}`", checker.show(ty));
            return Err(Problem::error(program.span, message));
        }
    };
    admit(checker.store, root)
        .map_err(|error| Problem::error(program.span, format!("the kernel refused this: {error}")))
}

impl Checker<'_> {
    /// Checks a phrase, whose names go out of scope after it.
    pub fn within<T>(&mut self, span: Span, phrase: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        self.spend(1, span)?;
        let outer = (self.values.trail.len(), self.types.trail.len(), self.store.origin);
        self.store.origin = Origin { start: span.start, end: span.end };
        let result = within_type_limit(span, || deep(|| phrase(self)));
        self.values.truncate(outer.0);
        self.types.truncate(outer.1);
        self.store.origin = outer.2;
        result
    }

    pub fn spend(&mut self, work: usize, span: Span) -> Checked<()> {
        self.work_left = self.work_left.checked_sub(work).ok_or_else(|| {
            Problem::error(span, "this has too many shapes to write out")
                .note("each shape of an unboxed sum has its own copy of the code; box some of the sums")
        })?;
        if self.store.types.len() > MAX_TYPES { Err(too_many_types(span)) } else { Ok(()) }
    }

    pub fn rule(&mut self, rule: &'static RuleInfo, premises: &[NodeId]) -> NodeId {
        self.store.rule_node(rule, premises)
    }
    pub fn type_of(&self, node: NodeId) -> TypeId {
        self.store.node(node).ty
    }
    pub fn tag(&self, ty: TypeId) -> Tag {
        self.store.types.node(ty).tag
    }
    /// The first part of a type, if this former made it.
    pub fn inside(&self, tag: Tag, ty: TypeId) -> Option<TypeId> {
        (self.tag(ty) == tag).then(|| self.store.types.first(ty))
    }

    pub fn show(&self, ty: TypeId) -> String {
        TypePrinter::brief(&self.store, &[ty]).in_notation(Notation::Cbuv).ty(ty)
    }
    /// Requires a phrase to have the type that is expected of it, if any is.
    pub fn fit(&self, found: TypeId, expected: Option<TypeId>, span: Span) -> Checked<()> {
        let Some(expected) = expected.filter(|&expected| expected != found) else { return Ok(()) };
        let mut printer = TypePrinter::brief(&self.store, &[found, expected]).in_notation(Notation::Cbuv);
        let message =
            format!("this has type `{}`, but `{}` is expected", printer.ty(found), printer.ty(expected));
        Err(Problem::error(span, message))
    }
    /// The error for a phrase that has no type of the form that is expected.
    pub fn misfit(&self, span: Span, what: &str, expected: TypeId) -> Problem {
        Problem::error(span, format!("{what} does not fit the type `{}`", self.show(expected)))
    }
}
