//! Help, messages, exit statuses, pipes and output files.

use super::command::{Ended, FERROTAL, ROOT, command, ferrotal, piped, read};
use serde_json::{Value, json};
use std::io::Read;
use std::process::{Command, Stdio};
use std::{fs, path::Path};

const COMMANDS: [&str; 7] = ["run", "emit", "check", "build", "compare", "report", "completions"];
const REJECTED: &str = "tests/cases/reject/misspelt-name.sf";

fn writing(words: &str, path: &Path) -> Ended {
    Ended::of(command(words).arg("-o").arg(path), "")
}

#[test]
fn help_has_examples_and_the_manual_has_every_flag() {
    let (help, manual) = (ferrotal("--help").success(), read("docs/commands.md"));
    for name in COMMANDS {
        let own = ferrotal(&format!("{name} --help")).success();
        assert!(
            help.contains(name) && own.split_once("Example").unwrap().1.contains(&format!("ferrotal {name}"))
        );
        let words = own.split(|c: char| !c.is_alphanumeric() && c != '-');
        words.filter(|word| word.starts_with("--")).for_each(|flag| assert!(manual.contains(flag), "{flag}"));
    }
    assert_eq!(ferrotal("--version").success(), format!("ferrotal {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn shells_complete_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = ferrotal(&format!("completions {shell}")).success();
        assert!(COMMANDS.iter().chain(&["max-heap"]).all(|word| script.contains(word)), "{shell}");
        assert!(!script.contains("gc-stress") && !script.contains("measure"), "{shell}");
    }
}

#[test]
fn a_wrong_call_says_why() {
    for (words, cause) in [
        ("", "Usage"),
        ("biuld examples/factorial.sf", "'build'"),
        ("examples/factorial.sf", "ferrotal run examples/factorial.sf"),
        ("run missing.sf", "cannot read missing.sf"),
        ("run examples", "cannot read examples"),
        ("run Cargo.toml", "--lang"),
        ("run -", "--lang"),
        ("run --at asm examples/factorial.sf", "hoisted"),
        ("run --max-heap lots examples/factorial.sf", "256M"),
        ("run --max-heap 99999999999T examples/factorial.sf", "too large"),
        ("compare --budget nan examples/factorial.sf", "seconds"),
        ("emit sf tests/tal/run/factorial.tal", "no passes lead from `tal` to `sf`"),
        ("emit sf examples/factorial.sf -o missing/out.sf", "cannot write missing/out.sf"),
        ("report examples/factorial.sf -O0 -o examples", "cannot write examples"),
    ] {
        let ended = ferrotal(words);
        assert!(ended.status == 2 && ended.out.is_empty() && ended.err.contains(cause), "{words}: {ended:?}");
    }
}

#[test]
fn a_failure_follows_the_output_so_far() {
    let ended = piped("run --lang sf -", "print_string \"so far\"; fail [int] \"no more\"");
    let err = "<stdin>:1:24: error: no more\n".into();
    assert_eq!(ended, Ended { status: 3, out: "so far".into(), err });
    assert_eq!(piped("run --lang ml -", "let () = exit 7").status, 7);
}

#[test]
fn each_error_is_a_line_of_json() {
    let ended = piped("check --message-format json --lang sf -", "let x : int = \"a\" in\nx + y");
    let messages: Vec<Value> = ended.err.lines().map(|line| line.parse().unwrap()).collect();
    let places = messages.iter().map(|it| json!([it["file"], it["line"], it["column"], it["end_column"]]));
    assert_eq!(places.collect::<Vec<_>>(), [json!(["<stdin>", 1, 15, 18]), json!(["<stdin>", 2, 5, 6])]);
    assert!(ended.status == 1 && messages.iter().all(|it| it["severity"] == "error"));
    for words in ["run missing.sf", "run tests/cases/fail/explicit.sf", "run --at asm examples/lists.sf"] {
        let message: Value = ferrotal(&format!("{words} --message-format json")).err.parse().unwrap();
        assert!(message["severity"] == "error" && message["message"].is_string(), "{words}");
    }
}

/// util-linux's `script` gives the command a terminal.
#[cfg(target_os = "linux")]
#[test]
fn colour_and_progress_are_for_a_terminal() {
    let on_terminal = |words: &str, no_color: &str| {
        let mut script = Command::new("script");
        script.current_dir(ROOT).envs([("FERROTAL", FERROTAL), ("TERM", "xterm"), ("NO_COLOR", no_color)]);
        script.env("SHELL", "/bin/sh").args(["-qc", &format!("\"$FERROTAL\" {words}"), "/dev/null"]);
        Ended::of(script.env_remove("CLICOLOR"), "").out
    };
    for words in [&format!("check {REJECTED}"), "run missing.sf", "--help", "rnu"] {
        let Ended { out, err, .. } = ferrotal(words);
        let texts = [on_terminal(words, ""), on_terminal(words, "1"), out + &err];
        assert_eq!(texts.map(|text| text.contains('\x1b')), [true, false, false], "{words}");
    }
    assert!(on_terminal("compare tests/tal/run/factorial.tal", "1").contains("\r[2/2]"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let endless = "tests/tal/native/endless-output.tal";
    for words in
        [&format!("run {endless}"), &format!("run --at tal {endless}"), "report -O0 examples/lists.sf -o -"]
    {
        let mut child = command(words).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]), "{words}");
    }
}

