//! Compiles patterns to a decision tree in which equal subtrees are one node.
//!
//! A row is what remains of an arm: the tests that it still needs, and the variables bound so far.
//! The first row's first test is made, and the rows are sorted by its outcomes. No path tests a
//! place twice, so a path to [`Node::Fail`] describes a value that no arm matches.

use std::collections::BTreeMap;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::syntax::Literal;
use super::typed::{Pat, PatKind, VarId};
use super::types::{DeclId, Types};
use crate::deep;

pub(super) type NodeId = usize;
pub(super) type PlaceId = usize;

/// The place of the whole value.
pub(super) const ROOT: PlaceId = 0;
/// The node [`Node::Fail`].
pub(super) const FAIL: NodeId = 0;

/// How a place is reached from its parent.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Step {
    Root,
    /// Of a tuple or a payload.
    Part(usize),
    /// Of a type with one constructor.
    Field(DeclId, usize),
    /// The arguments of a constructor, once a test has found it; or the result of a view.
    Payload(usize),
    Length,
    Item(usize),
}

/// A part of the value that is matched.
pub(super) struct Place<'p, 'a> {
    pub parent: PlaceId,
    pub step: Step,
    /// The root or payload from which it is reached with no further test of a constructor.
    pub anchor: PlaceId,
    /// A pattern that stands here, and takes the value apart if any does. A payload or a length
    /// has its parent's.
    pub pat: &'p Pat<'a>,
}

/// An outcome of a test. A constructor, a character and a length are integers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Key<'a> {
    Int(i64),
    /// Encoded so that it sorts as the float does.
    Float(i64),
    String(&'a [u8]),
}

impl<'a> Key<'a> {
    fn new(literal: Literal<'a>) -> Self {
        match literal {
            Literal::Int(n) => Key::Int(n),
            Literal::Char(c) => Key::Int(c.into()),
            Literal::Float(x) if x < 0.0 => Key::Float(-(x.abs().to_bits() as i64)),
            Literal::Float(x) => Key::Float(x.abs().to_bits() as i64),
            Literal::String(bytes) => Key::String(bytes),
        }
    }

    pub fn literal(self) -> Literal<'a> {
        match self {
            Key::Int(n) => Literal::Int(n),
            Key::Float(code) => Literal::Float(f64::from_bits(code.unsigned_abs()).copysign(code as f64)),
            Key::String(bytes) => Literal::String(bytes),
        }
    }
}

pub(super) enum Node<'a> {
    Fail,
    /// Runs an arm, or goes on to `otherwise` if it has a guard and that fails.
    Leaf {
        arm: usize,
        binds: Vec<(VarId, PlaceId)>,
        otherwise: Option<NodeId>,
    },
    /// The cases are sorted. There is no default if they cover the type.
    Switch {
        place: PlaceId,
        of: Option<DeclId>,
        cases: Vec<(Key<'a>, NodeId)>,
        default: Option<NodeId>,
    },
}

/// A node comes after its children.
pub(super) struct Tree<'p, 'a> {
    pub nodes: Vec<Node<'a>>,
    pub root: NodeId,
    pub places: Vec<Place<'p, 'a>>,
    pub children: FxHashMap<(PlaceId, Step), PlaceId>,
}

/// The tree for some patterns, each marked if its arm has a guard, or `None` if it would be huge.
pub(super) fn tree<'p, 'a>(types: &Types<'a>, arms: &[(&'p Pat<'a>, bool)]) -> Option<Tree<'p, 'a>> {
    let root = Place { parent: ROOT, step: Step::Root, anchor: ROOT, pat: arms[0].0 };
    let tree =
        Tree { nodes: vec![Node::Fail], root: FAIL, places: vec![root], children: FxHashMap::default() };
    let (tests, binds, pats, solved) = Default::default();
    let mut builder = Builder { types, arms, tree, tests, binds, pats, solved, work: 0 };
    let start = |(arm, &(pat, _))| builder.require(Row { arm, tests: NIL, binds: NIL }, ROOT, pat);
    let rows = arms.iter().enumerate().map(start).collect();
    builder.tree.root = builder.solve(rows);
    (builder.work <= MAX_WORK).then_some(builder.tree)
}

/// The most rows that may be sorted for one match. Some matches need exponentially many.
pub(super) const MAX_WORK: usize = 20_000_000;

const NIL: usize = 0;

/// Hash-consed lists, so that rows share their tails and compare in constant time.
#[derive(Default)]
struct Lists<T> {
    cells: Vec<(T, usize)>,
    interned: FxHashMap<(T, usize), usize>,
}

impl<T: Copy + Eq + Hash> Lists<T> {
    fn cons(&mut self, head: T, tail: usize) -> usize {
        *self.interned.entry((head, tail)).or_insert_with(|| {
            self.cells.push((head, tail));
            self.cells.len()
        })
    }

