//! A recursive-descent parser with OCaml's precedences. This file has its cursor and its items.

mod expr;
mod pattern;
mod types;

use bumpalo::Bump;

use super::lex::{self, Kind, Token};
use super::syntax::{Arm, Expr, ExprKind, Item, Literal, Pat, PatKind, Path, Placed};
use super::{Result, unsupported};
use crate::deep;
use crate::front::{MAX_NESTING, Problem, Source, Span, too_deep};

/// Parses a user's file.
pub(super) fn program<'a>(source: &'a Source, bump: &'a Bump) -> Result<Vec<Item<'a>>> {
    let tokens = lex::tokens(source.text(), source, bump)?;
    for token in tokens.iter().filter(|token| matches!(token.kind, Kind::Literal(_))) {
        source.check_literal(token.span)?;
    }
    Parser { tokens, at: 0, depth: 0, bump, in_prelude: false }.items()
}

/// Parses part of the prelude, all of which stands at `span`, where it was first used.
pub(super) fn prelude<'a>(
    text: &'a str,
    span: Span,
    source: &Source,
    bump: &'a Bump,
) -> Result<Vec<Item<'a>>> {
    let mut tokens = lex::tokens(text, source, bump)?;
    tokens.iter_mut().for_each(|token| token.span = span);
    Parser { tokens, at: 0, depth: 0, bump, in_prelude: true }.items()
}

struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    at: usize,
    depth: usize,
    bump: &'a Bump,
    in_prelude: bool,
}

/// The feature outside our subset that a token can only belong to.
fn foreign_feature(text: &str) -> Option<&'static str> {
    Some(match text {
        "try" => "exception handlers (`try`)",
        "exception" => "exception handlers (`exception` patterns) and local exceptions",
        "module" | "struct" | "sig" | "functor" | "include" | "val" => "modules",
        "class" | "object" | "new" | "method" | "inherit" | "initializer" | "virtual" => {
            "objects and classes"
        }
        "#" => "objects and `#` directives",
        "~" | "?" => "labelled and optional arguments",
        "`" => "polymorphic variants",
        "lazy" => "lazy values",
        "external" => "`external` declarations",
        ":>" => "coercions",
        "[%" => "extension nodes",
        "constraint" => "type constraints",
        "private" => "private types",
        "nonrec" => "`nonrec` types",
        "+=" | ".." => "extensible variants",
        _ => return None,
    })
}

impl<'a> Parser<'a> {
    fn ahead(&self, distance: usize) -> Token<'a> {
        self.tokens[(self.at + distance).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> Token<'a> {
        self.tokens[self.at]
    }

