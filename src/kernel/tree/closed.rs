//! Terms that use no variable from outside, and the top level where such terms may be defined.
//!
//! A closed term is built in a scope that lies inside no other, so rustc lets no handle in. Its
//! types may still mention the type variables round it, since types are not there at run time.

use super::{read::Place, *};
use crate::kernel::{data::*, env::*, handle::*, scope::*, *};
use crate::types::{kind::Row, *};
use std::marker::PhantomData;

/// The form `· ⊢ J`: no variable for a value is free in it.
pub struct Isolated<J>(PhantomData<J>);
/// The form `xs : E ⊢ J` of a source term that has been parted from its free variables.
pub struct Needs<E, J>(PhantomData<(E, J)>);

/// A type, or a form of premise. Another crate needs `Class` to give each an impl, since it may not
/// assume that a form is no [`Ty`].
pub trait Judgement {
    /// `()` for a type, and `[(); 0]` for a form.
    type Class;
}
impl<T: Ty> Judgement for T {
    type Class = ();
}
macro_rules! forms {
    ($($form:ident<$($p:ident),*>)*) => {$(impl<$($p),*> Judgement for $form<$($p),*> { type Class = [(); 0]; })*};
}
forms!(Bind<A, J> TyBind<B> Unpack<B, R> Each<L> Arms<L, R> Rec<D, L, R> Isolated<J>);

impl<'s, L: Grammar> Scope<'s, L> {
    /// Builds a term in a scope of its own.
    pub fn isolate<S, J>(
        &self,
        build: impl for<'c> FnOnce(&Scope<'c, L>) -> Term<'c, S, J>,
    ) -> Term<'s, S, Isolated<J>> {
        Term::assume(deep(|| build(&Scope::new(self.cell, false))).0)
    }
}

impl<'s, S, M, J> Exp<'s, S, M, Isolated<J>> {
    /// The term, here.
    pub fn open(self) -> Exp<'s, S, M, J> {
        Exp::assume(self.0)
    }
    /// The term, with no outer variable left for [`detach_from`](Self::detach_from) to find.
    fn alone<L>(self, b: &Scope<'s, L>) -> Exp<'s, S, M, J> {
        Exp::assume(Place { env: b.state().chains.emptied(self.0.env), ..self.0 })
    }
    /// As [`Scope::isolate`], and takes this term into the new scope, as it needs nothing from the old.
    pub fn isolate<L: Grammar, To, K>(
        self,
        b: &Scope<'s, L>,
        build: impl for<'c> FnOnce(&Scope<'c, L>, Exp<'c, S, M, J>) -> Term<'c, To, K>,
    ) -> Term<'s, To, Isolated<K>> {
        Term::assume(deep(|| build(&Scope::new(b.cell, false), self.alone(b))).0)
    }
    /// As [`isolate`](Self::isolate), for a term that is to go to the top level, and so may mention
    /// what else is there. Where no top level is in sight, it gives what `isolate` would.
    pub fn lift<L: Grammar, To, K: Ty>(
        self,
        b: &Scope<'s, L>,
        build: impl for<'c> FnOnce(&Scope<'c, L>, Exp<'c, S, M, J>) -> Term<'c, To, K>,
    ) -> Result<Lifted<'s, To, K>, Term<'s, To, Isolated<K>>> {
        let node = deep(|| build(b, self.alone(b))).0;
        if b.sees_top_level {
            Ok(Lifted::assume((node, b.state().type_variables(node))))
        } else {
            Err(Term::assume(node))
        }
    }
}

impl<'s, S, M: Shared, T: Ty> Exp<'s, S, M, T> {
    /// Parts a term from the variables that a pass has chosen, outermost first, and gives what they
    /// stand for. Those that are not in scope are passed over.
    ///
    /// # Panics
    ///
    /// Reading the term panics if it meets a free variable that was not chosen.
    pub fn detach_from<'x, N>(
        self,
        name: Name<'s, 'x, N>,
        chosen: &[VarId],
    ) -> (Many<'s, M, Hidden<'x, 'E', N>>, Exp<'s, S, M, Isolated<Needs<Hidden<'x, 'E', N>, T>>>) {
        let (values, env) = name.b.state().detach(self.0.env, chosen);
        (Many::assume(many::Items(values.into())), Exp::assume(Place { env, ..self.0 }))
    }
}

