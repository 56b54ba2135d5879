//! The types that can be carried into an inner scope. rustdoc does not tell variance, so this list is
//! not generated. Like `pinned`, it only grows.

#![allow(dead_code, reason = "the uses are there to be compiled, not run")]

use ferrotal::block::{self, optimiser};
use ferrotal::cbuv::convention;
use ferrotal::{prim, types::Ty};

macro_rules! covariant {
    ($($module:ident::$name:ident<$($param:ident $(: $bound:ident)?),*>;)*) => {$(
        const _: () = {
            fn weaken<'outer: 'inner, 'inner, $($param $(: $bound)?),*>(
                it: $module::$name<'outer, $($param),*>,
            ) -> $module::$name<'inner, $($param),*> {
                it
            }
        };
    )*};
}

covariant! {
    ferrotal::Environment<H, L>;
    ferrotal::Exp<S, M, T>;
    ferrotal::Many<H, L>;
    ferrotal::Rep<T, K>;
    ferrotal::Substitute<S, V, T>;
    ferrotal::Term<S, T>;
    ferrotal::ValueKind<>;
    prim::Prim<L, R>;

    block::Args<S, T>;
    block::Arm<F, T>;
    block::Body<F, R, T>;
    block::Definition<R, T>;
    block::Group<F, R, T>;
    block::Halt<T>;
    block::Join<F, R, T>;
    block::Label<F, T>;
    block::Lambda<T>;
    block::Params<F, T>;
    block::Return<F, T>;
    block::Static<T>;
    block::Unpacked<F, R, T>;
    block::Val<T>;

    optimiser::Defined<F>;
    optimiser::Detour<F, L, T>;
    optimiser::Pattern<S, L, T>;
    optimiser::Regroup<S, W>;
    optimiser::RegroupUnder<B, C>;
    optimiser::Splice<L, M, W>;

    convention::Callee<B>;
    convention::Convention<B, Q>;
    convention::Held<A: Ty>;
    convention::Layout<U, P>;
    convention::Operation<M, R>;
    convention::Suspended<A>;
}
