//! The command line's grammar and help.

use super::input::Format;
use super::messages::{Stop, is_colour_refused};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue};
use clap::{Args, ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum, ValueHint};
use ferrotal::{Route, Stage, cube::Corner, native::Backend};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, ffi::OsString, time::Duration};

const EXAMPLES: &str = "\
Examples:
  ferrotal run factorial.sf               Compile a program, verify it and run it
  ferrotal run --at cps factorial.sf      Interpret it after CPS conversion
  ferrotal emit tal -O0 factorial.sf      Print its typed assembly, unoptimised
  ferrotal build sort.ml -o sort          Make a stand-alone executable
  ferrotal compare lists.sf               Measure it at every stage of every route
  ferrotal report lists.sf -o page.html   Explore its stages in a browser
  echo '6 * 7' | ferrotal run --lang sf -

Exit status:
  0  Success
  1  The program is rejected
  2  The call is wrong, or a file cannot be read or written
  3  The program fails as it runs, or `compare` finds answers that differ";

/// Compiles System F to typed assembly, verifies that, and runs it as native code.
#[derive(Parser)]
#[command(name = "ferrotal", version, after_help = EXAMPLES, max_term_width = 100, args_override_self = true)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
    /// How to write errors, warnings and timings
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human", display_order = 100)]
    message_format: MessageFormat,
}

impl Cli {
    /// Reads this process's arguments. It prints help, and a mistake too unless JSON is asked for.
    pub fn read() -> (MessageFormat, Result<Command, Stop>) {
        let colour = if is_colour_refused() { ColorChoice::Never } else { ColorChoice::Auto };
        match Cli::command().color(colour).try_get_matches().and_then(|it| Cli::from_arg_matches(&it)) {
            Ok(cli) => (cli.message_format, Ok(cli.command)),
            Err(mut error) => {
                if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
                    && Path::new(word).is_file()
                {
                    let tip = format!("to run that file, use 'ferrotal run {word}'");
                    error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
                }
                let words: Vec<_> = env::args_os().map(|word| word.display().to_string()).collect();
                if !(error.use_stderr() && words.join("=").contains("--message-format=json")) {
                    let stop = match error.print().and_then(|()| io::stdout().flush()) {
                        Err(cause) if !error.use_stderr() => Stop::unwritable("the output", cause),
                        _ => Stop::Quiet(error.exit_code()),
                    };
                    return (MessageFormat::Human, Err(stop));
                }
                let stop = Stop::wrong_call(error.to_string().trim_start_matches("error: ").trim_end());
                (MessageFormat::Json, Err(stop))
            }
        }
    }

    /// The grammar without its hidden flags, which a shell would offer.
    pub fn visible() -> clap::Command {
        Cli::command().mut_subcommand("run", |run| {
            let args = run.get_arguments().filter(|arg| !arg.is_hide_set());
            clap::Command::new("run").about(run.get_about().cloned().unwrap_or_default()).args(args)
        })
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Json,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program and run it
    #[command(
        after_help = "Examples:\n  ferrotal run queens.ml -- 12\n  ferrotal run --at closure -O0 --lint lists.sf"
    )]
    Run(Run),
    /// Print a program at a stage
    #[command(
        after_help = "Examples:\n  ferrotal emit cps -O0 factorial.sf\n  ferrotal emit tal sort.ml -o sort.tal"
    )]
    Emit {
        /// The stage to print
        #[arg(value_parser = stages())]
        stage: At,
        #[command(flatten)]
        compile: Compile,
        /// Write to a file, and not to standard output
        #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
        output: Option<PathBuf>,
    },
    /// Print a program's type, or verify a .tal file, and run nothing
    #[command(
        after_help = "Examples:\n  ferrotal check lists.sf\n  ferrotal check --corner P even.cube\n  ferrotal check --message-format json sort.ml"
    )]
    Check(Compile),
    /// Write an executable that runs without ferrotal
    #[command(after_help = "Example:\n  ferrotal build sort.ml -o sort --max-heap 256M")]
    Build {
        #[command(flatten)]
        compile: Compile,
        /// Where to write it
        #[arg(short, long, value_name = "EXE", value_hint = ValueHint::FilePath)]
        output: PathBuf,
        #[command(flatten)]
        limits: Limits,
    },
    /// Run every route and stage, and print one table
    #[command(after_help = "\
-O, --via and --by-name narrow the table. Answers that differ give exit status 3.

Examples:
  ferrotal compare lists.sf
  ferrotal compare --via cbpv -O1 --budget 10 --json sort.ml")]
    Compare(Compare),
    /// Write one HTML page that shows the stages side by side
    #[command(after_help = "\
The page has each stage with and without optimisation, unless -O picks one.

Example:
  ferrotal report lists.sf -o lists.html")]
    Report {
        #[command(flatten)]
        compile: Compile,
        /// Where to write it, or - for standard output
        #[arg(short, long, value_name = "PAGE", value_hint = ValueHint::FilePath)]
        output: PathBuf,
    },
    /// Print a script that completes this command in a shell
    #[command(after_help = "Example:\n  source <(ferrotal completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Where to stop.
#[derive(Clone, Copy, PartialEq)]
pub enum At {
    /// The lambda cube, which comes before every stage of the pipeline.
    Cube,
    Stage(Stage),
}

impl At {
    pub fn name(self) -> &'static str {
        match self {
            At::Cube => "cube",
            At::Stage(stage) => stage.name(),
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            At::Cube => "The lambda cube.",
            At::Stage(stage) => stage.description(),
        }
    }
}

