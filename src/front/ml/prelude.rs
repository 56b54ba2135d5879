//! The standard library's source, and an index by which a definition is parsed only when used.
//!
//! In these files a definition starts in the first column, and its other lines are indented or
//! start with `and`. It may use earlier names of its own module, those of `Stdlib`, and qualified
//! names. A name that starts with `_` is a helper, and a `private` type is abstract, to users.

use rustc_hash::FxHashMap;

/// The index of `Stdlib` in [`MODULES`].
pub(super) const STDLIB: usize = 0;

/// Each module's name and source.
pub(super) const MODULES: &[(&str, &str)] = &[
    ("Stdlib", include_str!("prelude/stdlib.ml")),
    ("Array", include_str!("prelude/array.ml")),
    ("Bool", include_str!("prelude/bool.ml")),
    ("Buffer", include_str!("prelude/buffer.ml")),
    ("Bytes", include_str!("prelude/bytes.ml")),
    ("Char", include_str!("prelude/char.ml")),
    ("Either", include_str!("prelude/either.ml")),
    ("Float", include_str!("prelude/float.ml")),
    ("Fun", include_str!("prelude/fun.ml")),
    ("Int", include_str!("prelude/int.ml")),
    ("List", include_str!("prelude/list.ml")),
    ("Option", include_str!("prelude/option.ml")),
    ("Printf", include_str!("prelude/printf.ml")),
    ("Queue", include_str!("prelude/queue.ml")),
    ("Random", include_str!("prelude/random.ml")),
    ("Result", include_str!("prelude/result.ml")),
    ("Seq", include_str!("prelude/seq.ml")),
    ("Stack", include_str!("prelude/stack.ml")),
    ("String", include_str!("prelude/string.ml")),
    ("Sys", include_str!("prelude/sys.ml")),
];

/// A module, cut into its definitions.
#[derive(Default)]
pub(super) struct Index {
    /// The types and exceptions, which come before any value.
    pub types: &'static str,
    pub definitions: Vec<&'static str>,
    /// The definition of each value.
    pub values: FxHashMap<&'static str, usize>,
}

impl Index {
    pub fn new(text: &'static str) -> Index {
        let mut index = Index::default();
        let (mut starts, mut offset) = (Vec::new(), 0);
        for line in text.split_inclusive('\n') {
            let opening = ["let rec ", "let ", "external "].iter().find_map(|word| line.strip_prefix(word));
            if opening.is_some() {
                starts.push(offset);
            }
            if let Some(rest) = opening.or_else(|| line.strip_prefix("and ").filter(|_| !starts.is_empty())) {
                let name = rest.trim_start_matches("( ").split(' ').next().unwrap_or(rest);
                index.values.insert(name, starts.len() - 1);
            }
            offset += line.len();
        }
        starts.push(text.len());
        index.types = &text[..starts[0]];
        index.definitions = starts.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect();
        index
    }
}
