//! Takes a source term apart. It is read through an environment, and never substituted into.

use std::cell::{OnceCell, RefCell};
use std::marker::PhantomData;

use rustc_hash::FxHashMap;

use super::build::{Draft, Piece};
use super::sorts::*;
use crate::deep;
use crate::lang::cube::env::{Env, Envs};
use crate::lang::cube::store::{Binder, Class, Id, Level, Levels, Node, Store};

/// What a variable of the source stands for.
#[derive(Clone, Copy)]
enum Entry {
    Built(Id),
    Source(Id, Env),
}

/// One pass over one program. The draft has a declaration for each of the source's, in order.
pub(super) struct Reading<'a> {
    source: &'a Store,
    /// The terms that are read beside the declarations.
    roots: [Id; 2],
    draft: &'a Draft,
    envs: RefCell<Envs<Entry>>,
    uses: OnceCell<FxHashMap<Id, usize>>,
}

impl<'a> Reading<'a> {
    pub(super) fn new(source: &'a Store, roots: [Id; 2], draft: &'a Draft) -> Self {
        Reading { source, roots, draft, envs: RefCell::default(), uses: OnceCell::new() }
    }

    pub(super) fn closed<S, F, T>(&self, id: Id) -> Input<'_, S, F, T> {
        self.input(id, Env::EMPTY)
    }

    fn input<S, F, T>(&self, id: Id, env: Env) -> Input<'_, S, F, T> {
        let (id, env) = match self.source[id] {
            Node::Var(level, _) if let Some(Entry::Source(id, env)) = self.envs.borrow().get(env, level) => {
                (id, env)
            }
            _ => (id, env),
        };
        Input { reading: self, id, env, marker: PhantomData }
    }
}

/// A term of the sort `S` in the calculus `F`, whose variables stand for terms of `T` in the scope `'s`.
pub struct Input<'s, S, F, T> {
    reading: &'s Reading<'s>,
    id: Id,
    env: Env,
    marker: PhantomData<fn() -> (S, F, T)>,
}

impl<S, F, T> Clone for Input<'_, S, F, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S, F, T> Copy for Input<'_, S, F, T> {}

/// A source term of the sort `S`, under a binder whose variable has the sort `V` in the target.
pub struct Body<'s, V, S, F, T> {
    inside: Input<'s, S, F, T>,
    level: Level,
    variable: PhantomData<fn() -> V>,
}

impl<V, S, F, T> Clone for Body<'_, V, S, F, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V, S, F, T> Copy for Body<'_, V, S, F, T> {}

impl<'s, V, S, F, T> Body<'s, V, S, F, T> {
    /// The term, with the variable standing for `x`.
    pub fn open(self, x: Piece<'s, V>) -> Input<'s, S, F, T> {
        self.inside.with(self.level, Entry::Built(x.id))
    }
}

impl<'s, S, F, T> Input<'s, S, F, T> {
    fn node(self) -> Node {
        self.reading.source[self.id]
    }

    fn part<P>(self, id: Id) -> Input<'s, P, F, T> {
        self.reading.input(id, self.env)
    }

    fn with(self, level: Level, entry: Entry) -> Self {
        let env = self.reading.envs.borrow_mut().bind(self.env, level, entry);
        self.reading.input(self.id, env)
    }

    /// What a variable stands for. A sort's other productions have been tried.
    fn variable<V>(self) -> Piece<'s, V> {
        match self.node() {
            Node::Global(global) => self.reading.draft.add(Node::Global(global)),
            Node::Var(level, _)
                if let Some(Entry::Built(id)) = self.reading.envs.borrow().get(self.env, level) =>
            {
                Piece::new(id)
            }
            _ => unreachable!("a checked program is well sorted and well scoped"),
        }
    }

    /// The same binder, whether a `λ` or a `Π` has it.
    fn abstraction<B>(self) -> Input<'s, Abstraction<B>, F, T> {
        self.part(self.id)
    }

    fn around<R>(self, work: impl FnOnce() -> R) -> R {
        let outer = self.reading.draft.origin.replace(self.reading.source.span(self.id));
        let result = deep(work);
        self.reading.draft.origin.set(outer);
        result
    }
}

