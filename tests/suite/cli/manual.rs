//! Every command and listing in README.md and docs/ is real.
//!
//! A `console` block holds `$ command` lines, each followed by its output, where `...` alone stands
//! for any lines. In a `console figures` block, numbers and spacing may differ. A program is quoted
//! from a file, or is whole and passes `check`; Rust is quoted from a file, or is a doctest.

use super::command::{Ended, FERROTAL, ROOT, files, piped, read};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, os::unix::fs::symlink};

fn pages() -> Vec<PathBuf> {
    let pages = files("docs", "md").into_iter().chain(["README.md".into()]);
    pages.filter(|page| Path::new(ROOT).join(page).exists()).collect()
}

/// Fails with the faults of every page at once.
fn check(find_faults: impl Fn(&Path, &str, &mut Vec<String>)) {
    let mut report = String::new();
    for page in pages() {
        let mut faults = Vec::new();
        find_faults(&page, &read(&page), &mut faults);
        report.extend(faults.iter().map(|fault| format!("\n{}: {fault}\n", page.display())));
    }
    assert!(report.is_empty(), "{report}");
}

/// The heading and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, String)> {
    let fenced = page.split("\n```").skip(1).step_by(2);
    fenced
        .map(|block| block.split_once('\n').unwrap_or((block, "")))
        .map(|(head, text)| (head, format!("{text}\n")))
}

fn fits(expected: &[String], found: &[String]) -> bool {
    match expected {
        [] => found.is_empty(),
        [first, rest @ ..] if first.trim() == "..." => (0..=found.len()).any(|at| fits(rest, &found[at..])),
        [first, rest @ ..] => found.first() == Some(first) && fits(rest, &found[1..]),
    }
}

fn lines(text: &str, has_figures: bool) -> Vec<String> {
    let is_figure = |word: &&str| word.starts_with(|c: char| c.is_ascii_digit());
    let words =
        |line: &str| line.split_whitespace().filter(|it| !is_figure(it)).collect::<Vec<_>>().join(" ");
    text.trim_end()
        .lines()
        .map(|line| if has_figures { words(line) } else { line.trim_end().into() })
        .collect()
}

#[test]
fn commands_print_what_is_shown() {
    let path = format!("{}:{}", Path::new(FERROTAL).parent().unwrap().display(), env::var("PATH").unwrap());
    check(|_, page, faults| {
        // It looks like the root, but what the commands write goes away.
        let folder = tempfile::tempdir().unwrap();
        for entry in fs::read_dir(ROOT).unwrap().map(Result::unwrap).filter(|entry| entry.path().is_dir()) {
            symlink(entry.path(), folder.path().join(entry.file_name())).unwrap();
        }
        for (head, text) in blocks(page).filter(|(head, _)| head.starts_with("console")) {
            assert!(text.starts_with("$ "), "a console block starts with a command:\n{text}");
            for example in text[2..].split("\n$ ") {
                let (line, expected) = example.split_once('\n').unwrap_or((example, ""));
                let line = line.replace("cargo run --release --", "ferrotal");
                assert!(!line.contains("cargo "), "`{line}` belongs in an sh block");
                let mut shell = Command::new("sh");
                shell.current_dir(&folder).env("PATH", &path).args(["-c", &format!("exec 2>&1; {line}")]);
                let (found, has_figures) = (Ended::of(&mut shell, "").out, head.ends_with("figures"));
                if !fits(&lines(expected, has_figures), &lines(&found, has_figures)) {
                    faults.push(format!("`{line}` prints\n{found}\nand not\n{expected}"));
                }
            }
        }
    });
}

fn read_all(path: &Path, texts: &mut Vec<String>) {
    match fs::read_dir(path) {
        Ok(entries) => entries.for_each(|entry| read_all(&entry.unwrap().path(), texts)),
        Err(_) => texts.extend(fs::read_to_string(path)),
    }
}

#[test]
fn listings_are_quoted_or_checked() {
    let squeezed = |text: &str| text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let mut texts = Vec::new();
    for folder in ["examples", "src", "proofs", "ui-tests", "benches"] {
        read_all(&Path::new(ROOT).join(folder), &mut texts);
    }
    let everything = squeezed(&texts.join("\n"));
    check(|path, page, faults| {
        let is_doctest = everything.contains(&format!("../{}\")]", path.display()));
        for (head, text) in blocks(page) {
            let is_quoted = squeezed(&text).split("\n...\n").all(|part| everything.contains(part));
            match head.split([',', ' ']).next().unwrap().replace("ocaml", "ml").as_str() {
                "console" | "text" | "sh" | "toml" | "json" | "diff" => {}
                _ if is_quoted => {}
                "rust" if is_doctest && !head.contains("ignore") => {}
                "rust" => faults.push(format!("this is neither quoted nor a doctest:\n{text}")),
                language => {
                    let checked = piped(&format!("check --lang {language} -"), &text);
                    faults.extend((checked.status != 0).then(|| format!("```{head}\n{text}{}", checked.err)));
                }
            }
        }
    });
}

#[test]
fn links_lead_to_files() {
    check(|path, page, faults| {
        let prose = page.split("\n```").step_by(2).flat_map(|part| part.split('`').step_by(2));
        for link in prose.flat_map(|part| part.split("](").skip(1)).filter(|link| !link.starts_with("http")) {
            let target = link.split([')', '#']).next().unwrap();
            let exists = Path::new(ROOT).join(path).with_file_name(target).exists();
            faults.extend((!exists).then(|| format!("there is no {target}")));
        }
    });
}
