//! Finds a program's language, and reads its text.

use super::args::Compile;
use super::messages::Stop;
use ferrotal::{Source, Syntax};
use std::fs::File;
use std::io::{self, Read};

/// More than a source may have, so that an endless stream is refused and not read for ever.
const MOST_BYTES: u64 = 65 << 20;

/// What a file can hold.
#[derive(Clone, Copy)]
pub enum Format {
    /// A language that is translated to System F.
    Source(Syntax),
    Cbpv,
    Cbuv,
    Tal,
}

impl Format {
    pub fn all() -> impl Iterator<Item = Format> {
        Syntax::ALL.iter().copied().map(Format::Source).chain([Format::Cbpv, Format::Cbuv, Format::Tal])
    }

    pub fn is_cube(self) -> bool {
        matches!(self, Format::Source(Syntax::Morte | Syntax::Cube))
    }

    pub fn extension(self) -> &'static str {
        match self {
            Format::Source(syntax) => syntax.extension(),
            Format::Cbpv => "cbpv",
            Format::Cbuv => "cbuv",
            Format::Tal => "tal",
        }
    }
}

impl Compile {
    fn is_stdin(&self) -> bool {
        self.file.as_os_str() == "-"
    }

    /// What messages call the program.
    pub fn name(&self) -> String {
        if self.is_stdin() { "<stdin>".into() } else { self.file.display().to_string() }
    }

    fn format(&self) -> Result<Format, Stop> {
        let extension = self.file.extension().unwrap_or_default();
        let named = || Format::all().find(|format| extension.eq_ignore_ascii_case(format.extension()));
        self.lang.or_else(named).ok_or_else(|| {
            let known = Format::all().map(Format::extension).collect::<Vec<_>>().join(", ");
            let remedy = if self.is_stdin() { "give --lang" } else { "give --lang, or name the file" };
            Stop::wrong_call(format!(
                "cannot tell the language of {}: {remedy} with one of {known}",
                self.name()
            ))
        })
    }

    pub fn read(&self) -> Result<(Format, Source), Stop> {
        let unreadable = |error| Stop::wrong_call(format!("cannot read {}: {error}", self.name()));
        // As in an import, a folder stands for its file `@`.
        let inside =
            Some(self.file.join("@")).filter(|it| self.lang.is_some_and(Format::is_cube) && it.is_file());
        let file = inside.as_ref().unwrap_or(&self.file);
        let stream: Box<dyn Read> = if self.is_stdin() {
            Box::new(io::stdin())
        } else {
            Box::new(File::open(file).map_err(unreadable)?)
        };
        if !self.is_stdin() && file.is_dir() {
            return Err(unreadable(io::ErrorKind::IsADirectory.into()));
        }
        let (format, mut bytes) = (self.format()?, Vec::new());
        stream.take(MOST_BYTES).read_to_end(&mut bytes).map_err(unreadable)?;
        Ok((format, Source::from_bytes(self.name(), &bytes)?))
    }
}
