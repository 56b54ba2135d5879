//! Typing rules as types. [`language!`](crate::language) writes the impls, but cannot be trusted
//! to, since it expands in the user's crate: everything here is safe to use by hand.
//!
//! A rule is a schema over up to four metavariables. Its Rust signature and its run-time shape are
//! both read off that one type. A sort lists its rules, so no one else can add to them.

#![allow(missing_docs, reason = "only the expansion of `language!` names these")]

use super::*;
use crate::kernel::{env::*, prim::Prim, scope::*, table::TypeId, *};
use crate::types::{
    Erased,
    kind::{Row, Value},
    shape::{Pattern, Schema, Shape, Tag},
    *,
};
use std::{any, cell::RefCell, marker::PhantomData, sync::Arc};

/// A language of trees, as [`language!`](crate::language) declares it.
pub trait Grammar: Language {
    /// The sort of a variable.
    type Variables: Sort;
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
}

pub struct RuleInfo {
    pub(crate) name: &'static str,
    pub(crate) sort: SortId,
    /// Its place among the rules of its sort.
    pub(crate) index: u32,
    pub(crate) premises: &'static [PremiseInfo],
    pub(crate) conclusion: &'static Shape,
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

/// The rule `R` is number `N` in this list.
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

pub const fn index(rule: &RuleInfo) -> u32 {
    rule.index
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
type At<X, V> = <X as Schema>::At<
    <V as Metavariables>::A,
    <V as Metavariables>::B,
    <V as Metavariables>::C,
    <V as Metavariables>::E,
>;

/// The schema of a premise's form, or of a plain type.
pub trait Form<H> {
    type At<V: Metavariables>;
    const FORM: Shape;
    const DEFS: Option<SortId> = None;
    const IS_ISOLATED: bool = false;
}
impl<H, T: Schema + Pattern<Value, Z, H>> Form<H> for T {
    type At<V: Metavariables> = At<T, V>;
    const FORM: Shape = T::SHAPE;
}
impl<H, A: Schema + Pattern<Value, Z, H>, J: Form<H>> Form<H> for Bind<A, J> {
    type At<V: Metavariables> = Bind<At<A, V>, J::At<V>>;
    const FORM: Shape = Shape::Node(Tag::Bind, &A::SHAPE, &J::FORM);
    const DEFS: Option<SortId> = J::DEFS;
}
impl<H, T: Schema + Pattern<Value, Z, H>> Form<H> for Isolated<T> {
    type At<V: Metavariables> = Isolated<At<T, V>>;
    const FORM: Shape = T::SHAPE;
    const IS_ISOLATED: bool = true;
}
impl<H, B: Schema + Pattern<Value, S<Z>, H>> Form<H> for TyBind<B> {
    type At<V: Metavariables> = TyBind<At<B, V>>;
    const FORM: Shape = Shape::Node(Tag::TyBind, &B::SHAPE, &Shape::Leaf(Tag::HNil));
}
impl<H, B: Schema + Pattern<Value, S<Z>, H>, R: Schema + Pattern<Value, Z, H>> Form<H> for Unpack<B, R> {
    type At<V: Metavariables> = Unpack<At<B, V>, At<R, V>>;
    const FORM: Shape = Shape::Node(Tag::Unpack, &B::SHAPE, &R::SHAPE);
}
impl<H, L: Schema + Pattern<Row, Z, H>> Form<H> for Each<L> {
    type At<V: Metavariables> = Each<At<L, V>>;
    const FORM: Shape = Shape::Node(Tag::Each, &L::SHAPE, &Shape::Leaf(Tag::HNil));
}
impl<H, L: Schema + Pattern<Row, Z, H>, R: Schema + Pattern<Value, Z, H>> Form<H> for Arms<L, R> {
    type At<V: Metavariables> = Arms<At<L, V>, At<R, V>>;
    const FORM: Shape = Shape::Node(Tag::Arms, &L::SHAPE, &R::SHAPE);
}
impl<H, D: Sort, L: Schema + Pattern<Row, Z, H>, R: Schema + Pattern<Value, Z, H>> Form<H> for Rec<D, L, R> {
    type At<V: Metavariables> = Rec<D, At<L, V>, At<R, V>>;
    const FORM: Shape = Shape::Node(Tag::Rec, &L::SHAPE, &R::SHAPE);
    const DEFS: Option<SortId> = Some(any::TypeId::of::<D>);
}

pub trait Premise<H> {
    /// What the builder is given.
    type Built<'s, V: Metavariables>;
    /// What a case is given.
    type Read<'s, M: Handle, V: Metavariables>;
    const INFO: PremiseInfo;
    /// `holes` has what the earlier premises say of the metavariables.
    fn store<V: Metavariables>(it: Self::Built<'_, V>, state: &mut State, holes: &[TypeId], key: Key) -> u32;
    fn read<'s, M: Handle, V: Metavariables>(at: Raw, state: &mut State, key: Key) -> Self::Read<'s, M, V>;
}

pub struct Sub<So, J>(PhantomData<(So, J)>);
pub struct RepOf<T>(PhantomData<T>);
pub struct IndexOf<L, A>(PhantomData<(L, A)>);
pub struct PrimOf<L, R>(PhantomData<(L, R)>);
pub struct DataOf<X>(PhantomData<X>);

const fn leaf(shape: &'static Shape) -> PremiseInfo {
    PremiseInfo { sort: None, defs: None, is_isolated: false, shape }
}
fn source_node(Raw(node, env): Raw, state: &State) -> (Node, Env) {
    (state.source(Env(env)).node(node), Env(env))
}

impl<H, So: Sort, J: Form<H>> Premise<H> for Sub<So, J> {
    type Built<'s, V: Metavariables> = Term<'s, So, J::At<V>>;
    type Read<'s, M: Handle, V: Metavariables> = Exp<'s, So, M, J::At<V>>;
    const INFO: PremiseInfo = PremiseInfo {
        sort: Some(any::TypeId::of::<So>),
        defs: J::DEFS,
        is_isolated: J::IS_ISOLATED,
        shape: &J::FORM,
    };
    fn store<V: Metavariables>(term: Self::Built<'_, V>, _: &mut State, _: &[TypeId], _: Key) -> u32 {
        term.0
    }
    fn read<'s, M: Handle, V: Metavariables>(at: Raw, _: &mut State, _: Key) -> Self::Read<'s, M, V> {
        Exp::assume(at.0, Env(at.1))
    }
}
impl<H, T: Schema + Pattern<Value, Z, H>> Premise<H> for RepOf<T> {
    type Built<'s, V: Metavariables> = Rep<'s, At<T, V>>;
    type Read<'s, M: Handle, V: Metavariables> = Rep<'s, At<T, V>>;
    const INFO: PremiseInfo = leaf(&T::SHAPE);
    fn store<V: Metavariables>(rep: Self::Built<'_, V>, state: &mut State, _: &[TypeId], _: Key) -> u32 {
        state.store.rep_node(rep.0)
    }
    fn read<'s, M: Handle, V: Metavariables>(at: Raw, state: &mut State, _: Key) -> Self::Read<'s, M, V> {
        let (node, env) = source_node(at, state);
        Rep::assume(state.import(env, node.ty))
    }
}
impl<H, L: Schema + Pattern<Row, Z, H>, A: Schema + Pattern<Value, Z, H>> Premise<H> for IndexOf<L, A> {
    type Built<'s, V: Metavariables> = Index<At<L, V>, At<A, V>>;
    type Read<'s, M: Handle, V: Metavariables> = Index<At<L, V>, At<A, V>>;
    const INFO: PremiseInfo = leaf(&Shape::Node(Tag::Index, &L::SHAPE, &A::SHAPE));
    fn store<V: Metavariables>(
        index: Self::Built<'_, V>,
        state: &mut State,
        holes: &[TypeId],
        _: Key,
    ) -> u32 {
        let row = state.store.types.fill(&L::SHAPE, holes);
        state.store.index_node(row, index.0).expect("an index lies in its row")
    }
    fn read<'s, M: Handle, V: Metavariables>(at: Raw, state: &mut State, _: Key) -> Self::Read<'s, M, V> {
        let Kind::Index(position) = source_node(at, state).0.kind else { ill_formed() };
        Index::assume(position)
    }
}
impl<H, L: Schema + Pattern<Row, Z, H>, R: Schema + Pattern<Value, Z, H>> Premise<H> for PrimOf<L, R> {
    type Built<'s, V: Metavariables> = Prim<'s, At<L, V>, At<R, V>>;
    type Read<'s, M: Handle, V: Metavariables> = Prim<'s, At<L, V>, At<R, V>>;
    const INFO: PremiseInfo = leaf(&Shape::Node(Tag::Prim, &L::SHAPE, &R::SHAPE));
    fn store<V: Metavariables>(prim: Self::Built<'_, V>, state: &mut State, _: &[TypeId], _: Key) -> u32 {
        state.store.prim_node(prim.op, prim.ty)
    }
    fn read<'s, M: Handle, V: Metavariables>(at: Raw, state: &mut State, _: Key) -> Self::Read<'s, M, V> {
        let (Node { kind: Kind::Prim(op, ty), .. }, env) = source_node(at, state) else { ill_formed() };
        Prim::assume(op, state.import(env, ty))
    }
}

macro_rules! data {
    ($($rust:ty: $tag:ident, $make:expr;)*) => {$(
        impl<H> Premise<H> for DataOf<$rust> {
            type Built<'s, V: Metavariables> = $rust;
            type Read<'s, M: Handle, V: Metavariables> = $rust;
            const INFO: PremiseInfo = leaf(&Shape::Leaf(Tag::$tag));
            fn store<V: Metavariables>(data: $rust, state: &mut State, _: &[TypeId], _: Key) -> u32 {
                state.store.literal_node($make(data))
            }
            fn read<'s, M: Handle, V: Metavariables>(at: Raw, state: &mut State, _: Key) -> Self::Read<'s, M, V> {
                let (Node { kind: Kind::Literal(at), .. }, env) = source_node(at, state) else { ill_formed() };
                let Literal::$tag(data) = state.source(env).literals[at as usize].clone() else { ill_formed() };
                data
            }
        }
    )*};
}
data!(i64: Int, Literal::int; f64: Float, Literal::Float; Arc<[u8]>: Str, Literal::Str;);

pub trait Premises<H> {
    type Built<'s, V: Metavariables>;
    type Read<'s, M: Handle, V: Metavariables>;
    const INFO: &'static [PremiseInfo];
    fn store<V: Metavariables>(
        all: Self::Built<'_, V>,
        rule: &'static RuleInfo,
        state: &mut State,
        key: Key,
    ) -> u32;
    fn read<'s, M: Handle, V: Metavariables>(at: Raw, state: &mut State, key: Key) -> Self::Read<'s, M, V>;
}

macro_rules! premises {
    ($(($($p:ident $n:tt)*))*) => {$(
        #[allow(unused, clippy::unused_unit, reason = "a rule may have no premises")]
        impl<H, $($p: Premise<H>),*> Premises<H> for ($($p,)*) {
            type Built<'s, V: Metavariables> = ($($p::Built<'s, V>,)*);
            type Read<'s, M: Handle, V: Metavariables> = ($($p::Read<'s, M, V>,)*);
            const INFO: &'static [PremiseInfo] = &[$($p::INFO),*];
            fn store<V: Metavariables>(all: Self::Built<'_, V>, rule: &'static RuleInfo, state: &mut State, key: Key) -> u32 {
                let mut holes = [TypeId::NIL; 4];
                let nodes = [$({
                    let node = $p::store::<V>(all.$n, state, &holes, key);
                    state.store.types.guess($p::INFO.shape, state.store.node(node).ty, &mut holes);
                    node
                }),*];
                state.store.rule_node(rule, &nodes)
            }
            fn read<'s, M: Handle, V: Metavariables>(Raw(first, env): Raw, state: &mut State, key: Key) -> Self::Read<'s, M, V> {
                ($($p::read::<M, V>(Raw(state.source(Env(env)).pool[first as usize + $n], env), state, key),)*)
            }
        }
    )*};
}
premises!(() (P 0) (P 0 Q 1) (P 0 Q 1 R 2) (P 0 Q 1 R 2 T 3) (P 0 Q 1 R 2 T 3 U 4) (P 0 Q 1 R 2 T 3 U 4 W 5));

