//! The `_` arm of a pass over blocks: build a statement as it was, and run the pass on its bodies.

use super::pass::*;
use crate::kernel::{block::*, data::Stmt, *};
use crate::types::{kind::Row, *};
use std::ops::ControlFlow::{Break, Continue};

impl<'s, 'x, F: Stacked, From: BlockLanguage, M: DataMap, N> Statement<'s, 'x, F, From, M, N> {
    /// Builds it as it was. rustc refuses this if the pass changes the types of functions.
    pub fn keep<P>(self, b: &mut Block<'s, P::To, F>, pass: &mut P) -> Flow<'s, F, P>
    where
        P: Translator<From = From, To: HasOpenLabels, Map = M>,
        From: Keeps<P::To, M>,
    {
        match self {
            Statement::Data(it) => it.keep(b, pass),
            Statement::Branch(it) => it.keep(b, pass),
            Statement::Function(it) => it.keep(b, pass),
        }
    }
}

impl<'s, 'x, F: Stacked, From, M, N> DataView<'s, 'x, F, Reading<From, M>, N> {
    /// Builds it as it was.
    pub fn keep<P: Translator<From = From, Map = M>>(
        self,
        b: &mut Block<'s, P::To, F>,
        pass: &mut P,
    ) -> Flow<'s, F, P> {
        let here = &b.scope();
        Continue(match self {
            DataView::Prim(op, xs, rest) => rest.given(here, b.prim(op, xs)),
            DataView::Tuple(xs, rest) => rest.given(here, b.tuple(xs)),
            DataView::Field(x, i, rest) => rest.given(here, b.field(x, i)),
            DataView::Inj(sum, i, x, rest) => rest.given(here, b.inj(sum, i, x)),
            DataView::Fold(mu, x, rest) => rest.given(here, b.fold(mu, x)),
            DataView::Unfold(x, rest) => rest.given(here, b.unfold(x)),
            DataView::Pack(u, exists, x, rest) => rest.given(here, b.pack(u, exists, x)),
            DataView::CodeOf(x, rest) => rest.given(here, b.code_of(x)),
            DataView::EnvOf(x, rest) => rest.given(here, b.env_of(x)),
            DataView::Unpack(x, rest) => {
                return Break(b.unpack(x, |b, a, x| rest.open(b, a, x).run_with(b, pass)));
            }
            DataView::Goto(to, xs) => return Break(b.goto(to, xs)),
        })
    }
}

impl<'s, 'x, F: Stacked, From, M, N> BranchView<'s, 'x, F, Reading<From, M>, N> {
    /// Builds it as it was.
    pub fn keep<P>(self, b: &mut Block<'s, P::To, F>, pass: &mut P) -> Flow<'s, F, P>
    where
        P: Translator<From = From, To: HasOpenLabels, Map = M>,
    {
        match self {
            BranchView::If0(test, zero, other) => Break(if0(b, pass, test, [zero, other])),
            BranchView::Case(sum, arms) => Break(case(b, pass, sum, arms)),
            BranchView::Label(join) => Continue(join.keep(b, pass)),
        }
    }
}

impl<'s, 'x, F: Stacked, From: BlockLanguage, M: DataMap, N> FunView<'s, 'x, F, From, M, N> {
    /// Builds it as it was. rustc refuses this if the pass changes the types of functions.
    pub fn keep<P>(self, b: &mut Block<'s, P::To, F>, pass: &mut P) -> Flow<'s, F, P>
    where
        P: Translator<From = From, Map = M>,
        From: Keeps<P::To, M>,
    {
        From::keep(self, b, pass)
    }
}

pub(crate) fn if0<'s, F: Stacked, P: Translator<To: HasOpenLabels>>(
    b: &mut Block<'s, P::To, F>,
    pass: &mut P,
    test: Val<'s, Int>,
    arms: [Rest<'s, F, P>; 2],
) -> End<'s> {
    let none = b.rep_of_kind();
    let [zero, other] = arms.map(|arm| arm.keep_arm(b, none, pass));
    b.if0(test, zero, other)
}

pub(crate) fn case<'s, F: Stacked, P: Translator<To: HasOpenLabels>, L: Ty>(
    b: &mut Block<'s, P::To, F>,
    pass: &mut P,
    sum: Val<'s, Sum<L>>,
    arms: Many<'s, Bodies<F, Reader<P>>, L>,
) -> End<'s> {
    let arms = arms.each::<CaseArms<F>>(|_, arm| arm.keep_arm(b, arm.params(b), pass));
    b.case(sum, arms)
}

