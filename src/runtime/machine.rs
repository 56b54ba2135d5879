//! What every interpreter runs on: the primitives over [`Val`], and the limits.

use super::port::Done;
use super::scalar::{self, natural};
use super::val::{self, Body, Object, ill_typed};
use super::{
    Failure, Handlers, Host, Interrupt, Located, Memory, Options, Outcome, Position, Scalar, Shape, Val,
};
use crate::Op;
use std::cell::RefCell;
use std::io::Write;
use std::rc::{Rc, Weak};

/// The steps between two looks at the interrupt.
const POLL: u64 = 256;

/// One run of an interpreter whose code is `F`.
pub(crate) struct Machine<'a, F> {
    pub host: Host<'a>,
    steps: u64,
    /// The count of steps at which to look at their limit, and at the interrupt.
    next_look: u64,
    /// The thread's count of live bytes at which this run is out of memory.
    ceiling: u64,
    /// Cells and arrays that were given an object. Every cycle passes through one.
    written: Vec<Weak<Object<F>>>,
}

impl<'a, F> Machine<'a, F> {
    pub fn new(host: Host<'a>) -> Self {
        Machine { host, steps: 0, next_look: 0, ceiling: 0, written: Vec::new() }
    }

    /// Starts to count steps. Of the thread's live bytes, `others` are not this machine's.
    pub fn begin(&mut self, others: u64) {
        (self.steps, self.next_look) = (0, 0);
        self.ceiling = others.saturating_add(self.host.options.max_heap as u64);
    }

    /// Runs `interpret`, flushes its output, and reads its result as `shape` says.
    pub fn run(
        options: &'a Options,
        out: &'a mut dyn Write,
        shape: &Shape,
        interpret: impl FnOnce(&mut Self) -> Result<Val<F>, Failure>,
    ) -> Result<Outcome, Located> {
        Machine::run_on(Host::new(options, out), shape, interpret)
    }

    pub fn run_on(
        host: Host<'a>,
        shape: &Shape,
        interpret: impl FnOnce(&mut Self) -> Result<Val<F>, Failure>,
    ) -> Result<Outcome, Located> {
        let (before, mut machine) = (val::allocated(), Machine::new(host));
        machine.begin(val::live());
        let result = interpret(&mut machine);
        let position = machine.host.exception.position;
        let result = machine.host.finish(result).map_err(|failure| Located::new(failure, position))?;
        let value = shape.read(&machine, result);
        Ok(Outcome {
            value,
            steps: machine.steps,
            allocated: val::allocated() - before,
            objects: None,
            stack_depth: None,
        })
    }

    /// Counts a step, and checks both limits. `stack` is the bytes that the interpreter holds
    /// outside values and environments.
    #[inline]
    pub fn step(&mut self, stack: usize) -> Result<(), Failure> {
        if self.steps == self.next_look {
            self.look()?;
        }
        self.steps += 1;
        self.reserve(stack)
    }

    #[cold]
    fn look(&mut self) -> Done {
        let limit = self.host.options.max_steps.unwrap_or(u64::MAX);
        if self.steps == limit {
            return Err(Failure::OutOfSteps { limit });
        }
        self.next_look = limit.min(self.steps + POLL);
        self.host.options.interrupt.as_ref().map_or(Ok(()), Interrupt::poll)
    }

    #[inline]
    fn reserve(&self, bytes: usize) -> Result<(), Failure> {
        let fits = val::live().saturating_add(bytes as u64) <= self.ceiling;
        if fits { Ok(()) } else { Err(self.host.out_of_memory()) }
    }

    pub fn out_of_memory(&self) -> Failure {
        self.host.out_of_memory()
    }

    /// Rewinds to the handler for a failure, or gives it back. `stack` is as for [`Machine::step`].
    pub fn unwind<H: Handlers>(
        &mut self,
        (failure, position): (Failure, Position),
        handlers: &mut H,
        stack: impl Fn(&H) -> usize,
    ) -> Result<(), Failure> {
        let (search, room) = (self.host.exception.note(&failure, position), self.host.options.max_heap / 64);
        let is_caught = search.unwind(handlers, |handlers| self.reserve(stack(handlers) + room).is_ok());
        if is_caught { Ok(()) } else { Err(failure) }
    }

    /// Applies any primitive but `catch` and `uncatch` to operands of its types.
    #[inline]
    pub fn apply(&mut self, op: Op, args: &[Val<F>]) -> Result<Val<F>, Failure> {
        if let [Val::Int(a), Val::Int(b)] = *args
            && let Some(result) = scalar::integers(op, a, b)
        {
            return result.map(Val::from);
        }
        self.apply_slowly(op, args)
    }

