//! Terms as a pass sees them.

use super::*;
use crate::kernel::{data::*, env::*, handle::*, many::Items, prim::Prim, scope::*, *};
use crate::types::{kind::Row, shape::Tag, *};
use std::sync::Arc;

/// One occurrence of a node, and what its variables stand for.
#[derive(Clone, Copy)]
pub struct Place {
    pub(super) node: NodeId,
    pub(super) env: Env,
    /// Its position in a walk of the whole program.
    pub(super) id: u32,
}

impl Compact for Place {
    const WIDTH: usize = 3;
    fn raw(self) -> Raw {
        Raw([self.node.0, self.env.0, self.id, 0])
    }
    fn from_raw(Raw([node, env, id, _]): Raw) -> Self {
        Place { node: NodeId(node), env: Env(env), id }
    }
}

handles! {
    /// A source term of sort `S` and type `T`, being read in scope `'s` of another program.
    ///
    /// Each of its variables stands for a handle of kind `M` in that scope: a variable of type `A`
    /// for an `M::At<'s, A>`. To go under a binder, `open` it with the handle that its variable is
    /// to stand for.
    Exp<S, M>(Place) shared;
}
kinds! {
    /// The kind of handle that is an [`Exp`].
    Exps<S, M>: Exp<S, M, T>(Place) shared;
    /// The kind of handle that is a source arm: an [`Exp`] of form `Bind<_, R>`.
    Branches<S, M, R>: Exp<S, M, Bind<T, R>>(Place) shared;
}

/// What a view is of: a source term whose variables stand for this kind of [`Handle`], or a [`Built`] one.
pub trait Mode: IsMode {
    /// A premise of sort `S` and form `J`.
    type Part<'s, S, J>;
    /// A variable of sort `S` and type `T`.
    type Variable<'s, S, T: Ty>;
    #[doc(hidden)]
    fn part<'s, S, J>(place: Place, key: Key) -> Self::Part<'s, S, J>;
    #[doc(hidden)]
    fn variable<'s, S, T: Ty>(value: Raw, key: Key) -> Self::Variable<'s, S, T>;
}
pub trait IsMode {}

impl<M: Handle> IsMode for M {}
impl<M: Handle> Mode for M {
    type Part<'s, S, J> = Exp<'s, S, M, J>;
    type Variable<'s, S, T: Ty> = M::At<'s, T>;
    fn part<'s, S, J>(place: Place, _: Key) -> Exp<'s, S, M, J> {
        Exp::assume(place)
    }
    fn variable<'s, S, T: Ty>(value: Raw, key: Key) -> M::At<'s, T> {
        M::wrap::<T>(value, key)
    }
}

/// The [`Mode`] of a term that has been built: its parts are [`Term`]s, and so is a variable.
pub enum Built {}
impl IsMode for Built {}
impl Mode for Built {
    type Part<'s, S, J> = Term<'s, S, J>;
    type Variable<'s, S, T: Ty> = Term<'s, S, T>;
    fn part<'s, S, J>(place: Place, _: Key) -> Term<'s, S, J> {
        Term::assume(place.node)
    }
    fn variable<'s, S, T: Ty>(value: Raw, _: Key) -> Term<'s, S, T> {
        Term::assume(NodeId::from_raw(value))
    }
}

/// The [`Mode`] of a source term whose variables stand for `M`, but are not looked up.
pub struct Unread<M>(Invariant<M>);
impl<M> IsMode for Unread<M> {}
impl<M> Mode for Unread<M> {
    type Part<'s, S, J> = Exp<'s, S, M, J>;
    type Variable<'s, S, T: Ty> = ();
    fn part<'s, S, J>(place: Place, _: Key) -> Exp<'s, S, M, J> {
        Exp::assume(place)
    }
    fn variable<'s, S, T: Ty>(_: Raw, _: Key) -> Self::Variable<'s, S, T> {}
}

/// The premises of a term that a view has yet to read.
pub struct Remaining<'s> {
    b: Scope<'s, ()>,
    /// The index of the term's rule, unless it is a variable.
    pub(super) rule: Option<u32>,
    nodes: List<NodeId>,
    /// The term, with the `id` of the next premise.
    at: Place,
}

