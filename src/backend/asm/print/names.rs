//! Distinct, readable names from hints that may repeat or hold any character.

use crate::backend::asm::parse::is_name_char;
use rustc_hash::{FxHashMap, FxHashSet};

/// The hint as a name that the lexer reads, or `default` if nothing is left of it.
pub(super) fn clean(hint: &str, default: &str) -> String {
    let name: String = hint.chars().map(|c| if is_name_char(c) { c } else { '_' }).collect();
    match name.chars().next() {
        Some('0'..='9') => format!("{default}{name}"),
        _ if !name.contains(char::is_alphanumeric) => default.into(),
        _ => name,
    }
}

/// A hint without any number that was added to it, so that reprinting does not pile numbers up.
pub(super) fn stem(hint: &str) -> Option<String> {
    let name = clean(hint, "_");
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    stem.contains(char::is_alphanumeric).then(|| stem.into())
}

/// `a` to `z`, and round again.
pub(super) fn letter(index: usize) -> String {
    char::from(b'a' + (index % 26) as u8).into()
}

/// A set of names in use.
#[derive(Default)]
pub(super) struct Names {
    used: FxHashSet<String>,
    /// The last number put on each base, which keeps the search for a free one short.
    last: FxHashMap<String, usize>,
}

impl Names {
    pub fn contains(&self, name: &str) -> bool {
        self.used.contains(name)
    }

    pub fn insert(&mut self, name: &str) {
        self.used.insert(name.into());
    }

    /// `base` if it is free, or else `base` with a number.
    pub fn fresh(&mut self, base: &str, reserved: impl Fn(&str) -> bool) -> String {
        let mut name = base.to_owned();
        if self.contains(&name) || reserved(&name) {
            // `r` with a number would be a register.
            let joint = if base.ends_with(|c: char| c.is_ascii_digit()) || base == "r" { "_" } else { "" };
            let last = self.last.entry(name.clone()).or_default();
            while self.used.contains(&name) || reserved(&name) {
                *last += 1;
                name = format!("{base}{joint}{last}");
            }
        }
        self.insert(&name);
        name
    }

    /// Frees a name that `fresh` made from `base`.
    pub fn release(&mut self, base: &str, name: &str) {
        self.used.remove(name);
        if let Some(last) = self.last.get_mut(base).filter(|_| name != base) {
            *last = last.saturating_sub(1);
        }
    }
}
