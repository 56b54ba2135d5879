//! What to unbox. These are choices only: whatever they are, the output is well typed.
//!
//! Two things limit them. An unboxed sum copies the code that matches it, once for each shape. And a
//! call whose result must be unboxed is no tail call, so a function that ends by calling an unknown
//! one keeps its result boxed, lest a loop through it fill the stack.

use super::Here;
use crate::cbuv::convention::Plan;
use crate::data::{Kind, NodeId, Store, VarId};
use crate::{Exp, deep};
use rustc_hash::FxHashMap;

/// The most arguments that a worker takes.
const ARITY: usize = 64;
/// The most shapes of a worker's arguments, and of its result.
const ARGUMENT_SHAPES: usize = 4;
const RESULT_SHAPES: usize = 8;
/// The most fields, at any depth, that one argument, result or summand is unboxed into.
const FIELDS: usize = 12;
/// The most copies of any code, and the most parts that copied code may have.
const COPIES: usize = 16;
const SMALL_CODE: usize = 1000;

#[derive(Default)]
pub(super) struct Survey {
    functions: Vec<Function>,
    /// The function that a `thunk` is, or the first of those that a `let rec` defines.
    defined: FxHashMap<NodeId, usize>,
    /// By the binder of each `let`.
    sequels: FxHashMap<NodeId, Sequel>,
}

struct Surveyor<'a> {
    store: &'a Store,
    found: Survey,
    /// The variables that are known functions.
    known: FxHashMap<VarId, Partial>,
    /// The terms and binders met so far, less constants.
    size: usize,
}

#[derive(Default)]
struct Function {
    arity: usize,
    size: usize,
    is_called: bool,
    /// Whether a chain of tail calls leads from it to an unknown function.
    is_open: bool,
    /// The functions that end by calling it.
    tail_callers: Vec<usize>,
}

/// A known function, and the number of arguments that it awaits.
#[derive(Clone, Copy)]
struct Partial(usize, usize);

/// What follows `let x <- m in`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sequel {
    /// A `case` on `x`.
    Scrutinises,
    Small,
    Large,
}

impl Survey {
    pub fn of(store: &Store) -> Survey {
        let mut surveyor = Surveyor { store, found: Survey::default(), known: <_>::default(), size: 0 };
        surveyor.walk_parts(store.root(), None);
        let mut survey = surveyor.found;
        let mut open: Vec<_> = (0..survey.functions.len()).filter(|&f| survey.functions[f].is_open).collect();
        while let Some(function) = open.pop() {
            survey.functions[function].is_open = true;
            open.append(&mut survey.functions[function].tail_callers);
        }
        survey
    }

    /// The plan for a `thunk`, if it is to be a worker.
    pub fn plan<'s, S, M, T>(&self, b: &Here<'s>, thunk: Exp<'s, S, M, T>, copies: usize) -> Option<Plan> {
        Some(self.member(b, thunk, 0, copies)).filter(|plan| plan.arity > 0)
    }

    /// The plan for one definition of a group.
    pub fn member<'s, S, M, J>(
        &self,
        b: &Here<'s>,
        group: Exp<'s, S, M, J>,
        position: usize,
        copies: usize,
    ) -> Plan {
        let first = group.data(b).and_then(|(_, group)| self.defined.get(&group));
        let (function, mut plan) = (first.map(|first| &self.functions[first + position]), Self::join());
        let Some(function) = function.filter(|it| it.is_called && it.arity > 0) else {
            return Plan::default();
        };
        let shapes = if function.size <= SMALL_CODE { COPIES / copies } else { 1 };
        (plan.arity, plan.argument_shapes) = (function.arity, shapes.clamp(1, ARGUMENT_SHAPES));
        if function.is_open {
            plan.result_shapes = 0;
        }
        plan
    }

    /// The plan for the arms of a `case` that is not in tail position.
    pub fn join() -> Plan {
        let mut plan = Plan::default();
        (plan.result_shapes, plan.fields) = (RESULT_SHAPES, FIELDS);
        plan
    }

    pub fn sequel<'s, S, M, J>(&self, b: &Here<'s>, binder: Exp<'s, S, M, J>, copies: usize) -> Sequel {
        match binder.data(b).and_then(|(_, binder)| self.sequels.get(&binder)) {
            Some(Sequel::Small) if copies * RESULT_SHAPES > COPIES => Sequel::Large,
            sequel => sequel.copied().unwrap_or(Sequel::Large),
        }
    }
}

impl<'a> Surveyor<'a> {
    /// The name of the rule that made a node, and its premises.
    fn rule(&self, node: NodeId) -> (&'static str, &'a [NodeId]) {
        let Kind::Rule(rule, premises) = self.store.kind(node) else { return ("", &[]) };
        (rule.name(), self.store.slice(premises))
    }

    /// The one premise of a node, if the rule of this name made it.
    fn inside(&self, name: &str, node: NodeId) -> Option<NodeId> {
        let (rule, &[premise]) = self.rule(node) else { return None };
        (rule == name).then_some(premise)
    }

    /// What is under a binder.
    fn body(&self, binder: NodeId) -> NodeId {
        self.store.parts(binder).next_back().unwrap_or(binder)
    }

