//! The notation for each type constructor.

use super::{Level, Notation, Place, TypePrinter};
use crate::front::foreign;
use crate::kernel::data::{TypeId, TypeNode, VarId};
use crate::lang::print::sharing::Variable;
use crate::types::shape::Tag;

impl TypePrinter<'_> {
    pub(super) fn structure(&mut self, ty: TypeId, level: Level) {
        let tag = self.sharing.types.node(ty).tag;
        match foreign::name(tag) {
            Some(name) if !self.has_notation(tag) => self.foreign(name, ty),
            _ if self.notation == Notation::Cbuv => self.unboxed_structure(ty, level),
            _ => self.plain_structure(ty, level),
        }
    }

    /// Whether the notation has its own way to write a former that System F lacks.
    fn has_notation(&self, tag: Tag) -> bool {
        match tag {
            Tag::Thunk | Tag::Returner | Tag::With => self.notation != Notation::Sf,
            Tag::Cont | Tag::Code | Tag::Closure => self.notation == Notation::General,
            Tag::Lam | Tag::App => self.notation != Notation::Cbuv && !self.omits_kinds,
            _ => self.notation == Notation::Cbuv,
        }
    }

    /// `%Name[..]`, whose parts may be of any kind.
    fn foreign(&mut self, name: &str, ty: TypeId) {
        let TypeNode { tag, first, second } = self.sharing.types.node(ty);
        self.text.extend(["%", name]);
        match tag {
            Tag::Cont | Tag::Code => self.signature_between(["[", "-> ", "]"], first),
            Tag::Closure | Tag::With | Tag::App => self.applied("", &[first, second], Place::Any),
            Tag::Lam => {
                let (depth, variable) = (self.names.bound.len(), self.enter(ty));
                self.text.extend(["[", &variable, ". "]);
                self.write(first, Level::Arrow, Place::Any);
                self.text.push(']');
                self.leave(depth);
            }
            _ if tag.is_leaf() => {}
            _ => self.applied("", &[first], Place::Any),
        }
    }

    pub(super) fn plain_structure(&mut self, ty: TypeId, level: Level) {
        let TypeNode { tag, first, second } = self.sharing.types.node(ty);
        let [left, right] = self.places(tag);
        match tag {
            _ if ty == TypeId::BOOL => self.text += "bool",
            Tag::Int => self.text += "int",
            Tag::Float => self.text += "float",
            Tag::Str => self.text += "string",
            Tag::Free | Tag::Bound => {
                let variable =
                    if tag == Tag::Free { Variable::Free(VarId(first.0)) } else { Variable::Loose(first.0) };
                let name = self.variable_name(variable);
                self.text += &name;
            }
            Tag::Tuple => self.row(first, ["unit", "tuple", " * "], level > Level::Product, Level::Atom),
            Tag::With => self.wrapped(level > Level::With, |this| {
                this.write(first, Level::Product, left);
                this.text += " & ";
                this.write(second, Level::With, right);
            }),
            Tag::Sum => self.row(first, ["void", "sum", " + "], level > Level::Sum, Level::With),
            Tag::Fun => self.wrapped(level > Level::Arrow, |this| {
                this.write(first, Level::Sum, left);
                this.text += " -> ";
                this.write(second, Level::Arrow, right);
            }),
            Tag::All => self.wrapped(level > Level::Arrow, |this| this.binders("forall", ty)),
            Tag::Exists if let Some(rest) = self.sharing.closure(ty) => {
                let depth = self.names.bound.len();
                self.names.bound.push("".into());
                self.signature("clo", rest);
                self.has_shortened = true;
                self.leave(depth);
            }
            Tag::Exists => self.wrapped(level > Level::Arrow, |this| this.binders("exists", ty)),
            Tag::Mu => self.wrapped(level > Level::Arrow, |this| this.binders("mu", ty)),
            Tag::Lam => self.wrapped(level > Level::Arrow, |this| this.binders("fun", ty)),
            Tag::App => self.application(ty),
            Tag::Ref => self.applied("ref", &[first], left),
            Tag::Array => self.applied("array", &[first], left),
            Tag::Closure => self.applied("closure", &[first, second], Place::Any),
            Tag::Thunk | Tag::Returner => {
                self.text += if tag == Tag::Thunk { "U " } else { "F " };
                let is_prefixed = matches!(self.sharing.types.node(first).tag, Tag::Thunk | Tag::Returner)
                    && self.fits(first, left);
                self.wrapped(is_prefixed, |this| this.write(first, Level::Atom, left));
            }
            Tag::Nominal(former) => {
                let former = former.info();
                self.applied(former.name, &[first, second][..former.arity.min(2)], Place::Any);
            }
            Tag::Cont => self.signature("cont", first),
            Tag::Code => self.signature("code", first),
            Tag::HNil | Tag::HCons | Tag::Poly | Tag::Ret => self.signature("", ty),
            // The forms of premises, which only a kernel's own message can hold.
            _ => self.applied(&format!("{tag:?}"), &[first, second], Place::Any),
        }
    }

    pub(super) fn wrapped(&mut self, wrap: bool, inside: impl FnOnce(&mut Self)) {
        self.text.extend(wrap.then_some('('));
        inside(self);
        self.text.extend(wrap.then_some(')'));
    }

    pub(super) fn joined(&mut self, items: &[TypeId], joint: &str, level: Level, place: Place) {
        for (position, &item) in items.iter().enumerate() {
            self.text += if position == 0 { "" } else { joint };
            self.write(item, level, place);
        }
    }

    pub(super) fn applied(&mut self, name: &str, arguments: &[TypeId], place: Place) {
        self.text += name;
        if !arguments.is_empty() {
            self.text.push('[');
            self.joined(arguments, ", ", Level::Arrow, place);
            self.text.push(']');
        }
    }

    fn row(&mut self, row: TypeId, [none, one, joint]: [&str; 3], wrap: bool, inner: Level) {
        let items: Vec<_> = self.sharing.types.items(row).collect();
        match items.len() {
            0 => self.text += none,
            1 => self.applied(one, &items, Place::Value),
            _ => self.wrapped(wrap, |this| this.joined(&items, joint, inner, Place::Value)),
        }
    }

    fn binders(&mut self, word: &str, mut ty: TypeId) {
        let (depth, tag) = (self.names.bound.len(), self.sharing.types.node(ty).tag);
        self.text += word;
        loop {
            self.text.push(' ');
            let variable = self.enter_kinded(ty);
            self.text += &variable;
            ty = self.sharing.types.first(ty);
            if self.sharing.types.node(ty).tag != tag
                || self.has_name(ty)
                || self.sharing.closure(ty).is_some()
            {
                break;
            }
        }
        self.text += ". ";
        self.write(ty, Level::Arrow, self.places(tag)[0]);
        self.leave(depth);
    }

    fn signature(&mut self, word: &str, signature: TypeId) {
        self.text += word;
        self.signature_between(["(", "ret ", ")"], signature);
    }

    fn signature_between(&mut self, [open, returns, close]: [&str; 3], mut rest: TypeId) {
        let (depth, start) = (self.names.bound.len(), rest);
        self.text += open;
        while rest != TypeId::NIL {
            self.text += if rest == start { "" } else { ", " };
            let TypeNode { tag, first, second } = self.sharing.types.node(rest);
            if tag == Tag::Poly {
                let name = self.enter(rest);
                self.text.extend(["[", &name, "]"]);
                rest = first;
            } else {
                self.text += if tag == Tag::Ret { returns } else { "" };
                self.write(first, Level::Arrow, Place::Any);
                rest = second;
            }
        }
        self.text += close;
        self.leave(depth);
    }
}
