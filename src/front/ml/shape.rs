//! Finished types, hash-consed, with abbreviations expanded and unconstrained variables as `unit`.
//!
//! A declared type has further arguments: the type variables that a local one mentions, and `exn` if it
//! mentions that, since `exn` may mention it in turn.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::types::{DeclId, GENERIC, Head, Ty, Types, View};
use crate::deep;

/// A type of more nodes than this is written once, under a name.
const MAX_INLINE: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ShapeId(usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Former {
    Var(Ty),
    App(Head),
    /// The sum or tuple that is inside a declared type.
    Unfolded(DeclId),
}

pub(super) struct Shape {
    pub former: Former,
    pub args: Rc<[ShapeId]>,
    /// Its variables, sorted.
    pub free: Rc<[Ty]>,
    /// Whether it deserves an abbreviation: it is large, or it is closed and so costs nothing to use.
    pub named: bool,
    size: usize,
}

#[derive(Default)]
pub(super) struct Shapes {
    shapes: Vec<Shape>,
    interned: FxHashMap<(Former, Rc<[ShapeId]>), ShapeId>,
    known: FxHashMap<Ty, ShapeId>,
    /// Declared types that stand for variables, whatever their arguments.
    knots: FxHashMap<DeclId, ShapeId>,
    captures: FxHashMap<DeclId, Rc<Captures>>,
}

/// What a declaration mentions beside its parameters.
#[derive(Default)]
pub(super) struct Captures {
    pub vars: Vec<Ty>,
    pub exn: Option<Ty>,
}

impl std::ops::Index<ShapeId> for Shapes {
    type Output = Shape;
    fn index(&self, id: ShapeId) -> &Shape {
        &self.shapes[id.0]
    }
}

impl Shapes {
    pub fn intern(&mut self, former: Former, args: Rc<[ShapeId]>) -> ShapeId {
        let shapes = &mut self.shapes;
        *self.interned.entry((former, args.clone())).or_insert_with(|| {
            let parts = args.iter().map(|arg| &shapes[arg.0]);
            let size = 1 + parts.clone().map(|part| if part.named { 1 } else { part.size }).sum::<usize>();
            let mut free: Vec<_> = parts.clone().flat_map(|part| part.free.iter().copied()).collect();
            if let Former::Var(var) = former {
                free.push(var);
            }
            if let (Former::App(Head::Poly), [bound @ .., _]) = (former, &args[..]) {
                free.retain(|&var| bound.iter().all(|other| shapes[other.0].former != Former::Var(var)));
            }
            free.sort();
            free.dedup();
            let same = parts.map(|part| &part.free).find(|other| other[..] == free[..]);
            let free = same.cloned().unwrap_or_else(|| free.into());
            let named = size > MAX_INLINE || size > 1 && free.is_empty();
            shapes.push(Shape { former, args, free, named, size });
            ShapeId(shapes.len() - 1)
        })
    }

    pub fn var(&mut self, var: Ty) -> ShapeId {
        self.intern(Former::Var(var), Rc::default())
    }

    pub fn of(&mut self, types: &mut Types<'_>, ty: Ty) -> ShapeId {
        let ty = types.expand(ty);
        if let Some(&shape) = self.known.get(&ty) {
            return shape;
        }
        let shape = match types.written(ty) {
            View::Var(_) if types.level(ty) == GENERIC => self.var(ty),
            View::Var(_) => self.intern(Former::App(Head::Named(DeclId::UNIT)), Rc::default()),
            View::App(Head::Named(decl), _) if self.knots.contains_key(&decl) => self.knots[&decl],
            View::App(head, args) => {
                let captures = match head {
                    Head::Named(decl) if decl != DeclId::EXN => Some(self.captures(types, decl)),
                    _ => None,
                };
                let more = captures.iter().flat_map(|captures| captures.vars.iter().chain(&captures.exn));
                let args = args.iter().chain(more).map(|&arg| deep(|| self.of(types, arg))).collect();
                self.intern(Former::App(if let Head::Arrow(_) = head { Head::ARROW } else { head }), args)
            }
        };
        self.known.insert(ty, shape);
        shape
    }

    pub fn captures(&mut self, types: &mut Types<'_>, decl: DeclId) -> Rc<Captures> {
        if let Some(captures) = self.captures.get(&decl) {
            return captures.clone();
        }
        let group = if types[decl].cycle.is_empty() { &[decl] } else { types[decl].cycle };
        let mut seen: FxHashSet<_> = group.iter().flat_map(|&member| types[member].params).copied().collect();
        let fields = group.iter().flat_map(|&member| types[member].ctors).flat_map(|ctor| ctor.fields);
        let (mut pending, mut found): (Vec<_>, _) =
            (fields.map(|field| field.ty).collect(), Captures::default());
        while let Some(ty) = pending.pop() {
            let ty = types.expand(ty);
            match types.written(ty) {
                _ if !seen.insert(ty) => {}
                View::Var(_) => found.vars.extend((types.level(ty) == GENERIC).then_some(ty)),
                View::App(Head::Named(DeclId::EXN), _) => found.exn = Some(ty),
                View::App(Head::Poly, [bound @ .., body]) => {
                    seen.extend(bound);
                    pending.push(*body);
                }
                View::App(head, args) => {
                    pending.extend(args);
                    if let Head::Named(other) = head
                        && group.binary_search(&other).is_err()
                    {
                        let inner = deep(|| self.captures(types, other));
                        pending.extend(inner.vars.iter().chain(&inner.exn));
                    }
                }
            }
        }
        let found = Rc::new(found);
        self.captures.extend(group.iter().map(|&member| (member, found.clone())));
        found
    }

    /// Call this when variables that have been seen may have been linked.
    pub fn forget(&mut self) {
        self.known.clear();
        self.captures.clear();
    }

    /// Runs `f` with some variables, and some declared types, standing for other shapes.
    pub fn replacing<R>(
        &mut self,
        vars: FxHashMap<Ty, ShapeId>,
        knots: FxHashMap<DeclId, ShapeId>,
        f: impl FnOnce(&mut Self) -> R,
    ) -> R {
        let saved = (std::mem::replace(&mut self.known, vars), std::mem::replace(&mut self.knots, knots));
        let result = f(self);
        (self.known, self.knots) = saved;
        result
    }
}
