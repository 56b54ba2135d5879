//! Arithmetic on integer words, where `n` is `2n + 1`.

use super::Lowering;
use super::values::{Known, Val};
use crate::Op;
use crate::backend::native::ir::{Arg, Class, Code, Cond, Service, Test};
use Arg::Imm;

impl Lowering<'_> {
    pub(super) fn int(&mut self, code: Code, args: &[Arg]) -> Arg {
        self.emit(code, Class::Int, args)
    }

    fn plus(&mut self, a: Arg, constant: i64) -> Arg {
        match (a, i32::try_from(constant)) {
            (Imm(a), _) => Imm(a.wrapping_add(constant)),
            (_, Ok(0)) => a,
            // Tagging adds and subtracts ones, which mostly cancel.
            (_, Ok(small))
                if let Some(last) = self.program.block(self.current).insts.last()
                    && let (Code::Add(earlier), true) = (last.code, last.to == Some(a))
                    && let Some(sum) = earlier.checked_add(small) =>
            {
                match &last.args.clone()[..] {
                    &[only] if sum == 0 => only,
                    terms => self.int(Code::Add(sum), terms),
                }
            }
            (_, Ok(small)) => self.int(Code::Add(small), &[a]),
            _ => self.int(Code::Add(0), &[a, Imm(constant)]),
        }
    }

    pub(super) fn tag(&mut self, bare: Arg) -> Arg {
        self.int(Code::Add(1), &[bare, bare])
    }

    pub(super) fn untag(&mut self, word: Arg) -> Arg {
        if let Imm(word) = word { Imm(word >> 1) } else { self.int(Code::Sar, &[word, Imm(1)]) }
    }

    fn times(&mut self, a: Arg, factor: Arg) -> Arg {
        match factor {
            Imm(2) => self.int(Code::Add(0), &[a, a]),
            Imm(n) if n.count_ones() == 1 => self.int(Code::Shl, &[a, Imm(n.trailing_zeros().into())]),
            _ => self.int(Code::Mul, &[a, factor]),
        }
    }

    /// A comparison that holds if an integer is zero.
    pub(super) fn zero_test(&mut self, val: Val) -> (Cond, Arg, Arg) {
        match self.known(val) {
            Known::Remainder(word, bits) => (Test::Disjoint.holds(), word, Imm(bits)),
            Known::Order(a, b) => (Test::Eq.holds(), a, b),
            _ => (Test::Eq.holds(), self.word(val), Imm(1)),
        }
    }

    /// Gives nothing if the operation is not one from two integers to an integer.
    pub(super) fn arithmetic(&mut self, op: Op, a: Arg, b: Arg) -> Option<Arg> {
        let commutes = matches!(op, Op::Add | Op::Mul | Op::And | Op::Or | Op::Xor);
        let (a, b) = if commutes && matches!(a, Imm(_)) { (b, a) } else { (a, b) };
        Some(match (op, a, b) {
            (Op::Add, _, Imm(b)) => self.plus(a, b - 1),
            (Op::Add, ..) => self.int(Code::Add(-1), &[a, b]),
            (Op::Sub, _, Imm(b)) => self.plus(a, 1i64.wrapping_sub(b)),
            (Op::Sub, Imm(a), _) => self.int(Code::Sub, &[Imm(a.wrapping_add(1)), b]),
            (Op::Sub, ..) => {
                let difference = self.int(Code::Sub, &[a, b]);
                self.plus(difference, 1)
            }
            (Op::Mul, _, Imm(b)) => {
                let product = self.times(a, Imm(b >> 1));
                self.plus(product, 1 - (b >> 1))
            }
            (Op::Mul, ..) => {
                let (a, b) = (self.plus(a, -1), self.untag(b));
                let product = self.times(a, b);
                self.plus(product, 1)
            }
            (Op::Div | Op::Mod, _, Imm(b)) if b >> 1 > 1 => self.divide_by_constant(op, a, b >> 1),
            (Op::Div | Op::Mod, ..) => {
                self.push(
                    Code::Trap(Test::Eq.holds(), Service::DivisionByZero(self.position)),
                    None,
                    &[b, Imm(1)],
                );
                let (a, b) = (self.untag(a), self.untag(b));
                let result = self.int(if op == Op::Div { Code::Quot } else { Code::Rem }, &[a, b]);
                self.tag(result)
            }
            (Op::And, ..) => self.int(Code::And, &[a, b]),
            (Op::Or, ..) => self.int(Code::Or, &[a, b]),
            (Op::Xor, ..) => {
                let b = self.plus(b, -1);
                self.int(Code::Xor, &[a, b])
            }
            (Op::Shl, ..) => {
                let (a, count) = (self.plus(a, -1), self.untag(b));
                let shifted = self.int(Code::Shl, &[a, count]);
                self.plus(shifted, 1)
            }
            (Op::Shr | Op::Sar, ..) => {
                let count = self.untag(b);
                let shifted = self.int(if op == Op::Shr { Code::Shr } else { Code::Sar }, &[a, count]);
                self.int(Code::Or, &[shifted, Imm(1)])
            }
            _ => return None,
        })
    }

    /// Multiplies by a reciprocal, after Granlund and Montgomery. The divisor is at least 2.
    fn divide_by_constant(&mut self, op: Op, a: Arg, divisor: i64) -> Arg {
        let log = i64::from((divisor - 1).ilog2()) + 1;
        let (twice, sign) = (self.plus(a, -1), self.int(Code::Sar, &[a, Imm(63)]));
        let quotient = if divisor.count_ones() == 1 {
            let bias = self.int(Code::Shr, &[sign, Imm(63 - log)]);
            let biased = self.int(Code::Add(0), &[twice, bias]);
            self.int(Code::Sar, &[biased, Imm(log + 1)])
        } else {
            let reciprocal = (1i128 << (62 + log)) / i128::from(divisor) + 1;
            let high = self.int(Code::MulHigh, &[twice, Imm(reciprocal as i64)]);
            let floor = self.int(Code::Sar, &[high, Imm(log - 1)]);
            self.int(Code::Sub, &[floor, sign])
        };
        if op == Op::Div {
            return self.tag(quotient);
        }
        let whole = self.times(quotient, Imm(2 * divisor));
        self.int(Code::Sub, &[a, whole])
    }
}
