//! Hash-consed, locally nameless types in beta-normal form, so that equality is a comparison of indices.

use super::Violation;
use crate::backend::asm::syntax::{Reg, TyVar};
use crate::deep;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// An index into the verifier's own table. Equal types have equal indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Ty(u32);

impl Ty {
    pub const INT: Ty = Ty(0);
    pub const FLOAT: Ty = Ty(1);
    pub const STR: Ty = Ty(2);
    pub const UNIT: Ty = Ty(3);
    pub const BOOL: Ty = Ty(4);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A type's outermost constructor. `Bound` is found only under a binder.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    Int,
    Float,
    Str,
    Bound(u32),
    Free(TyVar),
    Tuple(Arc<[Ty]>),
    Sum(Arc<[Ty]>),
    Exists(Ty),
    Mu(Ty),
    Lam(Ty),
    /// In the table, the operator is never a `Lam`.
    App(Ty, Ty),
    Ref(Ty),
    Array(Ty),
    Closure(Ty, Ty),
    Code {
        binders: u32,
        file: Registers,
    },
}

/// What code expects on entry, in rising order, and what it returns.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Registers {
    pub regs: Arc<[(Reg, Ty)]>,
    pub returns: Option<Ty>,
}

impl Registers {
    pub(super) fn types(&self) -> impl Iterator<Item = Ty> {
        self.regs.iter().map(|&(_, ty)| ty).chain(self.returns)
    }

    fn map(&self, mut f: impl FnMut(Ty) -> Result<Ty, Violation>) -> Result<Registers, Violation> {
        let regs = self.regs.iter().map(|&(reg, ty)| Ok((reg, f(ty)?))).collect::<Result<_, _>>()?;
        Ok(Registers { regs, returns: self.returns.map(f).transpose()? })
    }
}

impl Head {
    /// Whether substitution could turn it into any other type.
    pub fn is_abstract(&self) -> bool {
        matches!(self, Head::Bound(_) | Head::Free(_) | Head::App(..))
    }

    fn binders(&self) -> u64 {
        match self {
            Head::Exists(_) | Head::Mu(_) | Head::Lam(_) => 1,
            Head::Code { binders, .. } => (*binders).into(),
            _ => 0,
        }
    }

    fn for_each_child(&self, mut f: impl FnMut(Ty)) {
        match self {
            Head::Int | Head::Float | Head::Str | Head::Bound(_) | Head::Free(_) => {}
            Head::Tuple(types) | Head::Sum(types) => types.iter().copied().for_each(f),
            Head::Exists(ty) | Head::Mu(ty) | Head::Lam(ty) | Head::Ref(ty) | Head::Array(ty) => f(*ty),
            Head::Closure(first, second) | Head::App(first, second) => {
                [*first, *second].into_iter().for_each(f)
            }
            Head::Code { file, .. } => file.types().for_each(f),
        }
    }

    fn map(self, mut f: impl FnMut(Ty) -> Result<Ty, Violation>) -> Result<Head, Violation> {
        Ok(match self {
            Head::Int | Head::Float | Head::Str | Head::Bound(_) | Head::Free(_) => self,
            Head::Tuple(types) => Head::Tuple(types.iter().copied().map(f).collect::<Result<_, _>>()?),
            Head::Sum(types) => Head::Sum(types.iter().copied().map(f).collect::<Result<_, _>>()?),
            Head::Exists(ty) => Head::Exists(f(ty)?),
            Head::Mu(ty) => Head::Mu(f(ty)?),
            Head::Lam(ty) => Head::Lam(f(ty)?),
            Head::App(operator, argument) => Head::App(f(operator)?, f(argument)?),
            Head::Ref(ty) => Head::Ref(f(ty)?),
            Head::Array(ty) => Head::Array(f(ty)?),
            Head::Closure(code, env) => Head::Closure(f(code)?, f(env)?),
            Head::Code { binders, file } => Head::Code { binders, file: file.map(f)? },
        })
    }
}

/// A summary keeps this many free variables, so that most scope checks need no walk.
const FEW: usize = 8;

struct Summary {
    /// How many binders must surround the type for its indices to be bound.
    loose: u64,
    /// Its free variables, or `None` if there are more than `FEW`.
    free: Option<Box<[TyVar]>>,
    /// The last scope that it was found to be within.
    checked: usize,
}