    /// Surveys a node that is in tail position in `owner`, and gives the function that it is known to be.
    fn walk(&mut self, node: NodeId, owner: Option<usize>) -> Option<Partial> {
        let (kind, rule) = (self.store.kind(node), self.rule(node));
        self.size += match kind {
            Kind::Rule(..) => usize::from(!matches!(rule.0, "int" | "float" | "string")),
            Kind::Var(_) | Kind::Bind { .. } | Kind::Unpack { .. } => 1,
            _ => 0,
        };
        deep(|| match rule {
            _ if let Kind::Var(variable) = kind => self.known.get(&variable).copied(),
            ("ret", &[value]) => self.walk(value, None),
            ("force", _) if let Some(comp) = self.forced(node) => self.walk(comp, owner),
            ("force", &[thunk]) => {
                let callee = self.walk(thunk, None);
                callee.inspect(|&Partial(function, _)| self.found.functions[function].is_called = true);
                self.called(callee, owner, 0)
            }
            ("app" | "ty_app", &[function, argument]) => {
                self.walk(argument, None);
                if let Some(binder) = self.inside("abs", self.forced(function).unwrap_or(function)) {
                    return self.walk(self.body(binder), owner);
                }
                let callee = self.walk(function, None);
                self.called(callee, owner, 1)
            }
            ("fst" | "snd", &[pair]) => {
                self.walk(pair, None);
                self.called(None, owner, 0)
            }
            ("to", &[first, binder]) => self.sequence(first, binder, owner),
            ("define_rec", &[group]) => {
                self.group(group);
                self.walk(self.body(group), owner)
            }
            (name, _) => {
                self.walk_parts(node, owner.filter(|_| name != "thunk"));
                None
            }
        })
    }

    fn walk_parts(&mut self, node: NodeId, owner: Option<usize>) {
        self.store.parts(node).for_each(|part| _ = self.walk(part, owner));
    }

    /// Notes that `callee` is given some arguments, and gives what is left of it.
    fn called(&mut self, callee: Option<Partial>, owner: Option<usize>, arguments: usize) -> Option<Partial> {
        let functions = &mut self.found.functions;
        match (callee, owner) {
            (Some(Partial(function, awaits)), _) if awaits > arguments => {
                return Some(Partial(function, awaits - arguments));
            }
            (Some(Partial(function, _)), Some(owner)) => functions[function].tail_callers.push(owner),
            (None, Some(owner)) => functions[owner].is_open = true,
            (_, None) => {}
        }
        None
    }

    /// `let x <- first in body`, where `binder` is the `x` and the `body`.
    fn sequence(&mut self, first: NodeId, binder: NodeId, owner: Option<usize>) -> Option<Partial> {
        let Kind::Bind { var, body } = self.store.kind(binder) else { return None };
        let value = match self.inside("ret", first) {
            Some(thunk) if self.rule(thunk).0 == "thunk" => {
                let function = self.declare(thunk, &[thunk]);
                self.define(function, thunk);
                self.value_of(function)
            }
            _ => self.walk(first, None),
        };
        self.known.extend(value.map(|value| (var, value)));
        let before = self.size;
        let result = self.walk(body, owner);
        let sequel = match self.size - before {
            _ if self.scrutinises(body, var) => Sequel::Scrutinises,
            ..=SMALL_CODE => Sequel::Small,
            _ => Sequel::Large,
        };
        self.found.sequels.insert(binder, sequel);
        result
    }

    /// The definitions of a `let rec`.
    fn group(&mut self, group: NodeId) {
        let Kind::Rec { vars, defs, .. } = self.store.kind(group) else { return };
        let defs: Vec<_> = self.store.parts(defs).collect();
        let first = self.declare(group, &defs);
        for (&var, function) in self.store.slice(vars).iter().zip(first..) {
            self.known.extend(self.value_of(function).map(|value| (var, value)));
        }
        defs.iter().zip(first..).for_each(|(&def, function)| self.define(function, def));
    }

    /// Numbers the functions that `thunks` are, and gives the first number. A term that the program
    /// holds twice keeps its numbers.
    fn declare(&mut self, id: NodeId, thunks: &[NodeId]) -> usize {
        if let Some(&first) = self.found.defined.get(&id) {
            return first;
        }
        let first = self.found.functions.len();
        self.found.defined.insert(id, first);
        for &thunk in thunks {
            self.found.functions.push(Function { arity: self.parameters(thunk).0, ..<_>::default() });
        }
        first
    }

    fn define(&mut self, function: usize, thunk: NodeId) {
        let before = self.size;
        self.walk(self.parameters(thunk).1, Some(function));
        self.found.functions[function].size = self.size - before;
    }

    fn value_of(&self, function: usize) -> Option<Partial> {
        Some(Partial(function, self.found.functions[function].arity)).filter(|it| it.1 > 0)
    }

    /// The `m` of `force (thunk m)`.
    fn forced(&self, comp: NodeId) -> Option<NodeId> {
        self.inside("thunk", self.inside("force", comp)?)
    }

    /// The number of abstractions that a thunk starts with, and what is inside them.
    fn parameters(&self, thunk: NodeId) -> (usize, NodeId) {
        let (mut count, mut body) = (0, self.body(thunk));
        while count < ARITY {
            let curried = self.inside("ret", body).and_then(|value| self.inside("thunk", value));
            let ("abs" | "ty_abs", &[binder]) = self.rule(curried.filter(|_| count > 0).unwrap_or(body))
            else {
                break;
            };
            (count, body) = (count + 1, self.body(binder));
        }
        (count, body)
    }

    /// Whether `body` is a `case` on `variable`, after a few new names for it.
    fn scrutinises(&self, mut body: NodeId, mut variable: VarId) -> bool {
        for _ in 0..4 {
            let is_it = |value| matches!(self.store.kind(value), Kind::Var(var) if var == variable);
            match self.rule(body) {
                ("case", &[sum, _]) => return is_it(sum),
                ("to", &[first, binder])
                    if let Kind::Bind { var, body: rest } = self.store.kind(binder)
                        && self.inside("ret", first).is_some_and(is_it) =>
                {
                    (variable, body) = (var, rest);
                }
                _ => break,
            }
        }
        false
    }
}
