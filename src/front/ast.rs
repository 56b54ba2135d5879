//! The surface syntax of `.sf`, which every front end produces and the elaborator checks.
//!
//! Nodes live in one arena and are built bottom-up. Type nodes may be shared; a shared node means
//! what its names mean at each use. Expressions and patterns form trees. Operands evaluate left to
//! right.

use std::ops::Index;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Span;
use crate::Op;
use crate::types::shape::Tag;

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) struct $name(u32);

        impl $name {
            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}
ids! {
    /// An interned name. Values and types are looked up separately.
    Name
    /// An expression in an [`Ast`].
    ExprId
    /// A type in an [`Ast`].
    TypeId
    /// A pattern in an [`Ast`].
    PatId
    /// An interned kind in an [`Ast`], so equal kinds have one id. [`Ast::arrow_kind`] makes them.
    KindId
}

impl KindId {
    /// `*`, the kind of the types of terms.
    pub(crate) const STAR: KindId = KindId(0);
}

/// A type variable where it is bound. A bare [`Name`] converts to one of kind `*`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TypeParam {
    pub name: Name,
    pub kind: KindId,
}

impl From<Name> for TypeParam {
    fn from(name: Name) -> Self {
        TypeParam { name, kind: KindId::STAR }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binder {
    Forall,
    Exists,
    /// Its variable has kind `*`.
    Mu,
    /// A type operator. Types are equal up to beta-reduction, without eta.
    Lambda,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Type {
    /// A type variable, an abbreviation or a built-in that may be shadowed, at any number of arguments.
    Named(Name, Vec<TypeId>),
    Int,
    Float,
    String,
    Ref(TypeId),
    Array(TypeId),
    /// Of any width; `unit` has none.
    Tuple(Vec<TypeId>),
    /// Of any width.
    Sum(Vec<TypeId>),
    Arrow(TypeId, TypeId),
    Bind(Binder, TypeParam, TypeId),
    /// A type operator and its argument.
    App(TypeId, TypeId),
    /// `U B`. Only `.cbpv` has this and the next two.
    Thunk(TypeId),
    /// `F A`
    Returner(TypeId),
    /// `B & B`
    With(TypeId, TypeId),
    /// `%Name[..]`, or a link of the signature in its brackets.
    Foreign(Tag, Vec<TypeId>),
    /// `%Lam[a. T]`, or `[a], ..` in a signature.
    ForeignBind(Tag, Name, TypeId),
    /// `%(T)`, which in `.cbpv` may stand for the type of a value or of a computation.
    Coerced(TypeId),
}

/// A pattern that cannot fail.
#[derive(Clone, Debug)]
pub(crate) enum Pat {
    Var(Name),
    Wild,
    Tuple(Vec<PatId>),
}

/// An infix operator, which no binding shadows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Infix {
    /// `&&`
    And,
    /// `||`
    Or,
    /// One of `Op::{Eq, Ne, Lt, Le, Gt, Ge}`, or its float or string twin if the operands say so.
    Compare(Op),
}

/// One member of a `let rec`. `value` is a `Fun` or a `TyFun`, and `ty` is its whole type.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RecDef {
    pub name: Name,
    pub span: Span,
    pub ty: TypeId,
    pub value: ExprId,
}

/// `try { body } with failure -> handler`, which catches every failure of `body` but `exit`.
///
/// A failure is a code and a message. `Op::Raise` takes both, `Op::Fail` has the code 0, and the
/// primitives' own are the negative constants of [`Failure`](crate::Failure); endless recursion is
/// `OUT_OF_MEMORY`. An uncaught one stops the program with its message, at the span of its `Prim`.
///
/// For exceptions that are typed values, keep one cell for the whole program:
///
/// | To | Write |
/// |---|---|
/// | Raise `v` | `ref_set cell v; raise 1 "name"`. One with no payload needs only a code of its own. |
/// | See what was raised | The cell if the code is 1, and otherwise what the code stands for |
/// | Pass on what no arm matches | `reraise code message`, which keeps the first place. Set the cell again if a guard may have raised. |
/// | Word an uncaught one | A `Try` round the program, whose handler is `reraise code text` |
///
/// A program with no `Try` should use `Op::Fail` alone, so that its TAL stays in format 1. Code of a
/// library should have empty spans, so that a failure in it is reported at the user's call.
///
/// A variable cannot stand in for a cell that `body` assigns, since `handler` must see the change.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Try {
    pub body: ExprId,
    /// What to do with the value of `body`, outside the handler and in tail position.
    pub then: Option<(PatId, ExprId)>,
    /// Of type `int * string`.
    pub failure: PatId,
    /// In tail position.
    pub handler: ExprId,
}

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    /// A variable, or a built-in that may be shadowed.
    Var(Name),
    /// Within 63 bits.
    Int(i64),
    Float(f64),
    String(Box<[u8]>),
    Bool(bool),
    /// A saturated primitive, with its type argument if it is polymorphic. Nothing shadows it.
    Prim(Op, Option<TypeId>, Vec<ExprId>),
    /// The Rust function of this name and type.
    Import(Name, TypeId),
    Infix(Infix, ExprId, ExprId),
    Tuple(Vec<ExprId>),
    Proj(ExprId, usize),
    Fun(PatId, TypeId, ExprId),
    App(ExprId, ExprId),
    TyFun(TypeParam, ExprId),
    TyApp(ExprId, TypeId),
    /// The expression, which must have the type.
    Annot(ExprId, TypeId),
    Let(PatId, ExprId, ExprId),
    LetRec(Vec<RecDef>, ExprId),
    /// `type name[parameters] = type in body`. It is not recursive.
    LetType(Name, Vec<TypeParam>, TypeId, ExprId),
    /// The left side is `unit`.
    Seq(ExprId, ExprId),
    If(ExprId, ExprId, ExprId),
    If0(ExprId, ExprId, ExprId),
    /// The summand, the sum type and the payload.
    Inj(usize, TypeId, ExprId),
    /// One arm a summand, in order. The result type is needed only if there are no arms.
    Case(ExprId, Vec<(PatId, ExprId)>, Option<TypeId>),
    /// With the `mu` type.
    Fold(TypeId, ExprId),
    Unfold(ExprId),
    /// The hidden type, the `exists` type and the contents.
    Pack(TypeId, TypeId, ExprId),
    /// `unpack [name] pattern = package in body`
    Unpack(Name, PatId, ExprId, ExprId),
    Try(Try),
    /// Only `.cbpv` has this and the next three. There, `Let` names what a computation returns.
    Return(ExprId),
    Thunk(ExprId),
    Force(ExprId),
    /// `{m, n}`
    Pair(ExprId, ExprId),
}

