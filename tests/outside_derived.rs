//! Compiles src/derived, the languages' rules and src/passes as a crate that depends on the kernel.
//!
//! Rust lets only a type's own crate give it inherent methods, so each such impl of a kernel type
//! becomes an extension trait. No other line changes.

use std::{collections::BTreeSet, fmt::Write, fs, path::Path, process::Command};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
/// The modules of a language that read its data, and so are not derived.
const READERS: [&str; 5] = ["interp", "kinds", "print", "read", "spine"];
const LANGUAGES: [&str; 8] = ["block", "cbn_cps", "cbpv", "cbuv", "ccbpv", "ccnf", "direct", "sf"];

/// Constant folding is public, but calls the run time, which is in neither crate.
const EVALUATE: &str = "use crate::{block::*, prim::Prim};
    #[easy_ext::ext(Evaluate)] pub impl<'s, Language, F> Block<'s, Language, F> {
        fn evaluate<L, R>(&mut self, _: Prim<'s, L, R>, _: &Vals<'s, L>) -> Option<Val<'s, R>> { None }
    }";

/// A path under src, and the text there.
type File = (String, String);

fn read(path: &str, files: &mut Vec<File>) {
    let full = Path::new(ROOT).join("src").join(path);
    if !full.is_dir() {
        return files.push((path.to_owned(), fs::read_to_string(full).unwrap()));
    }
    let names: BTreeSet<_> = fs::read_dir(full).unwrap().map(|it| it.unwrap().file_name()).collect();
    for name in names.iter().map(|name| name.to_str().unwrap()) {
        if !(path.starts_with("lang/") && READERS.contains(&name.trim_end_matches(".rs"))) {
            read(&format!("{path}/{name}"), files);
        }
    }
}

fn words(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).collect()
}

/// The structs and enums that a file declares.
fn declared((_, text): &File) -> Vec<&str> {
    let code = text.lines().filter(|line| !line.contains("//")).flat_map(words).collect::<Vec<_>>();
    code.windows(2).filter(|pair| ["struct", "enum"].contains(&pair[0])).map(|pair| pair[1]).collect()
}

/// The type that an impl is for, if it is of no trait. `text` starts at its `impl`.
fn inherent(text: &str) -> Option<&str> {
    let mut depth = 0;
    let header = text[4..text.find('{')?].split("\nwhere").next()?;
    let outside_brackets = header.split(|c| {
        depth += i32::from(c == '<') - i32::from(c == '>');
        depth > 0 || c == '>'
    });
    let names: Vec<_> = outside_brackets.flat_map(words).collect();
    names.last().copied().filter(|_| !names.contains(&"for"))
}

/// The file as the outside crate has it. Each extension trait is added to `prelude`.
fn outside((path, text): &File, own: &BTreeSet<&str>, prelude: &mut String) -> String {
    let module = path.trim_end_matches(".rs").trim_end_matches("/mod").replace('/', "::");
    let (mut out, mut rest, mut is_extension) = (String::new(), text.as_str(), false);
    for line in text.split_inclusive('\n') {
        let plain = line.trim_start().trim_start_matches("pub(crate) ").trim_start_matches("pub(super) ");
        let plain = plain.trim_start_matches("pub ");
        let names_reader = |it| plain == format!("mod {it};\n") || plain.starts_with(&format!("use {it}::"));
        if line.starts_with("impl") && inherent(rest).is_some_and(|name| !own.contains(name)) {
            let name = format!("Extension{}", prelude.len());
            writeln!(prelude, "pub(crate) use crate::{module}::{name} as _;").unwrap();
            write!(out, "#[easy_ext::ext({name})] pub(crate) {line}").unwrap();
            is_extension = true;
        } else if path.starts_with("lang/") && READERS.into_iter().any(names_reader) {
            out.push('\n');
        } else if line.starts_with("mod ") {
            write!(out, "pub(crate) {line}").unwrap();
        } else {
            out += if is_extension && plain.starts_with("fn ") { plain } else { line };
            is_extension &= line != "}\n";
        }
        if is_extension && line.ends_with("{\n") && !line.starts_with(' ') {
            let clause = if line == "{\n" && out.ends_with(",\n{\n") { "" } else { "where" };
            out.insert_str(out.len() - 2, &format!("{clause} Self: Sized "));
        }
        rest = &rest[line.len()..];
    }
    out + "use crate::extensions::*;\n"
}

