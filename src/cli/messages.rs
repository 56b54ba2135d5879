//! Everything that goes to standard error, and the exit status.

use super::{args::MessageFormat, place::Place, system};
use ferrotal::{Diagnostic, Failure, Options, PipelineError, Rejected};
use serde_json::json;
use std::env;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

const REJECTED: i32 = 1;
const WRONG_CALL: i32 = 2;
const FAILED: i32 = 3;

/// Why a command ended early.
pub enum Stop {
    Rejected(Rejected),
    Error {
        status: i32,
        file: Option<String>,
        message: String,
    },
    /// The program failed here.
    Failed(Place, String),
    /// The program called `exit`, or the reader of the output has gone.
    Quiet(i32),
}

impl Stop {
    pub fn wrong_call(message: impl Display) -> Stop {
        Stop::Error { status: WRONG_CALL, file: None, message: message.to_string() }
    }

    /// Gives a failure of the program its place.
    pub fn at(self, place: Option<Place>) -> Stop {
        match (self, place) {
            (Stop::Error { status: FAILED, message, .. }, Some(place)) => Stop::Failed(place, message),
            (stop, _) => stop,
        }
    }

    pub fn disagreement(file: String, message: String) -> Stop {
        Stop::Error { status: FAILED, file: Some(file), message }
    }

    pub fn unwritable(what: impl Display, error: io::Error) -> Stop {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Stop::Quiet(0),
            _ => Stop::wrong_call(format!("cannot write {what}: {error}")),
        }
    }

    pub fn uncompiled(file: String, error: PipelineError) -> Stop {
        let status = if let PipelineError::NoRoute { .. } = error { WRONG_CALL } else { REJECTED };
        Stop::Error { status, file: Some(file), message: error.to_string() }
    }

    /// For the compiler, or for the program in `file`.
    pub fn refused_memory(file: Option<String>, (bytes, flag): (u64, &str)) -> Stop {
        let message = format!("out of memory: `ulimit {flag}` allows this process {} MiB", bytes >> 20);
        Stop::Error { status: if file.is_some() { FAILED } else { WRONG_CALL }, file, message }
    }

    pub fn failed(file: String, failure: Failure, options: &Options) -> Stop {
        match failure {
            // The native heap takes a lower limit if the system will not reserve the whole of it.
            Failure::OutOfMemory { limit }
                if let Some(allowed) = system::memory_limit()
                    && (limit < options.max_heap || allowed.0 <= limit as u64) =>
            {
                Stop::refused_memory(Some(file), allowed)
            }
            Failure::Exit(status) => Stop::Quiet(status),
            Failure::Output(error) => Stop::unwritable("the output", error),
            _ => Stop::Error { status: FAILED, file: Some(file), message: failure.to_string() },
        }
    }
}

impl From<Rejected> for Stop {
    fn from(rejected: Rejected) -> Stop {
        Stop::Rejected(rejected)
    }
}

/// How messages are written.
#[derive(Clone, Copy)]
pub enum Messages {
    Text {
        colour: bool,
    },
    /// One object to a line.
    Json,
}

/// There is nowhere to report that a message could not be written.
fn say(line: impl Display) {
    _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

pub fn is_colour_refused() -> bool {
    env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|term| term == "dumb")
}

impl Messages {
    pub fn new(format: MessageFormat) -> Messages {
        match format {
            MessageFormat::Human => {
                Messages::Text { colour: io::stderr().is_terminal() && !is_colour_refused() }
            }
            MessageFormat::Json => Messages::Json,
        }
    }

    pub fn diagnostics(self, diagnostics: &[Diagnostic]) {
        for (index, it) in diagnostics.iter().enumerate() {
            let ((line, column), (end_line, end_column)) = (it.start(), it.end());
            match self {
                Messages::Text { colour } => {
                    say(format_args!("{}{}", if index > 0 { "\n" } else { "" }, it.render(colour)))
                }
                Messages::Json => say(json!({
                    "severity": it.severity().to_string(),
                    "message": it.message(),
                    "file": it.file(),
                    "line": line,
                    "column": column,
                    "end_line": end_line,
                    "end_column": end_column,
                    "notes": it.notes(),
                    "rendered": it.to_string(),
                })),
            }
        }
    }

    /// Replaces the last such line, on a terminal. An empty one just clears it.
    pub fn progress(self, line: impl Display) {
        if matches!(self, Messages::Text { .. }) && io::stderr().is_terminal() {
            _ = io::stderr().write_all(format!("\r{:<60}\r", line.to_string()).as_bytes());
        }
    }

    pub fn timing(self, pass: &str, time: Duration) {
        match self {
            Messages::Text { .. } => say(format_args!("{pass:<16}{:>12.3} ms", time.as_secs_f64() * 1e3)),
            Messages::Json => say(json!({ "pass": pass, "seconds": time.as_secs_f64() })),
        }
    }

    pub fn count(self, what: &str, count: u64) {
        match self {
            Messages::Text { .. } => say(format_args!("{what:<16}{count:>8}")),
            Messages::Json => say(json!({ what.replace(' ', "_"): count })),
        }
    }

    pub fn lemmas(self, count: usize) {
        match self {
            Messages::Text { .. } => say(format_args!("{:<16}{count:>8}", "lemmas checked")),
            Messages::Json => say(json!({ "lemmas_checked": count })),
        }
    }

    /// Says why the command stopped, and gives its exit status.
    pub fn stop(self, stop: Stop) -> i32 {
        match stop {
            Stop::Quiet(status) => status,
            Stop::Rejected(rejected) => {
                self.diagnostics(rejected.diagnostics());
                REJECTED
            }
            Stop::Failed(place, message) => {
                let Place { file, line, column } = &place;
                let fields = json!({ "file": file, "line": line, "column": column });
                self.line(("error", 91), format!("{place}: "), fields, &message);
                FAILED
            }
            Stop::Error { status, file, message } => {
                self.placeless(("error", 91), file, &message);
                status
            }
        }
    }

    pub fn warning(self, file: String, message: &str) {
        self.placeless(("warning", 93), Some(file), message);
    }

    /// A message that is about no line.
    fn placeless(self, severity: (&str, u8), file: Option<String>, message: &str) {
        let place = file.as_ref().map_or(String::new(), |file| format!("{file}: "));
        self.line(severity, place, json!({ "file": file }), message);
    }

    /// A message that shows no source. `fields` is the place, for JSON.
    fn line(
        self,
        (severity, colour): (&str, u8),
        place: String,
        mut fields: serde_json::Value,
        message: &str,
    ) {
        let rendered = format!("{place}{severity}: {message}");
        match self {
            Messages::Text { colour: true } => {
                say(format_args!("\x1b[1m{place}\x1b[1;{colour}m{severity}\x1b[0m\x1b[1m: {message}\x1b[0m"))
            }
            Messages::Text { colour: false } => say(rendered),
            Messages::Json => {
                (fields["severity"], fields["message"]) = (severity.into(), message.into());
                (fields["notes"], fields["rendered"]) = (json!([]), rendered.into());
                say(fields)
            }
        }
    }
}
