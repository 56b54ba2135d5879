//! Functions and labels that are built last, and only if they turn out to be used. Until then a
//! pass can have the source of each, to put in place of a use.

use super::{handles::end, *};
use crate::agenda::Agenda;
use crate::kernel::{env::*, table::TypeId, *};
use crate::types::{Erased, *};
use rustc_hash::FxHashMap;

pub(super) type Same = Reading<Cps, Id>;

#[derive(Default)]
pub(super) struct Demand {
    /// For a copy of a source function, that function; for a label, its body.
    originals: FxHashMap<u32, (u32, Env)>,
    /// The list in `wanted` that each function waits to join.
    waiting: FxHashMap<u32, usize>,
    wanted: Vec<Agenda>,
    /// The innermost function that is being built on demand.
    pub current: Option<u32>,
    /// Added to the groups being defined.
    pub helpers: Vec<u32>,
}

impl Demand {
    pub fn want(&mut self, var: u32) {
        if let Some(group) = self.waiting.remove(&var) {
            self.wanted[group].push(var);
        }
    }
    pub fn original(&self, var: u32) -> Option<(u32, Env)> {
        self.originals.get(&var).copied()
    }
}

impl<'s, F: Stacked> Block<'s, Cps, F> {
    /// The source function that a value stands for, if [`Group::on_demand`] made it.
    pub fn known_function<S: Ty>(
        &self,
        function: Val<'s, Cont<S>>,
    ) -> Option<(Definition<'s, Same, S>, Callee)> {
        let state = self.state();
        let (original, env) = state.blocks.demand.original(function.0)?;
        Some((Definition::assume(original, env), state.callee(function.0, original, env)))
    }
    /// The source body of a label that is built on demand and does not loop, and whether nothing
    /// else mentions the label.
    pub fn known_label<T: Ty>(&self, label: Label<'s, F, T>) -> Option<(Body<'s, F, Same, T>, bool)> {
        let state = self.state();
        let (at, env) = state.blocks.demand.original(label.0)?;
        Some((Body::assume(at, env), state.is_last_use(label.0, 0)))
    }

    /// Binds `label`, whose `body` is built after the rest, and only if the rest goes to it.
    fn label_on_demand<P: Pass<From = Cps, To = Cps, Map = Id>>(
        &mut self,
        pass: &mut P,
        (label, loops): (u32, bool),
        body: Body<'s, F, Same, Erased>,
        rest: impl FnOnce(&mut Inner<'s, 's, Self>, &mut P) -> End<'s>,
    ) -> End<'s> {
        if !loops {
            self.state().blocks.demand.originals.insert(label, (body.0, body.1));
        }
        self.state().emit(Stmt::Label(label));
        let _ = self.rest(|b| rest(b, pass));
        self.state().blocks.demand.originals.remove(&label);
        if self.state().store.var(label).facts.uses > 0 {
            let row = self.row_of::<F, Erased>(Label::assume(label));
            let arm = self.arm(row, |b, params| body.open(b, params).translate(b, pass));
            self.state().set_body(label, arm.0);
        }
        end()
    }
}

impl<'s, F: Stacked, T: Ty> Join<'s, F, Same, T> {
    /// Runs the pass on the rest of the block, and then on the label's body if that is still needed.
    pub fn on_demand<P: Pass<From = Cps, To = Cps, Map = Id>>(
        self,
        b: &mut Block<'s, Cps, F>,
        pass: &mut P,
    ) -> End<'s> {
        let (row, var) = (self.params(b).0, self.var(&b.state()));
        let label = b.state().declare(Def::Label(0), row);
        let loops = b.state().source(self.1).var(var).facts.recursive;
        let (body, rest) = self.open(b, Label::assume(label));
        b.label_on_demand(pass, (label, loops), body.cast(Is::ASSUMED), |b, pass| rest.translate(b, pass))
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
        let label = b.state().declare(Def::Label(0), row);
        b.label_on_demand(pass, (label, false), self.cast(Is::ASSUMED), |b, pass| {
            head(b, pass, Label::assume(label))
        })
    }
}

/// The rest of a source block, just after functions that are built on demand.
pub struct Defined<'s, F> {
    /// The source of the rest.
    pub rest: Body<'s, F, Same, HNil>,
    /// The function, if there is just one.
    pub(super) only: Option<u32>,
    pub(super) env: Env,
}

impl<'s, F: Stacked, G: Ty> Group<'s, F, Same, G> {
    /// Builds the `rest` of the block, and then runs the pass on each function that is still needed.
    /// Meanwhile [`Block::known_function`] finds their definitions.
    pub fn on_demand<P: Pass<From = Cps, To = Cps, Map = Id>>(
        self,
        b: &mut Block<'s, Cps, F>,
        pass: &mut P,
        rest: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, Cps, F>>, &mut P, Defined<'i, F>) -> End<'i>,
    ) -> End<'s> {
        let types = self.types(b);
        let mut state = b.state();
        let copies: Vec<_> = types.ids().map(|ty| state.declare(Def::Function(0), TypeId(ty))).collect();
        let env = state.bind_group(self.0, self.1, copies.iter().copied());
        let (list, outer) = (state.blocks.demand.wanted.len(), state.blocks.demand.current);
        state.blocks.demand.wanted.push(Agenda::default());
        for (original, &copy) in state.bound_at(self.0, env).into_iter().zip(&copies) {
            state.blocks.demand.originals.insert(copy, (original, env));
            state.blocks.demand.waiting.insert(copy, list);
        }
        // Those that are never defined are never used, so finishing leaves them out.
        let group = state.store.list(copies.iter().copied());
        state.emit(Stmt::Functions(group));
        drop(state);
        let only = if let [only] = copies[..] { Some(only) } else { None };
        let _ = b.rest(|b| rest(b, pass, Defined { rest: Body::assume(self.0 + 1, env), only, env }));
        let next = |b: &Block<'s, Cps, F>| {
            let demand = &mut b.state().blocks.demand;
            demand.current = demand.wanted[list].pop();
            demand.current.map(|copy| (copy, demand.originals[&copy].0))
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
        demand.current = outer;
        for copy in copies {
            demand.waiting.remove(&copy);
            demand.originals.remove(&copy);
        }
        end()
    }
}