/// A program, and how to compile it.
#[derive(Args)]
pub struct Compile {
    /// The program, or - for standard input. Its extension says what language it is in
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// The other .ml and .mli files of an OCaml program, each after those that it uses
    #[arg(value_name = "FILES", value_hint = ValueHint::FilePath)]
    pub more: Vec<PathBuf>,
    /// Read the program as if it had this extension
    #[arg(long, value_name = "EXT", ignore_case = true, value_parser = formats())]
    pub lang: Option<Format>,
    /// -O0 gives the papers' translations, with no optimisation [default: 1]
    #[arg(short = 'O', value_name = "LEVEL", value_parser = clap::value_parser!(u8).range(..=1))]
    pub level: Option<u8>,
    /// The route to typed assembly [default: cps]
    #[arg(long, value_name = "ROUTE", value_parser = routes())]
    pub via: Option<Route>,
    /// Evaluate call-by-name: an argument, a let-bound name or a component runs each time it is used
    #[arg(long)]
    pub by_name: bool,
    /// Refuse a .cube or .mt file that needs more than this corner of the lambda cube [default: CoC]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = corners())]
    pub corner: Option<Corner>,
    /// Check every typing rule and lemma again at run time
    #[arg(long)]
    pub lint: bool,
    /// Print each pass's time on standard error
    #[arg(long)]
    pub timings: bool,
}

impl Compile {
    /// Whether to optimise, for the commands that do both unless they are told which.
    pub fn levels(&self) -> Vec<bool> {
        self.level.map_or(vec![false, true], |level| vec![level > 0])
    }
}

#[derive(Args)]
pub struct Limits {
    /// Bound the program's memory, stack included, as in 256M [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub max_heap: Option<usize>,
}

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    pub compile: Compile,
    /// Stop at a stage, and run that stage's interpreter
    #[arg(long, value_name = "STAGE", value_parser = stages())]
    pub at: Option<At>,
    /// What generates the machine code [default: the fastest that this machine has]
    #[arg(long, value_name = "NAME", conflicts_with = "at", value_parser = backends())]
    pub backend: Option<Backend>,
    #[command(flatten)]
    pub limits: Limits,
    /// Collect at every chance, to test the collector
    #[arg(long, hide = true)]
    pub gc_stress: bool,
    /// Print a row for `compare`, within this budget
    #[arg(long, hide = true, value_parser = seconds)]
    pub measure: Option<Duration>,
    /// How many bytes of standard input are the measured program's, ahead of its source
    #[arg(long, hide = true, requires = "measure")]
    pub input_bytes: Option<usize>,
    /// The file that standard input is the text of, for its imports
    #[arg(long, hide = true)]
    pub text_of: Option<PathBuf>,
    /// The program's own arguments
    #[arg(last = true)]
    pub args: Vec<OsString>,
}

#[derive(Args)]
pub struct Compare {
    #[command(flatten)]
    pub compile: Compile,
    /// Cut off a run after this long, and a compilation after ten times as long
    #[arg(long, value_name = "SECONDS", default_value = "1", value_parser = seconds)]
    pub budget: Duration,
    /// Print JSON, and not a table
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub limits: Limits,
    /// The program's own arguments
    #[arg(last = true)]
    pub args: Vec<OsString>,
}

/// Parses one of a table's values by its name.
fn one_of<T: Copy + Send + Sync + 'static>(
    table: Vec<(PossibleValue, T)>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(table.iter().map(|(name, _)| name.clone())).try_map(move |text| {
        table.iter().find(|row| row.0.matches(&text, true)).map(|row| row.1).ok_or("unknown name")
    })
}

fn stages() -> impl TypedValueParser<Value = At> {
    let name = |at: At| PossibleValue::new(at.name()).help(at.description().trim_end_matches('.'));
    let stages = [At::Cube].into_iter().chain(Stage::ALL.iter().copied().map(At::Stage));
    one_of(stages.map(|at| (name(at), at)).collect())
}

fn corners() -> impl TypedValueParser<Value = Corner> {
    one_of(Corner::ALL.map(|corner| (corner.name().into(), corner)).into())
}

fn formats() -> impl TypedValueParser<Value = Format> {
    one_of(Format::all().map(|format| (format.extension().into(), format)).collect())
}

fn routes() -> impl TypedValueParser<Value = Route> {
    one_of(vec![("cps".into(), Route::Cps), ("cbpv".into(), Route::Cbpv)])
}

fn backends() -> impl TypedValueParser<Value = Backend> {
    one_of(vec![("x64".into(), Backend::X64), ("cranelift".into(), Backend::Cranelift)])
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok();
    let seconds = seconds.filter(|seconds| (0.001..=1e6).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("write a number of seconds from 0.001 to 1000000")
}

/// A number of bytes, or of K, M, G or T, which are powers of 1024.
fn size(text: &str) -> Result<usize, &'static str> {
    const FORM: &str = "write a whole number of bytes, or one followed by K, M, G or T, as in 256M";
    let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let shift = match &*unit.to_ascii_lowercase() {
        _ if digits.is_empty() => return Err(FORM),
        "" | "b" => 0,
        "k" | "kb" | "kib" => 10,
        "m" | "mb" | "mib" => 20,
        "g" | "gb" | "gib" => 30,
        "t" | "tb" | "tib" => 40,
        _ => return Err(FORM),
    };
    match digits.parse::<usize>().ok().and_then(|count| count.checked_mul(1 << shift)) {
        Some(0) => Err("the size must be more than zero"),
        bytes => bytes.ok_or("the size is too large"),
    }
}
