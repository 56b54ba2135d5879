//! Calls whose convention is hidden, and what variables stand for while a program is unboxed.

use super::convention::Source;
use super::{Call, Comp, Convention, ConventionView, Embedded, Here, Value};
use crate::cbuv::Build;
use crate::types::{cbuv::Uniform, *};
use crate::{Is, TypeView, storage::Hides, storage::InScope, storage::Packed, storage::Stored};

/// A call that stands for a computation of type `B`, under a convention that it hides.
pub struct Callee<'s, B>(Packed<'s, parts::Calls, B>);
crate::__always_copy!(Callee<'s, B>);

/// A thunk of type `A` that is known to be a [`Callee`], and has no closure yet.
pub struct Suspended<'s, A>(Packed<'s, parts::Thunks, A>);
crate::__always_copy!(Suspended<'s, A>);

mod parts {
    pub enum Calls {}
    pub enum Thunks {}
}
impl Hides for parts::Calls {
    type Parts<T: Ty, Q: Ty, B: Ty, C: Ty> = (Call<'static, Q>, Source<'static, T, Q>);
}
impl Hides for parts::Thunks {
    type Parts<T: Ty, A: Ty, B: Ty, C: Ty> = (Packed<'static, parts::Calls, B>, Is<Thunk<B>, T>);
}

impl<'s, B: Ty> Callee<'s, B> {
    pub(super) fn of<Q: Ty>(call: Call<'s, Q>, source: Source<'s, B, Q>) -> Self {
        Callee(Packed::new::<Q, Q, Q>((call, source)))
    }
    /// Hides a convention.
    pub fn new<Q: Ty>(call: Call<'s, Q>, convention: Convention<'s, B, Q>) -> Self {
        Callee::of(call, convention.source())
    }
    /// An embedded computation, under the convention that changes nothing.
    pub fn uniform(b: &Here<'s>, comp: Comp<'s, Embedded<B>>) -> Self {
        Callee::of(b.lambda(b.on_eval(comp)), Err(Is::REFL))
    }
    /// The same, at an equal type.
    pub fn cast<C: Ty>(self, is: Is<B, C>) -> Callee<'s, C> {
        Callee(self.0.cast(is))
    }
    /// The same, with its type rewritten by a proof. Nothing runs.
    pub fn by<P: Proof<L = B>>(self) -> Callee<'s, P::R> {
        Callee(self.0.by::<P>())
    }
    /// Gives the call and its convention to a closure that is generic in the type of the code.
    pub fn with<R>(
        self,
        b: &Here<'s>,
        with: impl for<'q> FnOnce(Call<'s, Code<'q>>, Convention<'s, B, Code<'q>>) -> R,
    ) -> R {
        self.0.with(|(call, source)| with(call, Convention::new(source, b.type_of(call))))
    }
    /// Gives the call, and what its code does first, to a `match`.
    pub fn matching<R>(
        self,
        b: &Here<'s>,
        with: impl for<'q, 'x, 'y> FnOnce(Call<'s, Code<'q>>, ConventionView<'s, 'x, 'y, B, Code<'q>>) -> R,
    ) -> R {
        self.with(b, |call, convention| convention.matching(b, |view| with(call, view)))
    }
    /// The thunk of this computation.
    pub fn suspend(self) -> Suspended<'s, Thunk<B>> {
        Suspended(Packed::new::<B, B, B>((self.0, Is::REFL)))
    }
}

/// The type of a callee's code.
type Code<'q> = Hidden<'q, 'A'>;

impl<'s, A: Ty> Suspended<'s, A> {
    /// The same, at an equal type.
    pub fn cast<C: Ty>(self, is: Is<A, C>) -> Suspended<'s, C> {
        Suspended(self.0.cast(is))
    }
    /// The same, with its type rewritten by a proof. Nothing runs.
    pub fn by<P: Proof<L = A>>(self) -> Suspended<'s, P::R> {
        Suspended(self.0.by::<P>())
    }
    /// Gives `with` evidence that it is a thunk, and the computation.
    pub fn with<R>(
        self,
        with: impl for<'x> FnOnce(Is<Thunk<Hidden<'x, 'B'>>, A>, Callee<'s, Hidden<'x, 'B'>>) -> R,
    ) -> R {
        self.0.with(|(callee, is)| with(is, Callee(callee)))
    }
    /// `return` of it, if it awaits an argument.
    pub fn returned(self, b: &Here<'s>) -> Option<Callee<'s, Returner<A>>> {
        self.with(|is, callee| {
            callee.0.with(|(call, source)| {
                let thunk = b.fill::<Thunk<Hole>, _, _>(source.ok()?).cast(is);
                let awaits = b.type_of(call).matching(b, |code| !matches!(code, TypeView::Eval(..)));
                awaits.then(|| Callee::of(call, Ok(b.fill::<Returner<Hole>, _, _>(thunk))))
            })
        })
    }
}

impl<'s, B: Ty> Suspended<'s, Thunk<B>> {
    /// The computation.
    pub fn force(self) -> Callee<'s, B> {
        self.with(|is, callee| callee.cast(is.parts::<kind::Value>().0))
    }
}

/// What a variable of call-by-push-value stands for while it is being unboxed. There can be no third
/// case, so a pass needs no arm for one.
pub enum Held<'s, A: Ty> {
    /// A value in the uniform representation.
    Value(Value<'s, Uniform<A>>),
    /// A known function, perhaps with some of its arguments.
    Function(Suspended<'s, A>),
}

/// The kind of handle that is a [`Held`].
pub enum Holds {}
impl Stored for Holds {
    type Handle<'s, T: Ty> = Held<'s, T>;
    type As<T: Ty> = Result<Value<'static, Uniform<T>>, Packed<'static, parts::Thunks, T>>;
    fn store<'s, T: Ty>(held: Self::Handle<'s, T>) -> InScope<'s, Self::As<T>> {
        match held {
            Held::Value(value) => Ok(value),
            Held::Function(function) => Err(function.0),
        }
    }
    fn load<'s, T: Ty>(parts: InScope<'s, Self::As<T>>) -> Self::Handle<'s, T> {
        parts.map_or_else(|function| Held::Function(Suspended(function)), Held::Value)
    }
}
