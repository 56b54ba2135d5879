//! The types whose values cross, and how they are copied. Tuples and wider sums are in `tuples`.
//!
//! Native code takes these impls at their word, which is why [`Data`] is sealed.

use crate::Failure;
use crate::runtime::port::{Done, Port, Summand};
use crate::runtime::{Layer, Shape, scalar};
use crate::types::{Array, Bool, Float, HList, Int, Str, Sum, Ty, Unit};

/// A Rust type whose values are copied into and out of a program.
///
/// | Rust | `.sf` |
/// |---|---|
/// | `i64`, `f64`, `bool`, `()` | `int`, `float`, `bool`, `unit` |
/// | `String`, or `Vec<u8>` for any bytes | `string` |
/// | `(A, B, ..)`, up to 12 | `a * b * ..` |
/// | `Option<A>` | `unit + a` |
/// | `Result<A, B>` | `a + b` |
/// | [`Sum3<A, B, C>`](super::Sum3), up to [`Sum12`](super::Sum12) | `a + b + c` |
/// | `Vec<A>` | `array[a]` |
#[diagnostic::on_unimplemented(
    message = "a `{Self}` cannot be passed to or from a program",
    note = "use `i64`, `f64`, `bool` or `String`, or a tuple, `Option`, `Result` or `Vec` of them",
    note = "an import that can fail is defined by `try_define`"
)]
pub trait Data: Cross {
    /// Its type in a program.
    type Ty: Ty;
}

/// A type of a program whose values cross, and so has a matching [`Data`] type.
#[diagnostic::on_unimplemented(
    message = "a value of type `{Self}` cannot be passed to or from Rust",
    note = "only numbers, strings, and tuples, sums and arrays of them can"
)]
pub trait DataTy: Ty {
    /// The Rust type.
    type Rust: Data;
    /// The Rust type of `Self + B`.
    #[doc(hidden)]
    type Or<B: DataTy>: Data;
    /// The Rust type of `unit + Self`.
    #[doc(hidden)]
    type Optional: Data;
}

