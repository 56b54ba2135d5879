//! Kinds, and the application of type operators.
//!
//! The kernel's types have no kinds. While a program is checked, a binder keeps its variable's kind as
//! its second part, so that substitution carries it and equality compares it. They are erased at the end.

use super::{Checked, Elaborator, Reported, message::count};
use crate::front::ast::{self, KindId, Type};
use crate::front::{Problem, Span};
use crate::kernel::data::{self, TypeId, TypeNode};
use crate::lang::print::kind_text;
use crate::types::shape::Tag;
use crate::{TypeLimit, deep};

/// A kind, stored among the types: the empty row for `*`, and a `Fun` for an arrow.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Kind(TypeId);

impl Kind {
    pub(super) const STAR: Kind = Kind(TypeId::NIL);
}

/// A type and its kind.
pub(super) type Kinded = (TypeId, Kind);

impl Elaborator<'_> {
    pub(super) fn kind(&mut self, id: KindId) -> Kind {
        let Some((from, to)) = self.ast.kind(id) else { return Kind::STAR };
        if let Some(&known) = self.types.kinds.get(&id) {
            return known;
        }
        let (from, to) = deep(|| (self.kind(from), self.kind(to)));
        let kind = self.arrow_kind(from, to);
        self.types.kinds.insert(id, kind);
        kind
    }

    pub(super) fn arrow_kind(&mut self, from: Kind, to: Kind) -> Kind {
        Kind(self.store.types.make(Tag::Fun, from.0, to.0))
    }

    /// What an operator of this kind takes and gives.
    fn split(&self, kind: Kind) -> Option<(Kind, Kind)> {
        let node = self.store.types.node(kind.0);
        (node.tag == Tag::Fun).then_some((Kind(node.first), Kind(node.second)))
    }

    /// For each argument that it can take, that argument's kind and the kind that is left.
    pub(super) fn arrows(&self, kind: Kind) -> impl Iterator<Item = (Kind, Kind)> {
        std::iter::successors(self.split(kind), |&(_, to)| self.split(to))
    }

    pub(super) fn binding(&mut self, tag: Tag, kind: Kind, body: TypeId) -> TypeId {
        self.store.types.make(tag, body, kind.0)
    }

    /// The kind of a binder's variable.
    pub(super) fn bound_kind(&self, binder: TypeId) -> Kind {
        Kind(self.store.types.node(binder).second)
    }

    /// The type that was written as `id`, if its kind is the one due.
    pub(super) fn of_kind(&mut self, id: ast::TypeId, (ty, found): Kinded, due: Kind) -> Checked<TypeId> {
        let span = self.ast.type_span(id);
        match &self.ast[id] {
            _ if found == due => Ok(ty),
            Type::Named(name, given) if due == Kind::STAR => {
                Err(self.miscount(span, *name, given.len() + self.arrows(found).count(), given.len()))
            }
            _ => {
                let [due, found] = [due, found].map(|kind| kind_text(&self.store.types, kind.0));
                let found = format!("`{}`, of kind `{found}`", self.brief(ty));
                Err(self.error(span, format!("expected a type of kind `{due}`, found {found}")))
            }
        }
    }

    pub(super) fn miscount(&mut self, span: Span, name: ast::Name, takes: usize, has: usize) -> Reported {
        let (name, takes) = (&self.ast[name], count(takes, "argument"));
        self.error(span, format!("the type `{name}` takes {takes}, and has {has}"))
    }

    /// `operator` at the type that was written as `id`.
    pub(super) fn applied(
        &mut self,
        (operator, kind): Kinded,
        (id, argument): (ast::TypeId, Kinded),
        span: Span,
    ) -> Checked<Kinded> {
        let Some((from, to)) = self.split(kind) else {
            let message = format!("`{}` has kind `*`, so it takes no argument", self.brief(operator));
            return Err(self.error(span, message));
        };
        let argument = self.of_kind(id, argument, from)?;
        let ty = self.reducing(span, |this| this.store.types.make(Tag::App, operator, argument))?;
        self.check_room(span).map(|()| (ty, to))
    }

    /// Does work that may put an operator for a variable.
    pub(super) fn reducing<R>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> R) -> Checked<R> {
        TypeLimit::catch(|| work(self)).map_err(|limit| self.report(Problem::error(span, limit.to_string())))
    }

    pub(super) fn erase_kinds(&mut self) {
        if self.types.kinds.is_empty() {
            return;
        }
        let (store, mut erased) = (&mut self.store, Vec::new());
        for ty in (0..store.types.len()).map(TypeId::new) {
            let TypeNode { tag, first, second } = store.types.node(ty);
            let plain = match tag {
                _ if tag.is_leaf() => ty,
                Tag::All | Tag::Exists | Tag::Lam => store.types.unary(tag, erased[first]),
                _ => store.types.make(tag, erased[first], erased[second]),
            };
            store.types.inherit(plain, store.types.hint(ty).cloned().as_ref());
            erased.push(plain);
        }
        for node in &mut store.nodes {
            node.ty = erased[node.ty];
            if let data::Kind::Prim(_, argument) = &mut node.kind {
                *argument = erased[*argument];
            }
        }
        store.vars.iter_mut().for_each(|var| var.ty = erased[var.ty]);
        store.abbreviations.iter_mut().for_each(|it| it.body = erased[it.body]);
    }
}
