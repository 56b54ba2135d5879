//! Typing rules as types. [`language!`](crate::language) writes the impls, but cannot be trusted
//! to, since it expands in the user's crate: everything here is safe to use by hand.
//!
//! A rule is a schema over up to four metavariables. Its Rust signature and its run-time shape are
//! both read off that one type. A sort lists its rules, so no one else can add to them.

#![allow(missing_docs, reason = "only the expansion of `language!` names these")]

use super::{read::*, *};
use crate::kernel::{data::*, handle::*, prim::Prim, scope::*, *};
use crate::types::{
    kind::{Row, Value},
    shape::{Pattern, Schema, Shape, Tag},
    *,
};
use std::{any, fmt, marker::PhantomData, sync::Arc};

/// A language of trees, as [`language!`](crate::language) declares it.
pub trait Grammar: Language + Sized {
    /// The sort of a variable.
    type Variables: Sort<Language = Self>;
    /// The sort of a whole program.
    type Root: Sort;
}

/// One of the syntactic classes of a [`Grammar`], such as its values or its computations.
pub trait Sort: 'static {
    /// The language that it belongs to.
    type Language: Grammar;
    #[doc(hidden)]
    type Rules;
}

pub trait Rule {
    const NAME: &'static str;
    /// A tuple of the metavariables' kinds.
    type Kinds;
    type Premises: Premises<Self::Kinds>;
    type Conclusion: Schema + Pattern<Value, Z, Self::Kinds>;
    type Letters: Naming;
}

/// A typing rule, as plain data.
#[derive(Clone, Copy)]
pub struct RuleInfo {
    pub(crate) name: &'static str,
    pub(crate) sort: SortId,
    /// Its place among the rules of its sort.
    pub(crate) index: u32,
    pub(crate) premises: &'static [PremiseInfo],
    pub(crate) conclusion: &'static Shape,
}

impl RuleInfo {
    /// The rule's name.
    pub fn name(&self) -> &'static str {
        self.name
    }
    pub const fn index(&self) -> u32 {
        self.index
    }
}

pub(crate) type SortId = fn() -> any::TypeId;

#[derive(Clone, Copy)]
pub struct PremiseInfo {
    /// The sort of its terms, if it is made of terms.
    pub(crate) sort: Option<SortId>,
    /// The sort of the definitions, if it is a `Rec`.
    pub(crate) defs: Option<SortId>,
    pub(crate) is_isolated: bool,
    pub(crate) shape: &'static Shape,
}

/// The rule `R` is number `N` in this list. It is out of reach, so that no one can add a rule to a list.
pub trait Has<R, N> {}
impl<R, Rest> Has<R, Z> for HCons<R, Rest> {}
impl<R, N, Other, Rest: Has<R, N>> Has<R, S<N>> for HCons<Other, Rest> {}

/// Whether a term's premises tell what each of the rule's metavariables stands for, and show it
/// to be of its kind. If not, the rule could make a singleton that is not of its type.
pub const fn is_applicable<R: Rule>() -> bool {
    let premises = <R::Premises as Premises<R::Kinds>>::INFO;
    let (mut found, mut used, mut at) = (0, R::Conclusion::SHAPE.holes(true), 0);
    while at < premises.len() {
        found |= match premises[at].shape {
            // An `Index` is given no row of its own, so it takes one from the earlier premises.
            Shape::Node(Tag::Index, row, _) if row.holes(true) & !found != 0 => return false,
            Shape::Node(Tag::Index, _, item) => item.holes(false),
            shape => shape.holes(false),
        };
        used |= premises[at].shape.holes(true);
        at += 1;
    }
    used & !found == 0
}

pub const fn info<So: Sort, R: Rule, N: Nat>() -> &'static RuleInfo
where
    So::Rules: Has<R, N>,
{
    &const {
        RuleInfo {
            name: R::NAME,
            sort: any::TypeId::of::<So>,
            index: N::VALUE,
            premises: <R::Premises as Premises<R::Kinds>>::INFO,
            conclusion: &R::Conclusion::SHAPE,
        }
    }
}

