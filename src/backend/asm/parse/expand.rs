//! Turns types as written into nodes, expanding abbreviations.
//!
//! Names are resolved where they are written, so expansion cannot capture. It is memoised, so text
//! that the printer wrote takes linear time.

use super::{ParseError, Parsed};
use crate::backend::asm::syntax::{Type, TypeNode};
use crate::deep;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;
use std::sync::Arc;

/// The deepest that a type may nest, counting through its abbreviations.
const MAX_DEPTH: u32 = 1_000_000;

/// Expansion may take this many steps, and `STEPS_PER_BYTE` more for each byte of text.
const BASE_STEPS: usize = 1 << 21;
const STEPS_PER_BYTE: usize = 4;

/// A type as written. The `Type`s inside it are indices into `Expander::written`.
pub(super) enum Written<'t> {
    /// A constructor, with the names that it binds.
    Node(TypeNode, Vec<&'t str>),
    /// A parameter of the abbreviation being defined.
    Param(usize),
    Use(usize, Vec<Type>),
}

#[derive(Clone, Copy)]
pub(super) struct Abbreviation<'t> {
    pub name: &'t str,
    pub params: usize,
    pub body: Type,
}

#[derive(Default)]
pub(super) struct Expander<'t> {
    pub written: Vec<Rc<Written<'t>>>,
    pub abbreviations: Vec<Abbreviation<'t>>,
    pub nodes: Vec<TypeNode>,
    pub binder_names: Vec<(Type, Arc<str>)>,
    pub type_names: Vec<(Type, Arc<str>)>,
    named: FxHashSet<Type>,
    table: FxHashMap<TypeNode, Type>,
    /// For each node, how many binders must surround it.
    loose: Vec<u32>,
    expanded: FxHashMap<(usize, Vec<Type>), Type>,
    shifted: FxHashMap<(Type, u32, u32), Type>,
    depth: u32,
    steps: usize,
    limit: usize,
    at: usize,
}

impl<'t> Expander<'t> {
    pub fn new(text: &str) -> Self {
        Expander { limit: BASE_STEPS + STEPS_PER_BYTE * text.len(), ..Expander::default() }
    }

    pub fn add(&mut self, written: Written<'t>) -> Type {
        self.written.push(Rc::new(written));
        Type(self.written.len() as u32 - 1)
    }

    /// The node for a type that was written at the offset `at`, outside any definition.
    pub fn finish(&mut self, written: Type, at: usize) -> Parsed<Type> {
        self.at = at;
        let ty = self.expand(written, &[], 0);
        self.written.truncate(self.abbreviations.last().map_or(0, |last| last.body.0 as usize + 1));
        ty
    }

    fn intern(&mut self, node: TypeNode, names: &[&str]) -> Type {
        if let Some(&ty) = self.table.get(&node) {
            return ty;
        }
        let ty = Type(self.nodes.len() as u32);
        let inside = node.children().iter().map(|child| self.loose[child.0 as usize]).max().unwrap_or(0);
        self.loose.push(if let TypeNode::Bound(i) = node {
            i + 1
        } else {
            inside.saturating_sub(node.binders())
        });
        self.binder_names.extend(names.iter().map(|&name| (ty, name.into())));
        self.nodes.push(node.clone());
        self.table.insert(node, ty);
        ty
    }

    fn too_large(&self) -> ParseError {
        ParseError::new(self.at, format!("expanding abbreviations passed its limit of {} steps", self.limit))
    }

    fn step(&mut self, f: impl FnOnce(&mut Self) -> Parsed<Type>) -> Parsed<Type> {
        self.steps += 1;
        if self.steps > self.limit {
            return Err(self.too_large());
        } else if self.depth == MAX_DEPTH {
            return Err(too_deep(self.at, MAX_DEPTH));
        }
        self.depth += 1;
        let ty = deep(|| f(self));
        self.depth -= 1;
        ty
    }

    /// Adds numbers of binders, which abbreviations can double again and again.
    fn sum(&self, a: u32, b: u32) -> Parsed<u32> {
        a.checked_add(b).filter(|&sum| sum < u32::MAX).ok_or_else(|| self.too_large())
    }

    /// `args` are for the enclosing definition's parameters, and were made `binders` binders ago.
    fn expand(&mut self, written: Type, args: &[Type], binders: u32) -> Parsed<Type> {
        self.step(|this| match &*this.written[written.0 as usize].clone() {
            Written::Param(index) => this.shift(args[*index], 0, binders),
            Written::Node(node, names) => {
                let binders = this.sum(binders, node.binders())?;
                let node = node.try_map(|child| this.expand(child, args, binders))?;
                Ok(this.intern(node, names))
            }
            Written::Use(index, given) => {
                let given =
                    given.iter().map(|&arg| this.expand(arg, args, binders)).collect::<Parsed<_>>()?;
                let key = (*index, given);
                if let Some(&ty) = this.expanded.get(&key) {
                    return Ok(ty);
                }
                let Abbreviation { name, body, .. } = this.abbreviations[*index];
                let ty = this.expand(body, &key.1, 0)?;
                if this.named.insert(ty) {
                    this.type_names.push((ty, name.into()));
                }
                this.expanded.insert(key, ty);
                Ok(ty)
            }
        })
    }

    /// Adds `by` to the indices from `from` up.
    fn shift(&mut self, ty: Type, from: u32, by: u32) -> Parsed<Type> {
        self.step(|this| {
            if by == 0 || this.loose[ty.0 as usize] <= from {
                return Ok(ty);
            } else if let Some(&done) = this.shifted.get(&(ty, from, by)) {
                return Ok(done);
            }
            let node = match this.nodes[ty.0 as usize].clone() {
                TypeNode::Bound(index) => TypeNode::Bound(this.sum(index, by)?),
                node => node.try_map(|child| this.shift(child, from.saturating_add(node.binders()), by))?,
            };
            let done = this.intern(node, &[]);
            this.shifted.insert((ty, from, by), done);
            Ok(done)
        })
    }
}

pub(super) fn too_deep(at: usize, limit: u32) -> ParseError {
    ParseError::new(at, format!("this type is nested deeper than the limit of {limit} levels"))
}
