//! The way in for programs that were read at run time.
//!
//! A front end fills a [`Store`] with untyped nodes, and [`admit`] checks every rule and scope
//! before it gives out a program. So a front end is not trusted, and reports its own errors.
//!
//! - Types are made in `store.types` (see `table`). They are locally nameless: open a binder with
//!   `instantiate`, close one with `abstracted`, and give names with `hint_mut`.
//! - `new_var` and `new_ty_var` make variables, and `suggest_name` names them. Make a variable
//!   after every outer one that is used in its scope, as a recursive walk does. A type variable's
//!   `ty` is the variable as a type.
//! - The `.._node` methods in `tree::node` make terms and premises, and `store.node(n).ty` is the
//!   type of one. A rule is applied by `store.rule_node(sf::app::RULE, &[f, x])`, with a node for
//!   each premise. To look at one, match `rule.index` against `sf::app::INDEX` and so on, knowing
//!   its sort.
//! - Set `store.origin` to the source text that the next nodes come from.

use super::{program::ProgramData, store::Store, tree, *};
use std::sync::Arc;

pub(crate) fn admit<L: Grammar>(mut store: Store, root: u32) -> Result<AnyProgram<L>, LintError> {
    store.types.freeze();
    let data = ProgramData { ty: store.node(root).ty, store: Arc::new(store), root };
    tree::lint::<L>(&data)?;
    Ok(AnyProgram(Program::assume(data)))
}
