//! OCaml's tokens and literals.

use std::ops::Range;

use bumpalo::Bump;
use logos::Logos;

use super::Result;
use super::syntax::{Literal, Suffixed};
use crate::front::source::is_blank;
use crate::front::{Problem, Source, Span};
use crate::runtime::{float, scalar::wrap};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\n\x0c]+")]
enum Raw {
    #[regex(r"[a-z_][A-Za-z0-9_']*")]
    Lower,
    #[regex(r"[~?][a-z_][A-Za-z0-9_']*:")]
    Label,
    #[regex(r"[A-Z][A-Za-z0-9_']*")]
    Upper,
    #[regex(r"[0-9][0-9_]*|0[xX][0-9a-fA-F][0-9a-fA-F_]*|0[oO][0-7][0-7_]*|0[bB][01][01_]*")]
    Int,
    #[regex(r"[0-9][0-9_]*(\.[0-9_]*([eE][+-]?[0-9][0-9_]*)?|[eE][+-]?[0-9][0-9_]*)")]
    #[regex(r"0[xX][0-9a-fA-F][0-9a-fA-F_]*(\.[0-9a-fA-F_]*([pP][+-]?[0-9][0-9_]*)?|[pP][+-]?[0-9][0-9_]*)")]
    Float,
    #[regex(r"'([^\\']|\\[^\n]|\\[0-9]{3}|\\x[0-9a-fA-F]{2}|\\o[0-7]{3})'")]
    Char,
    #[token("\"")]
    String,
    #[regex(r"\{[a-z_]*\|")]
    QuotedString,
    #[token("(*")]
    Comment,
    #[regex(r"\[@@?@?")]
    Attribute,
    #[regex(r"[!$%&*+\-/<=>?@^|~][!$%&*+\-./:<=>?@^|~]*")]
    #[regex(r"[()\[\]{},;:.'`#]|\[\||\|\]|;;|::|:=|:>|\.\.|\[%%?|\{%%?")]
    #[regex(r"(let|and)[$&*+\-/<=>@^|][!$%&*+\-/:=>?@^|]*")]
    #[regex(r"\.[!$%&*+\-/:=>?@^|][!$%&*+\-./:<=>?@^|~]*|#[!$%&*+\-./:<=>?@^|~#]+")]
    Symbol,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind<'a> {
    Lower,
    Upper,
    /// A keyword, an operator or punctuation, known by its text.
    Fixed,
    /// `~name:` or `?name:`
    Label,
    Literal(Literal<'a>),
    Suffixed(Suffixed),
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind<'a>,
    pub text: &'a str,
    pub span: Span,
}

#[rustfmt::skip]
fn is_keyword(word: &str) -> bool {
    matches!(word,
        "_" | "and" | "as" | "asr" | "assert" | "begin" | "class" | "constraint" | "do" | "done" | "downto"
        | "else" | "end" | "exception" | "external" | "false" | "for" | "fun" | "function" | "functor" | "if"
        | "in" | "include" | "inherit" | "initializer" | "land" | "lazy" | "let" | "lor" | "lsl" | "lsr"
        | "lxor" | "match" | "method" | "mod" | "module" | "mutable" | "new" | "nonrec" | "object" | "of"
        | "open" | "or" | "private" | "rec" | "sig" | "struct" | "then" | "to" | "true" | "try" | "type"
        | "val" | "virtual" | "when" | "while" | "with")
}

/// The tokens of a range of `text`, the last of which is `End`. `source` explains any stray character.
pub(super) fn tokens<'a>(
    text: &'a str,
    range: Range<usize>,
    source: &Source,
    bump: &'a Bump,
) -> Result<Vec<Token<'a>>> {
    let (mut tokens, text) = (Vec::new(), &text[..range.end]);
    let mut lexer = Raw::lexer(text);
    lexer.bump(range.start);
    if lexer.remainder().starts_with("#!") {
        lexer.bump(line_length(lexer.remainder()));
    }
    // Attributes do not change what a program means, so their tokens are dropped.
    let mut attribute: Option<(Span, usize)> = None;
    while let Some(raw) = lexer.next() {
        let (word, rest, here) = (lexer.slice(), lexer.remainder(), Span::new(lexer.span()));
        let kind = match raw {
            Err(()) if word.chars().all(is_blank) => continue,
            Err(()) => return Err(source.stray(lexer.span().start)),
            Ok(Raw::Comment) => {
                let length =
                    comment(rest).ok_or_else(|| Problem::error(here, "this comment is never closed"))?;
                lexer.bump(length);
                continue;
            }
            Ok(Raw::Attribute) => {
                // `[@@` ends a definition, so what follows does not continue its sequence.
                if word != "[@" && attribute.is_none() {
                    tokens.pop_if(|last: &mut Token<'_>| last.text == ";");
                }
                attribute.get_or_insert((here, 0));
                Kind::Fixed
            }
            // A preprocessor's `# 12 "file"`.
            Ok(Raw::Symbol)
                if word == "#"
                    && matches!(text[..here.range().start].bytes().last(), None | Some(b'\n'))
                    && rest.trim_start_matches([' ', '\t']).starts_with(|c: char| c.is_ascii_digit()) =>
            {
                lexer.bump(line_length(rest));
                continue;
            }
            Ok(Raw::Symbol) => Kind::Fixed,
            Ok(Raw::Label) => Kind::Label,
            Ok(Raw::Lower) if is_keyword(word) => Kind::Fixed,
            Ok(Raw::Lower) => Kind::Lower,
            Ok(Raw::Upper) => Kind::Upper,
            Ok(Raw::Int) if rest.starts_with(['l', 'L', 'n']) => {
                lexer.bump(1);
                let (suffix, bits) = (rest.as_bytes()[0], if rest.starts_with('l') { 32 } else { 64 });
                Kind::Suffixed(Suffixed::new(suffix, integer(word, bits, here)?))
            }
            Ok(Raw::Int | Raw::Float) if rest.starts_with(|c: char| c.is_ascii_alphanumeric()) => {
                return Err(Problem::error(here, "this number runs into the word after it"));
            }
            Ok(Raw::Int) => Kind::Literal(Literal::Int(wrap(integer(word, 63, here)?))),
            Ok(Raw::Float) => {
                let value = float::parse(word.as_bytes());
                Kind::Literal(Literal::Float(
                    value.ok_or_else(|| Problem::error(here, "this is not a float"))?,
                ))
            }
            Ok(Raw::Char) => Kind::Literal(Literal::Char(character(&word[1..word.len() - 1], here)?)),
            Ok(Raw::String) => {
                let unended = || source.curly_end(here.range().start).unwrap_or_else(|| open_string(here));
                let length = string_length(rest).ok_or_else(unended)?;
                lexer.bump(length);
                let bytes = unescape(&rest[..length - 1], Span::new(lexer.span()))?;
                Kind::Literal(Literal::String(bump.alloc_slice_copy(&bytes)))
            }
            Ok(Raw::QuotedString) => {
                let length =
                    quoted_length(&word[1..word.len() - 1], rest).ok_or_else(|| open_string(here))?;
                lexer.bump(length);
                Kind::Literal(Literal::String(&rest.as_bytes()[..length - word.len()]))
            }
        };
        let token = Token { kind, text: lexer.slice(), span: Span::new(lexer.span()) };
        match &mut attribute {
            None => tokens.push(token),
            Some((_, depth)) if token.text.starts_with('[') => *depth += 1,
            Some((_, 1)) if token.text.ends_with(']') => attribute = None,
            Some((_, depth)) if token.text.ends_with(']') => *depth -= 1,
            Some(_) => {}
        }
    }
    if let Some((span, _)) = attribute {
        return Err(Problem::error(span, "this attribute is never closed"));
    }
    tokens.push(Token { kind: Kind::End, text: "", span: Span::new(text.len()..text.len()) });
    Ok(tokens)
}

