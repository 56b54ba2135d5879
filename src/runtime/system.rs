//! The primitive `system`: input, files, the clock and the environment, each behind its grant.
//!
//! A request is a name, a number and a text. Its reply is `+` and a result, or `-` and an error in the
//! words of the operating system. `docs/ocaml-library.md` lists the requests.

use super::{FileAccess, Grants};
use rustc_hash::FxHashMap;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::time::Instant;

/// The most bytes that one request reads, and that a file holds back. OCaml's channels have the same.
const CHUNK: usize = 1 << 16;
/// The handle of the standard input. Those of files follow, and none is used twice.
const INPUT: i64 = 0;

/// The number that `open` takes has these bits, and above them the permissions of a new file.
const WRITE: i64 = 1;
const APPEND: i64 = 2;
const CREATE: i64 = 4;
const TRUNCATE: i64 = 8;
const EXCLUSIVE: i64 = 16;
const FLAG_BITS: u32 = 5;

type Reply = io::Result<Vec<u8>>;

/// What a run has open.
pub(super) struct System {
    files: FxHashMap<i64, BufWriter<File>>,
    last_handle: i64,
    /// How much of the input has been read, unless it is closed.
    input: Option<usize>,
    start: Instant,
}

impl System {
    pub fn new() -> System {
        System { files: FxHashMap::default(), last_handle: INPUT, input: Some(0), start: Instant::now() }
    }

    /// Whether a request may wait for someone who should see the output first.
    pub fn may_wait(request: &[u8], number: i64) -> bool {
        request == b"read" && number == INPUT
    }

    pub fn reply(&mut self, grants: &Grants, request: &[u8], number: i64, text: &[u8]) -> Vec<u8> {
        match self.answer(grants, request, number, text) {
            Ok(result) => [b"+", &result[..]].concat(),
            Err(error) => format!("-{}", words(&error)).into(),
        }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.files.values_mut().map(Write::flush).fold(Ok(()), Result::and)
    }

    fn answer(&mut self, grants: &Grants, request: &[u8], number: i64, text: &[u8]) -> Reply {
        let on_path = |needed, act: &mut dyn FnMut(&Path) -> Reply| {
            let result = allow(grants, needed).and_then(|()| act(Path::new(os_str(text)?)));
            result.map_err(|error| {
                io::Error::other(format!("{}: {}", String::from_utf8_lossy(text), words(&error)))
            })
        };
        let (reading, writing) = (FileAccess::Read, FileAccess::ReadWrite);
        match request {
            b"read" => self.read(grants, number),
            b"write" => self.file(number)?.write_all(text).map(nothing),
            b"flush" => self.files.get_mut(&number).map_or(Ok(()), Write::flush).map(nothing),
            b"flush_all" => self.flush().map(nothing),
            b"close" => {
                self.input.take_if(|_| number == INPUT);
                self.files.remove(&number).map_or(Ok(()), |mut file| file.flush()).map(nothing)
            }
            b"position" if let (INPUT, Some(position)) = (number, self.input) => Ok(shown(position)),
            b"position" => self.file(number)?.stream_position().map(shown),
            b"length" => self.file(number)?.get_ref().metadata().map(|data| shown(data.len())),
            b"seek" => {
                let position = String::from_utf8_lossy(text).parse().map_err(|_| invalid())?;
                self.file(number)?.seek(SeekFrom::Start(position)).map(nothing)
            }
            b"open" => {
                let only_reads = number & ((1 << FLAG_BITS) - 1) == 0;
                on_path(if only_reads { reading } else { writing }, &mut |path| self.open(path, number))
            }
            b"is_directory" => {
                on_path(reading, &mut |path| fs::metadata(path).map(|data| shown(data.is_dir())))
            }
            b"readdir" => on_path(reading, &mut |path| {
                let names = fs::read_dir(path)?
                    .map(|entry| Ok([b"\0", entry?.file_name().as_encoded_bytes()].concat()));
                names.collect::<io::Result<Vec<_>>>().map(|names| names.concat())
            }),
            b"remove" => on_path(writing, &mut |path| fs::remove_file(path).map(nothing)),
            b"rmdir" => on_path(writing, &mut |path| fs::remove_dir(path).map(nothing)),
            b"mkdir" => on_path(writing, &mut |path| {
                let folder = &mut fs::DirBuilder::new();
                #[cfg(unix)]
                std::os::unix::fs::DirBuilderExt::mode(folder, number as u32);
                folder.create(path).map(nothing)
            }),
            b"rename" => {
                allow(grants, writing)?;
                let middle = text.iter().position(|&byte| byte == 0).ok_or_else(invalid)?;
                fs::rename(os_str(&text[..middle])?, os_str(&text[middle + 1..])?).map(nothing)
            }
            b"getcwd" => {
                allow(grants, reading)?;
                Ok(std::env::current_dir()?.into_os_string().into_encoded_bytes())
            }
            b"getenv" if !grants.environment => Err(refusal("the environment")),
            b"getenv" => {
                Ok(std::env::var_os(os_str(text)?).ok_or(io::ErrorKind::NotFound)?.into_encoded_bytes())
            }
            b"time" | b"entropy" if !grants.clock => Err(refusal("the clock")),
            b"time" => Ok(shown(self.start.elapsed().as_micros())),
            b"entropy" => Ok(shown(RandomState::new().hash_one(()) >> 2)),
            _ => Err(io::Error::other(format!("no request is called `{}`", request.escape_ascii()))),
        }
    }