    fn iter(&self, list: usize) -> impl Iterator<Item = (T, usize)> {
        let cell = |list: usize| list.checked_sub(1).map(|at| self.cells[at]);
        std::iter::successors(cell(list), move |&(_, tail)| cell(tail))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Row {
    arm: usize,
    tests: usize,
    binds: usize,
}

struct Builder<'t, 'p, 'a> {
    types: &'t Types<'a>,
    arms: &'t [(&'p Pat<'a>, bool)],
    tree: Tree<'p, 'a>,
    /// A test is a place and the address of a pattern, which is a key of `pats`.
    tests: Lists<(PlaceId, usize)>,
    pats: FxHashMap<usize, &'p Pat<'a>>,
    binds: Lists<(usize, PlaceId)>,
    solved: FxHashMap<Vec<Row>, NodeId>,
    work: usize,
}

impl<'p, 'a> Builder<'_, 'p, 'a> {
    fn child(&mut self, parent: PlaceId, step: Step, pat: &'p Pat<'a>) -> PlaceId {
        let places = &mut self.tree.places;
        *self.tree.children.entry((parent, step)).or_insert_with(|| {
            let anchor = if let Step::Payload(_) = step { places.len() } else { places[parent].anchor };
            places.push(Place { parent, step, anchor, pat });
            places.len() - 1
        })
    }

    /// Puts at the front of a row what it takes for the value at `place` to match `pat`.
    fn require(&mut self, mut row: Row, mut place: PlaceId, pat: &'p Pat<'a>) -> Row {
        match pat.kind {
            PatKind::Any => return row,
            PatKind::Var(var) => return Row { binds: self.binds.cons((var.0, place), row.binds), ..row },
            PatKind::Alias(inner, var) => {
                row.binds = self.binds.cons((var.0, place), row.binds);
                return deep(|| self.require(row, place, inner));
            }
            PatKind::Or(_) => {}
            _ => self.tree.places[place].pat = pat,
        }
        match pat.kind {
            PatKind::Tuple(parts) => return self.require_all(row, place, parts, &Step::Part),
            PatKind::Construct(decl, _, fields) if self.types[decl].ctors.len() == 1 => {
                return self.require_all(row, place, fields, &|at| Step::Field(decl, at));
            }
            PatKind::Array(items) => {
                row = self.require_all(row, place, items, &Step::Item);
                place = self.child(place, Step::Length, pat);
            }
            _ => {}
        }
        let address = std::ptr::from_ref(pat).addr();
        self.pats.insert(address, pat);
        Row { tests: self.tests.cons((place, address), row.tests), ..row }
    }

