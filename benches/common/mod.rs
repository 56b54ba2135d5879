//! What the benchmarks share: generated programs, and the timing of whole processes.

#![allow(dead_code, reason = "each benchmark uses a part")]

use std::ffi::OsStr;
use std::fmt::Write;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use wait4::Wait4;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The times that each command runs.
const ROUNDS: usize = 7;

/// The thesis's first benchmark.
pub const SUM_TYPES: &str = include_str!("../../tests/cases/run/church-sums.sf");

pub fn in_benches(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("benches").join(name)
}

/// TAK^n, in one of `tak_n.py`'s forms.
pub fn tak(n: usize, form: &str) -> Result<String> {
    let mut python = Command::new("python3");
    Ok(run(python.arg(in_benches("tak_n.py")).args([&n.to_string(), form]))?.output)
}

/// Successive conditionals with calls in them, which double the code if continuations are copied.
pub fn branches(lines: usize) -> String {
    let mut text =
        "let rec f (n : int) : int = if n < 1000 then n else f (n / 2) in\nlet x = 1 in\n".to_owned();
    for line in 0..lines {
        _ = writeln!(text, "let x = if0 x mod {} then f (x + {line}) else f (x * 3) + 1 in", 2 + line % 5);
    }
    text + "x"
}

/// Gives a program of the size given.
pub type Generator = fn(usize) -> Result<String>;

/// Programs whose compile time must grow in step with their size, each with a small size.
pub const GROWING: [(&str, usize, Generator); 3] = [
    ("TAK^n, n functions", 1000, |n| tak(n, "sf")),
    ("TAK^n, one function", 1000, |n| tak(n, "dispatch")),
    ("n conditionals", 5000, |n| Ok(branches(n))),
];

pub fn ferrotal(args: &[&str], file: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ferrotal"));
    command.args(args).arg(file);
    command
}

/// What a process printed and used.
pub struct Run {
    pub output: String,
    /// Processor time, user and system.
    pub milliseconds: f64,
    /// Peak resident memory.
    pub mebibytes: f64,
}

/// Runs a command to its end, which must be a success.
pub fn run(command: &mut Command) -> Result<Run> {
    let spawned = command.stdout(Stdio::piped()).spawn();
    let mut child = spawned.map_err(|error| io::Error::new(error.kind(), format!("{command:?}: {error}")))?;
    let mut output = String::new();
    child.stdout.take().ok_or("no pipe")?.read_to_string(&mut output)?;
    let wait4::ResUse { status, rusage } = child.wait4()?;
    if !status.success() {
        return Err(format!("{command:?}: {status}").into());
    }
    let milliseconds = (rusage.utime + rusage.stime).as_secs_f64() * 1000.0;
    Ok(Run { output, milliseconds, mebibytes: rusage.maxrss as f64 / f64::from(1 << 20) })
}

/// Runs the commands in turn, so that a drift in the machine's speed touches all alike, and gives
/// each one's median run. A command must print the same each time.
pub fn race<const N: usize>(mut commands: [Command; N]) -> Result<[Run; N]> {
    let mut runs: [Vec<Run>; N] = std::array::from_fn(|_| Vec::new());
    for _ in 0..ROUNDS {
        for (command, runs) in commands.iter_mut().zip(&mut runs) {
            let latest = run(command)?;
            if let Some(first) = runs.first() {
                expect(&format!("{command:?}"), &latest, &first.output)?;
            }
            runs.push(latest);
        }
    }
    Ok(runs.map(|mut runs| {
        runs.sort_by(|a, b| a.milliseconds.total_cmp(&b.milliseconds));
        runs.swap_remove(ROUNDS / 2)
    }))
}

pub fn expect(name: &str, run: &Run, output: &str) -> Result<()> {
    if run.output == output {
        return Ok(());
    }
    Err(format!("{name} printed {:?}, and not {output:?}", run.output).into())
}

/// Starts a Markdown table whose columns after the first hold numbers.
pub fn table(headings: &[&str]) {
    println!("\n| {} |\n|---|{}", headings.join(" | "), "--:|".repeat(headings.len() - 1));
}

/// Runs a benchmark in a folder of its own, with the words on the command line.
pub fn main(benchmark: fn(&Path, &[String]) -> Result<()>) -> ExitCode {
    let (flags, words): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|arg| arg.starts_with('-'));
    // `cargo test --all-targets` starts benchmarks too, without this flag.
    if !flags.iter().any(|flag| flag == "--bench") {
        return ExitCode::SUCCESS;
    }
    let result = tempfile::tempdir().map_err(Into::into).and_then(|folder| benchmark(folder.path(), &words));
    result.inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
