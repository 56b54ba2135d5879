//! Primitive operations, taken apart by `match`.

use super::{prim::Prim, *};
use crate::types::*;
use std::{convert::Infallible, marker::PhantomData};

macro_rules! view {
    ($($(#[$doc:meta])* $op:ident $make:ident $name:literal $purity:ident
       $(<$($a:ident),+>)? ($($arg:ty),*) -> $result:ty;)*) => {
        /// A [`Prim`], by its operation. Each variant has the evidence of what it takes, and of what it
        /// gives. `A`, `P` and `R` are the type arguments of those that have any.
        #[non_exhaustive]
        pub enum PrimView<Takes, Gives, A, P, R> {
            $($(#[$doc])* $op(Is<Takes, HList![$($arg),*]>, Is<$result, Gives>),)*
            #[doc(hidden)]
            __Never(Infallible, PhantomData<(A, P, R)>),
        }

        impl<'s, L: Ty, T: Ty> Prim<'s, L, T> {
            /// Which operation it is, and so what its types are. [`fresh`] gives the name.
            pub fn view<'x, N>(
                self,
                _: Name<'s, 'x, N>,
            ) -> PrimView<L, T, Hidden<'x, 'A', N>, Hidden<'x, 'P', N>, Hidden<'x, 'R', N>> {
                match self.op {
                    $(Op::$op => PrimView::$op(Is::ASSUMED, Is::ASSUMED),)*
                }
            }
        }
    };
}
crate::__for_each_op!(view);