impl<'s, S, M: Handle, E: Ty, J> Exp<'s, S, M, Needs<E, J>> {
    /// The types of the variables.
    pub fn params<L>(self, b: &Scope<'s, L>) -> Rep<'s, E, Row> {
        let (state, env) = (&mut *b.state(), self.0.env);
        let types = state.needs(env).into_iter().map(|var| state.import(env, state.source(env).type_of(var)));
        let types: Vec<_> = types.collect();
        Rep::assume(state.store.types.row(&types))
    }
    /// The term, with its free variables standing for `xs`.
    pub fn open<L>(self, b: &Scope<'s, L>, xs: Many<'s, M, E>) -> Exp<'s, S, M, J> {
        let (state, mut place) = (&mut *b.state(), self.0);
        for (var, x) in state.needs(place.env).into_iter().zip(xs.0.0) {
            place.env = state.bind_handle(place.env, var, x, M::variable);
        }
        Exp::assume(place)
    }
}

impl State {
    fn detach(&mut self, env: Env, chosen: &[VarId]) -> (Vec<Raw>, Env) {
        let mut found: Vec<_> =
            chosen.iter().filter_map(|&var| Some((var, self.search(env, var)?))).collect();
        found.retain(|&(var, _)| !self.source(env).is_ty_var(var));
        found.sort_unstable_by_key(|&(var, _)| key(self.source(env), var));
        let (vars, values): (Vec<_>, _) = found.into_iter().unzip();
        let needs = self.store.list(vars).range();
        (values, self.chains.needing(env, Raw([needs.start as u32, needs.len() as u32, 0, 0])))
    }
    fn needs(&self, env: Env) -> Vec<VarId> {
        let Raw([start, length, ..]) = self.chains.value(env);
        self.store.slice(List::new(start, length)).to_vec()
    }
    /// The type variables that are free anywhere in a term, outermost first.
    fn type_variables(&self, term: NodeId) -> Vec<VarId> {
        let (mut types, mut bound) = (Vec::new(), rustc_hash::FxHashSet::default());
        for node in self.store.walk(term).map(|node| self.store.node(node)) {
            types.push(node.ty);
            match node.kind {
                Kind::Prim(_, argument) => types.push(argument),
                Kind::TyBind { var, .. } | Kind::Unpack { ty_var: var, .. } => _ = bound.insert(var),
                _ => {}
            }
        }
        let mut free = self.store.type_variables(types);
        free.retain(|var| !bound.contains(var));
        free.sort_unstable();
        free
    }
    /// Gives its place at the top level, and a use of it.
    fn declare_top(&mut self, ty: TypeId) -> (usize, NodeId) {
        let var = self.store.new_var(ty);
        self.store.vars[var].is_top_level = true;
        self.trees.top_level.push((var, None));
        (self.trees.top_level.len() - 1, self.store.var_node(var))
    }
}

/// A language whose programs are computations that may start with a `let rec`.
pub trait Grouped: Grammar {
    /// The sort of a definition.
    type Def: Sort;
    /// The sort of a computation.
    type Body: Sort;
    /// The program that has nothing at its top level.
    fn alone<'s, T: Ty>(
        b: &Scope<'s, Self>,
        body: Term<'s, Self::Body, Returner<T>>,
    ) -> Term<'s, Self::Root, T>;
    /// The program that starts with these definitions.
    fn grouped<'s, G: Ty, T: Ty>(
        b: &Scope<'s, Self>,
        group: Term<'s, Self::Body, Rec<Self::Def, G, Returner<T>>>,
    ) -> Term<'s, Self::Root, T>;
}

