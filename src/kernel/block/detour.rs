//! Calls that fit a pattern of arguments, and a scoped table of where else each may go.
//!
//! A pass cannot keep this table itself, since it has no way to store a handle of an outer scope
//! or a type that it was given.

use super::{demand::Same, handles::end, *};
use crate::kernel::{env::State, scope::*, table::TypeId, *};
use crate::types::{Erased as E, kind::*, shape::Tag, *};
use rustc_hash::FxHashMap;
use std::marker::PhantomData;

/// A call that returns `T`, of a function with the signature `S`, with holes for values of the row `L`.
pub struct Pattern<'s, S, L, T> {
    function: u32,
    /// All the types are given.
    args: Vec<Option<u32>>,
    holes: TypeId,
    marker: Marker<'s, (S, L, T)>,
}

impl<'s, S: Ty, L: Ty, T: Ty> Pattern<'s, S, L, T> {
    /// The function that is called.
    pub fn function(&self) -> Val<'s, Cont<S>> {
        Val::assume(self.function)
    }
    /// The types of the holes.
    pub fn holes(&self) -> Rep<'s, L, Row> {
        Rep::assume(self.holes)
    }
    /// The arguments, with these in the holes.
    pub fn fill(&self, values: Vals<'s, L>) -> Args<'s, S, Ret<T>> {
        let mut values = values.ids();
        Args::assume(self.args.iter().filter_map(|arg| arg.or_else(|| values.next())).collect())
    }
}

/// What to do with a call that has been given holes.
pub trait WithPattern<'s, S: Ty, T: Ty> {
    /// What it gives.
    type Out;
    /// Takes the pattern, what was in its holes, and the signature of a function of just those.
    fn with<L: Ty, W: Ty>(
        self,
        pattern: Pattern<'s, S, L, T>,
        values: Vals<'s, L>,
        signature: (Rep<'s, W, Signature>, Append<L, Ret<T>, W>),
    ) -> Self::Out;
}

impl<'s> Scope<'s, Cps> {
    /// Makes a hole of each value among the arguments for which `holes` has `true`.
    pub fn pattern<S: Ty, T: Ty, W: WithPattern<'s, S, T>>(
        self,
        function: Val<'s, Cont<S>>,
        args: Args<'s, S, Ret<T>>,
        holes: &[bool],
        with: W,
    ) -> W::Out {
        let is_hole = |at, word| holes.get(at) == Some(&true) && matches!(Arg::of(word), Arg::Value(_));
        let given: Vec<_> =
            args.0.iter().enumerate().map(|(at, &arg)| (!is_hole(at, arg)).then_some(arg)).collect();
        let values = fit(&given, &args.0).unwrap_or_else(|| ill_formed());
        let mut state = self.state();
        let store = &mut state.store;
        let types: Vec<_> = values.iter().map(|&var| store.var(var).ty).collect();
        let (holes, ret) = (store.types.row(&types), store.signature_after(function.0, &args.0));
        let signature = (Rep::assume(store.types.prepend(&types, ret)), Append::assume(types.len()));
        drop(state);
        let pattern = Pattern { function: function.0, args: given, holes, marker: PhantomData };
        with.with::<E, E>(pattern, Many::from_ids(values), signature)
    }
}

/// What `args` has in the holes, if it has the rest of the pattern.
fn fit(pattern: &[Option<u32>], args: &[u32]) -> Option<Vec<u32>> {
    let pairs = || pattern.iter().zip(args);
    let fits = pairs().all(|(given, arg)| given.is_none_or(|given| given == *arg));
    fits.then(|| pairs().filter(|(given, _)| given.is_none()).map(|(_, &arg)| arg).collect())
}

/// What to do with a function whose calls all go on to one label.
pub trait WithJoin<'s, F> {
    /// What it gives.
    type Out;
    /// Takes a pattern that any call of it fits, its definition, and that label.
    fn with<S: Ty, L: Ty, T: Ty>(
        self,
        pattern: Pattern<'s, S, L, T>,
        definition: (Definition<'s, Same, S>, Callee),
        to: Label<'s, F, HList![T]>,
    ) -> Self::Out;
}

impl<'s, F: Stacked> Defined<'s, F> {
    /// Succeeds if just one function was defined, it takes no type, and the rest mentions it more
    /// than once, each time in a call that goes on to one label that is in scope here.
    pub fn known_join<W: WithJoin<'s, F>>(&self, b: Scope<'s, Cps>, with: W) -> Result<W::Out, W> {
        let Some((function, original, to)) = self.only.and_then(|f| b.state().sole_return(f)) else {
            return Err(with);
        };
        let mut state = b.state();
        let callee = state.callee(function, original, self.env);
        let (mut rest, mut types) = (state.store.signature_after(function, &[]), Vec::new());
        while let table::TypeNode { tag: Tag::HCons, first, second } = state.store.types.node(rest) {
            types.push(first);
            rest = second;
        }
        let (is_poly, holes) = (state.store.types.node(rest).tag != Tag::Ret, state.store.types.row(&types));
        drop(state);
        if is_poly {
            return Err(with);
        }
        let pattern = Pattern { function, args: vec![None; types.len()], holes, marker: PhantomData };
        Ok(with.with::<E, E, E>(pattern, (Definition::assume(original, self.env), callee), Label::assume(to)))
    }
}

