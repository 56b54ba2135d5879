//! Lowers the primitives. The rarer ones are left to the runtime.

use super::Lowering;
use super::layout::{Elements, element_type};
use super::values::{Known, Val, imm};
use crate::Op;
use crate::backend::native::ir::{Arg, Class, Code, Cond, Service, Test};
use crate::backend::native::word::{self, FIELDS, Kind};
use crate::backend::verify::{InstrTypes, Ty};
use crate::runtime::scalar;
use smallvec::SmallVec;

/// The longest array of a constant length that is made without the runtime.
const SHORT: i64 = 16;

/// The condition for a comparison, and whether its operands change places.
fn comparison(op: Op) -> Option<(Cond, bool)> {
    Some(match op {
        Op::Eq | Op::RefSame | Op::ArraySame => (Test::Eq.holds(), false),
        Op::Ne => (Test::Eq.fails(), false),
        Op::Lt | Op::SLt => (Test::Lt.holds(), false),
        Op::Le | Op::SLe => (Test::Le.holds(), false),
        Op::Gt | Op::SGt => (Test::Le.fails(), false),
        Op::Ge | Op::SGe => (Test::Lt.fails(), false),
        Op::FEq => (Test::FEq.holds(), false),
        Op::FNe => (Test::FEq.fails(), false),
        Op::FLt | Op::FGt => (Test::FLt.holds(), op == Op::FGt),
        Op::FLe | Op::FGe => (Test::FLe.holds(), op == Op::FGe),
        _ => return None,
    })
}

fn float_code(op: Op) -> Option<Code> {
    Some(match op {
        Op::FAdd => Code::FAdd,
        Op::FSub => Code::FSub,
        Op::FMul => Code::FMul,
        Op::FDiv => Code::FDiv,
        Op::FNeg => Code::FNeg,
        Op::FAbs => Code::FAbs,
        Op::Sqrt => Code::Sqrt,
        _ if scalar::library(op).is_some() => Code::Math(op),
        _ => return None,
    })
}

