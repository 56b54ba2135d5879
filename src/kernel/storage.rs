//! Handles kept for later: at a type that is forgotten, several together, or beside a user's data.

use super::{data::*, handle::*, scope::*, *};
use crate::types::*;
use std::{any::Any, marker::PhantomData, rc::Rc};

/// A kind of handle whose data says what its type is. That type is in scope wherever the handle is.
pub trait Typed: Shared + Sealed {}

/// A handle of kind `H`, at some type.
pub struct AnyOf<'s, H>(pub(super) Raw, Marker<'s, H>);
always_copy!(AnyOf<'s, H>);

impl<'s, H: Typed> AnyOf<'s, H> {
    pub(super) fn assume(data: impl Compact) -> Self {
        AnyOf(data.raw(), PhantomData)
    }
    /// Forgets a handle's type.
    pub fn new<X: Member<'s, H>>(handle: X) -> Self {
        AnyOf(H::raw::<X::Ty>(handle.weaken(), KEY), PhantomData)
    }
    /// The handle, with a name for its type.
    pub fn open<'x, N>(self, _: Name<'s, 'x, N>) -> H::At<'s, Hidden<'x, 'T', N>> {
        H::wrap::<Hidden<'x, 'T', N>>(self.0, KEY)
    }
    /// Gives the handle to a closure that is generic in its type.
    pub fn with<R>(self, with: impl for<'x> FnOnce(H::At<'s, Hidden<'x, 'T'>>) -> R) -> R {
        with(H::wrap::<Hidden<'T'>>(self.0, KEY))
    }
}

/// What a [`Packed`] holds.
pub trait Hides {
    /// Its parts, at its own type `T` and up to three hidden types.
    type Parts<T: Ty, A: Ty, B: Ty, C: Ty>: Storable;
}

handles! {
    /// An existential package: the parts that `P` lists, at `T` and at some other types.
    Packed<P>(Raw);
}
always_copy!(Packed<'s, P, T>);

impl<'s, P: Hides, T: Ty> Packed<'s, P, T> {
    /// Hides three types.
    pub fn new<A: Ty, B: Ty, C: Ty>(parts: InScope<'s, P::Parts<T, A, B, C>>) -> Self {
        Packed::assume(Raw::store::<P::Parts<T, A, B, C>>(parts))
    }
    /// Gives the parts to a closure that is generic in the hidden types.
    pub fn with<R>(
        self,
        with: impl for<'x> FnOnce(
            InScope<'s, P::Parts<T, Hidden<'x, 'A'>, Hidden<'x, 'B'>, Hidden<'x, 'C'>>>,
        ) -> R,
    ) -> R {
        with(self.0.load::<P::Parts<T, Hidden<'A'>, Hidden<'B'>, Hidden<'C'>>>())
    }
}

handles! {
    /// The [`Storable`] `T`, of any width, kept with the program being built. It takes one word.
    Kept<>(Word) shared;
    /// A value of your own, kept with the program being built. It takes one word.
    Own<>(Word) shared;
}

