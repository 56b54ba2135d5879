//! A hook at every term, outermost first, with state that follows scopes.

use super::AnyTerm;
use super::attempt::{Attempt, attempt};
use super::descend::{Any, Descend, Here, Input, Traverse, Variables, Visit};
use crate::kernel::*;
use crate::types::Ty;
use std::{convert::Infallible, rc::Rc};

/// State that a [`TopDown`] hands down through a program of the language `L`. What a hook adds to it is
/// seen only in the terms that the hook passes it to.
///
/// It may hold handles, so it is a type for each scope. Implement it for the one in the scope `'static`.
pub trait Scoped<L: Grammar>: 'static {
    /// The state in the scope `'s`.
    type In<'s>: 's;
    /// The state at the start of the program.
    fn start<'s>(self) -> Self::In<'s>;
    /// A copy, for a scope inside its own. It is made at each term, so it should take constant time.
    fn inside<'i, 's: 'i>(state: &Self::In<'s>) -> Self::In<'i>;
    /// What is left of it in an [`Isolated`] premise, which no handle may enter.
    fn closed(state: &Self::In<'_>) -> Self;
    /// Is told of each variable whose binder the traversal keeps. One that a hook opens is the hook's to note.
    fn bind<'s>(_state: &mut Self::In<'s>, _b: &Scope<'s, L>, _variable: AnyTerm<'s, L::Variables>) {}
}

macro_rules! plain_state {
    ($([$($p:ident)?] $ty:ty;)*) => {$(
        impl<L: Grammar $(, $p: ?Sized + 'static)?> Scoped<L> for $ty {
            type In<'s> = Self;
            fn start<'s>(self) -> Self::In<'s> {
                self
            }
            fn inside<'i, 's: 'i>(state: &Self::In<'s>) -> Self::In<'i> {
                Clone::clone(state)
            }
            fn closed(state: &Self) -> Self {
                Clone::clone(state)
            }
        }
    )*};
}
plain_state! { [] (); [] bool; [] usize; [] u32; [] i32; [] i64; [T] Rc<T>; [T] &'static T; }

/// It is empty in closed code.
impl<L: Grammar, K: 'static, V: 'static> Scoped<L> for Table<'static, K, V> {
    type In<'s> = Table<'s, K, V>;
    fn start<'s>(self) -> Self::In<'s> {
        self
    }
    fn inside<'i, 's: 'i>(state: &Self::In<'s>) -> Self::In<'i> {
        state.clone()
    }
    fn closed(_: &Self::In<'_>) -> Self {
        Table::default()
    }
}

impl<L: Grammar, A: Scoped<L>, B: Scoped<L>> Scoped<L> for (A, B) {
    type In<'s> = (A::In<'s>, B::In<'s>);
    fn start<'s>(self) -> Self::In<'s> {
        (self.0.start(), self.1.start())
    }
    fn inside<'i, 's: 'i>(state: &Self::In<'s>) -> Self::In<'i> {
        (A::inside(&state.0), B::inside(&state.1))
    }
    fn closed(state: &Self::In<'_>) -> Self {
        (A::closed(&state.0), B::closed(&state.1))
    }
    fn bind<'s>(state: &mut Self::In<'s>, b: &Scope<'s, L>, variable: AnyTerm<'s, L::Variables>) {
        A::bind(&mut state.0, b, variable);
        B::bind(&mut state.1, b, variable);
    }
}

type Hook<'a, S, State, E> = dyn for<'s, 'x> Fn(
        &Here<'s, S>,
        Input<'s, S, Any<'x>>,
        &TopDown<'_, 's, S, State, E>,
    ) -> Result<Term<'s, S, Any<'x>>, E>
    + 'a;

/// The rest of a [`Program::top_down`], which its hook is given to run on the terms that it chooses.
pub struct TopDown<'a, 's, S: Sort, State: Scoped<S::Language> = (), E = Infallible> {
    hook: &'a Hook<'a, S, State, E>,
    state: State::In<'s>,
}

