//! The rules for closed code, and for code at the top level.
//!
//! The axiom of generalisation: code that is closed over values may be generalised over type
//! variables, and then used at those same variables.

use super::*;
use crate::kernel::{data::*, env::State, handle::*, scope::*, *};
use crate::types::{kind::Signature, shape::Tag, *};
use std::marker::PhantomData;

/// Lets closed code, of scope `'c`, mention the few things of `'s` that are not run-time values.
#[derive(Clone, Copy)]
pub struct Outer<'c, 's>(Scope<'s, ()>, Invariant<&'c ()>);

impl<'c, 's> Outer<'c, 's> {
    pub(super) fn new<L>(b: &Scope<'s, L>) -> Self {
        Outer(b.plain(), PhantomData)
    }

    /// A type.
    pub fn rep<T: Ty, K>(self, ty: Rep<'s, T, K>) -> Rep<'c, T, K> {
        Rep::assume(ty.0)
    }
    /// Other closed code.
    pub fn code<T: Ty>(self, code: Static<'s, T>) -> Static<'c, T> {
        Static::assume(code.0)
    }
    /// The end of the program.
    pub fn halt<T: Ty>(self, halt: Halt<'s, T>) -> Halt<'c, T> {
        Halt::assume(halt.0)
    }
    /// The continuation on the stack, which only a block of the same frame can use.
    pub fn returns<F, T: Ty>(self, returns: Return<'s, F, T>) -> Return<'c, F, T> {
        Return::assume(returns.0)
    }
    /// A closure of the same type as one whose making is in sight, which shows that the rule applies.
    pub fn closure_like<L, F, C: Ty, E: Ty>(
        self,
        b: &mut Block<'c, L, F>,
        like: Val<'s, Closure<C, E>>,
        code: Val<'c, C>,
        env: Val<'c, E>,
    ) -> Option<Val<'c, Closure<C, E>>> {
        let state = &mut *b.state();
        let Variable { def: Def::Closure(..), ty, .. } = *state.store.var(like.0) else { return None };
        Some(Val::assume(state.define(Def::Closure(code.0, env.0), ty)))
    }
    /// The outer scope, in which handles can be looked at but no statement added.
    pub fn scope(self) -> Scope<'s, ()> {
        self.0
    }
}

handles! {
    /// Code of type `T` that has been declared at the top level, and waits for its body.
    TopCode<>(VarId) shared;
}
kinds! {
    /// The kind of handle that is a [`TopCode`].
    TopCodes<>: TopCode<T>(VarId) shared;
}

impl<'s, T: Ty> TopCode<'s, T> {
    /// The code, at the type variables that it was generalised over.
    pub fn here(self) -> Static<'s, T> {
        Static::assume(self.0)
    }
}

impl State {
    /// `over` is in rising order.
    fn declare_code(&mut self, ty: TypeId, over: &[VarId]) -> VarId {
        let (TypeNode { tag, first, .. }, store) = (self.store.types.node(ty), &mut self.store);
        // Nothing can define code of any other type.
        let over = if let Tag::Cont | Tag::Code = tag { over } else { &[] };
        let signature = over.iter().rfold(first, |signature, &var| {
            let body = store.types.abstracted(signature, var);
            let (poly, name) = (store.types.unary(Tag::Poly, body), store.name(var).cloned());
            let binder = &mut store.types.hint_mut(poly).binder;
            *binder = binder.take().or(name);
            poly
        });
        let general = if over.is_empty() { ty } else { store.types.unary(tag, signature) };
        let code = self.declare(Def::Function(StmtId::UNDEFINED), general);
        (self.store.vars[code].is_code, self.store.vars[code].is_top_level) = (true, true);
        self.blocks.top_level.push(code);
        if over.is_empty() {
            return code;
        }
        self.blocks.has_instances = true;
        let def = Def::Instance(code, self.store.list(over.iter().copied()));
        self.declare(def, ty)
    }
    fn define_code(&mut self, declared: VarId, lambda: VarId) {
        let (mut body, store) = (self.store.body_of(lambda), &mut self.store);
        let (code, over) = if let Def::Instance(code, over) = store.def(declared) {
            (code, over)
        } else {
            (declared, List::EMPTY)
        };
        if !over.is_empty() {
            let (old, origin) =
                (body.index()..body.index() + store.body(body).count(), store.var(code).origin);
            let params: Vec<_> = store.slice(over).iter().map(|&var| (Stmt::TyParam(var), origin)).collect();
            body = StmtId::new(store.stmts.len());
            store.stmts.extend(params);
            store.stmts.extend_from_within(old);
        }
        let is_closed = self.blocks.type_variables.is_empty()
            || store.types.newest_free(store.type_of(code)).is_none()
                && store.free_type_variables(body).is_empty();
        assert!(is_closed, "top-level code mentions a type variable that it was not generalised over");
        self.set_body(code, body);
    }
    pub(super) fn inst(&mut self, code: VarId, ty: TypeId) -> VarId {
        let former = self.store.types.node(self.store.type_of(code)).tag;
        let signature = self.store.signature_after(code, &[Arg::Type(ty)]);
        let instance = self.store.types.unary(former, signature);
        self.define(Def::Inst(code, ty), instance)
    }
    /// `var`, or if it is an instance of top-level code, a variable that is bound to it here.
    fn spelt(&mut self, var: VarId) -> VarId {
        let Def::Instance(code, over) = self.store.def(var) else { return var };
        let over = self.store.slice(over).to_vec();
        over.into_iter().fold(code, |code, var| self.inst(code, self.store.type_of(var)))
    }
    fn spell_list<T: Pooled + Copy>(&mut self, list: List<T>, spell: fn(&mut Self, T) -> T) {
        for at in 0..list.len() {
            self.store.slice_mut(list)[at] = spell(self, self.store.slice(list)[at]);
        }
    }
    /// The statement, with each instance that it mentions bound before it.
    pub(super) fn spell_instances(&mut self, mut stmt: Stmt) -> Stmt {
        match &mut stmt {
            Stmt::Call(f, args) | Stmt::Jump(f, args) | Stmt::TailCall(f, args, _) => {
                *f = self.spelt(*f);
                self.spell_list(
                    *args,
                    |it, arg| if let Arg::Value(x) = arg { Arg::Value(it.spelt(x)) } else { arg },
                );
            }
            Stmt::Goto(_, args) => self.spell_list(*args, Self::spelt),
            &mut Stmt::Let(var) => {
                let mut def = self.store.def(var);
                match &mut def {
                    Def::Tuple(xs) | Def::Prim(_, _, xs) => self.spell_list(*xs, Self::spelt),
                    Def::Inj(_, x)
                    | Def::Fold(x)
                    | Def::Pack(_, x)
                    | Def::Closure(x, _)
                    | Def::Inst(x, _) => {
                        *x = self.spelt(*x);
                    }
                    // The others take apart what cannot be code.
                    _ => {}
                }
                self.store.vars[var].def = def;
            }
            _ => {}
        }
        stmt
    }
}

impl<'s, L: HasCode> Site<'s, L> {
    /// Closed code. Its scope is not inside this one, so it cannot mention a value from here.
    pub fn closed_lambda<S: Ty>(
        &mut self,
        signature: Rep<'s, S, Signature>,
        body: impl for<'c> FnOnce(
            Outer<'c, 's>,
            &mut Block<'c, L, Frame<'c>>,
            Params<'c, Frame<'c>, S>,
        ) -> End<'c>,
    ) -> Lambda<'s, L::Function<S>> {
        self.anonymous(signature.0, |b, params| body(Outer::new(b), b, params))
    }
}

