//! A parsed `.f` file. Type names are already resolved; term names are not.

use rustc_hash::FxHashMap;

use super::types::Ty;
use crate::front::Span;
use crate::front::ast::{KindId, Name};

#[derive(Clone, Copy)]
pub(super) struct TermId(pub usize);

#[derive(Clone, Copy)]
pub(super) enum Unary {
    Succ,
    Pred,
    IsZero,
}

pub(super) struct Arm {
    pub label: Name,
    pub span: Span,
    pub name: Name,
    pub body: TermId,
}

pub(super) enum Term {
    Var(Name),
    Unit,
    Bool(bool),
    Nat(i64),
    Float(f64),
    String(Box<[u8]>),
    /// A constant of any type, with no value.
    Inert(Ty),
    Unary(Unary, TermId),
    TimesFloat(TermId, TermId),
    If(TermId, TermId, TermId),
    Lambda(Name, Ty, TermId),
    App(TermId, TermId),
    TyLambda(Name, KindId, TermId),
    TyApp(TermId, Ty),
    Let(Name, TermId, TermId),
    Seq(TermId, TermId),
    Fix(TermId),
    /// `!t`. `ref t` is an application, since `ref` is not reserved.
    Deref(TermId),
    Assign(TermId, TermId),
    Ascribe(TermId, Ty),
    Record(Vec<(Name, TermId)>),
    Proj(TermId, Name),
    Tag(Name, TermId, Ty),
    Case(TermId, Vec<Arm>),
    /// `fold [T]`, a function.
    Fold(Ty),
    /// `unfold [T]`, a function.
    Unfold(Ty),
    Pack(Ty, TermId, Ty),
    /// `let {X, x} = package in body`
    Unpack(Name, Name, TermId, TermId),
}

pub(super) enum Command {
    Eval(TermId),
    /// `x = t`
    Define(Name, TermId),
    /// `x : T`
    Assume(Name, Ty),
    /// `X = T`
    Alias(Name, Ty),
    /// `X`, or `X :: K`
    Declare(Name),
    /// `{X, x} = t`
    Unpack(Name, Name, TermId),
}

#[derive(Default)]
pub(super) struct File {
    pub terms: Vec<(Term, Span)>,
    pub commands: Vec<(Command, Span)>,
    pub opaque: Vec<(Name, KindId)>,
    /// Whether it has any kind, type operator or application of one.
    pub has_operators: bool,
    /// Whether it writes a `Ref` type.
    pub has_cells: bool,
    /// For each sorted set of labels, the orders in which record terms give them.
    pub orders: FxHashMap<Vec<Name>, Vec<Vec<Name>>>,
}