/// Leaves a file that is up to date alone, so that cargo does too.
fn write(path: &Path, text: &str) {
    if fs::read_to_string(path).ok().as_deref() != Some(text) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
}

fn manifest(name: &str, dependencies: &[&str], more: &str) -> String {
    let ours = fs::read_to_string(Path::new(ROOT).join("Cargo.toml")).unwrap();
    let lines =
        ours.lines().filter(|line| dependencies.iter().any(|it| line.starts_with(&format!("{it} = "))));
    let lines = lines.collect::<Vec<_>>().join("\n");
    format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n[dependencies]\n{lines}\n{more}")
}

/// What rustc says of the outside crate, with `more` at its root.
fn check(more: &str) -> Result<(), String> {
    let home = Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside");
    let needed = [
        "archery",
        "frunk_core",
        "rpds",
        "rustc-hash",
        "smallvec",
        "stacker",
        "static_assertions",
        "thiserror",
        "typenum",
    ];
    write(&home.join("kernel/Cargo.toml"), &manifest("kernel", &needed, ""));
    let [kernel, proofs] = ["src/kernel/mod.rs", "proofs/mod.rs"].map(|path| Path::new(ROOT).join(path));
    write(
        &home.join("kernel/src/lib.rs"),
        &format!(
            "#![allow(unused)] #[path = {kernel:?}] mod kernel; #[path = {proofs:?}] pub mod types;
            pub use kernel::{{rules as __private, *}};"
        ),
    );

    let mut files = Vec::new();
    LANGUAGES.iter().for_each(|language| read(&format!("lang/{language}"), &mut files));
    ["derived", "passes"].iter().for_each(|folder| read(folder, &mut files));
    let derived = files.iter().filter(|(path, _)| path.starts_with("derived"));
    let (shared, mut prelude) = (derived.flat_map(declared).collect::<Vec<_>>(), String::new());
    for file in &files {
        let own = shared.iter().copied().chain(declared(file)).collect();
        write(&home.join("src").join(&file.0), &outside(file, &own, &mut prelude));
    }
    let languages = LANGUAGES.join(", ");
    let modules = LANGUAGES.map(|language| format!("pub mod {language};")).concat();
    write(
        &home.join("src/lib.rs"),
        &format!(
            "#![allow(warnings)] extern crate kernel; mod derived; mod lang {{ {modules} }} pub mod passes;
            pub use {{derived::{{__private, *}}, frunk_core::hlist, kernel::*, lang::{{{languages}}}}};
            mod extensions {{ {prelude} {EVALUATE} }} {more}"
        ),
    );
    let own_kernel = "kernel = { path = \"kernel\" }\n[workspace]\n";
    write(
        &home.join("Cargo.toml"),
        &manifest("outside", &["easy-ext", "frunk_core", "pastey", "rustc-hash"], own_kernel),
    );
    fs::copy(Path::new(ROOT).join("Cargo.lock"), home.join("Cargo.lock")).unwrap();

    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo
        .args(["check", "--quiet", "--offline", "--target-dir", "target"])
        .current_dir(&home)
        .output()
        .unwrap();
    if output.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&output.stderr).into_owned()) }
}

#[test]
fn derived_code_needs_only_the_kernels_public_interface() {
    check("").unwrap_or_else(|said| panic!("{said}"));
    let said = check("const FORGED: Is<types::Int, types::Str> = Is::ASSUMED;").unwrap_err();
    assert!(said.contains("`ASSUMED` is private"), "{said}");
}
