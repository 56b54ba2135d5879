//! A finished program in the paper's syntax: a call has one stack, and code is a list of arms.

use super::kinds::{Observation, Representation};
use crate::kernel::data::{Kind, Literal, NodeId, Store, TypeId, VarId};
use crate::lang::cbuv::rules as rule;

/// Natural numbers are below 2^62.
pub(crate) const NATURALS: i64 = (1 << 62) - 1;

pub(crate) enum Value<'a> {
    Variable(VarId),
    Literal(&'a Literal),
    Natural(i64),
    Boxed(NodeId),
    Clos(NodeId),
    Fold(NodeId),
    Unfold(NodeId),
    Tuple(&'a [NodeId]),
    Inj(u32, NodeId),
    Pack(TypeId, NodeId),
}

pub(crate) enum Comp<'a> {
    Ret(NodeId),
    Proc(NodeId),
    Do(NodeId, NodeId),
    Match(NodeId, NodeId),
    Unbox(NodeId, NodeId),
    Call(Head, Vec<Frame>),
    /// The variables, their code, and the body.
    Rec(&'a [VarId], Vec<NodeId>, NodeId),
}

#[derive(Clone, Copy)]
pub(crate) enum Head {
    Code(NodeId),
    Closure(NodeId),
    Procedure(NodeId),
    /// An index into the table of primitives.
    Primitive(u32),
}

/// A part of a stack.
#[derive(Clone, Copy)]
pub(crate) enum Frame {
    Argument(NodeId),
    /// A type, and the `forall` that takes it.
    Type(TypeId, TypeId),
    Choice(u32),
    Eval(Observation),
}

/// A part of a copattern. A pattern is written with each constructor before its parts.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    Atom(VarId, Representation),
    /// One more field of a tuple follows, and then the rest of the tuple.
    Field,
    /// The end of a tuple.
    Unit,
    /// A summand of this sum.
    Inj(u32, TypeId),
    /// The variable of this `exists`.
    Pack(VarId, TypeId),
    /// The variable of this `forall`.
    Type(VarId, TypeId),
    Choice(u32),
    Eval(Observation),
}

pub(crate) struct Arm {
    pub steps: Vec<Step>,
    pub body: NodeId,
}

pub(crate) struct Arms {
    /// In the order of their shapes.
    pub arms: Vec<Arm>,
    /// Whether an empty sum is met before any arm is.
    pub starts_empty: bool,
}

/// A structure or a stack, as a machine sees it: the choices that make its shape, and what fills it.
#[derive(Default)]
pub(crate) struct Flat {
    pub choices: Vec<u32>,
    pub atoms: Vec<NodeId>,
}

#[cold]
#[track_caller]
fn ill_formed() -> ! {
    panic!("a checked program is ill formed")
}

fn parts(store: &Store, node: NodeId) -> (u32, &[NodeId]) {
    let Kind::Rule(rule, premises) = store.kind(node) else { ill_formed() };
    (rule.index, store.slice(premises))
}

fn items(store: &Store, node: NodeId) -> &[NodeId] {
    let Kind::Each(items) = store.kind(node) else { ill_formed() };
    store.slice(items)
}

/// The variable and the body of a binder.
fn bound(store: &Store, node: NodeId) -> (VarId, NodeId) {
    let (Kind::Bind { var, body } | Kind::TyBind { var, body }) = store.kind(node) else { ill_formed() };
    (var, body)
}

/// The computation of a whole program.
pub(crate) fn body(store: &Store, main: NodeId) -> NodeId {
    parts(store, main).1[0]
}

pub(crate) fn value(store: &Store, node: NodeId) -> Value<'_> {
    if let Kind::Var(var) = store.kind(node) {
        return Value::Variable(var);
    }
    let (index, premises) = parts(store, node);
    match (index, premises, store.node(premises[0]).kind) {
        (_, _, Kind::Literal(at)) => match &store.literals[at] {
            Literal::Int(n) if index == rule::natural::INDEX => Value::Natural(n & NATURALS),
            literal => Value::Literal(literal),
        },
        (rule::boxed::INDEX, &[contents], _) => Value::Boxed(contents),
        (rule::clos::INDEX, &[code], _) => Value::Clos(code),
        (rule::fold::INDEX, &[_, value], _) => Value::Fold(value),
        (rule::unfold::INDEX, &[value], _) => Value::Unfold(value),
        (rule::tuple::INDEX, &[fields], _) => Value::Tuple(items(store, fields)),
        (rule::inj::INDEX, &[_, index, payload], _) if let Kind::Index(at) = store.kind(index) => {
            Value::Inj(at, payload)
        }
        (rule::pack::INDEX, &[hidden, _, contents], _) => Value::Pack(store.node(hidden).ty, contents),
        _ => ill_formed(),
    }
}

pub(crate) fn comp(store: &Store, node: NodeId) -> Comp<'_> {
    match parts(store, node) {
        (rule::ret::INDEX, &[result]) => Comp::Ret(result),
        (rule::proc::INDEX, &[code]) => Comp::Proc(code),
        (rule::to::INDEX, &[first, rest]) => Comp::Do(first, rest),
        (rule::cut::INDEX, &[structure, rest]) => Comp::Match(structure, rest),
        (rule::unbox::INDEX, &[value, rest]) => Comp::Unbox(value, rest),
        (rule::eval::INDEX, &[call]) => stack(store, call, Observation::Sub),
        (rule::eval_run::INDEX, &[call]) => stack(store, call, Observation::Run),
        (_, &[group]) if let Kind::Rec { vars, defs, body } = store.kind(group) => {
            let codes = items(store, defs).iter().map(|&def| parts(store, def).1[0]);
            Comp::Rec(store.slice(vars), codes.collect(), body)
        }
        _ => ill_formed(),
    }
}

