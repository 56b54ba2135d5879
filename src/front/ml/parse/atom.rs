//! Names, phrases in brackets, and the fields and elements that are taken from them.

use super::Parser;
use super::expr::{is_indexing, is_prefix};
use crate::front::Span;
use crate::front::ml::lex::Kind;
use crate::front::ml::syntax::{Expr, ExprKind, Item, ModExprKind, ModPath, Path, Placed};
use crate::front::ml::{Result, unsupported};

impl<'a> Parser<'a> {
    /// An atom with any `.field`, `.(i)` and `.[i]`, and then `<- value` if it is `assignable`.
    pub(super) fn projections(&mut self, assignable: bool) -> Result<Expr<'a>> {
        let mut expr = self.atom()?;
        while self.is(".") || is_indexing(self.peek()) {
            let kind = self.projection(expr, assignable)?;
            expr = self.placed(expr.span, kind);
        }
        Ok(expr)
    }

    fn projection(&mut self, whole: Expr<'a>, assignable: bool) -> Result<ExprKind<'a>> {
        let assigned =
            |this: &mut Self| (assignable && this.is("<-")).then(|| this.after("<-", Self::expr)).transpose();
        let (mut dot, start, mut module) = (self.next().text, self.at, None);
        if dot == "." && self.peek().kind == Kind::Upper {
            module = Some(self.module_path(false)?);
            if is_indexing(self.peek()) { dot = self.next().text } else { self.at = start }
        }
        let (open, close, standard) = match self.peek().text {
            "(" => ("(", ")", "Array"),
            "[" => ("[", "]", "String"),
            "{" if dot == "." => return Err(unsupported(self.peek().span, "big arrays")),
            _ if dot != "." => ("{", "}", ""),
            _ => {
                let field = self.lower_path("a field's name")?;
                return Ok(match assigned(self)? {
                    Some(value) => ExprKind::SetField(self.one(whole), self.one(field), value),
                    None => ExprKind::Field(self.one(whole), self.one(field)),
                });
            }
        };
        self.expect(open)?;
        let (first, mut several) = (self.peek().span, "");
        let index = if dot == "." {
            let index = self.sequence()?;
            self.expect(close).map(|()| index)?
        } else {
            match self.until(close, Self::expr)? {
                &[index] => index,
                indices => {
                    several = ";..";
                    self.placed(first, ExprKind::Array(indices))
                }
            }
        };
        let mut args = vec![whole, index];
        args.extend(assigned(self)?);
        let (span, sets) = (self.since(whole.span), args.len() == 3);
        let function = if dot == "." {
            self.variable(Some(self.extend(None, standard)), if sets { "set" } else { "get" }, span)
        } else {
            let name = format!("{dot}{open}{several}{close}{}", if sets { "<-" } else { "" });
            self.variable(module, self.bump.alloc_str(&name), span)
        };
        Ok(self.call(function, &args))
    }

    pub(super) fn atom(&mut self) -> Result<Expr<'a>> {
        let token = self.peek();
        let parse = match (token.kind, token.text) {
            (Kind::Literal(literal), _) => {
                return Ok(Placed { kind: ExprKind::Literal(literal), span: self.next().span });
            }
            (Kind::Suffixed(number), _) => {
                return Ok(Placed { kind: ExprKind::Suffixed(number), span: self.next().span });
            }
            (Kind::Upper, _) | (_, "true" | "false") => Self::name,
            _ if self.at_value_name() || self.at_cons() => Self::name,
            (_, "(" | "begin") => Self::parenthesised,
            (_, "[" | "[|") => Self::collection,
            (_, "{") => Self::record,
            _ if is_prefix(token) => Self::prefixed,
            _ => return Err(self.expected("an expression")),
        };
        let kind = parse(self)?;
        Ok(self.placed(token.span, kind))
    }

    fn name(&mut self) -> Result<ExprKind<'a>> {
        let start = self.peek().span;
        let module = self.qualifier();
        if self.at_value_name() {
            let name = self.value_name()?;
            return Ok(self.variable(module, name, self.since(start)).kind);
        }
        if let Some(module) = module.filter(|_| self.at_local_open()) {
            let open = Item::Open(self.one(self.placed(start, ModExprKind::Path(module))));
            let inside = self.atom()?;
            return Ok(ExprKind::Block(self.many(&[open]), self.one(inside)));
        }
        Ok(ExprKind::Construct(self.constructor(module, start)?, None))
    }

    /// Whether what follows a qualifier is a phrase in brackets, rather than a name.
    pub(super) fn at_local_open(&self) -> bool {
        matches!(self.peek().text, "(" | "[" | "[|" | "{") && !self.at_cons()
    }

    /// The name of a constructor, after its qualifier.
    pub(super) fn constructor(
        &mut self,
        module: Option<&'a ModPath<'a>>,
        start: Span,
    ) -> Result<&'a Path<'a>> {
        if self.at_cons() {
            self.at += 3;
            return Ok(self.one(Path { module, name: "::", span: self.since(start) }));
        }
        let is_bool = self.is("true") || self.is("false");
        let name = if is_bool { self.next().text } else { self.word(Kind::Upper, "a name")? };
        Ok(self.one(Path { module, name, span: self.since(start) }))
    }

    fn prefixed(&mut self) -> Result<ExprKind<'a>> {
        let operator = self.next();
        let operand = self.nested(Self::atom)?;
        Ok(self.call(self.variable(None, operator.text, operator.span), &[operand]))
    }

    fn parenthesised(&mut self) -> Result<ExprKind<'a>> {
        let open = self.next();
        let close = if open.text == "(" { ")" } else { "end" };
        if self.eat(close) {
            return Ok(ExprKind::Construct(self.unqualified("()", self.since(open.span)), None));
        }
        self.refuse_package()?;
        let inside = self.sequence()?;
        let annotation = self.annotation()?;
        self.close(open, close)?;
        Ok(self.annotated(inside, annotation).kind)
    }

    fn collection(&mut self) -> Result<ExprKind<'a>> {
        let open = self.next();
        if open.text == "[|" {
            return Ok(ExprKind::Array(self.until("|]", Self::expr)?));
        }
        Ok(match self.until("]", Self::expr)? {
            [] => ExprKind::Construct(self.unqualified("[]", self.since(open.span)), None),
            items => ExprKind::List(items),
        })
    }

    fn record(&mut self) -> Result<ExprKind<'a>> {
        self.expect("{")?;
        let start = self.at;
        let at_field =
            self.lower_path("").is_ok() && matches!(self.peek().text, "=" | ";" | "}" | ":" | ":>");
        self.at = start;
        let mut base = None;
        if !at_field {
            let expr = self.nested(Self::simple)?;
            base = Some(self.one(expr));
            self.expect("with")?;
        }
        if self.is("}") {
            return Err(self.expected("a field's name"));
        }
        let fields = self.until("}", |this| {
            let field = this.lower_path("a field's name")?;
            let annotation = this.annotation()?;
            let value =
                if this.eat("=") { this.expr()? } else { *this.variable(None, field.name, field.span) };
            Ok((field, this.annotated(value, annotation)))
        })?;
        Ok(ExprKind::Record(base, fields))
    }
}
