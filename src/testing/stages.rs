//! What a pass under test may take and give.

use super::Behaviour;
use crate::block::{Closed, Cps, Hoisted, Tal};
use crate::types::{Int, cbuv::Uniform};
use crate::{
    AnyProgram, Options, Pipeline, PipelineError, Program, Stage, Staged, asm::Verified, passes, sf::Sf,
};
use crate::{cbn_cps::CbnCps, cbpv::Cbpv, cbuv::Cbuv, ccbpv::Ccbpv, ccnf::Ccnf, direct::Direct};
use std::fmt::Display;

/// A kind of program that can be generated: for the language `L` of any [`Stage`], a
/// `Program<L, Int>` or an `AnyProgram<L>`, or else [`Verified`] assembly. It is sealed.
///
/// So a pass that is generic in its program's type is tested at `Int`, or in [`Cbuv`] at `Uniform<Int>`.
#[diagnostic::on_unimplemented(
    message = "programs of the type `{Self}` cannot be generated",
    note = "a pass under test takes a `&Program<L, Int>` or an `&AnyProgram<L>`, where `L` is a built-in language"
)]
pub trait Subject: Lowered {}
impl<P: Lowered> Subject for P {}

/// What seals [`Subject`].
pub trait Lowered: Sized + 'static {
    const TARGET: Target;
    /// `None` if the program is of another stage or type.
    fn from_staged(program: Staged) -> Option<Self>;
}

/// How far to compile a generated program.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    pub(super) stage: Stage,
    pub(super) is_assembled: bool,
    pub(super) needs_int: bool,
}

impl Target {
    pub(super) fn lower(
        self,
        source: AnyProgram<Sf>,
        mut pipeline: Pipeline,
    ) -> Result<Staged, PipelineError> {
        // The pipeline does not stop between code generation and assembly.
        let is_between = self.stage == Stage::Tal && !self.is_assembled;
        Ok(match pipeline.lower(source, if is_between { Stage::Hoisted } else { self.stage })? {
            Staged::Hoisted(program) if is_between => passes::codegen(program.typed()).into(),
            program => program,
        })
    }
}

macro_rules! subjects {
    ($($stage:ident: $language:ty, $int:ty;)*) => {$(
        impl Lowered for AnyProgram<$language> {
            const TARGET: Target = Target { stage: Stage::$stage, is_assembled: false, needs_int: false };
            #[inline]
            fn from_staged(program: Staged) -> Option<Self> {
                if let Staged::$stage(program) = program { Some(program) } else { None }
            }
        }
        impl Lowered for Program<$language, $int> {
            const TARGET: Target = Target { needs_int: true, ..AnyProgram::<$language>::TARGET };
            #[inline]
            fn from_staged(program: Staged) -> Option<Self> {
                AnyProgram::<$language>::from_staged(program)?.at().ok()
            }
        }
    )*};
}
subjects! {
    Sf: Sf, Int;
    Cbpv: Cbpv, Int;
    Ccbpv: Ccbpv, Int;
    Ccnf: Ccnf, Int;
    Cbuv: Cbuv, Uniform<Int>;
    CbnCps: CbnCps, Int;
    Direct: Direct, Int;
    Cps: Cps, Int;
    Closure: Closed, Int;
    Hoisted: Hoisted, Int;
    Tal: Tal, Int;
}

impl Lowered for Verified {
    const TARGET: Target = Target { stage: Stage::Tal, is_assembled: true, needs_int: false };
    fn from_staged(program: Staged) -> Option<Self> {
        if let Staged::Verified(program) = program { Some(program) } else { None }
    }
}

/// What a pass under test may give. It is sealed.
///
/// | It gives | Which is |
/// |---|---|
/// | A program of any stage and type | Linted, and interpreted |
/// | A `native::Executable` | Run |
/// | A [`Behaviour`] | Compared as it is. This suits an interpreter of your own. |
/// | A `Result` of one of these | A [`Fault::Refused`](super::Fault::Refused), if it is an error |
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be run",
    note = "a pass under test gives a program of a built-in language, or a `Behaviour`"
)]
pub trait Runnable: IntoProduct {}
impl<P: IntoProduct> Runnable for P {}

/// What seals [`Runnable`].
pub trait IntoProduct {
    fn into_product(self) -> Product;
}

/// A [`Runnable`], with its Rust type forgotten.
pub enum Product {
    Program(Staged),
    Run(Box<dyn FnOnce(&Options) -> Behaviour>),
    Error(String),
}

impl<P: Into<Staged>> IntoProduct for P {
    fn into_product(self) -> Product {
        Product::Program(self.into())
    }
}

impl IntoProduct for Behaviour {
    fn into_product(self) -> Product {
        Product::Run(Box::new(|_| self))
    }
}

#[cfg(feature = "native")]
impl IntoProduct for crate::native::Executable {
    fn into_product(self) -> Product {
        Product::Run(Box::new(move |options| Behaviour::of(|out| self.run(options, out))))
    }
}

impl<P: IntoProduct, E: Display> IntoProduct for Result<P, E> {
    fn into_product(self) -> Product {
        self.map_or_else(|error| Product::Error(error.to_string()), P::into_product)
    }
}
