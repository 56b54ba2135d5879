//! Checks at run time what rustc has checked already: typing rules, scopes and lemmas.
//!
//! Here is what the checkers of tree and of block languages share.

use super::block::{self, BlockLanguage};
use super::{env::*, program::ProgramData, store::Store, table::*, *};
use crate::stack::deep;
use crate::types::{Family, Ty, family::Images, shape::Tag};
use rustc_hash::{FxHashMap, FxHashSet};

/// A language's checker. It gives back the types that it made on the way.
pub struct Linter(fn(&ProgramData) -> Result<Types, LintError>);

impl Linter {
    /// The checker of a language that `language!` declares.
    pub const fn of_trees<L: Grammar>() -> Linter {
        Linter(tree::lint::<L>)
    }
    pub(crate) const fn of_blocks<L: BlockLanguage>() -> Linter {
        Linter(|program| block::lint(program, L::RULES))
    }
}

impl<L: Language, T: Ty> Program<L, T> {
    /// Checks every typing rule and scope again, on the singletons.
    pub fn lint(&self) -> Result<(), LintError> {
        L::LINTER.0(&self.data).map(drop)
    }

    /// As [`lint`](Self::lint), and checks that the family `F` commutes with each substitution
    /// that the program's typing needs. Gives how many there were.
    pub fn lint_commutes<F: Family>(&self) -> Result<usize, LintError> {
        commutes(L::LINTER.0(&self.data)?, Images::new::<F>())
    }
}

fn commutes(mut types: Types, family: Images) -> Result<usize, LintError> {
    let substitutions = types.substitutions.take().unwrap_or_default();
    for &(body, argument) in &substitutions {
        let substituted = types.subst(body, argument);
        let [before, body, argument] = [substituted, body, argument].map(|ty| types.apply(family, ty));
        require(before == types.subst(body, argument), "a family does not commute with a substitution")?;
    }
    Ok(substitutions.len())
}

pub(super) type Checked = Result<(), LintError>;

pub(super) fn require(holds: bool, what: &str) -> Checked {
    if holds { Ok(()) } else { Err(LintError(what.into())) }
}

/// The kinds of types, and the scopes of their variables.
pub(super) struct Typing<'a> {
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
            Tag::Fun | Tag::With | Tag::Closure => self.is_value(first) && self.is_value(second),
            Tag::All | Tag::Exists | Tag::Mu | Tag::Ref | Tag::Array | Tag::Thunk | Tag::Returner => {
                self.is_value(first)
            }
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
    pub fn bind_type(&mut self, env: Env, var: u32) -> Result<Env, LintError> {
        require(self.store.as_ty_var(self.store.var(var).ty) == Some(var), "a value is bound as a type")?;
        Ok(self.chains.bind(env, key(self.store, var), Raw(0, 0)))
    }
}
