//! The primitives' types, written out again so that a slip in the compiler's table is caught.

use super::types::{Head, Ty, Types};
use crate::Op::{self, *};

/// Whether `op` takes a type argument.
pub(super) fn is_generic(op: Op) -> bool {
    matches!(op, Fail | Exit | Compare | ComparePartial | RefNew | RefGet | RefSet | RefSame)
        || matches!(op, ArrayEmpty | ArrayMake | ArrayLength | ArrayGet | ArraySet | ArraySame)
        || matches!(op, Uncatch | Raise | Reraise)
}

/// The types of the operands and of the result, at the type argument `a`, or for an import from `a` to `b`.
pub(super) fn signature(types: &mut Types, op: Op, [a, b]: [Ty; 2]) -> (Vec<Ty>, Ty) {
    let (int, float, string, unit, bool) = (Ty::INT, Ty::FLOAT, Ty::STR, Ty::UNIT, Ty::BOOL);
    let (cell, array) =
        if is_generic(op) { (types.intern(Head::Ref(a)), types.intern(Head::Array(a))) } else { (a, a) };
    match op {
        Add | Sub | Mul | Div | Mod | And | Or | Xor | Shl | Shr | Sar => (vec![int, int], int),
        Eq | Ne | Lt | Le | Gt | Ge => (vec![int, int], bool),

        FAdd | FSub | FMul | FDiv | FMod | Atan2 | Pow | Hypot => (vec![float, float], float),
        FEq | FNe | FLt | FLe | FGt | FGe => (vec![float, float], bool),
        FNeg | FAbs | Sqrt | Exp | Log | Log10 | Floor | Ceil => (vec![float], float),
        Sin | Cos | Tan | Asin | Acos | Atan | Sinh | Cosh | Tanh => (vec![float], float),
        Expm1 | Log1p | Exp2 | Log2 => (vec![float], float),
        Fma => (vec![float, float, float], float),
        FloatOfInt | FloatOfBits => (vec![int], float),
        IntOfFloat | FloatBits => (vec![float], int),

        Concat => (vec![string, string], string),
        SEq | SNe | SLt | SLe | SGt | SGe => (vec![string, string], bool),
        StringLength => (vec![string], int),
        StringGet => (vec![string, int], int),
        StringSub => (vec![string, int, int], string),
        StringMake => (vec![int, int], string),
        StringOfArray => (vec![types.intern(Head::Array(int))], string),
        StringOfInt | Arg => (vec![int], string),
        StringOfFloat => (vec![float], string),
        FloatOfString => (vec![string], float),
        FormatFloat => (vec![string, float], string),

        PrintInt => (vec![int], unit),
        PrintFloat => (vec![float], unit),
        PrintString | PrintError => (vec![string], unit),
        ArgCount => (vec![], int),
        System => (vec![string, int, string], string),
        Fail => (vec![string], a),
        Exit => (vec![int], a),

        RefNew => (vec![a], cell),
        RefGet => (vec![cell], a),
        RefSet => (vec![cell, a], unit),
        RefSame => (vec![cell, cell], bool),
        ArrayEmpty => (vec![], array),
        ArrayMake => (vec![int, a], array),
        ArrayLength => (vec![array], int),
        ArrayGet => (vec![array, int], a),
        ArraySet => (vec![array, int, a], unit),
        ArraySame => (vec![array, array], bool),
        Compare | ComparePartial => (vec![a, a], int),
        CallImport => (vec![string, a], b),

        Catch | FailureCode => (vec![], int),
        Uncatch => (vec![a], a),
        Raise | Reraise => (vec![int, string], a),
        FailureMessage => (vec![], string),
    }
}
