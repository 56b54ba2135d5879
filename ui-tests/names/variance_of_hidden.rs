//! One hidden type becomes another by subtyping.
#![allow(unused)]

use ferrotal::storage::{AnyOf, Gather, Map, Packed};
use ferrotal::{prelude::*, types::Hidden};

type Bare<'a> = Hidden<'a, 'A'>;
type Gathered<'a, 's> = Gather<'s, Terms<Expr>, Bare<'a>>;
type PackedAt<'a, 's> = Packed<'s, (), Bare<'a>>;
type Hiding<'a, 's> = Packed<'s, Bare<'a>, Int>;
type Any<'a, 's> = AnyOf<'s, Bare<'a>>;
type Keys<'a, 's> = Table<'s, Bare<'a>, ()>;
type Values<'a, 's> = Map<'s, (), Bare<'a>>;

// instead: fn bare<'a: 'b, 'b>(it: Bare<'a>) -> Bare<'a> {
fn bare<'a: 'b, 'b>(it: Bare<'a>) -> Bare<'b> {
    it
}

// instead: fn bare_back<'a, 'b: 'a>(it: Bare<'a>) -> Bare<'a> {
fn bare_back<'a, 'b: 'a>(it: Bare<'a>) -> Bare<'b> {
    it
}

// instead: fn gathered<'s, 'a: 'b, 'b>(it: Gathered<'a, 's>) -> Gathered<'a, 's> {
fn gathered<'s, 'a: 'b, 'b>(it: Gathered<'a, 's>) -> Gathered<'b, 's> {
    it
}

// instead: fn gathered_back<'s, 'a, 'b: 'a>(it: Gathered<'a, 's>) -> Gathered<'a, 's> {
fn gathered_back<'s, 'a, 'b: 'a>(it: Gathered<'a, 's>) -> Gathered<'b, 's> {
    it
}

// instead: fn packed<'s, 'a: 'b, 'b>(it: PackedAt<'a, 's>) -> PackedAt<'a, 's> {
fn packed<'s, 'a: 'b, 'b>(it: PackedAt<'a, 's>) -> PackedAt<'b, 's> {
    it
}

// instead: fn packed_back<'s, 'a, 'b: 'a>(it: PackedAt<'a, 's>) -> PackedAt<'a, 's> {
fn packed_back<'s, 'a, 'b: 'a>(it: PackedAt<'a, 's>) -> PackedAt<'b, 's> {
    it
}

// instead: fn hiding<'s, 'a: 'b, 'b>(it: Hiding<'a, 's>) -> Hiding<'a, 's> {
fn hiding<'s, 'a: 'b, 'b>(it: Hiding<'a, 's>) -> Hiding<'b, 's> {
    it
}

// instead: fn hiding_back<'s, 'a, 'b: 'a>(it: Hiding<'a, 's>) -> Hiding<'a, 's> {
fn hiding_back<'s, 'a, 'b: 'a>(it: Hiding<'a, 's>) -> Hiding<'b, 's> {
    it
}

// instead: fn any<'s, 'a: 'b, 'b>(it: Any<'a, 's>) -> Any<'a, 's> {
fn any<'s, 'a: 'b, 'b>(it: Any<'a, 's>) -> Any<'b, 's> {
    it
}

// instead: fn any_back<'s, 'a, 'b: 'a>(it: Any<'a, 's>) -> Any<'a, 's> {
fn any_back<'s, 'a, 'b: 'a>(it: Any<'a, 's>) -> Any<'b, 's> {
    it
}

// instead: fn keys<'s, 'a: 'b, 'b>(it: Keys<'a, 's>) -> Keys<'a, 's> {
fn keys<'s, 'a: 'b, 'b>(it: Keys<'a, 's>) -> Keys<'b, 's> {
    it
}

// instead: fn keys_back<'s, 'a, 'b: 'a>(it: Keys<'a, 's>) -> Keys<'a, 's> {
fn keys_back<'s, 'a, 'b: 'a>(it: Keys<'a, 's>) -> Keys<'b, 's> {
    it
}

// instead: fn values<'s, 'a: 'b, 'b>(it: Values<'a, 's>) -> Values<'a, 's> {
fn values<'s, 'a: 'b, 'b>(it: Values<'a, 's>) -> Values<'b, 's> {
    it
}

// instead: fn values_back<'s, 'a, 'b: 'a>(it: Values<'a, 's>) -> Values<'a, 's> {
fn values_back<'s, 'a, 'b: 'a>(it: Values<'a, 's>) -> Values<'b, 's> {
    it
}

fn main() {}
