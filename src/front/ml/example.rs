//! Finds a value that no arm of a match accepts, and writes it as a pattern.

use rustc_hash::{FxHashMap, FxHashSet};

use super::decision::{Key, Node, PlaceId, ROOT, Step, Tree};
use super::syntax::Literal;
use super::typed::PatKind;
use super::types::{DeclId, DeclKind, Types};

/// The most constructors that an example shows.
const MAX_NODES: usize = 60;

/// An unmatched value, and whether a guard had to fail for it to be unmatched.
pub(super) fn unmatched<'a>(types: &Types<'a>, tree: &Tree<'_, 'a>) -> Option<(String, bool)> {
    // The fewest guards that must fail for each node to fail.
    let mut guards: Vec<Option<usize>> = Vec::with_capacity(tree.nodes.len());
    for node in &tree.nodes {
        let least = node.children().filter_map(|child| guards[child]).min();
        guards.push(match node {
            Node::Fail => Some(0),
            Node::Leaf { .. } => least.map(|count| count + 1),
            Node::Switch { .. } => least,
        });
    }
    let guarded = guards[tree.root]? > 0;
    let mut example =
        Example { types, tree, facts: <_>::default(), relevant: <_>::default(), budget: MAX_NODES };
    let mut node = &tree.nodes[tree.root];
    while let Some(next) =
        node.children().filter(|&child| guards[child].is_some()).min_by_key(|&child| guards[child])
    {
        if let Node::Switch { place, cases, .. } = node {
            let case = cases.iter().find(|&&(_, target)| target == next);
            example.learn(*place, case.map_or_else(|| example.missing(*place, cases), |&(key, _)| key));
        }
        node = &tree.nodes[next];
    }
    Some((example.show(Some(ROOT), false), guarded))
}

struct Example<'e, 'p, 'a> {
    types: &'e Types<'a>,
    tree: &'e Tree<'p, 'a>,
    facts: FxHashMap<PlaceId, Key<'a>>,
    /// The places at or above a fact.
    relevant: FxHashSet<PlaceId>,
    budget: usize,
}

impl<'a> Example<'_, '_, 'a> {
    fn learn(&mut self, mut place: PlaceId, key: Key<'a>) {
        self.facts.insert(place, key);
        while self.relevant.insert(place) {
            place = self.tree.places[place].parent;
        }
    }

    fn is_char(&self, place: PlaceId) -> bool {
        matches!(self.tree.places[place].pat.kind, PatKind::Range(..) | PatKind::Literal(Literal::Char(_)))
    }

    /// A plain value that is none of the cases.
    fn missing(&self, place: PlaceId, cases: &[(Key<'a>, usize)]) -> Key<'a> {
        let candidate = |n: usize| match cases[0].0 {
            Key::Int(_) if self.is_char(place) => Key::Int((n as i64 + 97) % 256),
            Key::Int(_) => Key::Int(n as i64),
            Key::Float(_) => Key::Float((n as f64).to_bits() as i64),
            Key::String(_) => Key::String(&[b'*'; 64][..n.min(64)]),
        };
        let is_new = |key: &Key<'a>| cases.binary_search_by_key(key, |&(key, _)| key).is_err();
        (0..cases.len()).map(candidate).find(is_new).unwrap_or(candidate(cases.len()))
    }

    fn child(&self, place: Option<PlaceId>, step: Step) -> Option<PlaceId> {
        self.tree.children.get(&(place?, step)).copied()
    }

    fn parts(
        &mut self,
        place: Option<PlaceId>,
        count: usize,
        step: &dyn Fn(usize) -> Step,
        tight: bool,
    ) -> Vec<String> {
        (0..count).map(|at| self.show(self.child(place, step(at)), tight)).collect()
    }

    /// The pattern at a place, in parentheses if it is `tight` and has an operator or an argument.
    fn show(&mut self, place: Option<PlaceId>, tight: bool) -> String {
        let Some(at) = place.filter(|place| self.relevant.contains(place)) else { return "_".to_owned() };
        let Some(budget) = self.budget.checked_sub(1) else { return "...".to_owned() };
        self.budget = budget;
        let number = |this: &Self, place| match this.facts.get(&place) {
            Some(&Key::Int(n)) => n as usize,
            _ => 0,
        };
        let text = match (self.tree.places[at].pat.kind, self.facts.get(&at).map(|key| key.literal())) {
            (PatKind::Tuple(parts), _) => {
                return format!("({})", self.parts(place, parts.len(), &Step::Part, false).join(", "));
            }
            (PatKind::Array(_), _) => {
                let length = self.child(place, Step::Length).map_or(0, |length| number(self, length));
                return format!("[|{}|]", self.parts(place, length, &Step::Item, false).join("; "));
            }
            (PatKind::View(..), _) => {
                let forced = self.child(self.child(place, Step::Payload(0)), Step::Part(0));
                format!("lazy {}", self.show(forced, true))
            }
            (PatKind::Construct(DeclId::EXN, ..), _) => "_".to_owned(),
            (PatKind::Construct(decl, ..), _) => self.constructor(at, decl, number(self, at)),
            (_, Some(Literal::Int(n))) if self.is_char(at) => {
                return format!("'{}'", (n as u8).escape_ascii());
            }
            (_, Some(Literal::Int(n))) => n.to_string(),
            (_, Some(Literal::Float(x))) => format!("{x:?}"),
            (_, Some(Literal::String(bytes))) => return format!("\"{}\"", bytes.escape_ascii()),
            _ => "_".to_owned(),
        };
        if tight && !text.starts_with('{') && text.contains([' ', '-']) { format!("({text})") } else { text }
    }

    fn constructor(&mut self, place: PlaceId, decl: DeclId, index: usize) -> String {
        let (kind, ctors) = (self.types[decl].kind, self.types[decl].ctors);
        let (ctor, payload) = (ctors[index], self.child(Some(place), Step::Payload(index)));
        let (count, tight) = (ctor.fields.len(), kind == DeclKind::Variant && ctor.fields.len() == 1);
        if decl == DeclId::LIST && count == 2 {
            let head = self.show(self.child(payload, Step::Part(0)), true);
            return format!("{head} :: {}", self.show(self.child(payload, Step::Part(1)), false));
        }
        let args = match ctors {
            [_] => self.parts(Some(place), count, &|at| Step::Field(decl, at), tight),
            _ => self.parts(payload, count, &Step::Part, tight),
        };
        match &args[..] {
            _ if kind == DeclKind::Record => {
                let known = ctor.fields.iter().zip(&args).filter(|(_, arg)| *arg != "_");
                let fields: Vec<_> = known.map(|(field, arg)| format!("{} = {arg}", field.name)).collect();
                format!("{{{}{}}}", fields.join("; "), if fields.len() < count { "; _" } else { "" })
            }
            [] => ctor.name.to_owned(),
            [arg] => format!("{} {arg}", ctor.name),
            _ => format!("{} ({})", ctor.name, args.join(", ")),
        }
    }
}
