//! The syntax of `.ml`, as parsed. Nodes live in a bump arena.

use std::fmt;

use crate::deep;
use crate::front::Span;

/// A node and its place.
#[derive(Clone, Copy)]
pub(super) struct Placed<K> {
    pub kind: K,
    pub span: Span,
}

pub(super) type Expr<'a> = Placed<ExprKind<'a>>;
pub(super) type Pat<'a> = Placed<PatKind<'a>>;
pub(super) type Type<'a> = Placed<TypeKind<'a>>;
pub(super) type ModExpr<'a> = Placed<ModExprKind<'a>>;
pub(super) type ModType<'a> = Placed<ModTypeKind<'a>>;

#[derive(Clone, Copy)]
pub(super) enum ModPath<'a> {
    Name(&'a str),
    /// A module of the library, helpers included, whatever the program has shadowed.
    Standard(&'a str),
    Dot(&'a ModPath<'a>, &'a str),
    Apply(&'a ModPath<'a>, &'a ModPath<'a>),
}

impl fmt::Display for ModPath<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        deep(|| match self {
            ModPath::Name(name) | ModPath::Standard(name) => f.write_str(name),
            ModPath::Dot(outer, name) => write!(f, "{outer}.{name}"),
            ModPath::Apply(functor, argument) => write!(f, "{functor}({argument})"),
        })
    }
}

/// A name, perhaps qualified by a module.
#[derive(Clone, Copy)]
pub(super) struct Path<'a> {
    pub module: Option<&'a ModPath<'a>>,
    pub name: &'a str,
    pub span: Span,
}

impl fmt::Display for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.module {
            Some(module) => write!(f, "{module}.{}", self.name),
            None => f.write_str(self.name),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Label<'a> {
    None,
    Named(&'a str),
    Optional(&'a str),
}

impl<'a> Label<'a> {
    pub fn name(self) -> Option<&'a str> {
        match self {
            Label::None => None,
            Label::Named(name) | Label::Optional(name) => Some(name),
        }
    }

    pub fn is_optional(self) -> bool {
        matches!(self, Label::Optional(_))
    }
}

/// A literal of type `int32`, `int64` or `nativeint`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Suffixed {
    /// `l`, `L` or `n`.
    pub suffix: u8,
    pub value: i64,
}

impl Suffixed {
    pub fn new(suffix: u8, value: i64) -> Self {
        Suffixed { suffix, value: if suffix == b'l' { (value as i32).into() } else { value } }
    }

    pub fn negated(self) -> Self {
        Suffixed::new(self.suffix, self.value.wrapping_neg())
    }

    /// The constructor of `Stdlib` that represents it, and its arguments.
    pub fn representation(self) -> (&'static str, Vec<i64>) {
        let halves = vec![self.value >> 32, self.value & 0xFFFF_FFFF];
        match self.suffix {
            b'l' => ("Int32", vec![self.value]),
            b'L' => ("Int64", halves),
            _ => ("Nativeint", halves),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Literal<'a> {
    Int(i64),
    Char(u8),
    Float(f64),
    String(&'a [u8]),
}

#[derive(Clone, Copy)]
pub(super) enum ExprKind<'a> {
    Var(&'a Path<'a>),
    Literal(Literal<'a>),
    Suffixed(Suffixed),
    Construct(&'a Path<'a>, Option<&'a Expr<'a>>),
    Tuple(&'a [Expr<'a>]),
    List(&'a [Expr<'a>]),
    Array(&'a [Expr<'a>]),
    /// `{ base with fields }`
    Record(Option<&'a Expr<'a>>, &'a [(Path<'a>, Expr<'a>)]),
    Field(&'a Expr<'a>, &'a Path<'a>),
    SetField(&'a Expr<'a>, &'a Path<'a>, &'a Expr<'a>),
    Function(&'a [Arm<'a>]),
    /// `fun ~label:pattern -> body`, or `fun ?label:(pattern = default) -> body`.
    LabelledFunction(Label<'a>, Option<&'a Expr<'a>>, &'a Arm<'a>),
    /// `fun (type a) -> body`
    NewType(&'a str, &'a Expr<'a>),
    Apply(&'a Expr<'a>, &'a [Argument<'a>]),
    /// A run of `let .. in` and `..;`, and its last expression.
    Block(&'a [Item<'a>], &'a Expr<'a>),
    Match(&'a Expr<'a>, &'a [Arm<'a>]),
    If(&'a Expr<'a>, &'a Expr<'a>, Option<&'a Expr<'a>>),
    While(&'a Expr<'a>, &'a Expr<'a>),
    For(&'a For<'a>),
    Annotated(&'a Expr<'a>, &'a Type<'a>),
    /// `(value :> type)`
    Coerced(&'a Expr<'a>, &'a Type<'a>),
    Assert(&'a Expr<'a>),
    Lazy(&'a Expr<'a>),
    Try(&'a Expr<'a>, &'a [Arm<'a>]),
    /// The `.` of an arm that nothing can match.
    Unreachable,
}

pub(super) type Argument<'a> = (Label<'a>, Expr<'a>);

#[derive(Clone, Copy)]
pub(super) struct For<'a> {
    pub index: &'a str,
    pub first: Expr<'a>,
    pub last: Expr<'a>,
    pub upward: bool,
    pub body: Expr<'a>,
}

