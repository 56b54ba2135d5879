//! A program's functions, as Rust calls them.

use super::Error;
use super::data::{Data, DataTy, Form, Spent};
use super::library::{Running, Shared};
use super::link::Place;
use crate::Failure;
use crate::runtime::port::{Access, Done, Port};
use crate::types::{Fun, Ty};
use std::{any::type_name, fmt, marker::PhantomData, rc::Rc};

/// A function of an [`Instance`](super::Instance), with the signature `F`, such as `fn(i64) -> String`.
///
/// A curried function takes all its arguments at once. Cloning is cheap, and any clone keeps the
/// instance alive.
pub struct Function<'h, F> {
    instance: Shared<'h>,
    path: Rc<[Access]>,
    signature: PhantomData<F>,
}

/// The type of a program that has functions for Rust: a [`FunTy`], or a tuple of up to 12 of these.
#[diagnostic::on_unimplemented(
    message = "a program of type `{Self}` has no functions that Rust can call",
    note = "it must be a function on data, or a tuple of them; `Library::run` takes a program of any type"
)]
pub trait Exports: Ty {
    /// A [`Function`], or a tuple of the same shape.
    type Functions<'h>;

    #[doc(hidden)]
    fn link<'h>(place: Place<'_, 'h>) -> Result<Self::Functions<'h>, Error>;
}

/// The type of a function that takes up to eight curried [`DataTy`]s, and gives another.
#[diagnostic::on_unimplemented(
    message = "Rust cannot call a function of type `{Self}`",
    note = "it may take and give only numbers, strings, and tuples, sums and arrays of them"
)]
pub trait FunTy: Ty {
    /// Its Rust type.
    type Rust: Signature;
}

/// The Rust type of a [`Function`]: `fn(A, ..) -> R`, where each is [`Data`].
pub trait Signature: Forms {
    /// Its type in a program.
    type Ty: Ty;
}

pub trait Forms {
    const PARAMS: &'static [Form];
    const RESULT: Form;
}

impl<A: Ty, B: Ty> Exports for Fun<A, B>
where
    Self: FunTy,
{
    type Functions<'h> = Function<'h, <Self as FunTy>::Rust>;

    fn link<'h>(place: Place<'_, 'h>) -> Result<Self::Functions<'h>, Error> {
        let instance = place.instance.clone();
        let path = place.function(<Self as FunTy>::Rust::PARAMS, &<Self as FunTy>::Rust::RESULT)?;
        Ok(Function { instance, path, signature: PhantomData })
    }
}

impl<'h, F: Signature> Function<'h, F> {
    /// The same function at other Rust types, such as `fn(Vec<u8>) -> Vec<u8>` for strings of any bytes.
    pub fn retype<G: Signature<Ty = F::Ty>>(&self) -> Function<'h, G> {
        Function { instance: self.instance.clone(), path: self.path.clone(), signature: PhantomData }
    }

    #[inline]
    fn call_with<R: Data>(&self, mut give: impl FnMut(&mut dyn Port) -> Done) -> Result<R, Failure> {
        let take = |port: &mut dyn Port| R::copy_out(port, &mut Spent::default());
        match &mut *self.instance.try_borrow_mut().map_err(|_| Failure::Reentered)? {
            #[cfg(feature = "native")]
            Running::Native(instance) => instance.call(&self.path, give, take),
            Running::Interpreted(instance) => {
                let mut result = None;
                instance.call(&self.path, &mut give, &mut |port| take(port).map(|it| result = Some(it)))?;
                Ok(result.expect("a call that succeeds has a result"))
            }
        }
    }
}

macro_rules! curried {
    ($last:ty) => { $last };
    ($first:ty, $($rest:ty),+) => { Fun<$first, curried!($($rest),+)> };
}

macro_rules! arities {
    ($(($($param:ident $arg:ident)+))*) => {$(
        impl<$($param: Data,)+ R: Data> Function<'_, fn($($param),+) -> R> {
            /// Calls it. What it has printed is flushed by the time that it returns.
            ///
            /// # Errors
            ///
            /// If it fails, or an import does. The instance can still be called, and keeps what the
            /// program had written to its cells and arrays.
            ///
            /// # Panics
            ///
            /// If an import panics. The instance can still be called then too.
            #[inline]
            #[allow(clippy::too_many_arguments, reason = "they are the program's")]
            pub fn call(&self, $($arg: $param),+) -> Result<R, Failure> {
                self.call_with(|port| {
                    $($arg.copy_in(port)?;)+
                    Ok(())
                })
            }
        }
        impl<$($param: Data,)+ R: Data> Signature for fn($($param),+) -> R {
            type Ty = curried!($($param::Ty,)+ R::Ty);
        }
        impl<$($param: Data,)+ R: Data> Forms for fn($($param),+) -> R {
            const PARAMS: &'static [Form] = &[$($param::FORM),+];
            const RESULT: Form = R::FORM;
        }
        #[diagnostic::do_not_recommend]
        impl<$($param: DataTy,)+ R: DataTy> FunTy for curried!($($param,)+ R) {
            type Rust = fn($($param::Rust),+) -> R::Rust;
        }
    )*};
}
arities! {
    (A a)
    (A a B b)
    (A a B b C c)
    (A a B b C c D d)
    (A a B b C c D d E e)
    (A a B b C c D d E e F f)
    (A a B b C c D d E e F f G g)
    (A a B b C c D d E e F f G g H h)
}

impl<F> Clone for Function<'_, F> {
    fn clone(&self) -> Self {
        Function { instance: self.instance.clone(), path: self.path.clone(), signature: PhantomData }
    }
}

impl<F> fmt::Debug for Function<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Function<{}>", type_name::<F>())
    }
}
