//! Rust functions that a program calls.

use super::Error;
use super::data::{Cross, Data, Form, Spent};
use crate::asm::Verified;
use crate::runtime::Host;
use crate::runtime::port::HostFunction;
use crate::sf::{Build, Expr, Sf};
use crate::types::{Fun, Known};
use crate::{Failure, Options, Scope, Term, hlist, prim};
use std::collections::BTreeMap;
use std::{fmt, io::Write};

/// What Rust gives to one instance or run: named functions, and a place for its output.
///
/// They may borrow anything that lives for `'h`. Any that the program does not import are ignored.
#[derive(Default)]
pub struct Imports<'h> {
    functions: BTreeMap<String, Definition<'h>>,
    out: Option<Box<dyn Write + 'h>>,
}

struct Definition<'h> {
    param: Form,
    result: Form,
    function: HostFunction<'h>,
}

/// A closure with up to eight [`Data`] parameters, whose types are the tuple `Params`.
#[diagnostic::on_unimplemented(
    message = "a program cannot call `{Self}`",
    note = "an import is a closure whose parameters have their types written, and own their values"
)]
pub trait Callback<Params> {
    /// What the program passes: the one parameter, or else the tuple of them.
    type Param: Data;
    /// What it returns.
    type Output;

    /// Calls it.
    fn invoke(&mut self, param: Self::Param) -> Self::Output;
}

impl<'h> Imports<'h> {
    /// No functions, and the standard output.
    pub fn new() -> Self {
        Imports::default()
    }

    /// Defines an import, in place of any earlier one of that name.
    ///
    /// `|a: i64, b: i64| a + b` serves for both `int -> int -> int` and `int * int -> int`, and
    /// `|| 1` for `unit -> int`.
    #[must_use]
    pub fn define<P, F>(self, name: &str, mut function: F) -> Self
    where
        F: Callback<P, Output: Data> + 'h,
    {
        self.insert(name, move |param| Ok(function.invoke(param)))
    }

    /// As [`define`](Self::define), for a function whose `Err` ends the call with [`Failure::Host`].
    #[must_use]
    pub fn try_define<P, R: Data, E, F>(self, name: &str, mut function: F) -> Self
    where
        F: Callback<P, Output = Result<R, E>> + 'h,
        E: Into<Box<dyn std::error::Error + Send + Sync>>,
    {
        let import = name.to_owned();
        let failed = move |error: E| Failure::Host { import: import.clone(), error: error.into() };
        self.insert(name, move |param| function.invoke(param).map_err(&failed))
    }

    /// Sends what the program prints here, and not to the standard output.
    #[must_use]
    pub fn output(self, out: impl Write + 'h) -> Self {
        Imports { out: Some(Box::new(out)), ..self }
    }

    fn insert<A: Data, R: Data>(
        mut self,
        name: &str,
        mut function: impl FnMut(A) -> Result<R, Failure> + 'h,
    ) -> Self {
        let function: HostFunction<'h> =
            Box::new(move |port| Cross::copy_in(&function(A::copy_out(port, &mut Spent::default())?)?, port));
        self.functions.insert(name.into(), Definition { param: A::FORM, result: R::FORM, function });
        self
    }

    /// Finds a function of the verified type for each of the module's imports.
    pub(super) fn link(mut self, module: &Verified, options: &Options) -> Result<Host<'h>, Error> {
        let mut functions = Vec::new();
        for (name, param, result) in module.imports() {
            let found = str::from_utf8(name).ok().and_then(|name| self.functions.remove(name));
            let (param, result) = (module.shape_of(param), module.shape_of(result));
            let (name, declared) = (String::from_utf8_lossy(name).into(), format!("{param} -> {result}"));
            let Some(found) = found else { return Err(Error::MissingImport { name, declared }) };
            let (takes, gives) = (found.param.shape(), found.result.shape());
            if takes != param || gives != result {
                return Err(Error::MistypedImport { name, declared, defined: format!("{takes} -> {gives}") });
            }
            functions.push(found.function);
        }
        Ok(Host::with_imports(options, self.out.unwrap_or_else(|| Box::new(std::io::stdout())), functions))
    }
}

impl fmt::Debug for Imports<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Imports").field(&self.functions.keys()).finish()
    }
}

impl<T: FnMut(A) -> R, A: Data, R> Callback<(A,)> for T {
    type Param = A;
    type Output = R;

    fn invoke(&mut self, param: A) -> R {
        self(param)
    }
}

macro_rules! arities {
    ($(($($param:ident $arg:ident)*))*) => {$(
        impl<T: FnMut($($param),*) -> R, $($param: Data,)* R> Callback<($($param,)*)> for T {
            type Param = ($($param,)*);
            type Output = R;

            fn invoke(&mut self, ($($arg,)*): Self::Param) -> R {
                self($($arg),*)
            }
        }
    )*};
}
arities! {
    ()
    (A a B b)
    (A a B b C c)
    (A a B b C c D d)
    (A a B b C c D d E e)
    (A a B b C c D d E e F f)
    (A a B b C c D d E e F f G g)
    (A a B b C c D d E e F f G g H h)
}

impl<'s> Scope<'s, Sf> {
    /// The function that Rust will [define](Imports::define) under this name.
    ///
    /// Both types must be [data](super::DataTy). [`prim::call_import`] takes them as singletons.
    pub fn import<A: Known + super::DataTy, B: Known + super::DataTy>(
        &self,
        name: &str,
    ) -> Term<'s, Expr, Fun<A, B>> {
        self.fun(self.rep::<A>(), |b, x| {
            b.op(
                prim::call_import(b, b.rep::<A>(), b.rep::<B>()),
                hlist![b.string(name.as_bytes().into()), x],
            )
        })
    }
}