fn stack(store: &Store, mut call: NodeId, observation: Observation) -> Comp<'_> {
    let mut frames = vec![Frame::Eval(observation)];
    let head = loop {
        let (index, premises) = parts(store, call);
        call = premises[0];
        frames.push(match index {
            rule::app::INDEX => Frame::Argument(premises[1]),
            rule::ty_app::INDEX => Frame::Type(store.node(premises[1]).ty, store.node(call).ty),
            rule::fst::INDEX => Frame::Choice(0),
            rule::snd::INDEX => Frame::Choice(1),
            rule::lambda::INDEX => break Head::Code(call),
            rule::call::INDEX => break Head::Closure(call),
            rule::enter::INDEX => break Head::Procedure(call),
            _ => break Head::Primitive(parts(store, call).0),
        });
    };
    frames.reverse();
    Comp::Call(head, frames)
}

pub(crate) fn arms(store: &Store, code: NodeId) -> Arms {
    let mut found = Arms { arms: Vec::new(), starts_empty: false };
    // Each branch waits with the length of the copattern before it, and the step that leads to it.
    let (mut steps, mut work) = (Vec::new(), vec![(0, None, code)]);
    while let Some((length, step, node)) = work.pop() {
        steps.truncate(length);
        steps.extend(step);
        let (index, premises) = parts(store, node);
        let taken = || store.types.first(store.node(node).ty);
        let mut then = |step, node| work.push((steps.len(), Some(step), node));
        let mut arm = |observation| {
            found
                .arms
                .push(Arm { steps: [&steps[..], &[Step::Eval(observation)]].concat(), body: premises[0] });
        };
        match (index, premises) {
            (rule::on_eval::INDEX, _) => arm(Observation::Sub),
            (rule::on_eval_run::INDEX, _) => arm(Observation::Run),
            (rule::on_top::INDEX, _) => {}
            (rule::on_void::INDEX, _) => found.starts_empty |= found.arms.is_empty(),
            (rule::on_unit::INDEX, &[rest]) => then(Step::Unit, rest),
            (rule::on_field::INDEX, &[rest]) => then(Step::Field, rest),
            (rule::on_choice::INDEX, &[first, second]) => {
                then(Step::Choice(1), second);
                then(Step::Choice(0), first);
            }
            (rule::on_summand::INDEX, _) => {
                let (mut summands, mut others) = (Vec::new(), node);
                while let (rule::on_summand::INDEX, &[first, rest]) = parts(store, others) {
                    summands.push((Step::Inj(summands.len() as u32, taken()), first));
                    others = rest;
                }
                summands.into_iter().rev().for_each(|(step, node)| then(step, node));
            }
            (_, &[.., binder]) => {
                let (var, rest) = bound(store, binder);
                let step = match (index, Representation::of(&store.types, store.type_of(var))) {
                    (_, Some(representation)) => Step::Atom(var, representation),
                    (rule::on_pack::INDEX, _) => Step::Pack(var, taken()),
                    _ => Step::Type(var, store.node(node).ty),
                };
                then(step, rest);
            }
            _ => ill_formed(),
        }
    }
    found
}

/// The choices that make the shape of a copattern.
pub(crate) fn choices(steps: &[Step]) -> Vec<u32> {
    let choice = |step: &Step| if let Step::Inj(n, _) | Step::Choice(n) = *step { Some(n) } else { None };
    steps.iter().filter_map(choice).collect()
}

impl Arm {
    /// The variables for values that it binds, in order.
    pub fn atoms(&self) -> impl Iterator<Item = (VarId, Representation)> {
        self.steps
            .iter()
            .filter_map(|step| if let Step::Atom(var, it) = *step { Some((var, it)) } else { None })
    }
}

impl Flat {
    pub fn of_structure(store: &Store, structure: NodeId) -> Flat {
        Flat::of_stack(store, &[Frame::Argument(structure)])
    }

    /// No atom is a `fold` or an `unfold`, which do nothing at run time.
    pub fn of_stack(store: &Store, frames: &[Frame]) -> Flat {
        let mut flat = Flat::default();
        for &frame in frames {
            let mut work = match frame {
                Frame::Argument(structure) => vec![structure],
                Frame::Choice(choice) => {
                    flat.choices.push(choice);
                    continue;
                }
                Frame::Type(..) | Frame::Eval(_) => continue,
            };
            while let Some(node) = work.pop() {
                match value(store, node) {
                    Value::Tuple(fields) => work.extend(fields.iter().rev()),
                    Value::Pack(_, inside) | Value::Fold(inside) | Value::Unfold(inside) => work.push(inside),
                    Value::Inj(choice, payload) => {
                        flat.choices.push(choice);
                        work.push(payload);
                    }
                    _ => flat.atoms.push(node),
                }
            }
        }
        flat
    }
}
