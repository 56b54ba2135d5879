//! Builders that are made of the kernel's rules.

use crate::kernel::block::*;
use crate::types::*;

impl<'s, L: BlockLanguage, F> Block<'s, L, F> {
    /// Every field of a tuple.
    pub fn fields<R: Ty>(&mut self, tuple: Val<'s, Tuple<R>>) -> Vals<'s, R> {
        self.items(self.first(self.type_of(tuple))).each(|index, _| self.field(tuple, index))
    }
}

impl<'s> Site<'s, Cps> {
    /// Marks a function as one that only passes its arguments on, so that it is always inlined.
    pub fn wrapper<T: Ty>(&self, lambda: Lambda<'s, T>) -> Lambda<'s, T> {
        let ledger = Ledger::of(self);
        let mut marks = ledger.marks(lambda.id());
        marks.is_wrapper = true;
        ledger.mark(lambda.id(), marks);
        lambda
    }
}

impl<'s, 'x, F, From: BlockLanguage, M: DataMap, N> Statement<'s, 'x, F, From, M, N> {
    /// The same statement, with each of its operands changed, from first to last.
    pub fn each_value(
        self,
        mut change: impl for<'y> FnMut(Val<'s, Hidden<'y, 'I'>>) -> Val<'s, Hidden<'y, 'I'>>,
    ) -> Self {
        use {BranchView as Branch, DataView as Data, FunView as Function};
        let f: &mut Change<'_, 's> = &mut change;
        match self {
            Statement::Data(it) => Statement::Data(match it {
                Data::Prim(op, xs, rest) => Data::Prim(op, xs.each(|_, x| f(x)), rest),
                Data::Tuple(xs, rest) => Data::Tuple(xs.each(|_, x| f(x)), rest),
                Data::Field(x, i, rest) => Data::Field(one(f, x), i, rest),
                Data::Inj(sum, i, x, rest) => Data::Inj(sum, i, one(f, x), rest),
                Data::Fold(mu, x, rest) => Data::Fold(mu, one(f, x), rest),
                Data::Unfold(x, rest) => Data::Unfold(one(f, x), rest),
                Data::Pack(u, exists, x, rest) => Data::Pack(u, exists, one(f, x), rest),
                Data::Unpack(x, rest) => Data::Unpack(one(f, x), rest),
                Data::CodeOf(x, rest) => Data::CodeOf(one(f, x), rest),
                Data::EnvOf(x, rest) => Data::EnvOf(one(f, x), rest),
                Data::Goto(to, xs) => Data::Goto(to, xs.each(|_, x| f(x))),
            }),
            Statement::Branch(it) => Statement::Branch(match it {
                Branch::If0(x, zero, other) => Branch::If0(one(f, x), zero, other),
                Branch::Case(x, arms) => Branch::Case(one(f, x), arms),
                Branch::Label(join) => Branch::Label(join),
            }),
            Statement::Function(it) => Statement::Function(match it {
                Function::Functions(group) => Function::Functions(group),
                Function::Jump(x, args) => Function::Jump(one(f, x), args.each(f)),
                Function::Call(x, args, rest) => Function::Call(one(f, x), args.each(f), rest),
                Function::TailCall(x, args, to) => Function::TailCall(one(f, x), args.each(f), to),
                Function::Closure(has, code, env, rest) => {
                    Function::Closure(has, one(f, code), one(f, env), rest)
                }
                Function::Inst(has, code, ty, rest) => Function::Inst(has, one(f, code), ty, rest),
            }),
        }
    }
}

type Change<'a, 's> = dyn for<'y> FnMut(Val<'s, Hidden<'y, 'I'>>) -> Val<'s, Hidden<'y, 'I'>> + 'a;

fn one<'s, T: Ty>(change: &mut Change<'_, 's>, value: Val<'s, T>) -> Val<'s, T> {
    Vals::one(value).each::<Values>(|_, value| change(value)).split().0
}
