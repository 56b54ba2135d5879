//! What names mean, with constant-time binding and look-up.

use crate::front::ast::{Ast, Name};

pub(super) struct Scope<T> {
    meanings: Vec<Option<T>>,
    /// Each binding in force, with the meaning that it hides and a number of its own.
    trail: Vec<(Name, Option<T>, usize)>,
    bindings: usize,
}

impl<T: Copy> Scope<T> {
    pub(super) fn new(ast: &Ast) -> Self {
        Scope { meanings: vec![None; ast.name_count()], trail: Vec::new(), bindings: 0 }
    }

    pub(super) fn get(&self, name: Name) -> Option<T> {
        self.meanings[name.index()]
    }

    pub(super) fn bind(&mut self, name: Name, meaning: T) {
        self.bindings += 1;
        self.trail.push((name, self.meanings[name.index()].replace(meaning), self.bindings));
    }

    pub(super) fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Undoes the bindings made since `mark`.
    pub(super) fn restore(&mut self, mark: usize) {
        for (name, hidden, _) in self.trail.drain(mark..).rev() {
            self.meanings[name.index()] = hidden;
        }
    }

    /// A number that is the same at two times only if the same bindings are in force.
    pub(super) fn stamp(&self) -> usize {
        self.trail.last().map_or(0, |binding| binding.2)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = Name> {
        self.trail.iter().map(|binding| binding.0)
    }
}
