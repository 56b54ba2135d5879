//! Source statements and built values, taken apart by `match`.

use super::{read::Cursor, *};
use crate::kernel::{data::*, env::*, handle::Compact, many::Items, prim::Prim, *};
use crate::types::*;
use std::sync::Arc;

type A<'x, N> = Hidden<'x, 'A', N>;
type B<'x, N> = Hidden<'x, 'B', N>;
type L<'x, N> = Hidden<'x, 'L', N>;
type Sg<'x, N> = Hidden<'x, 'S', N>;
type U<'x, N> = Hidden<'x, 'U', N>;
/// The rest of a block, which waits for what the statement gives.
type Then<'s, F, R, T> = Body<'s, F, R, HList![T]>;
/// The target type of a source function with the translated signature `S`.
type Function<From, M, S> = <From as BlockLanguage>::Mapped<M, S>;

/// The first statement of a source body. Its operands are values of the target.
///
/// There are three classes, since a pass can often keep a whole class as it is.
pub enum Statement<'s, 'x, F, From: BlockLanguage, M: DataMap, N = ()> {
    /// One that every block language has, with the same rule.
    Data(DataView<'s, 'x, F, Reading<From, M>, N>),
    /// One that has inner bodies in the same frame.
    Branch(BranchView<'s, 'x, F, Reading<From, M>, N>),
    /// One that makes or uses a function.
    Function(FunView<'s, 'x, F, From, M, N>),
}

/// A [`Statement`] on data. One that binds a value ends in the rest of the block, which is to be
/// [`given`](Body::given) that value.
pub enum DataView<'s, 'x, F, R, N = ()> {
    /// A primitive operation.
    Prim(Prim<'s, L<'x, N>, A<'x, N>>, Vals<'s, L<'x, N>>, Then<'s, F, R, A<'x, N>>),
    /// A tuple.
    Tuple(Vals<'s, L<'x, N>>, Then<'s, F, R, Tuple<L<'x, N>>>),
    /// A field of a tuple.
    Field(Val<'s, Tuple<L<'x, N>>>, Index<L<'x, N>, A<'x, N>>, Then<'s, F, R, A<'x, N>>),
    /// An injection.
    Inj(Rep<'s, Sum<L<'x, N>>>, Index<L<'x, N>, A<'x, N>>, Val<'s, A<'x, N>>, Then<'s, F, R, Sum<L<'x, N>>>),
    /// A `fold`.
    Fold(Rep<'s, Mu<B<'x, N>>>, Val<'s, Unfolded<B<'x, N>>>, Then<'s, F, R, Mu<B<'x, N>>>),
    /// An `unfold`.
    Unfold(Val<'s, Mu<B<'x, N>>>, Then<'s, F, R, Unfolded<B<'x, N>>>),
    /// A package: its hidden type, its own, and its contents.
    Pack(
        Rep<'s, U<'x, N>>,
        Rep<'s, Exists<B<'x, N>>>,
        Val<'s, Subst<B<'x, N>, U<'x, N>>>,
        Then<'s, F, R, Exists<B<'x, N>>>,
    ),
    /// The opening of a package.
    Unpack(Val<'s, Exists<B<'x, N>>>, Unpacked<'s, F, R, B<'x, N>>),
    /// The code of a closure.
    CodeOf(Val<'s, Closure<A<'x, N>, B<'x, N>>>, Then<'s, F, R, A<'x, N>>),
    /// The environment of a closure.
    EnvOf(Val<'s, Closure<A<'x, N>, B<'x, N>>>, Then<'s, F, R, B<'x, N>>),
    /// A jump to a label.
    Goto(Label<'s, F, L<'x, N>>, Vals<'s, L<'x, N>>),
}

/// A [`Statement`] that has inner bodies in the same frame.
pub enum BranchView<'s, 'x, F, R, N = ()> {
    /// A branch on zero: the test, and the bodies for zero and for anything else.
    If0(Val<'s, Int>, Body<'s, F, R, HNil>, Body<'s, F, R, HNil>),
    /// A branch on a sum.
    Case(Val<'s, Sum<L<'x, N>>>, Many<'s, Bodies<F, R>, L<'x, N>>),
    /// The definition of a label.
    Label(Join<'s, F, R, L<'x, N>>),
}

/// A [`Statement`] that makes or uses a function. A match on one of [`Cps`] needs no arm for the last two.
pub enum FunView<'s, 'x, F, From: BlockLanguage, M: DataMap, N = ()> {
    /// The definition of some functions.
    Functions(Group<'s, F, Reading<From, M>, Hidden<'x, 'G', N>>),
    /// A jump to a function that never returns.
    Jump(Val<'s, Function<From, M, Sg<'x, N>>>, Args<'s, Sg<'x, N>, HNil>),
    /// A call, and the rest of the block.
    Call(
        Val<'s, Function<From, M, Sg<'x, N>>>,
        Args<'s, Sg<'x, N>, Ret<A<'x, N>>>,
        Then<'s, F, Reading<From, M>, A<'x, N>>,
    ),
    /// A call whose result goes straight to a label.
    TailCall(
        Val<'s, Function<From, M, Sg<'x, N>>>,
        Args<'s, Sg<'x, N>, Ret<A<'x, N>>>,
        Label<'s, F, HList![A<'x, N>]>,
    ),
    /// The making of a closure, from code and a tuple.
    Closure(
        From::IfCode,
        Val<'s, Function<From, M, Sg<'x, N>>>,
        Val<'s, Tuple<L<'x, N>>>,
        Then<'s, F, Reading<From, M>, Closure<Function<From, M, Sg<'x, N>>, Tuple<L<'x, N>>>>,
    ),
    /// Code at a type.
    Inst(
        From::IfCode,
        Val<'s, Function<From, M, Poly<B<'x, N>>>>,
        Rep<'s, U<'x, N>>,
        Then<'s, F, Reading<From, M>, Function<From, M, Subst<B<'x, N>, U<'x, N>>>>,
    ),
}

/// Reads the operands of one source statement.
struct Operands<'a>(&'a mut State, Env);

impl Operands<'_> {
    fn var(&mut self, var: VarId) -> VarId {
        let Operands(state, env) = self;
        match state.source(*env).def(var) {
            Def::Literal(at) => state.constant(state.source(*env).literals[at].clone()),
            Def::Unit => state.declare(Def::Unit, TypeId::UNIT),
            Def::Halt => state.reader(*env).halt,
            _ => {
                let target = VarId::from_raw(state.lookup(*env, var).unwrap_or_else(|| ill_formed()));
                state.store.vars[target].pending -= 1;
                target
            }
        }
    }
    fn ty(&mut self, ty: TypeId) -> TypeId {
        self.0.import(self.1, ty)
    }
    fn vars(&mut self, list: List<VarId>) -> Items {
        (0..list.len()).map(|at| self.var(self.0.source(self.1).slice(list)[at])).collect()
    }
    fn args(&mut self, list: List<Arg>) -> Vec<Arg> {
        let arg = |at| match self.0.source(self.1).slice(list)[at] {
            Arg::Value(var) => Arg::Value(self.var(var)),
            Arg::Type(ty) => Arg::Type(self.ty(ty)),
        };
        (0..list.len()).map(arg).collect()
    }
    fn branch<'s, 'x, F, R, N>(&mut self, at: StmtId) -> Option<BranchView<'s, 'x, F, R, N>> {
        let (env, body) = (self.1, |at, env| Body::assume((at, env)));
        Some(match self.0.source(env).stmt(at) {
            Stmt::Label(_) => BranchView::Label(Join::assume((at, env))),
            Stmt::If0(x, zero, other) => {
                BranchView::If0(Val::assume(self.var(x)), body(zero, env), body(other, env))
            }
            Stmt::Case(x, arms) => {
                let arms = self.0.source(env).slice(arms).iter().map(|&arm| (arm, env)).collect();
                BranchView::Case(Val::assume(self.var(x)), Many::assume(arms))
            }
            _ => return None,
        })
    }
}

impl<'s, F, R> Body<'s, F, R, HNil> {
    /// Its first statement, if that is of this class, which is the same however the source is read.
    pub fn view_branch<'x, N>(self, name: Name<'s, 'x, N>) -> Option<BranchView<'s, 'x, F, R, N>> {
        Operands(&mut name.b.state(), self.0.1).branch(self.0.0)
    }
}

