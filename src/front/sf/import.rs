//! `import name : type in`. The word is not reserved, so `(import f : int)` is still a call.

use super::expr::Head;
use super::{Parsed, Parser};
use crate::front::ast::{Expr, Pat};
use crate::front::lexer::Kind;

impl Parser<'_> {
    /// Looks as far as the end of the type, and comes back.
    pub(super) fn is_at_import(&mut self) -> bool {
        let next = self.tokens.next;
        if self.is_cbpv || next.kind != Kind::Name || next.text != "import" {
            return false;
        }
        let start = self.tokens.clone();
        self.tokens.advance();
        let is_named = self.tokens.advance().kind == Kind::Name && self.tokens.eat(":");
        let is_import = is_named && !(self.ty().is_ok() && matches!(self.tokens.peek(), ")" | ","));
        self.tokens = start;
        is_import
    }

    pub(super) fn import(&mut self) -> Parsed<Option<Head>> {
        if !self.is_at_import() {
            return Ok(None);
        }
        let (opener, span, name) = (self.tokens.advance(), self.tokens.next.span, self.name()?);
        self.tokens.expect(":")?;
        let ty = self.ty()?;
        let value = self.ast.expr(self.tokens.since(span), Expr::Import(name, ty));
        self.tokens.close("in", opener)?;
        Ok(Some(Head::Let(self.ast.pat(span, Pat::Var(name)), value)))
    }
}
