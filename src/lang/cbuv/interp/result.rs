//! Reads a program's result. Boxes do not show, so an embedded value prints as its source's does.

use super::machine::{Machine, Word, contents};
use super::stuck;
use crate::Value;
use crate::deep;
use crate::kernel::data::{TypeId, TypeNode, Types};
use crate::kernel::program::ProgramData;
use crate::runtime::{Layer, Memory, Shape};
use crate::types::shape::Tag;
use rustc_hash::FxHashSet;
use std::{cell::RefCell, rc::Rc};

pub(super) fn read(program: &ProgramData, machine: &Machine, tag: u32) -> Value {
    let types = &program.store.types;
    let reader = Reader { machine, types: RefCell::new(types.thawed()) };
    let root = reader.structure(program.ty, Some(tag), machine.moving.clone());
    Shape::of(program.ty, |ty| layer(types, ty)).read(&reader, root)
}

fn layer(types: &Types, mut ty: TypeId) -> Layer<TypeId> {
    loop {
        let TypeNode { tag, first, .. } = types.node(ty);
        return match tag {
            Tag::RefVal | Tag::IntVal | Tag::FloatVal | Tag::Boxed => {
                ty = first;
                continue;
            }
            Tag::Tuple | Tag::Sum if !has_shapes(types, ty) => Layer::Pack,
            Tag::Natural => Layer::Int,
            _ => crate::lang::interp::layer(types, ty),
        };
    }
}

/// Whether every structure of this type can be taken apart: none hides a complex type in the open.
fn has_shapes(types: &Types, ty: TypeId) -> bool {
    let (mut work, mut seen) = (vec![ty], FxHashSet::default());
    while let Some(ty) = work.pop() {
        match types.node(ty) {
            TypeNode { tag: Tag::Bound, .. } => return false,
            TypeNode { tag: Tag::Tuple | Tag::Sum | Tag::Exists | Tag::HCons, first, second }
                if seen.insert(ty) =>
            {
                work.extend([first, second]);
            }
            _ => {}
        }
    }
    true
}

/// A part of the result.
#[derive(Clone)]
enum Part {
    /// A value of this atomic type.
    Atom(Word, TypeId),
    Tuple(Rc<[Part]>),
    Inj(u32, Rc<Part>),
    Package,
}

struct Reader<'m, 'a, 'r> {
    machine: &'m Machine<'a, 'r>,
    types: RefCell<Types>,
}

impl Reader<'_, '_, '_> {
    fn structure(&self, ty: TypeId, tag: Option<u32>, atoms: Vec<Word>) -> Part {
        let choices = tag.map_or(&[][..], |tag| &self.machine.code.shapes[tag as usize].choices);
        let types = &mut self.types.borrow_mut();
        split(types, ty, &mut choices.iter().copied(), &mut atoms.into_iter()).unwrap_or(Part::Package)
    }

    /// Goes through boxes and `mu`s.
    fn open(&self, part: &Part) -> Part {
        let mut part = part.clone();
        while let Part::Atom(word, ty) = &part {
            let node = self.types.borrow().node(*ty);
            part = match node.tag {
                Tag::Mu => Part::Atom(word.clone(), self.types.borrow_mut().instantiate(*ty, *ty)),
                Tag::Boxed => {
                    let mut atoms = Vec::new();
                    let tag = contents(self.machine.code, word, &mut atoms);
                    self.structure(node.first, tag, atoms)
                }
                _ => break,
            };
        }
        part
    }

    /// The word that a part comes to, and the first part of its type.
    fn atom(&self, part: &Part) -> (Word, TypeId) {
        let Part::Atom(word, ty) = self.open(part) else { stuck() };
        (word, self.types.borrow().first(ty))
    }
}

/// Puts a structure together again, unless part of it has an unknown type.
fn split(
    types: &mut Types,
    ty: TypeId,
    choices: &mut dyn Iterator<Item = u32>,
    atoms: &mut dyn Iterator<Item = Word>,
) -> Option<Part> {
    let TypeNode { tag, first, .. } = types.node(ty);
    deep(|| match tag {
        Tag::RefVal | Tag::IntVal | Tag::FloatVal => Some(Part::Atom(atoms.next()?, first)),
        Tag::Tuple => {
            let fields: Vec<_> = types.items(first).collect();
            fields
                .into_iter()
                .map(|ty| split(types, ty, choices, atoms))
                .collect::<Option<_>>()
                .map(Part::Tuple)
        }
        Tag::Sum => {
            let choice = choices.next()?;
            let summand = types.item(first, choice)?;
            Some(Part::Inj(choice, split(types, summand, choices, atoms)?.into()))
        }
        Tag::Exists => split(types, first, choices, atoms).map(|_| Part::Package),
        _ => None,
    })
}

impl Memory for Reader<'_, '_, '_> {
    type Word = Part;

    fn address(&self, part: &Part) -> Option<usize> {
        if let Part::Atom(word, _) = part { self.machine.runtime.address(word) } else { None }
    }
    fn int(&self, part: &Part) -> i64 {
        self.atom(part).0.as_int()
    }
    fn float(&self, part: &Part) -> f64 {
        self.machine.runtime.float(&self.atom(part).0)
    }
    fn string(&self, part: &Part) -> Vec<u8> {
        self.machine.runtime.string(&self.atom(part).0)
    }
    fn field(&self, part: &Part, index: usize) -> Part {
        let Part::Tuple(fields) = self.open(part) else { stuck() };
        fields[index].clone()
    }
    fn case(&self, part: &Part) -> (u32, Part) {
        let Part::Inj(choice, payload) = self.open(part) else { stuck() };
        (choice, (*payload).clone())
    }
    fn content(&self, part: &Part) -> Part {
        let (cell, ty) = self.atom(part);
        Part::Atom(self.machine.runtime.content(&cell), ty)
    }
    fn elements(&self, part: &Part) -> Vec<Part> {
        let (array, ty) = self.atom(part);
        self.machine.runtime.elements(&array).into_iter().map(|word| Part::Atom(word, ty)).collect()
    }
}
