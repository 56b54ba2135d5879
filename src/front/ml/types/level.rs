//! Levels: moving types outwards, and generalising what has stayed in.

use rustc_hash::FxHashSet;

use super::{GENERIC, Head, Node, Ty, Types, View};
use crate::deep;

impl<'a> Types<'a> {
    /// Replaces an abbreviation by its meaning, if it is out of scope at `level`.
    fn localise(&mut self, ty: Ty, level: u32) -> Ty {
        let ty = self.find(ty);
        if !matches!(self.written(ty), View::App(head, _) if self.scope(head) > level) {
            return ty;
        }
        let meaning = self.expand(ty);
        self.link(ty, meaning);
        meaning
    }

    /// Lowers the variables of `ty` to `level`. Fails with `sought`, of that level, if it is one of
    /// them, or with a part that cannot go so far out.
    pub(super) fn lower(&mut self, ty: Ty, level: u32, sought: Option<Ty>) -> Result<(), Ty> {
        let (ty, visit) = (self.localise(ty, level), self.visit);
        let node = self.node(ty);
        if node.level < level || std::mem::replace(&mut node.visited, visit) == visit {
            return Ok(());
        }
        let View::App(head, args) = node.view else {
            let escapes = std::mem::replace(&mut node.level, level) > level && node.rigid;
            return if escapes || Some(ty) == sought { Err(ty) } else { Ok(()) };
        };
        args.iter().try_for_each(|&arg| deep(|| self.lower(arg, level, sought)))?;
        self.node(ty).level = self.highest(head, args);
        if self.scope(head) > level { Err(ty) } else { Ok(()) }
    }

    /// Keeps all the variables of `ty` at `level`, or further out.
    pub fn weaken(&mut self, ty: Ty, level: u32) {
        self.visit += 1;
        _ = self.lower(ty, level, None);
    }

    /// The relaxed value restriction: keeps at `level` all but the covariant variables of `ty`.
    pub fn restrict(&mut self, ty: Ty, level: u32) {
        self.visit += 1;
        let (mut pending, mut seen) = (vec![ty], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            let ty = self.expand(ty);
            let Node { view: View::App(head, args), level: own, .. } = *self.node(ty) else { continue };
            if own <= level || !seen.insert(ty) {
                continue;
            }
            for (position, &arg) in args.iter().enumerate() {
                if self.is_invariant(head, position) {
                    _ = self.lower(arg, level, None);
                } else {
                    pending.push(arg);
                }
            }
        }
    }

    pub fn is_invariant(&self, head: Head, position: usize) -> bool {
        match head {
            Head::Arrow(_) => position == 0,
            Head::Tuple | Head::Poly => false,
            Head::Named(decl) => self[decl].invariant[position],
        }
    }

    /// Makes generic the variables of `ty` that are deeper than `level`, and adds them to `made`.
    pub fn generalise(&mut self, ty: Ty, level: u32, made: &mut Vec<Ty>) {
        let ty = self.localise(ty, level);
        let node = self.node(ty);
        if node.level <= level || node.level == GENERIC {
            return;
        }
        self.node(ty).level = match node.view {
            View::Var(_) => {
                made.push(ty);
                GENERIC
            }
            View::App(head, args) => {
                args.iter().for_each(|&arg| deep(|| self.generalise(arg, level, made)));
                self.highest(head, args)
            }
        };
    }

    /// The generic variables of a type that has just been generalised, in order of appearance.
    pub fn generics(&mut self, ty: Ty) -> &'a [Ty] {
        self.visit += 1;
        let (mut pending, mut found, visit) = (vec![ty], Vec::new(), self.visit);
        while let Some(ty) = pending.pop() {
            let ty = self.find(ty);
            let node = self.node(ty);
            if node.level == GENERIC && std::mem::replace(&mut node.visited, visit) != visit {
                match node.view {
                    View::Var(_) => found.push(ty),
                    View::App(Head::Poly, _) => {}
                    View::App(_, args) => pending.extend(args.iter().rev()),
                }
            }
        }
        self.bump.alloc_slice_copy(&found)
    }
}
