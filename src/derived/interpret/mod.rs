//! Typed values, for an interpreter of a language of your own.
//!
//! An [`Object<T>`](Object) is a value of the type `T`, so an interpreter is a function from a term of
//! type `T` to one of those, and has no case for a value of the wrong shape.
//!
//! ```
//! use ferrotal::interpret::{Machine, Object, Running};
//! use ferrotal::{Program, types::*};
//!
//! ferrotal::language! {
//!     Calc, programs are Expr;
//!     sort Expr {
//!         number(n: Data<i64>) -> Int;
//!         plus(left: Expr<Int>, right: Expr<Int>) -> Int;
//!         lambda<A, B>(body: Expr<Bind<A, B>>) -> Fun<A, B>;
//!         call<A, B>(function: Expr<Fun<A, B>>, argument: Expr<A>) -> B;
//!     }
//! }
//!
//! fn eval<'s, T: Ty>(m: &Machine<'s, Expr>, e: Running<'s, Expr, T>) -> Object<'s, T> {
//!     e.matching(m, |view| match view {
//!         ExprView::Var(x) => x,
//!         ExprView::Number(is, n) => m.put(n).cast(is),
//!         ExprView::Plus(is, x, y) => m.put(m.get(eval(m, x)) + m.get(eval(m, y))).cast(is),
//!         ExprView::Lambda(is, body) => m.function(body).cast(is),
//!         ExprView::Call(is, f, x) => m.call(eval(m, f), eval(m, x), |body, give| give(eval(m, body))).cast(is),
//!     })
//! }
//!
//! fn main() -> Result<(), ferrotal::Rejected> {
//!     let program: Program<Calc, Int> = "(call (lambda (x : int) -> (plus x x)) 21)".parse()?;
//!     assert_eq!(Machine::run(&program, |m, e| m.get(eval(m, e))), 42);
//!     Ok(())
//! }
//! ```
//!
//! Nothing is freed until the run ends, so memory grows with the number of steps. Compile what runs long.

mod objects;

pub use objects::{Denotes, Native, Object, Objects, Represented};

use self::objects::{Contents, Slot, mistyped};
use super::{AnyRep, view::Any};
use crate::kernel::*;
use crate::types::*;
use std::{cell::RefCell, marker::PhantomData, ops::Deref};

/// A term of sort `S` and type `T`, whose variables stand for their values.
pub type Running<'s, S, T> = Exp<'s, S, Objects, T>;

/// Makes the value of a body, whose type is hidden, into the value of the call.
pub type Give<'s, 'x, T> = fn(Object<'s, Any<'x>>) -> Object<'s, T>;

/// Holds the values of one run. The bodies of its functions are of sort `S`.
///
/// It dereferences to a [`Scope`], so it can be given to `matching` and `open`.
pub struct Machine<'s, S: Sort> {
    b: Scope<'s, S::Language>,
    heap: RefCell<Vec<Contents>>,
    held: RefCell<Vec<Held<'s, S>>>,
}

