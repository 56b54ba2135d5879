//! Parses one file into a store, resolving its names.
//!
//! ```text
//! file ::= (assume NAME : e ;  |  let NAME = e ;)*  e
//! e    ::= \(NAME : e) -> e  |  forall (NAME : e) -> e  |  atom+ [-> e]
//! atom ::= *  |  NAME [@ INT]  |  PATH  |  ( e )
//! ```

use rustc_hash::FxHashMap;

use super::lexer::{Kind, Token, scan, starts_declaration};
use crate::deep;
use crate::front::{MAX_NESTING, Problem, Source, Span, too_deep};
use crate::lang::cube::store::{Binder, Declaration, Global, Id, Level, Meaning, Node, Store};

type Parsed<T> = Result<T, Problem>;

/// The declarations that a file may have.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Morte,
    Cube,
    /// Definitions, but no assumptions.
    Imported,
}

struct Parser<'a> {
    source: &'a Source,
    dialect: Dialect,
    /// What each path in the file stands for.
    imports: &'a FxHashMap<&'a str, Global>,
    store: &'a mut Store,
    next: Token<'a>,
    last_end: u32,
    /// What each name has meant, innermost last.
    scope: FxHashMap<&'a str, Vec<Node>>,
    depth: Level,
    nesting: usize,
}

