//! Answers the requests of generated code.

use super::{Context, Runtime, Stop, compare};
use crate::Op;
use crate::native::ir::Service;
use crate::native::word::{self, Kind, MARK, Word};
use crate::runtime::{Failure, Scalar};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The most operands that a request has.
pub(super) const OPERANDS: usize = 3;

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Stop {
        Stop::Failed(failure)
    }
}

/// Gives the result's bits, or sets `Context::stopped`.
///
/// # Safety
/// Only generated code may call it, with `Context::hp` and `Context::sp` up to date.
pub(in crate::native) unsafe extern "C" fn serve(context: *mut Context, request: u32) -> Word {
    // SAFETY: `run` set the pointer, and holds no reference while generated code runs.
    let runtime = unsafe { &mut *(*context).runtime.cast::<Runtime>() };
    let service = runtime.image.services[request as usize];
    // SAFETY: lowering gives each service operands of the right types, at a safepoint.
    let stop = match catch_unwind(AssertUnwindSafe(|| unsafe { runtime.answer(service) })) {
        Ok(Ok(word)) => return word,
        Ok(Err(stop)) => stop,
        Err(payload) => Stop::Panicked(payload),
    };
    (runtime.stop, runtime.heap.context().stopped) = (Some(stop), 1);
    word::UNIT
}

/// Each of these needs what [`serve`] does: a safepoint, and operands of the service's types.
impl Runtime<'_> {
    fn operand(&self, index: usize) -> Word {
        // SAFETY: the context always has room for `OPERANDS` operands.
        unsafe { *self.heap.operand(index.min(OPERANDS - 1)) }
    }

    #[inline]
    unsafe fn answer(&mut self, service: Service) -> Result<Word, Stop> {
        let (a, b) = (self.operand(0), self.operand(1));
        // SAFETY: the caller's promise.
        Ok(unsafe {
            match service {
                Service::Prim { op: op @ (Op::Compare | Op::ComparePartial), .. } => {
                    let limit = self.host.options.max_heap;
                    word::int(compare::compare((a, b), op == Op::Compare, &mut self.comparisons, limit)?)
                }
                Service::Prim { op: Op::SEq, .. } => word::int((word::bytes(a) == word::bytes(b)).into()),
                Service::Prim { op: Op::Concat, .. } => self.concat()?,
                Service::Prim { op: Op::StringOfArray, .. } => {
                    let low_bytes: Vec<_> = word::fields(a).iter().map(|&n| word::to_int(n) as u8).collect();
                    self.string(&low_bytes)?
                }
                Service::Prim { op, floats } => self.scalar(op, floats)?,
                Service::MakeArray { may_flatten } => self.make_array(may_flatten)?,
                Service::Copy => {
                    let copy = self.heap.allocate(b, 1)?;
                    copy.add(1).copy_from(word::object(self.operand(0)).add(1), word::length(b));
                    copy as Word + MARK as Word
                }
                Service::Collect => self.heap.collect(0, 0).map(|()| word::UNIT)?,
                Service::DrainLog => {
                    self.heap.drain_log();
                    self.heap.sift();
                    word::UNIT
                }
                Service::DivisionByZero => Err(Failure::DivisionByZero)?,
                Service::OutOfBounds => Err(Failure::OutOfBounds)?,
                Service::Halt => Err(Stop::Halted(a))?,
            }
        })
    }

    /// Allocates an object whose length the program chose. The first `roots` operands survive.
    unsafe fn allocate(&mut self, kind: Kind, length: usize, roots: usize) -> Result<*mut Word, Failure> {
        if length > word::MAX_LENGTH {
            return Err(self.heap.exhausted());
        }
        // SAFETY: the caller's promise.
        unsafe { self.heap.allocate(word::header(kind, 0, length), roots) }
    }

    /// `bytes` must not be in the heap.
    unsafe fn string(&mut self, bytes: &[u8]) -> Result<Word, Failure> {
        // SAFETY: the new string has room for the bytes.
        unsafe {
            let string = self.allocate(Kind::Str, bytes.len(), 0)?;
            string.add(1).cast::<u8>().copy_from(bytes.as_ptr(), bytes.len());
            Ok(string as Word)
        }
    }

    unsafe fn concat(&mut self) -> Result<Word, Failure> {
        // SAFETY: the operands are read again after the allocation, which may move them.
        unsafe {
            let [left, right] = [0, 1].map(|index| word::bytes(self.operand(index)).len());
            let string = self.allocate(Kind::Str, left + right, 2)?;
            let bytes = string.add(1).cast::<u8>();
            bytes.copy_from(word::bytes(self.operand(0)).as_ptr(), left);
            bytes.add(left).copy_from(word::bytes(self.operand(1)).as_ptr(), right);
            Ok(string as Word)
        }
    }

    unsafe fn make_array(&mut self, may_flatten: bool) -> Result<Word, Failure> {
        let length = usize::try_from(word::to_int(self.operand(1))).map_err(|_| Failure::OutOfBounds)?;
        if length == 0 {
            return Ok(word::empty_array());
        }
        // SAFETY: the element is read again after the allocation, which may move it.
        unsafe {
            let bare = word::to_float(self.operand(0)).filter(|_| may_flatten);
            let roots = usize::from(word::is_pointer(self.operand(0)));
            let array =
                self.allocate(if bare.is_some() { Kind::Floats } else { Kind::Array }, length, roots)?;
            std::slice::from_raw_parts_mut(array.add(1), length)
                .fill(bare.map_or(self.operand(0), f64::to_bits));
            Ok(array as Word)
        }
    }

    /// A primitive on integers, floats and strings, as the interpreters do it.
    unsafe fn scalar(&mut self, op: Op, floats: u8) -> Result<Word, Failure> {
        let operands: [_; OPERANDS] = std::array::from_fn(|index| match self.operand(index) {
            _ if index >= op.arity() => Scalar::Unit,
            bits if floats >> index & 1 == 1 => Scalar::Float(f64::from_bits(bits)),
            word if word::is_int(word) => Scalar::Int(word::to_int(word)),
            // SAFETY: any other operand is a string, and the result does not borrow from it.
            word => Scalar::Str(unsafe { word::bytes(word) }.into()),
        });
        let result = self.host.apply(op, &operands[..op.arity()]);
        Ok(match result.expect("lowering keeps the operations on cells and arrays")? {
            Scalar::Int(n) => word::int(n),
            Scalar::Bool(b) => word::int(b.into()),
            Scalar::Float(x) => x.to_bits(),
            Scalar::Unit => word::UNIT,
            // SAFETY: the caller's promise.
            Scalar::Str(bytes) => unsafe { self.string(&bytes)? },
        })
    }
}
