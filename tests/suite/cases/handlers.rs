//! Handlers, and the places of failures, in every way of running a program.

use crate::cli::command::{Ended, ferrotal, files, read};
use ferrotal::asm::{Module, Verified};
use ferrotal::cbuv::Reduction;
use ferrotal::native::{Backend, Executable};
use ferrotal::testing::{Behaviour, Features, for_all};
use ferrotal::{Failure, Located, Options, Outcome, Pipeline, Route, Source, Stage, Staged, Syntax};
use std::path::Path;

type Way = (String, Box<dyn Fn(&Options, &mut Vec<u8>) -> Result<Outcome, Located>>);

fn load(path: &Path) -> (Source, Staged) {
    let source = Source::new(path.display().to_string(), &read(path));
    let program = match Syntax::from_extension(path.extension().unwrap().to_str().unwrap()) {
        Some(syntax) => source.parse(syntax).unwrap_or_else(|error| panic!("{error}")).program.into(),
        None => Verified::from_source(&source).unwrap().into(),
    };
    (source, program)
}

fn pipelines() -> impl Iterator<Item = Pipeline> {
    [Route::Cps, Route::Cbpv].into_iter().flat_map(|via| {
        [true, false].map(|optimise| {
            let mut pipeline = Pipeline::default();
            (pipeline.via, pipeline.optimise) = (via, optimise);
            pipeline
        })
    })
}

fn name(pipeline: &Pipeline) -> String {
    format!("via {:?}, optimise {}", pipeline.via, pipeline.optimise)
}

fn natively(program: &Staged, mut pipeline: Pipeline) -> Vec<Way> {
    let module = pipeline.compile(program.clone()).unwrap();
    let way = |&backend: &Backend| -> Way {
        let code = Executable::with_backend(&module, backend).unwrap();
        (
            format!("{backend:?}, {}", name(&pipeline)),
            Box::new(move |options, out| code.measure_located(options, out)),
        )
    };
    Backend::ALL.iter().filter(|backend| backend.is_available()).map(way).collect()
}

/// At every stage that evaluates by value.
fn interpreted(program: &Staged, mut pipeline: Pipeline) -> Vec<Way> {
    let is_by_value = |stage: &&Stage| !matches!(stage, Stage::CbnCps | Stage::Direct);
    let stages = Stage::ALL.iter().filter(is_by_value).filter(|&&stage| program.stage().leads_to(stage));
    let way = |&stage: &Stage| -> Way {
        let program = pipeline.lower(program.clone(), stage).unwrap();
        (
            format!("{stage}, {}", name(&pipeline)),
            Box::new(move |options, out| program.interpret_located(options, out)),
        )
    };
    stages.map(way).collect()
}

fn every_way(program: &Staged) -> impl Iterator<Item = Way> {
    pipelines().flat_map(|it| natively(program, it.clone()).into_iter().chain(interpreted(program, it)))
}

fn options(max_heap: usize, gc_stress: bool) -> Options {
    let mut options = Options::default();
    (options.max_heap, options.gc_stress) = (max_heap, gc_stress);
    options
}

fn assert_prints(path: &Path, ways: impl IntoIterator<Item = Way>, options: &[Options]) {
    for (way, run) in ways {
        for options in options {
            let mut out = Vec::new();
            let value =
                run(options, &mut out).unwrap_or_else(|error| panic!("{path:?}, {way}: {error}")).value;
            let found = format!("{}{value}\n", String::from_utf8_lossy(&out));
            assert_eq!(found, read(path.with_extension("out")), "{path:?}, {way}, {options:?}");
        }
    }
}

#[test]
fn files_give_their_results_in_every_way() {
    for path in files("tests/handlers/run", "sf") {
        assert_prints(&path, every_way(&load(&path).1), &[options(8 << 20, false), options(8 << 20, true)]);
    }
}

#[test]
fn printed_programs_read_back_and_only_handlers_need_format_2() {
    for path in files("tests/handlers/run", "sf") {
        let listing = load(&path).1.to_string();
        assert!(listing.contains("try {") && !listing.contains("uncatch"), "{listing}");
        let program = Staged::from(Source::new("", &listing).parse(Syntax::Sf).unwrap().program);
        let text = Pipeline::default().compile(program).unwrap().to_string();
        assert!(text.starts_with("tal 2\n"), "{path:?}");
        let program = text.parse::<Module>().unwrap().verify().unwrap().into();
        assert_prints(&path, interpreted(&program, Pipeline::default()), &[Options::default()]);
    }
    let plain = load(Path::new("tests/cases/fail/explicit.sf")).1;
    assert!(Pipeline::default().compile(plain).unwrap().to_string().starts_with("tal 1\n"));
}

