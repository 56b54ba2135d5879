//! Structural comparison, from the heap alone and without recursion.

use crate::backend::native::word::{self, Kind, MARK, Word};
use crate::runtime::Failure;
use std::cmp::Ordering;

/// What `compare_partial` gives on meeting a NaN.
const UNORDERED: i64 = 2;

/// Two runs of fields that are still to be compared.
pub(super) type Pending = (&'static [Word], &'static [Word]);

const NOTHING: Pending = (&[], &[]);

/// A value, as far as comparing goes.
enum View {
    /// A number or a constructor's index, and the payload's fields.
    Indexed(i64, &'static [Word]),
    Float(f64),
    Str,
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
                _ if Kind::Str.is(header) => View::Str,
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
            View::Str => (2, 0),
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

/// Orders two values as far as their tops go, and gives the fields that decide if those are equal.
///
/// # Safety
/// `a` and `b` must be values, and the fields must be dropped before anything is allocated.
#[inline(always)]
unsafe fn tops(a: Word, b: Word, total: bool) -> Result<(i64, Pending), Failure> {
    if word::is_int(a & b) {
        return Ok(((a as i64).cmp(&(b as i64)) as i64, NOTHING));
    }
    // SAFETY: the caller's promise, and the headers say what the objects are.
    unsafe {
        // Two strings, or two objects of one shape, are the usual case.
        if word::is_pointer(a | b) && (a ^ b) & MARK as Word == 0 {
            let (x, y) = (*word::object(a), *word::object(b));
            if x == y && word::holds_words(x) && !Kind::Closure.is(x) {
                // A total order need not look into an object to find it equal to itself.
                return Ok((0, if total && a == b { NOTHING } else { (word::fields(a), word::fields(b)) }));
            }
            if Kind::Str.is(x) && Kind::Str.is(y) {
                return Ok((strings(a, b) as i64, NOTHING));
            }
        }
        views(View::of(a), View::of(b), total)
    }
}

#[inline(always)]
fn views(a: View, b: View, total: bool) -> Result<(i64, Pending), Failure> {
    let order = match (a, b) {
        (View::Indexed(i, x), View::Indexed(j, y)) => {
            return Ok((i.cmp(&j).then(x.len().cmp(&y.len())) as i64, (x, y)));
        }
        (View::Words(x), View::Words(y)) => return Ok((x.len().cmp(&y.len()) as i64, (x, y))),
        (View::Float(x), View::Float(y)) => floats(x, y, total),
        (View::Floats(x), View::Floats(y)) if x.len() == y.len() => {
            let mut orders =
                x.iter().zip(y).map(|(&x, &y)| floats(f64::from_bits(x), f64::from_bits(y), total));
            orders.find(|&order| order != 0).unwrap_or(0)
        }
        (View::Function, _) | (_, View::Function) => return Err(Failure::CompareFunction),
        (x, y) => x.rank().cmp(&y.rank()) as i64,
    };
    Ok((order, NOTHING))
}

/// Goes a word at a time, which the padding with zeros allows.
///
/// # Safety
/// Both must be strings.
#[inline(always)]
unsafe fn strings(a: Word, b: Word) -> Ordering {
    // SAFETY: each has at least as many words as the shorter.
    unsafe {
        let [m, n] = [a, b].map(|string| word::length(*word::object(string)));
        let at = |string, index| Word::from_be(*word::object(string).add(1 + index));
        let differing = (0..m.min(n).div_ceil(8)).find(|&index| at(a, index) != at(b, index));
        differing.map_or(m.cmp(&n), |index| at(a, index).cmp(&at(b, index)))
    }
}

/// Cyclic values can need unbounded `work`, which counts against `limit`, or go on until `poll` fails.
///
/// # Safety
/// `a` and `b` must be values.
#[inline(always)]
pub(super) unsafe fn compare(
    (mut a, mut b): (Word, Word),
    total: bool,
    work: &mut Vec<Pending>,
    limit: usize,
    poll: impl Fn() -> Result<(), Failure>,
) -> Result<i64, Failure> {
    work.clear();
    let mut rest = NOTHING;
    loop {
        // SAFETY: both are values, or fields of values, and nothing is allocated here.
        let (order, parts) = unsafe { tops(a, b, total)? };
        if order != Ordering::Equal as i64 {
            return Ok(order);
        }
        if !parts.0.is_empty() {
            poll()?;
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