impl<'a, 's, S: Traverse, State: Scoped<S::Language>, E> TopDown<'a, 's, S, State, E> {
    /// The state at this term.
    pub fn state(&self) -> &State::In<'s> {
        &self.state
    }
    /// The same pass with another state, which may be of an inner scope.
    pub fn with<'i>(&self, state: State::In<'i>) -> TopDown<'a, 'i, S, State, E> {
        TopDown { hook: self.hook, state }
    }
    /// As [`on`](Self::on), for a hook that may fail.
    pub fn try_on<'i, P: Traverse<Language = S::Language>, J: Descend<P>>(
        &self,
        b: &Here<'i, S>,
        part: Input<'i, P, J>,
    ) -> Result<Term<'i, P, J>, E>
    where
        's: 'i,
    {
        attempt(|attempt| J::descend(b, part, &mut Running { pass: self.inside(b), attempt }))
    }
    /// As [`descend`](Self::descend), for a hook that may fail.
    pub fn try_descend<'i, T: Ty>(&self, b: &Here<'i, S>, e: Input<'i, S, T>) -> Result<Term<'i, S, T>, E>
    where
        's: 'i,
    {
        attempt(|attempt| {
            let mut running = Running { pass: self.inside(b), attempt };
            Is::hide(|is| S::rebuild(b, e.cast(is), &mut running).cast(is.sym()))
        })
    }

    fn inside<'i>(&self, _: &Here<'i, S>) -> TopDown<'a, 'i, S, State, E>
    where
        's: 'i,
    {
        self.with(State::inside(&self.state))
    }
}

impl<'s, S: Traverse, State: Scoped<S::Language>> TopDown<'_, 's, S, State> {
    /// Runs the hook on a term, or on the outermost terms of its sort in a premise of any sort or form.
    pub fn on<'i, P: Traverse<Language = S::Language>, J: Descend<P>>(
        &self,
        b: &Here<'i, S>,
        part: Input<'i, P, J>,
    ) -> Term<'i, P, J>
    where
        's: 'i,
    {
        let Ok(term) = self.try_on(b, part);
        term
    }
    /// Rebuilds a term by its own rule, with the hook run on the terms inside it: the `_` arm of a hook.
    pub fn descend<'i, T: Ty>(&self, b: &Here<'i, S>, e: Input<'i, S, T>) -> Term<'i, S, T>
    where
        's: 'i,
    {
        let Ok(term) = self.try_descend(b, e);
        term
    }
}

struct Running<'a, 'r, 's, S: Sort, State: Scoped<S::Language>, E> {
    pass: TopDown<'a, 's, S, State, E>,
    attempt: &'r Attempt<E>,
}

/// What the variables of an [`Input`] stand for.
type Meaning<S> = Terms<Variables<S>>;

impl<'s, S: Traverse, State: Scoped<S::Language>, E> Visit<'s, S, Meaning<S>>
    for Running<'_, '_, 's, S, State, E>
{
    fn visit<'i, 'x>(
        &mut self,
        b: &Under<'i, 's, S::Language>,
        e: Input<'i, S, Any<'x>>,
    ) -> Term<'i, S, Any<'x>> {
        deep(|| self.attempt.term(b, e.ty(b), || (self.pass.hook)(b, e, &self.pass.inside(b))))
    }
    fn under<'a, 'i: 'a>(
        &'a mut self,
        b: &Under<'i, 's, S::Language>,
        variables: &[AnyTerm<'i, Variables<S>>],
    ) -> Option<Box<dyn Visit<'i, S, Meaning<S>> + 'a>> {
        let mut pass = self.pass.inside(b);
        variables.iter().for_each(|&variable| State::bind(&mut pass.state, b, variable));
        Some(Box::new(Running { pass, attempt: self.attempt }))
    }
    fn closed(&mut self) -> Option<Box<dyn Visit<'static, S, Meaning<S>> + '_>> {
        let pass = self.pass.with(State::closed(&self.pass.state).start());
        Some(Box::new(Running { pass, attempt: self.attempt }))
    }
}

