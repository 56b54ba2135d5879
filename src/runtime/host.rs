//! A running program's output, arguments, imports and files.

use super::port::{Done, HostFunction, ImportId, Port};
use super::system::System;
use super::{Exception, Failure, Options, Scalar, float, scalar};
use crate::Op;
use std::io::{BufWriter, Write};

/// The world outside a program.
pub(crate) struct Host<'a> {
    pub options: Options,
    out: BufWriter<Box<dyn Write + 'a>>,
    /// Whether anything has been written since the last flush.
    is_written: bool,
    /// One for each import of the module, or none at all.
    imports: Vec<HostFunction<'a>>,
    system: System,
    pub exception: Exception,
}

impl<'a> Host<'a> {
    pub fn new(options: &Options, out: &'a mut dyn Write) -> Self {
        Host::with_imports(options, Box::new(out), Vec::new())
    }

    pub fn with_imports(options: &Options, out: Box<dyn Write + 'a>, imports: Vec<HostFunction<'a>>) -> Self {
        Host {
            options: options.clone(),
            out: BufWriter::new(out),
            is_written: false,
            imports,
            system: System::new(),
            exception: Exception::default(),
        }
    }

    pub fn has_imports(&self) -> bool {
        !self.imports.is_empty()
    }

    /// Calls an import on the value that the port holds.
    #[inline]
    pub fn call(&mut self, import: ImportId, port: &mut dyn Port) -> Done {
        // The import may print too.
        self.hand_over(Ok(()))?;
        self.imports[import.0 as usize](port)
    }

    /// As [`Host::finish`], for each time that Rust gets control: it does nothing if nothing was written.
    #[inline]
    pub fn hand_over<T>(&mut self, result: Result<T, Failure>) -> Result<T, Failure> {
        if self.is_written { self.finish(result) } else { result }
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
            (Op::System, [Scalar::Str(request), Scalar::Int(number), Scalar::Str(text)]) => {
                return Some(self.system(request, *number, text));
            }
            _ if let Some(result) = self.exception.apply(op, args, self.options.max_heap) => {
                return Some(result);
            }
            _ => return scalar::eval(op, args, self.options.max_heap),
        };
        self.is_written = true;
        Some(written.map(|()| Scalar::Unit).map_err(Failure::Output))
    }

    #[inline(never)]
    fn system(&mut self, request: &[u8], number: i64, text: &[u8]) -> Result<Scalar<'static>, Failure> {
        if System::may_wait(request, number) {
            self.out.flush()?;
        }
        self.is_written = true;
        Ok(Scalar::Str(self.system.reply(&self.options.grants, request, number, text).into()))
    }

    pub fn out_of_memory(&self) -> Failure {
        Failure::OutOfMemory { limit: self.options.max_heap }
    }

    /// Flushes the output and the files, whatever the result. The program's own failure comes first.
    #[cold]
    pub fn finish<T>(&mut self, result: Result<T, Failure>) -> Result<T, Failure> {
        self.is_written = false;
        match (result, self.out.flush().and(self.system.flush())) {
            (Ok(_) | Err(Failure::Exit(_)), Err(error)) => Err(Failure::Output(error)),
            (result, _) => result,
        }
    }
}
