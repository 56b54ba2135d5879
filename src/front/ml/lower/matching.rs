//! Turns a decision tree into `case`s and binary searches. An arm, a guard or a subtree that is
//! reached in several ways becomes a local function, which the optimiser makes a join point.

use rustc_hash::FxHashMap;

use super::Lower;
use super::build::Lets;
use super::compare::twin;
use crate::Op;
use crate::deep;
use crate::front::ast::{Expr, ExprId, Name, Type, TypeId};
use crate::front::ml::decision::{self, FAIL, Key, MAX_WORK, Node, NodeId, PlaceId, ROOT, Step, Tree};
use crate::front::ml::declared::Known;
use crate::front::ml::example::unmatched;
use crate::front::ml::typed::{Pat, PatKind, Term, TermKind, VarId};
use crate::front::ml::types::{DeclId, Ty};
use crate::front::{Problem, Span};

/// The most ranges of literals that are tested one after another.
const MAX_LINEAR: usize = 3;

/// An arm whose guard and body have been translated.
pub(super) struct Clause<'p, 'a> {
    pub pat: &'p Pat<'a>,
    pub guard: Option<ExprId>,
    pub body: ExprId,
}

/// What is matched.
pub(super) enum Subject {
    Named(Name),
    Value(ExprId),
    /// A tuple that is built only if a pattern names the whole of it.
    Parts(Lets, Vec<Name>),
}

impl<'a> Lower<'_, 'a> {
    /// OCaml evaluates the tuple of `match a, b with` from the left, unlike any other.
    pub(super) fn subject(&mut self, term: &Term<'a>, from_left: bool) -> Subject {
        let TermKind::Tuple(parts) = term.kind else { return Subject::Value(self.term(term)) };
        let mut lets = Vec::new();
        let names = self.terms(parts).into_iter().map(|part| self.out.name(part, &mut lets)).collect();
        if !from_left {
            lets.reverse();
        }
        Subject::Parts(lets, names)
    }

    /// A match whose result has the type `result`. Warnings go to `place`, if there is one.
    pub(super) fn matching(
        &mut self,
        subject: Subject,
        clauses: &[Clause<'_, 'a>],
        result: Ty,
        place: Option<Span>,
    ) -> ExprId {
        if let [Clause { pat, guard: None, body }] = *clauses {
            match (pat.kind, &subject) {
                (PatKind::Any | PatKind::Construct(DeclId::UNIT, ..), &Subject::Value(value)) => {
                    return self.statement(value, pat.ty, body);
                }
                (PatKind::Var(var), &Subject::Value(value)) => {
                    let name = self.name(var);
                    return self.out.let_(name, value, body);
                }
                (PatKind::Var(var), &Subject::Named(name)) if self.name(var) == name => return body,
                _ => {}
            }
        }
        let span = place.unwrap_or(clauses[0].pat.span);
        let arms: Vec<_> = clauses.iter().map(|clause| (clause.pat, clause.guard.is_some())).collect();
        let Some(tree) = decision::tree(&self.types, &arms) else {
            let message = format!("compiling this match takes more than the limit of {MAX_WORK} steps");
            self.errors.push(Problem::error(span, message).note("split it into nested matches"));
            return clauses[0].body;
        };
        let (mut lets, mut names) = (Vec::new(), FxHashMap::default());
        let mut parts = Vec::new();
        match subject {
            Subject::Named(name) => _ = names.insert(ROOT, name),
            Subject::Value(value) => _ = names.insert(ROOT, self.out.name(value, &mut lets)),
            Subject::Parts(bound, named) => (lets, parts) = (bound, named),
        }
        let (joins, arms) = Default::default();
        let mut emitter =
            Emitter { lower: self, tree: &tree, clauses, result, span, parts, names, joins, arms };
        let reached = emitter.share(&mut lets);
        let body = emitter.jump(tree.root);
        if place.is_some() {
            self.warn(&tree, clauses, &reached, span);
        }
        self.out.lets(lets, body)
    }

    fn warn(&mut self, tree: &Tree<'_, 'a>, clauses: &[Clause<'_, 'a>], reached: &[usize], span: Span) {
        if let Some((example, guarded)) = unmatched(&self.types, tree) {
            let warning =
                Problem::warning(span, format!("this match is not exhaustive: `{example}` is not matched"));
            self.warnings.push(if guarded {
                warning.note("an arm with a guard may match it")
            } else {
                warning
            });
        }
        let unused = clauses.iter().zip(reached).filter(|(_, count)| **count == 0);
        self.warnings
            .extend(unused.map(|(clause, _)| Problem::warning(clause.pat.span, "this arm is never used")));
    }
}

