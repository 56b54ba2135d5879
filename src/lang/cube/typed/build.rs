//! Builders: a method for each production.

use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::ops::Deref;

use super::sorts::{self, *};
use crate::deep;
use crate::front::Span;
use crate::lang::cube::error::MAX_STEPS;
use crate::lang::cube::store::{Binder, Declaration, Id, Level, Meaning, Node, Store};
use crate::lang::cube::{Error, Program};

/// A term of the sort `S` whose free variables are bound in the scope `'s`, or any scope inside it.
///
/// It is not called `Term`, since rustc would then write a path before that name in every error.
pub struct Piece<'s, S> {
    pub(super) id: Id,
    marker: PhantomData<(&'s (), fn() -> S)>,
}

impl<S> Clone for Piece<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for Piece<'_, S> {}

impl<S> Piece<'_, S> {
    pub(super) fn new(id: Id) -> Self {
        Piece { id, marker: PhantomData }
    }
}

/// A program that is being built.
#[derive(Default)]
pub(super) struct Draft {
    pub store: RefCell<Store>,
    /// Where in the source the next terms come from.
    pub origin: Cell<Span>,
}

impl Draft {
    pub(super) fn add<'s, S>(&self, node: Node) -> Piece<'s, S> {
        Piece::new(self.store.borrow_mut().add(self.origin.get(), node))
    }
}

/// Builds terms of the calculus `L` in the scope `'s`.
pub struct Scope<'s, L> {
    draft: &'s Draft,
    depth: Level,
    invariant: PhantomData<(fn(&'s ()) -> &'s (), L)>,
}

/// The builder under a binder. Its type tells rustc that the scope `'i` is inside `'s`.
pub struct Inner<'i, 's, L> {
    scope: Scope<'i, L>,
    inside: PhantomData<&'i &'s ()>,
}

/// The builder of a whole program, which can also declare.
pub struct Top<'s, L>(Scope<'s, L>);

impl<'i, L> Deref for Inner<'i, '_, L> {
    type Target = Scope<'i, L>;
    fn deref(&self) -> &Self::Target {
        &self.scope
    }
}

impl<'s, L> Deref for Top<'s, L> {
    type Target = Scope<'s, L>;
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<L: Calculus> Program<L> {
    /// Builds a program, and checks its types.
    ///
    /// ```
    /// use ferrotal::cube::{Cps, Program};
    /// use ferrotal::passes::cube::direct_style;
    ///
    /// // (λx. λk. x k) (λk. a k), which is in the image of no translation.
    /// let program = Program::<Cps>::build(|b| {
    ///     let ty = b.assume_constructor("A", b.star());
    ///     let a = b.assume_object("a", ty);
    ///     let identity = b.over_object("x", ty, |b, x| b.run(x, b.k()));
    ///     b.call(identity, b.object_argument(b.run(a, b.k())))
    /// })?;
    /// assert_eq!(direct_style(&program)?.show_term(), "(λ(x : A) → x) a");
    /// # Ok::<(), ferrotal::cube::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is ill typed, or at a limit.
    pub fn build<S: Main<L>>(main: impl for<'s> FnOnce(&Top<'s, L>) -> Piece<'s, S>) -> Result<Self, Error> {
        let draft = Draft::default();
        let main = main(&Top(Scope::outermost(&draft))).id;
        sorts::check(draft.store.into_inner(), main, None, MAX_STEPS)
    }
}