/// The types put for a rule's metavariables.
pub trait Metavariables {
    type A: Ty;
    type B: Ty;
    type C: Ty;
    type E: Ty;
}
macro_rules! metavariables {
    ($(($($p:ident)*) $a:ty, $b:ty, $c:ty, $e:ty;)*) => {$(
        impl<$($p: Ty),*> Metavariables for ($($p,)*) {
            type A = $a;
            type B = $b;
            type C = $c;
            type E = $e;
        }
    )*};
}
metavariables! {
    () Int, Int, Int, Int;
    (A) A, Int, Int, Int;
    (A B) A, B, Int, Int;
    (A B C) A, B, C, Int;
    (A B C E) A, B, C, E;
}
pub type At<X, V> = <X as Schema>::At<
    <V as Metavariables>::A,
    <V as Metavariables>::B,
    <V as Metavariables>::C,
    <V as Metavariables>::E,
>;

/// The schema of a premise's form, or of a plain type. `Class` is as in [`Judgement`].
pub trait Form {
    type At<V: Metavariables>;
    type Class;
}
/// A form that is well kinded, where the metavariables have the kinds `H`.
pub trait Formed<H>: Form {
    const FORM: Shape;
    const DEFS: Option<SortId> = None;
    const IS_ISOLATED: bool = false;
}

/// Each is `[a schema: its kind, its binders; another parameter: its bound in each trait] the form:
/// its class => its instance, its shape`.
macro_rules! forms {
    ($([$($p:ident: $kind:ident $depth:ty),* $(; $other:ident: $plain:path, $bound:path)?] $form:ty: $class:ty => $at:ty, $shape:expr
        $(, $name:ident: $of:ty = $value:expr)*;)*
    ) => {$(
        impl<$($p: Schema,)* $($other: $plain)?> Form for $form {
            type At<V: Metavariables> = $at;
            type Class = $class;
        }
        impl<H, $($p: Schema + Pattern<$kind, $depth, H>,)* $($other: $bound)?> Formed<H> for $form {
            const FORM: Shape = $shape;
            $(const $name: $of = $value;)*
        }
    )*};
}
const NONE: &Shape = &Shape::Leaf(Tag::HNil);
forms! {
    [T: Value Z] T: () => At<T, V>, T::SHAPE;
    [T: Value Z] Isolated<T>: [(); 0] => Isolated<At<T, V>>, T::SHAPE, IS_ISOLATED: bool = true;
    [A: Value Z; J: Form, Formed<H>] Bind<A, J>: [(); 0] => Bind<At<A, V>, J::At<V>>, Shape::Node(Tag::Bind, &A::SHAPE, &J::FORM),
        DEFS: Option<SortId> = J::DEFS, IS_ISOLATED: bool = J::IS_ISOLATED;
    [B: Value S<Z>] TyBind<B>: [(); 0] => TyBind<At<B, V>>, Shape::Node(Tag::TyBind, &B::SHAPE, NONE);
    [B: Value S<Z>, R: Value Z] Unpack<B, R>: [(); 0] => Unpack<At<B, V>, At<R, V>>, Shape::Node(Tag::Unpack, &B::SHAPE, &R::SHAPE);
    [L: Row Z] Each<L>: [(); 0] => Each<At<L, V>>, Shape::Node(Tag::Each, &L::SHAPE, NONE);
    [L: Row Z, R: Value Z] Arms<L, R>: [(); 0] => Arms<At<L, V>, At<R, V>>, Shape::Node(Tag::Arms, &L::SHAPE, &R::SHAPE);
    [L: Row Z, R: Value Z; D: Sort, Sort] Rec<D, L, R>: [(); 0] => Rec<D, At<L, V>, At<R, V>>, Shape::Node(Tag::Rec, &L::SHAPE, &R::SHAPE),
        DEFS: Option<SortId> = Some(any::TypeId::of::<D>);
}

