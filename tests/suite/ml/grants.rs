//! What a program may see of the world, by what its caller grants.

use std::fs;
use std::path::{Path, PathBuf};

use ferrotal::{FileAccess, Grants, Options, Parsed, Pipeline, StandardInput};

use super::{beside, ml};
use crate::front::load;

fn empty_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("grants").join(name);
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// Gives the program's output under some grants, with a folder as its argument.
fn compile(parsed: Parsed) -> impl Fn(&Grants, &Path) -> String {
    let program = Pipeline::default().compile(parsed.program).unwrap();
    move |grants, folder| {
        let (mut options, mut out) = (Options::default(), Vec::new());
        options.grants = grants.clone();
        options.args.push(folder.to_str().unwrap().into());
        #[cfg(feature = "native")]
        ferrotal::native::Executable::new(&program).unwrap().run(&options, &mut out).unwrap();
        #[cfg(not(feature = "native"))]
        program.interpret(&options, &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }
}

#[test]
fn channels_and_files_behave_as_in_ocaml() {
    let (path, mut grants) = (Path::new("tests/ml/world/files.ml"), Grants::default());
    (grants.input, grants.files) = (StandardInput::bytes(beside(path, "in")), FileAccess::ReadWrite);
    let run = compile(load(path));
    // Each run has the whole input.
    for folder in ["first", "second"].map(empty_folder) {
        assert_eq!(run(&grants, &folder), beside(path, "out"));
        assert_eq!(fs::read(folder.join("unclosed")).unwrap(), b"kept");
    }
}

#[test]
fn each_service_needs_its_grant() {
    let (run, folder) = (compile(load(Path::new("tests/ml/world/services.ml"))), empty_folder("services"));
    fs::write(folder.join("old"), "text").unwrap();
    let served = |grant: fn(&mut Grants)| {
        let mut grants = Options::default().grants;
        grant(&mut grants);
        run(&grants, &folder)
    };
    assert_eq!(served(|_| ()), "");
    assert_eq!(served(|it| it.input = StandardInput::reader(&b"line"[..])), "input ");
    assert_eq!(served(|it| it.clock = true), "time seed ");
    assert_eq!(served(|it| it.environment = true), "getenv ");
    assert_eq!(served(|it| it.files = FileAccess::Read), "read exists list cwd ");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    assert_eq!(fs::read(folder.join("old")).unwrap(), b"text");
    assert_eq!(
        served(|it| it.files = FileAccess::ReadWrite),
        "read exists list cwd write append create truncate mkdir rmdir rename remove "
    );
}

#[test]
fn a_refusal_names_the_file_and_the_grant() {
    let run = compile(ml("let () = try ignore (open_out Sys.argv.(1)) with Sys_error e -> print_string e"));
    assert_eq!(run(&Grants::default(), Path::new("notes")), "notes: writing files is not granted");
}
