//! Programs after inference: every name is resolved, and every node has its type.

use rustc_hash::FxHashMap;

use super::builtin::{Builtin, Sink};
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
    /// The definition of the library that it is in, from 1; 0 for the user's program.
    pub unit: usize,
    /// Where it sends its text, if it is one of `Printf`'s functions.
    pub sink: Option<Sink>,
    /// If it is a signature's view of another variable: that, at an instance over `generics`.
    pub original: Option<(VarId, &'a [Ty])>,
}

#[derive(Clone, Copy)]
pub(super) struct Term<'a> {
    pub kind: TermKind<'a>,
    pub ty: Ty,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(super) enum TermKind<'a> {
    /// With a type for each generic variable; inside its own `let rec`, for each that is written `'a.`.
    Var(VarId, &'a [Ty]),
    Literal(Literal<'a>),
    /// A constructor, by its index in the declaration of the term's type, or a record.
    Construct(usize, &'a [Term<'a>]),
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
    Try(&'a Try<'a>),
    /// The value of a polymorphic field.
    Generalise(&'a [Ty], &'a Term<'a>),
    Instantiate(&'a Term<'a>, &'a [Ty]),
}

#[derive(Clone, Copy)]
pub(super) struct Try<'a> {
    pub body: Term<'a>,
    /// What a `match` does with the body's value, outside the handlers. A `try` has none.
    pub returns: &'a [Arm<'a>],
    pub handlers: &'a [Arm<'a>],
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
    Rec(&'a Group<'a>),
}

#[derive(Clone, Copy)]
pub(super) struct Group<'a> {
    pub functions: &'a [(VarId, Term<'a>)],
    /// The members that are not functions. The group reaches them through cells.
    pub values: &'a [(VarId, Term<'a>)],
    /// Whether it is the library's, and so is left out unless it is used.
    pub optional: bool,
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
    /// Whether it is the library's, and so is left out unless it is used.
    pub optional: bool,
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
    /// A function, and a pattern for its result. Every view at one place has the same function.
    View(&'a Term<'a>, &'a Pat<'a>),
}

/// What is done with the values of a generic variable's type.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Needs(u8);

impl Needs {
    /// It is better fixed at one type, even if it has no instance: its `let` is not of a function, or
    /// has very many such variables.
    pub const FIXED: Needs = Needs(1);
    /// They are tested for equality by structure.
    pub const EQUALITY: Needs = Needs(2);
    /// They are ordered by structure.
    pub const ORDER: Needs = Needs(4);
    /// They are kept in arrays, which are faster at a known type.
    pub const ARRAYS: Needs = Needs(8);
    /// `==` sees them.
    pub const IDENTITY: Needs = Needs(16);
    /// `%inspect` sees them.
    pub const INSPECTION: Needs = Needs(32);

    pub fn has(self, other: Needs) -> bool {
        self.0 & other.0 != 0
    }

    pub fn with(self, other: Needs) -> Needs {
        Needs(self.0 | other.0)
    }

    pub fn each(self) -> impl Iterator<Item = Needs> {
        (0..u8::BITS).map(|bit| Needs(1 << bit)).filter(move |&need| self.has(need))
    }
}

/// A generalised type variable, and the types at which it is used.
pub(super) struct Generic {
    pub var: Ty,
    /// As for a [`Var`].
    pub unit: usize,
    /// The number of variables that there were when its `let` began.
    pub start: usize,
    pub needs: Needs,
    pub instances: Vec<(Ty, Span)>,
}

