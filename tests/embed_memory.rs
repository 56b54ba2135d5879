//! Ten million calls, in a process of their own so that its memory can be measured.

#![cfg(all(feature = "embed", feature = "native", target_os = "linux"))]

use ferrotal::embed::{Engine, Imports, Library};
use ferrotal::{native::Backend, prelude::*};

/// The most memory that this process has held, in KiB.
fn peak() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    status.split_once("VmHWM:").unwrap().1.split_whitespace().next().unwrap().parse().unwrap()
}

#[test]
fn ten_million_calls_run_in_constant_memory() {
    // Each call goes out to Rust, and leaves garbage.
    let program: Program<Sf, Fun<Int, Int>> = "import next : int -> int in
        let last = ref_new [int * int] (0, 0) in
        fun (n : int) -> let (before, _) = ref_get [int * int] last in
          ref_set [int * int] last (next n, n); before"
        .parse()
        .unwrap();
    let engines = [
        (Engine::default(), 10_000_000),
        (Engine::Native(Backend::Cranelift), 1_000_000),
        (Engine::Interpreter, 200_000),
    ];
    for (engine, calls) in engines {
        let library = Library::compile(&program, &mut Pipeline::default(), engine).unwrap();
        let imports = Imports::new().define("next", |n: i64| n + 1);
        let step = library.instantiate(imports, &Options::default()).unwrap().into_functions();
        let run = |range: std::ops::Range<i64>| range.for_each(|n| assert_eq!(step.call(n).unwrap(), n));
        run(0..calls / 10);
        let before = peak();
        run(calls / 10..calls);
        // One huge page, for the few objects that outlive the nursery.
        assert!(peak() <= before + 2560, "{engine:?} grew from {before} KiB to {}", peak());
    }
}
