//! Answers the requests of generated code.

use super::{Context, Runtime, Stop, compare};
use crate::Op;
use crate::backend::native::ir::Service;
use crate::backend::native::word::{self, Kind, MARK, Word};
use crate::runtime::{Failure, Position, Scalar, port::ImportId};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The most operands that a request has.
pub(super) const OPERANDS: usize = 3;

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Stop {
        Stop::Failed(failure)
    }
}

/// Answers a request with the result's bits, or sets `Context::stopped`.
///
/// # Safety
/// Only generated code may call it: at a safepoint, with `Context::hp` and `Context::sp` up to date,
/// and with the operands and the detail that its service takes.
type Handler = unsafe extern "C" fn(*mut Context, detail: u32) -> Word;

/// The address of a service's [`Handler`], and the detail to pass to it.
pub(in crate::backend::native) fn request(service: Service) -> (i64, u32) {
    // Each is a function of its own, so that a short answer costs no dispatch.
    macro_rules! handler {
        (|$runtime:pat_param, $detail:pat_param| $answer:expr) => {{
            unsafe extern "C" fn handle(context: *mut Context, $detail: u32) -> Word {
                // SAFETY: the caller's promise.
                unsafe { serve(context, |$runtime| Ok($answer?)) }
            }
            handle as Handler
        }};
    }
    let mut detail = 0;
    let handler = match service {
        Service::Prim { op, floats } => match op {
            Op::Compare => handler!(|runtime, _| runtime.compare(true)),
            Op::ComparePartial => handler!(|runtime, _| runtime.compare(false)),
            Op::Concat => handler!(|runtime, _| runtime.concat()),
            Op::StringSub => handler!(|runtime, _| runtime.substring()),
            Op::StringMake => handler!(|runtime, _| runtime.make_string()),
            Op::StringOfArray => handler!(|runtime, _| runtime.string_of_array()),
            _ => {
                detail = (op as u32) << 8 | u32::from(floats);
                handler!(|runtime, detail| runtime.scalar(Op::ALL[detail as usize >> 8], detail as u8))
            }
        },
        Service::MakeArray { may_flatten } => {
            detail = may_flatten.into();
            handler!(|runtime, detail| runtime.make_array(detail != 0))
        }
        Service::Import(import) => {
            detail = import.0;
            handler!(|runtime, detail| runtime.import(ImportId(detail)))
        }
        Service::Copy => handler!(|runtime, _| runtime.copy()),
        Service::Collect => handler!(|runtime, _| runtime.heap.collect(0, 0).map(|()| word::UNIT)),
        Service::DrainLog => handler!(|runtime, _| runtime.drain_log()),
        Service::DivisionByZero(position) => {
            detail = position.0;
            handler!(|runtime, detail| runtime.trap(Failure::DivisionByZero, detail))
        }
        Service::OutOfBounds(position) => {
            detail = position.0;
            handler!(|runtime, detail| runtime.trap(Failure::OutOfBounds, detail))
        }
        Service::Interrupted => handler!(|_, _| Err(Failure::Interrupted)),
        Service::Halt => handler!(|runtime, _| Err(Stop::Halted(runtime.operand(0)))),
    };
    (handler as usize as i64, detail)
}

/// # Safety
/// As for a [`Handler`].
#[inline(always)]
unsafe fn serve(context: *mut Context, answer: impl FnOnce(&mut Runtime) -> Result<Word, Stop>) -> Word {
    // SAFETY: `enter` set the pointer, and holds no reference while generated code runs.
    let runtime = unsafe { &mut *(*context).runtime.cast::<Runtime>() };
    let stop = match catch_unwind(AssertUnwindSafe(|| answer(runtime))) {
        Ok(Ok(word)) => return word,
        Ok(Err(stop)) => stop,
        Err(payload) => Stop::Panicked(payload),
    };
    (runtime.stop, runtime.heap.context().stopped) = (Some(stop), 1);
    word::UNIT
}

