//! Smaller and smaller programs, each one edit away from the last that failed a test.
//!
//! An edit is made on plain data, and may be ill typed: as for a front end, the kernel checks the result.
//! It may change what the program does, too. Only the test says whether it is kept.

mod constant;
mod copy;
mod edit;
mod handlers;
mod retype;

use super::generate::Answer;
use crate::kernel::data::{Kind, Literal, NodeId, Store, TypeId};
use crate::types::shape::Tag;
use crate::{AnyProgram, Options, ValueKind, sf::Sf};
use std::collections::VecDeque;
use {copy::edited, edit::Edit, retype::Retyping};

/// How many of the terms inside a term are tried in its place, nearest first. Each number is used until
/// it stops helping. With the first, no other edit is tried, since the program is large.
const BREADTHS: [usize; 3] = [3, 8, 64];
/// Shrinking stops once it has copied this many nodes in all.
const MOST_WORK: usize = 1_000_000;

/// Goes round the program's terms, outermost first, until a whole round has changed nothing.
pub(super) struct Shrinker {
    program: AnyProgram<Sf>,
    answer: Answer,
    may_print: bool,
    /// The breadth in use, and then the later ones.
    breadths: &'static [usize],
    work: usize,
    /// How many terms come before the one that is being edited. Most edits leave those as they are.
    position: usize,
    /// The edits of that term that are yet to be tried, once they have been listed.
    edits: Option<(NodeId, std::vec::IntoIter<Edit>)>,
    has_changed: bool,
}

impl Shrinker {
    pub fn new(program: AnyProgram<Sf>, answer: Answer, may_print: bool) -> Shrinker {
        Shrinker {
            program,
            answer,
            may_print,
            breadths: &BREADTHS,
            work: 0,
            position: 0,
            edits: None,
            has_changed: false,
        }
    }

    /// Goes on from the latest candidate.
    pub fn adopt(&mut self, program: AnyProgram<Sf>) {
        (self.program, self.edits, self.has_changed) = (program, None, true);
    }

    fn edits(&self, term: NodeId) -> Vec<Edit> {
        let store = &*self.program.data().store;
        let breadth = self.breadths[0];
        let may_change_type = term == store.root() && self.answer == Answer::Any;
        let fits = |part: &NodeId| may_change_type || store.node(*part).ty == store.node(term).ty;
        let mut parts: Vec<_> = inside(store, term).filter(fits).take(breadth).collect();
        parts.sort_by_key(|&part| store.size(part));
        let others = inside(store, term).filter(|part| !fits(part)).take(breadth / 2);

        let mut edits = vec![Edit::Constant(false)];
        edits.extend(parts.into_iter().map(Edit::Part));
        if breadth == BREADTHS[0] {
            return edits;
        }
        edits.extend([Edit::Constant(true), Edit::Reduce]);
        edits.extend([b'a', b'b'].map(Edit::Print).into_iter().filter(|_| self.may_print));
        let is_branch = |&part: &NodeId| matches!(store.kind(part), Kind::Rule(rule, _) if matches!(rule.name, "if0" | "case"));
        edits.extend(inside(store, term).filter(is_branch).take(breadth / 4).map(Edit::Branch));
        edits.extend(others.map(Edit::Run));
        edits.extend(retypings(store, store.node(term).ty).map(Edit::Retype));
        edits.extend(self.value(term).map(Edit::Literal));
        if let Some(Kind::Rec { vars, .. }) = store.parts(term).next().map(|group| store.kind(group)) {
            edits.extend(store.slice(vars).iter().copied().map(Edit::Undefine));
        }
        edits
    }

