//! Runs the programs in `released`: the examples and the manual's listings, as they were released.

use std::{env, process::Command};

/// Each example checks its own result.
macro_rules! examples {
    ($($name:ident $path:literal)*) => {$(
        #[path = $path]
        mod $name;

        #[test]
        fn $name() {
            $name::main().unwrap();
        }
    )*};
}
examples! {
    block_pass "released/block_pass.rs"
    count_calls "released/count_calls.rs"
    fold "released/fold.rs"
    new_language "released/new_language.rs"
    unused_variables "released/unused_variables.rs"
}

/// Checks what `main` prints. It writes to the real standard output, so the test starts itself again.
fn assert_prints(listing: &str, main: fn(), expected: &str) {
    const IS_CHILD: &str = "FERROTAL_RUN_LISTING";
    const FENCE: &str = "\n-- listing --\n";
    if env::var_os(IS_CHILD).is_some() {
        print!("{FENCE}");
        main();
        print!("{FENCE}");
        return;
    }
    let mut command = Command::new(env::current_exe().unwrap());
    command.args(["--exact", &format!("programs::{listing}::prints_what_the_tutorial_said"), "--nocapture"]);
    let output = command.env(IS_CHILD, "1").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(String::from_utf8(output.stdout).unwrap().split(FENCE).nth(1), Some(expected));
}

macro_rules! listings {
    ($($name:ident)*) => {$(
        mod $name {
            include!(concat!("released/", stringify!($name), ".rs"));

            #[test]
            fn prints_what_the_tutorial_said() {
                let expected = include_str!(concat!("released/", stringify!($name), ".out"));
                super::assert_prints(stringify!($name), || main().unwrap(), expected);
            }
        }
    )*};
}
listings!(tutorial_read tutorial_build tutorial_rewrite tutorial_translate);

mod readme {
    include!("released/readme.rs");

    #[test]
    fn the_pass_turns_let_into_a_call() {
        let program: Program<Sf, Int> = "let x = 6 in x * 7".parse().unwrap();
        assert_eq!(program.rewrite(&mut LetToCall).to_string(), "(fun (x : int) -> x * 7) 6\n");
    }
}
