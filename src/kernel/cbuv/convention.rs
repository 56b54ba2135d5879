//! Calling conventions: evidence that code of a complex type can stand for a computation of
//! call-by-push-value, taking several of its arguments at once and leaving out boxes.
//!
//! The evidence is the two types, the first under `Embed`. It builds no code: a pass reads it by
//! case analysis, and rustc checks the wrappers that the pass writes.

use super::layout::{shapes, unboxed};
use super::structure::{Under, assume, id, premises};
use super::{Build, Call, Cbuv, Comp, Layout, Match, Value};
use crate::kernel::{scope::*, store::Store, table::*, *};
use crate::types::cbuv::{Embed, Uniform};
use crate::types::{Erased, kind::Row, shape::Tag, *};
use std::marker::PhantomData;

type E = Erased;

/// How much of a computation's type a [`Convention`] unboxes. The default unboxes nothing.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Plan {
    /// The arguments, values or types, that are taken at once.
    pub arity: usize,
    /// The most shapes that the arguments may have together. A sum that would pass it stays boxed.
    pub argument_shapes: usize,
    /// The most shapes that the result may have. With none, it stays boxed whatever it is.
    pub result_shapes: usize,
    /// The most fields, at any depth, that one argument, result or summand is unboxed into.
    pub fields: usize,
}

impl Plan {
    /// The type of the code that stands for the embedded type `ty`.
    fn apply(self, types: &mut Types, ty: TypeId) -> TypeId {
        let fewer = Plan { arity: self.arity.saturating_sub(1), ..self };
        match uniform(types, ty) {
            Form::Fun(parameter, rest) if self.arity > 0 => {
                let parameter = unboxed(types, parameter, self.argument_shapes, self.fields);
                let argument_shapes = self.argument_shapes / shapes(types, parameter);
                let rest = crate::stack::deep(|| Plan { argument_shapes, ..fewer }.apply(types, rest));
                types.make(Tag::Fun, parameter, rest)
            }
            Form::All(body) if self.arity > 0 => {
                let body = crate::stack::deep(|| fewer.apply(types, body));
                types.unary(Tag::All, body)
            }
            Form::Returner(result) => match suspended(types, result) {
                Some(rest)
                    if self.arity > 0 && matches!(uniform(types, rest), Form::Fun(..) | Form::All(_)) =>
                {
                    self.apply(types, rest)
                }
                _ if self.result_shapes == 0 => types.unary(Tag::Eval, ty),
                _ => {
                    let result = unboxed(types, result, self.result_shapes, self.fields);
                    let returns = types.unary(Tag::Returner, result);
                    types.unary(Tag::Eval, returns)
                }
            },
            _ => types.unary(Tag::Eval, ty),
        }
    }
}

/// The former that `Embed` made a computation's type from, with its parts still embedded.
enum Form {
    Fun(TypeId, TypeId),
    All(TypeId),
    Returner(TypeId),
    Other,
}

fn uniform(types: &Types, ty: TypeId) -> Form {
    let outer = types.node(ty);
    match outer.tag {
        Tag::Returner => Form::Returner(outer.first),
        Tag::Proc => match types.node(outer.first) {
            TypeNode { tag: Tag::Fun, first, second } => Form::Fun(first, types.first(second)),
            TypeNode { tag: Tag::All, first, .. } => Form::All(types.first(first)),
            _ => Form::Other,
        },
        _ => Form::Other,
    }
}

/// The `B` of `Val (Clos (Eval B))`.
fn suspended(types: &Types, reference: TypeId) -> Option<TypeId> {
    let atom = types.node(types.first(reference));
    (atom.tag == Tag::Thunk).then(|| types.first(atom.first))
}