/// What a view's metavariables stand for.
pub trait Naming: Sealed {
    type At<'x, N, T: Ty>: Metavariables;
    const LETTERS: [char; 4];
    const KEPT: u8;
}

/// Hidden types with these letters, except that the metavariable number `KEPT` is the term's own type.
pub struct Letters<const A: char, const B: char, const C: char, const E: char, const KEPT: u8>;

macro_rules! namings {
    ($($kept:literal: ($($ty:ty),*);)*) => {$(
        impl<const A: char, const B: char, const C: char, const E: char> Sealed for Letters<{ A }, { B }, { C }, { E }, $kept> {}
        impl<const A: char, const B: char, const C: char, const E: char> Naming for Letters<{ A }, { B }, { C }, { E }, $kept> {
            type At<'x, N, T: Ty> = ($($ty),*);
            const LETTERS: [char; 4] = [A, B, C, E];
            const KEPT: u8 = $kept;
        }
    )*};
}
namings! {
    0: (T, Hidden<'x, { B }, N>, Hidden<'x, { C }, N>, Hidden<'x, { E }, N>);
    1: (Hidden<'x, { A }, N>, T, Hidden<'x, { C }, N>, Hidden<'x, { E }, N>);
    2: (Hidden<'x, { A }, N>, Hidden<'x, { B }, N>, T, Hidden<'x, { E }, N>);
    3: (Hidden<'x, { A }, N>, Hidden<'x, { B }, N>, Hidden<'x, { C }, N>, T);
    4: (Hidden<'x, { A }, N>, Hidden<'x, { B }, N>, Hidden<'x, { C }, N>, Hidden<'x, { E }, N>);
}

/// The metavariable that a view can show as the term's own type, or 4: one that is the whole
/// conclusion, and lies inside no premise's type, where it would grow at each step of a recursion.
pub const fn kept<R: Rule>() -> u8 {
    let Shape::Hole(hole, _) = R::Conclusion::SHAPE else { return 4 };
    let (premises, mut at) = (<R::Premises as Premises<R::Kinds>>::INFO, 0);
    while at < premises.len() {
        let mut shape = premises[at].shape;
        while let Shape::Node(Tag::Bind | Tag::Unpack | Tag::Arms | Tag::Rec | Tag::Index, first, last) =
            shape
            && first.holes(true) & 1 << hole == 0
        {
            shape = last;
        }
        if !matches!(shape, Shape::Hole(..)) && shape.holes(true) & 1 << hole != 0 {
            return 4;
        }
        at += 1;
    }
    hole
}

const fn is_named<R: Rule>() -> bool {
    let ([a, b, c, e], kept) = (R::Letters::LETTERS, R::Letters::KEPT);
    let is_distinct = a != b && a != c && a != e && b != c && b != e && c != e;
    is_distinct && (kept == 4 || matches!(R::Conclusion::SHAPE, Shape::Hole(hole, _) if hole == kept))
}

/// A premise without its types.
pub enum Operand {
    Term(NodeId),
    Rep(TypeId),
    Index(u32),
    Prim(Op, TypeId),
    Literal(Literal),
    Datum(Datum),
}

pub trait Premise<H> {
    /// What the builder is given, with `Built` for `M`, or what a view gives.
    type At<'s, M: Mode, V: Metavariables>;
    const INFO: PremiseInfo;
    fn write<V: Metavariables>(it: Self::At<'_, Built, V>, key: Key) -> Operand;
    fn read<'s, M: Mode, V: Metavariables>(next: &mut Remaining, key: Key) -> Self::At<'s, M, V>;
}

pub struct Sub<So, J>(PhantomData<(So, J)>);
pub struct RepOf<T>(PhantomData<T>);
pub struct IndexOf<L, A>(PhantomData<(L, A)>);
pub struct PrimOf<L, R>(PhantomData<(L, R)>);
/// A [`Literal`], or else a [`Datum`].
pub struct DataOf<X, const IS_LITERAL: bool = true>(PhantomData<X>);

const fn leaf(shape: &'static Shape) -> PremiseInfo {
    PremiseInfo { sort: None, defs: None, is_isolated: false, shape }
}

/// Each is `[parameters] the class => its handle, its info, how it is written, how it is read`.
macro_rules! classes {
    ($([$($p:tt)*] $class:ty => $handle:ty, $info:expr, |$it:ident| $write:expr, |$next:ident| $read:expr;)*) => {$(
        impl<H, $($p)*> Premise<H> for $class {
            type At<'s, M: Mode, V: Metavariables> = $handle;
            const INFO: PremiseInfo = $info;
            fn write<V: Metavariables>($it: Self::At<'_, Built, V>, _: Key) -> Operand {
                $write
            }
            fn read<'s, M: Mode, V: Metavariables>($next: &mut Remaining, _: Key) -> Self::At<'s, M, V> {
                $read
            }
        }
    )*};
}
classes! {
    [So: Sort, J: Formed<H>] Sub<So, J> => M::Part<'s, So, J::At<V>>,
        PremiseInfo { sort: Some(any::TypeId::of::<So>), defs: J::DEFS, is_isolated: J::IS_ISOLATED, shape: &J::FORM },
        |term| Operand::Term(term.0), |next| M::part(next.place(), KEY);
    [T: Schema + Pattern<Value, Z, H>] RepOf<T> => Rep<'s, At<T, V>>, leaf(&T::SHAPE),
        |rep| Operand::Rep(rep.0), |next| Rep::assume(next.ty());
    [L: Schema + Pattern<Row, Z, H>, A: Schema + Pattern<Value, Z, H>] IndexOf<L, A> => Index<At<L, V>, At<A, V>>,
        leaf(&Shape::Node(Tag::Index, &L::SHAPE, &A::SHAPE)),
        |index| Operand::Index(index.0), |next| Index::assume(next.index());
    [L: Schema + Pattern<Row, Z, H>, R: Schema + Pattern<Value, Z, H>] PrimOf<L, R> => Prim<'s, At<L, V>, At<R, V>>,
        leaf(&Shape::Node(Tag::Prim, &L::SHAPE, &R::SHAPE)),
        |prim| Operand::Prim(prim.op, prim.ty), |next| next.prim();
    [] DataOf<i64> => i64, leaf(&Shape::Leaf(Tag::Int)),
        |n| Operand::Literal(Literal::int(n)), |next| if let Literal::Int(n) = next.literal() { n } else { ill_formed() };
    [] DataOf<f64> => f64, leaf(&Shape::Leaf(Tag::Float)),
        |x| Operand::Literal(Literal::Float(x)), |next| if let Literal::Float(x) = next.literal() { x } else { ill_formed() };
    [] DataOf<Arc<[u8]>> => Arc<[u8]>, leaf(&Shape::Leaf(Tag::Str)),
        |s| Operand::Literal(Literal::Str(s)), |next| if let Literal::Str(s) = next.literal() { s } else { ill_formed() };
    [X: Clone + PartialEq + fmt::Debug + Send + Sync + 'static] DataOf<X, false> => X, leaf(NONE),
        |x| Operand::Datum(Datum::new(x)), |next| next.datum().get::<X>().unwrap_or_else(|| ill_formed()).clone();
}

const MOST_PREMISES: usize = 6;

pub trait Premises<H> {
    type At<'s, M: Mode, V: Metavariables>;
    const INFO: &'static [PremiseInfo];
    fn make<V: Metavariables>(
        all: Self::At<'_, Built, V>,
        rule: &'static RuleInfo,
        cell: &Cell,
        key: Key,
    ) -> NodeId;
    fn read<'s, M: Mode, V: Metavariables>(all: &mut Remaining, key: Key) -> Self::At<'s, M, V>;
}

macro_rules! premises {
    ($(($($p:ident $n:tt)*))*) => {$(
        #[allow(unused, clippy::unused_unit, reason = "a rule may have no premises")]
        impl<H, $($p: Premise<H>),*> Premises<H> for ($($p,)*) {
            type At<'s, M: Mode, V: Metavariables> = ($($p::At<'s, M, V>,)*);
            const INFO: &'static [PremiseInfo] = &[$($p::INFO),*];
            fn make<V: Metavariables>(all: Self::At<'_, Built, V>, rule: &'static RuleInfo, cell: &Cell, key: Key) -> NodeId {
                apply(cell, rule, &[$($p::write::<V>(all.$n, key)),*])
            }
            fn read<'s, M: Mode, V: Metavariables>(all: &mut Remaining, key: Key) -> Self::At<'s, M, V> {
                ($($p::read::<M, V>(all, key),)*)
            }
        }
    )*};
}
premises!(() (P 0) (P 0 Q 1) (P 0 Q 1 R 2) (P 0 Q 1 R 2 T 3) (P 0 Q 1 R 2 T 3 U 4) (P 0 Q 1 R 2 T 3 U 4 W 5));

fn apply(cell: &Cell, rule: &'static RuleInfo, operands: &[Operand]) -> NodeId {
    let (store, mut nodes) = (&mut cell.state().store, [NodeId::default(); MOST_PREMISES]);
    for (at, operand) in operands.iter().enumerate() {
        nodes[at] = match *operand {
            Operand::Term(node) => node,
            Operand::Rep(ty) => store.rep_node(ty),
            Operand::Prim(op, ty) => store.prim_node(op, ty),
            Operand::Literal(ref literal) => store.literal_node(literal.clone()),
            Operand::Datum(ref datum) => store.datum_node(datum.clone()),
            Operand::Index(position) => {
                let Shape::Node(_, row, _) = rule.premises[at].shape else { ill_formed() };
                let holes = store.holes(rule, &nodes[..at]);
                let row = store.types.fill(row, &holes);
                store.index_node(row, position).unwrap_or_else(|| ill_formed())
            }
        };
    }
    store.rule_node(rule, &nodes[..operands.len()])
}

pub type PremisesOf<'s, R, M, V> = <<R as Rule>::Premises as Premises<<R as Rule>::Kinds>>::At<'s, M, V>;
pub type Concludes<R, V> = At<<R as Rule>::Conclusion, V>;
/// The metavariables of `R`, in a view by the name `('x, N)` of a term of type `T`.
pub type Named<'x, R, N, T> = <<R as Rule>::Letters as Naming>::At<'x, N, T>;

/// The one way to make a term that is not a variable or a constant. It binds nothing, so any scope will do.
pub fn make<'s, So: Sort, R: Rule, N: Nat, V: Metavariables>(
    b: Scope<'s, ()>,
    premises: PremisesOf<'s, R, Built, V>,
) -> Term<'s, So, Concludes<R, V>>
where
    So::Rules: Has<R, N>,
{
    const { assert!(is_applicable::<R>(), "a type parameter of this rule is shown by no premise") };
    Term::assume(R::Premises::make::<V>(premises, info::<So, R, N>(), b.cell, KEY))
}

/// A scope, in no language.
pub fn plain<'s, L>(b: &Scope<'s, L>) -> Scope<'s, ()> {
    b.plain()
}

/// A sort whose terms can be taken apart by `match`. [`language!`](crate::language) implements it.
pub trait Viewed: Sort + Sized {
    /// The enum that has a variant for each rule.
    type View<'s, 'x, M: Mode, T: Ty, N>;
    #[doc(hidden)]
    fn view<'s, 'x, M: Mode, T: Ty, N>(found: Found<'s, 'x, Self, M, T, N>) -> Self::View<'s, 'x, M, T, N>;
}

/// The rule that made a term, and its premises. It holds a name, and so can be taken only once.
pub struct Found<'s, 'x, So, M, T, N> {
    premises: Remaining<'s>,
    marker: Invariant<(&'x (), So, M, T, N)>,
}

impl<'s, 'x, So: Sort, M: Mode, T: Ty, N> Found<'s, 'x, So, M, T, N> {
    fn new(name: Name<'s, 'x, N>, at: Place, is_origin: bool) -> Self {
        Found { premises: Remaining::of(name.b, at, is_origin), marker: PhantomData }
    }
    /// The index of the rule, unless it is a variable.
    pub fn rule(&self) -> Option<u32> {
        self.premises.rule
    }
    /// What the variable stands for. It panics if there is a rule.
    pub fn variable(self) -> M::Variable<'s, So, T> {
        M::variable(self.premises.meaning(), KEY)
    }
    /// The arm that no term reaches, in a sort that has no variables.
    pub fn no_rule(self) -> ! {
        ill_formed()
    }
    /// Inversion of the rule `R`. It panics if that is not the rule.
    pub fn take<R: Rule, I: Nat>(
        mut self,
    ) -> (Is<Concludes<R, Named<'x, R, N, T>>, T>, PremisesOf<'s, R, M, Named<'x, R, N, T>>)
    where
        So::Rules: Has<R, I>,
    {
        const { assert!(is_named::<R>(), "this rule's metavariables do not each have a name of their own") };
        (Is::ASSUMED, R::Premises::read::<M, Named<'x, R, N, T>>(self.premises.of_rule(I::VALUE), KEY))
    }
}

/// What a view of a source term is made from.
pub fn found<'s, 'x, S: Sort, M: Shared, T: Ty, N>(
    exp: Exp<'s, S, M, T>,
    name: Name<'s, 'x, N>,
) -> Found<'s, 'x, S, M, T, N> {
    let is_origin = name.is_origin;
    Found::new(name, exp.0, is_origin)
}

impl<'s, S: Viewed, M: Shared, T: Ty> Exp<'s, S, M, T> {
    /// The rule that made this term, and its premises. [`fresh`] gives the name.
    pub fn view<'x, N>(self, name: Name<'s, 'x, N>) -> S::View<'s, 'x, M, T, N> {
        S::view(found(self, name))
    }
}

impl<'s, S: Viewed, M, T: Ty> Exp<'s, S, M, T> {
    /// As [`view`](Self::view), whatever `M` is: a variable does not give what it stands for.
    pub fn peek<'x, N>(self, name: Name<'s, 'x, N>) -> S::View<'s, 'x, Unread<M>, T, N> {
        S::view(Found::new(name, self.0, false))
    }
}

impl<'s, S: Viewed, T: Ty> Term<'s, S, T> {
    /// The rule that made this term, and its premises. [`fresh`] gives the name.
    pub fn view<'x, N>(self, name: Name<'s, 'x, N>) -> S::View<'s, 'x, Built, T, N> {
        let place = self.reread(&name.b).0;
        S::view(Found::new(name, place, false))
    }
}

