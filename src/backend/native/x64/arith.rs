//! Arithmetic. The result's register may be an operand's, and any operand may be a constant.

use super::{Emitter, RAX, RDX, XMM14, XMM15, number, small};
use crate::backend::native::ir::{Code, Inst, Loc};
use dynasmrt::{DynasmApi, DynasmLabelApi};

impl Emitter<'_> {
    /// Gives whether the instruction was arithmetic.
    pub(super) fn arithmetic(&mut self, inst: &Inst<Loc>) -> bool {
        let Some(to) = inst.to.map(number) else { return false };
        match (inst.code, &inst.args[..]) {
            (Code::Add(constant), &[a]) => {
                let a = self.gpr(a, RAX);
                self.add_constant(to, a, constant);
            }
            (Code::Add(constant), &[a, b]) => {
                let (a, b) = (self.gpr(a, RAX), self.gpr(b, RDX));
                match i8::try_from(constant) {
                    Ok(0) if to == a => asm!(self; add Rq(to), Rq(b)),
                    Ok(short) => asm!(self; lea Rq(to), [BYTE Rq(a) + Rq(b) + short]),
                    Err(_) => asm!(self; lea Rq(to), [Rq(a) + Rq(b) + constant]),
                }
            }
            (Code::Mul, &[a, b]) if let Some(factor) = small(b) => {
                let a = self.gpr(a, RAX);
                asm!(self; imul Rq(to), Rq(a), factor);
            }
            (Code::Sub | Code::Mul | Code::And | Code::Or | Code::Xor, &[a, b]) => {
                self.in_place(inst.code, to, a, b)
            }
            (Code::Shl | Code::Shr | Code::Sar, &[a, count]) => self.shift(inst.code, to, a, count),
            (Code::MulHigh, &[a, b]) => {
                let a = self.gpr(a, RDX);
                self.put(RAX, b);
                asm!(self; imul Rq(a); mov Rq(to), rdx);
            }
            (Code::Quot | Code::Rem, &[a, b]) => {
                self.put(RAX, a);
                asm!(self; cqo);
                match b {
                    Loc::Imm(b) => {
                        let b = self.constant(b);
                        asm!(self; idiv QWORD [=>b]);
                    }
                    _ => asm!(self; idiv Rq(number(b))),
                }
                asm!(self; mov Rq(to), Rq(if inst.code == Code::Quot { RAX } else { RDX }));
            }
            (Code::FAdd | Code::FSub | Code::FMul | Code::FDiv, &[a, b]) => {
                let (a, b) = (self.xmm(a, XMM14), self.xmm(b, XMM15));
                match inst.code {
                    Code::FAdd => asm!(self; vaddsd Rx(to), Rx(a), Rx(b)),
                    Code::FSub => asm!(self; vsubsd Rx(to), Rx(a), Rx(b)),
                    Code::FMul => asm!(self; vmulsd Rx(to), Rx(a), Rx(b)),
                    _ => asm!(self; vdivsd Rx(to), Rx(a), Rx(b)),
                }
            }
            (Code::FNeg, &[a]) => {
                let (a, sign) = (self.xmm(a, XMM14), self.xmm(Loc::Imm(i64::MIN), XMM15));
                asm!(self; vxorpd Rx(to), Rx(a), Rx(sign));
            }
            (Code::FAbs, &[a]) => {
                let (a, magnitude) = (self.xmm(a, XMM14), self.xmm(Loc::Imm(i64::MAX), XMM15));
                asm!(self; vandpd Rx(to), Rx(a), Rx(magnitude));
            }
            (Code::Sqrt, &[a]) => {
                let a = self.xmm(a, XMM14);
                asm!(self; vsqrtsd Rx(to), Rx(a), Rx(a));
            }
            (Code::ToFloat, &[a]) => {
                // Clearing the register first stops the conversion from waiting on its old value.
                let a = self.gpr(a, RAX);
                asm!(self; vxorps Rx(to), Rx(to), Rx(to); vcvtsi2sd Rx(to), Rx(to), Rq(a));
            }
            (Code::ToInt, &[a]) => {
                let a = self.xmm(a, XMM14);
                asm!(self; vcvttsd2si Rq(to), Rx(a));
            }
            _ => return false,
        }
        true
    }

    pub(super) fn add_constant(&mut self, to: u8, a: u8, constant: i32) {
        match (to == a, i8::try_from(constant)) {
            (true, Ok(0)) => {}
            (true, Ok(short)) => asm!(self; add Rq(to), BYTE short),
            (true, _) => asm!(self; add Rq(to), constant),
            (false, Ok(0)) => asm!(self; mov Rq(to), Rq(a)),
            (false, Ok(short)) => asm!(self; lea Rq(to), [BYTE Rq(a) + short]),
            (false, _) => asm!(self; lea Rq(to), [Rq(a) + constant]),
        }
    }

    /// An operation whose instruction overwrites its first operand.
    fn in_place(&mut self, code: Code, to: u8, a: Loc, b: Loc) {
        let overwrites = |loc| matches!(loc, Loc::Reg(_)) && number(loc) == to;
        let (a, b) = if overwrites(b) && code != Code::Sub { (b, a) } else { (a, b) };
        if let (Code::And | Code::Or | Code::Xor, Some(b)) = (code, small(b)) {
            self.put(to, a);
            return match code {
                Code::And => asm!(self; and Rq(to), b),
                Code::Or => asm!(self; or Rq(to), b),
                _ => asm!(self; xor Rq(to), b),
            };
        }
        let b = if overwrites(b) && a != b {
            self.put(RAX, b);
            RAX
        } else {
            self.gpr(b, RAX)
        };
        self.put(to, a);
        match code {
            Code::Sub => asm!(self; sub Rq(to), Rq(b)),
            Code::Mul => asm!(self; imul Rq(to), Rq(b)),
            Code::And => asm!(self; and Rq(to), Rq(b)),
            Code::Or => asm!(self; or Rq(to), Rq(b)),
            _ => asm!(self; xor Rq(to), Rq(b)),
        }
    }

    fn shift(&mut self, code: Code, to: u8, a: Loc, count: Loc) {
        if let Loc::Imm(count) = count {
            let count = (count & 63) as i8;
            self.put(to, a);
            return match code {
                Code::Shl => asm!(self; shl Rq(to), count),
                Code::Shr => asm!(self; shr Rq(to), count),
                _ => asm!(self; sar Rq(to), count),
            };
        }
        let (a, count) = (self.gpr(a, RAX), number(count));
        match code {
            Code::Shl => asm!(self; shlx Rq(to), Rq(a), Rq(count)),
            Code::Shr => asm!(self; shrx Rq(to), Rq(a), Rq(count)),
            _ => asm!(self; sarx Rq(to), Rq(a), Rq(count)),
        }
    }
}