    /// What a term gives when it is run alone, if that is a literal.
    fn value(&self, term: NodeId) -> Option<Literal> {
        let store = &*self.program.data().store;
        store.types.node(store.node(term).ty).tag.is_leaf().then_some(())?;
        let options = Options { max_steps: Some(10_000), max_heap: 1 << 20, ..<_>::default() };
        let alone = edited(store, store.root(), &Edit::Part(term), |_| true)?;
        match alone.typed().interpret(&options, &mut std::io::sink()).ok()?.value.kind() {
            ValueKind::Int(n) => Some(Literal::Int(n)),
            ValueKind::Float(x) if !x.is_nan() => Some(Literal::Float(x)),
            ValueKind::Str(bytes) => Some(Literal::Str(bytes.into())),
            _ => None,
        }
    }
}

impl Iterator for Shrinker {
    type Item = AnyProgram<Sf>;

    fn next(&mut self) -> Option<AnyProgram<Sf>> {
        let store = self.program.data().store.clone();
        let limit = weight(&store);
        while self.work < MOST_WORK {
            if let Some((term, edits)) = &mut self.edits {
                for edit in edits {
                    self.work += store.size(store.root());
                    if let Some(lighter) =
                        edited(&store, *term, &edit, |new| weight(new) < limit && handlers::are_whole(new))
                    {
                        return Some(lighter);
                    }
                }
                (self.position, self.edits) = (self.position + 1, None);
            }
            match store.walk(store.root()).filter(|&node| is_expression(&store, node)).nth(self.position) {
                Some(term) => self.edits = Some((term, self.edits(term).into_iter())),
                None if std::mem::take(&mut self.has_changed) => self.position = 0,
                None if self.breadths.len() > 1 => (self.position, self.breadths) = (0, &self.breadths[1..]),
                None => break,
            }
        }
        None
    }
}

fn retypings(store: &Store, old: TypeId) -> impl Iterator<Item = Retyping> {
    let node = store.types.node(old);
    let width = if let Tag::Tuple | Tag::Sum = node.tag { store.types.items(node.first).count() } else { 0 };
    // Pairs and Booleans read better than anything narrower.
    let narrowings = (0..width as u32).filter(move |_| width > 2).map(Some);
    (old != TypeId::INT)
        .then_some(None)
        .into_iter()
        .chain(narrowings)
        .map(move |without| Retyping { old, without })
}

fn is_expression(store: &Store, node: NodeId) -> bool {
    match store.kind(node) {
        Kind::Rule(rule, _) => !matches!(rule.name, "abs" | "ty_abs"),
        kind => matches!(kind, Kind::Var(_)),
    }
}

/// The expressions inside a term, breadth first.
fn inside(store: &Store, term: NodeId) -> impl Iterator<Item = NodeId> {
    let mut work: VecDeque<_> = store.parts(term).collect();
    let nodes = std::iter::from_fn(move || work.pop_front().inspect(|&node| work.extend(store.parts(node))));
    nodes.filter(|&node| is_expression(store, node))
}

/// Of the terms, and then of their types. Each step lowers it, so shrinking ends.
///
/// A variable outweighs a literal, so that its binder can go.
fn weight(store: &Store) -> (usize, usize) {
    let of_node = |node| match store.kind(node) {
        Kind::Var(_) => 7,
        Kind::Rule(..) => 4,
        Kind::Bind { .. } => 1,
        Kind::Rec { .. } => 8,
        Kind::Literal(at) => match &store.literals[at] {
            Literal::Int(n) => n.cast_unsigned().min(2) as usize,
            Literal::Float(x) => [0., 1.].iter().position(|simple| simple == x).unwrap_or(2),
            Literal::Str(bytes) => bytes.len().min(2),
        },
        _ => 0,
    };
    // A type's parts come before it in the table.
    let mut of_type: Vec<usize> = Vec::new();
    for ty in (0..store.types.len()).map(TypeId::new) {
        let node = store.types.node(ty);
        let parts =
            if node.tag.is_leaf() { 0 } else { of_type[node.first].saturating_add(of_type[node.second]) };
        of_type.push(parts.saturating_add(usize::from(ty != TypeId::INT)));
    }
    let add = |(terms, types): (usize, usize), node| {
        (terms + of_node(node), types.saturating_add(of_type[store.node(node).ty]))
    };
    store.walk(store.root()).fold((0, 0), add)
}