/// Each of these needs what a [`Handler`] does: a safepoint, and operands of the service's types.
impl Runtime<'_> {
    fn operand(&self, index: usize) -> Word {
        // SAFETY: the context always has room for `OPERANDS` operands.
        unsafe { *self.heap.operand(index.min(OPERANDS - 1)) }
    }

    fn trap(&mut self, failure: Failure, position: u32) -> Result<Word, Failure> {
        self.trap = Position(position);
        Err(failure)
    }

    #[inline]
    fn import(&mut self, import: ImportId) -> Result<Word, Failure> {
        if !self.host.has_imports() {
            return Err(Failure::missing_import(&self.heap.image.data.imports[import.0 as usize]));
        }
        self.heap.passing.push(self.operand(0));
        self.host.call(import, &mut self.heap)?;
        Ok(self.heap.pop())
    }

    fn drain_log(&mut self) -> Result<Word, Failure> {
        self.heap.drain_log();
        self.heap.sift();
        Ok(word::UNIT)
    }

    #[inline(always)]
    unsafe fn compare(&mut self, total: bool) -> Result<Word, Failure> {
        let (operands, limit) = ((self.operand(0), self.operand(1)), self.host.options.max_heap);
        let work = &mut self.comparisons;
        // SAFETY: both operands are values.
        let order = unsafe {
            match &self.host.options.interrupt {
                None => compare::compare(operands, total, work, limit, || Ok(())),
                Some(interrupt) => compare::compare(operands, total, work, limit, || interrupt.poll()),
            }
        };
        order.map(word::int)
    }

    /// An operand that is an index or a length.
    fn natural(&self, index: usize) -> Result<usize, Failure> {
        usize::try_from(word::to_int(self.operand(index))).map_err(|_| Failure::OutOfBounds)
    }

    /// Makes a string, which `fill` writes. It must read the operands afresh, as they may have moved.
    #[inline(always)]
    pub(super) unsafe fn string(
        &mut self,
        length: usize,
        roots: usize,
        fill: impl FnOnce(&Self, &mut [u8]),
    ) -> Result<Word, Failure> {
        // SAFETY: the new string has room for the bytes.
        unsafe {
            let string = self.heap.sized(Kind::Str, length, roots)?;
            fill(self, std::slice::from_raw_parts_mut(string.add(1).cast(), length));
            Ok(string as Word)
        }
    }

    #[inline]
    unsafe fn concat(&mut self) -> Result<Word, Failure> {
        // SAFETY: both operands are strings, and roots.
        unsafe {
            let [left, right] = [0, 1].map(|index| word::bytes(self.operand(index)).len());
            self.string(left + right, 2, |this, bytes| {
                bytes[..left].copy_from_slice(word::bytes(this.operand(0)));
                bytes[left..].copy_from_slice(word::bytes(this.operand(1)));
            })
        }
    }

    #[inline]
    unsafe fn substring(&mut self) -> Result<Word, Failure> {
        let (start, length) = (self.natural(1)?, self.natural(2)?);
        // SAFETY: the first operand is a string, and a root.
        unsafe {
            if start + length > word::bytes(self.operand(0)).len() {
                return Err(Failure::OutOfBounds);
            }
            self.string(length, 1, |this, bytes| {
                bytes.copy_from_slice(&word::bytes(this.operand(0))[start..][..length])
            })
        }
    }

    #[inline]
    unsafe fn make_string(&mut self) -> Result<Word, Failure> {
        let (length, byte) = (self.natural(0)?, word::to_int(self.operand(1)) as u8);
        // SAFETY: the caller's promise.
        unsafe { self.string(length, 0, |_, bytes| bytes.fill(byte)) }
    }

    #[inline]
    unsafe fn string_of_array(&mut self) -> Result<Word, Failure> {
        // SAFETY: the operand is an array of integers, and a root.
        unsafe {
            self.string(word::fields(self.operand(0)).len(), 1, |this, bytes| {
                let pairs = bytes.iter_mut().zip(word::fields(this.operand(0)));
                pairs.for_each(|(byte, &n)| *byte = word::to_int(n) as u8)
            })
        }
    }

    #[inline]
    unsafe fn copy(&mut self) -> Result<Word, Failure> {
        let header = self.operand(1);
        // SAFETY: the first operand is a root, and a tuple of the length that the header gives.
        unsafe {
            let copy = self.heap.allocate(header, 1)?;
            copy.add(1).copy_from(word::object(self.operand(0)).add(1), word::length(header));
            Ok(copy as Word + MARK as Word)
        }
    }

    #[inline]
    unsafe fn make_array(&mut self, may_flatten: bool) -> Result<Word, Failure> {
        let length = self.natural(1)?;
        if length == 0 {
            return Ok(word::empty_array());
        }
        // SAFETY: the element is read again after the allocation, which may move it.
        unsafe {
            let bare = word::to_float(self.operand(0)).filter(|_| may_flatten);
            let roots = usize::from(word::is_pointer(self.operand(0)));
            let array =
                self.heap.sized(if bare.is_some() { Kind::Floats } else { Kind::Array }, length, roots)?;
            std::slice::from_raw_parts_mut(array.add(1), length)
                .fill(bare.map_or(self.operand(0), f64::to_bits));
            Ok(array as Word)
        }
    }

    /// A primitive on integers, floats and strings, as the interpreters do it.
    #[inline]
    unsafe fn scalar(&mut self, op: Op, floats: u8) -> Result<Word, Failure> {
        let arity = op.arity();
        let operands: [_; OPERANDS] = std::array::from_fn(|index| match self.operand(index) {
            _ if index >= arity => Scalar::Unit,
            bits if floats >> index & 1 == 1 => Scalar::Float(f64::from_bits(bits)),
            word if word::is_int(word) => Scalar::Int(word::to_int(word)),
            // SAFETY: any other operand is a string, and the result does not borrow from it.
            word => Scalar::Str(unsafe { word::bytes(word) }.into()),
        });
        let result = self.host.apply(op, &operands[..arity]);
        Ok(match result.expect("lowering keeps the operations on cells and arrays")? {
            Scalar::Int(n) => word::int(n),
            Scalar::Bool(b) => word::int(b.into()),
            Scalar::Float(x) => x.to_bits(),
            Scalar::Unit => word::UNIT,
            // SAFETY: the caller's promise.
            Scalar::Str(text) => unsafe {
                self.string(text.len(), 0, |_, bytes| bytes.copy_from_slice(&text))?
            },
        })
    }
}
