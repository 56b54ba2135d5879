//! Printers for the kernel's types and programs. They read a finished program's data.

use crate::kernel::{store::Store, table::TypeId};

/// A type as text.
pub(crate) fn show_type(store: &Store, ty: TypeId) -> String {
    format!("{:?}", store.types.node(ty).tag)
}