/// Evidence that code of type `Q` can stand for a computation of type `B`.
pub struct Convention<'s, B, Q>(TypeId, TypeId, Marker<'s, (B, Q)>);
always_copy!(Convention<'s, B, Q>);

/// What to do with a [`Convention`] for `B`.
pub trait WithConvention<'s, B: Ty> {
    /// What it gives.
    type Out;
    /// Does it.
    fn with<Q: Ty>(self, convention: Convention<'s, B, Q>) -> Self::Out;
}

/// The cases of [`Convention::case`].
pub trait ConventionCases<'s, B: Ty, Q: Ty> {
    /// What the analysis gives.
    type Out;
    /// Both take a value.
    fn parameter<A: Ty, C: Ty, P: Ty, R: Ty>(
        self,
        source: Is<Fun<A, C>, B>,
        code: Is<Fun<P, R>, Q>,
        layout: Layout<'s, Uniform<A>, P>,
        rest: Convention<'s, C, R>,
    ) -> Self::Out;
    /// Both take a type.
    fn generic<C: Ty, R: Ty>(
        self,
        source: Is<All<C>, B>,
        code: Is<All<R>, Q>,
        convention: Convention<'s, All<C>, All<R>>,
    ) -> Self::Out;
    /// The computation returns a function, whose arguments the code goes on to take.
    fn curried<C: Ty>(self, source: Is<Returner<Thunk<C>>, B>, rest: Convention<'s, C, Q>) -> Self::Out;
    /// Both return.
    fn returns<A: Ty, P: Ty>(
        self,
        source: Is<Returner<A>, B>,
        code: Is<Gives<P>, Q>,
        layout: Layout<'s, Uniform<A>, P>,
    ) -> Self::Out;
    /// The code runs the embedded computation, which does not return a value.
    fn runs(self, code: Is<Eval<Apply<Embed, B>>, Q>) -> Self::Out;
}

impl<'s, B: Ty, Q: Ty> Convention<'s, B, Q> {
    fn assume(embedded: TypeId, code: TypeId) -> Self {
        Convention(embedded, code, PhantomData)
    }
    /// The same, for an equal type.
    pub fn cast<C: Ty>(self, _: Is<B, C>) -> Convention<'s, C, Q> {
        Convention::assume(self.0, self.1)
    }
    /// The type of the code.
    pub fn code(self) -> Rep<'s, Q> {
        Rep::assume(self.1)
    }
    /// Case analysis.
    pub fn case<C: ConventionCases<'s, B, Q>>(self, b: &Scope<'s, Cbuv>, cases: C) -> C::Out {
        let state = b.state();
        let types = &state.store.types;
        let (form, code) = (uniform(types, self.0), types.node(self.1));
        let first = |ty| b.state().store.types.first(ty);
        let returned = if let Form::Returner(result) = form { suspended(types, result) } else { None };
        drop(state);
        match (form, code.tag, returned) {
            (Form::Fun(parameter, rest), Tag::Fun, _) => {
                let (layout, rest) =
                    (Layout::assume(parameter, code.first), Convention::assume(rest, code.second));
                cases.parameter::<E, E, E, E>(Is::ASSUMED, Is::ASSUMED, layout, rest)
            }
            (Form::All(_), Tag::All, _) => {
                cases.generic::<E, E>(Is::ASSUMED, Is::ASSUMED, Convention::assume(self.0, self.1))
            }
            (Form::Returner(result), Tag::Eval, _) => {
                cases.returns::<E, E>(Is::ASSUMED, Is::ASSUMED, Layout::assume(result, first(code.first)))
            }
            (_, _, Some(rest)) => cases.curried::<E>(Is::ASSUMED, Convention::assume(rest, self.1)),
            _ => cases.runs(Is::ASSUMED),
        }
    }
}

impl<'s, B: Ty, Q: Ty> Convention<'s, All<B>, All<Q>> {
    /// The convention at one type argument.
    pub fn instantiate<T: Ty>(
        self,
        b: &Scope<'s, Cbuv>,
        argument: Rep<'s, T>,
    ) -> Convention<'s, Subst<B, T>, Subst<Q, Apply<Embed, T>>> {
        let argument = b.apply::<Embed, _, _>(argument).0;
        let types = &mut b.state().store.types;
        let evaluates = types.instantiate(types.first(self.0), argument);
        Convention::assume(types.first(evaluates), types.instantiate(self.1, argument))
    }
}