/// A run of literals, and where it leads.
type Range<'a> = (Key<'a>, Key<'a>, NodeId);

fn ranges<'a>(cases: &[(Key<'a>, NodeId)]) -> Vec<Range<'a>> {
    let adjacent = |a: &(Key<'a>, NodeId), b: &(Key<'a>, NodeId)| {
        a.1 == b.1 && matches!((a.0, b.0), (Key::Int(m), Key::Int(n)) if m + 1 == n)
    };
    cases.chunk_by(adjacent).map(|run| (run[0].0, run[run.len() - 1].0, run[0].1)).collect()
}

struct Emitter<'e, 's, 'p, 'a> {
    lower: &'e mut Lower<'s, 'a>,
    tree: &'e Tree<'p, 'a>,
    clauses: &'e [Clause<'p, 'a>],
    result: Ty,
    span: Span,
    /// The parts of the subject, if it is a tuple that has not been built.
    parts: Vec<Name>,
    /// The variables that hold the subject and the payloads.
    names: FxHashMap<PlaceId, Name>,
    /// The function of each shared node, and the payloads that it takes.
    joins: FxHashMap<NodeId, (Name, Vec<PlaceId>)>,
    /// The functions of each shared arm's guard and body, which take the arm's variables.
    arms: FxHashMap<usize, (Option<Name>, Name)>,
}

