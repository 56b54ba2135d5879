//! The primitives on integers, floats and strings, for interpreters, native code and folding alike.

use super::{Failure, float};
use crate::Op;
use std::borrow::Cow;

/// An operand or a result that holds no other value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Scalar<'a> {
    Int(i64),
    Float(f64),
    Str(Cow<'a, [u8]>),
    Bool(bool),
    Unit,
}

/// Wraps at 63 bits.
#[inline]
pub(crate) fn wrap(n: i64) -> i64 {
    (n << 1) >> 1
}

/// Applies an operation that needs nothing but its operands, and gives `None` for any other.
///
/// A string of more than `limit` bytes is refused before it is made.
#[inline]
pub(crate) fn eval(op: Op, args: &[Scalar], limit: usize) -> Option<Result<Scalar<'static>, Failure>> {
    match *args {
        [Scalar::Int(a), Scalar::Int(b)] if op != Op::StringMake => integers(op, a, b),
        [Scalar::Float(a)] if let Some(f) = library(op) => Some(Ok(Scalar::Float(f(a, a)))),
        [Scalar::Float(a), Scalar::Float(b)] if let Some(f) = library(op) => Some(Ok(Scalar::Float(f(a, b)))),
        [Scalar::Float(a), Scalar::Float(b)] => floats(op, a, b).map(Ok),
        [Scalar::Float(a)] if op != Op::StringOfFloat => one_float(op, a).map(Ok),
        [Scalar::Int(a)] if op == Op::FloatOfInt => Some(Ok(Scalar::Float(a as f64))),
        [Scalar::Int(a)] if op == Op::FloatOfBits => Some(Ok(Scalar::Float(f64::from_bits(a as u64).abs()))),
        [Scalar::Float(a), Scalar::Float(b), Scalar::Float(c)] if op == Op::Fma => {
            Some(Ok(Scalar::Float(a.mul_add(b, c))))
        }
        _ => strings(op, args, limit).transpose(),
    }
}

#[inline]
pub(super) fn integers(op: Op, a: i64, b: i64) -> Option<Result<Scalar<'static>, Failure>> {
    let int = |n| Scalar::Int(wrap(n));
    Some(Ok(match op {
        Op::Add => int(a.wrapping_add(b)),
        Op::Sub => int(a.wrapping_sub(b)),
        Op::Mul => int(a.wrapping_mul(b)),
        Op::Div | Op::Mod if b == 0 => return Some(Err(Failure::DivisionByZero)),
        Op::Div => int(a.wrapping_div(b)),
        Op::Mod => int(a.wrapping_rem(b)),
        Op::And => int(a & b),
        Op::Or => int(a | b),
        Op::Xor => int(a ^ b),
        Op::Shl => int(a << (b & 63)),
        Op::Shr => int((a & i64::MAX) >> (b & 63)),
        Op::Sar => int(a >> (b & 63)),
        Op::Eq => Scalar::Bool(a == b),
        Op::Ne => Scalar::Bool(a != b),
        Op::Lt => Scalar::Bool(a < b),
        Op::Le => Scalar::Bool(a <= b),
        Op::Gt => Scalar::Bool(a > b),
        Op::Ge => Scalar::Bool(a >= b),
        _ => return None,
    }))
}

fn floats(op: Op, a: f64, b: f64) -> Option<Scalar<'static>> {
    use Scalar::{Bool, Float};
    Some(match op {
        Op::FAdd => Float(a + b),
        Op::FSub => Float(a - b),
        Op::FMul => Float(a * b),
        Op::FDiv => Float(a / b),
        Op::FEq => Bool(a == b),
        Op::FNe => Bool(a != b),
        Op::FLt => Bool(a < b),
        Op::FLe => Bool(a <= b),
        Op::FGt => Bool(a > b),
        Op::FGe => Bool(a >= b),
        _ => return None,
    })
}

fn one_float(op: Op, a: f64) -> Option<Scalar<'static>> {
    Some(Scalar::Float(match op {
        Op::IntOfFloat if a.abs() < -(i64::MIN as f64) => return Some(Scalar::Int(wrap(a as i64))),
        Op::IntOfFloat => return Some(Scalar::Int(0)),
        Op::FloatBits => return Some(Scalar::Int(wrap(a.to_bits() as i64))),
        Op::FNeg => -a,
        Op::FAbs => a.abs(),
        Op::Sqrt => a.sqrt(),
        _ => return None,
    }))
}

