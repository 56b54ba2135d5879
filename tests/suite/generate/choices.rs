//! What a generator may use, and where its decisions come from.

/// A stream of decisions. Once it runs out each is 0, which should be the simplest.
pub struct Choices<'a>(std::slice::Iter<'a, u8>);

impl<'a> Choices<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Choices(bytes.iter())
    }

    pub fn is_spent(&self) -> bool {
        self.0.len() == 0
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.0.next().map_or(0, |&byte| usize::from(byte) % count)
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}

/// What a program may use besides integers, tuples, sums and functions.
#[derive(Clone, Copy)]
pub struct Features {
    pub floats: bool,
    pub strings: bool,
    pub polymorphism: bool,
    pub existentials: bool,
    pub recursive_types: bool,
    /// `let rec`: counted, mutual, polymorphic and structural.
    pub recursion: bool,
    /// Printing, and `arg_count`, which no optimiser can see through.
    pub effects: bool,
    /// `fail`, division by zero, and indices out of bounds.
    pub failures: bool,
    /// Cells and arrays.
    pub mutation: bool,
}

impl Features {
    pub const ALL: Features = Features {
        floats: true,
        strings: true,
        polymorphism: true,
        existentials: true,
        recursive_types: true,
        recursion: true,
        effects: true,
        failures: true,
        mutation: true,
    };
    /// Programs whose result does not depend on the order of evaluation.
    pub const PURE: Features = Features { effects: false, failures: false, mutation: false, ..Features::ALL };
}
