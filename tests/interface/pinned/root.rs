//! Written by generate.py.

use crate::names::*;
use ferrotal::{self as this, Analyse, AnyProgram, Arms, Bind, Binds, Branches, Diagnostic, Each, EachItem,
    Environment, Exp, Exps, Failure, FromValue, Grammar, Grouped, Handle, Index, Inner, Input, IntoMany, Is,
    Isolated, Language, LintError, Literal, Many, Marks, Member, Needs, Nest, Op, Options, Outcome, Parsed,
    Pipeline, PipelineError, Program, Rebuild, Rec, Rejected, Rep, Reps, Rewriter, Route, Scope, Seen,
    Severity, Shared, Sort, Source, Stage, Staged, Substitute, Substitutes, Syntax, Term, Terms, TopLevel,
    TyBind, TypeCases, Unequal, Unpack, Uses, Value, ValueKind, Via, WithAbbreviation, WithDetached,
    WithProgram, WrongType, family, hlist, language};

implements!(trait ['s, M, T, C] Analyse<'s, M, T, C> {
    type Out;
    fn analyse<L>(b: Scope<'s, L>, exp: Exp<'s, Self, M, T>, cases: C) -> Self::Out;
});

calls!(impl [From: block::BlockLanguage] AnyProgram<From> {
    fn translate<P>(&self, pass: &mut P) -> AnyProgram<P::To> where [P: block::Pass<From = From>];
});

calls!(impl [L: Grammar] AnyProgram<L> {
    fn rewrite<P>(&self, pass: &mut P) -> AnyProgram<L> where [L::Root: Rewriter<P, Language = L>];
});

calls!(impl [L: Language] AnyProgram<L> {
    fn open<W>(self, with: W) -> W::Out where [W: WithProgram<L>];
    fn at<T: Known>(self) -> Result<Program<L, T>, Unequal>;
    fn show_type(&self) -> String;
});

assert_impl_all!(Diagnostic: Clone, Debug, Display, Error, Send, Sync);

calls!(impl [] Diagnostic {
    fn severity(&self) -> Severity;
    fn message(&self) -> &str;
    fn notes(&self) -> &[String];
    fn file(&self) -> &str;
    fn start(&self) -> (usize, usize);
    fn end(&self) -> (usize, usize);
    fn render(&self, colour: bool) -> String;
});

implements!(trait ['s, From: Handle, To: Handle, L: Ty] EachItem<'s, From, To, L> {
    fn item<A: Ty>(&mut self, index: Index<L, A>, item: From::At<'s, A>) -> To::At<'s, A>;
});

calls!(impl ['s, H, T: Ty] Environment<'s, H, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Environment<'s, H, U>;
    fn by<P>(self) -> Environment<'s, H, P::R> where [P: Proof<L = T>];
});

calls!(impl ['s, H: Shared, L: Ty] Environment<'s, H, L> {
    fn prepend<A: Ty, Lang>(self, b: &Scope<'s, Lang>, item: H::At<'s, A>) -> Environment<'s, H, HCons<A, L>>;
    fn get<A: Ty, Lang>(self, b: &Scope<'s, Lang>, index: Index<L, A>) -> H::At<'s, A>;
});

calls!(impl ['s, H: Shared] Environment<'s, H, HNil> {
    fn empty<Lang>(b: &Scope<'s, Lang>) -> Environment<'s, H, HNil>;
});

calls!(impl ['s, F: KeepsData, A: Ty, B: Ty] Exp<'s, sf::Expr, Via<Terms<sf::Expr>, F>, Bind<A, B>> {
    fn translate<P>(self, b: &Scope<'s, sf::Sf>, pass: &mut P, carried: sf::Carried<'s, P>)
        -> Term<'s, sf::Expr, Bind<Apply<F, A>, Apply<F, B>>> where [P: sf::Translate<Family = F>];
});

calls!(impl ['s, F: KeepsData, B: Ty] Exp<'s, sf::Expr, Via<Terms<sf::Expr>, F>, TyBind<B>> {
    fn translate<P>(self, b: &Scope<'s, sf::Sf>, pass: &mut P, carried: sf::Carried<'s, P>)
        -> Term<'s, sf::Expr, TyBind<Apply<F, B>>> where [P: sf::Translate<Family = F>];
});

calls!(impl ['s, F: KeepsData, L: Ty] Exp<'s, sf::Expr, Via<Terms<sf::Expr>, F>, Each<L>> {
    fn translate<P>(self, b: &Scope<'s, sf::Sf>, pass: &mut P, carried: sf::Carried<'s, P>)
        -> Term<'s, sf::Expr, Each<Apply<F, L>>> where [P: sf::Translate<Family = F>];
});

calls!(impl ['s, F: KeepsData, T: Ty] Exp<'s, sf::Expr, Via<Terms<sf::Expr>, F>, T> {
    fn translate<P>(self, b: &Scope<'s, sf::Sf>, pass: &mut P, carried: sf::Carried<'s, P>)
        -> Term<'s, sf::Expr, Apply<F, T>> where [P: sf::Translate<Family = F>];
});

calls!(impl ['s, M, A: Ty, B: Ty] Exp<'s, cbpv::Comp, M, Fun<A, B>> {
    fn as_abs<L>(self, b: &Scope<'s, L>) -> Option<Exp<'s, cbpv::Comp, M, Bind<A, B>>>;
});

calls!(impl ['s, M, A: Ty] Exp<'s, cbpv::Comp, M, Returner<A>> {
    fn as_return<L>(self, b: &Scope<'s, L>) -> Option<Exp<'s, cbpv::Value, M, A>>;
});

calls!(impl ['s, M, B: Ty] Exp<'s, cbpv::Comp, M, All<B>> {
    fn as_ty_abs<L, T: Ty>(self, b: &Scope<'s, L>, at: Rep<'s, T>)
        -> Option<Exp<'s, cbpv::Comp, M, Subst<B, T>>>;
});

calls!(impl ['s, M, B: Ty] Exp<'s, cbpv::Comp, M, B> {
    fn as_force<L>(self, b: &Scope<'s, L>) -> Option<Exp<'s, cbpv::Value, M, Thunk<B>>>;
});

calls!(impl ['s, M, B: Ty] Exp<'s, cbpv::Def, M, Thunk<B>> {
    fn delayed<L>(self, b: &Scope<'s, L>) -> Exp<'s, cbpv::Comp, M, B>;
});

calls!(impl ['s, M, B: Ty] Exp<'s, cbpv::Value, M, Thunk<B>> {
    fn as_thunk<L>(self, b: &Scope<'s, L>) -> Option<Exp<'s, cbpv::Comp, M, B>>;
});

calls!(impl ['s, M, Q: Ty] Exp<'s, cbuv::Primitive, M, Q> {
    fn copy(self, b: &Scope<'s, cbuv::Cbuv>) -> Term<'s, cbuv::Primitive, Q> where [M: Handle];
});

calls!(impl ['s, S, M, J] Exp<'s, S, M, Isolated<J>> {
    fn open(self) -> Exp<'s, S, M, J>;
    fn isolate<L: Grammar, To, K>(self, b: &Scope<'s, L>,
        build: impl for<'c> FnOnce(&Scope<'c, L>, Exp<'c, S, M, J>) -> Term<'c, To, K>)
        -> Term<'s, To, Isolated<K>>;
});

calls!(impl ['s, S, M, T: Ty] Exp<'s, S, M, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Exp<'s, S, M, U>;
    fn by<P>(self) -> Exp<'s, S, M, P::R> where [P: Proof<L = T>];
    fn case<L, C>(self, b: Scope<'s, L>, cases: C) -> S::Out where [S: Analyse<'s, M, T, C>];
    fn ty<L>(self, b: &Scope<'s, L>) -> Rep<'s, T>;
});

calls!(impl ['s, S, M: Handle, A: Ty, J] Exp<'s, S, M, Bind<A, J>> {
    fn param<L>(self, b: &Scope<'s, L>) -> Rep<'s, A>;
    fn open<L>(self, b: &Scope<'s, L>, x: M::At<'s, A>) -> Exp<'s, S, M, J>;
});

calls!(impl ['s, S, M: Handle, A: Ty, R: Ty] Exp<'s, S, M, Bind<A, R>> {
    fn result<L>(self, b: &Scope<'s, L>) -> Rep<'s, R>;
});

calls!(impl ['s, S, M: Handle, B: Ty, R: Ty] Exp<'s, S, M, Unpack<B, R>> {
    fn package<L>(self, b: &Scope<'s, L>) -> Rep<'s, Exists<B>>;
    fn result<L>(self, b: &Scope<'s, L>) -> Rep<'s, R>;
    fn open<L, U: Ty>(self, b: &Scope<'s, L>, ty: Rep<'s, U>, x: M::At<'s, Subst<B, U>>) -> Exp<'s, S, M, R>;
});

calls!(impl ['s, S, M: Handle, B: Ty] Exp<'s, S, M, TyBind<B>> {
    fn generalised<L>(self, b: &Scope<'s, L>) -> Rep<'s, All<B>>;
    fn open<L, U: Ty>(self, b: &Scope<'s, L>, ty: Rep<'s, U>) -> Exp<'s, S, M, Subst<B, U>>;
});

calls!(impl ['s, S, M: Handle, D, G: Ty, R: Ty] Exp<'s, S, M, Rec<D, G, R>> {
    fn params<L>(self, b: &Scope<'s, L>) -> Rep<'s, G, kind::Row>;
    fn open<L>(self, b: &Scope<'s, L>, xs: Many<'s, M, G>) -> (Exp<'s, D, M, Each<G>>, Exp<'s, S, M, R>);
});

calls!(impl ['s, S, M: Handle, E: Ty, J] Exp<'s, S, M, Needs<E, J>> {
    fn params<L>(self, b: &Scope<'s, L>) -> Rep<'s, E, kind::Row>;
    fn open<L>(self, b: &Scope<'s, L>, xs: Many<'s, M, E>) -> Exp<'s, S, M, J>;
});

calls!(impl ['s, S, M: Handle, G: Ty, R: Ty] Exp<'s, S, M, Arms<G, R>> {
    fn items<L>(self, b: &Scope<'s, L>) -> Many<'s, Branches<S, M, R>, G>;
    fn result<L>(self, b: &Scope<'s, L>) -> Rep<'s, R>;
});

calls!(impl ['s, S, M: Handle, R: Ty] Exp<'s, S, M, Each<R>> {
    fn items<L>(self, b: &Scope<'s, L>) -> Many<'s, Exps<S, M>, R>;
});

calls!(impl ['s, S, M: Shared, T: Ty] Exp<'s, S, M, T> {
    fn detach<L, W>(self, b: &Scope<'s, L>, with: W) -> W::Out where [W: WithDetached<'s, S, M, T>];
    fn variable<L>(self, b: &Scope<'s, L>) -> Option<M::At<'s, T>>;
});

calls!(impl ['s, S: Sort, J] Exp<'s, S, Terms<<<S as Sort>::Language as Grammar>::Variables>, J> {
    fn rewrite<P>(self, b: &Scope<'s, <S as Sort>::Language>, pass: &mut P) -> Term<'s, S, J>
        where [J: Rebuild<S, P>];
});

calls!(impl ['x, S, M, J] Exp<'x, S, M, J> {
    fn id(self) -> usize;
});

assert_impl_all!(Failure: Debug, Display, Error, Send, Sync);

const _: () = { use Failure::{Fail, DivisionByZero, OutOfBounds, OutOfMemory, CompareFunction, Exit,
    OutOfSteps, Output}; };

implements!(trait [] FromValue {
    fn from_value(value: &Value) -> Option<Self>;
});

calls!(trait [This] Grouped {
    fn alone<'s, T: Ty>(b: &Scope<'s, This>, body: Term<'s, This::Body, Returner<T>>)
        -> Term<'s, This::Root, T>;
    fn grouped<'s, G: Ty, T: Ty>(b: &Scope<'s, This>,
        group: Term<'s, This::Body, Rec<This::Def, G, Returner<T>>>) -> Term<'s, This::Root, T>;
});

calls!(impl [L: Ty, A: Ty] Index<L, A> {
    fn of<N: ToNat>(x0: N) -> Index<L, A> where [L: Nth<N::Nat, Item = A>];
    fn position(self) -> usize;
    fn apply<F: Family>(self) -> Index<Apply<F, L>, <ItemOf<F> as TypeFn>::Of<A>>;
    fn cast<M: Ty>(self, x1: Is<L, M>) -> Index<M, A>;
    fn same<B: Ty>(self, other: Index<L, B>) -> Option<Is<A, B>>;
});

calls!(trait ['s, H: Handle, This] IntoMany<'s, H> {
    fn into_many(self) -> Many<'s, H, This::Row>;
});

reads!(const [A: Ty] Is<A, A> {
    REFL: Is<A, A>,
});

calls!(impl [A: Ty, B: Ty] Is<A, B> {
    fn by<P>() -> Is<A, B> where [P: Proof<L = A, R = B>];
    fn sym(self) -> Is<B, A>;
    fn then<C: Ty>(self, x1: Is<B, C>) -> Is<A, C>;
    fn apply<F: TypeFn>(self) -> Is<F::Of<A>, F::Of<B>>;
    fn within<Tpl>(self) -> Is<Fill<Tpl, A>, Fill<Tpl, B>> where [Tpl: Template<types::Z>];
    fn both<Tpl, X: Ty, Y: Ty>(self, x1: Is<X, Y>) -> Is<Fill<Tpl, A, X>, Fill<Tpl, B, Y>>
        where [Tpl: Template<types::Z>];
});

calls!(impl [A: Ty, B: Ty] Is<All<A>, All<B>> {
    fn instances<U: Ty>(self) -> Is<Subst<A, U>, Subst<B, U>>;
});

calls!(impl [A: Ty] Is<A, A> {
    fn abbreviate<W>(with: W) -> W::Out where [W: WithAbbreviation<A>];
});

assert_impl_all!(LintError: Clone, Debug, Display, Error, Send, Sync);

assert_impl_all!(Literal: Clone, Debug, Send, Sync);

const _: () = { use Literal::{Int, Float, Str}; };

calls!(impl ['s, From: Handle, L: Ty] Many<'s, From, L> {
    fn nest<To: Handle, S: Sort, R: Ty>(self, b: &Scope<'s, S::Language>, nest: impl Nest<From, To, S>,
        body: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, S::Language>>, Many<'i, To, L>) -> Term<'i, S, R>)
        -> Term<'s, S, R>;
});

calls!(impl ['s, H, T: Ty] Many<'s, H, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Many<'s, H, U>;
    fn by<P>(self) -> Many<'s, H, P::R> where [P: Proof<L = T>];
});

calls!(impl ['s, H: Handle, A: Ty, B: Ty] Many<'s, H, HCons<A, HCons<B, HNil>>> {
    fn two(first: H::At<'s, A>, second: H::At<'s, B>) -> Many<'s, H, HCons<A, HCons<B, HNil>>>;
});

calls!(impl ['s, H: Handle, A: Ty, L: Ty] Many<'s, H, HCons<A, L>> {
    fn split(self) -> (H::At<'s, A>, Many<'s, H, L>);
});

calls!(impl ['s, H: Handle, A: Ty] Many<'s, H, HCons<A, HNil>> {
    fn one(item: H::At<'s, A>) -> Many<'s, H, HCons<A, HNil>>;
});

calls!(impl ['s, H: Handle, F: Family, L: Ty] Many<'s, Via<H, ItemOf<F>>, L> {
    fn wrapped(self) -> Many<'s, H, Apply<F, L>>;
    fn from_wrapped(x0: Rep<'s, L, kind::Row>, items: Many<'s, H, Apply<F, L>>)
        -> Many<'s, Via<H, ItemOf<F>>, L>;
});

calls!(impl ['s, H: Handle, F: KeepsData, L: Ty] Many<'s, Via<H, F>, L> {
    fn applied(self) -> Many<'s, H, Apply<F, L>>;
    fn from_applied(x0: Rep<'s, L, kind::Row>, items: Many<'s, H, Apply<F, L>>) -> Many<'s, Via<H, F>, L>;
});

calls!(impl ['s, H: Handle, L: Ty] Many<'s, H, L> {
    fn prepend<A: Ty>(self, item: H::At<'s, A>) -> Many<'s, H, HCons<A, L>>;
    fn get<A: Ty>(&self, index: Index<L, A>) -> H::At<'s, A> where [H: Shared];
    fn map<To: Handle>(self, f: impl EachItem<'s, H, To, L>) -> Many<'s, To, L>;
});

calls!(impl ['x, H, L] Many<'x, H, L> {
    fn len(&self) -> usize;
    fn is_empty(&self) -> bool;
});

calls!(impl ['x, H: Handle] Many<'x, H, HNil> {
    fn none() -> Many<'x, H, HNil>;
});

calls!(impl ['x, L: Ty] Many<'x, Marks, L> {
    fn marks(&self) -> impl Iterator<Item = u32>;
});

calls!(trait ['s, H: Handle, This] Member<'s, H> {
    fn weaken(self) -> H::At<'s, This::Ty>;
});

implements!(trait [From: Handle, To: Handle, S: Sort] Nest<From, To, S> {
    fn around<'s, A: Ty, R: Ty>(&self, b: &Scope<'s, S::Language>, item: From::At<'s, A>,
        rest: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, S::Language>>, To::At<'i, A>) -> Term<'i, S, R>)
        -> Term<'s, S, R>;
});

assert_impl_all!(Op: Clone, Copy, Debug, Eq, Hash, Send, Sync);

const _: () = { use Op::{Add, Sub, Mul, Div, Mod, And, Or, Xor, Shl, Shr, Sar, Eq, Ne, Lt, Le, Gt, Ge, FAdd,
    FSub, FMul, FDiv, FNeg, FAbs, FEq, FNe, FLt, FLe, FGt, FGe, Sqrt, Sin, Cos, Tan, Asin, Acos, Atan, Atan2,
    Sinh, Cosh, Tanh, Exp, Log, Log10, Pow, Hypot, Floor, Ceil, FMod, FloatOfInt, IntOfFloat, Concat, SEq,
    SNe, SLt, SLe, SGt, SGe, StringLength, StringGet, StringSub, StringMake, StringOfArray, StringOfInt,
    StringOfFloat, FloatOfString, FormatFloat, PrintInt, PrintFloat, PrintString, PrintError, ArgCount, Arg,
    Fail, Exit, RefNew, RefGet, RefSet, RefSame, ArrayEmpty, ArrayMake, ArrayLength, ArrayGet, ArraySet,
    ArraySame, Compare, ComparePartial}; };

reads!(const [] Op {
    ALL: &'static [Op],
});

calls!(impl [] Op {
    fn name(self) -> &'static str;
    fn from_name(name: &str) -> Option<Op>;
    fn arity(self) -> usize;
    fn is_polymorphic(self) -> bool;
    fn is_pure(self) -> bool;
    fn has_effect(self) -> bool;
});

assert_impl_all!(Options: Clone, Debug, Default, Eq, Send, Sync);

reads!(struct [] Options {
    max_heap: usize,
    args: Vec<Vec<u8>>,
    flush_lines: bool,
    gc_stress: bool,
    max_steps: Option<u64>,
});

assert_impl_all!(Outcome: Clone, Debug, Send, Sync);

reads!(struct [] Outcome {
    value: Value,
    steps: u64,
    allocated: u64,
    objects: Option<u64>,
    stack_depth: Option<u64>,
});

assert_impl_all!(Parsed: Clone, Debug, Send, Sync);

reads!(struct [] Parsed {
    program: AnyProgram<sf::Sf>,
    warnings: Vec<Diagnostic>,
});

calls!(impl [] Parsed {
    fn signature(&self) -> String;
});

assert_impl_all!(Pipeline: Clone, Debug, Default, Send, Sync);

reads!(struct [] Pipeline {
    optimise: bool,
    via: Route,
    by_name: bool,
    lint: bool,
    timings: Vec<(&'static str, Duration)>,
    lemmas: usize,
});

calls!(impl [] Pipeline {
    fn lower(&mut self, program: impl Into<Staged>, to: Stage) -> Result<Staged, PipelineError>;
    fn compile(&mut self, program: impl Into<Staged>) -> Result<asm::Verified, PipelineError>;
    fn pass<L: Language, T: Ty>(&mut self, name: &'static str, pass: impl FnOnce() -> Program<L, T>)
        -> Result<Program<L, T>, PipelineError>;
    fn time<R>(&mut self, name: &'static str, work: impl FnOnce() -> R) -> R;
});

assert_impl_all!(PipelineError: Debug, Display, Error, Send, Sync);

const _: () = { use PipelineError::{NoRoute, Lint, TooManyLive, Verify}; };

calls!(impl [From: block::BlockLanguage, T: Ty] Program<From, T> {
    fn translate<P>(&self, pass: &mut P) -> Program<P::To, <P::Map as TypeFn>::Of<T>>
        where [P: block::Pass<From = From>];
});

calls!(impl [L: Grammar, T: Ty] Program<L, T> {
    fn new(build: impl for<'s> FnOnce(&Scope<'s, L>) -> Term<'s, L::Root, T>) -> Program<L, T>;
    fn try_new<E>(build: impl for<'s> FnOnce(&Scope<'s, L>) -> Result<Term<'s, L::Root, T>, E>)
        -> Result<Program<L, T>, E>;
    fn uses(&self) -> Uses;
    fn analyse<R>(&self, analysis: impl for<'s> FnOnce(&Scope<'s, L>, Exp<'s, L::Root, Marks, T>) -> R) -> R;
    fn rewrite<P>(&self, pass: &mut P) -> Program<L, T> where [L::Root: Rewriter<P, Language = L>];
});

calls!(impl [L: Grouped, T: Ty] Program<L, T> {
    fn with_top_level<F: TypeFn>(build: impl for<'t> FnOnce(&TopLevel<'t, L, F>) -> Term<'t, L::Body, Returner<T>>)
        -> Program<L, T>;
    fn try_with_top_level<F: TypeFn, E>(build: impl for<'t> FnOnce(&TopLevel<'t, L, F>) -> Result<Term<'t, L::Body, Returner<T>>, E>)
        -> Result<Program<L, T>, E>;
});

calls!(impl [L: Language, T: Ty] Program<L, T> {
    fn lint(&self) -> Result<(), LintError>;
    fn lint_commutes<F: Family>(&self) -> Result<usize, LintError>;
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Program<L, U>;
    fn hide(self) -> AnyProgram<L>;
    fn show_type(&self) -> String;
});

calls!(impl [L: block::BlockLanguage, T: Ty] Program<L, T> {
    fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure>;
    fn from_block(build: impl for<'s> FnOnce(&mut block::Site<'s, L>) -> block::Main<'s, T>) -> Program<L, T>;
    fn size(&self) -> usize;
});

calls!(impl [T: Ty] Program<block::Cps, T> {
    fn functions(&self, most: usize)
        -> impl Iterator<Item = (block::optimiser::Callee, Vec<Vec<block::optimiser::Param>>)>;
});

calls!(impl [T: Ty] Program<block::Tal, T> {
    fn assemble(&self) -> asm::Module;
});

calls!(impl [T: Ty] Program<cbn_cps::CbnCps, T> {
    fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure>;
});

calls!(impl [T: Ty] Program<cbpv::Cbpv, T> {
    fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure>;
});

calls!(impl [T: Ty] Program<cbuv::Cbuv, T> {
    fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure>;
    fn trace(&self, options: &Options, out: &mut dyn Write, watch: impl FnMut(cbuv::Untyped))
        -> Result<Outcome, Failure>;
    fn machine_code(&self) -> String;
});

calls!(impl [T: Ty] Program<ccbpv::Ccbpv, T> {
    fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure>;
});

calls!(impl [T: Ty] Program<ccnf::Ccnf, T> {
    fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure>;
});

calls!(impl [T: Ty] Program<direct::Direct, T> {
    fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure>;
    fn by_value(&self) -> Program<sf::Sf, T>;
});

calls!(impl [T: Ty] Program<sf::Sf, T> {
    fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure>;
    fn by_name(&self) -> Program<direct::Direct, T>;
});

implements!(trait [S: Sort, P] Rebuild<S, P> {
    fn rebuild<'s>(b: &Scope<'s, <S as Sort>::Language>, pass: &mut P, exp: Input<'s, S, Self>)
        -> Term<'s, S, Self>;
});

assert_impl_all!(Rejected: Clone, Debug, Display, Error, Send, Sync);

calls!(impl [] Rejected {
    fn diagnostics(&self) -> &[Diagnostic];
});

calls!(impl ['s, L: Ty] Rep<'s, L, kind::Row> {
    fn signature(self) -> Rep<'s, L, kind::Signature>;
});

calls!(impl ['s, T: Ty, K] Rep<'s, T, K> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Rep<'s, U, K>;
    fn by<P>(self) -> Rep<'s, P::R, K> where [P: Proof<L = T>];
});

calls!(trait [P, This] Rewriter<P> {
    fn rewrite<'s, T: Ty>(b: &Scope<'s, <This as Sort>::Language>, pass: &mut P, exp: Input<'s, This, T>)
        -> Term<'s, This, T>;
});

assert_impl_all!(Route: Clone, Copy, Debug, Eq, Hash, Send, Sync);

const _: () = { use Route::{Cps, Cbpv}; };

calls!(impl ['s, L: Grammar] Scope<'s, L> {
    fn type_of<S, T: Ty>(&self, term: Term<'s, S, T>) -> Rep<'s, T>;
    fn name<S, T: Ty>(&self, term: Term<'s, S, T>, name: &str) -> Term<'s, S, T>;
    fn literal<S, T: Ty>(&self, term: Term<'s, S, T>) -> Option<Literal>;
    fn terms<S, R: Ty>(&self, list: Term<'s, S, Each<R>>) -> Many<'s, Terms<S>, R>;
    fn with_type_variable<R>(&self,
        body: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, L>>, Rep<'i, Free<'i>>) -> R) -> R;
    fn bind<S, A: Ty, J>(&self, ty: Rep<'s, A>,
        body: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, L>>, Term<'i, <L as Grammar>::Variables, A>) -> Term<'i, S, J>)
        -> Term<'s, S, Bind<A, J>>;
    fn ty_bind<S, B: Ty>(&self,
        body: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, L>>, Rep<'i, Free<'i>>) -> Term<'i, S, Subst<B, Free<'i>>>)
        -> Term<'s, S, TyBind<B>>;
    fn unpack_bind<S, B: Ty, R: Ty>(&self, package: Rep<'s, Exists<B>>,
        body: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, L>>, Rep<'i, Free<'i>>, Term<'i, <L as Grammar>::Variables, Subst<B, Free<'i>>>) -> Term<'i, S, R>)
        -> Term<'s, S, Unpack<B, R>>;
    fn each<S, I>(&self, items: I) -> Term<'s, S, Each<I::Row>> where [I: IntoMany<'s, Terms<S>>];
    fn arms<S, R: Ty, I>(&self, result: Rep<'s, R>, arms: I) -> Term<'s, S, Arms<I::Row, R>>
        where [I: IntoMany<'s, Binds<S, R>>];
    fn rec<S, D, G: Ty, R: Ty>(&self, types: Rep<'s, G, kind::Row>,
        build: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, L>>, Many<'i, Terms<L::Variables>, G>) -> (Term<'i, D, Each<G>>, Term<'i, S, R>))
        -> Term<'s, S, Rec<D, G, R>>;
    fn isolate<S, J>(&self, build: impl for<'c> FnOnce(&Scope<'c, L>) -> Term<'c, S, J>)
        -> Term<'s, S, Isolated<J>>;
});

calls!(impl ['s, L] Scope<'s, L> {
    fn known_pack<B: Ty, W>(self, package: block::Val<'s, Exists<B>>, with: W) -> Result<W::Out, W>
        where [W: block::WithPack<'s, B>];
    fn regroup<S: Ty, W>(self, signature: Rep<'s, S, kind::Signature>, steps: &[block::optimiser::Step],
        with: W) -> W::Out where [W: block::optimiser::WithRegroup<'s, S>];
    fn rep<T: Known>(&self) -> Rep<'s, T>;
    fn rep_of_kind<T, K>(&self) -> Rep<'s, T, K> where [T: Known<K>];
    fn apply<F: Family, T: Ty, K>(&self, ty: Rep<'s, T, K>) -> Rep<'s, Apply<F, T>, K>;
    fn same<A: Ty, B: Ty, K>(&self, a: Rep<'s, A, K>, b: Rep<'s, B, K>) -> Option<Is<A, B>>;
    fn check_same<A: Ty, B: Ty, K>(&self, a: Rep<'s, A, K>, b: Rep<'s, B, K>) -> Result<Is<A, B>, Unequal>;
    fn show<T: Ty, K>(&self, ty: Rep<'s, T, K>) -> String;
    fn type_case<T: Ty, C>(&self, ty: Rep<'s, T>, cases: C) -> C::Out where [C: TypeCases<'s, T>];
    fn items<R: Ty>(&self, row: Rep<'s, R, kind::Row>) -> Many<'s, Reps, R>;
    fn item<R: Ty, A: Ty>(&self, row: Rep<'s, R, kind::Row>, index: Index<R, A>) -> Rep<'s, A>;
    fn row<R: Ty>(&self, items: Many<'s, Reps, R>) -> Rep<'s, R, kind::Row>;
    fn inside<'o>(&self) -> Inner<'s, 'o, Scope<'s, L>> where ['o: 's];
    fn scope(&self) -> Scope<'s, L>;
    fn is_small<S, T: Ty>(&self, term: Term<'s, S, T>) -> bool;
    fn read<M: Shared, From: Grammar, T: Ty>(&self, program: &Program<From, T>) -> Exp<'s, From::Root, M, T>;
});

calls!(impl ['s, Lang] Scope<'s, Lang> {
    fn splice<L: Ty, W>(self, row: Rep<'s, L, kind::Row>, at: usize, with: W) -> Result<W::Out, W>
        where [W: block::optimiser::WithSplice<'s, L>];
});

calls!(impl ['s] Scope<'s, block::Cps> {
    fn pattern<S: Ty, T: Ty, W>(self, function: block::Val<'s, Cont<S>>, args: block::Args<'s, S, Ret<T>>,
        holes: &[bool], with: W) -> W::Out where [W: block::optimiser::WithPattern<'s, S, T>];
});

calls!(impl ['s] Scope<'s, cbpv::Cbpv> {
    fn returned<A: Ty>(&self, m: Term<'s, cbpv::Comp, Returner<A>>) -> Option<Term<'s, cbpv::Value, A>>;
});

calls!(impl ['s] Scope<'s, cbuv::Cbuv> {
    fn convention<B: Ty, W>(&self, ty: Rep<'s, B>, plan: cbuv::convention::Plan, with: W) -> W::Out
        where [W: cbuv::convention::WithConvention<'s, B>];
    fn finish<B: Ty>(&self, call: Term<'s, cbuv::Call, Eval<B>>) -> Term<'s, cbuv::Comp, B>;
    fn define_workers<L: Ty, H: Handle, R: Ty>(&self, types: Rep<'s, L, kind::Row>,
        plan: impl Fn(usize) -> cbuv::convention::Plan, workers: impl cbuv::convention::Workers<H>,
        body: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, cbuv::Cbuv>>, Many<'i, cbuv::convention::Holds, L>) -> (Many<'i, H, L>, Term<'i, cbuv::Comp, R>))
        -> Term<'s, cbuv::Comp, R>;
    fn fields<L: Ty>(&self, tuple: Term<'s, cbuv::Value, Tuple<L>>) -> Many<'s, Terms<cbuv::Value>, L>;
    fn summand<L: Ty, W>(&self, x1: Rep<'s, Sum<L>>,
        structure: Term<'s, cbuv::Value, Sum<Apply<types::cbuv::Embed, L>>>, with: W) -> W::Out
        where [W: cbuv::convention::WithSummand<'s, L>];
    fn either<P: Ty, L: Ty>(&self, structure: Term<'s, cbuv::Value, Sum<HCons<P, L>>>)
        -> Result<Term<'s, cbuv::Value, P>, Term<'s, cbuv::Value, Sum<L>>>;
    fn widen<P: Ty, L: Ty>(&self, first: Rep<'s, P>, structure: Term<'s, cbuv::Value, Sum<L>>)
        -> Term<'s, cbuv::Value, Sum<HCons<P, L>>>;
    fn contents<P: Ty>(&self, value: Term<'s, cbuv::Value, RefVal<Boxed<P>>>)
        -> Option<Term<'s, cbuv::Value, P>>;
    fn is_box<P: Ty>(&self, value: Term<'s, cbuv::Value, P>) -> bool;
    fn returned<P: Ty>(&self, comp: Term<'s, cbuv::Comp, Returner<P>>) -> Option<Term<'s, cbuv::Value, P>>;
    fn is_light<P: Ty>(&self, value: Term<'s, cbuv::Value, P>, limit: usize) -> bool;
    fn on_shapes<U: Ty, P: Ty, Q: Ty>(&self, layout: cbuv::convention::Layout<'s, U, P>,
        arm: impl for<'i> Fn(&Inner<'i, 's, Scope<'i, cbuv::Cbuv>>, Term<'i, cbuv::Value, P>) -> Term<'i, cbuv::Match, Q>)
        -> Term<'s, cbuv::Match, Fun<P, Q>>;
    fn on_fields<L: Ty, Q: Ty>(&self, tuple: Rep<'s, Tuple<L>>,
        arm: impl for<'i> Fn(&Inner<'i, 's, Scope<'i, cbuv::Cbuv>>, Term<'i, cbuv::Value, Tuple<Apply<types::cbuv::Embed, L>>>) -> Term<'i, cbuv::Match, Q>)
        -> Term<'s, cbuv::Match, Fun<Tuple<Apply<types::cbuv::Embed, L>>, Q>>;
    fn on_summands<L: Ty, Q: Ty>(&self, sum: Rep<'s, Sum<L>>, result: Rep<'s, Q>,
        arm: impl for<'i> Fn(&Inner<'i, 's, Scope<'i, cbuv::Cbuv>>, Term<'i, cbuv::Value, Sum<Apply<types::cbuv::Embed, L>>>) -> Term<'i, cbuv::Match, Q>)
        -> Term<'s, cbuv::Match, Fun<Sum<Apply<types::cbuv::Embed, L>>, Q>>;
});

calls!(impl ['s] Scope<'s, ccbpv::Ccbpv> {
    fn hoist<S, M, J, B: Ty>(&self, source: Exp<'s, S, M, Isolated<J>>,
        build: impl for<'c> FnOnce(&Scope<'c, ccbpv::Ccbpv>, Exp<'c, S, M, J>) -> Term<'c, ccbpv::Comp, B>)
        -> Term<'s, ccbpv::Value, types::cbpv::ClosedThunk<B>>;
});

calls!(impl ['s] Scope<'s, sf::Sf> {
    fn fun<A: Ty, B: Ty>(&self, param: Rep<'s, A>,
        body: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, sf::Sf>>, Term<'i, sf::Expr, A>) -> Term<'i, sf::Expr, B>)
        -> Term<'s, sf::Expr, Fun<A, B>>;
    fn ty_fun<B: Ty>(&self, ty: Rep<'s, All<B>>,
        body: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, sf::Sf>>, Rep<'i, Free<'i>>, Rep<'i, Subst<B, Free<'i>>>) -> Term<'i, sf::Expr, Subst<B, Free<'i>>>)
        -> Term<'s, sf::Expr, All<B>>;
    fn fix<A: Ty, B: Ty>(&self, param: Rep<'s, A>, result: Rep<'s, B>,
        body: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, sf::Sf>>, Term<'i, sf::Expr, Fun<A, B>>, Term<'i, sf::Expr, A>) -> Term<'i, sf::Expr, B>)
        -> Term<'s, sf::Expr, Fun<A, B>>;
    fn let_in<A: Ty, B: Ty>(&self, value: Term<'s, sf::Expr, A>,
        body: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, sf::Sf>>, Term<'i, sf::Expr, A>) -> Term<'i, sf::Expr, B>)
        -> Term<'s, sf::Expr, B>;
    fn op<I, R: Ty>(&self, op: prim::Prim<'s, I::Row, R>, operands: I) -> Term<'s, sf::Expr, R>
        where [I: IntoMany<'s, Terms<sf::Expr>>];
    fn unit(&self) -> Term<'s, sf::Expr, Unit>;
    fn bool(&self, is: bool) -> Term<'s, sf::Expr, Bool>;
    fn if_else<A: Ty>(&self, test: Term<'s, sf::Expr, Bool>, yes: Term<'s, sf::Expr, A>,
        no: Term<'s, sf::Expr, A>) -> Term<'s, sf::Expr, A>;
    fn pair<A: Ty, B: Ty>(&self, first: Term<'s, sf::Expr, A>, second: Term<'s, sf::Expr, B>)
        -> Term<'s, sf::Expr, Pair<A, B>>;
    fn fst<A: Ty, B: Ty>(&self, pair: Term<'s, sf::Expr, Pair<A, B>>) -> Term<'s, sf::Expr, A>;
    fn snd<A: Ty, B: Ty>(&self, pair: Term<'s, sf::Expr, Pair<A, B>>) -> Term<'s, sf::Expr, B>;
});

assert_impl_all!(Severity: Clone, Copy, Debug, Display, Eq, Hash, Send, Sync);

const _: () = { use Severity::{Error, Warning}; };

assert_impl_all!(Source: Clone, Debug, Send, Sync);

calls!(impl [] Source {
    fn parse(&self, syntax: Syntax) -> Result<Parsed, Rejected>;
    fn new(name: impl Into<String>, text: &str) -> Source;
    fn from_bytes(name: impl Into<String>, bytes: &[u8]) -> Result<Source, Rejected>;
    fn name(&self) -> &str;
    fn text(&self) -> &str;
});

assert_impl_all!(Stage: Clone, Copy, Debug, Display, Eq, Hash, Send, Sync);

const _: () = { use Stage::{Sf, Cbpv, Ccbpv, Ccnf, Cbuv, CbnCps, Direct, Cps, Closure, Hoisted, Tal}; };

reads!(const [] Stage {
    ALL: &'static [Stage],
});

calls!(impl [] Stage {
    fn name(self) -> &'static str;
    fn description(self) -> &'static str;
    fn leads_to(self, goal: Stage) -> bool;
});

assert_impl_all!(Staged: Clone, Debug, Display, Send, Sync);

const _: () = { use Staged::{Sf, Cbpv, Ccbpv, Ccnf, Cbuv, CbnCps, Direct, Cps, Closure, Hoisted, Tal,
    Verified}; };

calls!(impl [] Staged {
    fn stage(&self) -> Stage;
    fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure>;
    fn lint(&self) -> Result<(), LintError>;
});

const _: () = { use Substitute::{Built, Source}; };

assert_impl_all!(Syntax: Clone, Copy, Debug, Eq, Hash, Send, Sync);

const _: () = { use Syntax::{Sf, Ml, Tapl, Fsml}; };

reads!(const [] Syntax {
    ALL: &'static [Syntax],
});

calls!(impl [] Syntax {
    fn extension(self) -> &'static str;
    fn from_extension(extension: &str) -> Option<Syntax>;
});

calls!(impl ['s, S, T: Ty] Term<'s, S, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Term<'s, S, U>;
    fn by<P>(self) -> Term<'s, S, P::R> where [P: Proof<L = T>];
});

calls!(impl ['t, L: Grouped, F: TypeFn] TopLevel<'t, L, F> {
    fn scope(&self) -> &Scope<'t, L>;
    fn for_type<A: Ty>(&self, key: Rep<'t, A>, ty: Rep<'t, F::Of<A>>,
        define: impl FnOnce() -> Term<'t, L::Def, F::Of<A>>) -> Term<'t, L::Variables, F::Of<A>>;
});

implements!(trait ['s, T: Ty] TypeCases<'s, T> {
    type Out;
    fn other(self) -> Self::Out;
    fn unit(self, is: Is<Unit, T>, ty: Rep<'s, Unit>) -> Self::Out;
    fn int(self, x1: Is<Int, T>) -> Self::Out;
    fn float(self, x1: Is<Float, T>) -> Self::Out;
    fn string(self, x1: Is<Str, T>) -> Self::Out;
    fn tuple<L: Ty>(self, x1: Is<Tuple<L>, T>, x2: Rep<'s, Tuple<L>>) -> Self::Out;
    fn sum<L: Ty>(self, x1: Is<Sum<L>, T>, x2: Rep<'s, Sum<L>>) -> Self::Out;
    fn fun<A: Ty, B: Ty>(self, x1: Is<Fun<A, B>, T>, x2: Rep<'s, Fun<A, B>>) -> Self::Out;
    fn all<B: Ty>(self, x1: Is<All<B>, T>, x2: Rep<'s, All<B>>) -> Self::Out;
    fn exists<B: Ty>(self, x1: Is<Exists<B>, T>, x2: Rep<'s, Exists<B>>) -> Self::Out;
    fn mu<B: Ty>(self, x1: Is<Mu<B>, T>, x2: Rep<'s, Mu<B>>) -> Self::Out;
    fn reference<A: Ty>(self, x1: Is<Ref<A>, T>, x2: Rep<'s, Ref<A>>) -> Self::Out;
    fn array<A: Ty>(self, x1: Is<Array<A>, T>, x2: Rep<'s, Array<A>>) -> Self::Out;
});

assert_impl_all!(Unequal: Clone, Debug, Display, Error, Send, Sync);

calls!(impl [] Unequal {
    fn types(&self) -> (&str, &str);
});

calls!(impl [] Uses {
    fn of<'s, L, S, M, A, J>(&self, b: &Scope<'s, L>, binder: Exp<'s, S, M, Bind<A, J>>) -> usize;
});

assert_impl_all!(Value: Clone, Debug, Display, Eq, Send, Sync);

calls!(impl [] Value {
    fn to<R: FromValue>(&self) -> Result<R, WrongType>;
    fn kind(&self) -> ValueKind<'_>;
    fn as_int(&self) -> Option<i64>;
    fn is_unit(&self) -> bool;
});

const _: () = { use ValueKind::{Int, Float, Str, Bool, Tuple, Inj, Ref, Array, Fun, Pack}; };

implements!(trait [A: Ty] WithAbbreviation<A> {
    type Out;
    fn with<B: Ty>(self, is: Is<A, B>) -> Self::Out;
});

implements!(trait ['s, S, M, J] WithDetached<'s, S, M, J> {
    type Out;
    fn with<E: Ty>(self, captured: Many<'s, M, E>, term: Exp<'s, S, M, Isolated<Needs<E, J>>>) -> Self::Out;
});

implements!(trait [L] WithProgram<L> {
    type Out;
    fn with<T: Ty>(self, program: Program<L, T>) -> Self::Out;
});

assert_impl_all!(WrongType: Clone, Debug, Display, Error, Send, Sync);
