//! The syntax of `.ml`, as parsed. Nodes live in a bump arena.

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

/// A name, perhaps qualified by a module of the prelude.
#[derive(Clone, Copy)]
pub(super) struct Path<'a> {
    pub module: Option<&'a str>,
    pub name: &'a str,
    pub span: Span,
}

impl std::fmt::Display for Path<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.module {
            Some(module) => write!(f, "{module}.{}", self.name),
            None => f.write_str(self.name),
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
    Construct(&'a Path<'a>, Option<&'a Expr<'a>>),
    Tuple(&'a [Expr<'a>]),
    List(&'a [Expr<'a>]),
    Array(&'a [Expr<'a>]),
    /// `{ base with fields }`
    Record(Option<&'a Expr<'a>>, &'a [(Path<'a>, Expr<'a>)]),
    Field(&'a Expr<'a>, &'a Path<'a>),
    SetField(&'a Expr<'a>, &'a Path<'a>, &'a Expr<'a>),
    Function(&'a [Arm<'a>]),
    Apply(&'a Expr<'a>, &'a [Expr<'a>]),
    /// A run of `let .. in` and `..;`, and its last expression.
    Block(&'a [Item<'a>], &'a Expr<'a>),
    Match(&'a Expr<'a>, &'a [Arm<'a>]),
    If(&'a Expr<'a>, &'a Expr<'a>, Option<&'a Expr<'a>>),
    While(&'a Expr<'a>, &'a Expr<'a>),
    For(&'a For<'a>),
    Annotated(&'a Expr<'a>, &'a Type<'a>),
    Assert(&'a Expr<'a>),
}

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
    Range(u8, u8),
    Construct(&'a Path<'a>, Option<&'a Pat<'a>>),
    Tuple(&'a [Pat<'a>]),
    Array(&'a [Pat<'a>]),
    Record(&'a [(Path<'a>, Pat<'a>)]),
    Or(&'a [Pat<'a>]),
    Annotated(&'a Pat<'a>, &'a Type<'a>),
}

#[derive(Clone, Copy)]
pub(super) enum TypeKind<'a> {
    Any,
    Var(&'a str),
    Named(&'a Path<'a>, &'a [Type<'a>]),
    Tuple(&'a [Type<'a>]),
    Arrow(&'a Type<'a>, &'a Type<'a>),
}

/// A phrase at the top level or in a block.
#[derive(Clone, Copy)]
pub(super) enum Item<'a> {
    Let {
        recursive: bool,
        bindings: &'a [(Pat<'a>, Expr<'a>)],
    },
    Do(Expr<'a>),
    Open(&'a str, Span),
    Types(&'a [TypeDef<'a>]),
    Exception(&'a CtorDef<'a>),
    /// A name, its type and the operation that it stands for. Only the prelude has these.
    External(&'a str, &'a Type<'a>, &'a str),
}

#[derive(Clone, Copy)]
pub(super) struct TypeDef<'a> {
    pub name: &'a str,
    pub span: Span,
    pub params: &'a [&'a str],
    /// Whether users see it as abstract. Only the prelude has these.
    pub private: bool,
    pub body: TypeBody<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum TypeBody<'a> {
    Abstract,
    Alias(Type<'a>),
    Variant(&'a [CtorDef<'a>]),
    Record(&'a [FieldDef<'a>]),
}

#[derive(Clone, Copy)]
pub(super) struct CtorDef<'a> {
    pub name: &'a str,
    pub span: Span,
    pub args: &'a [Type<'a>],
}

#[derive(Clone, Copy)]
pub(super) struct FieldDef<'a> {
    pub name: &'a str,
    pub span: Span,
    pub mutable: bool,
    pub ty: Type<'a>,
}
