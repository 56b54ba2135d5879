//! The rules for calls, branches and labels.

use super::{handles::end, *};
use crate::kernel::{env::State, store::List, *};
use crate::types::{kind::Row, shape::Tag, *};

impl State {
    pub(super) fn call(&mut self, function: u32, args: &[u32]) -> u32 {
        let (ret, args) = (self.store.signature_after(function, args), self.store.list(args.iter().copied()));
        self.emit(Stmt::Call(function, args));
        self.param(self.store.types.first(ret))
    }
    pub(super) fn tail_call(&mut self, function: u32, args: &[u32], label: u32) {
        if let Def::Return = self.store.def(label) {
            let args = self.store.list(args.iter().copied());
            self.emit(Stmt::TailCall(function, args, label));
        } else {
            let result = self.call(function, args);
            self.goto(label, &[result]);
        }
    }
    pub(super) fn goto(&mut self, label: u32, args: &[u32]) {
        let (label, first) = if let Def::Bound(label, first) = self.store.def(label) {
            (label, first)
        } else {
            (label, List::default())
        };
        let all = [self.store.slice(first), args].concat();
        let args = self.store.list(all);
        self.emit(Stmt::Goto(label, args));
    }
    /// Makes the rest of the open body the body of `var`, with one parameter.
    fn suspend(&mut self, var: u32, ty: table::TypeId) -> u32 {
        self.blocks.suspended.push((self.blocks.open.len(), var));
        self.param(ty)
    }
}

impl<'s, L: BlockLanguage, F> Block<'s, L, F> {
    /// Enters a function that never returns, with all its arguments.
    pub fn jump<S: Ty>(&mut self, function: Val<'s, L::Function<S>>, args: Args<'s, S, HNil>) -> End<'s> {
        let args = self.state().store.list(args.0);
        self.state().emit(Stmt::Jump(function.0, args));
        end()
    }
    /// Enters a function, with the rest of this block pushed on the stack as its continuation.
    pub fn call<S: Ty, R: Ty>(
        &mut self,
        function: Val<'s, L::Function<S>>,
        args: Args<'s, S, Ret<R>>,
    ) -> Val<'s, R> {
        Val::assume(self.state().call(function.0, &args.0))
    }
    /// Enters a function, with a label as its continuation. It takes no stack if that label returns.
    pub fn tail_call<S: Ty, R: Ty>(
        &mut self,
        function: Val<'s, L::Function<S>>,
        args: Args<'s, S, Ret<R>>,
        to: Label<'s, F, HList![R]>,
    ) -> End<'s> {
        self.state().tail_call(function.0, &args.0, to.0);
        end()
    }
    /// Ends this block by code that is written for any inner scope.
    pub fn enter(
        &mut self,
        rest: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, L, F>>) -> End<'i>,
    ) -> End<'s> {
        rest(&mut self.builder())
    }
    /// Goes to a label of this frame.
    pub fn goto<I: IntoMany<'s, Values>>(&mut self, to: Label<'s, F, I::Row>, args: I) -> End<'s> {
        self.state().goto(to.0, &args.into_many().ids().collect::<Vec<_>>());
        end()
    }
    /// Branches on whether an integer is zero.
    pub fn if0(&mut self, test: Val<'s, Int>, zero: Arm<'s, F, HNil>, other: Arm<'s, F, HNil>) -> End<'s> {
        self.state().emit(Stmt::If0(test.0, zero.0, other.0));
        end()
    }
    /// Branches on a sum, with an arm for each summand.
    pub fn case<I: IntoMany<'s, CaseArms<F>>>(&mut self, sum: Val<'s, Sum<I::Row>>, arms: I) -> End<'s> {
        let arms = self.state().store.list(arms.into_many().ids());
        self.state().emit(Stmt::Case(sum.0, arms));
        end()
    }
    /// An arm that passes what it is given to a label.
    pub fn arm_to<R: Ty>(&mut self, to: Label<'s, F, R>) -> Arm<'s, F, R> {
        let row = self.row_of(to).0;
        Arm::assume(self.body::<F>(|b| {
            let params = b.state().params(row);
            b.state().goto(to.0, &params);
            end()
        }))
    }
}

