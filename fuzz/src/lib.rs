//! What must hold of any input: it is refused with a message, or every later stage agrees on it.

use ferrotal::asm::{Module, Verified, Violation};
use ferrotal::cube::{self, Cube, ErrorKind, Program};
use ferrotal::native::Executable;
use ferrotal::passes::cube::{cps, direct_style, reduce};
use ferrotal::{Failure, Options, Pipeline, PipelineError, Rejected, Source, Stage, Staged, Syntax, Value};

/// What a program printed, and its result or the message of its failure.
type Behaviour = (Vec<u8>, Result<Value, String>);

/// A file of a language that is translated to System F.
pub fn source(bytes: &[u8], syntax: Syntax) {
    let Some(parsed) = read(bytes, |source| source.parse(syntax)) else { return };
    parsed.warnings.iter().for_each(|warning| drop(warning.to_string()));
    drop(parsed.signature());
    survives(parsed.program.into(), |source| source.parse(Syntax::Sf).map(|parsed| parsed.program));
}

/// A file of the lambda cube, read as `.cube` and as `.mt`. It can import nothing.
pub fn cube(bytes: &[u8]) {
    for declarations in [true, false] {
        let mut options = cube::Options::default();
        (options.declarations, options.max_steps) = (declarations, 100_000);
        if let Some(program) = read(bytes, |source| cube::parse(source, &options))
            && let Err(error) = goes_to_cps_and_back(&program)
        {
            assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
        }
    }
}

fn goes_to_cps_and_back(program: &Program<Cube>) -> Result<(), cube::Error> {
    let reread: Program<Cube> = program.to_string().parse().unwrap_or_else(|error| panic!("{error}"));
    let translated = cps(program)?;
    assert!(reread.same_up_to_renaming(program) && direct_style(&translated)?.same_up_to_renaming(program));
    assert!(program.corner().includes(translated.to_cube()?.corner()));
    assert!(
        direct_style(&reduce(&translated)?)?.normalise()?.show_term() == program.normalise()?.show_term()
    );
    program.show_type()?;
    if program.is_closed_object() {
        let executable = Staged::from(program.executable()?);
        if let Some((_, result)) = interpret(&executable) {
            assert_eq!(result.unwrap().to_string(), program.observe()?.to_string());
        }
        survives(executable, |source| source.parse(Syntax::Sf).map(|parsed| parsed.program));
    }
    Ok(())
}

/// A file of an intermediate language.
pub fn stage<P: Into<Staged>>(bytes: &[u8], parse: fn(&Source) -> Result<P, Rejected>) {
    if let Some(program) = read(bytes, parse) {
        survives(program.into(), parse);
    }
}

/// Assembly that parses prints as text that parses, whether it is well typed or not.
pub fn assembly(bytes: &[u8]) {
    let Ok(module) = String::from_utf8_lossy(bytes).parse::<Module>() else { return };
    let listing = module.to_string();
    listing.parse::<Module>().unwrap_or_else(|error| panic!("{error} in\n{listing}"));
}

/// Assembly that the verifier accepts does not go wrong, interpreted or as machine code.
pub fn verified(bytes: &[u8]) {
    if let Some(program) = read(bytes, Verified::from_source) {
        run_both_ways(&program);
    }
}

fn read<P>(bytes: &[u8], parse: impl FnOnce(&Source) -> Result<P, Rejected>) -> Option<P> {
    let result = Source::from_bytes("input", bytes).and_then(|source| parse(&source));
    if let Err(error) = &result {
        let (text, first) = (error.to_string(), &error.diagnostics()[0]);
        assert!(text.starts_with("input:") && !first.message().starts_with("internal error"), "{text}");
    }
    result.ok()
}

/// The program's listing reads back, and it behaves the same once compiled.
fn survives<P: Into<Staged>>(program: Staged, parse: fn(&Source) -> Result<P, Rejected>) {
    let listing = program.to_string();
    let reread = parse(&Source::new("listing", &listing)).unwrap_or_else(|error| panic!("{error}"));
    let expected = interpret(&program);
    agree(&expected, &interpret(&reread.into()));
    let mut pipeline = Pipeline::default();
    pipeline.lint = true;
    if program.stage().leads_to(Stage::Tal) {
        let compiled = match pipeline.compile(program) {
            Err(PipelineError::Verify(error)) if is_unpaired(&error.violation) => return,
            result => result.unwrap_or_else(|error| panic!("{error}")),
        };
        agree(&expected, &run_both_ways(&compiled));
    }
}

/// Whether it is what a program gets that writes `catch` or `uncatch` by itself.
fn is_unpaired(violation: &Violation) -> bool {
    use Violation::*;
    matches!(violation, HandlerLeft | NoHandler | HandlerCount { .. } | UntestedCatch)
}

/// Machine code counts no steps, so it runs only if the interpreter has come to an end.
fn run_both_ways(program: &Verified) -> Option<Behaviour> {
    let (expected, executable) = (interpret(&program.clone().into()), Executable::new(program).unwrap());
    if expected.is_some() {
        agree(&expected, &behaviour(|options, out| executable.run(options, out)));
    }
    expected
}

fn interpret(program: &Staged) -> Option<Behaviour> {
    behaviour(|options, out| program.interpret(options, out).map(|outcome| outcome.value))
}

/// `None` if the run was cut off.
fn behaviour(run: impl FnOnce(&Options, &mut Vec<u8>) -> Result<Value, Failure>) -> Option<Behaviour> {
    let (mut options, mut out) = (Options::default(), Vec::new());
    (options.max_steps, options.max_heap) = (Some(20_000), 1 << 20);
    match run(&options, &mut out) {
        Err(Failure::OutOfSteps { .. } | Failure::OutOfMemory { .. }) => None,
        result => Some((out, result.map_err(|failure| failure.to_string()))),
    }
}

fn agree(expected: &Option<Behaviour>, found: &Option<Behaviour>) {
    if let (Some(expected), Some(found)) = (expected, found) {
        assert_eq!(expected, found);
    }
}
