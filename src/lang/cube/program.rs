//! A program that has passed its checker, and what can be asked of one.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::Arc;

use super::check::cps;
use super::error::{Checked, Error, ErrorKind};
use super::machine::{Machine, Value};
use super::store::{Binder, Class, Id, Level, Meaning, Node, Store};
use super::{Calculus, Corner, Cps, Cube, print, recognise, renaming};
use crate::front::Span;

pub(crate) struct Data {
    pub store: Store,
    pub main: Id,
    /// The type of `main`, as it was inferred or claimed.
    pub ty: Id,
    pub corner: Corner,
    pub max_steps: u64,
}

/// Some assumptions and definitions, and a term, which are well typed in the [`Cube`] or in its
/// [`Cps`] language. Cloning is cheap.
///
/// One of the cube displays as a `.cube` file, in which each imported file is a definition.
pub struct Program<L> {
    pub(crate) data: Arc<Data>,
    calculus: PhantomData<L>,
}

/// What running a closed object shows of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Observed {
    /// Its type is `∀(a : *) → (a → a) → a → a`.
    Number(u64),
    /// Its type is `∀(a : *) → a → a → a`. `true` is the one that gives its first argument.
    Bool(bool),
    /// It has another type.
    Function,
}

/// The types whose values print.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Encoding {
    Number,
    Bool,
}

impl<L: Calculus> Program<L> {
    pub(crate) fn new(data: Data) -> Self {
        Program { data: Arc::new(data), calculus: PhantomData }
    }

    /// The least corner that holds its declarations, its imports and its term.
    pub fn corner(&self) -> Corner {
        self.data.corner
    }

    /// Whether its term is an object, a constructor or a kind.
    pub fn class(&self) -> Class {
        self.data.store.class(self.data.main)
    }

    /// The number of parts in its declarations and its term.
    pub fn size(&self) -> usize {
        let Data { store, main, .. } = &*self.data;
        store.declarations.iter().map(|it| store.size(it.term())).sum::<usize>() + store.size(*main)
    }

    /// Whether the two are the same but for names. Nothing is reduced or unfolded.
    pub fn same_up_to_renaming(&self, other: &Self) -> bool {
        renaming::same(&self.data, &other.data)
    }
}

impl Program<Cube> {
    fn machine(&self) -> Machine {
        let Data { store, main, max_steps, .. } = &*self.data;
        let mut machine = Machine::new(store.clone(), *max_steps);
        store.declarations.iter().for_each(|_| machine.admit());
        machine.allow(store.len());
        machine.place = store.span(*main);
        machine
    }

    fn normal(&self, term: Id, eta: bool) -> Checked<(Store, Id)> {
        let mut machine = self.machine();
        let term = machine.thunk(term);
        let normal = machine.normal(term, Level::OUTERMOST, eta)?;
        Ok((machine.store, normal))
    }

    fn with_normal_term(&self, eta: bool) -> Checked<Self> {
        let (store, main) = self.normal(self.data.main, eta)?;
        Ok(Program::new(Data { store, main, ..*self.data }))
    }

    /// Its term on one line, as it would read after its declarations.
    pub fn show_term(&self) -> String {
        print::line(&self.data.store, self.data.main)
    }

    /// The normal form of its term's type, on one line. That of a kind is `□`.
    ///
    /// # Errors
    ///
    /// At a [limit](ErrorKind::Limit).
    pub fn show_type(&self) -> Result<String, Error> {
        self.normal(self.data.ty, false).map(|(store, ty)| print::line(&store, ty))
    }

    /// The same declarations and corner, and the β-normal form of the term, which mentions no definition.
    ///
    /// # Errors
    ///
    /// At a [limit](ErrorKind::Limit).
    pub fn normalise(&self) -> Result<Self, Error> {
        self.with_normal_term(false)
    }

    /// As [`normalise`](Self::normalise), and objects are η-reduced too unless the corner lets types
    /// mention them. Conversion has no η, so there it could change a type.
    ///
    /// # Errors
    ///
    /// At a [limit](ErrorKind::Limit).
    pub fn normalise_with_eta(&self) -> Result<Self, Error> {
        self.with_normal_term(!self.corner().includes(Corner::P))
    }

    /// Whether its term is an object that needs no assumption, and so can be run.
    pub fn is_closed_object(&self) -> bool {
        self.needed().is_ok()
    }

    /// Which declarations a closed object needs.
    pub(crate) fn needed(&self) -> Checked<Vec<bool>> {
        let Data { store, main, .. } = &*self.data;
        let needed = store.needed_by(*main);
        let mut used = store.declarations.iter().zip(&needed).filter(|it| *it.1).map(|it| it.0);
        let fault = match (self.class(), used.find(|it| matches!(it.meaning, Meaning::Assumed(_)))) {
            (Class::Object, None) => return Ok(needed),
            (Class::Object, Some(it)) => format!("this needs the assumption `{}`", &store[it.name]),
            (Class::Constructor, _) => "this is a type".into(),
            (Class::Kind, _) => "this is a kind".into(),
        };
        let message = format!("only a closed object can be compiled or run, and {fault}");
        Err(Error::new(ErrorKind::NotAClosedObject, store.span(*main), message))
    }