/// An operation of the mathematical library, as native code calls it. One with a single operand
/// ignores the second.
pub(crate) fn library(op: Op) -> Option<extern "C" fn(f64, f64) -> f64> {
    macro_rules! table {
        ($($op:ident($a:pat, $b:pat) => $result:expr,)*) => {
            match op {
                $(Op::$op => {
                    extern "C" fn function($a: f64, $b: f64) -> f64 {
                        $result
                    }
                    Some(function)
                })*
                _ => None,
            }
        };
    }
    table! {
        FMod(a, b) => a % b,
        Atan2(a, b) => a.atan2(b),
        Pow(a, b) => a.powf(b),
        Hypot(a, b) => a.hypot(b),
        Sin(a, _) => a.sin(),
        Cos(a, _) => a.cos(),
        Tan(a, _) => a.tan(),
        Asin(a, _) => a.asin(),
        Acos(a, _) => a.acos(),
        Atan(a, _) => a.atan(),
        Sinh(a, _) => a.sinh(),
        Cosh(a, _) => a.cosh(),
        Tanh(a, _) => a.tanh(),
        Exp(a, _) => a.exp(),
        Log(a, _) => a.ln(),
        Log10(a, _) => a.log10(),
        Expm1(a, _) => a.exp_m1(),
        Log1p(a, _) => a.ln_1p(),
        Exp2(a, _) => a.exp2(),
        Log2(a, _) => a.log2(),
        Floor(a, _) => a.floor(),
        Ceil(a, _) => a.ceil(),
    }
}

/// An index or a length. Negative ones are out of bounds.
pub(super) fn natural(n: i64) -> Result<usize, Failure> {
    usize::try_from(n).map_err(|_| Failure::OutOfBounds)
}

fn strings(op: Op, args: &[Scalar], limit: usize) -> Result<Option<Scalar<'static>>, Failure> {
    use Scalar::{Bool, Float, Int, Str};
    let room_for = |length: usize| {
        let mut bytes = Vec::<u8>::new();
        let fits = length <= limit && bytes.try_reserve_exact(length).is_ok();
        if fits { Ok(bytes) } else { Err(Failure::OutOfMemory { limit }) }
    };
    let text = |text: String| Str(text.into_bytes().into());
    Ok(Some(match (op, args) {
        (Op::Concat, [Str(a), Str(b)]) => {
            let mut bytes = room_for(a.len() + b.len())?;
            bytes.extend_from_slice(a);
            bytes.extend_from_slice(b);
            Str(bytes.into())
        }
        (Op::SEq, [Str(a), Str(b)]) => Bool(a == b),
        (Op::SNe, [Str(a), Str(b)]) => Bool(a != b),
        (Op::SLt, [Str(a), Str(b)]) => Bool(a < b),
        (Op::SLe, [Str(a), Str(b)]) => Bool(a <= b),
        (Op::SGt, [Str(a), Str(b)]) => Bool(a > b),
        (Op::SGe, [Str(a), Str(b)]) => Bool(a >= b),
        (Op::StringLength, [Str(s)]) => Int(s.len() as i64),
        (Op::StringGet, [Str(s), Int(i)]) => Int((*s.get(natural(*i)?).ok_or(Failure::OutOfBounds)?).into()),
        (Op::StringSub, [Str(s), Int(start), Int(length)]) => {
            let (start, length) = (natural(*start)?, natural(*length)?);
            let part = s.get(start..).and_then(|rest| rest.get(..length));
            Str(part.ok_or(Failure::OutOfBounds)?.to_vec().into())
        }
        (Op::StringMake, [Int(count), Int(byte)]) => {
            let count = natural(*count)?;
            let mut bytes = room_for(count)?;
            bytes.resize(count, *byte as u8);
            Str(bytes.into())
        }
        (Op::StringOfInt, [Int(n)]) => text(n.to_string()),
        (Op::StringOfFloat, [Float(x)]) => text(float::to_string(*x)),
        (Op::FloatOfString, [Str(s)]) => {
            Float(float::parse(s).ok_or_else(|| Failure::Fail("float_of_string".into()))?)
        }
        (Op::FormatFloat, [Str(format), Float(x)]) => {
            let format = float::Format::parse(format).ok_or_else(|| Failure::Fail("format_float".into()))?;
            // Formatting holds a few copies of the text at once.
            room_for(format.size().saturating_mul(4))?;
            text(format.apply(*x))
        }
        (Op::Fail, [Str(message)]) => return Err(Failure::Fail(String::from_utf8_lossy(message).into())),
        (Op::Exit, [Int(status)]) => return Err(Failure::Exit(*status as i32)),
        _ => return Ok(None),
    }))
}
