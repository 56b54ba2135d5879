//! Types and their declarations.

use super::Parser;
use crate::front::Problem;
use crate::front::ml::lex::Kind;
use crate::front::ml::syntax::{CtorDef, FieldDef, Item, Type, TypeBody, TypeDef, TypeKind};
use crate::front::ml::{Result, unsupported};

impl<'a> Parser<'a> {
    pub(super) fn ty(&mut self) -> Result<Type<'a>> {
        self.nested(|this| {
            if this.peek().kind == Kind::Lower && this.ahead(1).text == ":" {
                return Err(unsupported(this.peek().span, "labelled and optional arguments"));
            }
            let from = match this.separated("*", Self::applied_type)? {
                &[only] => only,
                parts => this.placed(parts[0].span, TypeKind::Tuple(parts)),
            };
            if this.is("as") {
                return Err(unsupported(this.peek().span, "aliases in types (`as 'a`)"));
            }
            if !this.eat("->") {
                return Ok(from);
            }
            let to = this.ty()?;
            Ok(this.placed(from.span, TypeKind::Arrow(this.one(from), this.one(to))))
        })
    }

    /// An atom and the constructors applied to it, as in `(int, 'a) result list`.
    pub(super) fn applied_type(&mut self) -> Result<Type<'a>> {
        let start = self.peek().span;
        let at_name = |this: &Self| matches!(this.peek().kind, Kind::Lower | Kind::Upper);
        let mut args = match self.peek().text {
            "'" => {
                let name = self.type_variable()?;
                if self.is(".") || self.is("'") {
                    return Err(unsupported(self.since(start), "explicitly polymorphic types (`'a. ..`)"));
                }
                self.many(&[self.placed(start, TypeKind::Var(name))])
            }
            "type" => return Err(unsupported(start, "locally abstract types")),
            "[" => return Err(unsupported(start, "polymorphic variants")),
            "<" => return Err(unsupported(start, "objects and classes")),
            "{" => return Err(unsupported(start, "inline records")),
            _ if self.eat("_") => self.many(&[self.placed(start, TypeKind::Any)]),
            _ if self.eat("(") => {
                let args = self.separated(",", Self::ty)?;
                self.expect(")")?;
                args
            }
            _ if at_name(self) => &[],
            _ => return Err(self.expected("a type")),
        };
        while at_name(self) || args.len() != 1 {
            let path = self.lower_path("a type's name")?;
            args = self.many(&[self.placed(start, TypeKind::Named(self.one(path), args))]);
        }
        Ok(args[0])
    }

    fn type_variable(&mut self) -> Result<&'a str> {
        self.expect("'")?;
        let kind = if self.peek().kind == Kind::Upper { Kind::Upper } else { Kind::Lower };
        let span = self.peek().span;
        let name = self.word(kind, "a type variable's name")?;
        if name.starts_with('_') {
            return Err(Problem::error(span, "a type variable's name may not start with `_`"));
        }
        Ok(name)
    }

    pub(super) fn type_item(&mut self) -> Result<Item<'a>> {
        self.expect("type")?;
        Ok(Item::Types(self.separated("and", Self::type_def)?))
    }

    fn type_parameter(&mut self) -> Result<&'a str> {
        // Variance is inferred.
        let _ = self.eat("+") || self.eat("-");
        if self.eat("_") { Ok("_") } else { self.type_variable() }
    }

    fn type_def(&mut self) -> Result<TypeDef<'a>> {
        let params = if self.eat("(") {
            let params = self.separated(",", Self::type_parameter)?;
            self.expect(")")?;
            params
        } else if matches!(self.peek().text, "'" | "_" | "+" | "-") {
            let param = self.type_parameter()?;
            self.many(&[param])
        } else {
            &[]
        };
        let span = self.peek().span;
        let name = self.word(Kind::Lower, "a type's name")?;
        let defined = self.eat("=");
        let private = self.in_prelude && self.eat("private");
        let body = if defined { self.type_body()? } else { TypeBody::Abstract };
        if self.is("=") {
            return Err(unsupported(self.peek().span, "re-exported type definitions"));
        }
        Ok(TypeDef { name, span, params, private, body })
    }

    fn type_body(&mut self) -> Result<TypeBody<'a>> {
        if self.is("|") && matches!(self.ahead(1).text, "" | ";;" | "let" | "type" | "and") {
            return Err(unsupported(self.peek().span, "empty variants"));
        }
        let named = self.peek().kind == Kind::Upper && self.ahead(1).text != ".";
        if self.eat("|") || named || self.at_built_in_constructor() {
            return Ok(TypeBody::Variant(self.separated("|", Self::ctor_def)?));
        }
        if !self.eat("{") {
            return Ok(TypeBody::Alias(self.ty()?));
        }
        if self.is("}") {
            return Err(self.expected("a field's name"));
        }
        Ok(TypeBody::Record(self.until("}", |this| {
            let mutable = this.eat("mutable");
            let span = this.peek().span;
            let name = this.word(Kind::Lower, "a field's name")?;
            this.expect(":")?;
            Ok(FieldDef { name, span, mutable, ty: this.ty()? })
        })?))
    }

    fn at_built_in_constructor(&self) -> bool {
        let pair = (self.peek().text, self.ahead(1).text);
        self.at_cons() || matches!(pair, ("true" | "false", _) | ("(", ")") | ("[", "]"))
    }

    fn ctor_def(&mut self) -> Result<CtorDef<'a>> {
        let span = self.peek().span;
        let name = match self.peek().text {
            "false" | "true" | "::" if self.in_prelude => self.next().text,
            open @ ("(" | "[") if self.in_prelude => {
                self.at += 2;
                if open == "(" { "()" } else { "[]" }
            }
            _ if self.at_built_in_constructor() => {
                return Err(unsupported(span, "new meanings of `[]`, `(::)`, `()`, `true` and `false`"));
            }
            _ => self.word(Kind::Upper, "a constructor's name")?,
        };
        if self.is(":") {
            return Err(unsupported(span, "generalised algebraic data types (GADTs)"));
        }
        let args = if self.eat("of") { self.separated("*", Self::applied_type)? } else { &[] };
        Ok(CtorDef { name, span, args })
    }

    pub(super) fn exception(&mut self) -> Result<Item<'a>> {
        self.expect("exception")?;
        let def = self.ctor_def()?;
        if self.is("=") {
            return Err(unsupported(self.peek().span, "renamed exceptions"));
        }
        Ok(Item::Exception(self.one(def)))
    }
}
