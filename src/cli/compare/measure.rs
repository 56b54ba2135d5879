//! What the process for one row does: it compiles, runs, and prints the row as JSON.

use crate::session::{Loaded, Session};
use crate::{Runnable, args::Run, cube, leak, messages::Stop, output};
use ferrotal::{Failure, cube::ErrorKind};
use serde_json::{Value, json};
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};
use std::{process, thread};

/// How many budgets a compilation may take.
pub const COMPILE_BUDGETS: u32 = 10;
/// How much of a result is shown.
const ANSWER_BYTES: usize = 200;

/// A row with no figures yet.
pub fn row(status: &str) -> Value {
    json!({
        "status": status, "size": null, "closures": null, "join_points": null, "compile_seconds": null,
        "steps": null, "run_seconds": null, "allocated_bytes": null, "allocations": null, "stack_depth": null,
        "output_bytes": null, "answer": null, "digest": null, "agrees": null,
    })
}

/// Unless the result is dropped in time, prints `row` and ends the process.
fn deadline(budget: Duration, row: &Value) -> Sender<()> {
    let ((sender, receiver), row) = (mpsc::channel(), row.to_string());
    thread::spawn(move || {
        if receiver.recv_timeout(budget) == Err(RecvTimeoutError::Timeout) {
            _ = output::print(row);
            process::exit(0)
        }
    });
    sender
}

/// Output of any length, in little space.
#[derive(Default)]
struct Digest {
    hasher: DefaultHasher,
    bytes: usize,
}

impl Write for Digest {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.hasher.write(bytes);
        self.bytes += bytes.len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn measure(session: &mut Session, args: &Run, budget: Duration) -> Result<(), Stop> {
    let (mut row, grants) =
        (row("cut off"), super::feed::grants(args.input_bytes).map_err(Stop::wrong_call)?);
    let compiling = deadline(budget * COMPILE_BUDGETS, &row);
    let loaded = session.load()?;
    if let Loaded::Cube(file) = &loaded
        && let Some(stage) = file.normalises_at(args.at)
    {
        let program = file.at(&mut session.pipeline, stage);
        drop(compiling);
        let answer = program.and_then(|program| {
            (row["size"], row["compile_seconds"]) = (json!(program.size()), compile_seconds(session));
            timed(&mut row, budget, || cube::answer(&program, stage))
        });
        return match answer {
            Ok(answer) => finish(row, Digest::default(), &answer),
            Err(error) if error.kind() == ErrorKind::Limit => output::print(row),
            Err(error) => Err(file.refusal(error)),
        };
    }
    let mut runnable = Runnable::new(session, loaded, args)?;
    runnable.options.grants = grants;
    drop(compiling);

    let census = runnable.program.census();
    row["compile_seconds"] = compile_seconds(session);
    (row["size"], row["closures"]) = (json!(census.size), json!(census.closures));
    row["join_points"] = json!(census.joins);

    let mut digest = Digest::default();
    let result = leak(timed(&mut row, budget, || runnable.run(&mut digest).map_err(Failure::from)));

    let answer = match &*result {
        // Stages differ in the room that they need, so this is no answer.
        Err(Failure::OutOfMemory { .. }) => {
            row["status"] = json!("out of memory");
            return output::print(row);
        }
        Err(failure) => format!("failure: {failure}"),
        Ok(outcome) => {
            row["steps"] = json!(runnable.code.is_none().then_some(outcome.steps));
            row["allocated_bytes"] = json!(outcome.allocated);
            (row["allocations"], row["stack_depth"]) = (json!(outcome.objects), json!(outcome.stack_depth));
            outcome.value.to_string()
        }
    };
    finish(row, digest, &answer)
}

fn compile_seconds(session: &Session) -> Value {
    let passes = session.pipeline.timings.iter().filter(|(pass, _)| *pass != "lint");
    json!(passes.map(|(_, time)| time.as_secs_f64()).sum::<f64>())
}

fn timed<R>(row: &mut Value, budget: Duration, run: impl FnOnce() -> R) -> R {
    let (_running, start) = (deadline(budget, row), Instant::now());
    let result = run();
    row["run_seconds"] = json!(start.elapsed().as_secs_f64());
    result
}

fn finish(mut row: Value, mut digest: Digest, answer: &str) -> Result<(), Stop> {
    digest.hasher.write(answer.as_bytes());
    digest.hasher.write_usize(digest.bytes);
    let (shown, rest) = answer.split_at(answer.floor_char_boundary(ANSWER_BYTES));
    row["answer"] = json!(format!("{shown}{}", if rest.is_empty() { "" } else { "..." }));
    row["digest"] = json!(format!("{:016x}", digest.hasher.finish()));
    (row["status"], row["output_bytes"]) = (json!("finished"), json!(digest.bytes));
    output::print(row)
}
