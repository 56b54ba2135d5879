//! Persistent environments: Myers's random-access stack, with a range of keys on each skip.

use super::val::{Body, Object, Val};
use std::rc::Rc;

/// Values by variable number. Cloning and binding take constant time. Lookup takes logarithmic
/// time when the numbers mostly rise, or mostly fall, from outer binders to inner ones.
pub(crate) struct Env<F>(pub(super) Option<Rc<Object<F>>>);

pub(super) struct Binding<F> {
    key: u32,
    pub value: Val<F>,
    pub next: Env<F>,
    pub skip: Env<F>,
    /// The number of bindings from this one up to `skip`, and their least and greatest keys.
    span: u32,
    low: u32,
    high: u32,
}

impl<F> Env<F> {
    pub fn new() -> Self {
        Env(None)
    }

    #[inline]
    fn top(&self) -> Option<&Binding<F>> {
        if let Body::Binding(binding) = &self.0.as_ref()?.0 { Some(binding) } else { None }
    }

    /// Adds a binding, which hides any earlier one of `key`. Clones do not see it.
    pub fn bind(&mut self, key: u32, value: Val<F>) {
        let next = Env(self.0.take());
        let (skip, span, low, high) = match next.top().and_then(|a| Some((a, a.skip.top()?))) {
            Some((a, b)) if a.span == b.span => {
                (b.skip.clone(), 2 * a.span + 1, key.min(a.low).min(b.low), key.max(a.high).max(b.high))
            }
            _ => (next.clone(), 1, key, key),
        };
        self.0 = Some(Body::Binding(Binding { key, value, next, skip, span, low, high }).allocate());
    }

    /// A copy with one more binding.
    #[cfg(test)]
    pub fn with(&self, key: u32, value: Val<F>) -> Self {
        let mut env = self.clone();
        env.bind(key, value);
        env
    }

    #[inline]
    pub fn get(&self, key: u32) -> Option<&Val<F>> {
        let mut at = self.top()?;
        while at.key != key {
            at = if (at.low..=at.high).contains(&key) { at.next.top()? } else { at.skip.top()? };
        }
        Some(&at.value)
    }
}

impl<F> Clone for Env<F> {
    fn clone(&self) -> Self {
        Env(self.0.clone())
    }
}

impl<F> Default for Env<F> {
    fn default() -> Self {
        Env::new()
    }
}
