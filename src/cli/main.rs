//! The `ferrotal` command.

mod args;
mod bundle;
mod compare;
mod cube;
mod input;
mod messages;
mod output;
mod place;
mod report;
mod session;
mod system;

use args::{At, Cli, Command, Limits, MessageFormat, Run};
use bundle::Bundle;
use cube::Own;
use ferrotal::native::Executable;
use ferrotal::{Failure, Grants, Located, Options, Outcome, Stage, Staged};
use messages::{Messages, Stop};
use output::Destination;
use place::{Place, Places};
use session::{Loaded, Session};
use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::{env, mem, path::Path};

fn main() {
    std::process::exit(execute())
}

/// Does what the arguments say, and gives the exit status.
fn execute() -> i32 {
    let mut messages = Messages::new(MessageFormat::Human);
    system::survive_file_limit();
    let watched = || system::watched().map_or(Ok(()), Err);
    let result = if bundle::is_built_program() {
        watched().and_then(|()| run_bundle(Bundle::read().map_err(Stop::wrong_call)?))
    } else {
        let (format, command) = Cli::read();
        messages = Messages::new(format);
        command.and_then(|command| watched().and_then(|()| dispatch(&command, messages)))
    };
    result.map_or_else(|stop| messages.stop(stop), |()| 0)
}

fn dispatch(command: &Command, messages: Messages) -> Result<(), Stop> {
    match command {
        Command::Run(args) => Session::with(&args.compile, messages, |session| {
            session.path = args.text_of.as_deref().unwrap_or(session.path);
            match args.measure {
                None => run(session, args),
                Some(budget) => compare::measure(session, args, budget),
            }
        }),
        Command::Emit { stage, compile, output } => {
            let to = Destination::new(output.as_deref().unwrap_or(Path::new("-")), compile.files())?;
            Session::with(compile, messages, |session| emit(session, *stage, &to))
        }
        Command::Check(compile) => Session::with(compile, messages, check),
        Command::Build { compile, output, limits } => {
            let to = Destination::new(output, compile.files())?;
            Session::with(compile, messages, |session| build(session, limits, &to))
        }
        Command::Compare(args) => {
            Session::with(&args.compile, messages, |session| compare::compare(session, args))
        }
        Command::Report { compile, output } => {
            let to = Destination::new(output, compile.files())?;
            Session::with(compile, messages, |session| to.write(report::page(session)?))
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::visible(), "ferrotal", &mut script);
            output::print(String::from_utf8_lossy(&script))
        }
    }
}

/// The process is about to end, so freeing a big program would be a waste of time.
fn leak<T>(value: T) -> mem::ManuallyDrop<T> {
    mem::ManuallyDrop::new(value)
}

fn options(max_heap: Option<usize>, args: impl IntoIterator<Item = OsString>) -> Options {
    let mut options = Options::default();
    options.max_heap = max_heap.unwrap_or(options.max_heap);
    options.grants = Grants::all();
    options.flush_lines = io::stdout().is_terminal();
    options.args = args.into_iter().map(OsString::into_encoded_bytes).collect();
    options
}

/// Prints a program's result after its own output. `place_of` finds the place of a failure from its offset.
fn finish(
    name: String,
    options: &Options,
    result: Result<Outcome, Located>,
    place_of: impl FnOnce(usize) -> Option<Place>,
) -> Result<(), Stop> {
    let place = result.as_ref().err().and_then(|it| place_of(it.offset?));
    let printed = result.map_err(Failure::from).and_then(|outcome| match leak(outcome.value) {
        value if value.is_unit() => Ok(()),
        value => Ok(io::stdout().write_all(format!("{}\n", *value).as_bytes())?),
    });
    printed.map_err(|failure| Stop::failed(name, failure, options).at(place))
}

/// A program, with its machine code unless it is to be interpreted.
struct Runnable {
    program: Staged,
    code: Option<Executable>,
    options: Options,
}