/// The arena. Index it by any id, or by a [`Name`] for its text.
#[derive(Default)]
pub(crate) struct Ast {
    names: Vec<Arc<str>>,
    interned: FxHashMap<Arc<str>, Name>,
    exprs: Vec<(Expr, Span)>,
    types: Vec<(Type, Span)>,
    pats: Vec<(Pat, Span)>,
    arrows: Vec<(KindId, KindId)>,
    interned_arrows: FxHashMap<(KindId, KindId), KindId>,
}

fn push<T>(items: &mut Vec<T>, item: T) -> u32 {
    items.push(item);
    u32::try_from(items.len() - 1).expect("the limit on file size bounds the number of nodes")
}

impl Ast {
    /// The name that a program means by `text`.
    pub(crate) fn name(&mut self, text: &str) -> Name {
        if let Some(name) = self.lookup(text) {
            return name;
        }
        let name = self.fresh(text);
        self.interned.insert(self.names[name.index()].clone(), name);
        name
    }

    /// The name that a program means by `text`, if it has been interned.
    pub(crate) fn lookup(&self, text: &str) -> Option<Name> {
        self.interned.get(text).copied()
    }

    /// A name unlike any other, which can neither capture nor be captured. It prints as `hint`.
    pub(crate) fn fresh(&mut self, hint: &str) -> Name {
        Name(push(&mut self.names, hint.into()))
    }

    /// A name's text, to keep.
    pub(crate) fn text(&self, name: Name) -> Arc<str> {
        self.names[name.index()].clone()
    }

    /// The kind of operators that take a type of kind `from` and give one of kind `to`.
    pub(crate) fn arrow_kind(&mut self, from: KindId, to: KindId) -> KindId {
        let arrow = (from, to);
        *self.interned_arrows.entry(arrow).or_insert_with(|| KindId(push(&mut self.arrows, arrow) + 1))
    }