impl<'a> Emitter<'_, '_, '_, 'a> {
    /// How many times the code for each node would be written, if its parents' were written once.
    fn uses(&self) -> Vec<usize> {
        let mut uses = vec![0; self.tree.nodes.len()];
        uses[self.tree.root] = 1;
        for node in &self.tree.nodes {
            match node {
                Node::Switch { of: None, cases, default, .. } => {
                    let ranges = ranges(cases);
                    ranges.iter().for_each(|&(_, _, target)| uses[target] += 1);
                    default.iter().for_each(|&target| uses[target] += ranges.len().div_ceil(MAX_LINEAR));
                }
                Node::Switch { of: Some(decl), cases, default, .. } => {
                    cases.iter().for_each(|&(_, target)| uses[target] += 1);
                    let others = self.lower.types[*decl].ctors.len() - cases.len();
                    default.iter().for_each(|&target| uses[target] += others);
                }
                _ => node.children().for_each(|child| uses[child] += 1),
            }
        }
        uses
    }

    /// Defines a function for everything that is shared. Gives the number of ways to each arm.
    fn share(&mut self, lets: &mut Lets) -> Vec<usize> {
        let (tree, uses) = (self.tree, self.uses());
        // A leaf with no guard is only a call, so it is repeated.
        let is_join = |id: NodeId| uses[id] > 1 && tree.nodes[id].children().next().is_some();
        let mut reached = vec![0; self.clauses.len()];
        for (id, node) in tree.nodes.iter().enumerate() {
            let Node::Leaf { arm, binds, .. } = node else { continue };
            reached[*arm] += if is_join(id) { 1 } else { uses[id] };
            if reached[*arm] > 1 && !self.arms.contains_key(arm) {
                let Clause { guard, body, .. } = self.clauses[*arm];
                let bool = self.lower.types.named(DeclId::BOOL, &[]);
                let guard = guard.map(|guard| self.arm_function("guard", binds, guard, bool, lets));
                let body = self.arm_function("arm", binds, body, self.result, lets);
                self.arms.insert(*arm, (guard, body));
            }
        }
        let Some(last) = (0..tree.nodes.len()).rfind(|&id| is_join(id)) else { return reached };
        let mut needs: Vec<Vec<PlaceId>> = Vec::new();
        for (id, node) in tree.nodes[..=last].iter().enumerate() {
            let mut payloads: Vec<_> =
                node.children().flat_map(|child| needs[child].iter().copied()).collect();
            match node {
                Node::Fail => {}
                Node::Leaf { binds, .. } => {
                    payloads.extend(binds.iter().map(|&(_, at)| tree.places[at].anchor))
                }
                Node::Switch { place, .. } => {
                    payloads.retain(|&payload| tree.places[payload].parent != *place);
                    payloads.push(tree.places[*place].anchor);
                }
            }
            payloads.retain(|&payload| payload != ROOT);
            payloads.sort_unstable();
            payloads.dedup();
            if is_join(id) {
                let params: Vec<_> =
                    payloads.iter().map(|&at| (self.payload(at), self.payload_type(at))).collect();
                let body = self.node(id);
                let name = self.lower.join_point("rest", &params, body, self.result, lets);
                self.joins.insert(id, (name, payloads.clone()));
            }
            needs.push(payloads);
        }
        reached
    }

    fn arm_function(
        &mut self,
        hint: &str,
        binds: &[(VarId, PlaceId)],
        body: ExprId,
        ty: Ty,
        lets: &mut Lets,
    ) -> Name {
        let param =
            |&(var, _): &(VarId, PlaceId)| (self.lower.name(var), self.lower.ty(self.lower.vars[var.0].ty));
        let params: Vec<_> = binds.iter().map(param).collect();
        self.lower.join_point(hint, &params, body, ty, lets)
    }

    fn payload(&mut self, place: PlaceId) -> Name {
        *self.names.entry(place).or_insert_with(|| self.lower.out.ast.fresh("args"))
    }

    fn payload_type(&mut self, place: PlaceId) -> TypeId {
        let pat = self.tree.places[place].pat;
        let args: Vec<_> = pat.parts().iter().map(|arg| arg.ty).collect();
        if let PatKind::Construct(decl, ctor, _) = pat.kind {
            return self.lower.payload_type(decl, ctor, &args);
        }
        let result = self.lower.ty(args[0]);
        self.lower.out.ty(Type::Tuple(vec![result]))
    }

    /// The value at a place. It is loaded where it is needed, and not before.
    fn load(&mut self, id: PlaceId) -> ExprId {
        let place = &self.tree.places[id];
        let parent = |this: &mut Self| deep(|| this.load(place.parent));
        let (parent_ty, ty) = (self.tree.places[place.parent].pat.ty, place.pat.ty);
        match place.step {
            Step::Root if !self.parts.is_empty() => {
                let parts = self.parts.iter().map(|&name| self.lower.out.var(name)).collect();
                self.lower.tuple(parts)
            }
            Step::Part(at) if place.parent == ROOT && !self.parts.is_empty() => {
                self.lower.out.var(self.parts[at])
            }
            Step::Root | Step::Payload(_) => {
                let name = self.payload(id);
                self.lower.out.var(name)
            }
            Step::Part(at) => {
                let (tuple, holder) = (parent(self), &self.tree.places[place.parent]);
                match (holder.step, holder.pat.kind) {
                    (Step::Payload(ctor), PatKind::Construct(decl, ..)) => {
                        self.lower.part(tuple, decl, ctor, at, ty)
                    }
                    _ => self.lower.out.expr(Expr::Proj(tuple, at)),
                }
            }
            Step::Field(_, at) => {
                let record = parent(self);
                self.lower.field(record, parent_ty, at, ty)
            }
            Step::Length => {
                let (array, item) = (parent(self), self.lower.item_type(parent_ty));
                self.lower.prim_at(Op::ArrayLength, item, [array])
            }
            Step::Item(at) => {
                let operands = [parent(self), self.lower.out.int(at as i64)];
                self.lower.prim_at(Op::ArrayGet, ty, operands)
            }
        }
    }

    fn jump(&mut self, id: NodeId) -> ExprId {
        let Some((function, payloads)) = self.joins.get(&id).cloned() else { return deep(|| self.node(id)) };
        let args: Vec<_> = payloads.into_iter().map(|place| self.payload(place)).collect();
        self.lower.out.jump(function, None, args)
    }

    fn node(&mut self, id: NodeId) -> ExprId {
        match self.tree.nodes[id] {
            Node::Fail => self.lower.fail_at(Known::MatchFailure, self.span, self.result),
            Node::Leaf { arm, ref binds, otherwise } => self.leaf(arm, binds, otherwise),
            Node::Switch { place, of: Some(decl), ref cases, default } => {
                let count = self.lower.types[decl].ctors.len();
                let branch = |ctor: usize| {
                    let case = cases.binary_search_by_key(&Key::Int(ctor as i64), |&(key, _)| key);
                    let body = self.jump(case.map_or(default.unwrap_or(FAIL), |at| cases[at].1));
                    let payload = self.tree.children.get(&(place, Step::Payload(ctor)));
                    (payload.and_then(|payload| self.names.get(payload).copied()), body)
                };
                let branches = (0..count).map(branch).collect();
                let (value, result) = (self.load(place), self.lower.ty(self.result));
                self.lower.case(decl, value, branches, result)
            }
            Node::Switch { place, ref cases, .. }
                if let PatKind::View(function, _) = self.tree.places[place].pat.kind =>
            {
                let (function, value, rest) =
                    (self.lower.term(function), self.load(place), self.jump(cases[0].1));
                let (name, result) = (
                    self.payload(self.tree.children[&(place, Step::Payload(0))]),
                    self.lower.out.call(function, vec![value]),
                );
                let payload = self.lower.out.expr(Expr::Tuple(vec![result]));
                self.lower.out.let_(name, payload, rest)
            }
            Node::Switch { place, of: None, ref cases, default } => {
                let (value, mut lets) = (self.load(place), Vec::new());
                let name = self.lower.out.name(value, &mut lets);
                let search = self.search(name, &ranges(cases), default, (i64::MIN, i64::MAX));
                self.lower.out.lets(lets, search)
            }
        }
    }

    fn leaf(&mut self, arm: usize, binds: &[(VarId, PlaceId)], otherwise: Option<NodeId>) -> ExprId {
        let bind = |&(var, place): &(VarId, PlaceId)| {
            let value = self.load(place);
            (self.lower.name(var), self.lower.retype(var, value, self.tree.places[place].pat.ty))
        };
        let lets: Lets = binds.iter().map(bind).collect();
        let Clause { mut guard, mut body, .. } = self.clauses[arm];
        if let Some(&(guard_function, function)) = self.arms.get(&arm) {
            let vars = || lets.iter().map(|&(name, _)| name);
            guard = guard_function.map(|function| self.lower.out.jump(function, None, vars()));
            body = self.lower.out.jump(function, None, vars());
        }
        if let Some((guard, otherwise)) = guard.zip(otherwise) {
            let otherwise = self.jump(otherwise);
            body = self.lower.out.if_(guard, body, otherwise);
        }
        self.lower.out.lets(lets, body)
    }

    /// `value op key`, at the key's type.
    fn test(&mut self, op: Op, value: Name, key: Key<'a>) -> ExprId {
        let decl = match key {
            Key::Int(_) => DeclId::INT,
            Key::Float(_) => DeclId::FLOAT,
            Key::String(_) => DeclId::STRING,
        };
        let operands = [self.lower.out.var(value), self.lower.out.literal(key.literal())];
        self.lower.out.prim(twin(op, decl), operands)
    }

    /// Finds the range that holds `value`. If that is an integer, it is known to be within `bounds`.
    fn search(
        &mut self,
        value: Name,
        ranges: &[Range<'a>],
        default: Option<NodeId>,
        (least, most): (i64, i64),
    ) -> ExprId {
        if ranges.len() > MAX_LINEAR {
            let (below, above) = ranges.split_at(ranges.len().div_ceil(MAX_LINEAR) / 2 * MAX_LINEAR);
            let pivot = above[0].0;
            let (under, from) = if let Key::Int(n) = pivot { (n - 1, n) } else { (most, least) };
            let below = self.search(value, below, default, (least, under));
            let above = self.search(value, above, default, (from, most));
            let test = self.test(Op::Lt, value, pivot);
            return self.lower.out.if_(test, below, above);
        }
        // Where no value is left for the default, the last range needs no test.
        let next = |start, &(low, high, _): &Range<'a>| match high {
            Key::Int(high) if low == Key::Int(start) => Some(high + 1),
            _ => None,
        };
        let gapless = ranges.iter().try_fold(least, next).is_some_and(|end| end > most);
        let (tested, last) = match default {
            Some(node) if !gapless => (ranges, node),
            _ => (&ranges[..ranges.len() - 1], ranges[ranges.len() - 1].2),
        };
        let mut rest = self.jump(last);
        for &(low, high, target) in tested.iter().rev() {
            let mut test = self.test(if low == high { Op::Eq } else { Op::Le }, value, high);
            if low != high && !gapless && low != Key::Int(least) {
                let (above, no) = (self.test(Op::Ge, value, low), self.lower.out.bool(false));
                test = self.lower.out.if_(above, test, no);
            }
            let target = self.jump(target);
            rest = self.lower.out.if_(test, target, rest);
        }
        rest
    }
}