/// The handles in a value. [`Contents`] has no lifetime, so it refers to these by position.
enum Held<'s, S> {
    Function(Packed<'s, Bodies<S, Fun<(), ()>>, Unit>),
    Generic(Packed<'s, Bodies<S, All<()>>, Unit>),
    Package(AnyRep<'s>, Slot),
}
crate::__always_copy!(Held<'s, S>);

struct Bodies<S, Former>(PhantomData<(S, Former)>);
impl<S> Hides for Bodies<S, Fun<(), ()>> {
    type Parts<T: Ty, A: Ty, B: Ty, C: Ty> = Running<'static, S, Bind<A, B>>;
}
impl<S> Hides for Bodies<S, All<()>> {
    type Parts<T: Ty, A: Ty, B: Ty, C: Ty> = Running<'static, S, TyBind<B>>;
}

impl<'s, S: Sort> Deref for Machine<'s, S> {
    type Target = Scope<'s, S::Language>;
    fn deref(&self) -> &Self::Target {
        &self.b
    }
}

impl<'s, S: Sort> Machine<'s, S> {
    /// Gives `run` a new machine and the whole program. No object can leave it.
    pub fn run<T: Ty, R>(
        program: &Program<S::Language, T>,
        run: impl for<'i> FnOnce(&Machine<'i, S>, Running<'i, <S::Language as Grammar>::Root, T>) -> R,
    ) -> R {
        Scope::scratch(|b| {
            let heap = RefCell::new(vec![Unit::put(())]);
            run(&Machine { b: *b, heap, held: RefCell::default() }, b.read(program))
        })
    }

    fn make<T>(&self, contents: Contents) -> Object<'s, T> {
        let heap = &mut *self.heap.borrow_mut();
        heap.push(contents);
        Slot::new(heap.len() - 1).object()
    }
    /// A variable of a recursive group refers to its value, so that a cell stays one cell.
    fn home<T>(&self, object: Object<'s, T>) -> Slot {
        if let Contents::Same(slot) = self.heap.borrow()[object.slot().index()] {
            slot
        } else {
            object.slot()
        }
    }
    fn contents<T>(&self, object: Object<'s, T>) -> Contents {
        self.heap.borrow()[self.home(object).index()].clone()
    }
    fn hold<T>(&self, handles: Held<'s, S>) -> Object<'s, T> {
        let held = &mut *self.held.borrow_mut();
        held.push(handles);
        self.make(Contents::Held(held.len() - 1))
    }
    fn held<T>(&self, object: Object<'s, T>) -> Held<'s, S> {
        let Contents::Held(at) = self.contents(object) else { mistyped() };
        self.held.borrow()[at]
    }

    /// The object for a Rust value.
    pub fn put<T: Denotes>(&self, value: T::Rust<'s>) -> Object<'s, T> {
        self.make(T::put(value))
    }
    /// The Rust value of an object. That of an array is a copy.
    pub fn get<T: Denotes>(&self, object: Object<'s, T>) -> T::Rust<'s> {
        T::get(self.contents(object))
    }
    /// Changes what an object holds, wherever it is used: for a cell or an array.
    pub fn set<T: Denotes>(&self, object: Object<'s, T>, value: T::Rust<'s>) {
        let (home, contents) = (self.home(object), T::put(value));
        self.heap.borrow_mut()[home.index()] = contents;
    }

    /// What `eval` makes of each term of a list, from first to last, or else its first error.
    pub fn each<Of, L: Ty, E>(
        &self,
        terms: Running<'s, Of, Each<L>>,
        mut eval: impl for<'x> FnMut(Running<'s, Of, Any<'x>>) -> Result<Object<'s, Any<'x>>, E>,
    ) -> Result<Many<'s, Objects, L>, E> {
        let mut outcome = Ok(());
        let objects = terms.items(self).each::<Objects>(|_, term| {
            let slot = outcome.is_ok().then(|| Is::hide(|is| eval(term.cast(is)).map(Object::slot)));
            // After an error the list is dropped, so any slot will do.
            slot.and_then(|slot| slot.map_err(|error| outcome = Err(error)).ok())
                .unwrap_or(Slot::new(0))
                .object()
        });
        outcome.map(|()| objects)
    }
    /// A tuple of any width.
    pub fn tuple<L: Ty>(&self, fields: Many<'s, Objects, L>) -> Object<'s, Tuple<L>> {
        self.make(Contents::Parts(fields.collect(|_, field| field.slot()).into()))
    }
    /// One field of a tuple.
    pub fn field<L: Ty, A: Ty>(&self, tuple: Object<'s, Tuple<L>>, index: Index<L, A>) -> Object<'s, A> {
        self.contents(tuple).parts()[index.position()].object()
    }
    /// A value of a sum.
    pub fn inj<L: Ty, A: Ty>(&self, index: Index<L, A>, payload: Object<'s, A>) -> Object<'s, Sum<L>> {
        self.make(Contents::Summand(index.position(), payload.slot()))
    }
    /// The arm that a sum takes, with its variable standing for the payload.
    pub fn case<Of, L: Ty, R: Ty>(
        &self,
        sum: Object<'s, Sum<L>>,
        arms: Running<'s, Of, Arms<L, R>>,
    ) -> Running<'s, Of, R> {
        let Contents::Summand(position, payload) = self.contents(sum) else { mistyped() };
        let arms = arms
            .items(self)
            .collect(|index, arm| (index.position() == position).then(|| arm.open(self, payload.object())));
        arms[position].unwrap_or_else(|| mistyped())
    }

    /// A closure: the body, with the values of its free variables.
    pub fn function<A: Ty, B: Ty>(&self, body: Running<'s, S, Bind<A, B>>) -> Object<'s, Fun<A, B>> {
        self.hold(Held::Function(Packed::new::<A, B, Unit>(body)))
    }
    /// Gives `run` a function's body, with its variable standing for `argument`.
    pub fn call<A: Ty, B: Ty, R>(
        &self,
        function: Object<'s, Fun<A, B>>,
        argument: Object<'s, A>,
        run: impl for<'x> FnOnce(Running<'s, S, Any<'x>>, Give<'s, 'x, B>) -> R,
    ) -> R {
        let Held::Function(body) = self.held(function) else { mistyped() };
        body.with(|body| Is::hide(|is| run(body.open(self, argument.retype()).cast(is), Object::retype)))
    }
    /// A type abstraction, whose body runs at each instantiation.
    pub fn generic<B: Ty>(&self, body: Running<'s, S, TyBind<B>>) -> Object<'s, All<B>> {
        self.hold(Held::Generic(Packed::new::<Unit, B, Unit>(body)))
    }
    /// Gives `run` a type abstraction's body, with its variable standing for `argument`.
    pub fn instance<B: Ty, U: Ty, R>(
        &self,
        generic: Object<'s, All<B>>,
        argument: Rep<'s, U>,
        run: impl for<'x> FnOnce(Running<'s, S, Any<'x>>, Give<'s, 'x, Subst<B, U>>) -> R,
    ) -> R {
        let Held::Generic(body) = self.held(generic) else { mistyped() };
        body.with(|body| Is::hide(|is| run(body.open(self, argument).cast(is), Object::retype)))
    }
    /// The body of a recursive group, with each variable standing for what `define` makes of its definition.
    ///
    /// # Panics
    ///
    /// If `define` looks inside, or gives back, the value of a variable that is not yet defined.
    pub fn recursive<Of, Def, L: Ty, R: Ty>(
        &self,
        group: Running<'s, Of, Rec<Def, L, R>>,
        mut define: impl for<'x> FnMut(Running<'s, Def, Any<'x>>) -> Object<'s, Any<'x>>,
    ) -> Running<'s, Of, R> {
        let variables = self.items(group.params(self)).each::<Objects>(|_, _| self.make(Contents::Undefined));
        let (definitions, body) = group.open(self, variables.clone());
        definitions.items(self).collect(|index, definition| {
            let (home, heap) =
                (Is::hide(|is| self.home(define(definition.cast(is)))), &mut *self.heap.borrow_mut());
            if let Contents::Undefined = heap[home.index()] {
                mistyped()
            }
            heap[variables.get(index).slot().index()] = Contents::Same(home);
        });
        body
    }

    /// A value of a recursive type.
    pub fn fold<B: Ty>(&self, _: Rep<'s, Mu<B>>, value: Object<'s, Unfolded<B>>) -> Object<'s, Mu<B>> {
        value.retype()
    }
    /// What was folded.
    pub fn unfold<B: Ty>(&self, value: Object<'s, Mu<B>>) -> Object<'s, Unfolded<B>> {
        value.retype()
    }
    /// A package.
    pub fn pack<B: Ty, U: Ty>(
        &self,
        hidden: Rep<'s, U>,
        _: Rep<'s, Exists<B>>,
        value: Object<'s, Subst<B, U>>,
    ) -> Object<'s, Exists<B>> {
        self.hold(Held::Package(AnyOf::new(hidden), value.slot()))
    }
    /// The body, with its variables standing for the hidden type and the contents of a package.
    pub fn unpack<Of, B: Ty, R: Ty>(
        &self,
        package: Object<'s, Exists<B>>,
        body: Running<'s, Of, Unpack<B, R>>,
    ) -> Running<'s, Of, R> {
        let Held::Package(hidden, value) = self.held(package) else { mistyped() };
        hidden.with(|hidden| body.open(self, hidden, value.object()))
    }
}
