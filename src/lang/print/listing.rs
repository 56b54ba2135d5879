//! A printed program that knows where each of its parts came from, and their types.

use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use pretty::{Arena, DocBuilder, Render, RenderAnnotated};
use rustc_hash::FxHashMap;

use super::TypePrinter;
use crate::backend::asm::Module;
use crate::kernel::data::{NodeId, Origin, Store, TypeId, VarId};

const WIDTH: usize = 100;

/// What a printer says of a part of its text.
#[derive(Clone, Copy)]
pub(crate) struct Note {
    origin: Origin,
    ty: Option<TypeId>,
    binds: bool,
}

impl Note {
    /// For a phrase that has no type.
    pub(crate) fn of(origin: Origin) -> Note {
        Note { origin, ty: None, binds: false }
    }

    /// For a term of a tree language.
    pub(crate) fn node(store: &Store, node: NodeId) -> Note {
        Note {
            origin: store.node(node).origin,
            ty: Some(crate::lang::ccnf::print::shown_type(store, node)),
            binds: false,
        }
    }

    /// For a variable's name, where it is bound with no type written.
    pub(crate) fn binder(store: &Store, var: VarId) -> Note {
        let var = store.var(var);
        Note { origin: var.origin, ty: Some(var.ty), binds: true }
    }
}

/// A part of a [`Listing`]. Two parts are disjoint, or one is inside the other.
pub struct Part {
    /// Its bytes in the listing.
    pub text: Range<usize>,
    /// The bytes of the source that it came from, which may be none.
    pub origin: Range<usize>,
    /// Its type, cut short if it is long.
    pub ty: Option<Rc<str>>,
    /// Whether it is a name that is being bound.
    pub binds: bool,
}

/// The text of a program, and notes on its parts.
#[derive(Default)]
pub struct Listing<'a> {
    /// The definitions of types, which are known only once the body is written.
    preamble: String,
    body: String,
    notes: Vec<(Range<usize>, Note)>,
    unclosed: Vec<usize>,
    types: Option<TypePrinter<'a>>,
}

impl<'a> Listing<'a> {
    /// Text about which nothing is known.
    pub(crate) fn plain(text: impl fmt::Display) -> Self {
        Listing { body: text.to_string(), ..Listing::default() }
    }

    /// Lays out a document, whose annotations become notes.
    pub(crate) fn of<'d>(doc: &DocBuilder<'d, Arena<'d, Note>, Note>) -> Self {
        let mut listing = Listing::default();
        _ = doc.render_raw(WIDTH, &mut Renderer(&mut listing));
        listing
    }

    pub(crate) fn push(&mut self, text: &str) {
        self.body += text;
    }

    /// Starts a part, which runs until the matching [`close`](Self::close).
    pub(crate) fn open(&mut self, note: Note) {
        self.unclosed.push(self.notes.len());
        self.notes.push((self.body.len()..self.body.len(), note));
    }

    pub(crate) fn close(&mut self) {
        if let Some(at) = self.unclosed.pop() {
            self.notes[at].0.end = self.body.len();
        }
    }

    pub(crate) fn noted(&mut self, note: Note, text: &str) {
        self.open(note);
        self.push(text);
        self.close();
    }

    /// Puts `preamble` first, and keeps the printer whose names the body uses.
    pub(crate) fn finish(self, preamble: String, types: TypePrinter<'a>) -> Self {
        Listing { preamble, types: Some(types), ..self }
    }

    /// The parts in the order in which they start, each before those inside it.
    pub fn into_parts(self) -> impl Iterator<Item = Part> {
        let (shift, mut types, mut known) = (self.preamble.len(), self.types, FxHashMap::default());
        self.notes.into_iter().map(move |(text, Note { origin, ty, binds })| Part {
            text: shift + text.start..shift + text.end,
            origin: origin.start as usize..origin.end as usize,
            ty: ty
                .zip(types.as_mut())
                .map(|(ty, types)| Rc::clone(known.entry(ty).or_insert_with(|| types.glimpse(ty).into()))),
            binds,
        })
    }
}

/// The text of a module, whose blocks come last: each a blank line, a header and a line an instruction.
pub(crate) fn assembly(module: &Module) -> Listing<'static> {
    let mut listing = Listing::plain(module);
    let mut starts = listing.body.rmatch_indices('\n').map(|(at, _)| at + 1);
    let mut end = starts.next().unwrap_or(0);
    for block in module.blocks.iter().rev() {
        for (line, start) in (0..block.body.len() + 3).rev().zip(&mut starts) {
            let origin = line.checked_sub(1).and_then(|line| block.origins.get(line));
            let indent = listing.body[start..end].find(|c| c != ' ').unwrap_or(0);
            listing.notes.extend(origin.map(|&origin| (start + indent..end - 1, Note::of(origin))));
            end = start;
        }
    }
    listing.notes.reverse();
    listing
}

impl fmt::Display for Listing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.preamble).and_then(|()| f.write_str(&self.body))
    }
}

struct Renderer<'l, 'a>(&'l mut Listing<'a>);

impl Render for Renderer<'_, '_> {
    type Error = fmt::Error;

    fn write_str(&mut self, text: &str) -> Result<usize, fmt::Error> {
        self.0.push(text);
        Ok(text.len())
    }

    fn fail_doc(&self) -> fmt::Error {
        fmt::Error
    }
}

impl RenderAnnotated<'_, Note> for Renderer<'_, '_> {
    fn push_annotation(&mut self, note: &Note) -> fmt::Result {
        self.0.open(*note);
        Ok(())
    }

    fn pop_annotation(&mut self) -> fmt::Result {
        self.0.close();
        Ok(())
    }
}
