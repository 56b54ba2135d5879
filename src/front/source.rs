//! Source files: decoding them as people save them, and naming places in them.

use std::ops::Range;

use super::Problem;
use super::diagnostic::Rejected;

/// The most bytes that a source file may have.
pub(crate) const MAX_SOURCE_BYTES: usize = 64 << 20;

/// What messages call a text that `str::parse` reads.
pub(crate) const UNNAMED: &str = "<text>";

/// A range of bytes in [`Source::text`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The place of code that the user did not write.
    pub(crate) const NONE: Span = Span { start: 0, end: 0 };

    pub(crate) fn new(range: Range<usize>) -> Span {
        let clamp = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Span { start: clamp(range.start), end: clamp(range.end) }
    }

    /// The least span that covers both.
    pub(crate) fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A program's text, and the name by which messages call it.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<usize>,
    /// The offsets of the characters that stand for bytes that were not UTF-8, in order.
    undecoded: Vec<usize>,
    /// The name and the first offset of each file, if it is joined from several.
    files: Vec<(String, usize)>,
}

impl Source {
    /// A source with the given text, less any byte-order mark, and with every line ending as `\n`.
    pub fn new(name: impl Into<String>, text: &str) -> Source {
        Source::lossy(name.into(), text.as_bytes())
    }

    /// Decodes a file's contents as UTF-8 or UTF-16, with or without a byte-order mark.
    ///
    /// Bytes that are not UTF-8 are accepted here, and refused later unless they are in a comment.
    ///
    /// # Errors
    ///
    /// If the file is binary, is broken UTF-16, or has more than 64 MiB.
    pub fn from_bytes(name: impl Into<String>, bytes: &[u8]) -> Result<Source, Rejected> {
        let name = name.into();
        let refuse = |problem| Source::new(name.as_str(), "").reject([problem]);
        check_size(bytes.len()).map_err(refuse)?;
        if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
            return Err(refuse(Problem::error(Span::NONE, "this file is UTF-32").note(SAVE_AS_UTF8)));
        }
        let wide = utf16_order(bytes).map(|unit| decode_utf16(bytes, unit)).transpose().map_err(refuse)?;
        let bytes = wide.as_ref().map_or(bytes, |text| text.as_bytes());
        if bytes.contains(&0) {
            let problem = Problem::error(Span::NONE, "this is a binary file, not a program's text");
            return Err(refuse(problem.note("it has a zero byte, and its encoding is not UTF-16")));
        }
        Ok(Source::lossy(name, bytes))
    }

    fn lossy(name: String, bytes: &[u8]) -> Source {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let mut text = String::with_capacity(bytes.len());
        let mut undecoded = Vec::new();
        for chunk in bytes.utf8_chunks() {
            let mut lines = chunk.valid().split('\r');
            text.extend(lines.next());
            for line in lines {
                text.push('\n');
                text.push_str(line.strip_prefix('\n').unwrap_or(line));
            }
            for &byte in chunk.invalid() {
                undecoded.push(text.len());
                // Latin-1's no-break space still separates words.
                text.push(if byte == 0xA0 { '\u{a0}' } else { char::REPLACEMENT_CHARACTER });
            }
        }
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Source { name, text, line_starts, undecoded, files: Vec::new() }
    }

    /// The `.ml` and `.mli` files of one program, in the order that `ocamlopt` takes them.
    ///
    /// Each name gives a module its name. Messages name the file that they are about, and the whole has
    /// the name of the last.
    ///
    /// ```
    /// use ferrotal::{Source, Syntax};
    ///
    /// let files = [("zero.mli", "type t val it : t"), ("zero.ml", "type t = int let it = 0")];
    /// let files = files.into_iter().chain([("main.ml", "let one = Zero.it + 1")]);
    /// let error = Source::join(files.map(|(name, text)| Source::new(name, text))).parse(Syntax::Ml);
    /// assert!(error.unwrap_err().to_string().starts_with("main.ml:1:11: error"));
    /// ```
    pub fn join(files: impl IntoIterator<Item = Source>) -> Source {
        let (name, text, line_starts, undecoded, all) = Default::default();
        let mut whole = Source { name, text, line_starts, undecoded, files: all };
        for file in files {
            let start = whole.text.len();
            whole.files.extend(file.files().map(|(name, range)| (name.to_owned(), start + range.start)));
            whole.line_starts.extend(file.line_starts.iter().map(|at| start + at));
            whole.undecoded.extend(file.undecoded.iter().map(|at| start + at));
            whole.text.extend([&file.text, "\n"]);
            whole.name = file.name;
        }
        if whole.text.pop().is_some() { whole } else { Source::new("", "") }
    }

    /// The name and the range of each file.
    pub(crate) fn files(&self) -> impl Iterator<Item = (&str, Range<usize>)> {
        let ends = self.files.iter().skip(1).map(|&(_, next)| next - 1).chain([self.text.len()]);
        let joined = self.files.iter().zip(ends).map(|((name, start), end)| (name.as_str(), *start..end));
        joined.chain(self.files.is_empty().then(|| (self.name(), 0..self.text.len())))
    }

    /// The name and the first offset of the file that holds a byte offset.
    pub(crate) fn file_at(&self, offset: usize) -> (&str, usize) {
        let before = &self.files[..self.files.partition_point(|&(_, start)| start <= offset)];
        before.last().map_or((&self.name, 0), |(name, start)| (name, *start))
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text. That of several files has a line ending between each and the next.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line, from 1 in its file, that holds a byte offset, and that line's range without its ending.
    pub(crate) fn line_at(&self, offset: usize) -> (usize, Range<usize>) {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let end = self.line_starts.get(line).map_or(self.text.len(), |next| next - 1);
        let earlier = self.line_starts.partition_point(|&start| start < self.file_at(offset).1);
        (line - earlier, self.line_starts[line - 1]..end)
    }

    /// The line and the column, in characters, of a byte offset. Both count from 1.
    pub(crate) fn position(&self, offset: usize) -> (usize, usize) {
        let offset = self.text.floor_char_boundary(offset);
        let (line, range) = self.line_at(offset);
        (line, self.text[range.start..offset].chars().count() + 1)
    }

    /// Refuses a literal whose bytes depend on a guess at the file's encoding.
    pub(crate) fn check_literal(&self, span: Span) -> Result<(), Problem> {
        let first = self.undecoded.partition_point(|&at| at < span.range().start);
        match self.undecoded.get(first) {
            Some(&at) if at < span.range().end => Err(self.stray(at)),
            _ => Ok(()),
        }
    }

    /// The error for a byte of another encoding, or a word processor's character, in a word.
    pub(crate) fn mistyped(&self, word: Span) -> Option<Problem> {
        let found = self.text[word.range()].find(|c| lookalike(c).is_some());
        self.check_literal(word).err().or(found.map(|at| self.stray(word.range().start + at)))
    }

    /// The error for a string that starts at a byte offset, if a curly quote was meant to end it.
    pub(crate) fn curly_end(&self, start: usize) -> Option<Problem> {
        self.text[start..self.line_at(start).1.end].find(['“', '”']).map(|at| self.stray(start + at))
    }

    /// The error for a character, at a byte offset, that starts no token.
    pub(crate) fn stray(&self, offset: usize) -> Problem {
        let offset = self.text.floor_char_boundary(offset);
        let c = self.text[offset..].chars().next().unwrap_or(' ');
        let span = Span::new(offset..offset + c.len_utf8());
        if self.undecoded.binary_search(&offset).is_ok() {
            return Problem::error(span, "this byte is not UTF-8, so the file's encoding is ambiguous")
                .note(SAVE_AS_UTF8);
        }
        match c {
            c if let Some((what, plain)) = lookalike(c) => Problem::error(span, format!("`{c}` is {what}"))
                .note(format!("write a plain `{plain}`; a word processor may have replaced it")),
            c if c.is_ascii_graphic() => Problem::error(span, format!("unexpected character `{c}`")),
            c => Problem::error(
                span,
                format!("unexpected character `{}` (U+{:04X})", c.escape_debug(), c as u32),
            ),
        }
    }
}

