//! A pass over a block language, as an impl with a method for each construct.

use crate::derived::block::{Flow, Translator, keeping::after_closure};
use crate::kernel::{block::*, data::Stmt, prim::Prim, *};
use crate::types::*;
use std::ops::ControlFlow::{Break, Continue};

/// How the pass `P` reads its source.
pub type Reads<P> = Reading<<P as Pass>::From, <P as Pass>::Map>;
/// The target type that `P` gives to a source function with the translated signature `S`.
pub type Source<P, S> = <Reads<P> as TypeFn>::Of<S>;
type Rest<'s, F, P> = Body<'s, F, Reads<P>, HNil>;

/// What a pass does after a case.
pub enum Next<'s, F, P: Pass> {
    /// Goes on with a source body, in the same block.
    Body(Rest<'s, F, P>),
    /// Nothing: the block has its exit.
    End(End<'s>),
}

/// A [`Translator`] written as one method for each construct, whose type parameters are those
/// of the construct's rule. Operands arrive as values of the target.
///
/// The cases for data have defaults. [`keep!`](crate::block::keep!) writes those of the others that
/// you do not change. Run the pass with [`Program::translate`].
pub trait Pass: Sized {
    /// The source language.
    type From: BlockLanguage + Drives<Self>;
    /// The target language.
    type To: BlockLanguage;
    /// What happens to types: [`Id`], or a family that changes only functions.
    type Map: DataMap;

    /// A primitive operation.
    fn prim<'s, F: Stacked, L: Ty, R: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        op: Prim<'s, L, R>,
        operands: Vals<'s, L>,
    ) -> Val<'s, R> {
        b.prim(op, operands)
    }
    /// A tuple.
    fn tuple<'s, F: Stacked, L: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        fields: Vals<'s, L>,
    ) -> Val<'s, Tuple<L>> {
        b.tuple(fields)
    }
    /// A field of a tuple.
    fn field<'s, F: Stacked, L: Ty, A: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        tuple: Val<'s, Tuple<L>>,
        index: Index<L, A>,
    ) -> Val<'s, A> {
        b.field(tuple, index)
    }
    /// An injection.
    fn inj<'s, F: Stacked, L: Ty, A: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        sum: Rep<'s, Sum<L>>,
        index: Index<L, A>,
        payload: Val<'s, A>,
    ) -> Val<'s, Sum<L>> {
        b.inj(sum, index, payload)
    }
    /// A `fold`.
    fn fold<'s, F: Stacked, B: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        mu: Rep<'s, Mu<B>>,
        value: Val<'s, Unfolded<B>>,
    ) -> Val<'s, Mu<B>> {
        b.fold(mu, value)
    }
    /// An `unfold`.
    fn unfold<'s, F: Stacked, B: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        value: Val<'s, Mu<B>>,
    ) -> Val<'s, Unfolded<B>> {
        b.unfold(value)
    }
    /// A package.
    fn pack<'s, F: Stacked, B: Ty, U: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        hidden: Rep<'s, U>,
        exists: Rep<'s, Exists<B>>,
        value: Val<'s, Subst<B, U>>,
    ) -> Val<'s, Exists<B>> {
        b.pack(hidden, exists, value)
    }
    /// The opening of a package.
    fn unpack<'s, F: Stacked, B: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        package: Val<'s, Exists<B>>,
        rest: Unpacked<'s, F, Reads<Self>, B>,
    ) -> Next<'s, F, Self> {
        Next::End(b.unpack(package, |b, ty, value| rest.open(b, ty, value).translate(b, self)))
    }
    /// A jump to a label.
    fn goto<'s, F: Stacked, L: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        to: Label<'s, F, L>,
        args: Vals<'s, L>,
    ) -> Next<'s, F, Self> {
        Next::End(b.goto(to, args))
    }

    /// Sees each branch, label or group of functions before its case does, with the rest of the
    /// block. If it ends the block, that case is not called.
    fn intercept<'s, F: Stacked>(
        &mut self,
        _b: &mut Block<'s, Self::To, F>,
        _rest: Rest<'s, F, Self>,
    ) -> Option<End<'s>> {
        None
    }

    /// A branch on zero.
    fn if0<'s, F: Stacked>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        test: Val<'s, Int>,
        zero: Rest<'s, F, Self>,
        other: Rest<'s, F, Self>,
    ) -> Next<'s, F, Self>;
    /// A branch on a sum.
    fn case<'s, F: Stacked, L: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        sum: Val<'s, Sum<L>>,
        arms: Many<'s, Bodies<F, Reads<Self>>, L>,
    ) -> Next<'s, F, Self>;
    /// The definition of a label.
    fn label<'s, F: Stacked, L: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        join: Join<'s, F, Reads<Self>, L>,
    ) -> Next<'s, F, Self>;
    /// The definition of some functions.
    fn functions<'s, F: Stacked, G: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        group: Group<'s, F, Reads<Self>, G>,
    ) -> Next<'s, F, Self>;
    /// A jump to a function that never returns.
    fn jump<'s, F: Stacked, S: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        function: Val<'s, Source<Self, S>>,
        args: Args<'s, S, HNil>,
    ) -> Next<'s, F, Self>;
    /// A call, and the rest of the block.
    fn call<'s, F: Stacked, S: Ty, T: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        function: Val<'s, Source<Self, S>>,
        args: Args<'s, S, Ret<T>>,
        rest: Body<'s, F, Reads<Self>, HList![T]>,
    ) -> Next<'s, F, Self>;
    /// A call whose result goes straight to a label.
    fn tail_call<'s, F: Stacked, S: Ty, T: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        function: Val<'s, Source<Self, S>>,
        args: Args<'s, S, Ret<T>>,
        to: Label<'s, F, HList![T]>,
    ) -> Next<'s, F, Self>;
}

