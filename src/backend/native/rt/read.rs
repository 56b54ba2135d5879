//! Copies the program's result out of the heap.

use crate::backend::native::word::{self, Kind, Word};
use crate::runtime::{Memory, Shape, Value};

#[derive(Clone, Copy)]
enum Part {
    Word(Word),
    /// An element of an array of bare floats.
    Bare(f64),
}

/// Only [`read`] makes one, so each method gets a live value of the type that it reads.
struct Reader;

/// # Safety
/// `root` must be a live value of the shape's type.
pub(super) unsafe fn read(shape: &Shape, root: Word) -> Value {
    shape.read(&Reader, Part::Word(root))
}

impl Part {
    fn word(self) -> Word {
        if let Part::Word(word) = self { word } else { word::UNIT }
    }
}

impl Memory for Reader {
    type Word = Part;

    fn address(&self, part: &Part) -> Option<usize> {
        word::is_pointer(part.word()).then_some(part.word() as usize)
    }

    fn int(&self, part: &Part) -> i64 {
        word::to_int(part.word())
    }

    fn float(&self, part: &Part) -> f64 {
        match *part {
            Part::Bare(x) => x,
            // SAFETY: it is a live value.
            Part::Word(word) => unsafe { word::to_float(word) }.expect("its type is float"),
        }
    }

    fn string(&self, part: &Part) -> Vec<u8> {
        // SAFETY: it is a live string.
        unsafe { word::bytes(part.word()) }.to_vec()
    }

    fn field(&self, part: &Part, index: usize) -> Part {
        // SAFETY: it is a live object with fields.
        Part::Word(unsafe { word::fields(part.word()) }[index])
    }

    fn case(&self, part: &Part) -> (u32, Part) {
        // SAFETY: it is a live constructor.
        let (index, payload) = unsafe { word::case(part.word()) };
        (index, Part::Word(payload))
    }

    fn content(&self, part: &Part) -> Part {
        self.elements(part)[0]
    }

    fn elements(&self, part: &Part) -> Vec<Part> {
        // SAFETY: it is a live cell or array.
        let (header, fields) = unsafe { (*word::object(part.word()), word::fields(part.word())) };
        let element =
            |&bits| if Kind::Floats.is(header) { Part::Bare(f64::from_bits(bits)) } else { Part::Word(bits) };
        fields.iter().map(element).collect()
    }
}
