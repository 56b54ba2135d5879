//! The standard library's source, and an index by which a definition is read only when it is used.
//!
//! # Adding a module
//!
//! Write `prelude/name.ml` in ordinary OCaml, and list it in [`MODULES`].
//!
//! - A definition starts in the first column with `let`, `external`, `type`, `exception`, `module` or
//!   `include`. Its other lines are indented, or start with `and` or `end`. A `let` defines plain names.
//! - It may use the earlier names of its own file, those of `Stdlib`, and any qualified name that does
//!   not lead back to it. There is no `open` in the first column, and `include` takes a module's name.
//! - A definition is parsed and checked when it is first named, and a functor's body at each
//!   application. Only the `let`s that the program reaches are compiled and run, inside nested modules
//!   and functors too. So to run something at the end, call `at_exit` from a `let` that is reached.
//! - A name that starts with `_` is a helper, which users cannot see.
//! - A `private` type is abstract to users, and open to the whole library. Users cannot compare its
//!   values unless [`comparison`] allows it. A type that a signature hides compares as it is built.
//! - `external` names a row of the table of primitives, such as `"string_get"`, or a
//!   [`Builtin`](super::builtin::Builtin). `"%inspect"` shows any value as OCaml lays it out, for
//!   `Hashtbl.hash` and `Printexc`: see `_view` in `stdlib.ml`.
//! - `==` at a type makes all its values larger, so do not use it as a short cut.
//! - Input, files and the clock go through `camlinternalChannel.ml`, which `Stdlib` includes.
//! - A format is the record `format6` of `stdlib.ml`, which `camlinternalFormat.ml` builds and explains.
//!
//! The compiler itself uses what the first part of `stdlib.ml` defines, and `camlinternalFormat.ml`.

use super::typed::Needs;

/// The index of `Stdlib` in [`MODULES`].
pub(super) const STDLIB: usize = 0;

/// Each module's name and source.
pub(super) const MODULES: &[(&str, &str)] = &[
    ("Stdlib", include_str!("prelude/stdlib.ml")),
    ("Arg", include_str!("prelude/arg.ml")),
    ("Array", include_str!("prelude/array.ml")),
    ("ArrayLabels", include_str!("prelude/arrayLabels.ml")),
    ("Atomic", include_str!("prelude/atomic.ml")),
    ("Bool", include_str!("prelude/bool.ml")),
    ("Buffer", include_str!("prelude/buffer.ml")),
    ("Bytes", include_str!("prelude/bytes.ml")),
    ("BytesLabels", include_str!("prelude/bytesLabels.ml")),
    ("CamlinternalBoxes", include_str!("prelude/camlinternalBoxes.ml")),
    ("CamlinternalChannel", include_str!("prelude/camlinternalChannel.ml")),
    ("CamlinternalFormat", include_str!("prelude/camlinternalFormat.ml")),
    ("CamlinternalHash", include_str!("prelude/camlinternalHash.ml")),
    ("Char", include_str!("prelude/char.ml")),
    ("Complex", include_str!("prelude/complex.ml")),
    ("Digest", include_str!("prelude/digest.ml")),
    ("Either", include_str!("prelude/either.ml")),
    ("Filename", include_str!("prelude/filename.ml")),
    ("Float", include_str!("prelude/float.ml")),
    ("Format", include_str!("prelude/format.ml")),
    ("Fun", include_str!("prelude/fun.ml")),
    ("Gc", include_str!("prelude/gc.ml")),
    ("Hashtbl", include_str!("prelude/hashtbl.ml")),
    ("Int", include_str!("prelude/int.ml")),
    ("Int32", include_str!("prelude/int32.ml")),
    ("Int64", include_str!("prelude/int64.ml")),
    ("Lazy", include_str!("prelude/lazy.ml")),
    ("Lexing", include_str!("prelude/lexing.ml")),
    ("List", include_str!("prelude/list.ml")),
    ("ListLabels", include_str!("prelude/listLabels.ml")),
    ("Map", include_str!("prelude/map.ml")),
    ("MoreLabels", include_str!("prelude/moreLabels.ml")),
    ("Nativeint", include_str!("prelude/nativeint.ml")),
    ("Option", include_str!("prelude/option.ml")),
    ("Printexc", include_str!("prelude/printexc.ml")),
    ("Printf", include_str!("prelude/printf.ml")),
    ("Queue", include_str!("prelude/queue.ml")),
    ("Random", include_str!("prelude/random.ml")),
    ("Result", include_str!("prelude/result.ml")),
    ("Scanf", include_str!("prelude/scanf.ml")),
    ("Seq", include_str!("prelude/seq.ml")),
    ("Set", include_str!("prelude/set.ml")),
    ("Stack", include_str!("prelude/stack.ml")),
    ("StdLabels", include_str!("prelude/stdLabels.ml")),
    ("Stream", include_str!("prelude/stream.ml")),
    ("String", include_str!("prelude/string.ml")),
    ("StringLabels", include_str!("prelude/stringLabels.ml")),
    ("Sys", include_str!("prelude/sys.ml")),
    ("Uchar", include_str!("prelude/uchar.ml")),
    ("Unit", include_str!("prelude/unit.ml")),
];

/// The modules of OCaml's own library. One that is not in [`MODULES`] is refused, and not called unbound.
pub(super) const OCAML_MODULES: &str = "Bigarray Callback CamlinternalFormatBasics CamlinternalLazy \
    CamlinternalMod CamlinternalOO Condition Dynlink Ephemeron Event Genlex LargeFile Marshal Mutex Obj Oo \
    Parsing Semaphore Str Thread Unix UnixLabels Weak";

/// The same for the values and types of `Stdlib`.
pub(super) const OCAML_NAMES: &str =
    "input_value output_value __LOC_OF__ __LINE_OF__ __POS_OF__ __FUNCTION__ extension_constructor";

/// The comparisons that give OCaml's answers on the representation of a `private` type.
pub(super) fn comparison(path: &str, name: &str) -> Needs {
    match (path, name) {
        ("", "int32" | "int64" | "nativeint")
        | ("Atomic." | "Hashtbl." | "Queue." | "Stack." | "Uchar.", "t") => {
            Needs::EQUALITY.with(Needs::ORDER)
        }
        ("", "bytes" | "in_channel" | "out_channel") | ("Random.", "_state") => Needs::EQUALITY,
        _ => Needs::default(),
    }
}

/// A module's text, cut into its definitions.
pub(super) fn definitions(text: &'static str) -> Vec<&'static str> {
    let (mut starts, mut offset) = (Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        let word = match line.as_bytes() {
            [b'l', ..] => "let ",
            [b'e', _, b't', ..] => "external ",
            [b'e', ..] => "exception ",
            [b't', ..] => "type ",
            [b'm', ..] => "module ",
            _ => "include ",
        };
        if line.starts_with(word) {
            starts.push(offset);
        }
        offset += line.len();
    }
    starts.push(text.len());
    starts.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect()
}

/// The names of a definition, if it starts with one of `keywords`.
pub(super) fn names(definition: &'static str, keywords: &[&str]) -> impl Iterator<Item = &'static str> {
    let first = keywords.iter().find_map(|word| definition.strip_prefix(word));
    let later = first.into_iter().flat_map(|rest| rest.split('\n').skip(1));
    let heads = first.into_iter().chain(later.filter_map(|line| line.strip_prefix("and ")));
    heads.filter_map(|head| head.strip_prefix("( ").unwrap_or(head).split_ascii_whitespace().next())
}