impl<'s, F, From: BlockLanguage, M: DataMap> Body<'s, F, Reading<From, M>, HNil> {
    /// Its first statement. [`fresh`] gives the name.
    pub fn view<'x, N>(self, name: Name<'s, 'x, N>) -> Statement<'s, 'x, F, From, M, N> {
        use {DataView as Data, FunView as Function};
        let (state, here @ (at, env)): (_, Cursor) = (&mut *name.b.state(), self.0);
        let source = state.source(env);
        let ((stmt, origin), label, next) = (source.stmts[at], source.passes_on(at), (at + 1, env));
        let (def, ty) = if let Stmt::Let(var) = stmt {
            (source.def(var), source.type_of(var))
        } else {
            Default::default()
        };
        if name.is_origin {
            state.store.origin = if origin.start == origin.end { *state.chains.call(env) } else { origin };
        }
        let mut it = Operands(state, env);
        // Each is `Class::Variant(the handle's type = its data, ..)`.
        macro_rules! view {
            ($class:ident::$variant:ident($([$witness:expr],)? $($handle:ident = $($data:expr);+),*)) => {
                Statement::$class($class::$variant($($witness,)? $($handle::assume($($data),+)),*))
            };
        }
        let code = || From::IF_CODE.unwrap_or_else(|| ill_formed());
        match (stmt, label) {
            (Stmt::Let(_), _) => match def {
                Def::Prim(op, at, xs) => {
                    view!(Data::Prim(Prim = op; it.ty(at), Many = it.vars(xs), Body = here))
                }
                Def::Tuple(xs) => view!(Data::Tuple(Many = it.vars(xs), Body = here)),
                Def::Field(x, i) => view!(Data::Field(Val = it.var(x), Index = i, Body = here)),
                Def::Inj(i, x) => view!(Data::Inj(Rep = it.ty(ty), Index = i, Val = it.var(x), Body = here)),
                Def::Fold(x) => view!(Data::Fold(Rep = it.ty(ty), Val = it.var(x), Body = here)),
                Def::Unfold(x) => view!(Data::Unfold(Val = it.var(x), Body = here)),
                Def::Pack(u, x) => {
                    view!(Data::Pack(Rep = it.ty(u), Rep = it.ty(ty), Val = it.var(x), Body = here))
                }
                Def::CodeOf(x) => view!(Data::CodeOf(Val = it.var(x), Body = here)),
                Def::EnvOf(x) => view!(Data::EnvOf(Val = it.var(x), Body = here)),
                Def::Closure(f, x) => {
                    view!(Function::Closure([code()], Val = it.var(f), Val = it.var(x), Body = here))
                }
                Def::Inst(f, u) => {
                    view!(Function::Inst([code()], Val = it.var(f), Rep = it.ty(u), Body = here))
                }
                _ => ill_formed(),
            },
            (Stmt::Call(f, xs) | Stmt::TailCall(f, xs, _), Some(k)) => {
                view!(Function::TailCall(Val = it.var(f), Args = it.args(xs), Label = it.var(k)))
            }
            (Stmt::Call(f, xs), None) => {
                view!(Function::Call(Val = it.var(f), Args = it.args(xs), Body = next))
            }
            (Stmt::Jump(f, xs), _) => view!(Function::Jump(Val = it.var(f), Args = it.args(xs))),
            (Stmt::Functions(_), _) => view!(Function::Functions(Group = here)),
            (Stmt::Unpack(x), _) => view!(Data::Unpack(Val = it.var(x), Unpacked = next)),
            (Stmt::Goto(k, xs), _) => view!(Data::Goto(Label = it.var(k), Many = it.vars(xs))),
            _ => Statement::Branch(it.branch(at).unwrap_or_else(|| ill_formed())),
        }
    }
}