/// A [`Data`] type at run time.
#[derive(PartialEq, Eq, Hash)]
pub enum Form {
    Int,
    Float,
    Str,
    Tuple(&'static [Form]),
    Sum(&'static [Form]),
    Array(&'static Form),
}

impl Form {
    pub(super) fn shape(&self) -> Shape {
        Shape::of(self, |form| match *form {
            Form::Int => Layer::Int,
            Form::Float => Layer::Float,
            Form::Str => Layer::Str,
            Form::Tuple(fields) => Layer::Tuple(fields.iter().collect()),
            Form::Sum(summands) => Layer::Sum(summands.iter().collect()),
            Form::Array(element) => Layer::Array(element),
        })
    }
}

/// The bytes that a copy has taken so far. What the program shares is copied each time that it is
/// met, so a small value could make a huge one.
#[derive(Default)]
pub struct Spent(usize);

impl Spent {
    fn add(&mut self, bytes: usize, port: &dyn Port) -> Done {
        self.0 = self.0.saturating_add(bytes);
        if self.0 <= port.limit() { Ok(()) } else { Err(Failure::OutOfMemory { limit: port.limit() }) }
    }
}

pub trait Cross: Sized + 'static {
    const FORM: Form;

    fn copy_in(&self, port: &mut dyn Port) -> Done;
    fn copy_out(port: &mut dyn Port, spent: &mut Spent) -> Result<Self, Failure>;

    fn copy_array_in(elements: &[Self], port: &mut dyn Port) -> Done {
        elements.iter().try_for_each(|element| element.copy_in(port))?;
        port.make_array(elements.len())
    }

    fn copy_array_out(port: &mut dyn Port, spent: &mut Spent) -> Result<Vec<Self>, Failure> {
        let length = port.open_array();
        spent.add(length.saturating_mul(size_of::<Self>().max(1)), port)?;
        let mut elements = Vec::with_capacity(length);
        for _ in 0..length {
            elements.push(Self::copy_out(port, spent)?);
        }
        Ok(elements)
    }
}

/// Pushes one of `width` summands.
pub(super) fn inject<A: Cross>(index: u32, width: usize, payload: &A, port: &mut dyn Port) -> Done {
    payload.copy_in(port)?;
    port.make_inj(Summand { index, width, is_tuple: matches!(A::FORM, Form::Tuple(_)) })
}

/// The items of a [`DataTy`] that is not `unit`.
macro_rules! matching {
    ($rust:ty) => {
        type Rust = $rust;
        type Or<Other: DataTy> = Result<$rust, Other::Rust>;
        type Optional = Option<$rust>;
    };
}
pub(super) use matching;

impl DataTy for Int {
    matching!(i64);
}
impl DataTy for Float {
    matching!(f64);
}
impl DataTy for Str {
    matching!(String);
}
impl<A: DataTy> DataTy for Array<A> {
    matching!(Vec<A::Rust>);
}
impl<A: DataTy, B: DataTy> DataTy for Sum<HList![A, B]> {
    matching!(A::Or<B>);
}
impl DataTy for Unit {
    type Rust = ();
    type Or<B: DataTy> = B::Optional;
    type Optional = bool;
}

impl Data for i64 {
    type Ty = Int;
}
impl Cross for i64 {
    const FORM: Form = Form::Int;

    #[inline]
    fn copy_in(&self, port: &mut dyn Port) -> Done {
        if scalar::wrap(*self) != *self {
            return Err(Failure::IntegerRange(*self));
        }
        port.push_int(*self);
        Ok(())
    }
    #[inline]
    fn copy_out(port: &mut dyn Port, _: &mut Spent) -> Result<i64, Failure> {
        Ok(port.pop_int())
    }
}

impl Data for f64 {
    type Ty = Float;
}
impl Cross for f64 {
    const FORM: Form = Form::Float;

    #[inline]
    fn copy_in(&self, port: &mut dyn Port) -> Done {
        port.push_float(*self)
    }
    #[inline]
    fn copy_out(port: &mut dyn Port, _: &mut Spent) -> Result<f64, Failure> {
        Ok(port.pop_float())
    }
    fn copy_array_in(elements: &[f64], port: &mut dyn Port) -> Done {
        port.push_floats(elements)
    }
    fn copy_array_out(port: &mut dyn Port, spent: &mut Spent) -> Result<Vec<f64>, Failure> {
        let elements = port.pop_floats();
        spent.add(size_of_val(&elements[..]), port).map(|()| elements)
    }
}

impl Data for Vec<u8> {
    type Ty = Str;
}
impl Cross for Vec<u8> {
    const FORM: Form = Form::Str;

    fn copy_in(&self, port: &mut dyn Port) -> Done {
        port.push_string(self)
    }
    fn copy_out(port: &mut dyn Port, spent: &mut Spent) -> Result<Vec<u8>, Failure> {
        let bytes = port.pop_string();
        spent.add(bytes.len(), port).map(|()| bytes)
    }
}

impl Data for String {
    type Ty = Str;
}
impl Cross for String {
    const FORM: Form = Form::Str;

    fn copy_in(&self, port: &mut dyn Port) -> Done {
        port.push_string(self.as_bytes())
    }
    fn copy_out(port: &mut dyn Port, spent: &mut Spent) -> Result<String, Failure> {
        String::from_utf8(Cross::copy_out(port, spent)?).map_err(|_| Failure::NotUtf8)
    }
}

impl<A: Data> Data for Vec<A> {
    type Ty = Array<A::Ty>;
}
impl<A: Data> Cross for Vec<A> {
    const FORM: Form = Form::Array(&A::FORM);

    fn copy_in(&self, port: &mut dyn Port) -> Done {
        A::copy_array_in(self, port)
    }
    fn copy_out(port: &mut dyn Port, spent: &mut Spent) -> Result<Self, Failure> {
        A::copy_array_out(port, spent)
    }
}

impl<A: Data, B: Data> Data for Result<A, B> {
    type Ty = Sum<HList![A::Ty, B::Ty]>;
}
impl<A: Data, B: Data> Cross for Result<A, B> {
    const FORM: Form = Form::Sum(&[A::FORM, B::FORM]);

    fn copy_in(&self, port: &mut dyn Port) -> Done {
        match self {
            Ok(payload) => inject(0, 2, payload, port),
            Err(payload) => inject(1, 2, payload, port),
        }
    }
    fn copy_out(port: &mut dyn Port, spent: &mut Spent) -> Result<Self, Failure> {
        if port.open_inj() == 0 {
            A::copy_out(port, spent).map(Ok)
        } else {
            B::copy_out(port, spent).map(Err)
        }
    }
}

impl<A: Data> Data for Option<A> {
    type Ty = Sum<HList![Unit, A::Ty]>;
}
impl<A: Data> Cross for Option<A> {
    const FORM: Form = Result::<(), A>::FORM;

    fn copy_in(&self, port: &mut dyn Port) -> Done {
        match self {
            None => inject(0, 2, &(), port),
            Some(payload) => inject(1, 2, payload, port),
        }
    }
    fn copy_out(port: &mut dyn Port, spent: &mut Spent) -> Result<Self, Failure> {
        Result::<(), A>::copy_out(port, spent).map(Result::err)
    }
}

impl Data for bool {
    type Ty = Bool;
}
impl Cross for bool {
    const FORM: Form = Option::<()>::FORM;

    #[inline]
    fn copy_in(&self, port: &mut dyn Port) -> Done {
        inject((*self).into(), 2, &(), port)
    }
    #[inline]
    fn copy_out(port: &mut dyn Port, spent: &mut Spent) -> Result<bool, Failure> {
        Option::<()>::copy_out(port, spent).map(|unit| unit.is_some())
    }
}
