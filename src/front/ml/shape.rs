//! Finished types, hash-consed, with abbreviations expanded and unconstrained variables as `unit`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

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
            free.sort();
            free.dedup();
            let same = parts.map(|part| &part.free).find(|other| other.len() == free.len());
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
                let args = args.iter().map(|&arg| deep(|| self.of(types, arg))).collect();
                self.intern(Former::App(head), args)
            }
        };
        self.known.insert(ty, shape);
        shape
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