impl<'s, S, F, T> Input<'s, Abstraction<S>, F, T> {
    fn binder(self) -> Binder {
        let (Node::Lam(binder) | Node::Pi(binder)) = self.node() else {
            unreachable!("a checked program is well sorted")
        };
        binder
    }

    fn body<V>(self) -> Body<'s, V, S, F, T> {
        let Binder { level, body, .. } = self.binder();
        let inside = Input { reading: self.reading, id: body, env: self.env, marker: PhantomData };
        Body { inside, level, variable: PhantomData }
    }

    /// The variable's name.
    pub fn name(self) -> &'s str {
        &self.reading.source[self.binder().name]
    }

    /// How often the source mentions the variable, in objects and in types.
    pub fn uses(self) -> usize {
        let Reading { source, roots, uses, .. } = self.reading;
        uses.get_or_init(|| {
            let (mut counts, mut uses) = (Levels::default(), FxHashMap::default());
            let terms = source.declarations.iter().map(|it| it.term()).chain(*roots);
            terms.for_each(|term| source.count_uses(term, &mut counts, &mut uses));
            uses
        })[&self.id]
    }

    /// The body with `argument` for the variable, unless one is an object and the other is not.
    pub fn apply(self, argument: Input<'s, Argument, F, T>) -> Option<Input<'s, S, F, T>> {
        let (source, body) = (self.reading.source, self.body::<()>());
        (source.class(self.binder().domain).inhabitant() == source.class(argument.id))
            .then(|| body.inside.with(body.level, Entry::Source(argument.id, argument.env)))
    }
}