impl<L: Grammar<Root: Traverse<Language = L>>, T: Ty> Program<L, T> {
    /// Gives `hook` the outermost terms of the sort `S`, as sources, with the means to go on inside them.
    ///
    /// ```
    /// use ferrotal::prelude::*;
    ///
    /// let program: Program<Sf, Int> = "1 + (if0 0 then 2 else 3)".parse()?;
    /// let first_arms = program.top_down::<Expr>(|b, e, pass| {
    ///     e.matching(b, |view| match view {
    ///         ExprView::If0(_, _, zero, _) => pass.on(b, zero),
    ///         _ => pass.descend(b, e),
    ///     })
    /// });
    /// assert_eq!(first_arms.to_string(), "1 + 2\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn top_down<S: Traverse<Language = L>>(
        &self,
        hook: impl for<'s, 'x> Fn(
            &Scope<'s, L>,
            Input<'s, S, Any<'x>>,
            &TopDown<'_, 's, S>,
        ) -> Term<'s, S, Any<'x>>,
    ) -> Self {
        self.top_down_with((), hook)
    }
    /// As [`top_down`](Self::top_down), with [state](Scoped) that follows scopes.
    pub fn top_down_with<S: Traverse<Language = L>, State: Scoped<L>>(
        &self,
        state: State,
        hook: impl for<'s, 'x> Fn(
            &Scope<'s, L>,
            Input<'s, S, Any<'x>>,
            &TopDown<'_, 's, S, State>,
        ) -> Term<'s, S, Any<'x>>,
    ) -> Self {
        let Ok(program) = self.try_top_down::<S, State, Infallible>(state, |b, e, pass| Ok(hook(b, e, pass)));
        program
    }
    /// As [`top_down_with`](Self::top_down_with), for a hook that may fail.
    pub fn try_top_down<S: Traverse<Language = L>, State: Scoped<L>, E>(
        &self,
        state: State,
        hook: impl for<'s, 'x> Fn(
            &Scope<'s, L>,
            Input<'s, S, Any<'x>>,
            &TopDown<'_, 's, S, State, E>,
        ) -> Result<Term<'s, S, Any<'x>>, E>,
    ) -> Result<Self, E> {
        self.try_transform(|b, root| {
            TopDown::<S, State, E> { hook: &hook, state: state.start() }.try_on(b, root)
        })
    }
}

impl<L: Grammar<Root: Traverse<Language = L>>> AnyProgram<L> {
    /// As [`Program::top_down`].
    pub fn top_down<S: Traverse<Language = L>>(
        &self,
        hook: impl for<'s, 'x> Fn(
            &Scope<'s, L>,
            Input<'s, S, Any<'x>>,
            &TopDown<'_, 's, S>,
        ) -> Term<'s, S, Any<'x>>,
    ) -> Self {
        self.top_down_with((), hook)
    }
    /// As [`Program::top_down_with`].
    pub fn top_down_with<S: Traverse<Language = L>, State: Scoped<L>>(
        &self,
        state: State,
        hook: impl for<'s, 'x> Fn(
            &Scope<'s, L>,
            Input<'s, S, Any<'x>>,
            &TopDown<'_, 's, S, State>,
        ) -> Term<'s, S, Any<'x>>,
    ) -> Self {
        self.with(|program| program.top_down_with(state, hook).hide())
    }
    /// As [`Program::try_top_down`].
    pub fn try_top_down<S: Traverse<Language = L>, State: Scoped<L>, E>(
        &self,
        state: State,
        hook: impl for<'s, 'x> Fn(
            &Scope<'s, L>,
            Input<'s, S, Any<'x>>,
            &TopDown<'_, 's, S, State, E>,
        ) -> Result<Term<'s, S, Any<'x>>, E>,
    ) -> Result<Self, E> {
        self.with(|program| program.try_top_down(state, hook).map(Program::hide))
    }
}
