//! Lists of handles: short ones, and a binder for each item of one of any length.

use super::Marks;
use crate::kernel::*;
use crate::types::*;

impl<'s, H: Handle, A: Ty> Many<'s, H, HList![A]> {
    /// A list of one.
    pub fn one(item: H::At<'s, A>) -> Self {
        Many::none().prepend::<A>(item)
    }
}

impl<'s, H: Handle, A: Ty, B: Ty> Many<'s, H, HList![A, B]> {
    /// A list of two.
    pub fn two(first: H::At<'s, A>, second: H::At<'s, B>) -> Self {
        Many::none().prepend::<B>(second).prepend::<A>(first)
    }
}

impl<'s, L: Ty> Many<'s, Marks, L> {
    /// The marks, in order.
    pub fn marks(&self) -> std::vec::IntoIter<u32> {
        self.clone().collect(|_, mark| mark).into_iter()
    }
}

/// What goes under a binder of the scope `'s`: it is given an `H` of type `A`, and makes an `R`.
pub type Beneath<'a, 's, S, H, A, R> = Box<
    dyn for<'i> FnOnce(&Under<'i, 's, <S as Sort>::Language>, <H as Handle>::At<'i, A>) -> Term<'i, S, R>
        + 'a,
>;
type Item<'x> = Hidden<'x, 'I'>;

impl<'s, From: Handle, L: Ty> Many<'s, From, L> {
    /// Plain data from each item, in order.
    pub fn collect<R>(
        self,
        mut each: impl for<'x> FnMut(Index<L, Item<'x>>, From::At<'s, Item<'x>>) -> R,
    ) -> Vec<R> {
        let mut all = Vec::with_capacity(self.len());
        self.each::<Blank>(|index, item| all.push(each(index, item)));
        all
    }
    /// Binds each item by `around`, as `let x = item in ..` does, the first outermost. `body` goes
    /// innermost, and sees all that they bind.
    pub fn bind_each<To: Handle, S: Sort, R: Ty>(
        self,
        b: &Scope<'s, S::Language>,
        around: impl for<'i, 'x, 'r> Fn(
            &Under<'i, 's, S::Language>,
            From::At<'i, Item<'x>>,
            Beneath<'r, 'i, S, To, Item<'x>, R>,
        ) -> Term<'i, S, R>,
        body: impl for<'i> FnOnce(&Under<'i, 's, S::Language>, Many<'i, To, L>) -> Term<'i, S, R>,
    ) -> Term<'s, S, R> {
        bind_from::<From, To, S, L, R>(b, self, &around, Box::new(body))
    }
}

/// Induction on the row. `body` is boxed, or each step would be at a new closure type.
fn bind_from<'i, 's: 'i, From: Handle, To: Handle, S: Sort, L: Ty, R: Ty>(
    b: &Scope<'i, S::Language>,
    items: Many<'i, From, L>,
    around: &impl for<'j, 'x, 'r> Fn(
        &Under<'j, 's, S::Language>,
        From::At<'j, Item<'x>>,
        Beneath<'r, 'j, S, To, Item<'x>, R>,
    ) -> Term<'j, S, R>,
    body: Box<dyn for<'j> FnOnce(&Under<'j, 'i, S::Language>, Many<'j, To, L>) -> Term<'j, S, R> + '_>,
) -> Term<'i, S, R> {
    items.matching(|shape, items| match shape {
        Err(is) => body(&b.inside(), Many::none().cast(is.sym())),
        Ok(is) => {
            let (item, rest) = items.cast(is).split();
            let rest: Beneath<S, To, _, R> = Box::new(move |b, x| {
                // A list is covariant, whatever its kind.
                let x = Many::<To, HNil>::none().prepend(x);
                deep(|| {
                    bind_from::<From, To, S, _, R>(
                        b,
                        rest,
                        around,
                        Box::new(move |b, xs| {
                            deep(|| body(&b.inside(), xs.prepend(Many::split(x).0).cast(is.sym())))
                        }),
                    )
                })
            });
            around(&b.inside(), item, rest)
        }
    })
}

/// The kind of handle that holds nothing.
enum Blank {}
impl Stored for Blank {
    type Handle<'s, T: Ty> = ();
    type As<T: Ty> = ();
    fn store<'s, T: Ty>((): Self::Handle<'s, T>) -> InScope<'s, Self::As<T>> {}
    fn load<'s, T: Ty>((): InScope<'s, Self::As<T>>) -> Self::Handle<'s, T> {}
}
