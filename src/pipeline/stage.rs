//! The table of stages, and a program at any of them.

use crate::backend::asm::Verified;
use crate::kernel::block::{Closed, Cps, Hoisted, Tal};
use crate::sf::Sf;
use crate::types::Ty;
use crate::{AnyProgram, Failure, LintError, Options, Outcome, Program, runtime::Located};
use crate::{cbn_cps::CbnCps, cbpv::Cbpv, cbuv::Cbuv, ccbpv::Ccbpv, ccnf::Ccnf, direct::Direct};
use std::{fmt, io::Write};

/// A row is `Stage "name" (its language) after the stages that it can be made from`.
macro_rules! stages {
    ($($(#[doc = $doc:literal])+ $stage:ident $name:literal ($language:ty) $(after $($from:ident),+)?;)*) => {
        /// A place where compilation can stop, to print the program or to interpret it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Stage { $($(#[doc = $doc])+ $stage,)* }

        impl Stage {
            /// Every stage, each after those that it is made from.
            pub const ALL: &[Stage] = &[$(Stage::$stage),*];

            /// Its name on the command line.
            pub fn name(self) -> &'static str {
                match self { $(Stage::$stage => $name,)* }
            }
            /// What it is, in a sentence.
            pub fn description(self) -> &'static str {
                match self { $(Stage::$stage => concat!($($doc),+).trim_start(),)* }
            }
            fn sources(self) -> &'static [Stage] {
                match self { $(Stage::$stage => &[$($(Stage::$from),+)?],)* }
            }
        }

        /// A program at any stage and of any type. Cloning is cheap.
        #[derive(Clone)]
        #[non_exhaustive]
        pub enum Staged {
            $($(#[doc = $doc])+ $stage(AnyProgram<$language>),)*
            /// Typed assembly that has passed the verifier. Its stage is [`Stage::Tal`].
            Verified(Verified),
        }

        $(
            impl From<AnyProgram<$language>> for Staged {
                fn from(program: AnyProgram<$language>) -> Staged {
                    Staged::$stage(program)
                }
            }
            impl<T: Ty> From<Program<$language, T>> for Staged {
                fn from(program: Program<$language, T>) -> Staged {
                    Staged::$stage(program.hide())
                }
            }
        )*

        impl Staged {
            /// The stage that it is at.
            pub fn stage(&self) -> Stage {
                match self {
                    $(Staged::$stage(_) => Stage::$stage,)*
                    Staged::Verified(_) => Stage::Tal,
                }
            }
            /// Runs it on its stage's interpreter, with its output going to `out`.
            pub fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure> {
                Ok(self.interpret_located(options, out)?)
            }
            /// As [`interpret`](Self::interpret), and says where a failure happened.
            pub fn interpret_located(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Located> {
                match self {
                    $(Staged::$stage(program) => program.typed().interpret_located(options, out),)*
                    Staged::Verified(program) => program.interpret_located(options, out),
                }
            }
            /// Checks every typing rule and scope again, on the singletons.
            pub fn lint(&self) -> Result<(), LintError> {
                match self {
                    $(Staged::$stage(program) => program.typed().lint(),)*
                    Staged::Verified(_) => Ok(()),
                }
            }
        }

        impl fmt::Display for Staged {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                match self {
                    $(Staged::$stage(program) => program.typed().fmt(f),)*
                    Staged::Verified(program) => program.fmt(f),
                }
            }
        }
    };
}

stages! {
    /// System F.
    Sf "sf" (Sf);
    /// Call-by-push-value.
    Cbpv "cbpv" (Cbpv) after Sf;
    /// Call-by-push-value with closed thunks.
    Ccbpv "ccbpv" (Ccbpv) after Cbpv;
    /// Call-by-push-value in normal form, with join points.
    Ccnf "ccnf" (Ccnf) after Cbpv;
    /// Call-by-unboxed-value.
    Cbuv "cbuv" (Cbuv) after Cbpv;
    /// Call-by-name continuation-passing style.
    CbnCps "cbn-cps" (CbnCps) after Sf;
    /// Call-by-name, back in direct style.
    Direct "direct" (Direct) after CbnCps;
    /// Continuation-passing style.
    Cps "cps" (Cps) after Sf, Ccnf;
    /// Closed code and explicit closures.
    Closure "closure" (Closed) after Cps;
    /// All code at the top level.
    Hoisted "hoisted" (Hoisted) after Closure;
    /// Typed assembly.
    Tal "tal" (Tal) after Hoisted;
}

impl Stage {
    /// Whether some route takes a program from this stage to `goal`.
    pub fn leads_to(self, goal: Stage) -> bool {
        self == goal || goal.sources().iter().any(|&source| self.leads_to(source))
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl From<Verified> for Staged {
    fn from(program: Verified) -> Staged {
        Staged::Verified(program)
    }
}

impl fmt::Debug for Staged {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Staged").field("stage", &self.stage()).finish_non_exhaustive()
    }
}
