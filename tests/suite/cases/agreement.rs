//! Generated programs behave alike at every stage and as native code.

use ferrotal::asm::Module;
use ferrotal::native::{Backend, Executable};
use ferrotal::testing::{Behaviour, Features, Sample, for_all};
use ferrotal::{Options, Pipeline, Stage, Staged};

fn agrees(sample: &Sample, optimise: bool) {
    let mut pipeline = Pipeline::default();
    (pipeline.optimise, pipeline.lint) = (optimise, true);
    let mut program = Staged::from(sample.program.clone());
    for stage in [Stage::Cps, Stage::Closure, Stage::Hoisted, Stage::Tal] {
        program = pipeline.lower(program, stage).unwrap();
        assert_eq!(Behaviour::interpreted(&program), sample.behaviour, "at {stage}");
    }
    let read_back = program.to_string().parse::<Module>().unwrap().verify().unwrap();
    assert_eq!(Behaviour::interpreted(&read_back.into()), sample.behaviour, "read back from TAL");

    let program = pipeline.compile(program).unwrap();
    for &backend in Backend::ALL.iter().filter(|backend| backend.is_available()) {
        let code = Executable::with_backend(&program, backend).unwrap();
        for gc_stress in [false, true] {
            let mut options = Options::default();
            (options.max_heap, options.gc_stress) = (32 << 20, gc_stress);
            let found = Behaviour::of(|out| code.run(&options, out));
            assert_eq!(found, sample.behaviour, "on {backend:?}, with gc_stress {gc_stress}");
        }
    }
}

#[test]
fn unoptimised() {
    for_all(48, Features::ALL, |sample| agrees(sample, false));
}

#[test]
fn optimised() {
    for_all(96, Features::ALL, |sample| agrees(sample, true));
}
