//! Values of a user's own Rust types, which a rule's `Data` premise may hold.

use std::hash::{Hash, Hasher};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::{any::Any, fmt, sync::Arc};

/// A value of any Rust type, in a program.
///
/// Two are equal if `==` says so and `Debug` writes them alike, so that `0.0` is not `-0.0`.
#[derive(Clone)]
pub struct Datum(Arc<dyn Held>);

pub trait Held: Any + fmt::Debug + Send + Sync {
    fn equals(&self, other: &Datum) -> bool;
}
impl<X: Any + fmt::Debug + PartialEq + Send + Sync> Held for X {
    fn equals(&self, other: &Datum) -> bool {
        other.get() == Some(self)
    }
}

impl Datum {
    /// Holds a value.
    pub fn new(value: impl Any + fmt::Debug + PartialEq + Send + Sync) -> Self {
        Datum(Arc::new(value))
    }
    /// The value, if it is an `X`.
    pub fn get<X: Any>(&self) -> Option<&X> {
        <dyn Any>::downcast_ref(&*self.0)
    }
}

impl fmt::Debug for Datum {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}
impl PartialEq for Datum {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (*self.0).equals(other) && format!("{self:?}") == format!("{other:?}")
    }
}
impl Eq for Datum {}
impl Hash for Datum {
    fn hash<H: Hasher>(&self, state: &mut H) {
        format!("{self:?}").hash(state);
    }
}
// Programs have these traits, and nothing here changes the value.
impl UnwindSafe for Datum {}
impl RefUnwindSafe for Datum {}