/// How deep reductions, and the parts that they rebuild, may nest. It stops a type that reduces for ever.
const MAX_LEVELS: u32 = 100_000;

/// What to replace.
enum Replace<'a> {
    /// The outermost bound variables, by types.
    Bound(&'a [Ty]),
    /// Free variables, by the indices that they will have.
    Free(FxHashMap<TyVar, u64>),
    /// Loose indices, by ones that are this much higher.
    Loose(u64),
}

pub(super) struct Types {
    pub heads: Vec<Head>,
    summaries: Vec<Summary>,
    table: FxHashMap<Head, Ty>,
    opened: FxHashMap<(Ty, Box<[Ty]>), Ty>,
    shifted: FxHashMap<(Ty, u64), Ty>,
    /// Substitution may square a type's size at each instruction, so its steps are limited.
    steps: u64,
    limit: u64,
    /// How deep the work is inside the outermost reduction, or 0 if none is under way.
    levels: u32,
}

type Memo = FxHashMap<(Ty, u64), Ty>;

impl Types {
    pub fn new(limit: u64) -> Types {
        let (table, opened, shifted) = Default::default();
        let mut types = Types {
            heads: Vec::new(),
            summaries: Vec::new(),
            table,
            opened,
            shifted,
            steps: 0,
            limit,
            levels: 0,
        };
        for head in
            [Head::Int, Head::Float, Head::Str, Head::Tuple([].into()), Head::Sum([Ty::UNIT; 2].into())]
        {
            types.intern(head);
        }
        types
    }

    pub fn head(&self, ty: Ty) -> &Head {
        &self.heads[ty.index()]
    }

    /// The normal form of a type whose parts are in normal form.
    pub fn normal(&mut self, head: Head) -> Result<Ty, Violation> {
        match head {
            Head::App(operator, argument) if matches!(self.head(operator), Head::Lam(_)) => {
                self.deeper(|types| types.open(operator, &[argument]))
            }
            _ => Ok(self.intern(head)),
        }
    }

    fn deeper(&mut self, work: impl FnOnce(&mut Self) -> Result<Ty, Violation>) -> Result<Ty, Violation> {
        if self.levels == MAX_LEVELS {
            return Err(Violation::NoNormalForm { limit: MAX_LEVELS });
        }
        self.levels += 1;
        let result = work(self);
        self.levels -= 1;
        result
    }

    /// `head` must not be a `Lam` applied to something.
    pub fn intern(&mut self, head: Head) -> Ty {
        if let Some(&ty) = self.table.get(&head) {
            return ty;
        }
        let (mut loose, mut free) = match head {
            Head::Bound(index) => (u64::from(index) + 1, Some(Vec::new())),
            Head::Free(var) => (0, Some(vec![var])),
            _ => (0, Some(Vec::new())),
        };
        head.for_each_child(|child| {
            let child = &self.summaries[child.index()];
            loose = loose.max(child.loose.saturating_sub(head.binders()));
            free = free.take().zip(child.free.as_ref()).and_then(|(mut free, more)| {
                for var in more {
                    if !free.contains(var) {
                        free.push(*var);
                    }
                }
                (free.len() <= FEW).then_some(free)
            });
        });
        let ty = Ty(u32::try_from(self.heads.len()).expect("the step limit bounds the table"));
        self.summaries.push(Summary { loose, free: free.map(Into::into), checked: usize::MAX });
        self.heads.push(head.clone());
        self.table.insert(head, ty);
        ty
    }

    pub fn has_loose_index(&self, ty: Ty) -> bool {
        self.summaries[ty.index()].loose > 0
    }

    pub fn is_closed(&self, ty: Ty) -> bool {
        !self.has_loose_index(ty) && self.summaries[ty.index()].free.as_deref() == Some(&[])
    }

    /// A free variable of `ty` that is not in scope. A scope may grow under one `scope` number,
    /// but never shrink, and the caller must stop at the first variable found.
    pub fn escaping(&mut self, ty: Ty, scope: usize, in_scope: impl Fn(TyVar) -> bool) -> Option<TyVar> {
        let (mut next, mut work) = (Some(ty), Vec::new());
        while let Some(ty) = next.take().or_else(|| work.pop()) {
            let summary = &mut self.summaries[ty.index()];
            if std::mem::replace(&mut summary.checked, scope) == scope {
                continue;
            }
            match &summary.free {
                Some(free) if let Some(&var) = free.iter().find(|&&var| !in_scope(var)) => return Some(var),
                Some(_) => {}
                None => self.heads[ty.index()].for_each_child(|child| work.push(child)),
            }
        }
        None
    }

