//! Environments and modules. An environment is persistent, since functors and module types keep theirs.

use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::library::Library;
use crate::front::Span;
use crate::front::ml::syntax::{ModExpr, ModType, Parameter};
use crate::front::ml::typed::VarId;
use crate::front::ml::types::DeclId;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ModuleId(pub usize);

#[derive(Clone, Copy, PartialEq)]
pub(super) struct SignatureId(pub usize);

#[derive(Clone, Copy, PartialEq)]
pub(super) struct ExceptionId(pub usize);

/// The kinds of name, which do not hide each other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Space {
    Value,
    Type,
    Constructor,
    Field,
    Module,
    Signature,
}

impl Space {
    pub fn noun(self) -> &'static str {
        match self {
            Space::Value => "value",
            Space::Type => "type",
            Space::Constructor => "constructor",
            Space::Field => "record field",
            Space::Module => "module",
            Space::Signature => "module type",
        }
    }
}

pub(super) type Key<'a> = (Space, &'a str);

/// What a name means.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Entity {
    Value(VarId),
    Type(DeclId),
    /// By its type and its position there.
    Constructor(DeclId, usize),
    Field(DeclId, usize),
    Exception(ExceptionId),
    Module(ModuleId),
    Signature(SignatureId),
}

impl Entity {
    pub fn space(self) -> Space {
        match self {
            Entity::Value(_) => Space::Value,
            Entity::Type(_) => Space::Type,
            Entity::Constructor(..) | Entity::Exception(_) => Space::Constructor,
            Entity::Field(..) => Space::Field,
            Entity::Module(_) => Space::Module,
            Entity::Signature(_) => Space::Signature,
        }
    }

    /// The type of a constructor or a field.
    pub fn owner(self) -> Option<DeclId> {
        match self {
            Entity::Constructor(decl, _) | Entity::Field(decl, _) => Some(decl),
            Entity::Exception(_) => Some(DeclId::EXN),
            _ => None,
        }
    }
}

/// A name that an item defines.
#[derive(Clone, Copy)]
pub(super) struct Component<'a> {
    pub name: &'a str,
    pub entity: Entity,
    pub written: Written<'a>,
    /// Where it is defined, unless it came by `include`.
    pub span: Option<Span>,
}

/// How a component was defined, where a signature shows that.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Written<'a> {
    Plainly,
    /// A type, after these words.
    After(&'static str),
    External(&'a str),
    /// A module that is another's name.
    Alias(&'a str),
    /// A module, or a module type, whose type is this name.
    Named(&'a str),
}

impl<'a> Component<'a> {
    pub fn new(name: &'a str, entity: Entity) -> Self {
        Component { name, entity, written: Written::Plainly, span: None }
    }

    pub fn key(&self) -> Key<'a> {
        (self.entity.space(), self.name)
    }
}

pub(super) struct Module<'a> {
    pub kind: ModuleKind<'a>,
    /// The level of the innermost local module that it may depend on, or 0.
    pub level: u32,
    /// The first module that is known to be this one. A functor gives equal types for equal arguments.
    pub identity: ModuleId,
    /// If it is an instance of a signature, the module that implements it.
    pub hidden: Option<ModuleId>,
    /// Whether it is a functor that came as an argument, so that its results hide no type.
    pub is_open: bool,
}

pub(super) enum ModuleKind<'a> {
    Structure(Structure<'a>),
    Library(Library<'a>),
    Functor(Functor<'a>),
}

/// A structure, or an instance of a signature, whose values have no code.
pub(super) struct Structure<'a> {
    pub components: &'a [Component<'a>],
    /// Every meaning of a name, the latest last.
    pub meanings: FxHashMap<Key<'a>, SmallVec<[Entity; 1]>>,
    /// Whether it is the library's, which hides its helpers.
    pub standard: bool,
}

impl<'a> Structure<'a> {
    pub fn new(components: &'a [Component<'a>], standard: bool) -> Self {
        let mut meanings = FxHashMap::<_, SmallVec<_>>::default();
        components.iter().for_each(|part| meanings.entry(part.key()).or_default().push(part.entity));
        Structure { components, meanings, standard }
    }
}

#[derive(Clone)]
pub(super) struct Functor<'a> {
    pub env: Env<'a>,
    pub param: Parameter<'a>,
    pub body: Body<'a>,
    /// An unknown argument and the result for it, once the body has been checked so.
    pub checked: Option<(Option<ModuleId>, ModuleId)>,
}

#[derive(Clone)]
pub(super) enum Body<'a> {
    Code(&'a ModExpr<'a>),
    /// A signature's functor: the type of its result, and then the functor that implements it.
    Specified(&'a ModType<'a>, Option<(ModuleId, Exposed)>),
}

/// The abstract types that a comparison with a signature sees through.
pub(super) type Exposed = Rc<FxHashSet<DeclId>>;

/// A meaning of a name, or an open module, with those from before it.
pub(super) struct Layer<'a, T> {
    pub item: T,
    /// Orders names and open modules against each other.
    pub time: usize,
    pub earlier: Option<&'a Layer<'a, T>>,
}

#[derive(Clone)]
pub(super) struct Env<'a> {
    pub names: rpds::HashTrieMap<Key<'a>, &'a Layer<'a, Entity>, archery::RcK, FxBuildHasher>,
    pub opened: Option<&'a Layer<'a, ModuleId>>,
    /// In the library: the module, and the number of the definition, which sees those before it.
    pub library: Option<(ModuleId, usize)>,
    time: usize,
}

impl<'a> Env<'a> {
    pub fn new(library: Option<(ModuleId, usize)>) -> Self {
        Env {
            names: rpds::HashTrieMap::new_with_hasher_and_ptr_kind(FxBuildHasher),
            opened: None,
            library,
            time: 0,
        }
    }

    pub fn bind(&mut self, name: &'a str, item: Entity, bump: &'a bumpalo::Bump) {
        let key = (item.space(), name);
        self.time += 1;
        let layer = bump.alloc(Layer { item, time: self.time, earlier: self.names.get(&key).copied() });
        self.names.insert_mut(key, layer);
    }

    pub fn open(&mut self, item: ModuleId, bump: &'a bumpalo::Bump) {
        self.time += 1;
        self.opened = Some(bump.alloc(Layer { item, time: self.time, earlier: self.opened }));
    }
}
