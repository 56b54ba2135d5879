//! Structures, signatures and functors.

use super::Parser;
use crate::front::Span;
use crate::front::ml::lex::Kind;
use crate::front::ml::syntax::{
    Constraint, Equal, Item, Literal, ModExpr, ModExprKind, ModPath, ModType, ModTypeKind, Parameter, Path,
    Placed, Spec,
};
use crate::front::ml::{Result, unsupported};

impl<'a> Parser<'a> {
    fn at_end(&self) -> bool {
        self.peek().kind == Kind::End || self.is("end")
    }

    /// Call this just inside a `(`.
    pub(super) fn refuse_package(&self) -> Result<()> {
        if self.is("module") || self.is("val") {
            return Err(unsupported(self.peek().span, "first-class modules"));
        }
        Ok(())
    }

    pub(super) fn items(&mut self) -> Result<&'a [Item<'a>]> {
        let mut items = Vec::new();
        // An expression may start a structure or follow `;;`.
        let mut separated = true;
        while !self.at_end() {
            if self.eat(";;") {
                separated = true;
                continue;
            }
            let start = self.peek().span;
            items.push(match self.peek().text {
                "let" => {
                    let item = self.let_item()?;
                    if self.is("in") && !separated {
                        let problem = self.expected("a definition");
                        return Err(problem.note("put `;;` before a `let .. in` at the top level"));
                    }
                    if self.is("in") || !matches!(item, Item::Let { .. }) {
                        self.expect("in")?;
                        Item::Do(self.block(start, vec![item])?)
                    } else {
                        item
                    }
                }
                "open" => self.open()?,
                "include" => Item::Include(self.after_keyword(Self::module_expr)?),
                "type" => self.type_item()?.0,
                "exception" => self.exception()?,
                "external" => self.external()?,
                "module" if self.ahead(1).text == "type" => self.module_type_item()?,
                "module" => self.module_item()?,
                _ if separated && self.at_expr() => Item::Do(self.sequence()?),
                _ => {
                    return Err(self.expected(if separated {
                        "a definition"
                    } else {
                        "a definition or `;;`"
                    }));
                }
            });
            separated = false;
        }
        Ok(self.many(&items))
    }

    pub(super) fn specs(&mut self) -> Result<&'a [Spec<'a>]> {
        let mut specs = Vec::new();
        while !self.at_end() {
            specs.push(match self.peek().text {
                ";;" => {
                    self.next();
                    continue;
                }
                "val" => {
                    self.next();
                    let name = self.value_name()?;
                    self.expect(":")?;
                    let ty = self.ty()?;
                    Spec::Value(name, self.one(ty))
                }
                "external" => match self.external()? {
                    Item::External(name, ty, _) => Spec::Value(name, ty),
                    item => Spec::Item(item),
                },
                "open" => Spec::Item(self.open()?),
                "include" => Spec::Include(self.after_keyword(Self::module_type)?),
                "type" => match self.type_item()? {
                    (item, true) => Spec::Local(item),
                    (item, false) => Spec::Item(item),
                },
                "exception" => Spec::Item(self.exception()?),
                "module" if self.ahead(1).text == "type" => Spec::Item(self.module_type_item()?),
                "module" => self.module_spec()?,
                _ => return Err(self.expected("a specification")),
            });
        }
        Ok(self.many(&specs))
    }

    fn after_keyword<T>(&mut self, parse: fn(&mut Self) -> Result<T>) -> Result<T> {
        self.next();
        parse(self)
    }

    pub(super) fn open(&mut self) -> Result<Item<'a>> {
        self.expect("open")?;
        self.eat("!");
        Ok(Item::Open(self.module_expr()?))
    }

    fn external(&mut self) -> Result<Item<'a>> {
        let name = self.after_keyword(Self::value_name)?;
        self.expect(":")?;
        let ty = self.ty()?;
        self.expect("=")?;
        let (first, start) = (self.peek(), self.at);
        while let Kind::Literal(Literal::String(_)) = self.peek().kind {
            self.next();
        }
        if self.at == start {
            return Err(self.expected("a string"));
        }
        Ok(Item::External(
            name,
            self.one(ty),
            Placed { kind: first.text.trim_matches('"'), span: first.span },
        ))
    }

    /// `module` and a name, which stands at both.
    fn module_name(&mut self) -> Result<Placed<&'a str>> {
        let start = self.next().span;
        if self.is("rec") {
            return Err(unsupported(start.to(self.peek().span), "recursive modules"));
        }
        let name = if self.eat("_") { "_" } else { self.word(Kind::Upper, "a module's name")? };
        Ok(self.placed(start, name))
    }

    /// Whether a functor's parameter is next.
    fn at_functor_parameter(&self) -> bool {
        self.is("(") && (self.ahead(1).text == ")" || self.ahead(2).text == ":")
    }

    fn functor_parameters(&mut self) -> Result<Vec<(Parameter<'a>, Span)>> {
        let mut params = Vec::new();
        while self.at_functor_parameter() {
            let (start, mut param) = (self.next().span, None);
            if !self.is(")") {
                let name = if self.eat("_") { "_" } else { self.word(Kind::Upper, "a module's name")? };
                param = Some((name, self.after_keyword(Self::module_type)?));
            }
            self.expect(")")?;
            params.push((param, start));
        }
        Ok(params)
    }

    /// A functor, or its type, with these parameters.
    fn abstracted<K>(
        &self,
        params: Vec<(Parameter<'a>, Span)>,
        body: &'a Placed<K>,
        functor: fn(Parameter<'a>, &'a Placed<K>) -> K,
    ) -> &'a Placed<K> {
        params
            .into_iter()
            .rev()
            .fold(body, |body, (param, start)| self.one(self.placed(start, functor(param, body))))
    }

    pub(super) fn module_item(&mut self) -> Result<Item<'a>> {
        let (name, params) = (self.module_name()?, self.functor_parameters()?);
        let ty = self.eat(":").then(|| self.module_type()).transpose()?;
        self.expect("=")?;
        let mut body = self.module_expr()?;
        if let Some(ty) = ty {
            body = self.one(self.placed(ty.span, ModExprKind::Sealed(body, ty)));
        }
        Ok(Item::Module(name, self.abstracted(params, body, ModExprKind::Functor)))
    }

    fn module_spec(&mut self) -> Result<Spec<'a>> {
        let (name, params) = (self.module_name()?, self.functor_parameters()?);
        if params.is_empty() && (self.is("=") || self.is(":=")) {
            let spec = if self.next().text == "=" { Spec::Item } else { Spec::Local };
            let (start, path) = (self.peek().span, self.module_path(true)?);
            return Ok(spec(Item::Module(name, self.one(self.placed(start, ModExprKind::Path(path))))));
        }
        self.expect(":")?;
        let ty = self.module_type()?;
        Ok(Spec::Module(name, self.abstracted(params, ty, ModTypeKind::Functor)))
    }

    fn module_type_item(&mut self) -> Result<Item<'a>> {
        let start = self.next().span;
        self.next();
        let kind = if self.peek().kind == Kind::Lower { Kind::Lower } else { Kind::Upper };
        let name = self.word(kind, "a module type's name")?;
        if !self.eat("=") {
            let feature =
                if self.is(":=") { "substitutions of module types" } else { "abstract module types" };
            return Err(unsupported(self.since(start), feature));
        }
        Ok(Item::ModuleType(Placed { kind: name, span: start }, self.module_type()?))
    }

    fn module_expr(&mut self) -> Result<&'a ModExpr<'a>> {
        self.nested(|this| {
            let open = this.peek();
            let kind = if this.eat("functor") {
                let params = this.functor_parameters()?;
                this.expect("->")?;
                return this.module_expr().map(|body| this.abstracted(params, body, ModExprKind::Functor));
            } else if this.eat("struct") {
                let items = this.items()?;
                this.close(open, "end").map(|()| ModExprKind::Structure(items))?
            } else if this.is("(") {
                this.enclosed_module()?.kind
            } else {
                ModExprKind::Path(this.module_path(false)?)
            };
            let mut module = this.one(this.placed(open.span, kind));
            while this.is("(") {
                let generative = this.ahead(1).text == ")";
                let argument = (!generative).then(|| this.enclosed_module()).transpose()?;
                this.at += 2 * usize::from(generative);
                module = this.one(this.placed(open.span, ModExprKind::Apply(module, argument)));
            }
            Ok(module)
        })
    }

    fn enclosed_module(&mut self) -> Result<&'a ModExpr<'a>> {
        let open = self.next();
        self.refuse_package()?;
        let inside = self.module_expr()?;
        let ty = self.eat(":").then(|| self.module_type()).transpose()?;
        self.close(open, ")")?;
        Ok(ty.map_or(inside, |ty| self.one(self.placed(open.span, ModExprKind::Sealed(inside, ty)))))
    }

    fn module_type(&mut self) -> Result<&'a ModType<'a>> {
        self.nested(|this| {
            let open = this.peek();
            let kind = if this.eat("functor") {
                let params = this.functor_parameters()?;
                this.expect("->")?;
                let result = this.module_type()?;
                this.abstracted(params, result, ModTypeKind::Functor).kind
            } else if this.eat("sig") {
                let specs = this.specs()?;
                this.close(open, "end").map(|()| ModTypeKind::Signature(specs))?
            } else if this.eat("(") {
                let inside = this.module_type()?;
                this.close(open, ")").map(|()| inside.kind)?
            } else if this.eat("module") {
                this.expect("type")?;
                this.expect("of")?;
                ModTypeKind::Of(this.module_expr()?)
            } else {
                let path = this.module_type_path()?;
                ModTypeKind::Path(this.one(path))
            };
            let mut ty = this.one(this.placed(open.span, kind));
            while this.eat("with") {
                let constraints = this.separated("and", Self::constraint)?;
                ty = this.one(this.placed(open.span, ModTypeKind::With(ty, constraints)));
            }
            if this.eat("->") {
                let result = this.module_type()?;
                ty = this.one(this.placed(open.span, ModTypeKind::Functor(Some(("_", ty)), result)));
            }
            Ok(ty)
        })
    }

    /// A path whose last name may start with either case.
    fn module_type_path(&mut self) -> Result<Path<'a>> {
        let (start, first) = (self.at, self.peek().span);
        let (module, name) =
            match (self.peek().kind == Kind::Upper).then(|| self.module_path(true)).transpose()? {
                Some(&ModPath::Name(name)) if !self.is(".") => (None, name),
                Some(&ModPath::Dot(module, name)) if !self.is(".") => (Some(module), name),
                _ => {
                    self.at = start;
                    return self.lower_path("a module type");
                }
            };
        Ok(Path { module, name, span: self.since(first) })
    }

    fn constraint(&mut self) -> Result<Constraint<'a>> {
        let sign = |this: &mut Self| if this.eat(":=") { Ok(true) } else { this.expect("=").map(|()| false) };
        if self.eat("module") {
            if self.is("type") {
                return Err(unsupported(self.peek().span, "substitutions of module types"));
            }
            let (target, removes) = (self.module_type_path()?, sign(self)?);
            return Ok(Constraint { target, removes, equal: Equal::Module(self.module_path(true)?) });
        }
        self.expect("type")?;
        let ((params, target), removes) = (self.type_head()?, sign(self)?);
        Ok(Constraint { target, removes, equal: Equal::Type(self.type_equation(params, target)?) })
    }
}