pub type Built<'s, R, V> = <<R as Rule>::Premises as Premises<<R as Rule>::Kinds>>::Built<'s, V>;
pub type Read<'s, R, M, V> = <<R as Rule>::Premises as Premises<<R as Rule>::Kinds>>::Read<'s, M, V>;
pub type Concludes<R, V> = At<<R as Rule>::Conclusion, V>;

/// The one way to make a term that is not a variable.
pub fn make<'s, So: Sort, R: Rule, N: Nat, V: Metavariables>(
    b: &Scope<'s, So::Language>,
    premises: Built<'s, R, V>,
) -> Term<'s, So, Concludes<R, V>>
where
    So::Rules: Has<R, N>,
{
    const { assert!(is_applicable::<R>(), "a type parameter of this rule is shown by no premise") };
    Term::assume(R::Premises::store::<V>(premises, info::<So, R, N>(), &mut b.state(), KEY))
}

/// The case for one rule.
pub trait Visit<'s, R: Rule, M: Handle, T, Out> {
    fn visit<A: Ty, B: Ty, C: Ty, E: Ty>(
        self,
        is: Is<Concludes<R, (A, B, C, E)>, T>,
        premises: Read<'s, R, M, (A, B, C, E)>,
    ) -> Out;
}

const MOST_RULES: usize = 48;
type Case<C, Out> = fn(&RefCell<State>, Raw, C, Key) -> Out;