#[test]
fn the_reduction_semantics_catches() {
    let path = Path::new("tests/handlers/run/every-failure.sf");
    let Staged::Cbuv(program) = Pipeline::default().lower(load(path).1, Stage::Cbuv).unwrap() else {
        panic!()
    };
    let options = Options::default();
    let out = program.with(|program| {
        let mut out = Vec::new();
        let mut reduction = Reduction::new(&program, &options, &mut out);
        while reduction.step().unwrap() {}
        drop(reduction);
        out
    });
    assert_eq!(String::from_utf8(out).unwrap() + "255\n", read(path.with_extension("out")));
}

#[test]
fn a_raise_passes_a_million_frames() {
    let path = Path::new("tests/handlers/large/million-frames.sf");
    let program = load(path).1;
    assert_prints(path, pipelines().take(2).flat_map(|it| natively(&program, it)), &[Options::default()]);
}

#[test]
fn a_hundred_million_catches_fit_in_a_megabyte() {
    let path = Path::new("tests/handlers/large/hundred-million.sf");
    assert_prints(path, natively(&load(path).1, Pipeline::default()), &[options(1 << 20, false)]);
}

#[test]
fn endless_recursion_is_caught() {
    let path = Path::new("tests/handlers/large/endless-recursion.sf");
    assert_prints(path, every_way(&load(path).1), &[options(1 << 20, false)]);
}

#[test]
fn no_handler_catches_exit_or_the_limit_on_steps() {
    let parse = |text| Staged::from(Source::new("", text).parse(Syntax::Sf).unwrap().program);
    for (way, run) in every_way(&parse("try { exit [int] 4 } with _ -> 0")) {
        assert!(
            matches!(run(&Options::default(), &mut Vec::new()).unwrap_err().failure, Failure::Exit(4)),
            "{way}"
        );
    }
    let mut options = Options::default();
    options.max_steps = Some(1000);
    for (way, run) in
        interpreted(&parse("let rec f (x : int) : int = f x in try { f 0 } with _ -> 0"), Pipeline::default())
    {
        assert!(
            matches!(run(&options, &mut Vec::new()).unwrap_err().failure, Failure::OutOfSteps { .. }),
            "{way}"
        );
    }
}

/// The failure in each file is at the first word after its mark.
fn assert_places(folder: &str, extension: &str, ways: impl Fn(&Staged) -> Vec<Way>) {
    for path in files(folder, extension) {
        let ((source, program), mark) =
            (load(&path), if extension == "tal" { "; here" } else { "(* here *)" });
        let expected = source.text().len() - source.text().split_once(mark).unwrap().1.trim_start().len();
        for (way, run) in ways(&program) {
            let found = run(&options(1 << 20, false), &mut Vec::new()).unwrap_err().offset;
            assert_eq!(found, Some(expected), "{path:?}, {way}");
        }
    }
}

#[test]
fn a_failure_names_its_place() {
    for extension in ["sf", "ml", "tal"] {
        assert_places("tests/handlers/places", extension, |program| every_way(program).collect());
    }
}

#[test]
fn a_failure_in_the_library_names_the_call() {
    assert_places("tests/handlers/library", "ml", |program| natively(program, Pipeline::default()));
}

#[test]
fn the_command_and_a_built_program_name_the_place() {
    let (file, folder) = ("tests/handlers/places/division.sf", tempfile::tempdir().unwrap());
    let expected =
        Ended { status: 3, out: "8".into(), err: format!("{file}:1:52: error: division by zero\n") };
    assert_eq!(ferrotal(&format!("run {file}")), expected);
    let built = folder.path().join("built");
    ferrotal(&format!("build {file} -o {}", built.display())).success();
    assert_eq!(Ended::of(&mut std::process::Command::new(built), ""), expected);
    let json = ferrotal(&format!("run --message-format json {file}")).err;
    assert!(
        json.starts_with(&format!(r#"{{"column":52,"file":"{file}","line":1,"message":"division by zero""#)),
        "{json}"
    );
}

#[test]
fn generated_programs_agree_in_every_way() {
    let handled = std::sync::atomic::AtomicUsize::new(0);
    for_all(24, Features::ALL, |sample| {
        if !sample.program.to_string().contains("try {") {
            return;
        }
        handled.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        let program = Staged::from(sample.program.clone());
        for (way, run) in every_way(&program) {
            let found = Behaviour::of(|out| Ok(run(&options(32 << 20, true), out)?.value));
            assert_eq!(found, sample.behaviour, "{way}");
        }
    });
    assert!(handled.into_inner() >= 8);
}
