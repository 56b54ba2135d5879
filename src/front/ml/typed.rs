//! Programs after inference: every name is resolved, and every node has its type.

use rustc_hash::FxHashMap;

use super::builtin::Builtin;
use super::syntax::Literal;
use super::types::{DeclId, Ty, Types};
use crate::front::Span;

/// An index into [`Program::vars`]. Variables are numbered in the order of their binders.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct VarId(pub usize);

#[derive(Clone, Copy)]
pub(super) struct Var<'a> {
    pub name: &'a str,
    pub ty: Ty,
    /// The variables of its type scheme.
    pub generics: &'a [Ty],
    pub builtin: Option<Builtin>,
    /// Whether using it can neither print nor touch mutable state.
    pub quiet: bool,
    pub used: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Term<'a> {
    pub kind: TermKind<'a>,
    pub ty: Ty,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(super) enum TermKind<'a> {
    /// With a type for each generic variable; with none inside its own `let rec`.
    Var(VarId, &'a [Ty]),
    Literal(Literal<'a>),
    /// A constructor, by its index in the declaration of the term's type, or a record.
    Construct(usize, &'a [Term<'a>]),
    Exception(&'a str, &'a [Term<'a>]),
    Tuple(&'a [Term<'a>]),
    List(&'a [Term<'a>]),
    Array(&'a [Term<'a>]),
    Field(&'a Term<'a>, usize),
    SetField(&'a Term<'a>, usize, &'a Term<'a>),
    Function(&'a [Arm<'a>]),
    Apply(&'a Term<'a>, &'a [Term<'a>]),
    Block(&'a [Step<'a>], &'a Term<'a>),
    Match(&'a Term<'a>, &'a [Arm<'a>]),
    If(&'a Term<'a>, &'a Term<'a>, Option<&'a Term<'a>>),
    While(&'a Term<'a>, &'a Term<'a>),
    For(&'a For<'a>),
    Assert(&'a Term<'a>),
}

#[derive(Clone, Copy)]
pub(super) struct For<'a> {
    pub index: VarId,
    pub first: Term<'a>,
    pub last: Term<'a>,
    pub upward: bool,
    pub body: Term<'a>,
}

#[derive(Clone, Copy)]
pub(super) struct Arm<'a> {
    pub pat: Pat<'a>,
    pub guard: Option<&'a Term<'a>>,
    pub body: Term<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Step<'a> {
    Do(Term<'a>),
    Let(&'a Binding<'a>),
    /// Mutually recursive functions.
    Rec(&'a [(VarId, Term<'a>)]),
}

#[derive(Clone, Copy)]
pub(super) struct Binding<'a> {
    pub pat: Pat<'a>,
    pub value: Term<'a>,
    pub vars: &'a [VarId],
    /// The generic variables of the value's type.
    pub generics: &'a [Ty],
    /// Whether the value may be computed again without anyone seeing.
    pub quiet: bool,
    /// Whether the parts of a tuple are evaluated from the left, as those of a `match` are.
    pub as_match: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Pat<'a> {
    pub kind: PatKind<'a>,
    pub ty: Ty,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(super) enum PatKind<'a> {
    Any,
    Var(VarId),
    Alias(&'a Pat<'a>, VarId),
    Literal(Literal<'a>),
    Range(u8, u8),
    /// A constructor or a record, with a pattern for every field.
    Construct(DeclId, usize, &'a [Pat<'a>]),
    Tuple(&'a [Pat<'a>]),
    Array(&'a [Pat<'a>]),
    Or(&'a [Pat<'a>]),
}

/// A generalised type variable, and the types at which it was used.
pub(super) struct Generic {
    pub var: Ty,
    /// The definition, of the prelude or else the user's program, in which it was generalised.
    pub unit: Option<(usize, usize)>,
    /// The number of variables that there were when its `let` began.
    pub start: usize,
    /// Whether it is better fixed at one type, even if it has no instance: its `let` is not of a
    /// function or has very many such variables, or `==` sees it.
    pub rigid: bool,
    /// Whether values of this type are compared by structure.
    pub compared: bool,
    /// Whether values of this type are kept in arrays, which are faster at a known type.
    pub stored: bool,
    pub instances: Vec<(Ty, Span)>,
}

/// A line of the signature.
#[derive(Clone, Copy)]
pub(super) enum Export<'a> {
    Value(VarId),
    Type { decl: DeclId, first: bool },
    Exception(&'a str, &'a [Ty]),
}

pub(super) struct Program<'a> {
    pub types: Types<'a>,
    pub vars: Vec<Var<'a>>,
    /// The parts of the prelude that are used, then the user's definitions.
    pub steps: Vec<Step<'a>>,
    /// In the order in which they were generalised.
    pub generics: Vec<Generic>,
    pub exports: Vec<Export<'a>>,
    /// The patterns that `as` names by a variable whose type may not be theirs.
    pub retyped: FxHashMap<VarId, Vec<&'a Pat<'a>>>,
}
