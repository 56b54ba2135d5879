//! Going under a binder that is not rebuilt.

use crate::kernel::*;
use crate::types::*;

impl<'s, S, V, A: Ty, J> Exp<'s, S, Terms<V>, Bind<A, J>> {
    /// The body, with a [placeholder](Term::placeholder) for the variable: to drop a binder whose variable
    /// is unused, or to look inside. It stays in this scope, so what is found there can be kept.
    ///
    /// Finishing a program that mentions the variable panics.
    pub fn open_blank<L>(self, b: &Scope<'s, L>) -> Exp<'s, S, Terms<V>, J> {
        self.open(b, Term::placeholder(b, self.param(b)))
    }
}

impl<'s, S, V, D, G: Ty, R: Ty> Exp<'s, S, Terms<V>, Rec<D, G, R>> {
    /// The definitions and the body, with a [placeholder](Term::placeholder) for each variable.
    ///
    /// Finishing a program that mentions one panics.
    pub fn open_blank<L>(self, b: &Scope<'s, L>) -> (Exp<'s, D, Terms<V>, Each<G>>, Exp<'s, S, Terms<V>, R>) {
        self.open(b, b.items(self.params(b)).each(|_, ty| Term::placeholder(b, ty)))
    }
}
