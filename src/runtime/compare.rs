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

    /// Whether both are one object, which a total order need not look into. A pair that holds code may
    /// be a converted closure, on which `compare` must fail.
    fn is_same_data(&self, other: &Self) -> bool {
        match (self.body(), other.body()) {
            (Some(Body::Tuple(pair)), _) if pair.len() == 2 && pair.iter().any(|it| it.rank().is_err()) => {
                false
            }
            (Some(a), Some(b)) => std::ptr::eq(a, b),
            _ => false,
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
            if a.parts() > 0 && !(total && a.is_same_data(&b)) {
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
