//! Prints the kernel's types, for every stage.
//!
//! The types of F-omega print as in `.sf`. The others are `cont(A, [a], B, ret R)` and `code(..)`,
//! whose lists hold values, type parameters and a return type; `closure[C, E]`; and `U B`, `F A`,
//! and `A & B`. From loose to tight: binders and `->`, `+`, `&`, `*`, `U` and `F`.
//!
//! Where the text must read back, a former that the reader has no notation for is `%Name[..]`.

mod definitions;
mod inference;
mod operators;
mod place;
mod structure;
mod unboxed;

pub(crate) use operators::kind_text;
pub(crate) use place::Place;

use std::mem;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::inference::{Inference, Unknown};
use super::names::{Suffixes, legal};
use super::sharing::{Sharing, Variable, is_basic};
use crate::deep;
use crate::kernel::data::{Store, TypeId, VarId};
use crate::lang::cbuv::kinds::Kind;

/// A type that is written twice gets a name if it has more words than this.
const SHARED_WORDS: usize = 20;
/// A type on its own is written out in full up to this many words.
const PLAIN_WORDS: usize = 300;
/// A type in a message is cut short after this many bytes.
const BRIEF_BYTES: usize = 200;

pub(crate) const BUILT_IN: [&str; 10] =
    ["int", "float", "string", "unit", "bool", "void", "ref", "array", "tuple", "sum"];

/// A type on its own. A very big one comes after `type .. in` lines that name its shared parts.
pub(super) fn show_type<L: 'static>(store: &Store, ty: TypeId) -> String {
    let is_small = Sharing::new(store).count(ty) <= PLAIN_WORDS;
    let mut printer = if is_small { TypePrinter::with(store, Style::Plain) } else { TypePrinter::new(store) };
    if std::any::TypeId::of::<L>() == std::any::TypeId::of::<crate::cbuv::Cbuv>() {
        printer.notation = Notation::Cbuv;
    }
    let text = printer.ty(ty);
    printer.definitions().iter().map(|definition| format!("type {definition} in\n")).chain([text]).collect()
}

/// Whose syntax types are written in.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Notation {
    /// That of the stages that have no reader.
    General,
    Sf,
    Cbpv,
    Cbuv,
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// With abbreviations, which are defined.
    Listing,
    /// With none.
    Plain,
    /// With the user's abbreviations, which need no defining, and cut short.
    Brief,
    /// Cut short, with the abbreviations that a finished listing has.
    Glimpse,
}

impl Style {
    fn is_short(self) -> bool {
        matches!(self, Style::Brief | Style::Glimpse)
    }
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Arrow,
    Sum,
    With,
    Product,
    Atom,
}

/// The variables in scope. A definition has a scope of its own.
#[derive(Default)]
struct Names {
    free: FxHashMap<VarId, Rc<str>>,
    /// Innermost last.
    bound: Vec<Rc<str>>,
    /// In the definition of a shared type, the parameter for each index beyond `bound`.
    loose: FxHashMap<u32, Rc<str>>,
    taken: FxHashSet<Rc<str>>,
    /// In `.cbuv`, the kinds that variables were declared with.
    kinds: FxHashMap<Rc<str>, Kind>,
    /// In the other notations, their kinds as operators.
    operators: FxHashMap<Rc<str>, Unknown>,
    suffixes: Suffixes,
}

/// Prints the types of one program, and gathers the abbreviations that they use.
///
/// Call [`expect`](Self::expect) for each place where a type will be written, so that the shared ones
/// are known; then [`ty`](Self::ty), between `bind` and `unbind` of its variables; and put
/// [`definitions`](Self::definitions) first. The text is linear in the types' graph.
pub(crate) struct TypePrinter<'a> {
    store: &'a Store,
    sharing: Sharing<'a>,
    style: Style,
    text: String,
    /// How many more levels of compound types are written before `...`.
    depth_left: usize,
    names: Names,
    /// What each variable that has left scope was called.
    past: FxHashMap<VarId, Rc<str>>,
    /// Every name that a variable has had.
    variable_names: FxHashSet<Rc<str>>,
    definitions: Vec<String>,
    defined: FxHashSet<Rc<str>>,
    suffixes: Suffixes,
    abbreviation_names: FxHashMap<usize, Rc<str>>,
    /// With the place of each parameter.
    shared_names: FxHashMap<TypeId, (Rc<str>, Rc<[Place]>)>,
    /// Shared types that differ only in their variables have one text, and so one definition.
    by_text: FxHashMap<String, Rc<str>>,
    renamed: Vec<(Rc<str>, String)>,
    has_shortened: bool,
    notation: Notation,
    /// `None` if no variable needs a kind, or if the types hold their own.
    inference: Option<Inference>,
    omits_kinds: bool,
}