/// The productions of an [`Object`].
pub enum ObjectView<'s, T: Calculus> {
    /// What `x` stands for.
    Var(Piece<'s, T::Object>),
    /// `λx:C. O` or `λα:K. O`
    Lambda(Input<'s, Abstraction<Object>, Cube, T>),
    /// `O N`
    App(Input<'s, Object, Cube, T>, Input<'s, Argument, Cube, T>),
}

/// The productions of a [`Constructor`].
pub enum ConstructorView<'s, F, T> {
    /// What `α` stands for.
    Var(Piece<'s, Constructor>),
    /// `λx:C. D` or `λα:K. D`
    Operator(Input<'s, Abstraction<Constructor>, F, T>),
    /// `C N`
    Instance(Input<'s, Constructor, F, T>, Input<'s, Argument, F, T>),
    /// `Πx:C. D` or `Πα:K. D`
    Product(Input<'s, Abstraction<Constructor>, F, T>),
}

/// The productions of a [`Kind`].
pub enum KindView<'s, F, T> {
    /// `*`
    Star,
    /// What the name of a kind stands for.
    Defined(Piece<'s, Kind>),
    /// `Πx:C. K` or `Πα:K. K'`
    Product(Input<'s, Abstraction<Kind>, F, T>),
}

/// The productions of an [`Abstraction`], and so of a [`Value`].
pub enum AbstractionView<'s, S, F, T: Calculus> {
    /// `x:C. S`
    OverObject(Input<'s, Constructor, F, T>, Body<'s, T::Object, S, F, T>),
    /// `α:K. S`
    OverConstructor(Input<'s, Kind, F, T>, Body<'s, Constructor, S, F, T>),
}

/// The productions of an [`Argument`].
pub enum ArgumentView<'s, F: Calculus, T> {
    /// `O`, or in CPS `λk. A`.
    Object(Input<'s, F::Operand, F, T>),
    /// `C`
    Constructor(Input<'s, Constructor, F, T>),
}

/// The productions of a [`Computation`].
pub enum ComputationView<'s, T: Calculus> {
    /// What `x` stands for.
    Var(Piece<'s, T::Object>),
    /// `λk. A`
    Suspend(Input<'s, Answer, Cps, T>),
    /// `V N`
    Call(Input<'s, Value, Cps, T>, Input<'s, Argument, Cps, T>),
}

/// The productions of an [`Answer`].
pub enum AnswerView<'s, T> {
    /// `K V`
    Give(Input<'s, Continuation, Cps, T>, Input<'s, Value, Cps, T>),
    /// `M K`
    Run(Input<'s, Computation, Cps, T>, Input<'s, Continuation, Cps, T>),
}

/// The productions of a [`Continuation`].
pub enum ContinuationView<'s, T> {
    /// `k`
    K,
    /// `λy. y N K`
    Push(Input<'s, Argument, Cps, T>, Input<'s, Continuation, Cps, T>),
}

/// Gives each sort its `view` and its `matching`.
macro_rules! views {
    ($(<$($parameter:ident $(: $bound:ident)?),*> $sort:ty, $from:ty => $view:ty, |$it:ident| $body:expr;)*) => {$(
        impl<'s, T: Calculus, $($parameter $(: $bound)?),*> Input<'s, $sort, $from, T> {
            /// Its outermost production, and the parts.
            pub fn view(self) -> $view {
                let $it = self;
                $body
            }

            /// Gives `arms` the view. The stack grows if it must, and what they build is marked as
            /// coming from this term's place in the source.
            pub fn matching<R>(self, arms: impl FnOnce($view) -> R) -> R {
                self.around(|| arms(self.view()))
            }
        }
    )*};
}

views! {
    <> Object, Cube => ObjectView<'s, T>, |it| match it.node() {
        Node::Lam(_) => ObjectView::Lambda(it.abstraction()),
        Node::App(function, argument) => ObjectView::App(it.part(function), it.part(argument)),
        _ => ObjectView::Var(it.variable()),
    };
    <F> Constructor, F => ConstructorView<'s, F, T>, |it| match it.node() {
        Node::Lam(_) => ConstructorView::Operator(it.abstraction()),
        Node::Pi(_) => ConstructorView::Product(it.abstraction()),
        Node::App(operator, argument) => ConstructorView::Instance(it.part(operator), it.part(argument)),
        _ => ConstructorView::Var(it.variable()),
    };
    <F> Kind, F => KindView<'s, F, T>, |it| match it.node() {
        Node::Star => KindView::Star,
        Node::Pi(_) => KindView::Product(it.abstraction()),
        _ => KindView::Defined(it.variable()),
    };
    <S, F> Abstraction<S>, F => AbstractionView<'s, S, F, T>, |it| match it.binder().domain {
        kind if it.reading.source.class(kind) == Class::Kind => {
            AbstractionView::OverConstructor(it.part(kind), it.body())
        }
        ty => AbstractionView::OverObject(it.part(ty), it.body()),
    };
    <F: Calculus> Argument, F => ArgumentView<'s, F, T>, |it| match it.reading.source.class(it.id) {
        Class::Object => ArgumentView::Object(it.part(it.id)),
        _ => ArgumentView::Constructor(it.part(it.id)),
    };
    <> Computation, Cps => ComputationView<'s, T>, |it| match it.node() {
        Node::Give(..) | Node::Run(..) => ComputationView::Suspend(it.part(it.id)),
        Node::App(function, argument) => ComputationView::Call(it.part(function), it.part(argument)),
        _ => ComputationView::Var(it.variable()),
    };
    <> Answer, Cps => AnswerView<'s, T>, |it| match it.node() {
        Node::Give(to, value) => AnswerView::Give(it.part(to), it.part(value)),
        Node::Run(computation, to) => AnswerView::Run(it.part(computation), it.part(to)),
        _ => unreachable!("a checked program is well sorted"),
    };
    <> Continuation, Cps => ContinuationView<'s, T>, |it| match it.node() {
        Node::Push(argument, then) => ContinuationView::Push(it.part(argument), it.part(then)),
        _ => ContinuationView::K,
    };
}
