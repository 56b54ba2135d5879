//! A pass: what it does to objects, with everything else taken part by part.

use super::build::{Draft, Piece, Scope};
use super::sorts::{self, *};
use super::view::*;
use crate::lang::cube::error::check_size;
use crate::lang::cube::program::Data;
use crate::lang::cube::store::{Class, Id, Node};
use crate::lang::cube::{Error, Program};

type In<'s, S, P> = Input<'s, S, <P as Translate>::From, <P as Translate>::To>;
type Here<'s, P> = Scope<'s, <P as Translate>::To>;

/// A pass over the cube or its CPS language, for [`Program::translate`].
///
/// ```
/// use ferrotal::cube::*;
///
/// /// Contracts each redex whose variable has no use.
/// struct DropUnused;
/// type In<'s> = Input<'s, Object, Cube, Cube>;
///
/// impl Translate for DropUnused {
///     type From = Cube;
///     type To = Cube;
///
///     fn operand<'s>(&self, b: &Scope<'s, Cube>, o: In<'s>) -> Piece<'s, Object> {
///         o.matching(|view| match view {
///             ObjectView::App(f, n)
///                 if let ObjectView::Lambda(f) = f.view()
///                     && let Some(body) = f.apply(n).filter(|_| f.uses() == 0) => self.operand(b, body),
///             ObjectView::App(f, n) => b.app(self.operand(b, f), self.argument(b, n)),
///             ObjectView::Lambda(f) => b.lambda(self.abstraction(b, f, Self::operand)),
///             ObjectView::Var(x) => x,
///         })
///     }
///
///     fn object<'s>(&self, b: &Scope<'s, Cube>, o: In<'s>) -> Piece<'s, Object> {
///         self.operand(b, o)
///     }
/// }
///
/// let program: Program<Cube> = r"\(a : *) -> \(x : a) -> (\(y : a) -> x) x".parse()?;
/// assert_eq!(program.translate(&DropUnused)?.show_term(), "λ(a : *) → λ(x : a) → x");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Translate: Sized {
    /// The source.
    type From: Calculus;
    /// The target.
    type To: Calculus;

    /// An object that is passed or defined, in a type too.
    fn operand<'s>(
        &self,
        b: &Here<'s, Self>,
        operand: In<'s, <Self::From as Calculus>::Operand, Self>,
    ) -> Piece<'s, <Self::To as Calculus>::Operand>;

    /// The term of a program that is an object.
    fn object<'s>(
        &self,
        b: &Here<'s, Self>,
        object: In<'s, <Self::From as Calculus>::Object, Self>,
    ) -> Piece<'s, <Self::To as Calculus>::Object>;

    /// A constructor.
    fn constructor<'s>(&self, b: &Here<'s, Self>, c: In<'s, Constructor, Self>) -> Piece<'s, Constructor> {
        self.constructor_by_parts(b, c)
    }

    /// The same production, with its parts translated.
    fn constructor_by_parts<'s>(
        &self,
        b: &Here<'s, Self>,
        c: In<'s, Constructor, Self>,
    ) -> Piece<'s, Constructor> {
        c.matching(|view| match view {
            ConstructorView::Var(a) => a,
            ConstructorView::Operator(body) => b.operator(self.abstraction(b, body, Self::constructor)),
            ConstructorView::Product(body) => b.product(self.abstraction(b, body, Self::constructor)),
            ConstructorView::Instance(c, n) => b.instance(self.constructor(b, c), self.argument(b, n)),
        })
    }

    /// A kind.
    fn kind<'s>(&self, b: &Here<'s, Self>, kind: In<'s, Kind, Self>) -> Piece<'s, Kind> {
        kind.matching(|view| match view {
            KindView::Star => b.star(),
            KindView::Defined(kind) => kind,
            KindView::Product(body) => b.kind_product(self.abstraction(b, body, Self::kind)),
        })
    }

    /// An argument.
    fn argument<'s>(&self, b: &Here<'s, Self>, argument: In<'s, Argument, Self>) -> Piece<'s, Argument> {
        match argument.view() {
            ArgumentView::Object(operand) => b.object_argument(self.operand(b, operand)),
            ArgumentView::Constructor(c) => b.constructor_argument(self.constructor(b, c)),
        }
    }

    /// The same binder with its domain translated, and its body given to `inside`.
    fn abstraction<'s, S, R>(
        &self,
        b: &Here<'s, Self>,
        abstraction: In<'s, Abstraction<S>, Self>,
        inside: impl for<'i> FnOnce(&Self, &Here<'i, Self>, In<'i, S, Self>) -> Piece<'i, R>,
    ) -> Piece<'s, Abstraction<R>> {
        let name = abstraction.name();
        abstraction.matching(|view| match view {
            AbstractionView::OverObject(ty, body) => {
                b.over_object(name, self.constructor(b, ty), |b, x| inside(self, b, body.open(x)))
            }
            AbstractionView::OverConstructor(kind, body) => {
                b.over_constructor(name, self.kind(b, kind), |b, a| inside(self, b, body.open(a)))
            }
        })
    }

    /// Called once the declarations and the term are done, and before the program's type is translated.
    fn before_type(&self) {}
}

impl<L: Calculus> Program<L> {
    /// Runs a pass on each declaration, on the term, and on the term's type. The target's checker then
    /// tests that the new term has the new type.
    ///
    /// # Errors
    ///
    /// If that fails, or at a limit.
    pub fn translate<P: Translate<From = L>>(&self, pass: &P) -> Result<Program<P::To>, Error> {
        let Data { ref store, main, ty, max_steps, .. } = *self.data;
        check_size("the type", store.size(ty), store.len(), store.span(main))?;
        let draft = Draft::default();
        let (reading, b) = (Reading::new(store, [main, ty], &draft), Scope::outermost(&draft));
        let part = |id: Id| match store.class(id) {
            Class::Object => pass.operand(&b, reading.closed(id)).id,
            Class::Constructor => pass.constructor(&b, reading.closed(id)).id,
            Class::Kind => pass.kind(&b, reading.closed(id)).id,
        };
        for &declaration in &store.declarations {
            let mut declaration = declaration.with_term(part(declaration.term()));
            declaration.name = draft.store.borrow_mut().name(&store[declaration.name]);
            draft.store.borrow_mut().declare(declaration);
        }
        let main =
            if self.class() == Class::Object { pass.object(&b, reading.closed(main)).id } else { part(main) };
        pass.before_type();
        let claim = (store[ty] != Node::Box).then(|| part(ty));
        sorts::check(draft.store.take(), main, claim, max_steps)
    }
}
