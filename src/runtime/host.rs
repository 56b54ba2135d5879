//! A running program's output and arguments.

use super::{Exception, Failure, Options, Scalar, float, scalar};
use crate::Op;
use std::io::{BufWriter, Write};

/// The world outside a program.
pub(crate) struct Host<'a> {
    pub options: &'a Options,
    out: BufWriter<&'a mut dyn Write>,
    pub exception: Exception,
}

impl<'a> Host<'a> {
    pub fn new(options: &'a Options, out: &'a mut dyn Write) -> Self {
        Host { options, out: BufWriter::new(out), exception: Exception::default() }
    }

    /// Applies any operation whose operands are scalars, and gives `None` for those on cells and
    /// arrays and for `compare`, which depend on how a machine stores values.
    pub fn apply(&mut self, op: Op, args: &[Scalar]) -> Option<Result<Scalar<'static>, Failure>> {
        let written = match (op, args) {
            (Op::PrintInt, [Scalar::Int(n)]) => write!(self.out, "{n}"),
            (Op::PrintFloat, [Scalar::Float(x)]) => self.out.write_all(float::to_string(*x).as_bytes()),
            (Op::PrintString, [Scalar::Str(s)]) if self.options.flush_lines && s.contains(&b'\n') => {
                self.out.write_all(s).and_then(|()| self.out.flush())
            }
            (Op::PrintString, [Scalar::Str(s)]) => self.out.write_all(s),
            // Flushing first keeps the two streams in order on a terminal.
            (Op::PrintError, [Scalar::Str(s)]) => {
                self.out.flush().and_then(|()| std::io::stderr().write_all(s))
            }
            (Op::ArgCount, []) => return Some(Ok(Scalar::Int(self.options.args.len() as i64))),
            (Op::Arg, [Scalar::Int(i)]) => {
                let arg = usize::try_from(*i).ok().and_then(|i| self.options.args.get(i));
                return Some(arg.map(|arg| Scalar::Str(arg.clone().into())).ok_or(Failure::OutOfBounds));
            }
            _ if let Some(result) = self.exception.apply(op, args, self.options.max_heap) => {
                return Some(result);
            }
            _ => return scalar::eval(op, args, self.options.max_heap),
        };
        Some(written.map(|()| Scalar::Unit).map_err(Failure::Output))
    }

    pub fn out_of_memory(&self) -> Failure {
        Failure::OutOfMemory { limit: self.options.max_heap }
    }

    /// Flushes the output, whatever the result. The program's own failure comes first.
    pub fn finish<T>(&mut self, result: Result<T, Failure>) -> Result<T, Failure> {
        match (result, self.out.flush()) {
            (Ok(_) | Err(Failure::Exit(_)), Err(error)) => Err(Failure::Output(error)),
            (result, _) => result,
        }
    }
}
