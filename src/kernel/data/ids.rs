//! The indices into a program's arenas.

use std::{marker::PhantomData, ops};

macro_rules! ids {
    ($($(#[$doc:meta])* $id:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $id(pub(crate) u32);

        impl $id {
            pub(crate) fn new(index: usize) -> Self {
                $id(index as u32)
            }
            /// Its place in its arena. It indexes a `Vec` as it is.
            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
        impl<T> ops::Index<$id> for Vec<T> {
            type Output = T;
            fn index(&self, id: $id) -> &T {
                &self[id.index()]
            }
        }
        impl<T> ops::IndexMut<$id> for Vec<T> {
            fn index_mut(&mut self, id: $id) -> &mut T {
                &mut self[id.index()]
            }
        }
    )*};
}
ids! {
    /// A variable for a value, a label or a type. It is greater than every outer variable that is
    /// used under its binder, top-level code aside.
    VarId;
    /// A type. Equal types of one program have one id.
    TypeId;
    /// A term or a premise of a tree language. Several places in a program may share one.
    NodeId;
    /// A statement of a block language, or the body that starts with it.
    StmtId;
    /// A constant.
    LiteralId;
    /// A value of a user's own type.
    DatumId;
}

impl ops::Add<u32> for StmtId {
    type Output = StmtId;
    fn add(self, later: u32) -> StmtId {
        StmtId(self.0 + later)
    }
}

/// Some items of type `T`, which [`Store::slice`](super::Store::slice) gives.
#[derive(Clone, Copy, Debug)]
pub struct List<T> {
    pub(super) start: u32,
    pub(super) len: u32,
    item: PhantomData<T>,
}

impl<T> List<T> {
    pub(crate) const EMPTY: Self = List::new(0, 0);

    pub(in crate::kernel) const fn new(start: u32, len: u32) -> Self {
        List { start, len, item: PhantomData }
    }
    /// The number of items.
    pub fn len(self) -> usize {
        self.len as usize
    }
    /// Whether there are none.
    pub fn is_empty(self) -> bool {
        self.len == 0
    }
    pub(in crate::kernel) fn range(self) -> ops::Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }
    pub(in crate::kernel) fn split_at(self, count: usize) -> (Self, Self) {
        let count = count as u32;
        (List::new(self.start, count), List::new(self.start + count, self.len - count))
    }
}