impl<'s, F: Stacked, From, M, L: Ty> Body<'s, F, Reading<From, M>, L> {
    /// This arm, as an arm of the target.
    pub fn keep_arm<P>(
        self,
        b: &mut Block<'s, P::To, F>,
        params: Rep<'s, L, Row>,
        pass: &mut P,
    ) -> Arm<'s, F, L>
    where
        P: Translator<From = From, To: HasOpenLabels, Map = M>,
    {
        b.arm(params, |b, values| self.open(b, values).run_with(b, pass))
    }
}

impl<'s, F: Stacked, From, M, L: Ty> Join<'s, F, Reading<From, M>, L> {
    /// Builds the label as it was, and gives the rest of the block.
    pub fn keep<P>(self, b: &mut Block<'s, P::To, F>, pass: &mut P) -> Body<'s, F, Reading<From, M>, HNil>
    where
        P: Translator<From = From, To: HasOpenLabels, Map = M>,
    {
        let params = self.params(b);
        let label = b.label(params, |b, this, values| self.open(b, this).0.open(b, values).run_with(b, pass));
        self.open(b, label).1
    }
}

type Same = Reading<Cps, Id>;

impl<'s, S: Ty> Definition<'s, Same, S> {
    /// This function, as a function of the target.
    pub fn keep<P: Translator<From = Cps, To = Cps, Map = Id>>(
        self,
        b: &mut Site<'s, Cps>,
        pass: &mut P,
    ) -> Lambda<'s, Cont<S>> {
        let signature = self.signature(b);
        b.lambda(signature, |b, params| self.enter(b).bind(b, params).run_with(b, pass))
    }
}

impl<'s, F: Stacked, G: Ty> Group<'s, F, Same, G> {
    /// Builds the functions as they were, and gives the rest of the block.
    pub fn keep<P>(self, b: &mut Block<'s, Cps, F>, pass: &mut P) -> Body<'s, F, Same, HNil>
    where
        P: Translator<From = Cps, To = Cps, Map = Id>,
    {
        let types = self.types(b);
        let values = b.functions(types, |b, values| self.open(b, values).0.each(|_, f| f.keep(b, pass)));
        self.open(b, values).1
    }
}

impl<'s, From: HasCode, M, S: Ty> Definition<'s, Reading<From, M>, S> {
    /// This code, as code of the target.
    pub fn keep_code<P>(
        self,
        b: &mut Site<'s, P::To>,
        pass: &mut P,
    ) -> Lambda<'s, <P::To as BlockLanguage>::Function<S>>
    where
        P: Translator<From = From, To: HasCode, Map = M>,
    {
        let signature = self.signature(b);
        b.closed_lambda(signature, |outer, b, params| {
            outer.definition(self).enter(b).bind(b, params).run_with(b, pass)
        })
    }
}

pub(crate) fn code<'s, F: Stacked, P: Translator<From: HasCode, To: HasCode>, G: Ty>(
    b: &mut Block<'s, P::To, F>,
    pass: &mut P,
    group: Group<'s, F, Reader<P>, G>,
) -> Rest<'s, F, P>
where
    Reader<P>: KeepsFunctions<P::To>,
{
    let types = group.types(b);
    let codes = b.code(types, |b, codes| {
        group.open_code(b, codes).0.each(|_, code| same_function::<P, _>(code, code.keep_code(b, pass)))
    });
    group.open_code(b, codes).1
}

