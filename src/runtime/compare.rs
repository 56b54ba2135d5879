//! Structural comparison, without recursion.

use super::val::{Body, Val};
use super::{Failure, Machine};
use std::cmp::Ordering;

/// What `compare_partial` gives on meeting a NaN.
const UNORDERED: i64 = 2;

impl<F> Val<F> {
    /// Decides the order before any part is looked at. Kinds differ only where two packages hide
    /// different types.
    fn rank(&self) -> Result<(u8, i64), Failure> {
        Ok(match self {
            Val::Int(n) => (0, *n),
            Val::Unit => (0, 0),
            Val::Tag(index) => (0, (*index).into()),
            Val::Float(_) => (1, 0),
            Val::Object(object) => match &object.0 {
                Body::Inj(index, _) => (0, (*index).into()),
                Body::Str(_) => (2, 0),
                Body::Tuple(fields) => (3, fields.len() as i64),
                Body::Ref(_) => (3, 1),
                Body::Array(elements) => (3, elements.borrow().len() as i64),
                Body::Fun(..) | Body::Binding(_) | Body::Dropped => return Err(Failure::CompareFunction),
            },
        })
    }

    fn parts(&self) -> usize {
        match self.body() {
            Some(Body::Inj(..) | Body::Ref(_)) => 1,
            Some(Body::Tuple(fields)) => fields.len(),
            Some(Body::Array(elements)) => elements.borrow().len(),
            _ => 0,
        }
    }

    fn part(&self, index: usize) -> Self {
        match self.body() {
            Some(Body::Inj(_, payload)) => payload.clone(),
            Some(Body::Ref(cell)) => cell.borrow().clone(),
            Some(Body::Array(elements)) => elements.borrow()[index].clone(),
            _ => self.fields()[index].clone(),
        }
    }
}

impl<F> Machine<'_, F> {
    /// Each pair of parts is a step, so that the limits hold on cyclic values too.
    pub(super) fn compare(&mut self, a: &Val<F>, b: &Val<F>, total: bool) -> Result<i64, Failure> {
        let (mut a, mut b) = (a.clone(), b.clone());
        let mut work = Vec::new();
        loop {
            let order = match (&a, &b, a.body(), b.body()) {
                (Val::Float(x), Val::Float(y), ..) => match x.partial_cmp(y) {
                    Some(order) => order,
                    None if total => y.is_nan().cmp(&x.is_nan()),
                    None => return Ok(UNORDERED),
                },
                (.., Some(Body::Str(x)), Some(Body::Str(y))) => x.cmp(y),
                _ => a.rank()?.cmp(&b.rank()?).then(a.parts().cmp(&b.parts())),
            };
            if order != Ordering::Equal {
                return Ok(order as i64);
            }
            // A total order need not look into an object to find it equal to itself.
            let is_shared = matches!((a.body(), b.body()), (Some(x), Some(y)) if total && std::ptr::eq(x, y));
            if a.parts() > 0 && !is_shared {
                work.push((a, b, 0));
            }
            let Some((left, right, index)) = work.pop() else { return Ok(0) };
            (a, b) = (left.part(index), right.part(index));
            if index + 1 < left.parts() {
                work.push((left, right, index + 1));
            }
            self.step(size_of_val(&*work))?;
        }
    }
}
