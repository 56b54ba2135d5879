//! Binders that find the types of their bodies, as a type checker needs.

use super::AnyTerm;
use crate::kernel::*;
use crate::types::*;

type Variable<'s, L, T> = Term<'s, <L as Grammar>::Variables, T>;
type Found<'x, N> = Hidden<'x, 'R', N>;

impl<'s, 'x, N> Name<'s, 'x, N> {
    /// As [`Scope::bind`], for a body that may fail and may have any type. This names that type.
    pub fn bind<L: Grammar, S, A: Ty, E>(
        self,
        b: &Scope<'s, L>,
        ty: Rep<'s, A>,
        body: impl for<'i> FnOnce(&Under<'i, 's, L>, Variable<'i, L, A>) -> Result<AnyTerm<'i, S>, E>,
    ) -> Result<Term<'s, S, Bind<A, Found<'x, N>>>, E> {
        let mut outcome = Ok(());
        let binder = b.bind(ty, |b, x| {
            let body = or_placeholder(b, body(b, x), &mut outcome);
            body.with(|body| body.cast(self.for_inner(b, b.type_of(body)).expect(IN_SCOPE)))
        });
        outcome.map(|()| binder)
    }
    /// As [`Scope::ty_bind`], for a body that may fail and may have any type.
    pub fn ty_bind<L: Grammar, S, E>(
        self,
        b: &Scope<'s, L>,
        body: impl for<'i> FnOnce(&Under<'i, 's, L>, Rep<'i, Free<'i>>) -> Result<AnyTerm<'i, S>, E>,
    ) -> Result<Term<'s, S, TyBind<Hidden<'x, 'B', N>>>, E> {
        let mut outcome = Ok(());
        let binder = b.ty_bind::<S, Hidden<'x, 'B', N>>(|b, a| {
            let body = or_placeholder(b, body(b, a), &mut outcome);
            body.with(|body| body.cast(self.for_body(b, a, b.type_of(body)).expect(IN_SCOPE)))
        });
        outcome.map(|()| binder)
    }
    /// As [`Scope::unpack_bind`], for a body that may fail and may have any type.
    ///
    /// It gives `None` if that type mentions the hidden one, which would escape.
    pub fn unpack_bind<L: Grammar, S, B: Ty, E>(
        self,
        b: &Scope<'s, L>,
        package: Rep<'s, Exists<B>>,
        body: impl for<'i> FnOnce(
            &Under<'i, 's, L>,
            Rep<'i, Free<'i>>,
            Variable<'i, L, Subst<B, Free<'i>>>,
        ) -> Result<AnyTerm<'i, S>, E>,
    ) -> Result<Option<Term<'s, S, Unpack<B, Found<'x, N>>>>, E> {
        let mut outcome = Ok(());
        // A name is spent even if the type escapes, so another one asks first.
        let binder = fresh(b, |(_, trial, ..)| {
            b.unpack_bind(package, |b, a, x| {
                let body = body(b, a, x).map_err(Some).and_then(|body| {
                    body.with(|term| trial.for_inner(b, b.type_of(term)).map(|_| body).ok_or(None))
                });
                let body = or_placeholder(b, body, &mut outcome);
                body.with(|body| body.cast(self.for_inner(b, b.type_of(body)).expect(IN_SCOPE)))
            })
        });
        outcome.map_or_else(|error| error.map_or(Ok(None), Err), |()| Ok(Some(binder)))
    }
}

/// The kernel checks this at run time. It holds since every type variable of a name's scope is older than it.
const IN_SCOPE: &str = "a body's type mentions only type variables that are in scope";

/// A binder must be given a body, so an error waits outside it.
fn or_placeholder<'s, L, S, E>(
    b: &Scope<'s, L>,
    body: Result<AnyTerm<'s, S>, E>,
    outcome: &mut Result<(), E>,
) -> AnyTerm<'s, S> {
    body.unwrap_or_else(|error| {
        *outcome = Err(error);
        AnyOf::new(Term::placeholder(b, b.rep::<Unit>()))
    })
}
