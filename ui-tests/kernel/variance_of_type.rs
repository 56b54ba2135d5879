//! One type variable becomes another by subtyping: in a term, a singleton, evidence or a frame.
#![allow(unused)]

use ferrotal::block::{Frame, Label};
use ferrotal::prelude::*;

// instead: fn term<'a: 'b, 'b>(x: Term<'b, Expr, Free<'a>>) -> Term<'b, Expr, Free<'a>> {
fn term<'a: 'b, 'b>(x: Term<'b, Expr, Free<'a>>) -> Term<'b, Expr, Free<'b>> {
    x
}

// instead: fn singleton<'a: 'b, 'b>(ty: Rep<'b, Free<'a>>) -> Rep<'b, Free<'a>> {
fn singleton<'a: 'b, 'b>(ty: Rep<'b, Free<'a>>) -> Rep<'b, Free<'b>> {
    ty
}

// instead: fn evidence<'a: 'b, 'b>(is: Is<Free<'a>, Free<'a>>) -> Is<Free<'a>, Free<'a>> {
fn evidence<'a: 'b, 'b>(is: Is<Free<'a>, Free<'a>>) -> Is<Free<'a>, Free<'b>> {
    is
}

// instead: fn frame<'a: 'b, 'b>(to: Label<'b, Frame<'a>, HNil>) -> Label<'b, Frame<'a>, HNil> {
fn frame<'a: 'b, 'b>(to: Label<'b, Frame<'a>, HNil>) -> Label<'b, Frame<'b>, HNil> {
    to
}

fn main() {}
