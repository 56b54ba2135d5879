//! What `.cbpv` adds to the grammar of `.sf`. Values and computations are parsed alike, and the
//! elaborator tells them apart.

use super::expr::{Head, Level};
use super::{DIALECT, Param, Parsed, Parser, is_keyword};
use crate::front::ast::{Ast, Expr, ExprId, Name, Pat, RecDef, Type, TypeId};
use crate::front::lexer::{Descent, Dialect, Tokens};
use crate::front::{Source, Span};

/// The words that are reserved besides those of `.sf`.
pub(crate) const KEYWORDS: &[&str] = &["F", "U", "as", "force", "return", "split", "thunk"];

#[rustfmt::skip]
static CBPV: Dialect = Dialect {
    is_keyword: |word| is_keyword(word) || KEYWORDS.contains(&word),
    symbols: &[
        "(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "=", "^", "->", "||", "|", "&&", "&", "<-", "<>",
        "<=", ">=", "<", ">", "+.", "-.", "*.", "/.", "+", "-", "*", "/", "%",
    ],
    synonyms: &[
        ("λ", "fun"), ("Λ", "fun"), ("∀", "forall"), ("∃", "exists"), ("μ", "mu"), ("µ", "mu"), ("→", "->"),
        ("×", "*"), ("⊗", "*"), ("←", "<-"),
    ],
    ..DIALECT
};

pub(crate) fn parse(source: &Source, ast: &mut Ast) -> Parsed<ExprId> {
    Parser { tokens: Tokens::new(source, &CBPV), ast, is_cbpv: true }.program()
}

impl Parser<'_> {
    /// `B & B`, which groups to the right.
    pub(super) fn with_type(&mut self) -> Parsed<TypeId> {
        let start = self.tokens.next.span;
        let left = self.type_chain("*", Type::Tuple, Self::type_atom)?;
        if !self.tokens.eat("&") {
            return Ok(left);
        }
        let right = self.nested(Self::with_type)?;
        Ok(self.type_node(start, Type::With(left, right)))
    }

    /// `U B` or `F A`.
    pub(super) fn shifted_type(&mut self) -> Parsed<TypeId> {
        let word = self.tokens.advance();
        let part = self.nested(Self::type_atom)?;
        Ok(self.type_node(word.span, if word.text == "U" { Type::Thunk(part) } else { Type::Returner(part) }))
    }

    /// `return v` or `thunk m`.
    pub(super) fn shift(&mut self) -> Parsed<Expr> {
        let word = self.tokens.advance().text;
        let operand = self.operators(Level::Or)?;
        Ok(if word == "return" { Expr::Return(operand) } else { Expr::Thunk(operand) })
    }

    /// `{m, n}`
    pub(super) fn pair(&mut self) -> Parsed<Expr> {
        self.between("{", "}", |p| {
            let first = p.expr()?;
            p.tokens.expect(",")?;
            Ok(Expr::Pair(first, p.expr()?))
        })
    }

    /// What follows `split`.
    pub(super) fn split(&mut self) -> Parsed<Head> {
        let tuple = self.expr()?;
        self.tokens.expect("as")?;
        let start = self.tokens.next.span;
        let fields = self.separated(",", Self::pattern)?;
        let pattern = self.ast.pat(self.tokens.since(start), Pat::Tuple(fields));
        Ok(Head::Let(pattern, self.around(tuple, Expr::Return)))
    }

    /// `<- m`, or `= v`, which is `<- return v`. With parameters, `= m` is the thunk of a function.
    pub(super) fn sequenced(&mut self, start: Span, params: &[Param], ty: Option<TypeId>) -> Parsed<ExprId> {
        if params.is_empty() && self.tokens.eat("<-") {
            let first = self.expr()?;
            return Ok(self.returning(first, ty));
        }
        if params.is_empty() && self.tokens.peek() != "=" {
            return Err(self.tokens.expected("`<-` and a computation, or `=` and a value"));
        }
        let value = self.definiens(start, params, ty)?;
        let value = if params.is_empty() { value } else { self.around(value, Expr::Thunk) };
        Ok(self.around(value, Expr::Return))
    }

    /// `m;` is `let () <- m in`.
    pub(super) fn statement(&mut self, first: ExprId) -> Head {
        let mut at = self.ast.at(self.ast.expr_span(first));
        let (nothing, unit) = (at.pat(Pat::Wild), at.unit_type());
        Head::Let(nothing, self.returning(first, Some(unit)))
    }

    /// `: U B = thunk m`, after the name of a recursive definition that has no parameters.
    pub(super) fn recursive_thunk(&mut self, name: Name, span: Span) -> Parsed<RecDef> {
        let ty = self.annotation()?;
        let ty = ty.ok_or_else(|| self.tokens.expected("parameters, or `:` and the type of the thunk"))?;
        Ok(RecDef { name, span, ty, value: self.definiens(span, &[], None)? })
    }

    /// The thunk of a recursive function.
    pub(super) fn suspended(&mut self, def: RecDef) -> RecDef {
        let ty = self.ast.ty(def.span, Type::Thunk(def.ty));
        RecDef { ty, value: self.around(def.value, Expr::Thunk), ..def }
    }

    /// `first`, which must return a `ty`.
    fn returning(&mut self, first: ExprId, ty: Option<TypeId>) -> ExprId {
        let ty = ty.map(|ty| self.ast.ty(self.ast.type_span(ty), Type::Returner(ty)));
        self.annotated(first, ty)
    }

    fn around(&mut self, inner: ExprId, outer: fn(ExprId) -> Expr) -> ExprId {
        self.ast.expr(self.ast.expr_span(inner), outer(inner))
    }
}