    fn require_all(
        &mut self,
        row: Row,
        parent: PlaceId,
        pats: &'p [Pat<'a>],
        step: &dyn Fn(usize) -> Step,
    ) -> Row {
        pats.iter().enumerate().rev().fold(row, |row, (at, pat)| {
            let place = self.child(parent, step(at), pat);
            deep(|| self.require(row, place, pat))
        })
    }

    /// Whether `outer` is `place` or holds it, with no constructor to test between them.
    fn holds(&self, outer: PlaceId, mut place: PlaceId) -> bool {
        let anchor = self.tree.places[place].anchor;
        while place > outer && place != anchor {
            place = self.tree.places[place].parent;
        }
        place == outer
    }

    /// Takes out of a row its test of `place`, or an or-pattern that may hide one.
    fn take_test(&mut self, row: &mut Row, place: PlaceId) -> Option<(PlaceId, &'p Pat<'a>)> {
        let mut before = Vec::new();
        let ((at, address), tail) = self.tests.iter(row.tests).find(|&(test @ (at, address), _)| {
            before.push(test);
            at == place || matches!(self.pats[&address].kind, PatKind::Or(_)) && self.holds(at, place)
        })?;
        row.tests = before.into_iter().rev().skip(1).fold(tail, |tail, test| self.tests.cons(test, tail));
        Some((at, self.pats[&address]))
    }

    /// Adds a row, unless one before it is sure to be taken.
    fn offer(&mut self, rows: &mut Vec<Row>, row: Row) {
        self.work += 1;
        if rows.last().is_none_or(|last| *last != row && (last.tests != NIL || self.arms[last.arm].1)) {
            rows.push(row);
        }
    }

    fn solve(&mut self, rows: Vec<Row>) -> NodeId {
        if rows.is_empty() || self.work > MAX_WORK {
            return FAIL;
        }
        if let Some(&node) = self.solved.get(&rows) {
            return node;
        }
        let node = deep(|| self.solve_afresh(&rows));
        self.solved.insert(rows, node);
        node
    }

    fn solve_afresh(&mut self, rows: &[Row]) -> NodeId {
        let Some(((place, address), tests)) = self.tests.iter(rows[0].tests).next() else {
            return self.leaves(rows);
        };
        let pat = self.pats[&address];
        let PatKind::Or(sides) = pat.kind else { return self.switch(rows, place, pat) };
        let mut expanded: Vec<_> =
            sides.iter().map(|side| self.require(Row { tests, ..rows[0] }, place, side)).collect();
        expanded.extend(&rows[1..]);
        self.work += expanded.len();
        self.solve(expanded)
    }

    /// The leading rows that need no test, each falling to the next if its guard fails.
    fn leaves(&mut self, mut rows: &[Row]) -> NodeId {
        let (mut taken, mut guarded) = (Vec::new(), true);
        while let Some(&row) = rows.first().filter(|row| guarded && row.tests == NIL) {
            guarded = self.arms[row.arm].1;
            taken.push(row);
            // A failed guard is not tried again with the other side of an or-pattern.
            rows = &rows[rows.iter().take_while(|other| other.arm == row.arm).count()..];
        }
        let mut next = guarded.then(|| self.solve(rows.to_vec()));
        for row in taken.into_iter().rev() {
            let mut binds: Vec<_> =
                self.binds.iter(row.binds).map(|((var, place), _)| (VarId(var), place)).collect();
            binds.sort_unstable();
            next = Some(self.add(Node::Leaf { arm: row.arm, binds, otherwise: next }));
        }
        next.unwrap_or(FAIL)
    }

    fn add(&mut self, node: Node<'a>) -> NodeId {
        self.tree.nodes.push(node);
        self.tree.nodes.len() - 1
    }

    fn switch(&mut self, rows: &[Row], place: PlaceId, first: &Pat<'a>) -> NodeId {
        let (mut cases, mut default) = (BTreeMap::<Key<'a>, Vec<Row>>::new(), Vec::new());
        let mut pending: Vec<_> = rows.iter().rev().copied().collect();
        while let Some(mut row) = pending.pop() {
            let Some((at, pat)) = self.take_test(&mut row, place) else {
                cases.values_mut().chain([&mut default]).for_each(|rows| self.offer(rows, row));
                if self.work > MAX_WORK || row.tests == NIL && !self.arms[row.arm].1 {
                    break;
                }
                continue;
            };
            let keys = match pat.kind {
                PatKind::Or(sides) => {
                    pending.extend(sides.iter().rev().map(|side| self.require(row, at, side)));
                    continue;
                }
                PatKind::Construct(_, ctor, args) => {
                    let payload = self.child(place, Step::Payload(ctor), pat);
                    row = self.require_all(row, payload, args, &Step::Part);
                    vec![Key::Int(ctor as i64)]
                }
                PatKind::View(_, inner) => {
                    let result = self.child(place, Step::Payload(0), pat);
                    row = self.require_all(row, result, std::slice::from_ref(inner), &Step::Part);
                    vec![Key::Int(0)]
                }
                PatKind::Literal(literal) => vec![Key::new(literal)],
                PatKind::Range(low, high) => (low..=high).map(|c| Key::Int(c.into())).collect(),
                PatKind::Array(items) => vec![Key::Int(items.len() as i64)],
                // `require` has taken these apart.
                PatKind::Any | PatKind::Var(_) | PatKind::Alias(..) | PatKind::Tuple(_) => continue,
            };
            for key in keys {
                self.offer(cases.entry(key).or_insert_with(|| default.clone()), row);
                self.work += default.len();
            }
        }
        let (of, count) = match first.kind {
            PatKind::Construct(decl, ..) => {
                (Some(decl).filter(|_| !self.types[decl].is_numbered()), self.types[decl].ctors.len())
            }
            PatKind::Literal(Literal::Char(_)) | PatKind::Range(..) => (None, 256),
            PatKind::View(..) => (None, 1),
            _ => (None, usize::MAX),
        };
        // A `case` lists every constructor, and each arm costs more than a row.
        self.work += of.map_or(0, |_| 16 * count);
        let default = (cases.len() < count).then(|| self.solve(default));
        let cases = cases.into_iter().map(|(key, rows)| (key, self.solve(rows))).collect();
        self.add(Node::Switch { place, of, cases, default })
    }
}

impl Node<'_> {
    pub fn children(&self) -> impl Iterator<Item = NodeId> {
        let (cases, last) = match self {
            Node::Fail => (&[][..], None),
            Node::Leaf { otherwise, .. } => (&[][..], *otherwise),
            Node::Switch { cases, default, .. } => (&cases[..], *default),
        };
        cases.iter().map(|&(_, node)| node).chain(last)
    }
}
