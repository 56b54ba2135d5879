//! A compiled program, and its instances.

use super::link::Place;
use super::{Error, Exports, Imports};
use crate::asm::{self, Verified};
#[cfg(feature = "native")]
use crate::native::{self, Backend, Executable};
use crate::{Failure, Options, Pipeline, Program, Value, sf::Sf, types::Ty};
use std::{cell::RefCell, fmt, marker::PhantomData, rc::Rc};

/// What runs a [`Library`]. The default is native code, if the build and the machine allow it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The interpreter of typed assembly.
    Interpreter,
    /// Machine code from this back end.
    #[cfg(feature = "native")]
    Native(Backend),
}

impl Default for Engine {
    fn default() -> Engine {
        #[cfg(feature = "native")]
        if Backend::default().is_available() {
            return Engine::Native(Backend::default());
        }
        Engine::Interpreter
    }
}

/// A compiled program of type `T`. It may have many instances, on many threads at once.
pub struct Library<T> {
    code: Code,
    ty: PhantomData<fn() -> T>,
}

/// What does not depend on the type, so that it is compiled once.
struct Code {
    module: Verified,
    #[cfg(feature = "native")]
    native: Option<Executable>,
}

#[allow(clippy::large_enum_variant, reason = "there is one, behind an `Rc`")]
pub(super) enum Running<'h> {
    Interpreted(asm::Instance<'h>),
    #[cfg(feature = "native")]
    Native(native::Instance<'h>),
}

pub(super) type Shared<'h> = Rc<RefCell<Running<'h>>>;

impl<T: Ty> Library<T> {
    /// Compiles a program with the default pipeline, for the default engine.
    pub fn new(program: &Program<Sf, T>) -> Result<Self, Error> {
        Library::compile(program, &mut Pipeline::default(), Engine::default())
    }

    /// Compiles a program with a given pipeline, for a given engine.
    pub fn compile(program: &Program<Sf, T>, pipeline: &mut Pipeline, engine: Engine) -> Result<Self, Error> {
        Library::from_tal(&pipeline.compile_library(program.clone().hide())?, engine)
    }

    /// Takes typed assembly. [`instantiate`](Self::instantiate) checks that its result fits `T`.
    pub fn from_tal(module: &Verified, engine: Engine) -> Result<Self, Error> {
        Ok(Library { code: Code::new(module, engine)?, ty: PhantomData })
    }

    /// Its typed assembly.
    pub fn tal(&self) -> &Verified {
        &self.code.module
    }

    /// Runs the program once, on a fresh heap, and gives its result.
    ///
    /// # Errors
    ///
    /// If an import is missing or has another type, in which case nothing runs, or if the program fails.
    pub fn run(&self, imports: Imports, options: &Options) -> Result<Value, Error> {
        self.code.run(imports, options)
    }

    /// Runs the program on a fresh heap, and keeps that and its functions.
    ///
    /// # Errors
    ///
    /// As [`run`](Self::run), or if typed assembly does not give the functions that `T` has.
    pub fn instantiate<'h>(&self, imports: Imports<'h>, options: &Options) -> Result<Instance<'h, T>, Error>
    where
        T: Exports,
    {
        let running = self.code.load(imports, options)?;
        let functions = T::link(Place::result(self.tal(), &running))?;
        running.borrow_mut().start()?;
        Ok(Instance { functions })
    }
}

impl Code {
    fn new(module: &Verified, engine: Engine) -> Result<Code, Error> {
        let module = module.clone();
        Ok(match engine {
            #[cfg(feature = "native")]
            Engine::Native(backend) => {
                Code { native: Some(Executable::with_backend(&module, backend)?), module }
            }
            Engine::Interpreter => Code {
                module,
                #[cfg(feature = "native")]
                native: None,
            },
        })
    }

    fn run(&self, imports: Imports, options: &Options) -> Result<Value, Error> {
        let host = imports.link(&self.module, options)?;
        #[cfg(feature = "native")]
        if let Some(executable) = &self.native {
            return Ok(executable.run_on(host).map_err(Failure::from)?.value);
        }
        Ok(self.module.interpret_on(host).map_err(Failure::from)?.value)
    }

    fn load<'h>(&self, imports: Imports<'h>, options: &Options) -> Result<Shared<'h>, Error> {
        let (host, share) = (imports.link(&self.module, options)?, |it| Rc::new(RefCell::new(it)));
        #[cfg(feature = "native")]
        if let Some(executable) = &self.native {
            return Ok(share(Running::Native(executable.instance(host)?)));
        }
        Ok(share(Running::Interpreted(asm::Instance::new(&self.module, host))))
    }
}

impl Running<'_> {
    fn start(&mut self) -> Result<(), Error> {
        Ok(match self {
            Running::Interpreted(instance) => instance.start(),
            #[cfg(feature = "native")]
            Running::Native(instance) => instance.start(),
        }?)
    }
}

/// A program of type `T` that has run, and whose heap lives on for its functions.
///
/// It stays on the thread that made it, and its [`Imports`] may borrow for `'h`.
pub struct Instance<'h, T: Exports> {
    functions: T::Functions<'h>,
}

impl<'h, T: Exports> Instance<'h, T> {
    /// Compiles and instantiates a program, with every choice left at its default. [`Library`] offers them.
    pub fn new(program: &Program<Sf, T>, imports: Imports<'h>) -> Result<Self, Error> {
        Library::new(program)?.instantiate(imports, &Options::default())
    }

    /// The program's [`Function`](super::Function), or the tuple of them.
    pub fn functions(&self) -> &T::Functions<'h> {
        &self.functions
    }

    /// The same, to keep. They hold on to the heap.
    pub fn into_functions(self) -> T::Functions<'h> {
        self.functions
    }
}

impl<T> fmt::Debug for Library<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Library").finish_non_exhaustive()
    }
}

impl<T: Exports> fmt::Debug for Instance<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Instance").finish_non_exhaustive()
    }
}

static_assertions::assert_impl_all!(Library<crate::types::Int>: Send, Sync);
static_assertions::assert_impl_all!(Error: Send, Sync);
