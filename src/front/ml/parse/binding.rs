//! `let`, binding operators, and the parameters of functions.

use super::Parser;
use super::expr::is_binder;
use crate::front::Span;
use crate::front::ml::Result;
use crate::front::ml::lex::{Kind, Token};
use crate::front::ml::syntax::{Arm, Expr, ExprKind, Item, Label, Pat, PatKind, Placed, Type, TypeKind};

/// `: type`, `:> type`, both or neither.
pub(super) type Annotation<'a> = (Option<Type<'a>>, Option<Type<'a>>);

#[derive(Clone, Copy)]
enum Param<'a> {
    /// With any default.
    Value(Label<'a>, Option<&'a Expr<'a>>, Pat<'a>),
    Type(&'a str),
}

impl<'a> Parser<'a> {
    pub(super) fn annotation(&mut self) -> Result<Annotation<'a>> {
        let ty = self.eat(":").then(|| self.ty()).transpose()?;
        Ok((ty, self.eat(":>").then(|| self.ty()).transpose()?))
    }

    pub(super) fn annotated(&self, mut expr: Expr<'a>, (ty, target): Annotation<'a>) -> Expr<'a> {
        if let Some(ty) = ty {
            expr.kind = ExprKind::Annotated(self.one(expr), self.one(ty));
        }
        if let Some(target) = target {
            expr.kind = ExprKind::Coerced(self.one(expr), self.one(target));
        }
        expr
    }

    fn annotated_pattern(&self, pat: Pat<'a>, ty: Option<Type<'a>>) -> Pat<'a> {
        ty.map_or(pat, |ty| Placed { kind: PatKind::Annotated(self.one(pat), self.one(ty)), span: pat.span })
    }

    /// A `let`, up to any `in`.
    pub(super) fn let_item(&mut self) -> Result<Item<'a>> {
        self.expect("let")?;
        match self.peek().text {
            "open" => self.open(),
            "module" => self.module_item(),
            "exception" => self.exception(),
            _ => {
                Ok(Item::Let { recursive: self.eat("rec"), bindings: self.separated("and", Self::binding)? })
            }
        }
    }

    fn binding(&mut self) -> Result<(Pat<'a>, Expr<'a>)> {
        let pat = self.pattern()?;
        if matches!(pat.kind, PatKind::Var(_)) && self.at_parameter() {
            return Ok((pat, self.parameters("=")?));
        }
        let ty = self.eat(":").then(|| self.poly_type()).transpose()?;
        let target = self.eat(":>").then(|| self.ty()).transpose()?;
        self.expect("=")?;
        let mut value = self.sequence()?;
        if target.is_some() {
            return Ok((pat, self.annotated(value, (ty, target))));
        }
        if let Some(Type { kind: TypeKind::Abstracted(names, &body), .. }) = ty {
            value = self.annotated(value, (Some(body), None));
            names.iter().rev().for_each(|name| value.kind = ExprKind::NewType(name, self.one(value)));
        }
        Ok((self.annotated_pattern(pat, ty), value))
    }

    /// `let* p = a and* q = b in c` is `( let* ) (( and* ) a b) (fun (p, q) -> c)`.
    pub(super) fn binding_operator(&mut self) -> Result<ExprKind<'a>> {
        let operand = |this: &mut Self| {
            let Token { text, span, .. } = this.next();
            let (name, next) = (this.peek(), this.ahead(1));
            let (pat, value) = if name.kind == Kind::Lower && (next.text == "in" || is_binder(next, "and")) {
                (this.pattern()?, *this.variable(None, name.text, name.span))
            } else {
                this.binding()?
            };
            Ok((this.variable(None, text, span), pat, value))
        };
        let (binder, mut pat, mut value) = operand(self)?;
        while is_binder(self.peek(), "and") {
            let (pair, next_pat, next_value) = operand(self)?;
            pat = self.placed(pat.span, PatKind::Tuple(self.many(&[pat, next_pat])));
            value = self.placed(value.span, self.call(pair, &[value, next_value]));
        }
        let body = *self.after("in", Self::sequence)?;
        let function =
            self.placed(pat.span, ExprKind::Function(self.many(&[Arm { pat, guard: None, body }])));
        Ok(self.call(binder, &[value, function]))
    }

    fn at_parameter(&self) -> bool {
        self.at_simple_pattern() || self.at_label()
    }

    /// `parameter+ [: type] arrow body`, as nested functions.
    pub(super) fn parameters(&mut self, arrow: &str) -> Result<Expr<'a>> {
        let mut params: Vec<(Param<'a>, Span)> = Vec::new();
        while params.is_empty() || self.at_parameter() {
            let start = self.peek().span;
            if self.is("(") && self.ahead(1).text == "type" {
                self.at += 2;
                params.push((Param::Type(self.word(Kind::Lower, "a type's name")?), start));
                while !self.eat(")") {
                    params.push((Param::Type(self.word(Kind::Lower, "a type's name")?), start));
                }
            } else {
                params.push((self.parameter()?, start));
            }
        }
        let result = match arrow {
            "=" => self.annotation()?,
            _ => (self.eat(":").then(|| self.applied_type()).transpose()?, None),
        };
        let body = *self.after(arrow, Self::sequence)?;
        Ok(params.into_iter().rev().fold(self.annotated(body, result), |body, (param, start)| {
            let kind = match param {
                Param::Type(name) => ExprKind::NewType(name, self.one(body)),
                Param::Value(Label::None, _, pat) => {
                    ExprKind::Function(self.many(&[Arm { pat, guard: None, body }]))
                }
                Param::Value(label, default, pat) => {
                    ExprKind::LabelledFunction(label, default, self.one(Arm { pat, guard: None, body }))
                }
            };
            self.placed(start, kind)
        }))
    }

    fn parameter(&mut self) -> Result<Param<'a>> {
        if !self.at_label() {
            return Ok(Param::Value(Label::None, None, self.simple_pattern()?));
        }
        let Token { kind, text, .. } = self.next();
        let is_optional = text.starts_with('?');
        let label = if is_optional { Label::Optional } else { Label::Named };
        let written = (kind == Kind::Label).then(|| &text[1..text.len() - 1]);
        if let Some(name) = written.filter(|_| !is_optional || !self.is("(") || self.ahead(1).text == ")") {
            return Ok(Param::Value(label(name), None, self.simple_pattern()?));
        }
        let enclosed = self.eat("(");
        let (name, mut pat) = match (written, self.peek().span) {
            (Some(name), _) => (name, self.pattern()?),
            (None, span) => self
                .word(Kind::Lower, "a label")
                .map(|name| (name, Placed { kind: PatKind::Var(name), span }))?,
        };
        let mut default = None;
        if enclosed {
            let ty = self.eat(":").then(|| self.ty()).transpose()?;
            pat = self.annotated_pattern(pat, ty);
            default = (is_optional && self.is("=")).then(|| self.after("=", Self::sequence)).transpose()?;
            self.expect(")")?;
        }
        Ok(Param::Value(label(name), default, pat))
    }
}