/// A call that stands for a computation of type `B`, under a convention that it hides.
pub struct Callee<'s, B>(u32, TypeId, Marker<'s, B>);
always_copy!(Callee<'s, B>);
is::rewritable!(Callee<'s>(0, 1));

/// What to do with a [`Callee`].
pub trait WithCallee<'s, B: Ty> {
    /// What it gives.
    type Out;
    /// Does it.
    fn with<Q: Ty>(self, call: Term<'s, Call, Q>, convention: Convention<'s, B, Q>) -> Self::Out;
}

impl<'s, B: Ty> Callee<'s, B> {
    pub(super) fn assume(call: u32, embedded: TypeId) -> Self {
        Callee(call, embedded, PhantomData)
    }
    /// Hides a convention.
    pub fn new<Q: Ty>(call: Term<'s, Call, Q>, convention: Convention<'s, B, Q>) -> Self {
        Callee::assume(id(call), convention.0)
    }
    /// An embedded computation, under the convention that changes nothing.
    pub fn uniform(b: &Scope<'s, Cbuv>, comp: Term<'s, Comp, Apply<Embed, B>>) -> Self {
        Callee::assume(id(b.lambda(b.on_eval(comp))), b.type_of(comp).0)
    }
    /// Names the hidden convention.
    pub fn open<W: WithCallee<'s, B>>(self, b: &Scope<'s, Cbuv>, with: W) -> W::Out {
        let call = assume::<Call, E>(self.0);
        with.with(call, Convention::assume(self.1, b.type_of(call).0))
    }
    /// The thunk of this computation.
    pub fn suspend(self) -> Suspended<'s, Thunk<B>> {
        Suspended(self.0, self.1, PhantomData)
    }
}

