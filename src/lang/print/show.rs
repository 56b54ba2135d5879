//! The methods of programs and scopes that give a type as text, or an error that holds one.

use super::types::show_type;
use crate::__private::Notated;
use crate::types::{Known, Ty};
use crate::{AnyProgram, Is, Language, Program, Rep, Scope};
use std::fmt;

/// Two singletons that [`Scope::check_same`] found to differ.
#[derive(Clone, Debug, thiserror::Error)]
#[error("the types `{left}` and `{right}` differ")]
pub struct Unequal {
    left: String,
    right: String,
}

impl Unequal {
    /// The two types, as text.
    pub fn types(&self) -> (&str, &str) {
        (&self.left, &self.right)
    }
}

impl<'s, L> Scope<'s, L> {
    /// As [`same`](Self::same), for an equation that ought to hold but is too much work to prove.
    pub fn check_same<A: Ty, B: Ty, K>(
        &self,
        a: Rep<'s, A, K>,
        b: Rep<'s, B, K>,
    ) -> Result<Is<A, B>, Unequal> {
        self.same(a, b).ok_or_else(|| Unequal { left: self.show(a), right: self.show(b) })
    }
    /// A type as text.
    pub fn show<T: Ty, K>(&self, ty: Rep<'s, T, K>) -> String {
        Scope::with_store(self, |store| show_type::<()>(store, ty.id()))
    }
}

impl<L: Language, T: Ty> Program<L, T> {
    /// Its type, as text.
    pub fn show_type(&self) -> String {
        show_type::<L>(&self.data.store, self.data.ty)
    }
}

impl<L: Language> AnyProgram<L> {
    /// The program at the type that the caller expects.
    pub fn at<T: Known>(self) -> Result<Program<L, T>, Unequal> {
        let program = self.typed();
        let is = Scope::<L>::scratch(|b| b.check_same(program.ty(b), b.rep()))?;
        Ok(program.clone().cast(is))
    }
    /// Its type, as text.
    pub fn show_type(&self) -> String {
        self.typed().show_type()
    }
}

/// A printer that serves many languages, of which `L` is one.
pub trait Prints<L> {
    fn write<T>(program: &Program<L, T>, f: &mut fmt::Formatter) -> fmt::Result;
}

/// For the [block languages](crate::block), and for [any that you declare](crate::PlainText).
impl<L: Notated<By: Prints<L>>, T: Ty> fmt::Display for Program<L, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        L::By::write(self, f)
    }
}

impl<L: Language + Notated<By: Prints<L>>> fmt::Display for AnyProgram<L> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        L::By::write(self.typed(), f)
    }
}

impl<L: Language, T: Ty> fmt::Debug for Program<L, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Program").field("type", &self.show_type()).finish_non_exhaustive()
    }
}

impl<L: Language> fmt::Debug for AnyProgram<L> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.typed().fmt(f)
    }
}
