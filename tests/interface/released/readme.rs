use ferrotal::prelude::*;

/// Turns `let x = value in body` into `(fun x -> body) value`, and keeps everything else.
struct LetToCall;
impl Rewrite for LetToCall {
    fn define<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, value: Input<'s, Expr, A>, body: Input<'s, Expr, Bind<A, B>>) -> Term<'s, Expr, B> {
        let function = b.lambda(b.abs(body.rewrite(b, self)));
        b.app(function, value.rewrite(b, self)) // Swap these two, and rustc refuses it.
    }
}