    fn next(&mut self) -> Token<'a> {
        let token = self.peek();
        self.at += usize::from(token.kind != Kind::End);
        token
    }

    fn is(&self, text: &str) -> bool {
        self.tokens[self.at].text == text
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.is(text);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    fn expected(&self, what: &str) -> Problem {
        let Token { kind, text, span } = self.peek();
        if let Some(feature) = foreign_feature(text) {
            return unsupported(span, feature);
        }
        let found = match kind {
            Kind::End => "the end of the file".to_owned(),
            Kind::Literal(Literal::String(_)) => "a string".to_owned(),
            _ => format!("`{text:.40}`"),
        };
        let problem = Problem::error(span, format!("expected {what}, but found {found}"));
        match text {
            "<-" => problem.note("`<-` assigns a field or an element; `:=` assigns a `ref`"),
            "'" => problem.note("a `char` is one byte in single quotes; a string has double quotes"),
            "else" => problem.note("a `then` branch of several statements needs `begin .. end`"),
            _ => problem,
        }
    }

    /// Expects the token that closes `open`. The end of the file says little, so there it blames `open`.
    fn close(&mut self, open: Token<'a>, text: &str) -> Result<()> {
        if self.peek().kind == Kind::End {
            return Err(Problem::error(open.span, format!("this `{}` has no `{text}`", open.text)));
        }
        self.expect(text)
    }

    /// Whether `(::)` is next.
    fn at_cons(&self) -> bool {
        self.is("(") && self.ahead(1).text == "::" && self.ahead(2).text == ")"
    }

    fn word(&mut self, kind: Kind<'a>, what: &str) -> Result<&'a str> {
        if self.peek().kind == kind { Ok(self.next().text) } else { Err(self.expected(what)) }
    }

    /// The span from `start` to the last token read.
    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.saturating_sub(1)].span)
    }

    fn placed<K>(&self, start: Span, kind: K) -> Placed<K> {
        Placed { kind, span: self.since(start) }
    }

    fn one<T>(&self, node: T) -> &'a T {
        self.bump.alloc(node)
    }

    fn many<T: Copy>(&self, nodes: &[T]) -> &'a [T] {
        self.bump.alloc_slice_copy(nodes)
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= MAX_NESTING {
            return Err(too_deep(self.peek().span));
        }
        self.depth += 1;
        let result = deep(|| parse(self));
        self.depth -= 1;
        result
    }

    /// One or more phrases with `separator` between them.
    fn separated<T: Copy>(&mut self, separator: &str, parse: fn(&mut Self) -> Result<T>) -> Result<&'a [T]> {
        let mut items = vec![parse(self)?];
        while self.eat(separator) {
            items.push(parse(self)?);
        }
        Ok(self.many(&items))
    }

    /// Phrases up to `close`, with `;` between them and perhaps after the last.
    fn until<T: Copy>(&mut self, close: &str, parse: fn(&mut Self) -> Result<T>) -> Result<&'a [T]> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(parse(self)?);
            if !self.eat(";") && !self.is(close) {
                return Err(self.expected(&format!("`;` or `{close}`")));
            }
        }
        Ok(self.many(&items))
    }

    /// The `Module.` before a name, if there is one. `Stdlib.List.` is `List.`.
    fn qualifier(&mut self) -> Result<Option<&'a str>> {
        let mut module = None;
        while self.peek().kind == Kind::Upper && self.ahead(1).text == "." {
            if module.is_some_and(|outer| outer != "Stdlib") {
                return Err(unsupported(self.peek().span, "nested modules"));
            }
            module = Some(self.next().text);
            self.next();
        }
        Ok(module)
    }

    fn lower_path(&mut self, what: &str) -> Result<Path<'a>> {
        let start = self.peek().span;
        let module = self.qualifier()?;
        let name = self.word(Kind::Lower, what)?;
        Ok(Path { module, name, span: self.since(start) })
    }

    /// A name in the standard library, whatever the program has shadowed.
    fn standard(&self, module: &'a str, name: &'a str, span: Span) -> &'a Path<'a> {
        self.one(Path { module: Some(module), name, span })
    }

    /// Whether a value's name is next: a word, or an operator in parentheses.
    fn at_value_name(&self) -> bool {
        self.peek().kind == Kind::Lower
            || self.is("(") && self.ahead(2).text == ")" && expr::is_operator(self.ahead(1))
    }

    fn value_name(&mut self) -> Result<&'a str> {
        if self.is("(") && self.at_value_name() {
            self.at += 3;
            return Ok(self.tokens[self.at - 2].text);
        }
        self.word(Kind::Lower, "a name")
    }

    fn items(mut self) -> Result<Vec<Item<'a>>> {
        let mut items = Vec::new();
        // An expression may start the file or follow `;;`.
        let mut separated = true;
        while self.peek().kind != Kind::End {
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
                    if self.eat("in") { Item::Do(self.block(start, vec![item])?) } else { item }
                }
                "open" => self.open()?,
                "type" => self.type_item()?,
                "exception" => self.exception()?,
                "external" if self.in_prelude => self.external()?,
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
        Ok(items)
    }

    fn open(&mut self) -> Result<Item<'a>> {
        self.expect("open")?;
        self.eat("!");
        self.qualifier()?;
        let span = self.peek().span;
        Ok(Item::Open(self.word(Kind::Upper, "a module's name")?, span))
    }

    fn external(&mut self) -> Result<Item<'a>> {
        self.expect("external")?;
        let name = self.value_name()?;
        self.expect(":")?;
        let ty = self.ty()?;
        self.expect("=")?;
        Ok(Item::External(name, self.one(ty), self.next().text.trim_matches('"')))
    }

    /// A `let`, up to any `in`.
    fn let_item(&mut self) -> Result<Item<'a>> {
        let keyword = self.next().span;
        if self.is("open") {
            return self.open();
        }
        if expr::is_operator(self.peek()) && self.peek().span.start == keyword.end {
            let feature = if self.is("%") { "extension nodes" } else { "binding operators" };
            return Err(unsupported(keyword.to(self.peek().span), feature));
        }
        let recursive = self.eat("rec");
        Ok(Item::Let { recursive, bindings: self.separated("and", Self::binding)? })
    }

    fn binding(&mut self) -> Result<(Pat<'a>, Expr<'a>)> {
        if self.is("(") && matches!(self.ahead(1).text, "let" | "and") {
            return Err(unsupported(self.ahead(1).span, "binding operators"));
        }
        if self.is("(") && self.ahead(1).text == "." {
            return Err(unsupported(self.ahead(1).span, "indexing operators of your own"));
        }
        let pat = self.pattern()?;
        if matches!(pat.kind, PatKind::Var(_)) && self.at_simple_pattern() {
            return Ok((pat, self.parameters("=")?));
        }
        let pat = if self.eat(":") {
            let ty = self.ty()?;
            Placed { kind: PatKind::Annotated(self.one(pat), self.one(ty)), span: pat.span }
        } else {
            pat
        };
        self.expect("=")?;
        Ok((pat, self.sequence()?))
    }

    /// `pattern+ [: type] arrow body`, as nested functions.
    fn parameters(&mut self, arrow: &str) -> Result<Expr<'a>> {
        let mut params = vec![self.simple_pattern()?];
        while self.at_simple_pattern() {
            params.push(self.simple_pattern()?);
        }
        let result = match self.eat(":") {
            true if arrow == "=" => Some(self.ty()?),
            true => Some(self.applied_type()?),
            false => None,
        };
        self.expect(arrow)?;
        let mut body = self.sequence()?;
        if let Some(ty) = result {
            body.kind = ExprKind::Annotated(self.one(body), self.one(ty));
        }
        for pat in params.into_iter().rev() {
            body = self.placed(pat.span, ExprKind::Function(self.many(&[Arm { pat, guard: None, body }])));
        }
        Ok(body)
    }
}
