//! A module's imports.

use super::types::{Head, Ty, Types};
use super::{Verified, Violation};
use crate::backend::asm::syntax::{Atom, Operand};
use crate::runtime::port::ImportId;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

#[derive(Debug, Default)]
pub(super) struct Imports {
    ids: FxHashMap<Arc<[u8]>, ImportId>,
    /// What each takes and gives.
    types: Vec<[Ty; 2]>,
    /// The types that have been found to be data.
    data: FxHashSet<Ty>,
}

pub(super) fn text(name: &[u8]) -> String {
    format!("{:.200}", String::from_utf8_lossy(name))
}

impl Imports {
    /// A part of `ty` that cannot be copied to or from Rust.
    pub fn not_data(&mut self, types: &Types, ty: Ty) -> Option<Ty> {
        let mut work = vec![ty];
        while let Some(ty) = work.pop() {
            match types.head(ty) {
                _ if !self.data.insert(ty) => {}
                Head::Int | Head::Float | Head::Str => {}
                Head::Tuple(parts) | Head::Sum(parts) => work.extend(&**parts),
                Head::Array(element) => work.push(*element),
                _ => return Some(ty),
            }
        }
        None
    }

    pub fn declare(&mut self, name: &Arc<[u8]>, types: [Ty; 2]) -> Result<(), Violation> {
        if self.ids.insert(name.clone(), ImportId(self.types.len() as u32)).is_some() {
            return Err(Violation::ImportedTwice { name: text(name) });
        }
        self.types.push(types);
        Ok(())
    }

    fn id(&self, name: &Operand) -> Result<ImportId, Violation> {
        let Atom::Str(name) = &name.atom else { return Err(Violation::ImportName) };
        self.ids.get(name).copied().ok_or_else(|| Violation::NotImported { name: text(name) })
    }

    /// The types of the import that an operand names.
    pub fn get(&self, name: &Operand) -> Result<[Ty; 2], Violation> {
        Ok(self.types[self.id(name)?.0 as usize])
    }
}

impl Verified {
    /// The import that the first operand of a `call_import` names.
    pub(crate) fn import_named(&self, name: &Operand) -> ImportId {
        self.0.imports.id(name).expect("the verifier found it")
    }

    /// Each import's name, and what it takes and gives.
    #[cfg(feature = "embed")]
    pub(crate) fn imports(&self) -> impl Iterator<Item = (&[u8], Ty, Ty)> {
        let declared = self.module().imports.iter().zip(&self.0.imports.types);
        declared.map(|(import, &[param, result])| (&*import.name, param, result))
    }

    #[cfg(feature = "embed")]
    pub(crate) fn result(&self) -> Ty {
        self.0.result
    }
}
