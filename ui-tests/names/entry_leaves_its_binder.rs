//! A variable is put in a table that outlives its binder.
#![allow(unused)]

use ferrotal::storage::Map;
use ferrotal::{Reps, prelude::*};

fn table<'s>(b: &Scope<'s, Sf>, table: &mut Table<'s, Reps, Terms<Expr>>) {
    b.bind(b.rep::<Int>(), |b, x| {
        // instead: let _ = table.with(b, b.rep::<Int>(), x);
        table.insert(b, b.rep::<Int>(), x);
        x
    });
}

fn map<'s>(b: &Scope<'s, Sf>, map: &mut Map<'s, Reps, Terms<Expr>>) {
    b.bind(b.rep::<Int>(), |b, x| {
        // instead: map.clone().insert(b, b.rep::<Int>(), x);
        map.insert(b, b.rep::<Int>(), x);
        x
    });
}

fn main() {}
