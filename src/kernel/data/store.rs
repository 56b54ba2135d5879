//! One set of arenas for each program.

use super::*;
use crate::types::shape::Tag;
use rustc_hash::FxHashSet;
use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

/// The bytes of the source text that something came from. Empty if it came from none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Origin {
    pub start: u32,
    pub end: u32,
}

/// A constant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Literal {
    /// An integer, within 63 bits.
    Int(i64),
    /// A float.
    Float(f64),
    /// A string of bytes.
    Str(Arc<[u8]>),
}

impl Literal {
    pub(crate) fn int(n: i64) -> Self {
        Literal::Int(n << 1 >> 1)
    }
    pub(crate) fn ty(&self) -> TypeId {
        match self {
            Literal::Int(_) => TypeId::INT,
            Literal::Float(_) => TypeId::FLOAT,
            Literal::Str(_) => TypeId::STR,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Variable {
    /// For a type variable, the variable itself as a type. For a label, the row that it takes.
    pub ty: TypeId,
    pub name: Option<Arc<str>>,
    pub origin: Origin,
    /// How a block language defines it.
    pub def: Def,
    /// It is a function that mentions no outer value.
    pub is_code: bool,
    /// Its binder is outside every other, however late it was made.
    pub is_top_level: bool,
    pub marks: Marks,
    /// The statements that mention it.
    pub uses: u32,
    /// While it is being built: how many mentions of it the source has yet to make.
    pub pending: i32,
}

/// A `type` definition of the source program, kept for printing.
#[derive(Clone)]
pub(crate) struct Abbreviation {
    pub name: Arc<str>,
    pub params: Vec<Arc<str>>,
    /// The last parameter is its index 0.
    pub body: TypeId,
}

/// The data of a program.
#[derive(Default)]
pub struct Store {
    pub(crate) types: Types,
    pub(crate) vars: Vec<Variable>,
    pub(crate) literals: Vec<Literal>,
    pub(super) data: Vec<Datum>,
    pub(crate) abbreviations: Vec<Abbreviation>,
    pub(crate) nodes: Vec<Node>,
    pub(crate) stmts: Vec<(Stmt, Origin)>,
    pools: Pools,
    /// What new variables, nodes and statements are said to come from.
    pub(crate) origin: Origin,
    /// Where the finished program starts: a tree at `root`, and a block program at `main`.
    pub(crate) root: NodeId,
    pub(crate) main: StmtId,
    analyses: Mutex<Vec<Arc<dyn Any + Send + Sync>>>,
}

/// What a [`List`] can hold.
pub trait Pooled: Sized {
    fn pool(pools: &Pools) -> &Vec<Self>;
    fn pool_mut(pools: &mut Pools) -> &mut Vec<Self>;
}

macro_rules! pools {
    ($($pool:ident: $item:ty),*) => {
        #[derive(Default)]
        pub struct Pools { $($pool: Vec<$item>),* }
        $(impl Pooled for $item {
            fn pool(pools: &Pools) -> &Vec<Self> {
                &pools.$pool
            }
            fn pool_mut(pools: &mut Pools) -> &mut Vec<Self> {
                &mut pools.$pool
            }
        })*
    };
}
pools!(vars: VarId, nodes: NodeId, bodies: StmtId, args: Arg);

impl Store {
    /// The items of one of this program's lists.
    pub fn slice<T: Pooled>(&self, list: List<T>) -> &[T] {
        &T::pool(&self.pools)[list.range()]
    }
    /// One more than the greatest index of a variable.
    pub fn variable_count(&self) -> usize {
        self.vars.len()
    }
    /// A variable's type. A label has the row that it takes, and a type variable has itself.
    pub fn type_of(&self, var: VarId) -> TypeId {
        self.vars[var].ty
    }
    /// The name that a variable is printed with, if it was given one.
    pub fn name(&self, var: VarId) -> Option<&Arc<str>> {
        self.vars[var].name.as_ref()
    }
    /// Whether a variable is bound at the top level.
    pub fn is_top_level(&self, var: VarId) -> bool {
        self.vars[var].is_top_level
    }
    /// The type variable that `ty` is, if it is one.
    pub fn as_type_variable(&self, ty: TypeId) -> Option<VarId> {
        let node = self.types.node(ty);
        (node.tag == Tag::Free).then_some(VarId(node.first.0))
    }
    /// The types of the fields, if `ty` is a tuple's.
    pub fn tuple_fields(&self, ty: TypeId) -> Option<impl Iterator<Item = TypeId>> {
        let node = self.types.node(ty);
        (node.tag == Tag::Tuple).then(|| self.types.items(node.first))
    }
    /// The type variables that any of these types mentions, each once.
    pub fn type_variables(&self, types: impl IntoIterator<Item = TypeId>) -> Vec<VarId> {
        let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
        types.into_iter().for_each(|ty| self.types.free_vars(ty, &mut seen, &mut found));
        found
    }
    /// What `analyse` makes of this program. It runs once for each type `A`, and the answer is kept.
    pub fn analysis<A: Any + Send + Sync>(&self, analyse: impl FnOnce(&Store) -> A) -> Arc<A> {
        let all = || self.analyses.lock().unwrap_or_else(PoisonError::into_inner);
        let known = all().iter().find(|it| it.is::<A>()).and_then(|it| it.clone().downcast().ok());
        known.unwrap_or_else(|| {
            let answer = Arc::new(analyse(self));
            all().push(answer.clone());
            answer
        })
    }

    pub(in crate::kernel) fn reserve_like(&mut self, other: &Store) {
        self.vars.reserve(other.vars.len());
        self.nodes.reserve(other.nodes.len());
        self.pools.nodes.reserve(other.pools.nodes.len());
        self.literals.reserve(other.literals.len());
        self.stmts.reserve(other.stmts.len());
        self.pools.vars.reserve(other.pools.vars.len());
        self.pools.args.reserve(other.pools.args.len());
    }
    pub(crate) fn list<T: Pooled>(&mut self, items: impl IntoIterator<Item = T>) -> List<T> {
        let pool = T::pool_mut(&mut self.pools);
        let start = pool.len();
        pool.extend(items);
        List::new(start as u32, (pool.len() - start) as u32)
    }
    pub(in crate::kernel) fn slice_mut<T: Pooled>(&mut self, list: List<T>) -> &mut [T] {
        &mut T::pool_mut(&mut self.pools)[list.range()]
    }
    pub(crate) fn var(&self, var: VarId) -> &Variable {
        &self.vars[var]
    }
    pub(crate) fn new_var(&mut self, ty: TypeId) -> VarId {
        let (name, def, is_code, is_top_level, marks, uses, pending) = Default::default();
        let origin = self.origin;
        self.vars.push(Variable { ty, name, origin, def, is_code, is_top_level, marks, uses, pending });
        VarId::new(self.vars.len() - 1)
    }
    pub(crate) fn new_ty_var(&mut self) -> VarId {
        let ty = self.types.free(VarId::new(self.vars.len()));
        self.new_var(ty)
    }
    pub(crate) fn is_ty_var(&self, var: VarId) -> bool {
        self.as_type_variable(self.type_of(var)) == Some(var)
    }
    pub(crate) fn suggest_name(&mut self, var: VarId, name: Option<&Arc<str>>) {
        if let slot @ None = &mut self.vars[var].name {
            *slot = name.cloned();
        }
    }
    pub(crate) fn add_literal(&mut self, literal: Literal) -> LiteralId {
        self.literals.push(literal);
        LiteralId::new(self.literals.len() - 1)
    }
}
