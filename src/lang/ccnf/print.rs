//! Prints the normal form in the notation of `.cbpv`, with `join j x = m in m'` and `jump j v`.

use crate::ccnf::{Ccnf, Config};
use crate::front::sf::cbpv::KEYWORDS;
use crate::kernel::data::{Kind, NodeId, Store, TypeId};
use crate::kernel::program::ProgramData;
use crate::lang::print::{Listing, Notation};
use crate::lang::sf;
use crate::{Program, types::Ty};
use std::{any, fmt};

pub(crate) fn listing(program: &ProgramData) -> Listing<'_> {
    sf::print::listing_with(program, Notation::General, &[KEYWORDS, &["join", "jump"]].concat())
}

impl<T: Ty> fmt::Display for Program<Ccnf, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        listing(&self.data).fmt(f)
    }
}

/// The type to show for a node of any language. A configuration's is without its join points.
pub(in crate::lang) fn shown_type(store: &Store, node: NodeId) -> TypeId {
    let node = store.node(node);
    match node.kind {
        Kind::Rule(rule, _) if (rule.sort)() == any::TypeId::of::<Config>() => {
            store.types.node(node.ty).second
        }
        _ => node.ty,
    }
}