/// Adds the file's declarations to the store, and gives its term.
pub(super) fn parse(
    source: &Source,
    dialect: Dialect,
    imports: &FxHashMap<&str, Global>,
    store: &mut Store,
) -> Parsed<Id> {
    let (next, scope, depth) = (scan(source.text(), 0), FxHashMap::default(), Level::OUTERMOST);
    let mut parser = Parser { source, dialect, imports, store, next, last_end: 0, scope, depth, nesting: 0 };
    while parser.is_reserved() {
        parser.declaration()?;
    }
    let main = parser.expression()?;
    parser.expect(Kind::End, "the end of the file").map(|_| main)
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Token<'a> {
        self.last_end = self.next.span.end;
        std::mem::replace(&mut self.next, scan(self.source.text(), self.last_end as usize))
    }

    fn since(&self, first: Span) -> Span {
        Span { start: first.start, end: self.last_end }
    }

    fn is_reserved(&self) -> bool {
        self.dialect != Dialect::Morte && starts_declaration(self.next.text)
    }

    fn expected(&self, what: &str) -> Problem {
        let Token { kind, text, span } = self.next;
        let found = match kind {
            Kind::Bad => return self.source.stray(span.range().start),
            Kind::End => "the end of the file".to_owned(),
            _ if self.is_reserved() => format!("the reserved word `{text}`"),
            _ => format!("`{}`", &text[..text.floor_char_boundary(60)]),
        };
        Problem::error(span, format!("expected {what}, found {found}"))
    }

    fn expect(&mut self, kind: Kind, what: &str) -> Parsed<Token<'a>> {
        if self.next.kind == kind && !self.is_reserved() {
            Ok(self.advance())
        } else {
            Err(self.expected(what))
        }
    }

    fn close(&mut self, opener: Span) -> Parsed<Token<'a>> {
        self.expect(Kind::Close, "`)`").map_err(|problem| {
            let (line, column) = self.source.position(opener.range().start);
            problem.note(format!("to go with the `(` at line {line}, column {column}"))
        })
    }

    fn declaration(&mut self) -> Parsed<()> {
        let (keyword, is_imported) = (self.advance(), self.dialect == Dialect::Imported);
        if is_imported && keyword.text == "assume" {
            return Err(Problem::error(
                keyword.span,
                "an imported file must be closed, so it can assume nothing",
            ));
        }
        let text = self.expect(Kind::Name, "a name")?.text;
        let meaning = match keyword.text {
            "assume" => self.expect(Kind::Colon, "`:`").and_then(|_| self.expression()).map(Meaning::Assumed),
            _ => self.expect(Kind::Equals, "`=`").and_then(|_| self.expression()).map(Meaning::Defined),
        }?;
        self.expect(Kind::Semicolon, "`;`")?;
        let name = self.store.name(text);
        let global = self.store.declare(Declaration { name, meaning, is_imported });
        self.scope.entry(text).or_default().push(Node::Global(global));
        Ok(())
    }

    fn expression(&mut self) -> Parsed<Id> {
        if self.nesting >= MAX_NESTING {
            return Err(too_deep(self.next.span));
        }
        self.nesting += 1;
        let start = self.next.span;
        let term = deep(|| match self.next.kind {
            Kind::Lambda => self.binder(Node::Lam),
            Kind::Forall => self.binder(Node::Pi),
            _ => match self.application()? {
                // As in Morte, an arrow binds `_`.
                domain if self.next.kind == Kind::Arrow => self.body(start, "_", domain, Node::Pi),
                term => Ok(term),
            },
        });
        self.nesting -= 1;
        term
    }

    fn binder(&mut self, former: fn(Binder) -> Node) -> Parsed<Id> {
        let start = self.advance().span;
        let opener = self.expect(Kind::Open, "`(`, a name and its type")?.span;
        let name = self.expect(Kind::Name, "a name")?.text;
        self.expect(Kind::Colon, "`:`")?;
        let domain = self.expression()?;
        self.close(opener)?;
        self.body(start, name, domain, former)
    }

    /// `-> e`, with a variable in scope.
    fn body(&mut self, start: Span, text: &'a str, domain: Id, former: fn(Binder) -> Node) -> Parsed<Id> {
        self.expect(Kind::Arrow, "`->`")?;
        let (name, level) = (self.store.name(text), self.depth);
        self.scope.entry(text).or_default().push(Node::Var(level, self.store.class(domain).inhabitant()));
        self.depth = level.next();
        let body = self.expression()?;
        self.depth = level;
        self.scope.entry(text).or_default().pop();
        Ok(self.store.add(self.since(start), former(Binder { name, level, domain, body })))
    }

    fn application(&mut self) -> Parsed<Id> {
        let (start, mut term) = (self.next.span, self.atom()?);
        loop {
            match self.next.kind {
                Kind::Name | Kind::Star | Kind::Box | Kind::Path | Kind::Open if !self.is_reserved() => {
                    let argument = self.atom()?;
                    term = self.store.add(self.since(start), Node::App(term, argument));
                }
                Kind::Lambda | Kind::Forall => {
                    return Err(Problem::error(
                        self.next.span,
                        "as an argument, this needs parentheses round it",
                    ));
                }
                _ => return Ok(term),
            }
        }
    }

    fn atom(&mut self) -> Parsed<Id> {
        let start = self.next.span;
        let node = match self.next.kind {
            Kind::Open => {
                self.advance();
                let inside = self.expression()?;
                return self.close(start).map(|_| inside);
            }
            Kind::Star => self.expect(Kind::Star, "`*`").map(|_| Node::Star)?,
            Kind::Path => Node::Global(self.imports[self.advance().text]),
            Kind::Name if !self.is_reserved() => self.variable()?,
            Kind::Box => return Err(Problem::error(start, "`□` has no type, so it is not a term")),
            _ => return Err(self.expected("a term")),
        };
        Ok(self.store.add(self.since(start), node))
    }

    fn variable(&mut self) -> Parsed<Node> {
        let (Token { text, span, .. }, mut outwards) = (self.advance(), 0);
        if self.next.kind == Kind::At {
            self.advance();
            outwards = self.expect(Kind::Number, "a number")?.text.parse().unwrap_or(usize::MAX);
        }
        let meanings = self.scope.get(text).map_or(&[][..], Vec::as_slice);
        if let Some(&node) = meanings.iter().nth_back(outwards) {
            return Ok(node);
        }
        let written = self.since(span);
        let shown = &self.source.text()[written.range()];
        let problem =
            Problem::error(written, format!("`{}` is not defined", &shown[..shown.floor_char_boundary(60)]));
        let known = self.scope.iter().filter(|(_, meanings)| !meanings.is_empty()).map(|(&name, _)| name);
        Err(match meanings.len() {
            0 if starts_declaration(text) => problem.note("only a `.cube` file has declarations"),
            0 => self.source.mistyped(span).unwrap_or_else(|| problem.suggest(text, known)),
            count => problem.note(format!("the outermost of that name is `{text}@{}`", count - 1)),
        })
    }
}
