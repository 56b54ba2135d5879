//! The command on tests/cube. `accept` names its corner on the first line, and has its type and its
//! normal form in `.out`. `reject` has its message in `.err`, and `run` its result in `.out`.

use crate::cli::command::{ferrotal, files, piped, read};
use ferrotal::Stage;
use ferrotal::cube::Corner;
use serde_json::Value;

/// Each accepted file, and its corner.
fn accepted() -> impl Iterator<Item = (String, Corner)> {
    files("tests/cube/accept", "cube").into_iter().map(|path| {
        let is_named = |corner: &Corner| read(&path).starts_with(&format!("-- corner: {corner}\n"));
        (path.display().to_string(), Corner::ALL.into_iter().find(is_named).unwrap())
    })
}

#[test]
fn a_file_is_accepted_in_just_the_corners_that_include_its_own() {
    for (path, own) in accepted() {
        let ty = read(path.replace(".cube", ".out")).lines().next().unwrap().to_owned() + "\n";
        for corner in Corner::ALL {
            let ended = ferrotal(&format!("check --corner {corner} {path}"));
            if corner.includes(own) {
                assert_eq!(ended.success(), ty, "{path}");
                continue;
            }
            let pairs = [(Corner::F, "(□, *)"), (Corner::WeakOmega, "(□, □)"), (Corner::P, "(*, □)")];
            let mut missing = pairs.iter().filter(|it| own.includes(it.0) && !corner.includes(it.0));
            assert!(
                ended.status == 1 && missing.any(|it| ended.err.contains(it.1)),
                "{corner}: {}",
                ended.err
            );
            assert!(ended.err.starts_with(&format!("{path}:")) && ended.err.contains('^'), "{}", ended.err);
        }
    }
}

#[test]
fn normal_forms() {
    for (path, _) in accepted() {
        let Some(normal) = read(path.replace(".cube", ".out")).lines().nth(1).map(String::from) else {
            continue;
        };
        assert_eq!(ferrotal(&format!("run --at cube {path}")).success(), normal + "\n", "{path}");
    }
}

#[test]
fn cps_checks_in_the_same_corner_and_comes_back() {
    for (path, corner) in accepted() {
        let emit = |what: &str| ferrotal(&format!("emit {what} {path}")).success();
        for what in ["cbn-cps -O0", "cbn-cps -O1", "direct -O1"] {
            piped(&format!("emit cube --corner {corner} --lang cube -"), &emit(what)).success();
        }
        assert_eq!(emit("direct -O0"), emit("cube"), "{path}");
    }
}

#[test]
fn rejections() {
    for path in files("tests/cube/reject", "cube") {
        let ended = ferrotal(&format!("check {}", path.display()));
        assert_eq!((ended.status, ended.err), (1, read(path.with_extension("err"))), "{path:?}");
    }
}

#[test]
fn closed_objects_run_natively_and_at_every_stage() {
    for path in [files("tests/cube/run", "cube"), files("tests/cube/run", "mt")].concat() {
        let mut ways =
            vec!["-O0".to_owned(), "-O1".into(), "--via cbpv".into(), "--backend cranelift".into()];
        if !path.ends_with("power.cube") {
            ways.extend(Stage::ALL.iter().map(|stage| format!("--at {stage}")));
        }
        for way in ways {
            let result = ferrotal(&format!("run --lint {way} {}", path.display())).success();
            assert_eq!(result, read(path.with_extension("out")), "{way} {path:?}");
        }
        for stage in ["sf", "tal", "direct"] {
            let listing = ferrotal(&format!("emit {stage} {}", path.display())).success();
            let result =
                piped(&format!("run --lang {} -", stage.replace("direct", "cube")), &listing).success();
            assert_eq!(result, read(path.with_extension("out")), "{stage} {path:?}");
        }
    }
}

#[test]
fn only_a_closed_object_is_compiled() {
    for (text, fault) in
        [("assume A : *; \\(x : A) -> x", "`A`"), ("forall (a : *) -> a", "a type"), ("*", "a kind")]
    {
        let ended = piped("run --lang cube -", text);
        assert!(
            ended.status == 1 && ended.err.contains("closed object") && ended.err.contains(fault),
            "{ended:?}"
        );
    }
    assert_eq!(piped("check --lang cube -", "* -> *").success(), "□\n");
    assert_eq!(ferrotal("run --at cube examples/lists.sf").status, 2);
    assert!(ferrotal("check --corner F examples/lists.sf").err.contains("`--corner` is ignored"));
}

#[test]
fn paths_start_from_the_folder_in_hand_or_the_parent_of_a_folders_file() {
    let nat = "∀(a : *) → (a → a) → a → a\n";
    assert_eq!(piped("run --at cube --lang mt -", "./tests/cube/imports/lib/Nat").success(), nat);
    for path in ["Nat", "Nat/@"] {
        assert_eq!(
            ferrotal(&format!("run --at cube --lang mt tests/cube/imports/lib/{path}")).success(),
            nat
        );
    }
}

#[test]
fn compare_agrees_on_closed_and_open_terms() {
    for (file, answer, stage) in [("run/imports", "18", "native"), ("accept/simple", "g (f x)", "direct")] {
        let table = ferrotal(&format!("compare -O1 --budget 60 --json tests/cube/{file}.cube")).success();
        let table: Value = table.parse().unwrap();
        let rows = table["rows"].as_array().unwrap();
        assert!(rows.iter().all(|row| row["answer"].as_str().unwrap().ends_with(answer)), "{table:#}");
        assert!(["cube", "cbn-cps", stage].iter().all(|&stage| rows.iter().any(|row| row["stage"] == stage)));
        assert_eq!(table["agree"], true);
    }
}

#[test]
fn report_shows_what_emit_prints() {
    for (file, count) in
        [("tests/cube/run/imports.cube", Stage::ALL.len() + 1), ("tests/cube/accept/P.cube", 3)]
    {
        let page = ferrotal(&format!("report -O0 {file} -o -")).success();
        let data = |id: &str| -> Value {
            let rest = page.split_once(&format!("id=\"{id}\">")).unwrap().1;
            rest.split_once("</script>").unwrap().0.parse().unwrap()
        };
        let program = data("program");
        assert_eq!(program["stages"].as_array().unwrap().len(), count);
        for id in program["stages"].as_array().unwrap().iter().map(|stage| stage["id"].as_str().unwrap()) {
            let listing = data(&format!("listing-{id}"));
            assert_eq!(
                listing["text"],
                ferrotal(&format!("emit {} {file}", id.replace("-O", " -O"))).success()
            );
            let parts: Vec<i64> = serde_json::from_value(listing["parts"].clone()).unwrap();
            let ends = parts.chunks(5).scan(0, |origin, part| {
                *origin += part[2];
                Some(*origin + part[3])
            });
            assert!((1..=read(file).len() as i64).contains(&ends.max().unwrap()), "{id}");
        }
    }
}