    fn file(&mut self, handle: i64) -> io::Result<&mut BufWriter<File>> {
        let is_stream = handle == INPUT && self.input.is_some();
        let cause = if is_stream { "Illegal seek" } else { "Bad file descriptor" };
        self.files.get_mut(&handle).ok_or_else(|| io::Error::other(cause))
    }

    fn open(&mut self, path: &Path, flags: i64) -> Reply {
        let (has, options) = (|flag| flags & flag != 0, &mut File::options());
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(options, (flags >> FLAG_BITS) as u32);
        // Rust creates and truncates only what it opens for writing, and never truncates to append.
        options.read(!has(WRITE | APPEND)).write(has(WRITE | CREATE | TRUNCATE)).append(has(APPEND));
        options.create(has(CREATE)).create_new(has(CREATE) && has(EXCLUSIVE));
        let file = options.truncate(has(TRUNCATE) && !has(APPEND)).open(path)?;
        if has(TRUNCATE) && has(APPEND) {
            file.set_len(0)?;
        }
        self.last_handle += 1;
        let room = if has(WRITE | APPEND) { CHUNK } else { 0 };
        self.files.insert(self.last_handle, BufWriter::with_capacity(room, file));
        Ok(shown(self.last_handle))
    }

    fn read(&mut self, grants: &Grants, handle: i64) -> Reply {
        let mut chunk = vec![0; CHUNK];
        let count = loop {
            let result = match &mut self.input {
                Some(position) if handle == INPUT => {
                    grants.input.read(*position, &mut chunk).inspect(|count| *position += count)
                }
                _ => self.file(handle)?.get_mut().read(&mut chunk),
            };
            if !result.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::Interrupted) {
                break result?;
            }
        };
        chunk.truncate(count);
        Ok(chunk)
    }
}

fn allow(grants: &Grants, needed: FileAccess) -> io::Result<()> {
    let what = if needed == FileAccess::Read { "reading files" } else { "writing files" };
    if grants.files >= needed { Ok(()) } else { Err(refusal(what)) }
}

fn refusal(what: &str) -> io::Error {
    io::Error::other(format!("{what} is not granted"))
}

fn invalid() -> io::Error {
    io::Error::other("Invalid argument")
}

/// An error as C's `strerror` gives it.
fn words(error: &io::Error) -> String {
    let text = error.to_string();
    error.raw_os_error().and(text.rsplit_once(" (os error")).map_or(&text[..], |(words, _)| words).into()
}

fn nothing<T>(_: T) -> Vec<u8> {
    Vec::new()
}

fn shown(value: impl ToString) -> Vec<u8> {
    value.to_string().into()
}

fn os_str(bytes: &[u8]) -> io::Result<&OsStr> {
    #[cfg(unix)]
    return Ok(std::os::unix::ffi::OsStrExt::from_bytes(bytes));
    #[cfg(not(unix))]
    return str::from_utf8(bytes).map(OsStr::new).map_err(|_| invalid());
}