/// A thunk of type `A` that is known to be a [`Callee`], and has no closure yet.
pub struct Suspended<'s, A>(u32, TypeId, Marker<'s, A>);
always_copy!(Suspended<'s, A>);
is::rewritable!(Suspended<'s>(0, 1));

/// What to do with a [`Suspended`] of a type that is not known to be a thunk's.
pub trait WithSuspended<'s, A: Ty> {
    /// What it gives.
    type Out;
    /// Does it.
    fn with<B: Ty>(self, is: Is<Thunk<B>, A>, callee: Callee<'s, B>) -> Self::Out;
}

impl<'s, A: Ty> Suspended<'s, A> {
    /// `return` of it, if it awaits an argument.
    pub fn returned(self, b: &Scope<'s, Cbuv>) -> Option<Callee<'s, Returner<A>>> {
        let store = &mut b.state().store;
        let awaits = store.types.node(store.node(self.0).ty).tag != Tag::Eval;
        let formers = [Tag::Eval, Tag::Thunk, Tag::RefVal, Tag::Returner];
        awaits.then(|| {
            Callee::assume(self.0, formers.iter().fold(self.1, |ty, &tag| store.types.unary(tag, ty)))
        })
    }
    /// Shows that it is a thunk.
    pub fn open<W: WithSuspended<'s, A>>(self, with: W) -> W::Out {
        with.with::<E>(Is::ASSUMED, Callee::assume(self.0, self.1))
    }
}
impl<'s, B: Ty> Suspended<'s, Thunk<B>> {
    /// The computation.
    pub fn force(self) -> Callee<'s, B> {
        Callee::assume(self.0, self.1)
    }
}

/// What a variable of call-by-push-value stands for while it is being unboxed. There can be no third
/// case, so a pass needs no arm for one.
pub enum Held<'s, A: Ty> {
    /// A value in the uniform representation.
    Value(Term<'s, Value, Uniform<A>>),
    /// A known function, perhaps with some of its arguments.
    Function(Suspended<'s, A>),
}

/// The kind of handle that is a [`Held`].
pub enum Holds {}
impl Sealed for Holds {}
impl Shared for Holds {}
impl Handle for Holds {
    type At<'s, T: Ty> = Held<'s, T>;
    fn raw<T: Ty>(held: Held<'_, T>, _: Key) -> Raw {
        match held {
            Held::Value(value) => Raw(id(value), TypeId::NIL.0),
            Held::Function(Suspended(call, ty, _)) => Raw(call, ty.0),
        }
    }
    fn wrap<'s, T: Ty>(Raw(node, ty): Raw, _: Key) -> Held<'s, T> {
        match TypeId(ty) {
            TypeId::NIL => Held::Value(assume(node)),
            ty => Held::Function(Suspended(node, ty, PhantomData)),
        }
    }
    /// The name goes to a worker, or to the number in a box.
    fn variable(Raw(node, ty): Raw, store: &Store, _: Key) -> Option<u32> {
        let rule = if TypeId(ty) == TypeId::NIL { super::boxed::RULE } else { super::call::RULE };
        let inside = premises(store, node, rule).map_or(node, |premises| premises[0]);
        Terms::<Value>::variable(Raw(inside, 0), store, KEY)
    }
}

/// Writes the workers of a recursive group, from items of kind `H`.
pub trait Workers<H: Handle> {
    /// The code for one definition.
    fn worker<'s, B: Ty, Q: Ty>(
        &self,
        b: &Scope<'s, Cbuv>,
        item: H::At<'s, Thunk<B>>,
        convention: Convention<'s, B, Q>,
    ) -> Term<'s, Match, Q>;
}

impl<'s> Scope<'s, Cbuv> {
    /// The convention that `plan` gives a computation of type `B`.
    pub fn convention<B: Ty, W: WithConvention<'s, B>>(&self, ty: Rep<'s, B>, plan: Plan, with: W) -> W::Out {
        let embedded = self.apply::<Embed, _, _>(ty).0;
        let code = plan.apply(&mut self.state().store.types, embedded);
        with.with::<E>(Convention::assume(embedded, code))
    }
    /// `L .eval`, or `M` itself if `L` is `fun { .eval -> M }`.
    pub fn finish<B: Ty>(&self, call: Term<'s, Call, Eval<B>>) -> Term<'s, Comp, B> {
        let inside = |node, rule| Some(premises(&self.state().store, node, rule)?[0]);
        let body = inside(id(call), super::lambda::RULE).and_then(|code| inside(code, super::on_eval::RULE));
        body.map_or_else(|| self.eval(call), assume)
    }

    /// `def rec` for thunks of the types `L`, each under the convention that its plan gives it.
    ///
    /// `body` is given the functions. It gives what follows the group, and an item for each
    /// definition, from which `workers` writes its code.
    ///
    /// # Panics
    ///
    /// If one of the types is not a thunk's.
    pub fn define_workers<L: Ty, H: Handle, R: Ty>(
        &self,
        types: Rep<'s, L, Row>,
        plan: impl Fn(usize) -> Plan,
        workers: impl Workers<H>,
        body: impl for<'i> FnOnce(&Under<'i, 's>, Many<'i, Holds, L>) -> (Many<'i, H, L>, Term<'i, Comp, R>),
    ) -> Term<'s, Comp, R> {
        let references = self.items(self.apply::<Embed, _, _>(types));
        let (mut conventions, mut closures) = (Vec::new(), Vec::new());
        for (position, reference) in references.ids().enumerate() {
            let (plan, types) = (plan(position), &mut self.state().store.types);
            let embedded = suspended(types, TypeId(reference)).expect("only a thunk can be recursive");
            let code = plan.apply(types, embedded);
            conventions.push((embedded, code));
            let closure = types.unary(Tag::Thunk, code);
            closures.push(Raw(types.unary(Tag::RefVal, closure).0, 0));
        }
        let row = self.row(Many::<Reps, E>::assume(closures.clone()));
        self.define_rec(self.rec(row, |b, variables| {
            let held = variables.ids().zip(&conventions).zip(closures.iter().zip(references.ids()));
            let held = held.map(|((variable, (embedded, _)), (closure, reference))| {
                let call = || id(b.call::<E>(assume(variable)));
                if closure.0 == reference { Raw(variable, TypeId::NIL.0) } else { Raw(call(), embedded.0) }
            });
            let (items, rest) = body(&b.inside(), Many::assume(held.collect()));
            let defs = items.0.into_iter().zip(&conventions).map(|(item, &(embedded, code))| {
                let item = H::wrap::<Thunk<E>>(item, KEY);
                id(b.def(workers.worker::<E, E>(b, item, Convention::assume(embedded, code))))
            });
            (b.each(Many::<_, E>::from_ids(defs)), rest)
        }))
    }
}
