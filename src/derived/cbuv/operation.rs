//! A primitive of the other languages, as a call on unboxed operands.

use super::{Callee, Embedded, Here, Layout, Value, plan::row, unrelated};
use crate::cbuv::{self, Build, primitive};
use crate::prim::Prim;
use crate::types::{cbuv::Embed, *};
use crate::{AnyRep, AnyTerm, Op, Rep, TypeView, fresh};
use std::marker::PhantomData;

/// A primitive that takes the unboxed operands `M`, and stands for one that gives an `R`.
pub struct Operation<'s, M, R> {
    call: AnyTerm<'s, cbuv::Call>,
    result: Rep<'s, R>,
    operands: PhantomData<fn(M) -> M>,
}
crate::__always_copy!(Operation<'s, M, R>);

macro_rules! table {
    ($($(#[$doc:meta])* $op:ident $make:ident $name:literal $purity:ident
       $(<$($a:ident),+>)? ($($arg:ty),*) -> $result:ty;)*) => {
        fn constant<'s>(b: &Here<'s>, op: Op) -> AnyTerm<'s, cbuv::Primitive> {
            #[allow(unreachable_patterns, reason = "`Op` is not exhaustive in another crate")]
            match op {
                $(Op::$op => AnyTerm::new(primitive::$make(b)),)*
                _ => unrelated(),
            }
        }
    };
}
crate::__for_each_op!(table);

fn instantiate<'s>(b: &Here<'s>, call: AnyTerm<'s, cbuv::Call>, ty: AnyRep<'s>) -> AnyTerm<'s, cbuv::Call> {
    fresh(b, |(name, former, at, ..)| {
        let call = call.open(name);
        let TypeView::All(is, _) = b.type_of(call).view(former) else { unrelated() };
        AnyTerm::new(b.ty_app(call.cast(is.sym()), b.apply::<Embed, _, _>(ty.open(at))))
    })
}

/// The primitive at its type arguments, and the tuple of the operands that it then takes.
fn instance<'s>(b: &Here<'s>, op: Op, argument: Option<AnyRep<'s>>) -> (AnyTerm<'s, cbuv::Call>, AnyRep<'s>) {
    fresh(b, |(operands, name, former, at, ..)| {
        let call = AnyTerm::new(b.prim(constant(b, op).open(name)));
        let call = match argument.map(|argument| (argument, argument.open(at).view(former))) {
            Some((_, TypeView::Closure(_, first, second))) if op.type_arity() == 2 => {
                instantiate(b, instantiate(b, call, AnyRep::new(first)), AnyRep::new(second))
            }
            Some((argument, _)) => instantiate(b, call, argument),
            None => call,
        };
        let mut rest = call.with(|call| AnyRep::new(b.type_of(call)));
        let parameters = std::iter::from_fn(|| {
            fresh(b, |(name, former, ..)| {
                let TypeView::Fun(_, parameter, others) = rest.open(name).view(former) else { return None };
                rest = AnyRep::new(others);
                Some(AnyRep::new(parameter))
            })
        });
        (call, AnyRep::new(b.fill::<Tuple<Hole>, _, _>(row(b, operands, parameters))))
    })
}

type Operands<'x> = Hidden<'x, 'T'>;

impl<'s, R: Ty> Operation<'s, Operands<'_>, R> {
    /// Gives `with` the layout in which the unboxed form of `op` takes its operands, and that form.
    pub fn of<L: Ty, Out>(
        b: &Here<'s>,
        op: Prim<'s, L, R>,
        with: impl for<'x> FnOnce(
            Layout<'s, Tuple<Embedded<L>>, Operands<'x>>,
            Operation<'s, Operands<'x>, R>,
        ) -> Out,
    ) -> Out {
        let ((operands, result), (call, unboxed)) = (op.types(b), instance(b, op.op(), op.argument()));
        let boxed = b.fill::<Tuple<Hole>, _, _>(b.apply::<Embed, _, _>(operands));
        unboxed.with(|unboxed| {
            with(Layout::new(b, boxed, unboxed), Operation { call, result, operands: PhantomData })
        })
    }
}

impl<'s, M: Ty, R: Ty> Operation<'s, M, R> {
    /// Gives it all its operands.
    pub fn apply(self, b: &Here<'s>, operands: Value<'s, M>) -> Callee<'s, Returner<R>> {
        let source = b.fill::<Returner<Hole>, _, _>(self.result);
        saturate(b, self.call, AnyTerm::new(operands)).with(|call| Callee::of(call, Ok(source)))
    }
}

/// Gives a call each field of a tuple, whose type was read off the call's own.
fn saturate<'s>(
    b: &Here<'s>,
    mut call: AnyTerm<'s, cbuv::Call>,
    operands: AnyTerm<'s, cbuv::Value>,
) -> AnyTerm<'s, cbuv::Call> {
    fresh(b, |(name, former, ..)| {
        let operands = operands.open(name);
        let TypeView::Tuple(is, _) = b.type_of(operands).view(former) else { unrelated() };
        b.fields(operands.cast(is.sym())).collect(|_, operand| {
            call = fresh(b, |(name, former, ..)| {
                let call = call.open(name);
                let TypeView::Fun(is, parameter, _) = b.type_of(call).view(former) else { unrelated() };
                let fits = b.same(b.type_of(operand), parameter).unwrap_or_else(|| unrelated());
                AnyTerm::new(b.app(call.cast(is.sym()), operand.cast(fits)))
            });
        });
    });
    call
}