    /// The body of a `mu`, `exists` or `fun`, or what is left of a code type, with `args` for its
    /// first variables. It must bind at least that many.
    pub fn open(&mut self, ty: Ty, args: &[Ty]) -> Result<Ty, Violation> {
        let key = (ty, Box::from(args));
        if let Some(&opened) = self.opened.get(&key) {
            return Ok(opened);
        }
        let (replace, memo) = (&Replace::Bound(args), &mut Memo::default());
        let opened = match self.head(ty).clone() {
            Head::Exists(body) | Head::Mu(body) | Head::Lam(body) => self.replace(body, 0, replace, memo)?,
            Head::Code { binders, file } => {
                let binders = binders - args.len() as u32;
                let file = file.map(|ty| self.replace(ty, binders.into(), replace, memo))?;
                self.intern(Head::Code { binders, file })
            }
            _ => return Err(Violation::Malformed("a type with no binder is instantiated")),
        };
        self.opened.insert(key, opened);
        Ok(opened)
    }

    /// The code type that binds `params` in `file`.
    pub fn close(&mut self, params: &[TyVar], file: &Registers) -> Result<Ty, Violation> {
        let replace = &Replace::Free(params.iter().rev().copied().zip(0..).collect());
        let memo = &mut Memo::default();
        let file = file.map(|ty| self.replace(ty, 0, replace, memo))?;
        let binders = self.narrow(params.len() as u64)?;
        Ok(self.intern(Head::Code { binders, file }))
    }

    fn narrow(&self, count: u64) -> Result<u32, Violation> {
        u32::try_from(count).map_err(|_| Violation::TooLarge { limit: self.limit })
    }

    /// `ty`, moved under `by` more binders. Only an operator's argument can have loose indices.
    fn shift(&mut self, ty: Ty, by: u64) -> Result<Ty, Violation> {
        if by == 0 || !self.has_loose_index(ty) {
            return Ok(ty);
        } else if let Some(&shifted) = self.shifted.get(&(ty, by)) {
            return Ok(shifted);
        }
        let shifted = self.replace(ty, 0, &Replace::Loose(by), &mut Memo::default())?;
        self.shifted.insert((ty, by), shifted);
        Ok(shifted)
    }

    fn replace(&mut self, ty: Ty, depth: u64, replace: &Replace, memo: &mut Memo) -> Result<Ty, Violation> {
        self.steps += 1;
        if self.steps > self.limit {
            return Err(Violation::TooLarge { limit: self.limit });
        }
        let summary = &self.summaries[ty.index()];
        match (replace, self.head(ty)) {
            (Replace::Bound(_) | Replace::Loose(_), _) if summary.loose <= depth => return Ok(ty),
            (Replace::Free(_), _) if summary.free.as_deref() == Some(&[]) => return Ok(ty),
            (Replace::Bound(args), &Head::Bound(index)) => {
                return match args.iter().rev().nth((u64::from(index) - depth) as usize) {
                    Some(&arg) => self.shift(arg, depth),
                    None => Ok(self.intern(Head::Bound(index - args.len() as u32))),
                };
            }
            (Replace::Loose(by), &Head::Bound(index)) => {
                return Ok(self.intern(Head::Bound(self.narrow(u64::from(index) + by)?)));
            }
            (Replace::Free(vars), Head::Free(var)) if let Some(index) = vars.get(var) => {
                return Ok(self.intern(Head::Bound(self.narrow(depth + index)?)));
            }
            _ => {}
        }
        if let Some(&done) = memo.get(&(ty, depth)) {
            return Ok(done);
        }
        let head = self.head(ty).clone();
        let inner = depth + head.binders();
        let rebuild = |types: &mut Self| {
            let head = head.map(|child| types.replace(child, inner, replace, memo))?;
            types.normal(head)
        };
        let done = deep(|| if self.levels == 0 { rebuild(self) } else { self.deeper(rebuild) })?;
        memo.insert((ty, depth), done);
        Ok(done)
    }
}
