//! A name, or what holds one, changes its brand or its scope by subtyping.
#![allow(unused)]

use ferrotal::__private::Found;
use ferrotal::view::{Built, Name};
use ferrotal::storage::Gather;
use ferrotal::prelude::*;

type NameBrand<'a, 's> = Name<'s, 'a>;
type NameScope<'a, 's> = Name<'a, 's>;
type FoundBrand<'a, 's> = Found<'s, 'a, Expr, Built, Int, ()>;
type FoundScope<'a, 's> = Found<'a, 's, Expr, Built, Int, ()>;
type GatherScope<'a> = Gather<'a, Terms<Expr>, HNil>;

// instead: fn name_brand<'s, 'a: 'b, 'b>(it: NameBrand<'a, 's>) -> NameBrand<'a, 's> {
fn name_brand<'s, 'a: 'b, 'b>(it: NameBrand<'a, 's>) -> NameBrand<'b, 's> {
    it
}

// instead: fn name_brand_back<'s, 'a, 'b: 'a>(it: NameBrand<'a, 's>) -> NameBrand<'a, 's> {
fn name_brand_back<'s, 'a, 'b: 'a>(it: NameBrand<'a, 's>) -> NameBrand<'b, 's> {
    it
}

// instead: fn name_scope<'s, 'a: 'b, 'b>(it: NameScope<'a, 's>) -> NameScope<'a, 's> {
fn name_scope<'s, 'a: 'b, 'b>(it: NameScope<'a, 's>) -> NameScope<'b, 's> {
    it
}

// instead: fn name_scope_back<'s, 'a, 'b: 'a>(it: NameScope<'a, 's>) -> NameScope<'a, 's> {
fn name_scope_back<'s, 'a, 'b: 'a>(it: NameScope<'a, 's>) -> NameScope<'b, 's> {
    it
}

// instead: fn found_brand<'s, 'a: 'b, 'b>(it: FoundBrand<'a, 's>) -> FoundBrand<'a, 's> {
fn found_brand<'s, 'a: 'b, 'b>(it: FoundBrand<'a, 's>) -> FoundBrand<'b, 's> {
    it
}

// instead: fn found_brand_back<'s, 'a, 'b: 'a>(it: FoundBrand<'a, 's>) -> FoundBrand<'a, 's> {
fn found_brand_back<'s, 'a, 'b: 'a>(it: FoundBrand<'a, 's>) -> FoundBrand<'b, 's> {
    it
}

// instead: fn found_scope<'s, 'a: 'b, 'b>(it: FoundScope<'a, 's>) -> FoundScope<'a, 's> {
fn found_scope<'s, 'a: 'b, 'b>(it: FoundScope<'a, 's>) -> FoundScope<'b, 's> {
    it
}

// instead: fn found_scope_back<'s, 'a, 'b: 'a>(it: FoundScope<'a, 's>) -> FoundScope<'a, 's> {
fn found_scope_back<'s, 'a, 'b: 'a>(it: FoundScope<'a, 's>) -> FoundScope<'b, 's> {
    it
}

// instead: fn gather_scope<'a: 'b, 'b>(it: GatherScope<'a>) -> GatherScope<'a> {
fn gather_scope<'a: 'b, 'b>(it: GatherScope<'a>) -> GatherScope<'b> {
    it
}

// instead: fn gather_scope_back<'a, 'b: 'a>(it: GatherScope<'a>) -> GatherScope<'a> {
fn gather_scope_back<'a, 'b: 'a>(it: GatherScope<'a>) -> GatherScope<'b> {
    it
}

fn main() {}
