//! Errors that leave a pass through closures which must give a term, as those of binders must.

use crate::kernel::*;
use crate::types::Ty;
use std::cell::OnceCell;

/// Holds the first error of an [`attempt`].
pub struct Attempt<E>(OnceCell<E>);

/// Runs `work`, and gives its result unless one of its [`Attempt::term`]s failed.
///
/// This lets a pass fail inside any closure that builds a term, such as that of [`Scope::bind`],
/// [`Exp::over`] or [`Exp::descend_data`].
///
/// ```
/// use ferrotal::{prelude::*, rewrite::attempt};
///
/// let constant = |text: &str| Program::<Sf, Fun<Int, Int>>::try_new(|b| {
///     attempt(|it| b.fun(b.rep(), |b, _| it.term(b, b.rep(), || text.parse().map(|n| b.int(n)))))
/// });
/// assert!(constant("7").is_ok() && constant("seven").is_err());
/// ```
pub fn attempt<R, E>(work: impl FnOnce(&Attempt<E>) -> R) -> Result<R, E> {
    let attempt = Attempt(OnceCell::new());
    let result = work(&attempt);
    attempt.0.into_inner().map_or(Ok(result), Err)
}

impl<E> Attempt<E> {
    /// The term that `build` gives. If it fails, this is a [placeholder](Term::placeholder) of the type
    /// `ty`, and so is each later term of the attempt, whose `build` does not run.
    pub fn term<'s, L, S, T: Ty>(
        &self,
        b: &Scope<'s, L>,
        ty: Rep<'s, T>,
        build: impl FnOnce() -> Result<Term<'s, S, T>, E>,
    ) -> Term<'s, S, T> {
        if self.0.get().is_none() {
            match build() {
                Ok(term) => return term,
                Err(error) => _ = self.0.set(error),
            }
        }
        Term::placeholder(b, ty)
    }
}
