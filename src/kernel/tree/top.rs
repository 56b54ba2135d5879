//! A recursive group round a whole program, to which definitions are added while the program is built.

use super::*;
use crate::kernel::{scope::*, table::TypeId, *};
use crate::stack::deep;
use crate::types::{Erased, Returner, Ty, TypeFn};
use rustc_hash::FxHashMap;
use std::{cell::RefCell, convert::Infallible, marker::PhantomData};

/// A language whose programs are computations that may start with a `let rec`.
pub trait Grouped: Grammar + Sized {
    /// The sort of a definition.
    type Def: Sort;
    /// The sort of a computation.
    type Body: Sort;
    /// The program that has nothing at its top level.
    fn alone<'s, T: Ty>(
        b: &Scope<'s, Self>,
        body: Term<'s, Self::Body, Returner<T>>,
    ) -> Term<'s, Self::Root, T>;
    /// The program that starts with these definitions.
    fn grouped<'s, G: Ty, T: Ty>(
        b: &Scope<'s, Self>,
        group: Term<'s, Self::Body, Rec<Self::Def, G, Returner<T>>>,
    ) -> Term<'s, Self::Root, T>;
}

/// What a program under construction has at its top level.
#[derive(Default)]
pub(crate) struct Definitions {
    /// Each variable and its definition, if the program has a top level at all.
    pub all: Option<Vec<(u32, u32)>>,
    /// Whether an isolated term, which cannot see them, is being built.
    pub are_hidden: bool,
}

impl Definitions {
    pub fn are_in_sight(&self) -> bool {
        self.all.is_some() && !self.are_hidden
    }
}

impl store::Store {
    /// Its binder is outside every other, however late it is made.
    pub(in crate::kernel) fn new_top_var(&mut self, ty: TypeId) -> u32 {
        let var = self.new_var(ty);
        self.var_mut(var).facts.top_level = true;
        var
    }
}

/// The top level of a program being built, whose scope is `'t`. It holds a definition of type
/// `F::Of<A>` for each type `A` that is asked for, as type-directed code needs.
pub struct TopLevel<'t, L, F> {
    b: Scope<'t, L>,
    by_type: RefCell<FxHashMap<TypeId, u32>>,
    marker: Invariant<F>,
}

impl<'t, L: Grouped, F: TypeFn> TopLevel<'t, L, F> {
    /// The scope of the definitions and of the program's body.
    pub fn scope(&self) -> &Scope<'t, L> {
        &self.b
    }
    /// The variable for the type `key`. `define` runs the first time only, and may ask for `key` again.
    pub fn for_type<A: Ty>(
        &self,
        key: Rep<'t, A>,
        ty: Rep<'t, F::Of<A>>,
        define: impl FnOnce() -> Term<'t, L::Def, F::Of<A>>,
    ) -> Term<'t, L::Variables, F::Of<A>> {
        let known = self.by_type.borrow().get(&key.0).copied();
        let var = known.unwrap_or_else(|| {
            let var = self.b.state().store.new_top_var(ty.0);
            self.by_type.borrow_mut().insert(key.0, var);
            let def = deep(define);
            self.b.state().top.all.get_or_insert_default().push((var, def.0));
            var
        });
        Term::assume(self.b.state().store.var_node(var))
    }
}

impl<L: Grouped, T: Ty> Program<L, T> {
    /// Builds a program, and puts round it a `let rec` of whatever is defined at its top level meanwhile.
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
        Program::try_new(|b| {
            b.state().top.all = Some(Vec::new());
            let top = TopLevel { b: *b, by_type: RefCell::default(), marker: PhantomData };
            let body = build(&top)?;
            let mut all = b.state().top.all.take().unwrap_or_default();
            all.sort_unstable();
            // A definition that panicked, and was caught, would leave its variable unbound.
            let is_whole = |var: &u32| all.binary_search_by_key(var, |&(var, _)| var).is_ok();
            assert!(top.by_type.borrow().values().all(is_whole), "a top-level definition was abandoned");
            if all.is_empty() {
                return Ok(L::alone(b, body));
            }
            let (vars, defs): (Vec<_>, Vec<_>) = all.into_iter().unzip();
            let defs = b.state().store.each_node(&defs);
            let group = Term::assume(b.state().store.rec_node(&vars, defs, body.0));
            Ok(L::grouped::<Erased, T>(b, group))
        })
    }
}