impl<'s, L: Calculus> Top<'s, L> {
    fn declare<S>(&self, name: &str, meaning: Meaning) -> Piece<'s, S> {
        let name = self.draft.store.borrow_mut().name(name);
        let global = self.draft.store.borrow_mut().declare(Declaration { name, meaning, is_imported: false });
        self.draft.add(Node::Global(global))
    }

    /// `assume x : C`
    pub fn assume_object(&self, name: &str, ty: Piece<'s, Constructor>) -> Piece<'s, L::Object> {
        self.declare(name, Meaning::Assumed(ty.id))
    }

    /// `assume α : K`
    pub fn assume_constructor(&self, name: &str, kind: Piece<'s, Kind>) -> Piece<'s, Constructor> {
        self.declare(name, Meaning::Assumed(kind.id))
    }

    /// `let x = O`, or in CPS `let x = λk. A`.
    pub fn define_object(&self, name: &str, value: Piece<'s, L::Operand>) -> Piece<'s, L::Object> {
        self.declare(name, Meaning::Defined(value.id))
    }

    /// `let α = C`
    pub fn define_constructor(&self, name: &str, value: Piece<'s, Constructor>) -> Piece<'s, Constructor> {
        self.declare(name, Meaning::Defined(value.id))
    }

    /// A name for a kind.
    pub fn define_kind(&self, name: &str, value: Piece<'s, Kind>) -> Piece<'s, Kind> {
        self.declare(name, Meaning::Defined(value.id))
    }
}

/// What both calculi have. A name is only a hint, and can capture nothing.
impl<'s, L: Calculus> Scope<'s, L> {
    pub(super) fn outermost(draft: &'s Draft) -> Self {
        Scope { draft, depth: Level::OUTERMOST, invariant: PhantomData }
    }

    fn bind<V, S>(
        &self,
        name: &str,
        domain: Id,
        body: impl for<'i> FnOnce(&Inner<'i, 's, L>, Piece<'i, V>) -> Piece<'i, S>,
    ) -> Piece<'s, Abstraction<S>> {
        let Scope { draft, depth: level, .. } = *self;
        let name = draft.store.borrow_mut().name(name);
        let variable = draft.store.borrow_mut().variable(draft.origin.get(), level, domain);
        let inner = Inner { scope: Scope { depth: level.next(), ..*self }, inside: PhantomData };
        let body = deep(|| body(&inner, Piece::new(variable))).id;
        draft.add(Node::Lam(Binder { name, level, domain, body }))
    }

    fn pi<S>(&self, abstraction: Piece<'s, Abstraction<S>>) -> Piece<'s, S> {
        let Node::Lam(binder) = self.draft.store.borrow()[abstraction.id] else {
            unreachable!("only `bind` makes an abstraction")
        };
        self.draft.add(Node::Pi(binder))
    }

    /// `x:C. body`
    pub fn over_object<S>(
        &self,
        name: &str,
        ty: Piece<'s, Constructor>,
        body: impl for<'i> FnOnce(&Inner<'i, 's, L>, Piece<'i, L::Object>) -> Piece<'i, S>,
    ) -> Piece<'s, Abstraction<S>> {
        self.bind(name, ty.id, body)
    }

    /// `α:K. body`
    pub fn over_constructor<S>(
        &self,
        name: &str,
        kind: Piece<'s, Kind>,
        body: impl for<'i> FnOnce(&Inner<'i, 's, L>, Piece<'i, Constructor>) -> Piece<'i, S>,
    ) -> Piece<'s, Abstraction<S>> {
        self.bind(name, kind.id, body)
    }

    /// `O`, or in CPS `λk. A` (rule 5).
    pub fn object_argument(&self, object: Piece<'s, L::Operand>) -> Piece<'s, Argument> {
        Piece::new(object.id)
    }

    /// `C` (rule 6).
    pub fn constructor_argument(&self, constructor: Piece<'s, Constructor>) -> Piece<'s, Argument> {
        Piece::new(constructor.id)
    }

    /// `λx:C. D` or `λα:K. D`
    pub fn operator(&self, abstraction: Piece<'s, Abstraction<Constructor>>) -> Piece<'s, Constructor> {
        Piece::new(abstraction.id)
    }

    /// `C N`
    pub fn instance(
        &self,
        operator: Piece<'s, Constructor>,
        argument: Piece<'s, Argument>,
    ) -> Piece<'s, Constructor> {
        self.draft.add(Node::App(operator.id, argument.id))
    }

    /// `Πx:C. D` or `Πα:K. D`
    pub fn product(&self, abstraction: Piece<'s, Abstraction<Constructor>>) -> Piece<'s, Constructor> {
        self.pi(abstraction)
    }

    /// `C → D`
    pub fn arrow(&self, from: Piece<'s, Constructor>, to: Piece<'s, Constructor>) -> Piece<'s, Constructor> {
        self.product(self.over_object("_", from, |_, _| to))
    }

    /// `*`
    pub fn star(&self) -> Piece<'s, Kind> {
        self.draft.add(Node::Star)
    }

    /// `Πx:C. K` or `Πα:K. K'`
    pub fn kind_product(&self, abstraction: Piece<'s, Abstraction<Kind>>) -> Piece<'s, Kind> {
        self.pi(abstraction)
    }
}

impl<'s> Scope<'s, Cube> {
    /// `λx:C. O` or `λα:K. O`
    pub fn lambda(&self, abstraction: Piece<'s, Abstraction<Object>>) -> Piece<'s, Object> {
        Piece::new(abstraction.id)
    }

    /// `O N`
    pub fn app(&self, function: Piece<'s, Object>, argument: Piece<'s, Argument>) -> Piece<'s, Object> {
        self.draft.add(Node::App(function.id, argument.id))
    }
}

/// A variable is a computation (rule 1), and an abstraction of an answer is a value (rules 7 and 8).
impl<'s> Scope<'s, Cps> {
    /// `λk. A` (rule 2).
    pub fn suspend(&self, answer: Piece<'s, Answer>) -> Piece<'s, Computation> {
        Piece::new(answer.id)
    }

    /// `V N` (rules 3 and 4).
    pub fn call(&self, function: Piece<'s, Value>, argument: Piece<'s, Argument>) -> Piece<'s, Computation> {
        self.draft.add(Node::App(function.id, argument.id))
    }

    /// `K V` (rule 9).
    pub fn give(&self, to: Piece<'s, Continuation>, value: Piece<'s, Value>) -> Piece<'s, Answer> {
        self.draft.add(Node::Give(to.id, value.id))
    }

    /// `M K` (rule 10).
    pub fn run(&self, computation: Piece<'s, Computation>, to: Piece<'s, Continuation>) -> Piece<'s, Answer> {
        self.draft.add(Node::Run(computation.id, to.id))
    }

    /// `k` (rule 11).
    pub fn k(&self) -> Piece<'s, Continuation> {
        self.draft.add(Node::K)
    }

    /// `λy. y N K` (rules 12 and 13).
    pub fn push(
        &self,
        argument: Piece<'s, Argument>,
        then: Piece<'s, Continuation>,
    ) -> Piece<'s, Continuation> {
        self.draft.add(Node::Push(argument.id, then.id))
    }
}
