//! For run.py: takes the suite's programs through the edited passes, and stops at the first fault.

#![allow(dead_code)]

#[path = "../suite/generate/mod.rs"]
mod generate;

use ferrotal::{AnyProgram, Options, Pipeline, Source, Stage, Staged, Syntax, sf::Sf};
use generate::{Behaviour, Features};
use std::{fs, path::PathBuf, process::exit};

const FOLDERS: &[&str] = &["cases/run", "cases/fail", "front/run", "optimise", "ml/run"];
const CAUGHT: i32 = 3;
const ILL_TYPED: i32 = 4;

fn stop(status: i32, name: &str, why: impl std::fmt::Display) -> ! {
    eprintln!("{name}: {why}");
    exit(status)
}

fn observe(program: &Staged, steps: u64) -> Behaviour {
    let mut options = Options::default();
    options.max_steps = Some(steps);
    Behaviour::of(|out| Ok(program.interpret(&options, out)?.value))
}

fn judge(name: &str, program: &AnyProgram<Sf>) {
    const STEPS: u64 = 300_000;
    let expected = observe(&program.clone().into(), STEPS);
    if expected.ending.as_ref().is_err_and(|failure| failure.contains("did not finish")) {
        return;
    }
    for route in edited::routes::all(program.clone()) {
        for stage in &route {
            stage.lint().unwrap_or_else(|error| stop(ILL_TYPED, name, error));
        }
        let mut last = route[route.len() - 1].clone();
        if last.stage() == Stage::Tal {
            last = Pipeline::default()
                .lower(last, Stage::Tal)
                .unwrap_or_else(|error| stop(ILL_TYPED, name, error));
        }
        if observe(&last, 100 * STEPS) != expected {
            stop(CAUGHT, name, format_args!("it behaves differently at `{}`", last.stage()));
        }
    }
}

/// A file in tests/optimise says how often its optimised form has some texts.
fn count(name: &str, text: &str, program: &AnyProgram<Sf>) {
    let listing = edited::routes::optimised(program.clone()).to_string();
    for line in text.split(" *)").next().unwrap().lines().skip(1) {
        let (count, wanted) = line.trim_start().split_once(": ").unwrap();
        if listing.matches(wanted).count().to_string() != count {
            stop(CAUGHT, name, format_args!("it does not have `{wanted}` {count} times"));
        }
    }
}

fn main() {
    // A panic in the kernel means that a handle was wrong, and one in a pass only that the pass is.
    std::panic::set_hook(Box::new(|panic| {
        let in_pass = panic.location().is_some_and(|place| place.file().contains("passes"));
        stop(if in_pass { CAUGHT } else { ILL_TYPED }, "panic", panic)
    }));
    let tests = PathBuf::from(std::env::args_os().nth(1).unwrap()).join("tests");
    for folder in FOLDERS {
        let mut paths: Vec<_> =
            fs::read_dir(tests.join(folder)).unwrap().map(|file| file.unwrap().path()).collect();
        paths.sort();
        for path in paths {
            if let Some(syntax) =
                path.extension().and_then(|extension| Syntax::from_extension(extension.to_str()?))
            {
                let name = path.strip_prefix(&tests).unwrap().to_string_lossy();
                let source = Source::from_bytes(&*name, &fs::read(&path).unwrap()).unwrap();
                let program = source.parse(syntax).unwrap().program;
                if *folder == "optimise" {
                    count(&name, source.text(), &program);
                }
                judge(&name, &program);
            }
        }
    }
    generate::for_all(60, Features::ALL, |it| judge("a generated program", &it.program));
}