impl<'s> Remaining<'s> {
    #[inline]
    pub(super) fn of(b: Scope<'s, ()>, at: Place, is_origin: bool) -> Self {
        let state = &mut *b.state();
        let Node { kind: Kind::Rule(rule, nodes), origin, .. } = state.source(at.env).node(at.node) else {
            return Remaining { b, rule: None, nodes: List::EMPTY, at };
        };
        if is_origin {
            state.store.origin = origin;
        }
        Remaining { b, rule: Some(rule.index), nodes, at: Place { id: at.id.saturating_add(1), ..at } }
    }
    #[inline]
    pub(super) fn of_rule(&mut self, index: u32) -> &mut Self {
        if self.rule == Some(index) { self } else { ill_formed() }
    }
    pub(super) fn meaning(&self) -> Raw {
        self.b.state().meaning(self.at).unwrap_or_else(|| ill_formed())
    }
    pub(super) fn place(&mut self) -> Place {
        let (state, (first, rest)) = (self.b.state(), self.nodes.split_at(1));
        let source = state.source(self.at.env);
        let place = Place { node: source.slice(first)[0], ..self.at };
        (self.nodes, self.at.id) = (rest, place.id.saturating_add(source.node(place.node).size));
        place
    }
    fn node(&mut self) -> Node {
        let Place { node, env, .. } = self.place();
        self.b.state().source(env).node(node)
    }
    pub(super) fn ty(&mut self) -> TypeId {
        let ty = self.node().ty;
        self.b.state().import(self.at.env, ty)
    }
    pub(super) fn index(&mut self) -> u32 {
        if let Kind::Index(position) = self.node().kind { position } else { ill_formed() }
    }
    pub(super) fn prim<'p, L, R>(&mut self) -> Prim<'p, L, R> {
        let Kind::Prim(op, ty) = self.node().kind else { ill_formed() };
        Prim::assume(op, self.b.state().import(self.at.env, ty))
    }
    pub(super) fn literal(&mut self) -> Literal {
        let Kind::Literal(at) = self.node().kind else { ill_formed() };
        self.b.state().source(self.at.env).literals[at].clone()
    }
    pub(super) fn datum(&mut self) -> Datum {
        let Kind::Datum(at) = self.node().kind else { ill_formed() };
        self.b.state().source(self.at.env).datum(at).clone()
    }
}

type NamePasser = fn(Raw, &Store, Key) -> Option<VarId>;

impl State {
    /// The nodes directly inside one, in its environment.
    pub(super) fn places(&self, Place { node, env, id }: Place) -> impl Iterator<Item = Place> {
        let (source, mut next) = (self.source(env), id.saturating_add(1));
        source.parts(node).map(move |node| {
            let id = next;
            next = next.saturating_add(source.node(node).size);
            Place { node, env, id }
        })
    }
    /// What the node stands for, if it is a variable.
    pub(super) fn meaning(&mut self, at: Place) -> Option<Raw> {
        let Kind::Var(var) = self.source(at.env).kind(at.node) else { return None };
        Some(self.lookup(at.env, var).unwrap_or(at.node.raw()))
    }
    /// Imports the type that is recorded for a form, by its part `pick`, and puts it under `binder`.
    fn form(&mut self, at: Place, pick: fn(TypeNode) -> TypeId, binder: Option<Tag>) -> TypeId {
        let source = self.source(at.env);
        let part = self.import(at.env, pick(source.types.node(source.node(at.node).ty)));
        binder.map_or(part, |binder| self.store.types.unary(binder, part))
    }
    fn first(&mut self, at: Place, binder: Option<Tag>) -> TypeId {
        self.form(at, |node| node.first, binder)
    }
    fn second(&mut self, at: Place) -> TypeId {
        self.form(at, |node| node.second, None)
    }
    pub(super) fn bind_handle(&mut self, env: Env, var: VarId, value: Raw, naming: NamePasser) -> Env {
        if let Some(target) = naming(value, &self.store, KEY) {
            self.pass_name(env, var, target);
        }
        self.bind(env, var, value)
    }
    /// Binds what a form binds, to a type and to values, and gives its first and last parts.
    fn open(&mut self, mut at: Place, ty: TypeId, values: &[Raw], naming: NamePasser) -> (Place, Place) {
        let kind = self.source(at.env).kind(at.node);
        if let Kind::TyBind { var, .. } | Kind::Unpack { ty_var: var, .. } = kind {
            // This drops the newer values too, whose types may mention the type variables that are dropped.
            at.env = self.chains.bind(at.env, key(self.source(at.env), var), Raw::default());
            at.env = self.bind_type(at.env, var, ty);
        }
        for (position, &value) in values.iter().enumerate() {
            let var = match kind {
                Kind::Bind { var, .. } | Kind::Unpack { var, .. } => var,
                Kind::Rec { vars, .. } => self.source(at.env).slice(vars)[position],
                _ => ill_formed(),
            };
            at.env = self.bind_handle(at.env, var, value, naming);
        }
        let mut parts = self.places(at);
        let Some(first) = parts.next() else { ill_formed() };
        (first, parts.next().unwrap_or(first))
    }
    fn list(&self, at: Place) -> Items {
        self.places(at).collect()
    }
}

