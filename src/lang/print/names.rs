//! Choosing names that read back, and that clash with no other.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::front::lexer::{continues_name, starts_name};
use crate::front::sf::is_keyword;

/// `hint` as a name of `.sf`, or `default` if there is no letter in it.
pub(crate) fn legal(hint: Option<&str>, default: &str) -> String {
    let hint = hint.unwrap_or_default().trim_start_matches(|c| !starts_name(c));
    let name: String = hint.chars().map(|c| if continues_name(c) { c } else { '_' }).collect();
    match &*name {
        "" | "_" => default.to_owned(),
        word if is_keyword(word) => name + "_",
        _ => name,
    }
}

/// Numbers names apart, in constant time for each.
#[derive(Default)]
pub(crate) struct Suffixes(FxHashMap<String, usize>);

impl Suffixes {
    /// `base`, or else `base` with a number, such that `is_free` holds.
    pub(crate) fn pick(&mut self, base: &str, mut is_free: impl FnMut(&str) -> bool) -> Rc<str> {
        /// The low numbers are tried every time, so that they are used again once out of scope.
        const REUSED: usize = 8;
        let joint = if base.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        let numbered = |n| if n == 0 { base.to_owned() } else { format!("{base}{joint}{n}") };
        if let Some(name) = (0..REUSED).map(numbered).find(|name| is_free(name)) {
            return name.into();
        }
        let next = self.0.entry(base.to_owned()).or_insert(REUSED);
        loop {
            let name = numbered(*next);
            *next += 1;
            if is_free(&name) {
                return name.into();
            }
        }
    }
}
