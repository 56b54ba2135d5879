//! What rustc refuses: each file under ui-tests/, with its message beside it.
//!
//! A file's *twin* has the text of each `// instead: ..` comment in place of the next line, and must
//! compile. So a file is refused for those lines, and not for some slip elsewhere.
//!
//! `UI=text` tries only the files whose path holds that text, and `TRYBUILD=overwrite` rewrites
//! their messages. Another Rust words them otherwise, so there the code and the line must match.

use super::outside::{files, root, write};
use std::path::{Path, PathBuf};
use std::{env, fs, process::Command};

/// Set in the second process, which runs trybuild.
const INNER: &str = "FERROTAL_UI_CRATE";

/// The compiler that wrote the messages.
const WORDED_BY: &str = "rustc 1.95.";

/// Each error's code, such as `error[E0308]`, and the numbers of the lines that it quotes.
fn errors(message: &str) -> Vec<(&str, Vec<&str>)> {
    let mut errors = Vec::new();
    for line in message.lines() {
        if line.starts_with("error") {
            errors.push((line.split(':').next().unwrap(), Vec::new()));
        } else if let (Some((number, _)), Some((_, quoted))) = (line.split_once(" |"), errors.last_mut()) {
            quoted.push(number.trim());
        }
    }
    errors
}

/// Whether `found` has the first error of `recorded`, at the same line.
fn has_same_cause(recorded: &str, found: &str) -> bool {
    let mut from_error = recorded.lines().skip_while(|line| !line.starts_with("error"));
    let place = from_error.find(|line| line.trim_start().starts_with("-->")).unwrap();
    let (code, line) = (errors(recorded)[0].0, place.split(':').nth(1));
    errors(found).iter().any(|(other, quoted)| *other == code && line.is_none_or(|it| quoted.contains(&it)))
}

#[test]
fn a_cause_is_a_code_and_a_line() {
    let message =
        |code: &str, text: &str, line: u32| format!("{code}: {text}\n --> a.rs:{line}:5\n{line} | f(x)\n");
    let recorded = message("warning", "unused", 8) + &message("error[E0308]", "mismatched types", 7);
    let found = [("error[E0308]", 7), ("error[E0425]", 7), ("error[E0308]", 8)];
    let found = found.map(|(code, line)| has_same_cause(&recorded, &message(code, "new words", line)));
    assert_eq!(found, [true, false, false]);
}

fn chosen() -> Vec<PathBuf> {
    let filter = env::var("UI").unwrap_or_default();
    let paths = files(&root().join("ui-tests"), "rs");
    let paths = paths.iter().map(|path| path.strip_prefix(root()).unwrap().to_owned());
    paths.filter(|path| path.to_string_lossy().contains(&filter)).collect()
}

fn twin(path: &Path) -> String {
    let text = fs::read_to_string(root().join(path)).unwrap();
    let mut lines: Vec<_> = text.lines().collect();
    let mut changes = 0;
    for at in 1..lines.len() {
        if let Some(instead) = lines[at - 1].trim_start().strip_prefix("// instead:") {
            (lines[at], changes) = (instead, changes + 1);
        }
    }
    assert!(changes > 0, "{path:?} has no `// instead:` line, so it has no twin");
    lines.join("\n")
}

/// Makes a crate whose library is all the twins. trybuild checks that library before its tests.
fn crate_of_twins(paths: &[PathBuf]) -> PathBuf {
    let home = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ui");
    let manifest = format!(
        "[package]\nname = \"twins\"\nedition = \"2024\"\n[workspace]\n\
         [dependencies]\nferrotal = {{ path = {:?}, default-features = false, features = [\"cube\", \"embed\"] }}\n\
         [profile.dev]\ndebug = false\n",
        root()
    );
    write(&home.join("Cargo.toml"), &manifest);
    fs::copy(root().join("Cargo.lock"), home.join("Cargo.lock")).unwrap();
    let mut library = "#![allow(warnings)]\n".to_owned();
    for (index, path) in paths.iter().enumerate() {
        let copy = home.join("src/twin").join(path);
        write(&copy, &twin(path));
        library += &format!("#[path = {copy:?}]\nmod twin{index};\n");
    }
    write(&home.join("src/lib.rs"), &library);
    _ = fs::remove_dir_all(home.join("ui-tests"));
    home
}

/// trybuild builds every dependency of the crate that it is run in, with that crate's features and
/// profile. So the test runs itself again in a crate that has only the light library.
#[test]
fn each_file_is_refused_and_its_twin_compiles() {
    let paths = chosen();
    assert!(!paths.is_empty(), "no file matches `UI`");
    if env::var_os(INNER).is_some() {
        let cases = trybuild::TestCases::new();
        return paths.iter().for_each(|path| cases.compile_fail(path));
    }
    let home = crate_of_twins(&paths);
    let version = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into())).arg("-V").output().unwrap();
    let is_exact = version.stdout.starts_with(WORDED_BY.as_bytes());
    if is_exact {
        std::os::unix::fs::symlink(root().join("ui-tests"), home.join("ui-tests")).unwrap();
    } else {
        paths
            .iter()
            .for_each(|path| write(&home.join(path), &fs::read_to_string(root().join(path)).unwrap()));
    }
    let output = Command::new(env::current_exe().unwrap())
        .envs((!is_exact).then_some(("TRYBUILD", "overwrite")))
        .args(["--exact", "library::ui::each_file_is_refused_and_its_twin_compiles", "--nocapture"])
        .envs([(INNER, &home), ("CARGO_MANIFEST_DIR", &home)])
        .current_dir(&home)
        .output()
        .unwrap();
    let [report, summary] = [&output.stderr, &output.stdout].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success() && summary.contains("1 passed"), "{report}{summary}");
    for path in paths.iter().map(|path| path.with_extension("stderr")) {
        let [recorded, found] = [root(), &home].map(|folder| fs::read_to_string(folder.join(&path)).unwrap());
        assert!(
            is_exact || has_same_cause(&recorded, &found),
            "{path:?} is refused for another cause:\n{found}"
        );
    }
}
