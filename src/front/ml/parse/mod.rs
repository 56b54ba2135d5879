//! A recursive-descent parser with OCaml's precedences. This file has its cursor and its names.

mod atom;
mod binding;
mod expr;
mod module;
mod pattern;
mod types;

use std::ops::Range;

use bumpalo::Bump;

use super::lex::{self, Kind, Token};
use super::syntax::{Item, Literal, ModPath, Path, Placed, Spec};
use super::{Result, unsupported};
use crate::deep;
use crate::front::{MAX_NESTING, Problem, Source, Span, too_deep};

/// Parses a user's `.ml` file, which is a range of the source.
pub(super) fn implementation<'a>(
    source: &'a Source,
    range: Range<usize>,
    bump: &'a Bump,
) -> Result<&'a [Item<'a>]> {
    Parser::new(source, range, bump)?.whole(Parser::items)
}

/// Parses a user's `.mli` file.
pub(super) fn interface<'a>(
    source: &'a Source,
    range: Range<usize>,
    bump: &'a Bump,
) -> Result<&'a [Spec<'a>]> {
    Parser::new(source, range, bump)?.whole(Parser::specs)
}

/// Parses part of the library. All of it stands at the start of `span`, where it was first used, and
/// has no width.
pub(super) fn prelude<'a>(
    text: &'a str,
    span: Span,
    source: &Source,
    bump: &'a Bump,
) -> Result<&'a [Item<'a>]> {
    let mut tokens = lex::tokens(text, 0..text.len(), source, bump)?;
    tokens.iter_mut().for_each(|token| token.span = Span { end: span.start, ..span });
    Parser { tokens, at: 0, depth: 0, bump }.whole(Parser::items)
}

struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    at: usize,
    depth: usize,
    bump: &'a Bump,
}

/// The feature outside our subset that a token can only belong to.
fn foreign_feature(text: &str) -> Option<&'static str> {
    Some(match text {
        "class" | "object" | "new" | "method" | "inherit" | "initializer" | "virtual" => {
            "objects and classes"
        }
        "#" => "objects and `#` directives",
        "`" => "polymorphic variants",
        "%" | "[%" | "[%%" | "{%" | "{%%" => "extension nodes",
        "constraint" => "type constraints",
        _ => return None,
    })
}

impl<'a> Parser<'a> {
    fn new(source: &'a Source, range: Range<usize>, bump: &'a Bump) -> Result<Self> {
        let tokens = lex::tokens(source.text(), range, source, bump)?;
        for token in tokens.iter().filter(|token| matches!(token.kind, Kind::Literal(_))) {
            source.check_literal(token.span)?;
        }
        Ok(Parser { tokens, at: 0, depth: 0, bump })
    }

    fn whole<T>(mut self, parse: fn(&mut Self) -> Result<T>) -> Result<T> {
        let phrase = parse(&mut self)?;
        if self.peek().kind == Kind::End { Ok(phrase) } else { Err(self.expected("a definition")) }
    }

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

    fn extend(&self, module: Option<&'a ModPath<'a>>, name: &'a str) -> &'a ModPath<'a> {
        self.one(module.map_or(ModPath::Name(name), |outer| ModPath::Dot(outer, name)))
    }

    /// The `A.B.` before a name, if there is one.
    fn qualifier(&mut self) -> Option<&'a ModPath<'a>> {
        let mut module = None;
        while self.peek().kind == Kind::Upper && self.ahead(1).text == "." {
            module = Some(self.extend(module, self.peek().text));
            self.at += 2;
        }
        module
    }

    /// `A.B`, in which functors may be applied if it is part of a type.
    fn module_path(&mut self, in_type: bool) -> Result<&'a ModPath<'a>> {
        let mut path = None;
        loop {
            let name = self.word(Kind::Upper, "a module's name")?;
            let mut whole = self.extend(path, name);
            while in_type && self.eat("(") {
                let argument = self.nested(|this| this.module_path(true))?;
                self.expect(")")?;
                whole = self.one(ModPath::Apply(whole, argument));
            }
            if !(self.is(".") && self.ahead(1).kind == Kind::Upper) {
                return Ok(whole);
            }
            self.next();
            path = Some(whole);
        }
    }

    /// The name of a field or a type.
    fn lower_path(&mut self, what: &str) -> Result<Path<'a>> {
        let start = self.peek().span;
        let module = (self.peek().kind == Kind::Upper).then(|| self.module_path(true)).transpose()?;
        if module.is_some() {
            self.expect(".")?;
        }
        let name = self.word(Kind::Lower, what)?;
        Ok(Path { module, name, span: self.since(start) })
    }

    fn unqualified(&self, name: &'a str, span: Span) -> &'a Path<'a> {
        self.one(Path { module: None, name, span })
    }

    /// The number of tokens in the value's name that is next: a word, or an operator in parentheses.
    fn value_name_length(&self) -> Option<usize> {
        if !self.is("(") {
            return (self.peek().kind == Kind::Lower).then_some(1);
        }
        if !expr::is_indexing(self.ahead(1)) {
            return (self.ahead(2).text == ")" && expr::is_operator(self.ahead(1))).then_some(3);
        }
        let brackets = if self.ahead(3).text == ";" { 6 } else { 4 };
        Some(brackets + 1 + usize::from(self.ahead(brackets).text == "<-"))
            .filter(|&length| self.ahead(length - 1).text == ")")
    }

    fn at_value_name(&self) -> bool {
        self.value_name_length().is_some()
    }

    fn value_name(&mut self) -> Result<&'a str> {
        let Some(length @ 3..) = self.value_name_length() else { return self.word(Kind::Lower, "a name") };
        let name: String = (1..length - 1).map(|distance| self.ahead(distance).text).collect();
        self.at += length;
        Ok(self.bump.alloc_str(&name))
    }
}
