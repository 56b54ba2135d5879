//! Parting a source term from its free variables, and definitions at the top level.

use super::free::FreeVariables;
use crate::kernel::*;
use crate::types::*;
use std::{cell::RefCell, convert::Infallible, marker::PhantomData};

type Captured<'x, N> = Hidden<'x, 'E', N>;

impl<'s, S, M: Shared, T: Ty> Exp<'s, S, M, T> {
    /// [`detach_from`](Self::detach_from) its free variables, and from no others.
    ///
    /// A term that was [`reread`](Term::reread) is taken to have none.
    pub fn detached<'x, N>(
        self,
        name: Name<'s, 'x, N>,
    ) -> (Many<'s, M, Captured<'x, N>>, Exp<'s, S, M, Isolated<Needs<Captured<'x, N>, T>>>) {
        let free = self.data(&name.scope()).map(|(store, node)| store.analysis(FreeVariables::new).of(node));
        self.detach_from(name, &free.unwrap_or_default())
    }
}

/// The top level of a program being built, whose scope is `'t`. It holds a definition of type
/// `F::Of<A>` for each type `A` that is asked for, as type-directed code needs.
pub struct TopLevel<'t, L, F> {
    top: TopScope<'t, L>,
    by_type: RefCell<Map<'t, Reps, Via<Defined<L>, F>>>,
}

/// The kind of handle that is a variable of `L`. Unlike `Terms<L::Variables>`, it asks nothing of `L` until it is used.
struct Defined<L>(PhantomData<fn(L) -> L>);
impl<L: Grammar> Stored for Defined<L> {
    type Handle<'s, T: Ty> = Term<'s, L::Variables, T>;
    type As<T: Ty> = Term<'static, L::Variables, T>;
    fn store<'s, T: Ty>(variable: Self::Handle<'s, T>) -> InScope<'s, Self::As<T>> {
        variable
    }
    fn load<'s, T: Ty>(variable: InScope<'s, Self::As<T>>) -> Self::Handle<'s, T> {
        variable
    }
}

impl<'t, L: Grouped, F: TypeFn> TopLevel<'t, L, F> {
    /// The scope of the definitions and of the program's body.
    pub fn scope(&self) -> &Scope<'t, L> {
        self.top.scope()
    }
    /// The variable for the type `key`. `define` runs the first time only, and may ask for `key` again.
    pub fn for_type<A: Ty>(
        &self,
        key: Rep<'t, A>,
        ty: Rep<'t, F::Of<A>>,
        define: impl FnOnce() -> Term<'t, L::Def, F::Of<A>>,
    ) -> Term<'t, L::Variables, F::Of<A>> {
        let known = self.by_type.borrow().get(self.scope(), key);
        known.unwrap_or_else(|| {
            self.top.define(ty, |variable| {
                self.by_type.borrow_mut().insert(self.scope(), key, variable);
                define()
            })
        })
    }
}

impl<L: Grouped, T: Ty> Program<L, T> {
    /// Builds a program, and puts round it a `let rec` of whatever is defined at its top level meanwhile.
    ///
    /// System F is not [`Grouped`]. `docs/rewriting.md` says how a pass gives it a top level.
    pub fn with_top_level<F: TypeFn>(
        build: impl for<'t> FnOnce(&TopLevel<'t, L, F>) -> Term<'t, L::Body, Returner<T>>,
    ) -> Self {
        let Ok(program) = Self::try_with_top_level::<F, Infallible>(|top| Ok(build(top)));
        program
    }
    /// As [`with_top_level`](Self::with_top_level), by code that may fail.
    pub fn try_with_top_level<F: TypeFn, E>(
        build: impl for<'t> FnOnce(&TopLevel<'t, L, F>) -> Result<Term<'t, L::Body, Returner<T>>, E>,
    ) -> Result<Self, E> {
        TopScope::program(|top| build(&TopLevel { top, by_type: RefCell::default() }))
    }
}
