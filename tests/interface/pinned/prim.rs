//! Written by generate.py.

use crate::names::*;
use ferrotal::prim::{self as this, Prim, PrimCases, acos, add, and, arg, arg_count, array_empty, array_get,
    array_length, array_make, array_same, array_set, asin, atan, atan2, ceil, compare, compare_partial,
    concat, cos, cosh, div, eq, exit, exp, fabs, fadd, fail, fdiv, feq, fge, fgt, fle, float_of_int,
    float_of_string, floor, flt, fmod, fmul, fne, fneg, format_float, fsub, ge, gt, hypot, int_of_float, le,
    log, log10, lt, mul, ne, or, pow, print_error, print_float, print_int, print_string, ref_get, ref_new,
    ref_same, ref_set, rem, sar, seq, sge, sgt, shl, shr, sin, sinh, sle, slt, sne, sqrt, string_get,
    string_length, string_make, string_of_array, string_of_float, string_of_int, string_sub, sub, tan, tanh,
    xor};

calls!(mod this {
    fn acos<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn add<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Int>;
    fn and<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Int>;
    fn arg<'s>() -> Prim<'s, HCons<Int, HNil>, Str>;
    fn arg_count<'s>() -> Prim<'s, HNil, Int>;
    fn array_empty<A: Ty>(at: Rep<'_, A>) -> Prim<'_, HNil, Array<A>>;
    fn array_get<A: Ty>(at: Rep<'_, A>) -> Prim<'_, HCons<Array<A>, HCons<Int, HNil>>, A>;
    fn array_length<A: Ty>(at: Rep<'_, A>) -> Prim<'_, HCons<Array<A>, HNil>, Int>;
    fn array_make<A: Ty>(at: Rep<'_, A>) -> Prim<'_, HCons<Int, HCons<A, HNil>>, Array<A>>;
    fn array_same<A: Ty>(at: Rep<'_, A>) -> Prim<'_, HCons<Array<A>, HCons<Array<A>, HNil>>, Bool>;
    fn array_set<A: Ty>(at: Rep<'_, A>) -> Prim<'_, HCons<Array<A>, HCons<Int, HCons<A, HNil>>>, Unit>;
    fn asin<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn atan<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn atan2<'s>() -> Prim<'s, HCons<Float, HCons<Float, HNil>>, Float>;
    fn ceil<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn compare<A: Ty>(at: Rep<'_, A>) -> Prim<'_, HCons<A, HCons<A, HNil>>, Int>;
    fn compare_partial<A: Ty>(at: Rep<'_, A>) -> Prim<'_, HCons<A, HCons<A, HNil>>, Int>;
    fn concat<'s>() -> Prim<'s, HCons<Str, HCons<Str, HNil>>, Str>;
    fn cos<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn cosh<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn div<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Int>;
    fn eq<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Bool>;
    fn exit<A: Ty>(at: Rep<'_, A>) -> Prim<'_, HCons<Int, HNil>, A>;
    fn exp<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn fabs<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn fadd<'s>() -> Prim<'s, HCons<Float, HCons<Float, HNil>>, Float>;
    fn fail<A: Ty>(at: Rep<'_, A>) -> Prim<'_, HCons<Str, HNil>, A>;
    fn fdiv<'s>() -> Prim<'s, HCons<Float, HCons<Float, HNil>>, Float>;
    fn feq<'s>() -> Prim<'s, HCons<Float, HCons<Float, HNil>>, Bool>;
    fn fge<'s>() -> Prim<'s, HCons<Float, HCons<Float, HNil>>, Bool>;
    fn fgt<'s>() -> Prim<'s, HCons<Float, HCons<Float, HNil>>, Bool>;
    fn fle<'s>() -> Prim<'s, HCons<Float, HCons<Float, HNil>>, Bool>;
    fn float_of_int<'s>() -> Prim<'s, HCons<Int, HNil>, Float>;
    fn float_of_string<'s>() -> Prim<'s, HCons<Str, HNil>, Float>;
    fn floor<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn flt<'s>() -> Prim<'s, HCons<Float, HCons<Float, HNil>>, Bool>;
    fn fmod<'s>() -> Prim<'s, HCons<Float, HCons<Float, HNil>>, Float>;
    fn fmul<'s>() -> Prim<'s, HCons<Float, HCons<Float, HNil>>, Float>;
    fn fne<'s>() -> Prim<'s, HCons<Float, HCons<Float, HNil>>, Bool>;
    fn fneg<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn format_float<'s>() -> Prim<'s, HCons<Str, HCons<Float, HNil>>, Str>;
    fn fsub<'s>() -> Prim<'s, HCons<Float, HCons<Float, HNil>>, Float>;
    fn ge<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Bool>;
    fn gt<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Bool>;
    fn hypot<'s>() -> Prim<'s, HCons<Float, HCons<Float, HNil>>, Float>;
    fn int_of_float<'s>() -> Prim<'s, HCons<Float, HNil>, Int>;
    fn le<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Bool>;
    fn log<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn log10<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn lt<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Bool>;
    fn mul<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Int>;
    fn ne<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Bool>;
    fn or<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Int>;
    fn pow<'s>() -> Prim<'s, HCons<Float, HCons<Float, HNil>>, Float>;
    fn print_error<'s>() -> Prim<'s, HCons<Str, HNil>, Unit>;
    fn print_float<'s>() -> Prim<'s, HCons<Float, HNil>, Unit>;
    fn print_int<'s>() -> Prim<'s, HCons<Int, HNil>, Unit>;
    fn print_string<'s>() -> Prim<'s, HCons<Str, HNil>, Unit>;
    fn ref_get<A: Ty>(at: Rep<'_, A>) -> Prim<'_, HCons<Ref<A>, HNil>, A>;
    fn ref_new<A: Ty>(at: Rep<'_, A>) -> Prim<'_, HCons<A, HNil>, Ref<A>>;
    fn ref_same<A: Ty>(at: Rep<'_, A>) -> Prim<'_, HCons<Ref<A>, HCons<Ref<A>, HNil>>, Bool>;
    fn ref_set<A: Ty>(at: Rep<'_, A>) -> Prim<'_, HCons<Ref<A>, HCons<A, HNil>>, Unit>;
    fn rem<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Int>;
    fn sar<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Int>;
    fn seq<'s>() -> Prim<'s, HCons<Str, HCons<Str, HNil>>, Bool>;
    fn sge<'s>() -> Prim<'s, HCons<Str, HCons<Str, HNil>>, Bool>;
    fn sgt<'s>() -> Prim<'s, HCons<Str, HCons<Str, HNil>>, Bool>;
    fn shl<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Int>;
    fn shr<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Int>;
    fn sin<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn sinh<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn sle<'s>() -> Prim<'s, HCons<Str, HCons<Str, HNil>>, Bool>;
    fn slt<'s>() -> Prim<'s, HCons<Str, HCons<Str, HNil>>, Bool>;
    fn sne<'s>() -> Prim<'s, HCons<Str, HCons<Str, HNil>>, Bool>;
    fn sqrt<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn string_get<'s>() -> Prim<'s, HCons<Str, HCons<Int, HNil>>, Int>;
    fn string_length<'s>() -> Prim<'s, HCons<Str, HNil>, Int>;
    fn string_make<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Str>;
    fn string_of_array<'s>() -> Prim<'s, HCons<Array<Int>, HNil>, Str>;
    fn string_of_float<'s>() -> Prim<'s, HCons<Float, HNil>, Str>;
    fn string_of_int<'s>() -> Prim<'s, HCons<Int, HNil>, Str>;
    fn string_sub<'s>() -> Prim<'s, HCons<Str, HCons<Int, HCons<Int, HNil>>>, Str>;
    fn sub<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Int>;
    fn tan<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn tanh<'s>() -> Prim<'s, HCons<Float, HNil>, Float>;
    fn xor<'s>() -> Prim<'s, HCons<Int, HCons<Int, HNil>>, Int>;
});

calls!(impl ['s, L: Ty, R: Ty] Prim<'s, L, R> {
    fn unboxed<W>(self, b: &Scope<'s, cbuv::Cbuv>, with: W) -> W::Out
        where [W: cbuv::convention::WithOperation<'s, L, R>];
    fn apply<F: KeepsData, Lang>(self, b: &Scope<'s, Lang>) -> Prim<'s, Apply<F, L>, Apply<F, R>>;
    fn types<Lang>(self, b: &Scope<'s, Lang>) -> (Rep<'s, L, kind::Row>, Rep<'s, R>);
    fn has_type<L2, R2: Known, Lang>(self, b: &Scope<'s, Lang>) -> Option<(Is<L, L2>, Is<R2, R>)>
        where [L2: Known<kind::Row>];
    fn apply_any<F, H, Lang, C>(self, b: &Scope<'s, Lang>, operands: Many<'s, Via<H, F>, L>, cases: C)
        -> C::Out where [F: Family<Int = Hole, Float = Hole>, C: PrimCases<'s, H, F, R>];
});

calls!(impl ['x, L, R] Prim<'x, L, R> {
    fn op(self) -> Op;
});

implements!(trait ['s, H, F: Family, R: Ty] PrimCases<'s, H, F, R> {
    type Out;
    fn kept<L: Ty>(self, op: Prim<'s, L, Apply<F, R>>, operands: Many<'s, H, L>) -> Self::Out;
    fn unit<L: Ty>(self, is: Is<Unit, R>, op: Prim<'s, L, Unit>, operands: Many<'s, H, L>) -> Self::Out;
    fn bool<L: Ty>(self, is: Is<Bool, R>, op: Prim<'s, L, Bool>, operands: Many<'s, H, L>) -> Self::Out;
});