impl<'s> Site<'s, Hoisted> {
    /// Declares code at the top level, generalised over the type variables that `over` mentions.
    pub fn declare_code<S: Ty>(
        &mut self,
        signature: Rep<'s, S, Signature>,
        over: impl IntoIterator<Item = AnyOf<'s, Reps>>,
    ) -> TopCode<'s, Cont<S>> {
        let over: Vec<_> = over.into_iter().map(|ty| TypeId::from_raw(ty.0)).collect();
        let state = &mut *self.state();
        let (mut over, ty) =
            (state.store.type_variables(over), state.store.types.unary(Tag::Cont, signature.0));
        over.sort_unstable();
        TopCode::assume(state.declare_code(ty, &over))
    }
    /// Gives declared code its body.
    ///
    /// # Panics
    ///
    /// If the code mentions a type variable that it was not generalised over.
    pub fn define_code<T: Ty>(&mut self, code: TopCode<'s, T>, lambda: Lambda<'s, T>) {
        self.state().define_code(code.0, lambda.0);
    }
}

impl<'s, L: HasCode, F> Block<'s, L, F> {
    /// Pieces of code that may mention one another. The one for item `A` of `G` has type `X::Of<A>`.
    ///
    /// In [`Hoisted`] and [`Tal`] they go to the top level, generalised over every type variable in
    /// scope. [`Site::declare_code`] lets a pass choose fewer.
    pub fn code<X: TypeFn, G: Ty>(
        &mut self,
        types: Many<'s, Via<Reps, X>, G>,
        define: impl for<'i> FnOnce(
            &mut Inner<'i, 's, Site<'i, L>>,
            Many<'i, Via<Statics, X>, G>,
        ) -> Many<'i, Via<Lambdas, X>, G>,
    ) -> Many<'s, Via<Statics, X>, G> {
        let define = |site, codes| define(&mut Inner::new(site), Many::assume(codes)).0;
        if !L::RULES.top_level {
            return Many::assume(self.group(&types.0, define));
        }
        let over = self.state().blocks.type_variables.clone();
        let codes: many::Items = types.0.iter().map(|ty| self.state().declare_code(ty, &over)).collect();
        let lambdas = self.within::<Heap, _>(|_| define(Site(self.scope()), codes.clone()));
        codes.iter().zip(lambdas.iter()).for_each(|(code, lambda)| self.state().define_code(code, lambda));
        Many::assume(codes)
    }
}