/// The further cases of a [`Pass`] whose source has closed code.
pub trait CodePass: Pass {
    /// The making of a closure.
    fn closure<'s, F: Stacked, S: Ty, L: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        code: Val<'s, Source<Self, S>>,
        env: Val<'s, Tuple<L>>,
    ) -> Val<'s, Closure<Source<Self, S>, Tuple<L>>>;
    /// Code at a type.
    fn inst<'s, F: Stacked, B: Ty, U: Ty>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        code: Val<'s, Source<Self, Poly<B>>>,
        ty: Rep<'s, U>,
    ) -> Val<'s, Source<Self, Subst<B, U>>>;
}

/// A language for which `P` has every case: any [`Pass`] for [`Cps`], and a [`CodePass`] otherwise.
pub trait Drives<P: Pass>: BlockLanguage {
    #[doc(hidden)]
    fn closure<'s, F: Stacked, S: Ty, L: Ty>(
        has_code: Self::IfCode,
        pass: &mut P,
        b: &mut Block<'s, P::To, F>,
        parts: (Val<'s, Source<P, S>>, Val<'s, Tuple<L>>),
    ) -> Val<'s, Closure<Source<P, S>, Tuple<L>>>;
    #[doc(hidden)]
    fn inst<'s, F: Stacked, B: Ty, U: Ty>(
        has_code: Self::IfCode,
        pass: &mut P,
        b: &mut Block<'s, P::To, F>,
        parts: (Val<'s, Source<P, Poly<B>>>, Rep<'s, U>),
    ) -> Val<'s, Source<P, Subst<B, U>>>;
}

macro_rules! drives {
    ($($language:ident: $bound:ident, |$has:pat_param, $pass:pat_param, $b:pat_param, $parts:pat_param| $closure:expr, $inst:expr;)*) => {$(
        impl<P: $bound> Drives<P> for $language {
            fn closure<'s, F: Stacked, S: Ty, L: Ty>(
                $has: Self::IfCode,
                $pass: &mut P,
                $b: &mut Block<'s, P::To, F>,
                $parts: (Val<'s, Source<P, S>>, Val<'s, Tuple<L>>),
            ) -> Val<'s, Closure<Source<P, S>, Tuple<L>>> {
                $closure
            }
            fn inst<'s, F: Stacked, B: Ty, U: Ty>(
                $has: Self::IfCode,
                $pass: &mut P,
                $b: &mut Block<'s, P::To, F>,
                $parts: (Val<'s, Source<P, Poly<B>>>, Rep<'s, U>),
            ) -> Val<'s, Source<P, Subst<B, U>>> {
                $inst
            }
        }
    )*};
    ($($language:ident)*) => {
        drives! {
            Cps: Pass, |never, _, _, _| match never {}, match never {};
            $($language: CodePass, |(), pass, b, (code, operand)|
                pass.closure::<F, S, L>(b, code, operand), pass.inst::<F, B, U>(b, code, operand);)*
        }
    };
}
drives!(Closed Hoisted Tal);

impl<P: Pass> Translator for P {
    type From = P::From;
    type To = P::To;
    type Map = P::Map;

