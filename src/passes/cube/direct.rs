//! The direct-style translation. A continuation becomes an evaluation context, so it takes any term
//! of the language, and not only the image of the CPS translation.
//!
//! ```text
//! ⟩λk. A⟨ = ⟩A⟨        ⟩K V⟨ = ⟩K⟨[⟩V⟨]        ⟩k⟨         = [·]
//! ⟩V N⟨   = ⟩V⟨ ⟩N⟨    ⟩M K⟨ = ⟩K⟨[⟩M⟨]        ⟩λy. y N K⟨ = ⟩K⟨[[·] ⟩N⟨]
//! ```

use crate::cube::*;

/// Converts back to direct style. From `Γ ⊢ M : ¬¬C` it gives `⟩Γ⟨ ⊢ ⟩M⟨ : ⟩C⟨`.
///
/// # Errors
///
/// At a limit.
pub fn direct_style(program: &Program<Cps>) -> Result<Program<Cube>, Error> {
    program.translate(&ToDirect)
}

struct ToDirect;
type In<'s, S> = Input<'s, S, Cps, Cube>;

impl Translate for ToDirect {
    type From = Cps;
    type To = Cube;

    fn operand<'s>(&self, b: &Scope<'s, Cube>, a: In<'s, Answer>) -> Piece<'s, Object> {
        a.matching(|view| match view {
            AnswerView::Give(k, v) => self.plug(b, k, self.value(b, v)),
            AnswerView::Run(m, k) => self.plug(b, k, self.object(b, m)),
        })
    }

    fn object<'s>(&self, b: &Scope<'s, Cube>, m: In<'s, Computation>) -> Piece<'s, Object> {
        m.matching(|view| match view {
            ComputationView::Var(x) => x,
            ComputationView::Suspend(a) => self.operand(b, a),
            ComputationView::Call(v, n) => b.app(self.value(b, v), self.argument(b, n)),
        })
    }
}

impl ToDirect {
    fn value<'s>(&self, b: &Scope<'s, Cube>, v: In<'s, Value>) -> Piece<'s, Object> {
        b.lambda(self.abstraction(b, v, Self::operand))
    }

    /// `⟩K⟨[hole]`
    fn plug<'s>(
        &self,
        b: &Scope<'s, Cube>,
        k: In<'s, Continuation>,
        hole: Piece<'s, Object>,
    ) -> Piece<'s, Object> {
        k.matching(|view| match view {
            ContinuationView::K => hole,
            ContinuationView::Push(n, k) => self.plug(b, k, b.app(hole, self.argument(b, n))),
        })
    }
}
