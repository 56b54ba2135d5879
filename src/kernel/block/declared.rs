//! Functions and labels that are declared first and defined last, so that a pass need build only
//! those that turn out to be used. Finishing checks that none which is mentioned lacks a body.

use super::{build::Boundary, handles::end, *};
use crate::kernel::{data::*, scope::*, *};
use crate::types::{kind::Row, *};
use std::{marker::PhantomData, ops};

/// The scope just after some declarations, in the frame `F`. It adds no statement of its own, so a
/// body that it defines can mention nothing that comes later. It dereferences to its [`Site`].
pub struct Declared<'s, F> {
    site: Site<'s, Cps>,
    vars: ops::Range<VarId>,
    frame: Invariant<F>,
}

impl<'s, F> ops::Deref for Declared<'s, F> {
    type Target = Site<'s, Cps>;
    fn deref(&self) -> &Site<'s, Cps> {
        &self.site
    }
}
impl<F> ops::DerefMut for Declared<'_, F> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.site
    }
}

impl<'s, F> Declared<'s, F> {
    /// Builds the rest of the block.
    pub fn rest(
        &mut self,
        rest: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, Cps, F>>) -> End<'i>,
    ) -> End<'s> {
        self.site.rest(rest)
    }
    /// Gives one of the functions its body. It panics on any other value.
    pub fn define<T: Ty>(&mut self, function: Val<'s, T>, lambda: Lambda<'s, T>) {
        assert!(self.vars.contains(&function.0), "this function was not declared here");
        self.state().define_function(function.0, lambda.0);
    }
    /// Gives the label its body. It panics on any other label.
    pub fn define_label<R: Ty>(
        &mut self,
        label: Label<'s, F, R>,
        body: impl for<'i> FnOnce(&mut Inner<'i, 's, Block<'i, Cps, F>>, Vals<'i, R>) -> End<'i>,
    ) {
        assert!(self.vars.contains(&label.0), "this label was not declared here");
        let row = self.row_of(label).0;
        let at = self.body(Boundary::Open, |b| {
            let params = b.state().params(row);
            body(b, Many::assume(params))
        });
        self.state().set_body(label.0, at);
    }
}

impl<'s, F: Stacked> Block<'s, Cps, F> {
    /// Ends the block after the declarations that have been made since `first`.
    fn declared(
        &self,
        first: VarId,
        rest: impl FnOnce(&mut Inner<'s, 's, Declared<'s, F>>) -> End<'s>,
    ) -> End<'s> {
        let vars = first..VarId::new(self.state().store.vars.len());
        let _ = self.within::<F, _>(|b| {
            rest(&mut Inner::new(Declared { site: Site(b.scope()), vars, frame: PhantomData }))
        });
        end()
    }
    /// Declares functions that may call one another. The one for item `A` of `G` has type `X::Of<A>`.
    pub fn declare_functions<X: TypeFn, G: Ty>(
        &mut self,
        types: Many<'s, Via<Reps, X>, G>,
        rest: impl for<'i> FnOnce(&mut Inner<'i, 's, Declared<'i, F>>, Many<'i, Via<Values, X>, G>) -> End<'i>,
    ) -> End<'s> {
        let mut state = self.state();
        let first = VarId::new(state.store.vars.len());
        let vars = state.declare_functions(&types.0, false, StmtId::UNDEFINED);
        let group = state.store.list(vars.iter());
        state.emit(Stmt::Functions(group));
        drop(state);
        self.declared(first, |b| rest(b, Many::assume(vars)))
    }
    /// Declares a join point or loop.
    pub fn declare_label<R: Ty>(
        &mut self,
        params: Rep<'s, R, Row>,
        rest: impl for<'i> FnOnce(&mut Inner<'i, 's, Declared<'i, F>>, Label<'i, F, R>) -> End<'i>,
    ) -> End<'s> {
        let label = self.state().declare(Def::Label(StmtId::UNDEFINED), params.0);
        self.state().emit(Stmt::Label(label));
        self.declared(label, |b| rest(b, Label::assume(label)))
    }
}
