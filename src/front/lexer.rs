//! The tokens of `.sf`, `.fsml` and `.f`, which differ only in their [`Dialect`].

use logos::Logos;

use super::source::is_blank;
use super::{MAX_NESTING, Problem, Source, Span, too_deep};
use crate::deep;

/// What sets one language's tokens apart.
pub(crate) struct Dialect {
    pub is_keyword: fn(&str) -> bool,
    /// A symbol comes before any that is a prefix of it. One that is a Greek letter starts no name.
    pub symbols: &'static [&'static str],
    /// Other spellings of keywords and symbols.
    pub synonyms: &'static [(&'static str, &'static str)],
    /// The brackets of comments, which nest.
    pub comment: (&'static str, &'static str),
    /// Characters of which any run is a name.
    pub operator_letters: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
pub(crate) enum Kind {
    #[regex("[0-9][0-9_]*")]
    Int,
    #[regex(r"[0-9][0-9_]*(\.[0-9_]*)?[eE][+-]?[0-9][0-9_]*")]
    #[regex(r"[0-9][0-9_]*\.[0-9_]*")]
    Float,
    #[regex(r#""([^"\\]|\\(.|\n))*""#)]
    String,
    Name,
    /// A keyword or a symbol.
    Fixed,
    /// What no rule accepts. [`Tokens::expected`] says why.
    Bad,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub kind: Kind,
    /// As written, but for a synonym, which has its usual spelling.
    pub text: &'a str,
    pub span: Span,
}

pub(crate) fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

/// Letters, digits, `_`, `'` and the accents that follow a letter in decomposed text.
pub(crate) fn continues_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '\u{300}'..='\u{36f}')
}

