//! A node as plain data, and what printing must know of the whole program beforehand.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::Op;
use crate::kernel::store::{Literal, Store};
use crate::kernel::table::TypeId;
use crate::kernel::tree::Kind;
use crate::lang::{ccnf::print::shown_type, print::TypePrinter};
use crate::stack::deep;

#[derive(Clone, Copy)]
pub(super) enum Form<'a> {
    Var(u32),
    Literal(&'a Literal),
    Bool(bool),
    Prim(Op, TypeId, &'a [u32]),
    Fun(u32, u32),
    TyFun(u32, u32),
    App(u32, u32),
    TyApp(u32, TypeId),
    Let(u32, u32, u32),
    Seq(u32, u32),
    Rec(&'a [u32], &'a [u32], u32),
    Tuple(&'a [u32]),
    Field(u32, u32),
    Inj(u32, TypeId, u32),
    /// Each arm is a node for [`arm`].
    Case(u32, &'a [u32]),
    If0(u32, u32, u32),
    Fold(TypeId, u32),
    Unfold(u32),
    Pack(TypeId, TypeId, u32),
    Unpack(u32, u32, u32, u32),
    /// `let x <- m in n`. The rest are call-by-push-value's.
    To(u32, u32, u32),
    /// A keyword and its one operand.
    Word(&'static str, u32),
    Pair(u32, u32),
    /// `join j x = point in body`
    Join(u32, u32, u32),
    /// To a join point, counted from the innermost.
    Jump(u32, u32),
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
pub(super) fn arm(store: &Store, node: u32) -> (u32, u32) {
    let (Kind::Bind { var, body } | Kind::TyBind { var, body }) = store.node(node).kind else { ill_formed() };
    (var, body)
}

fn items(store: &Store, node: u32) -> &[u32] {
    let (Kind::Each(list) | Kind::Arms(list)) = store.node(node).kind else { ill_formed() };
    store.slice(list)
}

/// An expression, or a definition of a `let rec`.
pub(super) fn form(store: &Store, node: u32) -> Form<'_> {
    let (rule, p) = match store.node(node).kind {
        Kind::Var(var) => return Form::Var(var),
        Kind::Rule(rule, premises) => (rule, store.slice(premises)),
        _ => ill_formed(),
    };
    let ty = |premise: usize| store.node(p[premise]).ty;
    let kind = |premise: usize| p.get(premise).map(|&node| store.node(node).kind);
    match (kind(0), kind(1)) {
        (_, Some(Kind::Bind { var, body })) if rule.name == "to" => {
            returned(store, p[0]).map_or(Form::To(var, p[0], body), |value| Form::Let(var, value, body))
        }
        (Some(Kind::Bind { var, body }), _) if rule.name == "join" => Form::Join(var, body, p[1]),
        (_, Some(Kind::Index(index))) if rule.name == "jump" => Form::Jump(index, p[2]),
        (Some(Kind::Literal(at)), _) => Form::Literal(&store.literals[at as usize]),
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
fn returned(store: &Store, node: u32) -> Option<u32> {
    let Kind::Rule(rule, premises) = store.node(node).kind else { return None };
    (rule.name == "ret").then(|| store.slice(premises)[0])
}

fn is_unit(store: &Store, node: u32) -> bool {
    store.node(node).ty == TypeId::UNIT && matches!(form(store, node), Form::Tuple(_))
}

/// The body of a function, under all its parameters.
pub(super) fn innermost(store: &Store, mut node: u32) -> u32 {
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
    pub(super) fn of(store: &'a Store, root: u32, types: &mut TypePrinter<'_>) -> Self {
        let count = store.vars.len();
        let (uses, scopes) = (vec![Vec::new(); count], vec![0..0; count]);
        let mut survey = Survey { store, clock: 0, uses, scopes, built_ins: FxHashSet::default() };
        survey.walk(root, types);
        survey
    }

    pub(super) fn uses(&self, var: u32) -> usize {
        self.uses[var as usize].len()
    }

    /// Whether `outer` is used in the scope of `inner`.
    pub(super) fn is_used_under(&self, outer: u32, inner: u32) -> bool {
        let (scope, uses) = (&self.scopes[inner as usize], &self.uses[outer as usize]);
        uses.get(uses.partition_point(|&at| at < scope.start)).is_some_and(|at| scope.contains(at))
    }

    fn under(&mut self, vars: &[u32], nodes: impl IntoIterator<Item = u32>, types: &mut TypePrinter<'_>) {
        let start = self.clock;
        nodes.into_iter().for_each(|node| self.walk(node, types));
        vars.iter().for_each(|&var| self.scopes[var as usize] = start..self.clock);
    }

    fn walk(&mut self, node: u32, types: &mut TypePrinter<'_>) {
        let (store, now) = (self.store, self.clock);
        self.clock += 1;
        deep(|| match form(store, node) {
            Form::Var(var) => self.uses[var as usize].push(now),
            Form::Literal(&Literal::Float(x)) if !x.is_finite() => self.built_ins.extend(["nan", "infinity"]),
            Form::Literal(_) | Form::Bool(_) => {}
            Form::Prim(op, ty, operands) => {
                self.built_ins.extend(super::infix(op).is_none().then_some(op.name()));
                types.expect(ty);
                self.under(&[], operands.iter().copied(), types);
            }
            Form::Fun(var, body) => {
                types.expect(store.var(var).ty);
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
