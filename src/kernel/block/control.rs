//! The rules for calls, branches and labels.

use super::{build::Boundary, handles::end, *};
use crate::kernel::{data::*, env::State, many::Items, *};
use crate::types::{kind::Row, shape::Tag, *};

impl State {
    fn jump(&mut self, function: VarId, args: Vec<Arg>) {
        let args = self.store.list(args);
        self.emit(Stmt::Jump(function, args));
    }
    fn call(&mut self, function: VarId, args: Vec<Arg>) -> VarId {
        let (ret, args) = (self.store.signature_after(function, &args), self.store.list(args));
        self.emit(Stmt::Call(function, args));
        self.param(self.store.types.first(ret))
    }
    fn tail_call(&mut self, function: VarId, args: Vec<Arg>, label: VarId) {
        if let Def::Return = self.store.def(label) {
            let args = self.store.list(args);
            self.emit(Stmt::TailCall(function, args, label));
        } else {
            let result = self.call(function, args);
            self.goto(label, &Items::from_iter([result]));
        }
    }
    fn goto(&mut self, label: VarId, args: &Items) {
        let (label, first) = match self.store.def(label) {
            Def::Bound(label, first) => (label, self.store.slice(first).to_vec()),
            _ => (label, Vec::new()),
        };
        let args = self.store.list(first.into_iter().chain(args.iter()));
        self.emit(Stmt::Goto(label, args));
    }
    /// Makes the rest of the open body the body of `var`, with one parameter.
    fn suspend(&mut self, var: VarId, ty: TypeId) -> VarId {
        self.blocks.suspended.push((self.blocks.open.len(), var));
        self.param(ty)
    }
    /// `label`, with its first arguments. It then takes the row `rest`.
    pub(super) fn bound(&mut self, label: VarId, first: &Items, rest: TypeId) -> VarId {
        let def = Def::Bound(label, self.store.list(first.iter()));
        self.declare(def, rest)
    }
}

impl<'s, L: BlockLanguage, F> Block<'s, L, F> {
    /// Enters a function that never returns, with all its arguments.
    pub fn jump<S: Ty>(&mut self, function: Val<'s, L::Function<S>>, args: Args<'s, S, HNil>) -> End<'s> {
        self.state().jump(function.0, args.0);
        end()
    }
    /// Enters a function, with the rest of this block pushed on the stack as its continuation.
    pub fn call<S: Ty, R: Ty>(
        &mut self,
        function: Val<'s, L::Function<S>>,
        args: Args<'s, S, Ret<R>>,
    ) -> Val<'s, R> {
        Val::assume(self.state().call(function.0, args.0))
    }
    /// Enters a function, with a label as its continuation. It takes no stack if that label returns.
    pub fn tail_call<S: Ty, R: Ty>(
        &mut self,
        function: Val<'s, L::Function<S>>,
        args: Args<'s, S, Ret<R>>,
        to: Label<'s, F, HList![R]>,
    ) -> End<'s> {
        self.state().tail_call(function.0, args.0, to.0);
        end()
    }
    /// Ends this block by code that is written for any inner scope.
    pub fn enter(
        &mut self,
        rest: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, L, F>>) -> End<'i>,
    ) -> End<'s> {
        self.within(rest)
    }
    /// Goes to a label of this frame.
    pub fn goto<I: IntoMany<'s, Values>>(&mut self, to: Label<'s, F, I::Row>, args: I) -> End<'s> {
        let args = args.into_many();
        self.state().goto(to.0, &args.0);
        end()
    }
    /// Branches on whether an integer is zero.
    pub fn if0(&mut self, test: Val<'s, Int>, zero: Arm<'s, F, HNil>, other: Arm<'s, F, HNil>) -> End<'s> {
        self.state().emit(Stmt::If0(test.0, zero.0, other.0));
        end()
    }
    /// Branches on a sum, with an arm for each summand.
    pub fn case<I: IntoMany<'s, CaseArms<F>>>(&mut self, sum: Val<'s, Sum<I::Row>>, arms: I) -> End<'s> {
        let arms = arms.into_many();
        let arms = self.state().store.list(arms.0.iter());
        self.state().emit(Stmt::Case(sum.0, arms));
        end()
    }
    /// An arm that passes what it is given to a label.
    pub fn arm_to<R: Ty>(&mut self, to: Label<'s, F, R>) -> Arm<'s, F, R> {
        let row = self.row_of(to).0;
        Arm::assume(self.body::<F>(Boundary::Open, |b| {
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
        Arm::assume(self.body(Boundary::Open, |b| {
            let params = b.state().params(params.0);
            body(b, Many::assume(params))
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
        let label = self.state().declare(Def::Label(StmtId::UNDEFINED), params.0);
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
        let label = self.state().declare(Def::Label(StmtId::UNDEFINED), row);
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
        let k = self.state().function_of(Tag::Cont, row, StmtId::default());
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
            let state = &mut *self.state();
            let row = state.store.types.prepend(&state.items(file).data(), params.0);
            state.declare(Def::Label(StmtId::UNDEFINED), row)
        };
        let at = self.body(Boundary::ClosedLabel, |b| {
            let [inner, values] = [file, params.0].map(|row| b.state().params(row));
            let this = b.state().bound(label, &inner, params.0);
            body(Outer::new(b), b, Many::assume(inner), Label::assume(this), Many::assume(values))
        });
        let state = &mut *self.state();
        state.set_body(label, at);
        state.emit(Stmt::Label(label));
        Label::assume(state.bound(label, &live.0, params.0))
    }
}

impl<'s, L: BlockLanguage, F: Stacked> Block<'s, L, F> {
    /// Enters a function with the arguments given, and then all the parameters that are left.
    pub fn forward<S: Ty, T: Ty>(
        &mut self,
        function: Val<'s, L::Function<S>>,
        args: Args<'s, S, T>,
        params: Params<'s, F, T>,
    ) -> End<'s> {
        let (state, mut args) = (&mut *self.state(), args.0);
        args.extend(state.store.forwarded(params.0));
        match args.last() {
            Some(&Arg::Value(label)) if let Def::Return = state.store.def(label) => {
                args.pop();
                state.tail_call(function.0, args, label);
            }
            _ => state.jump(function.0, args),
        }
        end()
    }
}
