//! What an optimiser may learn of a value from its definition, and definitions that are built
//! only if they turn out to be used.
//!
//! The counts here guide a pass. No typing rule depends on them.

use super::{handles::end, *};
use crate::kernel::{env::*, *};
use crate::types::{Erased, shape::Tag, *};
use rustc_hash::FxHashMap;

type Same = Reading<Cps, Id>;

#[derive(Default)]
pub(super) struct Demand {
    /// For a copy of a source function, that function; for a label, its body.
    originals: FxHashMap<u32, (u32, Env)>,
    /// The list in `wanted` that each function waits to join.
    waiting: FxHashMap<u32, usize>,
    wanted: Vec<Vec<u32>>,
    /// Added to the groups being defined.
    pub helpers: Vec<u32>,
}

impl Demand {
    pub fn want(&mut self, var: u32) {
        if let Some(group) = self.waiting.remove(&var) {
            self.wanted[group].push(var);
        }
    }
}

/// What to do with a known package.
pub trait WithPack<'s, B: Ty> {
    /// What it gives.
    type Out;
    /// Takes its hidden type and contents.
    fn with<U: Ty>(self, hidden: Rep<'s, U>, contents: Val<'s, Subst<B, U>>) -> Self::Out;
}

/// Whatever a definition mentions is in scope wherever its variable is.
impl<'s, L> Site<'s, L> {
    fn def_of<T>(&self, value: Val<'s, T>) -> Def {
        self.state().store.def(value.0)
    }
    /// The constant that a value is.
    pub fn known_literal<T: Ty>(&self, value: Val<'s, T>) -> Option<Literal> {
        let Def::Literal(at) = self.def_of(value) else { return None };
        Some(self.state().store.literals[at as usize].clone())
    }
    /// The constants among some values, in order.
    pub fn known_literals<R: Ty>(&self, values: &Vals<'s, R>) -> Vec<Option<Literal>> {
        values.ids().map(|var| self.known_literal::<Erased>(Val::assume(var))).collect()
    }
    /// A field of a tuple whose making is in sight.
    pub fn known_field<R: Ty, A: Ty>(
        &self,
        tuple: Val<'s, Tuple<R>>,
        index: Index<R, A>,
    ) -> Option<Val<'s, A>> {
        let Def::Tuple(fields) = self.def_of(tuple) else { return None };
        Some(Val::assume(self.state().store.slice(fields)[index.position()]))
    }
    /// What was folded.
    pub fn known_fold<B: Ty>(&self, value: Val<'s, Mu<B>>) -> Option<Val<'s, Unfolded<B>>> {
        if let Def::Fold(inner) = self.def_of(value) { Some(Val::assume(inner)) } else { None }
    }
    /// The code and environment of a closure.
    pub fn known_closure<C: Ty, E: Ty>(
        &self,
        value: Val<'s, Closure<C, E>>,
    ) -> Option<(Val<'s, C>, Val<'s, E>)> {
        if let Def::Closure(code, env) = self.def_of(value) {
            Some((Val::assume(code), Val::assume(env)))
        } else {
            None
        }
    }
    /// The arm that an injection picks, given its payload.
    pub fn known_arm<F, R, G: Ty>(
        &self,
        sum: Val<'s, Sum<G>>,
        arms: &Many<'s, Bodies<F, R>, G>,
    ) -> Option<Body<'s, F, R, HNil>> {
        let Def::Inj(index, payload) = self.def_of(sum) else { return None };
        let arm = arms.get::<Erased>(Index::assume(index));
        Some(arm.open(self, Vals::one(Val::assume(payload))))
    }
    /// Whether some argument is a constant, an injection, a tuple or a function whose making is in sight.
    pub fn any_known<S: Ty, T: Ty>(&self, args: &Args<'s, S, T>) -> bool {
        let store = &self.state().store;
        let known = |var| {
            matches!(
                store.def(var),
                Def::Literal(_) | Def::Inj(..) | Def::Fold(_) | Def::Tuple(_) | Def::Function(_)
            )
        };
        args.0.iter().any(|&arg| matches!(Arg::of(arg), Arg::Value(var) if known(var)))
    }
    /// Whether some of the values are injections, or folded ones.
    pub fn any_known_inj<R: Ty>(&self, values: &Vals<'s, R>) -> bool {
        let store = &self.state().store;
        let unfolded = |var| if let Def::Fold(inner) = store.def(var) { inner } else { var };
        values.ids().any(|var| matches!(store.def(unfolded(var)), Def::Inj(..)))
    }
}

