//! The tokens of `.mt` and `.cube`.

use crate::front::source::is_blank;
use crate::front::{Span, lexer};

const OPERATOR_LETTERS: &str = r"!#$%&*+./<=>?@\^|-~";

/// A spelling comes before any that is a prefix of it.
const SYMBOLS: [(&str, Kind); 16] = [
    ("\\/", Kind::Forall),
    ("|~|", Kind::Forall),
    ("∀", Kind::Forall),
    ("Π", Kind::Forall),
    ("\\", Kind::Lambda),
    ("λ", Kind::Lambda),
    ("->", Kind::Arrow),
    ("→", Kind::Arrow),
    ("(", Kind::Open),
    (")", Kind::Close),
    (":", Kind::Colon),
    (";", Kind::Semicolon),
    ("=", Kind::Equals),
    ("*", Kind::Star),
    ("□", Kind::Box),
    ("@", Kind::At),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Number,
    Path,
    /// A URL or an absolute path.
    Remote,
    Lambda,
    Forall,
    Arrow,
    Open,
    Close,
    Colon,
    Semicolon,
    Equals,
    Star,
    Box,
    At,
    Bad,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

fn continues_name(c: char) -> bool {
    lexer::continues_name(c) && !matches!(c, 'λ' | 'Π')
}

pub(super) fn starts_declaration(word: &str) -> bool {
    matches!(word, "assume" | "let")
}

/// The token that starts at or after a byte offset.
pub(super) fn scan(all: &str, from: usize) -> Token<'_> {
    let mut rest = all[from..].trim_start_matches(is_blank);
    while rest.starts_with("--") {
        rest = rest.trim_start_matches(|c| c != '\n').trim_start_matches(is_blank);
    }
    let ((kind, length), start) = (classify(rest), all.len() - rest.len());
    Token { kind, text: &rest[..length], span: Span::new(start..start + length) }
}

pub(super) fn tokens(all: &str) -> impl Iterator<Item = Token<'_>> {
    let next = |token: &Token| Some(scan(all, token.span.range().end));
    std::iter::successors(Some(scan(all, 0)), next).take_while(|token| token.kind != Kind::End)
}

/// The kind and length of the token that `rest` starts with.
fn classify(rest: &str) -> (Kind, usize) {
    let run = |from: usize, test: fn(char) -> bool| rest.len() - rest[from..].trim_start_matches(test).len();
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| rest.starts_with(prefix));
    let Some(first) = rest.chars().next() else { return (Kind::End, 0) };
    if first == '('
        && let end @ 2.. = run(1, |c| OPERATOR_LETTERS.contains(c))
        && rest[end..].starts_with(')')
    {
        return (Kind::Name, end + 1);
    }
    match SYMBOLS.iter().find(|(text, _)| rest.starts_with(text)) {
        Some(&(text, kind)) => (kind, text.len()),
        None if starts(&["./", "../"]) => (Kind::Path, path_length(rest)),
        None if starts(&["http://", "https://", "#http", "/"]) => (Kind::Remote, path_length(rest)),
        None if first.is_ascii_digit() => (Kind::Number, run(0, |c| c.is_ascii_digit())),
        None if lexer::starts_name(first) => {
            let length = run(0, continues_name);
            (if &rest[..length] == "forall" { Kind::Forall } else { Kind::Name }, length)
        }
        None => (Kind::Bad, first.len_utf8()),
    }
}

/// A path may name an operator, as `./(+)` does. It ends at a space, a `;` or a `)` that it did not open.
fn path_length(rest: &str) -> usize {
    let mut depth = 0;
    let end = rest.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth < 0 || c == ';' || is_blank(c)
    });
    end.unwrap_or(rest.len())
}

/// A name that both languages read, and that is as like `hint` as can be. A path gives its last part.
pub(crate) fn legal_name(hint: &str) -> String {
    let is_name = |text: &str| classify(text) == (Kind::Name, text.len()) && !starts_declaration(text);
    if is_name(hint) {
        return hint.into();
    }
    let last = hint.trim_end_matches(['/', '@']).rsplit('/').next().unwrap_or_default();
    let stem = if last.ends_with(')') { last } else { last.split('.').next().unwrap_or_default() };
    let word: String = stem.chars().map(|c| if continues_name(c) { c } else { '_' }).collect();
    let candidates = [stem.into(), word.clone(), format!("{word}_")];
    candidates.into_iter().find(|it| is_name(it)).unwrap_or_else(|| format!("x{word}"))
}
