//! A run that keeps its heap and its result, to call the functions in it.

use super::{End, Image, Runtime};
use crate::backend::native::word::{self, UNIT, Word};
use crate::runtime::port::{Access, Done, Port};
use crate::runtime::{Failure, Host};
use std::sync::Arc;

pub(crate) struct Instance<'h>(Runtime<'h>);

impl<'h> Instance<'h> {
    pub(in crate::backend::native) fn new(image: &Arc<Image>, host: Host<'h>) -> Result<Self, Failure> {
        Runtime::new(image, host).map(Instance)
    }

    /// Runs the program itself.
    pub fn start(&mut self) -> Done {
        let done = self.0.main().map(|result| self.0.heap.result = result);
        self.0.host.hand_over(done)
    }

    /// Follows `path` from the program's result, with the arguments that `give` pushes.
    ///
    /// The program must have started. As with any [`Port`], the caller has checked the types: those
    /// on the path too.
    #[inline]
    pub fn call<R>(
        &mut self,
        path: &[Access],
        give: impl FnOnce(&mut dyn Port) -> Done,
        take: impl FnOnce(&mut dyn Port) -> Result<R, Failure>,
    ) -> Result<R, Failure> {
        self.0.heap.passing.clear();
        give(&mut self.0.heap)?;
        let done = self.follow(path);
        self.0.host.hand_over(done)?;
        take(&mut self.0.heap)
    }

    fn follow(&mut self, path: &[Access]) -> Done {
        let (mut value, mut used) = (self.0.heap.result, 0);
        for access in path {
            let arg = match *access {
                Access::Field(index) => {
                    // SAFETY: the path fits the result's type, so this is a tuple.
                    value = unsafe { word::fields(value) }[index];
                    continue;
                }
                Access::Force => UNIT,
                Access::Apply => {
                    used += 1;
                    std::mem::replace(&mut self.0.heap.passing[used - 1], UNIT)
                }
            };
            // SAFETY: for the same reason it is a closure, which takes such an argument.
            value = unsafe { self.apply(value, arg)? };
        }
        self.0.heap.passing.push(value);
        Ok(())
    }

    /// # Safety
    /// `closure` must be one whose code takes its environment, and then `arg` or nothing.
    #[inline(always)]
    unsafe fn apply(&mut self, closure: Word, arg: Word) -> Result<Word, Failure> {
        let env = word::object(closure);
        self.0.heap.context().saved[..2].copy_from_slice(&[env as Word, arg]);
        // SAFETY: a closure's tag is the index of the entry that takes words.
        match unsafe { self.0.enter(self.0.heap.image.codes[word::tag(*env) as usize]) }? {
            End::Returned(result) => Ok(result),
            End::Halted(_) => Err(Failure::halted()),
        }
    }
}