impl<'s, L> Scope<'s, L> {
    /// The hidden type and contents of a package whose making is in sight.
    pub fn known_pack<B: Ty, W: WithPack<'s, B>>(
        self,
        package: Val<'s, Exists<B>>,
        with: W,
    ) -> Result<W::Out, W> {
        let Def::Pack(hidden, contents) = self.state().store.def(package.0) else { return Err(with) };
        Ok(with.with::<Erased>(Rep::assume(hidden), Val::assume(contents)))
    }
}

/// Facts about a source function or label, as seen from one of its uses.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Callee {
    /// The number of its statements.
    pub size: u32,
    /// Nothing else mentions it, but for its own body.
    pub last_use: bool,
    /// It may reach itself.
    pub recursive: bool,
    /// Its own body mentions it.
    pub mentions_itself: bool,
    /// It was marked by [`Site::wrapper`].
    pub wrapper: bool,
    /// It mentions itself, and only to call itself at the same types.
    pub calls_itself: bool,
    /// Those calls are all tail calls.
    pub loops: bool,
}

/// The parameters of a function, or of the function that it at once returns.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Layer {
    /// For each parameter that is a tuple and is only taken apart, its width.
    pub params: Vec<Option<usize>>,
}

impl store::Store {
    fn only_goes_on(&self, at: u32) -> bool {
        matches!(self.body(at).find(|stmt| stmt.param().is_none()), Some(Stmt::Goto(..)))
    }
}

impl State {
    pub(super) fn original(&self, var: u32) -> Option<(u32, Env)> {
        self.blocks.demand.originals.get(&var).copied()
    }
    /// What the body mentions will now be mentioned more often than the source's counts say.
    pub(super) fn note_copy(&mut self, at: u32, env: Env) {
        for &var in self.free_in(at, env, false).iter() {
            let Raw(target, _) = self.lookup(env, var);
            self.store.var_mut(target).facts.expected = i32::MAX / 2;
        }
    }
    fn is_last_use(&self, var: u32, own: u32) -> bool {
        let facts = self.store.var(var).facts;
        facts.uses == 0 && facts.expected == own as i32
    }
}

impl<'s, R, S: Ty> Definition<'s, R, S> {
    /// As [`enter`](Self::enter), when the function is to be used elsewhere too.
    pub fn copy<F, L>(self, b: &Scope<'s, L>) -> Body<'s, F, R, S> {
        let body = self.enter(b);
        b.state().note_copy(body.0, body.1);
        body
    }
    /// Its parameters, then those of the function that it does nothing but return, and so on.
    pub fn layers<L>(self, b: &Scope<'s, L>, most: usize) -> Vec<Layer> {
        let state = b.state();
        let source = state.source(self.1);
        let width = |var| {
            let (facts, ty) = (source.var(var).facts, source.types.node(source.var(var).ty));
            (ty.tag == Tag::Tuple && facts.uses == facts.eliminations)
                .then(|| source.types.items(ty.first).count())
        };
        let returned = |function| {
            let at = source.body_of(function);
            let returns = source.params(at).last()?;
            let trivial = |stmt: &Stmt| {
                stmt.param().is_some()
                    || matches!(stmt, Stmt::Let(x) if matches!(source.def(*x), Def::Field(..)))
            };
            let mut rest = source.body(at).skip_while(trivial);
            let (Stmt::Functions(group), Stmt::Goto(to, args)) = (rest.next()?, rest.next()?) else {
                return None;
            };
            let &[inner] = source.slice(group) else { return None };
            (to == returns && source.slice(args) == [inner] && source.var(inner).facts.uses == 1)
                .then_some(inner)
        };
        let layer = |function| {
            let params = source
                .params(source.body_of(function))
                .filter(|&var| !matches!(source.def(var), Def::Return));
            Layer { params: params.map(width).collect() }
        };
        std::iter::successors(Some(self.0), |&function| returned(function)).take(most).map(layer).collect()
    }
}

impl<'s, F, R, G: Ty> Group<'s, F, R, G> {
    /// Suggests that a value be printed with the name of one of the functions.
    pub fn name<L, S: Ty, T: Ty>(
        self,
        b: &Scope<'s, L>,
        index: Index<G, S>,
        value: Val<'s, T>,
    ) -> Val<'s, T> {
        let mut state = b.state();
        let source = state.source(self.1);
        let var = source.binders(&source.stmt(self.0))[index.position()];
        state.pass_name(self.1, var, value.0);
        value
    }
    /// Whether some use of one of the functions calls it.
    pub fn is_called<L, S: Ty>(self, b: &Scope<'s, L>, index: Index<G, S>) -> bool {
        let state = b.state();
        let source = state.source(self.1);
        source.var(source.binders(&source.stmt(self.0))[index.position()]).facts.eliminations > 0
    }
}

