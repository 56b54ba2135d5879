//! The TAL verifier. It shares no logic with the kernel or the passes, and trusts nothing in a module.
//!
//! `Δ` is the type variables in scope, `Γ` the registers' types, and `ρ` the block's return type, if
//! it has one. Types are equal up to the names of bound variables and beta-reduction, so each stands
//! for its normal form. Every type that is written must be *well formed*: its register files rise, and
//! it has a normal form, whose variables are bound in it or are in `Δ`.
//!
//! There are no kinds. Safety needs only that types with different outermost constructors are never
//! equal, and reduction is confluent without them. No value has the type `fun α. τ`, or `int[τ]`.
//!
//! ```text
//! module   the result type is closed; the first block is code(); every block is checked
//! import   "f"(τ) -> σ            names differ; τ and σ are int, float, string, or tuples, sums
//!                                 and arrays of such types
//! block    l: code[Δ](Γ) -> ρ     the variables of Δ differ; then each instruction updates Γ
//!
//! r : Γ(r)      l : its header      n : int, if n fits 63 bits      x : float      "s" : string
//! () : unit     v[τ] : code[β](Γ)[τ/α] -> ρ[τ/α], if v : code[α, β](Γ) -> ρ
//!
//! Γ ⊢ v ok  if  v : code(Γ') -> ρ',  Γ' ⊆ Γ,  and ρ' is absent or is ρ
//!
//! mov r, v               v : τ                                          r : τ
//! op[τ] r, v..           v.. : op's operands at τ                       r : op's result at τ
//! call_import r, "f", v  import "f"(τ) -> σ,  v : τ                     r : σ
//! mktuple r, <v..>       v.. : τ..                                      r : tuple(τ..)
//! ld r, v[i]             v : tuple(τ..)                                 r : τi
//! inj r, i, v as σ       σ = sum(τ..),  v : τi                          r : σ
//! fold r, v as σ         σ = mu α. τ,  v : τ[σ/α]                       r : σ
//! unfold r, v            v : σ = mu α. τ                                r : τ[σ/α]
//! pack r, [v, τ'] as σ   σ = exists α. τ,  v : τ[τ'/α]                  r : σ
//! unpack [β, r], v       v : exists α. τ,  β ∉ Δ                        r : τ[β/α], and β joins Δ
//! mkclosure r, c, e      c : τ, a code type,  e : σ, a tuple type       r : closure(τ, σ)
//! ldcode r, v            v : closure(τ, σ)                              r : τ
//! ldenv r, v             v : closure(τ, σ)                              r : σ
//! call r, v, v..         v : code(r..: τ..) -> σ,  v.. : τ..            r : σ
//! bnz n, v               n : int,  Γ ⊢ v ok
//!
//! jmp v                  Γ ⊢ v ok
//! case r, s, v..         s : sum(τ..),  and for each i,  vi is not r  and  Γ, r: τi ⊢ vi ok
//! ret v                  v : ρ
//! halt v                 v : the result type
//! ```
//!
//! `handlers` then checks that no handler outlives the call that installed it.

#![cfg_attr(not(feature = "native"), expect(dead_code, reason = "native code reads the types found"))]

mod error;
mod handlers;
mod imports;
mod rules;
mod show;
mod signature;
mod types;
mod written;

#[cfg(test)]
mod tests;

pub use error::{VerifyError, Violation};
pub(crate) use types::{Head, Registers, Ty};

use crate::backend::asm::Module;
use crate::backend::asm::syntax::Label;
use crate::runtime::{Layer, Shape};
use std::sync::Arc;

/// A module that has passed the verifier, which alone makes one. It is cheap to clone.
#[derive(Clone, Debug)]
pub struct Verified(Arc<Facts>);

#[derive(Debug)]
struct Facts {
    module: Module,
    heads: Vec<Head>,
    blocks: Vec<BlockTypes>,
    handlers: handlers::Handlers,
    result: Ty,
    imports: imports::Imports,
}

/// The types that the verifier found in a block.
#[derive(Debug)]
pub(crate) struct BlockTypes {
    pub entry: Registers,
    /// One for each instruction.
    pub body: Vec<InstrTypes>,
    /// In the order of `Exit::operands`.
    pub exit: Box<[Ty]>,
}

#[derive(Debug)]
pub(crate) struct InstrTypes {
    /// In the order of `Instr::operands`, each after its instantiation.
    pub operands: Box<[Ty]>,
    /// `unit` for `bnz`, which writes no register.
    pub result: Ty,
}

impl Module {
    /// Checks every rule of typed assembly. Only a module that passes can be run.
    pub fn verify(self) -> Result<Verified, VerifyError> {
        let (heads, blocks, result, imports) = rules::check(&self)?;
        let handlers = handlers::check(&self, &heads, &blocks)?;
        Ok(Verified(Arc::new(Facts { module: self, heads, blocks, handlers, result, imports })))
    }
}

impl Verified {
    /// The module that was verified.
    pub fn module(&self) -> &Module {
        &self.0.module
    }

    pub(crate) fn head(&self, ty: Ty) -> &Head {
        &self.0.heads[ty.index()]
    }

    pub(crate) fn block(&self, label: Label) -> &BlockTypes {
        &self.0.blocks[label.0 as usize]
    }

    /// That of the `catch` at this index of a block.
    pub(crate) fn handler(&self, label: Label, at: usize) -> &handlers::Handler {
        &self.0.handlers[&(label, at)]
    }

    pub(crate) fn has_handlers(&self) -> bool {
        !self.0.handlers.is_empty()
    }

    /// How to read what `halt` is given.
    pub(crate) fn shape(&self) -> Shape {
        self.shape_of(self.0.result)
    }

    pub(crate) fn shape_of(&self, ty: Ty) -> Shape {
        Shape::of(ty, |ty| match self.head(ty) {
            Head::Int => Layer::Int,
            Head::Float => Layer::Float,
            Head::Str => Layer::Str,
            Head::Bound(index) => Layer::Bound(*index),
            Head::Tuple(fields) => Layer::Tuple(fields.to_vec()),
            Head::Sum(summands) => Layer::Sum(summands.to_vec()),
            Head::Ref(ty) => Layer::Ref(*ty),
            Head::Array(ty) => Layer::Array(*ty),
            Head::Mu(body) => Layer::Mu(*body),
            Head::Code { .. } | Head::Closure(..) => Layer::Fun,
            Head::Exists(body) if matches!(self.head(*body), Head::Closure(..)) => Layer::Fun,
            Head::Exists(_) | Head::Free(_) | Head::Lam(_) | Head::App(..) => Layer::Pack,
        })
    }
}

static_assertions::assert_impl_all!(Verified: Send, Sync);