/// Where else a call may go that has values of the row `L` in its holes, and returns `T`.
pub struct Detour<'s, F, L, T>(u32, Option<u32>, Marker<'s, (F, L, T)>);

impl<'s, F, L: Ty, T: Ty> Detour<'s, F, L, T> {
    /// To `label`, if it is in this frame and would go on to `to`.
    pub fn label(label: Label<'s, F, L>, to: Label<'s, F, HList![T]>) -> Self {
        Detour(label.0, Some(to.0), PhantomData)
    }
    /// To another function.
    pub fn function<W: Ty>(function: Val<'s, Cont<W>>, _: Append<L, Ret<T>, W>) -> Self {
        Detour(function.0, None, PhantomData)
    }
}

pub(super) type Detours = FxHashMap<u32, Entry>;

pub(super) struct Entry {
    pattern: Vec<Option<u32>>,
    target: u32,
    /// If the target is a label: where the call must go on to, and from which frame.
    only_to: Option<(u32, u32)>,
}

impl State {
    fn sole_return(&mut self, function: u32) -> Option<(u32, u32, u32)> {
        let (original, env) = self.blocks.demand.original(function)?;
        let source = self.source(env);
        let facts = source.var(original).facts;
        // A label with a lower number encloses the function, and has the frame of the calls.
        let to = facts.returns_to.checked_sub(1).filter(|&to| to < original && !source.def(to).floats())?;
        let only_called = facts.uses == facts.eliminations && facts.uses > facts.own[0] + 1;
        only_called.then(|| (function, original, self.lookup(env, to).0))
    }
    fn detour(&self, function: u32, args: &[u32], to: Option<u32>) -> Option<(u32, bool, Vec<u32>)> {
        let entry = self.blocks.detours.get(&function)?;
        let usable = entry.only_to.is_none() || entry.only_to == to.map(|to| (to, self.blocks.frame));
        Some((entry.target, entry.only_to.is_some(), fit(&entry.pattern, args).filter(|_| usable)?))
    }
}

impl<'s, F: Stacked> Block<'s, Cps, F> {
    /// Builds the `rest` of the block, in which calls that fit the pattern may take the detour.
    pub fn divert<S: Ty, L: Ty, T: Ty>(
        &mut self,
        pattern: &Pattern<'s, S, L, T>,
        Detour(target, to, _): Detour<'s, F, L, T>,
        rest: impl FnOnce(&mut Self) -> End<'s>,
    ) -> End<'s> {
        let only_to = to.map(|to| (to, self.state().blocks.frame));
        let mut state = self.state();
        let name = state.store.var(pattern.function).name.clone();
        state.store.suggest_name(target, name.as_ref());
        let entry = Entry { pattern: pattern.args.clone(), target, only_to };
        let outer = state.blocks.detours.insert(pattern.function, entry);
        drop(state);
        let done = self.scope().to_completion(|| rest(self));
        let detours = &mut self.state().blocks.detours;
        detours.remove(&pattern.function);
        detours.extend(outer.map(|entry| (pattern.function, entry)));
        done
    }
    /// Whether some calls of this function have a detour here.
    pub fn is_diverted<S: Ty>(&self, function: Val<'s, Cont<S>>) -> bool {
        self.state().blocks.detours.contains_key(&function.0)
    }
    /// As [`call`](Self::call), by the detour if there is one for this call.
    pub fn diverted_call<S: Ty, T: Ty>(
        &mut self,
        function: Val<'s, Cont<S>>,
        args: &Args<'s, S, Ret<T>>,
    ) -> Option<Val<'s, T>> {
        let mut state = self.state();
        let (target, _, args) = state.detour(function.0, &args.0, None)?;
        Some(Val::assume(state.call(target, &args)))
    }
    /// As [`tail_call`](Self::tail_call), by the detour if there is one for this call.
    pub fn diverted_tail_call<S: Ty, T: Ty>(
        &mut self,
        function: Val<'s, Cont<S>>,
        args: &Args<'s, S, Ret<T>>,
        to: Label<'s, F, HList![T]>,
    ) -> Option<End<'s>> {
        let mut state = self.state();
        match state.detour(function.0, &args.0, Some(to.0))? {
            (label, true, args) => state.goto(label, &args),
            (function, false, args) => state.tail_call(function, &args, to.0),
        }
        Some(end())
    }
}
