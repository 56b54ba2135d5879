//! The programs in examples/, each of which checks its own result, and their passes on any program.

use super::outside::{files, root};
use crate::generate::{Behaviour, Features, for_all};
use ferrotal::{Staged, WithProgram, prelude::*};

macro_rules! examples {
    ($($name:ident $path:literal)*) => {
        $(
            #[path = $path]
            mod $name;

            #[test]
            fn $name() {
                $name::main().unwrap();
            }
        )*

        #[test]
        fn every_example_is_run() {
            let found = files(&root().join("examples"), "rs");
            let found: Vec<_> = found.iter().map(|path| path.file_stem().unwrap()).collect();
            assert_eq!(found, [$(stringify!($name)),*]);
        }
    };
}
examples! {
    block_pass "../../../examples/block_pass.rs"
    count_calls "../../../examples/count_calls.rs"
    fold "../../../examples/fold.rs"
    new_language "../../../examples/new_language.rs"
    unused_variables "../../../examples/unused_variables.rs"
}

fn assert_behaves(program: impl Into<Staged>, expected: &Behaviour) {
    let program = program.into();
    program.lint().unwrap();
    assert_eq!(&Behaviour::interpreted(&program), expected);
}

#[test]
fn folding_keeps_behaviour() {
    for_all(60, Features::ALL, |it| assert_behaves(it.program.rewrite(&mut fold::Fold), &it.behaviour));
}

#[test]
fn counting_calls_keeps_behaviour() {
    struct CountAndForget;
    impl WithProgram<Sf> for CountAndForget {
        type Out = AnyProgram<Sf>;
        fn with<T: Ty>(self, program: Program<Sf, T>) -> AnyProgram<Sf> {
            struct Copy;
            impl Rewrite for Copy {}
            let counted = count_calls::count_calls(&program);
            Program::<Sf, _>::new(|b| b.fst(b.read(&counted).rewrite(b, &mut Copy))).hide()
        }
    }
    for_all(60, Features::ALL, |it| assert_behaves(it.program.clone().open(CountAndForget), &it.behaviour));
}
