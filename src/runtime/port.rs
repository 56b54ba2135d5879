//! How values pass between Rust and a running program.

#![cfg_attr(not(feature = "embed"), allow(dead_code, reason = "only `embed` drives a port"))]

use super::val::{Body, Val, ill_typed};
use super::{Failure, Scalar};
use std::cell::RefCell;

pub(crate) type Done = Result<(), Failure>;

/// A stack of a program's values, through which they are copied in and out.
///
/// A port does not know types. Whoever drives one must have checked them against the verifier's,
/// and must leave values of the types due: the safety of native code rests on that.
pub trait Port {
    /// The integer must fit in 63 bits.
    fn push_int(&mut self, n: i64);
    fn push_float(&mut self, x: f64) -> Done;
    fn push_string(&mut self, bytes: &[u8]) -> Done;
    /// An array of floats, which a machine may hold in a form of its own.
    fn push_floats(&mut self, elements: &[f64]) -> Done;
    /// Replaces this many values with their tuple.
    fn make_tuple(&mut self, width: usize) -> Done;
    /// Replaces this many values, which are not floats, with their array.
    fn make_array(&mut self, length: usize) -> Done;
    /// Replaces the value that was just made with its injection.
    fn make_inj(&mut self, summand: Summand) -> Done;

    fn pop_int(&mut self) -> i64;
    fn pop_float(&mut self) -> f64;
    fn pop_string(&mut self) -> Vec<u8>;
    fn pop_floats(&mut self) -> Vec<f64>;
    /// Replaces a tuple with its fields, the first on top.
    fn open_tuple(&mut self, width: usize);
    /// Does the same for an array that is not of floats, and gives its length.
    fn open_array(&mut self) -> usize;
    /// Replaces an injection with its payload, and gives its index.
    fn open_inj(&mut self) -> u32;

    /// The most bytes that the copy of one value may take.
    fn limit(&self) -> usize;
}

/// What decides the form of an injection.
#[derive(Clone, Copy)]
pub struct Summand {
    pub index: u32,
    /// The number of summands.
    pub width: usize,
    pub is_tuple: bool,
}

/// An import's position among those that its module declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ImportId(pub u32);

/// A Rust function behind an import. It replaces its argument with its result.
pub(crate) type HostFunction<'h> = Box<dyn FnMut(&mut dyn Port) -> Done + 'h>;

/// A step on the way from a program's result to that of one of its functions.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Access {
    Field(usize),
    /// Calls a closure that takes nothing but its environment.
    Force,
    /// Calls a closure on the next argument.
    Apply,
}

/// An interpreter's port.
pub(crate) struct Passing<F> {
    pub values: Vec<Val<F>>,
    pub limit: usize,
}

impl<F> Passing<F> {
    pub fn pop(&mut self) -> Val<F> {
        self.values.pop().unwrap_or_else(|| ill_typed("a value"))
    }

    fn push(&mut self, value: Val<F>) -> Done {
        self.values.push(value);
        Ok(())
    }

    fn last(&mut self, count: usize) -> Vec<Val<F>> {
        self.values.split_off(self.values.len() - count)
    }
}

fn float<F>(value: &Val<F>) -> f64 {
    if let Val::Float(x) = value { *x } else { ill_typed("a float") }
}

fn array<F>(elements: Box<[Val<F>]>) -> Val<F> {
    Val::new(Body::Array(RefCell::new(elements)))
}

impl<F> Port for Passing<F> {
    fn push_int(&mut self, n: i64) {
        self.values.push(Val::Int(n));
    }
    fn push_float(&mut self, x: f64) -> Done {
        self.push(Val::Float(x))
    }
    fn push_string(&mut self, bytes: &[u8]) -> Done {
        self.push(Val::string(bytes))
    }
    fn push_floats(&mut self, elements: &[f64]) -> Done {
        self.push(array(elements.iter().copied().map(Val::Float).collect()))
    }
    fn make_tuple(&mut self, width: usize) -> Done {
        let fields = self.last(width);
        self.push(Val::tuple(fields))
    }
    fn make_array(&mut self, length: usize) -> Done {
        let elements = self.last(length);
        self.push(array(elements.into()))
    }
    fn make_inj(&mut self, summand: Summand) -> Done {
        let payload = self.pop();
        self.push(Val::inj(summand.index, payload))
    }

    fn pop_int(&mut self) -> i64 {
        self.pop().as_int()
    }
    fn pop_float(&mut self) -> f64 {
        float(&self.pop())
    }
    fn pop_string(&mut self) -> Vec<u8> {
        if let Scalar::Str(bytes) = self.pop().scalar() { bytes.into() } else { ill_typed("a string") }
    }
    fn pop_floats(&mut self) -> Vec<f64> {
        self.pop().elements().borrow().iter().map(float).collect()
    }
    fn open_tuple(&mut self, _: usize) {
        let tuple = self.pop();
        self.values.extend(tuple.fields().iter().rev().cloned());
    }
    fn open_array(&mut self) -> usize {
        let array = self.pop();
        let elements = array.elements().borrow();
        self.values.extend(elements.iter().rev().cloned());
        elements.len()
    }
    fn open_inj(&mut self) -> u32 {
        let (index, payload) = self.pop().case();
        self.values.push(payload);
        index
    }

    fn limit(&self) -> usize {
        self.limit
    }
}
