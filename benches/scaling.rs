//! How the time and memory of a whole command grow with the program, as Markdown tables.

mod common;

use common::{Generator, Result, expect, ferrotal, race, table};
use std::path::{Path, PathBuf};
use std::{fs, process::ExitCode};

/// Figure 9.1 of Guillemette's thesis: n, and the seconds with and without the dearest lemmas.
const THESIS: [(usize, f64, f64); 8] = [
    (1, 0.30, 0.25),
    (2, 0.36, 0.26),
    (4, 0.55, 0.30),
    (8, 1.12, 0.36),
    (16, 3.11, 0.54),
    (32, 10.54, 1.02),
    (64, 40.40, 2.55),
    (128, 174.52, 8.94),
];
const THESIS_SUM_TYPES: (f64, f64) = (0.38, 0.25);

fn main() -> ExitCode {
    common::main(|folder, _| {
        growth(folder).and_then(|()| cube(folder)).and_then(|()| beside_the_thesis(folder))
    })
}

fn growth(folder: &Path) -> Result<()> {
    table(&["Program", "Command", "n", "ms at n", "ms at 10n", "Ratio", "MiB at 10n"]);
    let row = |command: &str, extension: &str, (name, n, generate): (&str, usize, Generator)| -> Result<()> {
        let paths = ["small", "large"].map(|name| folder.join(name).with_extension(extension));
        fs::write(&paths[0], generate(n)?)?;
        fs::write(&paths[1], generate(10 * n)?)?;
        measure(name, command, n, paths)
    };
    for command in ["run", "run -O0"] {
        common::GROWING.into_iter().try_for_each(|program| row(command, "sf", program))?;
    }
    for command in ["run --via cbpv", "run --at ccbpv", "run --at cbuv", "emit direct"] {
        row(command, "sf", ("n conditionals", 2000, |n| Ok(common::branches(n))))?;
    }
    row("check", "ml", ("TAK^n in OCaml", 1000, |n| common::tak(n, "ml")))
}

/// Numerals that each add one to the last, as definitions and as files.
fn cube(folder: &Path) -> Result<()> {
    const ZERO: &str = r"\(a : *) -> \(s : a -> a) -> \(z : a) -> z";
    let next = |last: &str| ZERO.replace("-> z", &format!("-> s ({last} a s z)"));
    let sizes = [2000, 20_000];
    fs::write(folder.join("0.mt"), ZERO)?;
    for n in 1..=sizes[1] {
        fs::write(folder.join(format!("{n}.mt")), next(&format!("./{}.mt", n - 1)))?;
    }
    for n in sizes {
        let definitions = format!("let n = {};\n", next("n")).repeat(n);
        fs::write(folder.join(format!("{n}.cube")), format!("let n = {ZERO};\n{definitions}n"))?;
    }
    for (name, extension) in [("n definitions", "cube"), ("n imports", "mt")] {
        for command in ["check", "run --at cube", "emit cbn-cps", "emit direct", "run"] {
            measure(name, command, sizes[0], sizes.map(|n| folder.join(format!("{n}.{extension}"))))?;
        }
    }
    Ok(())
}

/// Prints the row for a command on two files, of the sizes `n` and `10n`.
fn measure(name: &str, command: &str, n: usize, paths: [PathBuf; 2]) -> Result<()> {
    let words: Vec<_> = command.split(' ').collect();
    let [small, large] = race(paths.each_ref().map(|path| ferrotal(&words, path)))?;
    let (small, large, memory) = (small.milliseconds, large.milliseconds, large.mebibytes);
    println!("| {name} | `{command}` | {n} | {small:.0} | {large:.0} | {:.1} | {memory:.0} |", large / small);
    Ok(())
}

fn beside_the_thesis(folder: &Path) -> Result<()> {
    table(&["Program", "Thesis, safe, ms", "Thesis, unsafe, ms", "`-O0 --lint`, ms", "`-O0`, ms"]);
    let path = folder.join("thesis.sf");
    let row = |name: &str, text: &str, (safe, unchecked): (f64, f64)| -> Result<()> {
        fs::write(&path, text)?;
        let emit = |flags: &[&str]| ferrotal(&[&["emit", "tal", "-O0"], flags].concat(), &path);
        let [linted, plain] = race([emit(&["--lint"]), emit(&[])])?;
        expect(name, &linted, &plain.output)?;
        let (safe, unchecked) = (1000.0 * safe, 1000.0 * unchecked);
        println!(
            "| {name} | {safe:.0} | {unchecked:.0} | {:.1} | {:.1} |",
            linted.milliseconds, plain.milliseconds
        );
        Ok(())
    };
    row("Sum types", common::SUM_TYPES, THESIS_SUM_TYPES)?;
    for (n, safe, unchecked) in THESIS {
        row(&format!("TAK^{n}"), &common::tak(n, "dispatch")?, (safe, unchecked))?;
    }
    Ok(())
}