    /// The two sides of a kind, unless it is `*`.
    pub(crate) fn kind(&self, kind: KindId) -> Option<(KindId, KindId)> {
        kind.index().checked_sub(1).map(|arrow| self.arrows[arrow])
    }

    pub(crate) fn name_count(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn type_count(&self) -> usize {
        self.types.len()
    }

    pub(crate) fn expr(&mut self, span: Span, expr: Expr) -> ExprId {
        ExprId(push(&mut self.exprs, (expr, span)))
    }

    pub(crate) fn ty(&mut self, span: Span, ty: Type) -> TypeId {
        TypeId(push(&mut self.types, (ty, span)))
    }

    pub(crate) fn pat(&mut self, span: Span, pat: Pat) -> PatId {
        PatId(push(&mut self.pats, (pat, span)))
    }

    pub(crate) fn expr_span(&self, id: ExprId) -> Span {
        self.exprs[id.index()].1
    }

    pub(crate) fn type_span(&self, id: TypeId) -> Span {
        self.types[id.index()].1
    }

    pub(crate) fn pat_span(&self, id: PatId) -> Span {
        self.pats[id.index()].1
    }

    /// A builder of nodes that all stand at `span`: `ast.at(span).app(f, x)`.
    pub(crate) fn at(&mut self, span: Span) -> At<'_> {
        At { ast: self, span }
    }
}

macro_rules! index {
    ($($id:ty => $field:ident: $node:ty),*) => {$(
        impl Index<$id> for Ast {
            type Output = $node;
            fn index(&self, id: $id) -> &$node {
                &self.$field[id.index()].0
            }
        }
    )*};
}
index!(ExprId => exprs: Expr, TypeId => types: Type, PatId => pats: Pat);

impl Index<Name> for Ast {
    type Output = str;
    fn index(&self, name: Name) -> &str {
        &self.names[name.index()]
    }
}

/// Shorthands for the common nodes; `expr`, `ty` and `pat` make any other.
pub(crate) struct At<'a> {
    ast: &'a mut Ast,
    span: Span,
}

impl At<'_> {
    pub(crate) fn expr(&mut self, expr: Expr) -> ExprId {
        self.ast.expr(self.span, expr)
    }

    pub(crate) fn ty(&mut self, ty: Type) -> TypeId {
        self.ast.ty(self.span, ty)
    }

    pub(crate) fn pat(&mut self, pat: Pat) -> PatId {
        self.ast.pat(self.span, pat)
    }

    pub(crate) fn var(&mut self, name: Name) -> ExprId {
        self.expr(Expr::Var(name))
    }

    pub(crate) fn int(&mut self, value: i64) -> ExprId {
        self.expr(Expr::Int(value))
    }

    pub(crate) fn string(&mut self, bytes: impl AsRef<[u8]>) -> ExprId {
        self.expr(Expr::String(bytes.as_ref().into()))
    }

    pub(crate) fn unit(&mut self) -> ExprId {
        self.expr(Expr::Tuple(Vec::new()))
    }

    /// A primitive that takes no type argument.
    pub(crate) fn prim(&mut self, op: Op, args: impl Into<Vec<ExprId>>) -> ExprId {
        self.expr(Expr::Prim(op, None, args.into()))
    }

    pub(crate) fn app(&mut self, function: ExprId, argument: ExprId) -> ExprId {
        self.expr(Expr::App(function, argument))
    }

    pub(crate) fn fun(&mut self, name: Name, ty: TypeId, body: ExprId) -> ExprId {
        let pat = self.pat(Pat::Var(name));
        self.expr(Expr::Fun(pat, ty, body))
    }

    pub(crate) fn let_(&mut self, name: Name, value: ExprId, body: ExprId) -> ExprId {
        let pat = self.pat(Pat::Var(name));
        self.expr(Expr::Let(pat, value, body))
    }

    pub(crate) fn type_var(&mut self, name: Name) -> TypeId {
        self.ty(Type::Named(name, Vec::new()))
    }

    pub(crate) fn unit_type(&mut self) -> TypeId {
        self.ty(Type::Tuple(Vec::new()))
    }

    pub(crate) fn bool_type(&mut self) -> TypeId {
        let unit = self.unit_type();
        self.ty(Type::Sum(vec![unit, unit]))
    }

    pub(crate) fn arrow(&mut self, from: TypeId, to: TypeId) -> TypeId {
        self.ty(Type::Arrow(from, to))
    }
}
