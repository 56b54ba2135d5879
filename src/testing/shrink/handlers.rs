//! Keeps an edit from leaving half a `try`, which the verifier would refuse whatever the pass did.

use crate::Op;
use crate::kernel::data::{Kind, NodeId, Store};

/// Whether each `catch` and `uncatch` is in an `if0 catch () then uncatch e else (uncatch e; e)`.
pub(super) fn are_whole(store: &Store) -> bool {
    let premises = |node, name| match store.kind(node) {
        Kind::Rule(rule, premises) if rule.name == name => store.slice(premises),
        _ => &[],
    };
    let is_op = |node: NodeId, op| matches!(store.kind(node), Kind::Prim(it, _) if it == op);
    let is_use = |node, op| premises(node, "prim").first().is_some_and(|&first| is_op(first, op));
    let is_try = |node| match *premises(node, "if0") {
        [test, body, handler] if let [first, _] = *premises(handler, "sequence") => {
            is_use(test, Op::Catch) && is_use(body, Op::Uncatch) && is_use(first, Op::Uncatch)
        }
        _ => false,
    };
    let (mut found, mut expected) = (0, 0);
    for node in store.walk(store.root()) {
        found += usize::from(is_op(node, Op::Catch) || is_op(node, Op::Uncatch));
        expected += 3 * usize::from(is_try(node));
    }
    found == expected
}
