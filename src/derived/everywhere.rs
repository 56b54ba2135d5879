//! Passes over a whole program that keep its language and its type.

use super::descend::{Any, Descend, Everywhere, Input, Traverse};
use crate::kernel::*;
use crate::types::Ty;

impl<L: Grammar<Root: Traverse<Language = L>>, T: Ty> Program<L, T> {
    /// Runs a pass that keeps the language and the type. It is given the whole program, as a source.
    pub fn transform(
        &self,
        pass: impl for<'s> FnOnce(&Scope<'s, L>, Input<'s, L::Root, T>) -> Term<'s, L::Root, T>,
    ) -> Self {
        Program::new(|b| pass(b, b.read(self)))
    }
    /// As [`transform`](Self::transform), for a pass that may fail.
    pub fn try_transform<E>(
        &self,
        pass: impl for<'s> FnOnce(&Scope<'s, L>, Input<'s, L::Root, T>) -> Result<Term<'s, L::Root, T>, E>,
    ) -> Result<Self, E> {
        Program::try_new(|b| pass(b, b.read(self)))
    }
    /// Gives `rule` each term of the sort `S`, innermost first, to replace or to give back.
    pub fn bottom_up<S: Traverse<Language = L>>(
        &self,
        mut rule: impl for<'s, 'x> FnMut(&Scope<'s, L>, Term<'s, S, Any<'x>>) -> Term<'s, S, Any<'x>>,
    ) -> Self {
        let mut pass = Everywhere { before: &mut |_, _| {}, after: &mut rule };
        self.transform(|b, root| T::descend(b, root, &mut pass))
    }
    /// As [`bottom_up`](Self::bottom_up), for a rule that may fail. It is not called after it has.
    pub fn try_bottom_up<S: Traverse<Language = L>, E>(
        &self,
        mut rule: impl for<'s, 'x> FnMut(&Scope<'s, L>, Term<'s, S, Any<'x>>) -> Result<Term<'s, S, Any<'x>>, E>,
    ) -> Result<Self, E> {
        let mut failure = None;
        let program = self.bottom_up::<S>(|b, term| match failure {
            None => rule(b, term).map_err(|error| failure = Some(error)).unwrap_or(term),
            Some(_) => term,
        });
        failure.map_or(Ok(program), Err)
    }
    /// Shows `look` each term of the sort `S`, outermost first.
    pub fn for_each<S: Traverse<Language = L>>(
        &self,
        mut look: impl for<'s, 'x> FnMut(&Scope<'s, L>, Input<'s, S, Any<'x>>),
    ) {
        let mut pass = Everywhere { before: &mut look, after: &mut |_, term| term };
        Scope::scratch(|b| _ = T::descend(b, b.read::<_, L, T>(self) as Input<L::Root, T>, &mut pass));
    }
}

impl<L: Grammar<Root: Traverse<Language = L>>> AnyProgram<L> {
    /// As [`Program::transform`].
    pub fn transform(
        &self,
        pass: impl for<'s, 'x> FnOnce(&Scope<'s, L>, Input<'s, L::Root, Any<'x>>) -> Term<'s, L::Root, Any<'x>>,
    ) -> Self {
        self.with(|program| program.transform(|b, root| pass(b, root)).hide())
    }
    /// As [`Program::try_transform`].
    pub fn try_transform<E>(
        &self,
        pass: impl for<'s, 'x> FnOnce(
            &Scope<'s, L>,
            Input<'s, L::Root, Any<'x>>,
        ) -> Result<Term<'s, L::Root, Any<'x>>, E>,
    ) -> Result<Self, E> {
        self.with(|program| program.try_transform(|b, root| pass(b, root)).map(Program::hide))
    }
    /// As [`Program::bottom_up`].
    pub fn bottom_up<S: Traverse<Language = L>>(
        &self,
        rule: impl for<'s, 'x> FnMut(&Scope<'s, L>, Term<'s, S, Any<'x>>) -> Term<'s, S, Any<'x>>,
    ) -> Self {
        self.with(|program| program.bottom_up(rule).hide())
    }
    /// As [`Program::try_bottom_up`].
    pub fn try_bottom_up<S: Traverse<Language = L>, E>(
        &self,
        rule: impl for<'s, 'x> FnMut(&Scope<'s, L>, Term<'s, S, Any<'x>>) -> Result<Term<'s, S, Any<'x>>, E>,
    ) -> Result<Self, E> {
        self.with(|program| program.try_bottom_up(rule).map(Program::hide))
    }
    /// As [`Program::for_each`].
    pub fn for_each<S: Traverse<Language = L>>(
        &self,
        look: impl for<'s, 'x> FnMut(&Scope<'s, L>, Input<'s, S, Any<'x>>),
    ) {
        self.with(|program| program.for_each(look));
    }
}
