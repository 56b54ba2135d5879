//! A node as plain data, and what printing must know of the whole program beforehand.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::Op;
use crate::deep;
use crate::kernel::data::{Kind, Literal, NodeId, Store, TypeId, VarId};
use crate::lang::{ccnf::print::shown_type, print::TypePrinter};

#[derive(Clone, Copy)]
pub(super) enum Form<'a> {
    Var(VarId),
    Literal(&'a Literal),
    Bool(bool),
    Prim(Op, TypeId, &'a [NodeId]),
    Fun(VarId, NodeId),
    TyFun(VarId, NodeId),
    App(NodeId, NodeId),
    TyApp(NodeId, TypeId),
    Let(VarId, NodeId, NodeId),
    Seq(NodeId, NodeId),
    Rec(&'a [VarId], &'a [NodeId], NodeId),
    Tuple(&'a [NodeId]),
    Field(NodeId, u32),
    Inj(u32, TypeId, NodeId),
    /// Each arm is a node for [`arm`].
    Case(NodeId, &'a [NodeId]),
    If0(NodeId, NodeId, NodeId),
    Fold(TypeId, NodeId),
    Unfold(NodeId),
    Pack(TypeId, TypeId, NodeId),
    Unpack(VarId, VarId, NodeId, NodeId),
    /// `let x <- m in n`. The rest are call-by-push-value's.
    To(VarId, NodeId, NodeId),
    /// A keyword and its one operand.
    Word(&'static str, NodeId),
    Pair(NodeId, NodeId),
    /// `join j x = point in body`
    Join(VarId, NodeId, NodeId),
    /// To a join point, counted from the innermost.
    Jump(u32, NodeId),
}

impl Form<'_> {
    /// Whether it starts a run of bindings and statements.
    pub(super) fn is_block(self) -> bool {
        use Form::*;
        matches!(self, Let(..) | To(..) | Seq(..) | Rec(..) | Unpack(..) | Join(..))
    }
}

#[cold]
fn ill_formed() -> ! {
    panic!("the kernel admitted a node that is not of its language")
}

/// The variable and the body of a premise that binds one.
pub(super) fn arm(store: &Store, node: NodeId) -> (VarId, NodeId) {
    let (Kind::Bind { var, body } | Kind::TyBind { var, body }) = store.kind(node) else { ill_formed() };
    (var, body)
}

fn items(store: &Store, node: NodeId) -> &[NodeId] {
    let (Kind::Each(list) | Kind::Arms(list)) = store.kind(node) else { ill_formed() };
    store.slice(list)
}

/// An expression, or a definition of a `let rec`.
pub(super) fn form(store: &Store, node: NodeId) -> Form<'_> {
    let (rule, p) = match store.kind(node) {
        Kind::Var(var) => return Form::Var(var),
        Kind::Rule(rule, premises) => (rule, store.slice(premises)),
        _ => ill_formed(),
    };
    let ty = |premise: usize| store.node(p[premise]).ty;
    let kind = |premise: usize| p.get(premise).map(|&node| store.kind(node));
    match (kind(0), kind(1)) {
        (_, Some(Kind::Bind { var, body })) if rule.name == "to" => {
            returned(store, p[0]).map_or(Form::To(var, p[0], body), |value| Form::Let(var, value, body))
        }
        (Some(Kind::Bind { var, body }), _) if rule.name == "join" => Form::Join(var, body, p[1]),
        (_, Some(Kind::Index(index))) if rule.name == "jump" => Form::Jump(index, p[2]),
        (Some(Kind::Literal(at)), _) => Form::Literal(&store.literals[at]),
        (Some(Kind::Prim(op, ty)), _) => Form::Prim(op, ty, items(store, p[1])),
        (Some(Kind::Bind { var, body }), _) => Form::Fun(var, body),
        (Some(Kind::TyBind { var, body }), _) => Form::TyFun(var, body),
        (Some(Kind::Rec { vars, defs, body }), _) => Form::Rec(store.slice(vars), items(store, defs), body),
        (_, Some(Kind::Bind { var, body })) => Form::Let(var, p[0], body),
        (_, Some(Kind::Unpack { ty_var, var, body })) => Form::Unpack(ty_var, var, p[0], body),
        (Some(Kind::Rep), Some(Kind::Index(index))) if ty(0) == TypeId::BOOL && is_unit(store, p[2]) => {
            Form::Bool(index == 1)
        }
        (Some(Kind::Rep), Some(Kind::Index(index))) => Form::Inj(index, ty(0), p[2]),
        (_, Some(Kind::Index(index))) => Form::Field(p[0], index),
        _ => match rule.name {
            "lambda" | "main" | "closed" => form(store, p[0]),
            "tail" => form(store, p[1]),
            "app" => Form::App(p[0], p[1]),
            "sequence" => Form::Seq(p[0], p[1]),
            "ty_app" | "inst" => Form::TyApp(p[0], ty(1)),
            "tuple" => Form::Tuple(items(store, p[0])),
            "case" => Form::Case(p[0], items(store, p[1])),
            "if0" => Form::If0(p[0], p[1], p[2]),
            "fold" => Form::Fold(ty(0), p[1]),
            "unfold" => Form::Unfold(p[0]),
            "pack" | "closure" => Form::Pack(ty(0), ty(1), p[2]),
            "ret" => Form::Word("return", p[0]),
            "delay" => Form::Word("thunk", p[0]),
            "code" => Form::Word("close", p[0]),
            word @ ("thunk" | "force" | "close" | "open" | "fst" | "snd") => Form::Word(word, p[0]),
            "pair" => Form::Pair(p[0], p[1]),
            _ => ill_formed(),
        },
    }
}

/// The value of a computation that does nothing but return it.
fn returned(store: &Store, node: NodeId) -> Option<NodeId> {
    let Kind::Rule(rule, premises) = store.kind(node) else { return None };
    (rule.name == "ret").then(|| store.slice(premises)[0])
}

fn is_unit(store: &Store, node: NodeId) -> bool {
    store.node(node).ty == TypeId::UNIT && matches!(form(store, node), Form::Tuple(_))
}

/// The body of a function, under all its parameters.
pub(super) fn innermost(store: &Store, mut node: NodeId) -> NodeId {
    while let Form::Fun(_, body) | Form::TyFun(_, body) = form(store, node) {
        node = body;
    }
    node
}

/// Where each variable is used and in scope, in the order of one walk.
pub(super) struct Survey<'a> {
    store: &'a Store,
    clock: u32,
    uses: Vec<Vec<u32>>,
    scopes: Vec<Range<u32>>,
    /// The built-in values that the program needs, and that no variable may hide.
    pub built_ins: FxHashSet<&'static str>,
}

impl<'a> Survey<'a> {
    /// It also tells `types` of every type that will be written.
    pub(super) fn of(store: &'a Store, root: NodeId, types: &mut TypePrinter<'_>) -> Self {
        let count = store.vars.len();
        let (uses, scopes) = (vec![Vec::new(); count], vec![0..0; count]);
        let mut survey = Survey { store, clock: 0, uses, scopes, built_ins: FxHashSet::default() };
        survey.walk(root, types);
        survey
    }

    pub(super) fn uses(&self, var: VarId) -> usize {
        self.uses[var].len()
    }

    /// Whether `outer` is used in the scope of `inner`.
    pub(super) fn is_used_under(&self, outer: VarId, inner: VarId) -> bool {
        let (scope, uses) = (&self.scopes[inner], &self.uses[outer]);
        uses.get(uses.partition_point(|&at| at < scope.start)).is_some_and(|at| scope.contains(at))
    }

    fn under(
        &mut self,
        vars: &[VarId],
        nodes: impl IntoIterator<Item = NodeId>,
        types: &mut TypePrinter<'_>,
    ) {
        let start = self.clock;
        nodes.into_iter().for_each(|node| self.walk(node, types));
        vars.iter().for_each(|&var| self.scopes[var] = start..self.clock);
    }

    fn walk(&mut self, node: NodeId, types: &mut TypePrinter<'_>) {
        let (store, now) = (self.store, self.clock);
        self.clock += 1;
        deep(|| match form(store, node) {
            Form::Var(var) => self.uses[var].push(now),
            Form::Literal(&Literal::Float(x)) if !x.is_finite() => self.built_ins.extend(["nan", "infinity"]),
            Form::Literal(_) | Form::Bool(_) => {}
            Form::Prim(op, ty, operands) => {
                self.built_ins.extend(super::infix(op).is_none().then_some(op.name()));
                store.types.type_arguments(op, ty)[..op.type_arity()].iter().for_each(|&ty| types.expect(ty));
                self.under(&[], operands.iter().copied(), types);
            }
            Form::Fun(var, body) => {
                types.expect(store.type_of(var));
                self.under(&[var], [body], types);
            }
            Form::TyFun(_, inner)
            | Form::Field(inner, _)
            | Form::Unfold(inner)
            | Form::Word(_, inner)
            | Form::Jump(_, inner) => self.walk(inner, types),
            Form::App(first, second) | Form::Seq(first, second) | Form::Pair(first, second) => {
                self.under(&[], [first, second], types)
            }
            Form::TyApp(inner, ty) | Form::Inj(_, ty, inner) | Form::Fold(ty, inner) => {
                types.expect(ty);
                self.walk(inner, types);
            }
            Form::Pack(hidden, exists, inner) => {
                types.expect(hidden);
                types.expect(exists);
                self.walk(inner, types);
            }
            Form::Let(var, value, body) | Form::To(var, value, body) | Form::Unpack(_, var, value, body) => {
                self.walk(value, types);
                self.under(&[var], [body], types);
            }
            Form::Join(var, point, body) => {
                self.under(&[var], [point], types);
                self.walk(body, types);
            }
            Form::Rec(vars, defs, body) => {
                defs.iter().for_each(|&def| types.expect(store.node(innermost(store, def)).ty));
                self.under(vars, defs.iter().copied().chain([body]), types);
            }
            Form::Tuple(fields) => self.under(&[], fields.iter().copied(), types),
            Form::If0(test, zero, other) => self.under(&[], [test, zero, other], types),
            Form::Case(sum, arms) => {
                if arms.is_empty() {
                    types.expect(shown_type(store, node));
                }
                self.walk(sum, types);
                for (var, body) in arms.iter().map(|&node| arm(store, node)) {
                    self.under(&[var], [body], types);
                }
            }
        });
    }
}
