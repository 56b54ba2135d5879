//! Finds a program's language, and reads its text.

use super::args::Compile;
use super::messages::Stop;
use ferrotal::{Source, Syntax};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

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

fn is_stdin(file: &Path) -> bool {
    file.as_os_str() == "-"
}

fn name_of(file: &Path) -> String {
    if is_stdin(file) { "<stdin>".into() } else { file.display().to_string() }
}

fn open(file: &Path) -> io::Result<Box<dyn Read>> {
    match file {
        _ if is_stdin(file) => Ok(Box::new(io::stdin())),
        _ if file.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        _ => Ok(Box::new(File::open(file)?)),
    }
}

/// Reads a file, once it has opened and `check` has passed.
fn read<T>(file: &Path, name: String, check: impl FnOnce() -> Result<T, Stop>) -> Result<(T, Source), Stop> {
    let unreadable = |error| Stop::wrong_call(format!("cannot read {name}: {error}"));
    let (stream, checked, mut bytes) = (open(file).map_err(unreadable)?, check()?, Vec::new());
    stream.take(MOST_BYTES).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok((checked, Source::from_bytes(name, &bytes)?))
}

impl Compile {
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        [&self.file].into_iter().chain(&self.more).map(|file| file.as_path())
    }

    /// The last file.
    pub fn main(&self) -> &Path {
        self.more.last().unwrap_or(&self.file)
    }

    /// What messages call the program.
    pub fn name(&self) -> String {
        name_of(self.main())
    }

    fn format(&self) -> Result<Format, Stop> {
        let extension = self.file.extension().unwrap_or_default();
        let named = || Format::all().find(|format| extension.eq_ignore_ascii_case(format.extension()));
        self.lang.or_else(named).ok_or_else(|| {
            let known = Format::all().map(Format::extension).collect::<Vec<_>>().join(", ");
            let remedy = if is_stdin(&self.file) { "give --lang" } else { "give --lang, or name the file" };
            Stop::wrong_call(format!(
                "cannot tell the language of {}: {remedy} with one of {known}",
                self.name()
            ))
        })
    }

    pub fn read(&self) -> Result<(Format, Source), Stop> {
        let has =
            |file: &Path, extension| file.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension));
        if self.more.is_empty() && (self.lang.is_some() || !has(&self.file, "mli")) {
            // As in an import, a folder stands for its file `@`.
            let inside =
                Some(self.file.join("@")).filter(|it| self.lang.is_some_and(Format::is_cube) && it.is_file());
            return read(inside.as_ref().unwrap_or(&self.file), self.name(), || self.format());
        }
        let other = self.more.iter().chain([&self.file]).find(|file| !has(file, "ml") && !has(file, "mli"));
        if let Some(other) = other {
            return Err(Stop::wrong_call(format!(
                "unexpected argument {}: only .ml and .mli files go together, and a program's own arguments follow `--`",
                other.display()
            )));
        }
        let files: Vec<_> =
            self.files().map(|file| read(file, name_of(file), || Ok(()))).collect::<Result<_, _>>()?;
        Ok((Format::Source(Syntax::Ml), Source::join(files.into_iter().map(|((), source)| source))))
    }
}