#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("an output.sf");
    for words in ["emit tal", "build", "report -O0"] {
        fs::write(&path, "1").unwrap();
        assert_eq!(writing(&format!("{words} {REJECTED}"), &path).status, 1);
        let itself = Ended::of(command(words).arg(&path).arg("-o").arg(&path), "");
        assert!(itself.status == 2 && itself.err.contains("the program itself"), "{itself:?}");
        // A limit on the size of files stands for a full disk.
        let mut limited = Command::new("sh");
        limited.current_dir(ROOT).args(["-c", "ulimit -f 1; exec \"$@\"", "sh", FERROTAL]);
        let full =
            Ended::of(limited.args(words.split(' ')).args(["examples/lists.sf", "-O0", "-o"]).arg(&path), "");
        assert!(full.status == 2 && full.err.contains("cannot write"), "{full:?}");
        assert_eq!((fs::read(&path).unwrap(), fs::read_dir(&folder).unwrap().count()), (b"1".into(), 1));

        writing(&format!("{words} examples/factorial.sf"), &path).success();
        assert!(fs::metadata(&path).unwrap().len() > 1 && fs::read_dir(&folder).unwrap().count() == 1);
    }
}

#[test]
fn a_built_executable_does_what_run_does() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a program");
    for (file, args) in [
        ("examples/lists.sf", ""),
        ("examples/primes.ml", "1000"),
        ("tests/cases/fail/explicit.sf", "--help"),
    ] {
        writing(&format!("build {file}"), &path).success();
        let built =
            Ended::of(Command::new(&path).env_clear().current_dir("/").args(args.split_whitespace()), "");
        let run = ferrotal(&format!("run {file} -- {args}"));
        assert_eq!(built, run);
    }
    writing("build tests/tal/fail/endless-recursion.tal --max-heap 4M", &path).success();
    let ended = Ended::of(&mut Command::new(&path), "");
    assert!(ended.status == 3 && ended.err.contains("4 MiB"), "{ended:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_built_executable_verifies_its_program_again() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("factorial");
    writing("build examples/factorial.sf", &path).success();
    // Another process edits it, since a file that this one had open for writing might not run.
    let edit = "LC_ALL=C sed -i 's/^    mul r/    seq r/' \"$0\" && exec \"$0\"";
    let ended = Ended::of(Command::new("sh").args(["-c", edit]).arg(&path), "");
    assert!(ended.status == 2 && ended.err.contains("damaged"), "{ended:?}");
}

#[test]
#[cfg(all(target_os = "linux", target_arch = "x86_64", target_env = "gnu"))]
fn a_built_executable_never_acts_as_the_command() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("factorial");
    let loader = || Command::new("/lib64/ld-linux-x86-64.so.2");
    let build = [FERROTAL, "build", "examples/factorial.sf", "-o"];
    Ended::of(loader().current_dir(ROOT).args(build).arg(&path), "").success();
    assert_eq!(Ended::of(loader().arg(&path).arg("--version"), "").success(), "3628800\n");
    let cut = "truncate -s -40 \"$0\" && exec \"$0\" --version";
    let ended = Ended::of(Command::new("sh").args(["-c", cut]).arg(&path), "");
    assert!(ended.status == 2 && ended.err.contains("it is missing"), "{ended:?}");
}