impl<'s, S, M, J> Exp<'s, S, M, J> {
    /// Tells it from every other place in its program, whoever is reading it, so that a pass can
    /// look up what an analysis found there. A term that is there twice has two.
    pub fn id(self) -> usize {
        self.0.id as usize
    }
    /// Its program as plain data, and its node there. `None` if it was [`reread`](Term::reread).
    pub fn data<L>(self, b: &Scope<'s, L>) -> Option<(Arc<Store>, NodeId)> {
        Some((b.state().reader(self.0.env).source.clone()?, self.0.node))
    }
    /// What `read` finds at its node, even if it was reread. `read` holds no scope, so it builds nothing meanwhile.
    pub fn read_data<L, R>(self, b: &Scope<'s, L>, read: impl FnOnce(&Store, NodeId) -> R + 'static) -> R {
        read(b.state().source(self.0.env), self.0.node)
    }
}

impl<'s, S, M, T: Ty> Exp<'s, S, M, T> {
    /// The singleton of its type.
    pub fn ty<L>(self, b: &Scope<'s, L>) -> Rep<'s, T> {
        let state = &mut *b.state();
        let ty = state.source(self.0.env).node(self.0.node).ty;
        Rep::assume(state.import(self.0.env, ty))
    }
}

impl<'s, S, M: Shared, T: Ty> Exp<'s, S, M, T> {
    /// What it stands for, if it is a variable.
    pub fn variable<L>(self, b: &Scope<'s, L>) -> Option<M::At<'s, T>> {
        let value = b.state().meaning(self.0)?;
        Some(M::wrap::<T>(value, KEY))
    }
}

impl<'s, S, M: Handle, A: Ty, J> Exp<'s, S, M, Bind<A, J>> {
    /// The type of the variable.
    pub fn param<L>(self, b: &Scope<'s, L>) -> Rep<'s, A> {
        Rep::assume(b.state().first(self.0, None))
    }
    /// The body, with the variable standing for `x`.
    pub fn open<L>(self, b: &Scope<'s, L>, x: M::At<'s, A>) -> Exp<'s, S, M, J> {
        let x = M::raw::<A>(x, KEY);
        Exp::assume(b.state().open(self.0, TypeId::NIL, &[x], M::variable).0)
    }
}

impl<'s, S, M: Handle, A: Ty, R: Ty> Exp<'s, S, M, Bind<A, R>> {
    /// The type of the body.
    pub fn result<L>(self, b: &Scope<'s, L>) -> Rep<'s, R> {
        Rep::assume(b.state().second(self.0))
    }
}

impl<'s, S, M, B: Ty> Exp<'s, S, M, TyBind<B>> {
    /// The type of the body, under its binder.
    pub fn generalised<L>(self, b: &Scope<'s, L>) -> Rep<'s, All<B>> {
        Rep::assume(b.state().first(self.0, Some(Tag::All)))
    }
    /// The body, with the type variable standing for `U`.
    pub fn open<L, U: Ty>(self, b: &Scope<'s, L>, ty: Rep<'s, U>) -> Exp<'s, S, M, Subst<B, U>> {
        Exp::assume(b.state().open(self.0, ty.0, &[], |_, _, _| None).0)
    }
}

impl<'s, S, M: Handle, B: Ty, R: Ty> Exp<'s, S, M, Unpack<B, R>> {
    /// The type of the package.
    pub fn package<L>(self, b: &Scope<'s, L>) -> Rep<'s, Exists<B>> {
        Rep::assume(b.state().first(self.0, Some(Tag::Exists)))
    }
    /// The type of the body.
    pub fn result<L>(self, b: &Scope<'s, L>) -> Rep<'s, R> {
        Rep::assume(b.state().second(self.0))
    }
    /// The body, with the hidden type standing for `U` and the contents for `x`.
    pub fn open<L, U: Ty>(
        self,
        b: &Scope<'s, L>,
        ty: Rep<'s, U>,
        x: M::At<'s, Subst<B, U>>,
    ) -> Exp<'s, S, M, R> {
        let x = M::raw::<Subst<B, U>>(x, KEY);
        Exp::assume(b.state().open(self.0, ty.0, &[x], M::variable).0)
    }
}

impl<'s, S, M: Handle, R: Ty> Exp<'s, S, M, Each<R>> {
    /// The terms.
    pub fn items<L>(self, b: &Scope<'s, L>) -> Many<'s, Exps<S, M>, R> {
        Many::assume(b.state().list(self.0))
    }
}

impl<'s, S, M: Handle, G: Ty, R: Ty> Exp<'s, S, M, Arms<G, R>> {
    /// The arms.
    pub fn items<L>(self, b: &Scope<'s, L>) -> Many<'s, Branches<S, M, R>, G> {
        Many::assume(b.state().list(self.0))
    }
    /// The type of each arm.
    pub fn result<L>(self, b: &Scope<'s, L>) -> Rep<'s, R> {
        Rep::assume(b.state().second(self.0))
    }
}

impl<'s, S, G: Ty, R: Ty> Term<'s, S, Arms<G, R>> {
    /// The arms.
    pub fn items<L>(self, b: &Scope<'s, L>) -> Many<'s, Binds<S, R>, G> {
        Many::assume(b.state().store.parts(self.0).collect())
    }
}

impl<'s, S, M: Handle, D, G: Ty, R: Ty> Exp<'s, S, M, Rec<D, G, R>> {
    /// The types of the variables.
    pub fn params<L>(self, b: &Scope<'s, L>) -> Rep<'s, G, Row> {
        Rep::assume(b.state().first(self.0, None))
    }
    /// The definitions and the body, with the variables standing for `xs`.
    pub fn open<L>(self, b: &Scope<'s, L>, xs: Many<'s, M, G>) -> (Exp<'s, D, M, Each<G>>, Exp<'s, S, M, R>) {
        let (defs, body) = b.state().open(self.0, TypeId::NIL, &Vec::from(xs.0.0), M::variable);
        (Exp::assume(defs), Exp::assume(body))
    }
}

impl<'s, S: Sort, J> Term<'s, S, J> {
    /// This term as a source, in which each free variable stands for itself. That is the way under
    /// a binder that has been built. Its [`id`](Exp::id) is 0.
    pub fn reread<L>(self, b: &Scope<'s, L>) -> Exp<'s, S, Terms<<S::Language as Grammar>::Variables>, J> {
        Exp::assume(Place { node: self.0, env: b.state().own_terms(), id: 0 })
    }
}

impl<'s, L> Scope<'s, L> {
    /// Starts to read a program here. It is closed, so its variables may stand for any kind of handle.
    pub fn read<M: Shared, From: Grammar, T: Ty>(
        &self,
        program: &Program<From, T>,
    ) -> Exp<'s, From::Root, M, T> {
        let store = &program.data.store;
        Exp::assume(Place { node: store.root, env: self.state().read(Some(store), None), id: 0 })
    }
}
