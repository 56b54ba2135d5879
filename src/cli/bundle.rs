//! Stand-alone executables, made with no linker.
//!
//! One is a copy of the `ferrotal` command with a program's TAL appended. At start-up the command
//! looks for that, and if it is there, verifies it, compiles it and runs it.
//!
//! ```text
//! the command | TAL text | its places | their length | the heap limit | MAGIC
//! ```

use super::place::Places;
use ferrotal::asm::{Module, Verified};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::{env, fs::File};

const MAGIC: &[u8; 16] = b"\0ferrotal bundle";
const TRAILER: u64 = 32;

/// What a stand-alone executable runs.
pub struct Bundle {
    pub program: Verified,
    pub places: Places,
    pub max_heap: usize,
}

fn damaged(cause: impl std::fmt::Display) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("the program in this executable is damaged: {cause}"))
}

impl Bundle {
    /// Writes a copy of this command that holds the bundle.
    pub fn write(&self, mut file: File) -> io::Result<()> {
        io::copy(&mut File::open(env::current_exe()?)?, &mut file)?;
        let text = self.program.module().to_string() + &self.places.0;
        let [length, max_heap] = [text.len(), self.max_heap].map(|n| (n as u64).to_le_bytes());
        [text.as_bytes(), &length, &max_heap, MAGIC].into_iter().try_for_each(|part| file.write_all(part))
    }

    /// What this executable holds, if anything.
    pub fn read() -> io::Result<Option<Bundle>> {
        let mut file = File::open(env::current_exe()?)?;
        let Some(end) = file.metadata()?.len().checked_sub(TRAILER) else { return Ok(None) };
        let mut trailer = [0; TRAILER as usize];
        file.seek(SeekFrom::Start(end))?;
        file.read_exact(&mut trailer)?;
        if !trailer.ends_with(MAGIC) {
            return Ok(None);
        }
        let [length, max_heap] = [0, 1].map(|index| u64::from_le_bytes(trailer.as_chunks().0[index]));
        file.seek(SeekFrom::Start(end.checked_sub(length).ok_or_else(|| damaged("it is cut short"))?))?;
        let text = io::read_to_string(file.take(length))?;
        Bundle::parse(text, max_heap as usize).map(Some)
    }

    fn parse(mut text: String, max_heap: usize) -> io::Result<Bundle> {
        let places = Places(text.split_off(text.find('\0').unwrap_or(text.len())));
        let mut module = text.parse::<Module>().map_err(damaged)?;
        places.attach(&mut module);
        Ok(Bundle { program: module.verify().map_err(damaged)?, places, max_heap })
    }
}
