//! Structural comparison, from the heap alone and without recursion.

use crate::native::word::{self, Kind, MARK, Word};
use crate::runtime::Failure;
use std::cmp::Ordering;

/// What `compare_partial` gives on meeting a NaN.
const UNORDERED: i64 = 2;

/// Two runs of fields that are still to be compared.
pub(super) type Pending = (&'static [Word], &'static [Word]);

/// A value, as far as comparing goes.
enum View {
    /// A number or a constructor's index, and the payload's fields.
    Indexed(i64, &'static [Word]),
    Float(f64),
    Str(&'static [u8]),
    /// A tuple, a cell or an array.
    Words(&'static [Word]),
    Floats(&'static [Word]),
    Function,
}

impl View {
    /// # Safety
    /// `value` must be a value, and the view must be dropped before anything is allocated.
    #[inline(always)]
    unsafe fn of(value: Word) -> View {
        if word::is_int(value) {
            return View::Indexed(word::to_int(value), &[]);
        }
        // SAFETY: what is neither an integer nor a float points to an object.
        unsafe {
            if let Some(x) = word::to_float(value) {
                return View::Float(x);
            }
            let header = *word::object(value);
            match value & MARK as Word != 0 {
                true if Kind::Closure.is(header) => View::Function,
                true => View::Indexed(word::tag(header).into(), word::fields(value)),
                _ if Kind::Str.is(header) => View::Str(word::bytes(value)),
                _ if Kind::Floats.is(header) => View::Floats(word::fields(value)),
                // The environment of a closure that has none is `()`.
                _ if Kind::Closure.is(header) && word::length(header) == 0 => View::Indexed(0, &[]),
                _ => View::Words(word::fields(value)),
            }
        }
    }

    /// Orders values of different kinds, which only packages that hide different types can hold.
    fn rank(&self) -> (u8, usize) {
        match self {
            View::Indexed(..) | View::Function => (0, 0),
            View::Float(_) => (1, 0),
            View::Str(_) => (2, 0),
            View::Words(fields) => (3, 2 * fields.len()),
            View::Floats(fields) => (3, 2 * fields.len() + 1),
        }
    }
}

fn floats(x: f64, y: f64, total: bool) -> i64 {
    match x.partial_cmp(&y) {
        Some(order) => order as i64,
        None if total => y.is_nan().cmp(&x.is_nan()) as i64,
        None => UNORDERED,
    }
}

/// Cyclic values can need unbounded `work`, which counts against `limit`.
///
/// # Safety
/// `a` and `b` must be values.
#[inline]
pub(super) unsafe fn compare(
    (mut a, mut b): (Word, Word),
    total: bool,
    work: &mut Vec<Pending>,
    limit: usize,
) -> Result<i64, Failure> {
    work.clear();
    let mut rest: Pending = (&[], &[]);
    loop {
        let mut parts: Pending = (&[], &[]);
        // SAFETY: both are values, or fields of values, and nothing is allocated here.
        let order = match unsafe { (View::of(a), View::of(b)) } {
            (View::Indexed(i, x), View::Indexed(j, y)) => {
                parts = (x, y);
                i.cmp(&j).then(x.len().cmp(&y.len())) as i64
            }
            (View::Words(x), View::Words(y)) => {
                parts = (x, y);
                x.len().cmp(&y.len()) as i64
            }
            (View::Float(x), View::Float(y)) => floats(x, y, total),
            (View::Str(x), View::Str(y)) => x.cmp(y) as i64,
            (View::Floats(x), View::Floats(y)) if x.len() == y.len() => {
                let mut orders =
                    x.iter().zip(y).map(|(&x, &y)| floats(f64::from_bits(x), f64::from_bits(y), total));
                orders.find(|&order| order != 0).unwrap_or(0)
            }
            (View::Function, _) | (_, View::Function) => return Err(Failure::CompareFunction),
            (x, y) => x.rank().cmp(&y.rank()) as i64,
        };
        if order != Ordering::Equal as i64 {
            return Ok(order);
        }
        if !parts.0.is_empty() {
            if !rest.0.is_empty() {
                if size_of_val(&work[..]) > limit {
                    return Err(Failure::OutOfMemory { limit });
                }
                work.push(rest);
            }
            rest = parts;
        } else if rest.0.is_empty() {
            let Some(outer) = work.pop() else { return Ok(0) };
            rest = outer;
        }
        (a, b, rest) = (rest.0[0], rest.1[0], (&rest.0[1..], &rest.1[1..]));
    }
}
