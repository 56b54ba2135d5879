//! Applying a type operator, and beta-equality at types that cannot be written.

use super::lemmas::Shows;
use crate::kernel::*;
use crate::types::*;

impl<'s, F: Ty> Rep<'s, F> {
    /// This operator at `argument`. If it is a [`Lam`], the singleton is that of the reduced type.
    ///
    /// # Panics
    ///
    /// At the [`TypeLimit`], as does anything else that puts a `Lam` for a variable.
    pub fn at<L, A: Ty>(self, b: &Scope<'s, L>, argument: Rep<'s, A>) -> Rep<'s, App<F, A>> {
        b.fill2::<App<Hole, Hole<1>>, _, _, _, _, _>(self, argument)
    }
}

/// [`Beta`], at the types of two handles.
pub fn beta<B: Ty, U: Ty>(
    _operator: impl Shows<It = Lam<B>>,
    _argument: impl Shows<It = U>,
) -> Is<App<Lam<B>, U>, Subst<B, U>> {
    Is::by::<Beta<B, U>>()
}
