//! Imports, from `.sf`, the builder and TAL.

use super::{by_every_route, engines, libraries, parse, start};
use ferrotal::embed::{Error, Imports, Library};
use ferrotal::{Failure, Stage, asm::Module, prelude::*};
use std::{cell::RefCell, io};

const GREETER: &str = r#"
    import shout : string -> int -> string in
    import now : unit -> int in
    print_string "start ";
    fun (name : string) -> print_string "before "; let _ = now () in print_string (shout name (now ())); now ()"#;

struct Log<'a>(&'a RefCell<String>);

impl io::Write for Log<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().push_str(str::from_utf8(bytes).unwrap());
        Ok(bytes.len())
    }
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn calls_and_output_come_in_order() {
    for library in by_every_route::<Fun<Str, Int>>(GREETER) {
        let (log, mut clock) = (RefCell::new(String::new()), 0);
        let now = || {
            clock += 1;
            *log.borrow_mut() += &format!("[{clock}] ");
            clock
        };
        let shout = |name: String, n: i64| name + &"! ".repeat(n as usize);
        let imports =
            Imports::new().define("now", now).define("shout", shout).define("spare", || ()).output(Log(&log));
        let greet = start(&library, imports, &Options::default());
        assert_eq!(*log.borrow(), "start ");
        assert_eq!(greet.call("hey".into()).unwrap(), 3);
        assert_eq!(*log.borrow(), "start before [1] [2] hey! ! [3] ");
    }
}

#[test]
fn a_missing_or_mistyped_import_is_an_error_before_anything_runs() {
    for library in libraries::<Fun<Str, Int>>(GREETER) {
        let mut out = Vec::new();
        let mut error = |imports: Imports<'static>| {
            let imports = imports.define("now", || 0).output(&mut out);
            library.instantiate(imports, &Options::default()).unwrap_err().to_string()
        };
        let declared = "the program imports `shout : string * int -> string`";
        assert_eq!(error(Imports::new()), format!("{declared}, which is not defined"));
        assert_eq!(
            error(Imports::new().define("shout", |_: String, _: i64| Some((vec![true], 0.0)))),
            format!(
                "{declared}, but the Rust function has type `string * int -> unit + (array[bool] * float)`"
            )
        );
        assert!(
            error(Imports::new().define("shout", |_: i64, text: String| text))
                .ends_with("`int * string -> string`")
        );
        assert_eq!(out, b"");
    }
}

#[test]
fn every_stage_prints_a_call_and_fails_on_reaching_it() {
    let program = parse::<Int>(r#"import f : int -> bool -> int in print_string "before"; f 1 true"#);
    let listing = "let f (x : int) (x1 : bool) = call_import [int * bool] [int] \"f\" (x, x1) in";
    assert!(program.to_string().starts_with(listing), "{program}");
    assert_eq!(parse::<Int>(&program.to_string()).to_string(), program.to_string());
    for (&stage, optimise) in Stage::ALL.iter().flat_map(|stage| [(stage, false), (stage, true)]) {
        let (mut pipeline, mut out) = (Pipeline::default(), Vec::new());
        (pipeline.optimise, pipeline.lint) = (optimise, true);
        let staged = pipeline.lower(program.clone(), stage).unwrap();
        let result = staged.interpret(&Options::default(), &mut out);
        assert!(
            matches!(result, Err(Failure::MissingImport(name)) if name == "f") && out == b"before",
            "{stage}"
        );
        let source = ferrotal::Source::new("listing", &staged.to_string());
        assert!(source.text().contains("call_import"), "{stage}");
        match stage {
            Stage::Cbpv => drop(ferrotal::cbpv::parse(&source).unwrap()),
            Stage::Cbuv => drop(ferrotal::cbuv::parse(&source).unwrap()),
            _ => {}
        }
    }
}

#[test]
fn the_builder_s_imports_are_declared_in_format_2() {
    let program: Program<Sf, Int> = Program::new(|b| {
        let twice = || b.import::<Int, Int>("twice \"it\"");
        b.app(twice(), b.app(twice(), b.int(3)))
    });
    let text = Library::new(&program).unwrap().tal().to_string();
    assert!(text.starts_with("tal 2\n\nimport \"twice \\\"it\\\"\"(int) -> int\nresult int\n"), "{text}");
    let module = text.parse::<Module>().unwrap().verify().unwrap();
    assert_eq!(module.to_string(), text);
    for engine in engines() {
        let imports = Imports::new().define("twice \"it\"", |n: i64| 2 * n);
        let value =
            Library::<Int>::from_tal(&module, engine).unwrap().run(imports, &Options::default()).unwrap();
        assert_eq!(value.as_int(), Some(12));
    }
    assert!(
        Library::new(&parse::<Int>("import unused : int -> int in 1"))
            .unwrap()
            .tal()
            .to_string()
            .starts_with("tal 1\n")
    );
}

#[test]
fn the_verifier_refuses_a_call_that_rust_could_not_answer() {
    for (text, cause) in [
        (r#"call_import [unit, int] (arg 0) ()"#, "must be a constant string"),
        (r#"call_import [ref[int], int] "f" (ref_new [int] 0)"#, "takes or gives `ref(int)`"),
        (r#"call_import [unit, int] "f" () + call_import [int, int] "f" 0"#, "`f` is declared twice"),
    ] {
        let error = Library::new(&parse::<Int>(text)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn assembly_is_checked_against_the_type_that_rust_expects() {
    type F = Fun<Float, Float>;
    let module = crate::tal::load(include_str!("../../embed/by-hand.tal"));
    let (imports, options) =
        (|| Imports::new().define("scale", |x: f64, n: i64| x * n as f64), Options::default());
    for engine in engines() {
        let (scale, stop) =
            start(&Library::<Pair<F, F>>::from_tal(&module, engine).unwrap(), imports(), &options);
        assert_eq!(
            stop.call(0.0).unwrap_err().to_string(),
            "the program halted inside a function that Rust had called"
        );
        assert_eq!((scale.call(2.0).unwrap(), scale.call(1e300).unwrap()), (6.5, 3e300));

        let wrong = Library::<Pair<F, Fun<Float, Str>>>::from_tal(&module, engine).unwrap();
        let error = wrong.instantiate(imports(), &options).unwrap_err().to_string();
        assert_eq!(error, "the program does not give a function of type `float -> string` that returns");
        let wrong = Library::<Tuple<HList![F, F, F]>>::from_tal(&module, engine).unwrap();
        assert!(matches!(wrong.instantiate(imports(), &options), Err(Error::MistypedResult { .. })));
    }
}

#[test]
fn the_program_s_own_failure_gives_no_instance() {
    for library in libraries::<Fun<Int, Int>>(r#"fail [int -> int] "no""#) {
        let error = library.instantiate(Imports::new(), &Options::default()).unwrap_err();
        assert!(matches!(error, Error::Failed(Failure::Fail(message)) if message == "no"));
    }
}
