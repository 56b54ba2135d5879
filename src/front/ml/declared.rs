//! Declared types: variants, records, abbreviations and abstract types.

use super::types::Ty;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct DeclId(pub usize);

/// The first declarations: those built in, then those of `Stdlib` that the compiler knows.
impl DeclId {
    pub const BUILT_IN: [&str; 6] = ["int", "char", "float", "string", "exn", "array"];
    pub const KNOWN: [&str; 5] = ["unit", "bool", "list", "option", "ref"];
    pub const INT: DeclId = DeclId(0);
    pub const CHAR: DeclId = DeclId(1);
    pub const FLOAT: DeclId = DeclId(2);
    pub const STRING: DeclId = DeclId(3);
    /// Its constructors are all the exceptions of the program.
    pub const EXN: DeclId = DeclId(4);
    pub const ARRAY: DeclId = DeclId(5);
    pub const UNIT: DeclId = DeclId(6);
    pub const BOOL: DeclId = DeclId(7);
    pub const LIST: DeclId = DeclId(8);
    pub const OPTION: DeclId = DeclId(9);
    pub const REF: DeclId = DeclId(10);
}

/// The first constructors of `exn`, which compiled code raises by itself.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Known {
    MatchFailure,
    AssertFailure,
    Failure,
    InvalidArgument,
    DivisionByZero,
    StackOverflow,
}

impl Known {
    pub const NAMES: [&str; 6] = [
        "Match_failure",
        "Assert_failure",
        "Failure",
        "Invalid_argument",
        "Division_by_zero",
        "Stack_overflow",
    ];
}

#[derive(Clone, Default)]
pub(super) struct Decl<'a> {
    pub name: &'a str,
    /// The modules around it, as in `A.B.`.
    pub path: &'a str,
    pub params: &'a [Ty],
    pub kind: DeclKind,
    /// A record has one constructor.
    pub ctors: &'a [Ctor<'a>],
    /// The type that it is equal to.
    pub manifest: Option<Ty>,
    /// If it is a signature's, the type that implements it.
    pub hidden: Option<Ty>,
    /// The `u` of `type t = private u`.
    pub underlying: Option<Ty>,
    pub access: Access,
    /// Which parameters occur under a mutable field or to the left of an arrow.
    pub invariant: Vec<bool>,
    /// Whether it is a variant, and none of its constructors has an argument.
    pub enumeration: bool,
    /// Whether it is the record of a constructor.
    pub inline: bool,
    /// Whether it has no name that a user could write, and so is shown as its manifest.
    pub anonymous: bool,
    /// The application of a functor that made it, as in `Set.Make(String).`.
    pub application: Option<&'a str>,
    /// Whether its manifest is its twin from an earlier such application.
    pub shared: bool,
    /// The number of type nodes that there were before it, or 0 if any variable may stand for it.
    pub born: usize,
    /// The level of its local module, or 0.
    pub level: u32,
    /// The types that are recursive with this one, itself included; none if it is not recursive.
    pub cycle: &'a [DeclId],
}

impl Decl<'_> {
    /// Whether its values are integers. Every `case` on a sum so wide would list all its summands.
    pub fn is_numbered(&self) -> bool {
        self.enumeration && self.ctors.len() > 64
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum DeclKind {
    /// With no constructors or fields of its own. It may have a manifest.
    #[default]
    Abstract,
    Variant,
    Record,
}

/// Who may use a type's constructors and fields.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Access {
    #[default]
    Public,
    /// Anyone may read them, and nobody may build or assign.
    Private,
    /// Only the library sees them.
    Library,
}

#[derive(Clone, Copy)]
pub(super) struct Ctor<'a> {
    pub name: &'a str,
    pub fields: &'a [Field<'a>],
}

/// A record's field, or a constructor's argument, which has no name.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub name: &'a str,
    pub ty: Ty,
    pub mutable: bool,
}

impl Field<'_> {
    /// The name of the last argument of a local exception, which tells its instances apart.
    pub const SITE: &'static str = "site";
}