fn open_string(span: Span) -> Problem {
    Problem::error(span, "this string is never closed")
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// As in OCaml, 2^(bits - 1) in decimal, and up to 2^bits - 1 in other bases, wrap round to negative
/// numbers.
fn integer(word: &str, bits: u32, span: Span) -> Result<i64> {
    let digits = word.replace('_', "");
    let (digits, radix, most) = match digits.as_bytes().get(1) {
        Some(b'x' | b'X') => (&digits[2..], 16, u64::MAX >> (64 - bits)),
        Some(b'o' | b'O') => (&digits[2..], 8, u64::MAX >> (64 - bits)),
        Some(b'b' | b'B') => (&digits[2..], 2, u64::MAX >> (64 - bits)),
        _ => (&digits[..], 10, 1 << (bits - 1)),
    };
    let value = u64::from_str_radix(digits, radix).ok().filter(|&value| value <= most);
    value.map(u64::cast_signed).ok_or_else(|| {
        let ty = if bits == 63 { "`int`" } else { "its type" };
        Problem::error(span, format!("this integer does not fit in the {bits} bits of {ty}"))
    })
}

fn character(inside: &str, span: Span) -> Result<u8> {
    match (inside.as_bytes(), inside.strip_prefix('\\').and_then(escape)) {
        (&[byte], _) => Ok(byte),
        (_, Some((code, _))) => byte(code, span),
        ([b'\\', ..], None) => Err(Problem::error(span, format!("`{inside}` is not an escape"))),
        _ => Err(Problem::error(span, "a `char` is one byte, and this is several").note("use a string")),
    }
}

fn byte(code: u32, span: Span) -> Result<u8> {
    u8::try_from(code).map_err(|_| Problem::error(span, format!("the character code {code} is above 255")))
}

/// The code and length of the escape that follows a backslash.
fn escape(text: &str) -> Option<(u32, usize)> {
    let number = |from: usize, to: usize, radix| {
        let digits = text.get(from..to).filter(|digits| !digits.starts_with('+'))?;
        Some((u32::from_str_radix(digits, radix).ok()?, to))
    };
    match *text.as_bytes().first()? {
        b'n' => Some((10, 1)),
        b't' => Some((9, 1)),
        b'b' => Some((8, 1)),
        b'r' => Some((13, 1)),
        c @ (b'\\' | b'"' | b'\'' | b' ') => Some((c.into(), 1)),
        b'x' => number(1, 3, 16),
        b'o' => number(1, 4, 8),
        _ => number(0, 3, 10),
    }
}

/// The digits of `u{..}`, and what follows it.
fn unicode_escape(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix("u{")?;
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_hexdigit).count());
    Some((digits, rest.strip_prefix('}')?)).filter(|_| !digits.is_empty())
}

