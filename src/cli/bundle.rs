//! Stand-alone executables, made with no linker.
//!
//! One is a copy of the `ferrotal` command with its [`ROLE`] changed and a program's TAL appended.
//! At start-up it verifies that, compiles it and runs it.
//!
//! ```text
//! the command | TAL text | its places | their length | the heap limit | MAGIC
//! ```

use super::place::Places;
use ferrotal::asm::{Module, Verified};
use memchr::memmem;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::{env, hint::black_box, path::PathBuf};

/// In memory, so that a built program that cannot read its file never acts as the command.
static ROLE: [u8; 32] = *b"\0this ferrotal file is a command";
/// What `build` writes over the end of [`ROLE`].
const PROGRAM: &[u8] = b"program";

const MAGIC: &[u8; 16] = b"\0ferrotal bundle";
const TRAILER: i64 = 32;

/// What a stand-alone executable runs.
pub struct Bundle {
    pub program: Verified,
    pub places: Places,
    pub max_heap: usize,
}

fn damaged(cause: impl std::fmt::Display) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("the program in this executable is damaged: {cause}"))
}

pub fn is_built_program() -> bool {
    black_box(&ROLE).ends_with(PROGRAM)
}

/// This executable. Under `ld.so PROGRAM` the system names the loader, and only the arguments name it.
pub fn own_path() -> io::Result<PathBuf> {
    let path = env::current_exe()?;
    let is_loader = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"ld-"));
    match env::args_os().next().map(fs::canonicalize) {
        Some(Ok(named)) if is_loader => Ok(named),
        _ => Ok(path),
    }
}

impl Bundle {
    /// A copy of this command that holds the bundle.
    pub fn executable(&self) -> io::Result<Vec<u8>> {
        let mut bytes = fs::read(own_path()?)?;
        let role = memmem::find(&bytes, black_box(&ROLE));
        let end = role.ok_or_else(|| io::Error::other("ferrotal cannot find its own file"))? + ROLE.len();
        bytes[end - PROGRAM.len()..end].copy_from_slice(PROGRAM);
        let text = self.program.module().to_string() + &self.places.0;
        let [length, max_heap] = [text.len(), self.max_heap].map(|n| (n as u64).to_le_bytes());
        bytes.extend([text.as_bytes(), &length, &max_heap, MAGIC].concat());
        Ok(bytes)
    }

    /// What this built program holds.
    pub fn read() -> io::Result<Bundle> {
        let mut file = own_path().and_then(File::open).map_err(|error| {
            io::Error::other(format!("this executable cannot read its program from its own file: {error}"))
        })?;
        let mut trailer = [0; TRAILER as usize];
        let end = file.seek(SeekFrom::End(-TRAILER))?;
        file.read_exact(&mut trailer)?;
        if !trailer.ends_with(MAGIC) {
            return Err(damaged("it is missing, as it would be after `strip`"));
        }
        let [length, max_heap] = [0, 1].map(|index| u64::from_le_bytes(trailer.as_chunks().0[index]));
        file.seek(SeekFrom::Start(end.checked_sub(length).ok_or_else(|| damaged("it is cut short"))?))?;
        let text = io::read_to_string(file.take(length)).map_err(damaged)?;
        Bundle::parse(text, max_heap as usize)
    }

    fn parse(mut text: String, max_heap: usize) -> io::Result<Bundle> {
        let places = Places(text.split_off(text.find('\0').unwrap_or(text.len())));
        let mut module = text.parse::<Module>().map_err(damaged)?;
        places.attach(&mut module);
        Ok(Bundle { program: module.verify().map_err(damaged)?, places, max_heap })
    }
}
