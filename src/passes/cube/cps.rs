//! The call-by-name CPS translation, with every administrative redex left in.
//!
//! ```text
//! ⟨x⟩     = λk. x k
//! ⟨λx. O⟩ = λk. k (λx. ⟨O⟩)        ⟨O O'⟩ = λk. ⟨O⟩ (λy. y ⟨O'⟩ k)
//! ⟨λα. O⟩ = λk. k (λα. ⟨O⟩)        ⟨O C⟩  = λk. ⟨O⟩ (λy. y ⟨C⟩ k)
//!
//! ⟨Πx:C. D⟩ = Πx:¬¬⟨C⟩. ¬¬⟨D⟩      ⟨Πα:K. C⟩  = Πα:⟨K⟩. ¬¬⟨C⟩      ⟨λx:C. D⟩ = λx:¬¬⟨C⟩. ⟨D⟩
//! ⟨Πx:C. K⟩ = Πx:¬¬⟨C⟩. ⟨K⟩        ⟨Πα:K. K'⟩ = Πα:⟨K⟩. ⟨K'⟩       ⟨*⟩ = *
//! ```
//!
//! The language implies its negations, so constructors and kinds are taken part by part.

use crate::cube::*;

/// Converts to continuation-passing style. From `Γ ⊢ O : C` it gives `⟨Γ⟩ ⊢ ⟨O⟩ : ¬¬⟨C⟩`, and from
/// `Γ ⊢ C : K` it gives `⟨Γ⟩ ⊢ ⟨C⟩ : ⟨K⟩`.
///
/// # Errors
///
/// At a limit.
pub fn cps(program: &Program<Cube>) -> Result<Program<Cps>, Error> {
    program.translate(&ToCps)
}

struct ToCps;
type In<'s> = Input<'s, Object, Cube, Cps>;

impl Translate for ToCps {
    type From = Cube;
    type To = Cps;

    /// The `A` of `⟨O⟩ = λk. A`.
    fn operand<'s>(&self, b: &Scope<'s, Cps>, o: In<'s>) -> Piece<'s, Answer> {
        o.matching(|view| match view {
            ObjectView::Var(x) => b.run(x, b.k()),
            ObjectView::Lambda(body) => b.give(b.k(), self.abstraction(b, body, Self::operand)),
            ObjectView::App(f, n) => b.run(self.object(b, f), b.push(self.argument(b, n), b.k())),
        })
    }

    fn object<'s>(&self, b: &Scope<'s, Cps>, o: In<'s>) -> Piece<'s, Computation> {
        b.suspend(self.operand(b, o))
    }
}
