//! Call-by-unboxed-value: its text, its machine and semantics, and the passes that lead to it.

#[cfg(feature = "cli")]
mod files;
mod machine;
mod passes;

use ferrotal::cbuv::{self, Cbuv};
use ferrotal::{AnyProgram, Pipeline, Source, Stage, Staged, Syntax};
use std::fs;
use std::path::{Path, PathBuf};

/// The files in a folder of the repository that have this extension. There is at least one.
fn paths(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == extension));
    paths.sort();
    assert!(!paths.is_empty(), "{folder} has no .{extension} file");
    paths
}

fn parse(text: &str) -> AnyProgram<Cbuv> {
    cbuv::parse(&Source::new("test.cbuv", text)).unwrap_or_else(|error| panic!("{error}"))
}

/// With lint, by the embedding or by unboxing.
fn lower(program: impl Into<Staged>, optimise: bool) -> AnyProgram<Cbuv> {
    let mut pipeline = Pipeline::default();
    (pipeline.optimise, pipeline.lint) = (optimise, true);
    let Staged::Cbuv(program) = pipeline.lower(program, Stage::Cbuv).unwrap() else {
        panic!("another stage")
    };
    program
}

fn load(path: impl AsRef<Path>, optimise: bool) -> AnyProgram<Cbuv> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    let text = fs::read_to_string(&path).unwrap();
    match Syntax::from_extension(path.extension().unwrap().to_str().unwrap()) {
        Some(syntax) => lower(Source::new("test", &text).parse(syntax).unwrap().program, optimise),
        None => parse(&text),
    }
}