impl<'a> TypePrinter<'a> {
    pub(crate) fn new(store: &'a Store) -> Self {
        TypePrinter::with(store, Style::Listing)
    }

    /// A printer for a message about `types`. Of variables with one name, the innermost keeps it.
    pub(crate) fn brief(store: &'a Store, types: &[TypeId]) -> Self {
        let (mut seen, mut vars) = Default::default();
        types.iter().for_each(|&ty| store.types.free_vars(ty, &mut seen, &mut vars));
        vars.sort_unstable();
        let mut printer = TypePrinter::with(store, Style::Brief);
        vars.into_iter().rev().for_each(|var| drop(printer.bind(var)));
        printer
    }

    fn with(store: &'a Store, style: Style) -> Self {
        let mut sharing = Sharing::new(store);
        if style != Style::Plain {
            sharing.use_abbreviations(style == Style::Listing);
        }
        let needs_kinds =
            style == Style::Plain || style == Style::Listing && operators::has_operators(&store.types);
        TypePrinter {
            store,
            sharing,
            style,
            text: String::new(),
            depth_left: usize::MAX,
            names: Names::default(),
            past: FxHashMap::default(),
            variable_names: FxHashSet::default(),
            definitions: Vec::new(),
            defined: FxHashSet::default(),
            suffixes: Suffixes::default(),
            abbreviation_names: FxHashMap::default(),
            shared_names: FxHashMap::default(),
            by_text: FxHashMap::default(),
            renamed: Vec::new(),
            has_shortened: false,
            notation: Notation::General,
            inference: needs_kinds.then(Inference::new),
            omits_kinds: false,
        }
    }

    pub(crate) fn in_notation(self, notation: Notation) -> Self {
        TypePrinter { notation, ..self }
    }

    /// Keeps variables and abbreviations from taking these names.
    pub(in crate::lang) fn reserve(&mut self, words: &[&str]) {
        self.defined.extend(words.iter().map(|&word| word.into()));
    }

    /// Notes one place where `ty` will be written.
    pub(crate) fn expect(&mut self, ty: TypeId) {
        self.sharing.count(ty);
        if let Some(inference) = &mut self.inference {
            inference.infer(&self.sharing.types, ty, &mut Vec::new());
        }
    }

    /// Brings a type variable into scope, under a name that no other there has.
    pub(crate) fn bind(&mut self, var: VarId) -> Rc<str> {
        let hint = self.store.var(var).name.as_deref();
        let name = self.variable(hint);
        self.note_renaming(&name, hint);
        self.names.free.insert(var, name.clone());
        name
    }

    /// Frees a type variable's name for others.
    pub(crate) fn unbind(&mut self, var: VarId) {
        if let Some(name) = self.names.free.remove(&var) {
            self.names.taken.remove(&name);
            self.past.insert(var, name);
        }
    }

    /// From now on, writes the type of a packed closure as `clo(..)`.
    pub(in crate::lang) fn shorten_closures(&mut self) {
        self.sharing.shortens_closures = true;
    }

    pub(in crate::lang) fn has_shortened(&self) -> bool {
        self.has_shortened
    }

    /// A type in the terms of the listing, which must be finished.
    pub(in crate::lang) fn glimpse(&mut self, ty: TypeId) -> String {
        self.past.extend(mem::take(&mut self.names).free);
        for variable in self.sharing.variables(ty).iter() {
            if let Variable::Free(var) = variable {
                self.names.taken.extend(self.past.get(var).cloned());
            }
        }
        self.style = Style::Glimpse;
        self.ty(ty)
    }

    pub(crate) fn ty(&mut self, ty: TypeId) -> String {
        self.ty_at(ty, Place::Any)
    }

    /// A type that a reader will accept at `place`.
    pub(crate) fn ty_at(&mut self, ty: TypeId, place: Place) -> String {
        if !self.style.is_short() && !self.sharing.is_counted(ty) {
            self.expect(ty);
        }
        let mut text = String::new();
        // A message drops the innermost parts first.
        for depth in [usize::MAX, 12, 8, 6, 5, 4, 3, 2] {
            self.depth_left = depth;
            self.write(ty, Level::Arrow, place);
            text = mem::take(&mut self.text);
            if !self.style.is_short() || text.len() <= BRIEF_BYTES {
                return text;
            }
        }
        format!("{}...", &text[..text.floor_char_boundary(BRIEF_BYTES)])
    }

    /// `name[a, b] = type` for each abbreviation so far. Each uses only earlier ones.
    pub(crate) fn definitions(&self) -> &[String] {
        &self.definitions
    }

