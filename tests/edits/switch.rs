//! For run.py, which builds all its edits at once: says which of them is in force.

use std::sync::LazyLock;

pub fn is_on(edit: usize) -> bool {
    static ON: LazyLock<Option<usize>> = LazyLock::new(|| std::env::var("EDIT").ok()?.parse().ok());
    *ON == Some(edit)
}