    fn apply_slowly(&mut self, op: Op, args: &[Val<F>]) -> Result<Val<F>, Failure> {
        let array = |elements: Vec<_>| Val::new(Body::Array(RefCell::new(elements.into())));
        Ok(match (op, args) {
            (Op::RefNew, [value]) => Val::new(Body::Ref(RefCell::new(value.clone()))),
            (Op::RefGet, [cell]) => cell.cell().borrow().clone(),
            (Op::RefSet, [cell, value]) => {
                cell.cell().replace(value.clone());
                self.wrote(cell, value)
            }
            (Op::RefSame, [a, b]) => Val::bool(a.address() == b.address()),
            (Op::ArrayEmpty, []) => array(Vec::new()),
            (Op::ArrayMake, [count, value]) => {
                let count = natural(count.as_int())?;
                self.reserve(count.saturating_mul(size_of::<Val<F>>()))?;
                let mut elements = Vec::new();
                elements.try_reserve_exact(count).map_err(|_| self.host.out_of_memory())?;
                elements.resize(count, value.clone());
                array(elements)
            }
            (Op::ArrayLength, [a]) => Val::Int(a.elements().borrow().len() as i64),
            (Op::ArrayGet, [a, i]) => {
                a.elements().borrow().get(natural(i.as_int())?).ok_or(Failure::OutOfBounds)?.clone()
            }
            (Op::ArraySet, [a, i, value]) => {
                let index = natural(i.as_int())?;
                *a.elements().borrow_mut().get_mut(index).ok_or(Failure::OutOfBounds)? = value.clone();
                self.wrote(a, value)
            }
            (Op::ArraySame, [a, b]) => Val::bool(
                a.address() == b.address() || [a, b].iter().all(|a| a.elements().borrow().is_empty()),
            ),
            (Op::StringOfArray, [a]) => {
                Val::string(a.elements().borrow().iter().map(|n| n.as_int() as u8).collect::<Vec<_>>())
            }
            (Op::CallImport, [name, _]) => return Err(Failure::missing_import(&self.string(name))),
            (Op::Compare | Op::ComparePartial, [a, b]) => Val::Int(self.compare(a, b, op == Op::Compare)?),
            _ => {
                let scalars = [0, 1, 2].map(|i| args.get(i).map_or(Scalar::Unit, Val::scalar));
                let result = self.host.apply(op, &scalars[..args.len()]);
                result.unwrap_or_else(|| ill_typed(op.name()))?.into()
            }
        })
    }

    fn wrote(&mut self, target: &Val<F>, value: &Val<F>) -> Val<F> {
        if let (Val::Object(target), Val::Object(_)) = (target, value)
            && Rc::weak_count(target) == 0
        {
            if self.written.len() == self.written.capacity() {
                self.written.retain(|object| object.strong_count() > 0);
                self.written.reserve(self.written.len());
            }
            self.written.push(Rc::downgrade(target));
        }
        Val::Unit
    }
}

/// Breaks the cycles, which counting alone would never free.
impl<F> Drop for Machine<'_, F> {
    fn drop(&mut self) {
        for object in self.written.iter().filter_map(Weak::upgrade) {
            match &object.0 {
                Body::Ref(cell) => drop(cell.replace(Val::Unit)),
                Body::Array(elements) => elements.borrow_mut().fill(Val::Unit),
                _ => {}
            }
        }
    }
}

impl<F> Memory for Machine<'_, F> {
    type Word = Val<F>;

    fn address(&self, word: &Val<F>) -> Option<usize> {
        word.address()
    }
    fn int(&self, word: &Val<F>) -> i64 {
        word.as_int()
    }
    fn float(&self, word: &Val<F>) -> f64 {
        if let Val::Float(x) = word { *x } else { ill_typed("a float") }
    }
    fn string(&self, word: &Val<F>) -> Vec<u8> {
        if let Some(Body::Str(bytes)) = word.body() { bytes.to_vec() } else { ill_typed("a string") }
    }
    fn field(&self, word: &Val<F>, index: usize) -> Val<F> {
        word.fields()[index].clone()
    }
    fn case(&self, word: &Val<F>) -> (u32, Val<F>) {
        word.case()
    }
    fn content(&self, word: &Val<F>) -> Val<F> {
        word.cell().borrow().clone()
    }
    fn elements(&self, word: &Val<F>) -> Vec<Val<F>> {
        word.elements().borrow().to_vec()
    }
}
