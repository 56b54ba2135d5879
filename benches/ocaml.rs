//! Run time and compile time beside `ocamlopt`, as Markdown tables.
//!
//! `cargo bench --bench ocaml -- fib other/file.ml` runs only the programs named.

mod common;

use common::{Result, expect, ferrotal, race, run, table};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

fn main() -> ExitCode {
    common::main(|folder, names| {
        let Ok(version) = run(&mut ocamlopt(folder, &["-version"])) else {
            eprintln!("skipped: this benchmark needs `ocamlopt` on the PATH");
            return Ok(());
        };
        println!("ocamlopt {}", version.output.trim());
        run_times(folder, &programs(names)?)?;
        if names.is_empty() { compile_time(folder) } else { Ok(()) }
    })
}

fn ocamlopt(folder: &Path, args: &[&str]) -> Command {
    let mut command = Command::new("ocamlopt");
    command.current_dir(folder).args(args);
    command
}

fn programs(names: &[String]) -> Result<Vec<PathBuf>> {
    let suite = common::in_benches("programs");
    let find =
        |name: &String| if name.ends_with(".ml") { name.into() } else { suite.join(format!("{name}.ml")) };
    let mut paths: Vec<_> = names.iter().map(find).collect();
    if names.is_empty() {
        paths = fs::read_dir(&suite)?.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "ml"));
        paths.sort();
    }
    Ok(paths)
}

/// Our time includes compiling, and OCaml's does not.
fn run_times(folder: &Path, programs: &[PathBuf]) -> Result<()> {
    table(&["Program", "ferrotal, ms", "OCaml, ms", "Ratio", "ferrotal, MiB", "OCaml, MiB"]);
    let mut logarithms = 0.0;
    for path in programs {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        fs::copy(path, folder.join("program.ml")).map_err(|error| format!("{}: {error}", path.display()))?;
        run(&mut ocamlopt(folder, &["-inline", "100", "-w", "-a", "program.ml", "-o", "program"]))?;
        let [ours, theirs] = race([ferrotal(&["run"], path), Command::new(folder.join("program"))])?;
        expect(&name, &ours, &theirs.output)?;
        let ratio = ours.milliseconds / theirs.milliseconds;
        logarithms += ratio.ln();
        println!(
            "| {name} | {:.0} | {:.0} | {ratio:.2} | {:.0} | {:.0} |",
            ours.milliseconds, theirs.milliseconds, ours.mebibytes, theirs.mebibytes
        );
    }
    println!("| **Geometric mean** | | | **{:.2}** | | |", (logarithms / programs.len() as f64).exp());
    Ok(())
}

/// Our time includes running, and OCaml's leaves out linking.
fn compile_time(folder: &Path) -> Result<()> {
    let path = folder.join("tak.ml");
    fs::write(&path, common::tak(1024, "ml")?)?;
    let [ours, theirs] = race([ferrotal(&["run"], &path), ocamlopt(folder, &["-c", "tak.ml"])])?;
    expect("TAK^1024", &ours, "7\n")?;
    table(&["Program", "`ferrotal run`, ms", "`ocamlopt -c`, ms", "Ratio"]);
    let (ours, theirs) = (ours.milliseconds, theirs.milliseconds);
    println!("| TAK^1024 | {ours:.0} | {theirs:.0} | {:.2} |", ours / theirs);
    Ok(())
}
