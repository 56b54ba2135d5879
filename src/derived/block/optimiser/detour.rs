//! Calls that fit a pattern of arguments, and a scoped table of where else each may go.

use super::Same;
use super::outline::{Callee, callee_at};
use crate::block::*;
use crate::derived::block::facts::{Census, ReturnsTo};
use crate::types::{kind::Row, *};
use crate::{
    Is, Rep, Scope, fresh, storage::Append, storage::Hides, storage::InScope, storage::Kept, storage::Packed,
    storage::Stored, view::Name, view::SignatureView,
};
use std::marker::PhantomData;

/// A call that returns `T`, of a function with the signature `S`, with holes for values of the row `L`.
pub struct Pattern<'s, S, L, T> {
    function: Val<'s, Cont<S>>,
    args: Partial<'s, S, L, Ret<T>>,
}

impl<'s, 'x, N, S: Ty, T: Ty> Pattern<'s, S, Hidden<'x, 'L', N>, T> {
    /// Makes a hole of each value among the arguments for which `holes` has `true`, and gives those values.
    pub fn new(
        name: Name<'s, 'x, N>,
        function: Val<'s, Cont<S>>,
        args: Args<'s, S, Ret<T>>,
        holes: &[bool],
    ) -> (Self, Vals<'s, Hidden<'x, 'L', N>>) {
        let (args, values) = args.without(name, holes);
        (Pattern { function, args }, values)
    }
}

impl<'s, S: Ty, L: Ty, T: Ty> Pattern<'s, S, L, T> {
    /// The function that is called.
    pub fn function(&self) -> Val<'s, Cont<S>> {
        self.function
    }
    /// The types of the holes.
    pub fn holes(&self) -> Rep<'s, L, Row> {
        self.args.holes()
    }
    /// The arguments, with these in the holes.
    pub fn fill(&self, values: Vals<'s, L>) -> Args<'s, S, Ret<T>> {
        self.args.fill(values)
    }
}

/// A function whose calls all go on to one label, so that it can become a label itself.
pub struct JoinPoint<'s, F>(Packed<'s, Joining<F>, Unit>);

impl<F> Copy for JoinPoint<'_, F> {}
impl<F> Clone for JoinPoint<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

struct Joining<F>(PhantomData<F>);
impl<F> Hides for Joining<F> {
    type Parts<X: Ty, S: Ty, L: Ty, T: Ty> = (
        Val<'static, Cont<S>>,
        Definition<'static, Same, S>,
        Kept<'static, (Partial<'static, S, L, Ret<T>>, Label<'static, F, HList![T]>)>,
    );
}

impl<'s, F> JoinPoint<'s, F> {
    /// The counts only suggest a label, so its type is compared with the function's.
    pub(super) fn find<S: Ty>(
        b: &Block<'s, Cps, F>,
        copy: Val<'s, Cont<S>>,
        original: Definition<'s, Same, S>,
    ) -> Option<Self> {
        let (point, var) = (original.enter::<F, _>(b).point(), original.id());
        let source = point.source(b);
        let (facts, uses) = (Census::of(&source)[var], source.uses(var));
        let ReturnsTo::Only(to) = facts.returns_to else { return None };
        // A label with a lower number encloses the function, and has the frame of the calls.
        if to >= var || uses != facts.eliminations || uses <= facts.own_uses + 1 {
            return None;
        }
        let to = point.label(b, to)?;
        fresh(b, |(for_params, for_result, for_label, ..)| {
            let (append, holes, end) = original.signature(b).split_at(for_params, usize::MAX);
            let SignatureView::Ret(is, result) = end.view(for_result) else { return None };
            let to = to.open(for_label);
            let to = to.cast(b.same(to.row(b), b.cons(result, b.rep_of_kind::<HNil, Row>()))?);
            let args = Partial::new(append.cast(Is::REFL, is.sym(), Is::REFL), holes);
            Some(Self::new(b, copy, original, args, to))
        })
    }
    fn new<S: Ty, L: Ty, T: Ty>(
        b: &Scope<'s, Cps>,
        copy: Val<'s, Cont<S>>,
        original: Definition<'s, Same, S>,
        args: Partial<'s, S, L, Ret<T>>,
        to: Label<'s, F, HList![T]>,
    ) -> Self {
        JoinPoint(Packed::new::<S, L, T>((copy, original, Kept::new(b, (args, to)))))
    }
    /// Gives `with` a pattern that any call of the function fits, its definition, and that label.
    pub fn with<R>(
        self,
        b: &Scope<'s, Cps>,
        with: impl for<'x> FnOnce(
            Pattern<'s, Hidden<'x, 'A'>, Hidden<'x, 'B'>, Hidden<'x, 'C'>>,
            (Definition<'s, Same, Hidden<'x, 'A'>>, Callee),
            Label<'s, F, HList![Hidden<'x, 'C'>]>,
        ) -> R,
    ) -> R {
        self.0.with(|(function, original, kept)| {
            let (args, to) = kept.get(b);
            with(Pattern { function, args }, (original, callee_at(b, function.id(), original)), to)
        })
    }
}

/// Where else a call may go that has values of the row `L` in its holes, and returns `T`.
pub struct Detour<'s, F, L, T>(Way<'s, F, L, T>);