    /// The new and the old name of everything in a message that could not keep its own.
    pub(crate) fn renamed(&self) -> impl Iterator<Item = (&str, &str)> {
        self.renamed.iter().take(4).map(|(new, old)| (&**new, &**old))
    }

    fn note_renaming(&mut self, name: &Rc<str>, hint: Option<&str>) {
        let old = hint.filter(|&hint| self.style == Style::Brief && hint != &**name);
        self.renamed.extend(old.map(|old| (name.clone(), old.to_owned())));
    }

    fn variable(&mut self, hint: Option<&str>) -> Rc<str> {
        let is_free = |name: &str| {
            !(self.names.taken.contains(name)
                || self.defined.contains(name)
                || is_reserved(name, self.notation)
                || self.style == Style::Listing && self.sharing.is_abbreviation(name))
        };
        let letter = ["a", "b", "c", "d", "e"].into_iter().find(|name| is_free(name)).unwrap_or("a");
        let name = self.names.suffixes.pick(&legal(hint, letter), is_free);
        self.names.taken.insert(name.clone());
        self.names.kinds.remove(&name);
        self.names.operators.remove(&name);
        self.variable_names.insert(name.clone());
        name
    }

    fn variable_name(&mut self, variable: Variable) -> Rc<str> {
        match variable {
            Variable::Free(var) => {
                let past = self.past.get(&var).filter(|_| self.style == Style::Glimpse);
                self.names.free.get(&var).or(past).cloned().unwrap_or_else(|| self.bind(var))
            }
            Variable::Loose(index) => {
                let Names { bound, loose, .. } = &self.names;
                let name = match index.checked_sub(bound.len() as u32) {
                    None => bound.get(bound.len() - 1 - index as usize),
                    Some(outer) => loose.get(&outer),
                };
                name.cloned().unwrap_or_else(|| format!("#{index}").into())
            }
        }
    }

    /// Names a binder's variable, which stays in scope until `leave`.
    fn enter(&mut self, binder: TypeId) -> Rc<str> {
        let hint = self.sharing.types.hint(binder).and_then(|hint| hint.binder.clone());
        let name = self.variable(hint.as_deref());
        self.names.bound.push(name.clone());
        name
    }

    fn leave(&mut self, depth: usize) {
        for name in self.names.bound.drain(depth..) {
            self.names.taken.remove(&name);
        }
    }

    fn write(&mut self, ty: TypeId, level: Level, place: Place) {
        if self.style.is_short() && self.text.len() > BRIEF_BYTES {
            return;
        }
        if !self.fits(ty, place) {
            return self.coerced(place, |this| this.write(ty, Level::Arrow, Place::Any));
        }
        if is_basic(&self.sharing.types, ty) {
            return self.structure(ty, level);
        }
        if self.depth_left == 0 {
            return self.text.push_str("...");
        }
        self.depth_left -= 1;
        deep(|| {
            if let Some((index, arguments)) = self.sharing.instance(ty) {
                let name = self.abbreviation(index, ty, &arguments);
                self.applied(&name, &arguments, self.argument_place());
            } else if self.is_shared(ty) {
                let variables = self.sharing.variables(ty);
                let (name, places) = self.shared(ty, &variables);
                self.text += &name;
                for (position, (&variable, &place)) in variables.iter().zip(&*places).enumerate() {
                    self.text += if position == 0 { "[" } else { ", " };
                    self.argument(variable, place);
                }
                self.text.extend((!variables.is_empty()).then_some(']'));
            } else {
                self.structure(ty, level);
            }
        });
        self.depth_left += 1;
    }

    /// Writes a variable as an argument of a shared type.
    fn argument(&mut self, variable: Variable, place: Place) {
        let name = self.variable_name(variable);
        match place {
            Place::Kinded(due) if self.variable_kind(variable).is_some_and(|found| found != due) => {
                self.coerced(place, |this| this.text += &name);
            }
            _ => self.text += &name,
        }
    }

    /// Whether it is written by the name of a definition.
    fn has_name(&mut self, ty: TypeId) -> bool {
        self.sharing.instance(ty).is_some() || self.is_shared(ty)
    }

    fn is_shared(&self, ty: TypeId) -> bool {
        // After a pass, a name on a type is all that is left of the user's definition.
        let is_named = self.store.abbreviations.is_empty() && self.sharing.alias(ty).is_some();
        match self.style {
            Style::Listing => is_named || self.sharing.is_shared(ty, SHARED_WORDS),
            _ => self.shared_names.contains_key(&ty),
        }
    }
}

fn is_reserved(name: &str, notation: Notation) -> bool {
    BUILT_IN.contains(&name) || notation == Notation::Cbuv && crate::lang::cbuv::read::is_keyword(name)
}
