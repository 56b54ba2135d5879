//! What the terms of a program say of the kinds in its types.

use super::form::{Form, form};
use crate::kernel::data::{Kind, Store};
use crate::lang::print::TypePrinter;

/// Tells `types` of each place where a typing rule opens a binder.
pub(super) fn survey(store: &Store, types: &mut TypePrinter<'_>) {
    let ty = |node| store.node(node).ty;
    for node in store.walk(store.root()).filter(|&node| matches!(store.kind(node), Kind::Rule(..))) {
        let (binder, argument, instance) = match form(store, node) {
            Form::TyFun(var, body) => (ty(node), store.type_of(var), ty(body)),
            Form::TyApp(function, argument) => (ty(function), argument, ty(node)),
            Form::Pack(hidden, exists, value) => (exists, hidden, ty(value)),
            Form::Unpack(hidden, var, package, _) => (ty(package), store.type_of(hidden), store.type_of(var)),
            Form::Fold(mu, value) => (mu, mu, ty(value)),
            Form::Unfold(value) => (ty(value), ty(value), ty(node)),
            _ => continue,
        };
        types.expect_instance(binder, argument, instance);
    }
}