/// A sort that has no rules, but any number of constants, each of a closed type.
pub trait Constants: Sort<Rules = HNil> {
    /// A value that only the sort's owner can make, so that no one else can add a constant.
    type Owner: Copy;
}

/// A constant of the sort `So` and the type `T`.
pub struct Constant<So, T>(RuleInfo, Invariant<(So, T)>);

impl<So: Constants, T: Known> Constant<So, T> {
    pub const fn new(_: So::Owner, name: &'static str, index: u32) -> Self {
        Constant(
            RuleInfo { name, sort: any::TypeId::of::<So>, index, premises: &[], conclusion: &T::SHAPE },
            PhantomData,
        )
    }
    pub const fn info(self) -> RuleInfo {
        self.0
    }
    pub fn term<'s, L>(&'static self, b: &Scope<'s, L>) -> Term<'s, So, T> {
        Term::assume(apply(b.cell, &self.0, &[]))
    }
}

impl<'s, So: Constants, M, T: Ty> Exp<'s, So, M, T> {
    /// The same constant, in the program being built.
    pub fn constant<L>(self, b: &Scope<'s, L>) -> Term<'s, So, T> {
        let Kind::Rule(rule, _) = b.state().source(self.0.env).kind(self.0.node) else { ill_formed() };
        Term::assume(apply(b.cell, rule, &[]))
    }
}