impl Runnable {
    fn new(session: &mut Session, loaded: Loaded, args: &Run) -> Result<mem::ManuallyDrop<Runnable>, Stop> {
        let name = args.compile.main().into();
        let mut options = options(args.limits.max_heap, [name].into_iter().chain(args.args.clone()));
        options.gc_stress = args.gc_stress;
        // No pass leads on from call-by-unboxed-value, which has a machine of its own.
        let own = matches!(loaded, Loaded::Staged(Staged::Cbuv(_), _)).then_some(At::Stage(Stage::Cbuv));
        if let Some(stage) = args.at.or(own) {
            return Ok(leak(Runnable { program: session.take_to(loaded, stage)?, code: None, options }));
        }
        let (program, backend) = (session.compile(loaded)?, args.backend.unwrap_or_default());
        let code = session.pipeline.time("native", || Executable::with_backend(&program, backend));
        Ok(leak(Runnable { program: program.into(), code: Some(code.map_err(Stop::wrong_call)?), options }))
    }

    fn run(&self, out: &mut dyn Write) -> Result<Outcome, Located> {
        match &self.code {
            Some(code) => code.measure_located(&self.options, out),
            None => self.program.interpret_located(&self.options, out),
        }
    }
}

fn run(session: &mut Session, args: &Run) -> Result<(), Stop> {
    let loaded = session.load()?;
    if let Loaded::Cube(file) = &loaded
        && let Some(stage) = file.normalises_at(args.at)
    {
        return output::print(file.normal_form(&mut session.pipeline, stage)?);
    }
    let runnable = Runnable::new(session, loaded, args)?;
    let result = session.pipeline.time("run", || runnable.run(&mut io::stdout()));
    if let Ok(Outcome { steps, objects: Some(objects), stack_depth: Some(depth), .. }) = result {
        session.counts = vec![("steps", steps), ("allocations", objects), ("stack depth", depth)];
    }
    finish(args.compile.name(), &runnable.options, result, |offset| Some(Place::of(&session.source, offset)))
}

/// What an executable made by `build` does.
fn run_bundle(bundle: Bundle) -> Result<(), Stop> {
    let (bundle, name) = (leak(bundle), env::args_os().next().unwrap_or_default());
    let code = leak(Executable::new(&bundle.program).map_err(Stop::wrong_call)?);
    let options = options(Some(bundle.max_heap), env::args_os());
    let result = code.measure_located(&options, &mut io::stdout());
    finish(name.display().to_string(), &options, result, |offset| bundle.places.get(offset))
}

fn emit(session: &mut Session, stage: At, to: &Destination) -> Result<(), Stop> {
    let loaded = session.load()?;
    if let (Loaded::Cube(file), Some(stage)) = (&loaded, Own::of(stage)) {
        let program = leak(file.at(&mut session.pipeline, stage).map_err(|error| file.refusal(error))?);
        return session.pipeline.time("print", || to.write(&*program));
    }
    let program = leak(session.take_to(loaded, stage)?);
    session.pipeline.time("print", || to.write(&*program))
}

fn check(session: &mut Session) -> Result<(), Stop> {
    match session.load()? {
        Loaded::Source(parsed) => {
            let signature = parsed.signature();
            leak(session.lower(parsed.program.into(), Stage::Sf)?);
            output::print(signature)
        }
        Loaded::Cube(file) => {
            output::print(file.program.show_type().map_err(|error| file.refusal(error))? + "\n")
        }
        Loaded::Staged(_, summary) => output::print(summary + "\n"),
    }
}

fn build(session: &mut Session, limits: &Limits, to: &Destination) -> Result<(), Stop> {
    let loaded = session.load()?;
    let max_heap = limits.max_heap.unwrap_or(Options::default().max_heap);
    let program = session.compile(loaded)?;
    let bundle = leak(Bundle { places: Places::new(program.module(), &session.source), program, max_heap });
    session.pipeline.time("write", || to.executable(bundle.executable()))
}
