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
//! - A format is the record `format6` of `stdlib.ml`, which `camlinternalFormat.ml` builds and explains.
//!
//! The compiler itself uses what the first part of `stdlib.ml` defines, and `camlinternalFormat.ml`.

use super::typed::Needs;

/// The index of `Stdlib` in [`MODULES`].
pub(super) const STDLIB: usize = 0;

/// Each module's name and source.
pub(super) const MODULES: &[(&str, &str)] = &[
    ("Stdlib", include_str!("prelude/stdlib.ml")),
    ("Array", include_str!("prelude/array.ml")),
    ("Bool", include_str!("prelude/bool.ml")),
    ("Buffer", include_str!("prelude/buffer.ml")),
    ("Bytes", include_str!("prelude/bytes.ml")),
    ("CamlinternalFormat", include_str!("prelude/camlinternalFormat.ml")),
    ("Char", include_str!("prelude/char.ml")),
    ("Either", include_str!("prelude/either.ml")),
    ("Float", include_str!("prelude/float.ml")),
    ("Fun", include_str!("prelude/fun.ml")),
    ("Int", include_str!("prelude/int.ml")),
    ("Lazy", include_str!("prelude/lazy.ml")),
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

/// The modules of OCaml's own library. One that is not in [`MODULES`] is refused, and not called unbound.
pub(super) const OCAML_MODULES: &str = "Arg ArrayLabels Atomic Bigarray BytesLabels Callback \
    CamlinternalFormatBasics CamlinternalLazy CamlinternalMod CamlinternalOO Complex Condition Digest Dynlink \
    Ephemeron Event Filename Format Gc Genlex Hashtbl Int32 Int64 LargeFile Lexing ListLabels Map Marshal \
    MoreLabels Mutex Nativeint Obj Oo Parsing Printexc Scanf Semaphore Set StdLabels Str Stream StringLabels \
    Thread Uchar Unit Unix UnixLabels Weak";

/// The same for the values, types and constructors of `Stdlib`.
pub(super) const OCAML_NAMES: &str = "stdin read_line read_int read_int_opt read_float read_float_opt \
    input input_line input_char input_byte input_binary_int input_value really_input really_input_string \
    unsafe_really_input open_in open_in_bin open_in_gen open_out open_out_bin open_out_gen close_in \
    close_in_noerr close_out close_out_noerr in_channel_length out_channel_length seek_in seek_out pos_in \
    pos_out set_binary_mode_in set_binary_mode_out output_binary_int output_value expm1 log1p acosh asinh atanh \
    valid_float_lexem __LOC_OF__ __LINE_OF__ __POS_OF__ __FUNCTION__ in_channel open_flag floatarray \
    extension_constructor Open_rdonly Open_wronly Open_append Open_creat Open_trunc Open_excl Open_binary \
    Open_text Open_nonblock";

/// The comparisons that give OCaml's answers on the representation of a `private` type.
pub(super) fn comparison(path: &str, name: &str) -> Needs {
    match (path, name) {
        ("", "int32" | "int64" | "nativeint") => Needs::EQUALITY.with(Needs::ORDER),
        ("", "bytes") => Needs::EQUALITY,
        _ => Needs::default(),
    }
}

/// A module's text, cut into its definitions.
pub(super) fn definitions(text: &'static str) -> Vec<&'static str> {
    let (mut starts, mut offset) = (Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        if ["let ", "external ", "type ", "exception ", "module ", "include "]
            .iter()
            .any(|word| line.starts_with(word))
        {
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
    let heads = first.into_iter().flat_map(|rest| rest.split("\nand "));
    heads.filter_map(|head| head.trim_start_matches("( ").split_ascii_whitespace().next())
}
