//! Unification, which keeps the spelling of abbreviations where OCaml does.

use rustc_hash::FxHashSet;

use super::{Clash, GENERIC, Head, Node, Ty, Types, View};
use crate::deep;

impl Types<'_> {
    pub fn unify(&mut self, a: Ty, b: Ty) -> Result<(), Clash> {
        let (a, b) = (self.find(a), self.find(b));
        let (x, y) = (self.expand(a), self.expand(b));
        match (self.node(x).view, self.node(y).view) {
            _ if x == y => Ok(()),
            (View::Var(Some(_)), View::Var(None)) if !self.node(y).rigid => self.bind(y, a),
            (View::Var(_), _) if !self.node(x).rigid => self.bind(x, b),
            (_, View::Var(_)) if !self.node(y).rigid => self.bind(y, a),
            (View::App(f, xs), View::App(g, ys)) if f == g && xs.len() == ys.len() => {
                for (&x, &y) in xs.iter().zip(ys) {
                    deep(|| self.unify(x, y))?;
                }
                if !self.rename(a, b) && !self.rename(b, a) {
                    self.merge(x, y);
                }
                Ok(())
            }
            _ => Err(Clash::Differ(a, b)),
        }
    }

    /// Keeps unification linear on shared types, by making two equal ones share their parts.
    fn merge(&mut self, x: Ty, y: Ty) {
        let (x, y) = (self.expand(x), self.expand(y));
        let (gone, kept) = if (self.is_recent(x), x) > (self.is_recent(y), y) { (x, y) } else { (y, x) };
        let level = self.node(x).level.min(self.node(y).level);
        if level == GENERIC {
            return;
        }
        (self.node(x).level, self.node(y).level) = (level, level);
        if self.is_recent(gone) == self.is_recent(kept) {
            self.link(gone, kept);
        } else {
            self.node(gone).view = self.node(kept).view;
        }
    }

    fn is_recent(&mut self, ty: Ty) -> bool {
        self.node(ty).item == self.item
    }

    /// Makes `plain` stand for the equal type `named`, if only that is an abbreviation. Says if it did.
    fn rename(&mut self, plain: Ty, named: Ty) -> bool {
        let (plain, named) = (self.find(plain), self.find(named));
        let (level, meaning) = (self.node(plain).level, self.expand(named));
        let renames = meaning != named
            && meaning != plain
            && self.expand(plain) == plain
            && self.is_recent(plain)
            && level != GENERIC
            && !matches!(self.written(named), View::App(head, _) if self.scope(head) > level)
            && !self.may_hold(named, plain);
        if renames {
            self.weaken(named, level);
            self.link(plain, named);
        }
        renames
    }

    /// An abbreviation that ignores its argument may hold its own meaning there.
    fn may_hold(&mut self, whole: Ty, part: Ty) -> bool {
        let mut pending = vec![whole];
        for _ in 0..32 {
            let Some(ty) = pending.pop() else { return false };
            match self.written(ty) {
                _ if self.find(ty) == part => break,
                View::App(_, args) => pending.extend(args.iter().take(32)),
                View::Var(_) => {}
            }
        }
        true
    }

    fn bind(&mut self, var: Ty, mut ty: Ty) -> Result<(), Clash> {
        let level = self.node(var).level;
        self.visit += 1;
        match self.lower(ty, level, Some(var)) {
            Ok(()) => ty = self.find(ty),
            Err(part) if part == var => return Err(Clash::Occurs(var, ty)),
            Err(part) => return Err(Clash::Escapes(part)),
        }
        if level == 1 && !self.is_recent(var) {
            self.check_age(var, ty)?;
        }
        // A copy is free to take another name.
        if let Node { view: view @ View::App(..), level, .. } = *self.node(ty)
            && !self.is_recent(ty)
            && self.expand(ty) == ty
        {
            ty = self.add(view, level);
        }
        self.link(var, ty);
        Ok(())
    }

    /// A variable that an earlier item left open may not stand for a type that was declared since.
    fn check_age(&mut self, var: Ty, ty: Ty) -> Result<(), Clash> {
        let (mut pending, mut seen) = (vec![ty], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            let ty = self.expand(ty);
            match self.written(ty) {
                View::App(Head::Named(decl), _) if self[decl].born > var.0 as usize => {
                    return Err(Clash::Escapes(ty));
                }
                View::App(_, args) if seen.insert(ty) => pending.extend(args),
                _ => {}
            }
        }
        Ok(())
    }

    /// Makes `var` stand for `ty`, with no check.
    pub fn link(&mut self, var: Ty, ty: Ty) {
        self.node(var).parent = ty;
    }
}
