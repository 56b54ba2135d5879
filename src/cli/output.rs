//! Writes results, to standard output or to a file that is replaced only once it is complete.

use super::{messages::Stop, system};
use std::fmt::Display;
use std::fs::{self, File, OpenOptions, Permissions};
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
    pub fn new(given: &'a Path, mut inputs: impl Iterator<Item = &'a Path>) -> Result<Self, Stop> {
        let real = fs::canonicalize(given).unwrap_or_else(|_| given.into());
        if real.is_file() && inputs.any(|input| fs::canonicalize(input).is_ok_and(|input| input == real)) {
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

    /// Writes a draft, and then renames it. No signal comes between, so none leaves the draft behind.
    fn replace(&self, options: &mut OpenOptions, kept: Option<Permissions>, bytes: &[u8]) -> io::Result<()> {
        let draft = self.real.with_file_name(format!(".ferrotal-{}.part", std::process::id()));
        system::uninterrupted(|| {
            let mut file = options.write(true).create_new(true).open(&draft)?;
            let permitted = kept.map_or(Ok(()), |permissions| file.set_permissions(permissions));
            let written = permitted.and_then(|()| file.write_all(bytes));
            drop(file);
            written.and_then(|()| fs::rename(&draft, &self.real)).inspect_err(|_| _ = fs::remove_file(&draft))
        })
    }

    pub fn executable(&self, bytes: io::Result<Vec<u8>>) -> Result<(), Stop> {
        if self.is_special() || self.given.as_os_str() == "-" {
            return self.blame(Err(io::Error::other("it is not an ordinary file")));
        }
        let mut options = File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o777);
        self.blame(bytes.and_then(|bytes| self.replace(&mut options, None, &bytes)))
    }

    pub fn write(&self, text: impl Display) -> Result<(), Stop> {
        if self.given.as_os_str() == "-" {
            return print(text);
        }
        self.blame(if self.is_special() {
            File::options().write(true).open(&self.real).and_then(|to| write_all(to, &text))
        } else {
            let kept = fs::metadata(&self.real).ok().map(|old| old.permissions());
            self.replace(&mut File::options(), kept, text.to_string().as_bytes())
        })
    }
}