#[test]
fn an_interrupted_build_leaves_no_draft() {
    use nix::sys::signal::{Signal, kill};
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("factorial");
    let mut child = command("build examples/factorial.sf -o").arg(&path).spawn().unwrap();
    while fs::read_dir(&folder).unwrap().count() == 0 {
        assert!(child.try_wait().unwrap().is_none() || path.exists());
    }
    _ = kill(nix::unistd::Pid::from_raw(child.id() as i32), Signal::SIGTERM);
    child.wait().unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    assert_eq!(Ended::of(&mut Command::new(&path), "").success(), "3628800\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_limit_on_memory_is_blamed_when_it_is_the_cause() {
    let limited = |words: &str, input: &str| {
        let script = ["-c", "ulimit -d 40000; exec \"$@\"", "sh", FERROTAL];
        Ended::of(Command::new("sh").current_dir(ROOT).args(script).args(words.split(' ')), input)
    };
    assert_eq!(limited("run --lang sf -", "6 * 7").success(), "42\n");
    let endless = "run tests/tal/fail/endless-recursion.tal";
    let nested = "(".repeat(200_000) + "1" + &", 2)".repeat(200_000);
    for (ended, status, cause) in [
        (limited(endless, ""), 3, "`ulimit -d` allows this process 39 MiB"),
        (limited(&format!("{endless} --max-heap 1M"), ""), 3, "its limit of 1 MiB"),
        (limited("run --lang sf -", &nested), 2, "`ulimit -d` allows this process 39 MiB"),
    ] {
        assert!(ended.status == status && ended.err.contains(cause), "{ended:?}");
    }
}

#[test]
fn a_name_may_have_spaces_and_an_upper_case_extension() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("Mon Programme é.SF");
    fs::write(&path, "\u{feff}6 *\r\n7").unwrap();
    assert_eq!(Ended::of(command("run").arg(&path), "").success(), "42\n");
}

#[test]
fn an_option_that_does_nothing_gets_a_warning() {
    for words in [
        "check --by-name examples/stream.cbpv",
        "check --via cps examples/stream.cbpv",
        "check --via cbpv examples/cbuv/and.cbuv",
        "check --by-name --via cps examples/twice.sf",
    ] {
        let ended = ferrotal(words);
        assert!(ended.status == 0 && ended.err.contains(": warning: `--"), "{words}: {ended:?}");
    }
    ferrotal("check --via cbpv examples/stream.cbpv").success();
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_not_the_program_s_failure() {
    let programs = ["run examples/factorial.sf", "run examples/primes.ml", "emit tal examples/factorial.sf"];
    for words in programs.into_iter().chain(["--help", "run --help", "--version", "completions bash"]) {
        let output = command(words).stdout(fs::File::create("/dev/full").unwrap()).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{words}");
        assert!(output.stderr.starts_with(b"error: cannot write the output"), "{words}");
    }
}

#[test]
fn every_language_names_what_an_editor_has_put_in() {
    let folder = tempfile::tempdir().unwrap();
    let assembly = "tal 1\nresult int\nstart: code()\nmov r0, ";
    for extension in ["sf", "ml", "f", "fsml", "cbpv", "cbuv", "tal"] {
        let (path, start) = (folder.path().join("a").with_extension(extension), extension == "tal");
        for (text, cause) in [
            ("“hi”".as_bytes(), "curly quote"),
            ("\"hi”".as_bytes(), "curly quote"),
            ("−1".as_bytes(), "typographic dash"),
            (b"\x93hi\x94", "encoding is ambiguous"),
        ] {
            fs::write(&path, [if start { assembly.as_bytes() } else { b"" }, text].concat()).unwrap();
            let ended = Ended::of(command("check").arg(&path), "");
            assert!(ended.status == 1 && ended.err.contains(cause), "{extension}: {ended:?}");
        }
    }
}

#[test]
fn a_call_of_an_import_is_a_failure_that_names_it() {
    for words in ["run", "run -O0", "run --at sf", "run --at tal"] {
        let Ended { status, out, err } = ferrotal(&format!("{words} tests/embed/missing.sf"));
        assert!(
            status == 3 && out == "before" && err.contains("nothing defines the import `twice`"),
            "{err}"
        );
    }
    ferrotal("compare tests/embed/missing.sf").success();
}
