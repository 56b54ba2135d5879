//! The type formers that users declare, and how a family finds its template for one.
//!
//! rustc cannot ask whether two types differ. So each former has a key, a number spelt in bits, and
//! a family lists its templates by key. The same number finds the template at run time.

use super::{
    kind::Value,
    sealed::Sealed,
    shape::{Pattern, Shape, Tag},
    *,
};
use std::{any, marker::PhantomData, sync::RwLock};

/// The name of a type former that [`language!`](crate::language) declares.
///
/// The trait's items are not for writing by hand.
pub trait Former: 'static {
    #[doc(hidden)]
    const NAME: &'static str;
    #[doc(hidden)]
    const ARITY: usize;
    #[doc(hidden)]
    type Key: Key;
}

/// The type that the [`Former`] `N` makes of two parts. `Void` stands for a part that it does not take.
pub struct Nominal<N, A = Void, B = Void>(PhantomData<(N, A, B)>);

impl<D: Nat, H, N: Former, X: Pattern<Value, D, H>, Y: Pattern<Value, D, H>> Pattern<Value, D, H>
    for Nominal<N, X, Y>
{
    const SHAPE: Shape = Shape::Nominal(FormerInfo::of::<N>(), &X::SHAPE, &Y::SHAPE);
}
impl<N: Former, X: Ty, Y: Ty> shape::Parts<Value> for Nominal<N, X, Y> {
    type First = X;
    type FirstKind = Value;
    type Second = Y;
    type SecondKind = Value;
}

/// A [`Former`], as plain data.
#[derive(Debug)]
pub struct FormerInfo {
    of: any::TypeId,
    pub(crate) name: &'static str,
    pub(crate) arity: usize,
    pub(crate) key: u32,
}

/// A former's number. It is the same in every program of this process.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FormerId(u16);

static FORMERS: RwLock<Vec<&FormerInfo>> = RwLock::new(Vec::new());
const INTACT: &str = "nothing panics with the list of formers locked";

impl FormerInfo {
    /// What is known of `N`.
    pub const fn of<N: Former>() -> &'static Self {
        &const { FormerInfo { of: any::TypeId::of::<N>(), name: N::NAME, arity: N::ARITY, key: N::Key::VALUE } }
    }
    pub(crate) fn tag(&'static self) -> Tag {
        Tag::Nominal(self.id())
    }
    pub(crate) fn id(&'static self) -> FormerId {
        let find = |all: &[&Self]| all.iter().position(|other| other.of == self.of);
        let known = find(&FORMERS.read().expect(INTACT));
        let at = known.unwrap_or_else(|| {
            let mut all = FORMERS.write().expect(INTACT);
            find(&all).unwrap_or_else(|| (all.len(), all.push(self)).0)
        });
        FormerId(at.try_into().expect("there are at most 65,536 formers"))
    }
}

impl FormerId {
    pub(crate) fn info(self) -> &'static FormerInfo {
        FORMERS.read().expect(INTACT)[usize::from(self.0)]
    }
}

/// A binary digit of a key.
pub enum Bit<const IS_SET: bool> {}
impl<const IS_SET: bool> Sealed for Bit<IS_SET> {}

pub trait Digit: Sealed {
    const VALUE: u32;
    /// `Set` or `Clear`, as this digit is.
    type Pick<Set: Digit, Clear: Digit>: Digit;
    type Choose<Set: Template<Z>, Clear: Template<Z>>: Template<Z>;
}
impl Digit for Bit<true> {
    const VALUE: u32 = 1;
    type Pick<Set: Digit, Clear: Digit> = Set;
    type Choose<Set: Template<Z>, Clear: Template<Z>> = Set;
}
impl Digit for Bit<false> {
    const VALUE: u32 = 0;
    type Pick<Set: Digit, Clear: Digit> = Clear;
    type Choose<Set: Template<Z>, Clear: Template<Z>> = Clear;
}
type If<Test, Set, Clear> = <Test as Digit>::Pick<Set, Clear>;

/// A number, as an `HList` of digits with the lowest first.
pub trait Key: Sealed {
    const VALUE: u32;
    type Lowest: Digit;
    type Rest: Key;
    type IsZero: Digit;
    type Equals<K: Key>: Digit;
}
impl Key for HNil {
    const VALUE: u32 = 0;
    type Lowest = Bit<false>;
    type Rest = HNil;
    type IsZero = Bit<true>;
    type Equals<K: Key> = K::IsZero;
}
impl<D: Digit, R: Key> Key for HCons<D, R> {
    const VALUE: u32 = R::VALUE.strict_mul(2) + D::VALUE;
    type Lowest = D;
    type Rest = R;
    type IsZero = If<D, Bit<false>, R::IsZero>;
    type Equals<K: Key> = If<If<K::Lowest, D, If<D, Bit<false>, Bit<true>>>, R::Equals<K::Rest>, Bit<false>>;
}

/// A family's templates for declared formers. The first with a former's key is the one for it.
#[diagnostic::on_unimplemented(
    message = "a family cannot change this former, or cannot turn it into this",
    note = "`family!` lists the built-in formers that can be changed; any other must be declared by `language!`"
)]
pub trait Lowerings: Sealed {
    /// The template for `N`.
    type Of<N: Former>: Template<Z>;
    /// The list, as plain data.
    const FIRST: Option<&'static Lowering>;
}
/// Turns the former of `From` into the template `To`, and any other as `Rest` does.
pub struct Lowers<From, To, Rest>(PhantomData<(From, To, Rest)>);
impl<From, To, Rest> Sealed for Lowers<From, To, Rest> {}

/// A [`Lowers`], as plain data.
pub struct Lowering {
    pub(crate) key: u32,
    pub(crate) to: &'static Shape,
    pub(crate) rest: Option<&'static Lowering>,
}

impl Lowerings for HNil {
    type Of<N: Former> = Nominal<N, Hole, Hole<1>>;
    const FIRST: Option<&'static Lowering> = None;
}
impl<M: Former, X, Y, To: Template<Z> + Pattern<Value, Z, (Value, Value)>, Rest: Lowerings> Lowerings
    for Lowers<Nominal<M, X, Y>, To, Rest>
{
    type Of<N: Former> = <<N::Key as Key>::Equals<M::Key> as Digit>::Choose<To, Rest::Of<N>>;
    const FIRST: Option<&'static Lowering> =
        Some(&Lowering { key: M::Key::VALUE, to: &To::SHAPE, rest: Rest::FIRST });
}
