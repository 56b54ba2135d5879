//! An admissible rule: a function may be copied with some of its arguments fixed, and a call that
//! passes those same arguments may go to the copy.

use super::{handles::end, *};
use crate::kernel::{env::State, *};
use crate::types::{Erased, shape::Tag, *};

type Same = Reading<Cps, Id>;

/// A copy whose body is being built, and so is in scope.
pub(super) struct Copy {
    function: u32,
    /// Each argument, unless it varies.
    fixed: Vec<Option<u32>>,
    target: u32,
    /// If the copy is a label: where it returns to, and its frame.
    returns: Option<(u32, u32)>,
}

impl Copy {
    fn varying(&self, args: &[u32]) -> Option<Vec<u32>> {
        let pairs = || self.fixed.iter().zip(args);
        let matches = pairs().all(|(fixed, arg)| fixed.is_none_or(|fixed| fixed == *arg));
        matches.then(|| pairs().filter(|(fixed, _)| fixed.is_none()).map(|(_, &arg)| arg).collect())
    }
    fn with(&self, mut varying: impl Iterator<Item = u32>) -> Vec<u32> {
        self.fixed.iter().filter_map(|fixed| fixed.or_else(|| varying.next())).collect()
    }
}

impl State {
    fn copy_for(&self, function: u32, args: &[u32], to: Option<u32>) -> Option<(u32, bool, Vec<u32>)> {
        let copies = self.blocks.copies.iter().rev().take(16).filter(|copy| copy.function == function);
        let mut usable = copies
            .filter(|copy| copy.returns.is_none() || copy.returns == to.map(|to| (to, self.blocks.frame)));
        usable.find_map(|copy| Some((copy.target, copy.returns.is_some(), copy.varying(args)?)))
    }
}

impl<'s, F: Stacked> Block<'s, Cps, F> {
    /// Whether the call passes a [known function](Self::known_function) that the callee's calls of
    /// itself pass on unchanged.
    pub fn fixes_function<S: Ty, T: Ty>(
        &self,
        callee: Definition<'s, Same, S>,
        args: &Args<'s, S, T>,
    ) -> bool {
        let state = self.state();
        let source = state.source(callee.1);
        let known = |(param, &arg)| {
            !source.var(param).facts.varies
                && source.var(param).facts.eliminations > 0
                && state.original(arg).is_some()
        };
        source.params(source.body_of(callee.0)).zip(&args.0).any(known)
    }
    /// Whether a copy of this function is being built.
    pub fn is_specialising<S: Ty>(&self, function: Val<'s, Cont<S>>) -> bool {
        let copies = &self.state().blocks.copies;
        copies.len() >= 16 || copies.iter().any(|copy| copy.function == function.0)
    }

    /// Makes the call by way of a copy of `callee`, the definition of `function`, in which the
    /// types and the arguments that it passes to itself unchanged are fixed. The copy is a label
    /// if `as_loop` is set, and otherwise a function.
    pub fn specialise<P: Pass<From = Cps, To = Cps, Map = Id>, S: Ty, T: Ty>(
        &mut self,
        pass: &mut P,
        (function, callee): (Val<'s, Cont<S>>, Definition<'s, Same, S>),
        args: Args<'s, S, Ret<T>>,
        to: Label<'s, F, HList![T]>,
        as_loop: bool,
    ) -> End<'s> {
        let mut state = self.state();
        let source = state.source(callee.1).clone();
        let at = source.body_of(callee.0);
        let varies = |param, arg| matches!(Arg::of(arg), Arg::Value(_)) && source.var(param).facts.varies;
        let fixed = source
            .params(at)
            .zip(&args.0)
            .map(|(param, &arg)| (!varies(param, arg)).then_some(arg))
            .collect();
        let mut copy = Copy {
            function: function.0,
            fixed,
            target: 0,
            returns: as_loop.then_some((to.0, state.blocks.frame)),
        };
        let first = copy.varying(&args.0).unwrap_or_default();
        let types: Vec<_> = first.iter().map(|&arg| state.store.var(arg).ty).collect();
        let result = state.store.types.first(state.store.var(to.0).ty);
        let last = if as_loop { table::TypeId::NIL } else { state.store.types.unary(Tag::Ret, result) };
        let signature = state.store.types.prepend(&types, last);
        copy.target = if as_loop {
            state.declare(Def::Label(0), signature)
        } else {
            state.function_of(Tag::Cont, signature)
        };
        let target = copy.target;
        state.pass_name(callee.1, callee.0, target);
        if state.store.var(function.0).facts.expected != source.var(callee.0).facts.own[0] as i32 {
            state.note_copy(at, callee.1);
        }
        drop(state);

        let fill = |b: &mut Block<'s, Cps, F>, mut params: Vec<u32>| {
            let returns = if as_loop { Some(to.0) } else { params.pop() };
            let mut args = copy.with(params.into_iter());
            args.extend(returns);
            let (at, env) = b.state().bind_args(at, callee.1, &args);
            b.state().blocks.copies.push(copy);
            let _ = Body::<F, Same, HNil>::assume(at, env).translate(b, pass);
            b.state().blocks.copies.pop();
            end()
        };
        let body = if as_loop {
            self.body(|b| {
                let params = b.state().params(signature);
                fill(b, params)
            })
        } else {
            self.function_body::<F, Erased>(signature, |b, params| {
                let params = b.state().store.slice(params.0).to_vec();
                fill(b, params)
            })
        };
        let mut state = self.state();
        state.set_body(target, body);
        if as_loop {
            state.emit(Stmt::Label(target));
            state.goto(target, &first);
        } else {
            let group = state.store.list([target]);
            state.emit(Stmt::Functions(group));
            state.tail_call(target, &first, to.0);
        }
        end()
    }

    /// Makes the call by way of a copy that is being built, if there is one for these arguments.
    pub fn call_copy<S: Ty, T: Ty>(
        &mut self,
        function: Val<'s, Cont<S>>,
        args: &Args<'s, S, Ret<T>>,
    ) -> Option<Val<'s, T>> {
        let mut state = self.state();
        let (target, _, args) = state.copy_for(function.0, &args.0, None)?;
        Some(Val::assume(state.call(target, &args)))
    }
    /// As [`call_copy`](Self::call_copy), for a call that ends the block.
    pub fn tail_call_copy<S: Ty, T: Ty>(
        &mut self,
        function: Val<'s, Cont<S>>,
        args: &Args<'s, S, Ret<T>>,
        to: Label<'s, F, HList![T]>,
    ) -> Option<End<'s>> {
        let mut state = self.state();
        match state.copy_for(function.0, &args.0, Some(to.0))? {
            (label, true, args) => state.goto(label, &args),
            (function, false, args) => state.tail_call(function, &args, to.0),
        }
        Some(end())
    }
}