/// How a value of type `T` was made, if that is in sight. Its parts are in scope wherever it is.
#[non_exhaustive]
pub enum ValView<'s, 'x, T, N = ()> {
    /// An integer constant.
    Int(Is<Int, T>, i64),
    /// A float constant.
    Float(Is<Float, T>, f64),
    /// A string constant.
    Str(Is<Str, T>, Arc<[u8]>),
    /// `()`.
    Unit(Is<Unit, T>),
    /// An injection.
    Inj(Is<Sum<L<'x, N>>, T>, Index<L<'x, N>, A<'x, N>>, Val<'s, A<'x, N>>),
    /// A `fold`.
    Fold(Is<Mu<B<'x, N>>, T>, Val<'s, Unfolded<B<'x, N>>>),
    /// A package: its hidden type, and its contents.
    Pack(Is<Exists<B<'x, N>>, T>, Rep<'s, U<'x, N>>, Val<'s, Subst<B<'x, N>, U<'x, N>>>),
    /// A closure.
    Closure(Is<Closure<A<'x, N>, B<'x, N>>, T>, Val<'s, A<'x, N>>, Val<'s, B<'x, N>>),
    /// Closed code.
    Code(Static<'s, T>),
    /// Something else. [`Site::known_field`] looks into a tuple, however wide.
    Other,
}

impl<'s, T: Ty> Val<'s, T> {
    /// How it was made. [`fresh`] gives the name.
    pub fn view<'x, N>(self, name: Name<'s, 'x, N>) -> ValView<'s, 'x, T, N> {
        let store = &name.b.state().store;
        match store.def(self.0) {
            Def::Literal(at) => match &store.literals[at] {
                Literal::Int(n) => ValView::Int(Is::ASSUMED, *n),
                Literal::Float(x) => ValView::Float(Is::ASSUMED, *x),
                Literal::Str(bytes) => ValView::Str(Is::ASSUMED, bytes.clone()),
            },
            Def::Unit => ValView::Unit(Is::ASSUMED),
            Def::Inj(index, x) => ValView::Inj(Is::ASSUMED, Index::assume(index), Val::assume(x)),
            Def::Fold(x) => ValView::Fold(Is::ASSUMED, Val::assume(x)),
            Def::Pack(hidden, x) => ValView::Pack(Is::ASSUMED, Rep::assume(hidden), Val::assume(x)),
            Def::Closure(code, env) => ValView::Closure(Is::ASSUMED, Val::assume(code), Val::assume(env)),
            Def::Instance(..) => ValView::Code(Static::assume(self.0)),
            _ if store.var(self.0).is_code => ValView::Code(Static::assume(self.0)),
            _ => ValView::Other,
        }
    }
}

impl<'s, Lang> Site<'s, Lang> {
    /// A field of a tuple whose making is in sight.
    pub fn known_field<R: Ty, A: Ty>(
        &self,
        tuple: Val<'s, Tuple<R>>,
        index: Index<R, A>,
    ) -> Option<Val<'s, A>> {
        let store = &self.state().store;
        let Def::Tuple(fields) = store.def(tuple.0) else { return None };
        Some(Val::assume(store.slice(fields)[index.position()]))
    }
}