impl<'s, F: Stacked> Block<'s, Cps, F> {
    /// The source function that a value is a copy of, if [`Group::on_demand`] made it.
    pub fn known_function<S: Ty>(
        &self,
        function: Val<'s, Cont<S>>,
    ) -> Option<(Definition<'s, Same, S>, Callee)> {
        let state = self.state();
        let (original, env) = state.original(function.0)?;
        let source = state.source(env);
        let Facts { size, recursive, wrapper, own: [uses, calls, tail_calls], .. } =
            source.var(original).facts;
        let same_types = || {
            source
                .params(source.body_of(original))
                .all(|var| source.as_ty_var(source.var(var).ty) != Some(var) || !source.var(var).facts.varies)
        };
        let calls_itself = uses > 0 && uses == calls && same_types();
        let (last_use, loops) = (state.is_last_use(function.0, uses), calls_itself && calls == tail_calls);
        Some((
            Definition::assume(original, env),
            Callee { size, last_use, recursive, mentions_itself: uses > 0, wrapper, calls_itself, loops },
        ))
    }
    /// The source body of a label that is built on demand and does not loop, and whether this is its
    /// last use. If not, the body is given only when it is one statement.
    pub fn known_label<T: Ty>(&self, label: Label<'s, F, T>) -> Option<KnownLabel<'s, F, T>> {
        let state = self.state();
        let (at, env) = state.original(label.0)?;
        let source = state.source(env);
        let mut stmts = source.body(at).skip_while(|stmt| stmt.param().is_some());
        let first =
            stmts.find(|stmt| !matches!(stmt, Stmt::Let(x) if matches!(source.def(*x), Def::Unfold(_))));
        let forwards = matches!(first, Some(Stmt::Goto(..)));
        let brief = |&arm: &u32| source.only_goes_on(arm);
        let dispatches = matches!(first, Some(Stmt::Case(_, arms)) if arms.len <= 16 && source.slice(arms).iter().all(brief));
        Some(KnownLabel {
            body: Body::assume(at, env),
            last_use: state.is_last_use(label.0, 0),
            forwards,
            dispatches,
        })
    }

    /// Binds a label whose `body` is built after the rest, and only if the rest goes to it.
    fn label_on_demand<P: Pass<From = Cps, To = Cps, Map = Id>>(
        &mut self,
        pass: &mut P,
        row: table::TypeId,
        body: impl FnOnce(&mut State, u32) -> (u32, Env, bool),
        rest: impl FnOnce(&mut Inner<'s, 's, Block<'s, Cps, F>>, &mut P, u32) -> End<'s>,
    ) -> End<'s> {
        let label = self.state().declare(Def::Label(0), row);
        let (at, env, loops) = body(&mut self.state(), label);
        if !loops {
            self.state().blocks.demand.originals.insert(label, (at, env));
        }
        self.state().emit(Stmt::Label(label));
        let _ = self.rest(|b| rest(b, pass, label));
        self.state().blocks.demand.originals.remove(&label);
        if self.state().store.var(label).facts.uses > 0 {
            let arm = self.arm::<Erased>(Rep::assume(row), |b, params| {
                Body::<F, Same, Erased>::assume(at, env).open(b, params).translate(b, pass)
            });
            self.state().set_body(label, arm.0);
        }
        end()
    }
}

/// The source of a label, as seen from one of its uses.
#[non_exhaustive]
pub struct KnownLabel<'s, F, T> {
    body: Body<'s, F, Same, T>,
    /// Nothing else mentions the label.
    pub last_use: bool,
    /// It only goes to another label.
    pub forwards: bool,
    /// It only picks among a few other labels, by a `case`.
    pub dispatches: bool,
}

