//! An interpreter's values: typed handles on untyped data, as terms are.

use crate::kernel::{InScope, Is, Stored};
use crate::types::*;
use std::{any::Any, marker::PhantomData, rc::Rc, sync::Arc};

/// A value of the type `T`, in a [`Machine`](super::Machine).
pub struct Object<'s, T>(Slot, PhantomData<fn(&'s (), T) -> (&'s (), T)>);
crate::__always_copy!(Object<'s, T>);

impl<'s, T> Object<'s, T> {
    /// The same, at an equal type.
    pub fn cast<U>(self, _: Is<T, U>) -> Object<'s, U> {
        self.retype()
    }
    pub(super) fn retype<U>(self) -> Object<'s, U> {
        self.0.object()
    }
    pub(super) fn slot(self) -> Slot {
        self.0
    }
}

/// The kind of handle that is an [`Object`].
pub enum Objects {}
impl Stored for Objects {
    type Handle<'s, T: Ty> = Object<'s, T>;
    type As<T: Ty> = u32;
    fn store<'s, T: Ty>(object: Self::Handle<'s, T>) -> InScope<'s, Self::As<T>> {
        object.0.0
    }
    fn load<'s, T: Ty>(slot: InScope<'s, Self::As<T>>) -> Self::Handle<'s, T> {
        Slot(slot).object()
    }
}

/// A place in a machine's heap. The first holds `()`.
#[derive(Clone, Copy)]
pub struct Slot(u32);

impl Slot {
    pub(super) fn new(index: usize) -> Self {
        Slot(index.try_into().expect("a run makes at most 2^32 values"))
    }
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
    pub(super) fn object<'s, T>(self) -> Object<'s, T> {
        Object(self, PhantomData)
    }
}

#[derive(Clone)]
pub enum Contents {
    Int(i64),
    Float(f64),
    Str(Arc<[u8]>),
    Parts(Rc<[Slot]>),
    Summand(usize, Slot),
    Native(Rc<dyn Any>),
    /// A position among the machine's handles.
    Held(usize),
    /// A variable of a recursive group, before its definition has run.
    Undefined,
    /// Such a variable, once it has. The slot is not that of another.
    Same(Slot),
}

impl Contents {
    pub(super) fn parts(self) -> Rc<[Slot]> {
        if let Contents::Parts(parts) = self { parts } else { mistyped() }
    }
}

/// No typed operation leads here, but for reading a variable too soon.
#[cold]
pub(super) fn mistyped() -> ! {
    panic!("a recursive definition used a value before it was defined")
}

/// A type whose objects can be made from Rust values, and read as them.
///
/// | Type | Rust |
/// |---|---|
/// | `Int`, `Float`, `Str` | `i64`, `f64`, `Arc<[u8]>` |
/// | `Unit`, `Bool` | `()`, `bool` |
/// | `Pair<A, B>`, `Ref<A>`, `Array<A>` | `(Object<A>, Object<B>)`, `Object<A>`, `Vec<Object<A>>` |
/// | A former that is [`Represented`] | As for its representation |
/// | [`Native<V>`](Native) | `V` |
#[diagnostic::on_unimplemented(
    message = "an object of type `{Self}` has no Rust value",
    note = "implement `Represented` for a former of your own; `Machine` has methods for functions, sums and other types"
)]
pub trait Denotes {
    /// What Rust sees.
    type Rust<'s>;
    #[doc(hidden)]
    fn put(value: Self::Rust<'_>) -> Contents;
    #[doc(hidden)]
    fn get<'s>(contents: Contents) -> Self::Rust<'s>;
}

/// Says what holds the values of a former of your own, as in
/// `impl Represented for RowsFormer { type As<A: Ty, B: Ty> = Array<A>; }`.
pub trait Represented: Former {
    /// The representation, at the former's parts.
    type As<A: Ty, B: Ty>: Denotes;
}

/// As a [representation](Represented), any Rust value.
pub struct Native<V>(PhantomData<V>);

/// Each is `[parameters] the type => its Rust type, how that is put, how it is got`.
macro_rules! denotes {
    ($([$($p:tt)*] $ty:ty => $rust:ty, |$value:pat_param| $put:expr, |$contents:pat_param| $get:expr;)*) => {$(
        impl<$($p)*> Denotes for $ty {
            type Rust<'s> = $rust;
            fn put($value: Self::Rust<'_>) -> Contents {
                $put
            }
            #[allow(irrefutable_let_patterns, clippy::unused_unit, reason = "each type has its own pattern")]
            fn get<'s>(contents: Contents) -> Self::Rust<'s> {
                if let $contents = contents { $get } else { mistyped() }
            }
        }
    )*};
}
denotes! {
    [] Int => i64, |n| Contents::Int(n), |Contents::Int(n)| n;
    [] Float => f64, |x| Contents::Float(x), |Contents::Float(x)| x;
    [] Str => Arc<[u8]>, |bytes| Contents::Str(bytes), |Contents::Str(bytes)| bytes;
    [] Unit => (), |()| Contents::Parts(Rc::default()), |_| ();
    [] Bool => bool, |is| Contents::Summand(is.into(), Slot(0)), |Contents::Summand(position, _)| position == 1;
    [A, B] Pair<A, B> => (Object<'s, A>, Object<'s, B>), |(a, b)| Contents::Parts([a.0, b.0].into()),
        |Contents::Parts(parts)| (parts[0].object(), parts[1].object());
    [A] Ref<A> => Object<'s, A>, |a| Contents::Parts([a.0].into()), |Contents::Parts(parts)| parts[0].object();
    [A] Array<A> => Vec<Object<'s, A>>, |items| Contents::Parts(items.into_iter().map(Object::slot).collect()),
        |Contents::Parts(parts)| parts.iter().map(|part| part.object()).collect();
    [V: Clone + 'static] Native<V> => V, |value| Contents::Native(Rc::new(value)),
        |Contents::Native(value)| value.downcast_ref::<V>().unwrap_or_else(|| mistyped()).clone();
    [N: Represented, A: Ty, B: Ty] Nominal<N, A, B> => <N::As<A, B> as Denotes>::Rust<'s>,
        |value| N::As::<A, B>::put(value), |contents| N::As::<A, B>::get(contents);
}
