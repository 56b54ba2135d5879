//! Kinds, and the run-time description of a type that is written out in Rust.
//!
//! Run-time families and typing rules are these descriptions, read off the very types that rustc
//! checks passes against, so the two cannot drift apart.

use super::{index::Below, sealed::Sealed, *};
use kind::{Body, Row, Signature, SignatureBody, Value};
use std::marker::PhantomData;

/// What a [`Ty`] can stand for.
pub mod kind {
    /// The type of a term, or an operator on such types: rustc does not tell the two apart.
    pub enum Value {}
    /// An `HList` of value types.
    pub enum Row {}
    /// What code takes: values, types and perhaps a continuation on the stack.
    pub enum Signature {}
    /// A value type in which `Var<U0>` is free.
    pub enum Body {}
    /// A signature in which `Var<U0>` is free.
    pub enum SignatureBody {}
}

/// A former, at run time. Those from `Bind` on are the forms of a typing rule's premises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tag {
    HNil,
    Int,
    Float,
    Str,
    Natural,
    Top,
    Void,
    Bound,
    Free,
    HCons,
    Tuple,
    Sum,
    Fun,
    All,
    Exists,
    Mu,
    Ref,
    Array,
    Cont,
    Code,
    Closure,
    Poly,
    Ret,
    Thunk,
    Returner,
    With,
    RefVal,
    IntVal,
    FloatVal,
    Boxed,
    Eval,
    EvalRun,
    Proc,
    Lam,
    App,
    Nominal(nominal::FormerId),
    Bind,
    TyBind,
    Unpack,
    Each,
    Arms,
    Rec,
    Index,
    Prim,
}

impl Tag {
    pub(crate) fn is_leaf(self) -> bool {
        use Tag::*;
        matches!(self, HNil | Int | Float | Str | Natural | Top | Void | Bound | Free)
    }
    /// Whether it binds a variable in its first part.
    pub(crate) fn binds(self) -> bool {
        matches!(self, Tag::All | Tag::Exists | Tag::Mu | Tag::Poly | Tag::Lam | Tag::TyBind | Tag::Unpack)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Leaf(Tag),
    Bound(u32),
    /// A hole, and whether whatever matches it there has the hole's kind: see [`Fits::EXACT`].
    Hole(u8, bool),
    Node(Tag, &'static Shape, &'static Shape),
    Subst(&'static Shape, &'static Shape),
    /// It is no `Node`, because it may reduce: a type of this shape does not show what the parts were.
    App(&'static Shape, &'static Shape),
    /// A `Node` whose tag is not known until it runs.
    Nominal(&'static nominal::FormerInfo, &'static Shape, &'static Shape),
}

impl Shape {
    /// The holes that occur, as bits. Unless `all` is set, only those that matching can find:
    /// exact ones, outside any substitution or application.
    pub(crate) const fn holes(&self, all: bool) -> u8 {
        match self {
            Shape::Hole(n, exact) if all || *exact => 1 << *n,
            Shape::Node(_, a, b) | Shape::Nominal(_, a, b) => a.holes(all) | b.holes(all),
            Shape::Subst(a, b) | Shape::App(a, b) if all => a.holes(all) | b.holes(all),
            _ => 0,
        }
    }
}

/// A type of kind `K` under `D` binders, whose holes have the kinds in the tuple `H`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a well-formed type of kind `{K}` here",
    note = "`Tuple` and `Sum` take an `HList`, and the items of an `HList` are value types"
)]
pub trait Pattern<K, D, H> {
    const SHAPE: Shape;
}

/// A closed type that is written out in full, so that its singleton can be made from nothing.
#[diagnostic::on_unimplemented(
    message = "the singleton of `{Self}` cannot be made from its Rust type",
    note = "for a type parameter or a `Free`, start from a `Rep` that you were given, or from `type_of`"
)]
pub trait Known<K = Value>: Ty + Pattern<K, Z, ()> {}
#[diagnostic::do_not_recommend]
impl<K, T: Ty + Pattern<K, Z, ()>> Known<K> for T {}

/// A type over a typing rule's four metavariables. Unlike a template, it shifts nothing.
pub trait Schema {
    /// The type, with these put for the metavariables.
    type At<A: Ty, B: Ty, C: Ty, E: Ty>: Ty;
}

