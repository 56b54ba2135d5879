//! Constant objects. They never move, and point only to one another.

use super::word::{self, Kind, Word};

const CHUNK: usize = 1024;

/// No chunk grows past its first capacity, so addresses stay good.
#[derive(Default)]
pub(super) struct Statics(Vec<Vec<Word>>);

impl Statics {
    /// Stores an object, header first, and gives its address.
    pub fn add(&mut self, words: &[Word]) -> Word {
        if self.0.last().is_none_or(|chunk| chunk.capacity() - chunk.len() < words.len()) {
            self.0.push(Vec::with_capacity(CHUNK.max(words.len())));
        }
        let last = self.0.len() - 1;
        let chunk = &mut self.0[last];
        let address = chunk.as_ptr().wrapping_add(chunk.len()) as Word;
        chunk.extend_from_slice(words);
        address
    }

    pub fn float(&mut self, x: f64) -> Word {
        word::small_float(x).unwrap_or_else(|| self.add(&[word::header(Kind::Float, 0, 1), x.to_bits()]))
    }

    pub fn string(&mut self, bytes: &[u8]) -> Word {
        let pack =
            |part: &[u8]| Word::from_ne_bytes(std::array::from_fn(|i| part.get(i).copied().unwrap_or(0)));
        let header = word::header(Kind::Str, 0, bytes.len());
        self.add(&std::iter::once(header).chain(bytes.chunks(8).map(pack)).collect::<Vec<_>>())
    }
}
