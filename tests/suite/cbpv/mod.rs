//! Call-by-push-value: the two translations, the text form, closure conversion and hoisting.
//!
//! `BLESS=1` rewrites the expected listings and messages.

mod closures;
mod scale;

use crate::ccnf::shared_cases;
use crate::front::{expect_file, load, programs_in};
use ferrotal::testing::{Behaviour, Features, for_all};
use ferrotal::{Failure, Options, Pipeline, Rejected, Source, Stage, Staged, cbpv};
use std::fs;
use std::path::{Path, PathBuf};

fn pipeline(by_name: bool, optimise: bool) -> Pipeline {
    let mut pipeline = Pipeline::default();
    (pipeline.by_name, pipeline.optimise, pipeline.lint) = (by_name, optimise, true);
    pipeline
}

fn parse(name: &str, text: &str) -> Result<Staged, Rejected> {
    cbpv::parse(&Source::new(name, text)).map(Staged::from)
}

fn parse_file(path: &Path) -> Result<Staged, Rejected> {
    parse(path.file_name().unwrap().to_str().unwrap(), &fs::read_to_string(path).unwrap())
}

fn read_back(program: &Staged) -> Staged {
    let text = program.to_string();
    parse("emitted.cbpv", &text).unwrap_or_else(|error| panic!("{error}\nin\n{text:.3000}"))
}

/// The programs in one of this module's folders.
fn files(folder: &str) -> Vec<PathBuf> {
    let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cbpv").join(folder)).unwrap();
    let mut paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| ["cbpv", "fsml", "sf"].iter().any(|&it| path.extension().unwrap() == it));
    assert!(!paths.is_empty());
    paths
}

fn program(path: &Path) -> Staged {
    if path.extension().unwrap() != "cbpv" {
        return load(path).program.into();
    }
    parse_file(path).unwrap_or_else(|error| panic!("{error}"))
}

/// What a program does at `cbpv`. It must do the same when read back, and at `ccbpv`.
fn agreed(program: impl Into<Staged>, mut pipeline: Pipeline) -> Behaviour {
    let program = pipeline.lower(program, Stage::Cbpv).unwrap();
    let behaviour = Behaviour::interpreted(&program);
    assert_eq!(Behaviour::interpreted(&read_back(&program)), behaviour, "read back");
    assert_eq!(Behaviour::at(Stage::Ccbpv, &pipeline, program), behaviour, "at ccbpv");
    behaviour
}

/// Checks a file against the output beside it.
fn prints_as_recorded(path: &Path, pipeline: Pipeline) {
    let Behaviour { output, ending } = agreed(program(path), pipeline);
    assert_eq!(ending.is_err(), path.parent().unwrap().ends_with("fail"), "{path:?}: {ending:?}");
    let result = ending.ok().filter(|result| result != "()").map(|result| result + "\n");
    let expected = fs::read_to_string(path.with_extension("out")).unwrap();
    assert_eq!(output + &result.unwrap_or_default(), expected, "{path:?}");
}

#[test]
fn the_shared_cases_give_their_results() {
    // This one is for the collector, and takes an interpreter long.
    for path in shared_cases().iter().filter(|path| !path.ends_with("collect-while-capturing.sf")) {
        prints_as_recorded(path, pipeline(false, false));
        prints_as_recorded(path, pipeline(false, true));
    }
}

#[test]
fn programs_in_every_syntax_give_their_results() {
    for path in [files("run"), files("paper"), programs_in("tests/front/run")].concat() {
        prints_as_recorded(&path, pipeline(false, true));
    }
}

#[cfg(feature = "native")]
#[test]
fn they_give_the_same_as_native_code() {
    for path in [files("run"), files("paper")].concat() {
        let mut pipeline = pipeline(false, true);
        let program = pipeline.lower(program(&path), Stage::Cbpv).unwrap();
        assert_eq!(
            crate::ccnf::native(pipeline, program.clone()),
            Behaviour::interpreted(&program),
            "{path:?}"
        );
    }
}

#[test]
fn the_examples_of_the_paper_translate_as_recorded() {
    for path in files("paper") {
        let stages = [Stage::Cbpv, Stage::Ccbpv];
        let listings =
            stages.map(|stage| pipeline(false, false).lower(program(&path), stage).unwrap().to_string());
        expect_file(&path.with_extension("listing"), &listings.join("\n"));
    }
}

#[test]
fn generated_programs_behave_as_in_system_f() {
    for optimise in [false, true] {
        for_all(40, Features::ALL, |it| {
            assert_eq!(agreed(it.program.clone(), pipeline(false, optimise)), it.behaviour);
        });
    }
}

#[test]
fn by_name_a_term_runs_at_each_use() {
    for path in [files("by-name"), programs_in("tests/cbn/run")].concat() {
        prints_as_recorded(&path, pipeline(true, false));
        prints_as_recorded(&path, pipeline(true, true));
    }
}

#[test]
fn by_name_generated_programs_behave_as_on_the_reference_interpreter() {
    let mut budget = Options::default();
    budget.max_steps = Some(100_000);
    for_all(40, Features::ALL, |it| {
        let source = pipeline(true, true).lower(it.program.clone(), Stage::Sf).unwrap();
        if !matches!(source.interpret(&budget, &mut Vec::new()), Err(Failure::OutOfSteps { .. })) {
            assert_eq!(agreed(it.program.clone(), pipeline(true, true)), Behaviour::interpreted(&source));
        }
    });
}

#[test]
fn a_listing_reads_back_as_itself() {
    for path in [files("run"), programs_in("tests/cases/run")].concat() {
        let once = read_back(&pipeline(false, true).lower(program(&path), Stage::Cbpv).unwrap());
        assert_eq!(read_back(&once).to_string(), once.to_string(), "{path:?}");
    }
}

#[test]
fn refusals_have_their_messages() {
    for path in files("reject") {
        expect_file(&path.with_extension("err"), &format!("{}\n", parse_file(&path).unwrap_err()));
    }
}

/// The kernel would catch a fault of the elaborator, and say "internal error".
#[test]
fn a_program_that_lacks_any_word_is_accepted_or_explained() {
    for path in files("run").iter().filter(|path| path.extension().unwrap() == "cbpv") {
        let text = fs::read_to_string(path).unwrap();
        let words: Vec<_> = text.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
        for lacking in 0..words.len() {
            let text = [&words[..lacking], &words[lacking + 1..]].concat().concat();
            let message = parse("mutant.cbpv", &text).err().map(|error| error.to_string());
            assert!(message.as_ref().is_none_or(|it| !it.contains("internal")), "{message:?} for\n{text}");
        }
    }
}
