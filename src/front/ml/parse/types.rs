//! Types and their declarations.

use super::Parser;
use crate::front::Problem;
use crate::front::ml::lex::Kind;
use crate::front::ml::syntax::{
    CtorArgs, CtorDef, FieldDef, Item, Label, Path, Type, TypeBody, TypeDef, TypeKind, TypeParam,
};
use crate::front::ml::{Result, unsupported};

impl<'a> Parser<'a> {
    pub(super) fn ty(&mut self) -> Result<Type<'a>> {
        let mut ty = self.arrow_type()?;
        while self.eat("as") {
            let name = self.type_variable()?;
            ty = self.placed(ty.span, TypeKind::Alias(self.one(ty), name));
        }
        Ok(ty)
    }

    /// A type that may start with `'a 'b.` or `type a b.`.
    pub(super) fn poly_type(&mut self) -> Result<Type<'a>> {
        let (start, first, mut names) = (self.at, self.peek().span, Vec::new());
        let is_abstracted = self.eat("type");
        while is_abstracted && !self.is(".") {
            names.push(self.word(Kind::Lower, "a type's name")?);
        }
        while self.is("'") {
            names.push(self.type_variable()?);
        }
        if names.is_empty() || !self.eat(".") {
            self.at = start;
            return self.ty();
        }
        let (body, make) = (self.ty()?, if is_abstracted { TypeKind::Abstracted } else { TypeKind::Poly });
        Ok(self.placed(first, make(self.many(&names), self.one(body))))
    }

    fn type_label(&mut self) -> Label<'a> {
        let text = self.peek().text;
        let (label, length) = match (self.peek().kind, self.ahead(1).text, self.ahead(2).text) {
            (Kind::Label, ..) if text.starts_with('?') => (Label::Optional(&text[1..text.len() - 1]), 1),
            (Kind::Lower, ":", _) => (Label::Named(text), 2),
            (_, name, ":") if text == "?" => (Label::Optional(name), 3),
            _ => (Label::None, 0),
        };
        self.at += length;
        label
    }

    fn arrow_type(&mut self) -> Result<Type<'a>> {
        self.nested(|this| {
            let (start, label) = (this.peek().span, this.type_label());
            let from = match this.separated("*", Self::applied_type)? {
                &[only] => only,
                parts => this.placed(parts[0].span, TypeKind::Tuple(parts)),
            };
            if label == Label::None && !this.is("->") {
                return Ok(from);
            }
            this.expect("->")?;
            let to = this.arrow_type()?;
            Ok(this.placed(start, TypeKind::Arrow(label, this.one(from), this.one(to))))
        })
    }

    /// An atom and the constructors applied to it, as in `(int, 'a) result list`.
    pub(super) fn applied_type(&mut self) -> Result<Type<'a>> {
        let start = self.peek().span;
        let at_name = |this: &Self| matches!(this.peek().kind, Kind::Lower | Kind::Upper);
        let mut args = match self.peek().text {
            "'" => {
                let name = self.type_variable()?;
                self.many(&[self.placed(start, TypeKind::Var(name))])
            }
            "[" => return Err(unsupported(start, "polymorphic variants")),
            "<" | "<>" | "<..>" => return Err(unsupported(start, "objects and classes")),
            _ if self.eat("_") => self.many(&[self.placed(start, TypeKind::Any)]),
            _ if self.eat("(") => {
                self.refuse_package()?;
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

    /// A group of declarations, and whether they are written with `:=`.
    pub(super) fn type_item(&mut self) -> Result<(Item<'a>, bool)> {
        let mut keyword = self.next().span;
        let (mut recursive, mut defs, mut substitutes) = (!self.eat("nonrec"), Vec::new(), false);
        while defs.is_empty() || self.eat("and") {
            let (params, path) = self.type_head()?;
            if self.is("+=") {
                if path.name != "exn" {
                    return Err(unsupported(self.peek().span, "extensible variants other than `exn`"));
                }
                self.next();
                let _ = (self.eat("private"), self.eat("|"));
                return Ok((Item::Exceptions(self.separated("|", Self::exception_def)?), false));
            }
            if path.module.is_some() {
                return Err(self.expected("`+=`"));
            }
            substitutes |= self.is(":=");
            recursive &= !substitutes;
            defs.push(self.type_def(params, Path { span: keyword.to(path.span), ..path })?);
            keyword = self.peek().span;
        }
        Ok((Item::Types { recursive, defs: self.many(&defs) }, substitutes))
    }

    fn type_parameter(&mut self) -> Result<TypeParam<'a>> {
        let mut covariant = false;
        while matches!(self.peek().text, "+" | "-" | "!" | "+!" | "-!" | "!+" | "!-") {
            covariant |= self.next().text.contains('+');
        }
        Ok(TypeParam { name: if self.eat("_") { "_" } else { self.type_variable()? }, covariant })
    }

    /// A declaration's parameters and name.
    pub(super) fn type_head(&mut self) -> Result<(&'a [TypeParam<'a>], Path<'a>)> {
        let params = if self.eat("(") {
            let params = self.separated(",", Self::type_parameter)?;
            self.expect(")")?;
            params
        } else if self.peek().text.starts_with(['\'', '+', '-', '!']) || self.is("_") {
            let param = self.type_parameter()?;
            self.many(&[param])
        } else {
            &[]
        };
        Ok((params, self.lower_path("a type's name")?))
    }

    fn type_def(&mut self, params: &'a [TypeParam<'a>], path: Path<'a>) -> Result<TypeDef<'a>> {
        let Path { name, span, .. } = path;
        let mut def =
            TypeDef { name, span, params, private: false, manifest: None, body: TypeBody::Abstract };
        if !self.eat("=") && !self.eat(":=") {
            return Ok(def);
        }
        def.private = self.eat("private");
        if !self.at_representation() {
            def.manifest = Some(self.ty()?);
            if !self.eat("=") {
                return Ok(def);
            }
            def.private |= self.eat("private");
        }
        def.body = match self.peek().text {
            ".." => return Err(unsupported(self.peek().span, "extensible variants other than `exn`")),
            "{" => TypeBody::Record(self.field_defs()?),
            _ if self.eat("|") && !self.at_constructor() => TypeBody::Variant(&[]),
            _ => TypeBody::Variant(self.separated("|", Self::ctor_def)?),
        };
        Ok(def)
    }

    /// A declaration's right side that is only a type, as after `with type t`.
    pub(super) fn type_equation(
        &mut self,
        params: &'a [TypeParam<'a>],
        path: Path<'a>,
    ) -> Result<TypeDef<'a>> {
        let (Path { name, span, .. }, private) = (path, self.eat("private"));
        Ok(TypeDef { name, span, params, private, manifest: Some(self.ty()?), body: TypeBody::Abstract })
    }

    fn at_representation(&self) -> bool {
        matches!(self.peek().text, "|" | "{" | "..") || self.at_constructor()
    }

    fn at_constructor(&self) -> bool {
        let pair = (self.peek().text, self.ahead(1).text);
        self.peek().kind == Kind::Upper && !matches!(pair.1, "." | "(")
            || self.at_cons()
            || matches!(pair, ("true" | "false", _) | ("(", ")") | ("[", "]"))
    }

    fn field_defs(&mut self) -> Result<&'a [FieldDef<'a>]> {
        self.expect("{")?;
        if self.is("}") {
            return Err(self.expected("a field's name"));
        }
        self.until("}", |this| {
            let mutable = this.eat("mutable");
            let span = this.peek().span;
            let name = this.word(Kind::Lower, "a field's name")?;
            this.expect(":")?;
            Ok(FieldDef { name, span, mutable, ty: this.poly_type()? })
        })
    }

    fn ctor_def(&mut self) -> Result<CtorDef<'a>> {
        let span = self.peek().span;
        let name = match (self.peek().text, self.ahead(1).text) {
            pair @ (("(", ")") | ("[", "]")) => {
                self.at += 2;
                if pair.0 == "(" { "()" } else { "[]" }
            }
            _ if self.at_constructor() => self.constructor(None, span)?.name,
            _ => return Err(self.expected("a constructor's name")),
        };
        if self.is(":") {
            return Err(unsupported(span, "generalised algebraic data types (GADTs)"));
        }
        let args = match self.eat("of") {
            true if self.is("{") => CtorArgs::Record(self.field_defs()?),
            true => CtorArgs::Tuple(self.separated("*", Self::applied_type)?),
            false => CtorArgs::Tuple(&[]),
        };
        Ok(CtorDef { name, span, args })
    }

    fn exception_def(&mut self) -> Result<CtorDef<'a>> {
        let mut def = self.ctor_def()?;
        if matches!(def.args, CtorArgs::Tuple([])) && self.eat("=") {
            let (start, module) = (self.peek().span, self.qualifier());
            def.args = CtorArgs::Same(self.constructor(module, start)?);
        }
        Ok(def)
    }

    pub(super) fn exception(&mut self) -> Result<Item<'a>> {
        self.expect("exception")?;
        let def = self.exception_def()?;
        Ok(Item::Exceptions(self.many(&[def])))
    }
}