fn same_function<'s, P: Translator, S: Ty>(
    _: Definition<'s, Reader<P>, S>,
    code: Lambda<'s, <P::To as BlockLanguage>::Function<S>>,
) -> Lambda<'s, <Reader<P> as TypeFn>::Of<S>>
where
    Reader<P>: KeepsFunctions<P::To>,
{
    code.cast(Reader::<P>::same::<S>().sym())
}

/// Gives the rest of the block a closure that stands for the source's, and has that one's marks.
pub(crate) fn after_closure<'s, L, F, R, T: Ty>(
    b: &Scope<'s, L>,
    rest: Body<'s, F, R, HList![T]>,
    closure: Val<'s, T>,
) -> Body<'s, F, R, HNil> {
    let source = rest.point().source(b);
    if matches!(source.stmt(rest.point().at()), Stmt::Let(var) if source.marks(var).is_remade) {
        super::capture::remake(Ledger::of(b), closure.id());
    }
    rest.given(b, closure)
}

/// A way of reading under which a function stays a function of the language `To`.
#[diagnostic::on_unimplemented(message = "this pass changes the type of functions, so it cannot keep them")]
pub trait KeepsFunctions<To: BlockLanguage>: TypeFn {
    /// The evidence.
    fn same<S: Ty>() -> Is<Self::Of<S>, To::Function<S>>;
}

/// A language whose functions stay functions of the language `To` under the map `M`.
#[diagnostic::on_unimplemented(message = "this pass changes the type of functions, so it cannot keep them")]
pub trait Keeps<To: BlockLanguage, M: DataMap>: BlockLanguage + Sized {
    /// See [`FunView::keep`].
    fn keep<'s, F: Stacked, N, P: Translator<From = Self, To = To, Map = M>>(
        statement: FunView<'s, '_, F, Self, M, N>,
        b: &mut Block<'s, To, F>,
        pass: &mut P,
    ) -> Flow<'s, F, P>;
}

macro_rules! keeps {
    (|$b:ident, $pass:ident| $($from:ty, $map:ty, $to:ty: $($pattern:pat => $rest:expr),*;)*) => {$(
        impl KeepsFunctions<$to> for Reading<$from, $map> {
            fn same<S: Ty>() -> Is<Self::Of<S>, <$to as BlockLanguage>::Function<S>> {
                Is::REFL
            }
        }
        impl Keeps<$to, $map> for $from {
            fn keep<'s, F: Stacked, N, P: Translator<From = Self, To = $to, Map = $map>>(
                statement: FunView<'s, '_, F, Self, $map, N>,
                $b: &mut Block<'s, $to, F>,
                $pass: &mut P,
            ) -> Flow<'s, F, P> {
                match statement {
                    FunView::Jump(f, args) => Break($b.jump(f, args)),
                    FunView::TailCall(f, args, to) => Break($b.tail_call(f, args, to)),
                    FunView::Call(f, args, rest) => Continue(rest.given(&$b.scope(), $b.call(f, args))),
                    $($pattern => Continue($rest),)*
                }
            }
        }
    )*};
    ($($from:ty, $map:ty, $to:ty;)*) => {
        keeps! { |b, pass| Cps, Id, Cps: FunView::Functions(group) => group.keep(b, pass); $($from, $map, $to:
            FunView::Functions(group) => code(b, pass, group),
            FunView::Closure((), code, env, rest) => after_closure(&b.scope(), rest, b.closure(code, env)),
            FunView::Inst((), code, ty, rest) => rest.given(&b.scope(), b.inst(code, ty));
        )* }
    };
}
keeps! {
    Closed, Id, Closed;
    Closed, Id, Hoisted;
    Hoisted, Id, Hoisted;
    Hoisted, T, Tal;
    Tal, Id, Tal;
}
