//! Writes results, to standard output or to a file that is replaced only once it is complete.

use super::messages::Stop;
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

fn write_all(to: impl Write, text: &dyn Display) -> io::Result<()> {
    let mut to = BufWriter::with_capacity(1 << 16, to);
    write!(to, "{text}").and_then(|()| to.flush())
}

pub fn print(text: impl Display) -> Result<(), Stop> {
    write_all(io::stdout().lock(), &text).map_err(|error| Stop::unwritable("the output", error))
}

/// Where an output goes.
pub struct Destination<'a> {
    given: &'a Path,
    /// With its links followed, so that replacing the file keeps them.
    real: PathBuf,
}

impl<'a> Destination<'a> {
    pub fn new(given: &'a Path, input: &Path) -> Result<Self, Stop> {
        let real = fs::canonicalize(given).unwrap_or_else(|_| given.into());
        if real.is_file() && fs::canonicalize(input).is_ok_and(|input| input == real) {
            return Err(Stop::wrong_call(format!(
                "the output {} would replace the program itself",
                given.display()
            )));
        }
        Ok(Destination { given, real })
    }

    /// Whether it is a device, a pipe or a directory, none of which may be replaced.
    fn is_special(&self) -> bool {
        self.real.exists() && !self.real.is_file()
    }

    fn blame(&self, written: io::Result<()>) -> Result<(), Stop> {
        written.map_err(|error| Stop::unwritable(self.given.display(), error))
    }

    /// Has `replace` make an ordinary file there.
    pub fn replace(&self, replace: impl FnOnce(&Path) -> io::Result<()>) -> Result<(), Stop> {
        self.blame(if self.is_special() {
            Err(io::Error::other("it is not an ordinary file"))
        } else {
            replace(&self.real)
        })
    }

    pub fn write(&self, text: impl Display) -> Result<(), Stop> {
        if self.given.as_os_str() == "-" {
            return print(text);
        }
        if self.is_special() {
            return self
                .blame(File::options().write(true).open(&self.real).and_then(|to| write_all(to, &text)));
        }
        self.replace(|path| {
            let mut draft = path.as_os_str().to_owned();
            draft.push(format!(".{}.part", std::process::id()));
            let file = File::create_new(&draft)?;
            let kept = fs::metadata(path).map_or(Ok(()), |old| file.set_permissions(old.permissions()));
            let written = kept.and_then(|()| write_all(file, &text)).and_then(|()| fs::rename(&draft, path));
            written.inspect_err(|_| _ = fs::remove_file(&draft))
        })
    }
}
