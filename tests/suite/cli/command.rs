//! Runs the `ferrotal` command.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const FERROTAL: &str = env!("CARGO_BIN_EXE_ferrotal");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// How a command ended. One that a signal ends fails the test.
#[derive(Debug, PartialEq)]
pub struct Ended {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ended {
    pub fn of(command: &mut Command, input: &str) -> Ended {
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = piped.spawn().unwrap();
        // A command need not read its input.
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
        let status = output.status.code().unwrap_or_else(|| panic!("{command:?}: {}\n{err}", output.status));
        Ended { status, out, err }
    }

    /// The output of a command that must succeed and say nothing.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!((self.status, &*self.err), (0, ""));
        self.out
    }
}

/// The command, in the repository's root, with the arguments that spaces separate in `words`.
pub fn command(words: &str) -> Command {
    let mut command = Command::new(FERROTAL);
    command.current_dir(ROOT).args(words.split_whitespace());
    command
}

pub fn ferrotal(words: &str) -> Ended {
    piped(words, "")
}

pub fn piped(words: &str, input: &str) -> Ended {
    Ended::of(&mut command(words), input)
}

/// The files of a folder that have an extension, as paths from the root. There must be some.
pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(ROOT).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| Path::new(folder).join(entry.unwrap().file_name())).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == extension));
    assert!(!paths.is_empty(), "no .{extension} file in {folder}");
    paths.sort();
    paths
}

pub fn read(path: impl AsRef<Path>) -> String {
    let path = Path::new(ROOT).join(path);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path:?}: {error}"))
}
