//! The typing rules of `All` and `Some`, each with its translation.

use super::syntax::TermId;
use super::types::{Node, Ty};
use super::{Access, Checked, Translator};
use crate::front::ast::{Binder, Expr, ExprId, KindId, Name, PatId, TypeParam};
use crate::front::{Problem, Span};

impl Translator<'_> {
    /// The kind of the variable of `ty`, which must be of this binder, and its body.
    pub(super) fn body(&mut self, binder: Binder, ty: Ty, span: Span) -> Checked<(KindId, Ty)> {
        match (self.types.head(ty), binder) {
            (Node::Bind(found, _, kind, body), _) if found == binder => Ok((kind, body)),
            (_, Binder::Forall) => Err(self.misfit(span, "a universal type", ty)),
            (_, Binder::Exists) => Err(self.misfit(span, "an existential type", ty)),
            (_, Binder::Lambda) => Err(self.misfit(span, "a type operator", ty)),
            (_, Binder::Mu) => Err(self.misfit(span, "a recursive type", ty)),
        }
    }

    pub(super) fn abstraction(&mut self, var: Name, kind: KindId, body: TermId) -> Checked<(Expr, Ty)> {
        self.kinds.insert(var, kind);
        let (mut body, ty) = self.term(body)?;
        if self.encoding.printers {
            let (name, ty) = (self.printers_of(var), self.printers_type(var, kind));
            body = self.at().fun(name, ty, body);
        }
        let ty = self.types.close(ty, var);
        let ty = self.types.make(Node::Bind(Binder::Forall, Some(var), kind, ty));
        Ok((Expr::TyFun(TypeParam { name: var, kind }, body), ty))
    }

    pub(super) fn instantiation(&mut self, term: TermId, argument: Ty) -> Checked<(Expr, Ty)> {
        let (function, ty) = self.term(term)?;
        let (kind, body) = self.body(Binder::Forall, ty, self.place(term))?;
        self.of_kind(argument, kind)?;
        let mut expr = Expr::TyApp(function, self.lower(argument));
        if self.encoding.printers {
            expr = Expr::App(self.at().expr(expr), self.printers_for(argument, kind)?);
        }
        Ok((expr, self.types.open(body, argument)))
    }

    pub(super) fn pack(&mut self, hidden: Ty, contents: TermId, ty: Ty) -> Checked<(Expr, Ty)> {
        let (kind, body) = self.body(Binder::Exists, ty, self.span)?;
        self.of_kind(hidden, kind)?;
        let expected = self.types.open(body, hidden);
        let mut contents = self.against(contents, expected)?;
        if self.encoding.printers {
            let pair = Expr::Tuple(vec![self.printers_for(hidden, kind)?, contents]);
            contents = self.at().expr(pair);
        }
        Ok((Expr::Pack(self.lower(hidden), self.lower(ty), contents), ty))
    }

    /// A package, the pattern that takes it apart, and the type of `name`.
    pub(super) fn open_package(
        &mut self,
        var: Name,
        name: Name,
        term: TermId,
    ) -> Checked<(ExprId, PatId, Ty)> {
        let (package, ty) = self.term(term)?;
        let (kind, body) = self.body(Binder::Exists, ty, self.place(term))?;
        self.kinds.insert(var, kind);
        let hidden = self.types.make(Node::Var(var));
        Ok((package, self.contents_pattern(var, name), self.types.open(body, hidden)))
    }

    pub(super) fn unpack(
        &mut self,
        var: Name,
        name: Name,
        package: TermId,
        body: TermId,
    ) -> Checked<(Expr, Ty)> {
        let (package, pattern, ty) = self.open_package(var, name, package)?;
        let (expr, written) = self.with(name, ty, Access::Direct, body)?;
        // An operator may drop the hidden type.
        let is_plain = self.types.close(written, var) == written;
        let result = if is_plain { written } else { self.types.canonical(written) };
        if self.types.close(result, var) != result {
            let message = format!("the hidden type `{}` escapes from its `let`", &self.ast[var]);
            let note = format!("this has type `{}`", self.brief(written));
            return Err(Problem::error(self.place(body), message).note(note));
        }
        Ok((Expr::Unpack(var, pattern, package, expr), result))
    }
}
