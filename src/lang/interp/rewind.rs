//! A stack that can go back to how it was, for handlers.

use std::ops::Deref;

/// Marking it copies nothing. An item is copied only when it is popped from under the newest mark.
pub(crate) struct Stack<T> {
    items: Vec<T>,
    marks: Vec<Mark<T>>,
}

struct Mark<T> {
    /// How many of the items that were there still are.
    kept: usize,
    /// The others, from the top down.
    popped: Vec<T>,
}

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<T> From<Vec<T>> for Stack<T> {
    fn from(items: Vec<T>) -> Self {
        Stack { items, marks: Vec::new() }
    }
}

impl<T> Deref for Stack<T> {
    type Target = [T];
    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T: Clone> Stack<T> {
    /// `None` means that the system has no memory left.
    #[inline]
    pub fn push(&mut self, item: T) -> Option<()> {
        super::push(&mut self.items, item)
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.save(self.items.len().saturating_sub(1));
        self.items.pop()
    }

    #[inline]
    pub fn truncate(&mut self, length: usize) {
        self.save(length);
        self.items.truncate(length);
    }

    #[inline]
    fn save(&mut self, length: usize) {
        if let Some(mark) = self.marks.last_mut().filter(|mark| length < mark.kept) {
            mark.popped.extend(self.items[length..mark.kept].iter().rev().cloned());
            mark.kept = length;
        }
    }

    pub fn mark(&mut self) {
        self.marks.push(Mark { kept: self.items.len(), popped: Vec::new() });
    }

    /// Forgets the newest mark. The one before takes over what it would have saved.
    pub fn unmark(&mut self) {
        if let (Some(mut inner), Some(outer)) = (self.marks.pop(), self.marks.last_mut())
            && let Some(more) = outer.kept.checked_sub(inner.kept)
        {
            outer.popped.extend(inner.popped.drain(inner.popped.len() - more..));
            outer.kept = inner.kept;
        }
    }

    /// Goes back to how it was at the newest mark, which stays.
    pub fn rewind(&mut self) {
        let Some(mark) = self.marks.last_mut() else { return };
        self.items.truncate(mark.kept);
        self.items.extend(mark.popped.drain(..).rev());
        mark.kept = self.items.len();
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.items) + size_of_val(&*self.marks)
    }
}
