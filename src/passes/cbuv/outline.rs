//! An outline of a program, for the survey: its calls, binders and branches, as plain data.
//!
//! The survey looks ahead and looks twice, which is easier on a tree than by case analysis. No term
//! is ever made from an outline.

use crate::cbpv::{Cbpv, Comp, Def, Inspect, Value};
use crate::prim::Prim;
use crate::types::*;
use crate::{Arms, Bind, Each, Index, Program, Rec, Rep, Scope, Seen, TyBind, Unpack};
use std::ops::Range;

/// What a part of a program is. Each `usize` is the [`id`](crate::Exp::id) of the premise named.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// Stands just before the parts that the variable is bound in.
    Binder(u32),
    Variable(u32),
    Thunk,
    /// With its value.
    Return(usize),
    /// With its binder.
    To(usize),
    Force,
    /// Of a value or of a type, as is an application.
    Abstraction,
    Application,
    Projection,
    Case,
    /// With its group.
    Rec(usize),
    Other,
}

#[derive(Clone)]
pub(super) struct Part {
    pub form: Form,
    parts: Range<usize>,
}

#[derive(Default)]
pub(super) struct Outline {
    /// The parts of each part, side by side.
    placed: Vec<Part>,
    /// Those whose parent is not yet finished. In the end, that is the program's body alone.
    pending: Vec<Part>,
    variables: u32,
}

impl Outline {
    pub fn of<T: Ty>(program: &Program<Cbpv, T>) -> Outline {
        program.inspect(Outline::default())
    }
    pub fn body(&self) -> &Part {
        &self.pending[0]
    }
    /// Its binders and its terms, from left to right. A constant is left out.
    pub fn parts(&self, part: &Part) -> &[Part] {
        &self.placed[part.parts.clone()]
    }
    /// The body of a thunk or of an abstraction.
    pub fn inside(&self, part: &Part) -> &Part {
        &self.placed[part.parts.end - 1]
    }

    fn add(&mut self, form: Form, parts: impl FnOnce(&mut Self)) {
        let first = self.pending.len();
        parts(self);
        let start = self.placed.len();
        self.placed.extend(self.pending.drain(first..));
        self.pending.push(Part { form, parts: start..self.placed.len() });
    }
}

/// For each rule, its form and the premises that are its parts.
macro_rules! forms {
    ($($rule:ident<$($g:ident),*>($($premise:tt: $ty:ty),*) => $form:expr, [$($part:ident),*];)*) => {$(
        fn $rule<'s, $($g: Ty),*>(&mut self, b: &Scope<'s, Cbpv>, $($premise: $ty),*) {
            self.add($form, |outline| { $($part.inspect(b, outline);)* });
        }
    )*};
}

type V<'s, A> = Seen<'s, Value, A>;
type M<'s, B> = Seen<'s, Comp, B>;

impl Inspect for Outline {
    fn binder(&mut self) -> u32 {
        self.variables += 1;
        self.add(Form::Binder(self.variables), |_| {});
        self.variables
    }
    fn occurrence(&mut self, variable: u32) {
        self.add(Form::Variable(variable), |_| {});
    }
    forms! {
        tuple<L>(vs: V<'s, Each<L>>) => Form::Other, [vs];
        inj<L, A>(_: Rep<'s, Sum<L>>, _: Index<L, A>, v: V<'s, A>) => Form::Other, [v];
        fold<A>(_: Rep<'s, Mu<A>>, v: V<'s, Unfolded<A>>) => Form::Other, [v];
        pack<A, U>(_: Rep<'s, U>, _: Rep<'s, Exists<A>>, v: V<'s, Subst<A, U>>) => Form::Other, [v];
        thunk<B>(m: M<'s, B>) => Form::Thunk, [m];
        delay<B>(m: M<'s, B>) => Form::Thunk, [m];
        ret<A>(v: V<'s, A>) => Form::Return(v.id()), [v];
        to<A, B>(m: M<'s, Returner<A>>, n: M<'s, Bind<A, B>>) => Form::To(n.id()), [m, n];
        force<B>(v: V<'s, Thunk<B>>) => Form::Force, [v];
        abs<A, B>(m: M<'s, Bind<A, B>>) => Form::Abstraction, [m];
        ty_abs<B>(m: M<'s, TyBind<B>>) => Form::Abstraction, [m];
        app<A, B>(m: M<'s, Fun<A, B>>, v: V<'s, A>) => Form::Application, [m, v];
        ty_app<B, U>(m: M<'s, All<B>>, _: Rep<'s, U>) => Form::Application, [m];
        pair<B, C>(m: M<'s, B>, n: M<'s, C>) => Form::Other, [m, n];
        fst<B, C>(m: M<'s, With<B, C>>) => Form::Projection, [m];
        snd<B, C>(m: M<'s, With<B, C>>) => Form::Projection, [m];
        prim<L, A>(_: Prim<'s, L, A>, vs: V<'s, Each<L>>) => Form::Other, [vs];
        field<L, A>(v: V<'s, Tuple<L>>, _: Index<L, A>) => Form::Other, [v];
        unfold<A>(v: V<'s, Mu<A>>) => Form::Other, [v];
        case<L, B>(v: V<'s, Sum<L>>, arms: M<'s, Arms<L, B>>) => Form::Case, [v, arms];
        if0<B>(v: V<'s, Int>, m: M<'s, B>, n: M<'s, B>) => Form::Other, [v, m, n];
        unpack<A, B>(v: V<'s, Exists<A>>, m: M<'s, Unpack<A, B>>) => Form::Other, [v, m];
        define_rec<L, B>(group: M<'s, Rec<Def, L, B>>) => Form::Rec(group.id()), [group];
    }
}