/// A list of rules, for each of which `C` has a case.
///
/// The cases are a table, since a chain of calls would use up rustc's recursion limit.
pub trait Dispatch<'s, C, M, T, Out> {
    const CASES: [Option<Case<C, Out>>; MOST_RULES];
}
impl<C, M, T, Out> Dispatch<'_, C, M, T, Out> for HNil {
    const CASES: [Option<Case<C, Out>>; MOST_RULES] = [None; MOST_RULES];
}
impl<'s, C, M: Handle, T, Out, R: Rule, Rest> Dispatch<'s, C, M, T, Out> for HCons<R, Rest>
where
    C: Visit<'s, R, M, T, Out>,
    Rest: Dispatch<'s, C, M, T, Out>,
{
    const CASES: [Option<Case<C, Out>>; MOST_RULES] = {
        let mut cases = Rest::CASES;
        assert!(cases[MOST_RULES - 1].is_none(), "a sort has at most 48 rules");
        cases.rotate_right(1);
        cases[0] = Some(|state, premises, cases, key| {
            type E = Erased;
            let premises = R::Premises::read::<M, (E, E, E, E)>(premises, &mut state.borrow_mut(), key);
            cases.visit::<E, E, E, E>(Is::ASSUMED, premises)
        });
        cases
    };
}

