//! Patterns. From loose to tight: `as`, `|`, `,`, `::`, a constructor's argument.

use super::Parser;
use crate::front::Span;
use crate::front::ml::lex::{Kind, Token};
use crate::front::ml::syntax::{Literal, Pat, PatKind, Placed};
use crate::front::ml::{Result, unsupported};
use crate::runtime::scalar::wrap;

impl<'a> Parser<'a> {
    pub(super) fn pattern(&mut self) -> Result<Pat<'a>> {
        self.pattern_from(0)
    }

    fn pattern_from(&mut self, least: u8) -> Result<Pat<'a>> {
        self.nested(|this| {
            let mut left = this.applied_pattern()?;
            loop {
                let kind = match this.peek().text {
                    "as" if least == 0 => {
                        this.next();
                        PatKind::Alias(this.one(left), this.value_name()?)
                    }
                    "|" if least <= 1 => PatKind::Or(this.more_patterns(left, "|", 2)?),
                    "," if least <= 2 => PatKind::Tuple(this.more_patterns(left, ",", 3)?),
                    "::" => {
                        this.next();
                        let tail = this.pattern_from(3)?;
                        this.cons(left, tail).kind
                    }
                    _ => return Ok(left),
                };
                left = this.placed(left.span, kind);
            }
        })
    }

    fn more_patterns(&mut self, first: Pat<'a>, separator: &str, least: u8) -> Result<&'a [Pat<'a>]> {
        let mut pats = vec![first];
        while self.eat(separator) {
            pats.push(self.pattern_from(least)?);
        }
        Ok(self.many(&pats))
    }

    fn cons(&self, head: Pat<'a>, tail: Pat<'a>) -> Pat<'a> {
        let pair = self.placed(head.span, PatKind::Tuple(self.many(&[head, tail])));
        self.placed(head.span, PatKind::Construct(self.unqualified("::", pair.span), Some(self.one(pair))))
    }

    fn constant(&self, name: &'a str, start: Span) -> PatKind<'a> {
        PatKind::Construct(self.unqualified(name, self.since(start)), None)
    }

    fn applied_pattern(&mut self) -> Result<Pat<'a>> {
        if let Token { text: keyword @ ("lazy" | "exception"), span, .. } = self.peek() {
            self.next();
            let inner = self.nested(Self::applied_pattern)?;
            let wrap = if keyword == "lazy" { PatKind::Lazy } else { PatKind::Exception };
            return Ok(self.placed(span, wrap(self.one(inner))));
        }
        let bare = self.peek().kind == Kind::Upper || self.at_cons();
        let head = self.simple_pattern()?;
        match head.kind {
            PatKind::Construct(path, None) if bare && (self.at_simple_pattern() || self.is("lazy")) => {
                let arg = self.nested(Self::applied_pattern)?;
                Ok(self.placed(head.span, PatKind::Construct(path, Some(self.one(arg)))))
            }
            _ => Ok(head),
        }
    }

    pub(super) fn at_simple_pattern(&self) -> bool {
        matches!(self.peek().kind, Kind::Lower | Kind::Upper | Kind::Literal(_) | Kind::Suffixed(_))
            || matches!(self.peek().text, "_" | "(" | "[" | "[|" | "{" | "true" | "false" | "-" | "+")
    }

    pub(super) fn simple_pattern(&mut self) -> Result<Pat<'a>> {
        let token = self.peek();
        let kind = match (token.kind, token.text) {
            _ if self.at_value_name() => PatKind::Var(self.value_name()?),
            (Kind::Literal(_) | Kind::Suffixed(_), _) | (_, "-" | "+") => self.literal_pattern()?,
            _ if token.kind == Kind::Upper || matches!(token.text, "true" | "false") || self.at_cons() => {
                match self.qualifier() {
                    Some(module) if self.at_local_open() => {
                        let inside = self.nested(Self::simple_pattern)?;
                        PatKind::Open(module, self.one(inside))
                    }
                    module => PatKind::Construct(self.constructor(module, token.span)?, None),
                }
            }
            _ if self.eat("_") => PatKind::Any,
            _ if self.eat("(") => self.parenthesised_pattern(token.span)?,
            _ if self.eat("[|") => PatKind::Array(self.until("|]", Self::pattern)?),
            _ if self.eat("[") => {
                let items = self.until("]", Self::pattern)?;
                let nil = self.placed(token.span, self.constant("[]", token.span));
                items.iter().rev().fold(nil, |tail, &head| self.cons(head, tail)).kind
            }
            _ if self.eat("{") => self.record_pattern()?,
            _ => return Err(self.expected("a pattern")),
        };
        Ok(self.placed(token.span, kind))
    }

    fn literal_pattern(&mut self) -> Result<PatKind<'a>> {
        let negative = self.eat("-");
        let signed = negative || self.eat("+");
        let literal = match self.peek().kind {
            Kind::Suffixed(number) => {
                self.next();
                return Ok(PatKind::Suffixed(if negative { number.negated() } else { number }));
            }
            Kind::Literal(Literal::Int(n)) if negative => Literal::Int(wrap(-n)),
            Kind::Literal(Literal::Float(x)) if negative => Literal::Float(-x),
            Kind::Literal(number @ (Literal::Int(_) | Literal::Float(_))) => number,
            Kind::Literal(literal) if !signed => literal,
            _ => return Err(self.expected("a number")),
        };
        self.next();
        if !self.is("..") {
            return Ok(PatKind::Literal(literal));
        }
        let dots = self.next().span;
        match (literal, self.next().kind) {
            (Literal::Char(a), Kind::Literal(Literal::Char(b))) => Ok(PatKind::Range(a.min(b), a.max(b))),
            _ => Err(unsupported(dots, "ranges of anything but characters")),
        }
    }

    fn parenthesised_pattern(&mut self, open: Span) -> Result<PatKind<'a>> {
        if self.eat(")") {
            return Ok(self.constant("()", open));
        }
        if self.is("type") {
            return Err(unsupported(self.peek().span, "generalised algebraic data types (GADTs)"));
        }
        self.refuse_package()?;
        let inside = self.pattern()?;
        let ty = self.eat(":").then(|| self.ty()).transpose()?;
        self.expect(")")?;
        Ok(ty.map_or(inside.kind, |ty| PatKind::Annotated(self.one(inside), self.one(ty))))
    }

    fn record_pattern(&mut self) -> Result<PatKind<'a>> {
        if self.is("}") || self.is("_") {
            return Err(self.expected("a field's name"));
        }
        let fields = self.until("}", |this| {
            if this.eat("_") {
                return Ok(None);
            }
            let field = this.lower_path("a field's name")?;
            let ty = this.eat(":").then(|| this.ty()).transpose()?;
            let pun = Placed { kind: PatKind::Var(field.name), span: field.span };
            let mut pat = if this.eat("=") { this.pattern()? } else { pun };
            if let Some(ty) = ty {
                pat.kind = PatKind::Annotated(this.one(pat), this.one(ty));
            }
            Ok(Some((field, pat)))
        })?;
        Ok(PatKind::Record(self.many(&fields.iter().copied().flatten().collect::<Vec<_>>())))
    }
}
