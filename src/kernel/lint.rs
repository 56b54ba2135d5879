//! What the run-time checkers of tree and of block languages share: kinds and type variables.

use super::{data::*, env::*, handle::Raw, program::ProgramData, *};
use crate::types::shape::Tag;
use rustc_hash::{FxHashMap, FxHashSet};

/// A typing rule or lemma that failed when it was checked again at run time.
///
/// No pass can cause one: it shows a fault in the kernel.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct LintError(pub(crate) String);

/// How a language's programs are checked.
pub struct Linter(pub(crate) Checker);

pub(crate) enum Checker {
    /// It gives back the types that it made on the way.
    Trees(fn(&ProgramData) -> Result<Types, LintError>),
    Blocks(block::Rules),
}

impl Linter {
    /// The checker of a language that `language!` declares.
    pub const fn of_trees<L: Grammar>() -> Linter {
        Linter(Checker::Trees(tree::lint::<L>))
    }
}

pub(crate) type Checked = Result<(), LintError>;

pub(crate) fn require(holds: bool, what: &str) -> Checked {
    if holds { Ok(()) } else { Err(LintError(what.into())) }
}

/// The kinds of types, and the scopes of their variables.
pub(crate) struct Typing<'a> {
    store: &'a Store,
    pub types: Types,
    pub chains: Chains,
    covered: FxHashSet<(TypeId, Env)>,
    kinded: FxHashMap<TypeId, bool>,
}

impl<'a> Typing<'a> {
    pub fn new(store: &'a Store) -> Self {
        let (mut types, (chains, covered, kinded)) = (store.types.thawed(), Default::default());
        types.substitutions = Some(FxHashSet::default());
        Typing { store, types, chains, covered, kinded }
    }

    /// Whether the type has the kind of a value's, all the way down.
    pub fn is_value(&mut self, ty: TypeId) -> bool {
        if let Some(&known) = self.kinded.get(&ty) {
            return known;
        }
        let TypeNode { tag, first, second } = self.types.node(ty);
        let kinded = deep(|| match tag {
            Tag::Int | Tag::Float | Tag::Str | Tag::Natural | Tag::Top | Tag::Void => true,
            Tag::Bound | Tag::Free => true,
            Tag::Tuple | Tag::Sum => self.is_list(first, false),
            Tag::Cont | Tag::Code => self.is_list(first, true),
            Tag::Fun | Tag::With | Tag::Closure | Tag::App | Tag::Nominal(_) => {
                self.is_value(first) && self.is_value(second)
            }
            Tag::All | Tag::Exists | Tag::Mu | Tag::Lam => self.is_value(first),
            Tag::Ref | Tag::Array | Tag::Thunk | Tag::Returner => self.is_value(first),
            Tag::RefVal | Tag::IntVal | Tag::FloatVal | Tag::Boxed | Tag::Eval | Tag::EvalRun | Tag::Proc => {
                self.is_value(first)
            }
            _ => false,
        });
        self.kinded.insert(ty, kinded);
        kinded
    }
    fn is_list(&mut self, mut list: TypeId, signature: bool) -> bool {
        loop {
            let node = self.types.node(list);
            list = match node.tag {
                Tag::HCons if self.is_value(node.first) => node.second,
                Tag::Poly if signature => node.first,
                Tag::Ret => return signature && self.is_value(node.first),
                tag => return tag == Tag::HNil,
            };
        }
    }

    pub fn written(&mut self, ty: TypeId, env: Env) -> Checked {
        require(self.types.loose(ty) == 0 && self.is_value(ty), "a type is ill formed")?;
        require(self.covers(env, ty), "a type variable is out of scope")
    }
    /// Whether `env` binds every free variable of `ty`.
    fn covers(&mut self, env: Env, ty: TypeId) -> bool {
        let Some(var) = self.types.newest_free(ty) else { return true };
        let Some(env) = self.chains.find(env, key(self.store, var)) else { return false };
        let node = self.types.node(ty);
        node.tag.is_leaf()
            || !self.covered.insert((ty, env))
            || deep(|| self.covers(env, node.first) && self.covers(env, node.second))
    }
    pub fn bind_type(&mut self, env: Env, var: VarId) -> Result<Env, LintError> {
        require(self.store.is_ty_var(var), "a value is bound as a type")?;
        Ok(self.chains.bind(env, key(self.store, var), Raw::default()))
    }
}