/// The outermost scope `'t` of a program, to whose `let rec` definitions may be added at any time.
pub struct TopScope<'t, L>(Scope<'t, L>);
always_copy!(TopScope<'t, L>);

impl<'t, L: Grouped> TopScope<'t, L> {
    /// Builds a program, and puts round it a `let rec` of whatever is defined at its top level meanwhile.
    ///
    /// # Panics
    ///
    /// If `build` catches a panic that left a definition unfinished.
    pub fn program<T: Ty, E>(
        build: impl for<'i> FnOnce(TopScope<'i, L>) -> Result<Term<'i, L::Body, Returner<T>>, E>,
    ) -> Result<Program<L, T>, E> {
        Program::try_new(|b| {
            let body = build(TopScope(Scope::new(b.cell, true)))?;
            let (vars, defs): (Vec<_>, Vec<_>) =
                std::mem::take(&mut b.state().trees.top_level).into_iter().unzip();
            let defs: Option<Vec<_>> = defs.into_iter().collect();
            let Some(defs) = defs else { panic!("a top-level definition was abandoned") };
            if defs.is_empty() {
                return Ok(L::alone(b, body));
            }
            let defs = b.state().store.each_node(&defs);
            let group = b.state().store.rec_node(&vars, defs, body.0);
            Ok(L::grouped::<Hidden<'G'>, T>(b, Term::assume(group)))
        })
    }
    /// The scope of the definitions and of the program's body.
    pub fn scope(&self) -> &Scope<'t, L> {
        &self.0
    }
    /// Adds a definition, which is given its own variable.
    pub fn define<A: Ty>(
        self,
        ty: Rep<'t, A>,
        definition: impl FnOnce(Term<'t, L::Variables, A>) -> Term<'t, L::Def, A>,
    ) -> Term<'t, L::Variables, A> {
        let (at, x) = self.0.state().declare_top(ty.0);
        let definition = deep(|| definition(Term::assume(x)));
        self.0.state().trees.top_level[at].1 = Some(definition.0);
        Term::assume(x)
    }
}

handles! {
    /// A term of sort `S` and form `T` that mentions no variable but those of the top level, though
    /// it may mention type variables of `'s`.
    Lifted<S>((NodeId, Vec<VarId>));
}

impl<'s, S, J> Lifted<'s, S, J> {
    /// Makes another of it.
    pub fn map<L, To, K>(
        self,
        b: &Scope<'s, L>,
        build: impl for<'c> FnOnce(&Scope<'c, L>, Term<'c, S, J>) -> Term<'c, To, K>,
    ) -> Lifted<'s, To, K> {
        Lifted::assume((build(b, Term::assume(self.0.0)).0, self.0.1))
    }
}

type Generalised<'s, S, T, B, U> = (Is<Subst<B, U>, T>, Lifted<'s, S, TyBind<B>>, Rep<'s, U>);

impl<'s, S, T: Ty> Lifted<'s, S, T> {
    /// The axiom of generalisation: the term under a binder of its innermost type variable, and that
    /// variable. If it mentions none, it is given back.
    pub fn generalise<'x, N>(
        mut self,
        name: Name<'s, 'x, N>,
    ) -> Result<Generalised<'s, S, T, Hidden<'x, 'B', N>, Hidden<'x, 'U', N>>, Self> {
        let Some(var) = self.0.1.pop() else { return Err(self) };
        let store = &mut name.b.state().store;
        let general = store.ty_bind_node(var, self.0.0);
        Ok((Is::ASSUMED, Lifted::assume((general, self.0.1)), Rep::assume(store.type_of(var))))
    }
    /// Names it at the top level.
    ///
    /// # Panics
    ///
    /// If it still mentions a type variable.
    pub fn define<L: Grouped<Def = S>>(self, b: &Scope<'s, L>) -> Term<'s, L::Variables, T> {
        assert!(self.0.1.is_empty(), "a top-level definition mentions a type variable");
        let state = &mut *b.state();
        let (at, x) = state.declare_top(state.store.node(self.0.0).ty);
        state.trees.top_level[at].1 = Some(self.0.0);
        Term::assume(x)
    }
}