fn unescape(mut text: &str, span: Span) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(text.len());
    while let Some((plain, rest)) = text.split_once('\\') {
        bytes.extend(plain.bytes());
        text = if let Some((code, length)) = escape(rest) {
            bytes.push(byte(code, span)?);
            &rest[length..]
        } else if let Some(line) = rest.strip_prefix('\n') {
            line.trim_start_matches([' ', '\t'])
        } else if let Some((digits, rest)) = unicode_escape(rest) {
            let c = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
            let c = c.ok_or_else(|| Problem::error(span, "this `\\u{..}` is not a Unicode character"))?;
            bytes.extend(c.encode_utf8(&mut [0; 4]).bytes());
            rest
        } else {
            // OCaml keeps the backslash of an unknown escape.
            bytes.push(b'\\');
            rest
        };
    }
    bytes.extend(text.bytes());
    Ok(bytes)
}

/// The length of the rest of a string, with its closing quote.
fn string_length(text: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        match text.as_bytes().get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

/// The length of the rest of `{tag|..|tag}`.
fn quoted_length(tag: &str, text: &str) -> Option<usize> {
    text.find(&format!("|{tag}}}")).map(|at| at + tag.len() + 2)
}

fn is_in_name(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'')
}

/// The length of any `%name ` that starts a quoted string.
fn extension_length(text: &[u8]) -> usize {
    let run = |from: usize, test: fn(&u8) -> bool| from + text[from..].iter().take_while(|c| test(c)).count();
    let marks = run(0, |&c| c == b'%');
    let name = run(marks, |c| is_in_name(c) || *c == b'.');
    if matches!(marks, 1 | 2) && name > marks { run(name, |c| matches!(c, b' ' | b'\t')) } else { 0 }
}

/// The length of the rest of a comment, in which strings and characters hide `*)`.
fn comment(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (0, 1_usize);
    while depth > 0 {
        at += match text.as_bytes().get(at..)? {
            [] => return None,
            [b'(', b'*', ..] => {
                depth += 1;
                2
            }
            [b'*', b')', ..] => {
                depth -= 1;
                2
            }
            [b'\'', b'\'', ..] => 2,
            [b'\'', b'\\', b'\\' | b'"' | b'\'' | b'n' | b't' | b'b' | b'r' | b' ', b'\'', ..] => 4,
            [b'\'', inside, b'\'', ..] if *inside != b'\\' => 3,
            // A name keeps its primes.
            word @ [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
                word.iter().take_while(|c| is_in_name(c)).count()
            }
            [b'"', ..] => 1 + string_length(&text[at + 1..])?,
            [b'{', rest @ ..] => {
                let tag = at + 1 + extension_length(rest);
                let bar = tag + text[tag..].bytes().take_while(|c| matches!(c, b'a'..=b'z' | b'_')).count();
                match text[bar..].strip_prefix('|') {
                    Some(inside) => bar + 1 - at + quoted_length(&text[tag..bar], inside)?,
                    None => 1,
                }
            }
            _ => 1,
        };
    }
    Some(at)
}