    /// The same program, with normal forms for the definitions that would unfold to far more.
    pub(crate) fn shortened(&self) -> Self {
        Program::new(Data { store: self.machine().into_shortened(), ..*self.data })
    }

    /// How its term prints, if not as a function.
    pub(crate) fn encoding(&self) -> Checked<Option<Encoding>> {
        let mut machine = self.machine();
        for encoding in [Encoding::Number, Encoding::Bool] {
            let (store, level) = (&mut machine.store, Level::OUTERMOST);
            let (name, domain) = (store.name("a"), store.add(Span::NONE, Node::Star));
            let a = store.variable(Span::NONE, level, domain);
            let endo = store.arrow(Span::NONE, a, a);
            let body = store.arrow(Span::NONE, if encoding == Encoding::Number { endo } else { a }, endo);
            let ty = store.add(Span::NONE, Node::Pi(Binder { name, level, domain, body }));
            let [expected, found] = [ty, self.data.ty].map(|ty| machine.thunk(ty));
            if machine.convertible(expected, found, level)? {
                return Ok(Some(encoding));
            }
        }
        Ok(None)
    }

    /// Evaluates a closed object, for the answer that its [`executable`](Self::executable) gives.
    ///
    /// # Errors
    ///
    /// If it is not a closed object, or at a [limit](ErrorKind::Limit).
    pub fn observe(&self) -> Result<Observed, Error> {
        self.needed()?;
        let Some(encoding) = self.encoding()? else { return Ok(Observed::Function) };
        let mut machine = self.machine();
        let classes = [Class::Constructor, Class::Object, Class::Object];
        let [a, first, second] =
            [0, 1, 2].map(|at| machine.store.add(Span::NONE, Node::Var(Level::new(at), classes[at])));
        let apply = |function, argument| machine.store.add(Span::NONE, Node::App(function, argument));
        let term = [a, first, second].into_iter().fold(self.data.main, apply);
        let term = machine.thunk(term);
        let (mut value, mut count) = (machine.head(term)?, 0);
        while let Value::Stuck(_, spine) = value
            && let Some((_, argument)) = machine.split(spine)
        {
            (value, count) = (machine.force(argument)?, count + 1);
        }
        Ok(match encoding {
            Encoding::Number => Observed::Number(count),
            Encoding::Bool => Observed::Bool(matches!(value, Value::Stuck(head, _) if head == first)),
        })
    }

    /// Its text, and for each term there its bytes and those of the source that it came from.
    #[doc(hidden)]
    pub fn listing(&self) -> (String, impl Iterator<Item = [Range<usize>; 2]>) {
        let (text, parts) = print::file(&self.data.store, self.data.main, true);
        (text, parts.into_iter().map(|(text, origin)| [text, origin.range()]))
    }
}

impl Program<Cps> {
    /// The same terms in the cube, which has first assumed the type of answers, `⊥`, under a fresh
    /// name. `¬A` is `A → ⊥`, and every abstraction has its domain.
    ///
    /// # Errors
    ///
    /// At a [limit](ErrorKind::Limit): each `λk` carries a type, so the size can be quadratic or more.
    pub fn to_cube(&self) -> Result<Program<Cube>, Error> {
        cps::spell_out(&self.data).map(Program::new)
    }

    /// The inverse of [`to_cube`](Self::to_cube), for any term in the language's grammar.
    ///
    /// # Errors
    ///
    /// If a term is [outside that grammar](ErrorKind::NotCps).
    pub fn from_cube(program: &Program<Cube>) -> Result<Self, Error> {
        let (store, main) = recognise::program(&program.data.store, program.data.main)?;
        cps::check(store, main, None, program.data.max_steps).map(Program::new)
    }
}

impl<L> Clone for Program<L> {
    fn clone(&self) -> Self {
        Program { data: self.data.clone(), calculus: PhantomData }
    }
}

impl<L: Calculus> fmt::Debug for Program<L> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Program")
            .field("corner", &self.corner())
            .field("class", &self.class())
            .finish_non_exhaustive()
    }
}

impl fmt::Display for Program<Cube> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&print::file(&self.data.store, self.data.main, false).0)
    }
}

impl fmt::Display for Observed {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Observed::Number(number) => number.fmt(f),
            Observed::Bool(truth) => truth.fmt(f),
            Observed::Function => f.pad("<fun>"),
        }
    }
}
