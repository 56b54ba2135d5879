//! The seven kinds. The kernel's types do not record a variable's, but each place in a type has one.

use crate::kernel::data::{TypeId, TypeNode, Types, VarId};
use crate::types::shape::Tag;
use rustc_hash::FxHashSet;
use std::fmt;

/// The kind of register that holds an atomic value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Representation {
    Ref,
    Int,
    Float,
}

/// What an atomic computation runs under: a frame to return to, or nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Observation {
    Sub,
    Run,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Val(Representation),
    ComplexVal,
    Comp(Observation),
    ComplexComp,
}

impl Representation {
    pub const ALL: [Self; 3] = [Self::Ref, Self::Int, Self::Float];

    pub fn name(self) -> &'static str {
        ["ref", "int", "flt"][self as usize]
    }
    /// The former that makes a structure of one such value.
    pub fn tag(self) -> Tag {
        [Tag::RefVal, Tag::IntVal, Tag::FloatVal][self as usize]
    }
    /// That of the structures of type `ty`, if each is one atomic value.
    pub fn of(types: &Types, ty: TypeId) -> Option<Self> {
        Self::ALL.into_iter().find(|it| it.tag() == types.node(ty).tag)
    }
}

impl Observation {
    pub const ALL: [Self; 2] = [Self::Sub, Self::Run];

    pub fn name(self) -> &'static str {
        ["sub", "run"][self as usize]
    }
    pub fn tag(self) -> Tag {
        [Tag::Eval, Tag::EvalRun][self as usize]
    }
    /// That of the stacks of type `ty`, if each is just `eval`.
    pub fn of(types: &Types, ty: TypeId) -> Option<Self> {
        Self::ALL.into_iter().find(|it| it.tag() == types.node(ty).tag)
    }
}

impl Kind {
    /// The kind of a variable that is given none.
    pub const DEFAULT: Kind = Kind::Val(Representation::Ref);

    /// The kind of the types that a former makes. One of another language makes references.
    pub fn of_former(tag: Tag) -> Kind {
        match tag {
            Tag::Int | Tag::Natural => Kind::Val(Representation::Int),
            Tag::Float => Kind::Val(Representation::Float),
            Tag::Tuple | Tag::Sum | Tag::Exists | Tag::RefVal | Tag::IntVal | Tag::FloatVal => {
                Kind::ComplexVal
            }
            Tag::Returner | Tag::Proc => Kind::Comp(Observation::Sub),
            Tag::Void => Kind::Comp(Observation::Run),
            Tag::Fun | Tag::With | Tag::All | Tag::Top | Tag::Eval | Tag::EvalRun => Kind::ComplexComp,
            _ => Kind::Val(Representation::Ref),
        }
    }

    /// The kinds of a former's two parts.
    pub fn of_parts(tag: Tag) -> [Kind; 2] {
        let first = match tag {
            Tag::RefVal | Tag::Ref | Tag::Array | Tag::Mu | Tag::Lam | Tag::App => Kind::DEFAULT,
            Tag::IntVal => Kind::Val(Representation::Int),
            Tag::FloatVal => Kind::Val(Representation::Float),
            Tag::Eval => Kind::Comp(Observation::Sub),
            Tag::EvalRun => Kind::Comp(Observation::Run),
            Tag::With | Tag::All | Tag::Thunk | Tag::Proc => Kind::ComplexComp,
            _ => Kind::ComplexVal,
        };
        [first, if tag == Tag::Fun { Kind::ComplexComp } else { first }]
    }

    /// The kind of the variable of `forall` or `exists`, unless it does not occur.
    pub fn of_quantifier(types: &Types, quantifier: TypeId) -> Option<Kind> {
        let TypeNode { tag, first, .. } = types.node(quantifier);
        Kind::of_index(types, first, Kind::of_parts(tag)[0], 0)
    }

    /// The kind of the loose variable `index` in `ty`, which has the kind `whole`.
    pub fn of_index(types: &Types, ty: TypeId, whole: Kind, index: u32) -> Option<Kind> {
        let (mut work, mut seen) = (vec![(ty, whole, index)], FxHashSet::default());
        while let Some((ty, kind, index)) = work.pop() {
            match types.node(ty) {
                _ if types.loose(ty) <= index => {}
                TypeNode { tag: Tag::Bound, first, .. } if first.0 == index => return Some(kind),
                TypeNode { tag, first, second } if !tag.is_leaf() && seen.insert((ty, index)) => {
                    let [left, right] = Kind::of_parts(tag);
                    work.extend([(second, right, index), (first, left, index + u32::from(tag.binds()))]);
                }
                _ => {}
            }
        }
        None
    }

    /// Calls `found` with each free variable inside `ty` and its kind, but for the types in `seen`.
    pub fn of_variables(
        types: &Types,
        ty: TypeId,
        seen: &mut FxHashSet<TypeId>,
        mut found: impl FnMut(VarId, Kind),
    ) {
        let mut work = vec![ty];
        while let Some(ty) = work.pop() {
            let TypeNode { tag, first, second } = types.node(ty);
            if tag.is_leaf() || types.newest_free(ty).is_none() || !seen.insert(ty) {
                continue;
            }
            for (part, kind) in [first, second].into_iter().zip(Kind::of_parts(tag)) {
                match types.node(part) {
                    TypeNode { tag: Tag::Free, first, .. } => found(VarId(first.0), kind),
                    _ => work.push(part),
                }
            }
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Kind::Val(representation) => write!(f, "{} val", representation.name()),
            Kind::ComplexVal => f.write_str("cplx val"),
            Kind::Comp(observation) => write!(f, "{} comp", observation.name()),
            Kind::ComplexComp => f.write_str("cplx comp"),
        }
    }
}