impl<'s, F, T: Ty> KnownLabel<'s, F, T> {
    /// Its body, to put in place of the jump.
    pub fn inline(self, b: &Scope<'s, Cps>) -> Body<'s, F, Same, T> {
        if !self.last_use {
            b.state().note_copy(self.body.0, self.body.1);
        }
        self.body
    }
}

/// What to do with a label that only branches on its parameter.
pub trait WithSwitch<'s, F, R, T: Ty> {
    /// What it gives.
    type Out;
    /// Takes the arms, which do not mention the label or its parameter.
    fn with<L: Ty>(self, is: Is<T, HList![Sum<L>]>, arms: Many<'s, Bodies<F, R>, L>) -> Self::Out;
}

impl<'s, F: Stacked, T: Ty> Join<'s, F, Same, T> {
    /// The arms, if the label does nothing but a `case` on its parameter, has more to do in some arm
    /// than go on, and is somewhere given an injection.
    pub fn known_switch<W: WithSwitch<'s, F, Same, T>>(
        self,
        b: Scope<'s, Cps>,
        with: W,
    ) -> Result<W::Out, W> {
        let state = b.state();
        let (source, var) = (state.source(self.1), self.var(&state));
        let (facts, mut body) = (source.var(var).facts, source.body(source.body_of(var)));
        let arms = match (body.next(), body.next()) {
            (Some(Stmt::Param(x)), Some(Stmt::Case(sum, arms)))
                if x == sum && source.var(x).facts.uses == 1 =>
            {
                source.slice(arms)
            }
            _ => return Err(with),
        };
        if facts.recursive
            || facts.uses < 2
            || facts.eliminations == 0
            || arms.iter().all(|&arm| source.only_goes_on(arm))
        {
            return Err(with);
        }
        let arms = Many::assume(arms.iter().map(|&arm| Raw(arm, self.1.0)).collect());
        drop(body);
        drop(state);
        Ok(with.with::<Erased>(Is::ASSUMED, arms))
    }
    /// Runs the pass on the rest of the block, and then on the label's body if that is still needed.
    pub fn on_demand<P: Pass<From = Cps, To = Cps, Map = Id>>(
        self,
        b: &mut Block<'s, Cps, F>,
        pass: &mut P,
    ) -> End<'s> {
        let (row, env) = (self.params(b).0, std::cell::Cell::new(self.1));
        let body = |state: &mut State, label| {
            let var = self.var(state);
            env.set(state.bind_value(self.1, var, label));
            let source = state.source(self.1);
            (source.body_of(var), env.get(), source.var(var).facts.recursive)
        };
        b.label_on_demand(pass, row, body, |b, pass, _| {
            Body::<F, Same, HNil>::assume(self.0 + 1, env.get()).translate(b, pass)
        })
    }
}

impl<'s, F: Stacked, T: Ty> Body<'s, F, Same, HList![T]> {
    /// Makes this body a label for `head` to go to. The pass runs on it only if `head` does.
    pub fn as_label<P: Pass<From = Cps, To = Cps, Map = Id>>(
        self,
        b: &mut Block<'s, Cps, F>,
        pass: &mut P,
        head: impl for<'i> FnOnce(
            &mut Inner<'i, 's, Block<'i, Cps, F>>,
            &mut P,
            Label<'i, F, HList![T]>,
        ) -> End<'i>,
    ) -> End<'s> {
        let row = self.params(b).0;
        b.label_on_demand(
            pass,
            row,
            |_, _| (self.0, self.1, false),
            |b, pass, label| head(b, pass, Label::assume(label)),
        )
    }
}

impl<'s, F: Stacked, G: Ty> Group<'s, F, Same, G> {
    /// Runs the pass on the rest of the block, and then on each function that is still needed.
    /// Meanwhile [`Block::known_function`] finds their definitions.
    pub fn on_demand<P: Pass<From = Cps, To = Cps, Map = Id>>(
        self,
        b: &mut Block<'s, Cps, F>,
        pass: &mut P,
    ) -> End<'s> {
        let types = self.types(b);
        let mut state = b.state();
        let copies: Vec<_> =
            types.ids().map(|ty| state.declare(Def::Function(0), table::TypeId(ty))).collect();
        let (env, list) =
            (state.bind_group(self.0, self.1, copies.iter().copied()), state.blocks.demand.wanted.len());
        state.blocks.demand.wanted.push(Vec::new());
        for (original, &copy) in state.bound_at(self.0, env).into_iter().zip(&copies) {
            state.blocks.demand.originals.insert(copy, (original, env));
            state.blocks.demand.waiting.insert(copy, list);
        }
        // Those that are never defined are never used, so finishing leaves them out.
        let group = state.store.list(copies.iter().copied());
        state.emit(Stmt::Functions(group));
        drop(state);
        let _ = b.rest::<F>(|b| Body::<F, Same, HNil>::assume(self.0 + 1, env).translate(b, pass));
        let next = |b: &Block<'s, Cps, F>| {
            let demand = &mut b.state().blocks.demand;
            demand.wanted[list].pop().map(|copy| (copy, demand.originals[&copy].0))
        };
        while let Some((copy, original)) = next(b) {
            let function = Definition::<Same, Erased>::assume(original, env);
            let at = b.function_body::<Frame, Erased>(function.signature(b).0, |b, params| {
                function.enter(b).bind(b, params).translate(b, pass)
            });
            b.state().set_body(copy, at);
        }
        let demand = &mut b.state().blocks.demand;
        demand.wanted.pop();
        for copy in copies {
            demand.waiting.remove(&copy);
            demand.originals.remove(&copy);
        }
        end()
    }
}