    fn step<'s, F: Stacked>(&mut self, b: &mut Block<'s, P::To, F>, body: Rest<'s, F, P>) -> Flow<'s, F, P> {
        if let Stmt::Functions(_) | Stmt::Label(_) | Stmt::If0(..) | Stmt::Case(..) = body.peek(b)
            && let Some(end) = self.intercept(b, body)
        {
            return Break(end);
        }
        match fresh(&b.scope(), |(n, ..)| call_case(self, body.view(n).reloading(b), b)) {
            Next::Body(rest) => Continue(rest),
            Next::End(end) => Break(end),
        }
    }
}

fn call_case<'s, 'x, F: Stacked, P: Pass>(
    pass: &mut P,
    statement: Statement<'s, 'x, F, P::From, P::Map>,
    b: &mut Block<'s, P::To, F>,
) -> Next<'s, F, P> {
    use {BranchView as Branch, DataView as Data, FunView as Function};
    type Signature<'x> = Hidden<'x, 'S'>;
    let here = &b.scope();
    Next::Body(match statement {
        Statement::Data(it) => match it {
            Data::Prim(op, xs, rest) => rest.given(here, pass.prim(b, op, xs)),
            Data::Tuple(xs, rest) => rest.given(here, pass.tuple(b, xs)),
            Data::Field(x, i, rest) => rest.given(here, pass.field(b, x, i)),
            Data::Inj(sum, i, x, rest) => rest.given(here, pass.inj(b, sum, i, x)),
            Data::Fold(mu, x, rest) => rest.given(here, pass.fold(b, mu, x)),
            Data::Unfold(x, rest) => rest.given(here, pass.unfold(b, x)),
            Data::Pack(u, exists, x, rest) => rest.given(here, pass.pack(b, u, exists, x)),
            Data::CodeOf(x, rest) => rest.given(here, b.code_of(x)),
            Data::EnvOf(x, rest) => rest.given(here, b.env_of(x)),
            Data::Unpack(x, rest) => return pass.unpack(b, x, rest),
            Data::Goto(to, xs) => return pass.goto(b, to, xs),
        },
        Statement::Branch(Branch::If0(x, zero, other)) => return pass.if0(b, x, zero, other),
        Statement::Branch(Branch::Case(x, arms)) => return pass.case(b, x, arms),
        Statement::Branch(Branch::Label(join)) => return pass.label(b, join),
        Statement::Function(it) => match it {
            Function::Functions(group) => return pass.functions(b, group),
            Function::Jump(f, args) => return pass.jump(b, f, args),
            Function::Call(f, args, rest) => return pass.call(b, f, args, rest),
            Function::TailCall(f, args, to) => return pass.tail_call(b, f, args, to),
            Function::Closure(has, code, env, rest) => {
                after_closure(here, rest, P::From::closure::<F, Signature<'x>, _>(has, pass, b, (code, env)))
            }
            Function::Inst(has, code, ty, rest) => {
                rest.given(here, P::From::inst::<F, Hidden<'x, 'B'>, _>(has, pass, b, (code, ty)))
            }
        },
    })
}

impl<From: BlockLanguage, T: Ty> Program<From, T> {
    /// Runs a [`Pass`].
    pub fn translate<P: Pass<From = From>>(&self, pass: &mut P) -> Program<P::To, <P::Map as TypeFn>::Of<T>> {
        self.run_with(pass)
    }
}

impl<From: BlockLanguage> AnyProgram<From> {
    /// Runs a [`Pass`].
    pub fn translate<P: Pass<From = From>>(&self, pass: &mut P) -> AnyProgram<P::To> {
        self.with(|program| program.run_with(pass).hide())
    }
}

impl<'s, F: Stacked, From, M> Body<'s, F, Reading<From, M>, HNil> {
    /// Runs a [`Pass`] on this body, to the end of the block.
    pub fn translate<P: Pass<From = From, Map = M>>(
        self,
        b: &mut Block<'s, P::To, F>,
        pass: &mut P,
    ) -> End<'s> {
        self.run_with(b, pass)
    }
}

impl<'s, F: Stacked, P: Pass> Next<'s, F, P> {
    /// Goes on to the end of the block.
    pub fn finish(self, b: &mut Block<'s, P::To, F>, pass: &mut P) -> End<'s> {
        match self {
            Next::Body(body) => body.translate(b, pass),
            Next::End(end) => end,
        }
    }
}