/// An item of a signature.
#[derive(Clone, Copy)]
pub(super) enum Export<'a> {
    /// With its operation, if it is `external`.
    Value(VarId, Option<&'a str>),
    /// With the words before it.
    Type(DeclId, &'static str),
    Exception(&'a str, &'a [Ty]),
    Module(&'a str, Outline<'a>),
    ModuleType(&'a str, Outline<'a>),
}

/// The type of a module.
#[derive(Clone, Copy)]
pub(super) enum Outline<'a> {
    Alias(&'a str),
    Named(&'a str),
    Signature(&'a [Export<'a>]),
    Functor(Option<(&'a str, &'a Outline<'a>)>, &'a Outline<'a>),
}

pub(super) struct Program<'a> {
    pub types: Types<'a>,
    pub vars: Vec<Var<'a>>,
    /// The parts of the library that were named, then the user's definitions.
    pub steps: Vec<Step<'a>>,
    /// In the order in which they were generalised.
    pub generics: Vec<Generic>,
    pub exports: &'a [Export<'a>],
    /// The patterns that `as` names by a variable whose type may not be theirs.
    pub retyped: FxHashMap<VarId, Vec<&'a Pat<'a>>>,
    /// The addresses of the arguments of constructors that wait for the end of a `let rec`, and the member
    /// of it that each is in.
    pub deferred: FxHashMap<usize, VarId>,
    /// The type, constructor and position of each such argument.
    pub holes: Vec<(Ty, usize, usize)>,
    /// The result of `%inspect`, if the library has declared it.
    pub view: Option<Ty>,
}

impl<'a> Term<'a> {
    pub fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    /// The terms and patterns just inside it, but for the steps of a block.
    pub fn parts(&self) -> (Vec<&'a Term<'a>>, Vec<&'a Pat<'a>>) {
        let none: &[Arm<'a>] = &[];
        let (mut terms, arms, handlers): (Vec<_>, _, _) = match self.kind {
            TermKind::Var(..) | TermKind::Literal(_) => (vec![], none, none),
            TermKind::Construct(_, parts)
            | TermKind::Tuple(parts)
            | TermKind::List(parts)
            | TermKind::Array(parts) => (parts.iter().collect(), none, none),
            TermKind::Field(inner, _)
            | TermKind::Assert(inner)
            | TermKind::Block(_, inner)
            | TermKind::Generalise(_, inner)
            | TermKind::Instantiate(inner, _) => (vec![inner], none, none),
            TermKind::SetField(a, _, b) | TermKind::While(a, b) => (vec![a, b], none, none),
            TermKind::Function(arms) => (vec![], arms, none),
            TermKind::Apply(function, args) => (args.iter().chain([function]).collect(), none, none),
            TermKind::Match(subject, arms) => (vec![subject], arms, none),
            TermKind::If(test, yes, no) => ([test, yes].into_iter().chain(no).collect(), none, none),
            TermKind::For(For { first, last, body, .. }) => (vec![first, last, body], none, none),
            TermKind::Try(Try { body, returns, handlers }) => (vec![body], *returns, *handlers),
        };
        let arms = arms.iter().chain(handlers);
        terms.extend(arms.clone().flat_map(|arm| arm.guard.into_iter().chain([&arm.body])));
        (terms, arms.map(|arm| &arm.pat).collect())
    }
}

impl<'a> Step<'a> {
    pub fn terms(&'a self) -> Vec<&'a Term<'a>> {
        match self {
            Step::Do(term) => vec![term],
            Step::Let(binding) => vec![&binding.value],
            Step::Rec(group) => group.functions.iter().chain(group.values).map(|(_, term)| term).collect(),
        }
    }

    /// Whether it may be left out, given the variables that are used.
    pub fn is_idle(&self, used: &[bool]) -> bool {
        match self {
            Step::Do(_) => false,
            Step::Let(binding) => binding.optional && binding.vars.iter().all(|var| !used[var.0]),
            Step::Rec(group) => {
                group.optional && group.functions.iter().chain(group.values).all(|(var, _)| !used[var.0])
            }
        }
    }
}

impl<'a> Pat<'a> {
    pub fn parts(&self) -> &'a [Pat<'a>] {
        match self.kind {
            PatKind::Any | PatKind::Var(_) | PatKind::Literal(_) | PatKind::Range(..) => &[],
            PatKind::Alias(inner, _) | PatKind::View(_, inner) => std::slice::from_ref(inner),
            PatKind::Construct(_, _, parts)
            | PatKind::Tuple(parts)
            | PatKind::Array(parts)
            | PatKind::Or(parts) => parts,
        }
    }
}