/// A label and where the call must go on to, or else a function.
type Way<'s, F, L, T> = Result<(Label<'s, F, L>, Label<'s, F, HList![T]>), Packed<'s, Taking<L>, T>>;

/// A function that takes the row `L` and returns `T`.
struct Taking<L>(PhantomData<L>);
impl<L: Ty> Hides for Taking<L> {
    type Parts<T: Ty, W: Ty, B: Ty, C: Ty> = (Val<'static, Cont<W>>, Append<L, Ret<T>, W>);
}

impl<'s, F, L: Ty, T: Ty> Detour<'s, F, L, T> {
    /// To `label`, if it is in this frame and would go on to `to`.
    pub fn label(label: Label<'s, F, L>, to: Label<'s, F, HList![T]>) -> Self {
        Detour(Ok((label, to)))
    }
    /// To another function.
    pub fn function<W: Ty>(function: Val<'s, Cont<W>>, append: Append<L, Ret<T>, W>) -> Self {
        Detour(Err(Packed::new::<W, W, W>((function, append))))
    }
}

/// For a function, the calls of it that have a detour, and that detour.
enum Detours {}
impl Note for Detours {
    type Key<F> = Conts;
    type Value<F> = Entry<F>;
}

struct Entry<F>(PhantomData<F>);
impl<F> Hides for Entry<F> {
    type Parts<S: Ty, L: Ty, T: Ty, C: Ty> =
        Kept<'static, (Partial<'static, S, L, Ret<T>>, Way<'static, F, L, T>)>;
}
impl<F> Stored for Entry<F> {
    type Handle<'s, S: Ty> = Packed<'s, Self, S>;
    type As<S: Ty> = Packed<'static, Self, S>;
    fn store<'s, S: Ty>(entry: Self::Handle<'s, S>) -> InScope<'s, Self::As<S>> {
        entry
    }
    fn load<'s, S: Ty>(entry: InScope<'s, Self::As<S>>) -> Self::Handle<'s, S> {
        entry
    }
}

/// Gives `with` the function and arguments to use instead, if the entry has a function for this call.
fn to_function<'s, F, S: Ty, T: Ty, R>(
    b: &Scope<'s, Cps>,
    entry: Packed<'s, Entry<F>, S>,
    args: &Args<'s, S, Ret<T>>,
    with: impl for<'x> FnOnce(Val<'s, Cont<Hidden<'x, 'A'>>>, Args<'s, Hidden<'x, 'A'>, Ret<T>>) -> R,
) -> Option<R> {
    entry.with(|kept| {
        let (pattern, way) = kept.get(b);
        let (function, (values, is)) = (way.err()?, pattern.fit(b, args)?);
        Some(function.with(|(function, append)| with(function, append.give(Args::none(), values).cast(is))))
    })
}

impl<'s, F: Stacked> Block<'s, Cps, F> {
    /// In the rest of this block, calls that fit the pattern may take the detour.
    pub fn add_detour<S: Ty, L: Ty, T: Ty>(
        &mut self,
        pattern: &Pattern<'s, S, L, T>,
        detour: Detour<'s, F, L, T>,
    ) {
        let target = match detour.0 {
            Ok((label, _)) => label.id(),
            Err(function) => function.with(|(function, _)| function.id()),
        };
        let ledger = Ledger::of(self);
        ledger.suggest_name(target, ledger.name(pattern.function.id()));
        let entry = Packed::new::<L, T, T>(Kept::new(self, (pattern.args.clone(), detour.0)));
        self.note::<Detours, S>(pattern.function, Some(entry));
    }
    /// Whether some calls of this function have a detour here.
    pub fn is_diverted<S: Ty>(&self, function: Val<'s, Cont<S>>) -> bool {
        self.noted::<Detours, S>(function).is_some()
    }
    /// As [`call`](Self::call), by the detour if there is one for this call.
    pub fn diverted_call<S: Ty, T: Ty>(
        &mut self,
        function: Val<'s, Cont<S>>,
        args: &Args<'s, S, Ret<T>>,
    ) -> Option<Val<'s, T>> {
        match self.noted::<Detours, S>(function)? {
            Ok(entry) => to_function(&self.scope(), entry, args, |f, args| self.call(f, args)),
            Err(entry) => to_function(&self.scope(), entry, args, |f, args| self.call(f, args)),
        }
    }
    /// As [`tail_call`](Self::tail_call), by the detour if there is one for this call.
    pub fn diverted_tail_call<S: Ty, T: Ty>(
        &mut self,
        function: Val<'s, Cont<S>>,
        args: &Args<'s, S, Ret<T>>,
        to: Label<'s, F, HList![T]>,
    ) -> Option<End<'s>> {
        let b = self.scope();
        let entry = match self.noted::<Detours, S>(function)? {
            Ok(entry) => entry,
            Err(entry) => return to_function(&b, entry, args, |f, args| self.tail_call(f, args, to)),
        };
        entry.with(|kept| match kept.get(&b) {
            (pattern, Ok((label, only_to))) if only_to.id() == to.id() => {
                Some(self.goto(label, pattern.fit(&b, args)?.0))
            }
            _ => to_function(&b, entry, args, |f, args| self.tail_call(f, args, to)),
        })
    }
}
