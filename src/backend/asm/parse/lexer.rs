//! The tokens of TAL text.

use super::{ParseError, Parsed};
use crate::front::source::is_blank;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'t> {
    Name(&'t str),
    /// Anything that starts as a number does, `-inf` and `-nan` included.
    Number(&'t str),
    /// What is between the quotes.
    Str(&'t str),
    Symbol(&'t str),
    EndOfLine,
    EndOfFile,
}

pub(in crate::backend::asm) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

/// The digits of a name such as `r12`.
pub(in crate::backend::asm) fn register_digits(name: &str) -> Option<&str> {
    name.strip_prefix('r').filter(|digits| !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit()))
}

/// A place in the text, with the token there.
#[derive(Clone)]
pub(super) struct Lexer<'t> {
    text: &'t str,
    pub token: Token<'t>,
    pub at: usize,
    end: usize,
}

impl<'t> Lexer<'t> {
    /// Starts as if at the end of a line before the text.
    pub fn new(text: &'t str) -> Self {
        Lexer { text, token: Token::EndOfLine, at: 0, end: 0 }
    }

    pub fn advance(&mut self) -> Parsed<()> {
        let ends_line = |c| c == '\n' || c == '\r';
        let mut rest = self.text[self.end..].trim_start_matches(|c| is_blank(c) && !ends_line(c));
        if rest.starts_with(';') {
            rest = rest.trim_start_matches(|c| !ends_line(c));
        }
        self.at = self.text.len() - rest.len();
        let (token, length): (fn(&'t str) -> Token<'t>, _) = match rest.chars().next() {
            None => (|_| Token::EndOfFile, 0),
            Some('\n' | '\r') => (|_| Token::EndOfLine, 1),
            Some('"') => (|text| Token::Str(&text[1..text.len() - 1]), self.string_length(rest)?),
            Some('-') if rest.starts_with("->") => (Token::Symbol, 2),
            Some('-' | '0'..='9') => (Token::Number, number_length(rest)),
            Some(c) if "()[]<>,:.=*+".contains(c) => (Token::Symbol, 1),
            Some(c) if is_name_char(c) => {
                (Token::Name, rest.find(|c| !is_name_char(c)).unwrap_or(rest.len()))
            }
            Some(c) => return self.error(format!("unexpected character `{}`", c.escape_debug())),
        };
        (self.token, self.end) = (token(&rest[..length]), self.at + length);
        Ok(())
    }

    fn string_length(&self, rest: &str) -> Parsed<usize> {
        let mut escaped = false;
        for (index, byte) in rest.bytes().enumerate().skip(1) {
            match byte {
                b'\n' | b'\r' => break,
                b'"' if !escaped => return Ok(index + 1),
                _ => escaped = byte == b'\\' && !escaped,
            }
        }
        self.error(super::UNENDED_STRING)
    }

    /// The token after this one. If it is malformed, that is reported on reaching it.
    pub fn peek(&self) -> Token<'t> {
        let mut ahead = self.clone();
        ahead.advance().map_or(Token::EndOfFile, |()| ahead.token)
    }

    pub fn error<T>(&self, message: impl Into<String>) -> Parsed<T> {
        Err(ParseError::new(self.at, message))
    }

    pub fn expected<T>(&self, what: &str) -> Parsed<T> {
        let found = match self.token {
            Token::Name(text) | Token::Number(text) | Token::Symbol(text) => format!("`{text:.40}`"),
            Token::Str(_) => "a string".into(),
            Token::EndOfLine => "the end of the line".into(),
            Token::EndOfFile => "the end of the file".into(),
        };
        self.error(format!("expected {what}, found {found}"))
    }

    pub fn is(&self, word: &str) -> bool {
        matches!(self.token, Token::Name(text) | Token::Symbol(text) if text == word)
    }

    /// Passes a symbol or keyword, if it is next.
    pub fn eat(&mut self, word: &str) -> Parsed<bool> {
        if self.is(word) { self.advance().map(|()| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, word: &str) -> Parsed<()> {
        if self.eat(word)? { Ok(()) } else { self.expected(&format!("`{word}`")) }
    }

    /// Passes the end of this line, and any blank lines.
    pub fn end_line(&mut self) -> Parsed<()> {
        if !matches!(self.token, Token::EndOfLine | Token::EndOfFile) {
            return self.expected("the end of the line");
        }
        while self.token == Token::EndOfLine {
            self.advance()?;
        }
        Ok(())
    }

    pub fn name(&mut self, what: &str) -> Parsed<&'t str> {
        let Token::Name(name) = self.token else { return self.expected(what) };
        self.advance().map(|()| name)
    }

    pub fn index(&mut self, what: &str) -> Parsed<u32> {
        match self.token {
            Token::Number(digits) if let Ok(index) = digits.parse() => self.advance().map(|()| index),
            _ => self.expected(what),
        }
    }

    /// The bytes of the current token, a string whose text is `body`.
    pub fn unescape(&self, body: &str) -> Parsed<Vec<u8>> {
        // Decoding puts this character in place of bytes that are not UTF-8.
        if let Some(index) = body.find(char::REPLACEMENT_CHARACTER) {
            return Err(ParseError::new(
                self.at + 1 + index,
                "this is not UTF-8: write other bytes as `\\ddd`",
            ));
        }
        let (mut rest, mut bytes) = (body.as_bytes(), Vec::new());
        loop {
            let (byte, length) = match *rest {
                [] => return Ok(bytes),
                [b'\\', b'n', ..] => (b'\n', 2),
                [b'\\', b't', ..] => (b'\t', 2),
                [b'\\', b'r', ..] => (b'\r', 2),
                [b'\\', byte @ (b'\\' | b'"'), ..] => (byte, 2),
                [b'\\', ..] => {
                    let index = body.len() - rest.len();
                    let digits = body.get(index + 1..index + 4).filter(|digits| !digits.starts_with('+'));
                    let message = r#"unknown escape: use `\n`, `\t`, `\r`, `\\`, `\"`, or `\000` to `\255`"#;
                    let byte = digits.and_then(|digits| digits.parse().ok());
                    (byte.ok_or_else(|| ParseError::new(self.at + 1 + index, message))?, 4)
                }
                [byte, ..] => (byte, 1),
            };
            bytes.push(byte);
            rest = &rest[length..];
        }
    }
}

fn number_length(text: &str) -> usize {
    let continues = |pair: &&[u8]| match pair[1] {
        b'+' | b'-' => pair[0].eq_ignore_ascii_case(&b'e'),
        byte => byte.is_ascii_alphanumeric() || byte == b'.' || byte == b'_',
    };
    1 + text.as_bytes().windows(2).take_while(continues).count()
}
