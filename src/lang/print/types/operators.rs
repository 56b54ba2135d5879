//! Applications of type operators, and the kinds of variables.

use std::rc::Rc;

use super::inference::{Inference, Unknown};
use super::{Level, Notation, Place, Style, TypePrinter};
use crate::kernel::data::{TypeId, Types, VarId};
use crate::lang::print::sharing::Variable;
use crate::types::shape::Tag;

/// A kind is cut short after this many bytes. That of an ill-kinded type may have no end.
const KIND_BYTES: usize = 1000;

fn write_kind<K>(text: &mut String, mut kind: K, split: &mut dyn FnMut(K) -> Option<(K, K)>) {
    while let Some((from, to)) = split(kind) {
        if text.len() > KIND_BYTES {
            return text.push_str("...");
        }
        let start = text.len();
        // `(*` would start a comment.
        text.push_str("( ");
        write_kind(text, from, split);
        if text.len() == start + "( *".len() {
            text.replace_range(start.., "*")
        } else {
            text.push(')')
        }
        text.push_str(" -> ");
        kind = to;
    }
    text.push('*');
}

/// A kind that the elaborator has stored among the types.
pub(crate) fn kind_text(types: &Types, kind: TypeId) -> String {
    let mut text = String::new();
    let mut split =
        |kind| Some(types.node(kind)).filter(|it| it.tag == Tag::Fun).map(|it| (it.first, it.second));
    write_kind(&mut text, kind, &mut split);
    text
}

pub(super) fn has_operators(types: &Types) -> bool {
    (0..types.len()).any(|ty| matches!(types.node(TypeId::new(ty)).tag, Tag::Lam | Tag::App))
}

impl TypePrinter<'_> {
    /// Whether any variable may be written with a kind.
    pub(in crate::lang) fn has_kinds(&self) -> bool {
        self.inference.is_some() && self.notation != Notation::Cbuv
    }

    /// From now on, writes operators as `%Lam[..]` and `%App[..]`, which need no kinds.
    pub(in crate::lang) fn omit_kinds(&mut self) {
        (self.inference, self.omits_kinds) = (None, true);
    }

    /// Notes that `instance` is the body of `binder` at `argument`.
    pub(in crate::lang) fn expect_instance(&mut self, binder: TypeId, argument: TypeId, instance: TypeId) {
        let (Some(inference), types) = (&mut self.inference, &*self.sharing.types) else { return };
        let [_, kind, _] = [binder, argument, instance].map(|ty| inference.infer(types, ty, &mut Vec::new()));
        let variable = inference.bound_by(binder);
        inference.unify(variable, kind);
        inference.link(types, types.first(binder), instance);
    }

    /// A type variable as a term declares it, after [`bind`](Self::bind).
    pub(in crate::lang) fn parameter(&mut self, var: VarId) -> String {
        let (name, kind) = (self.variable_name(Variable::Free(var)), self.operator_kind(Variable::Free(var)));
        self.with_kind(name, kind)
    }

    /// Gives a variable its kind, and returns the text that declares it so.
    pub(super) fn with_kind(&mut self, name: Rc<str>, kind: Unknown) -> String {
        let (has_kinds, mut text) = (self.has_kinds(), format!("{name} : "));
        let Some(inference) = self.inference.as_mut().filter(|_| has_kinds) else { return name.to_string() };
        self.names.operators.insert(name.clone(), kind);
        if inference.split(kind).is_none() {
            return name.to_string();
        }
        write_kind(&mut text, kind, &mut |kind| inference.split(kind));
        text
    }

    /// Names a binder's variable as [`enter`](Self::enter) does, and declares it after `forall`.
    pub(super) fn enter_kinded(&mut self, binder: TypeId) -> String {
        let (name, stored) = (self.enter(binder), self.sharing.types.node(binder).second);
        let text = match &mut self.inference {
            _ if stored != TypeId::NIL => format!("{name} : {}", kind_text(&self.sharing.types, stored)),
            Some(inference) => {
                let kind = inference.bound_by(binder);
                self.with_kind(name.clone(), kind)
            }
            None => name.to_string(),
        };
        if text.len() == name.len() { text } else { format!("({text})") }
    }

    pub(super) fn operator_kind(&mut self, variable: Variable) -> Unknown {
        match (variable, &mut self.inference) {
            (_, None) => Unknown::STAR,
            (Variable::Free(var), Some(inference)) => inference.of_variable(var),
            (Variable::Loose(_), _) => {
                let name = self.variable_name(variable);
                self.names.operators.get(&name).copied().unwrap_or(Unknown::STAR)
            }
        }
    }

    /// The kinds of an abbreviation's parameters, from those of the arguments at which it is `ty`.
    pub(super) fn parameter_kinds(&mut self, body: TypeId, ty: TypeId, arguments: &[TypeId]) -> Vec<Unknown> {
        if self.inference.is_none() || self.style != Style::Listing {
            return vec![Unknown::STAR; arguments.len()];
        }
        let loose = arguments.iter().map(|&it| self.sharing.types.loose(it)).max().unwrap_or(0);
        let mut outer = Vec::from_iter((0..loose).rev().map(|at| self.operator_kind(Variable::Loose(at))));
        let (inference, types) = (self.inference.get_or_insert_with(Inference::new), &*self.sharing.types);
        let mut kinds = Vec::from_iter(arguments.iter().map(|&it| inference.infer(types, it, &mut outer)));
        inference.infer(types, body, &mut kinds);
        inference.link(types, body, ty);
        kinds
    }

    /// `f[a, b]`, for `f` at `a` and then at `b`.
    pub(super) fn application(&mut self, mut ty: TypeId) {
        let mut arguments = Vec::new();
        loop {
            let node = self.sharing.types.node(ty);
            arguments.push(node.second);
            ty = node.first;
            if self.sharing.types.node(ty).tag != Tag::App || self.has_name(ty) {
                break;
            }
        }
        arguments.reverse();
        self.write(ty, Level::Atom, Place::Any);
        self.applied("", &arguments, Place::Value);
    }
}