impl<'s, L: HasOpenLabels, F> Block<'s, L, F> {
    /// An arm with parameters of the given row.
    pub fn arm<R: Ty>(
        &mut self,
        params: Rep<'s, R, Row>,
        body: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, L, F>>, Vals<'i, R>) -> End<'i>,
    ) -> Arm<'s, F, R> {
        Arm::assume(self.body(|b| {
            let params = b.state().params(params.0);
            body(b, Many::from_ids(params))
        }))
    }
}

impl<'s, L: HasOpenLabels, F: Stacked> Block<'s, L, F> {
    /// A join point, or a loop: the body is given the label itself.
    pub fn label<R: Ty>(
        &mut self,
        params: Rep<'s, R, Row>,
        body: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, L, F>>, Label<'i, F, R>, Vals<'i, R>) -> End<'i>,
    ) -> Label<'s, F, R> {
        let label = self.state().declare(Def::Label(0), params.0);
        let at = self.arm(params, |b, params| body(b, Label::assume(label), params)).0;
        self.state().set_body(label, at);
        self.state().emit(Stmt::Label(label));
        Label::assume(label)
    }
    /// `label k(x) = (the rest of this block) in head`. Gives `x`.
    pub fn join<T: Ty>(
        &mut self,
        ty: Rep<'s, T>,
        head: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, L, F>>, Label<'i, F, HList![T]>) -> End<'i>,
    ) -> Val<'s, T> {
        let row = self.state().store.types.row(&[ty.0]);
        let label = self.state().declare(Def::Label(0), row);
        self.state().emit(Stmt::Label(label));
        let _ = self.rest(|b| head(b, Label::assume(label)));
        Val::assume(self.state().suspend(label, ty.0))
    }
}

impl<'s> Block<'s, Cps, Heap> {
    /// `let k = fun x -> (the rest of this block) in head`. Gives `x`.
    ///
    /// The rest becomes a function, which is why the block may have no labels.
    pub fn suspend<T: Ty>(
        &mut self,
        ty: Rep<'s, T>,
        head: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, Cps, Heap>>, Val<'i, Cont<HList![T]>>) -> End<'i>,
    ) -> Val<'s, T> {
        let row = self.state().store.types.row(&[ty.0]);
        let k = self.state().function_of(Tag::Cont, row);
        let group = self.state().store.list([k]);
        self.state().emit(Stmt::Functions(group));
        let _ = self.rest(|b| head(b, Val::assume(k)));
        Val::assume(self.state().suspend(k, ty.0))
    }
}

impl<'s, F: Stacked> Block<'s, Tal, F> {
    /// A code block in this frame, whose register file holds the `live` values and the parameters.
    /// Its body is closed: it has those registers, and no others.
    pub fn block<E: Ty, R: Ty>(
        &mut self,
        live: Vals<'s, E>,
        params: Rep<'s, R, Row>,
        body: impl for<'c> FnOnce(
            Outer<'c, 's>,
            &mut Block<'c, Tal, F>,
            Vals<'c, E>,
            Label<'c, F, R>,
            Vals<'c, R>,
        ) -> End<'c>,
    ) -> Label<'s, F, R> {
        let file = self.types_of(&live).0;
        let label = {
            let mut state = self.state();
            let types: Vec<_> = state.store.types.items(file).collect();
            let row = state.store.types.prepend(&types, params.0);
            state.declare(Def::Label(0), row)
        };
        let with = |state: &mut State, live: &[u32]| {
            let def = Def::Bound(label, state.store.list(live.iter().copied()));
            state.declare(def, params.0)
        };
        let at = self.body(|b| {
            let [inner, params] = [file, params.0].map(|row| b.state().params(row));
            let this = with(&mut b.state(), &inner);
            body(Outer::ASSUMED, b, Many::from_ids(inner), Label::assume(this), Many::from_ids(params))
        });
        let mut state = self.state();
        state.set_body(label, at);
        state.emit(Stmt::Label(label));
        Label::assume(with(&mut state, &live.ids().collect::<Vec<_>>()))
    }
}