impl Lowering<'_> {
    /// Gives nothing if the operation never comes back.
    pub(super) fn prim(&mut self, op: Op, types: &InstrTypes, vals: &[Val]) -> Option<Val> {
        if let Some(ty) = element_type(op, &types.operands, types.result) {
            return Some(self.mutable(op, self.layout.elements(op, ty), vals));
        }
        let class = |this: &Self, ty| if op.is_polymorphic() { Class::Word } else { this.class(ty) };
        let operands = vals.iter().zip(&types.operands);
        let args: SmallVec<[_; 3]> = operands.map(|(&arg, &ty)| self.form(arg, class(self, ty))).collect();
        if let &[a, b] = &args[..]
            && let Some((cond, a, b)) = self.test(op, vals[0], a, b)
        {
            return Some(self.symbol(Known::Flag(cond, a, b)));
        }
        if let Some(code) = float_code(op) {
            self.epoch += u32::from(matches!(code, Code::Math(_)));
            let result = self.emit(code, Class::Float, &args);
            return Some(self.of_float(result));
        }
        let word = match (op, &args[..]) {
            (_, &[a, b]) if let Some(result) = self.arithmetic(op, a, b) => {
                if let (Op::Mod, Arg::Imm(divisor @ 3..)) = (op, b)
                    && (divisor - 1).count_ones() == 1
                {
                    return Some(self.known_word(Known::Remainder(a, divisor - 3), result));
                }
                result
            }
            (Op::FloatOfInt, &[n]) => {
                let float = match self.untag(n) {
                    Arg::Imm(n) => imm((n as f64).to_bits()),
                    n => self.emit(Code::ToFloat, Class::Float, &[n]),
                };
                return Some(self.of_float(float));
            }
            (Op::IntOfFloat, _) => {
                let bare = self.int(Code::ToInt, &args);
                self.tag(bare)
            }
            (Op::ArrayEmpty, _) => imm(word::empty_array()),
            (Op::StringLength | Op::ArrayLength, &[object]) => self.length(object),
            (Op::StringGet, &[string, index]) => {
                let string = self.variable(string, Class::Word);
                self.check_bounds(string, index);
                let index = self.untag(index);
                let index = self.variable(index, Class::Int);
                let byte = self.int(Code::LoadByte, &[string, index]);
                self.tag(byte)
            }
            (Op::Compare | Op::ComparePartial, _) if self.layout.is_immediate(types.operands[0]) => {
                let [above, below] =
                    [Test::Le.fails(), Test::Lt.holds()].map(|cond| self.int(Code::Flag(cond), &args));
                let order = self.arithmetic(Op::Sub, above, below)?;
                return Some(self.known_word(Known::Order(args[0], args[1]), order));
            }
            (Op::FailureCode | Op::FailureMessage, _) => self.last_failure(op),
            (Op::Fail | Op::Raise | Op::Reraise, _) => {
                self.raise(op, &args);
                return None;
            }
            (Op::Exit, _) => {
                self.push(Code::Serve(Service::Prim { op, floats: 0 }), None, &args);
                return None;
            }
            _ => {
                let is_float = |&ty| u8::from(class(self, ty) == Class::Float);
                let floats = types.operands.iter().rev().map(is_float).fold(0, |bits, bit| bits << 1 | bit);
                let result = self.serve(Service::Prim { op, floats }, self.class(types.result), &args);
                return Some(if types.result == Ty::FLOAT {
                    self.of_float(result)
                } else {
                    self.of_word(result)
                });
            }
        };
        Some(self.of_word(word))
    }

    /// What decides a comparison of `a`, which is the value `first`, with `b`.
    fn test(&mut self, op: Op, first: Val, a: Arg, b: Arg) -> Option<(Cond, Arg, Arg)> {
        let zero = imm(word::int(0));
        let ask = |this: &mut Self, op| this.serve(Service::Prim { op, floats: 0 }, Class::Int, &[a, b]);
        Some(match op {
            Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Gt | Op::Ge
                if let (Known::Order(x, y), true) = (self.known(first), b == zero) =>
            {
                (comparison(op)?.0, x, y)
            }
            Op::SEq | Op::SNe => (Cond { test: Test::Eq, expect: op == Op::SNe }, ask(self, Op::SEq), zero),
            Op::SLt | Op::SLe | Op::SGt | Op::SGe => (comparison(op)?.0, ask(self, Op::Compare), zero),
            Op::Eq | Op::Ne if b == zero => {
                let (is_zero, a, b) = self.zero_test(first);
                (if op == Op::Eq { is_zero } else { !is_zero }, a, b)
            }
            _ => comparison(op).map(|(cond, swap)| if swap { (cond, b, a) } else { (cond, a, b) })?,
        })
    }

    fn length(&mut self, object: Arg) -> Arg {
        let object = self.variable(object, Class::Word);
        self.int(Code::LoadHalf(word::LENGTH), &[object])
    }

    fn check_bounds(&mut self, object: Arg, index: Arg) {
        let length = self.length(object);
        self.push(
            Code::Trap(Test::Below.fails(), Service::OutOfBounds(self.position)),
            None,
            &[index, length],
        );
    }

    /// The offset and the operands for the address of a cell's content or an array's element.
    fn element(&mut self, object: Val, index: Option<Val>) -> (i32, SmallVec<[Arg; 3]>) {
        let object = self.word(object);
        let mut address = SmallVec::from_slice(&[self.variable(object, Class::Word)]);
        let Some(index) = index.map(|index| self.word(index)) else { return (FIELDS, address) };
        self.check_bounds(address[0], index);
        if let Arg::Imm(word @ 0..0x100_0000) = index {
            return (FIELDS + 8 * (word >> 1) as i32, address);
        }
        address.push(self.variable(index, Class::Int));
        (FIELDS, address)
    }

    /// An operation that makes, reads or writes a cell or an array.
    fn mutable(&mut self, op: Op, elements: Elements, args: &[Val]) -> Val {
        let class = match elements {
            Elements::Ints => Class::Int,
            Elements::Floats => Class::Float,
            Elements::Words | Elements::Either => Class::Word,
        };
        let may_flatten = matches!(elements, Elements::Floats | Elements::Either);
        let result = match (op, args) {
            (Op::RefNew | Op::ArrayMake, [count @ .., element]) => {
                let count = count.first().map_or(imm(word::int(1)), |&count| self.word(count));
                if let Arg::Imm(word) = count
                    && let length @ 1..=SHORT = word >> 1
                    && elements != Elements::Either
                {
                    let mut words = vec![self.form(*element, class); 1 + length as usize];
                    let kind = if may_flatten { Kind::Floats } else { Kind::Array };
                    words[0] = imm(word::header(kind, 0, length as usize));
                    self.emit(Code::New(0), Class::Word, &words)
                } else {
                    let element = self.word(*element);
                    self.serve(Service::MakeArray { may_flatten }, Class::Word, &[element, count])
                }
            }
            (Op::RefSet | Op::ArraySet, [object, index @ .., value]) => {
                let value = self.form(*value, class);
                let (offset, mut operands) = self.element(*object, index.first().copied());
                let may_be_young = value.var().is_some_and(|var| self.program.class(var) == Class::Word);
                let (code, value) = match elements {
                    Elements::Either => (Code::WriteAny(offset), self.variable(value, class)),
                    Elements::Words if may_be_young => (Code::Write(offset), value),
                    _ => (Code::Store(offset), value),
                };
                operands.insert(0, value);
                self.push(code, None, &operands);
                imm(word::UNIT)
            }
            _ => {
                let (offset, address) = self.element(args[0], args.get(1).copied());
                let code =
                    if elements == Elements::Either { Code::LoadAny(offset) } else { Code::Load(offset) };
                let content = self.program.fresh(class);
                self.push(code, Some(Arg::Var(content)), &address);
                return self.of_var(content);
            }
        };
        self.of_word(result)
    }
}