/// A cursor that reads one token ahead.
#[derive(Clone)]
pub(crate) struct Tokens<'a> {
    source: &'a Source,
    dialect: &'static Dialect,
    pub next: Token<'a>,
    /// Where the token before `next` ended.
    last_end: u32,
    depth: usize,
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(source: &'a Source, dialect: &'static Dialect) -> Self {
        let next = Token { kind: Kind::End, text: "", span: Span::NONE };
        let mut tokens = Tokens { source, dialect, next, last_end: 0, depth: 0 };
        tokens.advance();
        tokens
    }

    fn scan(&self, from: usize) -> Token<'a> {
        let all = self.source.text();
        let mut rest = all[from..].trim_start_matches(is_blank);
        while let Some(after) = skip_comment(rest, self.dialect.comment) {
            rest = after.trim_start_matches(is_blank);
        }
        let (kind, length) = self.classify(rest);
        let start = all.len() - rest.len();
        let (text, span) = (&rest[..length], Span::new(start..start + length));
        match self.dialect.synonyms.iter().find(|(other, _)| *other == text) {
            Some(&(_, text)) => Token { kind: Kind::Fixed, text, span },
            None => Token { kind, text, span },
        }
    }

    /// The kind and length of the token that `rest` starts with.
    fn classify(&self, rest: &str) -> (Kind, usize) {
        let dialect = self.dialect;
        let run = |from: usize, test: &dyn Fn(char) -> bool| {
            rest.len() - rest[from..].trim_start_matches(test).len()
        };
        let Some(first) = rest.chars().next() else { return (Kind::End, 0) };
        let symbol = || dialect.symbols.iter().find(|&symbol| rest.starts_with(symbol));
        if starts_name(first) && (first.is_ascii() || symbol().is_none()) {
            let length = run(0, &continues_name);
            return (if (dialect.is_keyword)(&rest[..length]) { Kind::Fixed } else { Kind::Name }, length);
        }
        if rest.starts_with(dialect.comment.0) {
            return (Kind::Bad, dialect.comment.0.len());
        }
        if let Some(symbol) = symbol() {
            return (Kind::Fixed, symbol.len());
        }
        if dialect.operator_letters.contains(first) {
            return (Kind::Name, run(0, &|c| dialect.operator_letters.contains(c)));
        }
        let mut literals = Kind::lexer(rest);
        match (literals.next(), literals.span().end) {
            (Some(Ok(Kind::Int | Kind::Float)), end) if rest[end..].starts_with(starts_name) => {
                (Kind::Bad, run(end, &continues_name))
            }
            (Some(Ok(kind)), end) => (kind, end),
            _ => (Kind::Bad, first.len_utf8()),
        }
    }

    pub(crate) fn advance(&mut self) -> Token<'a> {
        let token = self.next;
        self.resume(token.span.end);
        token
    }

    /// Goes on from an offset, which may be inside the next token.
    pub(crate) fn resume(&mut self, offset: u32) {
        self.last_end = offset;
        self.next = self.scan(offset as usize);
    }

    /// The token after the next.
    pub(crate) fn second(&self) -> Token<'a> {
        self.scan(self.next.span.end as usize)
    }

    /// The next token if it is a keyword or a symbol, and otherwise nothing.
    pub(crate) fn peek(&self) -> &'a str {
        if self.next.kind == Kind::Fixed { self.next.text } else { "" }
    }

    pub(crate) fn eat(&mut self, fixed: &str) -> bool {
        let found = self.peek() == fixed;
        if found {
            self.advance();
        }
        found
    }

    pub(crate) fn expect(&mut self, fixed: &str) -> Result<(), Problem> {
        if self.eat(fixed) { Ok(()) } else { Err(self.expected(&format!("`{fixed}`"))) }
    }

    /// Expects the token that ends what `opener` began.
    pub(crate) fn close(&mut self, fixed: &str, opener: Token<'_>) -> Result<(), Problem> {
        self.expect(fixed).map_err(|problem| {
            if self.next.kind == Kind::Bad {
                return problem;
            }
            let (line, column) = self.source.position(opener.span.range().start);
            problem.note(format!("to go with the `{}` at line {line}, column {column}", opener.text))
        })
    }

    pub(crate) fn take(&mut self, kind: Kind, what: &str) -> Result<Token<'a>, Problem> {
        if self.next.kind == kind { Ok(self.advance()) } else { Err(self.expected(what)) }
    }

    /// From the start of `first` to the end of the last token read.
    pub(crate) fn since(&self, first: Span) -> Span {
        Span { start: first.start, end: self.last_end.max(first.start) }
    }

    /// The error for finding the next token in place of `what`.
    pub(crate) fn expected(&self, what: &str) -> Problem {
        let Token { kind, text, span } = self.next;
        let found = match kind {
            Kind::Bad if text == self.dialect.comment.0 => {
                let note =
                    format!("comments nest, so each `{text}` needs its own `{}`", self.dialect.comment.1);
                return Problem::error(span, "this comment is never closed").note(note);
            }
            Kind::Bad if text == "\"" => {
                let curly = self.source.curly_end(span.range().start);
                return curly.unwrap_or_else(|| Problem::error(span, "this string is never closed"));
            }
            Kind::Bad if text.starts_with(|c: char| c.is_ascii_digit()) => {
                return Problem::error(span, "this number runs into a name");
            }
            Kind::Bad => return self.source.stray(span.range().start),
            Kind::End => "the end of the file".to_owned(),
            Kind::String => "a string".to_owned(),
            Kind::Fixed if text.starts_with(starts_name) => format!("the reserved word `{text}`"),
            _ => format!("`{}`", &text[..text.floor_char_boundary(60)]),
        };
        Problem::error(span, format!("expected {what}, found {found}"))
    }

    /// Reads an integer, which is negated first if `negative`, so that the least one fits.
    pub(crate) fn int(&mut self, negative: bool) -> Result<i64, Problem> {
        const LIMIT: i64 = 1 << 62;
        let token = self.take(Kind::Int, "a number")?;
        let value = token.text.replace('_', "").parse::<i64>().ok();
        value.map(|n| if negative { -n } else { n }).filter(|n| (-LIMIT..LIMIT).contains(n)).ok_or_else(
            || {
                Problem::error(token.span, "this number does not fit in 63 bits").note(format!(
                    "integers range from {} to {}",
                    -LIMIT,
                    LIMIT - 1
                ))
            },
        )
    }

    pub(crate) fn float(&mut self) -> Result<f64, Problem> {
        let token = self.take(Kind::Float, "a float")?;
        token.text.replace('_', "").parse().map_err(|_| Problem::error(token.span, "this is not a float"))
    }

    /// Reads the number of a field. Only digits count, so `t.0.1` holds no float.
    pub(crate) fn field(&mut self) -> Result<usize, Problem> {
        let Token { text, span, .. } = self.next;
        let digits = text.bytes().take_while(u8::is_ascii_digit).count();
        if digits == 0 {
            return Err(self.expected("a field"));
        }
        self.resume(span.start + digits as u32);
        text[..digits].parse().map_err(|_| Problem::error(self.since(span), "no tuple has this many fields"))
    }

    pub(crate) fn string(&mut self) -> Result<Box<[u8]>, Problem> {
        let Token { text, span, .. } = self.take(Kind::String, "a string")?;
        self.source.check_literal(span)?;
        let mut rest = &text[1..text.len() - 1];
        let mut bytes = Vec::with_capacity(rest.len());
        while let Some((plain, escape)) = rest.split_once('\\') {
            bytes.extend_from_slice(plain.as_bytes());
            let Some((byte, length)) = unescape(escape) else {
                let at = span.range().end - escape.len() - 2;
                return Err(Problem::error(
                    Span::new(at..at + 1 + escape.ceil_char_boundary(1)),
                    "unknown escape",
                )
                .note(r#"the escapes are \n \t \r \\ \" \', \000 to \255, and \x00 to \xff"#));
            };
            bytes.push(byte);
            rest = &escape[length..];
        }
        bytes.extend_from_slice(rest.as_bytes());
        Ok(bytes.into())
    }
}

/// The byte that the text after a backslash stands for, and that text's length.
fn unescape(text: &str) -> Option<(u8, usize)> {
    let number = |digits: &str, radix| {
        let byte = u8::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?;
        Some((byte, 3))
    };
    match text.bytes().next()? {
        b'n' => Some((b'\n', 1)),
        b't' => Some((b'\t', 1)),
        b'r' => Some((b'\r', 1)),
        byte @ (b'\\' | b'"' | b'\'') => Some((byte, 1)),
        b'x' => number(text.get(1..3)?, 16),
        _ => number(text.get(..3)?, 10),
    }
}

/// What follows the comment that `text` starts with, if it starts with a whole one.
fn skip_comment<'a>(text: &'a str, (open, close): (&str, &str)) -> Option<&'a str> {
    let mut rest = text.strip_prefix(open)?;
    let mut depth = 1usize;
    while depth > 0 {
        (rest, depth) = match (rest.strip_prefix(open), rest.strip_prefix(close)) {
            (Some(after), _) => (after, depth + 1),
            (_, Some(after)) => (after, depth - 1),
            _ => (&rest[rest.chars().next()?.len_utf8()..], depth),
        };
    }
    Some(rest)
}

/// A recursive-descent parser over [`Tokens`].
pub(crate) trait Descent<'a>: Sized {
    fn tokens(&mut self) -> &mut Tokens<'a>;

    /// Parses a phrase one level further in.
    fn nested<T>(&mut self, phrase: impl FnOnce(&mut Self) -> Result<T, Problem>) -> Result<T, Problem> {
        if self.tokens().depth >= MAX_NESTING {
            return Err(too_deep(self.tokens().next.span));
        }
        self.tokens().depth += 1;
        let result = deep(|| phrase(self));
        self.tokens().depth -= 1;
        result
    }

    /// Parses one or more items with `separator` between them.
    fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Result<T, Problem>,
    ) -> Result<Vec<T>, Problem> {
        let mut items = vec![item(self)?];
        while self.tokens().eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Parses `inside` between two fixed tokens.
    fn between<T>(
        &mut self,
        open: &str,
        close: &str,
        inside: impl FnOnce(&mut Self) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let opener = self.tokens().next;
        self.tokens().expect(open)?;
        let result = inside(self)?;
        self.tokens().close(close, opener)?;
        Ok(result)
    }
}