/// A former of kind `K` that binds nothing, and is injective.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be taken apart into two parts",
    note = "`App` is not injective: equal applications may have different operators and arguments"
)]
pub trait Parts<K>: Ty {
    type First: Ty;
    type FirstKind;
    type Second: Ty;
    type SecondKind;
}

/// A former that binds a variable.
pub trait Binder: Ty {
    type Body: Ty;
    type Kind;
}

macro_rules! leaves {
    ($($leaf:ident: $($kind:ident)*),*) => {$(
        $(impl<D, H> Pattern<$kind, D, H> for $leaf {
            const SHAPE: Shape = Shape::Leaf(Tag::$leaf);
        })*
        impl Schema for $leaf {
            type At<A: Ty, B: Ty, C: Ty, E: Ty> = Self;
        }
    )*};
}
leaves!(Int: Value, Float: Value, Str: Value, Natural: Value, Top: Value, Void: Value, HNil: Row Signature);

impl<D: Nat, H, N: Below<D>> Pattern<Value, D, H> for Bound<N> {
    const SHAPE: Shape = Shape::Bound(N::VALUE);
}
impl<N: Nat> Schema for Bound<N> {
    type At<A: Ty, B: Ty, C: Ty, E: Ty> = Self;
}

/// A hole of this kind may stand where kind `K` is due, under `D` binders.
#[diagnostic::on_unimplemented(
    message = "a part of kind `{Self}` cannot stand here, where kind `{K}` is due"
)]
pub trait Fits<K, D> {
    /// Whether only a type of this kind can stand there. It is not so if the type could mention a
    /// binder that the kind does not allow for, or could be a signature that is not a row.
    const EXACT: bool;
}
macro_rules! fits {
    ($($hole:ident as $due:ident under $depth:ty: $exact:expr;)*) => {$(
        impl<D: Nat> Fits<$due, $depth> for $hole {
            const EXACT: bool = $exact;
        }
    )*};
}
fits! {
    Value as Value under D: D::VALUE == 0;
    Row as Row under D: D::VALUE == 0;
    Row as Signature under D: false;
    Signature as Signature under D: D::VALUE == 0;
    Body as Value under S<D>: D::VALUE == 0;
    SignatureBody as Signature under S<D>: D::VALUE == 0;
}

macro_rules! holes {
    ($($n:literal $taken:ident: $(($($kinds:ident)*))*;)*) => {$(
        $(impl<K, D, $($kinds),*> Pattern<K, D, ($($kinds,)*)> for Hole<$n> where $taken: Fits<K, D> {
            const SHAPE: Shape = Shape::Hole($n, $taken::EXACT);
        })*
        impl Schema for Hole<$n> {
            type At<A: Ty, B: Ty, C: Ty, E: Ty> = $taken;
        }
    )*};
}
holes! {
    0 A: (A) (A B) (A B C) (A B C E);
    1 B: (A B) (A B C) (A B C E);
    2 C: (A B C) (A B C E);
    3 E: (A B C E);
}

/// `Subst<B, U>` in a typing rule, where `B` is a metavariable and so cannot be computed with.
pub struct Instance<B, U>(PhantomData<(B, U)>);
impl<B, U> Sealed for Instance<B, U> {}
impl<X: Schema, U: Schema> Schema for Instance<X, U> {
    type At<A: Ty, B: Ty, C: Ty, E: Ty> = Subst<X::At<A, B, C, E>, U::At<A, B, C, E>>;
}
impl<D, H, B: Pattern<Value, S<Z>, H>, U: Pattern<Value, Z, H>> Pattern<Value, D, H> for Instance<B, U> {
    const SHAPE: Shape = Shape::Subst(&B::SHAPE, &U::SHAPE);
}

/// `Shift<T>` in a typing rule: a metavariable under one binder, which it does not mention.
pub struct Shifted<T>(PhantomData<T>);
impl<T> Sealed for Shifted<T> {}
impl<T: Schema> Schema for Shifted<T> {
    type At<A: Ty, B: Ty, C: Ty, E: Ty> = Shift<T::At<A, B, C, E>>;
}
// A singleton has no loose index, so at run time the shift does nothing.
impl<H, T: Pattern<Value, Z, H>> Pattern<Value, S<Z>, H> for Shifted<T> {
    const SHAPE: Shape = T::SHAPE;
}
