//! The tutorial and the page on the guarantee.

use super::outside::{files, root, write};
use std::path::{Path, PathBuf};
use std::{fs, process::Command};

const TUTORIAL: &str = include_str!("../../../docs/tutorial.md");
const GUARANTEE: &str = include_str!("../../../docs/guarantee.md");
const ERRORS: &str = "## Six errors and their cures";

/// Each fenced block's language and text.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

/// Whether `text` is `expected`, in which a line `...` stands for any lines.
fn matches(text: &str, expected: &str) -> bool {
    if !expected.contains("...\n") {
        return text == expected;
    }
    expected.split("...\n").try_fold(text, |rest, part| Some(rest.split_once(part)?.1)).is_some()
}

/// A repository that holds the checkout as it stands, committed or not.
fn repository(home: &Path) -> PathBuf {
    let copy = home.join("ferrotal");
    fs::create_dir_all(&copy).unwrap();
    let script = "git init -q && git --work-tree=\"$0\" add -A && git -c user.name=test -c user.email=test@test commit -qm test";
    assert!(
        Command::new("sh").args(["-c", script]).arg(root()).current_dir(&copy).status().unwrap().success()
    );
    copy
}

#[test]
#[ignore = "builds a crate from clean, with dependencies from the registry"]
fn the_tutorial_works_word_for_word() {
    let home = tempfile::tempdir().unwrap();
    let (url, mine) = (format!("file://{}", repository(home.path()).display()), home.path().join("my-pass"));
    let run = |script: &str, folder: &Path| {
        let mut command = Command::new("sh");
        command
            .args(["-ec", script])
            .current_dir(folder)
            .env("FERROTAL", &url)
            .env("CARGO_TERM_COLOR", "never");
        let output = command.output().unwrap();
        (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    };
    let (main, mut outputs) = (mine.join("src/main.rs"), 0);
    for (language, text) in blocks(TUTORIAL.split(ERRORS).next().unwrap()) {
        match language {
            "sh" => {
                let (succeeded, said) = run(text, home.path());
                assert!(succeeded, "{said}");
            }
            "rust" => write(&main, text),
            "diff" => {
                let (old, new) = text.strip_prefix('-').unwrap().trim_end().split_once("\n+").unwrap();
                write(&main, &fs::read_to_string(&main).unwrap().replace(old, new));
            }
            _ => {
                let (succeeded, said) = run("cargo run --quiet", &mine);
                assert!(
                    matches(&said, text) && succeeded != text.starts_with("error"),
                    "{said}\nis not\n{text}"
                );
                outputs += 1;
            }
        }
    }
    let growing = include_str!("../../build-errors/growing_type.rs");
    write(&main, growing);
    let ((is_checked, _), (is_built, said)) = (run("cargo check", &mine), run("cargo build", &mine));
    let quoted = blocks(TUTORIAL.split_once("growing_type.rs)").unwrap().1).next().unwrap().1;
    assert!(is_checked && !is_built && matches(&said, quoted), "{said}");
    write(&main, &growing.replace("// instead:", "").replace("\n    nest(b, pair, depth - 1)", ""));
    assert_eq!(run("cargo run --quiet", &mine), (true, "((1, 0), 0)\n".into()));

    let lock = fs::read_to_string(mine.join("Cargo.lock")).unwrap();
    assert!(
        outputs >= 6 && lock.contains("git+file://") && !lock.contains("cranelift") && !lock.contains("clap")
    );
}

#[test]
fn the_tutorial_quotes_what_rustc_says() {
    let sections: Vec<_> = TUTORIAL.split_once(ERRORS).unwrap().1.split("\n### ").skip(1).collect();
    assert_eq!(sections.len(), 6);
    // The last error needs a whole build, so the test above checks it.
    for section in &sections[..5] {
        let file = section.split_once("](../").unwrap().1.split_once(')').unwrap().0;
        let said = fs::read_to_string(root().join(file).with_extension("stderr")).unwrap();
        let quoted = blocks(section).next().unwrap().1;
        let said = said.replace("ferrotal::prelude::", "");
        assert!(quoted.split("...\n").all(|part| said.contains(part)), "{quoted} is not in\n{said}");
    }
}

/// A row of the table names paths in its first cell, and gives their lines in its last.
#[test]
fn at_most_6500_lines_make_handles() {
    let (kernel, mut lines) = (root().join("src/kernel"), 0);
    for path in files(&kernel, "rs") {
        let text = fs::read_to_string(&path).unwrap();
        if ["data", "op.rs", "stack.rs"].iter().any(|plain| path.starts_with(kernel.join(plain))) {
            let makers = ["assume", "ASSUMED", "KEY", "kernel::*", "kernel::{*", ", *}"];
            assert!(!makers.iter().any(|maker| text.contains(maker)), "{} can make a handle", path.display());
        } else {
            lines += text.lines().count();
        }
    }
    assert!(lines <= 6500, "{lines} lines");
}

#[test]
fn the_trusted_code_is_about_as_long_as_stated() {
    let table = GUARANTEE.split_once("## What is trusted").unwrap().1.split("\n#").next().unwrap();
    let rows: Vec<_> = table.lines().filter(|line| line.starts_with("| `")).collect();
    assert!(rows.len() >= 3);
    for row in rows {
        let cells: Vec<_> = row.trim_matches('|').split('|').collect();
        let paths = cells[0].split('`').skip(1).step_by(2).flat_map(|path| match path.strip_suffix("*.rs") {
            Some(folder) => {
                let folder = root().join(folder);
                files(&folder, "rs").into_iter().filter(|path| path.parent() == Some(&folder)).collect()
            }
            None => files(&root().join(path), "rs"),
        });
        let found: usize = paths.map(|path| fs::read_to_string(path).unwrap().lines().count()).sum();
        let stated: usize = cells[cells.len() - 1].trim().replace(',', "").parse().unwrap();
        assert!(found.abs_diff(stated) * 10 <= stated, "there are now {found} lines in {row}");
    }
}
