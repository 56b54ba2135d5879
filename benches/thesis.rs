//! The benchmarks of Guillemette's thesis (chapter 9), and larger ones, within one process.

mod common;

use criterion::{BenchmarkId, Criterion, Throughput};
use ferrotal::{Pipeline, Source, Syntax, asm::Verified, native::Executable};
use std::time::Duration;

fn parse(text: &str) -> ferrotal::Parsed {
    Source::new("benchmark.sf", text).parse(Syntax::Sf).expect("the benchmark is well typed")
}

fn compile(parsed: ferrotal::Parsed, optimise: bool, lint: bool) -> Verified {
    let mut pipeline = Pipeline::default();
    (pipeline.optimise, pipeline.lint) = (optimise, lint);
    pipeline.compile(parsed.program).expect("the benchmark compiles")
}

/// From System F to verified TAL, as in the thesis: no front end, and no optimiser.
fn passes(criterion: &mut Criterion, name: &str, text: &str) {
    let (mut group, parsed) = (criterion.benchmark_group(name), parse(text));
    for (name, lint) in [("plain", false), ("lint", true)] {
        group.bench_function(name, |bencher| bencher.iter(|| compile(parsed.clone(), false, lint)));
    }
}

/// From text to machine code, with the optimiser. The throughput should not fall as n grows.
fn scaling(criterion: &mut Criterion) -> common::Result<()> {
    let mut group = criterion.benchmark_group("scaling");
    group.sample_size(10).sampling_mode(criterion::SamplingMode::Flat);
    for (name, small, generate) in common::GROWING {
        for n in [small, 10 * small] {
            let text = generate(n)?;
            group.throughput(Throughput::Elements(n as u64));
            group.bench_function(BenchmarkId::new(name, n), |bencher| {
                bencher.iter(|| Executable::new(&compile(parse(&text), true, false)))
            });
        }
    }
    Ok(())
}

fn main() -> common::Result<()> {
    let brief = Criterion::default().warm_up_time(Duration::from_millis(500));
    let mut criterion = brief.measurement_time(Duration::from_secs(2)).sample_size(20).configure_from_args();
    passes(&mut criterion, "sum types", common::SUM_TYPES);
    for n in (0..=7).map(|power| 1 << power) {
        passes(&mut criterion, &format!("TAK^{n}"), &common::tak(n, "dispatch")?);
    }
    scaling(&mut criterion)?;
    criterion.final_summary();
    Ok(())
}
