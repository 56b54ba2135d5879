//! This build's times beside those of another `ferrotal`, such as the last release, as Markdown tables.

mod common;

use common::{Result, expect, ferrotal, race, table};
use std::{fs, path::Path, process::Command, process::ExitCode};

fn main() -> ExitCode {
    common::main(|folder, words| match words {
        [other] => compile_times(folder, other).and_then(|()| run_times(other)),
        // A bare `cargo bench` has nothing to compare with.
        [] => Ok(()),
        _ => Err("usage: cargo bench --bench release -- PATH-TO-ANOTHER-FERROTAL".into()),
    })
}

/// Prints a row, and gives its ratio.
fn compare(name: &str, command: &str, path: &Path, other: &str) -> Result<f64> {
    let (words, mut peer): (Vec<_>, _) = (command.split(' ').collect(), Command::new(other));
    peer.args(&words).arg(path);
    let [ours, theirs] = race([ferrotal(&words, path), peer])?;
    expect(name, &ours, &theirs.output)?;
    let (ours, theirs) = (ours.milliseconds, theirs.milliseconds);
    println!("| {name} | `{command}` | {ours:.0} | {theirs:.0} | {:.2} |", ours / theirs);
    Ok(ours / theirs)
}

const HEADINGS: [&str; 5] = ["Program", "Command", "This, ms", "The other, ms", "Ratio"];

fn compile_times(folder: &Path, other: &str) -> Result<()> {
    table(&HEADINGS);
    let path = folder.join("program.sf");
    for (name, n, generate) in common::GROWING {
        fs::write(&path, generate(n)?)?;
        ["run", "run -O0"].iter().try_for_each(|command| compare(name, command, &path, other).map(drop))?;
    }
    fs::write(&path, common::branches(4000))?;
    let routes = ["run --via cbpv", "run --at ccbpv", "run --at cbuv", "emit direct"];
    routes.iter().try_for_each(|command| compare("n conditionals", command, &path, other).map(drop))
}

fn run_times(other: &str) -> Result<()> {
    table(&HEADINGS);
    let programs = fs::read_dir(common::in_benches("programs"))?.map(|entry| Ok(entry?.path()));
    let (mut paths, mut logarithms) = (programs.collect::<Result<Vec<_>>>()?, 0.0);
    paths.sort();
    for path in &paths {
        logarithms +=
            compare(&path.file_stem().unwrap_or_default().to_string_lossy(), "run", path, other)?.ln();
    }
    println!("| **Geometric mean** | | | | **{:.2}** |", (logarithms / paths.len() as f64).exp());
    Ok(())
}