/// What a word processor's character is, and the one that it replaced.
fn lookalike(c: char) -> Option<(&'static str, char)> {
    match c {
        '“' | '”' | '„' | '‟' => Some(("a curly quote", '"')),
        '‘' | '’' | '‚' | '‛' => Some(("a curly quote", '\'')),
        '‐'..='―' | '−' => Some(("a typographic dash", '-')),
        _ => None,
    }
}

const SAVE_AS_UTF8: &str = "save the file as UTF-8";

/// Whether a character separates tokens. No-break and zero-width spaces do.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}

pub(crate) fn check_size(bytes: usize) -> Result<(), Problem> {
    if bytes <= MAX_SOURCE_BYTES {
        return Ok(());
    }
    let limit = MAX_SOURCE_BYTES >> 20;
    Err(Problem::error(Span::NONE, format!("this file is larger than the limit of {limit} MiB")))
}

type Unit = fn([u8; 2]) -> u16;

/// How to read a code unit, if the bytes have UTF-16's mark, or begin as text with some ASCII in UTF-16.
fn utf16_order(bytes: &[u8]) -> Option<Unit> {
    let (pairs, odd) = bytes.as_chunks::<2>();
    let sample = &pairs[..pairs.len().min(4096)];
    let orders: [Unit; 2] = [u16::from_le_bytes, u16::from_be_bytes];
    let marked = |unit: &Unit| sample.first().is_some_and(|&pair| unit(pair) == 0xFEFF);
    let ascii = |unit: &Unit, within: usize| {
        sample.iter().take(within).filter(|&&pair| matches!(unit(pair), 9..=13 | 32..=126)).count()
    };
    let plausible = |unit: &Unit| {
        odd.is_empty()
            && ascii(unit, sample.len()) > sample.len() / 50
            && sample.iter().all(|&pair| unit(pair) >= 9)
    };
    // Some ideographs are ASCII in the other order, but a program does not start with many.
    let likelier = orders.into_iter().max_by_key(|unit| ascii(unit, 3));
    orders.into_iter().find(marked).or(likelier.filter(plausible))
}

fn decode_utf16(bytes: &[u8], unit: Unit) -> Result<String, Problem> {
    let (pairs, odd) = bytes.as_chunks::<2>();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).collect();
    text.ok().filter(|_| odd.is_empty()).ok_or_else(|| {
        Problem::error(Span::NONE, "this file starts as UTF-16, but is not valid in that encoding")
            .note(SAVE_AS_UTF8)
    })
}
