//! Calls a compiled function that keeps state and calls back into Rust. Run it with
//! `cargo run --example embed`.

use ferrotal::embed::{Imports, Instance};
use ferrotal::prelude::*;
use std::collections::HashMap;

/// A till: one function adds an item to the bill, and the other settles it.
const TILL: &str = "
    import price : string -> int in
    let total = ref_new [int] 0 in
    let add (item : string) (count : int) =
      let cost = count * price item in
      ref_set [int] total (ref_get [int] total + cost);
      cost in
    let settle () = let due = ref_get [int] total in ref_set [int] total 0; due in
    (add, settle)";

type Till = Pair<Fun<Str, Fun<Int, Int>>, Fun<Unit, Int>>;

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let prices = HashMap::from([("tea", 3), ("cake", 5)]);
    let price = |item: String| prices.get(&*item).copied().ok_or(format!("no {item} today"));

    let program: Program<Sf, Till> = TILL.parse()?;
    let till = Instance::new(&program, Imports::new().try_define("price", price))?;
    // These are a `fn(String, i64) -> i64` and a `fn(()) -> i64`, and rustc checks each call.
    let (add, settle) = till.functions();

    assert_eq!(add.call("tea".into(), 2)?, 6);
    // An error ends one call, and the bill so far is kept.
    let refused = add.call("soup".into(), 1).map_err(|failure| failure.to_string());
    assert_eq!(refused, Err("the import `price` failed: no soup today".into()));
    assert_eq!(add.call("cake".into(), 1)?, 5);

    let due = settle.call(())?;
    println!("{due} to pay");
    assert_eq!((due, settle.call(())?), (11, 0));
    Ok(())
}
