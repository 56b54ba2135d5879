//! Reads the text of a format.

use crate::front::ml::{Result, unsupported};
use crate::front::{Problem, Span};

pub(super) enum Directive<'a> {
    Text(&'a [u8]),
    Conversion(Conversion<'a>),
}

/// `%[flags][width][.precision][size]letter`
#[derive(Clone, Copy)]
pub(super) struct Conversion<'a> {
    /// Among `-0+ #`, and `_` if what is scanned is dropped.
    pub flags: &'a [u8],
    pub width: Option<Amount>,
    pub precision: Option<Amount>,
    /// `l`, `L` or `n`.
    pub size: Option<u8>,
    pub letter: u8,
    /// What is between the brackets of `%[..]`.
    pub set: &'a [u8],
    /// The `c` of an `@c` that follows, which ends a scanned string. It is in the next text too.
    pub stop: &'a [u8],
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Amount {
    Fixed(u32),
    /// `*`
    Argument,
}

pub(super) fn directives(rest: &[u8], span: Span) -> Result<Vec<Directive<'_>>> {
    let (mut reader, mut all) = (Reader { rest, span }, Vec::new());
    while !reader.rest.is_empty() {
        all.push(match reader.eat(b'%') {
            true => Directive::Conversion(reader.conversion()?),
            false => Directive::Text(reader.take(|&byte| byte != b'%')),
        });
    }
    Ok(all)
}

struct Reader<'a> {
    rest: &'a [u8],
    span: Span,
}

impl<'a> Reader<'a> {
    fn take(&mut self, wanted: impl Fn(&u8) -> bool) -> &'a [u8] {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.iter().take_while(|byte| wanted(byte)).count());
        taken
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.rest.strip_prefix(&[byte]).map(|rest| self.rest = rest).is_some()
    }

    fn next(&mut self) -> Result<u8> {
        let ended = || Problem::error(self.span, "this format ends inside a conversion");
        self.rest.split_off_first().copied().ok_or_else(ended)
    }

    fn amount(&mut self) -> Result<Option<Amount>> {
        if self.eat(b'*') {
            return Ok(Some(Amount::Argument));
        }
        let digits = String::from_utf8_lossy(self.take(u8::is_ascii_digit));
        let value = (!digits.is_empty()).then(|| digits.parse().map(Amount::Fixed)).transpose();
        value.map_err(|_| Problem::error(self.span, "a width in this format is too large"))
    }

    fn conversion(&mut self) -> Result<Conversion<'a>> {
        let (flags, width) = (self.take(|byte| b"-0+ #_".contains(byte)), self.amount()?);
        let precision = if self.eat(b'.') { self.amount()?.or(Some(Amount::Fixed(0))) } else { None };
        let (mut size, mut letter, mut set) = (None, self.next()?, &[][..]);
        if b"lLn".contains(&letter) && self.rest.first().is_some_and(|next| b"diuxXo".contains(next)) {
            (size, letter) = (Some(letter), self.next()?);
        }
        match letter {
            b'[' => {
                // The first member may be a bracket.
                let (start, _, _, _) =
                    (self.rest, self.eat(b'^'), self.next()?, self.take(|&byte| byte != b']'));
                set = &start[..start.len() - self.rest.len()];
                self.next()?;
            }
            b'{' | b'(' => {
                return Err(unsupported(self.span, "formats as arguments of formats (`%{` and `%(`)"));
            }
            b'-' | b'+' => return Err(unsupported(self.span, "signs after a conversion's width or point")),
            _ if b"diuxXofFeEgGhHsScCbBatrlnNL!%@,".contains(&letter) => {}
            _ => {
                return Err(Problem::error(
                    self.span,
                    format!("`%{}` is not a conversion", letter.escape_ascii()),
                ));
            }
        }
        let stop = match self.rest {
            [b'@', b'%', b'%' | b'@', ..] => &self.rest[2..3],
            [b'@', b'%', ..] => &[],
            [b'@', _, ..] => &self.rest[1..2],
            _ => &[],
        };
        Ok(Conversion { flags, width, precision, size, letter, set, stop })
    }
}