/// Calls the case for the rule that made `exp`, or `variable`.
pub fn case<'s, So: Sort, M: Shared, T: Ty, C, Out, L>(
    b: Scope<'s, L>,
    exp: Exp<'s, So, M, T>,
    cases: C,
) -> Result<Out, (C, M::At<'s, T>)>
where
    So::Rules: Dispatch<'s, C, M, T, Out>,
{
    let node = b.state().source(exp.1).node(exp.0);
    match node.kind {
        Kind::Var(var) => Err((cases, M::wrap::<T>(b.state().lookup(exp.1, var), KEY))),
        Kind::Rule(rule, premises) => {
            let outer = std::mem::replace(&mut b.state().store.origin, node.origin);
            let at = Raw(premises.start, exp.1.0);
            let case = So::Rules::CASES[rule.index as usize].unwrap_or_else(|| ill_formed());
            let out = crate::stack::deep(|| case(b.cell(), at, cases, KEY));
            b.state().store.origin = outer;
            Ok(out)
        }
        _ => ill_formed(),
    }
}

/// As [`case`], for a sort that has no variables. It panics on any other.
pub fn case_of_rule<'s, So: Sort, M: Shared, T: Ty, C, Out, L>(
    b: Scope<'s, L>,
    exp: Exp<'s, So, M, T>,
    cases: C,
) -> Out
where
    So::Rules: Dispatch<'s, C, M, T, Out>,
{
    case(b, exp, cases).unwrap_or_else(|_| ill_formed())
}

/// Lets the methods of a language's `Build` trait reach their scope.
pub trait Builder<'s, L> {
    fn builder(&self) -> &Scope<'s, L>;
}
impl<'s, L> Builder<'s, L> for Scope<'s, L> {
    fn builder(&self) -> &Self {
        self
    }
}
