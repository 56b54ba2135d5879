//! How values look in registers and in memory.
//!
//! | Low bits | The word |
//! |---|---|
//! | `..1` | An integer, `()`, or the index of a constructor with no payload |
//! | `.10` | A float of ordinary size, rotated |
//! | `000` | The address of a tuple, string, cell, array or boxed float |
//! | `100` | The address of a constructor or a closure, plus [`MARK`] |
//!
//! A constructor or a closure is laid out as its tuple, so `case` and `ldenv` only take the mark
//! off. The mark is how `compare` tells the two views of one object apart.
//!
//! An object is a header and then its fields. The header's high half is the length, as an integer
//! word. Its low half is `tag << 3 | kind`, where the tag is a summand's or a code's index. A string's
//! last word is padded with zeros.

pub(super) type Word = u64;

pub(super) const UNIT: Word = 1;
pub(super) const MARK: i32 = 4;
/// The offsets from an object of its first field, and of the length in its header.
pub(super) const FIELDS: i32 = 8;
pub(super) const LENGTH: i32 = if cfg!(target_endian = "little") { 4 } else { 0 };
/// The offset of the tag and kind.
pub(super) const TAG: i32 = 4 - LENGTH;
pub(super) const MAX_LENGTH: usize = (1 << 31) - 1;

/// The header of every empty array.
static EMPTY_ARRAY: Word = header(Kind::Array, 0, 0);

/// What an object holds. Zero is left for the collector's forwarding addresses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A tuple, or a constructor that is laid out as its tuple.
    Tuple = 1,
    /// A constructor whose one field is its payload.
    Wrapper,
    Closure,
    /// An array, or a cell, which is an array of one.
    Array,
    /// An array or a cell of bare floats.
    Floats,
    Float,
    Str,
}

impl Kind {
    pub fn is(self, header: Word) -> bool {
        header & 7 == self as Word
    }
}

pub(super) const fn header(kind: Kind, tag: u32, length: usize) -> Word {
    int(length as i64) << 32 | (tag as Word) << 3 | kind as Word
}

pub(super) fn tag(header: Word) -> u32 {
    header as u32 >> 3
}

pub(super) fn length(header: Word) -> usize {
    (header >> 33) as usize
}

/// Whether the fields are words, which the collector follows.
pub(super) fn holds_words(header: Word) -> bool {
    header & 7 <= Kind::Array as Word
}

/// The words of an object, with its header.
pub(super) fn size(header: Word) -> usize {
    1 + if Kind::Str.is(header) { length(header).div_ceil(8) } else { length(header) }
}

pub(super) const fn int(n: i64) -> Word {
    (n << 1 | 1) as Word
}

pub(super) fn to_int(word: Word) -> i64 {
    word as i64 >> 1
}

pub(super) fn is_int(word: Word) -> bool {
    word & 1 == 1
}

pub(super) fn is_pointer(word: Word) -> bool {
    word & 3 == 0
}

/// The header's address, given a pointer with or without the mark.
pub(super) fn object(pointer: Word) -> *mut Word {
    (pointer & !7) as *mut Word
}

pub(super) fn empty_array() -> Word {
    &raw const EMPTY_ARRAY as Word
}

/// Adding this to a float's bits and rotating left by [`FLOAT_TURN`] leaves `00` at the bottom for
/// magnitudes from 2^-127 to 2^129, and for zero, the infinities and NaN.
pub(super) const FLOAT_BIAS: Word = 1 << 59;
pub(super) const FLOAT_TURN: u32 = 4;
/// What to subtract from a float's word after rotating it back: the bias and the tag.
pub(super) const FLOAT_UNBIAS: Word = FLOAT_BIAS + 2u64.rotate_right(FLOAT_TURN);

/// The word for a float, unless it needs a box.
pub(super) fn small_float(x: f64) -> Option<Word> {
    let turned = x.to_bits().wrapping_add(FLOAT_BIAS).rotate_left(FLOAT_TURN);
    (turned & 3 == 0).then_some(turned | 2)
}

/// The float that a word is or points to, if any.
///
/// # Safety
/// A pointer must be to a live object.
pub(super) unsafe fn to_float(word: Word) -> Option<f64> {
    if word & 3 == 2 {
        return Some(f64::from_bits(word.rotate_right(FLOAT_TURN).wrapping_sub(FLOAT_UNBIAS)));
    }
    // SAFETY: the object is live, and a boxed float has one field.
    unsafe { (is_pointer(word) && Kind::Float.is(*object(word))).then(|| *object(word).add(1).cast()) }
}

/// A constructor's index, and its payload.
///
/// # Safety
/// `word` must be a live value of a sum type.
pub(super) unsafe fn case(word: Word) -> (u32, Word) {
    if is_int(word) {
        return (to_int(word) as u32, UNIT);
    }
    let object = object(word);
    // SAFETY: it is a constructor, and a wrapper has one field.
    unsafe { (tag(*object), if Kind::Wrapper.is(*object) { *object.add(1) } else { object as Word }) }
}

/// The bytes of a string.
///
/// # Safety
/// `word` must point to a string that neither moves nor dies during `'a`.
pub(super) unsafe fn bytes<'a>(word: Word) -> &'a [u8] {
    // SAFETY: the header counts the bytes that follow it.
    unsafe { std::slice::from_raw_parts(object(word).add(1).cast(), length(*object(word))) }
}

/// The fields of any object but a string.
///
/// # Safety
/// `word` must point to such an object, which neither changes nor dies during `'a`.
pub(super) unsafe fn fields<'a>(word: Word) -> &'a [Word] {
    // SAFETY: the header counts the words that follow it.
    unsafe { std::slice::from_raw_parts(object(word).add(1), length(*object(word))) }
}
