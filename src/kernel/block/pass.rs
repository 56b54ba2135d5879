//! Case analysis on a block program.

use super::{handles::end, *};
use crate::kernel::{env::*, prim::Prim, scope::*, store::*, table::TypeId, *};
use crate::types::{Erased as E, family::Reflect, *};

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

/// A pass over a block language: one method for each construct, whose type parameters are those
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
pub trait Drives<P: Pass>: Sealed {
    #[doc(hidden)]
    fn code<F: Stacked>(b: &mut Block<'_, P::To, F>, pass: &mut P, op: CodeOp, key: Key) -> u32;
}
pub enum CodeOp {
    Closure(u32, u32),
    Inst(u32, TypeId),
}
impl<P: Pass> Drives<P> for Cps {
    fn code<F: Stacked>(_: &mut Block<'_, P::To, F>, _: &mut P, _: CodeOp, _: Key) -> u32 {
        ill_formed()
    }
}
macro_rules! drives {
    ($($language:ident)*) => {$(
        impl<P: CodePass> Drives<P> for $language {
            fn code<F: Stacked>(b: &mut Block<'_, P::To, F>, pass: &mut P, op: CodeOp, _: Key) -> u32 {
                match op {
                    CodeOp::Closure(code, env) => pass.closure::<F, E, E>(b, Val::assume(code), Val::assume(env)).0,
                    CodeOp::Inst(code, ty) => pass.inst::<F, E, E>(b, Val::assume(code), Rep::assume(ty)).0,
                }
            }
        }
    )*};
}
drives!(Closed Hoisted Tal);

impl<From: BlockLanguage, T: Ty> Program<From, T> {
    /// Runs a pass.
    pub fn translate<P: Pass<From = From>>(&self, pass: &mut P) -> Program<P::To, <P::Map as TypeFn>::Of<T>> {
        Program::from_block(|site| {
            let env = site.state().read(&self.data.store, P::Map::images());
            let result = site.state().import(env, self.data.ty);
            site.main::<Frame, _>(Rep::assume(result), |b, halt| {
                b.state().reader(env).summaries.halt = halt.0;
                b.state().reader(env).root = self.data.root;
                Body::assume(self.data.root, env).translate(b, pass)
            })
        })
    }
}

impl<From: BlockLanguage> AnyProgram<From> {
    /// Runs a pass.
    pub fn translate<P: Pass<From = From>>(&self, pass: &mut P) -> AnyProgram<P::To> {
        self.typed().translate(pass).hide()
    }
}

/// A source being read into a block.
struct Cursor<'a, 's, P: Pass, F> {
    b: &'a mut Block<'s, P::To, F>,
    pass: &'a mut P,
    source: &'a Store,
    env: Env,
}

impl<'s, P: Pass, F: Stacked> Cursor<'_, 's, P, F> {
    fn id(&mut self, var: u32) -> u32 {
        let mut state = self.b.state();
        match self.source.def(var) {
            Def::Literal(at) => state.constant(self.source.literals[at as usize].clone()),
            Def::Unit => state.declare(Def::Unit, TypeId::UNIT),
            Def::Halt => state.reader(self.env).summaries.halt,
            Def::Instance(code, types) => {
                drop(state);
                self.source.slice(types).iter().fold(self.id(code), |code, &ty| {
                    let ty = self.ty(TypeId(ty));
                    P::From::code(self.b, self.pass, CodeOp::Inst(code, ty), KEY)
                })
            }
            _ => {
                let Raw(target, _) = state.lookup(self.env, var);
                state.store.var_mut(target).facts.expected -= 1;
                state.reloaded(target)
            }
        }
    }
    fn val<T>(&mut self, var: u32) -> Val<'s, T> {
        Val::assume(self.id(var))
    }
    fn vals(&mut self, list: List) -> Vals<'s, E> {
        Many::from_ids(self.source.slice(list).iter().map(|&var| self.id(var)))
    }
    fn args<T>(&mut self, list: List) -> Args<'s, E, T> {
        let words = self.source.args(list).map(|arg| match arg {
            Arg::Value(var) => self.id(var),
            Arg::Type(ty) => Arg::Type(self.ty(ty)).word(),
        });
        Args::assume(words.collect())
    }
    fn ty(&mut self, ty: TypeId) -> TypeId {
        self.b.state().import(self.env, ty)
    }
    fn rep<T>(&mut self, ty: TypeId) -> Rep<'s, T> {
        Rep::assume(self.ty(ty))
    }

    fn value(&mut self, var: u32) -> u32 {
        // Operands are read first, since reading one may add a statement.
        macro_rules! case {
            ($case:ident::<$($t:ty),*>($($name:ident = $arg:expr),*)) => {{
                $(let $name = $arg;)*
                self.pass.$case::<F, $($t),*>(self.b, $($name),*).0
            }};
        }
        let Variable { def, ty, facts, .. } = *self.source.var(var);
        match def {
            Def::Prim(op, at, xs) => {
                case!(prim::<E, E>(op = Prim::assume(op, self.ty(at)), xs = self.vals(xs)))
            }
            Def::Tuple(xs) => case!(tuple::<E>(xs = self.vals(xs))),
            Def::Field(x, i) => case!(field::<E, E>(x = self.val(x), i = Index::assume(i))),
            Def::Inj(i, x) => case!(inj::<E, E>(ty = self.rep(ty), i = Index::assume(i), x = self.val(x))),
            Def::Fold(x) => case!(fold::<E>(ty = self.rep(ty), x = self.val(x))),
            Def::Unfold(x) => case!(unfold::<E>(x = self.val(x))),
            Def::Pack(u, x) => case!(pack::<E, E>(u = self.rep(u), ty = self.rep(ty), x = self.val(x))),
            Def::CodeOf(x) | Def::EnvOf(x) => {
                let closure = self.val::<Closure<E, E>>(x);
                if let Def::CodeOf(_) = def { self.b.code_of(closure).0 } else { self.b.env_of(closure).0 }
            }
            Def::Closure(code, env) => {
                let op = CodeOp::Closure(self.id(code), self.id(env));
                let closure = P::From::code(self.b, self.pass, op, KEY);
                if facts.remade > 0 {
                    self.b.state().remake(closure);
                }
                closure
            }
            Def::Inst(code, ty) => {
                let op = CodeOp::Inst(self.id(code), self.ty(ty));
                P::From::code(self.b, self.pass, op, KEY)
            }
            _ => ill_formed(),
        }
    }

    fn step(&mut self, at: u32) -> Next<'s, F, P> {
        macro_rules! case {
            ($case:ident$(::<$($t:ty),*>)?($($name:ident = $arg:expr),*)) => {{
                $(let $name = $arg;)*
                self.pass.$case::<F, $($($t),*)?>(self.b, $($name),*)
            }};
        }
        let (env, (stmt, origin)) = (self.env, self.source.stmts[at as usize]);
        self.b.state().store.origin = origin;
        if let Stmt::Functions(_) | Stmt::Label(_) | Stmt::If0(..) | Stmt::Case(..) = stmt
            && let Some(end) = self.pass.intercept(self.b, Body::assume(at, env))
        {
            return Next::End(end);
        }
        let stmt = match stmt {
            Stmt::Call(f, xs) => {
                let label = self.source.passes_on(self.source.stmt(at + 1), self.source.stmt(at + 2));
                label.map_or(stmt, |k| Stmt::TailCall(f, xs, k))
            }
            _ => stmt,
        };
        match stmt {
            Stmt::Let(var) => {
                let value = self.value(var);
                Next::Body(Body::assume(at + 1, self.b.state().bind_value(env, var, value)))
            }
            Stmt::Unpack(x) => case!(unpack::<E>(x = self.val(x), rest = Unpacked::assume(at + 1, env))),
            Stmt::Functions(_) => case!(functions::<E>(group = Group::assume(at, env))),
            Stmt::Label(_) => case!(label::<E>(join = Join::assume(at, env))),
            Stmt::Call(f, xs) => {
                case!(call::<E, E>(f = self.val(f), xs = self.args(xs), rest = Body::assume(at + 1, env)))
            }
            Stmt::Jump(f, xs) => case!(jump::<E>(f = self.val(f), xs = self.args(xs))),
            Stmt::TailCall(f, xs, k) => {
                case!(tail_call::<E, E>(f = self.val(f), xs = self.args(xs), k = Label::assume(self.id(k))))
            }
            Stmt::Goto(k, xs) => case!(goto::<E>(k = Label::assume(self.id(k)), xs = self.vals(xs))),
            Stmt::If0(x, zero, other) => {
                case!(if0(x = self.val(x), zero = Body::assume(zero, env), other = Body::assume(other, env)))
            }
            Stmt::Case(x, arms) => {
                let arms = self.source.slice(arms).iter().map(|&arm| Raw(arm, env.0)).collect();
                case!(case::<E>(x = self.val(x), arms = Many::assume(arms)))
            }
            Stmt::Param(_) | Stmt::TyParam(_) | Stmt::Return(_) => ill_formed(),
        }
    }
}

impl<'s, F: Stacked, From, M> Body<'s, F, Reading<From, M>, HNil> {
    /// Runs a pass on this body, to the end of the block.
    pub fn translate<P: Pass<From = From, Map = M>>(
        mut self,
        b: &mut Block<'s, P::To, F>,
        pass: &mut P,
    ) -> End<'s> {
        // A block program reads only one source.
        let source = b.state().source(self.1).clone();
        let outer = b.state().store.origin;
        while let Next::Body(next) = (Cursor { b, pass, source: &source, env: self.1 }).step(self.0) {
            self = next;
        }
        b.state().store.origin = outer;
        end()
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