impl<'s, X: Storable> Kept<'s, X> {
    /// Keeps it.
    pub fn new<L>(b: &Scope<'s, L>, it: X::In<'s>) -> Self {
        let mut words = Words::new();
        X::write(it, &mut words, KEY);
        Kept::assume(b.state().keep(&words))
    }
    /// What was kept.
    pub fn get<L>(self, b: &Scope<'s, L>) -> X::In<'s> {
        let words = b.state().kept(self.0);
        X::read(&mut &words[..], KEY)
    }
}

impl env::State {
    fn keep(&mut self, words: &[u32]) -> Word {
        let at = Word(self.kept.len() as u32);
        self.kept.push(words.len() as u32);
        self.kept.extend_from_slice(words);
        at
    }
    /// A copy, since reading it may run a caller's code.
    fn kept(&self, Word(at): Word) -> Words {
        Words::from_slice(&self.kept[at as usize + 1..][..self.kept[at as usize] as usize])
    }
}

impl<'s, V: 'static> Own<'s, V> {
    /// Keeps a value, until the program is finished.
    pub fn new<L>(b: &Scope<'s, L>, value: V) -> Self {
        let all = &mut b.state().owned;
        all.push(Rc::new(value));
        Own::assume(Word(all.len() as u32 - 1))
    }
    /// The value.
    pub fn get<L>(self, b: &Scope<'s, L>) -> Rc<V> {
        let value: Rc<dyn Any> = b.state().owned[self.0.0 as usize].clone();
        value.downcast().unwrap_or_else(|_| ill_formed())
    }
    /// The one value of this type that the program being built has. It starts as the default.
    pub fn only<L>(b: &Scope<'s, L>) -> Rc<V>
    where
        V: Default,
    {
        let known = b.state().singles.iter().find(|it| it.is::<V>()).cloned();
        known.and_then(|it| it.downcast().ok()).unwrap_or_else(|| {
            let value = Rc::new(V::default());
            b.state().singles.push(value.clone());
            value
        })
    }
}

/// The handle of kind `H` and type `T`, as a [`Storable`].
pub struct One<H, T>(Invariant<(H, T)>);

/// Each is `[parameters] the type, the same in 's, its width, how it is written, how it is read`.
macro_rules! storable {
    ($([$($p:tt)*] $ty:ty, $in:ty, $width:expr, |$it:pat_param, $out:pat_param| $write:expr, |$from:pat_param| $read:expr
        $(, |$words:ident, $store:ident| $variable:expr)?;)*
    ) => {$(
        impl<$($p)*> IsStorable for $ty {}
        impl<$($p)*> Storable for $ty {
            type In<'s> = $in;
            const WIDTH: usize = $width;
            fn write($it: Self::In<'_>, $out: &mut Words, _: Key) {
                $write
            }
            fn read<'s>($from: &mut &[u32], _: Key) -> Self::In<'s> {
                $read
            }
            $(fn variable($words: &[u32], $store: &Store, _: Key) -> Option<VarId> {
                $variable
            })?
        }
    )*};
}
pub(super) use storable;

pub(super) fn word(from: &mut &[u32]) -> u32 {
    Raw::read(1, from).0[0]
}

storable! {
    [] (), (), 0, |_, _| (), |_| ();
    [] u32, u32, 1, |n, out| out.push(n), |from| word(from);
    // A note is read in another frame than its own, so evidence must not be able to speak of a frame.
    [A: Ty, B: Ty] Is<A, B>, Self, 0, |_, _| (), |_| Is::ASSUMED;
    [L, A] Index<L, A>, Self, 1, |it, out| out.push(it.0), |from| Index::assume(word(from));
    [L, R, W] Append<L, R, W>, Self, 1, |it, out| out.push(it.0), |from| Append::assume(word(from));
    [H: Typed] AnyOf<'_, H>, AnyOf<'s, H>, H::WIDTH, |it, out| it.0.write(H::WIDTH, out),
        |from| AnyOf(Raw::read(H::WIDTH, from), PhantomData),
        |words, store| H::variable(Raw::read(4, &mut { words }), store, KEY);
    [H: Shared, T: Ty] One<H, T>, H::At<'s, T>, H::WIDTH, |it, out| H::raw::<T>(it, KEY).write(H::WIDTH, out),
        |from| H::wrap::<T>(Raw::read(H::WIDTH, from), KEY),
        |words, store| H::variable(Raw::read(4, &mut { words }), store, KEY);
    [P: Hides, T: Ty] Packed<'_, P, T>, Packed<'s, P, T>, P::Parts::<T, T, T, T>::WIDTH,
        |it, out| it.0.write(Self::WIDTH, out), |from| Packed::assume(Raw::read(Self::WIDTH, from)),
        |words, store| P::Parts::<T, T, T, T>::variable(words, store, KEY);
    [A: Storable, B: Storable] (A, B), (A::In<'s>, B::In<'s>), A::WIDTH + B::WIDTH,
        |(a, b), out| { A::write(a, out, KEY); B::write(b, out, KEY) },
        |from| (A::read(from, KEY), B::read(from, KEY)),
        |words, store| A::variable(words, store, KEY);
    [A: Storable, B: Storable, C: Storable] (A, B, C), (A::In<'s>, B::In<'s>, C::In<'s>),
        A::WIDTH + B::WIDTH + C::WIDTH, |(a, b, c), out| <(A, (B, C))>::write((a, (b, c)), out, KEY),
        |from| (A::read(from, KEY), B::read(from, KEY), C::read(from, KEY)),
        |words, store| A::variable(words, store, KEY);
    [A: Storable, B: Storable] Result<A, B>, Result<A::In<'s>, B::In<'s>>,
        1 + if A::WIDTH > B::WIDTH { A::WIDTH } else { B::WIDTH },
        |it, out| match it {
            Ok(a) => <(u32, A)>::write((0, a), out, KEY),
            Err(b) => <(u32, B)>::write((1, b), out, KEY),
        },
        |from| if word(from) == 0 { Ok(A::read(from, KEY)) } else { Err(B::read(from, KEY)) },
        |words, store| if words[0] == 0 { A::variable(&words[1..], store, KEY) } else { B::variable(&words[1..], store, KEY) };
    [A: Storable] Option<A>, Option<A::In<'s>>, 1 + A::WIDTH,
        |it, out| <Result<A, ()>>::write(it.ok_or(()), out, KEY), |from| <Result<A, ()>>::read(from, KEY).ok();
}
