//! A program's result, as an ordinary Rust value.

use crate::{Value, ValueKind};

/// A Rust type that [`Value::to`] can give.
#[diagnostic::on_unimplemented(
    message = "a result cannot be read as `{Self}`",
    note = "implement `FromValue` for it, or take the value apart with `Value::kind`"
)]
pub trait FromValue: Sized {
    /// `None` if the value has some other shape.
    fn from_value(value: &Value) -> Option<Self>;
}

/// A [`Value`] that does not have the shape of the Rust type asked for.
#[derive(Clone, Debug, thiserror::Error)]
#[error("the result cannot be read as `{0}`")]
pub struct WrongType(&'static str);

impl Value {
    /// Reads it as an `i64`, `f64`, `bool` or `String`, as a tuple of up to six, or as a `Vec` if it
    /// is an array.
    ///
    /// ```
    /// use ferrotal::prelude::*;
    ///
    /// let program: Program<Sf, Pair<Int, Str>> = r#"(6 * 7, "a" ^ "b")"#.parse()?;
    /// let outcome = program.interpret(&Options::default(), &mut std::io::sink())?;
    /// assert_eq!(outcome.value.to::<(i64, String)>()?, (42, "ab".to_owned()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it has some other shape, or holds a string that is not UTF-8.
    pub fn to<R: FromValue>(&self) -> Result<R, WrongType> {
        R::from_value(self).ok_or(WrongType(std::any::type_name::<R>()))
    }
}

macro_rules! by_kind {
    ($($(<$($p:ident),*>)? for $rust:ty { $kind:pat => $result:expr })*) => {$(
        impl$(<$($p: FromValue),*>)? FromValue for $rust {
            fn from_value(value: &Value) -> Option<Self> {
                if let $kind = value.kind() { $result } else { None }
            }
        }
    )*};
}
by_kind! {
    for i64 { ValueKind::Int(n) => Some(n) }
    for f64 { ValueKind::Float(x) => Some(x) }
    for bool { ValueKind::Bool(is) => Some(is) }
    for String { ValueKind::Str(bytes) => String::from_utf8(bytes.to_vec()).ok() }
    <A> for Vec<A> { ValueKind::Array(items) => items.iter().map(A::from_value).collect() }
}

impl FromValue for Value {
    fn from_value(value: &Value) -> Option<Self> {
        Some(value.clone())
    }
}

macro_rules! tuples {
    ($(($($p:ident $field:ident)*))*) => {$(
        impl<$($p: FromValue),*> FromValue for ($($p,)*) {
            fn from_value(value: &Value) -> Option<Self> {
                let ValueKind::Tuple(fields) = value.kind() else { return None };
                let [$($field),*] = &fields[..] else { return None };
                Some(($($p::from_value($field)?,)*))
            }
        }
    )*};
}
tuples!(() (A a) (A a B b) (A a B b C c) (A a B b C c D d) (A a B b C c D d E e) (A a B b C c D d E e F f));
