//! The syntax of `.cbuv`, in an arena, so that dropping a deep program takes no stack.

use crate::front::Span;
use crate::lang::cbuv::kinds::{Kind, Observation, Representation};
use crate::types::shape::Tag;

#[derive(Clone, Copy)]
pub(super) struct At<T> {
    pub it: T,
    pub span: Span,
}

pub(super) type Name<'a> = At<&'a str>;
pub(super) type Type<'a> = &'a At<TypeForm<'a>>;
pub(super) type Structure<'a> = &'a At<StructureForm<'a>>;
pub(super) type Atom<'a> = &'a At<AtomForm<'a>>;
pub(super) type Comp<'a> = &'a At<CompForm<'a>>;
pub(super) type Pattern<'a> = &'a At<PatternForm<'a>>;

/// A type variable, where it is bound.
#[derive(Clone, Copy)]
pub(super) struct Binder<'a> {
    pub name: Name<'a>,
    pub kind: Option<Kind>,
}

#[derive(Clone, Copy)]
pub(super) enum TypeForm<'a> {
    Named(&'a str, &'a [Type<'a>]),
    /// A word such as `Int` or `Box`, or a symbol, and its operands.
    Former(&'a str, &'a [Type<'a>]),
    /// `forall`, `exists` or `mu`.
    Binding(&'a str, Binder<'a>, Type<'a>),
    /// `%Name[..]`, or a link of the signature in its brackets.
    Foreign(Tag, &'a [Type<'a>]),
    /// `%Lam[a. T]`, or `[a], ..` in a signature.
    ForeignBinding(Tag, Name<'a>, Type<'a>),
    /// `%(T : k)`, which has the kind `k` whatever that of `T`.
    Coerced(Type<'a>, Kind),
}

#[derive(Clone, Copy)]
pub(super) enum StructureForm<'a> {
    Val(Atom<'a>),
    /// A complex variable.
    Named(&'a str),
    Tuple(&'a [Structure<'a>]),
    Inj(usize, Option<Type<'a>>, Structure<'a>),
    /// The hidden type, and the package's.
    Pack(Type<'a>, Option<Type<'a>>, Structure<'a>),
}

#[derive(Clone, Copy)]
pub(super) enum AtomForm<'a> {
    Variable(Option<Representation>, &'a str),
    Int(i64),
    Float(f64),
    Str(&'a [u8]),
    Boxed(Structure<'a>),
    Clos(Option<Type<'a>>, Code<'a>),
    Fold(Option<Type<'a>>, Atom<'a>),
    Unfold(Atom<'a>),
    Annotated(Atom<'a>, Type<'a>),
}

#[derive(Clone, Copy)]
pub(super) enum CompForm<'a> {
    Ret(Structure<'a>),
    Proc(Option<Type<'a>>, Code<'a>),
    Do(Comp<'a>, Code<'a>),
    Match(Structure<'a>, Code<'a>),
    Unbox(Atom<'a>, Code<'a>),
    Call(Head<'a>, &'a [At<Frame<'a>>]),
    Rec(&'a [Definition<'a>], Comp<'a>),
    Abbreviation(Name<'a>, &'a [Binder<'a>], Type<'a>, Comp<'a>),
    Annotated(Comp<'a>, Type<'a>),
}

#[derive(Clone, Copy)]
pub(super) struct Definition<'a> {
    pub name: Name<'a>,
    pub ty: Type<'a>,
    pub code: Code<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Head<'a> {
    Code(Type<'a>, Code<'a>),
    Closure(Atom<'a>),
    Procedure(Comp<'a>),
    Primitive(Name<'a>),
}

#[derive(Clone, Copy)]
pub(super) enum Frame<'a> {
    Argument(Structure<'a>),
    Type(Type<'a>),
    Choice(usize),
    Eval(Option<Observation>),
}

/// The arms of code that matches a structure have the copattern `p .eval`.
pub(super) type Code<'a> = At<&'a [Arm<'a>]>;

#[derive(Clone, Copy)]
pub(super) struct Arm<'a> {
    pub copattern: At<&'a [At<Item<'a>>]>,
    pub body: Comp<'a>,
}

/// A part of a copattern.
#[derive(Clone, Copy)]
pub(super) enum Item<'a> {
    Argument(Pattern<'a>),
    Type(Binder<'a>),
    Choice(usize),
    Eval(Option<Observation>),
    /// The rest of the stack, whatever it is, which the body passes on.
    More,
}

#[derive(Clone, Copy)]
pub(super) enum PatternForm<'a> {
    Val(Option<Representation>, &'a str, Option<Type<'a>>),
    /// A complex variable, and the shapes that it is limited to.
    Named(&'a str, Option<&'a [Pattern<'a>]>),
    Tuple(&'a [Pattern<'a>]),
    Inj(usize, Pattern<'a>),
    Pack(Binder<'a>, Pattern<'a>),
}
