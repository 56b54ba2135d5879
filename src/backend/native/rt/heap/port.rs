//! Copies values between Rust and the heap. `Heap::passing` is the port's stack, and holds roots.
//!
//! Rust has control only at a safepoint or with no code under way, so any method may collect.

use super::Heap;
use crate::backend::native::word::{self, Kind, MARK, UNIT, Word};
use crate::runtime::port::{Done, Port, Summand};

impl Heap {
    #[inline]
    pub fn pop(&mut self) -> Word {
        self.passing.pop().expect("a value was pushed")
    }

    #[inline]
    fn push(&mut self, word: Word) -> Done {
        self.passing.push(word);
        Ok(())
    }

    /// Pushes an object that holds no words.
    fn push_bits<T: Copy>(&mut self, kind: Kind, items: &[T]) -> Done {
        // SAFETY: the length of such an object counts its items, which are written at once.
        let object = unsafe {
            let object = self.sized(kind, items.len(), 0)?;
            items.as_ptr().copy_to_nonoverlapping(object.add(1).cast(), items.len());
            object
        };
        self.push(object as Word)
    }

    /// Replaces the last values with an object of them.
    fn gather(&mut self, kind: Kind, length: usize) -> Done {
        let start = self.passing.len() - length;
        // SAFETY: the fields are read after the allocation, which may move them, and written at once.
        let object = unsafe {
            let object = self.sized(kind, length, 0)?;
            self.passing[start..].as_ptr().copy_to_nonoverlapping(object.add(1), length);
            object
        };
        self.passing.truncate(start);
        self.push(object as Word)
    }
}

impl Port for Heap {
    #[inline]
    fn push_int(&mut self, n: i64) {
        self.passing.push(word::int(n));
    }

    fn push_float(&mut self, x: f64) -> Done {
        match word::small_float(x) {
            Some(word) => self.push(word),
            None => self.push_bits(Kind::Float, &[x]),
        }
    }

    fn push_string(&mut self, bytes: &[u8]) -> Done {
        self.push_bits(Kind::Str, bytes)
    }

    fn push_floats(&mut self, elements: &[f64]) -> Done {
        if self.image.data.bare_floats && !elements.is_empty() {
            return self.push_bits(Kind::Floats, elements);
        }
        elements.iter().try_for_each(|&x| self.push_float(x))?;
        self.make_array(elements.len())
    }

    #[inline]
    fn make_tuple(&mut self, width: usize) -> Done {
        if width == 0 { self.push(UNIT) } else { self.gather(Kind::Tuple, width) }
    }

    fn make_array(&mut self, length: usize) -> Done {
        if length == 0 { self.push(word::empty_array()) } else { self.gather(Kind::Array, length) }
    }

    fn make_inj(&mut self, Summand { index, width, is_tuple }: Summand) -> Done {
        let is_flat = is_tuple && !self.image.data.wrapped.contains(&(width, index as usize));
        let kind = if is_flat { Kind::Tuple } else { Kind::Wrapper };
        if !is_flat {
            self.gather(kind, 1)?;
        }
        let value = self.pop();
        if value == UNIT {
            return self.push(word::int(index.into()));
        }
        let object = word::object(value);
        // SAFETY: it is the object that was just made, so nothing else sees its header change.
        unsafe { *object = word::header(kind, index, word::length(*object)) };
        self.push(value + MARK as Word)
    }

    #[inline]
    fn pop_int(&mut self) -> i64 {
        word::to_int(self.pop())
    }

    fn pop_float(&mut self) -> f64 {
        // SAFETY: it is a live value.
        unsafe { word::to_float(self.pop()) }.expect("its type is float")
    }

    fn pop_string(&mut self) -> Vec<u8> {
        // SAFETY: it is a live string.
        unsafe { word::bytes(self.pop()) }.to_vec()
    }

    fn pop_floats(&mut self) -> Vec<f64> {
        let array = self.pop();
        // SAFETY: it is a live array, of bare floats or of values.
        unsafe {
            let is_bare = Kind::Floats.is(*word::object(array));
            let float = |&bits| if is_bare { Some(f64::from_bits(bits)) } else { word::to_float(bits) };
            word::fields(array).iter().map(|bits| float(bits).expect("its type is float")).collect()
        }
    }

    #[inline]
    fn open_tuple(&mut self, width: usize) {
        // `()` is not an object.
        if width == 0 { _ = self.pop() } else { _ = self.open_array() }
    }

    fn open_array(&mut self) -> usize {
        // SAFETY: it is a live object whose fields are values.
        let fields = unsafe { word::fields(self.pop()) };
        self.passing.extend(fields.iter().rev());
        fields.len()
    }

    fn open_inj(&mut self) -> u32 {
        // SAFETY: it is a live value of a sum type.
        let (index, payload) = unsafe { word::case(self.pop()) };
        self.passing.push(payload);
        index
    }

    fn limit(&self) -> usize {
        self.limit
    }
}