#[derive(Clone, Copy)]
pub(super) struct Arm<'a> {
    pub pat: Pat<'a>,
    pub guard: Option<&'a Expr<'a>>,
    pub body: Expr<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum PatKind<'a> {
    Any,
    Var(&'a str),
    Alias(&'a Pat<'a>, &'a str),
    Literal(Literal<'a>),
    Suffixed(Suffixed),
    Range(u8, u8),
    Construct(&'a Path<'a>, Option<&'a Pat<'a>>),
    Tuple(&'a [Pat<'a>]),
    Array(&'a [Pat<'a>]),
    Record(&'a [(Path<'a>, Pat<'a>)]),
    Or(&'a [Pat<'a>]),
    Annotated(&'a Pat<'a>, &'a Type<'a>),
    Lazy(&'a Pat<'a>),
    Exception(&'a Pat<'a>),
    Open(&'a ModPath<'a>, &'a Pat<'a>),
}

#[derive(Clone, Copy)]
pub(super) enum TypeKind<'a> {
    Any,
    Var(&'a str),
    Named(&'a Path<'a>, &'a [Type<'a>]),
    Tuple(&'a [Type<'a>]),
    Arrow(Label<'a>, &'a Type<'a>, &'a Type<'a>),
    /// `type as 'a`
    Alias(&'a Type<'a>, &'a str),
    /// `'a 'b. type`
    Poly(&'a [&'a str], &'a Type<'a>),
    /// `type a b. type`
    Abstracted(&'a [&'a str], &'a Type<'a>),
}

/// A phrase of a structure or a block.
#[derive(Clone, Copy)]
pub(super) enum Item<'a> {
    Let {
        recursive: bool,
        bindings: &'a [(Pat<'a>, Expr<'a>)],
    },
    Do(Expr<'a>),
    Open(&'a ModExpr<'a>),
    Include(&'a ModExpr<'a>),
    Types {
        recursive: bool,
        defs: &'a [TypeDef<'a>],
    },
    Exceptions(&'a [CtorDef<'a>]),
    /// A name, its type and the operation that it stands for.
    External(&'a str, &'a Type<'a>, Placed<&'a str>),
    Module(Placed<&'a str>, &'a ModExpr<'a>),
    ModuleType(Placed<&'a str>, &'a ModType<'a>),
}

/// A phrase of a signature.
#[derive(Clone, Copy)]
pub(super) enum Spec<'a> {
    Value(&'a str, &'a Type<'a>),
    Module(Placed<&'a str>, &'a ModType<'a>),
    Include(&'a ModType<'a>),
    /// What means the same in a structure: types, exceptions, module types, aliases and `open`.
    Item(Item<'a>),
    /// `type t := ..` or `module M := ..`, which the rest of the signature may use.
    Local(Item<'a>),
}

#[derive(Clone, Copy)]
pub(super) enum ModExprKind<'a> {
    Path(&'a ModPath<'a>),
    Structure(&'a [Item<'a>]),
    Functor(Parameter<'a>, &'a ModExpr<'a>),
    /// A generative functor has no argument.
    Apply(&'a ModExpr<'a>, Option<&'a ModExpr<'a>>),
    Sealed(&'a ModExpr<'a>, &'a ModType<'a>),
}

/// A functor's parameter, unless it is generative.
pub(super) type Parameter<'a> = Option<(&'a str, &'a ModType<'a>)>;

#[derive(Clone, Copy)]
pub(super) enum ModTypeKind<'a> {
    Path(&'a Path<'a>),
    Signature(&'a [Spec<'a>]),
    Functor(Parameter<'a>, &'a ModType<'a>),
    With(&'a ModType<'a>, &'a [Constraint<'a>]),
    Of(&'a ModExpr<'a>),
}

/// What follows `with`.
#[derive(Clone, Copy)]
pub(super) struct Constraint<'a> {
    pub target: Path<'a>,
    /// Whether it is written `:=`, and so removes its target.
    pub removes: bool,
    pub equal: Equal<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Equal<'a> {
    Type(TypeDef<'a>),
    Module(&'a ModPath<'a>),
}

#[derive(Clone, Copy)]
pub(super) struct TypeDef<'a> {
    pub name: &'a str,
    pub span: Span,
    pub params: &'a [TypeParam<'a>],
    pub private: bool,
    /// The type that it is equal to.
    pub manifest: Option<Type<'a>>,
    pub body: TypeBody<'a>,
}

#[derive(Clone, Copy)]
pub(super) struct TypeParam<'a> {
    pub name: &'a str,
    pub covariant: bool,
}

#[derive(Clone, Copy)]
pub(super) enum TypeBody<'a> {
    Abstract,
    Variant(&'a [CtorDef<'a>]),
    Record(&'a [FieldDef<'a>]),
}

#[derive(Clone, Copy)]
pub(super) struct CtorDef<'a> {
    pub name: &'a str,
    pub span: Span,
    pub args: CtorArgs<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum CtorArgs<'a> {
    Tuple(&'a [Type<'a>]),
    Record(&'a [FieldDef<'a>]),
    /// Another name for this exception.
    Same(&'a Path<'a>),
}

#[derive(Clone, Copy)]
pub(super) struct FieldDef<'a> {
    pub name: &'a str,
    pub span: Span,
    pub mutable: bool,
    pub ty: Type<'a>,
}
