//! What is stored in an inner scope goes to an outer one by subtyping.
#![allow(unused)]

use ferrotal::storage::{Kept, Map, Own, Packed};
use ferrotal::{Environment, Reps, prelude::*};

type InTable<'a> = Table<'a, Reps, Terms<Expr>>;
type InMap<'a> = Map<'a, Reps, Terms<Expr>>;
type InAny<'a> = AnyTerm<'a, Expr>;
type InPacked<'a> = Packed<'a, (), Int>;
type InKept<'a> = Kept<'a, u32>;
type InOwn<'a> = Own<'a, u32>;
type InEnvironment<'a> = Environment<'a, Reps, HNil>;

// instead: fn table<'a, 'b: 'a>(it: InTable<'a>) -> InTable<'a> {
fn table<'a, 'b: 'a>(it: InTable<'a>) -> InTable<'b> {
    it
}

// instead: fn map<'a, 'b: 'a>(it: InMap<'a>) -> InMap<'a> {
fn map<'a, 'b: 'a>(it: InMap<'a>) -> InMap<'b> {
    it
}

// instead: fn any<'a, 'b: 'a>(it: InAny<'a>) -> InAny<'a> {
fn any<'a, 'b: 'a>(it: InAny<'a>) -> InAny<'b> {
    it
}

// instead: fn packed<'a, 'b: 'a>(it: InPacked<'a>) -> InPacked<'a> {
fn packed<'a, 'b: 'a>(it: InPacked<'a>) -> InPacked<'b> {
    it
}

// instead: fn kept<'a, 'b: 'a>(it: InKept<'a>) -> InKept<'a> {
fn kept<'a, 'b: 'a>(it: InKept<'a>) -> InKept<'b> {
    it
}

// instead: fn own<'a, 'b: 'a>(it: InOwn<'a>) -> InOwn<'a> {
fn own<'a, 'b: 'a>(it: InOwn<'a>) -> InOwn<'b> {
    it
}

// instead: fn environment<'a, 'b: 'a>(it: InEnvironment<'a>) -> InEnvironment<'a> {
fn environment<'a, 'b: 'a>(it: InEnvironment<'a>) -> InEnvironment<'b> {
    it
}

fn main() {}
