//! The cost of a call into native code and of one out of it, beside that of a `Box<dyn Fn>`, as a
//! Markdown table. It fails if either costs over 25 times as much.

use ferrotal::embed::{Engine, Imports, Library};
use ferrotal::{native::Backend, prelude::*};
use std::{hint::black_box, time::Instant};

const CALLS: i64 = 100_000;
const ROUNDS: usize = 200;
const MOST: f64 = 25.0;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const PROGRAM: &str = "
    import next : int -> int in
    let rec count (left : int) (n : int) : int = if0 left then n else count (left - 1) (next n) in
    (fun (n : int) -> n + 1, fun (calls : int) -> count calls 0)";

/// The nanoseconds for each of the calls that `count` makes.
fn time(count: &dyn Fn() -> Result<i64>) -> Result<f64> {
    let start = Instant::now();
    assert_eq!(count()?, CALLS);
    Ok(start.elapsed().as_secs_f64() * 1e9 / CALLS as f64)
}

fn main() -> Result<()> {
    let program: Program<Sf, Pair<Fun<Int, Int>, Fun<Int, Int>>> = PROGRAM.parse()?;
    let boxed = black_box::<Box<dyn Fn(i64) -> i64>>(Box::new(|n| n + 1));
    let mut worst = 0f64;
    println!(
        "| Back end | `Box<dyn Fn>`, ns | In, ns | Ratio | Out, ns | Ratio |\n|---|--:|--:|--:|--:|--:|"
    );
    for &backend in Backend::ALL.iter().filter(|backend| backend.is_available()) {
        let library = Library::compile(&program, &mut Pipeline::default(), Engine::Native(backend))?;
        let instance =
            library.instantiate(Imports::new().define("next", |n: i64| n + 1), &Options::default())?;
        let (next, count) = instance.functions();
        let loops: [&dyn Fn() -> Result<i64>; 3] = [
            &|| Ok((0..CALLS).fold(0, |n, _| boxed(n))),
            &|| Ok((0..CALLS).try_fold(0, |n, _| next.call(n))?),
            &|| Ok(count.call(CALLS)?),
        ];
        // The three take turns, and each keeps its best round.
        let mut best = [f64::INFINITY; 3];
        for _ in 0..ROUNDS {
            for (best, count) in best.iter_mut().zip(loops) {
                *best = best.min(time(count)?);
            }
        }
        let [peer, into, out] = best;
        println!(
            "| {backend:?} | {peer:.1} | {into:.1} | {:.1} | {out:.1} | {:.1} |",
            into / peer,
            out / peer
        );
        worst = worst.max(into.max(out) / peer);
    }
    if worst <= MOST {
        Ok(())
    } else {
        Err(format!("a call costs {worst:.1} times a `Box<dyn Fn>`'s").into())
    }
}
