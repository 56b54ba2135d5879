//! The `type` definitions of a listing: the user's abbreviations, and names for big shared types.

use std::mem;
use std::rc::Rc;

use super::{Level, Place, Style, TypePrinter, is_reserved};
use crate::kernel::data::TypeId;
use crate::lang::print::names::legal;
use crate::lang::print::sharing::Variable;

impl TypePrinter<'_> {
    fn new_name(&mut self, hint: Option<&str>) -> Rc<str> {
        let base = legal(hint, &format!("t{}", self.definitions.len() + 1));
        let name = self.suffixes.pick(&base, |name| {
            !(self.defined.contains(name)
                || self.variable_names.contains(name)
                || is_reserved(name, self.notation)
                || Some(name) != hint && self.sharing.is_abbreviation(name))
        });
        self.defined.insert(name.clone());
        name
    }

    /// `[parameters] = type`, in a scope that holds only what `parameters` binds.
    fn definiens(&mut self, body: TypeId, parameters: impl FnOnce(&mut Self) -> Vec<Rc<str>>) -> String {
        let outer = (mem::take(&mut self.names), mem::take(&mut self.text));
        self.text = bracketed(&parameters(self)) + " = ";
        self.structure(body, Level::Arrow);
        self.names = outer.0;
        mem::replace(&mut self.text, outer.1)
    }

    /// The name of the abbreviation that is `ty` at `arguments`.
    pub(super) fn abbreviation(&mut self, index: usize, ty: TypeId, arguments: &[TypeId]) -> Rc<str> {
        if let Some(name) = self.abbreviation_names.get(&index) {
            return name.clone();
        }
        let abbreviation = self.sharing.abbreviations[index].clone();
        let definiens = (self.style == Style::Listing).then(|| {
            self.sharing.count_parts(abbreviation.body);
            let kinds = self.parameter_kinds(abbreviation.body, ty, arguments);
            self.definiens(abbreviation.body, |this| {
                this.names.bound =
                    abbreviation.params.iter().map(|param| this.variable(Some(param))).collect();
                let params = this.names.bound.clone().into_iter().zip(kinds);
                params.map(|(name, kind)| this.with_kind(name, kind).into()).collect()
            })
        });
        let name = self.new_name(Some(&abbreviation.name));
        self.note_renaming(&name, Some(&abbreviation.name));
        self.definitions.extend(definiens.map(|definiens| format!("{name}{definiens}")));
        self.abbreviation_names.insert(index, name.clone());
        name
    }

    pub(super) fn shared(&mut self, ty: TypeId, variables: &[Variable]) -> (Rc<str>, Rc<[Place]>) {
        if let Some(known) = self.shared_names.get(&ty) {
            return known.clone();
        }
        let places: Rc<[_]> = variables.iter().map(|&variable| self.parameter_place(ty, variable)).collect();
        let kinds: Vec<_> = variables.iter().map(|&variable| self.operator_kind(variable)).collect();
        let definiens = self.definiens(ty, |this| {
            let parameter = |((&variable, &place), kind)| {
                let name = this.variable(None);
                match variable {
                    Variable::Free(var) => this.names.free.insert(var, name.clone()),
                    Variable::Loose(index) => this.names.loose.insert(index, name.clone()),
                };
                match place {
                    Place::Kinded(kind) => this.declared(name, kind).into(),
                    _ => this.with_kind(name, kind).into(),
                }
            };
            variables.iter().zip(&*places).zip(kinds).map(parameter).collect()
        });
        let name = self.by_text.get(&definiens).cloned().unwrap_or_else(|| {
            let name = self.new_name(self.sharing.alias(ty).as_deref());
            self.definitions.push(format!("{name}{definiens}"));
            self.by_text.insert(definiens, name.clone());
            name
        });
        self.shared_names.entry(ty).or_insert((name, places)).clone()
    }
}

fn bracketed(names: &[Rc<str>]) -> String {
    if names.is_empty() { String::new() } else { format!("[{}]", names.join(", ")) }
}
